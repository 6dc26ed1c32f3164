"""Whose papers a private link opens. Two class lists may give one id to different people."""

import unicodedata
from collections.abc import Iterator

from ....generator.papers import Manifest
from ....generator.roster import Student
from ..context import Site
from .filing import known_manifest
from .passes import Pass
from .store import Coursework


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip()


def _name_words(student: Student) -> list[str]:
    """The words of a name in any order, since a list may put the surname first."""
    return sorted(_folded(student.name).replace(",", " ").split())


def _other_ids(student: Student) -> set[str]:
    return {_folded(alias) for alias in student.aliases} - {_folded(student.id), ""}


def _is_same_person(first: Student, second: Student) -> bool:
    """For two entries with one id: whether their names agree or, if one has none, another id such as a login does."""
    if _name_words(first) and _name_words(second):
        return _name_words(first) == _name_words(second)
    return bool(_other_ids(first) & _other_ids(second))


def _holders(site: Site, link: Pass) -> Iterator[Student]:
    """The entries that have both the link's id and its email address, in every class list that was ever set."""
    for assignment in sorted(Coursework(site.database).all_assignments().values(), key=lambda one: not one.is_set):
        student = listed_student(known_manifest(site, assignment), link)
        if student and _folded(student.email) == _folded(link.email):
            yield student


def listed_student(manifest: Manifest | None, link: Pass) -> Student | None:
    """The class list's entry that has the link's id."""
    students = (paper.student for paper in manifest.papers) if manifest else ()
    return next((student for student in students if student.id == link.person), None)


def link_opens(site: Site, link: Pass, student: Student) -> bool:
    """Whether a link is that of a student who has its id. An address may have been corrected between two lists."""
    if len({_folded(link.email), _folded(student.email)} - {""}) <= 1:
        return True
    return any(_is_same_person(holder, student) for holder in _holders(site, link))
