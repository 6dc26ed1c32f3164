"""The `cable:` key read into a cable, and the places and loads that it shares with `suspension:`."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from string import ascii_uppercase

from ....notation.documents import Entry
from ....notation.numbers import listed, plain
from ....notation.units import FORCE, INTENSITY, LENGTH
from ...fields import Reader
from ...limits import MOST_CABLE_POINTS, MOST_SUBJECT_LOADS, few, few_named
from .model import Cable, Closure, Place, Tower

_CLOSURES = ("sag", "depth", "dip", "length", "pull")
_KEYS = ("span", "rise", "points", "loads", "weight", "towers", *_CLOSURES)
# In spans. A cable that is deeper than this hangs as two upright strands.
_DEEPEST = 10


@dataclass(frozen=True)
class Hung:
    """A downward load from `start` to `end`: a force if they are equal, and otherwise an intensity."""

    size: float
    start: float
    end: float


def _inside(entry: Entry, x: float, span: float, reader: Reader, ends: bool = False) -> float:
    margin = (-1e-9 if ends else 1e-6) * span
    if not margin <= x <= span - margin:
        raise entry.error(
            f"{plain(x, 6)} {reader.units.length} is not between the supports.",
            f"Give a distance from A, between 0 and {plain(span, 6)} {reader.units.length}.",
        )
    return min(max(x, 0.0), span)


def read_points(entry: Entry | None, reader: Reader, span: float, taken: Collection[str]) -> dict[str, float]:
    points: dict[str, float] = {}
    for name, item in few_named(entry, MOST_CABLE_POINTS, "points").items():
        if name in taken or not re.fullmatch("[A-Z]", name):
            raise item.error(f"'{name}' cannot name a point.", f"Use one capital letter other than {listed(taken)}.")
        x = _inside(item, reader.number(item, LENGTH), span, reader)
        if twin := next((other for other, own in points.items() if abs(own - x) < 1e-6 * span), None):
            raise item.error(f"{name} and {twin} are at the same place.", "Move one, or remove it.")
        points[name] = x
    return points


def read_loads(
    entry: Entry | None, reader: Reader, span: float, points: Mapping[str, float]
) -> Iterator[tuple[Entry, Hung]]:
    def place(item: Entry, ends: bool) -> float:
        word = reader.word(item)
        x = {"A": 0.0, "B": span, **points}.get(word)
        return _inside(item, reader.number(item, LENGTH) if x is None else x, span, reader, ends)

    for item in few(entry, MOST_SUBJECT_LOADS, "loads"):
        if "point" in item.mapping():
            fields = item.mapping(("point", "at"), required=("at",))
            x = place(fields["at"], ends=False)
            yield item, Hung(reader.positive(fields["point"], FORCE), x, x)
            continue
        fields = item.mapping(("uniform", "from", "to", "point"), required=("uniform",))
        start, end = (place(fields[key], True) if key in fields else x for key, x in (("from", 0.0), ("to", span)))
        if end - start < 1e-6 * span:
            raise item.error("The load ends before it starts.", "Make 'to' farther from A than 'from'.")
        yield item, Hung(reader.positive(fields["uniform"], INTENSITY), start, end)


def _closure(entry: Entry, reader: Reader, span: float, rise: float, points: Mapping[str, float]) -> Closure:
    fields = entry.mapping()
    kinds = [kind for kind in _CLOSURES if kind in fields]
    if len(kinds) != 1:
        raise (fields[kinds[1]] if kinds else entry).error(
            "Exactly one fact must fix how tight the cable is.", f"Give one of {listed(_CLOSURES, 'or')}."
        )
    kind, own, at = kinds[0], fields[kinds[0]], ""
    if kind == "pull":
        return Closure(kind, reader.positive(own, FORCE))
    if kind in ("sag", "depth"):
        if not isinstance(own.value, dict) or len(own.value) != 1:
            raise own.error(
                f"'{kind}' is given at one point.", f"Write {kind}: {{C: 2}}, or dip: 2 for the lowest point."
            )
        name, own = next(iter(own.value.items()))
        at = reader.name(own.holding(name), points, "point")
    value = reader.positive(own, LENGTH)
    least = {"length": math.hypot(span, rise), "dip": -rise, "depth": -rise * points.get(at, 0) / span}.get(kind, 0.0)
    if not least + 1e-6 * span < value < _DEEPEST * span:
        unit = reader.units.length
        raise own.error(
            f"A cable cannot hang between these supports with a {kind} of {plain(value, 6)} {unit}.",
            f"Give more than {plain(max(least, 0), 6)} {unit}, and less than {plain(_DEEPEST * span, 6)} {unit}.",
        )
    return Closure(kind, value, at)


def _towers(entry: Entry | None, reader: Reader) -> dict[str, Tower]:
    towers = {}
    for name, item in (entry.mapping(("A", "B")) if entry else {}).items():
        fields = item.mapping(("top", "backstay", "height"), required=("top", "backstay", "height"))
        is_pulley = reader.one_of(fields["top"], ("pulley", "saddle")) == "pulley"
        angle = reader.degrees(fields["backstay"])
        if not 10 <= angle <= 80:
            raise fields["backstay"].error(
                f"A backstay cannot slope at {plain(angle)}°.", "Give its angle to the horizontal, from 10 to 80."
            )
        towers[name] = Tower("pulley" if is_pulley else "saddle", angle, reader.positive(fields["height"], LENGTH))
    return towers


def read_cable(entry: Entry, reader: Reader) -> Cable:
    fields = entry.mapping(_KEYS, required=("span",))
    span = reader.positive(fields["span"], LENGTH)
    rise = reader.number(fields["rise"], LENGTH) if "rise" in fields else 0.0
    points, forces, uniform = read_points(fields.get("points"), reader, span, "AB"), dict[str, float](), 0.0
    for item, load in read_loads(fields.get("loads"), reader, span, dict(points)):
        if load.start < load.end:
            if load.end - load.start < span * (1 - 1e-9):
                raise item.error("A cable's spread load covers its whole span.", "Remove 'from' and 'to'.")
            uniform += load.size
            continue
        name = next((name for name, x in points.items() if abs(x - load.start) < 1e-6 * span), None)
        name = name or next(letter for letter in ascii_uppercase[2:] if letter not in points)
        points.setdefault(name, load.start)
        if len(points) > MOST_CABLE_POINTS:
            raise item.error(f"The cable has over {MOST_CABLE_POINTS} points.", "Use a uniform load in their place.")
        forces[name] = forces.get(name, 0.0) + load.size
    weight = reader.positive(fields["weight"], INTENSITY) if "weight" in fields else 0.0
    if not (forces or uniform or weight):
        raise entry.error("The cable carries nothing, and so has no shape.", "Add loads, or its weight.")
    places = tuple(Place(name, points[name], forces.get(name, 0.0)) for name in sorted(points, key=points.__getitem__))
    closure = _closure(entry, reader, span, rise, points)
    return Cable(span, rise, closure, places, uniform, weight, _towers(fields.get("towers"), reader))
