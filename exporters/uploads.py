"""Files to upload, split so that none passes a site's limit."""

import os
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from ..notation.errors import KingpostError
from ..notation.file_operations import delete_file

T = TypeVar("T")

LIMIT_VARIABLE = "KINGPOST_UPLOAD_MB"
_USUAL_MB = 20.0
# What a file adds to a zip beyond its own bytes: two headers, and its lines in the manifest.
_ENTRY = 400
# Kept free for what is written once in each upload.
_MARGIN = 0.03


def limit() -> int:
    """In bytes."""
    text = os.environ.get(LIMIT_VARIABLE, "").strip()
    try:
        megabytes = float(text.upper().removesuffix("MB").replace(",", ".")) if text else _USUAL_MB
    except ValueError:
        megabytes = 0.0
    if not 0.01 <= megabytes <= 100_000:
        raise KingpostError(f"{LIMIT_VARIABLE} cannot be '{text}'.", "Set it to a number of megabytes, such as 8.")
    return int(megabytes * 1_000_000)


@dataclass(frozen=True)
class Packed:
    """Bytes that wait for their zip. They are kept compressed, so they take no more memory than it will take disk."""

    compressed: bytes

    @classmethod
    def of(cls, data: bytes) -> "Packed":
        return cls(zlib.compress(data))

    @property
    def data(self) -> bytes:
        return zlib.decompress(self.compressed)

    @property
    def size(self) -> int:
        """As a file in a zip."""
        return len(self.compressed) + _ENTRY


class Uploads(Generic[T]):
    """Gathers pieces, and writes them as `path`, or as `name-1`, `name-2` and so on if they are too many for one file.

    `write` is given one file's path and pieces, and its number if there are several files.
    """

    def __init__(self, path: Path, write: Callable[[Path, list[T], int | None], None]) -> None:
        self._path, self._write_file, self._room = path, write, limit() * (1 - _MARGIN)
        self._pieces: list[T] = []
        self._size = 0
        self._written: list[Path] = []
        for old in path.parent.iterdir():
            if re.fullmatch(rf"{re.escape(path.stem)}(-\d+)?{re.escape(path.suffix)}", old.name):
                delete_file(old)

    def add(self, piece: T, size: int) -> None:
        if self._pieces and self._size + size > self._room:
            self._write(len(self._written) + 1)
        self._pieces.append(piece)
        self._size += size

    def _write(self, number: int | None) -> None:
        path = self._path.with_stem(f"{self._path.stem}-{number}") if number else self._path
        self._write_file(path, self._pieces, number)
        self._written.append(path)
        self._pieces, self._size = [], 0

    def finish(self) -> list[Path]:
        self._write(len(self._written) + 1 if self._written else None)
        return self._written
