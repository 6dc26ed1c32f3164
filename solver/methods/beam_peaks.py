"""The greatest and least moments of a level beam, and their places, once V and M are known at its stations."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...notation.units import LENGTH, MOMENT
from .calculation import Wanted
from .cuts import Section
from .level_beam import Segment
from .ordinates import NOT_ADDED, RECTANGLE, Ordinates
from .peaks import Peaks, root_of
from .profiles import Stretch
from .terms import Slip, Term, given, signed, total
from .working import maths


@dataclass(frozen=True)
class _Spot:
    """`u` past the start of a segment."""

    index: int
    u: float


def shear_terms(ordinates: Ordinates, segment: Segment, u: Term) -> list[Term]:
    """V at `u` past the segment's start, in the solver's signs: the constant, then a term for each power."""
    terms = [ordinates.at("V", segment.index, True)]
    terms += [-segment.first * u] if segment.first.value else []
    return terms + ([-segment.rate * u**2 / 2] if segment.rate.value else [])


def moment_terms(ordinates: Ordinates, segment: Segment, u: Term) -> list[Term]:
    """The same for M."""
    shear = ordinates.at("V", segment.index, True)
    terms = [ordinates.at("M", segment.index, True), *([shear * u] if shear.value else [])]
    terms += [-segment.first * u**2 / 2] if segment.first.value else []
    return terms + ([-segment.rate * u**3 / 6] if segment.rate.value else [])


class BeamPeaks:
    """With `by_area`, a peak under an even load comes from the triangle of the shear diagram, and not from M(x)."""

    def __init__(self, ordinates: Ordinates, segments: Sequence[Segment], by_area: bool) -> None:
        self.ordinates, self.segments, self.by_area = ordinates, segments, by_area
        self.beam, self.work = ordinates.beam, ordinates.work
        self._stretches = [self._stretch(segment) for segment in segments]
        self._distances: dict[_Spot, Term] = {}
        self._told: set[_Spot] = set()

    def _stretch(self, segment: Segment) -> Stretch:
        shear, moment = (self.ordinates.at(action, segment.index, True).value for action in "VM")
        load, slope = -segment.first.value, -segment.rate.value
        return Stretch("", segment.start, segment.end, 0.0, shear, moment, load, slope, 0.0, 0.0)

    def _moment(self, spot: _Spot) -> float:
        return self._stretches[spot.index].value("M", spot.u)

    def _extreme(self, wanted: Wanted) -> _Spot:
        members = [self.work.structure.members[str(name)] for name in wanted.arguments] or self.beam.members
        low, high = members[0].axis.start[0], members[-1].axis.end[0]
        spots = [
            _Spot(index, u)
            for index, stretch in enumerate(self._stretches)
            if low < (stretch.start + stretch.end) / 2 < high
            for u in (0.0, *stretch.turning_points("M"), stretch.length)
        ]
        values = [self._moment(spot) * (1 if "max" in wanted.function else -1) for spot in spots]
        noise = 1e-9 * max(map(abs, values))
        return next(spot for spot, value in zip(spots, values, strict=True) if value >= max(values) - noise)

    def _midspan(self, spot: _Spot) -> tuple[Slip, float] | None:
        """The middle of the span between two supports that the peak lies in."""
        structure, x = self.work.structure, self.segments[spot.index].start + spot.u
        held = sorted((structure.nodes[n][0], n) for m in self.beam.members for n in m.ends if n in structure.supports)
        left = [item for item in held if item[0] < x - self.beam.noise][-1:]
        right = [item for item in held if item[0] > x - self.beam.noise][:1]
        if not left or not right or right[0][0] < x + self.beam.noise:
            return None
        feedback = (
            f"It looks as if you took the peak to be midway between {left[0][1]} and {right[0][1]}. "
            "With these loads it is where the shear force changes sign: find that place first."
        )
        return Slip("peak-at-midspan", feedback), (left[0][0] + right[0][0]) / 2

    def _zero_shear(self, spot: _Spot) -> Term:
        """Its distance past the start of the segment."""
        if spot in self._distances:
            return self._distances[spot]
        segment, work = self.segments[spot.index], self.work
        shear, end = self.ordinates.at("V", spot.index, True), self.ordinates.at("V", spot.index + 1, False)
        value, rate, bend = (term if term.value else None for term in (-shear, segment.first, segment.rate))
        term = root_of(value, rate, bend, spot.u)
        symbol = work.unique("c" if segment.start else "x_0")
        start, stop = self.beam.name(spot.index), self.beam.name(spot.index + 1)
        way = "falls" if segment.first.value * self.ordinates.sign("V") > 0 else "rises"
        how = f"$V$ {way} at the rate $w$, so it reaches zero $|V|/w$ past {start}."
        if segment.rate.value or not self.by_area:
            how = f"Set $V$ to zero, and take the root between {start} and {stop}."
        if segment.rate.value and shear.value and end.value:
            feedback = (
                f"It looks as if you took the shear diagram {self.beam.between(segment)} as a straight line. The load "
                "varies, so it is a parabola: solve the quadratic $V(x) = 0$."
            )
            term = term.slipping(Slip("shear-taken-as-straight", feedback), shear * segment.length / (shear - end))
        if (slip := self._midspan(spot)) and not segment.start:
            term = term.slipping(*slip)
        purpose = f"The moment peaks where the shear force is zero, at a distance {maths(symbol)} from {start}. {how}"
        self._distances[spot] = u = work.step(symbol, LENGTH, purpose, term)
        if not segment.rate.value:
            work.route(u, segment.length + end / segment.first)
            work.route(u, shear * segment.length / (shear - end))
        return u

    def _peak_moment(self, spot: _Spot) -> Term:
        ordinates, segment, u = self.ordinates, self.segments[spot.index], self._zero_shear(spot)
        by_formula = ordinates.combined("M", moment_terms(ordinates, segment, u))
        term, purpose = by_formula, "Put that distance into the formula for the moment."
        if self.by_area and segment.rate.value:
            purpose = "The moment changes by the area under the shear diagram's parabola, as far as that place."
        elif self.by_area:
            rectangle = ordinates.at("V", spot.index, True) * u
            triangle = (rectangle / 2).slipping(RECTANGLE, rectangle)
            start = ordinates.at("M", spot.index, True)
            term = ordinates.combined("M", [start.slipping(NOT_ADDED, 0) if start.value else start, triangle])
            purpose = (
                f"From {self.beam.name(spot.index)} to that place, the area under the shear diagram is a triangle."
            )
        if slip := self._midspan(spot):
            index = sum(segment.start < slip[1] for segment in self.segments) - 1
            middle = _Spot(index, slip[1] - self.segments[index].start)
            term = term.slipping(slip[0], self._moment(middle) * ordinates.sign("M"))
        step = self.work.step(self.work.unique("M_peak"), MOMENT, purpose, term)
        self.work.route(step, by_formula)
        if not segment.rate.value:
            back = ordinates.at("V", spot.index + 1, False) * (segment.length - u) / 2
            self.work.route(step, ordinates.combined("M", [ordinates.at("M", spot.index + 1, False), -back]))
        return step * ordinates.sign("M")

    def _place(self, wanted: Wanted, spot: _Spot, u: Term | None) -> Term:
        """A position on the member named, or else an x coordinate. With no `u`, the spot is a station."""
        work, start = self.work, self.segments[spot.index].start
        origin = work.structure.members[str(wanted.arguments[0])].axis.start[0] if wanted.arguments else 0.0
        name = work.words.letter((origin, self.beam.level)) or "the origin"
        if u is None:
            term, purpose = given("a", start + spot.u - origin), f"Read its distance from {name} off the figure."
        elif abs(start - origin) <= self.beam.noise:
            return u
        else:
            own = self.beam.name(spot.index)
            feedback = f"It looks as if you measured from {own}. The distance is asked from {name}."
            term = total([signed("a", start - origin), u]).slipping(Slip("wrong-origin", feedback), u)
            purpose = f"Measure that place from {name}, with $a$ the distance to {own}."
        if slip := self._midspan(spot):
            term = term.slipping(slip[0], slip[1] - origin)
        found = work.step(work.unique("x_0"), LENGTH, purpose, term)
        if u is not None:
            work.relate([(found, 1.0), (u, -1.0)])
        return found

    def _verdict(self, wanted: Wanted, spot: _Spot) -> str:
        index, after, sign = spot.index + bool(spot.u), not spot.u, 1 if "max" in wanted.function else -1
        jumps = self.ordinates.acting("M", index) and 0 < index < self.beam.last
        where = (f"just to the {'right' if after else 'left'} of " if jumps else "at ") + self.beam.name(index)
        kind, other = ("sagging", "hogging")[::sign]
        scope = f" in {wanted.arguments[0]}" if wanted.arguments else ""
        moment = self.ordinates.at("M", index, after).value * sign
        if moment > 0:
            return f"The greatest {kind} moment{scope} is {where}."
        least = f"the least {other} moment is" if moment else "the moment is zero"
        return f"There is no {kind}{scope}, and {least} {where}."

    def _at_station(self, wanted: Wanted, spot: _Spot) -> Term:
        index, after = spot.index + bool(spot.u), not spot.u
        if not self._told:
            self.work.say("The moment can peak only at an end, at a couple, or where the shear force changes sign.")
        if spot not in self._told:
            self._told.add(spot)
            self.work.say(self._verdict(wanted, spot))
        return (
            self._place(wanted, spot, None) if wanted.function.endswith("_at") else self.ordinates.at("M", index, after)
        )

    def answer_moments(self) -> None:
        for wanted in filter(self.beam.holds, self.work.open("Mmax", "Mmin", "Mmax_at", "Mmin_at")):
            spot = self._extreme(wanted)
            if not 0 < spot.u < self._stretches[spot.index].length:
                term = self._at_station(wanted, spot)
            elif wanted.function.endswith("_at"):
                term = self._place(wanted, spot, self._zero_shear(spot))
            else:
                term = self._peak_moment(spot)
            self.work.answer(wanted, term)

    def answer_others(self) -> None:
        """Contraflexure and the extremes of V are found as on any member, from the values at the stations."""

        def find(section: Section, action: str) -> Term:
            wanted = Wanted(action, (section.member, section.at, "after" if section.after else "before"))
            segment = self.segments[self.beam.segment_of(wanted)]
            past = self.beam.place_of(wanted) - segment.start
            if past <= self.beam.noise or past >= segment.length.value - self.beam.noise:
                is_start = past <= self.beam.noise
                return self.ordinates.values[action, segment.index + (not is_start), is_start]
            return self.ordinates.combined(action, shear_terms(self.ordinates, segment, given("u", past)))

        if others := list(filter(self.beam.holds, self.work.open("Vmax", "Vmin", "contraflexure"))):
            peaks = Peaks(self.work, find)
            for wanted in others:
                peaks.answer(wanted)
