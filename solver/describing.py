"""A structure's places and loads in the words of its figure, for solutions and feedback."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..notation.caching import cached_property
from ..notation.numbers import rounded
from ..notation.systems import usual
from ..notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension, Unit, Units, parse_unit
from .geometry import Vector
from .model import NodeLoad, PointLoad, SpreadLoad, Structure

# Places that are nearer than this share of the structure's size are one.
_SAME = 1e-8


@lru_cache(maxsize=4096)
def _shown(value: float, unit: Unit, decimal_mark: str, figures: int | None) -> str:
    """A given is named in many sentences, and the same round ones come up in draw after draw."""
    return usual(unit).show(rounded(value, 11), decimal_mark, figures)


@dataclass(frozen=True)
class Amounts:
    """Numbers in these units, as they are printed."""

    units: Units
    decimal_mark: str = "."

    def amount(self, value: float, dimension: Dimension, figures: int | None = None) -> str:
        return _shown(value, self.units.of(dimension), self.decimal_mark, figures)

    def degrees(self, radians: float) -> str:
        return parse_unit("deg").show(math.degrees(radians), self.decimal_mark, 4)


class Describer(Amounts):
    def __init__(self, structure: Structure, decimal_mark: str = ".") -> None:
        super().__init__(structure.units, decimal_mark)
        self.structure = structure

    def same(self, a: Vector, b: Vector) -> bool:
        return math.dist(a, b) < _SAME * self.structure.size

    @cached_property
    def _letters(self) -> dict[str, Vector]:
        return {name: self.structure.place(name) for name in (*self.structure.nodes, *self.structure.points)}

    def letter(self, place: Vector) -> str | None:
        margin = _SAME * self.structure.size
        for name, other in self._letters.items():
            if math.dist(place, other) < margin:
                return name
        return None

    def place(self, member: str, at: float) -> str:
        """'C', or '2 m from A'."""
        own = self.structure.members[member]
        return self.letter(own.axis.point(at)) or f"{self.amount(at, LENGTH, 4)} from {own.ends[0]}"

    def _where(self, load: NodeLoad | PointLoad) -> str:
        """Its letter or, if another load is of the same size, its place."""
        if letter := self.letter(self.structure.place_of(load)):
            return f" at {letter}"
        others = (
            other for other in self.structure.loads if isinstance(other, NodeLoad | PointLoad) and other is not load
        )
        sizes = {abs(size) for size in (load.fx, load.fy, load.m) if size} | {math.hypot(load.fx, load.fy)} - {0.0}
        has_twin = any(sizes & {abs(other.fx), abs(other.fy), abs(other.m)} for other in others)
        return (
            f" on {load.member}, {self.place(load.member, load.at)}" if has_twin and isinstance(load, PointLoad) else ""
        )

    def force(self, load: NodeLoad | PointLoad, size: float | None = None) -> str:
        """`size` is that of one component, where the figure shows them apart."""
        size = size or math.hypot(load.fx, load.fy, load.fz if isinstance(load, NodeLoad) else 0.0)
        return f"the {self.amount(abs(size), FORCE)} load{self._where(load)}"

    def couple(self, load: NodeLoad | PointLoad) -> str:
        return f"the {self.amount(abs(load.m), MOMENT)} couple{self._where(load)}"

    def spread(self, load: SpreadLoad) -> str:
        sizes = load.wy if any(load.wy) else load.wx
        peak = self.amount(max(map(abs, sizes)), INTENSITY)
        if sizes[0] == sizes[1]:
            twins = [g for g in self.spread_groups if abs(g[0].wy[0] or g[0].wx[0]) == abs(sizes[0])]
            own = next((group for group in twins if any(other.member == load.member for other in group)), [load])
            return f"the {peak} load{f' on {own[0].member}' if len(twins) > 1 else ''}"
        return f"the {'trapezoidal' if all(sizes) else 'triangular'} load of up to {peak}"

    @cached_property
    def spread_groups(self) -> list[list[SpreadLoad]]:
        """The spread loads as the figure shows them: an even one that runs on from member to member is one load."""
        groups: list[list[SpreadLoad]] = []
        for load in (load for load in self.structure.loads if isinstance(load, SpreadLoad)):
            earlier = next((group for group in groups if self._runs_on(group[-1], load)), None)
            if earlier:
                earlier.append(load)
            elif any(load.wx + load.wy):
                groups.append([load])
        return groups

    def _runs_on(self, first: SpreadLoad, second: SpreadLoad) -> bool:
        members = self.structure.members
        alike = (first.wx, first.wy, first.projected) == (second.wx, second.wy, second.projected)
        is_even = first.wx[0] == first.wx[1] and first.wy[0] == first.wy[1]
        end, start = members[first.member].axis.point(first.end), members[second.member].axis.point(second.start)
        return alike and is_even and self.same(end, start)
