"""The units and signs that a student may switch, and their form in an address."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, get_args, get_type_hints

from ...generator.settings import Settings
from ...notation.conventions import Conventions
from ...notation.errors import KingpostError
from ...notation.numbers import listed

_LABELS = {
    "moment": "Positive bending moment",
    "shear": "Positive shear turns a short piece",
    "axial": "Positive axial force",
    "rotation": "Positive rotations and couples",
    "deflection": "Positive deflection",
    "end_moment": "Positive member-end moment",
    "moment_side": "Moments are drawn on the side in",
}
_MARKS = {"point": ".", "comma": ","}
# The word for a setting that is not made.
_UNSET = "default"
_OPTIONS = {("end_moment", _UNSET): "As for rotations"}


@dataclass(frozen=True)
class Switch:
    """`options` gives the label of each word."""

    name: str
    label: str
    options: Mapping[str, str]


def _words(hint: Any) -> list[str]:
    if isinstance(hint, str) or hint is type(None):
        return [hint if isinstance(hint, str) else _UNSET]
    return [word for own in get_args(hint) for word in _words(own)]


def _switches() -> list[Switch]:
    hints = get_type_hints(Conventions)
    signs = [
        Switch(
            name,
            _LABELS.get(name, f"Positive {name.replace('_', ' ')}"),
            {w: _OPTIONS.get((name, w), w.capitalize()) for w in _words(hints[name])},
        )
        for name in (field.name for field in fields(Conventions))
    ]
    return [
        Switch("units", "Units", {"SI": "SI", "US": "US customary", _UNSET: "As each problem is written"}),
        Switch("decimal_mark", "Decimal mark", {"point": "Point, 2.5", "comma": "Comma, 2,5"}),
        *(switch for switch in signs if switch.options),
    ]


SWITCHES = _switches()


def words_of(settings: Settings) -> dict[str, str]:
    own = {"units": settings.units, "decimal_mark": "comma" if settings.decimal_mark == "," else "point"}
    return {s.name: own.get(s.name, getattr(settings.conventions, s.name, None)) or _UNSET for s in SWITCHES}


def differences(given: Mapping[str, str], course: Settings) -> dict[str, str]:
    """The switches among `given` that differ from the course's, in one order."""
    usual = words_of(course)
    for switch in SWITCHES:
        if given.get(switch.name, usual[switch.name]) not in switch.options:
            raise KingpostError(f"That is not a choice of {switch.name}.", f"Use {listed(switch.options, 'or')}.")
    return {name: given[name] for name, word in usual.items() if given.get(name, word) != word}


def switched(course: Settings, chosen: Mapping[str, str]) -> Settings:
    words: dict[str, Any] = {name: None if word == _UNSET else word for name, word in chosen.items()}
    units, mark = words.pop("units", course.units), _MARKS.get(words.pop("decimal_mark", ""), course.decimal_mark)
    return replace(course, units=units, decimal_mark=mark, conventions=replace(course.conventions, **words))
