"""Queries about a column. With no axis named, each is for the one about which it buckles first."""

import math
from collections.abc import Callable

from ....notation.errors import KingpostError
from ....notation.units import FORCE, LENGTH, NUMBER, STRESS
from ...asking import Answer, Query, Undefined, rows
from ..subject import Probe
from .buckling import amplification
from .column import Axis, Column
from .quantities import AREA, SECOND_MOMENT

Asked = Probe[Column]


def _need(probe: Asked, value: float, key: str) -> float:
    if not value:
        raise KingpostError(f"{probe.function} needs more to be known of the column.", f"Add {key}.")
    return value


def _area(probe: Asked) -> float:
    return _need(probe, probe.subject.area, "A")


def _strength(probe: Asked) -> float:
    return _need(probe, probe.subject.strength, "yield")


def _axis(column: Column, name: str) -> Axis:
    return column.axes[0 if name == "x" else -1]


def _root(rising: Callable[[float], float], high: float) -> float:
    """Where a function that rises from below zero at 0 reaches zero, short of `high`."""
    low = 0.0
    for _ in range(36):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return (low + high) / 2


def _property(probe: Asked) -> Answer:
    if probe.function == "area":
        return (), _area(probe)
    inertia = _axis(probe.subject, probe.function[1]).inertia
    return (), inertia if probe.function[0] == "I" else math.sqrt(inertia / _area(probe))


def _buckling(probe: Asked) -> Answer:
    column, named = probe.subject, (probe.name(),) if probe.waiting else ()
    if named not in ((), ("x",), ("y",)):
        raise probe.misused()
    axis = _axis(column, named[0]) if named else column.weakest
    load, length = column.critical_load(axis), math.pi * column.length / math.sqrt(axis.mode.factor)
    if probe.function in ("critical_load", "effective_length"):
        return named, load if probe.function == "critical_load" else length
    radius = math.sqrt(axis.inertia / _area(probe))
    return named, {"gyration_radius": radius, "slenderness": length / radius}.get(probe.function, load / _area(probe))


def _failure(probe: Asked) -> Answer:
    squash, critical = _area(probe) * _strength(probe), probe.subject.critical_load(probe.subject.weakest)
    return (), squash if probe.function == "squash_load" else min(squash, critical)


def _changeover(probe: Asked) -> Answer:
    """The buckling load falls as the square of the length."""
    column, axis = probe.subject, probe.subject.weakest
    length = column.length * math.sqrt(column.critical_load(axis) / (_area(probe) * _strength(probe)))
    if probe.function == "changeover_length":
        return (), length
    return (), math.pi * length / math.sqrt(axis.mode.factor * axis.inertia / column.area)


def _eta(probe: Asked) -> float:
    """The bending stress of the unloaded bow, over the direct stress."""
    column, axis = probe.subject, probe.subject.weakest
    if column.eta:
        return column.eta
    return _need(probe, column.bow, "bow or eta") * _need(probe, axis.fibre, "fibre") * _area(probe) / axis.inertia


def _perry_factor(probe: Asked) -> Answer:
    return (), _eta(probe)


def _growth(column: Column, load: float) -> float:
    """Any column grows its bow as does the pinned strut of its effective length."""
    return amplification(math.pi**2 * load / column.critical_load(column.weakest))


def _under_load(probe: Asked) -> Answer:
    column, load = probe.subject, _need(probe, probe.subject.load, "load")
    if load >= column.critical_load(column.weakest):
        raise Undefined("The load is not below the critical load, so the column has buckled.", "Reduce it.")
    growth = _growth(column, load)
    if probe.function == "peak_stress":
        return (), load / _area(probe) * (1 + _eta(probe) * growth)
    return (), growth if probe.function == "amplification" else growth * _need(probe, column.bow, "bow")


def _first_yield(probe: Asked) -> Answer:
    column, area, eta, strength = probe.subject, _area(probe), _eta(probe), _strength(probe)
    limit = min(area * strength, column.critical_load(column.weakest))
    load = _root(lambda trial: trial / area * (1 + eta * _growth(column, trial)) - strength, limit)
    return (), load if probe.function == "perry_load" else load / area


_EITHER = "@() or @(x)"
QUERIES: dict[str, Query[Asked]] = (
    rows("area", Query(_property, AREA, "@()", unit="mm^2"))
    | rows("Ix Iy", Query(_property, SECOND_MOMENT, "@()", unit="mm^4"))
    | rows("rx ry", Query(_property, LENGTH, "@()", unit="mm"))
    | rows("gyration_radius", Query(_buckling, LENGTH, _EITHER, unit="mm"))
    | rows("effective_length", Query(_buckling, LENGTH, _EITHER, unit="m"))
    | rows("slenderness", Query(_buckling, NUMBER, _EITHER))
    | rows("critical_load", Query(_buckling, FORCE, _EITHER, sign="size", unit="kN"))
    | rows("critical_stress", Query(_buckling, STRESS, _EITHER, sign="size", unit="MPa"))
    | rows("squash_load failure_load", Query(_failure, FORCE, "@()", sign="size", unit="kN"))
    | rows("changeover_slenderness", Query(_changeover, NUMBER, "@()"))
    | rows("changeover_length", Query(_changeover, LENGTH, "@()", unit="m"))
    | rows("amplification", Query(_under_load, NUMBER, "@()"))
    | rows("loaded_bow", Query(_under_load, LENGTH, "@()", sign="size", unit="mm"))
    | rows("peak_stress", Query(_under_load, STRESS, "@()", sign="size", unit="MPa"))
    | rows("perry_factor", Query(_perry_factor, NUMBER, "@()"))
    | rows("perry_stress", Query(_first_yield, STRESS, "@()", sign="size", unit="MPa"))
    | rows("perry_load", Query(_first_yield, FORCE, "@()", sign="size", unit="kN"))
)
