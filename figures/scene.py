"""A figure as plain data: lines, discs and measured labels."""

from dataclasses import dataclass

from .lettering import Piece, pieces
from .lettering import text_width as text_width

XY = tuple[float, float]
Box = tuple[float, float, float, float]

FONT_SIZE = 15.0
FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif"
# The baseline lies this many ems under the middle of a label's box.
BASELINE = 0.35
# Half the height of that box, in ems.
HALF_HEIGHT = 0.58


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
    """Text that is `flush_left` starts at the left edge of its box, however wide the reader's font makes it.

    `symbol` is the start of the text, if that is to be set as mathematics: in italics, with a real subscript.
    """

    text: str
    centre: XY
    size: float = FONT_SIZE
    italic: bool = False
    flush_left: bool = False
    symbol: str = ""

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return pieces(self.symbol, self.text[len(self.symbol) :], self.italic)

    @property
    def width(self) -> float:
        return text_width(f"⟨{self.symbol}⟩{self.text[len(self.symbol) :]}" if self.symbol else self.text, self.size)

    @property
    def baseline(self) -> float:
        """Text with a subscript rides higher, so that it stays inside the same box."""
        raised = self.symbol and any(piece.is_subscript for piece in self.pieces)
        return self.centre[1] + (BASELINE - (0.13 if raised else 0)) * self.size

    @property
    def box(self) -> Box:
        (x, y), half_width, half_height = self.centre, self.width / 2, HALF_HEIGHT * self.size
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
DASHED = Pen(1.7, dash=(7, 3.5))
SOLID = Pen(0.5, fill="#000")
WHITE = Pen(1.3, fill="#fff")
GREY = Pen(1.2, fill="#e4e4e4")
TINT = Pen(0, "none", "#e2e2e2")
HATCH = Pen(0.8)
AT_REST = Pen(1.0, "#777", dash=(5, 4))
