"""Warnings that an assignment's templates are open for practice, where anyone can read their solutions."""

import os
from collections.abc import Iterable
from pathlib import Path

from ..generator.assignment import Assignment
from ..generator.course import CLOSED_KEY, SETTINGS_FILE, Course
from ..generator.template import Template
from .catalogue import Catalogue, Listed, content_digest, is_named_by, plain_id, read_catalogue


def _sources_of(template: Template, catalogue: Catalogue) -> list[Listed]:
    """The files that hold this template, copies included. One edited since is known by its name, or else its title."""
    digest, name = content_digest(template), plain_id(template.id)
    if copies := [listed for listed in catalogue.everything if listed.digest == digest]:
        return copies
    named = [listed for listed in catalogue.everything if f"/{listed.id}".endswith(f"/{name}")]
    return named or [listed for listed in catalogue.everything if listed.is_own and listed.title == template.title]


def unmatched_warnings(course: Course, catalogue: Catalogue) -> list[str]:
    """A warning for each name in the course's list of closed templates that closes nothing."""
    return [
        f"'{name}' is listed under {CLOSED_KEY} in {SETTINGS_FILE}, but no template or topic has that name. "
        "Correct it if it is misspelt or was renamed."
        for name in course.closed
        if not any(is_named_by(listed.id, name) for listed in catalogue.everything)
    ]


def open_warning(course: Course, catalogue: Catalogue, templates: Iterable[Template]) -> str | None:
    """Which of these templates can be practised, and how to close them. None if none can."""
    sources = {listed.id: listed for template in templates for listed in _sources_of(template, catalogue)}
    exposed = [listed for listed in sources.values() if not listed.is_closed]
    if not exposed:
        return None
    names = ", ".join(listed.id + listed.path.suffix if listed.is_own else listed.id for listed in exposed)
    sentences = [f"Anyone who can reach the site can read worked solutions to what is open for practice: {names}."]
    if any(listed.is_own for listed in exposed):
        sentences.append("To close a template of your own, add the line 'practice: false' to its file.")
    if from_bank := ", ".join(listed.id for listed in exposed if not listed.is_own):
        line = f"{CLOSED_KEY}: [{from_bank}]"
        if course.folder is None:
            sentences.append(f"To close the bank's, run kingpost init and add the line '{line}' to {SETTINGS_FILE}.")
        elif course.closed:
            sentences.append(f"To close the bank's, add {from_bank} to the list {CLOSED_KEY} in {SETTINGS_FILE}.")
        else:
            sentences.append(f"To close the bank's, add the line '{line}' to {SETTINGS_FILE}.")
    return " ".join(sentences)


def build_warnings(course: Course, assignment: Assignment) -> list[str]:
    """The warnings for a build. Outside a course there are none, unless a site has been run from the working folder."""
    if course.folder is None and not (Path("kingpost-site.db").is_file() or os.environ.get("KINGPOST_DATABASE")):
        return []
    catalogue = read_catalogue(course.folder or Path.cwd(), course.folder is not None, course.closed)
    warnings = unmatched_warnings(course, catalogue)
    if assignment.settings.practice_warning and (warning := open_warning(course, catalogue, assignment.templates)):
        warnings.append(
            f"{warning} If open is what you want, put 'practice_warning: false' in the assignment's settings."
        )
    return warnings
