"""Still water against a flat or a quarter-circle face of a gate or a dam."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ....notation.caching import cached_property
from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, Dimension
from ...asking import Answer, Query, rows
from ...describing import Amounts
from ...fields import known
from ..subject import Changed, Probe, Source, Subject
from .sums import SHARES, WEIGHTS

UNIT_WEIGHT = Dimension(1, -3)
_KEYS = ("weight", "width", "depth", "height", "run", "curve", "hinge", "dam")


@dataclass(frozen=True)
class Water(Subject):
    """The water is on the left. The face's top, A, is `depth` under the surface, and its foot, B, `height` lower.

    B is `run` to the left of A, so the water lies on a face with a positive run, and under one with a negative run.
    A `curve` is 'hollow' or 'bulging', as the water meets it.
    """

    weight: float
    width: float
    depth: float
    height: float
    run: float = 0.0
    curve: str = ""
    hinge: str = ""
    is_dam: bool = False

    drawer = "statics.water.draw"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        given, reader = entry.mapping(_KEYS, required=("weight", "width", "height")), source.reader()
        width, height = (reader.positive(given[key], LENGTH) for key in ("width", "height"))
        depth, run = (reader.number(given[key], LENGTH) if key in given else 0.0 for key in ("depth", "run"))
        curve = reader.name(given["curve"], ("hollow", "bulging"), "curve") if "curve" in given else ""
        hinge = reader.name(given["hinge"], ("A", "B"), "end") if "hinge" in given else ""
        is_dam = "dam" in given and given["dam"].flag()
        if depth < 0:
            raise given["depth"].error("The depth is negative.", "Put A at the surface or under it.")
        if curve and not math.isclose(abs(run), height):
            raise entry.error("A curved face is a quarter of a circle.", "Make run the same size as height.")
        if is_dam and (depth or hinge or run < 0):
            raise entry.error("A dam's face starts at the surface, and has no hinge or overhang.", "Make it a gate.")
        weight = reader.positive(given["weight"], UNIT_WEIGHT)
        return cls(weight, width, depth, height, run, curve, hinge, is_dam, units=source.page)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return _QUERIES

    def usual_queries(self) -> list[str]:
        return ["thrust_x()", "thrust_y()", "thrust()", "thrust_depth()", *(["holding()"] if self.hinge else [])]

    @property
    def ends(self) -> dict[str, tuple[float, float]]:
        """The surface is at y = 0."""
        return {"A": (0.0, -self.depth), "B": (-self.run, -self.depth - self.height)}

    @property
    def centre_is_level_with_top(self) -> bool:
        """Otherwise the centre of a curved face is level with its foot."""
        return (self.curve == "hollow") == (self.run > 0)

    def trace(self, shares: Any) -> tuple[Any, Any, Any, Any]:
        """x, y and their rates of change, at shares of the way from A to B."""
        if not self.curve:
            across, down, rates = shares, shares, (np.ones_like(shares),) * 2
        else:
            c, s = np.cos(shares * math.pi / 2), np.sin(shares * math.pi / 2)
            across, down = (1 - c, s) if self.centre_is_level_with_top else (s, 1 - c)
            rates = (s * math.pi / 2, c * math.pi / 2)[:: 1 if self.centre_is_level_with_top else -1]
        return -self.run * across, -self.depth - self.height * down, -self.run * rates[0], -self.height * rates[1]

    @cached_property
    def sums(self) -> tuple[float, float, float, float]:
        """The pressure summed over the face: its two components, and the moment of each about the origin."""
        x, y, dx, dy = self.trace(SHARES)
        force = -self.weight * y * self.width * WEIGHTS
        fx, fy = -force * dy, force * dx
        return float(fx.sum()), float(fy.sum()), float(-y @ fx), float(x @ fy)

    def moment(self, end: str) -> float:
        (x, y), (fx, fy, of_x, of_y) = self.ends[end], self.sums
        return of_x + of_y - x * fy + y * fx

    def largest(self, dimension: Dimension) -> float:
        force, deepest = math.hypot(*self.sums[:2]), self.depth + self.height
        own = {FORCE: force, MOMENT: force * self.height, LENGTH: deepest, STRESS: self.weight * deepest}
        return own.get(dimension, 0.0)

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        if self.depth:
            feedback = "It looks as if you measured depths from A. Pressure grows from the surface of the water."
            yield Changed("depth-from-top-of-gate", feedback, replace(self, depth=0.0))
        if abs(self.width - 1) > 0.05:
            feedback = (
                f"It looks as if you worked with a unit width. The face is {amounts.amount(self.width, LENGTH)} wide."
            )
            yield Changed("width-left-out", feedback, replace(self, width=1.0))


def _pressure(probe: Probe[Water]) -> Answer:
    water = probe.subject
    end = known(probe.name(), water.ends, "end")
    return (end,), water.moment(end) if probe.function == "moment" else -water.weight * water.ends[end][1]


def _thrust(probe: Probe[Water]) -> Answer:
    x, y, of_x, _ = probe.subject.sums
    found = {"thrust_x": x, "thrust_y": y, "thrust": math.hypot(x, y), "thrust_depth": of_x / x}
    return (), (found | {"thrust_slope": math.atan2(abs(y), x)})[probe.function]


def _holding(probe: Probe[Water]) -> Answer:
    """The force at the free end: square to a flat gate, and horizontal on a curved one."""
    water = probe.subject
    if not water.hinge:
        raise KingpostError("The gate has no hinge to turn about.", "Add hinge: A or hinge: B.")
    return (), abs(water.moment(water.hinge)) / math.hypot(water.height, 0.0 if water.curve else water.run)


_QUERIES = (
    rows("pressure", Query(_pressure, STRESS, "@(B)", unit="kPa"))
    | rows("moment", Query(_pressure, MOMENT, "@(B)"), "rotation")
    | rows("thrust thrust_x thrust_y", Query(_thrust, FORCE, "@()"), "size horizontal vertical")
    | rows("thrust_depth", Query(_thrust, LENGTH, "@()"))
    | rows("thrust_slope", Query(_thrust, ANGLE, "@()", unit="deg"))
    | rows("holding", Query(_holding, FORCE, "@()"), "size")
)
