"""Finding an assignment's release in the course's folder by its identity, wherever it has been moved."""

import os
import re
from contextlib import suppress
from pathlib import Path

from ....generator.release import DERIVED, manifest_path
from ....notation.errors import KingpostError
from ..context import Site
from .release_record import Record
from .shelf import manifest_in, shelved
from .store import Assignment, Coursework

_DEEPEST = 3


class MissingReleaseError(KingpostError):
    """An assignment's release is nowhere in the course's folder."""


def is_replaced(folder: str) -> bool:
    """Whether it has the name that `build --force` gives to the earlier release."""
    return bool(re.search(r"-replaced-\d+$", folder))


def release_folders(course: Path) -> list[str]:
    """The path of each release from the course's folder."""
    found = []
    for place, folders, _ in os.walk(course):
        path = Path(place).relative_to(course)
        is_release = bool(path.parts) and os.path.isfile(manifest_path(Path(place)))  # noqa: PTH113
        found += [path.as_posix()] if is_release else []
        is_last = is_release or len(path.parts) == _DEEPEST
        folders[:] = [] if is_last else [name for name in folders if not name.startswith(".")]
    return sorted(found)


def identity_in(site: Site, folder: str) -> str:
    """The identity of the release in this folder, which is empty if there is none that can be read."""
    with suppress(KingpostError):
        return manifest_in(site.folder / folder).identity
    return ""


def _shared_entries(site: Site, assignment: Assignment, folder: str) -> int:
    """How much of the assignment's record the folder has."""
    with suppress(KingpostError):
        logs, kept = shelved(site.folder / folder).logs, Record(site.database, assignment.id).checksums()
        return sum(len({entry.checksum for entry in logs[log]} & set(kept[log])) for log in kept)
    return -1


def _free_folders(site: Site, assignment: Assignment) -> list[str]:
    others = (other for other in Coursework(site.database).all_assignments().values() if other.id != assignment.id)
    taken = {(other.folder, other.identity or identity_in(site, other.folder)) for other in others}
    return [folder for folder in release_folders(site.folder) if (folder, identity_in(site, folder)) not in taken]


def _without_identity(site: Site, assignment: Assignment) -> list[str]:
    """For an assignment that was set before releases had identities: the folders that may hold its release."""
    if identity_in(site, assignment.folder).startswith(DERIVED):
        return [assignment.folder]
    codes = {code for _, code in Coursework(site.database).worked_on(assignment.id)}

    def fits(folder: str) -> bool:
        with suppress(KingpostError):
            is_known = bool(codes) or folder == assignment.folder or folder.startswith(f"{assignment.folder}-replaced-")
            return is_known and codes <= set(shelved(site.folder / folder).places)
        return False

    found = [folder for folder in _free_folders(site, assignment) if fits(folder)]
    older = [folder for folder in found if identity_in(site, folder).startswith(DERIVED)]
    # Of several that builds replaced, the last is the one that was in use.
    return sorted(older, key=lambda folder: (len(folder), folder), reverse=True) or found


def find_folder(site: Site, assignment: Assignment) -> str:
    """Where the release is: where the instructor pointed, or where it was last found, or else its fullest copy."""
    for folder in (assignment.home, assignment.folder) if assignment.identity else ():
        if identity_in(site, folder) == assignment.identity:
            return folder
    if assignment.identity:
        found = [one for one in _free_folders(site, assignment) if identity_in(site, one) == assignment.identity]
    else:
        found = _without_identity(site, assignment)
    if found:
        return max(found, key=lambda folder: _shared_entries(site, assignment, folder))
    if manifest_path(site.folder / assignment.folder).is_file():
        manifest_in(site.folder / assignment.folder)
        cause = f"{assignment.folder} now holds another release, and the one that students were given is gone."
    else:
        cause = f"Its release is no longer in {assignment.folder}, or anywhere else in the course's folder."
    raise MissingReleaseError(
        cause, "Students' answers are safe. Put the folder back, or choose another on the assignment's Release page."
    )
