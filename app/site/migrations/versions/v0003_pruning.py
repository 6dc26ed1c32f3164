"""When each problem was last opened, and the indexes that find what is no longer wanted."""

from alembic import op
from sqlalchemy import Column, Double

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("problems", Column("opened", Double, nullable=False, server_default="0"))
    op.create_index("ix_problems_opened", "problems", ["opened"])
    op.create_index("ix_attempts_problem", "attempts", ["problem"])
