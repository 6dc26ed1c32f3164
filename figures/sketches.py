"""The figures of a worked solution, from a hand method's account of them."""

from ..solver.methods.sketches import ActionDiagram, FreeBody, Joint, Mechanism, Overlay, Sketch
from ..solver.solution import Solution
from .diagrams import draw_diagram
from .free_body import draw_free_body
from .givens import Options
from .joint import draw_joint
from .mechanism import draw_mechanism
from .overlay import draw_overlay
from .scene import Scene


def draw_sketch(sketch: Sketch, solution: Solution, options: Options) -> Scene:
    """Only an `ActionDiagram` reads the solution; every other sketch carries its own structure."""
    match sketch:
        case FreeBody():
            return draw_free_body(sketch, options)
        case Joint():
            return draw_joint(sketch, options)
        case Overlay():
            return draw_overlay(sketch, options)
        case Mechanism():
            return draw_mechanism(sketch, options)
        case ActionDiagram():
            return draw_diagram(solution, sketch.action, options)
