"""Assignments know their release by its identity, and can be unset. The database keeps each release's record."""

from alembic import op
from sqlalchemy import Boolean, Column, Double, ForeignKey, Integer, LargeBinary, Text

revision = "0006"
down_revision = "0005"

_TERMS = "opens, due, closes, solutions, tries, penalty"


def _added() -> list[Column]:
    names = (Column(name, Text, nullable=False, server_default="") for name in ("identity", "home", "record"))
    return [*names, Column("is_set", Boolean, nullable=False, server_default="1")]


def _remake_assignments() -> None:
    """SQLite cannot drop a constraint. Other tables' references to the rows are checked once the rows are back."""
    op.execute("PRAGMA defer_foreign_keys = ON")
    op.execute("CREATE TEMPORARY TABLE earlier AS SELECT * FROM assignments")
    op.drop_table("assignments")
    op.create_table(
        "assignments",
        Column("id", Text, primary_key=True),
        Column("folder", Text, nullable=False),
        *(Column(name, Double) for name in ("opens", "due", "closes", "solutions")),
        Column("tries", Integer, nullable=False),
        Column("penalty", Double, nullable=False),
        *_added(),
    )
    op.execute(f"INSERT INTO assignments (id, folder, {_TERMS}) SELECT id, folder, {_TERMS} FROM earlier")
    op.execute("DROP TABLE earlier")


def upgrade() -> None:
    if op.get_bind().dialect.name == "sqlite":
        _remake_assignments()
    else:
        op.drop_constraint("assignments_folder_key", "assignments")
        op.drop_column("assignments", "edition")
        op.drop_column("assignments", "amendments")
        for column in _added():
            op.add_column("assignments", column)
    op.execute("UPDATE assignments SET home = folder")
    op.add_column("sittings", Column("copy", Text, nullable=False, server_default=""))
    op.execute("UPDATE sittings SET is_filed = false")
    op.add_column("tries", Column("days_late", Integer, nullable=False, server_default="0"))
    op.create_table(
        "release_files",
        Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
        Column("kind", Text, primary_key=True),
        Column("name", Text, primary_key=True),
        Column("checksum", Text, nullable=False),
        Column("content", LargeBinary, nullable=False),
    )
    op.create_table(
        "notices",
        Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
        Column("id", Text, primary_key=True),
        Column("at", Double, nullable=False),
        Column("text", Text, nullable=False),
    )
