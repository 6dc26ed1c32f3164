"""How to replace an amended export in the system that holds the earlier one.

No system takes a second import as a correction: Moodle adds copies, and so does Canvas unless it is told to overwrite.
So amended questions carry a revision number in their titles, and each procedure ends with a check of that number.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from ..generator.amendments import Correction, Dropping, Joining, Redraw, Undoing, Widening
from ..generator.release import Release
from ..notation import prose
from ..notation.numbers import counted, listed, plain


def revision(release: Release) -> int:
    """The number of the last amendment that changed a key, a tolerance or a weight, or 0 if none has.

    An undo counts, since the system may hold the amendment that it undid.
    """
    for amendment in reversed(release.amendments):
        change = amendment.change
        if isinstance(change, Undoing):
            change = release.amendments[change.number - 1].change
        if isinstance(change, Widening | Dropping | Correction):
            return amendment.number
    return 0


def revised(title: str, number: int) -> str:
    """The title of a question or quiz in that revision."""
    return f"{title} (revision {number})" if number else title


@dataclass(frozen=True)
class _Procedure:
    """All three are Markdown. `same_keys` stands for the others after a late student or a redraw."""

    risk: str
    steps: list[str]
    same_keys: str = ""


def moodle_marks(release: Release) -> str:
    """The marks to set in the quiz, since a Moodle file cannot hold them."""
    manifest = release.manifest
    marks = listed(f"{prose.escape(question.id)} to {plain(question.points, 6)}" for question in manifest.questions)
    total = plain(manifest.points, 6)
    return f"On the quiz's **Questions** page, set the mark of {marks}. Set **Maximum grade** to {total}."


def _moodle(release: Release) -> _Procedure:
    manifest, number = release.manifest, revision(release)
    questions = counted(len(manifest.papers) * len(manifest.questions), "question")
    check = (
        f"Check that the same view lists {questions}, each with **(revision {number})** in its name. Delete any other."
        if number
        else f"Check that the same view lists {questions}. If it has more, old ones remain: start again."
    )
    has_dropped = any(isinstance(own.change, Dropping) and not own.change.scope.part for own in release.amendments)
    return _Procedure(
        "Moodle marks by the old key until you delete the old questions. A second import only adds copies of them.",
        [
            f"In the question bank, filter by the category **{prose.escape(manifest.title)}** with **Also show "
            "questions from subcategories** ticked. Select all the questions, on every page, and delete them. Keep "
            "the categories, since the quiz draws from them. Moodle hides a question that has been attempted, and "
            "never draws it again.",
            "Import the new moodle.xml, or each of its numbered files, once into the same bank.",
            check,
            *([moodle_marks(release)] if has_dropped else []),
            "Attempts that were already started keep the old key, even after Moodle's **Regrade**. If there are any, "
            "turn off **Each attempt builds on the last**. When the quiz closes, give its responses report to "
            "`kingpost grade`, return those marks to a grade item of their own, and give the quiz a weight of 0.",
        ],
        "Moodle needs no new import for this amendment, since no key changed and it draws any variant for any student. "
        "A second import only adds copies, so to use the new moodle.xml, first delete the old questions as moodle.html "
        "describes.",
    )


def _canvas(release: Release) -> _Procedure:
    number = revision(release)
    check = (
        f"Any quiz of this assignment that lacks **(revision {number})** in its title still holds the old key."
        if number
        else "An earlier quiz of this assignment that now has a new one beside it still holds the old key."
    )
    return _Procedure(
        "Canvas marks by the old key until its quizzes are replaced. A second import adds copies unless you ask it to "
        "overwrite.",
        [
            "Import the new canvas.zip or canvas-by-variant.zip, whichever you used, with **Overwrite assessment "
            "content with matching IDs** ticked.",
            f"{check} Delete it or, if it has attempts, close it with an **Until** date in the past.",
            "Assign and publish any quiz that is new; canvas-by-variant.csv says whose it is. An overwritten quiz goes "
            "back to one attempt, so check its settings.",
            "Attempts that were already started keep the old key and their marks. For the quizzes by variant, give "
            "their Student Analysis to `kingpost grade` and return those marks. For canvas.zip, correct them in "
            "SpeedGrader, or allow another attempt.",
        ],
        "Canvas needs no new import of canvas.zip for this amendment, since no key changed. If you use "
        "canvas-by-variant.zip, import it with **Overwrite assessment content with matching IDs** ticked, or Canvas "
        "adds copies. Assign and publish the new quiz that canvas-by-variant.csv names for the student. Delete any "
        "old quiz that the file no longer lists or, if it has attempts, close it.",
    )


def _qti(release: Release) -> _Procedure:
    number = revision(release)
    return _Procedure(
        "A system that imported qti.zip marks by the old key until its test is replaced. A second import may add "
        "copies, or skip the items that it has.",
        [
            "Delete the old test and all its items. If it has attempts, download its results and close it instead.",
            "Import the new qti.zip as a new test, into an empty folder or pool, and give students only that test.",
            *([f"Check that the test and every item have **(revision {number})** in their titles."] if number else []),
            "Attempts at the old test keep the old key and their marks. Correct those marks by hand, or have those "
            "students take the new test.",
        ],
        "The QTI test needs no new import for this amendment, since no key changed and it draws any variant for any "
        "student. A second import may add copies, so to use the new qti.zip, first delete the old test as qti.html "
        "describes.",
    )


def _gradescope(release: Release) -> _Procedure:
    return _Procedure(
        "Gradescope marks by the old key and class list until its autograder is replaced.",
        [
            "Under **Configure Autograder** in the same assignment, upload the new gradescope.zip in place of the old "
            "one, and wait until it is built.",
            "Under **Manage Submissions**, choose **Regrade All Submissions**. Until then, work that was already "
            "handed in keeps its old marks.",
            f"In the assignment's settings, check that **Autograder Points** is {plain(release.manifest.points, 6)}.",
        ],
    )


_PROCEDURES: dict[str, Callable[[Release], _Procedure]] = {
    "moodle": _moodle,
    "canvas": _canvas,
    "qti": _qti,
    "gradescope": _gradescope,
}
_NBGRADER = (
    "nbgrader keeps its old marks until you run generate_assignment and autograde again with --force. "
    "If anyone has a new paper, run release_assignment too."
)


def instructions(release: Release, target: str, first_import: str) -> str:
    """The Markdown for the page beside an export. Once the release is amended, replacing comes first."""
    procedure = _PROCEDURES[target](release)
    steps = "\n".join(f"{number}. {step}" for number, step in enumerate(procedure.steps, 1))
    importing = f"### To import for the first time\n\n{first_import}"
    if not (revision(release) or release.changes(Joining) or release.changes(Redraw)):
        return f"{importing}\n\n### To replace it after an amendment or a new build\n\n{procedure.risk}\n\n{steps}"
    return (
        f"### To replace an earlier import\n\nThis release has been amended. {procedure.risk}\n\n{steps}\n\n{importing}"
    )


def replacement_notices(release: Release, targets: Collection[str]) -> list[str]:
    """What to do in each system after the release's last amendment, which rewrote `targets`. They are plain text."""
    has_same_keys = isinstance(release.amendments[-1].change, Joining | Redraw)
    notices = []
    for procedure in (describe(release) for target, describe in _PROCEDURES.items() if target in targets):
        steps = " ".join(f"({number}) {step}" for number, step in enumerate(procedure.steps, 1))
        notices.append(
            prose.to_plain(
                procedure.same_keys if has_same_keys and procedure.same_keys else f"{procedure.risk} {steps}"
            )
        )
    return [*notices, _NBGRADER] if "nbgrader" in release.manifest.targets else notices


def rebuild_notices(targets: Collection[str]) -> list[str]:
    """For a build that took the place of a release with these same targets."""
    return [
        f"If the earlier export was imported, its keys stay in use until you replace it as {target}.html describes."
        for target in _PROCEDURES
        if target in targets
    ]
