"""One spelling for the many ways in which an answer is typed or pasted, or the reason why it has no one meaning."""

import re
import unicodedata

from .errors import Unreadable
from .units import FROM_SUPERSCRIPTS

MAX_LENGTH = 300

_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒", "-") | dict.fromkeys("×·⋅•∗∙", "*") | dict.fromkeys("÷⁄∕", "/"))
_SIGNS |= str.maketrans("[]{}º˚’‘′”“″", "()()°°'''\"\"\"") | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
# Working may follow the label, as in M = wL^2/8 = 45, but a second answer may not.
_LABEL = re.compile(r"^[^\W\d][\w ,.()']{0,20}[=≈]\s*(?:(?:(?!, |;| or | and )[^=≈])+[=≈]\s*)*|^[=≈~]\s*")
_FEET_AND_INCHES = re.compile(r"([+-]?) ?(\d+) ?(?:'|ft|feet|foot)[ -]*(\d+(?:\.\d+)?) ?(?:\"|''|in|inch|inches)")
_AS_TEXT = "Type it again with an apostrophe in front, which keeps it as text."
# What a spreadsheet makes of -wL/2, and of 3/4 or 3-4.
_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|#+)|Err:\d+")
_DATE = re.compile(
    r"(?:\d\d?([-/.])\d\d?\1(?:20[2-9]\d)|20[2-9]\d([-/])\d\d?\2\d\d?)(?:[ T]\d\d?:[\d:]+)?"
    r"|\d\d?[- ](?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:[- ]\d+)?"
)
# Accountants, and spreadsheets set for them, write a negative number as (46) or 46-.
_BRACKETED = re.compile(r"\( ?(\d[\d.,]*) ?\)")
_MINUS_AFTER = re.compile(r"(\d[\d.,]*) ?(?:-( [A-Za-z][\w*/^]*)|([A-Za-z][\w*/^]*)? ?-)")
_PERCENTAGE = re.compile(r"[+-]? ?\d[\d.,]* ?(?:%|per ?cent)")


def _without_latex(text: str) -> str:
    text = re.sub(r"\\(?:text|mathrm|mathit)\s*\{([^{}]*)\}", r"\1", text)
    text = re.sub(r"\\(?:left|right)\b|\\[,;! ]|\$", " ", text.replace("{,}", ","))
    text = re.sub(r"\^\{?\\circ\}?", "°", re.sub(r"\\(?:cdot|times)", "*", text))
    group, count = r"\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}", 1
    while count:
        text, count = re.subn(rf"\\[dt]?frac{group}{group}", r"((\1)/(\2))", text)
    return re.sub(r"\\(?=[A-Za-z])", "", text)


def _fraction(match: re.Match[str]) -> str:
    """2½ is a sum, and ½wL a product."""
    return f"({match[1]}+{match[2]})" if match[1] else f"({match[2]})"


def normalise(text: str) -> str:
    """One spelling for signs, powers and spaces, without a leading 'M =' or a closing full stop."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"It is longer than {MAX_LENGTH} characters.")
    text = re.sub(r"_\{(\w+)\}", r"_\1", text)
    if "\\" in text or "$" in text:
        text = _without_latex(text)
    if not text.isascii():
        text = re.sub(r"(?:(?<![\w.,^])(\d+) ?)?([¼-¾⅐-⅞])", _fraction, text)
        text = re.sub("⁺?([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda match: "^" + match[1].translate(FROM_SUPERSCRIPTS), text)
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS))
    text = " ".join(text.translate(_SIGNS).replace("**", "^").split())
    # A leading apostrophe is how a spreadsheet marks text.
    text = re.sub(r"""^(["'`])(.*)\1$|^'""", r"\2", text)
    text = re.sub(r"(?<![.,;]) ?[.,;]$", "", _LABEL.sub("", text))
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise Unreadable(f"A spreadsheet took it for one of its own formulas. {_AS_TEXT}")
    if _DATE.fullmatch(text):
        raise Unreadable(f"It is a date, which a spreadsheet may have made of a fraction. {_AS_TEXT}")
    if re.match(r"\+ ?/? ?-|±", text):
        raise Unreadable("It has two signs; give one.")
    return re.sub(r"(sin|cos|tan) ?\^ ?(?:-1|\(-1\))(?!\d)", r"arc\1", text)


def _require_one_meaning(text: str) -> None:
    if match := _BRACKETED.fullmatch(text):
        raise Unreadable(f"Brackets may or may not mean a negative number. Type {match[1]} or -{match[1]}.")
    if match := _MINUS_AFTER.fullmatch(text):
        number = f"{match[1]} {(match[2] or match[3] or '').strip()}".strip()
        raise Unreadable(f"A minus sign goes before the number. Type -{number} if it is negative.")
    if _PERCENTAGE.fullmatch(text):
        raise Unreadable("Type the number with no % sign: 10 if a percentage is asked for, and otherwise 0.1 for 10%.")


def as_arithmetic(text: str) -> str:
    """Respell the forms that only a number takes: 1 1/2, 5' 6", 1.2 E-3, 1.2x10-3 and (12 kN)."""
    _require_one_meaning(text)
    text = re.sub(r"^\(([^()]*[A-Za-z][^()]*)\)$", r"\1", text)
    if length := _FEET_AND_INCHES.fullmatch(text):
        return f"{length[1]}({length[2]}+{length[3]}/12) ft"
    text = re.sub(r"(?<=[\d)]) ?'$", " ft", re.sub(r"(?<=[\d)]) ?(?:\"|'')$", " in", text))
    text = re.sub(r"^([+-]? ?)(\d+) (\d{1,2}/\d{1,2})(?![\d.,])", r"\1(\2+\3)", text)
    text = re.sub(r"(?<=\d) ?[eE] ?([+-]?) ?(?=\d)", r"e\1", text)
    # Pasting flattens a raised exponent. Spaces round the minus sign would make it a subtraction.
    text = re.sub(r"^([+-]? ?\d[.,]\d+ ?[xX*]|[+-]? ?[\d.,]+ ?[xX]) ?10-(\d\d?)(?![\d.,])", r"\1 10^-\2", text)
    return "0" if text.lower() == "zero" else re.sub(r"(?<=\d) 10\^", "*10^", text)
