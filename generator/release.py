"""A release on disk: who got which variant, and the variants themselves. Marking reads nothing else."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from ..notation.errors import KingpostError
from ..notation.files import read_text
from .roster import Student
from .variant import Variant

if TYPE_CHECKING:
    from pydantic import TypeAdapter

# Raise this, and migrate in `_load`, whenever a stored type changes other than by a new field with a default.
FORMAT = 1

T = TypeVar("T")


@dataclass(frozen=True)
class SetQuestion:
    id: str
    points: float


@dataclass(frozen=True)
class Paper:
    """One student's work: the code of their variant of each question, in order."""

    student: Student
    codes: tuple[str, ...]


@dataclass(frozen=True)
class Manifest:
    id: str
    title: str
    instructions: str
    questions: tuple[SetQuestion, ...]
    papers: tuple[Paper, ...]

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)


@cache
def _adapter(kind: type) -> "TypeAdapter[Any]":
    from pydantic import TypeAdapter

    return TypeAdapter(kind)


def _store(path: Path, value: object, indent: int | None = None) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(b'{"format": %d, "data": %b}\n' % (FORMAT, _adapter(type(value)).dump_json(value, indent=indent)))


def _load(path: Path, kind: type[T]) -> T:
    try:
        stored = json.loads(read_text(path))
        if stored["format"] > FORMAT:
            raise KingpostError("A later Kingpost wrote this release.", "Upgrade Kingpost.", str(path))
        return _adapter(kind).validate_python(stored["data"])
    except (ValueError, TypeError, KeyError):
        raise KingpostError("This file of the release is damaged.", "Restore it from a copy.", str(path)) from None


def manifest_path(folder: Path) -> Path:
    return folder / "instructor" / "release.json"


def variant_path(folder: Path, code: str) -> Path:
    return folder / "instructor" / "variants" / f"{code}.json"


def store_variant(folder: Path, code: str, variant: Variant) -> None:
    _store(variant_path(folder, code), variant)


@dataclass(frozen=True)
class Release:
    """Variants are read when they are asked for, so that a large class is never all in memory."""

    folder: Path
    manifest: Manifest

    def store(self) -> None:
        _store(manifest_path(self.folder), self.manifest, indent=1)

    def variant(self, code: str) -> Variant:
        return _load(variant_path(self.folder, code), Variant)

    def questions_of(self, paper: Paper) -> list[tuple[SetQuestion, str, Variant]]:
        pairs = zip(self.manifest.questions, paper.codes, strict=True)
        return [(question, code, self.variant(code)) for question, code in pairs]


def open_release(folder: Path) -> Release:
    if not manifest_path(folder).is_file():
        raise KingpostError(
            "This is not a release: it has no instructor/release.json.",
            "Give the folder that build wrote.",
            str(folder),
        )
    return Release(folder, _load(manifest_path(folder), Manifest))
