"""A solution's equations for MathJax 3, which never wraps one. Each is set as a run of pieces that fit a phone."""

import re
from collections.abc import Iterator

from ..notation import prose

# About 280 pixels, in characters. A quiz's feedback has 300 on a screen of 390.
_MOST_WIDTH = 31
_TOKEN = re.compile(r"\\left\\?.|\\right\\?.|\\[A-Za-z]+|\\.|.", re.DOTALL)
_OPERATORS = ("+", "-", "=", r"\times")
_NO_WIDTH = (" ", "^", "_", r"\,", r"\mathit", r"\mathrm", r"\text", r"\operatorname")


def _opens(token: str) -> bool:
    return token == "{" or bool(re.fullmatch(r"\\left\\?\W", token))


def _closes(token: str) -> bool:
    return token == "}" or bool(re.fullmatch(r"\\right\\?\W", token))


def _atoms(latex: str) -> list[str]:
    """The outermost tokens and bracketed groups. A fraction with its two groups is one."""
    atoms, depth, wanted = list[str](), 0, 0
    for token in _TOKEN.findall(latex):
        if depth or wanted:
            atoms[-1] += token
        else:
            atoms.append(token)
            wanted = 2 if token == r"\frac" else 0
        depth += _opens(token) - _closes(token)
        if wanted and not depth and token == "}":
            wanted -= 1
    return atoms


def _fraction(atom: str) -> tuple[str, str] | None:
    groups = _atoms(atom.removeprefix(r"\frac")) if atom.startswith(r"\frac{") else []
    return (groups[0][1:-1], groups[1][1:-1]) if len(groups) == 2 else None


def _inside(atom: str) -> str | None:
    """What a group holds."""
    tokens = _TOKEN.findall(atom)
    return "".join(tokens[1:-1]) if _opens(tokens[0]) and _closes(tokens[-1]) else None


def _width(latex: str) -> float:
    """An estimate, in digits."""
    width = 0.0
    for atom in _atoms(latex):
        if fraction := _fraction(atom):
            width += max(map(_width, fraction)) + 1
        elif (inside := _inside(atom)) is not None:
            width += _width(inside) + (0 if atom.startswith("{") else 2)
        elif atom not in _NO_WIDTH:
            width += 2.3 if atom in _OPERATORS else 0.6 if atom == "." else 1.5 if atom[-1].isalpha() else 1
    return width


def _opened(atoms: list[str]) -> Iterator[str]:
    """The atoms, with each wide bracket opened so that it may be cut, and each wide fraction written as a product."""
    starts_term = True
    for atom, following in zip(atoms, [*atoms[1:], ""], strict=False):
        # Elsewhere a fraction may be a function's argument, which a product could not be.
        fraction = _fraction(atom) if starts_term else None
        starts_term = starts_term if atom == " " else atom in _OPERATORS
        if following in ("^", "_") or _width(atom) <= _MOST_WIDTH - 6:
            yield atom
        elif fraction and _width(fraction[0]) > _width(fraction[1]) + 6:
            yield from _opened([rf"\frac{{1}}{{{fraction[1]}}}", rf"\left({fraction[0]}\right)"])
        elif atom.startswith(r"\left(") and atom.endswith(r"\right)"):
            left, right = (r"\biggl(", r"\biggr)") if r"\frac" in atom else (r"\bigl(", r"\bigr)")
            yield from (left, *_opened(_atoms(_inside(atom) or "")), right)
        else:
            yield atom


def _narrowed(piece: str) -> list[str]:
    """A piece that is too wide, cut before each sign between terms and each bracket that starts a factor."""
    if _width(piece) <= _MOST_WIDTH or r"\begin" in piece:
        return [piece]
    pieces = [""]
    for atom in _opened(_atoms(piece)):
        is_sign = atom in ("+", "-", "=") and pieces[-1].endswith(" ")
        is_factor = atom.startswith((r"\left(", r"\bigl(", r"\biggl(")) and pieces[-1].endswith(
            (r"\right)", r"\,", "}")
        )
        if (is_sign or is_factor) and _width(pieces[-1]) > 6:
            pieces.append(" " if is_sign else "")
        pieces[-1] += atom
    return pieces


def _piece_html(piece: str) -> str:
    """An empty group keeps a leading sign spaced as one between terms. A margin keeps stacked fractions apart."""
    markup = prose.mathjax(rf"\displaystyle {'{}' if piece.startswith(' ') else ''}{piece}")
    return f'<span style="display:inline-block;margin:3px 0">{markup}</span>' if r"\frac" in piece else markup


def wrapping_equation(latex: str) -> str:
    """As HTML."""
    pieces = (piece for outer in prose.equation_pieces(latex) for piece in _narrowed(outer))
    return "\N{ZERO WIDTH SPACE}".join(map(_piece_html, pieces))
