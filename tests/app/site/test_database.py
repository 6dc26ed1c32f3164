import re
import sqlite3
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from sqlalchemy import event, text

from kingpost.app import site
from kingpost.app.site.database import Database
from kingpost.app.site.drives import is_on_network_drive
from kingpost.notation.errors import KingpostError


@pytest.fixture
def mount(monkeypatch):
    """Makes a folder, and has the system report it as a mount of some kind."""
    mounts = []
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: mounts)

    def add(folder, kind, options="rw"):
        Path(folder).mkdir(parents=True)
        mounts.append(SimpleNamespace(mountpoint=str(Path(folder).resolve()), fstype=kind, opts=options))

    return add


def pragma(database, name):
    with database.reading() as connection:
        return connection.scalar(text(f"PRAGMA {name}"))


def test_a_local_database_uses_wal_and_waits_a_minute_or_more_for_another_writer():
    with closing(Database("site.db")) as database:
        assert (pragma(database, "journal_mode"), database.warnings) == ("wal", [])
        assert pragma(database, "busy_timeout") >= 60_000 and database.engine.pool.timeout() >= 60


def test_a_database_that_was_moved_to_a_network_drive_leaves_wal_and_warns(mount):
    mount("shared", "nfs4")
    with closing(sqlite3.connect("shared/site.db")) as earlier:
        earlier.executescript("PRAGMA journal_mode = WAL; CREATE TABLE kept (n); INSERT INTO kept VALUES (7)")
    with closing(Database("shared/site.db")) as database:
        database.upgrade()
        with database.reading() as connection:
            assert connection.scalar(text("SELECT n FROM kept")) == 7
        assert pragma(database, "journal_mode") == "delete"
        assert len(database.warnings) == 1 and "shared/site.db is on a network drive" in database.warnings[0]


def test_a_file_system_that_refuses_wal_is_warned_of():
    # This locking method is SQLite's own for drives with no shared memory.
    with closing(Database("sqlite:///file:site.db?vfs=unix-dotfile&uri=true")) as database:
        database.upgrade()
        assert len(database.warnings) == 1 and "cannot use its write-ahead log" in database.warnings[0]


def test_the_innermost_mount_decides_and_links_are_followed(mount):
    mount("home", "fuse.sshfs")
    mount("home/disk", "ext4")
    mount("mapped", "NTFS", "rw,remote")
    Path("link").symlink_to("home")
    files = ("home/a.db", "home/disk/a.db", "home2/a.db", "link/a.db", "mapped/a.db")
    assert [is_on_network_drive(Path(file)) for file in files] == [True, False, False, True, True]


def test_a_sqlite_that_is_too_old_is_refused_with_its_version(monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 26, 0))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.26.0")
    with pytest.raises(KingpostError, match=r"SQLite 3\.26\.0, and the site needs 3\.30"):
        Database("site.db")


def test_no_query_uses_returning_which_needs_sqlite_3_35():
    sources = Path(site.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if ".returning(" in path.read_text(encoding="utf-8")] == []


def test_no_migration_sends_sqlite_a_statement_that_needs_3_35():
    statements = []
    with closing(Database("site.db")) as database:
        event.listen(database.engine, "connect", lambda connection, _: connection.set_trace_callback(statements.append))
        database.upgrade()
    assert any("ADD COLUMN" in statement for statement in statements)
    # Alembic leaves its own RETURNING out on an older SQLite.
    ours = [statement for statement in statements if "alembic_version" not in statement]
    assert [statement for statement in ours if re.search("DROP COLUMN|RETURNING", statement)] == []
