"""Entries of the stiffness matrix and the load vector, as the kernel's reactions with every joint clamped."""

from dataclasses import replace
from functools import lru_cache

from ...notation.errors import KingpostError
from ...notation.units import FORCE, INTENSITY, MOMENT
from ..asking import Asking, Query, Result
from ..fields import known
from ..model import Load, Member, MemberLoad, NodeLoad, Settlement, Structure, Support
from ..solution import Solution

AXES = "xyr"


def _freedom(asking: Asking) -> tuple[str, int]:
    asking.in_plane()
    node, _, axis = asking.name().rpartition("_")
    if axis not in tuple(AXES) or not node:
        raise asking.misused()
    return known(node, asking.structure.nodes, "node"), AXES.index(axis)


@lru_cache(maxsize=128)
def _unloaded(member: Member) -> Solution:
    nodes = dict(zip(member.ends, (member.axis.start, member.axis.end), strict=True))
    return Solution(Structure(nodes, {member.name: member}, {node: Support(node, "fixed") for node in nodes}))


@lru_cache(maxsize=512)
def _alone(member: Member, loads: tuple[Load, ...]) -> Solution:
    return _unloaded(member).under(loads)


def _clamped(structure: Structure, member: Member, loads: tuple[Load, ...]) -> Solution:
    released = tuple(node for node in member.ends if structure.is_pinned(member, node) and not member.is_bar)
    return _alone(replace(member, released=released), loads)


def _spring(structure: Structure, node: str, axis: int) -> float:
    support = structure.supports.get(node)
    return (support.kx, support.ky, support.kr)[axis] if support else 0.0


def _entry(asking: Asking) -> Result:
    structure, (row, i), (column, j) = asking.structure, _freedom(asking), _freedom(asking)
    named = [asking.member()] if asking.waiting else []
    members = [member for member in named or structure.members_at(row) if {row, column} <= set(member.ends)]
    if named and not members:
        raise KingpostError(f"{named[0].name} does not reach both {row} and {column}.", "Name a member that does.")
    unit = replace(Settlement(column), **{("ux", "uy", "rz")[j]: 1.0})
    parts = [_clamped(structure, member, (unit,)).reaction(row)[i] for member in members]
    parts += [_spring(structure, row, i)] if (row, i) == (column, j) and not named else []
    value, turns = sum(parts), (i == 2) + (j == 2)
    value = value if abs(value) > 1e-10 * sum(map(abs, parts)) else 0.0
    arguments = (f"{row}_{AXES[i]}", f"{column}_{AXES[j]}", *(member.name for member in named))
    dimension, sign = (INTENSITY, FORCE, MOMENT)[turns], "rotation" if turns == 1 else ""
    return Result(asking.function, arguments, value, dimension, sign=sign, scale=sum(map(abs, parts)))


def _joint_load(asking: Asking) -> Result:
    structure, (node, axis) = asking.structure, _freedom(asking)
    own = [load for load in structure.loads if isinstance(load, NodeLoad | Settlement) and load.node == node]
    spring = _spring(structure, node, axis)
    parts = [(load.fx, load.fy, load.m)[axis] for load in own if isinstance(load, NodeLoad)]
    parts += [spring * (load.ux, load.uy, load.rz)[axis] for load in own if isinstance(load, Settlement)]
    # Where a spring's base moves, the joint is still free.
    moved = [
        replace(load, **{key: 0.0 for i, key in enumerate(("ux", "uy", "rz")) if _spring(structure, load.node, i)})
        for load in structure.loads
        if isinstance(load, Settlement)
    ]
    for member in structure.members.values():
        loads: list[Load] = [load for load in moved if load.node in member.ends]
        # A settlement that would have to stretch some member without EA is refused, wherever that member is.
        if node in member.ends or loads:
            loads += [load for load in structure.loads if isinstance(load, MemberLoad) and load.member == member.name]
            parts.append(-_clamped(structure, member, tuple(loads)).reaction(node)[axis])
    scale = max(map(abs, parts), default=0.0)
    value = sum(parts) if abs(sum(parts)) > 1e-10 * scale else 0.0
    dimension, sign = MOMENT if axis == 2 else FORCE, ("horizontal", "vertical", "rotation")[axis]
    return Result(asking.function, (f"{node}_{AXES[axis]}",), value, dimension, sign=sign, scale=scale)


QUERIES: dict[str, Query[Asking]] = {
    "stiffness": Query(_entry, INTENSITY, "@(B_y, C_r), or @(B_x, B_x, AB) for one member's part"),
    "joint_load": Query(_joint_load, FORCE, "@(B_x), @(B_y) or @(B_r)"),
}
