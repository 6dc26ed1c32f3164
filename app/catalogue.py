"""The templates that can be practised, by topic: the bank's, and those in a course's own folder."""

import hashlib
import json
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from statistics import mean

from ..generator.sources import frozen_template
from ..generator.template import Template, read_template
from ..notation.documents import parse_document
from ..notation.errors import KingpostError
from ..notation.files import is_clutter, read_text
from ..question_bank import bank_files

# The topic of a course's templates that are in no folder.
OWN_TOPIC = "course"
_DEEPEST = 2
# Any other topic is called by its folder's name.
_TITLES = {OWN_TOPIC: "Your course", "influence": "Influence lines", "indeterminate": "Indeterminate structures"}
# A file is taken for a template by any key that only templates have, so that one broken line does not hide it.
_TEMPLATE_KEY = re.compile(r"""(?m)^["']?(parameters|structure|layout|statement|one_of)["']?[ \t]*:""")
_PARTS_KEY = re.compile(r"""(?m)(^|[{,])[ \t-]*["']?(parts|ask)["']?[ \t]*:""")
_ASSIGNMENT_KEY = re.compile(r"""(?m)^["']?questions["']?[ \t]*:""")
_PRACTICE_KEY = re.compile(r"""(?mi)^[ \t]*["']?practi[cs]e["']?[ \t]*:(?![ \t]*(true|yes|on)\b)""")

FileStamp = tuple[int, int, int] | None


def file_stamp(path: Path) -> FileStamp:
    """A value that changes whenever the file is saved. None if there is no file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size


def content_digest(template: Template) -> str:
    """A hash of what a template asks, which its name, title, level, comments and spacing do not change."""
    document = frozen_template(template).document
    body = {key: value for key, value in document.items() if key not in ("title", "level", "practice")}
    return hashlib.sha256(json.dumps(body, sort_keys=True).encode()).hexdigest()[:32]


def plain_id(name: str) -> str:
    """The id of a template that is named by its path, as in an assignment."""
    parts = (part for part in name.replace("\\", "/").split("/") if part not in ("", ".", ".."))
    return re.sub(r"(?i)\.ya?ml$", "", "/".join(parts))


def is_named_by(template_id: str, name: str) -> bool:
    """Whether `name` is this template's, or that of a topic or folder that holds it."""
    return f"{template_id}/".casefold().startswith(f"{plain_id(name)}/".casefold())


@dataclass(frozen=True)
class Listed:
    """A template as its file now stands. One that cannot be read has an `error`, and no `digest` of its content."""

    id: str
    path: Path
    text: str
    title: str
    level: int = 1
    error: KingpostError | None = None
    is_own: bool = False
    is_closed: bool = False
    digest: str = ""
    stamp: FileStamp = None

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
def _listed(name: str, path: Path, is_own: bool, stamp: FileStamp) -> Listed | None:
    """None for another kind of file, such as an assignment."""
    text = ""
    try:
        text = read_text(path)
        if not _TEMPLATE_KEY.search(text) and (not _PARTS_KEY.search(text) or _ASSIGNMENT_KEY.search(text)):
            return None
        template = read_template(parse_document(text, path.name), name)
    except KingpostError as error:
        # An error elsewhere in the file must not open a closed template.
        is_closed = bool(_PRACTICE_KEY.search(text))
        return Listed(name, path, text, name, error=error, is_own=is_own, is_closed=is_closed, stamp=stamp)
    is_closed = not template.is_open_for_practice
    digest = content_digest(template)
    return Listed(name, path, text, template.title, template.level, None, is_own, is_closed, digest, stamp)


def _own_files(folder: Path, depth: int) -> Iterator[Path]:
    """The YAML files in a course's folder. A release holds keys, and is passed over."""
    for root, folders, files in os.walk(folder):
        here = Path(root)
        goes_on = len(here.relative_to(folder).parts) < depth and "instructor" not in folders
        folders[:] = sorted(name for name in folders if goes_on and name[0] != "." and not is_clutter(name))
        names = (name for name in sorted(files) if name[0] != "." and name.endswith((".yaml", ".yml")))
        yield from (here / name for name in names if not is_clutter(name))


@dataclass(frozen=True)
class Catalogue:
    """`hidden` are the templates whose file or folder has a name that starts with _. No page lists them."""

    templates: dict[str, Listed]
    hidden: tuple[Listed, ...] = ()

    @cached_property
    def topics(self) -> list[Topic]:
        """What can be practised. The course's own topics come first, and then the others from the easiest."""
        groups: dict[str, list[Listed]] = {}
        # Within a level, a shorter file is usually a shorter problem.
        for listed in sorted(self.templates.values(), key=lambda own: (own.level, len(own.text), own.id)):
            if not listed.error and not listed.is_closed:
                groups.setdefault(listed.topic, []).append(listed)

        def rank(name: str) -> tuple[bool, float, str]:
            return not any(own.is_own for own in groups[name]), mean(own.level for own in groups[name]), name

        return [Topic(name, tuple(groups[name])) for name in sorted(groups, key=rank)]

    def topic(self, name: str) -> Topic | None:
        return next((topic for topic in self.topics if topic.id == name), None)

    @property
    def everything(self) -> list[Listed]:
        return [*self.templates.values(), *self.hidden]

    def renamed(self, old_id: str, digest: str, title: str) -> Listed | None:
        """The template that once had this id, known by its content, or else by its title or its file's name.

        If several fit, a closed one is taken, so that a copy does not keep an attempt open.
        """
        stem = old_id.rpartition("/")[2]
        candidates = sorted(self.everything, key=lambda listed: not listed.is_closed)
        matches = [listed for listed in candidates if digest and listed.digest == digest]
        matches += [listed for listed in candidates if listed.is_own and listed.title == title]
        matches += [listed for listed in candidates if listed.is_own and listed.path.stem.lstrip("_") == stem]
        return matches[0] if matches else None


def read_catalogue(folder: Path, is_course: bool, closed: Sequence[str] = ()) -> Catalogue:
    """Only files that have changed are read again. A folder that is not a course's is not searched below its top."""
    own = _own_files(folder, _DEEPEST if is_course else 0)
    files = {name: (path, False) for name, path in bank_files().items()}
    files |= {path.relative_to(folder).with_suffix("").as_posix(): (path, True) for path in own}
    found, hidden = dict[str, Listed](), list[Listed]()
    for name, (path, is_own) in files.items():
        stamp = file_stamp(path)
        listed = _listed(name, path, is_own, stamp) if stamp else None
        if listed is None:
            continue
        if "/_" in f"/{name}":
            hidden.append(replace(listed, is_closed=True))
        elif any(is_named_by(name, entry) for entry in closed):
            found[name] = replace(listed, is_closed=True)
        else:
            found[name] = listed
    return Catalogue(found, tuple(hidden))
