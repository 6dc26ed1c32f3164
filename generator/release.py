"""A release on disk: who got which variant, the variants themselves, and its amendments. Marking reads nothing else."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property, reduce
from pathlib import Path
from typing import Any, TypeVar

from ..notation.errors import KingpostError
from ..notation.files import list_folder
from .amendments import (
    Amendment,
    Change,
    Correction,
    Dropping,
    Override,
    Redraw,
    Widening,
    amended_manifest,
    amended_variant,
    in_force,
)
from .draws import key_of
from .papers import Manifest, Paper, SetQuestion
from .storing import append, entry_path, load, read_log, store
from .variant import Variant

C = TypeVar("C", bound=Change)

# It begins the identity of a release that was built without one.
DERIVED = "derived-"

# One paper's, each with its code.
Questions = list[tuple[SetQuestion, str, Variant]]


def manifest_path(folder: Path) -> Path:
    return folder / "instructor" / "release.json"


def sources_path(folder: Path) -> Path:
    return folder / "instructor" / "sources.json"


def variant_path(folder: Path, code: str) -> Path:
    return folder / "instructor" / "variants" / f"{code}.json"


def amendments_path(folder: Path) -> Path:
    return folder / "instructor" / "amendments"


def amendment_path(folder: Path, number: int) -> Path:
    return entry_path(amendments_path(folder), number)


def frozen_files(folder: Path) -> Iterator[Path]:
    """All that a copy of the release needs in order to mark."""
    yield manifest_path(folder)
    for own in (variant_path(folder, "any").parent, amendments_path(folder)):
        yield from list_folder(own, "*.json")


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

    @cached_property
    def _by_student(self) -> Mapping[tuple[type, str], list[tuple[Amendment, Any]]]:
        found = defaultdict(list)
        for amendment, change in (*self.changes(Override), *self.changes(Redraw)):
            found[type(change), change.student].append((amendment, change))
        return found

    def overrides_of(self, student: str) -> list[tuple[Amendment, Override]]:
        """The marks set for this student, in order. Those set for the whole class are under the empty id."""
        return list(self._by_student.get((Override, student), ()))

    def redraws_of(self, student: str) -> list[tuple[Amendment, Redraw]]:
        return list(self._by_student.get((Redraw, student), ()))

    def path_of(self, code: str) -> Path:
        return variant_path(self.folder, self.corrected.get(code, code))

    def as_corrected(self, code: str) -> Variant:
        """With no tolerance widened and no part dropped."""
        return load(self.path_of(code), Variant)

    def rule_changes(self, code: str) -> tuple[Widening | Dropping, ...]:
        """The widened tolerances and dropped parts of this variant's question."""
        changes = (change for _, change in (*self.changes(Widening), *self.changes(Dropping)))
        return tuple(change for change in changes if change.scope.question in ("", self.places.get(code)))

    def variant(self, code: str) -> Variant:
        return reduce(amended_variant, self.rule_changes(code), self.as_corrected(code))

    def questions_of(self, paper: Paper) -> Questions:
        pairs = zip(self.manifest.questions, paper.codes, strict=True)
        return [(question, code, self.variant(code)) for question, code in pairs]


def identity_for(manifest: Manifest, *distinctions: str) -> str:
    """A digest of who was given what, and of whatever else sets this release apart.

    It is not random, so that the same build gives the same bytes. Releases of format 1 are known by it, so the fields
    that it reads must never change.
    """
    questions = (f"{question.id} {question.points}" for question in manifest.questions)
    papers = (" ".join([paper.student.id, *paper.codes]) for paper in manifest.papers)
    return key_of(manifest.id, manifest.title, *questions, *papers, *distinctions).hex()[:24]


def built_manifest(folder: Path) -> Manifest:
    """The manifest as it was built, before any amendment."""
    if not manifest_path(folder).is_file():
        raise KingpostError(
            "This is not a release: it has no instructor/release.json.",
            "Give the folder that build wrote.",
            str(folder),
        )
    manifest = load(manifest_path(folder), Manifest)
    return manifest if manifest.identity else replace(manifest, identity=DERIVED + identity_for(manifest))


def open_release(folder: Path) -> Release:
    return amended_release(folder, built_manifest(folder), read_log(amendments_path(folder), Amendment))


def amended_release(folder: Path, built: Manifest, amendments: tuple[Amendment, ...]) -> Release:
    changes = [amendment.change for amendment in in_force(amendments)]
    manifest = amended_manifest(built, changes)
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


def append_amendment(release: Release, change: Change, reason: str = "", when: str = "", by: str = "") -> None:
    """Make a change that `amending` has drawn up. Raises `Overtaken` if the release was amended since it was opened."""
    amendment = Amendment(len(release.amendments) + 1, when or now(), change, reason.strip(), by)
    append(amendments_path(release.folder), amendment.number, amendment, indent=1)


def record(release: Release, change: Change, reason: str = "", when: str = "", by: str = "") -> Release:
    """Append an amendment, and return the release with it."""
    append_amendment(release, change, reason, when, by)
    return open_release(release.folder)
