"""The totals that an instructor's action changed, as its result page lists them."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from ....grader.history import Sitting
from ..coursework.shelf import Shelved
from .overseeing import rows_of


@dataclass(frozen=True)
class MarkChange:
    """One student's total before and after an action. It is None while they have no mark."""

    id: str
    name: str
    old: float | None
    new: float | None


def totals(release: Shelved, sittings: Sequence[Sitting]) -> list[float | None]:
    """What these answers earn in this release, as pages show it."""
    papers = [replace(one, paper=release.paper(one.paper.student.id) or one.paper) for one in sittings]
    return [row.total and round(row.total, 2) for row in rows_of(release, papers)]


def change_details(
    sittings: Sequence[Sitting],
    before: Sequence[float | None],
    after: Sequence[float | None],
    old_release: Shelved,
    new_release: Shelved,
) -> dict[str, Any]:
    """What is stored with the action: everyone whose total or maximum changed, and the two maxima."""
    maxima = [old_release.manifest.points, new_release.manifest.points]
    marks = [
        MarkChange(sitting.paper.student.id, sitting.paper.student.name, old, new)
        for sitting, old, new in zip(sittings, before, after, strict=True)
        if old != new or maxima[0] != maxima[1]
    ]
    return {"marks": list(map(asdict, marks)), "maxima": maxima}
