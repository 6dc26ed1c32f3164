"""The entries under `loads`, each told apart by its keys."""

from collections.abc import Mapping

from ..notation.documents import Entry
from ..notation.units import ANGLE, EXPANSION, FORCE, INTENSITY, LENGTH, MOMENT, TEMPERATURE
from .fields import Reader
from .model import Heat, Load, Member, Misfit, NodeLoad, PointLoad, Settlement, SpreadLoad, Structure, direction_of

_ACTIONS = ("fx", "fy", "m", "force", "angle")
_SPREAD = ("wx", "wy", "from", "to", "per")
_STRAIN = ("dT", "alpha", "misfit")
_MOVES = ("ux", "uy", "uz", "rz")
_KEYS = ("node", "member", "support", "at", "fz", *_ACTIONS, *_SPREAD, *_STRAIN, *_MOVES)


def read_load(entry: Entry, structure: Structure, reader: Reader) -> list[Load]:
    fields = entry.mapping(_KEYS)
    if ("node" in fields) + ("member" in fields) + ("support" in fields) != 1 or len(fields) < 2:
        raise entry.error(
            "A load needs one of node, member and support, and a size.", "Write it like {node: B, fy: -10}."
        )
    if "support" in fields:
        return [_settlement(entry, fields, structure, reader)]
    if "node" in fields:
        return [_node_load(entry, fields, structure, reader)]
    member = structure.members[reader.name(fields["member"], structure.members, "member")]
    if not fields.keys().isdisjoint(_STRAIN):
        return _strains(entry, fields, member, reader)
    if "wx" in fields or "wy" in fields:
        _need_bending(entry, member)
        _only(fields, ("member", *_SPREAD), "a spread load")
        return [_spread(entry, fields, member, reader)]
    _need_bending(entry, member)
    _only(fields, ("member", "at", *_ACTIONS), "a point load")
    entry.mapping(required=("at",))
    return [PointLoad(member.name, reader.position(fields["at"], member), *_actions(entry, fields, reader))]


def _only(fields: Mapping[str, Entry], allowed: tuple[str, ...], what: str) -> None:
    for key, field in fields.items():
        if key not in allowed:
            raise field.error(f"'{key}' does not belong to {what} here.", f"Its keys are {', '.join(allowed)}.")


def _need_bending(entry: Entry, member: Member) -> None:
    if member.is_bar:
        raise entry.error(
            f"{member.name} is a bar, which is loaded only at its ends.",
            "Load its nodes, or make it a member with both ends released.",
        )


def _actions(entry: Entry, fields: Mapping[str, Entry], reader: Reader) -> tuple[float, float, float, bool]:
    """fx, fy, m, and whether the force was given by its size and angle."""
    if fields.keys().isdisjoint((*_ACTIONS, "fz")):
        raise entry.error("The load has no size.", "Give it fx, fy or m.")
    couple = reader.number(fields["m"], MOMENT) if "m" in fields else 0.0
    if "force" in fields or "angle" in fields:
        entry.mapping(required=("force", "angle"))
        if "fx" in fields or "fy" in fields:
            raise entry.error("The force is given in two ways.", "Keep either fx and fy, or force and angle.")
        size, (c, s) = reader.number(fields["force"], FORCE), direction_of(reader.degrees(fields["angle"]))
        return size * c, size * s, couple, bool(c and s)
    fx, fy = (reader.number(fields[key], FORCE) if key in fields else 0.0 for key in ("fx", "fy"))
    return fx, fy, couple, False


def _node_load(entry: Entry, fields: Mapping[str, Entry], structure: Structure, reader: Reader) -> Load:
    _only(fields, ("node", *(("fx", "fy", "fz") if structure.in_space else _ACTIONS)), "a load on a node")
    places = structure.nodes.keys() | structure.points.keys() if structure.points else structure.nodes
    name = reader.name(fields["node"], places, "node")
    fx, fy, couple, inclined = _actions(entry, fields, reader)
    if name in structure.points:
        point = structure.points[name]
        _need_bending(entry, structure.members[point.member])
        return PointLoad(point.member, point.at, fx, fy, couple, inclined)
    if couple and all(structure.is_pinned(member, name) for member in structure.members_at(name)):
        support = structure.supports.get(name)
        if support is None or not any(restraint.direction[2] for restraint in support.restraints(False)):
            raise entry.error(
                f"The couple at {name} acts on a pin, which cannot carry it.",
                "Put it on the end of one member, with member: and at:.",
            )
    return NodeLoad(name, fx, fy, reader.number(fields["fz"], FORCE) if "fz" in fields else 0.0, couple, inclined)


def _intensities(entry: Entry | None, reader: Reader) -> tuple[float, float]:
    if entry is None:
        return 0.0, 0.0
    if len(items := entry.items()) not in (1, 2):
        raise entry.error(f"{entry.label} needs one value or two.", "Write -5, or [-5, 0] for start and end.")
    first = reader.number(items[0], INTENSITY)
    return first, reader.number(items[1], INTENSITY) if items[1:] else first


def _spread(entry: Entry, fields: Mapping[str, Entry], member: Member, reader: Reader) -> Load:
    reach = member.axis.reach
    start = reader.position(fields["from"], member) if "from" in fields else 0.0
    end = reader.position(fields["to"], member) if "to" in fields else reach
    if end - start <= 1e-8 * reach:
        raise entry.error("The spread load does not end after it starts.", "Make 'from' less than 'to'.")
    projected = "per" in fields and fields["per"].choice({"projection": True, "length": False})
    wx, wy = _intensities(fields.get("wx"), reader), _intensities(fields.get("wy"), reader)
    load = SpreadLoad(member.name, start, end, wx, wy, projected)
    if projected and not member.is_curved:
        c, s = member.axis.tangent(0.0)
        if not (any(load.wx) and s) and not (any(load.wy) and c) and any(load.wx + load.wy):
            raise entry.error(f"{member.name} has no projection across this load.", "Remove per, or swap wx and wy.")
    return load


def _strains(entry: Entry, fields: Mapping[str, Entry], member: Member, reader: Reader) -> list[Load]:
    _only(fields, ("member", *_STRAIN), "heat or lack of fit")
    loads: list[Load] = []
    if "dT" in fields or "alpha" in fields:
        entry.mapping(required=("dT", "alpha"))
        change, alpha = reader.number(fields["dT"], TEMPERATURE), reader.number(fields["alpha"], EXPANSION)
        loads.append(Heat(member.name, change, alpha))
    if "misfit" in fields:
        loads.append(Misfit(member.name, reader.number(fields["misfit"], LENGTH)))
    return loads


def _settlement(entry: Entry, fields: Mapping[str, Entry], structure: Structure, reader: Reader) -> Load:
    keys = ("ux", "uy", "uz" if structure.in_space else "rz")
    _only(fields, ("support", *keys), "a support's movement")
    node = reader.name(fields["support"], structure.supports, "support")
    moves = {key: reader.number(fields[key], ANGLE if key == "rz" else LENGTH) for key in keys if key in fields}
    restraints = structure.supports[node].restraints(structure.in_space)
    moved = [key for key in moves if moves[key]]
    if moved and not any(restraint.direction[keys.index(key)] for restraint in restraints for key in moved):
        raise entry.error(
            f"The support at {node} does not hold {' or '.join(moved)}, so moving it does nothing.",
            "Move it in a direction that it holds.",
        )
    return Settlement(node, **moves)
