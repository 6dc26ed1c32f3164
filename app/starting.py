"""A new course folder."""

import os
import secrets
from pathlib import Path
from typing import Any

from ..notation.file_operations import delete_file
from .places import PathLike, writing

_STARTER = Path(__file__).parent / "starter"
_FILES = {
    "kingpost.yaml": "kingpost.yaml",
    "homework-1.yaml": "homework-1.yaml",
    "class.csv": "class.csv",
    "templates/my-beam.yaml": "my-beam.yaml",
    "models/portal.yaml": "portal.yaml",
    ".gitignore": "gitignore.txt",
}


def init(folder: PathLike = ".") -> dict[str, Any]:
    """Make a course folder with settings, a secret and an example. Files that are there already are kept."""
    from ..generator.course import SECRET_FILE, SETTINGS_FILE, settings_path

    contents = {name: (_STARTER / source).read_bytes() for name, source in _FILES.items()}
    contents[SECRET_FILE] = secrets.token_hex(24).encode() + b"\n"
    if own := settings_path(Path(folder)):
        contents[own.name] = contents.pop(SETTINGS_FILE)
    written, kept, warnings = [], [], []
    for name, content in contents.items():
        path = Path(folder) / name
        with writing(path):
            if name == SECRET_FILE and path.is_file() and not path.read_bytes().strip():
                delete_file(path)
            if path.exists():
                kept.append(str(path))
                if name == ".gitignore" and SECRET_FILE.encode() not in path.read_bytes():
                    warnings.append(f"Add the line {SECRET_FILE} to {path}, to keep the secret out of git.")
                continue
            path.parent.mkdir(parents=True, exist_ok=True)
            flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
            with os.fdopen(os.open(path, flags, 0o600 if name == SECRET_FILE else 0o666), "wb") as file:
                file.write(content)
        written.append(str(path))
    return {"folder": str(folder), "written": written, "kept": kept, "warnings": warnings}
