"""Opening a user's zip, or a workbook, which is one, without unpacking more than a set amount."""

import io
import zipfile
from pathlib import Path
from typing import IO

from .files import MAX_BYTES


class TooManyFiles(Exception):
    pass


class _Stream(io.BufferedReader):
    """`zipfile` takes in the whole list of a zip's files by one read, before they can be counted."""

    def read(self, size: int | None = -1) -> bytes:
        if size is not None and size > MAX_BYTES + 1:
            raise TooManyFiles
        return super().read(size)


def stream_of(source: Path | bytes) -> io.BufferedIOBase:
    return io.BytesIO(source) if isinstance(source, bytes) else _Stream(io.FileIO(source))


def open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    """Only these two kinds of compression are unpacked a piece at a time. Learning systems use no others."""
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile("unusual compression")
    return archive.open(member)
