"""The part of a structure that loads move along, and the effects that have influence lines. Geometry only."""

from dataclasses import dataclass
from itertools import pairwise

from ....notation.caching import cached_property
from ....notation.documents import Entry
from ....notation.numbers import plain
from ...fields import Reader
from ...model import Load, Member, NodeLoad, PointLoad, Structure
from .piecewise import NOISE

KEYS = ("along", "floor")


@dataclass(frozen=True)
class Effect:
    """A query such as M(AB, 3), with its arguments as names and bare numbers."""

    function: str
    arguments: tuple[str | float, ...] = ()

    def __str__(self) -> str:
        return f"{self.function}({', '.join(a if isinstance(a, str) else plain(a, 14) for a in self.arguments)})"

    @classmethod
    def of(cls, text: object) -> "Effect":
        """From its own text. Only the second argument is ever a number."""
        function, _, rest = str(text).removesuffix(")").partition("(")
        words = rest.split(", ") if rest else []
        return cls(function, tuple(float(w) if i == 1 and w[0].isdigit() else w for i, w in enumerate(words)))

    @property
    def subject(self) -> str:
        """The node or the member."""
        return str(self.arguments[0]) if self.arguments else ""

    @property
    def position(self) -> float | None:
        return next((own for own in self.arguments[1:2] if not isinstance(own, str)), None)


def reach_of(member: Member) -> tuple[float, float]:
    """The x of its left end and of its right."""
    first, second = member.axis.start[0], member.axis.end[0]
    return min(first, second), max(first, second)


def position_at(member: Member, x: float) -> float:
    axis = member.axis
    return (x - axis.start[0]) / (axis.end[0] - axis.start[0]) * axis.reach


@dataclass(frozen=True)
class Deck:
    """Loads stand directly on `members`, or else on simple stringers between the `floor` places. Left to right."""

    structure: Structure
    members: tuple[Member, ...] = ()
    floor: tuple[str, ...] = ()

    def x(self, name: str) -> float:
        return self.structure.place(name)[0]

    @cached_property
    def places(self) -> list[str]:
        """The lettered places at which a load can stand on the structure."""
        if self.floor:
            return list(self.floor)
        names = {member.name for member in self.members}
        points = [name for name, point in self.structure.points.items() if point.member in names]
        return sorted(dict.fromkeys([*(n for member in self.members for n in member.ends), *points]), key=self.x)

    @property
    def start(self) -> float:
        return self.x(self.places[0])

    @property
    def end(self) -> float:
        return self.x(self.places[-1])

    @property
    def margin(self) -> float:
        return NOISE * (self.end - self.start)

    def letter(self, x: float) -> str | None:
        """A letter at that x: one on the deck if there is one, or else a section's."""
        names = (*self.places, *self.structure.points, *self.structure.supports, *self.structure.hinges)
        return next((name for name in names if abs(self.x(name) - x) <= self.margin), None)

    def member_at(self, x: float) -> Member:
        return next((member for member in self.members if x <= reach_of(member)[1]), self.members[-1])

    def unit_load(self, place: str | float) -> Load:
        """At a lettered place, or at an x on one of the members."""
        if not isinstance(place, str):
            member = self.member_at(place)
            return PointLoad(member.name, position_at(member, place), fy=-1.0)
        point = self.structure.points.get(place)
        return PointLoad(point.member, point.at, fy=-1.0) if point else NodeLoad(place, fy=-1.0)


def _floor(entry: Entry, names: list[str], structure: Structure) -> Deck:
    names = sorted(names, key=structure.place)
    xs = [structure.place(name)[0] for name in names]
    if len(names) < 2 or any(b - a < 1e-6 * structure.size for a, b in pairwise(xs)):
        raise entry.error(
            "The deck needs two floor beams or more, with none straight above another.",
            "List the joints that carry it, as in floor: [A, B, C].",
        )
    return Deck(structure, floor=tuple(names))


def _direct(entry: Entry, members: list[Member], structure: Structure) -> Deck:
    members, least = sorted(members, key=reach_of), 1e-6 * structure.size
    reaches = list(map(reach_of, members))
    if bar := next((member.name for member in members if member.is_bar), None):
        raise entry.error(f"The bar {bar} can be loaded only at its ends.", "List the joints under floor instead.")
    is_broken = any(abs(first[1] - second[0]) > least for first, second in pairwise(reaches))
    if not members or is_broken or any(right - left < least for left, right in reaches):
        raise entry.error(
            "The deck must run from left to right, with no gap, overlap or upright member.",
            "List the members that the loads move on, as in along: [AB, BC].",
        )
    return Deck(structure, tuple(members))


def read_deck(entry: Entry, reader: Reader, structure: Structure) -> Deck:
    """By default it is every beam that is not upright or, on a truss, the joints level with the lowest support."""
    fields = entry.mapping()
    if structure.in_space:
        raise entry.error("Loads can move only over a plane structure.", "Give each node two coordinates.")
    if "along" in fields and "floor" in fields:
        raise fields["floor"].error("The deck is given in two ways.", "Keep either along or floor.")
    if "floor" in fields and fields["floor"].value == "joints":
        return _floor(fields["floor"], list(structure.nodes), structure)
    if "floor" in fields:
        names = [reader.name(item, [*structure.nodes, *structure.points], "node") for item in fields["floor"].items()]
        return _floor(fields["floor"], names, structure)
    if "along" in fields:
        names = [reader.name(item, structure.members, "member") for item in fields["along"].items()]
        return _direct(fields["along"], [structure.members[name] for name in names], structure)
    beams, least = [member for member in structure.members.values() if not member.is_bar], 1e-6 * structure.size
    if beams:
        return _direct(entry, [beam for beam in beams if abs(beam.axis.end[0] - beam.axis.start[0]) > least], structure)
    level = min((structure.nodes[node][1] for node in structure.supports), default=0.0)
    return _floor(entry, [name for name, (_, y) in structure.nodes.items() if abs(y - level) < least], structure)
