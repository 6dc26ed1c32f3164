"""Slips with the resultant of a load that varies."""

from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from .change import Change, reloaded

_WHERE = "A triangle's resultant acts a third of its length from the high end."


def _doubled(sizes: tuple[float, float]) -> tuple[float, float]:
    """The same even part, under a triangle twice as high."""
    even = min(sizes, key=abs)
    return 2 * sizes[0] - even, 2 * sizes[1] - even


def changes(words: Describer) -> Iterator[Change]:
    for load in (group[0] for group in words.spread_groups):
        if load.wx[0] == load.wx[1] and load.wy[0] == load.wy[1]:
            continue
        name, structure = words.spread(load), words.structure
        even = replace(load, wx=(sum(load.wx) / 2,) * 2, wy=(sum(load.wy) / 2,) * 2)
        feedback = f"It looks as if you put the resultant of {name} at the middle of its length. {_WHERE}"
        yield Change("resultant-at-middle", feedback, reloaded(structure, [load], [even]))
        turned = replace(load, wx=load.wx[::-1], wy=load.wy[::-1])
        feedback = f"It looks as if you put the resultant of {name} nearer its low end. {_WHERE}"
        yield Change("resultant-at-wrong-third", feedback, reloaded(structure, [load], [turned]))
        feedback = f"It looks as if you took the triangle in {name} as its height times its length. It is half of that."
        doubled = replace(load, wx=_doubled(load.wx), wy=_doubled(load.wy))
        yield Change("triangle-as-rectangle", feedback, reloaded(structure, [load], [doubled]))
