"""A couple or a sideways load taken the wrong way."""

from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from ..model import NodeLoad, PointLoad
from .change import Change, reloaded


def changes(words: Describer) -> Iterator[Change]:
    structure = words.structure
    loads = [load for load in structure.loads if isinstance(load, NodeLoad | PointLoad)]
    if len(structure.loads) < 2:
        return
    for load in loads:
        if load.m:
            way = "anticlockwise" if load.m > 0 else "clockwise"
            feedback = f"It looks as if you gave {words.couple(load)} the wrong sign. It turns {way}."
            yield Change("couple-reversed", feedback, reloaded(structure, [load], [replace(load, m=-load.m)]))
    sideways = [load for load in loads if load.fx and not load.fy]
    for load in sideways if len(sideways) <= 2 else ():
        feedback = (
            f"It looks as if you gave {words.force(load, load.fx)} the wrong sign. "
            f"It pushes to the {'right' if load.fx > 0 else 'left'}: check which way that turns about your pivot."
        )
        yield Change("side-load-reversed", feedback, reloaded(structure, [load], [replace(load, fx=-load.fx)]))
