"""The loads, reactions and moments of a level beam, read from its shear diagram by dV/dx and dM/dx.

No hint and no slip's feedback names a load, since the loads are what is asked.
"""

from itertools import pairwise

from ...notation.numbers import listed, pretty, rounded
from ...notation.units import FORCE, INTENSITY, MOMENT
from ..model import NodeLoad, PointLoad
from .beam_peaks import BeamPeaks
from .calculation import Unsuited
from .cuts import Cuts
from .forces import Force
from .level_beam import LevelBeam, Segment
from .ordinates import Ordinates
from .profiles import Stretch, profile
from .sketches import ActionDiagram, Overlay
from .terms import ZERO, Slip, Term, given, total
from .working import Working, maths

_NOT_DIVIDED = Slip(
    "change-taken-as-intensity",
    "It looks as if you gave the whole change in shear force along a sloping length. That is the load's resultant: "
    "divide it by the length.",
)
_ORDINATE = Slip(
    "ordinate-taken-as-force",
    "It looks as if you read a force as the height of the diagram just after it. A force is the whole jump, from the "
    "value on its left to the value on its right.",
)
_SIZES_SUBTRACTED = Slip(
    "sizes-subtracted",
    "It looks as if you subtracted the sizes of two shear forces that lie on opposite sides of the axis. Keep their "
    "signs: the change is the sum of their sizes.",
)


def _require_readable(beam: LevelBeam) -> None:
    structure, words = beam.work.structure, beam.work.words
    if len(beam.members) < len(structure.members) or any(s.angle % 180 != 90 for s in structure.supports.values()):
        raise Unsuited("A shear diagram does not show a link's or a sloping roller's force.", "Use level supports.")
    for load in (load for load in structure.loads if isinstance(load, NodeLoad | PointLoad) and load.fy):
        if (node := words.letter(structure.place_of(load))) in structure.supports:
            raise Unsuited(
                f"A shear diagram cannot tell the load at {node} from the reaction there.", "Move it off the support."
            )
    if any(load.wy[0] != load.wy[1] for index in range(beam.last) for load in beam.spreads(index)):
        raise Unsuited("The end values of a curved shear diagram do not fix its load.", "Use uniform loads.")


def _drawn(beam: LevelBeam) -> list[Stretch]:
    """The diagram that the question shows. It is worked out on a page of its own, which is thrown away."""
    work = beam.work
    cuts = Working(work.structure, (), work.conventions, work.words.decimal_mark).shared(Cuts)
    return [stretch for member in beam.members for stretch in profile(cuts, member)]


class _Reading:
    """Forces and loads are upward positive, as they are asked for."""

    def __init__(self, work: Working) -> None:
        self.work, self.beam = work, LevelBeam(work, work.open("V", "M"))
        _require_readable(self.beam)
        self.ordinates = Ordinates(self.beam)
        self.forces: dict[int, Term] = {}
        self.couples: dict[int, Term] = {}

    def _shear_values(self) -> list[float]:
        """Just before and just after each station in turn, in the course's signs."""
        members, stretches, values = self.work.structure.members, _drawn(self.beam), [0.0]
        starts = [members[stretch.member].axis.start[0] + stretch.start for stretch in stretches]
        for ends in pairwise(self.beam.places):
            own = sum(start < sum(ends) / 2 for start in starts) - 1
            values += [stretches[own].value("V", x - starts[own]) * self.ordinates.sign("V") for x in ends]
        noise = 1e-9 * max(map(abs, values))
        return [rounded(value, 12) if abs(value) > noise else 0.0 for value in (*values, 0.0)]

    def read_diagram(self) -> None:
        work, beam, values, rows = self.work, self.beam, self._shear_values(), []
        for index in range(beam.last + 1):
            pair = values[2 * index : 2 * index + 2]
            jumps = abs(pair[0] - pair[1]) > 1e-9 * max(map(abs, values))
            for after, value in zip((False, True), pair, strict=True):
                term = self.ordinates.values["V", index, False] if after and not jumps else ZERO
                if value and term is ZERO:
                    term = given(self.ordinates.symbol("V", index, after, jumps), value)
                self.ordinates.values["V", index, after] = term
            rows.append((beam.name(index), *(pretty(value, 4, work.words.decimal_mark) for value in pair)))
        unit = work.structure.units.of(FORCE).symbol
        work.say("Read the shear force on each side of every point. Beyond the ends of the beam it is zero.")
        if any(rounded(value, 4) != value for value in values):
            work.say("The diagram gives four figures, which is enough. The working below may show a fifth.")
        beam.introduce()
        work.table(("Point", f"$V$ on its left, {unit}", f"$V$ on its right, {unit}"), rows)

    def _change(self, first: tuple[int, bool], second: tuple[int, bool]) -> Term:
        """The rise in V, in the solver's signs, from one side of a station to a later one."""
        before, after = (self.ordinates.at("V", *place) for place in (first, second))
        change = self.ordinates.combined("V", [after, -before]) * self.ordinates.sign("V")
        if before.value * after.value < 0:
            wrong = abs(abs(after.value) - abs(before.value))
            change = change.slipping(_SIZES_SUBTRACTED, wrong if change.value > 0 else -wrong)
        return change

    def find_forces(self) -> None:
        work, beam = self.work, self.beam
        work.heading("Point forces")
        way, other = ("up", "down")[:: self.ordinates.sign("V")]
        work.say(
            f"Take upward forces as positive, and go to the right. An upward force makes the diagram jump {way}, and a "
            f"downward one {other}."
        )
        for index in range(beam.last + 1):
            name, jump = beam.name(index), self._change((index, False), (index, True))
            if not jump.value:
                work.say(f"There is no jump at {name}, so no point force acts there.")
                continue
            before, after = (self.ordinates.at("V", index, side) for side in (False, True))
            if before.value and after.value:
                jump = jump.slipping(_ORDINATE, abs(after.value) if jump.value > 0 else -abs(after.value))
            is_held = name in work.structure.supports
            symbol = work.unique(f"{name}_y" if is_held else f"P_{beam.tag(index)}")
            what = "the reaction" if is_held else f"{'an upward' if jump.value > 0 else 'a downward'} point load"
            self.forces[index] = work.step(symbol, FORCE, f"The jump at {name} is {what}.", jump)

    def find_spread_loads(self) -> list[Segment]:
        work, beam, segments = self.work, self.beam, []
        work.heading("Spread loads")
        slope = "dV/dx" if self.ordinates.sign("V") > 0 else "-dV/dx"
        work.say(f"With upward still positive, the load per unit length is $w = {slope}$. Each length in turn is $l$.")
        for index, ends in enumerate(pairwise(beam.places)):
            segment, change = Segment(index, *ends), self._change((index, True), (index + 1, False))
            if change.value:
                symbol = work.unique(f"w_{beam.tag(index)}{beam.tag(index + 1)}")
                purpose = f"The diagram is a sloping straight line {beam.between(segment)}, so the load is uniform."
                load = work.step(symbol, INTENSITY, purpose, (change / segment.length).slipping(_NOT_DIVIDED, change))
                segment = Segment(index, *ends, -load, -load)
            else:
                work.say(f"The diagram is level {beam.between(segment)}, so no load is spread there.")
            segments.append(segment)
        return segments

    def find_couple(self, segments: list[Segment]) -> None:
        """A couple leaves no mark on the diagram, but one can be found from the area that is left over."""
        work, beam, structure = self.work, self.beam, self.work.structure
        applied = (load for load in structure.loads if isinstance(load, NodeLoad | PointLoad) and load.m)
        held = [node for node, s in structure.supports.items() if any(r.direction[2] for r in s.restraints(False))]
        places = [*{work.structure.place_of(load)[0] for load in applied}, *(structure.nodes[node][0] for node in held)]
        if len(places) > 1:
            raise Unsuited(
                "A shear diagram gives only the sum of the couples and reaction moments.", "Keep one of them at most."
            )
        for x in places:
            index, sign = beam.station_at(x) or 0, work.conventions.sign("rotation")
            words = f"the {'reaction moment' if held else 'couple'} at {beam.name(index)}"
            purpose = (
                f"The moment is zero beyond both ends, so {words} must cancel the whole area under the shear diagram. "
                f"{work.conventions.rotation.capitalize()} is positive."
            )
            areas = total(area * sign for segment in segments for area in self.ordinates.shear_area(segment))
            symbol = work.unique(f"M_R{held[0]}" if held else "M_0")
            step = work.step(symbol, MOMENT, purpose, areas)
            self.couples[index] = step * sign
            role = "support" if held else "load"
            self.ordinates.forces.append(Force(symbol, "", (x, beam.level), (), role, words, step, sign))

    def answer_loads(self, segments: list[Segment]) -> None:
        work, beam, supports = self.work, self.beam, self.work.structure.supports
        for wanted in work.open("Ry", "Rm"):
            index = beam.station_at(work.structure.nodes[str(wanted.arguments[0])][0]) or 0
            is_held = any(force.role == "support" for force in self.ordinates.forces)
            found = self.forces if wanted.function == "Ry" else self.couples if is_held else {}
            work.answer(wanted, found.get(index, ZERO) if wanted.arguments[0] in supports else ZERO)
        for wanted in work.open("Py", "Pm"):
            index = beam.station_at(beam.place_of(wanted))
            if wanted.function == "Py":
                is_load, found = index is not None and beam.letter(index) not in supports, self.forces
            else:
                is_load, found = any(force.role == "load" for force in self.ordinates.forces), self.couples
            work.answer(wanted, found[index] if is_load and index in found else ZERO)
        for wanted in (wanted for wanted in work.open("wy") if not wanted.along):
            work.answer(wanted, -segments[beam.segment_of(wanted)].first)

    def check(self, segments: list[Segment]) -> None:
        beam, sign = self.beam, self.work.conventions.sign("rotation")
        terms = list(self.couples.values())
        for index, force in self.forces.items():
            terms += [force * given(f"d_{beam.tag(index)}", beam.places[index] - beam.places[0])] if index else []
        for segment in (segment for segment in segments if segment.is_loaded):
            tag = beam.tag(segment.index) + beam.tag(segment.index + 1)
            arm = given(f"d_{tag}", (segment.start + segment.end) / 2 - beam.places[0])
            terms.append(-segment.first * segment.length * arm)
        purpose = f"The forces found must balance. Take moments about {beam.name(0)}, with each $d$ a lever arm."
        self.work.check(purpose, rf"\Sigma {maths('M_' + beam.tag(0))[1:-1]}", total(term * sign for term in terms))


def solve(work: Working) -> None:
    reading = _Reading(work)
    ordinates = reading.ordinates
    work.hint(
        "Each jump in the diagram is a point force, and each sloping length is under a spread load. The jumps at "
        f"{listed(work.structure.supports)} are the supports' own."
        if len(work.structure.supports) > 1
        else "Each jump in the diagram is a point force, and each sloping length is under a spread load."
    )
    work.hint(
        "A spread load's intensity is the change in shear force divided by the length. The moment changes by the "
        "area under the diagram, and peaks where the diagram crosses the axis."
    )
    work.heading("The diagram")
    reading.read_diagram()
    reading.find_forces()
    segments = reading.find_spread_loads()
    work.heading("Bending moment")
    work.say(f"Since ${ordinates.laws()[1]}$, the change in moment is given by the area under the shear diagram.")
    reading.find_couple(segments)
    reading.answer_loads(segments)
    ordinates.add_areas(segments)
    ordinates.answer_at_stations()
    BeamPeaks(ordinates, segments, by_area=True).answer_moments()
    work.draw(Overlay("The loads that give this shear diagram", work.structure))
    work.draw(ActionDiagram("M"))
    work.at_end(lambda: reading.check(segments))
