"""The learning systems that may launch the site, their courses, and the launches that are under way."""

import ipaddress
import re
import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from urllib.parse import urlsplit

from sqlalchemy import delete, select, update

from ....notation.errors import KingpostError
from ..coursework.passes import hashed
from ..coursework.tables import passes
from ..database import Database
from .tables import contexts, logins, passbacks, platforms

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
    """`deployments` and `addresses`, where its users reach it, are lists parted by spaces."""

    id: str
    name: str
    issuer: str
    client_id: str
    deployments: str
    addresses: str
    login_url: str
    token_url: str
    keys_url: str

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
    for key in (key for key, text in values.items() if not text):
        raise KingpostError(f"'{LABELS[key]}' is empty.", "Copy it from the learning system.")
    platform = Platform(name, **values)
    for url in platform.urls:
        if not origin_of(url) or not (url.lower().startswith("https:") or is_loopback(url)):
            raise KingpostError(f"'{url[:80]}' is not a secure web address.", "It must start with https://.")
    return platform


@dataclass(frozen=True)
class Context:
    """A course of a learning system. `asker` is the teacher who first launched the site from it."""

    platform: str
    id: str
    title: str
    asker: str = ""
    is_allowed: bool = False


@dataclass(frozen=True)
class Login:
    """`nonce` and `browser` are hashes."""

    nonce: str
    platform: str
    browser: str


class Platforms:
    def __init__(self, database: Database) -> None:
        self.database = database

    def all(self) -> dict[str, Platform]:
        with self.database.reading() as connection:
            return {row.id: Platform(*row) for row in connection.execute(select(platforms).order_by(platforms.c.name))}

    def register(self, platform: Platform) -> None:
        """Add it, or change it."""
        others = (own for own in self.all().values() if own.id != platform.id)
        for own in (own for own in others if (own.issuer, own.client_id) == (platform.issuer, platform.client_id)):
            raise KingpostError(f"{own.name} has this issuer and client ID.", "Add the deployment to that one.")
        statement = self.database.insert(platforms).values(asdict(platform))
        with self.database.writing() as connection:
            connection.execute(statement.on_conflict_do_update(index_elements=["id"], set_=asdict(platform)))
            connection.execute(update(passbacks).where(passbacks.c.platform == platform.id).values(next_at=0))

    def remove(self, platform: str) -> None:
        """Its sessions end. Students' work stays."""
        with self.database.writing() as connection:
            connection.execute(delete(platforms).where(platforms.c.id == platform))
            for table in (contexts, logins, passes, passbacks):
                connection.execute(delete(table).where(table.c.platform == platform))

    def contexts(self) -> list[Context]:
        with self.database.reading() as connection:
            return [Context(*row) for row in connection.execute(select(contexts).order_by(contexts.c.title))]

    def ask(self, context: Context) -> None:
        with self.database.writing() as connection:
            connection.execute(self.database.insert(contexts).on_conflict_do_nothing(), asdict(context))

    def allow(self, platform: str, context: str, is_allowed: bool) -> None:
        """One that is not allowed is forgotten, and the platform's teachers must launch again."""
        whose = (contexts.c.platform == platform, contexts.c.id == context)
        with self.database.writing() as connection:
            if is_allowed:
                connection.execute(update(contexts).where(*whose).values(is_allowed=True))
            elif connection.execute(delete(contexts).where(*whose, contexts.c.is_allowed)).rowcount:
                connection.execute(delete(passes).where(passes.c.platform == platform, passes.c.role != "student"))
            else:
                connection.execute(delete(contexts).where(*whose))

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
