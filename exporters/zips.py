"""Zip files with no date and nothing of the machine in them, so that one release always gives the same bytes."""

from collections.abc import Iterable
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

# A file's name in the zip, and its bytes, whole or in pieces.
Member = tuple[str, bytes | Iterable[bytes]]


def write_zip(target: Path | IO[bytes], members: Iterable[Member], programs: Iterable[str] = ()) -> None:
    """Only one piece is held at a time. `programs` are the names of those that may be run."""
    modes = dict.fromkeys(programs, 0o755)
    with ZipFile(target, "w") as archive:
        for name, data in members:
            entry = ZipInfo(name)
            entry.create_system, entry.compress_type = 3, ZIP_DEFLATED
            entry.external_attr = (0o100000 | modes.get(name, 0o644)) << 16
            with archive.open(entry, "w") as file:
                file.writelines([data] if isinstance(data, bytes) else data)
