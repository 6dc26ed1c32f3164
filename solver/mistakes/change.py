"""A mistake as a changed model."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..asking import Result
from ..model import Load, Structure


@dataclass(slots=True)
class Change:
    """The structure that a student with one misconception solves. `words` swaps names in the queries themselves.

    One that is `only` for reactions or for cuts is no model of the rest. `adjust` then changes a result.
    """

    id: str
    feedback: str
    structure: Structure
    subject: str = ""
    words: Mapping[str, str] = field(default_factory=dict)
    only: Literal["reactions", "cuts"] | None = None
    adjust: Callable[[Result], float] | None = None


def reloaded(structure: Structure, old: Collection[Load], new: Iterable[Load] = ()) -> Structure:
    gone = set(map(id, old))
    return structure.under([*[load for load in structure.loads if id(load) not in gone], *new])
