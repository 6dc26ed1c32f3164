"""Opening a release for a command that writes to it."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from ..generator.release import Release, amendments_path, open_release
from ..generator.release_lock import locked
from ..generator.work import Work
from ..grader.history import submissions_path
from ..notation.files import is_conflict_copy
from .staging import recover_release


def waiting_for_lock(folder: Path, work: Work) -> AbstractContextManager[None]:
    """The release's lock. A wait for it is shown as the command's progress."""
    return locked(folder, on_wait=lambda: work.progress("Waiting for another command on this release", 0, 1))


def conflict_warnings(folder: Path) -> list[str]:
    """A synced folder keeps both sides of a clash, and only one of them counts."""
    paths = (path for log in (amendments_path(folder), submissions_path(folder)) for path in sorted(log.glob("*.json")))
    return [
        f"{path} is a conflicting copy from a synced folder, and does not count. Another computer changed the release "
        "at the same time. Make that change again if it is wanted, and then delete the file."
        for path in paths
        if is_conflict_copy(path.name)
    ]


@contextmanager
def release_to_change(folder: Path, work: Work) -> Iterator[Release]:
    """The release as it stands once every other command has finished with it. Later ones wait for the block."""
    # A run that was killed may have left the folder under another name, and the one waited for may be killed too.
    recover_release(folder)
    with waiting_for_lock(folder, work):
        recover_release(folder)
        yield open_release(folder)
