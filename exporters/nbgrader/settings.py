"""The plug-in's settings, and what its steps share."""

from pathlib import Path
from typing import Any

from nbformat import from_dict
from nbgrader.utils import compute_checksum
from traitlets import Bool, List, Unicode
from traitlets.config import Configurable

from ...generator.papers import Paper
from ...generator.release import Release
from ...grader.register import find_paper
from ...notation.errors import KingpostError
from ..notebook import Json, is_ours, notebook_json, own_notebook
from .course import linked_release


class Kingpost(Configurable):
    """Set as `c.Kingpost.run_code = False` in nbgrader_config.py, or as `--Kingpost.run_code=False`."""

    run_code = Bool(True, help="Whether autograde runs students' code, or only reads it.").tag(config=True)
    solutions = List(Unicode(), help="The assignments whose feedback shows keys and solutions.").tag(config=True)


def release_of(step: Any, assignment: str) -> Release | None:
    """`step` is any of nbgrader's converters or exchanges."""
    return linked_release(Path(step.coursedir.root), assignment)


def released_folder(step: Any, assignment: str) -> Path:
    return Path(step.coursedir.format_path(step.coursedir.release_directory, ".", assignment))


def paper_of(release: Release, student: str) -> Paper:
    if paper := find_paper(release.manifest, student):
        return paper
    raise KingpostError(
        f"'{student}' is not one student of this release, so their work was not marked.",
        "Add them with kingpost amend --add or, if they have another id there, rename their submitted folder to it.",
        str(release.folder),
    )


def handed_out(released: Json, release: Release, paper: Paper, is_named: bool) -> str:
    """A student's own notebook, with the checksums by which `nbgrader validate` finds edited cells."""
    notebook: Any = from_dict(own_notebook(released, release, paper, is_named))
    for cell in (cell for cell in notebook.cells if is_ours(cell)):
        cell.metadata.nbgrader.checksum = compute_checksum(cell)
    return notebook_json(notebook)
