"""Who a launch is for: their names and, for a student, their paper."""

import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import select

from ....generator.amending import paper_for
from ....generator.roster import Student, tidied
from ....grader.register import folded, register_of
from ..context import Site
from ..coursework.filing import release_of
from ..coursework.passes import hashed
from ..coursework.shelf import Shelved, shelved
from ..coursework.store import Assignment
from .tables import members

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
# First launches that draw at once only make each other start again.
_DRAWING = threading.Lock()


def text_at(claims: Mapping[str, Any], *path: str) -> str:
    """Empty if it is missing, or is a variable that the platform did not fill in."""
    found: Any = claims
    for key in path:
        found = found.get(key) if isinstance(found, Mapping) else None
    text = str(found).encode(errors="replace").decode().replace("\x00", "") if isinstance(found, str | int) else ""
    return "" if text.startswith("$") else text


@dataclass(frozen=True)
class Person:
    issuer: str
    subject: str
    name: str = ""
    email: str = ""
    login: str = ""
    number: str = ""


def person_of(claims: Mapping[str, Any]) -> Person:
    name = text_at(claims, "name") or f"{text_at(claims, 'given_name')} {text_at(claims, 'family_name')}"
    login = text_at(claims, f"{CLAIM}ext", "user_username") or text_at(claims, f"{CLAIM}custom", "login")
    known = (name, text_at(claims, "email"), login, text_at(claims, f"{CLAIM}lis", "person_sourcedid"))
    return Person(text_at(claims, "iss"), text_at(claims, "sub"), *(tidied(own)[:200] for own in known))


def _listed(release: Shelved, person: Person) -> Iterator[Student]:
    """Only exact matches. A student may be able to edit their own number, so it never outweighs an address."""
    students = [paper.student for paper in release.papers]
    for given in filter(None, (person.email, person.login, person.number)):
        found = [own for own in students if folded(given) in map(folded, (own.id, own.email, *own.aliases))]
        is_vouched = given in (person.email, person.login)
        if len(found) == 1 and (is_vouched or len({folded(person.email), folded(found[0].email)} - {""}) < 2):
            yield found[0]


def _newcomer(release: Shelved, person: Person) -> list[Student]:
    """What they might be called, by names that could stand for nobody else."""
    register = register_of(release.manifest)
    free = [own for own in dict.fromkeys((person.number, person.login, person.email)) if own and not register.find(own)]
    names = [*free[:1], f"lms-{hashed(f'{person.issuer} {person.subject}')[:12]}"]
    return [Student(name, person.name, person.email, tuple(own for own in free if own != name)) for name in names]


def seat(site: Site, assignment: Assignment, person: Person) -> str:
    """The id of their paper, which is drawn now if they have none. A paper belongs to the first who is given it."""
    whose = {"assignment": assignment.id, "issuer": person.issuer, "subject": person.subject}
    release, query = release_of(site, assignment), select(members.c.student).filter_by(**whose)
    with site.database.reading() as connection:
        name = connection.scalar(query)
    if name and release.paper(name):
        return name
    students = [*_listed(release, person), *_newcomer(release, person)]
    with site.database.writing() as connection:
        for student in students:
            connection.execute(site.database.insert(members).on_conflict_do_nothing(), whose | {"student": student.id})
        name = connection.execute(query).scalar_one()
    student = next((own for own in students if own.id == name), Student(name, person.name, person.email))
    if not release.paper(name):
        with _DRAWING:
            paper_for(release.folder, student, site.course.secret(), shelved)
    return name
