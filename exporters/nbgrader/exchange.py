"""nbgrader's exchange, with a notebook for each student.

The exchange is open to the whole class. So students' own notebooks carry no name, and lie in a folder that cannot be
listed, each under a hash of a name that its student may log in by.
"""

import hashlib
import shutil
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nbgrader.exchange.default import ExchangeFetchAssignment, ExchangeReleaseAssignment
from nbgrader.utils import get_username

from ...notation.errors import KingpostError
from ...notation.file_operations import delete_folder
from ...notation.files import list_folder

if TYPE_CHECKING:
    from ...generator.release import Release


def _shelf(exchange: Any) -> Path:
    return Path(exchange.course_path) / "kingpost" / exchange.coursedir.assignment_id


def _slot(login: str) -> str:
    return hashlib.sha256(login.casefold().encode()).hexdigest()[:32]


class ReleaseOwn(ExchangeReleaseAssignment):
    # Every nbgrader command imports this module, and only this one needs the rest of Kingpost.
    def _fill(self, shelf: Path, release: "Release") -> None:
        from ...grader.register import register_of
        from ..notebook import is_ours
        from ..rendering import write_text
        from .course import read_stored
        from .settings import handed_out

        register = register_of(release.manifest)
        for path in list_folder(Path(self.src_path), "*.ipynb"):
            released = read_stored(path)
            for paper in release.manifest.papers if any(map(is_ours, released["cells"])) else ():
                text, student = handed_out(released, release, paper, is_named=False), paper.student
                names = (student.id, student.file_name, *student.aliases)
                for login in {*names, *(name.partition("@")[0] for name in names)}:
                    if register.find(login) == student:
                        write_text(shelf / _slot(login) / path.name, text)

    def copy_files(self) -> None:
        from .settings import release_of

        course: Any = self.coursedir
        shelf, shared = _shelf(self), 0o2070 if course.groupshared else 0
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            try:
                if release := release_of(self, course.assignment_id):
                    self._fill(Path(scratch), release)
            except KingpostError as error:
                return self.fail(str(error))
            super().copy_files()
            delete_folder(shelf, ignore_errors=True)
            if release:
                self.ensure_directory(str(shelf.parent), 0o755 | shared)
                shutil.copytree(scratch, shelf)
                self.set_perms(str(shelf), fileperms=0o644 | (shared & 0o060), dirperms=0o755 | shared)
                shelf.chmod(0o711 | shared)
        return None


class FetchOwn(ExchangeFetchAssignment):
    def copy_files(self) -> None:
        course: Any = self.coursedir
        login = get_username() if course.student_id == "*" else course.student_id
        own, into = _shelf(self) / _slot(login), Path(self.dest_path)
        if _shelf(self).is_dir() and not own.is_dir():
            self.fail(f"There is no notebook for '{login}'. Ask your instructor to add that name to the class list.")
        wanted = [path for path in list_folder(own, "*.ipynb") if not (into / path.name).exists()]
        super().copy_files()
        for path in wanted:
            shutil.copyfile(path, into / path.name)
