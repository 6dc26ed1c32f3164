"""Normal stresses by M·y/I, with an axial force added by superposition, in one material or several."""

from dataclasses import replace
from functools import cache, cached_property
from itertools import combinations

from ....notation.numbers import rounded
from ....notation.systems import usual
from ....notation.units import FORCE, LENGTH, MOMENT, STRESS
from ...subjects.sections.quantities import CURVATURE
from ...subjects.sections.section import Section
from ...subjects.subject import Taken
from ..calculation import Wanted
from ..extremes import add_routes
from ..terms import ONE, ZERO, Slip, Term, given
from ..working import Working
from . import slips
from .properties import properties_of
from .sketches import Beside, Panel

QUERIES = ("stress", "peak_stress", "neutral_axis", "kern", "curvature", "curvature_radius")

_AXIAL_LEFT_OUT = Slip(
    "direct-stress-left-out", "It looks as if you gave the bending stress alone. The axial force adds $N/A$ everywhere."
)
_BENDING_REVERSED = slips.slight(
    "bending-stress-reversed",
    "It looks as if you gave the bending stress the wrong sign at this face. Decide which face the moment stretches.",
)
_NOT_SCALED = Slip(
    "stress-not-transformed-back",
    "It looks as if you gave the stress in the transformed section. In the other material the real stress is $n$ times "
    "that.",
)
_OUTER_FACE = slips.slight(
    "outer-face-for-inner-material",
    "It looks as if you measured $y$ to the outside of the whole section. This material stops short of it.",
)
_MIDDLE_THIRD = slips.slight(
    "middle-third-assumed",
    "It looks as if you used the middle-third rule, which holds only for a solid rectangle. Set $N/A$ equal to the "
    "bending stress at the far face.",
)
_WHOLE_KERN = Slip(
    "kern-width-for-limit",
    "It looks as if you gave the whole width of the zone in which the load may lie. Measure from the centroid.",
)


def loaded_section(work: Working) -> Section:
    """A peak that it takes from a beam is first given its last step, which is the one that a student answers."""
    before = dict(work.answers)
    add_routes(work)
    work.answers.update({wanted: replace(work.answers[wanted], shown=own.shown) for wanted, own in before.items()})
    return work.subject(Section, "a section")


def size_taken(work: Working, symbol: str, taken: Taken, what: str) -> Term:
    """The size of a section's force or moment, in its units."""
    dimension, way = MOMENT if symbol[0] == "M" else FORCE, 1 if taken.value >= 0 else -1
    purpose = f"Take the size of {what}, in {work.units.of(dimension).symbol}."
    own = replace(taken, value=abs(taken.value), factor=taken.factor * way)
    return work.taken(symbol, dimension, purpose, own)


def stress_step(work: Working, symbol: str, purpose: str | None, term: Term) -> Term:
    """A small stress in US units is printed in psi too."""
    is_small = work.units.length == "in" and abs(term.value) < 2
    return work.step(symbol, STRESS, purpose, term, also="psi" if is_small else "")


def signs_note(work: Working) -> str:
    unit = usual(work.units.of(STRESS)).symbol
    return f"Stresses in {unit}; {work.conventions.axial} is positive."


class Bending:
    """Stresses are in the course's sign. `way` is 1 if the whole moment stretches the foot."""

    def __init__(self, work: Working, section: Section) -> None:
        self.work, self.section, self.profile = work, section, section.profile
        self.properties, self.sign = work.shared(properties_of), work.conventions.sign("axial")
        self.properties.answer()
        self.has_force = bool(section.N.value)
        self.area = self.properties.area if self.has_force or work.open("kern") else ZERO
        self.centroid, self.inertia = self.properties.centroid(1), self.properties.inertia(1)
        self.way = 1 if section.M.value - section.N.value * section.eccentricity >= 0 else -1
        self.stress = cache(self._stress)
        self.found: dict[tuple[float, str], tuple[Term, Term]] = {}

    @cached_property
    def force(self) -> Term:
        return size_taken(self.work, "N", self.section.N, "the axial force")

    @cached_property
    def moment(self) -> Term:
        """Its size, about the centroid."""
        work, section = self.work, self.section
        work.heading("Stresses")
        symbol = "M_0" if section.eccentricity else "M"
        moment = size_taken(work, symbol, section.M, "the bending moment at the section") if section.M.value else ZERO
        if section.eccentricity:
            own = self.force * given("e", abs(section.eccentricity))
            shares = (moment, section.M.value), (own, -section.N.value * section.eccentricity)
            term = sum((term if value * self.way > 0 else -term for term, value in shares), ZERO)
            purpose = "Replace the force by one at the centroid and a moment about it."
            moment = work.step("M", MOMENT, purpose, term)
        elif section.M.value and not section.M.result:
            work.say(f"Work in {work.units.force} and {work.units.length}: $M$ = {work.amount(moment.value, MOMENT)}.")
        if moment.value:
            stretched, squeezed = ("bottom", "top")[:: self.way]
            work.say(f"The moment stretches the {stretched} of the section, and compresses the {squeezed}.")
        return moment

    @cached_property
    def direct(self) -> Term:
        if not self.has_force:
            return ZERO
        kind, way = ("tension", 1) if self.section.N.value > 0 else ("compression", -1)
        purpose = f"At the centroid, the force puts the whole area in even {kind}."
        return stress_step(self.work, "sigma_N", purpose, self.force / self.area * (way * self.sign))

    def _distance(self, level: float, name: str) -> Term:
        """From the centroid to a level, as a size."""
        for face, own in (("bottom", 0.0), ("top", self.profile.depth)):
            if abs(level - own) < self.profile.slack:
                return self.properties.fibre(face)
        height, is_above = given("y", level), level > self.centroid.value
        term = (height - self.centroid if is_above else self.centroid - height).slipping(slips.FROM_FOOT, height)
        if self.properties.is_composite:
            outer = self.properties.size(1) - self.centroid if is_above else self.centroid
            term = term.slipping(_OUTER_FACE, outer)
        purpose = f"Find how far {name} is {'above' if is_above else 'below'} the centroid."
        return self.work.step(self.work.unique("d"), LENGTH, purpose, term)

    def _stress(self, level: float, material: str, place: str) -> Term:
        """`place` is top, bottom, a cut's name, or empty."""
        work, ratio, moment, direct = self.work, self.properties.ratios[material], self.moment, self.direct
        whose = f" of the {material}" if self.properties.is_composite else ""
        where = (
            f"the {place}{whose}" if place in ("top", "bottom") else f"level {place}" if place else "the level asked"
        )
        distance = self._distance(level, where)
        way = self.way * (1 if level < self.centroid.value else -1)
        bending = moment * distance / self.inertia * (way * self.sign) if moment.value else ZERO
        term, purpose = bending, f"Find the stress at {where}, which is in {'tension' if way > 0 else 'compression'}."
        if self.has_force:
            term = (direct + bending).slipping(_AXIAL_LEFT_OUT, bending).slipping(_BENDING_REVERSED, direct - bending)
            purpose = f"At {where}, the moment adds {'tension' if way > 0 else 'compression'}."
        if ratio is not ONE:
            term = (ratio * term).slipping(_NOT_SCALED, term)
            purpose += " It is $n$ times that in the transformed section."
        subscript = (material if place in ("top", "bottom") and self._is_once(material) else place) if whose else place
        step = stress_step(work, work.unique(f"sigma_{subscript}" if subscript else "sigma"), purpose, term)
        arm = distance * ratio * way
        for other, own in self.found.values():
            if own.value and not self.has_force:
                work.route(step, other * arm / own)
        if place in self.properties.moduli and distance is self.properties.fibre(place):
            work.route(step, ratio * (direct + moment / self.properties.moduli[place] * (way * self.sign)))
        self.found[level, material] = step, arm
        return step

    def _is_once(self, material: str) -> bool:
        return (
            sum(wanted.arguments[-1:] == (material,) for wanted in self.work.wanted if "stress" in wanted.function) < 2
        )

    def at(self, place: str | float, material: str | None = None) -> Term:
        if place == "centroid":
            return self.direct * self.properties.ratios[material or self._material(self.centroid.value)]
        if place in ("top", "bottom"):
            level = self.profile.reach_of(material)[place == "top"]
        else:
            level = self.section.cuts[place] if isinstance(place, str) else place
        assert isinstance(level, float)
        return self.stress(level, material or self._material(level), place if isinstance(place, str) else "")

    def _material(self, level: float) -> str:
        near = [level + way * 1e3 * self.profile.slack for way in (1, -1)]
        return next(name for name in self.section.moduli if any(self.profile.spans(y, 1, name) for y in near))

    def plain(self, level: float) -> float:
        """The stress in the first material, in the course's sign."""
        moment = self.section.M.value - self.section.N.value * self.section.eccentricity
        direct = self.section.N.value / self.area.value if self.has_force else 0.0
        return self.sign * (direct + moment * (self.centroid.value - level) / self.inertia.value)

    def peak(self, materials: list[str]) -> Term:
        def size(end: tuple[str, str]) -> float:
            level = self.profile.reach_of(end[1])[end[0] == "top"]
            return rounded(abs(self.properties.ratios[end[1]].value * self.plain(level)), 9)

        found = self.at(*max(((face, name) for name in materials for face in ("bottom", "top")), key=size))
        return found if found.value >= 0 else -found

    def kern(self, face: str) -> Term:
        far = "bottom" if face == "top" else "top"
        distance, depth = self.properties.fibre(far), self.properties.size(1)
        self.work.heading("The limit for no tension")
        term = self.inertia / (self.area * distance)
        is_rectangle = self.properties.is_single and self.profile.is_rectangular
        term = term if is_rectangle else term.slipping(_MIDDLE_THIRD, depth / 6)
        term = term.slipping(_WHOLE_KERN, 2 * self.inertia / (self.area * distance))
        purpose = (
            f"As a thrust moves towards the {face}, the stress at the {far} falls to zero when $N/A = Nec/I_x$, where "
            f"$c$ is the distance to the {far}.{' So $e = h/6$, the edge of the middle third.' * is_rectangle}"
        )
        return self.work.step(self.work.unique("e_max"), LENGTH, purpose, term)

    def neutral_axis(self) -> Term:
        fibre = self.properties.fibre("top")
        if not self.has_force:
            return self.work.step("x_n", LENGTH, "The neutral axis passes through the centroid. Find its depth.", fibre)
        shift = self.direct * self.inertia / self.moment * (self.sign * self.way)
        purpose = "The stress is zero where the bending stress cancels the direct one. Find that depth below the top."
        return self.work.step("x_n", LENGTH, purpose, fibre - shift)

    @cached_property
    def curvature(self) -> Term:
        first, stiffness = next(iter(self.section.moduli.items()))
        return curvature_step(
            self.work, self.moment, self.inertia, stiffness, first if self.properties.is_composite else ""
        )

    def answer(self, wanted: Wanted) -> Term:
        words = [argument for argument in wanted.arguments if isinstance(argument, str | float)]
        match wanted.function:
            case "stress":
                return self.at(words[0], *map(str, words[1:])) * self.sign
            case "peak_stress":
                return self.peak([str(word) for word in words] or list(self.section.moduli))
            case "kern":
                return self.kern(str(words[0]))
            case "neutral_axis":
                return self.neutral_axis()
        return self.curvature if wanted.function == "curvature" else radius_step(self.work, self.curvature)

    def _panel(self, title: str, materials: list[str], share: float = 1.0, less: float = 0.0) -> Panel:
        """Of `share` times the whole stress, less a direct one."""
        areas, marks = [], []
        for name in materials:
            runs: list[tuple[float, float]] = []
            for low, high in (band for band in self.profile.bands if self.profile.spans(sum(band) / 2, 1, name)):
                runs.append((runs.pop()[0] if runs and runs[-1][1] == low else low, high))
            ratio = self.properties.ratios[name].value
            areas += [tuple((y, ratio * (share * self.plain(y) - less)) for y in run) for run in runs]
            levels = [runs[0][0], runs[-1][1]] if share else [runs[-1][1]]
            levels += [y for y, own in self.found if own == name and y not in levels and share and not less]
            if self.properties.is_composite:
                levels = [y for y, own in self.found if own == name]
            marks += [(y, ratio * (share * self.plain(y) - less)) for y in levels]
        return Panel(title, tuple(areas), tuple(marks))

    def draw(self) -> None:
        names, direct = list(self.section.moduli), self.plain(self.centroid.value)
        shares_levels = any(
            self.profile.spans(y, 1, a) and self.profile.spans(y, 1, b)
            for y in self.profile.samples
            for a, b in combinations(names, 2)
        )
        if shares_levels:
            panels = [self._panel(name.capitalize(), [name]) for name in names]
        elif self.has_force and len(names) == 1:
            panels = [self._panel("Direct", names, 0, -direct), self._panel("Bending", names, 1, direct)]
            panels.append(self._panel("Sum", names))
        elif len(names) > 1:
            line = tuple((y, self.plain(y)) for y in (0.0, self.profile.depth))
            panels = [Panel("Transformed", (line,), ()), self._panel("Real", names)]
        else:
            panels = [self._panel("Stress", names)]
        axis, is_mixed = (self.centroid.value, "Centroid" if self.has_force else "N.A."), len(names) > 1
        note = signs_note(self.work) + " Each diagram has its own scale." * is_mixed
        caption = "The normal stress over the depth"
        self.work.draw(Beside(caption, self.section, tuple(panels), axis, note, is_one_scale=not is_mixed))

    def check(self) -> None:
        """Two stresses that are well apart fix the straight line, which must pass through N/A at the centroid."""
        ends = sorted(self.found.items())
        low, high = ends[0][0][0], ends[-1][0][0]
        first, last = (step / self.properties.ratios[name] for (_, name), (step, _) in (ends[0], ends[-1]))
        height = self.centroid - given("y_1", low) if low else self.centroid
        term = first + (last - first) * height / given("s", high - low) - self.direct
        purpose = (
            f"The {'transformed ' * self.properties.is_composite}stress varies in a straight line. Between two levels "
            f"$s$ apart, it must pass through {'the direct stress' if self.has_force else 'zero'} at the centroid."
        )
        self.work.check(purpose, r"\Delta\sigma", term)


def curvature_step(work: Working, moment: Term, inertia: Term, stiffness: float, material: str = "") -> Term:
    work.heading("Curvature")
    purpose = "The curvature is the moment over the flexural rigidity."
    purpose += f" Use the modulus of the {material}, to which the section was transformed." if material else ""
    return work.step("κ", CURVATURE, purpose, moment / (given("E", stiffness) * inertia))


def radius_step(work: Working, curvature: Term) -> Term:
    return work.step("R", LENGTH, "Its reciprocal is the radius of curvature.", 1 / curvature, also="m")


def solve(work: Working) -> None:
    section = loaded_section(work)
    if len(section.moduli) > 1:
        work.hint("Transform the section to one material: multiply the other's width by the modular ratio $n$.")
        work.hint("Use $My/I$ on the transformed section, then multiply by $n$ for the stress in the other material.")
    elif section.N.value:
        work.hint("Move the force to the centroid, with its moment. Find the direct and the bending stress apart.")
        work.hint(r"At each face, $\sigma = \pm N/A \pm My/I$. Take each sign from whether that action stretches it.")
    else:
        work.hint("Find the centroid and $I$ about it. The neutral axis passes through the centroid.")
        work.hint(
            r"With $y$ from the neutral axis, $\sigma = My/I$ and the curvature is $M/EI$. Keep to one set of units."
        )
    bending = Bending(work, section)
    asked = work.open(*QUERIES)
    stresses = [wanted for wanted in asked if "stress" in wanted.function]
    for wanted in stresses:
        work.answer(wanted, bending.answer(wanted))
    if bending.found:
        bending.draw()
    levels = [level for level, _ in bending.found] or [0.0]
    if max(levels) - min(levels) > section.profile.depth / 4:
        work.at_end(bending.check)
    for wanted in (wanted for wanted in asked if wanted not in stresses):
        work.answer(wanted, bending.answer(wanted))
    bending.properties.check_balance()
