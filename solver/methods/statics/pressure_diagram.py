"""The thrust of still water and its centre of pressure, from the pressure diagram."""

from functools import cached_property

from ....notation.tree import Name
from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT, STRESS
from ...subjects.statics.water import Water
from ..calculation import Wanted
from ..sketches import Arrow
from ..terms import PI, ZERO, Slip, Term, atan, given, sqrt, total
from ..working import Working
from .sketches import Pressures

_AT_CENTROID = Slip(
    "pressure-centre-at-centroid",
    "It looks as if you put the thrust half-way down the face. The pressure grows with depth, so it acts lower, at "
    "the centroid of the pressure diagram.",
)
_AT_THIRD = Slip(
    "trapezoid-as-triangle",
    "It looks as if you put the whole thrust a third of the way up. That holds only for a face that reaches the "
    "surface: here the pressure diagram is a trapezoid.",
)
_UPPER_THIRD = Slip(
    "triangle-wrong-third", "It looks as if you put the triangle's force a third of the way down, not up."
)
_NOT_HALVED = Slip(
    "greatest-pressure-everywhere",
    "It looks as if you used the pressure at the foot over the whole face. Use the mean.",
)
_HEIGHT_FOR_LENGTH = Slip(
    "height-for-length",
    "It looks as if you used the height of the face for its length. The water presses on the slope.",
)
_OTHER_PIECE = Slip(
    "water-on-wrong-side-of-arc",
    "It looks as if you took the area on the wrong side of the arc. Take the area between the face and the level of "
    "the surface, straight above it.",
)
_QUARTER_ONLY = Slip(
    "water-above-left-out",
    "It looks as if you stopped at the level of A. The column over the face runs up to the surface.",
)


class _Face:
    """A flat face is worked along its own length, and a curved one by its vertical projection."""

    def __init__(self, work: Working) -> None:
        self.work, self.water = work, work.subject(Water, "water against a face")
        water = self.water
        self.gamma, self.b, self.d = given("gamma", water.weight), given("b", water.width), given("d", water.depth)
        self.h = given("r" if water.curve else "h", water.height)
        self.run, self.is_sloping = given("a", abs(water.run)), bool(water.run and not water.curve)
        work.heading("The pressure diagram")
        top, height = (
            [self.d] if water.depth else [],
            f"${self.h.shown.name}$" if isinstance(self.h.shown, Name) else "",
        )
        purpose = r"Pressure is the unit weight $\gamma$ times the depth."
        self.top = work.step("p_A", STRESS, f"{purpose} A is $d$ deep.", self.gamma * self.d) if top else ZERO
        purpose = f"B is {height} lower." if top else f"{purpose} It is zero at A, and B is {height} deep."
        self.foot = work.step("p_B", STRESS, purpose, self.gamma * total([*top, self.h]))
        self.length = self.h
        if self.is_sloping:
            length = sqrt(self.h**2 + self.run**2)
            self.length = work.step("L", LENGTH, "Find the length of the face, which is $a$ across.", length)
        if water.curve:
            work.say(
                "The horizontal component is the thrust on the face's vertical projection: a flat wall of that height."
            )
        self._thrust()

    def _thrust(self) -> None:
        work, symbol = self.work, "H" if self.water.curve else "F"
        area = (self.length.slipping(_HEIGHT_FOR_LENGTH, self.h) if self.is_sloping else self.length) * self.b
        triangle = ((self.foot - self.top) * area / 2).slipping(_NOT_HALVED, (self.foot - self.top) * area)
        lower = (2 * self.h / 3).slipping(_AT_CENTROID, self.h / 2).slipping(_UPPER_THIRD, self.h / 3)
        if not self.water.depth:
            self.force = work.step(
                symbol, FORCE, "The diagram is a triangle. Multiply its area by the width $b$.", triangle
            )
            self.deep = work.step("y_P", LENGTH, "It acts at the triangle's centroid. Find that depth.", lower)
            return
        purpose = "Split the diagram into a rectangle and a triangle. Multiply the rectangle's area by the width $b$."
        first = work.step(f"{symbol}_1", FORCE, purpose, self.top * area)
        second = work.step(f"{symbol}_2", FORCE, "Do the same for the triangle.", triangle)
        self.force = work.step(symbol, FORCE, "Add them.", first + second)
        below = (first * (self.h / 2) + second * lower) / self.force
        purpose = (
            "The rectangle acts half-way down, and the triangle two thirds of the way. Find their resultant's depth."
        )
        self.deep = work.step("y_P", LENGTH, purpose, self.d + below.slipping(_AT_THIRD, 2 * self.h / 3))

    @cached_property
    def across(self) -> Term:
        if not self.is_sloping:
            return self.force
        purpose = "The thrust is square to the face. Find its horizontal component."
        return self.work.step("H", FORCE, purpose, self.force * self.h / self.length)

    @cached_property
    def vertical(self) -> Term:
        """Its size. It is downward if the run is positive."""
        work, water, way = self.work, self.water, "downward" if self.water.run > 0 else "upward"
        if not water.curve:
            purpose = f"Find the thrust's vertical component, which is {way}."
            return work.step("V", FORCE, purpose, self.force * self.run / self.length) if water.run else ZERO
        quarter = PI * self.h**2 / 4
        own, other = (quarter, self.h**2 - quarter)[:: 1 if water.centre_is_level_with_top else -1]
        above = [(self.h * self.d).slipping(_QUARTER_ONLY, 0)] if water.depth else []
        fills = "that stands on the face" if water.run > 0 else "that would fill the space over the face"
        shape = "a quarter circle" if water.centre_is_level_with_top else "a square less a quarter circle"
        purpose = (
            f"The vertical component is {way}, and equals the weight of the water {fills}, up to the surface. In "
            f"section that is {'a rectangle and ' * bool(above)}{shape}."
        )
        return work.step("V", FORCE, purpose, self.gamma * self.b * total([*above, own.slipping(_OTHER_PIECE, other)]))

    @cached_property
    def whole(self) -> Term:
        if not self.water.curve:
            return self.force
        return self.work.step("F", FORCE, "Combine the components.", sqrt(self.across**2 + self.vertical**2))

    def moment(self, end: str) -> Term:
        water, h, sense = self.water, self.h, "anticlockwise" if end == "A" else "clockwise"
        if water.curve:
            is_level = (end == "A") == water.centre_is_level_with_top
            purpose = (
                "All the pressure acts along radii, so the thrust passes through the centre of the arc. Put it there: "
                f"only its {'vertical' if is_level else 'horizontal'} component has a moment about {end}. "
                f"It is {sense}."
            )
            return self.work.step(f"M_{end}", MOMENT, purpose, (self.vertical if is_level else self.across) * h)
        top = [self.d] if water.depth else []
        drop = self.deep - total(top) if end == "A" else total([*top, h]) - self.deep
        arm = drop * self.length / h if self.is_sloping else drop
        purpose = f"Find the thrust's {sense} moment about {end}. Its lever arm runs along the face."
        return self.work.step(f"M_{end}", MOMENT, purpose, self.force * arm)

    def holding(self) -> Term:
        moment, purpose = self.moment(self.water.hinge), "The force $P$ must balance that moment."
        return self.work.step("P", FORCE, purpose, moment / self.length)

    def check(self) -> None:
        work, water, r, top = self.work, self.water, self.h, [self.d] if self.water.depth else []
        if not water.curve:
            purpose = "The thrust must also be the pressure at the middle of the face, times its area."
            work.check(purpose, r"\Delta F", self.gamma * total([*top, r / 2]) * self.length * self.b - self.force)
            return
        is_top = water.centre_is_level_with_top
        column = total([*(d * r**2 / 2 for d in top), r**3 / (3 if is_top else 6)])
        arm = self.deep - total(top) if is_top else total([*top, r]) - self.deep
        purpose = "About the centre of the arc, the moment of the water over the face must balance that of $H$."
        work.check(purpose, r"\Sigma M", self.gamma * self.b * column - self.across * arm)

    def draw(self) -> None:
        water, share = self.water, (self.deep.value - self.water.depth) / self.water.height
        place = (0.0 if water.curve else -water.run * share, -self.deep.value)
        way = (1.0, 0.0) if water.curve else (water.height, -water.run)
        self.work.draw(Pressures(water, (Arrow("H" if water.curve else "F", place, way, value=self.force.value),)))


def _say_sign(work: Working, wanted: Wanted) -> None:
    """The steps find sizes, and these two are asked for with their signs."""
    value, sense = work.answers[wanted].value, work.conventions.rotation
    if wanted.function == "thrust_y" and value < 0:
        work.say(f"With upward positive, that is {work.amount(value, FORCE, 4)}.")
    if wanted.function == "moment" and (own := value * work.conventions.sign("rotation")) < 0:
        work.say(f"With {sense} positive, that is {work.amount(own, MOMENT, 4)}.")


def solve(work: Working) -> None:
    work.hint("Pressure is the unit weight times the depth under the surface, and acts square to the face.")
    face = _Face(work)
    curved = " Find the horizontal component that way, and the vertical one as a weight of water." * bool(
        face.water.curve
    )
    work.hint(f"The thrust is the area of the pressure diagram times the width, and acts at its centroid.{curved}")
    face.draw()
    finders = {
        "thrust_x": lambda: face.across,
        "thrust_y": lambda: face.vertical * (-1 if face.water.run > 0 else 1),
        "thrust": lambda: face.whole,
        "thrust_depth": lambda: face.deep,
        "thrust_slope": lambda: work.step("theta", ANGLE, "Find its slope.", atan(face.vertical / face.across)),
        "holding": face.holding,
    }
    for wanted in work.open("pressure", "moment", *finders):
        end = "".join(map(str, wanted.arguments))
        if wanted.function == "pressure":
            work.answer(wanted, face.top if end == "A" else face.foot)
        else:
            work.answer(wanted, face.moment(end) * (1 if end == "A" else -1) if end else finders[wanted.function]())
        _say_sign(work, wanted)
    work.at_end(face.check)
