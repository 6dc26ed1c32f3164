"""A structure as the long form of the model file, with bare numbers."""

from dataclasses import asdict
from typing import Any

from .geometry import Arc
from .model import Heat, Load, Member, Misfit, NodeLoad, PointLoad, Settlement, SpreadLoad, Structure, Support


def _set(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}


def _member(member: Member) -> dict[str, Any]:
    fields = _set(
        ends=list(member.ends), EI=not member.is_bar and member.EI, EA=member.EA, release=list(member.released)
    )
    if member.is_curved:
        fields["curve"] = "circle" if isinstance(member.axis, Arc) else "parabola"
        fields["through"] = list(member.axis.point(member.axis.reach / 2))
    return fields


def _support(support: Support) -> str | dict[str, Any]:
    fields = _set(holds=list(support.holds), kx=support.kx, ky=support.ky, kz=support.kz, kr=support.kr)
    if support.angle != 90:
        fields["angle"] = support.angle
    return {"type": support.type, **fields} if fields else support.type


def _load(load: Load) -> dict[str, Any]:
    match load:
        case NodeLoad(node, fx, fy, fz, m):
            return {"node": node, **(_set(fx=fx, fy=fy, fz=fz, m=m) or {"fy": 0.0})}
        case PointLoad(member, at, fx, fy, m):
            return {"member": member, "at": at, **(_set(fx=fx, fy=fy, m=m) or {"fy": 0.0})}
        case SpreadLoad(member, start, end, wx, wy, projected):
            sizes = {key: w[0] if w[0] == w[1] else list(w) for key, w in (("wx", wx), ("wy", wy)) if any(w)}
            extent = {"from": start, "to": end, **_set(per=projected and "projection")}
            return {"member": member, **(sizes or {"wy": 0.0}), **extent}
        case Heat():
            return asdict(load)
        case Misfit(member, excess):
            return {"member": member, "misfit": excess}
        case Settlement(node, ux, uy, uz, rz):
            return {"support": node, **(_set(ux=ux, uy=uy, uz=uz, rz=rz) or {"uy": 0.0})}


def long_form(structure: Structure) -> dict[str, Any]:
    members = structure.members.values()
    return _set(
        units={"force": structure.units.force, "length": structure.units.length}
        | _set(temperature=any(isinstance(load, Heat) for load in structure.loads) and structure.units.temperature),
        nodes={name: list(place) for name, place in structure.nodes.items()},
        members={member.name: _member(member) for member in members if not member.is_bar},
        bars={member.name: _member(member) for member in members if member.is_bar},
        hinges=list(structure.hinges),
        supports={name: _support(support) for name, support in structure.supports.items()},
        points={name: asdict(point) for name, point in structure.points.items()},
    ) | {"loads": [_load(load) for load in structure.loads]}
