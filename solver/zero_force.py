"""The query for the bars of a plane truss that carry nothing."""

from ..notation.errors import KingpostError
from ..notation.numbers import listed
from ..notation.units import NUMBER
from .asking import Answer, Asking, Query, Undefined
from .geometry import Vector
from .model import NodeLoad, Structure
from .solution import Solution


def _rank(vectors: list[Vector]) -> int:
    crossing = (
        abs(a[0] * b[1] - a[1] * b[0]) ** 2 > 1e-18 * _square(a) * _square(b) for a in vectors[:1] for b in vectors
    )
    return bool(vectors) + any(crossing)


def _square(vector: Vector) -> float:
    return vector[0] ** 2 + vector[1] ** 2


def _outside(structure: Structure) -> list[tuple[str, Vector]]:
    """Each load's line, and each reaction's unless nothing else acts along its axis."""
    loads: list[tuple[str, Vector]] = []
    for load in (load for load in structure.loads if isinstance(load, NodeLoad)):
        arrows = [(load.fx, load.fy)] if load.inclined else [(load.fx, 0.0), (0.0, load.fy)]
        loads += [(load.node, arrow) for arrow in arrows if any(arrow)]
    held = [(node, r.direction[:2]) for node, s in structure.supports.items() for r in s.restraints(False)]
    counts = [sum(bool(line[axis]) for _, line in loads + held) for axis in (0, 1)]
    return loads + [(node, line) for node, line in held if any(line) and all(counts[i] > 1 for i in (0, 1) if line[i])]


def _zero_by_geometry(structure: Structure) -> set[str]:
    """The bars that carry nothing whatever the sizes of the loads, as can be told at single joints."""
    outside, live = _outside(structure), dict(structure.members)
    while True:
        count = len(live)
        for node in structure.nodes:
            bars = [bar for bar in structure.members_at(node) if bar.name in live]
            lines = [tuple(b - a for a, b in zip(bar.axis.start, bar.axis.end, strict=True)) for bar in bars]
            lines += [line for at, line in outside if at == node]
            for index, bar in enumerate(bars):
                if _rank(lines[:index] + lines[index + 1 :]) < _rank(lines):
                    del live[bar.name]
        if len(live) == count:
            return structure.members.keys() - live.keys()


def _zero_bars(solution: Solution) -> tuple[set[str], set[str]]:
    """All that carry nothing, and those of them that do so only by chance."""
    structure = solution.structure
    if not all(member.is_bar for member in structure.members.values()):
        raise KingpostError("zero_force is for trusses, but a member here bends.", "Test N(...) == 0 instead.")
    zero = {name for name in structure.members if not solution.bar_force(name)}
    return zero, zero and zero - _zero_by_geometry(structure)


def _zero_force(asking: Asking) -> Answer:
    asking.in_plane()
    solution, bar = asking.solution, asking.member()
    # A part asks about every bar in turn.
    zero, by_chance = solution.remembered("zero force", lambda: _zero_bars(solution))
    if by_chance:
        raise Undefined(
            f"No force is in {listed(sorted(by_chance))}, but inspection of the joints does not show that.",
            "Change the loads, or test N(...) == 0 instead.",
        )
    return (bar.name,), float(bar.name in zero)


QUERIES = {"zero_force": Query(_zero_force, NUMBER, "@(AB)")}
