"""Whatever was handed in, made into a notebook that nbgrader can mark.

nbgrader fails on a student's notebook, or on the whole class, if a cell's flags have been changed. So no flag is taken
from the student: each cell that nbgrader knows is made again from the released notebook.
"""

import re
from collections import Counter
from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from ...grader.notebook_file import Cell, Notebook
from ...notation.numbers import listed
from ..notebook import TITLE, Json, grade_id_of, new_cell

_TAGS = ("answer", "ask")


def _words(source: str) -> str:
    """A cell without its figure, whose bytes differ between machines and between versions of Kingpost."""
    return re.sub(r'<img alt="[^"]*" [^<>]*src="data:[^<>]*>', "", source).strip()


def _is_bundle(bundle: Any) -> bool:
    return isinstance(bundle, dict) and all(isinstance(data, str) for data in bundle.values())


def _as_given(cell: Cell, kind: str, metadata: Mapping[str, Any]) -> Json:
    made = new_cell(kind, "", cell.source, deepcopy(metadata))
    attachments = {name: bundle for name, bundle in cell.attachments.items() if _is_bundle(bundle)}
    return made | ({"attachments": attachments} if attachments and kind != "code" else {})


def _ordinary(cell: Cell, answered: set[str]) -> Json:
    """An answer cell that has become text is code again, unless it is a spare copy."""
    tags = {tag: cell.tag("kingpost", tag) for tag in _TAGS if cell.tag("kingpost", tag)}
    is_code = cell.kind == "code" or ("answer" in tags and tags["answer"] not in answered)
    return _as_given(cell, "code" if is_code else "markdown", {"kingpost": tags} if tags else {})


def _chosen(notebook: Notebook, known: Mapping[str, Json]) -> dict[str, int]:
    """Of the copies of a cell, the last that has been worked in counts."""
    places: dict[str, int] = {}
    for index, cell in enumerate(notebook.cells):
        name = cell.tag("nbgrader", "grade_id")
        if name in known and (name not in places or cell.source != "".join(known[name]["source"])):
            places[name] = index
    return places


def _put_back(cells: list[Json], known: Mapping[str, Json]) -> None:
    """A missing cell follows the one before it, but a test waits until after the student's own cells."""
    position = 0
    for name, cell in known.items():
        names = [grade_id_of(own) for own in cells]
        if name in names:
            position = names.index(name) + 1
            continue
        if cell["metadata"]["nbgrader"]["grade"]:
            position = next((i for i in range(position, len(cells)) if names[i]), len(cells))
        cells.insert(position, deepcopy(cell))
        position += 1


def mended(notebook: Notebook, released: Json, own_sources: Mapping[str, str]) -> tuple[Json, list[str]]:
    """The notebook, and sentences on what was amiss. `own_sources` are those that this student's cells had."""
    known = {grade_id_of(cell): cell for cell in released["cells"] if grade_id_of(cell)}
    places = _chosen(notebook, known)
    answered = {cell.tag("kingpost", "answer") for cell in notebook.cells if cell.kind == "code"}
    cells = [_ordinary(cell, answered) for cell in notebook.cells]
    changed = []
    for name, index in places.items():
        given, original = notebook.cells[index], known[name]
        flags = original["metadata"]["nbgrader"]
        is_fixed = not flags["solution"] and (flags["locked"] or flags["grade"])
        cells[index] = deepcopy(original) if is_fixed else _as_given(given, original["cell_type"], original["metadata"])
        is_edited = is_fixed and _words(given.source) != _words(own_sources.get(name, "".join(original["source"])))
        if given.kind != original["cell_type"] or (is_edited and name != TITLE):
            changed.append(name)
    _put_back(cells, known)
    counts = Counter(cell.tag("nbgrader", "grade_id") for cell in notebook.cells)
    found = (
        ("Missing, and put back", [name for name in known if name not in places] if notebook.cells else []),
        ("Changed, and restored", changed),
        ("Copied, and counted once", [name for name in known if counts[name] > 1]),
    )
    cells = [cell | {"id": f"cell-{number}"} for number, cell in enumerate(cells)]
    remarks = [f"{what}: {'cells' if names[1:] else 'cell'} {listed(names)}." for what, names in found if names]
    return released | {"cells": cells, "nbformat_minor": 5}, remarks
