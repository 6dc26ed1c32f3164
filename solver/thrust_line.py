"""Queries for the line of thrust in a masonry arch."""

from .asking import Query

QUERIES: dict[str, Query] = {}
