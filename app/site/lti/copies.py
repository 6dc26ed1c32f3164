"""Copies of an assignment: for another course of a learning system, and for its made-up test student."""

import re
import shutil
import time
import unicodedata
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count
from pathlib import Path

from ....generator.amendments import Amendment, Correction, Dropping, Widening, in_force
from ....generator.papers import Manifest
from ....generator.release import (
    Release,
    built_manifest,
    identity_for,
    manifest_path,
    open_release,
    record,
    sources_path,
)
from ....generator.storing import store
from ....notation.errors import KingpostError
from ...staging import staged
from ..context import Site
from ..coursework.assigning import set_release
from ..coursework.filing import release_of
from ..coursework.release_location import identity_in
from ..coursework.store import Assignment, Coursework
from ..coursework.terms import Terms

_STUDENT_VIEW = ".student-view/"


def is_student_view(assignment: Assignment) -> bool:
    """Whether it is a test student's copy, which no list of assignments shows."""
    return assignment.folder.startswith(_STUDENT_VIEW)


def _question_amendments(release: Release) -> list[Amendment]:
    """The amendments that change the questions themselves, rather than one class's or one student's marks."""
    return [one for one in in_force(release.amendments) if isinstance(one.change, Correction | Dropping | Widening)]


def _heading(release: Release) -> Manifest:
    """The manifest as it was built, with no papers and no exports."""
    return replace(built_manifest(release.folder), papers=(), targets=(), is_pool=False)


def _write_copy(release: Release, folder: Path, identity: str, title: str) -> None:
    """Write a release with the same frozen templates and no students, who join it as they launch."""
    heading = _heading(release)
    if not sources_path(release.folder).is_file():
        raise KingpostError("This release keeps no copy of its templates.", "Build it again.", str(release.folder))
    # Draws are keyed by the id, so a repeating student does not get the variant whose solution they have seen.
    manifest = replace(heading, id=f"{heading.id}-{identity[:6]}", title=title, identity=identity)
    with staged(folder, None) as stage:
        store(manifest_path(stage), manifest, indent=1)
        shutil.copyfile(sources_path(release.folder), sources_path(stage))
        copy = open_release(stage)
        for amendment in _question_amendments(release):
            change = amendment.change
            change = replace(change, keys=()) if isinstance(change, Correction) else change
            copy = record(copy, change, amendment.reason, amendment.when, amendment.by)


def _set_copy(site: Site, release: Release, stem: str, identity: str, title: str, terms: Terms) -> Assignment:
    """The copy with this identity, written and set unless an earlier launch got that far."""
    for assignment in Coursework(site.database).assignments().values():
        if assignment.identity == identity:
            with suppress(KingpostError):
                release_of(site, assignment)
                return assignment
    names = chain([stem], (f"{stem}-{number}" for number in count(2)))
    folder = next(name for name in names if not (site.folder / name).exists() or identity_in(site, name) == identity)
    if not (site.folder / folder).exists():
        _write_copy(release, site.folder / folder, identity, title)
    return set_release(site, folder, terms)


def _slug(title: str) -> str:
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    return re.sub("[^a-z0-9]+", "-", plain)[:40].strip("-") or "copy"


def copy_for_course(site: Site, assignment: Assignment, course_key: str, course_title: str) -> Assignment:
    """Set a copy beside the assignment's release.

    If the due time has passed, the copy has no times: those of an earlier term would close it and show its solutions.
    """
    release, terms = release_of(site, assignment), assignment.terms
    if terms.phase(time.time()) in ("late", "closed"):
        terms = Terms(tries=terms.tries)
    identity = identity_for(_heading(release), release.manifest.identity, course_key)
    stem = f"{release.folder.relative_to(site.folder).as_posix()}-{_slug(course_title)}"
    return _set_copy(site, release, stem, identity, f"{release.manifest.title} ({course_title[:80]})", terms)


def copy_for_test_student(site: Site, assignment: Assignment) -> Assignment:
    """A hidden copy with the assignment's present terms. It starts afresh whenever a question has been amended."""
    release = release_of(site, assignment)
    amendments = (f"{one.number} {one.when} {one.change}" for one in _question_amendments(release))
    identity = identity_for(_heading(release), release.manifest.identity, _STUDENT_VIEW, *amendments)
    stem = f"{_STUDENT_VIEW}{identity[:8]}"
    copy = _set_copy(site, release, stem, identity, release.manifest.title, assignment.terms)
    if copy.terms != assignment.terms:
        copy = replace(copy, terms=assignment.terms)
        Coursework(site.database).assign(copy)
    return copy
