"""Marks belong to a course of a learning system, and passback keeps what the platform was told and has asked."""

from alembic import op
from sqlalchemy import Boolean, Column, Double, ForeignKey, Integer, Text, false, true

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("platforms", Column("audience", Text, nullable=False, server_default=""))
    op.add_column("platforms", Column("paused_until", Double, nullable=False, server_default="0"))
    op.add_column("contexts", Column("same_as", Text, nullable=False, server_default=""))
    op.add_column("contexts", Column("is_legacy", Boolean, nullable=False, server_default=false()))
    op.add_column("passbacks", Column("context", Text, nullable=False, server_default=""))
    op.add_column("passbacks", Column("is_connected", Boolean, nullable=False, server_default=true()))
    op.add_column("passbacks", Column("is_submitted", Boolean, nullable=False, server_default=false()))
    op.add_column("passbacks", Column("token_refusals", Integer, nullable=False, server_default="0"))
    op.create_table(
        "course_assignments",
        *(Column(name, Text, primary_key=True) for name in ("issuer", "context", "original")),
        Column("assignment", Text, ForeignKey("assignments.id"), nullable=False),
        Column("title", Text, nullable=False),
        Column("has_students", Boolean, nullable=False),
    )
    op.execute("UPDATE contexts SET is_legacy = is_allowed")
    op.execute("UPDATE passbacks SET is_submitted = sent NOT IN ('', '?')")
    # A platform with no allowed course has had them all disconnected.
    op.execute("UPDATE passbacks SET is_connected = platform IN (SELECT platform FROM contexts WHERE is_allowed)")
