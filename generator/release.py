"""A release on disk: who got which variant, and the variants themselves. Marking reads nothing else."""

import hashlib
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from ..notation.errors import KingpostError
from ..notation.files import read_bytes
from .roster import Student
from .variant import Variant

if TYPE_CHECKING:
    from pydantic import TypeAdapter

# Raise this, and migrate in `_load`, whenever a stored type changes other than by a new field with a default.
FORMAT = 1

_RESTORE = "Restore it from a copy, or build again into a new folder from the same files and secret."

T = TypeVar("T")


@dataclass(frozen=True)
class SetQuestion:
    id: str
    points: float


@dataclass(frozen=True)
class Paper:
    """One student's work: the code of their variant of each question, in order, and the try that drew it."""

    student: Student
    codes: tuple[str, ...]
    tries: tuple[int, ...] = ()


@dataclass(frozen=True)
class Manifest:
    id: str
    title: str
    instructions: str
    questions: tuple[SetQuestion, ...]
    papers: tuple[Paper, ...]

    def __post_init__(self) -> None:
        if any(len(paper.codes) != len(self.questions) for paper in self.papers):
            raise ValueError("A paper needs one code for each question.")

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)


@cache
def _adapter(kind: type) -> "TypeAdapter[Any]":
    from pydantic import TypeAdapter

    return TypeAdapter(kind)


def _checksum(data: object) -> str:
    """Of the values and not the bytes, since version control may change a file's line ends."""
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:16]


def _store(path: Path, value: object, indent: int | None = None) -> None:
    data = _adapter(type(value)).dump_json(value, indent=indent)
    checksum = _checksum(json.loads(data)).encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(b'{"format": %d, "checksum": "%b", "data": %b}\n' % (FORMAT, checksum, data))


def _load(path: Path, kind: type[T]) -> T:
    try:
        stored = json.loads(read_bytes(path))
        if stored["format"] > FORMAT:
            raise KingpostError("A later Kingpost wrote this release.", "Upgrade Kingpost.", str(path))
        if stored["checksum"] == _checksum(stored["data"]):
            return _adapter(kind).validate_python(stored["data"])
    except KingpostError:
        if path.exists():
            raise
        raise KingpostError("This file of the release is missing.", _RESTORE, str(path)) from None
    except (ValueError, TypeError, KeyError):
        pass
    raise KingpostError("This file of the release is damaged, or has been edited.", _RESTORE, str(path))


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
