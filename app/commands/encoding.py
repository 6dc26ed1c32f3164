"""Text for an output that lacks some characters, such as a file that Windows writes in its code page.

The output keeps its encoding, which is what a program that reads it expects, and each missing sign is spelled out.
"""

import re
import unicodedata

_SIGNS = (
    dict.fromkeys("−‐‑‒–—―─", "-")
    | dict.fromkeys("×·⋅∙∗•", "*")
    | dict.fromkeys("÷⁄∕⧸", "/")
    | dict.fromkeys("‘’′", "'")
    | dict.fromkeys("“”″", '"')
    | dict.fromkeys("¯‾\u0304", "_bar")
    | {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "‴": "'''", "‖": "||", "⟨": "<", "⟩": ">"}
    | {"←": "<-", "→": "->", "↔": "<->", "⇒": "=>", "↑": "up", "↓": "down", "↺": "anticlockwise", "↻": "clockwise"}
    | {"°": " deg", "∘": " deg", "µ": "u", "√": "sqrt", "∫": "integral ", "∑": "sum ", "∂": "d", "∞": "infinity"}
    | {"∅": "dia. ", "⊥": " perpendicular ", "λ": "lambda", "\u200b": ""}
)
_SCRIPTS = re.compile("[⁰¹²³⁴-⁹⁺⁻ⁿ]+|[₀-₉]+")
# A Greek letter that stands in a Greek word is no symbol.
_GREEK_WORD = re.compile(r"[\u0386-\u03ce]{4,}")
_MISSING = re.compile(rf"{_SCRIPTS.pattern}|{_GREEK_WORD.pattern}|[^\0-\x7f]")


def _can_encode(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeError:
        return False
    return True


def _spelling(text: str) -> str | None:
    """A sign, a letter, or a run of superscripts or subscripts, in ASCII."""
    if _SCRIPTS.fullmatch(text):
        return ("_" if "₀" <= text[0] <= "₉" else "^") + unicodedata.normalize("NFKC", text).replace("−", "-")
    if _GREEK_WORD.fullmatch(text):
        return None
    if text in _SIGNS:
        return _SIGNS[text]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(text, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    base = "".join(part for part in unicodedata.normalize("NFKD", text) if not unicodedata.combining(part))
    base = "".join(_SIGNS.get(part, part) for part in base)
    return base if base and base.isascii() else None


def spelled_out(text: str, encoding: str) -> tuple[str, bool]:
    """The text in characters that the encoding has, and whether any had to be written as an escape such as \\u5b66."""
    if text.isascii() or _can_encode(text, encoding):
        return text, False
    has_escapes = False

    def replacement(match: re.Match[str]) -> str:
        nonlocal has_escapes
        if _can_encode(match[0], encoding):
            return match[0]
        spelling = _spelling(match[0])
        if spelling is None:
            has_escapes = True
            return match[0].encode("ascii", "backslashreplace").decode()
        # A word must not run into its neighbour: ΣM is "Sigma M".
        is_word = len(spelling) > 1 and spelling.isalpha()
        space_before = is_word and text[match.start() - 1 : match.start()].isalpha()
        following = text[match.end() : match.end() + 1]
        return " " * space_before + spelling + " " * (is_word and following.isascii() and following.isalpha())

    return _MISSING.sub(replacement, text), has_escapes
