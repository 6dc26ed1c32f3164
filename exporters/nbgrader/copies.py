"""The notebooks in a student's submission, under whatever names a browser or Jupyter gave them.

nbgrader reads only a file with the released name, which may be missing, or be a blank beside `hw-Copy1.ipynb`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePath

from ...grader.notebook_file import Notebook, read_notebook, variant_codes
from ...grader.uploads import Upload, uploads
from ...notation.errors import KingpostError
from ..notebook import TITLE, Json, grade_id, grade_id_of


@dataclass(frozen=True)
class Copy:
    """A submitted notebook. `name` is its path within the submission."""

    name: str
    notebook: Notebook


def _notebook(upload: Upload) -> Notebook:
    try:
        return read_notebook(upload.read())
    except KingpostError:
        return Notebook((), is_damaged=True)


def _shared_cells(notebook: Notebook, released: Json) -> int:
    """A variant's line counts as its check cell, since some programs drop the metadata."""
    names = {cell.tag("nbgrader", "grade_id") for cell in notebook.cells}
    names |= {grade_id(question, "check") for question in variant_codes(notebook)}
    return len((names - {"", TITLE}) & {grade_id_of(cell) for cell in released["cells"]})


def submitted_copies(folder: Path, released: Mapping[str, Json]) -> Iterator[tuple[str, Copy]]:
    """Each notebook with the name of the released one that it came from, in the order of `kingpost grade`."""
    for upload in uploads([folder]):
        if isinstance(upload, Upload) and upload.suffix == ".ipynb":
            copy = Copy(PurePath(*upload.names[1:]).as_posix(), _notebook(upload))
            shared = {name: _shared_cells(copy.notebook, notebook) for name, notebook in released.items()}
            if copy.name in released:
                yield copy.name, copy
            elif any(shared.values()):
                yield max(shared, key=shared.__getitem__), copy
