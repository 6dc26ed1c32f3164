"""Topics, progress and settings."""

from dataclasses import dataclass, replace
from urllib.parse import urlencode

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ...figures.svg import to_svg
from ...notation.errors import KingpostError
from ..catalogue import Topic
from .assets import assets
from .choices import SWITCHES, words_of
from .context import Site, address, form_of, learner_of, page, redirect, seed_in, site_of
from .practising import attempt_address, fresh_problem
from .store import Record

_RECENT = 8


def _topic(request: Request, name: str) -> Topic:
    topic = site_of(request).catalogue.topic(name)
    if topic is None:
        raise HTTPException(404, "There is no such topic here.")
    return topic


def home(request: Request) -> Response:
    return page(request, "home.html", progress=site_of(request).progress(learner_of(request)))


def topic(request: Request) -> Response:
    # Progress comes first, since reading it may find that a template has moved.
    own = site_of(request).progress(learner_of(request))
    return page(request, "topic.html", topic=_topic(request, request.path_params["topic"]), progress=own)


def next_problem(request: Request) -> Response:
    own = site_of(request).progress(learner_of(request))
    within = _topic(request, request.query_params["topic"]) if "topic" in request.query_params else None
    suggestion = own.suggestion(within)
    return fresh_problem(request, suggestion.template.id) if suggestion else redirect(request, "/")


@dataclass(frozen=True)
class RecentProblem:
    """A row of the Progress page. One whose template is closed has no `address`."""

    title: str
    seed: int
    score: float
    address: str | None


def _recent(site: Site, record: Record) -> RecentProblem:
    listed = site.template_of(record)
    is_closed = listed is not None and listed.is_closed
    title = site.problems.variant(record.problem).question.title
    return RecentProblem(title, record.seed, record.score or 0.0, None if is_closed else attempt_address(record))


def progress(request: Request) -> Response:
    site = site_of(request)
    own = site.progress(learner_of(request))
    recent = [_recent(site, record) for record in own.history[:_RECENT]]
    return page(request, "progress.html", progress=own, recent=recent)


def assignments(request: Request) -> Response:
    """Where the link to assignments leads in a tab that did not come from them."""
    return page(request, "finding_assignments.html")


async def forget(request: Request) -> Response:
    await form_of(request)
    await run_in_threadpool(site_of(request).store.forget, learner_of(request))
    return redirect(request, "/progress")


def settings(request: Request) -> Response:
    """Opened from a problem, it shows that problem's settings, and goes back to it."""
    site, query = site_of(request), request.query_params
    has_problem = query.get("template") in site.catalogue.templates
    back = {"template": query["template"], "seed": seed_in(query)} if has_problem else {}
    chosen = site.chosen(query) if back else site.preferred(learner_of(request))
    words, usual = words_of(site.course.settings) | chosen, words_of(site.course.settings)
    return page(request, "settings.html", switches=SWITCHES, words=words, usual=usual, back=back)


async def choose(request: Request) -> Response:
    site, form = site_of(request), await form_of(request)
    chosen = {} if "reset" in form else site.chosen(form)
    await run_in_threadpool(site.store.choose, learner_of(request), urlencode(chosen))
    if form.get("template") not in site.catalogue.templates:
        return redirect(request, "/")
    return redirect(request, address(f"/problems/{form['template']}", seed=seed_in(form), **chosen))


def _thumbnail(site: Site, problem: str) -> str | None:
    figure = site.problems.variant(problem).question.figure
    return to_svg(replace(figure, description="")) if figure else None


async def thumbnail(request: Request) -> Response:
    site = site_of(request)
    listed = await run_in_threadpool(site.template, request.path_params["template"])
    try:
        problem = await site.problems.drawn(listed, site.course.settings, 1)
        picture = await run_in_threadpool(_thumbnail, site, problem)
    except KingpostError:
        picture = None
    svg = picture or assets()["mark.svg"]
    return Response(svg, media_type="image/svg+xml", headers={"cache-control": "max-age=3600"})


ROUTES = [
    Route("/", home),
    Route("/topics/{topic}", topic),
    Route("/next", next_problem),
    Route("/progress", progress),
    Route("/assignments", assignments),
    Route("/progress/forget", forget, methods=["POST"]),
    Route("/settings", settings),
    Route("/settings", choose, methods=["POST"]),
    Route("/thumbnails/{template:path}", thumbnail),
]
