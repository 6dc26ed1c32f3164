"""The releases in a course's folder. One is read again only when its files have changed."""

import os
import re
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from pathlib import Path

from ....generator.amendments import Change, Joining, Override, Redraw
from ....generator.papers import Paper
from ....generator.release import Release, manifest_path, open_release
from ....generator.variant import Variant
from ....grader.history import Batch, read_batches, sittings

_VARIANTS_HELD = 800
_DEEPEST = 3


def touched(change: Change) -> list[str]:
    """The students whom it is for. There are none if it is for the whole class."""
    if isinstance(change, Joining):
        return [paper.student.id for paper in change.papers]
    return [change.student] if isinstance(change, Override | Redraw) and change.student else []


@dataclass(frozen=True, eq=False)
class Shelved(Release):
    """`files` are the runs of files that were handed in, without any trial of the key.

    The `edition` changes with whatever can move the whole class's marks. Two of one edition have the same variants, so
    they are equal, and share what is cached.
    """

    edition: str = ""
    files: tuple[Batch, ...] = ()

    def __hash__(self) -> int:
        return hash((self.folder, self.edition))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shelved) and (self.folder, self.edition) == (other.folder, other.edition)

    def variant(self, code: str) -> Variant:
        return _variant(self, code)

    @property
    def last_change(self) -> int:
        """The number of the last amendment that did more than add a student."""
        return max((own.number for own in self.amendments if not isinstance(own.change, Joining)), default=0)

    @cached_property
    def handed_in(self) -> set[str]:
        """The students who have an answer in any of the `files`."""
        return {own.paper.student.id for batch in self.files for own in sittings(self, [batch])[0] if own.answers}

    @cached_property
    def papers(self) -> list[Paper]:
        """Without a pool's stand-ins."""
        joined = {paper.student.id for _, change in self.changes(Joining) for paper in change.papers}
        return [own for own in self.manifest.papers if not self.manifest.is_pool or own.student.id in joined]

    @cached_property
    def _real_papers(self) -> dict[str, Paper]:
        return {own.student.id: own for own in self.papers}

    def paper(self, student: str) -> Paper | None:
        return self._real_papers.get(student)


@lru_cache(maxsize=_VARIANTS_HELD)
def _variant(release: Shelved, code: str) -> Variant:
    return Release.variant(release, code)


@lru_cache(maxsize=32)
def _opened(folder: Path, built: int, _lengths: tuple[int, ...]) -> Shelved:
    release = open_release(folder)
    batches = read_batches(release)
    changes = sum(not touched(own.change) for own in release.amendments)
    files = tuple(batch for batch in batches if not batch.is_trial)
    values = {field.name: getattr(release, field.name) for field in fields(release)}
    return Shelved(**values, edition=f"{built} {changes} {len(batches)}", files=files)


def shelved(folder: Path) -> Shelved:
    built = manifest_path(folder).stat().st_mtime_ns if manifest_path(folder).is_file() else 0
    logs = (folder / "instructor" / name for name in ("amendments", "submissions"))
    lengths = (sum(name.endswith(".json") for name in os.listdir(log)) if log.is_dir() else 0 for log in logs)  # noqa: PTH208
    return _opened(folder, built, tuple(lengths))


def release_folders(course: Path) -> list[str]:
    """Their paths from the course's folder, without those that a later build replaced."""
    found = []
    for place, folders, _ in os.walk(course):
        path = Path(place).relative_to(course)
        is_release = bool(path.parts) and os.path.isfile(manifest_path(Path(place)))  # noqa: PTH113
        if is_release and not re.search(r"-replaced-\d+$", path.name):
            found.append(path.as_posix())
        is_last = is_release or len(path.parts) == _DEEPEST
        folders[:] = [] if is_last else [name for name in folders if not name.startswith(".")]
    return sorted(found)
