"""The learning systems that may launch the site, their courses, and the launches that are under way."""

import ipaddress
import re
import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from urllib.parse import urlsplit

from sqlalchemy import ColumnElement, Connection, and_, delete, select, update

from ....notation.errors import KingpostError
from ..coursework.passes import Passes, hashed
from ..database import Database
from .tables import contexts, course_assignments, logins, members, passbacks, platforms

LOGIN_SECONDS = 600
LABELS = {
    "name": "Name",
    "issuer": "Issuer",
    "client_id": "Client ID",
    "deployments": "Deployment IDs",
    "addresses": "Address",
    "login_url": "Authentication request URL",
    "token_url": "Access token URL",
    "keys_url": "Public keyset URL",
    "audience": "Access token audience",
}


def is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def origin_of(url: str) -> str:
    """Empty unless it is a plain web address, which every parser reads alike."""
    match = re.fullmatch(r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(?::(\d{1,5}))?([/?][^\s\\]*)?", url, re.I | re.ASCII)
    if match is None:
        return ""
    scheme, host, port = match[1].lower(), match[2].lower(), match[3]
    return f"{scheme}://{host}" + ("" if port in (None, {"http": "80", "https": "443"}[scheme]) else f":{port}")


@dataclass(frozen=True)
class Platform:
    """`deployments` and `addresses`, where its users reach it, are lists parted by spaces.

    `audience` is what a request for an access token is addressed to, if that is not the `token_url`.
    """

    id: str
    name: str
    issuer: str
    client_id: str
    deployments: str
    addresses: str
    login_url: str
    token_url: str
    keys_url: str
    audience: str = ""

    @property
    def urls(self) -> list[str]:
        return [*self.addresses.split(), self.login_url, self.token_url, self.keys_url]

    @property
    def origins(self) -> list[str]:
        """Only these may frame the site, and the site calls no others."""
        return list(dict.fromkeys(map(origin_of, self.urls)))


def read_platform(name: str, form: Mapping[str, str]) -> Platform:
    values = {own.name: form.get(own.name, "").strip() for own in fields(Platform)[1:]}
    values |= {key: " ".join(values[key].replace(",", " ").split()) for key in ("deployments", "addresses")}
    for key in (key for key, text in values.items() if not text and key != "audience"):
        raise KingpostError(f"'{LABELS[key]}' is empty.", "Copy it from the learning system.")
    platform = Platform(name, **values)
    for url in platform.urls:
        if not origin_of(url) or not (url.lower().startswith("https:") or is_loopback(url)):
            raise KingpostError(f"'{url[:80]}' is not a secure web address.", "It must start with https://.")
    return platform


@dataclass(frozen=True)
class Context:
    """A course of a learning system. `asker` is the teacher who first launched the site from it.

    `same_as` is the id of a course whose class it shares. One that `is_legacy` was allowed before the site recorded
    which course each mark belongs to.
    """

    platform: str
    id: str
    title: str
    asker: str = ""
    is_allowed: bool = False
    same_as: str = ""
    is_legacy: bool = False

    @property
    def class_key(self) -> tuple[str, str]:
        """Equal for courses that are one class."""
        return self.platform, self.same_as or self.id


@dataclass(frozen=True)
class Login:
    """`nonce` and `browser` are hashes."""

    nonce: str
    platform: str
    browser: str


def _is(course: Context) -> ColumnElement[bool]:
    return and_(contexts.c.platform == course.platform, contexts.c.id == course.id)


def _opened_by(course: Context) -> ColumnElement[bool]:
    issuer = select(platforms.c.issuer).where(platforms.c.id == course.platform).scalar_subquery()
    return and_(course_assignments.c.issuer == issuer, course_assignments.c.context == course.id)


def _hold_marks(connection: Connection, which: ColumnElement[bool]) -> None:
    """Keep these marks from being sent. Those that had failed are simply owed."""
    failed = update(passbacks).where(which, passbacks.c.error != "")
    connection.execute(failed.values(error="", wanted=passbacks.c.wanted + 1, failures=0, next_at=0))
    connection.execute(update(passbacks).where(which).values(is_connected=False))


class Platforms:
    def __init__(self, database: Database) -> None:
        self.database = database

    def all(self) -> dict[str, Platform]:
        query = select(*(platforms.c[field.name] for field in fields(Platform))).order_by(platforms.c.name)
        with self.database.reading() as connection:
            return {row.id: Platform(*row) for row in connection.execute(query)}

    def register(self, platform: Platform) -> None:
        """Add it, or change it. The change may be what its failed marks needed, so they are tried again."""
        others = (own for own in self.all().values() if own.id != platform.id)
        for own in (own for own in others if (own.issuer, own.client_id) == (platform.issuer, platform.client_id)):
            raise KingpostError(f"{own.name} has this issuer and client ID.", "Add the deployment to that one.")
        statement = self.database.insert(platforms).values(asdict(platform))
        with self.database.writing() as connection:
            connection.execute(statement.on_conflict_do_update(index_elements=["id"], set_=asdict(platform)))
            failed = update(passbacks).where(passbacks.c.platform == platform.id, passbacks.c.error != "")
            connection.execute(failed.values(wanted=passbacks.c.wanted + 1, next_at=0, token_refusals=0))

    def remove(self, platform: str) -> None:
        """Its sessions end, and its marks are no longer sent. Students' work stays."""
        with self.database.writing() as connection:
            connection.execute(delete(platforms).where(platforms.c.id == platform))
            for table in (contexts, logins):
                connection.execute(delete(table).where(table.c.platform == platform))
            _hold_marks(connection, passbacks.c.platform == platform)
        Passes(self.database).end_course(platform)

    def pause(self, platform: str, seconds: float) -> None:
        """Send it no mark for so long, from any server."""
        statement = update(platforms).where(platforms.c.id == platform).values(paused_until=time.time() + seconds)
        with self.database.writing() as connection:
            connection.execute(statement)

    def pauses(self) -> dict[str, float]:
        """When each platform's pause ends, or ended."""
        with self.database.reading() as connection:
            return {row.id: row.paused_until for row in connection.execute(select(platforms))}

    def contexts(self) -> list[Context]:
        with self.database.reading() as connection:
            return [Context(*row) for row in connection.execute(select(contexts).order_by(contexts.c.title))]

    def context(self, platform: str, context: str) -> Context | None:
        with self.database.reading() as connection:
            row = connection.execute(select(contexts).filter_by(platform=platform, id=context)).first()
        return Context(*row) if row else None

    def ask(self, context: Context) -> None:
        with self.database.writing() as connection:
            connection.execute(self.database.insert(contexts).on_conflict_do_nothing(), asdict(context))

    def allow(self, course: Context) -> None:
        """Any marks that were held back are sent, even from before its platform was removed and registered again."""
        opened = select(course_assignments.c.assignment).where(_opened_by(course))
        was_removed = and_(passbacks.c.platform.not_in(select(platforms.c.id)), passbacks.c.assignment.in_(opened))
        held = update(passbacks).where(passbacks.c.context == course.id)
        held = held.where((passbacks.c.platform == course.platform) | was_removed)
        with self.database.writing() as connection:
            if connection.execute(update(contexts).where(_is(course)).values(is_allowed=True)).rowcount:
                connection.execute(held.values(platform=course.platform, is_connected=True))

    def disconnect(self, course: Context) -> None:
        """Forget the course, end its sessions and hold back its marks. It gives up assignments that nobody sat."""
        # A mark with no course recorded may be this course's.
        ids = [course.id, ""] if course.is_legacy else [course.id]
        is_unused = course_assignments.c.assignment.not_in(select(members.c.assignment))
        is_original = course_assignments.c.assignment == course_assignments.c.original
        with self.database.writing() as connection:
            connection.execute(delete(contexts).where(_is(course)))
            _hold_marks(connection, and_(passbacks.c.platform == course.platform, passbacks.c.context.in_(ids)))
            connection.execute(delete(course_assignments).where(_opened_by(course), is_unused, is_original))
        if course.is_allowed:
            Passes(self.database).end_course(course.platform, course.id)

    def share_class(self, course: Context, other: Context | None) -> None:
        """Make the course one class with `other`, or with no other. Assignments that its students have opened stay."""
        classmates = [one for one in self.contexts() if one.class_key == course.class_key and one.id != course.id]
        with self.database.writing() as connection:
            if other and other.class_key == course.class_key:
                return
            if classmates and not course.same_as:
                # The others were known by this course's id, and stay one class without it.
                left = update(contexts).filter_by(platform=course.platform, same_as=course.id)
                connection.execute(left.values(same_as=classmates[0].id))
                connection.execute(update(contexts).where(_is(classmates[0])).values(same_as=""))
            connection.execute(update(contexts).where(_is(course)).values(same_as=other.class_key[1] if other else ""))
            if other or classmates:
                undecided = _opened_by(course), ~course_assignments.c.has_students
                connection.execute(delete(course_assignments).where(*undecided))

    def begin(self, state: str, login: Login) -> None:
        now = time.time()
        with self.database.writing() as connection:
            connection.execute(delete(logins).where(logins.c.expires < now))
            connection.execute(logins.insert(), {"id": hashed(state), "expires": now + LOGIN_SECONDS, **asdict(login)})

    def finish(self, state: str) -> Login | None:
        """Of any number of requests with one state, only the first is given its login."""
        is_live = logins.c.id == hashed(state), logins.c.expires > time.time()
        with self.database.writing() as connection:
            row = connection.execute(select(logins).where(*is_live)).first()
            is_first = connection.execute(delete(logins).where(*is_live)).rowcount
        return Login(row.nonce, row.platform, row.browser) if row and is_first else None
