"""The loads that a deck carries, and one placing of them. Every load is positive downward."""

from dataclasses import dataclass
from itertools import accumulate

from ....notation.documents import Entry
from ....notation.units import FORCE, INTENSITY, LENGTH
from ...fields import Reader
from ...limits import MOST_AXLES

KEYS = ("dead", "point", "uniform", "length", "axles", "spacing", "facing")


@dataclass(frozen=True)
class Traffic:
    """`dead` covers the whole deck. `uniform` is one piece of `length`, or with no length covers any parts."""

    dead: float = 0.0
    point: float = 0.0
    uniform: float = 0.0
    length: float = 0.0
    axles: tuple[float, ...] = ()
    spacing: tuple[float, ...] = ()
    turns: bool = True

    @property
    def offsets(self) -> tuple[float, ...]:
        """Each axle's distance from the first."""
        return (0.0, *accumulate(self.spacing))[: len(self.axles)]

    @property
    def facings(self) -> tuple[int, ...]:
        """1 has the axles from left to right as they are listed, and -1 has them turned round."""
        is_symmetric = self.axles == self.axles[::-1] and self.spacing == self.spacing[::-1]
        return (1, -1) if self.turns and not is_symmetric else (1,)

    @property
    def live_loads(self) -> int:
        return sum(map(bool, (self.point, self.uniform, self.axles)))

    def train_at(self, first: float, facing: int) -> tuple[float, ...]:
        return tuple(first + facing * offset for offset in self.offsets)


@dataclass(frozen=True)
class Placing:
    """The x of the point load and of each axle, and the lengths under the spread load. Some may be off the deck."""

    value: float = 0.0
    point: float | None = None
    axles: tuple[float, ...] = ()
    covered: tuple[tuple[float, float], ...] = ()

    def __add__(self, other: "Placing") -> "Placing":
        point = other.point if self.point is None else self.point
        return Placing(self.value + other.value, point, self.axles or other.axles, self.covered or other.covered)


def read_traffic(entry: Entry, reader: Reader) -> Traffic:
    """From those of the entry's keys that are in `KEYS`."""
    fields, nothing = entry.mapping(), Entry(None)
    dimensions = {"dead": INTENSITY, "point": FORCE, "uniform": INTENSITY, "length": LENGTH}
    sizes = {key: reader.positive(fields[key], own) for key, own in dimensions.items() if key in fields}
    axles = tuple(reader.positive(item, FORCE) for item in fields.get("axles", nothing).items())
    spacing = tuple(reader.positive(item, LENGTH) for item in fields.get("spacing", nothing).items())
    for key, needs in (("length", "uniform"), ("spacing", "axles"), ("facing", "axles")):
        if key in fields and needs not in fields:
            raise fields[key].error(f"'{key}' goes with '{needs}', which is not given.", f"Add {needs}, or remove it.")
    if "axles" in fields and not 2 <= len(axles) <= MOST_AXLES:
        raise fields["axles"].error(f"A train has from 2 to {MOST_AXLES} axles.", "For one load, write point: 100.")
    if axles and len(spacing) != len(axles) - 1:
        raise fields.get("spacing", fields["axles"]).error(
            f"{len(axles)} axles have {len(axles) - 1} gaps, but spacing gives {len(spacing)}.",
            "List the distance from each axle to the next under spacing.",
        )
    facing = fields.get("facing")
    turns = facing is None or reader.one_of(facing, ("either", "as-drawn")) == "either"
    return Traffic(**sizes, axles=axles, spacing=spacing, turns=turns)
