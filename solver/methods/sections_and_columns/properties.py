"""A section's area, centroid and second moments, from a table of its parts and the parallel-axis theorem."""

from collections.abc import Mapping, Sequence
from functools import cache, cached_property, partial

from ....notation import prose
from ....notation.numbers import listed, pretty, rounded
from ....notation.printing import to_latex
from ....notation.units import LENGTH, NUMBER, Dimension
from ...subjects.sections.quantities import AREA, FIRST_MOMENT, SECOND_MOMENT
from ...subjects.sections.section import Section
from ..calculation import Unsuited
from ..terms import ONE, ZERO, Term, given, sqrt, total
from ..working import Working, maths
from . import slips
from .parts import FORMULAS, area_of, centre_of, own_second_moment
from .sketches import Parts, Transformed

QUERIES = ("area", "xc", "yc", "Ix", "Iy", "Zx", "rx", "ry", "modular_ratio")

_WAYS = ("vertical", "horizontal")
_EDGES = ("the left edge", "the foot")


class Properties:
    """Each is worked out once, when it is first needed. An `axis` is the coordinate measured: 1, for y, gives Ix."""

    def __init__(self, work: Working, section: Section) -> None:
        self.work, self.section, self.profile, self.shapes = work, section, section.profile, section.profile.shapes
        self.is_single, self.is_composite = len(self.shapes) == 1, len(section.moduli) > 1
        self.centres, self.centroid, self.inertia = cache(self._centres), cache(self._centroid), cache(self._inertia)
        self.fibre, self.gyration = cache(self._fibre), cache(self._gyration)
        self.moduli: dict[str, Term] = {}
        self._found: dict[int, Term] = {}
        self._is_checked = False
        work.heading("The transformed section" if self.is_composite else "The section")
        self.ratios = self._ratios(section.moduli)
        if self.is_composite and self.profile.is_rectangular:
            work.draw(Transformed(section, tuple((*band, self._width(sum(band) / 2)) for band in self.profile.bands)))
        self.terms = [self.ratios[shape.material] * area_of(shape) * shape.sign for shape in self.shapes]
        self.areas = [work.step(f"A_{i}", AREA, None, term) for i, term in enumerate(self.terms, 1)]

    def _ratios(self, moduli: Mapping[str, float]) -> dict[str, Term]:
        first, *others = moduli
        ratios = {first: ONE}
        for name in others:
            purpose = (
                f"The materials strain together, so {name} acts like $n$ times its width of {first}. Find the modular "
                f"ratio, and transform the section to {first}."
            )
            term = given(f"E_{name}", moduli[name]) / given(f"E_{first}", moduli[first])
            ratios[name] = self.work.step("n" if len(others) == 1 else f"n_{name}", NUMBER, purpose, term)
        return ratios

    def _width(self, level: float) -> float:
        return sum(self.ratios[s.material].value * s.b * s.sign for s in self.profile.crossing(level))

    def _number(self, value: float) -> str:
        return pretty(value, 5 if rounded(value, 5) == rounded(value, 10) else 4, self.work.decimal_mark)

    def _cell(self, term: Term, material: str = "") -> str:
        """The arithmetic of some givens, times the material's ratio, and its result."""
        ratio = self.ratios.get(material, ONE)
        whole = term if ratio is ONE else given("n", rounded(ratio.value, 4)) * term
        sum_, result = to_latex(whole.worked, 5, self.work.decimal_mark), self._number(term.value * ratio.value)
        return result if sum_.replace("{,}", ",") == result.replace("−", "-") else f"${sum_}$ = {result}"

    def _table(self, columns: Sequence[tuple[str, Dimension, Sequence[str], Term | None]]) -> None:
        headings = [f"${symbol}$ ({self.work.units.of(dimension).symbol})" for symbol, dimension, _, _ in columns]
        names = [prose.escape(shape.name.capitalize()) for shape in self.shapes]
        sums = ["**Sum**", *("" if own is None else f"**{self._number(own.value)}**" for *_, own in columns)]
        self.work.table(["Part", *headings], [*zip(names, *(cells for _, _, cells, _ in columns), strict=True), sums])

    @cached_property
    def area(self) -> Term:
        if self.is_single:
            return self.work.step("A", AREA, "Find the area.", self.terms[0])
        names = listed(f"the {prose.escape(shape.name)}" for shape in self.shapes)
        purpose = f"Add up the {'transformed ' * self.is_composite}areas of {names}."
        purpose += " A hole counts as a negative part." * any(shape.is_hole for shape in self.shapes)
        return self.work.step("A", AREA, purpose, sum(self.terms, ZERO), equation=r"A = \sum A_i")

    def _centres(self, axis: int) -> list[Term]:
        return [self.work.step(f"{'xy'[axis]}_i", LENGTH, None, centre_of(shape, axis)) for shape in self.shapes]

    def size(self, axis: int) -> Term:
        return given("b", self.profile.width) if axis == 0 else given("h", self.profile.depth)

    def is_even(self, axis: int) -> bool:
        """Whether each part has its like, as far from the middle on the other side."""
        middle = self.size(axis).value / 2
        offsets = [round(centre_of(shape, axis).value / middle - 1, 8) for shape in self.shapes]
        parts = [(s.kind, rounded(area.value, 9)) for s, area in zip(self.shapes, self.areas, strict=True)]
        return sorted(zip(parts, offsets, strict=True)) == sorted(zip(parts, (-d for d in offsets), strict=True))

    def _centroid(self, axis: int) -> Term:
        work, letter, size = self.work, "xy"[axis], self.size(axis)
        if self.is_even(axis):
            purpose = f"By symmetry the centroid is {('half the width from the left edge', 'at half the depth')[axis]}."
            found = work.step(f"{letter}_c", LENGTH, purpose, size / 2)
        elif self.is_single:
            purpose = f"{FORMULAS[self.shapes[0].kind]} Measure from {_EDGES[axis]}."
            found = work.step(f"{letter}_c", LENGTH, purpose, centre_of(self.shapes[0], axis))
        else:
            found = self._weighted(axis)
        self._found[axis] = found
        return found

    def _weighted(self, axis: int) -> Term:
        work, letter, size, area, centres = self.work, "xy"[axis], self.size(axis), self.area, self.centres(axis)
        moments = [work.step("S_i", FIRST_MOMENT, None, a * c) for a, c in zip(self.areas, centres, strict=True)]
        first = work.step(f"Σ A{letter}", FIRST_MOMENT, None, total(moments))
        rules = (
            [] if self._found else [rule for kind, rule in FORMULAS.items() if any(s.kind == kind for s in self.shapes)]
        )
        work.say(" ".join([f"Measure ${letter}$ from {_EDGES[axis]} to each part's own centroid.", *rules]))
        self._table(
            [
                ("A", AREA, [self._number(own.value) for own in self.areas], area),
                (letter, LENGTH, [self._cell(centre_of(shape, axis)) for shape in self.shapes], None),
                (f"A{letter}", FIRST_MOMENT, [self._number(own.value) for own in moments], first),
            ]
        )
        term = (first / area).slipping(slips.AVERAGED, total(centres) / len(centres))
        term = term.slipping(slips.AT_MIDDLE, size / 2).slipping(slips.OTHER_EDGE, size - first / area)
        purpose = f"The whole area at the centroid has the same first moment about {_EDGES[axis]} as its parts."
        return work.step(f"{letter}_c", LENGTH, purpose, term)

    def _inertia(self, axis: int) -> Term:
        work, symbol, way = self.work, f"I_{'yx'[axis]}", _WAYS[axis]
        owns = [self.ratios[s.material] * own_second_moment(s, axis) * s.sign for s in self.shapes]
        purpose = f"Find the second moment of area about the {way} axis through the centroid."
        if self.is_single:
            return work.step(symbol, SECOND_MOMENT, purpose, owns[0])
        middle = self.size(axis).value / 2
        if all(abs(centre_of(shape, axis).value - middle) < self.profile.slack for shape in self.shapes):
            purpose += " Every part is centred on it, so their own second moments $I_0$ simply add."
            return work.step(symbol, SECOND_MOMENT, purpose, total(owns), equation=rf"I_{symbol[-1]} = \sum I_0")
        centroid, centres = self.centroid(axis), self.centres(axis)
        owns = [work.step("I_0", SECOND_MOMENT, None, own) for own in owns]
        arms = [work.step("d", LENGTH, None, (c - centroid).slipping(slips.ABOUT_EDGE, c)) for c in centres]
        shifts = [work.step("Ad", SECOND_MOMENT, None, a * d**2) for a, d in zip(self.areas, arms, strict=True)]
        own_sum = work.step("Σ I_0", SECOND_MOMENT, None, total(owns))
        shift_sum = work.step("Σ Ad", SECOND_MOMENT, None, total(shifts))
        letter = "xy"[axis]
        work.say(
            f"Each part has its own second moment $I_0$ about a {way} axis through its own centroid, which lies "
            f"$d = {letter} - {letter}_c$ from the section's."
        )
        cells = [self._cell(own_second_moment(shape, axis) * shape.sign, shape.material) for shape in self.shapes]
        self._table(
            [
                ("I_0", SECOND_MOMENT, cells, own_sum),
                ("A", AREA, [self._number(own.value) for own in self.areas], None),
                ("d", LENGTH, [self._number(own.value) for own in arms], None),
                ("Ad^2", SECOND_MOMENT, [self._number(own.value) for own in shifts], shift_sum),
            ]
        )
        term = (own_sum + shift_sum).slipping(slips.PARALLEL_AXIS, own_sum).slipping(slips.OWN_LEFT_OUT, shift_sum)
        equation = rf"I_{symbol[-1]} = \sum I_0 + \sum Ad^2"
        found = work.step(symbol, SECOND_MOMENT, "Add them by the parallel-axis theorem.", term, equation)
        if self.profile.is_rectangular and not self._is_checked:
            self._is_checked = True
            work.at_end(lambda: self._check_about_edge(axis, found))
        return found

    def _check_about_edge(self, axis: int, inertia: Term) -> None:
        terms, letter = list[Term](), "xy"[axis]
        for shape in self.shapes:
            low, high = (shape.across, shape.upward)[axis]
            cubes = given("u", high) ** 3 - given("l", low) ** 3 if low else given("u", high) ** 3
            terms.append(self.ratios[shape.material] * given("b", (shape.h, shape.b)[axis]) * cubes / 3 * shape.sign)
        purpose = f"Find the second moment about {_EDGES[axis]} directly, from where each rectangle starts and ends."
        equation = rf"I_e = \sum \frac{{b\,({letter}_2^3 - {letter}_1^3)}}{{3}}"
        edge = self.work.step("I_e", SECOND_MOMENT, purpose, total(terms), equation)
        area = self.work.step("A", AREA, None, total(self.areas))
        term = edge - area * self.centroid(axis) ** 2 - inertia
        self.work.check("Moved to the centroid, it must agree with the table.", r"\Delta I", term)

    def _fibre(self, face: str) -> Term:
        """The distance from the centroid to the top or the bottom."""
        centroid, depth = self.centroid(1), self.size(1)
        if self.is_even(1):
            purpose, term = (
                "The two faces are equally far from the centroid.",
                centroid.slipping(slips.WHOLE_DEPTH, depth),
            )
            return self.fibre("top") if face != "top" else self.work.step("c", LENGTH, purpose, term)
        term, other = (depth - centroid, centroid) if face == "top" else (centroid, depth - centroid)
        term = term.slipping(slips.WRONG_FIBRE, other).slipping(slips.WHOLE_DEPTH, depth)
        return self.work.step(f"c_{face}", LENGTH, f"Find the distance from the centroid to the {face} face.", term)

    def modulus(self, face: str = "") -> Term:
        """With no face named, the smaller."""
        inertia, is_high = self.inertia(1), self.centroid(1).value > self.profile.depth / 2
        own = face or ("bottom" if is_high else "top")
        if own not in self.moduli:
            purpose = f"Divide by the distance to the {own} face, for its elastic section modulus."
            if not face and not self.is_even(1):
                purpose = f"The {own} face is the farther from the centroid, so it has the smaller section modulus."
            self.moduli[own] = self.work.step(f"Z_{own}", FIRST_MOMENT, purpose, inertia / self.fibre(own))
        return self.moduli[own]

    def _gyration(self, axis: int) -> Term:
        square, letter = self.inertia(axis) / self.area, "yx"[axis]
        purpose = f"Find the radius of gyration about the {maths(letter)} axis."
        return self.work.step(f"r_{letter}", LENGTH, purpose, sqrt(square).slipping(slips.ROOT_LEFT_OUT, square))

    def answer(self) -> None:
        """Every open query that is a property, in the order asked."""
        for wanted in self.work.open(*QUERIES):
            name, arguments = wanted.function, [str(argument) for argument in wanted.arguments]
            if name in ("area", "modular_ratio", "Zx"):
                found = (
                    self.modulus(*arguments) if name == "Zx" else self.ratios[arguments[0]] if arguments else self.area
                )
            else:
                find = self.centroid if name[1] == "c" else self.inertia if name[0] == "I" else self.gyration
                found = find(int(name in ("yc", "Ix", "rx")))
            self.work.answer(wanted, found)

    def draw(self) -> None:
        if self._found and not self.is_single:
            centres = tuple((centre_of(shape, 0).value, centre_of(shape, 1).value) for shape in self.shapes)
            x, y = (self._found[axis].value if axis in self._found else None for axis in (0, 1))
            self.work.draw(Parts(self.section, centres, x, y))

    def _check_balance(self, axis: int) -> None:
        work, letter, centroid = self.work, "xy"[axis], self._found[axis]
        centres = [work.step(f"{letter}_{i}", LENGTH, None, own) for i, own in enumerate(self.centres(axis), 1)]
        term = total(area * (centre - centroid) for area, centre in zip(self.areas, centres, strict=True))
        purpose = f"The parts' first moments about the {_WAYS[axis]} axis through the centroid must balance."
        work.check(purpose, r"\sum Ad", term)

    def check_balance(self) -> None:
        """For each centroid that a table gave, unless a second moment has checked it."""
        for axis in self._found:
            if not (self._is_checked or self.is_single or self.is_even(axis)):
                self.work.at_end(partial(self._check_balance, axis))


def properties_of(work: Working) -> Properties:
    section = work.subject(Section, "a section")
    if section.steel:
        raise Unsuited("This method is for a section that has not cracked.", "Use method: cracked-section.")
    return Properties(work, section)


def solve(work: Working) -> None:
    work.subject(Section, "a section")
    work.hint(
        "Divide the section into simple parts, with a hole as a negative one. Tabulate each area and its centroid."
    )
    if work.open("Ix", "Iy", "Zx", "rx", "ry"):
        work.hint(
            r"With the centroid at $\sum Ay / \sum A$, each part adds $I_0 + Ad^2$, where $d$ is from that centroid."
        )
    else:
        work.hint(
            r"Measure every part from the same two edges. Then $x_c = \sum Ax / \sum A$ and $y_c = \sum Ay / \sum A$."
        )
    properties = work.shared(properties_of)
    properties.answer()
    properties.draw()
    properties.check_balance()
