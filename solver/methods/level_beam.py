"""A straight level beam, divided at its stations: the joints, and each place where a load stands, starts or stops."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ...notation.units import LENGTH
from ..model import SpreadLoad
from .calculation import Unsuited, Wanted
from .profiles import stations
from .terms import ZERO, Term, given
from .working import Working


@dataclass(frozen=True)
class Segment:
    """From station `index` to the next. Its load is downward positive: `first` and `last` at its ends, with the
    slope `rate`. One that is nothing is ZERO."""

    index: int
    start: float
    end: float
    first: Term = ZERO
    last: Term = ZERO
    rate: Term = ZERO

    @property
    def length(self) -> Term:
        return given("l", self.end - self.start)

    @property
    def is_loaded(self) -> bool:
        return bool(self.first.value or self.last.value)


class LevelBeam:
    """Places are x coordinates. Each of the `sections` that has a fixed place is a station too."""

    def __init__(self, work: Working, sections: Iterable[Wanted] = ()) -> None:
        self.work, structure = work, work.structure
        self.members = sorted((m for m in structure.members.values() if not m.is_bar), key=lambda m: m.axis.start[0])
        self.noise = 1e-8 * structure.size
        if structure.in_space or not self._is_one_level_beam():
            raise Unsuited(
                "This method is for one straight, level beam whose members all run from left to right.",
                "Use method: equilibrium.",
            )
        self.level = self.members[0].axis.start[1]
        places = [m.axis.start[0] + at for m in self.members for at in stations(structure, m)]
        places += [self.place_of(wanted) for wanted in sections if self.holds(wanted) and not wanted.along]
        self.places: list[float] = []
        for x in sorted(places):
            if not self.places or x - self.places[-1] > self.noise:
                self.places.append(x)
        self.last = len(self.places) - 1

    def _is_one_level_beam(self) -> bool:
        is_joined = all(left.ends[1] == right.ends[0] for left, right in pairwise(self.members))
        are_level = (
            not m.is_curved and abs(m.axis.end[1] - m.axis.start[1]) < self.noise and m.axis.end[0] > m.axis.start[0]
            for m in self.members
        )
        return bool(self.members) and is_joined and all(are_level)

    def holds(self, wanted: Wanted) -> bool:
        """Whether the query is about the beam, and not about a bar that holds it."""
        member = self.work.structure.members.get(str(wanted.arguments[0])) if wanted.arguments else None
        return member is None or not member.is_bar

    def place_of(self, wanted: Wanted) -> float:
        """Where a query looks. For a formula, that is the middle of its range."""
        structure, (name, *rest) = self.work.structure, wanted.arguments
        if not rest and (name in structure.nodes or name in structure.points) and wanted.function[0] == "P":
            return structure.place(str(name))[0]
        along = wanted.along
        position = along.position(along.value_at(0.5)) if along else float(str(rest[0])) if rest else 0.0
        return structure.members[str(name)].axis.start[0] + position

    def station_at(self, x: float) -> int | None:
        return next((index for index, place in enumerate(self.places) if abs(place - x) <= self.noise), None)

    def segment_of(self, wanted: Wanted) -> int:
        """The segment that a query on a member looks at. At the member's end, that is just inside it."""
        axis, x = self.work.structure.members[str(wanted.arguments[0])].axis, self.place_of(wanted)
        is_after = wanted.arguments[-1] == "after" or x <= axis.start[0] + self.noise
        x += 2 * self.noise if is_after and x < axis.end[0] - self.noise else -2 * self.noise
        return sum(place < x for place in self.places) - 1

    def spreads(self, index: int) -> list[SpreadLoad]:
        """The vertical spread loads on a segment."""
        structure, middle = self.work.structure, (self.places[index] + self.places[index + 1]) / 2
        loads = (load for load in structure.loads if isinstance(load, SpreadLoad) and any(load.wy))
        return [load for load in loads if load.start < middle - structure.members[load.member].axis.start[0] < load.end]

    def letter(self, index: int) -> str | None:
        return self.work.words.letter((self.places[index], self.level))

    def tag(self, index: int) -> str:
        """For a subscript: the station's letter, or else its number among those that have none."""
        return self.letter(index) or str(sum(not self.letter(other) for other in range(index + 1)))

    def name(self, index: int) -> str:
        return self.letter(index) or f"point {self.tag(index)}"

    def between(self, segment: Segment) -> str:
        return f"from {self.name(segment.index)} to {self.name(segment.index + 1)}"

    def introduce(self) -> None:
        """Say where the stations without a letter are."""
        sentences = [
            f"Point {self.tag(index)} is {self.work.words.amount(x - self.places[0], LENGTH, 4)} from {self.name(0)}."
            for index, x in enumerate(self.places)
            if not self.letter(index)
        ]
        if sentences:
            self.work.say(" ".join(sentences))
