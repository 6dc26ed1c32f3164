"""`cable:`, a cable that carries its loads alone: its queries, and the mistakes that change it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from ....notation.caching import cached_property
from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.printing import to_text
from ....notation.units import FORCE, LENGTH, MOMENT, Dimension
from ...asking import Answer, Query, Undefined, rows
from ...describing import Amounts
from ...fields import known
from ..subject import Changed, Probe, Source, Subject
from .model import Cable, Closure
from .reading import read_cable
from .shape import Shape, hang

TOWER_QUERIES: tuple[str, ...] = ("backstay", "tower_down", "tower_across", "tower_moment")


@dataclass(frozen=True)
class Hanging(Subject):
    cable: Cable

    drawer = "cables.cable.draw_cable"

    @cached_property
    def shape(self) -> Shape:
        return hang(self.cable)

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        if source.solution is not None:
            raise entry.error("A cable is a model by itself.", "Remove the structure, or use bars for a straight tie.")
        cable = read_cable(entry, source.reader())
        # A bare cable is light or heavy by the weight of one unit of its length.
        reader = source.reader_for(0.0 if cable.loads or cable.uniform else cable.weight)
        return cls(cable if reader.units == source.page else read_cable(entry, reader), units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return QUERIES

    def usual_queries(self) -> list[str]:
        queries = ["H()", "Ry(A)", "Ry(B)", "Tmax()", "cable_length()", "dip()"]
        queries += [f"sag({place.name})" for place in self.cable.places]
        return queries + [f"{name}({at})" for at in self.cable.towers for name in TOWER_QUERIES]

    def largest(self, dimension: Dimension) -> float:
        shape = self.shape
        tension, height = _greatest_tension(shape), max((t.height for t in self.cable.towers.values()), default=0.0)
        depth = max(abs(self.cable.rise), -shape.lowest.y)
        return {FORCE: tension, LENGTH: depth, MOMENT: tension * height}.get(dimension, 0.0)

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        cable, closure = self.cable, self.cable.closure

        def changed(name: str, feedback: str, about: str = "", **fields: Any) -> Changed:
            return Changed(name, f"It looks as if {feedback}", replace(self, cable=replace(cable, **fields)), about)

        for load in cable.loads if 1 < len(cable.loads) + bool(cable.uniform + cable.weight) <= 4 else ():
            places = tuple(replace(place, load=0.0) if place is load else place for place in cable.places)
            feedback = f"you left out the {amounts.amount(load.load, FORCE)} load at {load.name}."
            yield changed("load-left-out", feedback, load.name, places=places)
        if cable.rise:
            feedback = "you took the supports to be level. The horizontal pull at one has a moment about the other."
            yield changed("supports-taken-as-level", feedback, rise=0.0)
        if cable.rise and closure.kind in ("sag", "depth"):
            feedback = "you mixed up the depth below A and the sag below the chord AB. The beam analogy uses the sag."
            other = Closure("depth" if closure.kind == "sag" else "sag", closure.value, closure.at)
            yield changed("sag-from-wrong-line", feedback, closure=other)
        if cable.weight:
            feedback = "you took the cable as a parabola. Its weight is per length of cable, so it hangs as a catenary."
            yield changed("parabola-for-catenary", feedback, weight=0.0, uniform=cable.uniform + cable.weight)
        for name, tower in cable.towers.items():
            feedback = (
                f"you mixed up the two kinds of tower top at {name}. Over a pulley the two tensions are equal; at a "
                "saddle on rollers their horizontal components are."
            )
            other = replace(tower, top="saddle" if tower.top == "pulley" else "pulley")
            yield changed("pulley-and-saddle-swapped", feedback, name, towers={**cable.towers, name: other})
            feedback = f"you swapped sine and cosine for the backstay at {name}. Its angle is to the horizontal."
            other = replace(tower, backstay=90 - tower.backstay)
            yield changed("sine-for-cosine", feedback, name, towers={**cable.towers, name: other})


Asking = Probe[Hanging]


def _greatest_tension(shape: Shape) -> float:
    return max(shape.tension(shape.at(0.0)), shape.tension(shape.end))


def _upward(shape: Shape, support: str) -> float:
    return shape.H * (-shape.slope if support == "A" else shape.end.slope)


def _reaction(asking: Asking) -> Answer:
    support = known(asking.name(), ("A", "B"), "support")
    return (support,), _upward(asking.subject.shape, support)


def _tension(asking: Asking) -> Answer:
    cable, shape, name = asking.subject.cable, asking.subject.shape, asking.name()
    xs, loaded = cable.xs, [place.name for place in cable.loads]
    if len(name) == 2 and set(name) <= xs.keys() and name[0] != name[1]:
        first, second = sorted(name, key=xs.__getitem__)
        if cable.uniform or cable.weight or any(xs[first] < place.x < xs[second] for place in cable.loads):
            raise KingpostError(f"The tension varies along {name}.", f"Name a point, as in T({first}, after).")
        return (first, "after"), shape.tension(shape.at(xs[first], "after"))
    x, side = xs[known(name, xs, "point")], asking.side()
    if side is None and name in loaded:
        raise KingpostError(
            f"'{to_text(asking.call)}' is at a load, where the tension has two values.",
            f"Add before or after, as in T({name}, before).",
        )
    return (name, *([side] if side else [])), shape.tension(shape.at(x, side or "before"))


def _drop(asking: Asking) -> Answer:
    cable = asking.subject.cable
    name = known(asking.name(), cable.xs, "point")
    x = cable.xs[name]
    drop = (cable.chord(x) if asking.function == "sag" else 0.0) - asking.subject.shape.at(x).y
    return (name,), drop if abs(drop) > 1e-10 * cable.span else 0.0


def _lowest_at(asking: Asking) -> Answer:
    cable, shape = asking.subject.cable, asking.subject.shape
    slopes = [shape.at(x, "after").slope for x in (0.0, *(place.x for place in cable.loads))]
    if not (cable.uniform or cable.weight) and min(map(abs, slopes)) < 1e-9:
        raise Undefined("The cable is level at its lowest, so that has no one place.", "Change the loads.")
    return (), shape.lowest.x


def _parabola_error(asking: Asking) -> Answer:
    cable, shape = asking.subject.cable, asking.subject.shape
    if not cable.weight:
        raise KingpostError("Only a cable with weight differs from a parabola.", "Give it a weight.")
    dip = Closure("dip", -shape.lowest.y)
    parabola = hang(replace(cable, closure=dip, weight=0.0, uniform=cable.uniform + cable.weight))
    return (), parabola.H - shape.H


def _at_tower(asking: Asking) -> Answer:
    cable, shape = asking.subject.cable, asking.subject.shape
    name = known(asking.name(), cable.towers, "tower")
    tower, down = cable.towers[name], _upward(shape, name)
    across, up = math.cos(math.radians(tower.backstay)), math.sin(math.radians(tower.backstay))
    stay = math.hypot(shape.H, down) if tower.top == "pulley" else shape.H / across
    side = shape.H - stay * across if tower.top == "pulley" else 0.0
    values = (stay, down + stay * up, side, abs(side) * tower.height)
    return (name,), values[TOWER_QUERIES.index(asking.function)]


def _whole(asking: Asking) -> Answer:
    shape = asking.subject.shape
    values = {"H": shape.H, "Tmax": _greatest_tension(shape), "dip": 0.0 - shape.lowest.y}
    return (), values.get(asking.function, shape.end.length)


QUERIES: dict[str, Query[Asking]] = (
    rows("H Tmax", Query(_whole, FORCE, "@()"), "size")
    | rows("T", Query(_tension, FORCE, "@(A), @(CD) or @(C, before)"), "size")
    | rows("Ry", Query(_reaction, FORCE, "@(A)"), "vertical")
    | rows("sag depth", Query(_drop, LENGTH, "@(C)", note="Downward is positive."))
    | rows("dip cable_length", Query(_whole, LENGTH, "@()"))
    | rows("lowest_at", Query(_lowest_at, LENGTH, "@()"))
    | rows("parabola_error", Query(_parabola_error, FORCE, "@()"))
    | rows("backstay tower_down", Query(_at_tower, FORCE, "@(A)"), "size")
    | rows("tower_across", Query(_at_tower, FORCE, "@(A)", note="Toward the main span is positive."))
    | rows("tower_moment", Query(_at_tower, MOMENT, "@(A)"), "size")
)
