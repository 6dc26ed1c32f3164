"""Keeping a release's folder and the database in step, and a student's marks from the two together."""

import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

from ....generator.amendments import Joining
from ....generator.papers import Manifest, Paper
from ....generator.release import Release, amendments_path
from ....generator.release_lock import locked
from ....generator.work import Work
from ....grader.grading import grade_paper
from ....grader.history import Sitting, site_path, submissions_path
from ....grader.marked import MarkedPaper
from ....notation.errors import KingpostError
from ....notation.numbers import counted, listed
from ...applying import rewrite_files
from ...places import writing
from ..context import LOG, Site
from ..problems import fingerprint
from . import answer_copies
from .notices import Notices
from .release_location import find_folder, identity_in
from .release_record import Record, Restored, has_all, variants_of
from .shelf import Shelved, shelved, touched
from .store import Assignment, Coursework, Seat, Try

_LOCK_SECONDS = 5
_synchronising = defaultdict[tuple[str | None, str], threading.Lock](threading.Lock)


def withhold(site: Site, release: Release, codes: Iterable[str]) -> None:
    """Keep these variants out of practice."""
    site.store.withhold(sorted({fingerprint(release.variant(code)) for code in codes}))


def _tell_restored(site: Site, assignment: Assignment, folder: str, restored: Restored) -> None:
    amendments = [counted(len(restored.amendments), "amendment")] if restored.amendments else []
    runs = [f"{counted(restored.submissions, 'run')} of submissions"] if restored.submissions else []
    lost = listed([*amendments, *runs])
    text = (
        f"{folder} was an older or incomplete copy of its release: it lacked {lost}. The site has made it whole, "
        "so no mark has changed. To take an amendment back, undo it under Regrade."
    )
    if restored.renumbered:
        text += " What was amended in that copy meanwhile now comes last, under new numbers."
    Notices(site.database).add(assignment.id, text)


def _complete_release(site: Site, assignment: Assignment, folder: str, record: Record) -> Shelved:
    """The release in this folder, with all of its record."""
    path, store = site.folder / folder, Coursework(site.database)
    # The database is read first, so that an entry which another server adds meanwhile is not taken for a lost one.
    checksums = record.checksums()
    with suppress(KingpostError):
        if has_all(release := shelved(path, is_thorough=True), checksums):
            return release
    with locked(path, _LOCK_SECONDS), writing(path):
        restored = record.restore(path)
    # A student who joined by launching has no author in the record, and was never given files.
    if numbers := [one.number for one in restored.amendments if one.by or not isinstance(one.change, Joining)]:
        store.settle(_outdated_files(assignment), str(numbers[0]))
    # The record has no manifest just after another build is chosen, and that build has lost nothing.
    if (restored.amendments or restored.submissions) and record.manifest():
        _tell_restored(site, assignment, folder, restored)
    return shelved(path, is_thorough=True)


def _synchronised(site: Site, name: str) -> Shelved:
    """Find the release, give it any of its record that it lacks, and take in what has been added to it."""
    store, record = Coursework(site.database), Record(site.database, name)
    assignment = store.assignment(name)
    folder = find_folder(site, assignment)
    release = _complete_release(site, assignment, folder, record)
    if (assignment.folder, assignment.record) == (folder, release.record):
        return release
    if assignment.identity not in ("", release.manifest.identity):
        raise KingpostError("The release was replaced while it was being read.", "Try again.", folder)
    checksums = record.checksums()
    new = release.amendments[len(checksums[amendments_path(release.folder).name]) :]
    withhold(site, release.uncached, {code for amendment in new for code in variants_of(amendment.change)})
    record.extend(release, checksums)
    log, students = submissions_path(release.folder).name, [touched(amendment.change) for amendment in new]
    is_personal = students and all(students) and len(checksums[log]) == len(release.logs[log])
    changed = sorted({student for some in students for student in some}) if is_personal else None
    store.follow(replace(assignment, folder=folder, identity=release.manifest.identity, record=release.record), changed)
    if folder != assignment.folder:
        LOG.warning("%s: its release has moved from %s to %s.", name, assignment.folder, folder)
    return release


def release_of(site: Site, assignment: Assignment, is_thorough: bool = False) -> Shelved:
    """The assignment's release, wherever it now is. Raises if it is nowhere in the course's folder."""
    is_back_home = assignment.home != assignment.folder and identity_in(site, assignment.home) == assignment.identity
    with suppress(KingpostError):
        release = shelved(site.folder / assignment.folder, is_thorough)
        if release.record == assignment.record and not is_back_home:
            return release
    with _synchronising[site.database.name, assignment.id]:
        return _synchronised(site, assignment.id)


def known_manifest(site: Site, assignment: Assignment) -> Manifest | None:
    """The release's manifest, or the database's copy of it if the release is unset or cannot be read."""
    if assignment.is_set:
        with suppress(KingpostError):
            return release_of(site, assignment).manifest
    return Record(site.database, assignment.id).manifest()


def _tell_unknown(site: Site, assignment: str, release: Shelved) -> None:
    folder, kept = (
        path.relative_to(site.folder).as_posix()
        for path in (release.folder, answer_copies.unknown_answers_path(release))
    )
    Notices(site.database).add(
        assignment,
        f"{folder} held answers from a site that are not in this database, so they do not count. They are kept as "
        f"tables in {kept}. If they should count, run: kingpost grade {folder} {kept} --add",
    )


@contextmanager
def _telling_if_unwritable(site: Site, assignment: str, release: Shelved) -> Iterator[None]:
    """The answers are safe in the database, and are copied once the folder can be written again."""
    try:
        yield
    except OSError as error:
        if release.folder.is_dir():
            Notices(site.database).add(
                assignment,
                f"The site could not copy its answers into {release.folder.name}: {error.strerror or error}. They are "
                "safe, but until it can, the command line's marks leave some out.",
            )


def file_answers(site: Site, seat: Seat) -> None:
    """Bring the release's copy of one student's answers up to date. If that fails, the clerk does it later."""
    with suppress(KingpostError):
        release = release_of(site, Coursework(site.database).assignment(seat.assignment))
        with _telling_if_unwritable(site, seat.assignment, release):
            if answer_copies.write_copies(site.database, release, [seat]):
                _tell_unknown(site, seat.assignment, release)


def is_behind(site: Site, assignment: Assignment, release: Shelved) -> bool:
    """Whether the release's copy of the answers differs from the database."""
    return any(answer_copies.wrong_copies(site.database, release, assignment.id))


def catch_up(site: Site, assignment: Assignment, release: Shelved) -> None:
    """Make the release's copy of the answers agree with the database, by their content."""
    with _telling_if_unwritable(site, assignment.id, release):
        seats, strays = answer_copies.wrong_copies(site.database, release, assignment.id)
        if identity_in(site, str(release.folder)) != release.manifest.identity:
            return
        site_path(release).mkdir(exist_ok=True)
        has_unknown = answer_copies.remove_strays(site.database, release, assignment.id, strays)
        if answer_copies.write_copies(site.database, release, seats) or has_unknown:
            _tell_unknown(site, assignment.id, release)


def _outdated_files(assignment: Assignment) -> str:
    """The name of the fact that gives the first amendment which the release's keys and exports do not show."""
    return f"outdated files {assignment.id}"


def has_outdated_files(site: Site, assignment: Assignment) -> bool:
    return bool(Coursework(site.database).fact(_outdated_files(assignment)))


def rewrite_outdated_files(site: Site, assignment: Assignment) -> None:
    """Write the keys, sheets and exports that the amendments put back into an older copy had changed."""
    store, folder = Coursework(site.database), release_of(site, assignment).folder
    with locked(folder, 0), writing(folder):
        release, first = shelved(folder).uncached, int(store.fact(_outdated_files(assignment)) or 0)
        if first:
            rewrite_files(release, [amendment.change for amendment in release.amendments[first - 1 :]], Work())
            store.forget(_outdated_files(assignment))


def marked_with(site: Site, release: Shelved, assignment: str, paper: Paper, extra: Sequence[Try]) -> MarkedPaper:
    """The paper as it would be marked after these further tries."""
    with site.database.reading() as connection:
        answers = answer_copies.answers_of(connection, release, Seat(assignment, paper.student.id), extra)
    return grade_paper(release, paper, release.submissions.sitting(paper, answers).answers)


def marked_paper(site: Site, release: Shelved, assignment: str, paper: Paper) -> MarkedPaper:
    """As `grade` would mark it, with any files of theirs that were handed in."""
    return marked_with(site, release, assignment, paper, ())


def class_sittings(site: Site, assignment: Assignment, release: Shelved) -> list[Sitting]:
    """Everyone, as the command line finds them, but for a pool's stand-ins and a trial of the key."""
    store = Coursework(site.database)
    zone, extensions, answers = store.zone(), store.extensions(assignment.id), {}
    for student, tries in store.class_tries(assignment.id):
        terms = assignment.terms.extended(extensions[student], zone) if student in extensions else assignment.terms
        answers[student] = answer_copies.answers_from(release, student, tries, terms, zone)
    everyone = release.submissions.everyone(answers)
    return [sitting for sitting in everyone if sitting.answers or release.paper(sitting.paper.student.id)]
