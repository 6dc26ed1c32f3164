"""Members of staff, and which of them are read-only."""

from dataclasses import asdict, dataclass

from sqlalchemy import delete, select, update

from ....notation.errors import KingpostError
from ..database import Database
from .passes import Role, hashed, member_with_password
from .staff_tables import staff
from .tables import passes


@dataclass(frozen=True)
class StaffMember:
    """`issuer` is the learning system that they come from, if any. `role` is what they are unless made read-only."""

    id: str
    name: str
    email: str
    issuer: str
    role: Role
    is_read_only: bool = False


def rights_subject(member_id: str) -> str:
    """What the record calls one member's rights."""
    return f"rights {member_id}"


def rights_summary(member: StaffMember, is_read_only: bool) -> str:
    return f"Made {member.name} read-only." if is_read_only else f"Gave {member.name} full rights."


class Staff:
    def __init__(self, database: Database) -> None:
        self.database = database

    def all(self) -> dict[str, StaffMember]:
        """By id, starting with those who have a password."""
        with self.database.reading() as connection:
            rows = connection.execute(select(staff).order_by(staff.c.issuer, staff.c.name, staff.c.id))
            return {row.id: StaffMember(*row) for row in rows}

    def named(self, name: str) -> StaffMember:
        """The one who signs in with this name, or else the only one with this name or email address."""
        members = self.all()
        if member := members.get(member_with_password(name)):
            return member
        wanted = name.strip().casefold()
        found = [member for member in members.values() if wanted in (member.name.casefold(), member.email.casefold())]
        if found[1:]:
            raise KingpostError(f"Several members of staff are called {name}.", "Choose one on the site, under Staff.")
        if not found:
            mend = "To add them, first run this with only the name, for a password."
            raise KingpostError(f"There is no member of staff called {name}.", mend, self.database.name)
        return found[0]

    def arrive(self, issuer: str, subject: str, name: str, email: str, role: Role) -> StaffMember:
        """Note a launch by a teacher. One who was made read-only stays so, whatever they are now called."""
        member = StaffMember(f"lms {hashed(repr((issuer, subject)))[:32]}", name, email, issuer, role)
        statement = self.database.insert(staff).values(asdict(member))
        statement = statement.on_conflict_do_update(
            index_elements=["id"], set_={"name": name, "email": email, "role": role}
        )
        with self.database.writing() as connection:
            connection.execute(statement)
            return StaffMember(*connection.execute(select(staff).where(staff.c.id == member.id)).one())

    def set_read_only(self, member: StaffMember, is_read_only: bool) -> None:
        """It applies to their open sessions too. At least one member with a password keeps full rights."""
        is_owner = staff.c.role == "owner"
        with self.database.writing() as connection:
            # This locks the owners' rows, so two owners cannot each make the other read-only.
            connection.execute(update(staff).where(is_owner).values(role="owner"))
            owners = set(connection.scalars(select(staff.c.id).where(is_owner, ~staff.c.is_read_only)))
            if is_read_only and owners == {member.id}:
                raise KingpostError(
                    f"{member.name} is the only one with a password and full rights, so cannot be made read-only.",
                    "First give someone else a password, with kingpost instructor NAME.",
                )
            connection.execute(update(staff).where(staff.c.id == member.id).values(is_read_only=is_read_only))
            if is_read_only and member.issuer:
                # A session from before members were recorded knows its holder only by name.
                unlinked = (passes.c.member == "", passes.c.role == "instructor", passes.c.person == member.name)
                connection.execute(delete(passes).where(*unlinked))
