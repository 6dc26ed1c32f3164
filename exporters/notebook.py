"""The notebook that a class shares, and each student's own version of it.

nbgrader knows one set of cells for everybody, so each question has three: its statement, a cell for working, and a
check cell that carries the points. The shared notebook holds stand-ins for them, among any cells of the instructor's.
A student's parts, which differ from a neighbour's, go before the check cell as ordinary cells.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from ..generator.excerpts import each_paper
from ..generator.papers import Manifest, Paper
from ..generator.parts.base import Prompt
from ..generator.release import Release
from ..generator.roster import Student
from ..generator.work import Work
from ..grader.notebook_file import FORMAT, Box, boxes
from ..grader.readability import form_of
from . import notebook_text as text
from .rendering import write_text

# A notebook or a cell, as Jupyter stores it.
Json = dict[str, Any]

TITLE = "kingpost-title"
_NO_QUESTION = """## {}

*Kingpost puts each student's own question here. Leave this cell and the next two as they are.*

*If you are a student, this is not your own notebook. Ask your instructor for it.*"""
_NO_WORKING = "# Each student's working goes here."
# nbgrader gives full marks to a test cell that does nothing.
_NO_CHECK = """# Each student's answer cells and check go here.
import os
assert os.environ.get("NBGRADER_EXECUTION") != "autograde", "Not marked: Kingpost is not in nbgrader_config.py.\""""
_LOCKED = {"deletable": False, "editable": False}


def notebook_name(assignment: str) -> str:
    """nbgrader takes a plus sign for a separator, and uses names as patterns."""
    return Student(re.sub(r"[^\w.-]+", "-", assignment).strip("-.") or "assignment").file_name


def grade_id(question: str, role: str) -> str:
    safe = re.sub(r"[^A-Za-z0-9-]", lambda match: f"_{ord(match[0]):x}_", question)
    return f"kingpost-{safe}-{role}"


def grade_id_of(cell: Mapping[str, Any]) -> str:
    return cell["metadata"].get("nbgrader", {}).get("grade_id", "")


def is_ours(cell: Mapping[str, Any]) -> bool:
    return re.fullmatch(rf"{TITLE}|kingpost-.+-(statement|working|check)", grade_id_of(cell)) is not None


def is_check(cell: Mapping[str, Any]) -> bool:
    return is_ours(cell) and grade_id_of(cell).endswith("-check")


def new_cell(kind: str, name: str, source: str, metadata: Mapping[str, Any]) -> Json:
    cell = {"cell_type": kind, "id": hashlib.sha256(name.encode()).hexdigest()[:12], "metadata": dict(metadata)}
    return cell | {"source": source} | ({"execution_count": None, "outputs": []} if kind == "code" else {})


def _stand_in(kind: str, name: str, source: str, **flags: object) -> Json:
    own = {"schema_version": 3, "grade_id": name, "grade": False, "solution": False, "locked": True, "task": False}
    return new_cell(kind, name, source, {"nbgrader": own | flags})


def shared_notebook(manifest: Manifest) -> Json:
    cells = [_stand_in("markdown", TITLE, text.title(manifest, None))]
    for question in manifest.questions:
        named = partial(grade_id, question.id)
        cells += [
            _stand_in("markdown", named("statement"), _NO_QUESTION.format(question.id)),
            _stand_in("code", named("working"), _NO_WORKING, solution=True, locked=False),
            _stand_in("code", named("check"), _NO_CHECK, grade=True, points=question.points),
        ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}


def _part_cells(box: Box, prompt: Prompt) -> tuple[Json, Json]:
    tags = {"answer": box.name, "part": box.part}
    return (
        new_cell("markdown", f"{box.name} ask", text.ask(prompt), _LOCKED | {"kingpost": {"ask": box.name}}),
        new_cell("code", box.name, text.answer(box, prompt), {"deletable": False, "kingpost": tags}),
    )


def own_cells(release: Release, paper: Paper, is_named: bool = True) -> tuple[dict[str, str], dict[str, list[Json]]]:
    """By the id of each stand-in: its source for this student, and the cells that go before it."""
    sources = {TITLE: text.title(release.manifest, paper.student if is_named else None)}
    before: dict[str, list[Json]] = {}
    issued = release.questions_of(paper)
    every = boxes({setting.id: variant.question.prompts for setting, _, variant in issued})
    for setting, code, variant in issued:
        own, named = [box for box in every if box.question == setting.id], partial(grade_id, setting.id)
        forms = {box.name: form_of(part.key) for box, part in zip(own, variant.parts, strict=True)}
        sources[named("statement")] = text.statement(setting, code, variant.question)
        sources[named("working")] = text.working(setting.id, code)
        sources[named("check")] = text.check(setting.id, code, forms, variant.decimal_mark)
        pairs = zip(own, variant.question.prompts, strict=True)
        before[named("check")] = [cell for box, prompt in pairs for cell in _part_cells(box, prompt)]
    return sources, before


def _filled(cell: Json, source: str, code: str, before: Sequence[Json]) -> Json:
    flags = cell["metadata"]["nbgrader"]
    metadata = cell["metadata"] | ({"deletable": False} if flags["solution"] else _LOCKED)
    if flags["grade"]:
        tags = (own["metadata"]["kingpost"] for own in before)
        metadata["kingpost"] = {"variant": code, "parts": {own["answer"]: own["part"] for own in tags if "part" in own}}
        # JupyterLab shows the first line of a folded cell, and a student needs no more of a check cell.
        metadata["jupyter"] = {"source_hidden": True}
    return cell | {"source": source, "metadata": metadata}


def own_notebook(shared: Json, release: Release, paper: Paper, is_named: bool = True) -> Json:
    sources, before = own_cells(release, paper, is_named)
    codes = dict(zip((grade_id(own.id, "check") for own in release.manifest.questions), paper.codes, strict=True))

    def cells() -> Iterator[Json]:
        for cell in shared["cells"]:
            name = grade_id_of(cell)
            yield from (parts := before.get(name, ()))
            yield _filled(cell, sources[name], codes.get(name, ""), parts) if name in sources else cell

    own = {"format": FORMAT} | ({"student": paper.student.id} if is_named else {})
    return shared | {"cells": list(cells()), "metadata": shared["metadata"] | {"kingpost": own}}


def notebook_json(notebook: Json) -> str:
    cells = [cell | {"source": "".join(cell["source"]).splitlines(keepends=True)} for cell in notebook["cells"]]
    return json.dumps(notebook | {"cells": cells}, indent=1, ensure_ascii=False, sort_keys=True) + "\n"


def _notebook_text(shared: Json, release: Release, paper: Paper) -> str:
    return notebook_json(own_notebook(shared, release, paper))


def write_notebooks(release: Release, work: Work) -> None:
    name, text_of = notebook_name(release.manifest.id), partial(_notebook_text, shared_notebook(release.manifest))
    for paper, own in each_paper("Writing notebooks", text_of, release, work):
        write_text(release.folder / "students" / paper.student.file_name / f"{name}.ipynb", own)
