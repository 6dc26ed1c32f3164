"""Which assignment a link opens. Each course of a learning system has its own, so a copied course starts clean."""

import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import asdict, dataclass
from urllib.parse import urlsplit

from filelock import FileLock
from sqlalchemy import ColumnElement, and_, exists, select, update

from ....notation.errors import KingpostError
from ..context import Site
from ..coursework.store import Assignment, Coursework
from ..database import Database
from .copies import copy_for_course, copy_for_test_student
from .platforms import Context, Platforms
from .tables import course_assignments, members, passbacks

_LOCK_FILE = ".kingpost-courses.lock"
# filelock keeps out other processes, and this other threads.
_DECIDING = threading.Lock()


@dataclass(frozen=True)
class Link:
    """Where a launch came from. `line_item` is the link's gradebook column, and `line_items` lists the course's."""

    issuer: str
    course: Context
    assignment: str
    line_item: str = ""
    line_items: str = ""

    @property
    def course_key(self) -> str:
        return f"{self.issuer} {self.course.id}"


@dataclass(frozen=True)
class CourseAssignment:
    """The `assignment` that a course's links to `original`, or to any copy of that, open."""

    issuer: str
    context: str
    original: str
    assignment: str
    title: str
    has_students: bool = False


def _key(row: CourseAssignment) -> ColumnElement[bool]:
    table = course_assignments.c
    return and_(table.issuer == row.issuer, table.context == row.context, table.original == row.original)


def related_courses(database: Database, assignment: str) -> list[CourseAssignment]:
    """Every course that uses this assignment, its original, or another copy of that."""
    table = course_assignments.c
    originals = select(table.original).where(table.assignment == assignment)
    query = select(course_assignments).where((table.original == assignment) | table.original.in_(originals))
    with database.reading() as connection:
        return [CourseAssignment(*row) for row in connection.execute(query.order_by(table.title))]


@contextmanager
def _deciding(site: Site) -> Iterator[None]:
    """Two courses that launch at once, on any servers, must not both take the original."""
    is_writable = os.access(site.folder, os.W_OK)
    with _DECIDING, FileLock(site.folder / _LOCK_FILE) if is_writable else nullcontext():
        yield


def _columns_prefix(link: Link) -> str:
    """What all the course's columns begin with, if that names the course, as in Moodle, Canvas and Brightspace."""
    url = link.line_items.partition("?")[0].rstrip("/")
    names_course = any(part == link.course.id or part.isdecimal() for part in urlsplit(url).path.split("/"))
    return f"{url}/" if names_course else ""


def _unrecorded_columns(link: Link, assignment: str) -> ColumnElement[bool]:
    """The passbacks with no course recorded whose column shows them to be this course's."""
    is_ours = passbacks.c.line_item == link.line_item
    if prefix := _columns_prefix(link):
        is_ours |= passbacks.c.line_item.startswith(prefix, autoescape=True)
    return and_(passbacks.c.assignment == assignment, passbacks.c.context == "", passbacks.c.line_item != "", is_ours)


def _may_take(database: Database, link: Link, original: str, related: Sequence[CourseAssignment]) -> bool:
    """Whether the original is this course's: nobody has used it, or this course did before courses were recorded."""
    columns = select(passbacks.c.line_item).where(passbacks.c.assignment == original, passbacks.c.line_item != "")
    with database.reading() as connection:
        if connection.scalar(select(exists().where(_unrecorded_columns(link, original)))):
            return True
        issuers = set(connection.scalars(select(members.c.issuer).where(members.c.assignment == original).distinct()))
        has_columns = connection.execute(columns.limit(1)).first() is not None
    if any(row.assignment == original for row in related):
        return False
    if not issuers:
        return True
    if link.issuer not in issuers or not link.course.is_legacy or (has_columns and _columns_prefix(link)):
        return False
    legacy = [course for course in Platforms(database).contexts() if course.is_legacy]
    return (
        not (has_columns and link.line_item) or sum(course.platform == link.course.platform for course in legacy) == 1
    )


def _own_row(link: Link, related: Sequence[CourseAssignment]) -> CourseAssignment | None:
    return next((row for row in related if (row.issuer, row.context) == (link.issuer, link.course.id)), None)


def _copy(site: Site, link: Link, sources: Sequence[Assignment]) -> Assignment:
    """A copy of the first of these whose release is still there. Last term's may have been unset, or put away."""
    for source in sources[:-1]:
        with suppress(KingpostError):
            return copy_for_course(site, source, link.course_key, link.course.title)
    return copy_for_course(site, sources[-1], link.course_key, link.course.title)


def _decide(site: Site, link: Link, related: Sequence[CourseAssignment]) -> CourseAssignment | None:
    """Give the course its class's assignment, the original, or a new copy. None if the link names no assignment."""
    original = related[0].original if related else link.assignment
    known = Coursework(site.database).all_assignments()
    if link.assignment not in known:
        return None
    classmates = [course for course in Platforms(site.database).contexts() if course.class_key == link.course.class_key]
    one_class = {link.course.class_key[1], *(course.id for course in classmates)}
    shared = [row.assignment for row in related if row.issuer == link.issuer and row.context in one_class]
    links = [link, *(Link(link.issuer, course, original) for course in classmates if course.id != link.course.id)]
    is_taking = not shared and any(_may_take(site.database, one, original, related) for one in links)
    if shared or is_taking:
        assignment = original if is_taking else shared[0]
    else:
        sources = [known[name] for name in (link.assignment, *(row.assignment for row in related))]
        assignment = _copy(site, link, sources).id
    with site.database.writing() as connection:
        has_students = is_taking and bool(connection.scalar(select(exists().where(members.c.assignment == original))))
        row = CourseAssignment(link.issuer, link.course.id, original, assignment, link.course.title, has_students)
        connection.execute(course_assignments.insert(), asdict(row))
    return row


def _record_launch(database: Database, link: Link, row: CourseAssignment, is_student: bool) -> None:
    """Note that the course has students, and claim any of its columns that have no course recorded."""
    unrecorded = _unrecorded_columns(link, row.assignment)
    with database.reading() as connection:
        has_unrecorded = connection.scalar(select(exists().where(unrecorded)))
    if has_unrecorded or (is_student and not row.has_students):
        recorded = {"platform": link.course.platform, "context": link.course.id, "is_connected": True}
        with database.writing() as connection:
            connection.execute(update(course_assignments).where(_key(row)).values(has_students=True))
            connection.execute(update(passbacks).where(unrecorded).values(recorded))


def assignment_for(site: Site, link: Link, is_student: bool) -> Assignment | None:
    """The course's own assignment, which is decided at its first launch. None if it is not set."""
    row = _own_row(link, related_courses(site.database, link.assignment))
    if row is None and link.assignment:
        with _deciding(site):
            related = related_courses(site.database, link.assignment)
            row = _own_row(link, related) or _decide(site, link, related)
    if row is None:
        return None
    _record_launch(site.database, link, row, is_student)
    return Coursework(site.database).assignments().get(row.assignment)


def student_view_of(site: Site, assignment: Assignment) -> Assignment:
    """What a made-up test student opens in place of the assignment."""
    with _deciding(site):
        return copy_for_test_student(site, assignment)
