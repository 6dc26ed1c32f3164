import re
import socket
import subprocess
import sys

import httpx
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from helpers import write
from kingpost.app.site.database import Database
from kingpost.app.site.tables import metadata
from kingpost.notation.errors import KingpostError


@pytest.mark.slow
def test_serve_needs_no_set_up_and_listens_on_loopback():
    command = [sys.executable, "-m", "kingpost", "serve", "--port", "0", "--jobs", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            page = httpx.get(f"{address}/problems/beams/reactions", follow_redirects=True, timeout=60, trust_env=False)
        finally:
            server.terminate()
    assert "Support reactions of a beam" in page.text
    assert "default-src 'self'" in page.headers["content-security-policy"]


def test_a_port_in_use_is_a_clear_error(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = run("serve", "--port", taken.getsockname()[1])
    assert ran.code == 1 and "Give another --port" in ran.err


@pytest.mark.parametrize("given", ["notes.txt", "missing/site.db", "mongo://x", "sqlite://"])
def test_an_unusable_database_is_a_clear_error_and_is_left_alone(run, given):
    notes = write("notes.txt", "These are not a database. " * 20)
    ran = run("serve", "--port", 0, "--database", given)
    assert ran.code == 1 and "database" in ran.err
    assert notes.read_text(encoding="utf-8").startswith("These are")


def test_the_migrations_make_the_tables_as_they_are_declared():
    database = Database("site.db")
    database.upgrade()
    database.upgrade()
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_a_database_from_a_later_version_is_refused():
    database = Database("site.db")
    database.upgrade()
    with database.writing() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(KingpostError, match="A later Kingpost"):
        database.upgrade()
