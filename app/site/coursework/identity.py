"""Whose papers a private link opens. Two class lists may give one id to different people."""

import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from ....generator.roster import Student
from ....notation.errors import KingpostError
from ..context import Site
from .filing import release_of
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
    """The class lists' entries that have both the link's id and its email address."""
    for assignment in Coursework(site.database).assignments().values():
        # A release that cannot be read says nothing of who they are.
        with suppress(KingpostError):
            paper = release_of(site, assignment).paper(link.person)
            if paper and _folded(paper.student.email) == _folded(link.email):
                yield paper.student


def link_opens(site: Site, link: Pass, student: Student) -> bool:
    """Whether a link is that of a student who has its id. An address may have been corrected between two lists."""
    if len({_folded(link.email), _folded(student.email)} - {""}) <= 1:
        return True
    return any(_is_same_person(holder, student) for holder in _holders(site, link))
