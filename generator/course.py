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


@dataclass(frozen=True)
class Course:
    folder: Path | None
    settings: Settings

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


def find_course(*starts: Path) -> Course:
    """The nearest folder with a settings file, at or above the first of these that has one."""
    for start in starts:
        for folder in (start.absolute(), *start.absolute().parents):
            if os.path.isfile(folder / SETTINGS_FILE):  # noqa: PTH113 - it is False for a folder that may not be read
                return Course(folder, read_settings(read_document(folder / SETTINGS_FILE), Settings()))
    return Course(None, Settings())
