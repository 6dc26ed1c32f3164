"""Superposition of standard cases, for a cantilever or a beam on two supports, of one EI, with any overhangs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ....notation.numbers import listed, rounded
from ....notation.tree import names
from ....notation.units import LENGTH, MOMENT
from ...elastic.cases import loads_of
from ...model import Load, NodeLoad, PointLoad, SpreadLoad, Structure
from ..calculation import Unsuited, Wanted
from ..terms import ZERO, Slip, Term, given, signed, total
from ..working import Working, maths
from ..writing import DIFFERENCE, opened, with_sizes_added
from .beam import Beam
from .double_integration import integrated_again
from .drawings import DeflectedShape, LoadCase
from .movements import VERTICAL, Movements, Target, usual_movements
from .standard_cases import CANTILEVER, SPAN, Row, formula_for, worked_out

_NO_TILT = Slip(
    "overhang-rotation-left-out",
    "It looks as if you treated the overhang as a cantilever from a wall. The beam turns at that support, and swings "
    "the whole overhang with it.",
)
_NO_BENDING = Slip(
    "overhang-bending-left-out",
    "It looks as if you only turned the overhang with its support. It also bends under its own load, as a cantilever.",
)
_NO_TAIL = Slip(
    "straight-part-left-out",
    "It looks as if you stopped at the end of the load. Beyond it the beam runs on straight, at the slope that it has "
    "reached, and so deflects further.",
)
_CENTRAL = Slip(
    "wrong-standard-case",
    "It looks as if you used the formula for a load at midspan, or for the other end of the span. Check where the "
    "load is, and where the formula measures from.",
)
_SIZES = Slip(
    "cases-added-by-size", "It looks as if you added the cases by size. They do not all move the beam the same way."
)


@dataclass(frozen=True)
class _Case:
    """One load within a span or an overhang. Downward and anticlockwise are positive; a spread load has two of each."""

    words: str
    kind: str
    places: tuple[float, ...]
    sizes: tuple[float, ...]
    loads: tuple[Load, ...]

    def moment_about(self, x: float) -> Term:
        """Anticlockwise."""
        if self.kind == "couple":
            return signed("M", self.sizes[0])
        if self.kind == "point":
            return signed("P", self.sizes[0]) * signed("d", x - self.places[0])
        (start, end), (first, last), length = self.places, self.sizes, given("l", self.places[1] - self.places[0])
        if first == last:
            return signed("w", first) * length * signed("d", x - (start + end) / 2)
        triangles = ((first, (2 * start + end) / 3), (last, (start + 2 * end) / 3))
        return total(signed("w", w) * length / 2 * signed("d", x - at) for w, at in triangles if w)

    def reaching(self, anchor: float) -> Iterator[tuple[str, float, float]]:
        """A spread load as (kind, size, reach) of those in the table, which all run as far as the anchor."""
        (near, inner), (far, outer) = sorted((abs(x - anchor), w) for x, w in zip(self.places, self.sizes, strict=True))
        rate = (inner - outer) / (far - near)
        parts = (("uniform", outer, far), ("triangular", rate * far, far))
        parts += (("uniform", -inner, near), ("triangular", -rate * near, near))
        return (part for part in parts if part[1] and part[2] > 1e-8 * far)


class Superposition:
    """The cases are worked with anticlockwise and upward positive, and each step is then given the course's sign."""

    def __init__(self, work: Working) -> None:
        self.work, self.beam, self.movements = work, work.shared(Beam), work.shared(Movements)
        beam = self.beam
        beam.require_firm()
        self.supports = list(dict.fromkeys(hold.node for hold in beam.holds))
        if beam.hinges or len(beam.holds) != 2 or (len(self.supports) == 2) == any(h.axis == 2 for h in beam.holds):
            raise Unsuited(
                "The standard cases are a cantilever and a beam on two simple supports, with no hinge.",
                "Use method: double-integration.",
            )
        if beam.steps:
            raise Unsuited("The standard cases have one EI, but this beam is stepped.", "Use method: moment-area.")
        self.first, self.last = beam.x(self.supports[0]), beam.x(self.supports[-1])
        self._found: dict[tuple[_Case, float, bool], Term] = {}
        self._numbers: dict[_Case, int] = {}
        self._moments: dict[_Case, Term] = {}
        self._lengths: dict[str, list[float]] = {}
        self._intensities: dict[_Case, dict[float, str]] = {}
        work.hint("Take one load at a time, look up its slope and deflection as a standard case, and add the results.")
        work.hint(
            "An overhang turns with its support, and also bends as a cantilever. Its load acts on the span as a couple."
            if len(self.supports) == 2 and self.last - self.first < beam.right - beam.left
            else "Measure each distance as the table does, and give each case the sign of its own movement."
        )

    def cases(self, loads: Sequence[Load]) -> list[_Case]:
        words, members, cases = self.work.words, self.work.structure.members, list[_Case]()
        for load in (load for load in loads if isinstance(load, NodeLoad | PointLoad)):
            x = (words.structure.place_of(load)[0],)
            if load.fy:
                cases.append(_Case(words.force(load), "point", x, (-load.fy,), (replace(load, m=0.0),)))
            if load.m:
                cases.append(_Case(words.couple(load), "couple", x, (load.m,), (replace(load, fx=0.0, fy=0.0),)))
        for group in words.spread_groups:
            runs: dict[int, list[SpreadLoad]] = {}
            for load in (load for load in group if load in loads and any(load.wy)):
                middle = members[load.member].axis.point((load.start + load.end) / 2)[0]
                runs.setdefault(self._region(middle), []).append(load)
            for run in runs.values():
                ends = ((run[0].member, run[0].start), (run[-1].member, run[-1].end))
                places = tuple(members[name].axis.point(at)[0] for name, at in ends)
                where = "from {} to {}".format(*(words.place(*end) for end in ends))
                name = f"{words.spread(run[0]).split(' on ')[0]}, {where}"
                cases.append(_Case(name, "spread", places, tuple(-w for w in run[0].wy), tuple(run)))
        return cases

    def _region(self, x: float) -> int:
        """-1 to the left of the supports, 1 to their right, and 0 at or between them."""
        return -1 if x < self.first - self.beam.noise else 1 if x > self.last + self.beam.noise else 0

    def _length(self, letter: str, value: float) -> Term:
        """The table's letter, with a number for each different length that it stands for on the page."""
        lengths = self._lengths.setdefault(letter, [])
        if not any(abs(own - value) < self.beam.noise for own in lengths):
            lengths.append(value)
        number = next(number for number, own in enumerate(lengths, 1) if abs(own - value) < self.beam.noise)
        return given(f"{letter}_{number}", value)

    def _load(self, case: _Case, kind: str, size: float) -> Term:
        """The standard loads that make up one varying load differ in size, and are told apart by primes."""
        if case.kind != "spread":
            return signed("PM"[kind == "couple"], size)
        symbols = self._intensities.setdefault(case, {})
        return signed(symbols.setdefault(rounded(abs(size), 9), "w" + "′" * len(symbols)), size)

    def _looked_up(self, rows: Sequence[Row], is_slope: bool, load: Term, sizes: Mapping[str, float]) -> Term:
        formula = formula_for(rows, is_slope, sizes)
        lengths = {letter: self._length(letter, sizes[letter]) for letter in "abx" if letter in names(formula)}
        return worked_out(formula, dict.fromkeys("PMw", load) | {"L": given("L", sizes["L"])} | lengths)

    def _distances(self, terms: Sequence[Term], letters: str) -> str:
        """Those of the lengths with these letters that the terms use, with their values."""
        used = {name for term in terms for name in names(term.shown)}
        return listed(
            f"{maths(symbol)} = {self.work.amount(value, LENGTH, 4)}"
            for letter in letters
            for number, value in enumerate(self._lengths.get(letter, ()), 1)
            if (symbol := f"{letter}_{number}") in used
        )

    def _cantilever(self, case: _Case, way: int, x: float, is_slope: bool) -> tuple[Term, str]:
        """From the support on that side."""
        wall, terms = self.first if way < 0 else self.last, list[Term]()
        alone = [(case.kind, case.sizes[0] * (-way if case.kind == "couple" else 1), abs(case.places[0] - wall))]
        for kind, size, reach in case.reaching(wall) if case.kind == "spread" else alone:
            load, sizes = self._load(case, kind, size), {"L": reach, "a": reach, "x": abs(x - wall)}
            term = self._looked_up(CANTILEVER[kind], is_slope, load, sizes)
            if abs(x - wall) > reach + self.beam.noise and not is_slope:
                term = term.slipping(_NO_TAIL, self._looked_up(CANTILEVER[kind], False, load, sizes | {"x": reach}))
            terms.append(term * (-way if is_slope else -1))
        support = self.supports[0 if way < 0 else -1]
        how = f"as a cantilever from {support}, with {self._distances(terms, 'ax')} measured from there."
        if case.kind == "spread" and min(abs(place - wall) for place in case.places) > self.beam.noise:
            how += " The load is run back to there, and the extra part is taken off."
        return total(terms), how

    def _span(self, case: _Case, size: Term, x: float, is_slope: bool) -> tuple[Term, str]:
        """`size` is that of a point load or a couple."""
        length, start, noise = self.last - self.first, case.places[0], self.beam.noise
        if case.kind == "spread":
            at_first, at_last = start < self.first + noise, case.places[1] > self.last - noise
            way = -1 if at_first and (not at_last or abs(case.sizes[0]) > abs(case.sizes[1])) else 1
            parts = [
                (kind, self._load(case, kind, w), b)
                for kind, w, b in case.reaching(self.last if way > 0 else self.first)
            ]
        else:
            way = -1 if x > start + noise or start < self.first + noise else 1
            beyond = abs((self.last if way > 0 else self.first) - start)
            parts = [(case.kind, size * (way if case.kind == "couple" else 1), beyond)]
        origin, terms = self.first if way > 0 else self.last, list[Term]()
        for kind, load, rest in parts:
            sizes = {"L": length, "a": length - rest, "b": rest, "x": abs(x - origin)}
            term = self._looked_up(SPAN[kind], is_slope, load, sizes)
            if kind == "point" and abs(rest - length / 2) > noise and not (is_slope and sizes["x"] > noise):
                # Near midspan the two formulas all but agree, so this slip rejects no draw.
                central = load * length**2 / 16 if is_slope else load * length**3 / 48
                term = term.slipping(_CENTRAL._replace(route=1), central)
            if kind == "couple" and rest < noise and is_slope and min(sizes["x"], length - sizes["x"]) < noise:
                term = term.slipping(_CENTRAL, term * (2 if sizes["x"] < noise else 0.5))
            terms.append(term * (-way if is_slope else -1))
        support, other = self.supports[::way]
        ends = ((self._distances(terms, "ax"), support), (self._distances(terms, "b"), other))
        used = [f"{lengths} measured from {end}" for lengths, end in ends if lengths]
        how = f", with {', and '.join(used)}" if used else ""
        return total(terms), f"on the simple span {''.join(self.supports)}{how}."

    def _step(self, case: _Case, target: Target, purpose: str, term: Term) -> Term:
        sign = self.movements.sign(target)
        symbol = self.work.unique(f"EI {target.symbol},{self._numbers[case]}")
        return self.work.step(symbol, target.scaled, purpose, term * sign) * sign

    def _end_couple(self, case: _Case, way: int) -> tuple[_Case, Term]:
        """What a load on an overhang does to the span."""
        support, x = self.supports[0 if way < 0 else -1], self.first if way < 0 else self.last
        if case not in self._moments:
            moment = case.moment_about(x)
            sign = 1 if moment.value > 0 else -1
            purpose = f"On the span, it acts as {'an anti' if sign > 0 else 'a '}clockwise couple at {support}."
            self._moments[case] = (
                self.work.step(self.work.unique(f"M_{support}"), MOMENT, purpose, moment * sign) * sign
            )
        return replace(case, kind="couple", places=(x,)), self._moments[case]

    def part(self, case: _Case, target: Target) -> Term:
        """EI times the movement that one case gives."""
        if (key := (case, target.place[0], target.turns)) not in self._found:
            self._found[key] = self._part(case, target)
        return self._found[key]

    def _part(self, case: _Case, target: Target) -> Term:
        x, noise, what = target.place[0], self.beam.noise, opened(target.what)
        loaded, region = self._region(sum(case.places) / len(case.places)), self._region(x)
        is_wall = len(self.supports) == 1
        at_support = min(abs(x - self.first), abs(x - self.last)) < noise
        on_support = case.kind == "point" and min(abs(case.places[0] - s) for s in (self.first, self.last)) < noise
        if on_support or (at_support and not target.turns) or (is_wall and (loaded != region or not region)):
            return ZERO
        if is_wall:
            term, how = self._cantilever(case, region, x, target.turns)
            return self._step(case, target, f"{what}, {how}", term)
        if not region:
            own, size = (
                self._end_couple(case, loaded) if loaded else (case, signed("PM"[case.kind == "couple"], case.sizes[0]))
            )
            term, how = self._span(own, size, x, target.turns)
            return self._step(case, target, f"{what}, {how}", term)
        support = self.supports[0 if region < 0 else -1]
        tilt = self.part(case, self.movements.at(support, 2))
        swing = tilt if target.turns else tilt * signed(f"c_{target.tag}", x - self.beam.x(support))
        turns = f"The overhang turns with the beam at {support}"
        turns += "" if target.turns else f", which is {maths(f'c_{target.tag}')} from {target.tag}"
        if loaded != region:
            return tilt if target.turns else self._step(case, target, f"{turns}. It stays straight.", swing)
        term, how = self._cantilever(case, region, x, target.turns)
        both = swing.slipping(_NO_TILT, 0) + term.slipping(_NO_BENDING, 0)
        return self._step(case, target, f"{turns}. It also bends {how}", both)

    def work_cases(self, needs: Sequence[tuple[list[_Case], Target]]) -> None:
        work = self.work
        for case in dict.fromkeys(case for cases, _ in needs for case in cases):
            self._numbers[case] = number = len(self._numbers) + 1
            work.heading(f"Case {number}: {case.words}")
            if number == 1:
                work.say(
                    f"{work.conventions.rotation.capitalize()} and {work.conventions.deflection}ward are positive."
                )
            work.draw(LoadCase(f"Case {number}, and its deflected shape", work.structure.under(case.loads)))
            parts = [self.part(case, target) for cases, target in needs if case in cases]
            if all(part is ZERO for part in parts):
                work.say("It moves none of the places asked about.")

    def sum_of(self, cases: Sequence[_Case], target: Target, symbol: str) -> Term:
        cases, sign = sorted(cases, key=self._numbers.__getitem__), self.movements.sign(target)
        parts = [term for case in cases if (term := self.part(case, target)) is not ZERO]
        if len(parts) < 2:
            return total(parts)
        term = with_sizes_added(_SIZES, [part * sign for part in parts])
        return self.work.step(f"EI {symbol}", target.scaled, f"Add the cases, for {target.what}.", term) * sign

    def numbers_of(self, cases: Sequence[_Case]) -> list[str]:
        return [str(self._numbers[case]) for case in cases]


def _check(work: Working, target: Target, scaled: Term) -> None:
    again = integrated_again(work, target)
    work.check("The sum of the cases must agree.", DIFFERENCE, scaled * work.shared(Movements).sign(target) - again)


def usual(structure: Structure) -> list[str]:
    return usual_movements(structure, ("rz", "uy"))


def _needs(method: Superposition, wanted: Wanted) -> tuple[list[_Case], Target]:
    structure = method.work.structure
    loads = loads_of(structure, str(wanted.arguments[1])) if wanted.function.endswith("due_to") else structure.loads
    return method.cases(loads), method.movements.target(wanted)


def solve(work: Working) -> None:
    method = Superposition(work)
    needs = {wanted: _needs(method, wanted) for wanted in method.movements.open(*VERTICAL, "uy_due_to", "rz_due_to")}
    method.work_cases(list(needs.values()))
    work.heading("Results")
    sums: dict[str, Term] = {}
    for wanted, (cases, target) in needs.items():
        symbol = target.symbol
        if wanted.function.endswith("due_to"):
            symbol += "," + (",".join(method.numbers_of(cases)) or "0")
            target = replace(
                target, where=f"{target.where} from {' and '.join(case.words for case in cases) or 'no load'}"
            )
        sums[symbol] = sums.get(symbol) or method.sum_of(cases, target, symbol)
        method.movements.answer(wanted, sums[symbol], target, symbol)
    work.draw(DeflectedShape(work.structure))
    if whole := [(target, sums[target.symbol]) for _, target in needs.values() if target.symbol in sums]:
        work.at_end(partial(_check, work, *whole[-1]))
