"""Where files go, never over what is there, and what to say if they cannot be written."""

import errno
import itertools
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..notation.errors import KingpostError
from ..notation.files import is_clutter

PathLike = str | os.PathLike[str]

_MENDS: dict[int | None, str] = {
    errno.EACCES: "Close any of its files that are open in another program, or choose another place.",
    errno.ENOSPC: "Free some space.",
    errno.EDQUOT: "Free some space.",
}


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"It cannot be written: {error.strerror or error}."
        raise KingpostError(cause, _MENDS.get(error.errno, "Choose another place."), str(path)) from None


def is_filled(folder: Path, but: Path | None = None) -> bool:
    """Whether it is a file, or a folder that holds anything other than clutter and the path `but`."""
    if not folder.is_dir():
        return folder.exists()
    return any(path != but and not is_clutter(path.name) for path in folder.iterdir())


def free_name(folder: Path, word: str) -> Path:
    names = (folder.with_name(f"{folder.name}-{word}-{number}") for number in itertools.count(1))
    return next(name for name in names if not name.exists())


def refuse_among_students(out: Path, release: Path) -> None:
    if out.resolve().is_relative_to(release.resolve() / "students"):
        raise KingpostError("Everything there is handed out to students.", "Give another place.", str(out))
