"""The database's copy of a release's record: its amendments, the variants that they drew, and its submissions.

The record is only ever added to. So a folder that has less of it is an older copy, and is given back what it lacks.
"""

import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, delete, select

from ....generator.amendments import Amendment, Change, Correction, Joining, Redraw, Undoing
from ....generator.papers import Manifest
from ....generator.release import amendments_path, manifest_path, variant_path
from ....generator.storing import entry_path, load, log_length, packed, read_stored, unpacked, write_whole
from ....grader.history import Batch, submissions_path
from ....notation.errors import KingpostError
from ....notation.file_operations import delete_file
from ..database import Database
from .shelf import Shelved, checksum_in, log_kinds
from .tables import release_files

_MANIFEST, _VARIANTS = "manifest", "variants"
# Answers wait while files are added.
_AT_A_TIME = 50


def variants_of(change: Change) -> dict[str, str]:
    """The variants that an amendment stored: the name of each one's file, by its code."""
    if isinstance(change, Joining):
        return {code: code for paper in change.papers for code in paper.codes}
    if isinstance(change, Correction):
        return {key.code: key.name for key in change.keys}
    return {change.code: change.code} if isinstance(change, Redraw) else {}


@dataclass(frozen=True)
class Restored:
    """What a folder had lost, and how many amendments were made in it meanwhile and now follow those."""

    amendments: Sequence[Amendment]
    submissions: int
    renumbered: int


def _merged_amendments(
    kept: Sequence[Amendment], found: Mapping[int, Amendment]
) -> tuple[list[Amendment], dict[int, int]]:
    """Those kept, then those made in the folder while it was behind; and the new number of each of the folder's."""
    merged, numbers = list(kept), dict[int, int]()
    lost = [one for one in kept if found.get(one.number) != one]
    joined = {paper.student.id for one in kept if isinstance(one.change, Joining) for paper in one.change.papers}
    for number, amendment in found.items():
        change = amendment.change
        if kept[number - 1 : number] == [amendment]:
            continue
        if isinstance(change, Undoing):
            change = Undoing(numbers.get(change.number, change.number))
        elif isinstance(change, Joining):
            change = Joining(tuple(paper for paper in change.papers if paper.student.id not in joined))
        # A redraw or an undoing cannot be made twice. Anything else is a repeat only if its time is the same too.
        is_once_only = isinstance(change, Redraw | Undoing)
        if same := [one for one in lost if one.change == change and (is_once_only or one.when == amendment.when)]:
            numbers[number] = same[0].number
        elif change != Joining(()):
            merged.append(replace(amendment, number=len(merged) + 1, change=change))
            numbers[number] = len(merged)
    return merged, numbers


def _merged_batches(kept: Sequence[Batch], found: Mapping[int, Batch], numbers: Mapping[int, int]) -> list[Batch]:
    lost = [replace(one, amendments=0) for number, one in enumerate(kept, 1) if found.get(number) != one]
    new = (one for number, one in found.items() if kept[number - 1 : number] != [one])
    new = (one for one in new if replace(one, amendments=0) not in lost)
    return [*kept, *(replace(one, amendments=numbers.get(one.amendments, one.amendments)) for one in new)]


def _found(log: Path, kind: type, kept: int) -> dict[int, Any]:
    """The log's entries, by number. One that is missing or damaged is an error, unless it is among those `kept`."""
    found = {}
    for number in range(1, log_length(log) + 1):
        with suppress(*([KingpostError] if number <= kept else [])):
            found[number] = load(entry_path(log, number), kind)
    return found


class Record:
    """The record of one assignment's release."""

    def __init__(self, database: Database, assignment: str) -> None:
        self._database, self._assignment = database, assignment

    def _where(self, kind: str) -> tuple[Any, ...]:
        return release_files.c.assignment == self._assignment, release_files.c.kind == kind

    def _files(self, kind: str) -> Iterator[tuple[str, bytes]]:
        query = select(release_files.c.name, release_files.c.content).where(*self._where(kind))
        with self._database.reading() as connection:
            yield from ((name, zlib.decompress(content)) for name, content in connection.execute(query))

    def _log(self, log: Path) -> list[bytes]:
        return [stored for _, stored in sorted((int(name), stored) for name, stored in self._files(log.name))]

    def _add(self, kind: str, files: Iterable[tuple[object, bytes]]) -> None:
        whose = {"assignment": self._assignment, "kind": kind}
        rows = (
            whose | {"name": str(name), "checksum": checksum_in(stored), "content": zlib.compress(stored, 3)}
            for name, stored in files
        )
        while some := list(islice(rows, _AT_A_TIME)):
            with self._database.writing() as connection:
                connection.execute(self._database.insert(release_files).on_conflict_do_nothing(), some)

    def _add_variants(self, folder: Path, amendments: Iterable[Amendment]) -> None:
        names = (name for amendment in amendments for name in variants_of(amendment.change).values())
        self._add(_VARIANTS, ((name, read_stored(variant_path(folder, name))) for name in names))

    def manifest(self) -> Manifest | None:
        """The release's manifest as it was built, unless the site has never read it."""
        return next((unpacked(stored, Manifest, Path()) for _, stored in list(self._files(_MANIFEST))), None)

    def entries(self) -> list[Amendment | Batch]:
        return [unpacked(stored, kind, log) for log, kind in log_kinds(Path()).items() for stored in self._log(log)]

    def checksums(self) -> dict[str, list[str]]:
        """Those of each log's entries, in order."""
        query, found = select(release_files.c.name, release_files.c.checksum), {}
        with self._database.reading() as connection:
            for log in log_kinds(Path()):
                rows = connection.execute(query.where(*self._where(log.name)))
                found[log.name] = [checksum for _, checksum in sorted(rows, key=lambda row: int(row.name))]
        return found

    def forget(self, connection: Connection, is_manifest_only: bool) -> None:
        where = self._where(_MANIFEST)
        connection.execute(delete(release_files).where(*(where if is_manifest_only else where[:1])))

    def extend(self, release: Shelved, checksums: Mapping[str, Sequence[str]]) -> None:
        """Copy in the release's entries that follow those `checksums`."""
        with self._database.reading() as connection:
            has_manifest = connection.scalar(select(release_files.c.name).where(*self._where(_MANIFEST))) is not None
        self._add(_MANIFEST, [] if has_manifest else [("", read_stored(manifest_path(release.folder)))])
        self._add_variants(release.folder, release.amendments[len(checksums[amendments_path(release.folder).name]) :])
        for log in log_kinds(release.folder):
            numbers = range(len(checksums[log.name]) + 1, len(release.logs[log.name]) + 1)
            self._add(log.name, ((number, read_stored(entry_path(log, number))) for number in numbers))

    def restore(self, folder: Path) -> Restored:
        """Give the folder what it lacks. The caller holds its lock."""
        kinds, amended, submitted = log_kinds(folder), amendments_path(folder), submissions_path(folder)
        stored = {log: self._log(log) for log in kinds}
        kept = {log: [unpacked(one, kind, log) for one in stored[log]] for log, kind in kinds.items()}
        found = {log: _found(log, kind, len(kept[log])) for log, kind in kinds.items()}
        amendments, numbers = _merged_amendments(kept[amended], found[amended])
        merged = {amended: amendments, submitted: _merged_batches(kept[submitted], found[submitted], numbers)}
        for name, variant in self._files(_VARIANTS):
            write_whole(variant_path(folder, name), variant)
        self._add_variants(folder, amendments[len(kept[amended]) :])
        for log, entries in merged.items():
            new = [packed(one, 1 if log == amended else None) for one in entries[len(kept[log]) :]]
            # The folder's own entries are safe in the database before any is written over.
            self._add(log.name, enumerate(new, len(kept[log]) + 1))
            for number, (entry, text) in enumerate(zip(entries, [*stored[log], *new], strict=True), 1):
                if found[log].get(number) != entry or number > len(kept[log]):
                    write_whole(entry_path(log, number), text)
            for number in range(log_length(log), len(entries), -1):
                delete_file(entry_path(log, number))
        lost = {log: [one for n, one in enumerate(kept[log], 1) if found[log].get(n) != one] for log in kinds}
        return Restored(lost[amended], len(lost[submitted]), sum(old != new for old, new in numbers.items()))


def has_all(release: Shelved, checksums: Mapping[str, Sequence[str]]) -> bool:
    """Whether each of the release's logs begins with the entries that have these checksums."""
    return all([one.checksum for one in release.logs[log][: len(kept)]] == kept for log, kept in checksums.items())
