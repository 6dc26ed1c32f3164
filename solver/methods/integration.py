"""w(x), V(x) and M(x) along a level beam by integration, with the constants from the start of each segment."""

from dataclasses import replace

from ...notation.units import FORCE, INTENSITY, LENGTH, MOMENT
from .beam_peaks import BeamPeaks, moment_terms, shear_terms
from .calculation import Along, Wanted
from .cuts import ACTION_WORDS
from .level_beam import LevelBeam, Segment
from .loaded_beam import point_forces, segments_of
from .ordinates import Ordinates
from .sketches import ActionDiagram
from .terms import Slip, Term, given, signed, total, variable
from .working import Working, maths
from .writing import opened

_DIMENSIONS = {"wy": INTENSITY, "V": FORCE, "M": MOMENT}
_WORDS = {"wy": "load", **ACTION_WORDS}

_NOT_DIVIDED = Slip(
    "power-not-divided",
    "It looks as if you raised the power when you integrated, but did not divide by the new power. "
    "The integral of $x^n$ is $x^{n+1}/(n+1)$.",
)
_NO_CONSTANT = Slip(
    "constant-left-out",
    "It looks as if you left out the constant when you integrated the load. It is the shear force where that length "
    "of the beam starts.",
)
_RISE_AS_SLOPE = Slip(
    "rise-taken-as-slope",
    "It looks as if you used the whole change in the load as its slope. Divide that change by the length that the "
    "load covers.",
)


class _Integration:
    def __init__(self, work: Working) -> None:
        self.work, self.beam = work, LevelBeam(work)
        work.hint(
            "Find the reactions, and write the load as a function of distance. Integrate it once for the shear force, "
            "and again for the moment."
        )
        work.hint(
            f"The two constants are the shear force and the moment at {self.beam.name(0)}. Between point loads and "
            "couples, the moment peaks where the formula for the shear force is zero."
        )
        self.ordinates = Ordinates(self.beam, point_forces(self.beam))
        self.asked = [wanted for wanted in work.open(*_DIMENSIONS) if self.beam.holds(wanted)]

    def _origin(self, wanted: Wanted, along: Along) -> float:
        """The x coordinate at which the symbol of a formula that is asked for is zero."""
        return self.work.structure.members[str(wanted.arguments[0])].axis.start[0] + along.offset

    def _variable(self, segment: Segment, asked: list[Wanted]) -> tuple[str, float]:
        """The symbol to integrate with, and its origin: the question's own, if that runs to the right."""
        for wanted in asked:
            if (along := wanted.along) and along.direction > 0:
                return along.symbol, self._origin(wanted, along)
        taken = {along.symbol for wanted in self.asked if (along := wanted.along)}
        free = (symbol for symbol in ("stz" if segment.index else "xstz") if symbol not in taken)
        return next(free, "r"), segment.start

    def _with_slope(self, segment: Segment) -> Segment:
        """The slope gets a step of its own, and a symbol that stands for its size."""
        if not segment.rate.value:
            return segment
        sign, loads = 1 if segment.rate.value > 0 else -1, self.beam.spreads(segment.index)
        term = segment.rate * sign
        if len(loads) == 1:
            term = term.slipping(_RISE_AS_SLOPE, abs(loads[0].wy[1] - loads[0].wy[0]))
        purpose = f"Find the rate at which the downward load {'grows' if sign > 0 else 'falls'} over its length."
        step = self.work.step(self.work.unique("k"), INTENSITY.times(LENGTH, -1), purpose, term)
        return replace(segment, rate=step * sign)

    def _formula(self, function: str, segment: Segment, u: Term) -> Term:
        """At `u` past the segment's start: the downward load, or V or M in the course's signs."""
        if function == "wy":
            return total([segment.first, *([segment.rate * u] if segment.rate.value else [])])
        terms = (shear_terms if function == "V" else moment_terms)(self.ordinates, segment, u)
        # Each load's term, as it comes out when no power is divided by.
        power = 1 if function == "V" else 2
        loads = [-term * u ** (power + n) for n, term in enumerate((segment.first, segment.rate)) if term.value]
        first_load = len(terms) - len(loads)
        terms[first_load:] = [a.slipping(_NOT_DIVIDED, b) for a, b in zip(terms[first_load:], loads, strict=True)]
        if segment.is_loaded and self.ordinates.at("V", segment.index, True).value:
            terms[power - 1] = terms[power - 1].slipping(_NO_CONSTANT, 0)
        return self.ordinates.combined(function, terms)

    def _answer(self, wanted: Wanted, step: Term) -> None:
        self.work.answer(wanted, -step if wanted.function == "wy" else step * self.ordinates.sign(wanted.function))

    def _write(self, function: str, segment: Segment, along: Along, origin: float, purpose: str) -> Term:
        symbol, start = variable(along.symbol, along.value_at(0.5)), (segment.start - origin) * along.direction
        u = symbol if abs(start) <= self.beam.noise else symbol - signed("a", start)
        if along.direction < 0:
            u = signed("a", start) - symbol
        term = self._formula(function, segment, u)
        return self.work.step(f"{function[0]}({along.symbol})", _DIMENSIONS[function], purpose, term, along=along)

    def _integrate(self, segment: Segment, asked: list[Wanted]) -> None:
        work, name = self.work, self.beam.name(segment.index)
        symbol, origin = self._variable(segment, asked)
        along = Along(symbol, 0.0, 1.0, segment.start - origin, segment.end - origin)
        zero = name if abs(along.low) <= self.beam.noise else work.words.letter((origin, self.beam.level))
        shift = "" if zero == name else f" It equals $a$ at {name}."
        work.say(f"Measure {maths(symbol)} to the right{f' from {zero}' if zero else ''}.{shift}")
        purposes = {
            "wy": "Write the downward load as a formula.",
            "V": f"Integrate the load. The constant is the shear force just to the right of {name}.",
            "M": "Integrate the shear force. The constant is the moment there.",
        }
        if not segment.is_loaded:
            purposes |= {"wy": "", "V": "No load is spread here, so the shear force is constant."}
        steps = {f: self._write(f, segment, along, origin, purpose) for f, purpose in purposes.items() if purpose}
        for wanted in asked:
            function, own = wanted.function, wanted.along
            if own is None:
                self._at_section(wanted, segment)
            elif (own.symbol, self._origin(wanted, own), own.direction) == (symbol, origin, 1) and function in steps:
                self._answer(wanted, steps[function])
            else:
                purpose = f"Write the {_WORDS[function]} in terms of {maths(own.symbol)}, which equals $a$ at {name}."
                self._answer(wanted, self._write(function, segment, own, self._origin(wanted, own), purpose))

    def _at_section(self, wanted: Wanted, segment: Segment) -> None:
        """V and M at a station are found in any case, on the way to the next segment."""
        function, x = wanted.function, self.beam.place_of(wanted)
        if function == "wy" or self.beam.station_at(x) is None:
            letter = self.work.words.letter((x, self.beam.level))
            past = f"$u$ past {self.beam.name(segment.index)}"
            purpose = f"Find the {_WORDS[function]} at {f'{letter}, ' if letter else ''}{past}."
            term = self._formula(function, segment, given("u", x - segment.start))
            symbol = self.work.unique(f"{function[0]}_{letter or 'u'}")
            self._answer(wanted, self.work.step(symbol, _DIMENSIONS[function], purpose, term))

    def _segment(self, segment: Segment) -> Segment:
        ordinates, beam, between = self.ordinates, self.beam, self.beam.between(segment)
        self.work.heading(opened(between))
        if not segment.index:
            self.work.say("With $w(x)$ for the downward load at $x$, ${}(x)$ and ${}$.".format(*ordinates.laws()))
            beam.introduce()
        for action in "VM":
            ordinates.cross(action, segment.index)
        segment = self._with_slope(segment)
        self._integrate(segment, [wanted for wanted in self.asked if beam.segment_of(wanted) == segment.index])
        for action, terms in (("V", shear_terms), ("M", moment_terms)):
            purpose = f"Put in the whole length $l$, for the {ACTION_WORDS[action]} at {beam.name(segment.index + 1)}."
            ordinates.arrive(action, segment, purpose, terms(ordinates, segment, segment.length))
        return segment

    def solve(self) -> None:
        segments = [self._segment(segment) for segment in segments_of(self.beam)]
        self.ordinates.answer_at_stations()
        if self.work.open("Mmax", "Mmin", "Mmax_at", "Mmin_at", "Vmax", "Vmin", "contraflexure"):
            self.work.heading("Peaks")
        peaks = BeamPeaks(self.ordinates, segments, by_area=False)
        peaks.answer_moments()
        peaks.answer_others()
        self.work.heading("Diagrams")
        self.work.draw(ActionDiagram("V"))
        self.work.draw(ActionDiagram("M"))


def solve(work: Working) -> None:
    _Integration(work).solve()
