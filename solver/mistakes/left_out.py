"""A load that is forgotten altogether."""

from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from ..model import Load, NodeLoad, PointLoad
from .change import Change, reloaded

# With more loads than the first, only the reactions are tried, and with more than the second, nothing: so many numbers
# would be explained that the diagnosis would mean little.
_FEW_LOADS, _MOST_LOADS = 4, 9


def changes(words: Describer) -> Iterator[Change]:
    structure = words.structure
    options: list[tuple[str, list[Load], list[Load]]] = [(words.spread(g[0]), list(g), []) for g in words.spread_groups]
    for load in (load for load in structure.loads if isinstance(load, NodeLoad | PointLoad)):
        if load.inclined:
            options.append((words.force(load), [load], [replace(load, fx=0.0, fy=0.0)]))
        for key in ("m", *(() if load.inclined else ("fx", "fy", "fz"))):
            if size := getattr(load, key, 0.0):
                name = words.couple(load) if key == "m" else words.force(load, size)
                options.append((name, [load], [replace(load, **{key: 0.0})]))
    for name, old, new in options if len(options) <= _MOST_LOADS else ():
        feedback = f"It looks as if you left out {name}. Draw the free body, and tick off each load as you use it."
        yield Change(
            "load-left-out",
            feedback,
            reloaded(structure, old, new),
            name,
            only="reactions" if len(options) > _FEW_LOADS else None,
        )
