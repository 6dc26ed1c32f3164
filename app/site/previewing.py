"""The authors' preview: several seeds of a template with their solutions, drawn again whenever its file is saved."""

import hashlib
import re
from dataclasses import dataclass

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from ...generator.checking import check_template
from ...generator.latex_errors import latex_errors
from ...generator.settings import Settings
from ...generator.variant import Variant
from ...generator.work import Work
from ...notation.errors import KingpostError, in_brief
from ..catalogue import Catalogue, Listed
from .choices import switched
from .context import LOG, Site, address, page, root_of, seed_in, site_of
from .problems import maker_of

_SEEDS = 4
_LINES_AROUND = 3


@dataclass(frozen=True)
class Preview:
    """`errors` are shown with their lines of the file. `faults` and `notes` are those of `check`."""

    variants: tuple[tuple[int, Variant], ...] = ()
    errors: tuple[KingpostError, ...] = ()
    faults: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def _previewed(listed: Listed, settings: Settings, first: int) -> Preview:
    in_latex: tuple[KingpostError, ...] = ()
    try:
        maker = maker_of(listed.id, listed.text, listed.path.name, settings)
        in_latex = tuple(latex_errors(maker.template, listed.text))
        variants = tuple((seed, maker.seeded(seed).variant) for seed in range(first, first + _SEEDS))
        report = check_template(maker, _SEEDS, Work())
    except KingpostError as error:
        # Drawing stops at bad LaTeX too, but knows only the line of its key.
        return Preview(errors=in_latex or (error,))
    return Preview(variants, in_latex, tuple(report.faults), (*maker.template.document.warnings, *report.notes))


def _hash(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()[:16]


def _stamp(site: Site, listed: Listed | None) -> str:
    """It changes whenever the template's page would. It is empty while there is no such template."""
    return _hash(listed.text, listed.error, listed.is_closed, site.course, site.settings_error) if listed else ""


def _excerpt(listed: Listed, error: KingpostError) -> list[tuple[int, str]]:
    line = error.line if error.file == listed.path.name else None
    lines = enumerate(re.split("\r\n?|\n", listed.text), 1)
    return [(number, text) for number, text in lines if line and abs(number - line) <= _LINES_AROUND]


def _news(request: Request, catalogue: Catalogue, listed: Listed | None) -> Response:
    """What the page's script polls for. If the file is gone, `moved` is the page of one that has its text."""
    news = {"stamp": _stamp(site_of(request), listed)}
    for other in () if listed else catalogue.templates.values():
        if _hash(other.text) == request.query_params.get("text"):
            news["moved"] = root_of(request) + address(f"/preview/{other.id}")
    return JSONResponse(news)


def index(request: Request) -> Response:
    site = site_of(request)
    templates = site.rescan().templates.values()
    stamp = _hash([(listed.id, listed.title, listed.is_closed, bool(listed.error)) for listed in templates])
    if "stamp" in request.query_params:
        return JSONResponse({"stamp": stamp})
    return page(request, "previews.html", templates=templates, folder=site.folder.name, stamp=stamp)


def _page(request: Request, listed: Listed, preview: Preview, stamp: str) -> Response:
    first, chosen = seed_in(request.query_params, 1), site_of(request).chosen(request.query_params)
    here = f"/preview/{listed.id}"
    links = {"More seeds": address(here, seed=first + _SEEDS, **chosen)}
    links |= {f"In {units} units": address(here, seed=first, **chosen | {"units": units}) for units in ("SI", "US")}
    return page(
        request,
        "authoring.html",
        listed=listed,
        preview=preview,
        errors=[(error, _excerpt(listed, error)) for error in preview.errors],
        links=links,
        problems={seed: address(f"/problems/{listed.id}", seed=seed, **chosen) for seed, _ in preview.variants},
        stamp=stamp,
        text_hash=_hash(listed.text),
    )


async def preview(request: Request) -> Response:
    site, name = site_of(request), request.path_params["template"]
    catalogue = await run_in_threadpool(site.rescan)
    listed = catalogue.templates.get(name)
    if "stamp" in request.query_params:
        return _news(request, catalogue, listed)
    if listed is None:
        return page(request, "no_preview.html", 404, template=name)
    first, stamp = seed_in(request.query_params, 1), _stamp(site, listed)
    settings = switched(site.course.settings, site.chosen(request.query_params))
    site.draws.spend(request)
    error = listed.error or site.settings_error
    try:
        if error is None:
            drawn = await site.problems.work(_previewed, listed, settings, first)
            return await run_in_threadpool(_page, request, listed, drawn, stamp)
    except KingpostError as failure:
        error = failure
    except Exception as failure:  # Whatever went wrong, the page must go on watching the file.
        LOG.exception("The preview of %s failed.", name)
        error = KingpostError(f"Kingpost failed on this template: {in_brief(failure)}.", "Please report it.")
    return _page(request, listed, Preview(errors=(error,)), stamp)


ROUTES = [Route("/preview", index), Route("/preview/{template:path}", preview)]
