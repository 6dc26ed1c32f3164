"""Amending a release that has been handed out: the change is recorded, its files follow, and the class is regraded."""

import getpass
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..generator import amending
from ..generator.amendments import Change, Joining, Override, Redraw, Scope, in_force
from ..generator.course import find_course
from ..generator.papers import Paper
from ..generator.release import Release, open_release
from ..generator.roster import read_class_list
from ..generator.settings import read_share, read_tolerance
from ..generator.storing import Overtaken
from ..generator.template import load_template
from ..generator.work import Work
from ..grader.answers import Found
from ..grader.changes import ClassScores, scores_of
from ..grader.grading import grade_paper
from ..grader.history import Batch, Submissions, all_counting
from ..grader.overrides import clashes
from ..grader.register import Register, find_question, register_of
from ..notation.documents import Entry
from ..notation.errors import KingpostError
from ..notation.table_layout import TableLayout
from .applying import apply
from .grading import earlier_scores, kept_class, marked_class, marks_path, write_marks
from .places import PathLike, writing
from .release_access import conflict_warnings, release_to_change

_ACTIONS = ("add", "redraw", "tolerance", "drop", "key", "mark", "undo")
_RETRIES = 5
# What else each may be given.
_TAKES = {
    "add": (),
    "redraw": ("question", "student"),
    "tolerance": ("question", "part", "template"),
    "drop": ("question", "part", "template"),
    "key": ("question", "template"),
    "mark": ("question", "part", "template", "student"),
    "undo": (),
}


@dataclass(frozen=True)
class Request:
    question: str | None = None
    part: str | None = None
    student: str | None = None
    template: str | None = None
    add: PathLike | None = None
    redraw: bool = False
    tolerance: str | float | None = None
    drop: bool = False
    key: PathLike | None = None
    mark: str | float | None = None
    undo: int | None = None
    reason: str | None = None

    def _given(self, names: Sequence[str]) -> list[str]:
        return [name for name in names if getattr(self, name) is not None and getattr(self, name) is not False]

    @property
    def action(self) -> str | None:
        actions, details = self._given(_ACTIONS), self._given(_TAKES["mark"])
        if actions[1:] or (not actions and (details or self.reason)):
            raise KingpostError("An amendment makes one change.", f"Give one of --{', --'.join(_ACTIONS)}.")
        for name in (name for name in details if name not in _TAKES[actions[0]]):
            raise KingpostError(f"--{actions[0]} takes no {name}.", "Leave it out. See kingpost amend --help.")
        return next(iter(actions), None)


def _paper_of(release: Release, name: str) -> Paper:
    if name in release.paper_by_id and not release.manifest.is_pool:
        return release.paper_by_id[name]
    papers = {sitting.paper.student: sitting.paper for sitting in kept_class(release)[0]}
    if student := Register(papers).find_or_named(name):
        return papers[student]
    raise KingpostError(f"'{name}' is not one student of this release.", "Give their id, as in the gradebook.")


def _joining(release: Release, roster: Path, warnings: list[str], tables: list[TableLayout]) -> Joining | None:
    class_list = read_class_list(roster)
    register, listed = register_of(release.manifest), class_list.students
    tables.append(class_list.layout)
    new = [student for student in listed if register.same_as(student) is None]
    namesakes = [student for student in new if register.named(student.name)]
    if namesakes[1:] and len(namesakes) > len(listed) / 2:
        cause = f"Its students, such as {namesakes[0].name}, are in the release under other ids."
        raise KingpostError(cause, "Give a list with the ids that the release was built from.", str(roster))
    warnings += [f"{own.id} has the name of a student who already had a paper." for own in namesakes]
    warnings += class_list.warnings
    if not new:
        warnings.append(f"Everyone in {roster} already has a paper, so nothing was changed.")
        return None
    return amending.joining(release, new, find_course(release.folder, Path()).secret())


def _redraw(release: Release, request: Request, scope: Scope, warnings: list[str]) -> Redraw:
    if not (request.student and scope.question):
        raise KingpostError("A redraw is of one question, for one student.", "Give both, as in Q2 --student 0001.")
    paper = _paper_of(release, request.student)
    if paper not in release.manifest.papers:
        raise KingpostError(f"Moodle drew the variants of {paper.student.id}.", "Allow another attempt there.")
    for amendment, change in release.overrides_of(paper.student.id):
        if change.scope.question in ("", scope.question):
            warnings.append(f"The mark set by amendment {amendment.number} still holds. Undo it if it should not.")
    return amending.redraw(release, paper, scope.question)


def _override(release: Release, request: Request, scope: Scope) -> Override:
    if not (request.reason or "").strip():
        raise KingpostError("A mark that is set needs a reason.", "Add --reason; the student will see it.")
    if not scope.question and (scope.template or not request.student):
        raise KingpostError("It is not clear whose mark to set, or for what.", "Name a question or a student.")
    paper = _paper_of(release, request.student) if request.student else None
    worth = release.manifest.points
    if scope.question:
        place = release.manifest.place_of(scope.question)
        worth = release.manifest.questions[place].points
        if paper:
            sitting = Submissions(release, all_counting(release)).sitting(paper)
            marked = grade_paper(release, paper, sitting.answers).questions[place]
            if not any(scope.covers(marked.variant, part) for part in marked.marks):
                raise KingpostError(f"{paper.student.id} was not set {scope}.", "See their key for what they were.")
            worth = marked.worth(scope.part) if scope.part else worth
    if not worth:
        raise KingpostError(f"{scope} is worth no points.", "Undo the amendment that dropped it.")
    student, text = paper.student.id if paper else "", str(request.mark).strip().replace(",", ".")
    if text.endswith("%"):
        return Override(student, scope, read_share(Entry(text, key="mark")), is_share=True)
    if scope.part and not paper:
        raise KingpostError("A part may be worth more to one student than another.", "Give a share, as in 100%.")
    # What a part is worth is printed to two places, and may be typed so.
    mark = min(worth, Entry(text, key="mark").number(0, max(worth, round(worth, 2))))
    return Override(student, scope, mark, out_of=worth)


def drawn_up(
    release: Release, request: Request, warnings: list[str], tables: list[TableLayout] | None = None
) -> Change | None:
    """The change that is asked for, checked against the release, if there is any to make.

    How a class list was read is added to `tables`.
    """
    question = request.question or ""
    question = find_question(question, release.manifest) or question
    scope = amending.scope_of(release, question, request.part or "", request.template or "")
    match request.action:
        case "add":
            return _joining(release, Path(request.add or ""), warnings, [] if tables is None else tables)
        case "redraw":
            return _redraw(release, request, scope, warnings)
        case "tolerance":
            share = read_tolerance(Entry(str(request.tolerance), key="tolerance"))
            change, let_in = amending.widening(release, scope, share)
            warnings += let_in
            return change
        case "drop":
            return amending.dropping(release, scope)
        case "key":
            return amending.correction(release, scope, load_template(os.fspath(request.key or "")))
        case "mark":
            override = _override(release, request, scope)
            warnings += clashes(release, override)
            return override
        case _:
            return None if request.undo is None else amending.undoing(release, request.undo)


def _scores_before(release: Release, batches: Sequence[Batch], work: Work) -> ClassScores:
    """Worked out again if the marks were written elsewhere, or if answers may have come from the site since."""
    stored, is_trial = earlier_scores(marks_path(release)), any(batch.is_trial for batch in batches)
    stored = stored if stored and stored.is_trial == is_trial else None
    if stored and not any(batch.is_from_site for batch in batches):
        return stored if stored.maximum is not None else replace(stored, maximum=release.manifest.points)
    marked = marked_class(release, kept_class(release)[0], work, [])
    scores = {one.paper.student.id: scores_of(one) for one in marked}
    return ClassScores(scores, bool(stored and stored.solutions), is_trial, release.manifest.points)


@contextmanager
def _saying_if_recorded(release: Release, change: Change) -> Iterator[None]:
    """Whoever is stopped must know whether to make the amendment again."""
    try:
        yield
    except (KingpostError, KeyboardInterrupt) as error:
        since = open_release(release.folder).amendments[len(release.amendments) :]
        if isinstance(error, Overtaken) or str(change) not in (str(own.change) for own in since):
            raise
        note = f"The amendment was recorded, so then run kingpost grade {release.folder}."
        if isinstance(error, KingpostError):
            raise KingpostError(error.cause, f"{error.mend} {note}", error.file, error.line) from None
        error.add_note(note.replace(" then", ""))
        raise


def user_name() -> str:
    """Who is running the command, for the record of amendments."""
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "the command line"


def run_amend(folder: Path, request: Request, work: Work) -> dict[str, Any]:
    with release_to_change(folder, work) as release:
        # The site adds a student who launches without waiting for the lock. The change is then drawn up again.
        for _ in range(_RETRIES):
            with suppress(Overtaken):
                return _amend(release, request, work)
            release = open_release(folder)
        return _amend(release, request, work)


def _amend(release: Release, request: Request, work: Work) -> dict[str, Any]:
    folder, warnings, written, marks = release.folder, list[str](), list[Path](), None
    batches, tables = all_counting(release), list[TableLayout]()
    with writing(folder):
        change = drawn_up(release, request, warnings, tables) if request.action else None
    if change:
        before = _scores_before(release, batches, work)
        with _saying_if_recorded(release, change), writing(folder):
            release, written = apply(release, change, request.reason or "", work, warnings, user_name())
            if batches or release.changes(Override) or marks_path(release).exists():
                marks = write_marks(release, batches, Found(), marks_path(release), before.solutions, work, before)
    live = {amendment.number for amendment in in_force(release.amendments)}
    return {
        "amendment": len(release.amendments) if change else None,
        "amendments": [
            {"number": own.number, "when": own.when, "change": str(own.change), "reason": own.reason}
            | {"undone": own.number not in live, "by": own.by}
            for own in release.amendments
        ],
        "written": [str(path) for path in written],
        "marks": marks,
        "tables": [table.as_json() for table in tables],
        "notes": [note for table in tables for note in table.notes()],
        "warnings": [*warnings, *conflict_warnings(folder)],
    }


def amend(
    release: PathLike,
    question: str | None = None,
    part: str | None = None,
    *,
    student: str | None = None,
    template: str | None = None,
    add: PathLike | None = None,
    redraw: bool = False,
    tolerance: str | float | None = None,
    drop: bool = False,
    key: PathLike | None = None,
    mark: str | float | None = None,
    undo: int | None = None,
    reason: str | None = None,
    jobs: int | None = None,
) -> dict[str, Any]:
    """Make one change to a release that has been handed out, and regrade. With none, list those made so far."""
    request = Request(question, part, student, template, add, redraw, tolerance, drop, key, mark, undo, reason)
    with Work(jobs) as work:
        return run_amend(Path(release), request, work)
