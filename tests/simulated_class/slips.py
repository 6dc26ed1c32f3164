"""The mistakes, each as the thing that a student writes down. A slip gives None where it does not apply."""

import math
from dataclasses import dataclass, replace

from .equations import Equation
from .resultants import resultants, shapes
from .structure import PointLoad, SpreadLoad, Strip


def swapped(a, b):
    """The components of an inclined direction, with the sine and the cosine changed over."""
    return (math.copysign(b, a), math.copysign(a, b)) if min(abs(a), abs(b)) > 1e-6 else (a, b)


def turned(force):
    fx, fy = swapped(force.fx, force.fy)
    return replace(force, fx=fx, fy=fy)


def _on_point(change):
    def slip(structure, load, equation):
        applies = isinstance(load, PointLoad) and equation.body.holds(load)
        return [change(load.force, equation)] if applies else None

    return slip


def _on_shapes(change):
    def slip(structure, load, equation):
        found = shapes(structure, load, equation.body) if isinstance(load, SpreadLoad) else []
        return change(found, load, structure, equation) if found else None

    return slip


def _on_triangle(change):
    return _on_shapes(lambda found, *_: [change(own) if own.is_triangle else own.resultant() for own in found])


def _times_arm(force, equation):
    return replace(force, m=force.m * abs(force.x - equation.centre[0])) if equation.centre else force


def _as_one(found):
    """An even load over several members, as one rectangle."""
    run, length = sum(own.run for own in found), sum(own.length for own in found)
    return replace(found[0], head=found[-1].head, run=run, length=length)


def _as_point_load(found, load, structure, equation):
    if load.is_even:
        return [_as_one(found).resultant(size=found[0].height)]
    strip = load.strips[0]
    is_whole_triangle = len(found) == 1 and math.isclose(found[0].height, strip.w_low + strip.w_high, rel_tol=1e-6)
    return [found[0].resultant(size=found[0].height)] if is_whole_triangle else None


def _at_far_end(found, load, structure, equation):
    if not load.is_even or not equation.centre:
        return None
    ends = [_as_one(found).resultant(share=share) for share in (0, 1)]
    return [max(ends, key=lambda force: abs(force.about(equation.centre)))]


def _measured(projected):
    def change(found, load, structure, equation):
        if load.projected == projected or any(structure.members[strip.member].through for strip in load.strips):
            return None
        return [replace(own, projected=projected).resultant() for own in found] if all(o.run for o in found) else None

    return _on_shapes(change)


def _over_whole_span(structure, load, equation):
    """A span runs between the nearest supports, hinges or ends of the beam on each side of the load."""
    if not (structure.is_beam and isinstance(load, SpreadLoad) and load.is_even):
        return None
    members, stops = list(structure.members.items()), {*structure.supports, *structure.hinges}
    stops |= {node for bar in structure.bars.values() for node in (bar.first, bar.second)}
    first, last = (list(structure.members).index(load.strips[end].member) for end in (0, -1))
    while first and members[first][1].first not in stops:
        first -= 1
    while last < len(members) - 1 and members[last][1].second not in stops:
        last += 1
    w = load.strips[0].w_low
    strips = tuple(Strip(name, 0.0, member.length, w, w) for name, member in members[first : last + 1])
    return resultants(structure, replace(load, strips=strips), equation.body)


# What stands for one load in an equation.
OF_LOADS = {
    "load-left-out": lambda *_: [],
    "spread-as-point-load": _on_shapes(_as_point_load),
    "spread-over-whole-span": _over_whole_span,
    "resultant-at-middle": _on_triangle(lambda shape: shape.resultant(share=1 / 2)),
    "resultant-at-wrong-third": _on_triangle(lambda shape: shape.resultant(share=1 / 3)),
    "triangle-as-rectangle": _on_triangle(lambda shape: shape.resultant(size=2 * shape.size)),
    "resultant-at-far-end": _on_shapes(_at_far_end),
    "length-for-projection": _measured(projected=False),
    "projection-for-length": _measured(projected=True),
    "sine-for-cosine": _on_point(lambda force, _: turned(force)),
    "couple-times-arm": _on_point(_times_arm),
    "couple-reversed": _on_point(lambda force, _: replace(force, m=-force.m)),
    "side-load-reversed": _on_point(lambda force, _: force if force.fy else replace(force, fx=-force.fx)),
}
# These are made at a cut, at a peak or in the answer itself, and so `student` holds them.
OF_ANSWERS = ("thrust-left-out", "wrong-side-of-jump", "peak-at-midspan", "sign", "tension-for-compression")
KINDS = (*OF_LOADS, *OF_ANSWERS, "unit-factor")

# The ids that name a kind, where they are not just its own.
NAMES = {
    "load-left-out": {"load-left-out", "force-left-out"},
    "tension-for-compression": {"sign-tension-for-compression"},
    "sign": {"sign", "sign-tension-for-compression"},
    "sine-for-cosine": {"sine-for-cosine", "roller-angle-swapped"},
    "couple-reversed": {"couple-reversed", "couple-jump-reversed"},
}


def loads_suiting(kind, structure):
    """The numbers of the loads that a slip changes, and None if there is a slope to resolve wrongly."""
    moments = Equation("reaction", structure.whole, {}, frozenset(), centre=(-math.e, -math.pi))
    found = [
        number
        for number, load in enumerate(structure.loads)
        if OF_LOADS[kind](structure, load, moments) not in (None, resultants(structure, load, moments.body))
    ]
    directions = [member.tangent() for member in (structure.members | structure.bars).values()]
    directions += [(own.unit.fx, own.unit.fy) for own in structure.reactions]
    return [*found, None] if kind == "sine-for-cosine" and any(swapped(*d) != d for d in directions) else found


def suits_box(kind, structure, box):
    return {
        "thrust-left-out": box.function == "M" and bool(structure.members[box.of].through),
        "wrong-side-of-jump": box.is_cut,
        "peak-at-midspan": box.function.startswith("Mmax"),
        "tension-for-compression": box.function == "N",
    }.get(kind, True)


@dataclass(frozen=True)
class Slip:
    """One student's mistake. It is made at the first chance from the part numbered `start` on.

    `load` is the number of the load that it concerns, or None for the slope of a bar, a roller or an arch. It is made
    while finding a reaction if `in_reaction`, and otherwise at a cut or a joint. It is made in a single equation or
    cell, unless it runs `throughout` that one table.
    """

    kind: str
    load: int | None = None
    start: int = 0
    in_reaction: bool = True
    throughout: bool = False

    def is_named_by(self, mistake):
        return bool(set((mistake or "").split("|")) & NAMES.get(self.kind, {self.kind}))
