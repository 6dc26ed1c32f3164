"""A course's settings, and reading them over those that already hold."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any

from ..notation.conventions import Conventions
from ..notation.documents import Entry
from ..notation.systems import System


@dataclass(frozen=True)
class Settings:
    """With no `units`, each template keeps the system that it is written in. Shares are fractions of one."""

    units: System | None = None
    decimal_mark: str = "."
    conventions: Conventions = field(default_factory=Conventions)
    tolerance: float = 0.01
    sign_slip_credit: float = 0.0
    follow_through_credit: float = 1.0
    hints: bool = True
    practice_warning: bool = True


def read_share(entry: Entry, least: float = 0.0, most: float = 1.0) -> float:
    """Read 1% or 0.01. A bare 1 is the whole, so it is refused where it cannot be meant."""
    text = entry.text().replace(",", ".")
    try:
        share = float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        share = -1.0
    if not least <= share <= most:
        raise entry.error(
            f"{entry.label} cannot be {entry.text()}.", f"Give a percentage from {100 * least:g}% to {100 * most:g}%."
        )
    return share


def read_tolerance(entry: Entry) -> float:
    # The printed key has four figures, and must itself be marked right.
    return read_share(entry, 0.001, 0.25)


SYSTEMS: dict[str, System] = {"SI": "SI", "US": "US", "US customary": "US", "metric": "SI"}

_READERS: dict[str, Callable[[Entry], Any]] = {
    "units": lambda entry: entry.choice(SYSTEMS),
    "decimal_mark": lambda entry: entry.choice({"point": ".", "comma": ",", ".": ".", ",": ","}),
    "tolerance": read_tolerance,
    "sign_slip_credit": read_share,
    "follow_through_credit": read_share,
    "hints": Entry.flag,
    "practice_warning": Entry.flag,
}
_TURNS = {"clockwise": "clockwise", "anticlockwise": "anticlockwise", "counterclockwise": "anticlockwise"}
_POSITIVE: dict[str, dict[str, str]] = {
    "moment": {word: word for word in ("sagging", "hogging")},
    "shear": _TURNS,
    "axial": {word: word for word in ("tension", "compression")},
    "rotation": _TURNS,
    "end_moment": _TURNS,
    "deflection": {word: word for word in ("up", "down")},
}


def read_settings(entry: Entry, base: Settings, other_keys: Collection[str] = ()) -> Settings:
    """The settings in `entry`, over those of `base`. It may also hold `other_keys`, which the caller reads."""
    fields = entry.mapping((*_READERS, "positive", "moment_side", *other_keys))
    positive = fields["positive"].mapping(_POSITIVE) if "positive" in fields else {}
    signs: dict[str, Any] = {kind: word.choice(_POSITIVE[kind]) for kind, word in positive.items()}
    if "moment_side" in fields:
        signs["moment_side"] = fields["moment_side"].word(("tension", "compression"))
    own = {key: read(fields[key]) for key, read in _READERS.items() if key in fields}
    return replace(base, conventions=replace(base.conventions, **signs), **own)
