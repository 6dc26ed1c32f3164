"""Queries for the symmetric and antisymmetric parts of a load."""

from .asking import Query

QUERIES: dict[str, Query] = {}
