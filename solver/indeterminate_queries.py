"""Queries about the steps of the methods for indeterminate structures."""

from .asking import Asking, Query

QUERIES: dict[str, Query[Asking]] = {}
# Those of them that depend on the stiffnesses themselves, which the figure then prints.
MOVEMENTS: tuple[str, ...] = ()
