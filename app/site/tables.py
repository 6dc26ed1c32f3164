"""The tables as they now stand. Any change needs a new module in `migrations/versions`. Times are Unix seconds."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    String,
    Table,
    Text,
)

metadata = MetaData()

# A browser that has chosen its units or signs. `choices` is a query string.
learners = Table(
    "learners", metadata, Column("id", String(32), primary_key=True), Column("choices", Text, nullable=False)
)

# Frozen variants, so that editing a template changes no attempt that is under way. `opened` is right to a day.
problems = Table(
    "problems",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("fingerprint", String(32), nullable=False),
    Column("format", Integer, nullable=False),
    Column("variant", LargeBinary, nullable=False),
    Column("opened", Double, nullable=False, server_default="0"),
    Index("ix_problems_opened", "opened"),
)

# Variants that are set for marks, and that practice must not serve if it should draw one by chance.
withheld = Table("withheld", metadata, Column("fingerprint", String(32), primary_key=True))

# `digest` is that of the template's content, by which it is known after a rename. `si_fingerprint` is that of the
# problem in SI units, if other units only convert it.
attempts = Table(
    "attempts",
    metadata,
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
    Column("digest", String(32), nullable=False, server_default=""),
    Column("si_fingerprint", String(32), nullable=False, server_default=""),
    Index("ix_attempts_learner", "learner", "problem", unique=True),
    Index("ix_attempts_problem", "problem"),
)

# One row for each try at a part. `advice` is the feedback of its mistake.
checks = Table(
    "checks",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("attempt", String(32), ForeignKey("attempts.id"), nullable=False),
    Column("part", Text, nullable=False),
    Column("typed", Text, nullable=False),
    Column("status", String(16), nullable=False),
    Column("credit", Double, nullable=False),
    Column("mistake", Text),
    Column("advice", Text),
    Column("at", Double, nullable=False),
    Index("ix_checks_attempt", "attempt"),
)
