"""The tables for marked work. Any change needs a new module in `migrations/versions`. Times are Unix seconds."""

from sqlalchemy import JSON, Boolean, Column, Double, ForeignKey, Integer, LargeBinary, String, Table, Text

from ..tables import metadata
from . import draft_tables as draft_tables  # Declared apart, but part of `metadata` wherever this is imported.
from . import staff_tables as staff_tables


def _whose() -> tuple[Column[str], Column[str]]:
    return (
        Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
        Column("student", Text, primary_key=True),
    )


# The course's time zone, the site's key for signing, and which assignments came from a backup.
facts = Table("facts", metadata, Column("name", Text, primary_key=True), Column("value", Text, nullable=False))

# Whichever server holds this does the background work.
leases = Table(
    "leases",
    metadata,
    Column("name", Text, primary_key=True),
    Column("holder", Text, nullable=False),
    Column("until", Double, nullable=False),
)

instructors = Table(
    "instructors", metadata, Column("name", Text, primary_key=True), Column("password", String(64), nullable=False)
)

# Sessions and private links, by the hash of their token.
passes = Table(
    "passes",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("role", Text, nullable=False),
    Column("person", Text, nullable=False),
    Column("email", Text, nullable=False),
    Column("assignment", Text, nullable=False),
    Column("platform", Text, nullable=False),
    Column("browser", Text, nullable=False),
    Column("choosing", JSON, nullable=False),
    Column("expires", Double),
    Column("context", Text, nullable=False, server_default=""),
    Column("member", Text, nullable=False, server_default=""),
)

# The release has this `identity`, and was last found in `folder`. `home` is the folder that the instructor named.
# `record` is a digest of the release as it stood when its record was last copied into `release_files`.
assignments = Table(
    "assignments",
    metadata,
    Column("id", Text, primary_key=True),
    Column("folder", Text, nullable=False),
    Column("opens", Double),
    Column("due", Double),
    Column("closes", Double),
    Column("solutions", Double),
    Column("tries", Integer, nullable=False),
    Column("penalty", Double, nullable=False),
    *(Column(name, Text, nullable=False, server_default="") for name in ("identity", "home", "record")),
    Column("is_set", Boolean, nullable=False, server_default="1"),
)

# Each file is compressed. Its `kind` is "manifest", "variants", "amendments" or "submissions".
release_files = Table(
    "release_files",
    metadata,
    Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("checksum", Text, nullable=False),
    Column("content", LargeBinary, nullable=False),
)

notices = Table(
    "notices",
    metadata,
    Column("assignment", Text, ForeignKey("assignments.id"), primary_key=True),
    Column("id", Text, primary_key=True),
    Column("at", Double, nullable=False),
    Column("text", Text, nullable=False),
)

extensions = Table("extensions", metadata, *_whose(), Column("due", Double), Column("tries", Integer, nullable=False))

# A student who has opened an assignment. Unless it `is_filed`, the release's copy of their answers is out of date.
# `copy` is a digest of the copy that was last written.
sittings = Table(
    "sittings",
    metadata,
    *_whose(),
    Column("active", Double, nullable=False),
    Column("is_filed", Boolean, nullable=False),
    Column("copy", Text, nullable=False, server_default=""),
)

# One student's checked answers to one variant, each with its tries and the time at which it was given.
sheets = Table(
    "sheets",
    metadata,
    *_whose(),
    Column("code", Text, primary_key=True),
    Column("answers", JSON, nullable=False),
    Column("tries", JSON, nullable=False),
    Column("times", JSON, nullable=False),
    Column("hints", Integer, nullable=False),
    Column("saw_solution", Boolean, nullable=False),
    Column("version", Integer, nullable=False),
)

tries = Table(
    "tries",
    metadata,
    *_whose(),
    Column("code", Text, primary_key=True),
    Column("part", Text, primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("typed", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("credit", Double, nullable=False),
    Column("at", Double, nullable=False),
    Column("days_late", Integer, nullable=False, server_default="0"),
)
