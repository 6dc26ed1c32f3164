"""Every answer that a release was ever given to mark, kept in it run by run, and which of them count now."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from unicodedata import normalize

from ..generator.amendments import Joining
from ..generator.papers import Paper
from ..generator.release import Release, now
from ..generator.roster import Student, natural_order
from ..generator.storing import append, load, read_log
from ..notation.errors import KingpostError
from ..notation.files import list_folder
from .answers import Answer, Found
from .register import Register, find_question, register_of

# One student's answers, by question.
_Questions = Mapping[str, list[Answer]]


@dataclass(frozen=True)
class Batch:
    """The answers of one run, when the release had had so many `amendments`.

    The last one counts alone if it `is_fresh`, and otherwise with all before it. One that `is_trial` is the release's
    own key, and counts only as long as there is nothing else. One that `is_from_site` always counts.
    """

    when: str
    answers: tuple[Answer, ...]
    guests: tuple[Student, ...] = ()
    amendments: int = 0
    is_fresh: bool = False
    is_trial: bool = False
    is_from_site: bool = False


@dataclass(frozen=True)
class Sitting:
    """One student's paper, the answers of theirs that count, and those that later ones `replaced`."""

    paper: Paper
    answers: Sequence[Answer]
    replaced: Sequence[Answer] = ()


def submissions_path(folder: Path) -> Path:
    return folder / "instructor" / "submissions"


def _storable(answer: Answer) -> Answer:
    """The name of a file, or a notebook, may hold half of a character."""
    odd = {name: text for name, text in vars(answer).items() if isinstance(text, str) and not text.isascii()}
    mended = {name: text.encode(errors="replace").decode() for name, text in odd.items()}
    return replace(answer, **mended) if odd else answer


def batch_of(release: Release, found: Found, is_fresh: bool = False, is_trial: bool = False) -> Batch:
    when, answers = now(), tuple(map(_storable, found.answers))
    return Batch(when, answers, tuple(dict.fromkeys(found.guests)), len(release.amendments), is_fresh, is_trial)


def read_batches(release: Release) -> tuple[Batch, ...]:
    return read_log(submissions_path(release.folder), Batch)


def keep(release: Release, earlier: Sequence[Batch], batch: Batch) -> None:
    if not earlier or replace(earlier[-1], when=batch.when) != batch:
        append(submissions_path(release.folder), len(earlier) + 1, batch)


def counting(batches: Sequence[Batch]) -> Sequence[Batch]:
    return [batch for batch in batches if not batch.is_trial] or batches[-1:]


def site_path(release: Release) -> Path:
    return release.folder / "instructor" / "site"


def site_batch(answers: Sequence[Answer]) -> Batch:
    """It is dated by its last answer, so the same answers always give the same file."""
    when = datetime.fromtimestamp(max((answer.at for answer in answers), default=0), UTC)
    return Batch(when.isoformat(timespec="seconds"), tuple(answers), is_from_site=True)


def site_files(release: Release) -> list[Path]:
    """The site's copy of each student's answers."""
    return list_folder(site_path(release), "*.json")


def read_site(release: Release) -> Batch:
    """A file under another name than its student's, such as a synced folder's conflicted copy, is passed over."""
    names = {paper.student.id: paper.student.file_name for paper in release.manifest.papers}
    files = ((normalize("NFC", path.stem), load(path, Batch).answers) for path in site_files(release))
    return site_batch(
        [one for name, answers in files for one in answers if name == normalize("NFC", names.get(one.student, name))]
    )


def with_site(site: Batch, batches: Sequence[Batch]) -> Sequence[Batch]:
    """The site's answers come first, so that a file handed in for a student takes their place."""
    return [site, *(batch for batch in batches if not batch.is_trial)] if site.answers else batches


def all_counting(release: Release) -> Sequence[Batch]:
    return with_site(read_site(release), counting(read_batches(release)))


def _by_student(register: Register, batch: Batch) -> tuple[dict[Student, list[Answer]], list[KingpostError]]:
    sorted_out, strangers = defaultdict[Student, list[Answer]](list), dict[tuple[str, str], KingpostError]()
    guests = {guest.id: register.same_as(guest) or guest for guest in batch.guests}
    students = {name: guests.get(name) or register.find_or_named(name) for name in {a.student for a in batch.answers}}
    for answer in batch.answers:
        if student := students[name := answer.student]:
            sorted_out[student].append(answer)
        elif any(map(str.isalnum, name)) or answer.text:
            who = f"names '{name[:60]}', who is not one student of this release" if name else "names no student"
            cause, mend = f"This answer {who}, so it was not marked.", "Correct the id, or add the student."
            strangers.setdefault((answer.file, name), KingpostError(cause, mend, answer.file, answer.line))
    return sorted_out, list(strangers.values())


def _said(answers: Sequence[Answer]) -> set[tuple[str, str]]:
    return {(answer.part, answer.text) for answer in answers if not answer.is_blank}


class Submissions:
    """Batches of answers, sorted by student once, so that one student's sitting does not cost more in a larger class.

    `strangers` are the errors for the answers of the last batch that belong to nobody.
    """

    def __init__(self, release: Release, batches: Sequence[Batch]) -> None:
        self._release, self._is_last_fresh = release, bool(batches) and batches[-1].is_fresh
        self._batches: list[tuple[Batch, dict[str, list[Answer]]]] = []
        self.students: dict[str, Student] = {}
        self.strangers: list[KingpostError] = []
        register = register_of(release.manifest) if batches else Register(())
        for batch in batches:
            sorted_out, self.strangers = _by_student(register, batch)
            self.students |= {student.id: student for student in sorted_out}
            self._batches.append((batch, {student.id: answers for student, answers in sorted_out.items()}))

    def _by_question(self, student: str, batch: Batch, answers: Sequence[Answer]) -> _Questions:
        # Answers that give no code were to the variant that the student had at the time.
        redraws = reversed(self._release.redraws_of(student))
        had = {redraw.question: redraw.withdrawn for made, redraw in redraws if made.number > batch.amendments}
        names = {
            typed: find_question(typed, self._release.manifest) or typed for typed in {a.question for a in answers}
        }
        questions = defaultdict[str, list[Answer]](list)
        for answer in answers:
            code = answer.code or had.get(names[answer.question], "")
            questions[names[answer.question]].append(answer if code == answer.code else replace(answer, code=code))
        return questions

    def sitting(self, paper: Paper, from_site: Sequence[Answer] = ()) -> Sitting:
        """A later batch replaces a student's answers question by question. A question left blank replaces nothing.

        Answers `from_site` stand before all the batches.
        """
        student = paper.student.id
        on_site = dict(self._by_question(student, site_batch(()), from_site))
        held, replaced = dict(on_site), list[Answer]()
        for place, (batch, by_student) in enumerate(self._batches, 1):
            earlier = held
            if place == len(self._batches) and self._is_last_fresh:
                held, replaced = dict(on_site), []
            for name, answers in self._by_question(student, batch, by_student.get(student, ())).items():
                said, is_quiz = _said(answers), answers[0].is_from_quiz
                # The same answers marked again after a redraw are still those to the old variant.
                is_repeat = said and not (answers[0].code or is_quiz) and said == _said(earlier.get(name, ()))
                if name not in held or is_quiz or said:
                    latest = earlier[name] if is_repeat else answers
                    replaced += held.get(name, ()) if latest is not held.get(name) else ()
                    held[name] = latest
            on_site = dict(held) if batch.is_from_site else on_site
        return Sitting(paper, [answer for answers in held.values() for answer in answers], replaced)

    def everyone(self, from_site: Mapping[str, Sequence[Answer]]) -> list[Sitting]:
        """The whole class. A pool's stand-ins are left out once there are real students."""
        manifest, papers = self._release.manifest, dict(self._release.paper_by_id)
        guests = {name: student for name, student in self.students.items() if name not in papers}
        papers |= {name: Paper(student, manifest.papers[0].codes) for name, student in guests.items()}
        has_site = bool(from_site) or any(batch.is_from_site and found for batch, found in self._batches)
        is_whole = not (manifest.is_pool and (guests or has_site))
        joined = {paper.student.id for _, change in self._release.changes(Joining) for paper in change.papers}
        found = (self.sitting(papers[name], from_site.get(name, ())) for name in sorted(papers, key=natural_order))
        return [sitting for sitting in found if is_whole or sitting.answers or sitting.paper.student.id in joined]


def sittings(release: Release, batches: Sequence[Batch]) -> tuple[list[Sitting], list[KingpostError]]:
    """The whole class, and the answers of the last batch that belong to nobody."""
    submissions = Submissions(release, batches)
    return submissions.everyone({}), submissions.strangers
