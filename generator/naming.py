"""Finding which load or length in the figure a parameter is, so that its symbol can be printed there.

Each parameter is nudged by its own tiny share and the structure is built again. Whatever equals a parameter both
before and after is that parameter, and not a value that happens to be the same.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations

from ..figures.givens import NamedLength, Options
from ..notation.errors import KingpostError
from ..notation.evaluate import Quantity
from ..notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension
from ..solver.model import NodeLoad, PointLoad, SpreadLoad, Structure
from .problem import Problem, pose


def _load_sizes(structure: Structure) -> Iterator[tuple[tuple[int, str], Dimension, float]]:
    for index, load in enumerate(structure.loads):
        if isinstance(load, SpreadLoad):
            yield from (((index, key), INTENSITY, max(map(abs, getattr(load, key)))) for key in ("wx", "wy"))
        elif isinstance(load, NodeLoad | PointLoad):
            yield from (((index, key), FORCE, abs(getattr(load, key, 0.0))) for key in ("fx", "fy", "fz"))
            yield (index, "force"), FORCE, math.hypot(load.fx, load.fy)
            yield (index, "m"), MOMENT, abs(load.m)


def _places(structure: Structure) -> list[tuple[float, ...]]:
    places = [structure.place(name) for name in (*structure.nodes, *structure.points)]
    for load in structure.loads:
        if isinstance(load, PointLoad | SpreadLoad):
            ends = (load.at,) if isinstance(load, PointLoad) else (load.start, load.end)
            places += [structure.members[load.member].axis.point(end) for end in ends]
    return places


def with_names(options: Options, problem: Problem, symbols: Iterable[str]) -> tuple[Options, set[str]]:
    """The options that print these symbols, and the symbols for which a place was found."""
    own, values = problem.structure, problem.parameters.values
    nudges = {name: 1 - 1e-6 * math.sqrt(i + 2.3) for i, name in enumerate(problem.parameters.independent)}
    nudges = {name: share for name, share in nudges.items() if isinstance(v := values[name], Quantity) and not v.bare}
    try:
        nudged = pose(problem.template, problem.settings, problem.draws, nudges)
    except KingpostError:
        return options, set()
    if own is None or nudged.structure is None or len(own.loads) != len(nudged.structure.loads):
        return options, set()

    def is_it(name: str, dimension: Dimension, before: float, after: float) -> bool:
        pairs = ((values.get(name), before), (nudged.parameters.values.get(name), after))
        size = problem.units.of(dimension).size
        return all(
            isinstance(value, Quantity)
            and value.dimension == dimension
            and math.isclose(value.value, found * size, rel_tol=1e-10)
            for value, found in pairs
        )

    loads: dict[tuple[int, str], str] = {}
    lengths: list[NamedLength] = []
    sizes = list(zip(_load_sizes(own), _load_sizes(nudged.structure), strict=False))
    places = list(zip(_places(own), _places(nudged.structure), strict=False))
    for name in symbols:
        loads |= {
            key: name for (key, kind, before), (_, _, after) in sizes if before and is_it(name, kind, before, after)
        }
        spans = (
            NamedLength(axis, min(a[axis], b[axis]), max(a[axis], b[axis]), name)
            for axis in (0, 1)
            for (a, moved_a), (b, moved_b) in combinations(places, 2)
            if is_it(name, LENGTH, abs(a[axis] - b[axis]), abs(moved_a[axis] - moved_b[axis]))
        )
        if not own.in_space and (span := next(spans, None)):
            lengths.append(span)
    found = {*loads.values(), *(length.name for length in lengths)}
    return replace(options, load_names=loads, lengths=tuple(lengths)), found
