"""How large a model may be. At these sizes a solve takes seconds, and past them it is refused before any is begun."""

from collections.abc import Sized

from ..notation.documents import Entry

# The matrix is dense, so time grows as the cube of these.
MOST_NODES, MOST_MEMBERS = 300, 500
# A steep one is cut into as many as 200 stretches.
MOST_CURVED = 50
MOST_LOADS, MOST_POINTS, MOST_QUERIES = 1000, 300, 2000
# Under moving loads, the whole structure is solved several times for each place on the deck.
MOST_UNDER_TRAFFIC, MOST_DECK_PLACES, MOST_AXLES = 200, 60, 30
# Of a rigid body, or of a cable.
MOST_BODY_POINTS, MOST_BODY_SUPPORTS, MOST_CABLE_POINTS, MOST_SUBJECT_LOADS = 100, 6, 20, 100


def require_few(entry: Entry, items: Sized, most: int, what: str) -> None:
    if len(items) > most:
        raise entry.error(f"There are {len(items):,} {what}, and the limit is {most:,}.", "Use a smaller model.")


def few(entry: Entry | None, most: int, what: str) -> list[Entry]:
    """The entries of a list, which may be left out."""
    if entry is None:
        return []
    require_few(entry, items := entry.items(), most, what)
    return items


def few_named(entry: Entry | None, most: int, what: str) -> dict[str, Entry]:
    if entry is None:
        return {}
    require_few(entry, fields := entry.mapping(), most, what)
    return fields
