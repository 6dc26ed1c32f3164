"""`autograde` marks each student against their own frozen variants, outside their kernel.

nbgrader converts a submission twice: once to clean it, and once to run it and save its marks. This takes the place of
the exporter that does both, so the instructor's own lists of preprocessors still apply.
"""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fnmatch import fnmatch
from functools import partial
from glob import glob
from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter
from nbformat import from_dict
from nbformat.v4 import new_output
from nbformat.v4.rwbase import rejoin_lines
from nbgrader.api import Gradebook
from nbgrader.converters import Autograde
from nbgrader.preprocessors import Execute, SaveAutoGrades
from nbgrader.utils import is_grade, is_solution

from ...generator.course import SECRET_VARIABLE
from ...generator.papers import Paper
from ...generator.release import Release
from ...grader.answers import Answer
from ...grader.grading import grade_paper
from ...grader.marked import MarkedPaper, MarkedQuestion
from ...grader.notebook_file import Box, Notebook
from ...grader.notebooks import answers_in, as_sat, paper_boxes
from ...notation.errors import KingpostError
from ...notation.files import list_folder
from ...notation.numbers import listed
from ..notebook import Json, grade_id, grade_id_of, is_check, new_cell, own_cells
from ..notebook_text import remarks_text
from ..rendering import render
from .copies import Copy, submitted_copies
from .course import linked_folder, read_stored
from .mending import mended
from .running import Runner, fail
from .settings import Kingpost, paper_of, release_of, released_folder


@dataclass(frozen=True)
class _Reading:
    """One copy of a notebook, the paper that it shows, and its answers as they are read without running it."""

    copy: Copy
    sat: Paper
    boxes: list[Box]
    answers: list[Answer]


@dataclass(frozen=True)
class _Work:
    """One submitted notebook, between its two conversions. `sources` and `asks` are what its cells should say.

    Of the `readings` of its copies, only `main` is run and shown.
    """

    release: Release
    paper: Paper
    readings: list[_Reading]
    main: _Reading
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


def _read_copy(release: Release, paper: Paper, copy: Copy, released: Json) -> _Reading:
    sat, names = as_sat(release, paper, copy.notebook), {grade_id_of(cell) for cell in released["cells"]}
    boxes = [box for box in paper_boxes(release, sat) if grade_id(box.question, "check") in names]
    return _Reading(copy, sat, boxes, answers_in(copy.notebook, copy.name, release.manifest, sat, boxes)[0])


def _work_done(reading: _Reading) -> tuple[bool, int, int]:
    """A key by which the greatest copy is the student's own, and the one that they worked in most."""
    given = [answer for answer in reading.answers if not answer.is_blank]
    is_own = bool(given) and all(answer.code in reading.sat.codes for answer in given)
    return is_own, len(given), sum(len(cell.source) for cell in reading.copy.notebook.cells)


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

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        if isinstance(self.parent, Autograde):
            self._add_renamed(self.parent)

    def _add_renamed(self, converter: Any) -> None:
        """Have nbgrader convert each released notebook of which a submission has a copy, under any name."""
        course = converter.coursedir
        pattern = course.format_path(course.submitted_directory, "(?P<student>.*)", "(?P<name>.*)", escape=True)
        # nbgrader keys its submissions by this same search.
        for folder in glob(course.format_path(course.submitted_directory, course.student_id, course.assignment_id)):  # noqa: PTH207
            ids, known = re.match(pattern, folder), converter.assignments.get(folder, [])
            # Whatever is wrong with the course is reported when that student's turn comes.
            with suppress(KingpostError):
                if ids and linked_folder(Path(course.root), ids["name"]):
                    names = {path.name for path in list_folder(released_folder(converter, ids["name"]), "*.ipynb")}
                    if missing := names - {Path(file).name for file in known}:
                        found = {name for name, _ in submitted_copies(Path(folder), self._all_released(ids["name"]))}
                        wanted = (name for name in missing & found if fnmatch(name, f"{course.notebook_id}.ipynb"))
                        if files := [*known, *(str(Path(folder, name)) for name in wanted)]:
                            converter.assignments[folder] = files

    def _all_released(self, assignment: str) -> dict[str, Json]:
        return {
            path.name: read_stored(path) for path in list_folder(released_folder(self.parent, assignment), "*.ipynb")
        }

    def _released(self, assignment: str, file: str) -> Json:
        path = released_folder(self.parent, assignment) / Path(file).name
        if not path.is_file():
            raise KingpostError("It is missing.", f"Run nbgrader generate_assignment {assignment} --force.", str(path))
        return read_stored(path)

    def _clean(self, release: Release, file: str, resources: Any) -> Any:
        paper = paper_of(release, resources["nbgrader"]["student"])
        assignment, name = resources["nbgrader"]["assignment"], Path(file).name
        released = self._released(assignment, file)
        found = submitted_copies(Path(file).parent, self._all_released(assignment))
        copies = [copy for origin, copy in found if origin == name] or [Copy(name, Notebook((), is_damaged=True))]
        readings = [_read_copy(release, paper, copy, released) for copy in copies]
        main = max(reversed(readings), key=_work_done)
        sources, before = own_cells(release, main.sat)
        notebook, remarks = mended(main.copy.notebook, released, sources)
        if [copy.name for copy in copies] != [name]:
            remarks.append(f"Answers were read from {listed([c.name for c in copies])}. This is {main.copy.name}.")
        asks = {c["metadata"]["kingpost"].get("ask"): c["source"] for cells in before.values() for c in cells}
        self._work = _Work(release, paper, readings, main, sources, asks, remarks)
        resources["metadata"] = {"name": Path(file).stem, "path": str(Path(file).parent)}
        return self.from_notebook_node(rejoin_lines(from_dict(notebook)), resources)

    def _mark(self, runner: Runner | None, notebook: Any, resources: Any) -> Any:
        work = self._work
        computed = runner.texts if runner else None
        main = work.main
        run, remarks = answers_in(
            main.copy.notebook, main.copy.name, work.release.manifest, main.sat, main.boxes, computed
        )
        answers = [answer for reading in work.readings for answer in (run if reading is main else reading.answers)]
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
        names = [box.name for box in self._work.main.boxes]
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
