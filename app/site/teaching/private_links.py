"""Students' private links: making, replacing and revoking them.

Only their hashes are stored. Each is derived from the token of the session that made it, which is not stored either, so
that session can be shown its links again and nobody else can.
"""

from collections.abc import Sequence

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....generator.roster import Student
from ....notation.numbers import counted
from ..coursework.actions import Action
from ..coursework.framing import whole_address
from ..coursework.passes import Passes, derived_token
from .access import Visit, download, go, route

_HEADINGS = ("student", "name", "email", "link")


def _token(visit: Visit, action: Action, student: str) -> str:
    return derived_token(visit.token, f"link {action.id} {student}")


def made_here(visit: Visit, action: Action) -> bool:
    """Whether this session made the action's links, and may still be shown them."""
    return visit.may("owner") and action.details.get("session") == derived_token(visit.token, f"session {action.id}")


def links_of(visit: Visit, action: Action | None) -> dict[str, str]:
    """By student, the links that the action made and that still work. Only the session that made them has any."""
    if action is None or not made_here(visit, action):
        return {}
    tokens = {student: _token(visit, action, student) for student in action.details["students"]}
    working = Passes(visit.site.database).working_links(list(tokens.values()))
    return {name: whole_address(visit.request, f"/work/{token}") for name, token in tokens.items() if token in working}


def _make(visit: Visit, students: Sequence[Student], summary: str, page: str, file: str = "") -> Response:
    Passes(visit.site.database).link(students, [_token(visit, visit.action, student.id) for student in students])
    session = derived_token(visit.token, f"session {visit.action.id}")
    details = {"session": session, "students": [student.id for student in students]}
    return visit.done(summary, page, details=details, download=file)


def _students_to_link(visit: Visit) -> list[Student]:
    linked = set[str]() if visit.get("all") else Passes(visit.site.database).linked()
    return [paper.student for paper in visit.release.papers if paper.student.id not in linked]


def make_class_links(visit: Visit) -> Response:
    students = _students_to_link(visit)
    page, file = visit.within("/links"), visit.within("/links.csv")
    if not students:
        # An empty file would be no use to someone who has just asked for them twice.
        earlier = visit.actions.at_path(visit.assignment.id, f"/assignments/{visit.assignment.id}/links")
        if earlier and links_of(visit, earlier):
            return go(visit.result_link(earlier, is_download=not visit.get("has_script")))
        return go(page) if visit.get("form_id") else download("private-links.csv", [_HEADINGS])
    count = counted(len(students), "student")
    summary = f"Replaced the private links of {count}." if visit.get("all") else f"Made private links for {count}."
    return _make(visit, students, summary, page, file)


def class_links_page(visit: Visit) -> Response:
    result = visit.result if visit.result and "students" in visit.result.details else None
    return visit.page(
        "links.html",
        made=len(result.details["students"]) if result else 0,
        is_made_here=bool(result) and made_here(visit, result),
        working=len(links_of(visit, result)),
    )


def class_links_file(visit: Visit) -> Response:
    links = links_of(visit, visit.result)
    if not links:
        raise HTTPException(404, "These links have been replaced, or were made in another session.")
    students = (paper.student for paper in visit.release.papers if paper.student.id in links)
    rows = [(student.id, student.name, student.email, links[student.id]) for student in students]
    return download("private-links.csv", [_HEADINGS, *rows])


def make_link(visit: Visit) -> Response:
    student = visit.paper.student
    if student.id in Passes(visit.site.database).linked():
        summary = f"Replaced the private link of {student.id}."
    else:
        summary = f"Made a private link for {student.id}."
    return _make(visit, [student], summary, visit.within("/student", student=student.id))


def revoke_link(visit: Visit) -> Response:
    student = visit.paper.student.id
    Passes(visit.site.database).revoke(student)
    return visit.done(f"The private link of {student} no longer works.", visit.within("/student", student=student))


def _class_subjects(visit: Visit) -> list[str]:
    return [f"link {student.id}" for student in _students_to_link(visit)]


def _student_subject(visit: Visit) -> list[str]:
    return [f"link {visit.get('student')}"]


ROUTES = [
    route("/assignments/{assignment}/links", class_links_page, "assistant"),
    route("/assignments/{assignment}/links.csv", class_links_file, "owner"),
    route("/assignments/{assignment}/links", make_class_links, "owner", "POST", _class_subjects),
    route("/assignments/{assignment}/link", make_link, "owner", "POST", _student_subject),
    route("/assignments/{assignment}/revoke", revoke_link, "owner", "POST", _student_subject),
]
