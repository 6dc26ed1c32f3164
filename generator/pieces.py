"""The optional and alternative pieces of a template: `one_of`, `maybe` and `when`."""

from dataclasses import replace

from ..notation.documents import Entry
from ..notation.evaluate import Scope
from .draws import Draws
from .settings import read_share

PIECE_KEYS = ("one_of", "maybe", "when")


def merged(base: Entry, extra: Entry) -> Entry:
    """Keys are merged, lists are joined, and any other value is replaced."""
    if isinstance(base.value, dict) and isinstance(extra.value, dict):
        fields = dict(base.value)
        for key, entry in extra.value.items():
            fields[key] = merged(fields[key], entry) if key in fields else entry
        return replace(base, value=fields)
    if isinstance(base.value, list) and isinstance(extra.value, list):
        return replace(base, value=base.value + extra.value)
    return extra


def alternatives(entry: Entry) -> list[Entry]:
    if not isinstance(entry.value, list) or not entry.value:
        raise entry.error("'one_of' needs a list of alternatives.", "Write one_of: [first, second].")
    return entry.value


def _holds(entry: Entry, scope: Scope) -> bool:
    if not isinstance(entry.value, dict) or "when" not in entry.value:
        return True
    with entry.value["when"] as condition:
        return scope.truth(condition.expression())


def choose(entry: Entry, path: str, draws: Draws, scope: Scope) -> Entry | None:
    """Settle this entry's own pieces, but not those deeper in it. None if it is left out."""
    while isinstance(entry.value, dict) and not entry.value.keys().isdisjoint(PIECE_KEYS):
        fields = entry.value
        if not _holds(entry, scope):
            return None
        if "maybe" in fields and not draws.arrangement.chance(path + "?", read_share(fields["maybe"])):
            return None
        entry = replace(entry, value={key: value for key, value in fields.items() if key not in PIECE_KEYS})
        if "one_of" in fields:
            options = [option for option in alternatives(fields["one_of"]) if _holds(option, scope)]
            if not options:
                return None
            path += "|"
            chosen = draws.arrangement.pick(path, options)
            if entry.value and not isinstance(chosen.value, dict):
                raise chosen.error("This alternative stands beside other keys.", "Write it as keys with values.")
            entry = merged(entry, chosen) if entry.value else replace(chosen, key=entry.key)
    return entry


def settle(entry: Entry, path: str, draws: Draws, scope: Scope) -> Entry | None:
    """Settle every piece. A list that stands in a list for a `one_of` gives all its items."""
    if not isinstance(entry.value, dict | list):
        return entry
    chosen = choose(entry, path, draws, scope)
    if chosen is None:
        return None
    if isinstance(chosen.value, dict):
        fields = {key: settle(item, f"{path}/{key}", draws, scope) for key, item in chosen.value.items()}
        return Entry({key: item for key, item in fields.items() if item}, chosen.file, chosen.line, chosen.key)
    if isinstance(chosen.value, list):
        items: list[Entry] = []
        for index, item in enumerate(chosen.value):
            if found := settle(item, f"{path}/{index}", draws, scope):
                items += found.items() if isinstance(item.value, dict) else [found]
        return Entry(items, chosen.file, chosen.line, chosen.key)
    return chosen
