"""`autograde` marks each student against their own frozen variants, outside their kernel.

nbgrader converts a submission twice: once to clean it, and once to run it and save its marks. This takes the place of
the exporter that does both, so the instructor's own lists of preprocessors still apply.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter
from nbformat import from_dict
from nbformat.v4 import new_output
from nbformat.v4.rwbase import rejoin_lines
from nbgrader.api import Gradebook
from nbgrader.preprocessors import Execute, SaveAutoGrades
from nbgrader.utils import is_grade, is_solution

from ...generator.course import SECRET_VARIABLE
from ...generator.papers import Paper
from ...generator.release import Release
from ...grader.grading import grade_paper
from ...grader.marked import MarkedPaper, MarkedQuestion
from ...grader.notebook_file import Box, Notebook, read_notebook
from ...grader.notebooks import answers_in, as_sat, paper_boxes
from ...notation.errors import KingpostError
from ...notation.files import read_bytes
from ..notebook import Json, grade_id, grade_id_of, is_check, new_cell, own_cells
from ..notebook_text import remarks_text
from ..rendering import render
from .course import read_stored
from .mending import mended
from .running import Runner, fail
from .settings import Kingpost, paper_of, release_of, released_folder


@dataclass(frozen=True)
class _Work:
    """One submitted notebook, between its two conversions. `sources` and `asks` are what its cells should say."""

    release: Release
    paper: Paper
    sat: Paper
    file: str
    given: Notebook
    boxes: list[Box]
    sources: dict[str, str]
    asks: dict[str, str]
    remarks: list[str]


@contextmanager
def _without_secret() -> Iterator[None]:
    secret = os.environ.pop(SECRET_VARIABLE, None)
    try:
        yield
    finally:
        if secret is not None:
            os.environ[SECRET_VARIABLE] = secret


def _given(path: Path) -> Notebook:
    try:
        return read_notebook(read_bytes(path))
    except KingpostError:
        return Notebook((), is_damaged=True)


def _is_own_test(cell: Any) -> bool:
    return cell.cell_type == "code" and is_grade(cell) and not is_solution(cell) and not is_check(cell)


def _score(paper: MarkedPaper, own: MarkedQuestion) -> float:
    """nbgrader has no mark for a whole paper, so one that the instructor set is shared among the questions."""
    points = sum(other.question.points for other in paper.questions)
    return paper.score * own.question.points / points if paper.override and points else own.score


def _show_mark(cell: Any, paper: MarkedPaper, own: MarkedQuestion) -> None:
    """nbgrader takes a test cell's result for its mark, and anything but a plain number in range for full marks."""
    score = min(float(cell.metadata.nbgrader.points), max(0.0, round(float(_score(paper, own)), 6)))
    page = render("in_notebook.html", piece="marks", marked=paper, own=own)
    cell.source, cell.execution_count = f"# Your answers to {own.question.id}, variant {own.code}", None
    cell.metadata.kingpost = {"variant": own.code, "typed": {part: mark.typed for part, mark in own.marks.items()}}
    cell.outputs = [new_output("execute_result", {"text/plain": repr(score), "text/html": page})]


class Autograder(NotebookExporter):
    _work: _Work
    _unrun: list[str]

    def _released(self, assignment: str, file: str) -> Json:
        path = released_folder(self.parent, assignment) / Path(file).name
        if not path.is_file():
            raise KingpostError("It is missing.", f"Run nbgrader generate_assignment {assignment} --force.", str(path))
        return read_stored(path)

    def _clean(self, release: Release, file: str, resources: Any) -> Any:
        paper = paper_of(release, resources["nbgrader"]["student"])
        released, given = self._released(resources["nbgrader"]["assignment"], file), _given(Path(file))
        sat = as_sat(release, paper, given)
        sources, before = own_cells(release, sat)
        notebook, remarks = mended(given, released, sources)
        names = {grade_id_of(cell) for cell in released["cells"]}
        boxes = [box for box in paper_boxes(release, sat) if grade_id(box.question, "check") in names]
        asks = {c["metadata"]["kingpost"].get("ask"): c["source"] for cells in before.values() for c in cells}
        self._work = _Work(release, paper, sat, file, given, boxes, sources, asks, remarks)
        resources["metadata"] = {"name": Path(file).stem, "path": str(Path(file).parent)}
        return self.from_notebook_node(rejoin_lines(from_dict(notebook)), resources)

    def _mark(self, runner: Runner | None, notebook: Any, resources: Any) -> Any:
        work = self._work
        computed = runner.texts if runner else None
        answers, remarks = answers_in(work.given, work.file, work.release.manifest, work.sat, work.boxes, computed)
        marked = grade_paper(work.release, work.paper, answers)
        checks = {grade_id(own.question.id, "check"): own for own in marked.questions}
        for cell in notebook.cells:
            name, ask = grade_id_of(cell), cell.metadata.get("kingpost", {}).get("ask")
            if name in checks:
                _show_mark(cell, marked, checks[name])
            elif runner is None and _is_own_test(cell):
                fail(cell, "This test was not run, and is to be marked by hand.")
            elif name in work.sources and not is_solution(cell):
                cell.source = work.sources[name]
            elif ask and cell.cell_type == "markdown":
                cell.source = work.asks.get(ask, cell.source)
        remarks += [*work.remarks, *(runner.remarks.values() if runner else ())]
        remarks += [problem.cause.removeprefix(f"{work.paper.student.id}: ") for problem in marked.problems]
        for remark in remarks:
            self.log.warning("%s: %s", resources["nbgrader"]["student"], remark)
        if remarks:
            notebook.cells.insert(0, from_dict(new_cell("markdown", "remarks", remarks_text(remarks), {})))
        self._unrun = [] if runner else [grade_id_of(cell) for cell in filter(_is_own_test, notebook.cells)]
        return notebook, resources

    def _grade(self, file: str, resources: Any) -> Any:
        runs = any(isinstance(step, Execute) and step.enabled for step in self._preprocessors)
        names = [box.name for box in self._work.boxes]
        runner = Runner(names, parent=self) if runs and Kingpost(parent=self).run_code else None
        steps = [runner if isinstance(step, Execute) else step for step in self._preprocessors]
        saving = next(i for i, step in enumerate(steps) if isinstance(step, SaveAutoGrades))
        self._preprocessors = list(filter(None, (*steps[:saving], partial(self._mark, runner), *steps[saving:])))
        done, ids = super().from_filename(file, resources), resources["nbgrader"]
        if self._unrun:
            with Gradebook(ids["db_url"]) as book:
                for name in self._unrun:
                    grade: Any = book.find_grade(name, ids["notebook"], ids["assignment"], ids["student"])
                    grade.auto_score, grade.needs_manual_grade = None, True
                book.db.commit()
        return done

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> Any:
        with _without_secret():
            release = release_of(self.parent, resources["nbgrader"]["assignment"])
            if release is None:
                return super().from_filename(filename, resources, **options)
            if any(isinstance(step, SaveAutoGrades) for step in self._preprocessors):
                return self._grade(filename, resources)
            return self._clean(release, filename, resources)
