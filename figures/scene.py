"""A figure as plain data: lines, discs and measured labels."""

import unicodedata
from dataclasses import dataclass
from functools import lru_cache

XY = tuple[float, float]
Box = tuple[float, float, float, float]

FONT_SIZE = 15.0
FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif"
# The baseline lies this many ems under the middle of a label's box.
BASELINE = 0.35
# Half the height of that box, in ems.
HALF_HEIGHT = 0.58

# Advance widths, in thousandths of an em, that Helvetica, Arial and Liberation Sans share.
_WIDTHS = {
    character: width
    for width, characters in {
        191: "'", 222: "ijl", 260: "|", 278: " \xa0!,./:;I[\\]ft", 333: "()-`r²³¹·", 334: "{}", 355: '"', 389: "*",
        400: "°", 420: "⁻⁰⁴⁵⁶⁷⁸⁹", 469: "^", 500: "Jcksvxyz", 556: "#$0123456789?L_abdeghnopqu", 584: "+<=>~−×",
        611: "FTZ", 667: "&ABEKPSVXY", 722: "CDHNRUw", 778: "GOQ", 833: "Mm", 889: "%", 944: "W", 1015: "@",
    }.items()
    for character in characters
}  # fmt: skip


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    """A character with no listed width is given a generous one."""
    wide = sum(_WIDTHS.get(c) or (1000 if unicodedata.east_asian_width(c) in "WF" else 800) for c in text)
    return wide * size / 1000


@dataclass(frozen=True)
class Pen:
    width: float = 1.0
    stroke: str = "#000"
    fill: str = "none"
    dash: tuple[float, ...] = ()


@dataclass(frozen=True)
class Lines:
    """One or more polylines. With a filled pen they are closed."""

    paths: tuple[tuple[XY, ...], ...]
    pen: Pen


@dataclass(frozen=True)
class Disc:
    centre: XY
    radius: float
    pen: Pen


@dataclass(frozen=True)
class Label:
    """Text that is `flush_left` starts at the left edge of its box, however wide the reader's font makes it."""

    text: str
    centre: XY
    size: float = FONT_SIZE
    italic: bool = False
    flush_left: bool = False

    @property
    def box(self) -> Box:
        (x, y), half_width, half_height = self.centre, text_width(self.text, self.size) / 2, HALF_HEIGHT * self.size
        return x - half_width, y - half_height, x + half_width, y + half_height


@dataclass(frozen=True)
class Scene:
    """`frame` is (left, top, right, bottom). The description says in words all that the drawing does."""

    title: str
    description: str
    frame: Box
    shapes: tuple[Lines | Disc, ...]
    labels: tuple[Label, ...]


HAIR = Pen(0.7, "#444")
THIN = Pen(1.0)
MEDIUM = Pen(1.4)
BOLD = Pen(2.2)
DOTTED = Pen(0.8, "#444", dash=(3, 3))
SOLID = Pen(0.5, fill="#000")
WHITE = Pen(1.3, fill="#fff")
GREY = Pen(1.2, fill="#e4e4e4")
