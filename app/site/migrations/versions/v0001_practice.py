"""The tables for practice."""

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Double, ForeignKey, Integer, LargeBinary, String, Text

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table("learners", Column("id", String(32), primary_key=True), Column("choices", Text, nullable=False))
    op.create_table(
        "problems",
        Column("id", String(32), primary_key=True),
        Column("fingerprint", String(32), nullable=False),
        Column("format", Integer, nullable=False),
        Column("variant", LargeBinary, nullable=False),
    )
    op.create_table("withheld", Column("fingerprint", String(32), primary_key=True))
    op.create_table(
        "attempts",
        Column("id", String(32), primary_key=True),
        Column("learner", String(32), nullable=False),
        Column("problem", String(32), ForeignKey("problems.id"), nullable=False),
        Column("template", Text, nullable=False),
        Column("address", Text, nullable=False),
        Column("answers", JSON, nullable=False),
        Column("tries", JSON, nullable=False),
        Column("hints", Integer, nullable=False),
        Column("shown", Integer, nullable=False),
        Column("score", Double),
        Column("is_solved", Boolean, nullable=False),
        Column("version", Integer, nullable=False),
        Column("updated", Double, nullable=False),
    )
    op.create_index("ix_attempts_learner", "attempts", ["learner", "problem"], unique=True)
    op.create_table(
        "checks",
        Column("id", Integer, primary_key=True),
        Column("attempt", String(32), ForeignKey("attempts.id"), nullable=False),
        Column("part", Text, nullable=False),
        Column("typed", Text, nullable=False),
        Column("status", String(16), nullable=False),
        Column("credit", Double, nullable=False),
        Column("mistake", Text),
        Column("advice", Text),
        Column("at", Double, nullable=False),
    )
    op.create_index("ix_checks_attempt", "checks", ["attempt"])
