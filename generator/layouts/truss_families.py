"""The usual plane trusses, in panel widths along x and heights along y."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

Joint = tuple[float, float]
Bar = tuple[Joint, Joint]


@dataclass(frozen=True)
class Outline:
    """The chords, each as its joints from left to right, and the bars between them."""

    bottom: list[Joint]
    top: list[Joint]
    web: list[Bar]
    on_wall: bool = False
    inner: list[Joint] = field(default_factory=list)


def _deck(panels: int) -> list[Joint]:
    return [(float(i), 0.0) for i in range(panels + 1)]


def _posted(panels: int, height: Callable[[int], float], falling: bool) -> Outline:
    """A post at each panel point. The diagonals fall toward the middle, or else rise toward it."""
    bottom = _deck(panels)
    top = [bottom[0], *((float(i), height(i)) for i in range(1, panels)), bottom[-1]]
    web = [(bottom[i], top[i]) for i in range(1, panels)]
    for i in range(1, panels - 1):
        web.append((top[i], bottom[i + 1]) if (2 * i < panels) == falling else (bottom[i], top[i + 1]))
    return Outline(bottom, top, web)


def _pitch(panels: int) -> Callable[[int], float]:
    return lambda i: 1 - abs(2 * i / panels - 1)


def _parker(panels: int) -> Outline:
    return _posted(panels, lambda i: 0.75 if i in (1, panels - 1) else 1.0, falling=True)


def _warren(panels: int) -> Outline:
    bottom, peaks = _deck(panels), [(i + 0.5, 1.0) for i in range(panels)]
    zigzag = [joint for pair in zip(peaks, bottom[1:], strict=True) for joint in pair][:-1]
    return Outline(bottom, [bottom[0], *peaks, bottom[-1]], list(pairwise(zigzag)))


def _k(panels: int) -> Outline:
    bottom, middle = _deck(panels), panels // 2
    top = [bottom[0], *((float(i), 1.0) for i in range(1, panels)), bottom[-1]]
    web, inner = [(bottom[middle], top[middle])], []
    for i in range(1, panels):
        if i != middle:
            knee, toward = (float(i), 0.5), i + (1 if i < middle else -1)
            inner.append(knee)
            web += [(bottom[i], knee), (knee, top[i]), (knee, top[toward]), (knee, bottom[toward])]
    return Outline(bottom, top, web, inner=inner)


def _fink(panels: int, rafter_panels: int) -> Outline:
    """Three bottom panels. Each inner bottom joint is joined to every joint of the rafter above it."""
    bottom = [(panels * i / 3, 0.0) for i in range(4)]
    count = 2 * rafter_panels
    top = [bottom[0], *((panels * i / count, _pitch(count)(i)) for i in range(1, count)), bottom[-1]]
    web = [(bottom[1], joint) for joint in top[1 : rafter_panels + 1]]
    return Outline(bottom, top, web + [(bottom[2], joint) for joint in top[rafter_panels:-1]])


def _cantilever(panels: int) -> Outline:
    bottom = _deck(panels)
    top = [*((float(i), 1.0) for i in range(panels)), bottom[-1]]
    web = [(bottom[i], top[i]) for i in range(panels)] + [(top[i], bottom[i + 1]) for i in range(panels - 1)]
    return Outline(bottom, top, web, on_wall=True)


# Each family, with the numbers of panels that it can have.
FAMILIES: dict[str, tuple[Callable[[int], Outline], range]] = {
    "pratt": (lambda panels: _posted(panels, lambda _: 1.0, falling=True), range(2, 13)),
    "howe": (lambda panels: _posted(panels, lambda _: 1.0, falling=False), range(2, 13)),
    "warren": (_warren, range(1, 12)),
    "parker": (_parker, range(4, 13)),
    "k": (_k, range(4, 9, 2)),
    "howe-roof": (lambda panels: _posted(panels, _pitch(panels), falling=True), range(2, 13, 2)),
    "pratt-roof": (lambda panels: _posted(panels, _pitch(panels), falling=False), range(2, 13, 2)),
    "fink": (lambda panels: _fink(panels, 2), range(3, 4)),
    "fan": (lambda panels: _fink(panels, 3), range(3, 4)),
    "cantilever": (_cantilever, range(1, 9)),
}
