"""The bars of an axial force diagram, each with its force where it cannot be taken for another's."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from .boxes import box_of, clip, grown
from .canvas import Canvas, label_box, off_line
from .plane import between, crossing, distance_to_segment, dot, heading, left_of, reverse
from .scene import MEDIUM, XY, text_width
from .spatial import BoxIndex

_SIZE = 14.0

Bar = Sequence[XY]


def _middles(bar: Bar, others: Sequence[Bar]) -> list[tuple[float, float]]:
    """The middle and the length, as shares of the bar, of each stretch that no other crosses. The longest is first."""
    shares = (crossing(bar[0], bar[1], c, d) for c, d in others)
    stops = sorted({0.0, 1.0, *(round(share, 3) for share in shares if share is not None)})
    return sorted((((low + high) / 2, high - low) for low, high in pairwise(stops)), key=lambda own: -round(own[1], 2))


def _in_gap(canvas: Canvas, text: str, bar: Bar, others: Sequence[Bar]) -> list[Bar] | None:
    """Writes the text on the bar's line, if there is room, and returns what is left of the line."""
    a, b = bar
    rise = abs(heading(a, b)[1])
    # The broken ends of a flat bar would read as minus signs. A crossed one has more need of a gap, so may be flatter.
    if rise < 0.35:
        return None
    middles = _middles(bar, others)
    if rise < 0.5 and len(middles) == 1:
        return None
    for share in (
        at + shift * length for shift in (0, -0.08, 0.08, -0.17, 0.17, -0.25, 0.25) for at, length in middles
    ):
        box = grown(label_box(text, between(a, b, share), _SIZE), 2)
        low, high = clip(a, b, box) or (0, 1)
        if min(low, 1 - high) * math.dist(a, b) < 7 or any(clip(c, d, box) for c, d in others):
            continue
        if canvas.try_label(text, [between(a, b, share)], _SIZE, side_gap=1, on_reserved=True):
            return [[a, between(a, b, low)], [between(a, b, high), b]]
    return None


def _beside(canvas: Canvas, text: str, bar: Bar, others: Sequence[Bar], centre: XY) -> None:
    """On the side away from the structure's `centre`, for choice. A crossed bar's is plainly nearest to that bar."""
    (a, b), middles = bar, _middles(bar, others)
    normal = left_of(heading(a, b))
    sides = sorted((normal, reverse(normal)), key=lambda way: -dot(way, heading(centre, between(a, b))))

    def places() -> Iterator[XY]:
        for share in (at + shift * length for shift in (0, -0.1, 0.1, -0.2, 0.2) for at, length in middles):
            yield from (off_line(between(a, b, share), way, gap, text, _SIZE) for way in sides for gap in (2.6, 4.5))

    def is_own(place: XY) -> bool:
        reach = distance_to_segment(place, a, b)
        return len(middles) == 1 or all(reach < 0.55 * distance_to_segment(place, c, d) for c, d in others)

    canvas.label(text, filter(is_own, places()), between(a, b, middles[0][0]), _SIZE)


def draw_bar_forces(canvas: Canvas, bars: Sequence[Bar], texts: Sequence[str], centre: XY) -> None:
    """A force goes in a gap in its bar, or else beside it, and never where two bars cross."""
    waiting, index = [], BoxIndex([(*box_of([bar]), bar) for bar in bars])
    for bar, text in zip(bars, texts, strict=True):
        # No bar farther off than this can touch the label, or be nearly as close to it as its own bar is.
        reach = 2 * text_width(text, _SIZE) + 40
        others = [other for other in index.items_near(box_of([bar]), reach) if other is not bar]
        parts = _in_gap(canvas, text, bar, others)
        canvas.lines(MEDIUM, *(parts or [bar]))
        if not parts:
            waiting.append((text, bar, others))
    for text, bar, others in waiting:
        _beside(canvas, text, bar, others, centre)
