"""Replacing, renaming and deleting files that another program may be holding for a moment.

On Windows a virus scanner, the search indexer or a sync client opens each new file, and nothing can move it until they
let go. Network drives pass the same refusal on to other systems, so the retries are made everywhere.
"""

import errno
import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

# The seconds between tries, about three in all.
_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7, 1.5)


def _may_pass(error: OSError) -> bool:
    """Windows gives a held file as a refused permission, and a folder as not empty while a deletion in it is held."""
    is_delayed_deletion = getattr(error, "winerror", None) == 145
    return isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.ETXTBSY) or is_delayed_deletion


def retry_while_held(operation: Callable[[], T]) -> T:
    """Run a file operation, and again for a few seconds while it is refused. The last error is raised."""
    for pause in _PAUSES:
        try:
            return operation()
        except OSError as error:
            if not _may_pass(error):
                raise
        time.sleep(pause)
    return operation()


def replace_file(source: Path, target: Path) -> Path:
    return retry_while_held(lambda: source.replace(target))


def rename_path(source: Path, target: Path) -> Path:
    return retry_while_held(lambda: source.rename(target))


def delete_file(path: Path) -> None:
    """Delete a file, if it is there."""
    retry_while_held(lambda: path.unlink(missing_ok=True))


def delete_folder(folder: Path, ignore_errors: bool = False) -> None:
    """Delete a folder and all that is in it, if it is there. With `ignore_errors`, what cannot be deleted stays."""
    try:
        retry_while_held(lambda: shutil.rmtree(folder))
    except OSError as error:
        # On some disks macOS deletes `._name` together with `name`, and so a listed file can be gone.
        if not (ignore_errors or isinstance(error, FileNotFoundError)):
            raise
        shutil.rmtree(folder, ignore_errors=True)
