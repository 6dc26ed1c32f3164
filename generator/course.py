"""A course folder: its settings, and the secret that keeps its students' draws from being guessed."""

import os
from dataclasses import dataclass
from pathlib import Path

from ..notation.documents import read_document
from ..notation.errors import KingpostError
from ..notation.files import read_text
from .settings import Settings, read_settings

SETTINGS_FILE = "kingpost.yaml"
SECRET_FILE = ".kingpost-secret"
SECRET_VARIABLE = "KINGPOST_SECRET"
CLOSED_KEY = "closed_for_practice"


@dataclass(frozen=True)
class Course:
    """`closed` names the templates, topics and folders that may not be practised on the site."""

    folder: Path | None
    settings: Settings
    closed: tuple[str, ...] = ()

    def secret(self) -> str | None:
        """None outside a course. A course that has lost its secret would silently redraw everything."""
        if given := os.environ.get(SECRET_VARIABLE, "").strip():
            return given
        if self.folder is None:
            return None
        path = self.folder / SECRET_FILE
        if path.exists() and (text := read_text(path).strip()):
            return text
        raise KingpostError(
            "The course has no secret, so its variants cannot be drawn.",
            f"Put the course's own back, set {SECRET_VARIABLE}, or run kingpost init there for a new one.",
            str(path),
        )


def settings_path(folder: Path) -> Path | None:
    paths = (folder / SETTINGS_FILE, (folder / SETTINGS_FILE).with_suffix(".yml"))
    # Unlike Path.is_file, this is False in a folder that may not be read.
    return next(filter(os.path.isfile, paths), None)


def read_course(path: Path) -> Course:
    """The course whose settings file this is."""
    document = read_document(path)
    settings = read_settings(document, Settings(), (CLOSED_KEY,))
    closed = document.mapping().get(CLOSED_KEY)
    return Course(path.parent, settings, tuple(item.text() for item in closed.items()) if closed else ())


def find_course(*starts: Path) -> Course:
    """The nearest folder with a settings file, at or above the first of these that has one."""
    # The parents of "../other" would take in the working folder, which may be another course.
    for start in (Path(os.path.normpath(start.absolute())) for start in starts):
        for folder in (start, *start.parents):
            if path := settings_path(folder):
                return read_course(path)
    return Course(None, Settings())
