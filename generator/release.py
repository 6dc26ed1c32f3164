"""A release on disk: who got which variant, the variants themselves, and its amendments. Marking reads nothing else."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from ..notation.errors import KingpostError
from .amendments import (
    Amendment,
    Change,
    Correction,
    Dropping,
    Redraw,
    Widening,
    amended_manifest,
    amended_variant,
    in_force,
)
from .papers import Manifest, Paper, SetQuestion
from .storing import append, entry_path, load, read_log, store
from .variant import Variant

C = TypeVar("C", bound=Change)

# One paper's, each with its code.
Questions = list[tuple[SetQuestion, str, Variant]]


def manifest_path(folder: Path) -> Path:
    return folder / "instructor" / "release.json"


def sources_path(folder: Path) -> Path:
    return folder / "instructor" / "sources.json"


def variant_path(folder: Path, code: str) -> Path:
    return folder / "instructor" / "variants" / f"{code}.json"


def _log_path(folder: Path) -> Path:
    return folder / "instructor" / "amendments"


def amendment_path(folder: Path, number: int) -> Path:
    return entry_path(_log_path(folder), number)


def frozen_files(folder: Path) -> Iterator[Path]:
    """All that a copy of the release needs in order to mark."""
    yield manifest_path(folder)
    for own in (variant_path(folder, "any").parent, _log_path(folder)):
        yield from sorted(own.glob("*.json"))


def store_variant(folder: Path, code: str, variant: Variant) -> None:
    store(variant_path(folder, code), variant)


@dataclass(frozen=True)
class Release:
    """The manifest and the variants are as amended.

    Variants are read when they are asked for, so that a large class is never all in memory. `places` gives the
    question of each code that was ever issued, and `corrected` the name under which a corrected variant is stored.
    """

    folder: Path
    manifest: Manifest
    amendments: tuple[Amendment, ...] = ()
    places: Mapping[str, str] = field(default_factory=dict)
    corrected: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def _by_kind(self) -> Mapping[type, list[tuple[Amendment, Any]]]:
        """Each student who joins on the site is an amendment, so no search for one paper may go through them all."""
        found = defaultdict(list)
        for own in in_force(self.amendments):
            found[type(own.change)].append((own, own.change))
        return found

    @cached_property
    def paper_by_id(self) -> Mapping[str, Paper]:
        return {paper.student.id: paper for paper in self.manifest.papers}

    @cached_property
    def paper_by_code(self) -> Mapping[str, Paper]:
        return {code: paper for paper in self.manifest.papers for code in paper.codes}

    def changes(self, kind: type[C]) -> list[tuple[Amendment, C]]:
        """The amendments of one kind that have not been undone, in order."""
        return list(self._by_kind.get(kind, ()))

    def path_of(self, code: str) -> Path:
        return variant_path(self.folder, self.corrected.get(code, code))

    def as_corrected(self, code: str) -> Variant:
        """With no tolerance widened and no part dropped."""
        return load(self.path_of(code), Variant)

    def variant(self, code: str) -> Variant:
        variant = self.as_corrected(code)
        for _, change in (*self.changes(Widening), *self.changes(Dropping)):
            if change.scope.question in ("", self.places.get(code)):
                variant = amended_variant(variant, change)
        return variant

    def questions_of(self, paper: Paper) -> Questions:
        pairs = zip(self.manifest.questions, paper.codes, strict=True)
        return [(question, code, self.variant(code)) for question, code in pairs]


def open_release(folder: Path) -> Release:
    if not manifest_path(folder).is_file():
        raise KingpostError(
            "This is not a release: it has no instructor/release.json.",
            "Give the folder that build wrote.",
            str(folder),
        )
    amendments = read_log(_log_path(folder), Amendment)
    changes = [amendment.change for amendment in in_force(amendments)]
    manifest = amended_manifest(load(manifest_path(folder), Manifest), changes)
    places = {
        code: question.id
        for paper in manifest.papers
        for question, code in zip(manifest.questions, paper.codes, strict=True)
    }
    places |= {change.withdrawn: change.question for change in changes if isinstance(change, Redraw)}
    corrected = {key.code: key.name for change in changes if isinstance(change, Correction) for key in change.keys}
    return Release(folder, manifest, amendments, places, corrected)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def record(release: Release, change: Change, reason: str = "", when: str = "", by: str = "") -> Release:
    """Make a change that `amending` has drawn up. Raises `Overtaken` if the release was amended since it was opened."""
    number = len(release.amendments) + 1
    append(_log_path(release.folder), number, Amendment(number, when or now(), change, reason.strip(), by), indent=1)
    return open_release(release.folder)
