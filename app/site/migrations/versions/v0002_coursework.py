"""The tables for marked work, and for learning systems."""

from typing import Any

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Double, ForeignKey, Integer, String, Text

revision = "0002"
down_revision = "0001"


def _key(*names: str) -> list[Column[str]]:
    return [Column(name, Text, primary_key=True) for name in names]


def _whose(*names: str) -> list[Column[str]]:
    return [Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True), *_key("student", *names)]


def _needed(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table("facts", *_key("name"), *_needed(Text, "value"))
    op.create_table("leases", *_key("name"), *_needed(Text, "holder"), *_needed(Double, "until"))
    op.create_table("instructors", *_key("name"), *_needed(String(64), "password"))
    op.create_table(
        "passes",
        Column("id", String(64), primary_key=True),
        *_needed(Text, "role", "person", "email", "assignment", "platform", "browser"),
        *_needed(JSON, "choosing"),
        Column("expires", Double),
    )
    op.create_table(
        "assignments",
        *_key("id"),
        Column("folder", Text, nullable=False, unique=True),
        Column("opens", Double),
        Column("due", Double),
        Column("closes", Double),
        Column("solutions", Double),
        *_needed(Integer, "tries"),
        *_needed(Double, "penalty"),
        *_needed(Text, "edition"),
        *_needed(Integer, "amendments"),
    )
    op.create_table("extensions", *_whose(), Column("due", Double), *_needed(Integer, "tries"))
    op.create_table("sittings", *_whose(), *_needed(Double, "active"), *_needed(Boolean, "is_filed"))
    op.create_table(
        "sheets",
        *_whose("code"),
        *_needed(JSON, "answers", "tries", "times"),
        *_needed(Integer, "hints"),
        *_needed(Boolean, "saw_solution"),
        *_needed(Integer, "version"),
    )
    op.create_table(
        "drafts",
        *_whose("code", "part"),
        *_needed(Text, "typed"),
        *_needed(Double, "at"),
        *_needed(Boolean, "is_waiting"),
    )
    op.create_index("ix_drafts_waiting", "drafts", ["assignment", "is_waiting"])
    op.create_table(
        "tries",
        *_whose("code", "part"),
        Column("number", Integer, primary_key=True),
        *_needed(Text, "typed", "status"),
        *_needed(Double, "credit", "at"),
    )
    op.create_table(
        "platforms",
        *_key("id"),
        *_needed(Text, "name", "issuer", "client_id", "deployments", "addresses", "login_url", "token_url", "keys_url"),
    )
    op.create_table(
        "contexts", *_key("platform", "id"), *_needed(Text, "title", "asker"), *_needed(Boolean, "is_allowed")
    )
    op.create_table(
        "logins",
        Column("id", String(64), primary_key=True),
        *_needed(String(64), "nonce"),
        *_needed(Text, "platform", "browser"),
        *_needed(Double, "expires"),
    )
    op.create_table("members", *_whose(), *_needed(Text, "issuer", "subject"))
    op.create_index("ix_members_subject", "members", ["assignment", "issuer", "subject"], unique=True)
    op.create_table(
        "passbacks",
        *_whose("line_item"),
        *_needed(Text, "platform", "subject"),
        *_needed(Integer, "wanted", "done"),
        *_needed(Text, "sent"),
        *_needed(Integer, "failures"),
        *_needed(Text, "error"),
        *_needed(Double, "next_at"),
    )
