import gc
import os
import shutil
import sys
from typing import NamedTuple

import pytest

from kingpost.app.cli import main
from kingpost.generator.tasks import collect_rarely

# The tests already fill every core.
os.environ.setdefault("OMP_NUM_THREADS", "1")


def pytest_collection_finish():
    gc.freeze()
    collect_rarely()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that starts a browser or PostgreSQL is slow, whether or not it says so."""
    for item in items:
        is_on_postgres = hasattr(item, "callspec") and item.callspec.params.get("database") == "postgresql"
        if is_on_postgres or {"browser", "postgres"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session", autouse=True)
def one_core_unless_asked():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("kingpost.generator.work.usable_cores", lambda: 1)
        yield


@pytest.fixture(autouse=True)
def own_working_folder(tmp_path, monkeypatch):
    """Kingpost looks for a course from the working folder, and for a secret in the environment."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KINGPOST_SECRET", "a-secret-for-tests")


class Ran(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(monkeypatch, capsys):
    """The command line, in this process. What would be a traceback fails the test."""

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["kingpost", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Ran(stop.value.code, *capsys.readouterr())

    return command


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium")
    if path is None:
        (pytest.fail if os.environ.get("KINGPOST_NEED_BROWSER") else pytest.skip)("There is no chromium on PATH.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield (own := playwright.chromium.launch(executable_path=path))
        own.close()
