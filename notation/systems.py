"""SI and US customary units, and the unit that stands for another in the other system."""

from typing import Literal

from .units import Unit, Units, parse_unit, product

System = Literal["SI", "US"]

BASE_UNITS: dict[System, Units] = {"SI": Units(), "US": Units("kip", "ft", "degF")}

_COUNTERPARTS: dict[System, dict[str, str]] = {
    "US": {"N": "lb", "kN": "kip", "MN": "kip", "mm": "in", "cm": "in", "m": "ft", "km": "ft", "Pa": "psf"}
    | {"kPa": "psf", "MPa": "ksi", "GPa": "ksi", "degC": "degF", "K": "degF"},
    "SI": {"lb": "N", "kip": "kN", "in": "mm", "ft": "m", "psi": "MPa", "ksi": "MPa", "psf": "kPa", "ksf": "kPa"}
    | {"degF": "degC"},
}
_NAMED = {parse_unit(text).factors: name for text, name in (("N/mm^2", "MPa"), ("kip/in^2", "ksi"))}
_SPELT_OUT = {"plf": "lb/ft", "klf": "kip/ft", "J": "N*m", "kJ": "kN*m"}


def _spelt_out(unit: Unit) -> list[tuple[str, float]]:
    return [
        (part, power * own)
        for atom, power in unit.factors
        for part, own in parse_unit(_SPELT_OUT.get(atom, atom)).factors
    ]


def system_of(unit: Unit) -> System | None:
    """The system that a unit belongs to; angles and pure numbers belong to both."""
    atoms = {atom for atom, _ in _spelt_out(unit)}
    if atoms & _COUNTERPARTS["SI"].keys():
        return "US"
    return "SI" if atoms & _COUNTERPARTS["US"].keys() else None


def counterpart(unit: Unit, system: System | None) -> Unit:
    """The unit of about the same size in `system`: kN*m gives kip*ft, and mm gives in."""
    if system is None or system_of(unit) in (system, None):
        return unit
    return product(tuple((_COUNTERPARTS[system].get(atom, atom), power) for atom, power in _spelt_out(unit)))


def usual(unit: Unit) -> Unit:
    """The same unit by the name that engineers use: MPa for N/mm²."""
    return parse_unit(_NAMED[unit.factors]) if unit.factors in _NAMED else unit
