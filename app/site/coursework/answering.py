"""A student's pages. The token in the address says who they are, and no request can name anyone else."""

from collections.abc import Callable, Mapping
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from ....figures.svg import to_svg
from ....generator.overlaying import overlay
from ....notation.errors import KingpostError
from .. import views
from ..context import LOG, answers_in, json_of, redirect, root_of, site_of
from .desk import Desk
from .edits import edits_in
from .filing import known_manifest, release_of, withhold
from .framing import arrival_of, endpoint, framed, pass_of
from .identity import link_opens, listed_student
from .passes import Pass
from .question_notices import deadline_notice, period_of
from .standing import drafts_state, is_done, progress, question_state, shows_solution
from .store import Assignment, Coursework

_ENDED = (
    "This link has run out or been replaced. Your saved answers are safe. "
    "Open the assignment again from your learning system, or ask your instructor for a new link."
)
_NOT_THEIRS = "This is not one of your questions. If your instructor has just replaced it, load the page again."
_REPLACED = "Your instructor has replaced this question with a new variant. Open it again to see the new one."
_UNSET = "Your instructor has withdrawn this assignment. Any earlier answers are kept, in case it is set again."


def _student(request: Request) -> Pass:
    own = pass_of(request, request.path_params["token"])
    if own is None or own.role != "student":
        raise HTTPException(401, _ENDED)
    return own


def _desk_at(request: Request, own: Pass, assignment: Assignment | None) -> Desk | None:
    if assignment is None or own.assignment not in ("", assignment.id):
        return None
    release = release_of(site_of(request), assignment)
    paper = release.paper(own.person)
    if paper is None or not link_opens(site_of(request), own, paper.student):
        return None
    return Desk(site_of(request), assignment.id, release, paper, arrival_of(request))


def _desk(request: Request, own: Pass) -> Desk:
    store, name = Coursework(site_of(request).database), request.path_params["assignment"]
    assignment = store.assignments().get(name)
    if assignment is None and name in store.all_assignments():
        raise HTTPException(403, _UNSET)
    if desk := _desk_at(request, own, assignment):
        return desk
    raise HTTPException(403, "You have no paper in this assignment. Ask your instructor if you should have one.")


def _question(request: Request, own: Pass) -> tuple[Desk, str]:
    desk, code = _desk(request, own), request.path_params["code"]
    if desk.phase == "waiting":
        raise HTTPException(403, f"This assignment opens on {desk.when(desk.terms.opens or 0)}.")
    if code not in desk.paper.codes:
        raise HTTPException(403, _REPLACED if code in desk.withdrawn else _NOT_THEIRS)
    return desk, code


def _home(request: Request) -> str:
    return f"{root_of(request)}/work/{request.path_params['token']}"


def assignments(request: Request, _: Mapping[str, Any]) -> Response:
    own, desks = _student(request), list[Desk]()
    if own.assignment:
        return redirect(request, f"/work/{request.path_params['token']}/{own.assignment}")
    site = site_of(request)
    unreadable = list[str]()
    for assignment in Coursework(site.database).assignments().values():
        try:
            desks += filter(None, [_desk_at(request, own, assignment)])
        except KingpostError as error:
            LOG.error("%s", error)
            manifest = known_manifest(site, assignment)
            student = listed_student(manifest, own)
            if manifest and student and link_opens(site, own, student):
                unreadable.append(manifest.title)
    for desk in desks:
        desk.hand_in()
    values = {"desks": desks, "unreadable": unreadable, "is_done": is_done, "home": _home(request), "visitor": own}
    return framed(request, own, "coursework/assignments.html", **values)


def paper(request: Request, _: Mapping[str, Any]) -> Response:
    desk = _desk(request, own := _student(request))
    desk.store.visit(desk.seat, desk.now)
    desk.hand_in()
    withhold(desk.site, desk.release, list(desk.paper.codes))
    rows = [] if desk.phase == "waiting" else [(code, progress(desk, code)) for code in desk.paper.codes]
    values = {"desk": desk, "marked": desk.marked(), "rows": rows, "home": _home(request), "visitor": own}
    return framed(request, own, "coursework/paper.html", is_done=is_done, notice=deadline_notice(desk), **values)


def question(request: Request, _: Mapping[str, Any]) -> Response:
    own, home = _student(request), _home(request)
    desk = _desk(request, own)
    if request.path_params["code"] in desk.withdrawn:
        return redirect(request, f"/work/{request.path_params['token']}/{desk.assignment}")
    desk, code = _question(request, own)
    desk.hand_in()
    names = [
        "read",
        "save",
        "check",
        "hint",
        "state",
        "overlay",
        *(["solution"] * desk.terms.shows_solutions(desk.now)),
    ]
    return framed(
        request,
        own,
        "coursework/question.html",
        **views.problem_values(desk.release.uncached.variant(code)),
        desk=desk,
        home=home,
        visitor=own,
        place=desk.paper.codes.index(code),
        endpoints={name: f"{home}/{desk.assignment}/{code}/{name}" for name in names},
        state=question_state(desk, code),
    )


def read(desk: Desk, code: str, sent: Mapping[str, Any]) -> dict[str, Any]:
    return views.readings(desk.release.variant(code), answers_in(sent, desk.site.limits))


def save(desk: Desk, code: str, sent: Mapping[str, Any]) -> dict[str, Any]:
    edits = edits_in(sent, desk.site.limits)
    saved = desk.save(code, edits)
    is_saved = all(part.id in saved for part in desk.release.variant(code).parts if part.id in edits)
    return drafts_state(desk, code) | {"isSaved": is_saved, "saved": saved}


def check(desk: Desk, code: str, sent: Mapping[str, Any]) -> dict[str, Any]:
    """A page says which `period` it has shown. If lateness has changed since, it is told before a try is spent."""
    edits = edits_in(sent, desk.site.limits)
    # A blank that comes with no version may be only a box that the sender left alone.
    saved = desk.save(code, {part: edit for part, edit in edits.items() if edit.typed or edit.version is not None})
    is_held = desk.phase == "late" and sent.get("period", period_of(desk)) != period_of(desk)
    standing = {part: edit for part, edit in edits.items() if part in saved or edit.version is None}
    marks = None if is_held else desk.check(code, standing)
    return question_state(desk, code, marks) | {"saved": saved, "isHeld": is_held}


def state(desk: Desk, code: str, _: Mapping[str, Any]) -> dict[str, Any]:
    desk.hand_in()
    return question_state(desk, code)


def hint(desk: Desk, code: str, sent: Mapping[str, Any]) -> dict[str, Any]:
    desk.hint(code, views.seen_in(sent))
    return views.hints_state(desk.attempt(desk.sheet(code)))


def solution(desk: Desk, code: str, _: Mapping[str, Any]) -> dict[str, Any]:
    desk.open_solution(code)
    return question_state(desk, code)


def _action(action: Callable[[Desk, str, Mapping[str, Any]], dict[str, Any]]) -> Route:
    def handler(request: Request, sent: Mapping[str, Any]) -> Response:
        return JSONResponse(action(*_question(request, _student(request)), sent))

    path = f"/work/{{token}}/{{assignment}}/{{code}}/{action.__name__}"
    return Route(path, endpoint(handler, json_of), methods=["POST"])


def overlay_figure(request: Request, _: Mapping[str, Any]) -> Response:
    (desk, code), part = _question(request, _student(request)), request.path_params["part"]
    attempt = desk.attempt(desk.sheet(code)).reveal(whole=True)
    is_shown = shows_solution(desk, code) and views.shows_overlay(attempt, part)
    scene = overlay(attempt.variant, part, attempt.answers.get(part, "")) if is_shown else None
    if scene is None:
        raise HTTPException(403, "The right diagram is shown with the solution.")
    return JSONResponse({"html": to_svg(scene)})


ROUTES = [
    Route("/work/{token}", endpoint(assignments)),
    Route("/work/{token}/{assignment}", endpoint(paper)),
    Route("/work/{token}/{assignment}/{code}", endpoint(question)),
    *map(_action, (read, save, check, state, hint, solution)),
    Route("/work/{token}/{assignment}/{code}/overlay/{part}", endpoint(overlay_figure)),
]
