"""The tables for drafts. Any change needs a new module in `migrations/versions`. Times are Unix seconds."""

from sqlalchemy import Boolean, Column, Double, ForeignKey, Index, Table, Text

from ..tables import metadata

# What stands in each box. One that `is_waiting` is looked at again when the assignment closes.
drafts = Table(
    "drafts",
    metadata,
    Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
    Column("student", Text, primary_key=True),
    Column("code", Text, primary_key=True),
    Column("part", Text, primary_key=True),
    Column("typed", Text, nullable=False),
    Column("at", Double, nullable=False),
    Column("is_waiting", Boolean, nullable=False),
    Index("ix_drafts_waiting", "assignment", "is_waiting"),
)
