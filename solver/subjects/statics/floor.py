"""A floor of one-way slabs on beams, girders and columns. Loads are followed down it by the lever rule."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from string import ascii_uppercase
from typing import Any, Self

from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.units import FORCE, INTENSITY, LENGTH, STRESS, Dimension
from ...asking import Answer, Query, rows
from ...describing import Amounts
from ...fields import known
from ..subject import Changed, Probe, Source, Subject
from .water import UNIT_WEIGHT

AREA = Dimension(length=2)
_KEYS = ("x", "y", "panels", "slab", "dead", "live", "floors")


@dataclass(frozen=True)
class Floor(Subject):
    """Grid lines A, B, ... are `x` apart, and 1, 2, ... are `y` apart, with a column where they cross.

    Beams run along y and cut each bay into its number of equal `panels`. Girders run along x. All spans are simple.
    `dead` is beyond the weight of the slab, and a column carries this many `floors`.
    """

    x: tuple[float, ...]
    y: tuple[float, ...]
    panels: tuple[int, ...]
    dead: float
    live: float
    thickness: float = 0.0
    weight: float = 0.0
    floors: int = 1

    drawer = "statics.floor.draw"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        given, reader = entry.mapping(_KEYS, required=("x", "y", "panels", "dead", "live")), source.reader()
        x, y = (tuple(reader.positive(item, LENGTH) for item in given[key].items()) for key in "xy")
        panels = tuple(reader.whole(item, 1, 6) for item in given["panels"].items())
        if not (1 <= len(x) <= 5 and 1 <= len(y) <= 5 and len(panels) in (1, len(x))):
            raise entry.error("The grid cannot be read.", "Give 1 to 5 bays each way, and panels for each bay of x.")
        dead, live = (reader.positive(given[key], STRESS) for key in ("dead", "live"))
        floors = reader.whole(given["floors"], 1, 200) if "floors" in given else 1
        floor = cls(x, y, panels * (len(x) // len(panels)), dead, live, floors=floors, units=source.page)
        if "slab" not in given:
            return floor
        slab = given["slab"].mapping(("thickness", "weight"), required=("thickness", "weight"))
        thickness, weight = reader.positive(slab["thickness"], LENGTH), reader.positive(slab["weight"], UNIT_WEIGHT)
        return replace(floor, thickness=thickness, weight=weight)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return _QUERIES

    def usual_queries(self) -> list[str]:
        return [f"column_{kind}({name})" for name in self.columns for kind in ("dead", "live")]

    @property
    def letters(self) -> dict[str, float]:
        return dict(zip(ascii_uppercase, accumulate(self.x, initial=0.0), strict=False))

    @property
    def numbers(self) -> dict[str, float]:
        return {str(index): y for index, y in enumerate(accumulate(self.y, initial=0.0), 1)}

    @property
    def columns(self) -> list[str]:
        return [letter + number for letter in self.letters for number in self.numbers]

    @property
    def beams(self) -> list[float]:
        """The x of each line of beams."""
        bays = zip(self.letters.values(), self.x, self.panels, strict=False)
        return [start + bay * index / count for start, bay, count in bays for index in range(count)] + [sum(self.x)]

    def beam_at(self, name: str) -> float:
        """The beams on a grid line, such as B, or the first of those inside a bay, such as AB."""
        bays = zip(pairwise(self.letters), self.x, self.panels, strict=True)
        places = self.letters | {a + b: self.letters[a] + bay / count for (a, b), bay, count in bays if count > 1}
        return places[known(name, places, "line of beams")]

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        if self.thickness:
            feedback = (
                "It looks as if you left out the slab's own weight, which is its thickness times its unit weight."
            )
            yield Changed("slab-left-out", feedback, replace(self, thickness=0.0))
        if self.floors > 1:
            feedback = f"It looks as if you counted one floor. The column carries {self.floors}."
            yield Changed("one-floor-only", feedback, replace(self, floors=1))


def _by_levers(loads: list[tuple[float, float]], props: list[float]) -> list[float]:
    """What each prop takes of loads, given as (place, size), on simple spans between them."""
    taken = [0.0] * len(props)
    for place, size in loads:
        index = min(sum(prop <= place for prop in props), len(props) - 1)
        share = (place - props[index - 1]) / (props[index] - props[index - 1])
        taken[index - 1], taken[index] = taken[index - 1] + size * (1 - share), taken[index] + size * share
    return taken


def _from_spans(props: list[float]) -> list[float]:
    return _by_levers([((a + b) / 2, b - a) for a, b in pairwise(props)], props)


def _pressure(floor: Floor, function: str) -> float:
    dead = floor.dead + floor.thickness * floor.weight
    return dead if "dead" in function else floor.live if "live" in function else 1.0


def _dead_load(probe: Probe[Floor]) -> Answer:
    return (), _pressure(probe.subject, probe.function)


def _beam(probe: Probe[Floor]) -> Answer:
    floor, name = probe.subject, probe.name()
    place, beams = floor.beam_at(name), floor.beams
    index = min(range(len(beams)), key=lambda index: abs(beams[index] - place))
    return (name,), _from_spans(beams)[index] * _pressure(floor, probe.function)


def _column(probe: Probe[Floor]) -> Answer:
    floor, name = probe.subject, probe.name()
    if name not in floor.columns:
        raise KingpostError(f"There is no column '{name}'.", "Name it by its grid lines, as in B2.")
    reach = _from_spans(list(floor.numbers.values()))[int(name[1]) - 1]
    on_girder = [(x, width * reach) for x, width in zip(floor.beams, _from_spans(floor.beams), strict=True)]
    area = _by_levers(on_girder, list(floor.letters.values()))[list(floor.letters).index(name[0])]
    return (name,), area if probe.function == "column_area" else area * floor.floors * _pressure(floor, probe.function)


_QUERIES = (
    rows("dead_load", Query(_dead_load, STRESS, "@()", unit="kPa"))
    | rows("beam_width", Query(_beam, LENGTH, "@(B) or @(AB)"))
    | rows("beam_dead beam_live", Query(_beam, INTENSITY, "@(B) or @(AB)"), "size")
    | rows("column_area", Query(_column, AREA, "@(B2)"))
    | rows("column_dead column_live", Query(_column, FORCE, "@(B2)"), "size")
)
