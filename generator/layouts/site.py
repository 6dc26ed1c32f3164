"""What every layout works with. Lengths are in the template's own bare units."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...notation.documents import Entry
from ...notation.errors import KingpostError
from ...notation.units import LENGTH
from ...solver.fields import Reader
from ..draws import Draws

# I and O are left out, as they look like numbers.
LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


class NoRoom(KingpostError):
    """This draw's structure has no place left for something; another draw may."""


@dataclass
class Site:
    """A layout fills in `groups`, of joints or members to pick from, and `names`, for the template to use."""

    entry: Entry
    fields: Mapping[str, Entry]
    reader: Reader
    draws: Draws
    groups: dict[str, list[str]] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)

    def need(self, key: str) -> Entry:
        return self.entry.mapping(required=(key,))[key]

    def length(self, key: str) -> float:
        return self.reader.positive(self.need(key), LENGTH)

    def lengths(self, key: str, count: int) -> list[float]:
        """One length for all, or one each."""
        values = [self.reader.positive(item, LENGTH) for item in self.need(key).items()]
        if len(values) not in (1, count):
            raise self.need(key).error(f"'{key}' has {len(values)} lengths.", f"Give one, or {count}.")
        return values * (count // len(values))

    def word(self, key: str, options: tuple[str, ...], fields: Mapping[str, Entry] | None = None) -> str:
        """The first option is the default."""
        entry = (self.fields if fields is None else fields).get(key)
        return entry.holding(self.reader.word(entry)).word(options) if entry else options[0]

    def pair_of_supports(self, nodes: tuple[str, str], default: tuple[str, str]) -> dict[str, Any]:
        given = self.fields["supports"].items() if "supports" in self.fields else default
        if len(given) != 2:
            raise self.need("supports").error("'supports' needs two values.", "Write supports: [pin, roller].")
        return dict(zip(nodes, given, strict=True))
