"""The authors' preview: several seeds of a template with their solutions, drawn again whenever its file is saved."""

import hashlib
from dataclasses import dataclass

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from ...generator.checking import check_template
from ...generator.settings import Settings
from ...generator.variant import Variant
from ...generator.work import Work
from ...notation.errors import KingpostError
from ..catalogue import Listed
from .choices import switched
from .context import address, page, seed_in, site_of
from .problems import maker_of

_SEEDS = 4
_LINES_AROUND = 3


@dataclass(frozen=True)
class Preview:
    """An `error` stops a template from being drawn. `faults` and `notes` are those of `check`."""

    variants: tuple[tuple[int, Variant], ...] = ()
    error: KingpostError | None = None
    faults: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def _previewed(listed: Listed, settings: Settings, first: int) -> Preview:
    try:
        maker = maker_of(listed.id, listed.text, listed.path.name, settings)
        variants = tuple((seed, maker.seeded(seed).variant) for seed in range(first, first + _SEEDS))
        report = check_template(maker, _SEEDS, Work())
    except KingpostError as error:
        return Preview(error=error)
    return Preview(variants, None, tuple(report.faults), tuple(report.notes))


def _stamp(listed: Listed | None) -> str:
    return hashlib.sha256(f"{listed.text}{listed.error}".encode()).hexdigest()[:16] if listed else ""


def _excerpt(listed: Listed, error: KingpostError | None) -> list[tuple[int, str]]:
    line = error.line if error else None
    lines = enumerate(listed.text.split("\n"), 1) if line else ()
    return [(number, text) for number, text in lines if line and abs(number - line) <= _LINES_AROUND]


def index(request: Request) -> Response:
    templates = site_of(request).rescan().templates.values()
    return page(request, "previews.html", templates=templates, folder=site_of(request).folder.name)


async def preview(request: Request) -> Response:
    site, name = site_of(request), request.path_params["template"]
    listed = (await run_in_threadpool(site.rescan)).templates.get(name)
    if "stamp" in request.query_params:
        return JSONResponse({"stamp": _stamp(listed)})
    if listed is None:
        raise HTTPException(404, "There is no such template. A template is a YAML file that has parts.")
    first, chosen = seed_in(request.query_params, 1), site.chosen(request.query_params)
    site.draws.spend(request)
    settings = switched(site.course.settings, chosen)
    own = Preview(error=listed.error) if listed.error else await site.problems.work(_previewed, listed, settings, first)
    links = {
        "More seeds": address(f"/preview/{name}", seed=first + _SEEDS, **chosen),
        **{f"In {units} units": address(f"/preview/{name}", seed=first, units=units) for units in ("SI", "US")},
    }
    values = {"listed": listed, "preview": own, "excerpt": _excerpt(listed, own.error), "stamp": _stamp(listed)}
    return await run_in_threadpool(lambda: page(request, "authoring.html", links=links, **values))


ROUTES = [Route("/preview", index), Route("/preview/{template:path}", preview)]
