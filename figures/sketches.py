"""The figures of a worked solution, from a hand method's account of them."""

from importlib import import_module

from ..solver.methods.sketches import ActionDiagram, Drawing, FreeBody, Joint, Mechanism, Overlay, Sketch
from ..solver.solution import Solution
from ..solver.subjects.subject import Subject
from .diagrams import draw_diagram
from .free_body import draw_free_body
from .givens import Options
from .joint import draw_joint
from .mechanism import draw_mechanism
from .overlay import draw_overlay
from .scene import Scene


def draw_own(thing: Drawing | Subject, options: Options) -> Scene:
    module, _, function = thing.drawer.rpartition(".")
    return getattr(import_module(f".{module}", __package__), function)(thing, options)


def draw_sketch(sketch: Sketch, solution: Solution | None, options: Options) -> Scene:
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
        case Drawing():
            return draw_own(sketch, options)
        case ActionDiagram():
            assert solution is not None
            return draw_diagram(solution, sketch.action, options)
