"""The tables for staff and their actions. Any change needs a new module in `migrations/versions`."""

from sqlalchemy import JSON, Boolean, Column, Double, Integer, String, Table, Text

from ..tables import metadata

# Everyone who has a password, or has come from a learning system as a teacher.
staff = Table(
    "staff",
    metadata,
    Column("id", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("email", Text, nullable=False),
    Column("issuer", Text, nullable=False),
    Column("role", Text, nullable=False),
    Column("is_read_only", Boolean, nullable=False),
)

# What staff have done, numbered in the order in which it was finished.
actions = Table(
    "actions",
    metadata,
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("id", Text, nullable=False, unique=True),
    Column("form", String(64), nullable=False, index=True),
    Column("at", Double, nullable=False),
    Column("author", Text, nullable=False),
    Column("assignment", Text, nullable=False),
    Column("summary", Text, nullable=False),
    Column("path", Text, nullable=False),
    Column("download", Text, nullable=False),
    Column("warnings", JSON, nullable=False),
    Column("subjects", JSON, nullable=False),
    Column("details", JSON, nullable=False),
)

# Actions in progress. A row that is not renewed was left by a server that died.
action_locks = Table(
    "action_locks",
    metadata,
    Column("name", Text, primary_key=True),
    Column("holder", Text, nullable=False),
    Column("until", Double, nullable=False),
)
