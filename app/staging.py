"""Writing all or nothing, even if the disk fills or the run is killed.

New files are made in a hidden, locked stage, and then moved into place by a plan that is written down first. However
the run ends, the plan is settled: by the run itself, or by the next one, which finds the stage unlocked.
"""

import filecmp
import glob
import itertools
import json
import os
import secrets
import shutil
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ..generator.release import Release, open_release
from ..generator.storing import clear_drafts, write_whole
from ..notation.errors import KingpostError
from ..notation.file_operations import delete_file, delete_folder, rename_path, replace_file
from ..notation.files import list_folder
from .places import is_filled, writing

Move = tuple[Path, Path]

_MARK, _LOCK, _PLAN = ".partial-", "lock", "plan.json"

# A lock does not keep out the process that holds it, whose other threads may be serving the site.
_in_use: set[str] = set()
_recovering = threading.Lock()


def _is_locked_by_another(file: BinaryIO, if_unknown: bool) -> bool:
    """Takes the lock if it is free. Forked workers do not inherit this kind, so it ends with the run that took it."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return True
    except OSError:
        return if_unknown
    return False


class Stage:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.new = folder / "new"

    def plan(self, moves: Sequence[Move], witness: Move | None = None) -> None:
        """The change is made once the two files of `witness` are equal or, with none, once the last move is."""

        def relative(pair: Move) -> list[str]:
            return [os.path.relpath(path, self.folder) for path in pair]

        plan = {"moves": list(map(relative, moves)), "witness": witness and relative(witness)}
        write_whole(self.folder / _PLAN, json.dumps(plan).encode())

    def _pair(self, names: Sequence[str]) -> Move:
        first, second = (Path(os.path.normpath(self.folder / name)) for name in names)
        return first, second

    def settle(self) -> list[Move]:
        """Finish a change that is made, or undo one that is not. It can be cut short and run again.

        Returns each file that could not be replaced, with where the new one is.
        """
        if not (self.folder / _PLAN).exists():
            return []
        plan, diverted = json.loads((self.folder / _PLAN).read_bytes()), []
        moves = list(map(self._pair, plan["moves"]))
        if plan["witness"]:
            ours, theirs = self._pair(plan["witness"])
            if theirs.exists() and filecmp.cmp(ours, theirs, shallow=False):
                diverted = [found for move in moves if (found := self._finish(*move))]
        elif moves[-1][0].exists():
            for source, target in reversed(moves):
                if target.exists() and not source.exists():
                    rename_path(target, source)
        delete_file(self.folder / _PLAN)
        return diverted

    def _finish(self, source: Path, target: Path) -> Move | None:
        is_new = source.is_relative_to(self.new)
        if not source.exists() or (target.exists() and not is_new):
            return None
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            replace_file(source, target)
        except PermissionError:
            if not (is_new and target.is_file()):
                raise
            # Windows will not replace a file that is open in a spreadsheet.
            return target, replace_file(source, _free_file(target, "amended"))
        return None

    def _clear(self, lock: BinaryIO) -> None:
        """A stage that cannot be settled stays, for the next run to try."""
        with suppress(OSError, ValueError):
            self.settle()
            if sys.platform == "win32":
                lock.close()
            delete_folder(self.folder, ignore_errors=True)


def recover(folder: Path, name: str | None = None) -> None:
    """Settle and remove what killed runs have left in `folder`: for one name, or for any."""
    pattern = f".{glob.escape(name) if name else '*'}{_MARK}{'[0-9a-f]' * 8}"
    with _recovering, suppress(OSError):
        for path in (path for path in list(folder.resolve().glob(pattern)) if path.name not in _in_use):
            with suppress(OSError), (path / _LOCK).open("ab") as lock:
                if not _is_locked_by_another(lock, if_unknown=True):
                    Stage(path)._clear(lock)


def recover_folder(folder: Path) -> None:
    """Put it back as it was, if a run that was to replace or fill it was killed."""
    recover(folder.resolve().parent, folder.resolve().name)
    recover(folder)


def recover_release(folder: Path) -> None:
    recover_folder(folder)
    recover(instructor := folder / "instructor")
    for name in ("variants", "amendments", "submissions", "site"):
        clear_drafts(instructor / name)


def open_recovered(folder: Path) -> Release:
    recover_release(folder)
    return open_release(folder)


@contextmanager
def stage_for(path: Path) -> Iterator[Stage]:
    """It is beside `path`, so that its files can be renamed into place."""
    folder = path.parent.resolve() / f".{path.name}{_MARK}{secrets.token_hex(4)}"
    _in_use.add(folder.name)
    try:
        folder.mkdir(parents=True)
        with (folder / _LOCK).open("ab") as lock:
            if _is_locked_by_another(lock, if_unknown=False) or not (folder / _LOCK).exists():
                raise KingpostError("Another run started on it at the same moment.", "Try again.", str(path))
            stage = Stage(folder)
            try:
                yield stage
            finally:
                stage._clear(lock)
    finally:
        _in_use.discard(folder.name)
        with suppress(OSError):
            folder.rmdir()


@contextmanager
def staged(folder: Path, kept_as: Path | None) -> Iterator[Path]:
    """A new folder that takes the place of `folder` only if the block succeeds. The old one moves to `kept_as`."""
    # An empty folder may be someone's working folder, or a mounted disk, so it stays and is filled from inside.
    is_kept = kept_as is None and folder.is_dir()
    with writing(folder), stage_for(folder / folder.name if is_kept else folder) as stage:
        stage.new.mkdir()
        yield stage.new
        if not kept_as and is_filled(folder, but=stage.folder):
            raise KingpostError("Something else wrote to it meanwhile.", "Give another folder.", str(folder))
        if is_kept:
            # What marks a release as whole goes in last.
            moves = [(child, folder / child.name) for child in reversed(list_folder(stage.new))]
        else:
            moves = [*([(folder, kept_as)] if kept_as else []), (stage.new, folder)]
        stage.plan(moves)
        for source, target in moves:
            rename_path(source, target)


def _free_file(path: Path, word: str) -> Path:
    names = (path.with_stem(f"{path.stem}-{word}-{number}") for number in itertools.count(1))
    return next(name for name in names if not name.exists())


def write_file(path: Path, data: bytes, keep_old: bool = True) -> Path | None:
    """Returns where the file that was in the way is kept, if it was any different."""
    recover(path.parent, path.name)
    with writing(path), stage_for(path) as stage:
        stage.new.write_bytes(data)
        old = _free_file(path, "earlier") if keep_old and path.exists() and path.read_bytes() != data else None
        if old:
            copy = Path(shutil.copy2(path, stage.folder / "old"))
            stage.plan([(copy, path.parent.resolve() / old.name), (stage.new, path.parent.resolve() / path.name)])
            rename_path(copy, old)
        replace_file(stage.new, path)
    return old
