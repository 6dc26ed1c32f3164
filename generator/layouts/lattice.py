"""Joints at the points of a lattice, in the plane or in space, with supports, hinges and bars that vary.

On a lattice, lines that seem to meet or to be parallel really do, so a student can judge stability by eye.
"""

from collections.abc import Mapping
from itertools import combinations

from ...notation.documents import Entry
from ...notation.numbers import rounded
from ...solver.geometry import Vector
from . import truss, varying
from .site import Site
from .varying import Plan

KEYS = ("cell", "joints", "members", "bars", "curves", "family", "panels", *varying.KEYS)


def _pairs(entry: Entry | None, joints: Mapping[str, Vector]) -> list[str]:
    if entry is None:
        return []
    names = [word for item in entry.items() for word in item.text().split()]
    for name in names:
        if len(name) != 2 or not set(name) <= joints.keys():
            raise entry.error(f"'{name}' does not name two joints.", "Name each by its ends, as in AB BC.")
    return names


def _place(entry: Entry, cell: list[float]) -> Vector:
    steps = [item.number() for item in entry.items()]
    if len(steps) != len(cell):
        raise entry.error(f"{entry.label} needs {len(cell)} coordinates.", "Give every joint the same number.")
    return tuple(rounded(step * size, 14) for step, size in zip(steps, cell, strict=True))


def _given(site: Site) -> Plan:
    entries = site.need("joints").mapping()
    if len(entries) < 2 or any(len(name) != 1 for name in entries):
        raise site.need("joints").error("A lattice needs two joints or more, of one letter each.", "Write A: [0, 0].")
    cell = site.lengths("cell", 3 if len(next(iter(entries.values())).items()) == 3 else 2)
    joints = {name: _place(entry, cell) for name, entry in entries.items()}
    members, bars = (_pairs(site.fields.get(key), joints) for key in ("members", "bars"))
    curves = site.fields["curves"].mapping(members) if "curves" in site.fields else {}
    names = list(joints)
    groups = {"first": names[:1], "last": names[-1:], "joints": names, "members": members, "bars": bars}
    return Plan(joints, members, bars, {name: _place(entry, cell) for name, entry in curves.items()}, groups)


def _counters(joints: Mapping[str, Vector], bars: list[str], diagonals: list[str]) -> list[str]:
    """The other diagonal of each four-sided panel that has one, between two upright sides."""
    near = {joint: {end for bar in bars if joint in bar for end in bar} - {joint} for joint in joints}
    return [
        first + second
        for one, other in diagonals
        for first, second in combinations(sorted(near[one] & near[other]), 2)
        if {joints[first][0], joints[second][0]} == {joints[one][0], joints[other][0]} and second not in near[first]
    ]


def _of_family(site: Site) -> Plan:
    width, height = site.lengths("cell", 2)
    sizes = {"panel": site.entry.holding(width), "height": site.entry.holding(height)}
    entry = site.entry.holding({**site.fields, **sizes})
    own = Site(entry, entry.mapping(), site.reader, site.draws)
    model = truss.build(own)
    joints, bars = {name: tuple(place) for name, place in model["nodes"].items()}, model["bars"]
    first, last = model["supports"]
    groups = own.groups | {"first": [first], "last": [last], "bars": bars}
    return Plan(joints, bars=bars, groups=groups | {"counters": _counters(joints, bars, groups["diagonals"])})


def build(site: Site) -> dict[str, object]:
    if "family" in site.fields and (clash := {"joints", "members", "bars", "curves"} & site.fields.keys()):
        raise site.need(min(clash)).error("A family has its own joints and bars.", "Give either family or joints.")
    return varying.vary(site, _of_family(site) if "family" in site.fields else _given(site))
