"""V and M at the stations of a level beam, each found from the one before it."""

from collections.abc import Collection, Iterable, Sequence

from ...notation.conventions import ACTION_KINDS
from ...notation.numbers import listed
from ...notation.units import FORCE, MOMENT
from .calculation import Wanted
from .cuts import ACTION_WORDS
from .forces import Force
from .level_beam import LevelBeam, Segment
from .terms import ZERO, Slip, Term, given, total
from .writing import opened

RECTANGLE = Slip(
    "area-as-rectangle",
    "It looks as if you multiplied the shear force at the start of a loaded length by that length. Under a spread "
    "load the shear diagram slopes, so its area is a trapezoid or a triangle.",
)
NOT_ADDED = Slip(
    "area-not-added",
    "It looks as if you took an area under the shear diagram as the moment itself. It is the change in moment: add it "
    "to the moment at the start of that length.",
)


def effect(force: Force, action: str) -> Term:
    """The jump that a force or a couple makes in V or M, going to the right, in the solver's signs."""
    assert force.size is not None
    if action == "M":
        return ZERO if force.direction else force.size * -force.turn
    return force.size * force.share(1) if force.direction and force.direction[1] else ZERO


def _jump_slips(force: Force, jump: Term) -> Term:
    if force.direction:
        return jump
    if force.role != "load":
        feedback = (
            f"It looks as if you left {force.words} out of the moment diagram. The bending moment beside a fixed "
            "support is not zero: it balances that reaction."
        )
        return jump.slipping(Slip("wall-moment-left-out", feedback), 0)
    rule = "Going to the right, a clockwise couple makes the beam sag more, and an anticlockwise one less."
    turned = f"It looks as if your moment diagram jumps the wrong way at {force.words}. {rule}"
    missed = f"It looks as if your moment diagram has no jump at {force.words}. {rule}"
    jump = jump.slipping(Slip("couple-jump-reversed", turned, force.words), -jump)
    return jump.slipping(Slip("couple-jump-missed", missed, force.words), 0)


class Ordinates:
    """`forces` are the point forces and couples on the beam, reactions included, each with its size.

    Values are kept in the course's signs. Their side is True just to the right of a station.
    """

    def __init__(self, beam: LevelBeam, forces: Iterable[Force] = ()) -> None:
        self.beam, self.work, self.forces = beam, beam.work, list(forces)
        self.values = {(action, 0, False): ZERO for action in "VM"}

    def sign(self, action: str) -> int:
        return self.work.conventions.sign(ACTION_KINDS[action])

    def at(self, action: str, index: int, after: bool) -> Term:
        """In the solver's signs."""
        return self.values[action, index, after] * self.sign(action)

    def laws(self) -> tuple[str, str]:
        """The two differential relations in the course's signs, for a downward load w."""
        load, shear = "-w" if self.sign("V") > 0 else "w", "V" if self.sign("V") == self.sign("M") else "-V"
        return f"dV/dx = {load}", f"dM/dx = {shear}"

    def acting(self, action: str, index: int) -> list[Force]:
        """What makes the action jump at a station."""
        here = (force for force in self.forces if self.beam.station_at(force.place[0]) == index)
        return [force for force in here if effect(force, action).value]

    def symbol(self, action: str, index: int, after: bool, jumps: bool) -> str:
        side = ("left", "right")[after]
        is_inside = 0 < index < self.beam.last
        return self.work.unique(f"{action}_{self.beam.tag(index)}" + (f",{side}" if jumps and is_inside else ""))

    def combined(self, action: str, terms: Iterable[Term]) -> Term:
        """The sum of terms that are in the solver's signs, in the course's."""
        return total(term * self.sign(action) for term in terms if term.shown != ZERO.shown)

    def record(self, action: str, index: int, after: bool, purpose: str, terms: Iterable[Term]) -> None:
        """A step for the sum of `terms`, which are in the solver's signs."""
        symbol = self.symbol(action, index, after, bool(self.acting(action, index)))
        step = self.work.step(symbol, FORCE if action == "V" else MOMENT, purpose, self.combined(action, terms))
        self.values[action, index, after] = step
        self._add_routes(action, index, after, step)

    def _add_routes(self, action: str, index: int, after: bool, step: Term) -> None:
        """A student may cut the beam instead, and work from the reactions on either side."""
        x, held = self.beam.places[index], [force for force in self.forces if force.role != "load"]
        edge = x + (2 if after else -2) * self.beam.noise
        for way in (1, -1):
            errors = []
            for force in (force for force in held if (force.place[0] < edge) == (way > 0)):
                assert force.size is not None
                upward = force.direction[1] if force.direction else 0.0
                turning = upward * (x - force.place[0]) if force.direction else -force.turn
                share = way * self.sign(action) * (upward if action == "V" else turning)
                errors += [(force.size - given("R", force.size.value)) * share] if share else []
            if errors:
                self.work.route(step, total([given(action, step.value), *errors]))

    def _is_asked_on_both_sides(self, index: int) -> bool:
        beam = self.beam
        asked = (wanted for wanted in self.work.open("M") if beam.holds(wanted) and not wanted.along)
        return len({beam.segment_of(wanted) for wanted in asked if beam.station_at(beam.place_of(wanted)) == index}) > 1

    def cross(self, action: str, index: int) -> None:
        """From just left of a station to just right of it."""
        forces, name = self.acting(action, index), self.beam.name(index)
        if not forces:
            self.values[action, index, True] = self.values[action, index, False]
            if not index:
                self.work.say(f"No {'force' if action == 'V' else 'couple'} acts at {name}, so ${action}$ starts at 0.")
            elif action == "M" and self._is_asked_on_both_sides(index):
                self.work.say(f"No couple acts at {name}, so $M$ has no jump: it is the same on both sides.")
            return
        jumps = [_jump_slips(force, effect(force, action)) for force in forces]
        # Not "up" and "down": a moment may be drawn on either side of the beam.
        way = "increases" if sum(jump.value for jump in jumps) * self.sign(action) > 0 else "decreases"
        causes = listed(_cause(force, action, name) for force in forces)
        purpose = f"At {name} the {ACTION_WORDS[action]} {way}{'' if index else ' from zero'} by {causes}."
        purpose += _negative_reaction(forces) if action == "V" else ""
        self.record(action, index, True, purpose, [self.at(action, index, False), *jumps])

    def arrive(self, action: str, segment: Segment, purpose: str, terms: Sequence[Term]) -> None:
        """The value at the end of a segment. A moment that must be zero there is kept for the check."""
        end, work = segment.index + 1, self.work
        if action == "V" and not segment.is_loaded:
            self.values["V", end, False] = self.values["V", segment.index, True]
            return None
        if action == "V" or end < self.beam.last:
            return self.record(action, end, False, purpose, terms)
        couples, name = self.acting("M", end), self.beam.name(end)
        if couples:
            self.record("M", end, False, purpose, terms)
            terms = [self.at("M", end, False), *(effect(force, "M") for force in couples)]
            causes = listed(force.words if force.role == "load" else "the wall's moment" for force in couples)
            why = f"{opened(causes)} must bring $M$ back to zero."
        else:
            self.values["M", end, False] = ZERO
            why = f"Carry the moment on {self.beam.between(segment)}, the end of the beam, where it must be zero."
        label = rf"M_{{\text{{{'beyond ' if couples else ''}{name.replace('_', '')}}}}}"
        return work.at_end(lambda: work.check(why, label, self.combined("M", terms)))

    def close_shear(self) -> None:
        """Say what brings the diagram back to the axis at the far end."""
        forces, name = self.acting("V", self.beam.last), self.beam.name(self.beam.last)
        if forces:
            causes = listed(_cause(force, "V", name) for force in forces)
            closing = f"At {name}, $V$ is brought back to zero by {causes}, which closes the diagram."
            self.work.say(closing + _negative_reaction(forces))
        else:
            self.work.say(f"No vertical force acts at {name}, and $V$ has come back to zero, which closes the diagram.")

    def shear_area(self, segment: Segment) -> list[Term]:
        """The area under the shear diagram, in the solver's signs."""
        first, last = self.values["V", segment.index, True], self.values["V", segment.index + 1, False]
        if not segment.is_loaded:
            return [] if first is ZERO else [first * segment.length * self.sign("V")]
        area = (first + last) / 2 * segment.length
        area = area.slipping(RECTANGLE, first * segment.length) if first.value else area
        bulge = [(segment.last - segment.first) * segment.length**2 / 12] if segment.rate.value else []
        return [area * self.sign("V"), *bulge]

    def add_areas(self, segments: Sequence[Segment]) -> None:
        """Every station's moment, from the shear forces."""
        for segment in segments:
            self.cross("M", segment.index)
            start = self.at("M", segment.index, True)
            shape = "a rectangle"
            if segment.is_loaded:
                shape = "its mean height times $l$"
                shape += ", with a term for the bulge of the parabola" if segment.rate.value else ""
            verb = "Add" if self.sign("V") == self.sign("M") else "Take away"
            purpose = f"{verb} the area under the shear diagram {self.beam.between(segment)}: {shape}."
            if segment.index and start.value:
                start = start.slipping(NOT_ADDED, 0)
            self.arrive("M", segment, purpose, [start, *self.shear_area(segment)])

    def answer_at_stations(self, actions: Collection[str] = "VM") -> None:
        for wanted in self.work.open(*actions):
            if self.beam.holds(wanted) and not wanted.along and (found := self._at_station(wanted)):
                self.work.answer(wanted, found)

    def _at_station(self, wanted: Wanted) -> Term | None:
        station = self.beam.station_at(self.beam.place_of(wanted))
        if station is None:
            return None
        return self.at(wanted.function, station, station == self.beam.segment_of(wanted))


def _negative_reaction(forces: Iterable[Force]) -> str:
    """A sentence to add, if a reaction acts against the way in which it was drawn."""
    for force in forces:
        if force.role == "support" and force.size is not None and force.size.value < 0:
            return f" The reaction is negative: it acts {'upward' if effect(force, 'V').value > 0 else 'downward'}."
    return ""


def _cause(force: Force, action: str, place: str) -> str:
    words = force.words.removesuffix(f" at {place}")
    if action == "V":
        return f"the vertical component of {words}" if force.angle else words
    assert force.size is not None
    return f"{words}, which turns {'anticlockwise' if force.turn * force.size.value > 0 else 'clockwise'}"
