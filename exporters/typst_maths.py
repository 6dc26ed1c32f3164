"""LaTeX as Typst's mathematics, by way of the MathML that the HTML pages show, so that both read it alike.

Every character is written as an escape or inside a string, so nothing that an author types can become Typst code.
"""

import html
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element

from ..notation import prose
from ..notation.errors import KingpostError

_VARIANTS = {
    "normal": "upright({})",
    "italic": "italic({})",
    "bold": "bold(upright({}))",
    "bold-italic": "bold(italic({}))",
    "sans-serif": "sans(upright({}))",
    "monospace": "mono(upright({}))",
    "script": "cal({})",
    "fraktur": "frak({})",
    "double-struck": "bb({})",
}
_ACCENTS = {"¯": "macron", "^": "hat", "~": "tilde", "˙": "dot", "¨": "dot.double", "´": "acute", "`": "grave"}
_ACCENTS |= {"˘": "breve", "ˇ": "caron", "˚": "circle", "→": "arrow", "←": "arrow.l", "↔": "arrow.l.r"}
_SPANS = {"―": "line", "⏞": "brace", "⏟": "brace", "⎴": "bracket", "⎵": "bracket", "⏜": "paren", "⏝": "paren"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖"}
_EMS = {"em": 1.0, "mu": 1 / 18, "ex": 0.45, "pt": 0.1, "px": 0.1, "mm": 0.28, "cm": 2.8, "in": 7.2}
_NAMED_SPACES = {"verythin": 2, "thin": 3, "medium": 4, "thick": 5}
# A piece with more characters than this may be wider than the page, and is measured.
_SURELY_FITS = 40
_NOT = "⧸"


class _Unknown(Exception):
    """Something that Typst is not told how to set."""


def string(text: str) -> str:
    """A Typst string."""
    escaped = re.sub(r'[\\"\x00-\x1f\x7f]', lambda match: f"\\u{{{ord(match[0]):x}}}", text)
    return '"' + re.sub("[\ud800-\udfff]", "\ufffd", escaped) + '"'


def _text(element: Element) -> str:
    return html.unescape(element.text or "")


def _symbol(character: str) -> str:
    return character if character.isascii() and character.isalnum() else f"\\u{{{ord(character):x}}}"


def _token(element: Element) -> str:
    text = _text(element)
    if element.tag == "mtext":
        if "\\" in text or text.count("$") > 1:
            raise _Unknown
        body = f"#text({string(text.replace(chr(0xA0), ' '))})" if text.strip() else "#h(0.3em)"
        return f"bold({body})" if "bold" in element.get("mathvariant", "") else body
    if len(text) > 1 and text.startswith("\\"):
        raise _Unknown
    if len(text) > 1 and text[0].isalpha():
        return f"op({string(text)}, limits: #{str(element.tag == 'mo' and text[:3] in ('lim', 'max', 'min')).lower()})"
    body = text if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text) else " ".join(map(_symbol, text))
    if size := element.get("minsize"):
        return f"stretch({body}, size: #{_ems(size):.3f}em)" if body else ""
    if len(text) == 1 and unicodedata.name(text, "").startswith("GREEK CAPITAL"):
        return _VARIANTS.get(element.get("mathvariant", "normal"), "{}").format(body)
    # Left to itself, Typst spaces a bar as a relation and a solidus as an operator.
    body = f'class("normal", {body})' if text in ("|", "/") and not element.get("fence") else body
    return _VARIANTS.get(element.get("mathvariant", ""), "{}").format(body) if body else ""


def _ems(length: str) -> float:
    if named := re.fullmatch(r"(negative)?(\w+)mathspace", length):
        return _NAMED_SPACES.get(named[2], 3) / (-18 if named[1] else 18)
    found = re.fullmatch(r"([-+]?\d*\.?\d+) *([a-z]{2})", length)
    return float(found[1]) * _EMS.get(found[2], 1.0) if found else 0.0


def _is_fence(element: Element, form: str) -> bool:
    return element.tag == "mo" and element.get("fence") == "true" and element.get("form") == form


def _row(children: Sequence[Element], is_outermost: bool = False) -> str:
    pieces, index = [], 0
    while index < len(children):
        # The converter sets the brackets of a matrix or a binomial beside it, with nothing to say that they stretch.
        three = children[index : index + 3]
        is_tall = len(three) == 3 and (three[1].tag == "mtable" or three[1].get("linethickness") == "0")
        if is_tall and three[0].tag == three[2].tag == "mo" and _CLOSERS.get(_text(three[0])) == _text(three[2]):
            piece = f"lr({_symbol(_text(three[0]))} {_set(three[1])} {_symbol(_text(three[2]))})"
            pieces.append(_fitted(piece, three[1]) if is_outermost else piece)
            index += 3
            continue
        if len(three) > 1 and "".join(map(_text, three[0].iter())) == _NOT:
            pieces.append(f'class("relation", cancel({_argument(three[1])}, angle: #20deg))')
            index += 2
            continue
        pieces.append(_outermost(children[index]) if is_outermost else _set(children[index]))
        index += 1
    body = " ".join(filter(None, pieces))
    return f"lr({body})" if children and _is_fence(children[0], "prefix") and body else body


def _fitted(piece: str, element: Element) -> str:
    length = sum(len(_text(leaf)) for leaf in element.iter())
    return f"#fit($display({piece})$)" if length > _SURELY_FITS or element.tag == "mtable" else piece


def _outermost(element: Element) -> str:
    """A line may break between these pieces, but not inside one, so a long one is shrunk if it must be."""
    if element.tag == "mrow" and len(element) > 1 and element.find("mtable") is None:
        return _row(list(element), is_outermost=True)
    if element.tag == "mstyle" and element.get("displaystyle") == "true":
        return f"display({_row(list(element), is_outermost=True) or 'zws'})"
    return _fitted(_set(element), element)


def _argument(element: Element) -> str:
    return _set(element) or "zws"


def _table(element: Element) -> str:
    rows = [list(row) for row in element]
    sides = [cell.get("columnalign", "center") for cell in max(rows, key=len, default=[])]
    if sides[:2] == ["right", "left"] and not element.get("columnlines"):
        lines = (" & ".join(f"display({_row(list(cell)) or 'zws'})" for cell in row) for row in rows)
        return f"mat(delim: #none, row-gap: #0.7em, {'; '.join(lines)})"

    def ruled(lines: str) -> str:
        return "".join(f"{i}, " for i, line in enumerate(element.get(lines, "").split(), 1) if line != "none")

    side = sides[0] if len(set(sides)) == 1 and sides[0] in ("left", "right") else "center"
    cells = "; ".join(", ".join(_row(list(cell)) or "zws" for cell in row) for row in rows) or "zws"
    rules = f"augment: #(vline: ({ruled('columnlines')}), hline: ({ruled('rowlines')}))"
    return f"mat(delim: #none, align: #{side}, column-gap: #1em, row-gap: #0.45em, {rules}, {cells})"


def _scripts(element: Element) -> str:
    base, *scripts = element
    is_stacked, first = element.tag.startswith(("mover", "munder")), _text(scripts[0])
    side = "under" if element.tag.startswith(("munder", "msub")) else "over"
    if is_stacked and len(scripts) == 1 and scripts[0].tag == "mo":
        if first in _SPANS or (first == "¯" and len(base) > 1):
            return f"{side}{_SPANS.get(first, 'line')}({_argument(base)})"
        if first in _ACCENTS and side == "over":
            return f"accent({_argument(base)}, {_ACCENTS[first]})"
    if element.tag == "msup" and set(first) == {"′"}:
        return f"attach({_argument(base)}, tr: primes(#{len(first)}))"
    places = ("b", "t") if len(scripts) == 2 else ("b",) if side == "under" else ("t",)
    attached = ", ".join(f"{place}: {_argument(own)}" for place, own in zip(places, scripts, strict=True))
    return f"attach({f'limits({_argument(base)})' if is_stacked else _argument(base)}, {attached})"


def _set(element: Element) -> str:
    children = list(element)
    match element.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return _token(element)
        case "mrow" if len(children) == 1 and _text(children[0]) == ",":
            # The decimal comma, written {,}.
            return 'class("normal", \\,)'
        case "mrow" | "mpadded":
            return _row(children)
        case "mstyle":
            style = {"true": "display({})", "false": "inline({})"}.get(element.get("displaystyle", ""), "{}")
            return style.format(_row(children) or "zws")
        case "mspace":
            return "#linebreak()" if element.get("linebreak") else f"#h({_ems(element.get('width', '')):.3f}em)"
        case "mfrac" if element.get("linethickness") == "0":
            return f"mat(delim: #none, {'; '.join(map(_argument, children))})"
        case "mfrac":
            return f"frac({', '.join(map(_argument, children))})"
        case "msqrt":
            return f"sqrt({_row(children) or 'zws'})"
        case "mroot":
            return f"root({', '.join(map(_argument, reversed(children)))})"
        case "msub" | "msup" | "msubsup" | "munder" | "mover" | "munderover" if len(children) > 1:
            return _scripts(element)
        case "mtable":
            return _table(element)
        case "menclose" if "strike" in element.get("notation", ""):
            return f"cancel({_row(children) or 'zws'})"
        case "menclose":
            return f"#framed($display({_row(children) or 'zws'})$)"
        case "mphantom":
            return f"#hide(${_row(children) or 'zws'}$)"
    raise _Unknown


@lru_cache(maxsize=4096)
def to_typst(latex: str) -> str | None:
    """What goes between Typst's dollar signs, or None if the LaTeX holds something unknown."""
    try:
        return _row(list(prose.mathml_tree(latex)[0]), is_outermost=True) or "zws"
    except (_Unknown, KingpostError, ValueError):
        return None
