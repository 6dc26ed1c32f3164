"""As much of a release as one student's paper needs, so that what is sent to a worker does not grow with the class."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from .amendments import Amendment, Dropping, Override, Redraw, Widening, in_force
from .papers import Paper
from .release import Release
from .storing import read_stored, unpacked
from .variant import Variant
from .work import Work

R = TypeVar("R")


@dataclass(frozen=True)
class Excerpt(Release):
    """Its manifest lists no papers. `carried` holds the files of its variants, for a worker that has no copy."""

    carried: Mapping[str, bytes] = field(default_factory=dict)

    def as_corrected(self, code: str) -> Variant:
        if code not in self.carried:
            return super().as_corrected(code)
        return unpacked(self.carried[code], Variant, self.path_of(code))


class Excerpts:
    def __init__(self, release: Release, work: Work) -> None:
        self._release, self._are_carried = release, work.scheduler is not None
        self._manifest = replace(release.manifest, papers=())
        # Those for the whole class are under no name.
        self._amendments = defaultdict[str, list[Amendment]](list)
        for own in in_force(release.amendments):
            if isinstance(own.change, Widening | Dropping | Override | Redraw):
                self._amendments[own.change.student if isinstance(own.change, Override | Redraw) else ""].append(own)

    def of(self, paper: Paper, others: Iterable[str] = ()) -> Excerpt:
        """With the variants that were withdrawn from the student, and those of `others` that the release has."""
        release = self._release
        amendments = sorted([*self._amendments[""], *self._amendments[paper.student.id]], key=lambda own: own.number)
        withdrawn = (own.change.withdrawn for own in amendments if isinstance(own.change, Redraw))
        places = {code: release.places[code] for code in (*paper.codes, *withdrawn, *others) if code in release.places}
        corrected = {code: release.corrected[code] for code in places if code in release.corrected}
        carried = {code: read_stored(release.path_of(code)) for code in places if self._are_carried}
        return Excerpt(release.folder, self._manifest, tuple(amendments), places, corrected, carried)


def _apply(function: Callable[[Release, Paper], R], pair: tuple[Release, Paper]) -> R:
    return function(*pair)


def each_paper(
    what: str,
    function: Callable[[Release, Paper], R],
    release: Release,
    work: Work,
    papers: Sequence[Paper] | None = None,
) -> Iterator[tuple[Paper, R]]:
    """`Work.map` over the papers, by default all of them, with `function` given an excerpt of the release."""
    papers, excerpts = release.manifest.papers if papers is None else papers, Excerpts(release, work)
    pairs = ((excerpts.of(paper), paper) for paper in papers)
    return zip(papers, work.map(what, partial(_apply, function), pairs, len(papers)), strict=True)
