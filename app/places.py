"""Writing a folder all or nothing, and never over what is there."""

import errno
import itertools
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..notation.errors import KingpostError

PathLike = str | os.PathLike[str]

_MENDS: dict[int | None, str] = {
    errno.EACCES: "Close any of its files that are open in another program, or choose another place.",
    errno.ENOSPC: "Free some space.",
}


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"It cannot be written: {error.strerror or error}."
        raise KingpostError(cause, _MENDS.get(error.errno, "Choose another place."), str(path)) from None


def is_filled(folder: Path) -> bool:
    return folder.exists() and (not folder.is_dir() or any(folder.iterdir()))


def free_name(folder: Path, word: str) -> Path:
    names = (folder.with_name(f"{folder.name}-{word}-{number}") for number in itertools.count(1))
    return next(name for name in names if not name.exists())


def refuse_among_students(out: Path, release: Path) -> None:
    if out.resolve().is_relative_to(release.resolve() / "students"):
        raise KingpostError("Everything there is handed out to students.", "Give another place.", str(out))


def write_file(path: Path, data: bytes, keep_old: bool = True) -> Path | None:
    """Returns where the file that was in the way is kept, if it was any different."""
    draft, old = path.with_name(f".partial-{secrets.token_hex(4)}"), None
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            if path.exists() and path.read_bytes() != data and keep_old:
                names = (path.with_stem(f"{path.stem}-earlier-{number}") for number in itertools.count(1))
                shutil.copy2(path, old := next(name for name in names if not name.exists()))
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    return old


@contextmanager
def staged(folder: Path, kept_as: Path | None) -> Iterator[Path]:
    """A new folder that takes the place of `folder` only if the block succeeds. The old one moves to `kept_as`."""
    stage = folder.with_name(f".{folder.name}.partial-{secrets.token_hex(4)}")
    with writing(folder):
        stage.mkdir(parents=True)
        try:
            yield stage
            if kept_as is not None:
                folder.rename(kept_as)
            elif is_filled(folder):
                raise KingpostError("Something else wrote to it meanwhile.", "Give another folder.", str(folder))
            try:
                _move_in(stage, folder)
            except BaseException:
                if kept_as is not None:
                    kept_as.rename(folder)
                raise
        finally:
            shutil.rmtree(stage, ignore_errors=True)


def _move_in(stage: Path, folder: Path) -> None:
    if not folder.is_dir():
        stage.rename(folder)
        return
    # An empty folder may be someone's working folder, so it stays. What marks a release as whole goes in last.
    for child in sorted(stage.iterdir(), reverse=True):
        shutil.move(child, folder / child.name)
