"""The site's settings: its time zone, and the learning systems and their courses that may use it."""

from dataclasses import asdict

from starlette.responses import Response

from ....notation.errors import KingpostError
from ..coursework.framing import whole_address
from ..coursework.passes import new_token
from ..lti.platforms import LABELS, Platforms, read_platform
from ..lti.protocol import public_key
from .access import Visit, go, route
from .setting import read_zone, zones


def settings(visit: Visit) -> Response:
    own = Platforms(visit.site.database)
    values = {"platforms": own.all().values(), "contexts": own.contexts(), "zone": visit.store.fact("zone")}
    values |= {"lti": whole_address(visit.request, "/lti"), "key": public_key(visit.site.database)}
    return visit.page("settings.html", zones=zones(), **values)


def move(visit: Visit) -> Response:
    visit.store.move_to(read_zone(visit.get("zone")))
    return go(visit.link("/settings", done="saved"))


def platform(visit: Visit, error: KingpostError | None = None) -> Response:
    own = Platforms(visit.site.database).all().get(visit.get("id"))
    form = dict.fromkeys(["id", *LABELS], "") | (dict(visit.fields) if error else asdict(own) if own else {})
    return visit.page("platform.html", error, form=form, labels=LABELS)


def register(visit: Visit) -> Response:
    platforms = Platforms(visit.site.database)
    name = visit.get("id") if visit.get("id") in platforms.all() else new_token()[:12]
    try:
        platforms.register(read_platform(name, visit.fields))
    except KingpostError as error:
        return platform(visit, error)
    return go(visit.link("/settings", done="saved"))


def remove(visit: Visit) -> Response:
    if visit.get("id"):
        Platforms(visit.site.database).remove(visit.get("id"))
    return go(visit.link("/settings", done="removed"))


def allow(visit: Visit) -> Response:
    is_allowed = bool(visit.get("allow"))
    Platforms(visit.site.database).allow(visit.get("platform"), visit.fields.get("context", ""), is_allowed)
    return go(visit.link("/settings", done="saved" if is_allowed else "removed"))


ROUTES = [
    route("/settings", settings, "owner"),
    route("/settings/zone", move, "owner", "POST"),
    route("/settings/platform", platform, "owner"),
    route("/settings/platform", register, "owner", "POST"),
    route("/settings/platform/remove", remove, "owner", "POST"),
    route("/settings/course", allow, "owner", "POST"),
]
