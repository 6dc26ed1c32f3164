"""What an instructor is told on setting a release whose templates are open for practice."""

from ...generator.release import Release, sources_path
from ...generator.sources import Sources
from ...generator.storing import load
from ...notation.errors import KingpostError
from ..exposure import open_warning, unmatched_warnings
from .context import Site


def practice_warnings(site: Site, release: Release) -> list[str]:
    """Plain sentences that name the release's open templates and say how to close them. Empty if all is well."""
    catalogue = site.rescan()
    if site.settings_error:
        return [f"Practice is paused until the course's settings can be read. {site.settings_error}"]
    try:
        sources = load(sources_path(release.folder), Sources)
        templates = [template.thawed() for slot in sources.slots if not slot.rank for template in slot.pool]
    except KingpostError as error:
        return [f"It cannot be told whether this release's templates are open for practice. {error}"]
    warnings = unmatched_warnings(site.course, catalogue)
    if sources.settings.practice_warning and (warning := open_warning(site.course, catalogue, templates)):
        warnings.append(warning)
    return warnings
