"""The problem page, and the requests that its script makes."""

import asyncio
import re
from collections.abc import Callable, Mapping, Sequence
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
from . import views
from .choices import switched
from .context import Site, address, answers_in, json_of, learner_of, page, redirect, root_of, seed_in, site_of
from .progress import score_of
from .store import Check, Record

_WITHHELD = "This very problem is set for marks, so it cannot be practised. Any other of its kind can."

# Marking holds the interpreter. In a rush, more threads would only fight over it, and the queue would grow.
_MARKERS = ThreadPoolExecutor(4)

_Action = Callable[[Attempt], tuple[Attempt, Mapping[str, Mark]]]


def fresh_problem(request: Request, template: str) -> Response:
    site = site_of(request)
    chosen = site.preferred(learner_of(request))
    seed = site.problems.fresh_seed(template, switched(site.course.settings, chosen))
    return redirect(request, address(f"/problems/{template}", seed=seed, **chosen))


def _resume(site: Site, record: Record) -> Attempt:
    variant = site.problems.variant(record.problem)
    return Attempt(variant, record.answers, record.tries, record.hints, record.shown, site.limits.tries)


def _record(request: Request) -> Record:
    token = request.path_params["attempt"]
    record = site_of(request).store.attempt(token) if token.isalnum() else None
    if record is None:
        raise HTTPException(404, "This attempt is no longer kept. Load the page again.")
    return record


def _problem_page(
    request: Request, problem: str, twins: Sequence[str], seed: int, chosen: Mapping[str, str]
) -> Response:
    site, listed = site_of(request), site_of(request).template(request.path_params["template"])
    if any(map(site.store.is_withheld, (problem, *twins))):
        another = address(f"/problems/{listed.id}")
        return page(request, "trouble.html", 403, title="Set for marks", message=_WITHHELD, another=another)
    own = address(f"/problems/{listed.id}", seed=seed, **chosen)
    record = site.store.begin(learner_of(request), problem, listed.id, own)
    attempt, base = _resume(site, record), f"{root_of(request)}/attempts/{record.id}"
    return page(
        request,
        "problem.html",
        **views.problem_values(attempt.variant),
        listed=listed,
        topic=site.catalogue.topic(listed.topic),
        seed=seed,
        settings_address=address("/settings", template=listed.id, seed=seed, **chosen),
        endpoints={name: f"{base}/{name}" for name in ("read", "check", "hint", "solution", "overlay")},
        state=views.whole_state(attempt),
    )


async def problem(request: Request) -> Response:
    site = site_of(request)
    listed = site.template(request.path_params["template"])
    if "seed" not in request.query_params:
        return await run_in_threadpool(fresh_problem, request, listed.id)
    seed, chosen = seed_in(request.query_params), site.chosen(request.query_params)
    site.draws.spend(request)
    settings, twins = switched(site.course.settings, chosen), list[str]()
    drawn = await site.problems.drawn(listed, settings, seed)
    # With no parameters to draw afresh, other units give the same problem, converted.
    for units in () if re.search(r"""\bparameters["']?\s*:""", listed.text) else get_args(System):
        with suppress(KingpostError):
            twins.append(await site.problems.drawn(listed, replace(settings, units=units), seed))
    return await run_in_threadpool(_problem_page, request, drawn, twins, seed, chosen)


def _checks(before: Attempt, after: Attempt) -> list[Check]:
    made = []
    for part in (part for part in after.variant.parts if after.tries.get(part.id) != before.tries.get(part.id)):
        mark = after.marks[part.id]
        named = (own.feedback for own in part.mistakes if own.id == mark.mistake and own.feedback in mark.feedback)
        advice = next(named, mark.feedback) if mark.mistake else None
        made.append(Check(part.id, mark.typed, mark.status, mark.credit, mark.mistake, advice))
    return made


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
        if site.store.is_withheld(record.problem):
            raise HTTPException(403, _WITHHELD)
        # Answers that are given once the solution has been opened earn nothing more.
        is_scored = not before.shown and bool(after.tries or after.shown)
        score, is_solved = (score_of(after), after.is_solved) if is_scored else (record.score, record.is_solved)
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
    return await _answered(lambda: views.hints_state(_act(request, lambda attempt: (attempt.hint(), {}))[0]))


async def solution(request: Request) -> Response:
    is_whole = (await json_of(request)).get("whole") is True

    def work() -> dict[str, Any]:
        attempt, _ = _act(request, lambda attempt: (attempt.reveal(is_whole), {}))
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
