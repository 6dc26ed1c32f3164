"""From the database to the release: a student's answers as the command line reads them, and the marks they earn."""

from pathlib import Path

from sqlalchemy import Connection, update

from ....generator.papers import Paper
from ....generator.release import Release
from ....generator.storing import store
from ....grader.answers import Answer
from ....grader.grading import grade_paper
from ....grader.history import site_batch, site_path, sittings, with_site
from ....grader.marked import MarkedPaper
from ..context import Site
from ..problems import fingerprint
from . import tables
from .shelf import Shelved, shelved, touched
from .store import Assignment, Coursework, Seat, sheets_of, terms_of, zone_of


def release_of(site: Site, assignment: Assignment) -> Shelved:
    return shelved(site.folder / assignment.folder)


def _answers(connection: Connection, release: Release, seat: Seat) -> list[Answer]:
    terms, zone = terms_of(connection, seat), zone_of(connection)
    return [
        Answer(seat.student, release.places[code], part, text, code, "the site", late=terms.loss(own.times[part], zone))
        for code, own in sheets_of(connection, seat).items()
        if code in release.places
        for part, text in own.answers.items()
    ]


def file_answers(site: Site, folder: Path, seat: Seat) -> None:
    """The sitting's row is locked meanwhile, so an older copy can never be written over a newer."""
    own = update(tables.sittings).where(seat.of(tables.sittings), ~tables.sittings.c.is_filed)
    with site.database.writing() as connection:
        if connection.execute(own.values(is_filed=True)).rowcount:
            release = shelved(folder)
            paper, answers = release.paper(seat.student), _answers(connection, release, seat)
            if paper and answers:
                store(site_path(release) / f"{paper.student.file_name}.json", site_batch(answers))


def marked_paper(site: Site, release: Shelved, assignment: str, paper: Paper) -> MarkedPaper:
    """As `grade` would mark it, with any files of theirs that were handed in."""
    with site.database.reading() as connection:
        answers = _answers(connection, release, Seat(assignment, paper.student.id))
    if paper.student.id in release.handed_in:
        everyone = sittings(release, with_site(site_batch(answers), release.files))[0]
        answers = next((own.answers for own in everyone if own.paper.student.id == paper.student.id), ())
    return grade_paper(release, paper, answers)


def withhold(site: Site, release: Release, codes: list[str]) -> None:
    site.store.withhold(sorted({fingerprint(release.variant(code)) for code in codes}))


def is_behind(assignment: Assignment, release: Shelved) -> bool:
    return (assignment.edition, assignment.amendments) != (release.edition, len(release.amendments))


def catch_up(site: Site, assignment: Assignment, release: Shelved) -> None:
    """Follow whatever was done to the release, here or on the command line, and file what is waiting."""
    store = Coursework(site.database)
    if is_behind(assignment, release):
        is_general = assignment.edition != release.edition
        students = {name for own in release.amendments[assignment.amendments :] for name in touched(own.change)}
        codes = [code for paper in release.papers if paper.student.id in students for code in paper.codes]
        withhold(site, release, list(release.places) if is_general else codes)
        store.notice(assignment.id, release.edition, len(release.amendments), None if is_general else sorted(students))
    for seat in store.unfiled(assignment.id):
        file_answers(site, release.folder, seat)
