"""The tables for LTI. Any change needs a new module in `migrations/versions`. Times are Unix seconds."""

from sqlalchemy import Boolean, Column, Double, ForeignKey, Index, Integer, String, Table, Text, false, true

from ..coursework.tables import metadata

# No mark goes to one before `paused_until`, which is the time that it asked us to wait for.
platforms = Table(
    "platforms",
    metadata,
    Column("id", Text, primary_key=True),
    *(
        Column(name, Text, nullable=False)
        for name in ("name", "issuer", "client_id", "deployments", "addresses", "login_url", "token_url", "keys_url")
    ),
    Column("audience", Text, nullable=False, server_default=""),
    Column("paused_until", Double, nullable=False, server_default="0"),
)

# A learning system serves many courses, and their teachers must not all see this one's keys.
contexts = Table(
    "contexts",
    metadata,
    Column("platform", Text, primary_key=True),
    Column("id", Text, primary_key=True),
    Column("title", Text, nullable=False),
    Column("asker", Text, nullable=False),
    Column("is_allowed", Boolean, nullable=False),
    Column("same_as", Text, nullable=False, server_default=""),
    Column("is_legacy", Boolean, nullable=False, server_default=false()),
)

# What each course's links open. It is keyed by issuer, as `members` is, so it outlasts a platform's registration.
course_assignments = Table(
    "course_assignments",
    metadata,
    Column("issuer", Text, primary_key=True),
    Column("context", Text, primary_key=True),
    Column("original", Text, primary_key=True),
    Column("assignment", Text, ForeignKey("assignments.id"), nullable=False),
    Column("title", Text, nullable=False),
    Column("has_students", Boolean, nullable=False),
)

# Launches that have begun, by the hash of their state.
logins = Table(
    "logins",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("nonce", String(64), nullable=False),
    Column("platform", Text, nullable=False),
    Column("browser", Text, nullable=False),
    Column("expires", Double, nullable=False),
)

# Which user of a learning system has each paper.
members = Table(
    "members",
    metadata,
    Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
    Column("student", Text, primary_key=True),
    Column("issuer", Text, nullable=False),
    Column("subject", Text, nullable=False),
    Index("ix_members_subject", "assignment", "issuer", "subject", unique=True),
)

# The queue of marks to send, one row for each gradebook cell. A row is owed while `wanted` is above `done`.
# `sent` is the mark that the platform has, as text, and `error` is why the last try failed. `context` is empty in a row
# from before courses were recorded, until its link is launched. `is_submitted` says that the platform was told of a
# submission, and `token_refusals` counts the tries in a row for which it refused an access token.
passbacks = Table(
    "passbacks",
    metadata,
    Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
    Column("student", Text, primary_key=True),
    Column("line_item", Text, primary_key=True),
    Column("platform", Text, nullable=False),
    Column("subject", Text, nullable=False),
    Column("wanted", Integer, nullable=False),
    Column("done", Integer, nullable=False),
    Column("sent", Text, nullable=False),
    Column("failures", Integer, nullable=False),
    Column("error", Text, nullable=False),
    Column("next_at", Double, nullable=False),
    Column("context", Text, nullable=False, server_default=""),
    Column("is_connected", Boolean, nullable=False, server_default=true()),
    Column("is_submitted", Boolean, nullable=False, server_default=false()),
    Column("token_refusals", Integer, nullable=False, server_default="0"),
)
