"""The release's copy of the site's answers, which the command line marks. It is derived from the database's tries."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from unicodedata import normalize
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, select, update

from ....generator.storing import packed, unpacked, write_whole
from ....grader.answers import SITE, Answer, EarlierTry
from ....grader.history import Batch, site_batch, site_files, site_path
from ....notation.errors import KingpostError
from ....notation.file_operations import delete_file
from ....notation.tables import csv_text
from ..database import Database
from .shelf import Shelved, Stamp, stamp_of
from .store import Seat, Try, terms_of, tries_of, zone_of
from .tables import sittings
from .terms import Terms

# Answers wait while copies are written.
_AT_A_TIME = 25


def answers_from(release: Shelved, student: str, tries: Iterable[Try], terms: Terms, zone: ZoneInfo) -> list[Answer]:
    """The last try at each part, with those before it.

    A try that was late when it was made stays on a day of its own, so a later due time cannot lower a mark.
    """
    parts = defaultdict[tuple[str, str], list[tuple[int, int, EarlierTry]]](list)
    for one in (one for one in tries if one.code in release.places):
        day = max(one.days_late, terms.days_late(one.at, zone))
        made = EarlierTry(one.typed, terms.loss(one.at, zone), day, one.at)
        parts[one.code, one.part].append((day, one.number, made))
    answers = []
    for (code, part), entries in sorted(parts.items()):
        *earlier, last = (one for *_, one in sorted(entries, key=lambda entry: entry[:2]))
        question = release.places[code]
        answers.append(Answer(student, question, part, code=code, file=SITE, earlier=tuple(earlier), **vars(last)))
    return answers


def answers_of(connection: Connection, release: Shelved, seat: Seat, extra: Sequence[Try] = ()) -> list[Answer]:
    tries = [*tries_of(connection, seat), *extra]
    return answers_from(release, seat.student, tries, terms_of(connection, seat), zone_of(connection)) if tries else []


def unknown_answers_path(release: Shelved) -> Path:
    return release.folder / "instructor" / "site-unknown"


def _digest(stored: bytes) -> str:
    return hashlib.sha256(stored).hexdigest()[:24] if stored else ""


def _read(path: Path) -> bytes:
    with suppress(FileNotFoundError):
        return path.read_bytes()
    return b""


@lru_cache(maxsize=20_000)
def _digest_of_file(path: Path, _stamp: Stamp) -> str:
    return _digest(_read(path))


def _keep_unknown(connection: Connection, release: Shelved, assignment: str, path: Path, stored: bytes) -> bool:
    """Save as a table any answers in this copy that the database does not have. Returns whether there were any."""
    try:
        answers = unpacked(stored, Batch, path).answers
    except KingpostError:
        return False
    students = {answer.student for answer in answers}
    tries = ((name, one) for name in students for one in tries_of(connection, Seat(assignment, name)))
    known = {(name, one.code, one.part, one.typed) for name, one in tries}
    if all((answer.student, answer.code, answer.part, answer.text) in known for answer in answers):
        return False
    rows = [(answer.student, answer.question, answer.part, answer.text, answer.code) for answer in answers]
    table = csv_text([("student", "question", "part", "answer", "variant"), *rows])
    write_whole(unknown_answers_path(release) / f"{path.stem}-{_digest(stored)[:8]}.csv", table.encode("utf-8-sig"))
    return True


def _write_copy(connection: Connection, release: Shelved, seat: Seat) -> bool:
    """The sitting's row is locked first, so an older copy can never be written over a newer."""
    sitting = update(sittings).where(seat.of(sittings))
    connection.execute(sitting.values(is_filed=True))
    if (paper := release.paper(seat.student)) is None:
        return False
    path, answers = site_path(release) / f"{paper.student.file_name}.json", answers_of(connection, release, seat)
    wanted, found = packed(site_batch(answers)) if answers else b"", _read(path)
    last_written = connection.scalar(select(sittings.c.copy).where(seat.of(sittings)))
    is_ours = _digest(found) in ("", _digest(wanted), last_written)
    has_unknown = not is_ours and _keep_unknown(connection, release, seat.assignment, path, found)
    if wanted and found != wanted:
        write_whole(path, wanted)
    elif not wanted and path.exists():
        delete_file(path)
    connection.execute(sitting.values(copy=_digest(wanted)))
    return has_unknown


def write_copies(database: Database, release: Shelved, seats: Sequence[Seat]) -> bool:
    """Returns whether a copy that was replaced held answers that the database does not have."""
    has_unknown = False
    for start in range(0, len(seats), _AT_A_TIME):
        with database.writing() as connection:
            for seat in seats[start : start + _AT_A_TIME]:
                has_unknown |= _write_copy(connection, release, seat)
    return has_unknown


def wrong_copies(database: Database, release: Shelved, assignment: str) -> tuple[list[Seat], list[Path]]:
    """The students whose copy is not what the database would write, and the files that are nobody's copy."""
    found = {normalize("NFC", path.stem): path for path in site_files(release)}
    with database.reading() as connection:
        rows = {row.student: row for row in connection.execute(select(sittings).filter_by(assignment=assignment))}
    wrong = [name for name, row in rows.items() if not row.is_filed and not release.paper(name)]
    for student in (paper.student for paper in release.papers):
        path, row = found.pop(normalize("NFC", student.file_name), None), rows.get(student.id)
        digest = _digest_of_file(path, stamp_of(path)) if path else ""
        if (digest != row.copy or not row.is_filed) if row else path:
            wrong.append(student.id)
    return [Seat(assignment, name) for name in sorted(wrong)], list(found.values())


def remove_strays(database: Database, release: Shelved, assignment: str, paths: Iterable[Path]) -> bool:
    """Returns whether any held answers that the database does not have."""
    has_unknown = False
    for path in paths:
        with database.reading() as connection:
            has_unknown |= _keep_unknown(connection, release, assignment, path, _read(path))
        delete_file(path)
    return has_unknown
