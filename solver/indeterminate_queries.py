"""Queries about the steps of the methods for indeterminate structures."""

from .asking import Asking, Query
from .indeterminate import approximate_queries, end_queries, force_queries, stiffness_queries

QUERIES: dict[str, Query[Asking]] = (
    end_queries.QUERIES | force_queries.QUERIES | stiffness_queries.QUERIES | approximate_queries.QUERIES
)
# Those of them that depend on the stiffnesses themselves, which the figure then prints.
MOVEMENTS = ("gap", "flexibility", *stiffness_queries.QUERIES)
