"""Stored data: each file has a format number and a checksum, and is written whole or not at all."""

import hashlib
import json
import os
import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from ..notation.errors import KingpostError
from ..notation.file_operations import delete_file, rename_path, replace_file, retry_while_held

if TYPE_CHECKING:
    from pydantic import TypeAdapter

# Raise this, and migrate in `unpacked`, whenever a stored type changes other than by a new field with a default.
FORMAT = 1

_RESTORE = "Restore it from a copy, or build again into a new folder from the same files and secret."

_DRAFT = ".partial-"

_AS_WRITTEN = re.compile(rb'\{"format": (\d+), "checksum": "(\w+)", "data": (?=\{")')

T = TypeVar("T")


class Overtaken(KingpostError):
    """Another run added to a log after this one had read it."""


@cache
def _adapter(kind: type) -> "TypeAdapter[Any]":
    from pydantic import TypeAdapter

    return TypeAdapter(kind)


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def _unwrapped(text: bytes) -> tuple[int, str, bytes]:
    """The format, the checksum and the data, which has no spaces or line ends for version control to change."""
    if match := _AS_WRITTEN.match(text):
        return int(match[1]), match[2].decode(), text[match.end() :].rstrip()[:-1]
    stored = json.loads(text)
    return stored["format"], stored["checksum"], _compact(stored["data"])


def _compact(data: object) -> bytes:
    from pydantic_core import to_json

    return to_json(data)


def packed(value: object, indent: int | None = None) -> bytes:
    data = _adapter(type(value)).dump_json(value, indent=indent)
    checksum = _checksum(data if indent is None else _compact(json.loads(data))).encode()
    return b'{"format": %d, "checksum": "%b", "data": %b}\n' % (FORMAT, checksum, data)


def unpacked(text: bytes, kind: type[T], path: Path) -> T:
    """`path` is only named in errors."""
    with suppress(ValueError, TypeError, KeyError, RecursionError):
        version, checksum, data = _unwrapped(text)
        if version > FORMAT:
            raise KingpostError("A later Kingpost wrote this release.", "Upgrade Kingpost.", str(path))
        if checksum == _checksum(data) or checksum == _checksum(_compact(json.loads(data))):
            return _adapter(kind).validate_json(data)
    raise KingpostError("This file of the release is damaged, or has been edited.", _RESTORE, str(path))


def _write(path: Path, data: bytes, put_in_place: Callable[[Path, Path], object]) -> None:
    """`clear_drafts` in another run cannot tell this draft from debris, so one that vanishes is written again."""
    for is_last in (False, False, True):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f"{_DRAFT}{secrets.token_hex(8)}")
        try:
            draft.write_bytes(data)
            put_in_place(draft, path)
            return
        except FileNotFoundError:
            if is_last:
                raise
        finally:
            # The data may be in place by now, so a draft that is still held is left for `clear_drafts`.
            with suppress(OSError):
                delete_file(draft)


def clear_drafts(folder: Path) -> None:
    """Delete the drafts that a killed run left."""
    with suppress(OSError):
        for draft in folder.glob(f"{_DRAFT}*"):
            delete_file(draft)


def write_whole(path: Path, data: bytes) -> None:
    _write(path, data, replace_file)


def store(path: Path, value: object, indent: int | None = None) -> None:
    write_whole(path, packed(value, indent))


def read_stored(path: Path) -> bytes:
    try:
        return retry_while_held(path.read_bytes)
    except FileNotFoundError:
        raise KingpostError("This file of the release is missing.", _RESTORE, str(path)) from None
    except OSError as error:
        raise KingpostError(f"It cannot be read: {error.strerror}.", "Check that you may open it.", str(path)) from None


def load(path: Path, kind: type[T]) -> T:
    return unpacked(read_stored(path), kind, path)


def entry_path(log: Path, number: int) -> Path:
    return log / f"{number:04d}.json"


def log_length(log: Path) -> int:
    """The number of the log's last entry."""
    return max((int(path.stem) for path in log.glob("*.json") if path.stem.isdecimal()), default=0)


def read_log(log: Path, kind: type[T]) -> tuple[T, ...]:
    """A log is a folder of files numbered from 1, which is only ever added to. A gap in it is an error."""
    return tuple(load(entry_path(log, number), kind) for number in range(1, log_length(log) + 1))


def _link(draft: Path, path: Path) -> None:
    with retry_while_held(lambda: draft.open("rb+")) as file:
        os.fsync(file.fileno())
    try:
        # Unlike a rename, a link never replaces what is there.
        os.link(draft, path)
    except OSError:
        if path.exists():
            raise Overtaken("Another run changed the release meanwhile.", "Try again.", str(path.parent)) from None
        rename_path(draft, path)


def append(log: Path, number: int, value: object, indent: int | None = None) -> None:
    """Raises `Overtaken` if the log already has an entry of this number."""
    _write(entry_path(log, number), packed(value, indent), _link)
