"""A plane rigid body, its loads and what holds it, and reading those."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ....notation.documents import Entry
from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER
from ...fields import Reader
from ...geometry import Vector, extent
from ...limits import MOST_BODY_POINTS, MOST_BODY_SUPPORTS, MOST_SUBJECT_LOADS, few, few_named
from ...model import direction_of

CONTACTS = ("smooth", "rough", "peg", "base")
TIES = ("link", "cable")
_HOLD_KEYS = {"pin": (), "link": ("to",), "cable": ("to",), "rough": ("angle", "mu"), "base": ("to", "mu")}
_HOLD_KEYS |= dict.fromkeys(("smooth", "peg", "collar", "guide"), ("angle",))


@dataclass(frozen=True)
class Force:
    """`angle` is in degrees from +x."""

    at: str
    size: float
    angle: float
    is_weight: bool = False


@dataclass(frozen=True)
class Couple:
    at: str
    moment: float


@dataclass(frozen=True)
class Hold:
    """`angle` is the direction of its force on the body: a contact's normal, or a tie's pull towards `to`.

    A base is a rough surface under the edge from `at` to `to`.
    """

    at: str
    type: str
    angle: float = 90.0
    to: str = ""
    mu: float = 0.0

    @property
    def is_rough(self) -> bool:
        return self.type in ("rough", "base")


@dataclass(frozen=True)
class Rigid:
    """`points` are in the body's own axes, which are turned anticlockwise by `tilt`. `push` has no size yet."""

    points: Mapping[str, Vector]
    outline: tuple[str, ...]
    is_plate: bool
    tilt: float = 0.0
    forces: tuple[Force, ...] = ()
    couples: tuple[Couple, ...] = ()
    holds: tuple[Hold, ...] = ()
    push: Force | None = None

    @property
    def size(self) -> float:
        return extent(self.points.values())

    def place(self, name: str) -> Vector:
        (x, y), (c, s) = self.points[name], direction_of(self.tilt)
        return c * x - s * y, s * x + c * y


def _points(entry: Entry, reader: Reader) -> dict[str, Vector]:
    points: dict[str, Vector] = {}
    for name, point in few_named(entry, MOST_BODY_POINTS, "points").items():
        if not name.isalnum() or len(name) > 3 or len(point.items()) != 2:
            raise point.error(f"Point {name} cannot be read.", "Give it a short name and two coordinates: A: [0, 2].")
        place = tuple(reader.number(item, LENGTH) for item in point.items())
        if twin := next((other for other, own in points.items() if math.dist(own, place) < 1e-9), None):
            raise point.error(f"{name} is at the same place as {twin}.", "Remove one of them.")
        points[name] = place
    return points


def _load(entry: Entry, points: Mapping[str, Vector], reader: Reader) -> Force | Couple:
    given = entry.mapping(("at", "force", "angle", "weight", "m"), required=("at",))
    at = reader.name(given["at"], points, "point")
    if given.keys() == {"at", "m"}:
        return Couple(at, reader.number(given["m"], MOMENT))
    if given.keys() == {"at", "weight"}:
        return Force(at, reader.positive(given["weight"], FORCE), 270.0, is_weight=True)
    if given.keys() != {"at", "force", "angle"}:
        raise entry.error("The load is not of one kind.", "Give it force and angle, or weight, or m.")
    return Force(at, reader.positive(given["force"], FORCE), reader.degrees(given["angle"]) % 360)


def _hold(at: str, entry: Entry, body: Rigid, reader: Reader) -> Hold:
    entry = entry if isinstance(entry.value, dict) else entry.holding({"type": entry.text()})
    kind = reader.name(entry.mapping(required=("type",))["type"], _HOLD_KEYS, "support type")
    given = entry.mapping(("type", *_HOLD_KEYS[kind]), [key for key in _HOLD_KEYS[kind] if key != "angle"])
    angle = reader.degrees(given["angle"]) if "angle" in given else 90.0
    to = reader.name(given["to"], body.points.keys() - {at}, "other point") if "to" in given else ""
    if to:
        (x, y), (u, v) = body.place(at), body.place(to)
        angle = round(math.degrees(math.atan2(v - y, u - x)), 11)
    if kind == "base":
        if body.points[at][1] != body.points[to][1] or body.points[at][0] > body.points[to][0]:
            raise entry.error("A base must run from left to right along the body's x axis.", "Use tilt for a slope.")
        angle = body.tilt + 90
    return Hold(at, kind, angle % 360, to, reader.positive(given["mu"], NUMBER) if "mu" in given else 0.0)


def read_rigid(entry: Entry, reader: Reader) -> Rigid:
    given = entry.mapping(("points", "plate", "rod", "tilt", "loads", "supports", "push"), required=("points",))
    points = _points(given["points"], reader)
    if ("plate" in given) == ("rod" in given):
        raise entry.error("The body needs one shape.", "List its corners under plate, or its points under rod.")
    shape = given.get("plate") or given["rod"]
    outline = tuple(reader.name(item, points, "point") for item in few(shape, MOST_BODY_POINTS, "points"))
    if len(set(outline)) < 2 + ("plate" in given):
        raise shape.error(f"{shape.label} has too few points.", "A rod needs two, and a plate three.")
    tilt = reader.degrees(given["tilt"]) if "tilt" in given else 0.0
    if not abs(tilt) < 90:
        raise given["tilt"].error("The tilt is too steep.", "Give one between -90 and 90 degrees.")
    bare = Rigid(points, outline, "plate" in given, tilt)
    loads = [_load(item, points, reader) for item in few(given.get("loads"), MOST_SUBJECT_LOADS, "loads")]
    if not loads:
        raise entry.error("The body has no loads.", "Add one, as in loads: [{at: G, weight: 2}].")
    holds = [
        _hold(reader.name(item.holding(name), points, "point"), item, bare, reader)
        for name, item in few_named(given.get("supports"), MOST_BODY_SUPPORTS, "supports").items()
    ]
    push = None
    if "push" in given:
        own = given["push"].mapping(("at", "angle"), required=("at", "angle"))
        push = Force(reader.name(own["at"], points, "point"), 0.0, reader.degrees(own["angle"]) % 360)
    forces = tuple(load for load in loads if isinstance(load, Force))
    couples = tuple(load for load in loads if isinstance(load, Couple))
    return Rigid(points, outline, bare.is_plate, tilt, forces, couples, tuple(holds), push)
