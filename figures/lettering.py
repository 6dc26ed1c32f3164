"""How text is set and measured. In text that is being laid out, a leading ⟨N_AB⟩ is a symbol."""

import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from ..notation.printing import GREEK

# A subscript's size, and how far its baseline drops, in ems.
SUBSCRIPT_SIZE, SUBSCRIPT_DROP = 0.76, 0.2

# Advance widths, in thousandths of an em, that Helvetica, Arial and Liberation Sans share.
_WIDTHS = {
    character: width
    for width, characters in {
        191: "'", 222: "ijl′", 260: "|", 278: " \xa0!,./:;I[\\]ft", 333: "()-`r²³¹·", 334: "{}", 355: '"', 389: "*",
        400: "°", 420: "⁻⁰⁴⁵⁶⁷⁸⁹", 469: "^", 500: "Jcksvxyz", 556: "#$0123456789?L_abdeghnopqu", 584: "+<=>~−×",
        611: "FTZ", 667: "&ABEKPSVXY", 722: "CDHNRUw", 778: "GOQ", 833: "Mm", 889: "%", 944: "W", 1015: "@",
    }.items()
    for character in characters
}  # fmt: skip


@dataclass(frozen=True)
class Piece:
    """Part of a label that is set in one style."""

    text: str
    italic: bool = False
    is_subscript: bool = False

    @property
    def ems(self) -> float:
        """The width. A character with no listed width is given a generous one."""
        wide = sum(_WIDTHS.get(c) or (1000 if unicodedata.east_asian_width(c) in "WF" else 800) for c in self.text)
        return wide / 1000 * (SUBSCRIPT_SIZE if self.is_subscript else 1)


def _stem(symbol: str) -> str:
    return symbol.split("_")[0].rstrip("0123456789") or symbol


@lru_cache(maxsize=1024)
def spelled(symbol: str) -> str:
    """theta_S becomes θ_S."""
    stem = _stem(symbol)
    return GREEK.get(stem, stem) + symbol[len(stem) :]


def as_symbol(symbol: str) -> str:
    return f"⟨{spelled(symbol)}⟩"


def split_symbol(text: str) -> tuple[str, str]:
    """The leading symbol, if there is one, and the rest."""
    symbol, closed, rest = text[1:].partition("⟩") if text.startswith("⟨") else ("", "", "")
    return (symbol, rest) if closed else ("", text)


@lru_cache(maxsize=4096)
def pieces(symbol: str, rest: str, italic: bool = False) -> tuple[Piece, ...]:
    """As in a formula, both w_1 and w1 have a subscript, and digits stay upright."""
    stem = _stem(symbol)
    subscript = symbol[len(stem) :].replace("_", "")
    parts = (Piece(stem, True), Piece(subscript, not subscript.isdigit(), True), Piece(rest, italic))
    return tuple(piece for piece in parts if piece.text)


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    return size * sum([piece.ems for piece in pieces(*split_symbol(text))])
