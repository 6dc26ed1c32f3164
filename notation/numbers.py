"""Numbers and lists as they are printed."""

import math
from collections.abc import Iterable, Sequence

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

_HALF_UP = 1 + 1e-12
_FIGURES = [f".{figures}g" for figures in range(18)]


def rounded(value: float, figures: int = 12) -> float:
    """Round to significant figures, with a half going up as it does by hand. The default removes binary noise only."""
    return float(format(value * _HALF_UP if figures < 9 else value, _FIGURES[figures])) + 0.0


def plain(value: float, figures: int = 4) -> str:
    """A number as it would be typed: ASCII, with an exponent only when it is very large or small."""
    text = format(value * _HALF_UP if figures < 9 else value, _FIGURES[figures])
    if value and "e" not in text and figures < 16 and -9e6 < value < 9e6:
        return text
    value = float(text) + 0.0
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    if 1e-4 <= abs(value) < 1e7:
        return repr(value).removesuffix(".0")
    mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
    return f"{plain(float(mantissa), figures)}e{int(exponent)}"


def pretty(value: float, figures: int = 4, decimal_mark: str = ".") -> str:
    """A number as a book prints it."""
    mantissa, _, exponent = plain(value, figures).partition("e")
    text = mantissa.replace("-", "−").replace(".", decimal_mark)
    return f"{text} × 10{exponent.translate(SUPERSCRIPTS)}" if exponent else text


def given_figures(value: float) -> int:
    """How many figures a given value is printed to: all of them, or five when it does not end."""
    return 7 if math.isclose(rounded(value, 7), value, rel_tol=1e-11) else 5


def nice(value: float) -> float:
    """The nearest of 1, 2 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(value))
    return rounded(min((1, 2, 5, 10), key=lambda step: abs(math.log(step * decade / value))) * decade)


def listed(words: Iterable[str], last: str = "and") -> str:
    """'A', 'A and B', 'A, B and C'."""
    items = list(words)
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def some_of(names: Sequence[str]) -> str:
    """A list for a sentence, cut short if it has over eight names."""
    return listed(names if len(names) <= 8 else [*names[:5], f"{len(names) - 5} others"])


def counted(number: int, noun: str) -> str:
    """'1 student', '2 students'."""
    return f"{number} {noun}{'' if number == 1 else 's'}"
