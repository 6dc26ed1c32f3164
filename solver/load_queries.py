"""Queries for the loads themselves."""

from .asking import Query

QUERIES: dict[str, Query] = {}
