"""Members of staff, the record of their actions, and the course and member that a session belongs to."""

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Double, Integer, String, Text

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    for name in ("context", "member"):
        op.add_column("passes", Column(name, Text, nullable=False, server_default=""))
    op.create_table(
        "staff",
        Column("id", Text, primary_key=True),
        *(Column(name, Text, nullable=False) for name in ("name", "email", "issuer", "role")),
        Column("is_read_only", Boolean, nullable=False),
    )
    op.execute("INSERT INTO staff SELECT 'password ' || name, name, '', '', 'owner', false FROM instructors")
    op.execute("UPDATE passes SET member = 'password ' || person WHERE role = 'owner'")
    op.create_table(
        "actions",
        Column("number", Integer, primary_key=True, autoincrement=False),
        Column("id", Text, nullable=False, unique=True),
        Column("form", String(64), nullable=False, index=True),
        Column("at", Double, nullable=False),
        *(Column(name, Text, nullable=False) for name in ("author", "assignment", "summary", "path", "download")),
        *(Column(name, JSON, nullable=False) for name in ("warnings", "subjects", "details")),
    )
    op.create_table(
        "action_locks",
        Column("name", Text, primary_key=True),
        Column("holder", Text, nullable=False),
        Column("until", Double, nullable=False),
    )
