"""Opening a release for a command that writes to it."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from ..generator.release import Release, open_release
from ..generator.release_lock import locked
from ..generator.work import Work
from .staging import recover_release


def waiting_for_lock(folder: Path, work: Work) -> AbstractContextManager[None]:
    """The release's lock. A wait for it is shown as the command's progress."""
    return locked(folder, on_wait=lambda: work.progress("Waiting for another command on this release", 0, 1))


@contextmanager
def release_to_change(folder: Path, work: Work) -> Iterator[Release]:
    """The release as it stands once every other command has finished with it. Later ones wait for the block."""
    # A run that was killed may have left the folder under another name, and the one waited for may be killed too.
    recover_release(folder)
    with waiting_for_lock(folder, work):
        recover_release(folder)
        yield open_release(folder)
