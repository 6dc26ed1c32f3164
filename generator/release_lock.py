"""The lock that a command holds while it writes to a release, so that a second one waits for it."""

import errno
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..notation.errors import KingpostError
from .release import manifest_path

_POLL_SECONDS = 0.05
# The lock files that each thread holds. A thread may ask again for one of its own.
_held: set[tuple[int, Path]] = set()


def lock_path(folder: Path) -> Path:
    """The empty file that is locked. It is inside the release, so it moves with it."""
    return folder / "instructor" / ".lock"


@contextmanager
def locked(folder: Path, wait: float | None = None, on_wait: Callable[[], object] = lambda: None) -> Iterator[None]:
    """Hold the release's lock, after waiting up to `wait` seconds for it, or as long as it takes.

    Open the release inside the block: it may have changed during the wait. A folder that is not a release, or that
    cannot be written to, needs no lock. The system frees the lock of a process that is killed.
    """
    from filelock import FileLock, Timeout

    path, start = lock_path(folder.resolve()), time.monotonic()
    holder, lock, has_waited = (threading.get_ident(), path), FileLock(path), False
    while holder not in _held and manifest_path(folder).is_file() and os.access(path.parent, os.W_OK):
        try:
            lock.acquire(blocking=False)
        except Timeout:
            if wait is not None and time.monotonic() - start >= wait:
                cause = "Another command is changing this release."
                raise KingpostError(cause, "Try again when it has finished.", str(folder)) from None
            if not has_waited:
                has_waited = True
                on_wait()
            time.sleep(_POLL_SECONDS)
        except OSError as error:
            mend = "Free some space." if error.errno == errno.ENOSPC else "Check that you may write to it."
            raise KingpostError(f"It cannot be locked: {error.strerror}.", mend, str(path)) from None
        else:
            _held.add(holder)
            try:
                yield
            finally:
                _held.discard(holder)
                lock.release()
            return
    yield
