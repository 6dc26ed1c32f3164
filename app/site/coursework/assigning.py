"""Setting a release for marks, and pointing an assignment at another folder."""

import re
from dataclasses import replace
from itertools import chain, count

from ....generator.amendments import Amendment, Joining
from ....generator.papers import Manifest
from ....grader.history import Batch
from ....notation.errors import KingpostError
from ....notation.numbers import counted
from ..context import Site
from .filing import catch_up, release_of, withhold
from .release_location import find_folder, identity_in
from .release_record import Record
from .shelf import manifest_in, shelved
from .store import Assignment, Coursework
from .terms import Terms


def _folder_of(site: Site, assignment: Assignment) -> str:
    """Where its release is, which is empty if it is lost."""
    try:
        return find_folder(site, assignment)
    except KingpostError:
        return ""


def assignment_in(site: Site, folder: str) -> Assignment | None:
    """The assignment, set or not, whose release this is. A copy of one that is set and in place is nobody's."""
    identity, everything = identity_in(site, folder), Coursework(site.database).all_assignments().values()
    same = [one for one in everything if identity and one.identity in ("", identity)]
    found = {one.id: _folder_of(site, one) for one in same}
    for assignment in sorted(same, key=lambda one: (not one.is_set, one.folder != folder)):
        if found[assignment.id] == folder:
            return assignment
    return next((one for one in same if one.identity and not (one.is_set and found[one.id])), None)


def set_release(site: Site, folder: str, terms: Terms) -> Assignment:
    """Set the release on these terms. One that has been set before keeps its id, and the work done on it."""
    store, release = Coursework(site.database), shelved(site.folder / folder)
    withhold(site, release.uncached, release.places)
    if (assignment := assignment_in(site, folder)) is None:
        stem = re.sub("[^a-z0-9]+", "-", folder.lower()).strip("-")[:40] or "assignment"
        names, taken = chain([stem], (f"{stem}-{number}" for number in count(2))), store.all_assignments()
        assignment = Assignment(next(name for name in names if name not in taken), folder, terms)
    store.assign(replace(assignment, folder=folder, terms=terms, identity=release.manifest.identity))
    with site.database.writing() as connection:
        store.point(connection, assignment.id, folder, release.manifest.identity)
    return _caught_up(site, assignment.id)


def _caught_up(site: Site, name: str) -> Assignment:
    store = Coursework(site.database)
    assignment = store.assignment(name)
    catch_up(site, assignment, release_of(site, assignment))
    return store.assignment(name)


def _papers(manifest: Manifest) -> object:
    return [question.id for question in manifest.questions], [(one.student.id, one.codes) for one in manifest.papers]


def has_same_papers(site: Site, assignment: Assignment, folder: str) -> bool:
    """Whether the release in this folder was built with the assignment's questions, students and variants."""
    built, other = Record(site.database, assignment.id).manifest(), manifest_in(site.folder / folder)
    return other.identity == assignment.identity or (built is not None and _papers(built) == _papers(other))


def obstacle(site: Site, assignment: Assignment, folder: str) -> str:
    """Why the assignment cannot use the release in this folder without losing work, or nothing if it can."""
    if (owner := assignment_in(site, folder)) and owner.id != assignment.id:
        return f"It is the release of another assignment, {owner.id}."
    if has_same_papers(site, assignment, folder):
        return ""
    release = shelved(site.folder / folder)

    def has(student: str, code: str) -> bool:
        paper, redraws = release.paper(student), release.redraws_of(student)
        return paper is not None and code in (*paper.codes, *(redraw.withdrawn for _, redraw in redraws))

    worked_on = Coursework(site.database).worked_on(assignment.id)
    if losing := {student for student, code in worked_on if not has(student, code)}:
        return f"It lacks the variants that {counted(len(losing), 'student')} worked on."
    for entry in Record(site.database, assignment.id).entries():
        if isinstance(entry, Amendment) and not isinstance(entry.change, Joining):
            return "Its papers differ, so the amendments made so far could not be carried over."
        if isinstance(entry, Batch) and not entry.is_trial:
            return "Its papers differ, so the files marked so far could not be carried over."
    return ""


def point_at(site: Site, assignment: Assignment, folder: str) -> Assignment:
    """Use the release in this folder from now on. Every answer and amendment is carried over, or nothing is done."""
    if why := obstacle(site, assignment, folder):
        raise KingpostError(f"{folder} cannot be used for this assignment. {why}", "Nothing was changed.")
    store, release = Coursework(site.database), shelved(site.folder / folder)
    is_another = release.manifest.identity != assignment.identity
    keeps_record = has_same_papers(site, assignment, folder)
    withhold(site, release.uncached, release.places if is_another else ())
    with site.database.writing() as connection:
        if is_another:
            Record(site.database, assignment.id).forget(connection, is_manifest_only=keeps_record)
        store.point(connection, assignment.id, folder, release.manifest.identity)
    return _caught_up(site, assignment.id)
