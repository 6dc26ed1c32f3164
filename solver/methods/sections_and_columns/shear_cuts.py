"""First moments, shear flows and shear stresses across a section's cuts, each worked out once."""

from dataclasses import dataclass

from ....notation.units import FORCE, INTENSITY, LENGTH
from ...subjects.sections.flanges import FlangeCut
from ...subjects.sections.quantities import FIRST_MOMENT
from ...subjects.sections.section import Section
from ...subjects.sections.shapes import Shape
from ..calculation import Unsuited, Wanted
from ..terms import PI, ZERO, Term, given, total
from ..working import Working
from . import slips
from .bending import size_taken, stress_step
from .parts import area_of
from .properties import properties_of


@dataclass(frozen=True)
class _Cut:
    """`name` is its subscript, and `where` says it in words. `height` is a level's term."""

    name: str
    where: str
    place: float | FlangeCut
    height: Term = ZERO


@dataclass(frozen=True)
class _Piece:
    shape: Shape
    area: Term
    arm: Term


def _first_moment(pieces: list[_Piece]) -> Term:
    return total(piece.area * piece.arm for piece in pieces)


def _apart(height: Term, base: Term, way: int) -> Term:
    """How far a height is beyond a base, upward if `way` is 1."""
    return height - base if way > 0 else base - height


class Shear:
    def __init__(self, work: Working, section: Section) -> None:
        self.work, self.section, self.profile = work, section, section.profile
        self.properties = work.shared(properties_of)
        self.properties.answer()
        self.centroid, self.inertia = self.properties.centroid(1), self.properties.inertia(1)
        work.heading("Shear")
        self.force = size_taken(work, "V", section.V, "the shear force at the section")
        if section.V.value and not section.V.result and work.units.force == "N":
            work.say(f"Work in N and mm: $V$ = {work.amount(self.force.value, FORCE)}.")
        self._is_checked = False
        self.cuts: dict[float | FlangeCut, _Cut] = {}
        self.moments: dict[float | FlangeCut, tuple[Term, bool]] = {}
        self.flows: dict[float | FlangeCut, Term] = {}
        self.stresses: dict[tuple[float | FlangeCut, float], Term] = {}

    def cut(self, place: object) -> _Cut:
        """The one cut at a query's place, named when it is first met."""
        named = {"top": self.profile.depth, "bottom": 0.0, "centroid": self.centroid.value, **self.section.cuts}
        own = named[place] if isinstance(place, str) else place
        assert isinstance(own, float | FlangeCut)
        if own not in self.cuts:
            height = self.centroid if place == "centroid" else given("y", own) if isinstance(own, float) else ZERO
            self.cuts[own] = _Cut(*self._words(own, place == "centroid"), own, height)
        return self.cuts[own]

    def _words(self, place: float | FlangeCut, is_axis: bool) -> tuple[str, str]:
        name = next((name for name, other in self.section.cuts.items() if other == place), "")
        if is_axis or name or isinstance(place, FlangeCut):
            return ("NA", "the neutral axis") if is_axis else (name, f"the cut {name}")
        height = self.work.amount(place, LENGTH)
        is_joint = any(abs(low - place) < self.profile.slack for low, _ in self.profile.bands[1:])
        if is_joint and all(cut.name != "j" for cut in self.cuts.values()):
            return "j", f"the joint at a height of {height}"
        return str(len(self.cuts) + 1), f"a height of {height}"

    def _piece(self, index: int, cut: _Cut, way: int) -> tuple[Term, Term] | None:
        """The area of a shape that lies beyond a level cut, upward if `way` is 1, and its arm about the centroid."""
        shape, level, slack = self.profile.shapes[index], cut.height.value, self.profile.slack
        near, far = shape.upward[::way]
        if (far - level) * way < slack:
            return None
        if (near - level) * way > -slack:
            centre = self.properties.centres(1)[index]
            height = given("y", centre.value) if shape.form == "rectangle" else centre
            return area_of(shape), _apart(height, self.centroid, way)
        if shape.form == "rectangle" and cut.height is self.centroid:
            depth = _apart(given("y", far) if far else ZERO, self.centroid, way)
            return given("b", shape.b) * depth, depth / 2
        if shape.form == "rectangle":
            area = given("b", shape.b) * given("h", abs(far - level))
            return area, _apart(given("y", (far + level) / 2), self.centroid, way)
        if shape.kind != "circle" or max(abs(shape.y - level), abs(self.centroid.value - level)) > slack:
            raise Unsuited(f"This method cannot cut the {shape.kind} at that height.", "Cut a circle at its centre.")
        radius = given("r", shape.radius)
        return PI * radius**2 / 2, 4 * radius / (3 * PI)

    def _beyond(self, cut: _Cut, way: int) -> list[_Piece]:
        shapes, ratios = self.profile.shapes, self.properties.ratios
        found = ((shape, self._piece(index, cut, way)) for index, shape in enumerate(shapes))
        return [_Piece(s, ratios[s.material] * own[0] * s.sign, own[1]) for s, own in found if own]

    def _level(self, cut: _Cut) -> tuple[Term, bool]:
        sides = {way: self._beyond(cut, way) for way in (1, -1)}
        outward = 1 if cut.height.value >= self.centroid.value else -1
        way = outward if cut.height is not self.centroid else min(sides, key=lambda way: len(sides[way]))
        pieces = sides[way]
        term = first = _first_moment(pieces)
        if pieces:
            share = total(self.properties.areas) / total(piece.area for piece in pieces)
            term = term.slipping(slips.WHOLE_SECTION, share * first)
        if pieces and cut.height is not self.centroid and self.profile.is_rectangular:
            axis = self._beyond(_Cut("", "", self.centroid.value, self.centroid), way)
            shift = total(piece.area for piece in pieces) * _apart(cut.height, self.centroid, way)
            term = term.slipping(slips.AT_AXIS, _first_moment(axis)).slipping(slips.ARM_TO_CUT, first - shift)
        flanges = [piece for piece in pieces if "flange" in piece.shape.name]
        if 0 < len(flanges) < len(pieces):
            term = term.slipping(slips.WEB_LEFT_OUT, _first_moment(flanges))
        purpose = (
            f"Take the area {'above' if way > 0 else 'below'} {cut.where}. Multiply each piece of it by the distance "
            f"$d$ from its own centroid to the neutral axis."
        ) + " A hole is negative." * any(piece.shape.is_hole for piece in pieces)
        step = self.work.step(f"Q_{cut.name}", FIRST_MOMENT, purpose, term, r"Q = \sum A\,d")
        if pieces and not self._is_checked and not (self.properties.is_even(1) and cut.height is self.centroid):
            self._is_checked = True
            self.work.at_end(lambda: self._check(cut, step, _first_moment(sides[-way]), way))
        return step, way > 0

    def _check(self, cut: _Cut, step: Term, other: Term, way: int) -> None:
        purpose = f"Find $Q$ again, from the area {'below' if way > 0 else 'above'} {cut.where}."
        again = self.work.step(f"Q′_{cut.name}", FIRST_MOMENT, purpose, other, r"Q' = \sum A\,d")
        self.work.check(
            "The whole section has no first moment about its centroid, so the two must agree.",
            r"\Delta Q",
            step - again,
        )

    def _flange(self, cut: _Cut, place: FlangeCut) -> tuple[Term, bool]:
        ratio = self.properties.ratios[self.profile.crossing(sum(place.band) / 2)[0].material]
        length, thickness = given("s", place.length), given("t", place.thickness)
        left, right = self.profile.spans(sum(place.band) / 2)[0]
        length = length.slipping(slips.WHOLE_FLANGE, right - left)
        length = length if place.is_from_tip else length.slipping(slips.FROM_EDGE, place.x - left)
        arm = _apart(given("y", sum(place.band) / 2), self.centroid, 1 if place.is_top else -1)
        start = "at the flange's tip" if place.is_from_tip else "on the axis of symmetry"
        purpose = (
            f"The flow is zero {start}. Take the length $s$ of flange from there to {cut.where}, with its middle $y$ "
            "above the foot."
        )
        return self.work.step(f"Q_{cut.name}", FIRST_MOMENT, purpose, ratio * length * thickness * arm), place.is_top

    def moment(self, cut: _Cut) -> Term:
        if cut.place not in self.moments:
            place = cut.place
            self.moments[place] = self._flange(cut, place) if isinstance(place, FlangeCut) else self._level(cut)
        return self.moments[cut.place][0]

    def flow(self, cut: _Cut) -> Term:
        if cut.place not in self.flows:
            term, purpose = self.force * self.moment(cut) / self.inertia, f"Find the shear flow across {cut.where}."
            self.flows[cut.place] = self.work.step(f"q_{cut.name}", INTENSITY, purpose, term, also="N/mm")
        return self.flows[cut.place]

    def _walls(self, cut: _Cut, side: object) -> list[float]:
        if isinstance(cut.place, FlangeCut):
            return [cut.place.thickness]
        spans = self.profile.spans(cut.place, -1 if side == "below" else 1)
        return [right - left for left, right in spans or ([] if side else self.profile.spans(cut.place, -1))]

    def web_flow(self, cut: _Cut, side: object) -> Term:
        if len(self._walls(cut, side)) < 2:
            return self.flow(cut)
        term = self.force * self.moment(cut) / (2 * self.inertia).slipping(slips.ONE_WEB, self.inertia)
        purpose = f"The two webs share the flow across {cut.where}. Find it in each."
        return self.work.step(self.work.unique(f"q_w{cut.name}"), INTENSITY, purpose, term, also="N/mm")

    def stress(self, cut: _Cut, side: object = None) -> Term:
        work, walls = self.work, self._walls(cut, side)
        if not walls:
            work.say(f"There is no material at {cut.where}.")
            return ZERO
        if (cut.place, sum(walls)) in self.stresses:
            return self.stresses[cut.place, sum(walls)]
        breadth = given("t" if isinstance(cut.place, FlangeCut) else "b", sum(walls))
        if sum(walls) < self.profile.width - self.profile.slack:
            breadth = breadth.slipping(slips.WRONG_WIDTH, self.profile.width)
        if len(walls) == 2:
            breadth = breadth.slipping(slips.ONE_WEB, walls[0])
        whole = self.force * self.moment(cut) / (self.inertia * breadth)
        term = self.flows[cut.place] / breadth if cut.place in self.flows else whole
        where = f"just {side} {cut.where}" if side else f"at {cut.where}"
        through = "both webs" if len(walls) == 2 else "the material that is cut"
        purpose = f"Find the shear stress {where}, over the thickness of {through}."
        term = term.slipping(slips.AVERAGE, self.force / total(self.properties.areas))
        step = stress_step(work, work.unique(f"tau_{cut.name}"), purpose, term)
        self.stresses[cut.place, sum(walls)] = step
        return step

    def value(self, level: float) -> float:
        """The flow across a level, for a diagram or to tell where the stress peaks."""
        first = 0.0
        for shape in self.profile.shapes:
            low, high = (max(edge, level) - self.centroid.value for edge in shape.upward)
            if shape.form == "rectangle":
                own = shape.b * (high**2 - low**2) / 2
            elif shape.kind == "circle" and abs(shape.y - self.centroid.value) < self.profile.slack:
                own = 2 / 3 * max(shape.radius**2 - low**2, 0.0) ** 1.5
            else:
                raise Unsuited("This method is for rectangles, and circles on the neutral axis.", "Remove method:.")
            first += own * shape.sign * self.properties.ratios[shape.material].value
        return max(self.force.value * first / self.inertia.value, 0.0)

    def ordinate(self, level: float, side: int, is_flow: bool = False) -> float:
        spans = self.profile.spans(level, side)
        share = len(spans) if is_flow else sum(right - left for left, right in spans)
        return self.value(level) / share if share > 1e3 * self.profile.slack else 0.0

    def peak(self) -> Term:
        if not self.profile.is_rectangular and any(shape.kind != "circle" for shape in self.profile.shapes):
            raise Unsuited("This method finds the peak only in rectangles, circles and tubes.", "Ask at a level.")
        ends = [(level, side) for band in self.profile.bands for level, side in zip(band, (1, -1), strict=True)]
        level, side = max([(self.centroid.value, 1), *ends], key=lambda end: round(self.ordinate(*end), 9))
        if level == self.centroid.value:
            self.work.say(
                "$Q$ is greatest at the neutral axis, and no level is narrow enough to have a greater stress."
            )
            return self.stress(self.cut("centroid"))
        self.work.say("The neutral axis lies in a wide part, so the stress is greatest where the narrow part meets it.")
        return self.stress(self.cut(level), "above" if side > 0 else "below")

    def spacing(self) -> Term:
        assert self.section.fasteners
        rows, flow = self.section.fasteners.rows, self.flow(self.cut(self.section.fasteners.level))
        strength = given("F", self.section.fasteners.strength)
        strength = given("m", rows) * strength if rows > 1 else strength
        each = f"The $m$ = {rows} fasteners side by side carry" if rows > 1 else "Each fastener carries"
        purpose = f"{each} the flow over one spacing, and {'each ' * (rows > 1)}may carry $F$."
        return self.work.step("s", LENGTH, purpose, (strength / flow).slipping(slips.INVERTED, flow / strength))

    def answer(self, wanted: Wanted) -> Term:
        if not wanted.arguments:
            return self.spacing() if wanted.function == "fastener_spacing" else self.peak()
        cut, side = self.cut(wanted.arguments[0]), wanted.arguments[1] if wanted.arguments[1:] else None
        if wanted.function in ("Q", "shear_flow"):
            return self.moment(cut) if wanted.function == "Q" else self.flow(cut)
        return self.web_flow(cut, side) if wanted.function == "web_flow" else self.stress(cut, side)
