"""Every answer that a release was ever given to mark, kept in it run by run, and which of them count now."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..generator.amendments import Joining, Redraw
from ..generator.papers import Paper
from ..generator.release import Release, now
from ..generator.roster import Student, natural_order
from ..generator.storing import append, load, read_log, store
from ..notation.errors import KingpostError
from .answers import Answer, Found
from .register import Register, find_question, register_of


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
    """One student's paper, and the answers of theirs that count."""

    paper: Paper
    answers: Sequence[Answer]


def _log_path(release: Release) -> Path:
    return release.folder / "instructor" / "submissions"


def _storable(answer: Answer) -> Answer:
    """The name of a file, or a notebook, may hold half of a character."""
    odd = {name: text for name, text in vars(answer).items() if isinstance(text, str) and not text.isascii()}
    mended = {name: text.encode(errors="replace").decode() for name, text in odd.items()}
    return replace(answer, **mended) if odd else answer


def batch_of(release: Release, found: Found, is_fresh: bool = False, is_trial: bool = False) -> Batch:
    when, answers = now(), tuple(map(_storable, found.answers))
    return Batch(when, answers, tuple(dict.fromkeys(found.guests)), len(release.amendments), is_fresh, is_trial)


def read_batches(release: Release) -> tuple[Batch, ...]:
    return read_log(_log_path(release), Batch)


def keep(release: Release, earlier: Sequence[Batch], batch: Batch) -> None:
    if not earlier or replace(earlier[-1], when=batch.when) != batch:
        append(_log_path(release), len(earlier) + 1, batch)


def counting(batches: Sequence[Batch]) -> Sequence[Batch]:
    return [batch for batch in batches if not batch.is_trial] or batches[-1:]


def site_path(release: Release) -> Path:
    return release.folder / "instructor" / "site"


def site_batch(answers: Sequence[Answer]) -> Batch:
    return Batch(now(), tuple(answers), is_from_site=True)


def keep_site_answers(release: Release, student: Student, answers: Sequence[Answer]) -> None:
    """All of them, in place of the last copy. Their earlier tries are in the site's database."""
    store(site_path(release) / f"{student.file_name}.json", site_batch(answers))


def read_site(release: Release) -> Batch:
    paths = sorted(site_path(release).glob("*.json"))
    return site_batch([answer for path in paths for answer in load(path, Batch).answers])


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


def sittings(release: Release, batches: Sequence[Batch]) -> tuple[list[Sitting], list[KingpostError]]:
    """The whole class, and the answers of the last batch that belong to nobody.

    A later batch replaces a student's answers question by question. A question left blank replaces nothing.
    """
    manifest, register, strangers = release.manifest, register_of(release.manifest), list[KingpostError]()
    papers, redraws = {paper.student.id: paper for paper in manifest.papers}, release.changes(Redraw)
    held: dict[str, dict[str, list[Answer]]] = defaultdict(dict)
    on_site: dict[str, dict[str, list[Answer]]] = {}
    for batch in batches:
        sorted_out, strangers = _by_student(register, batch)
        names = {typed: find_question(typed, manifest) or typed for typed in {a.question for a in batch.answers}}
        # Answers that give no code were to the variant that the student had at the time.
        had = {(c.student, c.question): c.withdrawn for own, c in reversed(redraws) if own.number > batch.amendments}
        before = held
        if batch is batches[-1] and batch.is_fresh:
            held = defaultdict(dict, on_site)
        for student, answers in sorted_out.items():
            papers.setdefault(student.id, Paper(student, manifest.papers[0].codes))
            questions, earlier, latest = defaultdict[str, list[Answer]](list), before[student.id], held[student.id]
            for answer in answers:
                code = answer.code or had.get((student.id, names[answer.question]), "")
                questions[names[answer.question]].append(answer if code == answer.code else replace(answer, code=code))
            for name, own in questions.items():
                # The same answers marked again after a redraw are still those to the old variant.
                is_repeat = name in earlier and not own[0].code and _said(own) == _said(earlier[name])
                if name not in latest or own[0].is_from_quiz or _said(own):
                    latest[name] = earlier[name] if is_repeat and _said(own) and not own[0].is_from_quiz else own
        on_site = {student: dict(own) for student, own in held.items()} if batch.is_from_site else on_site
    has_guests = manifest.is_pool and (len(papers) > len(manifest.papers) or bool(on_site))
    joined = {paper.student.id for _, change in release.changes(Joining) for paper in change.papers}
    return [
        Sitting(papers[student], [answer for own in held.get(student, {}).values() for answer in own])
        for student in sorted(papers, key=natural_order)
        if student in held or student in joined or not has_guests
    ], strangers
