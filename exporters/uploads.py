"""Files to upload, split so that none passes a site's limit."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Generic, TypeVar
from xml.etree.ElementTree import Element, SubElement, tostring

from ..notation.errors import KingpostError
from .quiz import legible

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


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    element.text = text
    return element


def xml_bytes(element: Element, declared: bool = True) -> bytes:
    declaration = '<?xml version="1.0" encoding="UTF-8"?>\n' if declared else ""
    return f"{declaration}{legible(tostring(element, encoding='unicode'))}\n".encode()


def zipped(files: Mapping[str, bytes]) -> bytes:
    """With no dates in it, so that the same release gives the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def zipped_size(*files: bytes) -> int:
    return sum(len(zlib.compress(data)) + _ENTRY for data in files)


class Uploads(Generic[T]):
    """Gathers pieces, and writes them as `path`, or as `name-1`, `name-2` and so on if they are too many for one file.

    `pack` is given one file's pieces, and its number if there are several files.
    """

    def __init__(self, path: Path, pack: Callable[[list[T], int | None], bytes]) -> None:
        self._path, self._pack, self._room = path, pack, limit() * (1 - _MARGIN)
        self._pieces: list[T] = []
        self._size = 0
        self._written: list[Path] = []
        for old in path.parent.iterdir():
            if re.fullmatch(rf"{re.escape(path.stem)}(-\d+)?{re.escape(path.suffix)}", old.name):
                old.unlink()

    def add(self, piece: T, size: int) -> None:
        if self._pieces and self._size + size > self._room:
            self._write(len(self._written) + 1)
        self._pieces.append(piece)
        self._size += size

    def _write(self, number: int | None) -> None:
        path = self._path.with_stem(f"{self._path.stem}-{number}") if number else self._path
        path.write_bytes(self._pack(self._pieces, number))
        self._written.append(path)
        self._pieces, self._size = [], 0

    def finish(self) -> list[Path]:
        self._write(len(self._written) + 1 if self._written else None)
        return self._written
