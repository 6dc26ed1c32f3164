"""The files that put a release into an nbgrader course: a source notebook, a link back, and two lines of config."""

import json
import os
import re
import shutil
from pathlib import Path

from ...generator.papers import Manifest
from ...generator.release import Release, manifest_path, open_release
from ...notation.errors import KingpostError
from ...notation.file_operations import delete_folder
from ...notation.files import list_folder, read_bytes, read_text
from ..notebook import Json, grade_id_of, is_ours, notebook_json, notebook_name, shared_notebook
from ..rendering import write_text

CONFIG = "nbgrader_config.py"
CONFIG_LINES = "import kingpost\nkingpost.configure_nbgrader(c)\n"
_LINK_FORMAT = 1


def own_course(release: Path) -> Path:
    return release / "instructor" / "nbgrader"


def _link_path(course: Path, name: str) -> Path:
    """Not in the source folder, which is handed out, nor in one called kingpost, which Python could import."""
    return course / "kingpost-releases" / f"{name}.json"


def linked_folder(course: Path, name: str) -> Path | None:
    """The release that an assignment of the course is marked against, if it is one of ours."""
    path = _link_path(course, name)
    if not path.is_file():
        return None
    try:
        link = json.loads(read_text(path))
        if link["format"] > _LINK_FORMAT:
            raise KingpostError("A later Kingpost wrote this.", "Upgrade Kingpost.", str(path))
        return (course / link["release"]).resolve()
    except (ValueError, KeyError, TypeError):
        raise KingpostError("It is damaged.", 'Write {"format": 1, "release": "PATH"} in it.', str(path)) from None


def linked_release(course: Path, name: str) -> Release | None:
    folder = linked_folder(course, name)
    if folder and not manifest_path(folder).is_file():
        raise KingpostError(
            f"The release is no longer at {folder}.",
            "Put it back, or correct this path.",
            str(_link_path(course, name)),
        )
    return folder and open_release(folder)


def read_stored(path: Path) -> Json:
    """A notebook of the instructor's, which must be whole."""
    try:
        notebook = json.loads(read_text(path))
        if all(isinstance(grade_id_of(cell), str) and "source" in cell for cell in notebook["cells"]):
            return notebook
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    raise KingpostError("It is not a whole notebook.", "Restore it from a copy.", str(path))


def _write_source(manifest: Manifest, path: Path) -> None:
    """The instructor's own cells stay, and ours stay wherever the instructor has moved them."""
    shared = shared_notebook(manifest)
    wanted = {grade_id_of(cell): cell for cell in shared["cells"]}
    stored = {own: read_stored(own) for own in list_folder(path.parent, "*.ipynb")}
    placed = {grade_id_of(cell) for notebook in stored.values() for cell in notebook["cells"]}
    missing = [cell for name, cell in wanted.items() if name not in placed]
    for own, notebook in ({path: shared | {"cells": []}} | stored).items():
        cells = [wanted.get(grade_id_of(cell)) if is_ours(cell) else cell for cell in notebook["cells"]]
        after = notebook | {"cells": [*filter(None, cells), *(missing if own == path else ())]}
        if notebook_json(after) != notebook_json(notebook):
            write_text(own, notebook_json(after))


def _write_config(course: Path, course_id: str) -> None:
    path = course / CONFIG
    if not path.exists():
        write_text(
            path, f'import kingpost\n\nc = get_config()\nkingpost.configure_nbgrader(c, course_id="{course_id}")\n'
        )
    elif not re.search(rb"(?m)^[^#\n]*configure_nbgrader\(", read_bytes(path)):
        with path.open("a", encoding="ascii") as file:
            file.write(f"\n{CONFIG_LINES}")


def add_assignment(release: Release, course: Path) -> None:
    name, folder = notebook_name(release.manifest.id), release.folder.resolve()
    _write_source(release.manifest, course / "source" / name / f"{name}.ipynb")
    # From one Windows drive to another there is no relative path.
    way = os.path.relpath(folder, course.resolve()) if folder.drive == course.resolve().drive else folder
    write_text(_link_path(course, name), json.dumps({"format": _LINK_FORMAT, "release": Path(way).as_posix()}) + "\n")
    _write_config(course, "kingpost" if course == own_course(release.folder) else notebook_name(course.resolve().name))


def check_course(course: Path | None, out: Path, assignment: str) -> None:
    """Refuse, before anything is drawn, a course that the assignment cannot join."""
    if course is None:
        return
    name, place = notebook_name(assignment), str(course)
    if course.exists() and not course.is_dir():
        raise KingpostError("It is not a folder.", f"Give the folder that holds {CONFIG}, or a new one.", place)
    if course.resolve().is_relative_to(out.resolve()):
        raise KingpostError("It is inside the release.", "Give a folder outside it, or none.", place)
    if any(out.resolve().is_relative_to(course.resolve() / own) for own in ("source", "release", "feedback")):
        raise KingpostError("nbgrader hands out what is there, and a release holds keys.", "Build elsewhere.", str(out))
    linked, source = linked_folder(course, name), course / "source" / name / f"{name}.ipynb"
    if linked and linked != out.resolve() and manifest_path(linked).is_file():
        raise KingpostError(
            f"Its assignment {name} is marked against the release {linked}.",
            "Build there with --force, or give this assignment another id.",
            place,
        )
    if not linked and source.exists() and not any(map(is_ours, read_stored(source)["cells"])):
        raise KingpostError("The course has a notebook of this name.", "Give the assignment another id.", str(source))
    for path in list_folder(source.parent, "*.ipynb"):
        read_stored(path)


def join_course(out: Path, course: Path | None, replaced: Path | None) -> list[str]:
    """Move the assignment of a finished release to `course`, or bring over the course of the release it `replaced`."""
    release, own = open_release(out), own_course(out)
    name = notebook_name(release.manifest.id)
    if course:
        add_assignment(release, course)
        delete_folder(own)
    elif replaced and own_course(replaced).is_dir():
        shutil.copytree(own_course(replaced), own, dirs_exist_ok=True)
        add_assignment(release, own)
    return [f"Next, in the nbgrader course at {(course or own).resolve()}: nbgrader generate_assignment {name} --force"]
