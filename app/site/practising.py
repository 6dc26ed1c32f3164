"""The problem page, and the requests that its script makes."""

import asyncio
import re
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from typing import Any, get_args

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from ...figures.svg import to_svg
from ...generator.overlaying import overlay
from ...grader.marking import Mark
from ...grader.practice import Attempt
from ...notation.errors import KingpostError
from ...notation.systems import System
from ..catalogue import Listed
from . import views
from .choices import switched
from .context import (
    Site,
    Unavailable,
    address,
    answers_in,
    json_of,
    learner_of,
    page,
    redirect,
    root_of,
    seed_in,
    site_of,
)
from .problems import fingerprint
from .progress import score_of
from .repeats import earlier_versions, is_unchanged, repeat_of
from .store import Check, Record, new_id

_WITHHELD = "This very problem is set for marks, so it cannot be practised. Any other of its kind can."
_TAKEN_DOWN = "This kind of problem has been taken down, so its solution is no longer shown."

# Marking holds the interpreter. In a rush, more threads would only fight over it, and the queue would grow.
_MARKERS = ThreadPoolExecutor(4)

_Action = Callable[[Attempt], tuple[Attempt, Mapping[str, Mark]]]


def fresh_problem(request: Request, template: str) -> Response:
    """Go to a new seed, with the learner's units and signs, or any others that the address gives."""
    site = site_of(request)
    chosen = site.chosen({**site.preferred(learner_of(request)), **request.query_params})
    seed = site.problems.fresh_seed(template, switched(site.course.settings, chosen))
    return redirect(request, address(f"/problems/{template}", seed=seed, **chosen))


def attempt_address(record: Record) -> str:
    """An address that gives the learner this very attempt, and anyone else the same seed. It holds no secret."""
    return address(f"/problems/{record.template}", **record.query, problem=record.problem)


def _resume(site: Site, record: Record) -> Attempt:
    variant = site.problems.variant(record.problem)
    return Attempt(variant, record.answers, record.tries, record.hints, record.shown, site.limits.tries)


def _record(request: Request) -> Record:
    """The attempt that the address names, unless its template has been closed since it began."""
    site, token = site_of(request), request.path_params["attempt"]
    record = site.store.attempt(token) if token.isalnum() else None
    if record is None:
        raise HTTPException(404, "This attempt is no longer kept. Load the page again.")
    site.refuse_if_closed(site.template_of(record))
    return record


def _withheld_page(request: Request, template: str) -> Response:
    another = address(f"/problems/{template}")
    return page(request, "trouble.html", 403, title="Set for marks", message=_WITHHELD, another=another)


def _attempt_page(request: Request, record: Record, earlier: Record | None = None) -> Response:
    """`earlier` is an attempt at another version of the same seed, to which the page links."""
    site = site_of(request)
    listed = site.template_of(record)
    site.refuse_if_closed(listed)
    if site.store.is_withheld(record.problem, record.si_fingerprint):
        return _withheld_page(request, record.template)
    attempt, base = _resume(site, record), f"{root_of(request)}/attempts/{record.id}"
    # What was scored before the answers were seen elsewhere still stands.
    repeat = None if record.shown or record.is_solved else repeat_of(site, record)
    earlier = repeat.earlier if repeat else earlier
    chosen = site.chosen(request.query_params)
    listed = None if listed is None or listed.error else listed
    return page(
        request,
        "problem.html",
        **views.problem_values(attempt.variant),
        topic=listed and site.catalogue.topic(listed.topic),
        seed=record.seed,
        another=listed and address(f"/problems/{listed.id}", **chosen),
        settings_address=address("/settings", template=listed.id, seed=record.seed, **chosen)
        if listed
        else "/settings",
        repeat=repeat and repeat.reason,
        earlier_address=earlier and attempt_address(earlier),
        endpoints={name: f"{base}/{name}" for name in ("read", "check", "hint", "solution", "overlay")},
        state=views.whole_state(attempt),
    )


def _begin(request: Request, listed: Listed, own_address: str, problem: str, twins: Mapping[str, str]) -> Response:
    """The page of a problem that has been drawn. `twins` are the same problem in each system of units."""
    site = site_of(request)
    if any(map(site.store.is_withheld, (problem, *twins.values()))):
        return _withheld_page(request, listed.id)
    in_si = fingerprint(site.problems.variant(twins["SI"])) if "SI" in twins else ""
    record = Record(
        new_id(), learner_of(request), problem, listed.id, own_address, digest=listed.digest, si_fingerprint=in_si
    )
    versions = earlier_versions(site, record)
    unchanged = [other for other in versions if is_unchanged(site, record, other)]
    record = site.store.begin(max(unchanged, key=lambda other: other.score is not None, default=record))
    worked = (other for other in versions if other.score is not None and record.score is None)
    return _attempt_page(request, record, next(worked, None))


def _stored_attempt(request: Request, own_address: str) -> Record | None:
    """The attempt that a row of Progress names, or that was opened at this address before its template moved."""
    site, learner = site_of(request), learner_of(request)
    named = request.query_params.get("problem", "")
    if named.isalnum() and (record := site.store.find(learner, problem=named)):
        return record
    listed = site.current(request.path_params["template"])
    return site.store.find(learner, address=own_address) if listed is None or listed.error else None


async def _problem(request: Request) -> Response:
    site, name = site_of(request), request.path_params["template"]
    if "seed" not in request.query_params:
        return await run_in_threadpool(lambda: fresh_problem(request, site.template(name).id))
    seed, chosen = seed_in(request.query_params), site.chosen(request.query_params)
    own_address = address(f"/problems/{name}", seed=seed, **chosen)
    if record := await run_in_threadpool(_stored_attempt, request, own_address):
        return await run_in_threadpool(lambda: _attempt_page(request, site.store.begin(record)))
    listed = await run_in_threadpool(site.template, name)
    site.draws.spend(request)
    settings, twins = switched(site.course.settings, chosen), dict[str, str]()
    drawn = await site.problems.drawn(listed, settings, seed)
    # With no parameters to draw afresh, other units give the same problem, converted.
    for units in () if re.search(r"""\bparameters["']?\s*:""", listed.text) else get_args(System):
        with suppress(KingpostError):
            twins[units] = await site.problems.drawn(listed, replace(settings, units=units), seed)
    return await run_in_threadpool(_begin, request, listed, own_address, drawn, twins)


async def problem(request: Request) -> Response:
    try:
        return await _problem(request)
    except Unavailable as refusal:
        values = {"title": refusal.title, "message": refusal.detail, "another": ""}
        return page(request, "trouble.html", refusal.status_code, **values)


def _checks(before: Attempt, after: Attempt) -> list[Check]:
    made = []
    for part in (part for part in after.variant.parts if after.tries.get(part.id) != before.tries.get(part.id)):
        mark = after.marks[part.id]
        named = (own.feedback for own in part.mistakes if own.id == mark.mistake and own.feedback in mark.feedback)
        advice = next(named, mark.feedback) if mark.mistake else None
        made.append(Check(part.id, mark.typed, mark.status, mark.credit, mark.mistake, advice))
    return made


def _scored(site: Site, record: Record, after: Attempt) -> tuple[float | None, bool]:
    """The attempt's score, and whether it is solved. Neither changes once its solution has been opened anywhere."""
    kept = record.score, record.is_solved
    if record.shown or not (after.tries or after.shown):
        return kept
    earned = score_of(after), after.is_solved
    return kept if earned == kept or repeat_of(site, record) else earned


def _act(request: Request, action: _Action) -> tuple[Attempt, Mapping[str, Mark]]:
    """Saved before it is answered. If another request gets in first, it is done again on top of that one."""
    site = site_of(request)
    while True:
        record = _record(request)
        before = _resume(site, record)
        after, marks = action(before)
        if (after.tries, after.hints, after.shown) == (before.tries, before.hints, before.shown):
            return after, marks
        # It may have been set for marks since the attempt began.
        if site.store.is_withheld(record.problem, record.si_fingerprint):
            raise HTTPException(403, _WITHHELD)
        # A template that has left the course's folder may have been moved to keep its solutions from students.
        if after.shown > before.shown and site.template_of(record) is None:
            raise HTTPException(403, _TAKEN_DOWN)
        score, is_solved = _scored(site, record, after)
        changed = replace(record, answers=after.answers, tries=after.tries, hints=after.hints, shown=after.shown)
        if site.store.save(replace(changed, score=score, is_solved=is_solved), _checks(before, after)):
            return after, marks


async def _answered(work: Callable[[], dict[str, Any]]) -> Response:
    return JSONResponse(await asyncio.wrap_future(_MARKERS.submit(work)))


async def read(request: Request) -> Response:
    site = site_of(request)
    answers = answers_in(await json_of(request), site.limits)
    return await _answered(lambda: views.readings(site.problems.variant(_record(request).problem), answers))


async def check(request: Request) -> Response:
    answers = answers_in(await json_of(request), site_of(request).limits)
    return await _answered(lambda: views.marks_state(*_act(request, lambda attempt: attempt.check(answers))))


async def hint(request: Request) -> Response:
    seen = views.seen_in(await json_of(request))
    return await _answered(lambda: views.hints_state(_act(request, lambda attempt: (attempt.hint(seen), {}))[0]))


async def solution(request: Request) -> Response:
    sent = await json_of(request)
    is_whole, seen = sent.get("whole") is True, views.seen_in(sent)

    def work() -> dict[str, Any]:
        attempt, _ = _act(request, lambda attempt: (attempt.reveal(is_whole, seen), {}))
        return views.solution_state(attempt) | ({} if attempt.stages_left else views.marks_state(attempt))

    return await _answered(work)


def overlay_figure(request: Request) -> Response:
    attempt, part = _resume(site_of(request), _record(request)), request.path_params["part"]
    scene = (
        overlay(attempt.variant, part, attempt.answers.get(part, "")) if views.shows_overlay(attempt, part) else None
    )
    if scene is None:
        raise HTTPException(403, "The right diagram is shown once yours is right, or with the answers.")
    return JSONResponse({"html": to_svg(scene)})


ROUTES = [
    Route("/problems/{template:path}", problem),
    *(Route(f"/attempts/{{attempt}}/{own.__name__}", own, methods=["POST"]) for own in (read, check, hint, solution)),
    Route("/attempts/{attempt}/overlay/{part}", overlay_figure),
]
