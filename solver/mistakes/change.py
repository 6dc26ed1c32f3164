"""A mistake as a changed model."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace

from ..model import Load, Structure


@dataclass(frozen=True)
class Change:
    """The structure that a student with one misconception solves. `words` swaps names in the queries themselves."""

    id: str
    feedback: str
    structure: Structure
    subject: str = ""
    words: Mapping[str, str] = field(default_factory=dict)


def reloaded(structure: Structure, old: Collection[Load], new: Iterable[Load] = ()) -> Structure:
    kept = (load for load in structure.loads if not any(load is other for other in old))
    return replace(structure, loads=(*kept, *new))
