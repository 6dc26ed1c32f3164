"""Markdown, tables and figures as Typst markup, which uses the functions of `pages/paper.typ`."""

import html
import re
import unicodedata
from collections.abc import Iterable, Sequence
from xml.etree.ElementTree import Element, fromstring

from ..figures.scene import Scene
from ..figures.svg import to_svg
from ..notation import prose
from .typst_maths import string, to_typst
from .xml_text import legible

# A cell with this many words may be wrapped. A shorter one, such as a number and its unit, is kept whole.
_WRAPPED_WORDS = 4


def _kept(latex: str, display: bool) -> str:
    return f'<latex display="{display:d}">{html.escape(latex)}</latex>'


def words(text: str) -> str:
    """Text exactly as it is."""
    return f"#{string(text)};" if text else ""


def isolated(text: str) -> str:
    """A name or a title. One that is written from right to left is boxed, so that it cannot reorder its neighbours."""
    directions = [kind for kind in map(unicodedata.bidirectional, text) if kind in ("L", "R", "AL")]
    if set(directions) <= {"L"}:
        return words(text)
    return f"#box(text(dir: {'ltr' if directions[0] == 'L' else 'rtl'}, {string(text)}));"


def array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def _raised(match: re.Match[str]) -> str:
    plain = unicodedata.normalize("NFKC", match[0])
    return f'<tspan baseline-shift="30%" font-size="70%">{plain}</tspan>'


def figure(scene: Scene, zoom: float) -> str:
    # Not every sans font has these superscripts, and one would put its whole label in a wider font.
    start, _, labels = legible(to_svg(scene)).partition("</desc>")
    svg = string(f"{start}</desc>{re.sub('[¹²³]*[⁻⁰⁴-⁹][⁻⁰¹²³⁴-⁹]*', _raised, labels)}")
    left, top, right, bottom = scene.frame
    return f"#drawing({svg}, {right - left:.0f}, {bottom - top:.0f}, {string(scene.description)}, {zoom}pt)\n"


class Setter:
    """Notes the LaTeX that it has `set`, and that which it has `left` as source: the unknown, and the `refused`."""

    def __init__(self, refused: Iterable[str] = ()) -> None:
        self._refused = set(refused)
        self.set: dict[str, None] = {}
        self.left: dict[str, None] = {}

    def maths(self, latex: str, is_large: bool = False) -> str:
        body = None if latex in self._refused else to_typst(latex)
        (self.left if body is None else self.set)[latex] = None
        if body is None:
            return f"#raw({string(' '.join(latex.split()))});"
        return f"$display({body})$" if is_large else f"${body}$"

    def equation(self, latex: str) -> str:
        return f"#equation[{self.maths(latex, is_large=True)}];"

    def inline(self, text: str) -> str:
        return self._inside(self._tree(text, inline=True))

    def blocks(self, text: str) -> str:
        return self._inside(self._tree(text, inline=False))

    def table(self, rows: Sequence[Sequence[str]], has_head: bool = True) -> str:
        """Of cells in Markdown."""
        return self._table([[self._tree(cell, inline=True) for cell in row] for row in rows], has_head)

    @staticmethod
    def _tree(text: str, inline: bool) -> Element:
        return fromstring(f"<div>{legible(prose.to_html(text, inline, _kept))}</div>")

    def _table(self, rows: Sequence[Sequence[Element]], has_head: bool) -> str:
        def cell(element: Element) -> str:
            said = " ".join([element.text or "", *(child.tail or "" for child in element)])
            wraps = len(re.findall(r"[^\W\d]{2,}", said)) >= _WRAPPED_WORDS
            return f"(body: [{self._inside(element)}], wraps: {str(wraps).lower()})"

        count = max(map(len, rows), default=0)
        cells = array(array(map(cell, [*row, *[Element("td")] * (count - len(row))])) for row in rows)
        columns = (
            "".join(text for row in rows[has_head:] if row[i:] for text in row[i].itertext()) for i in range(count)
        )
        numeric = array(str(i) for i, text in enumerate(columns) if i and re.fullmatch(r"[-−+\d.,]+", text))
        return f"#ruled({cells}, head: {str(has_head).lower()}, numeric: {numeric})\n" if count else ""

    def _inside(self, element: Element) -> str:
        def text(own: str | None) -> str:
            return words(re.sub(r"[ \t\n]+", " ", own)) if own and own != "\n" else " " * bool(own)

        return text(element.text) + "".join(self._element(child) + text(child.tail) for child in element)

    def _element(self, element: Element) -> str:
        source = "".join(element.itertext())
        match element.tag:
            case "latex":
                return self.equation(source) if element.get("display") == "1" else self.maths(source)
            case "code":
                return f"#raw({string(source)});"
            case "pre":
                return f"#raw({string(source.rstrip())}, block: true);"
            case "br":
                return "#linebreak();"
            case "hr":
                return "#line(length: 100%, stroke: 0.4pt);"
            case "table":
                return self._table([list(row) for row in element.iter("tr")], has_head=True)
            case "ul" | "ol":
                items = ", ".join(f"[{self._inside(item)}]" for item in element)
                start = f"start: {int(element.get('start', '1'))}, "
                return f"#list({items});" if element.tag == "ul" else f"#enum({start}{items});"
            case "a" if (address := element.get("href", "")) and address != source:
                # Nobody can follow a link on paper.
                return self._inside(element) + words(f" ({address})")
            case "p":
                return f"\n\n{self._inside(element)}\n\n"
        function = {"em": "emph", "strong": "strong", "blockquote": "quote(block: true)"}.get(element.tag)
        function = "subheading" if re.fullmatch(r"h\d", element.tag) else function
        return f"#{function}[{self._inside(element)}];" if function else self._inside(element)
