"""What an attempt is known by after its template is renamed, or its units are switched."""

from alembic import op
from sqlalchemy import Column, String

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("attempts", Column("digest", String(32), nullable=False, server_default=""))
    op.add_column("attempts", Column("si_fingerprint", String(32), nullable=False, server_default=""))
