"""Loads on beams and columns, from the areas that reach half-way to their neighbours."""

from functools import cache, cached_property

from ....notation.units import FORCE, INTENSITY, LENGTH, STRESS
from ...subjects.statics.floor import AREA, Floor
from ..terms import Slip, Term, given, total
from ..working import Working
from .sketches import Tributary

_WHOLE_PANELS = Slip(
    "whole-panels-on-beam", "It looks as if you gave the beam the whole of each panel beside it. It takes half of each."
)
_BAYS = Slip(
    "bay-for-beam-spacing",
    "It looks as if you went half-way to the next line of columns. The slab spans only to the next beam.",
)
_ONE_SIDE = Slip(
    "one-spacing-for-both-sides",
    "It looks as if you used one spacing. The panels on the two sides of this beam differ.",
)
_WHOLE_BAYS = Slip(
    "whole-bays-on-column",
    "It looks as if you gave the column whole bays. It takes half-way to each of its neighbours.",
)
_BEAM_ONLY = Slip(
    "girder-load-left-out",
    "It looks as if you counted only the beams that meet the column. The girders bring it the load of the other beams.",
)


def _beside(spans: tuple[float, ...], line: int) -> list[int]:
    """The bays on either side of a grid line."""
    return [bay for bay in (line - 1, line) if 0 <= bay < len(spans)]


class _Takedown:
    def __init__(self, work: Working) -> None:
        self.work, self.floor = work, work.subject(Floor, "a floor")
        self.letters = list(self.floor.letters)
        self.spacing, self.width, self.area = cache(self._spacing), cache(self._width), cache(self._area)

    @cached_property
    def dead(self) -> Term:
        floor = self.floor
        if not floor.thickness:
            return given("g", floor.dead)
        term = given("gamma", floor.weight) * given("t", floor.thickness) + given("g_0", floor.dead)
        purpose = (
            r"The dead load on a unit area is the slab, $t$ thick with unit weight $\gamma$, and the finishes $g_0$."
        )
        return self.work.step("g", STRESS, purpose, term, also="kPa")

    def pressure(self, function: str) -> Term:
        return self.dead if "dead" in function else given("q", self.floor.live)

    def _bay(self, bay: int) -> Term:
        return given(f"L_{''.join(self.letters[bay : bay + 2])}", self.floor.x[bay])

    def _spacing(self, bay: int) -> Term:
        name, count = "".join(self.letters[bay : bay + 2]), self.floor.panels[bay]
        return self.work.step(
            f"s_{name}", LENGTH, f"Find the spacing of the beams in bay {name}.", self._bay(bay) / count
        )

    def _width(self, name: str) -> Term:
        floor, work, line = self.floor, self.work, self.letters.index(name[0])
        work.heading(f"A beam {'on line' if len(name) == 1 else 'inside bay'} {name}")
        bays = _beside(floor.x, line) if len(name) == 1 else [line, line]
        spacings = [self.spacing(bay) for bay in bays]
        term = (total(spacings) / 2).slipping(_WHOLE_PANELS, total(spacings))
        term = term.slipping(_BAYS, total(map(self._bay, bays)) / 2)
        term = term.slipping(_ONE_SIDE, spacings[0]) if len(set(bays)) == 2 else term
        purpose = "The slab spans between beams, so the beam takes half of each panel beside it."
        width, x = work.step("b", LENGTH, purpose, term), floor.beam_at(name)
        left = x - spacings[0].value / 2 * (name != "A")
        work.draw(Tributary("The beam's strip", floor, ((left, 0.0), (left + width.value, floor.y[0]))))
        return width

    def beam(self, function: str, name: str) -> Term:
        width, kind = self.width(name), function.removeprefix("beam_")
        purpose = f"Multiply the {kind} load on a unit area by that width."
        return self.work.step(f"w_{kind}", INTENSITY, purpose, self.pressure(function) * width)

    def _reach(self, name: str) -> Term:
        return total(
            given(f"L_{bay + 1}{bay + 2}", self.floor.y[bay]) for bay in _beside(self.floor.y, int(name[1]) - 1)
        )

    def _area(self, name: str) -> Term:
        floor, work, line = self.floor, self.work, self.letters.index(name[0])
        work.heading(f"Column {name}")
        bays = _beside(floor.x, line)
        across, reach = total(map(self._bay, bays)), self._reach(name)
        term = ((across / 2) * (reach / 2)).slipping(_WHOLE_BAYS, across * reach)
        term = term.slipping(_BEAM_ONLY, sum(floor.x[bay] / floor.panels[bay] for bay in bays) / 2 * reach / 2)
        area = work.step("A", AREA, "On each floor, the column's area reaches half-way to its neighbours.", term)
        x = floor.letters[name[0]] - (floor.x[line - 1] / 2 if line else 0.0)
        y = floor.numbers[name[1]] - (floor.y[int(name[1]) - 2] / 2 if name[1] != "1" else 0.0)
        work.draw(Tributary("The column's area", floor, ((x, y), (x + across.value / 2, y + reach.value / 2))))
        work.at_end(lambda: self._check(name, area))
        return area

    def _check(self, name: str, area: Term) -> None:
        bays = _beside(self.floor.x, self.letters.index(name[0]))
        spacings = [(self.floor.panels[bay], self.spacing(bay)) for bay in bays]
        strips = total([*(s / 2 for _, s in spacings), *((count - 1) * s / 2 for count, s in spacings if count > 1)])
        purpose = (
            "Follow the load instead. The column takes the strip of the beams on its own line and, through the "
            "girders, "
            "half the strips of those inside the bays beside it. That must be the same area."
        )
        self.work.check(purpose, r"\Delta A", strips * self._reach(name) / 2 - area)

    def column(self, function: str, name: str) -> Term:
        area, kind, floors = self.area(name), function.removeprefix("column_"), self.floor.floors
        term = self.pressure(function) * area
        purpose = f"Multiply the {kind} load on a unit area by that area" + (
            ", and by the $n$ floors." if floors > 1 else "."
        )
        return self.work.step(f"P_{kind}", FORCE, purpose, given("n", floors) * term if floors > 1 else term)


def solve(work: Working) -> None:
    takedown = _Takedown(work)
    work.hint("Each member takes the load on the floor that is nearer to it than to the next member of its kind.")
    work.hint(
        "A beam takes a strip reaching half-way to the next beams. A column takes a quarter of each bay around it."
    )
    for wanted in work.open("dead_load"):
        work.answer(wanted, takedown.dead)
    for wanted in work.open("beam_width", "beam_dead", "beam_live", "column_area", "column_dead", "column_live"):
        function, name = wanted.function, str(wanted.arguments[0])
        if function in ("beam_width", "column_area"):
            work.answer(wanted, (takedown.width if function == "beam_width" else takedown.area)(name))
        else:
            work.answer(wanted, (takedown.beam if function.startswith("beam") else takedown.column)(function, name))
