"""The extremes of N, V and M on straight members, and the places where M is greatest or changes sign."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ...notation.conventions import ACTION_KINDS
from ...notation.numbers import rounded
from ...notation.printing import to_latex
from ...notation.units import LENGTH, MOMENT
from ..model import Member
from .calculation import Unsuited, Wanted
from .cuts import ACTION_WORDS, Cuts, Section, section_at
from .profiles import Stretch, profile
from .terms import Slip, Term, constant, given, signed, sqrt, total, variable
from .working import Working, maths
from .writing import the_point

PEAKS = ("Mmax", "Mmin", "Vmax", "Vmin", "Nmax", "Nmin", "Mmax_at", "Mmin_at", "contraflexure")

# Gives the step for an action at a section, in the course's signs. A method may find those in its own way.
Finder = Callable[[Section, str], Term]


@dataclass(frozen=True)
class _Spot:
    stretch: Stretch
    u: float

    @property
    def is_inside(self) -> bool:
        return 0 < self.u < self.stretch.length


def _zeros_at_stations(stretches: list[Stretch], noise: float) -> Iterator[_Spot]:
    for before, after in pairwise(stretches):
        sides = before.value("M", 0.999 * before.length) * after.value("M", 0.001 * after.length)
        if max(abs(after.M), abs(before.value("M", before.length))) <= noise and sides < 0:
            yield _Spot(after, 0.0)


class Peaks:
    """With its own `find` and `march`, it needs no determinate structure."""

    def __init__(
        self, work: Working, find: Finder | None = None, march: Callable[[Member], list[Stretch]] | None = None
    ) -> None:
        self.work = work
        self._march = march or partial(profile, work.shared(Cuts))
        self._find = find or work.shared(Cuts).action
        self._profiles: dict[str, list[Stretch]] = {}
        self._distances: dict[_Spot, Term] = {}

    def stretches(self, wanted: Wanted) -> list[Stretch]:
        members = self.work.structure.members
        names = [str(name) for name in wanted.arguments] or [name for name, m in members.items() if not m.is_bar]
        if (
            not names
            or members[names[0]].is_bar
            or (wanted.function[0] == "N" and len(names) < len(members) and not wanted.arguments)
        ):
            raise Unsuited(f"This method does not search bars for {wanted}.", "Ask for the force in one bar.")
        for name in names:
            if name not in self._profiles:
                self._profiles[name] = self._march(members[name])
        return [stretch for name in names for stretch in self._profiles[name]]

    def _solver_signed(self, section: Section, action: str) -> Term:
        return self._find(section, action) * self.work.conventions.sign(ACTION_KINDS[action])

    def _start(self, stretch: Stretch, action: str) -> Term | None:
        """The action just after the start of a stretch, in the solver's signs; None if it is zero there."""
        scale = (
            abs(stretch.V)
            + abs(stretch.M) / stretch.length
            + (abs(stretch.q) + abs(stretch.slope) * stretch.length) * stretch.length
        )
        if abs(getattr(stretch, action)) < 1e-9 * scale * (stretch.length if action == "M" else 1):
            return None
        return self._solver_signed(section_at(self.work.structure, stretch.member, stretch.start, "after"), action)

    def _section(self, spot: _Spot) -> Section:
        at = spot.stretch.end if spot.u == spot.stretch.length else spot.stretch.start + spot.u
        return section_at(self.work.structure, spot.stretch.member, at, "before" if spot.u else "after")

    def _load_words(self, stretch: Stretch) -> str:
        start = self.work.words.place(stretch.member, stretch.start)
        load = "starts at $q$ and changes by $k$ per unit length" if stretch.slope else "is $q$"
        load = "grows from zero by $k$ per unit length" if stretch.slope and not stretch.q else load
        return f"Measure $u$ on from {the_point(start)}." + (
            f" The spread load there {load}." if stretch.q or stretch.slope else ""
        )

    def _moment(self, stretch: Stretch, u: Term) -> Term:
        shear, moment = self._start(stretch, "V"), self._start(stretch, "M")
        terms = [*([moment] if moment else []), *([shear * u] if shear else [])]
        terms += [signed("q", stretch.q) * u**2 / 2] if stretch.q else []
        return total(terms + ([signed("k", stretch.slope) * u**3 / 6] if stretch.slope else []))

    def _zero_shear(self, spot: _Spot) -> Term:
        if spot not in self._distances:
            stretch, shear = spot.stretch, self._start(spot.stretch, "V")
            term = root_of(
                shear,
                signed("q", stretch.q) if stretch.q else None,
                signed("k", stretch.slope) if stretch.slope else None,
                spot.u,
            )
            purpose = f"The moment peaks where the shear force has fallen to zero. {self._load_words(stretch)}"
            self._distances[spot] = self.work.step(self.work.unique("u"), LENGTH, purpose, term)
        return self._distances[spot]

    def _extreme(self, wanted: Wanted) -> _Spot:
        action, sign = wanted.function[0], 1 if "max" in wanted.function else -1
        spots = [_Spot(s, u) for s in self.stretches(wanted) for u in (0.0, *s.turning_points(action), s.length)]
        peak = max(sign * spot.stretch.value(action, spot.u) for spot in spots)
        noise = 1e-9 * max(abs(spot.stretch.value(action, spot.u)) for spot in spots)
        return next(spot for spot in spots if sign * spot.stretch.value(action, spot.u) >= peak - noise)

    def _midspan(self, spot: _Spot) -> tuple[Slip, _Spot] | None:
        """The middle of the member, if it runs between two supports and the peak is elsewhere."""
        member = self.work.structure.members[spot.stretch.member]
        if not all(node in self.work.structure.supports for node in member.ends):
            return None
        middle = member.axis.reach / 2
        stretch = next(s for s in self._profiles[member.name] if s.start <= middle <= s.end)
        feedback = (
            f"It looks as if you took the peak to be at the middle of {member.name}. "
            "With these loads it is where the shear force changes sign: find that place first."
        )
        return Slip("peak-at-midspan", feedback), _Spot(stretch, middle - stretch.start)

    def _place(
        self, wanted: Wanted, spot: _Spot, u: Term | None, what: str, slip: tuple[Slip, _Spot] | None = None
    ) -> Term:
        """A position on the member named, or else an x coordinate."""
        work, stretch = self.work, spot.stretch
        axis = work.structure.members[stretch.member].axis

        def measured(at: float) -> float:
            return at if wanted.arguments else axis.point(at)[0]

        share = 1.0 if wanted.arguments else axis.tangent(0.0)[0]
        start = measured(stretch.start + (spot.u if u is None else 0.0))
        term = total([*([signed("a", start)] if start or u is None else []), *([u * constant(share)] if u else [])])
        if slip:
            term = term.slipping(slip[0], measured(slip[1].stretch.start + slip[1].u))
        origin = work.words.letter(axis.start if wanted.arguments else (0.0, axis.start[1])) or "the origin"
        how = "" if u is None or not start else ", with $a$ the distance to where $u$ starts"
        if u is not None and start:
            feedback = (
                f"It looks as if you measured from {work.words.place(stretch.member, stretch.start)}. The distance is "
                f"asked from {origin}."
            )
            term = term.slipping(Slip("wrong-origin", feedback), u)
        found = work.step(work.unique("x"), LENGTH, f"Measure {what} from {origin}{how}.", term)
        if u is not None:
            work.relate([(found, 1.0), (u, -share)])
        return found

    def _peak(self, wanted: Wanted) -> Term:
        work, spot, action = self.work, self._extreme(wanted), wanted.function[0]
        is_place, slip = wanted.function.endswith("_at"), self._midspan(spot) if action == "M" else None
        if spot.is_inside and action == "M":
            u = self._zero_shear(spot)
            if is_place:
                return self._place(wanted, spot, u, "that place", slip)
            sign, term = work.conventions.sign("moment"), self._moment(spot.stretch, u)
            term = term.slipping(slip[0], slip[1].stretch.value("M", slip[1].u)) if slip else term
            purpose = "Find the moment there: it grows by the area under the shear diagram."
            return work.step(work.unique("M_peak"), MOMENT, purpose, term * sign) * sign
        section = self._section(spot)
        if spot not in self._distances:
            self._distances[spot] = constant(spot.u)
            place = work.words.place(section.member, section.at)
            why = f"Compare the {ACTION_WORDS[action]} at each support and load: the extreme"
            if action == "M":
                why = "The moment peaks where the shear force changes sign, at a couple, or at an end. The peak"
            work.say(f"{why} asked for is at {the_point(place)}.")
        return self._place(wanted, spot, None, "that place", slip) if is_place else self._solver_signed(section, action)

    def _contraflexure(self, wanted: Wanted) -> Term:
        stretches = self.stretches(wanted)
        noise = 1e-9 * max(abs(s.value("M", u)) for s in stretches for u in (0, s.length / 2, s.length))
        spots = [
            *(_Spot(s, u) for s in stretches for u in s.zeros_of_moment(noise)),
            *_zeros_at_stations(stretches, noise),
        ]
        if not spots:
            raise Unsuited("The method finds no place where the moment passes through zero.", "Ask for something else.")
        if wanted.function != "contraflexure":
            spots.sort(key=lambda spot: spot.stretch.start + spot.u, reverse=wanted.function.endswith("last"))
        spot = spots[0]
        if not spot.u:
            return self._place(wanted, spot, None, "the place where the moment is zero")
        stretch, work = spot.stretch, self.work
        shear, moment = self._start(stretch, "V"), self._start(stretch, "M")
        if stretch.slope:
            trial = given("u_0", rounded(spot.u, 5))
            rate = total(
                [
                    *([shear] if shear else []),
                    *([signed("q", stretch.q) * trial] if stretch.q else []),
                    signed("k", stretch.slope) * trial**2 / 2,
                ]
            )
            term, how = (
                trial - self._moment(stretch, trial) / rate,
                f"The moment is a cubic in $u$: find a root {maths('u_0')} by trial, and improve it once.",
            )
        else:
            term, how = (
                root_of(moment, shear, signed("q", stretch.q) if stretch.q else None, spot.u),
                "Set the moment to zero, and solve for $u$.",
            )
        equation = f"{to_latex(self._moment(stretch, variable('u', 1.0)).shown)} = 0"
        u = work.step(
            work.unique("u"),
            LENGTH,
            f"Find where the moment changes sign. {self._load_words(stretch)} {how}",
            term,
            equation,
        )
        return self._place(wanted, spot, u, "the point of contraflexure")

    def answer(self, wanted: Wanted) -> None:
        self.work.answer(
            wanted, self._contraflexure(wanted) if wanted.function.startswith("contraflexure") else self._peak(wanted)
        )


def root_of(value: Term | None, rate: Term | None, bend: Term | None, near: float) -> Term:
    """The root of value + rate·u + bend·u²/2 that is nearest `near`. A coefficient that is zero is None."""
    if bend is None and value and rate:
        return -value / rate
    assert bend is not None
    if value is None:
        assert rate is not None
        return -2 * rate / bend
    if rate is None:
        return sqrt(-2 * value / bend)
    spread = sqrt(rate**2 - 2 * bend * value)
    roots = [
        total([-rate * math.copysign(1, bend.value), spread * sign]) / (bend if bend.value > 0 else -bend)
        for sign in (1, -1)
    ]
    return min(roots, key=lambda root: abs(root.value - near))
