"""The bending moment along each member of a determinate plane structure, a stretch between loads at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, pairwise

from ....notation.numbers import listed
from ....notation.units import MOMENT
from ...elastic.cases import least_EI
from ...model import Member, NodeLoad, Point, PointLoad, SpreadLoad, Structure
from ..cuts import Cuts, Section
from ..forces import Balance, equation_of
from ..kinds import require_straight
from ..loading import per_length
from ..profiles import stations
from ..terms import ZERO, Term, signed
from ..working import Working
from ..writing import opened


@dataclass(frozen=True)
class Stretch:
    """Part of a member with no jump in its load. Each pair has a value at each end, in the course's signs.

    `loads` act across it, and are positive where they add a positive moment. `ratio` is its EI over the least.
    """

    member: Member
    start: float
    end: float
    letters: tuple[str, str]
    moments: tuple[Term, Term]
    loads: tuple[Term, Term]
    ratio: float

    @property
    def name(self) -> str:
        return "".join(self.letters)

    @property
    def length(self) -> float:
        return self.end - self.start


def spread_on(structure: Structure, member: Member, start: float, end: float, way: tuple[float, float]) -> list[float]:
    """The spread load's component in a direction, per unit of the member's length, at both ends of a stretch."""
    sizes = [0.0, 0.0]
    for load in structure.loads:
        if isinstance(load, SpreadLoad) and load.member == member.name and load.start < (start + end) / 2 < load.end:
            for index, at in enumerate((start, end)):
                wx, wy = per_length(load, member, at)
                sizes[index] += way[0] * wx + way[1] * wy
    return [size if abs(size) > 1e-11 * max(map(abs, sizes)) else 0.0 for size in sizes]


def _spare_letters(structure: Structure) -> Iterator[str]:
    """Leaving out those that stand for loads and stiffnesses."""
    letters = (f"{letter}{number or ''}" for number in count() for letter in "FGHJKSTUXYZ")
    return (name for name in letters if name not in structure.nodes and name not in structure.points)


class Bending:
    """`lettered` is the structure with a letter at each end of every stretch."""

    def __init__(self, work: Working) -> None:
        require_straight(work.structure)
        self.work, structure = work, work.structure
        self.cuts, self.sign = work.shared(Cuts), work.conventions.sign("moment")
        self._found: dict[Section, Term] = {}
        beams = [member for member in structure.members.values() if not member.is_bar]
        places = {member.name: self._stations(member) for member in beams}
        work.heading("Bending moments")
        self.lettered = self._letter(places)
        work.say(f"{self._signs(beams)} Find $M$ wherever the load changes, from the simpler side of a cut.")
        self.stretches = [self._stretch(m, *ends) for m in beams for ends in pairwise(places[m.name])]
        for wanted in work.open("M"):
            name, at, *side = wanted.arguments
            if name in places and isinstance(at, float | int):
                work.answer(wanted, self.moment(structure.members[str(name)], at, side == ["after"]) * self.sign)

    def _stations(self, member: Member) -> list[float]:
        structure, reach = self.work.structure, member.axis.reach
        asked = (wanted.arguments[1:2] for wanted in self.work.wanted if wanted.arguments[:1] == (member.name,))
        extra = [at for own in asked for at in own if isinstance(at, float | int)]
        extra += [point.at for point in structure.points.values() if point.member == member.name]
        places = [0.0]
        for at in sorted([*stations(structure, member), *extra]):
            places += [at] if places[-1] + 1e-8 * reach < at < reach * (1 - 1e-8) else []
        return [*places, reach]

    def _letter(self, places: dict[str, list[float]]) -> Structure:
        structure, words, points = self.work.structure, self.work.words, dict[str, Point]()
        letters = _spare_letters(structure)
        for name, own in places.items():
            unlettered = (at for at in own if not words.letter(structure.members[name].axis.point(at)))
            points |= {next(letters): Point(name, at) for at in unlettered}
        if points:
            where = (f"{name} be the point of {p.member} {words.place(p.member, p.at)}" for name, p in points.items())
            self.work.say(f"Let {listed(where)}.")
        return replace(structure, points={**structure.points, **points})

    def letter(self, member: Member, at: float) -> str:
        place = member.axis.point(at)
        return next(
            name
            for name in (*member.ends, *self.lettered.points, *self.lettered.nodes)
            if self.work.words.same(self.lettered.place(name), place)
        )

    def _signs(self, beams: list[Member]) -> str:
        if all(member.axis.end[0] > member.axis.start[0] for member in beams):
            return f"{self.work.conventions.moment.capitalize()} is positive."
        walks = listed(f"{member.ends[0]} to {member.ends[1]}" for member in beams)
        return f"$M$ is positive with tension on the {'right' if self.sign > 0 else 'left'}, walking from {walks}."

    def _stretch(self, member: Member, start: float, end: float) -> Stretch:
        structure, (c, s) = self.work.structure, member.axis.tangent(0.0)
        first, last = (
            signed("w", self.sign * size) if size else ZERO
            for size in spread_on(structure, member, start, end, (s, -c))
        )
        moments = self.moment(member, start, True), self.moment(member, end, False)
        letters = self.letter(member, start), self.letter(member, end)
        return Stretch(member, start, end, letters, moments, (first, last), member.EI / least_EI(structure))

    def _has_couple(self, member: Member, at: float, with_node: bool = True) -> bool:
        words, place = self.work.words, member.axis.point(at)
        couples = (load for load in self.work.structure.loads if isinstance(load, NodeLoad | PointLoad) and load.m)
        here = (load for load in couples if words.same(words.structure.place_of(load), place))
        return any(with_node or (isinstance(load, PointLoad) and load.member == member.name) for load in here)

    def _twin(self, member: Member, section: Section) -> tuple[Section, int] | None:
        """The section just across the place, and its moment's sign, if the moment runs on unchanged."""
        structure = self.work.structure
        if self._has_couple(member, section.at):
            return None
        if 0 < section.at < member.axis.reach:
            return replace(section, after=not section.after), 1
        node, support = member.ends[section.at > 0], structure.supports.get(member.ends[section.at > 0])
        others = [m for m in structure.members_at(node) if m is not member and not m.is_bar]
        if len(others) > 1 or (support and any(r.direction[2] for r in support.restraints(False)) and others):
            return None
        if not others:
            return section, 1
        is_last = others[0].ends[1] == node
        return self.cuts.section(others[0].name, others[0].axis.reach * is_last), 1 if is_last == (
            not section.at
        ) else -1

    def moment(self, member: Member, at: float, after: bool) -> Term:
        """In the course's sign."""
        section = self.cuts.section(member.name, at, "after" if after else None)
        if section not in self._found:
            twin = self._twin(member, section)
            known = twin and twin[0] in self._found and self._found[twin[0]] * twin[1]
            self._found[section] = known or self._find(member, section, twin is not None)
        return self._found[section]

    def _find(self, member: Member, section: Section, is_smooth: bool) -> Term:
        work, cuts, statics = self.work, self.cuts, self.cuts.statics
        is_pinned = section.at in (0, member.axis.reach) and work.structure.is_pinned(
            member, member.ends[section.at > 0]
        )
        if is_pinned and not self._has_couple(member, section.at, with_node=False):
            return ZERO
        side, letter = min(cuts.sides(section), key=cuts.effort), self.letter(member, section.at)
        face = cuts.face(section, side, "M", "?")
        equation = equation_of(Balance(None, face.place), [face, *cuts.forces_on(side)], statics.known, statics.sense)
        if not equation.known:
            return ZERO
        where = f"At {letter}" if is_smooth else opened(cuts.where(section))
        kept = f"the part {cuts.beside(member, side.way < 0)} the cut"
        term = work.step(work.unique(f"M_{letter}"), MOMENT, f"{where}, from {kept}:", equation.solved("?"))
        for other in cuts.sides(section):
            turn = cuts.face(section, other, "M", "?").turn
            held = [(statics.known[f.symbol], Balance(None, face.place).coefficient(f) * turn) for f in other.held]
            if len({force.symbol for force in other.held}) == len(held):
                work.relate([(term, 1.0), *held])
        return term
