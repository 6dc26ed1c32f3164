"""The site's settings: its time zone, and the learning systems and their courses that may use it."""

from dataclasses import asdict

from starlette.responses import Response

from ....notation.errors import KingpostError
from ..coursework.framing import whole_address
from ..coursework.passes import new_token
from ..lti.platforms import LABELS, Context, Platforms, read_platform
from ..lti.protocol import public_key
from .access import Visit, route
from .setting import read_zone, zones


def settings(visit: Visit) -> Response:
    own = Platforms(visit.site.database)
    values = {"platforms": own.all().values(), "contexts": own.contexts(), "zone": visit.store.fact("zone")}
    values |= {"lti": whole_address(visit.request, "/lti"), "key": public_key(visit.site.database)}
    return visit.page("settings.html", zones=zones(), **values)


def move(visit: Visit) -> Response:
    zone = read_zone(visit.get("zone"))
    visit.store.move_to(zone)
    return visit.done(f"Saved the time zone {zone.key}.", visit.link("/settings"))


def platform(visit: Visit, error: KingpostError | None = None) -> Response:
    own = Platforms(visit.site.database).all().get(visit.get("id"))
    form = dict.fromkeys(["id", *LABELS], "") | (dict(visit.fields) if error else asdict(own) if own else {})
    return visit.page("platform.html", error, form=form, labels=LABELS)


def register(visit: Visit) -> Response:
    platforms = Platforms(visit.site.database)
    name = visit.get("id") if visit.get("id") in platforms.all() else new_token()[:12]
    try:
        platforms.register(registration := read_platform(name, visit.fields))
    except KingpostError as error:
        return platform(visit, error)
    return visit.done(f"Saved the registration of {registration.name}.", visit.link("/settings"))


def remove(visit: Visit) -> Response:
    platforms = Platforms(visit.site.database)
    if (found := platforms.all().get(visit.get("id"))) is None:
        return visit.done("That learning system had already been removed.", visit.link("/settings"))
    platforms.remove(found.id)
    return visit.done(f"Removed {found.name}. Its sessions have ended, and no marks go to it.", visit.link("/settings"))


def _course(visit: Visit, field: str = "context") -> Context:
    course = Platforms(visit.site.database).context(visit.get("platform"), visit.fields.get(field, ""))
    if course is None:
        raise KingpostError(
            "That course is no longer listed.",
            "To connect it, have a teacher open the tool from it, and then allow it.",
        )
    return course


def _classmate(visit: Visit) -> Context | None:
    return _course(visit, "same_as") if visit.get("same_as") else None


def allow(visit: Visit) -> Response:
    course, other = _course(visit), _classmate(visit)
    platforms = Platforms(visit.site.database)
    if other:
        platforms.share_class(course, other)
    platforms.allow(course)
    if other:
        done = f"Allowed the course {course.title}, as one class with {other.title}."
    else:
        done = f"Allowed the course {course.title}."
    return visit.done(done, visit.link("/settings"))


def disconnect(visit: Visit) -> Response:
    platforms = Platforms(visit.site.database)
    if (course := platforms.context(visit.get("platform"), visit.fields.get("context", ""))) is None:
        return visit.done("That course had already been removed.", visit.link("/settings"))
    platforms.disconnect(course)
    if not course.is_allowed:
        return visit.done(f"Refused the course {course.title}.", visit.link("/settings"))
    done = f"Disconnected the course {course.title}. Its sessions have ended, and no marks go to it."
    return visit.done(done, visit.link("/settings"))


def allow_or_disconnect(visit: Visit) -> Response:
    return allow(visit) if visit.get("allow") else disconnect(visit)


def share_class(visit: Visit) -> Response:
    course, other = _course(visit), _classmate(visit)
    Platforms(visit.site.database).share_class(course, other)
    done = f"{course.title} is one class with {other.title}." if other else f"{course.title} is a class of its own."
    return visit.done(done, visit.link("/settings"))


def _registration(visit: Visit) -> list[str]:
    """What a form to edit or remove a learning system is about, so that a stale one cannot undo the other."""
    return [f"platform {visit.get('id')}"] if visit.get("id") else []


def _connection(visit: Visit) -> list[str]:
    """What a form about one course is about."""
    return [f"course {visit.get('platform')} {visit.get('context')}"]


ROUTES = [
    route("/settings", settings, "owner"),
    route("/settings/zone", move, "owner", "POST"),
    route("/settings/platform", platform, "owner"),
    route("/settings/platform", register, "owner", "POST", subjects=_registration),
    route("/settings/platform/remove", remove, "owner", "POST", subjects=_registration),
    route("/settings/course", allow_or_disconnect, "owner", "POST", subjects=_connection),
    route("/settings/course/class", share_class, "owner", "POST", subjects=_connection),
]
