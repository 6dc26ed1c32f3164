"""The tables for drafts. Any change needs a new module in `migrations/versions`. Times are Unix seconds."""

from sqlalchemy import Boolean, Column, Double, ForeignKey, Index, Integer, Table, Text

from ..tables import metadata


def _box() -> list[Column[str]]:
    assignment = Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True)
    return [assignment, *(Column(name, Text, primary_key=True) for name in ("student", "code", "part"))]


# What stands in each box. One that `is_waiting` is looked at again when the assignment closes.
drafts = Table(
    "drafts",
    metadata,
    *_box(),
    Column("typed", Text, nullable=False),
    Column("at", Double, nullable=False),
    Column("is_waiting", Boolean, nullable=False),
    Column("version", Integer, nullable=False, server_default="1"),
    Column("page", Text, nullable=False, server_default=""),
    Column("number", Integer, nullable=False, server_default="0"),
    Column("handed_in_at", Double, nullable=False, server_default="0"),
    Column("handed_in_version", Integer, nullable=False, server_default="0"),
    Index("ix_drafts_waiting", "assignment", "is_waiting"),
)

# What stood in a box at the end of each minute in which it was changed. Every deadline is the end of a minute, so the
# draft that stood at any of them is known, even if the terms change afterwards.
earlier_drafts = Table(
    "earlier_drafts",
    metadata,
    *_box(),
    Column("at", Double, primary_key=True),
    Column("typed", Text, nullable=False),
)
