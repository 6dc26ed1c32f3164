"""The deflected shape, exaggerated, over the outline of the structure at rest."""

import math

from ..solver.geometry import Vector
from ..solver.model import Member
from ..solver.solution import Solution
from .canvas import Canvas
from .givens import Givens, Options
from .legend import draw_notes
from .letters import directions_taken, draw_letters
from .notes import small_length
from .scene import AT_REST, BOLD, SOLID, WHITE, Scene
from .supports import draw_support
from .view import View, roomy

_STEPS = 24

# Places along a member, each with its movement.
Track = list[tuple[Vector, Vector]]


def _track(solution: Solution, member: Member) -> Track:
    nodes, axis = solution.structure.nodes, member.axis
    if member.is_bar:
        return [(nodes[node], solution.displacement(node)[: len(nodes[node])]) for node in member.ends]
    last = axis.parameter(axis.reach)
    positions = [*(axis.position(last * i / _STEPS) for i in range(_STEPS)), axis.reach]
    return [(axis.point(s), solution.deflection(member.name, s)[:2]) for s in positions]


def _caption(givens: Givens, greatest: float) -> str:
    if not greatest:
        rigid = any(member.EA is None for member in givens.structure.members.values())
        return "Deflected shape: nothing moves." + " Members with no EA do not stretch." * rigid
    # A stiffness of 1 stands for "EI" or "EA", and movements worked out from it are not lengths.
    if any((member.EA if member.is_bar else member.EI) == 1 for member in givens.structure.members.values()):
        return "Deflected shape, exaggerated."
    return f"Deflected shape, exaggerated. The largest movement is about {small_length(givens, greatest, 2)}."


def _movements(solution: Solution) -> str:
    """Directions alone, which hold whatever the stiffness is."""
    structure, sentences = solution.structure, []
    ways = [("along +" + axis, "along −" + axis) for axis in "xyz"]
    ways = ways if structure.in_space else [("right", "left"), ("up", "down")]
    for node in structure.nodes:
        moves = [pair[part < 0] for pair, part in zip(ways, solution.displacement(node), strict=False) if part]
        sentences.append(f"{node} moves {' and '.join(moves)}." if moves else f"{node} stays in place.")
    return " ".join(sentences)


def draw_deflection(solution: Solution, options: Options) -> Scene:
    structure = solution.structure
    members = list(structure.members.values())
    tracks = [_track(solution, member) for member in members]
    greatest = max(math.hypot(*move) for track in tracks for _, move in track)
    caption = _caption(Givens(structure, options), greatest)

    def draw(view: View) -> Canvas:
        canvas, taken = Canvas(), directions_taken(view)
        gain = (28 if view.is_level else 18) / view.scale / (greatest or 1)

        def moved(place: Vector, move: Vector) -> tuple[float, float]:
            return view.point(tuple(p + gain * u for p, u in zip(place, move, strict=True)))

        canvas.lines(AT_REST, *(view.path(member) for member in members))
        paths = [[moved(*pair) for pair in track] for track in tracks]
        joints = {
            node: point
            for member, path in zip(members, paths, strict=True)
            for node, point in zip(member.ends, (path[0], path[-1]), strict=True)
        }
        for support in structure.supports.values():
            taken[support.node] += draw_support(canvas, view, support, joints[support.node]).values()
        canvas.lines(BOLD, *paths)
        for node, point in joints.items():
            if any(structure.is_pinned(member, node) for member in structure.members_at(node)):
                canvas.disc(WHITE, point, 2.8)
            elif view.is_level and node not in structure.supports:
                canvas.disc(SOLID, point, 2.4)
        for name, point in structure.points.items():
            if not structure.members[point.member].is_bar:
                joints[name] = moved(structure.place(name), solution.deflection(point.member, point.at)[:2])
                canvas.disc(SOLID, joints[name], 2.4)
        draw_letters(canvas, view, taken, moved=joints)
        draw_notes(canvas, [caption])
        return canvas

    return roomy(structure, draw).scene("Deflected shape", f"{caption} {_movements(solution)}")
