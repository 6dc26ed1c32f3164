"""An upright cut through a thin flange, and the piece of flange whose shear flow crosses it."""

from dataclasses import dataclass

from ....notation.errors import KingpostError
from .shapes import Profile, Span


@dataclass(frozen=True)
class FlangeCut:
    """The flow grows from nothing at `start`, which is a tip or the axis of symmetry, to the cut at `x`."""

    is_top: bool
    band: Span
    x: float
    start: float
    is_from_tip: bool

    @property
    def thickness(self) -> float:
        return self.band[1] - self.band[0]

    @property
    def length(self) -> float:
        return abs(self.x - self.start)


def flange_of(profile: Profile, is_top: bool) -> tuple[Span, Span, list[Span]] | None:
    """The levels and the edges of the top or the bottom flange, if there is one, and the edges of each of its webs."""
    band, inward = (profile.bands[-1], -1) if is_top else (profile.bands[0], 1)
    spans, webs = profile.spans(sum(band) / 2), profile.spans(band[not is_top], inward)
    if not profile.is_rectangular or len(spans) != 1 or not webs:
        return None
    return (band, spans[0], webs) if sum(b - a for a, b in webs) < spans[0][1] - spans[0][0] - profile.slack else None


def runs_of(profile: Profile, is_top: bool) -> list[FlangeCut]:
    """A cut at each face of a web, where statics alone gives the flow that arrives along the flange."""
    if not (flange := flange_of(profile, is_top)):
        return []
    band, (left, right), webs = flange
    runs = [FlangeCut(is_top, band, webs[0][0], left, True)] if webs[0][0] > left + profile.slack else []
    if len(webs) == 2 and profile.is_mirrored:
        runs += [FlangeCut(is_top, band, face, profile.width / 2, False) for face in (webs[0][1], webs[1][0])]
    return runs + ([FlangeCut(is_top, band, webs[-1][1], right, True)] if webs[-1][1] < right - profile.slack else [])


def cut_flange(profile: Profile, is_top: bool, distance: float) -> FlangeCut:
    """`distance` is from the flange's left edge."""
    if not (flange := flange_of(profile, is_top)):
        raise KingpostError("The section has no such flange.", "Cut a rectangle that is wider than the webs it joins.")
    x = flange[1][0] + distance
    for run in runs_of(profile, is_top):
        if min(run.start, run.x) - profile.slack <= x <= max(run.start, run.x) + profile.slack:
            return FlangeCut(is_top, run.band, x, run.start, run.is_from_tip)
    raise KingpostError(
        "The flow across this cut cannot be found.",
        "Put it between a tip and a web, or between the two webs of a symmetrical section.",
    )
