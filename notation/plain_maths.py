"""LaTeX, and Markdown that holds it, as text for a terminal: x², θ_A, (a + b)/2, and matrices in rows."""

import html
import re
import unicodedata
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from .numbers import SUPERSCRIPTS
from .prose import mathml_tree, to_html

_SPACED = set("=+−×≈<>≤≥→⇒±≠")
_OPENING = ("", "(", "[", "⟨", "{", "|")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _grouped(text: str, is_divisor: bool = False) -> str:
    """In brackets, unless nothing in it could bind less tightly than a slash."""
    depth = 0
    for index, character in enumerate(text):
        depth += (character in "([⟨") - (character in ")]⟩")
        if not depth and (character in "+/" or (character == "−" and index) or (is_divisor and character in " ×−")):
            return f"({text})"
    return text


def _beside(blocks: Iterable[str]) -> str:
    """Texts side by side, each centred on the middle line."""
    columns = [block.split("\n") for block in blocks]
    height = max(map(len, columns), default=1)
    for lines in columns:
        width, spare = max(map(len, lines)), height - len(lines)
        lines[:] = [line.ljust(width) for line in [""] * (spare // 2) + lines + [""] * (spare - spare // 2)]
    return "\n".join("".join(parts) for parts in zip(*columns, strict=True))


def _row(elements: Iterable[Element]) -> str:
    parts: list[str] = []
    for element in elements:
        text, last = _text(element), next((part for part in reversed(parts) if part.strip()), "")
        if text in _SPACED and not (text == "−" and (last in _OPENING or last.strip() in _SPACED)):
            text = f" {text} "
        elif "\n" in text and last in ("[", "(", "{", "|"):
            parts[-1] = "\n".join([f"{last} "] * (text.count("\n") + 1))
        elif text in ("]", ")", "}", "|") and "\n" in last:
            text = "\n".join([f" {text}"] * (last.count("\n") + 1))
        elif (text[:1].isalnum() or text[:1] == "(") and re.search(r"_\S+$|/\S+$|∫\S*$", "".join(parts[-1:])):
            text = f" {text}"
        if text.strip() or not (parts and parts[-1].endswith(" ")):
            parts.append(text)
    return _beside(parts)


def _table(element: Element) -> str:
    rows = [[_row(cell).strip() for cell in row] for row in element]
    widths = [max(len(row[i]) for row in rows if i < len(row)) for i in range(max(map(len, rows), default=0))]
    return "\n".join("  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=False)) for row in rows)


def _script(text: str, is_raised: bool) -> str:
    text = text.replace(" ", "")
    if is_raised:
        if re.fullmatch(r"[′″‴°∘*]+", text):
            return text.replace("∘", "°")
        return (
            text.replace("−", "-").translate(SUPERSCRIPTS)
            if re.fullmatch(r"−?\d+", text)
            else f"^{_grouped(text, True)}"
        )
    return text.translate(_SUBSCRIPTS) if text.isdecimal() else f"_{text}"


def _text(element: Element) -> str:
    parts = [] if element.tag in ("mtable", "mrow", "math", "mstyle") else [_text(child).strip() for child in element]
    match element.tag, parts:
        case "mfrac", [above, below]:
            return f"{_grouped(above)}/{_grouped(below, is_divisor=True)}"
        case "msub" | "munder", [base, script]:
            return base + _script(script, False)
        case "msup" | "mover", [base, script]:
            return base + ("̄" if script in "¯―‾" else _script(script, True))
        case "msubsup" | "munderover", ["∫" | "∑" as sign, low, high]:
            return f"{sign}[{low} to {high}] "
        case "msubsup" | "munderover", [base, low, high]:
            return (
                base + _script(high, True) + _script(low, False)
                if "′" in high
                else base + _script(low, False) + _script(high, True)
            )
        case "msqrt", _:
            return f"√({_row(element)})"
        case "mtable", _:
            return _table(element)
        case "mspace", _:
            return " "
    # Italic and bold letters are characters of their own, which few terminals have.
    own = (
        unicodedata.normalize("NFKC", c) if c > "\uffff" or c in "ℎ\xa0" else c
        for c in html.unescape(element.text or "")
    )
    return "".join(own) + _row(element)


def maths_text(latex: str) -> str:
    lines = _text(mathml_tree(latex)).split("\n")
    return "\n".join(line.rstrip() for line in lines) if lines[1:] else lines[0].strip()


def wrapped_maths(text: str, width: int) -> str:
    """A long line is broken only before a sign that no bracket holds."""
    if "\n" in text:
        return text
    terms, depth = [""], 0
    for word in text.split(" "):
        if not depth and word in ("+", "−", "=", "≈"):
            terms.append("")
        terms[-1] += f" {word}"
        depth += sum(map(word.count, "([⟨")) - sum(map(word.count, ")]⟩"))
    lines = [terms[0][1:]]
    for term in terms[1:]:
        if len(lines[-1] + term) > width:
            lines.append("   ")
        lines[-1] += term
    return "\n".join(lines)


def _inline(latex: str, _display: bool) -> str:
    return html.escape(maths_text(latex))


def prose_text(markdown: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", to_html(markdown, True, _inline)))
