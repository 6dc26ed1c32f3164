"""Slips in resolving an inclined load or reaction."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from ..model import NodeLoad, PointLoad
from .change import Change, reloaded

_RULE = "The component that lies along the side next to the angle takes the cosine."


def changes(words: Describer) -> Iterator[Change]:
    structure = words.structure
    for load in (load for load in structure.loads if isinstance(load, NodeLoad | PointLoad) and load.inclined):
        swapped = replace(load, fx=math.copysign(load.fy, load.fx), fy=math.copysign(load.fx, load.fy))
        feedback = f"It looks as if you swapped sine and cosine when you resolved {words.force(load)}. {_RULE}"
        yield Change("sine-for-cosine", feedback, reloaded(structure, [load], [swapped]))
        upright = replace(load, fx=0.0, fy=math.copysign(math.hypot(load.fx, load.fy), load.fy))
        feedback = f"It looks as if you took {words.force(load)} as vertical. Resolve it into two components first."
        yield Change("load-not-resolved", feedback, reloaded(structure, [load], [upright]))
    for node, support in structure.supports.items():
        if support.angle % 90 and not structure.in_space:
            square = "Its reaction is square to the surface that it rolls on."
            mirrored = 2 * (support.angle - support.angle % 90) + 90 - support.angle
            for name, angle, feedback in (
                (
                    "roller-angle-swapped",
                    mirrored,
                    f"It looks as if you swapped sine and cosine for the roller at {node}.",
                ),
                ("roller-taken-as-level", 90.0, f"It looks as if you took the reaction at {node} as vertical."),
            ):
                supports = {**structure.supports, node: replace(support, angle=angle)}
                yield Change(name, f"{feedback} {square}", replace(structure, supports=supports))
