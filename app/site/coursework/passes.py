"""Who may come in: instructors' passwords, sessions, and students' private links. Only hashes are stored."""

import hashlib
import hmac
import re
import secrets
import time
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

from sqlalchemy import delete, select

from ....generator.roster import Student
from ..database import Database
from .staff_tables import staff
from .tables import instructors, passes

# An owner has signed in with a password. The rest come from a learning system, or by a student's link.
Role = Literal["owner", "instructor", "assistant", "student"]

SESSION_SECONDS = 12 * 3600
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
_IS_LINK = passes.c.expires.is_(None)


@dataclass(frozen=True)
class Pass:
    """`person` is a student's id, or anyone else's name. A private link has no `assignment`, and never `expires`.

    `browser`, if there is one, is the hash of a cookie that must come with the token. `choosing` is where a learning
    system wants to be told which assignment to link to, and `context` is the course there. `member` is the id of a
    member of staff.
    """

    role: Role
    person: str
    email: str = ""
    assignment: str = ""
    platform: str = ""
    browser: str = ""
    choosing: Mapping[str, Any] = field(default_factory=dict)
    expires: float | None = None
    context: str = ""
    member: str = ""


def new_token() -> str:
    return secrets.token_hex(20)


def hashed(secret: str) -> str:
    """Every secret here is random and has some hundred bits or more, so a slow hash would add nothing."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def is_same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(hashed(given), hashed(wanted))


def derived_token(secret: str, purpose: str) -> str:
    """A token that only the holder of `secret` can work out again."""
    return hmac.new(secret.encode(), purpose.encode(errors="replace"), hashlib.sha256).hexdigest()[:40]


def member_with_password(name: str) -> str:
    """The id, as a member of staff, of whoever signs in with this name."""
    return f"password {name.strip().casefold()}"


def _password_hash(password: str) -> str:
    return hashed(re.sub(r"[\s-]", "", password.lower()))


class Passes:
    def __init__(self, database: Database) -> None:
        self.database = database

    def issue(self, own: Pass) -> str:
        token = new_token()
        with self.database.writing() as connection:
            connection.execute(delete(passes).where(passes.c.expires < time.time()))
            connection.execute(passes.insert(), {"id": hashed(token), **asdict(own)})
        return token

    def find(self, token: str) -> Pass | None:
        """A member of staff who is read-only has an assistant's role."""
        with self.database.reading() as connection:
            row = connection.execute(select(passes).where(passes.c.id == hashed(token))).first()
            own = Pass(*row[1:]) if row else None
            if own and own.member and connection.scalar(select(staff.c.is_read_only).where(staff.c.id == own.member)):
                own = replace(own, role="assistant")
        return own if own and (own.expires is None or own.expires > time.time()) else None

    def end(self, token: str) -> None:
        with self.database.writing() as connection:
            connection.execute(delete(passes).where(passes.c.id == hashed(token)))

    def end_course(self, platform: str, context: str | None = None) -> None:
        """End the sessions from one course of a learning system, or from all. Those of no known course end too."""
        statement = delete(passes).where(passes.c.platform == platform, passes.c.platform != "")
        with self.database.writing() as connection:
            connection.execute(statement if context is None else statement.where(passes.c.context.in_([context, ""])))

    def linked(self) -> set[str]:
        """The students who have a private link."""
        with self.database.reading() as connection:
            return set(connection.scalars(select(passes.c.person).where(_IS_LINK)))

    def working_links(self, tokens: Sequence[str]) -> set[str]:
        """Those of these private links' tokens that have not been replaced or revoked."""
        with self.database.reading() as connection:
            hashes = set(connection.scalars(select(passes.c.id).where(_IS_LINK)))
        return {token for token in tokens if hashed(token) in hashes}

    def link(self, students: Sequence[Student], tokens: Sequence[str] = ()) -> list[str]:
        """A new private link's token for each, in place of any that they had. They are random unless given."""
        tokens = list(tokens) or [new_token() for _ in students]
        with self.database.writing() as connection:
            connection.execute(delete(passes).where(_IS_LINK, passes.c.person.in_([own.id for own in students])))
            for student, token in zip(students, tokens, strict=True):
                own = Pass("student", student.id, student.email)
                connection.execute(passes.insert(), {"id": hashed(token), **asdict(own)})
        return tokens

    def revoke(self, student: str) -> None:
        with self.database.writing() as connection:
            connection.execute(delete(passes).where(_IS_LINK, passes.c.person == student))

    def remove_instructor(self, name: str) -> bool:
        """They are signed out too. False if there was none of that name."""
        name = name.strip().casefold()
        with self.database.writing() as connection:
            connection.execute(delete(passes).where(passes.c.role == "owner", passes.c.person == name))
            connection.execute(delete(staff).where(staff.c.id == member_with_password(name)))
            return bool(connection.execute(delete(instructors).where(instructors.c.name == name)).rowcount)

    def new_password(self, name: str) -> str:
        """They are signed out. One who is read-only stays so."""
        password = "-".join("".join(secrets.choice(_LETTERS) for _ in range(5)) for _ in range(4))
        name = name.strip().casefold()
        member = {"id": member_with_password(name), "name": name, "email": "", "issuer": "", "role": "owner"}
        with self.database.writing() as connection:
            connection.execute(delete(passes).where(passes.c.role == "owner", passes.c.person == name))
            connection.execute(delete(instructors).where(instructors.c.name == name))
            connection.execute(instructors.insert(), {"name": name, "password": _password_hash(password)})
            connection.execute(self.database.insert(staff).on_conflict_do_nothing(), member | {"is_read_only": False})
        return password

    def sign_in(self, name: str, password: str) -> str | None:
        """A session's token, if the password is right."""
        name = name.strip().casefold()
        with self.database.reading() as connection:
            kept = connection.scalar(select(instructors.c.password).where(instructors.c.name == name))
        if not is_same(_password_hash(password), kept or ""):
            return None
        return self.issue(Pass("owner", name, expires=time.time() + SESSION_SECONDS, member=member_with_password(name)))
