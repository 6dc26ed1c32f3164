"""A rectangular building frame under horizontal loads at its floors, as the approximate methods need it."""

from dataclasses import dataclass
from itertools import pairwise

from ...notation.errors import KingpostError
from ..model import Member, NodeLoad, Structure


@dataclass(frozen=True)
class Storey:
    """From left to right: its columns, the joints at their tops, and the beams between those.

    `hinge` is the height above the ground of its columns' points of inflection.
    """

    columns: tuple[Member, ...]
    tops: tuple[str, ...]
    beams: tuple[Member, ...]
    height: float
    hinge: float
    is_pinned: bool

    @property
    def places(self) -> list[float]:
        return [column.axis.start[0] for column in self.columns]

    @property
    def areas(self) -> list[float]:
        """In proportion to EA if every column has one, and otherwise equal."""
        least = min(column.EA or 0.0 for column in self.columns)
        return [(column.EA or 0.0) / least if least else 1.0 for column in self.columns]


def _unsuited(why: str) -> KingpostError:
    return KingpostError(
        f"The portal and cantilever methods are for rectangular frames under side loads, but {why}.",
        "Use method: slope-deflection.",
    )


def _require_plain(structure: Structure, ground: float) -> None:
    if structure.in_space:
        raise _unsuited("this is a space truss")
    for name, member in structure.members.items():
        runs = [abs(b - a) > 1e-9 * structure.size for a, b in zip(member.axis.start, member.axis.end, strict=True)]
        if member.is_curved or all(runs) or any(structure.is_pinned(member, node) for node in member.ends):
            raise _unsuited(f"{name} is not a level or upright member with rigid joints")
    if not all(isinstance(load, NodeLoad) and not load.fy and not load.m for load in structure.loads):
        raise _unsuited("some load is not a horizontal force at a joint")
    feet = {node for node, (_, y) in structure.nodes.items() if y == ground}
    kinds = {(support.type, support.kr) for support in structure.supports.values()}
    if feet != structure.supports.keys() or kinds not in ({("fixed", 0.0)}, {("pin", 0.0)}):
        raise _unsuited("its feet are not all fixed, or all pinned, at one level")


def storeys_of(structure: Structure) -> list[Storey]:
    """From the top down."""
    levels = sorted({place[1] for place in structure.nodes.values()})
    _require_plain(structure, levels[0])
    floors = [
        sorted((n for n, p in structure.nodes.items() if p[1] == y), key=structure.nodes.__getitem__) for y in levels
    ]
    between = {frozenset(member.ends): member for member in structure.members.values()}
    storeys: list[Storey] = []
    for (low, high), (feet, tops) in zip(pairwise(levels), pairwise(floors), strict=True):
        runs = (feet[first : first + len(tops)] for first in range(len(feet) - len(tops) + 1))
        under = next(
            (run for run in runs if all(frozenset(pair) in between for pair in zip(run, tops, strict=True))), None
        )
        if under is None or len(tops) < 2 or not all(frozenset(pair) in between for pair in pairwise(tops)):
            raise _unsuited(f"the storey under {tops[0]} is not one row of whole bays")
        columns = tuple(between[frozenset(pair)] for pair in zip(under, tops, strict=True))
        beams = tuple(between[frozenset(pair)] for pair in pairwise(tops))
        is_pinned = not storeys and structure.supports[feet[0]].type == "pin"
        storeys.append(
            Storey(columns, tuple(tops), beams, high - low, low if is_pinned else (low + high) / 2, is_pinned)
        )
    if not storeys or sum(len(storey.columns + storey.beams) for storey in storeys) != len(structure.members):
        raise _unsuited("some member is neither a column of one storey nor a beam of one bay")
    return storeys[::-1]
