"""Releases held in memory. A file is read again only when the file system shows that it may have changed."""

import re
import threading
import zlib
from collections import OrderedDict
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache, reduce
from pathlib import Path

from ....generator.amendments import Amendment, Change, Dropping, Joining, Override, Redraw, Widening, amended_variant
from ....generator.draws import key_of
from ....generator.papers import Manifest, Paper
from ....generator.release import Release, amended_release, amendments_path, built_manifest, manifest_path
from ....generator.storing import entry_path, load, log_length, packed, read_stored, unpacked
from ....generator.variant import Variant
from ....grader.history import Batch, Submissions, submissions_path

# Variants are held packed, at about 3 kB each, and unpacked only for the requests that are under way.
_VARIANTS_HELD, _PACKED_HELD = 64, 12_000
_RELEASES_HELD = 48
_CHECKSUM = re.compile(rb'"checksum"\s*:\s*"(\w+)"')

# What the file system says of a file, which is empty if there is none. It changes when the file is written or replaced.
Stamp = tuple[int, ...]


def stamp_of(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def checksum_in(stored: bytes) -> str:
    """The checksum that a stored file carries. Unlike the file's bytes, it survives a change of line ends."""
    return match[1].decode() if (match := _CHECKSUM.search(stored)) else ""


def touched(change: Change) -> list[str]:
    """The students whom it is for. There are none if it is for the whole class."""
    if isinstance(change, Joining):
        return [paper.student.id for paper in change.papers]
    return [change.student] if isinstance(change, Override | Redraw) and change.student else []


@dataclass(frozen=True)
class LogEntry:
    """One amendment or run of submissions. A run is large, so only its checksum is held."""

    stamp: Stamp
    checksum: str
    amendment: Amendment | None


@dataclass(frozen=True, eq=False)
class Shelved(Release):
    """A release with the entries of its two `logs`, by the name of their folder.

    The `record` is a digest of all that marking reads. The `edition` changes only with what can move the whole class's
    marks. Two of one edition have the same variants, so they are equal, and share what is cached.
    """

    logs: Mapping[str, tuple[LogEntry, ...]] = field(default_factory=dict)
    record: str = ""
    edition: str = ""

    def __hash__(self) -> int:
        return hash((self.folder, self.edition))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shelved) and (self.folder, self.edition) == (other.folder, other.edition)

    def variant(self, code: str) -> Variant:
        """What marking needs, without the figure or the worked solution. `uncached` gives the whole variant."""
        return _variant(self.path_of(code), self.manifest.identity, self.rule_changes(code))

    @cached_property
    def uncached(self) -> Release:
        """The release with whole variants, read from their files."""
        return Release(**{one.name: getattr(self, one.name) for one in fields(Release)})

    @property
    def last_change(self) -> int:
        """The number of the last amendment that did more than add a student."""
        return max((one.number for one in self.amendments if not isinstance(one.change, Joining)), default=0)

    @cached_property
    def submissions(self) -> Submissions:
        """The files that were handed in, without any trial of the key."""
        log = submissions_path(self.folder)
        batches = (load(entry_path(log, number), Batch) for number in range(1, len(self.logs[log.name]) + 1))
        return Submissions(self.uncached, [batch for batch in batches if not batch.is_trial])

    @cached_property
    def papers(self) -> list[Paper]:
        """Without a pool's stand-ins."""
        joined = {paper.student.id for _, change in self.changes(Joining) for paper in change.papers}
        return [paper for paper in self.manifest.papers if not self.manifest.is_pool or paper.student.id in joined]

    @cached_property
    def _real_papers(self) -> dict[str, Paper]:
        return {paper.student.id: paper for paper in self.papers}

    def paper(self, student: str) -> Paper | None:
        return self._real_papers.get(student)


@lru_cache(maxsize=_PACKED_HELD)
def _packed_variant(path: Path, _identity: str) -> bytes:
    """Small enough that a whole class's can be held, so a check costs no more in a large one."""
    variant = load(path, Variant)
    return zlib.compress(packed(replace(variant, solution=(), question=replace(variant.question, figure=None))), 1)


@lru_cache(maxsize=_VARIANTS_HELD)
def _variant(path: Path, identity: str, changes: tuple[Widening | Dropping, ...]) -> Variant:
    return reduce(amended_variant, changes, unpacked(zlib.decompress(_packed_variant(path, identity)), Variant, path))


@lru_cache(maxsize=_RELEASES_HELD)
def _built(folder: Path, _stamp: Stamp) -> Manifest:
    return built_manifest(folder)


def manifest_in(folder: Path) -> Manifest:
    """The manifest as it was built, which can be read even if an amendment cannot."""
    return _built(folder, stamp_of(manifest_path(folder)))


def log_kinds(folder: Path) -> dict[Path, type]:
    """A release's two logs, and what each holds."""
    return {amendments_path(folder): Amendment, submissions_path(folder): Batch}


def _log(log: Path, kind: type, known: tuple[LogEntry, ...]) -> tuple[LogEntry, ...]:
    entries = []
    for place in range(log_length(log)):
        stamp = stamp_of(path := entry_path(log, place + 1))
        if known[place:] and known[place].stamp == stamp:
            entries.append(known[place])
        else:
            value = unpacked(stored := read_stored(path), kind, path)
            entries.append(LogEntry(stamp, checksum_in(stored), value if isinstance(value, Amendment) else None))
    return tuple(entries)


def _read(folder: Path, known: Shelved | None) -> Shelved:
    built, kinds = manifest_in(folder), log_kinds(folder)
    logs = {log.name: _log(log, kind, known.logs[log.name] if known else ()) for log, kind in kinds.items()}
    if known and (known.manifest.identity, known.logs) == (built.identity, logs):
        return known
    entries = [entry for log in logs.values() for entry in log]
    release = amended_release(folder, built, tuple(entry.amendment for entry in entries if entry.amendment))
    general = [entry for entry in entries if not (entry.amendment and touched(entry.amendment.change))]
    record, edition = (key_of(built.identity, *(one.checksum for one in some)).hex() for some in (entries, general))
    values = {one.name: getattr(release, one.name) for one in fields(release)}
    return Shelved(**values, logs=logs, record=record, edition=edition)


def _ends(release: Shelved) -> tuple[Stamp, ...]:
    """Stamps that show a new build, or an entry added to a log or taken from it, whatever the size of the class."""
    stamps = [stamp_of(manifest_path(release.folder))]
    for log in log_kinds(release.folder):
        length = len(release.logs[log.name])
        stamps += map(stamp_of, (log, entry_path(log, length), entry_path(log, length + 1)))
    return tuple(stamps)


_held = OrderedDict[Path, tuple[tuple[Stamp, ...], Shelved]]()
_reading = threading.Lock()


def shelved(folder: Path, is_thorough: bool = False) -> Shelved:
    """The release in this folder. Unless it `is_thorough`, only the ends of its logs are looked at for a change."""
    stamps, known = _held.get(folder, ((), None))
    if known and not is_thorough and stamps == _ends(known):
        return known
    with _reading:
        known = _held.get(folder, ((), None))[1]
        before, release = known and _ends(known), _read(folder, known)
        # Stamps are trusted only if they were taken before the files were read, so new files are looked at once more.
        _held[folder] = (before if before and release is known else (), release)
        _held.move_to_end(folder)
        if len(_held) > _RELEASES_HELD:
            _held.popitem(last=False)
    return release
