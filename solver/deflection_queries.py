"""Queries about deflections, energy and the steps of their methods."""

from .asking import Asking, Query

QUERIES: dict[str, Query[Asking]] = {}
# Those of them that depend on the stiffnesses themselves, which the figure then prints.
MOVEMENTS: tuple[str, ...] = ()
