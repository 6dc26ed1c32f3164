"""A version for each draft, and the drafts that stood before it."""

from alembic import op
from sqlalchemy import Column, Double, ForeignKey, Integer, Text

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("drafts", Column("version", Integer, nullable=False, server_default="1"))
    op.add_column("drafts", Column("page", Text, nullable=False, server_default=""))
    op.add_column("drafts", Column("number", Integer, nullable=False, server_default="0"))
    op.add_column("drafts", Column("handed_in_at", Double, nullable=False, server_default="0"))
    op.add_column("drafts", Column("handed_in_version", Integer, nullable=False, server_default="0"))
    op.create_table(
        "earlier_drafts",
        Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
        *(Column(name, Text, primary_key=True) for name in ("student", "code", "part")),
        Column("at", Double, primary_key=True),
        Column("typed", Text, nullable=False),
    )
