"""Mistakes as changed models: solving one gives the number that a student with that misconception types.

`changes_of` is the surface. A new mistake is one module with `changes(words)`, and one entry in `_KINDS`.
"""

from ..describing import Describer
from . import elastic, free_bodies, hinges, inclined, jumps, left_out, redundants, senses, spread, triangles
from .change import Change

_KINDS = (jumps, triangles, inclined, spread, senses, left_out, free_bodies, hinges, elastic, redundants)


def changes_of(words: Describer) -> list[Change]:
    return [change for kind in _KINDS for change in kind.changes(words)]
