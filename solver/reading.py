"""The model file, shorthands included, read into a structure."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from ..notation.documents import Entry
from ..notation.evaluate import Scope
from ..notation.numbers import rounded
from ..notation.units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, RIGIDITY, Dimension, Units
from .fields import SMALLEST, Reader, known, read_units
from .geometry import Line, Vector, curve_through, extent
from .limits import MOST_CURVED, MOST_LOADS, MOST_MEMBERS, MOST_NODES, MOST_POINTS, few, few_named, require_few
from .model import Member, Point, Structure, Support
from .reading_loads import read_load

MODEL_KEYS = ("units", "nodes", "members", "bars", "EI", "EA", "hinges", "supports", "points", "loads")
SUPPORT_TYPES = ("pin", "roller", "fixed", "guide", "spring")

_SPRINGS = {"kx": INTENSITY, "ky": INTENSITY, "kz": INTENSITY, "kr": MOMENT}
_LARGEST_RATIO = 20
_NOTHING = Entry(None)
_NAME = re.compile(r"\w{1,20}")


def read_structure(entry: Entry, scope: Scope | None = None, units: Units | None = None) -> Structure:
    """`scope` holds a template's parameters. `units` are those of the result, by default the model's own."""
    fields = entry.mapping((*MODEL_KEYS, "find"), required=("nodes",))
    scope = scope or Scope(units=read_units(fields.get("units")))
    reader = Reader(scope, units or scope.units)
    nodes = _nodes(fields["nodes"], reader)
    members = _members(fields, nodes, reader)
    if not members:
        raise entry.error("The model has no members or bars.", "Add some, as in members: [AB, BC].")
    joined = {node for member in members.values() for node in member.ends}
    for name, node in fields["nodes"].mapping().items() if len(joined) < len(nodes) else ():
        if name not in joined:
            raise node.error(f"No member or bar ends at node {name}.", "End one there, or move it under points.")

    in_space = len(next(iter(nodes.values()))) == 3
    supports = {}
    for name, support in fields.get("supports", _NOTHING).mapping().items():
        node = name if name in nodes else reader.name(support.holding(name), nodes, "node")
        supports[node] = _support(node, support, in_space, reader)
    hinges = tuple(dict.fromkeys(reader.name(item, nodes, "node") for item in fields.get("hinges", _NOTHING).items()))
    points = {}
    for name, point in few_named(fields.get("points"), MOST_POINTS, "points").items():
        if name in nodes or name in members or in_space:
            cause = "A space truss has no points." if in_space else f"The name {name} is already taken."
            raise point.error(cause, "Remove the point, or give it another name.")
        place = point.mapping(("member", "at"), required=("member", "at"))
        member = members[reader.name(place["member"], members, "member")]
        points[_named(name, point)] = Point(member.name, reader.position(place["at"], member))
    bare = Structure(nodes, members, supports, (), hinges, points, reader.units)
    return bare.under(
        [load for item in few(fields.get("loads"), MOST_LOADS, "loads") for load in read_load(item, bare, reader)]
    )


def _named(name: str, entry: Entry) -> str:
    if not _NAME.fullmatch(name):
        raise entry.error(f"'{name}' cannot be a name.", "Use up to 20 letters, digits and underscores.")
    return name


def _coordinates(entry: Entry, reader: Reader, counts: tuple[int, ...]) -> Vector:
    if not isinstance(entry.value, list) or len(entry.value) not in counts:
        raise entry.error(
            f"{entry.label} needs {' or '.join(map(str, counts))} coordinates.",
            "Write [x, y], or [x, y, z] for every node of a space truss, with points in decimals.",
        )
    return tuple([reader.number(item, LENGTH) for item in entry.value])


def _nodes(entry: Entry, reader: Reader) -> dict[str, Vector]:
    nodes: dict[str, Vector] = {}
    counts = (2, 3)
    for name, node in few_named(entry, MOST_NODES, "nodes").items():
        nodes[_named(name, node)] = place = _coordinates(node, reader, counts)
        counts = (len(place),)
    return nodes


def _ends(name: str, entry: Entry, given: Entry | None, nodes: Mapping[str, Vector], reader: Reader) -> tuple[str, str]:
    if given is not None:
        if len(given.items()) != 2:
            raise given.error(f"{name} needs two ends.", "Write ends: [A, B].")
        first, second = given.items()
        return reader.name(first, nodes, "node"), reader.name(second, nodes, "node")
    if len(name) == 2 and name[0] in nodes and name[1] in nodes:
        return name[0], name[1]
    cuts = [
        (name[:i], last) for i in range(1, len(name)) if name[:i] in nodes and (last := name[i:].lstrip("_")) in nodes
    ]
    if not cuts and len(name) == 2:
        with entry:
            return known(name[0], nodes, "node"), known(name[1], nodes, "node")
    if len(cuts) != 1:
        raise entry.error(f"The ends of {name} cannot be told from its name.", "Give them, as in ends: [A, B].")
    return cuts[0]


class _Stiffnesses:
    """A member's own EI or EA, or else the model's, which is read once and only if some member needs it."""

    def __init__(self, model: Mapping[str, Entry], reader: Reader) -> None:
        self.reader, self._model, self._shared = reader, model, dict[str, float]()
        self._ratios: dict[str, bool] = {}

    def of(self, member: Mapping[str, Entry], key: str, dimension: Dimension) -> float | None:
        if key in member:
            return self.reader.positive(member[key], dimension)
        if key in self._model and key not in self._shared:
            self._shared[key] = self.reader.positive(self._model[key], dimension)
        return self._shared.get(key)

    def is_ratio(self, member: Mapping[str, Entry]) -> bool:
        """Whether an EI that is given is a small number with no unit, as the 2 of 2EI is."""
        entry = member["EI"] if "EI" in member else self._model["EI"]
        if isinstance(entry.value, (float, int)):
            return entry.value < _LARGEST_RATIO
        if entry.text() not in self._ratios:
            with entry:
                quantity = self.reader.scope.quantity(entry.expression())
            self._ratios[entry.text()] = quantity.dimension == NUMBER and quantity.value < _LARGEST_RATIO
        return self._ratios[entry.text()]


def _members(model: Mapping[str, Entry], nodes: Mapping[str, Vector], reader: Reader) -> dict[str, Member]:
    members: dict[str, Member] = {}
    # A member much shorter than this swamps the others in the equilibrium matrix, and spoils its rank.
    shortest = max(1e-6 * extent(nodes.values()), SMALLEST)
    stiffnesses = _Stiffnesses(model, reader)
    for group, keys in (("members", ("ends", "EI", "EA", "release", "curve", "through")), ("bars", ("ends", "EA"))):
        if (entry := model.get(group)) is None:
            continue
        if isinstance(entry.value, dict):
            listed = list(entry.value.items())
        else:
            listed = [(item.text(), Entry(None, item.file, item.line, item.key)) for item in entry.items()]
        require_few(entry, [*members, *listed], MOST_MEMBERS, "members and bars")
        for name, item in listed:
            if name in members:
                raise item.error(f"{name} is given twice.", "Give each member and bar its own name.")
            own = {"ends": item} if isinstance(item.value, list) else item.mapping(keys)
            members[name] = member = _member(_named(name, item), item, own, group == "bars", nodes, stiffnesses)
            if math.dist(member.axis.start, member.axis.end) < shortest:
                raise item.error(f"{name} is too short beside the whole structure.", "Make its two ends one node.")
    if len(members) > MOST_CURVED and "members" in model:
        require_few(model["members"], [m for m in members.values() if m.is_curved], MOST_CURVED, "curved members")
    return members if reader.units is reader.scope.units else _with_ratios_kept(members, reader)


def _with_ratios_kept(members: dict[str, Member], reader: Reader) -> dict[str, Member]:
    """Where the least EI is written as 1, or left out, the others are multiples of it in any system of units."""
    factor = reader.scope.units.of(RIGIDITY).size / reader.units.of(RIGIDITY).size
    written = {name: 1.0 if m.EI == 1 else rounded(m.EI / factor) for name, m in members.items() if not m.is_bar}
    if factor == 1 or min(written.values(), default=0.0) != 1:
        return members
    return members | {name: replace(members[name], EI=EI) for name, EI in written.items()}


def _member(
    name: str,
    entry: Entry,
    fields: Mapping[str, Entry],
    is_bar: bool,
    nodes: Mapping[str, Vector],
    stiffnesses: _Stiffnesses,
) -> Member:
    reader = stiffnesses.reader
    ends = _ends(name, entry, fields.get("ends"), nodes, reader)
    start, end = nodes[ends[0]], nodes[ends[1]]
    if math.dist(start, end) <= 1e-9 * math.hypot(*start):
        raise entry.error(f"{name} has no length: its ends are at the same place.", "Move one of them.")
    if len(start) == 3 and not is_bar:
        raise entry.error("A model with three coordinates is a space truss.", f"Move {name} under bars.")
    axis = Line(start, end)
    if "curve" in fields or "through" in fields:
        entry.mapping(required=("curve", "through"))
        shape = reader.one_of(fields["curve"], ("parabola", "circle"))
        with fields["through"] as through:
            axis = curve_through(shape, start, end, _coordinates(through, reader, (2,)))
    released = (
        tuple([reader.name(item, ends, "end") for item in fields["release"].items()]) if "release" in fields else ()
    )
    EI = None if is_bar else stiffnesses.of(fields, "EI", RIGIDITY)
    given = "no" if EI is None else "ratio" if stiffnesses.is_ratio(fields) else "value"
    return Member(name, ends, axis, EI or 1.0, stiffnesses.of(fields, "EA", FORCE), released, is_bar, given)


def _support(node: str, entry: Entry, in_space: bool, reader: Reader) -> Support:
    if entry.value in ("pin", "roller", "fixed"):
        return Support(node, str(entry.value))
    keys = ("type", "angle", "kx", "ky", *(("kz", "holds") if in_space else ("kr",)))
    fields = entry.mapping(keys) if isinstance(entry.value, dict) else {"type": entry}
    if not fields:
        raise entry.error(f"The support at {node} has no type.", f"Use one of {', '.join(SUPPORT_TYPES)}.")
    if "angle" in fields and "holds" in fields:
        raise entry.error(f"The directions held at {node} are given in two ways.", "Keep either angle or holds.")
    springs = {key: reader.number(fields[key], dimension) for key, dimension in _SPRINGS.items() if key in fields}
    if "type" in fields:
        kind = reader.word(fields["type"])
        types = [kind for kind in SUPPORT_TYPES if kind != "guide" or not in_space]
        kind = kind if kind in types else fields["type"].holding(kind).word(types)
    else:
        kind = "roller" if "holds" in fields or "angle" in fields else "spring"
    for key in ("angle", "holds"):
        if key in fields and kind not in ("roller", "guide"):
            raise fields[key].error(f"A {kind} support has no '{key}'.", "Remove it, or make the support a roller.")
    if any(k and k < SMALLEST for k in springs.values()) or (kind == "spring" and not any(springs.values())):
        raise entry.error(f"The spring at {node} needs a positive stiffness.", "Write {type: spring, ky: 3000}.")
    holds = "".join(sorted({item.word(("x", "y", "z")) for item in fields.get("holds", _NOTHING).items()}))
    support = Support(node, kind, reader.degrees(fields["angle"]) if "angle" in fields else 90.0, holds, **springs)
    if springs:
        directions = [restraint.direction for restraint in support.restraints(in_space)]
        if len({tuple(map(abs, direction)) for direction in directions}) < len(directions):
            raise entry.error(
                f"The {kind} at {node} already holds a direction that has a spring.", "Use type: spring, or drop it."
            )
    return support
