"""The sentences that every question and every mark share. They are Markdown."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..notation.numbers import counted, listed, pretty


def percent(share: float, decimal_mark: str) -> str:
    return pretty(100 * share, 3, decimal_mark) + "%"


def accuracy(shares: Iterable[float], decimal_mark: str) -> str:
    closest = min(shares)
    figures = "four" if closest >= 0.005 else "five"
    within = percent(closest, decimal_mark)
    return f"Numbers are marked right within {within}; keep {figures} significant figures in your working."


UNITS = "A number typed alone is read in the unit beside its box."
FORMULAS = "Type formulas like `3x^2/2 - 4x`, with any decimals to four significant figures."

SIZE_ONLY = "Give its size, as a positive number."
WHOLE = "Give an integer."
ONE_OPTION = "Choose one."
NOTHING = "none"
SEVERAL_OPTIONS = f"List all that apply, or write `{NOTHING}`."

AXIAL = {1: "Tension is positive", -1: "Compression is positive"}
BAR_FORCE = "; or give the size with (T) or (C)."
SHEAR = {1: "clockwise", -1: "anticlockwise"}
TURN = {1: "Anticlockwise is positive.", -1: "Clockwise is positive."}
VERTICAL = {1: "Upward is positive.", -1: "Downward is positive."}
HORIZONTAL = "To the right is positive."
BENDING = {1: "Sagging (tension on the underside) is positive.", -1: "Hogging (tension on the top) is positive."}


def along_axis(axis: str, sign: int) -> str:
    return f"The {'+' if sign > 0 else '−'}{axis} direction is positive."


def shear(sign: int, is_level: bool) -> str:
    how = f" ({'up' if sign > 0 else 'down'} on its left face)" if is_level else ""
    return f"Shear is positive when it turns a short piece of the member {SHEAR[sign]}{how}."


def tension_on_face(is_right: bool) -> str:
    return f"Tension on the {'right' if is_right else 'left'}-hand face is positive."


def tension_when_walking(sign: int, routes: Iterable[str]) -> str:
    hand = "right" if sign > 0 else "left"
    return f"Tension on the {hand}-hand side is positive, walking {listed(routes)}."


def formula_in(symbols: Iterable[str], unit: str, lengths: str) -> str:
    units = [*([f"the result in {unit}"] if unit else []), *([lengths] if lengths else [])]
    return (
        f"Give a formula in {listed(f'${symbol}$' for symbol in symbols)}{', with ' + listed(units) if units else ''}."
    )


CORRECT = "Correct."
BLANK = "No answer was given."
WRONG = "This is not right."
WRONG_NUMBER = "This is not right. Draw the free body again, and check each force, lever arm and sign."
CLOSE = "This is close, but outside the tolerance. Keep more figures in your working."
NOT_WHOLE = "This needs a whole number."
WRONG_FORMULA = "This is not right. Check each term, and try your formula at a place where you know the value."
MIXED_SENSE = "Its minus sign and its (T) or (C) disagree."


def unreadable(why: str) -> str:
    return f"This could not be read. {why}"


def wrong_dimension(typed: str, needed: str, unit: str) -> str:
    return f"Your answer is {typed}, but this part asks for {needed}{f', in {unit}' if unit else ''}."


def sign_slip(note: str) -> str:
    return f"The size is right, but the sign is not. {note or 'Check which direction is positive.'}"


TENSION_FOR_COMPRESSION = (
    "The size is right, but you have swapped tension and compression. "
    "Draw the force pulling away from the cut: a negative result then means compression."
)


@lru_cache(maxsize=256)
def unit_slip(factor: float, unit: str) -> str:
    size = f"{max(factor, 1 / factor):,.0f} times too {'large' if factor > 1 else 'small'}".replace(",", " ")
    return f"This is {size}, which looks like a slip in units. Convert to {unit}, or type your unit after the number."


def selection(missing: int, extra: int) -> str:
    faults = [f"{counted(extra, 'choice')} should not be there"] if extra else []
    faults += ["something is missing"] if missing else []
    return f"This is not quite right: {listed(faults)}."


def not_an_option(text: str, options: Iterable[str]) -> str:
    return f"'{text}' is not one of {listed(options, 'or')}."


def answer_in(unit: str) -> str:
    """Plain text, and none for a pure number."""
    return f"Answer in {({'°': 'degrees', 'in': 'inches'}).get(unit, unit)}." if unit else ""


def table_form(count: int) -> str:
    return f"As text, give the {count} values row by row, with | or ; between them."


def table_count(found: int, count: int) -> str:
    return f"It has {counted(found, 'value')}, but the table has {count}. Put | between all of them, as in 1 | 2 | 3."


def table_faults(cells: Iterable[str]) -> str:
    return f"Not every value is right. Look again at {listed(cells)}."


def carried(parts: Iterable[str], credit: float) -> str:
    names = list(parts)
    follows = f"This follows correctly from your {'answer' if len(names) == 1 else 'answers'} to {listed(names)}"
    return f"{follows}, so the same error is not counted twice." if credit == 1 else f"{follows}, where the error lies."


def partly_carried(parts: Iterable[str]) -> str:
    return f"Some values follow correctly from your answer to {listed(parts)}."


_SEVERAL = "More than one slip gives this answer, so it cannot be told which you made."


def either(feedback: Iterable[str]) -> str:
    """For one number that several mistakes explain."""
    options = [text.replace("It looks as if you", "Perhaps you", 1) for text in feedback]
    numbered = " ".join(f"({number}) {text}" for number, text in enumerate(options, 1))
    return f"{_SEVERAL} {numbered}"


def reasons(feedback: str) -> list[str]:
    """The feedback that `either` joined."""
    if not feedback.startswith(_SEVERAL):
        return [feedback]
    return [text.replace("Perhaps you", "It looks as if you", 1) for text in re.split(r" \(\d+\) ", feedback)[1:]]
