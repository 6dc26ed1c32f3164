"""The templates that can be practised, by topic: the bank's, and those in a course's own folder."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from statistics import mean

from ..generator.template import read_template
from ..notation.documents import parse_document
from ..notation.errors import KingpostError
from ..notation.files import read_text
from ..question_bank import bank_files

# The topic of a course's templates that are in no folder.
OWN_TOPIC = "course"
_DEEPEST = 2
# Any other topic is called by its folder's name.
_TITLES = {OWN_TOPIC: "Your course", "influence": "Influence lines", "indeterminate": "Indeterminate structures"}


@dataclass(frozen=True)
class Listed:
    """A template as its file now stands. One that cannot be read has an `error`."""

    id: str
    path: Path
    text: str
    title: str
    level: int = 1
    error: KingpostError | None = None
    is_own: bool = False

    @property
    def topic(self) -> str:
        return self.id.partition("/")[0] if "/" in self.id else OWN_TOPIC


@dataclass(frozen=True)
class Topic:
    """Its templates run from the easiest."""

    id: str
    templates: tuple[Listed, ...]

    @property
    def title(self) -> str:
        words = re.sub(r"[-_]+", " ", self.id)
        return _TITLES.get(self.id, words[:1].upper() + words[1:])


@lru_cache(maxsize=4096)
def _listed(name: str, path: Path, is_own: bool, _stamp: tuple[int, int]) -> Listed | None:
    """None for another kind of file, such as an assignment."""
    text = ""
    try:
        text = read_text(path)
        if not re.search(r"""(?m)(^|[{,])[ \t-]*["']?parts["']?[ \t]*:""", text):
            return None
        template = read_template(parse_document(text, path.name), name)
    except KingpostError as error:
        return Listed(name, path, text, name, error=error, is_own=is_own)
    return Listed(name, path, text, template.title, template.level, is_own=is_own)


def _own_files(folder: Path, depth: int) -> Iterator[Path]:
    """A name that starts with _ keeps a file or a folder off the site. A release holds keys, and is passed over."""
    for root, folders, files in os.walk(folder):
        here = Path(root)
        goes_on = len(here.relative_to(folder).parts) < depth and "instructor" not in folders
        folders[:] = sorted(name for name in folders if goes_on and name[0] not in "._")
        yield from (here / name for name in sorted(files) if name[0] not in "._" and name.endswith((".yaml", ".yml")))


@dataclass(frozen=True)
class Catalogue:
    templates: dict[str, Listed]

    @property
    def topics(self) -> list[Topic]:
        """The course's own come first, and then the others from the easiest. Unreadable templates are left out."""
        groups: dict[str, list[Listed]] = {}
        # Within a level, a shorter file is usually a shorter problem.
        for listed in sorted(self.templates.values(), key=lambda own: (own.level, len(own.text), own.id)):
            if not listed.error:
                groups.setdefault(listed.topic, []).append(listed)

        def rank(name: str) -> tuple[bool, float, str]:
            return not any(own.is_own for own in groups[name]), mean(own.level for own in groups[name]), name

        return [Topic(name, tuple(groups[name])) for name in sorted(groups, key=rank)]

    def topic(self, name: str) -> Topic | None:
        return next((topic for topic in self.topics if topic.id == name), None)


def read_catalogue(folder: Path, is_course: bool) -> Catalogue:
    """Only files that have changed are read again. A folder that is not a course's is not searched below its top."""
    own = _own_files(folder, _DEEPEST if is_course else 0)
    files = {name: (path, False) for name, path in bank_files().items()}
    files |= {path.relative_to(folder).with_suffix("").as_posix(): (path, True) for path in own}
    found = {}
    for name, (path, is_own) in files.items():
        try:
            status = path.stat()
        except OSError:
            continue
        if listed := _listed(name, path, is_own, (status.st_mtime_ns, status.st_size)):
            found[name] = listed
    return Catalogue(found)
