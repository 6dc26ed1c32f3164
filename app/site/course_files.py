"""Which files of a course's folder belong in a backup."""

import os
import sqlite3
import zipfile
from collections.abc import Collection, Iterator
from contextlib import closing
from pathlib import Path

from ...generator.release import manifest_path
from ...generator.release_lock import lock_path, locked
from ...notation.files import is_system_file

# The names in a backup. One in the first format has `RELEASES` in place of `COURSE`, and no `CONTENTS`.
DATABASE, CONTENTS, COURSE, RELEASES = "site.db", "backup.json", "course", "releases"
SQLITE_ENDINGS = ("", "-wal", "-shm", "-journal")

_LOCK_SECONDS = 600
_FOLDERS_LEFT_OUT = {
    **dict.fromkeys((".git", ".hg", ".svn", ".jj"), "version control"),
    **dict.fromkeys(("node_modules", ".tox", ".nox", ".pixi"), "installed packages"),
    **dict.fromkeys(("__pycache__", ".cache", ".pytest_cache", ".mypy_cache", ".ruff_cache"), "a cache"),
}


def is_backup(file: Path) -> bool:
    """Whether it is a backup in either format, whatever it is called."""
    try:
        with zipfile.ZipFile(file) as archive:
            tops = {name.partition("/")[0] for name in archive.namelist()}
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        return False
    return DATABASE in tops and tops <= {DATABASE, CONTENTS, COURSE, RELEASES}


def _is_site_database(file: Path) -> bool:
    query = "SELECT count(*) FROM sqlite_master WHERE name IN ('alembic_version', 'passes', 'sittings')"
    try:
        with closing(sqlite3.connect(f"{file.absolute().as_uri()}?immutable=1", uri=True)) as connection:
            return connection.execute(query).fetchone() == (3,)
    except sqlite3.Error:
        return False


class CourseFiles:
    """The files and folders of a course, with links followed. Each release is locked while its files are being given.

    Those that are `skipped`, and a system's own files, are passed over in silence. As it goes, `left_out` gets the
    reason for each thing that a course does not need, and `unreadable` for each that it may need.
    """

    def __init__(self, course: Path, skipped: Collection[Path]) -> None:
        self.course = course
        self.skipped = {path.resolve() for path in skipped}
        self.releases: list[str] = []
        self.left_out: dict[str, str] = {}
        self.unreadable: dict[str, str] = {}

    def name(self, path: Path) -> str:
        return path.relative_to(self.course).as_posix().encode(errors="replace").decode()

    def __iter__(self) -> Iterator[Path]:
        return self._inside(self.course, (self.course.resolve(),))

    def _reason(self, path: Path, parents: tuple[Path, ...]) -> str:
        """Why it is left out, or nothing if it is not."""
        if path.is_dir():
            if any(parent.is_relative_to(path.resolve()) for parent in parents):
                return "a link to a folder above it"
            if os.path.isfile(path / "pyvenv.cfg") or os.path.isdir(path / "conda-meta"):  # noqa: PTH112, PTH113
                return "a virtual environment"
            return _FOLDERS_LEFT_OUT.get(path.name, "")
        if not path.is_file():
            return "a broken link" if path.is_symlink() and not path.exists() else "not an ordinary file"
        with path.open("rb") as file:
            start = file.read(16)
        if start.startswith(b"PK") and is_backup(path):
            return "another backup"
        if start == b"SQLite format 3\0" and _is_site_database(path):
            self.skipped |= {Path(f"{path.resolve()}{ending}") for ending in SQLITE_ENDINGS}
            return "a site's database other than the one that is saved"
        return ""

    def _is_skipped(self, path: Path) -> bool:
        is_temporary = path.name.startswith(".") and ".partial-" in path.name
        is_lock = path == lock_path(path.parent.parent)
        return is_temporary or is_lock or is_system_file(path.name) or Path(os.path.realpath(path)) in self.skipped

    def _inside(self, folder: Path, parents: tuple[Path, ...]) -> Iterator[Path]:
        """In order of name, so that a release's variants are listed after the amendments that refer to them."""
        try:
            paths = sorted(folder.iterdir())
        except OSError as error:
            self.unreadable[self.name(folder)] = error.strerror or str(error)
            return
        for path in (path for path in paths if not self._is_skipped(path)):
            try:
                path.name.encode()
                reason = self._reason(path, parents)
            except (OSError, UnicodeEncodeError) as error:
                self.unreadable[self.name(path)] = getattr(error, "strerror", None) or "Its name is not in UTF-8"
                continue
            if reason:
                self.left_out[self.name(path)] = reason
                continue
            yield path
            if os.path.isfile(manifest_path(path)):  # noqa: PTH113
                self.releases.append(self.name(path))
                with locked(path, wait=_LOCK_SECONDS):
                    yield from self._inside(path, (*parents, path.resolve()))
            elif path.is_dir():
                yield from self._inside(path, (*parents, path.resolve()))
