"""A student's diagram, and its plain-text form: `A to B: 12 to 12, constant; B to 4.5: 12 to -8, sloping`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...notation.errors import Unreadable
from ...notation.numbers import plain
from ...notation.units import Unit, parse_unit
from . import diagram_wording as words
from .base import Axis
from .number import NumberKey

CONSTANT, SLOPING, CURVED_UP, CURVED_DOWN = SHAPES = ("constant", "sloping", "curved up", "curved down")
MOST_STRETCHES = 40
_MOST_CHARACTERS = 100 * MOST_STRETCHES

_SHAPE_WORDS = {shape: shape for shape in SHAPES} | dict.fromkeys(("level", "flat"), CONSTANT)
_SHAPE_WORDS |= dict.fromkeys(("straight", "linear", "sloped"), SLOPING)
_SHAPE_WORDS |= dict.fromkeys(("arch", "curve up"), CURVED_UP) | dict.fromkeys(("cable", "curve down"), CURVED_DOWN)
_SHAPE = re.compile(rf"(?:^|[\s,])({'|'.join(_SHAPE_WORDS)})\.?$", re.IGNORECASE)
_TO = re.compile(r"(?:^| )to(?: |$)(?!the )", re.IGNORECASE)


@dataclass(frozen=True)
class Stretch:
    """Between two break points. `left` and `right` are the values just inside it. None, or no shape, is a blank."""

    start: float
    end: float
    left: float | None
    right: float | None
    shape: str

    def __post_init__(self) -> None:
        if self.shape == SLOPING and self.left is not None and self.left == self.right:
            object.__setattr__(self, "shape", CONSTANT)

    def between(self, x: float) -> float | None:
        """On the straight line that joins its ends."""
        if self.left is None or self.right is None:
            return None
        return self.left + (self.right - self.left) * (x - self.start) / (self.end - self.start)


@dataclass(frozen=True)
class Drawing:
    """Its stretches run from left to right. One that `is_tabled` was given its break points, peaks included."""

    stretches: tuple[Stretch, ...]
    is_tabled: bool = False

    def beside(self, x: float, after: bool, margin: float) -> float | None:
        """The value on one side of a place. Partway along a curve, the student has not given one."""
        ends = [(abs((s.start if after else s.end) - x), s.left if after else s.right) for s in self.stretches]
        distance, value = min(ends, key=lambda end: end[0])
        if distance <= margin:
            return value
        own = next((s for s in self.stretches if s.start < x < s.end), None)
        return own.between(x) if own and own.shape in (CONSTANT, SLOPING) else None


def letter_at(axis: Axis, x: float) -> str:
    return next((letter for place, letter in axis.marks if abs(place - x) <= 1e-6 * axis.length), "")


def place_name(axis: Axis, x: float, decimal_mark: str = ".") -> str:
    return letter_at(axis, x) or parse_unit(axis.length_unit).show(x, decimal_mark, 4)


def to_text(axis: Axis, drawing: Drawing, figures: int) -> str:
    def place(x: float) -> str:
        return letter_at(axis, x) or plain(x, 5)

    def value(number: float | None) -> str:
        return "?" if number is None else plain(number, figures)

    return "; ".join(
        f"{place(s.start)} to {place(s.end)}: {value(s.left)} to {value(s.right)}, {s.shape}" for s in drawing.stretches
    )


def read_shape(text: str) -> str:
    word = " ".join(text.casefold().split())
    if word and word not in _SHAPE_WORDS:
        raise Unreadable(words.not_a_shape(text[:30], SHAPES))
    return _SHAPE_WORDS.get(word, "")


def read_amount(key: NumberKey, text: str, decimal_mark: str, most: float) -> float:
    """Of two fair readings, as of 1,234, the first that is no larger than `most`."""
    readings = key.read(text, decimal_mark).values
    values = [value for value in readings if not isinstance(value, Unit)]
    if not values:
        raise Unreadable(words.wrong_unit(text[:30], parse_unit(key.unit).symbol))
    return next((value for value in values if abs(value) <= most), values[0])


def _read_place(axis: Axis, text: str, decimal_mark: str) -> float:
    for same in (str, str.casefold):
        for place, letter in axis.marks:
            if letter and same(letter) == same(text):
                return place
    if not re.search(r"\d", text):
        raise Unreadable(words.not_a_place(text[:30], [letter for _, letter in axis.marks if letter]))
    margin = 0.001 * axis.length
    x = read_amount(NumberKey(0, axis.length_unit, 0, 0), text, decimal_mark, axis.length + margin)
    if not -margin <= x <= axis.length + margin:
        raise Unreadable(words.off_the_end(text[:30], parse_unit(axis.length_unit).show(axis.length, decimal_mark, 5)))
    return min(max(x, 0.0), axis.length)


def _read_stretch(axis: Axis, text: str, decimal_mark: str, value: Callable[[str], float | None]) -> Stretch:
    head, colon, rest = text.partition(":")
    places = [place.strip() for place in _TO.split(re.sub(r"(?i)^from ", "", head))]
    rest, shape = rest.strip(), ""
    if found := _SHAPE.search(rest):
        rest, shape = rest[: found.start()].rstrip(" ,"), read_shape(found[1])
    elif found := re.search(r"(?i)\b(curve|concave|convex|parabol|cubic|quadratic).*", rest):
        read_shape(found[0])
    texts = _TO.split(rest)
    if not colon or len(places) != 2 or not all(places) or len(texts) > 2:
        raise Unreadable(words.FORM)
    start, end = (_read_place(axis, place, decimal_mark) for place in places)
    if end - start < 1e-6 * axis.length:
        raise Unreadable(words.BACKWARDS)
    return Stretch(start, end, value(texts[0].strip()), value(texts[-1].strip()), shape or SLOPING)


def from_text(axis: Axis, text: str, decimal_mark: str, value: Callable[[str], float | None]) -> Drawing:
    """`value` reads one value. Raises `Unreadable`."""
    lines = [" ".join(line.split()) for line in re.split(r"[;|\n]", text[:_MOST_CHARACTERS]) if line.strip()]
    if len(text) > _MOST_CHARACTERS or not 0 < len(lines) <= MOST_STRETCHES:
        raise Unreadable(words.too_many(MOST_STRETCHES) if lines else words.FORM)
    stretches = []
    for line in lines:
        try:
            stretches.append(_read_stretch(axis, line, decimal_mark, value))
        except Unreadable as why:
            raise Unreadable(f"For '{line.partition(':')[0][:30]}': {why}") from None
    return Drawing(_in_order(axis, stretches))


def _in_order(axis: Axis, stretches: Sequence[Stretch]) -> tuple[Stretch, ...]:
    ordered = tuple(sorted(stretches, key=lambda stretch: stretch.start))
    if any(second.start < first.end - 0.001 * axis.length for first, second in pairwise(ordered)):
        raise Unreadable(words.OVERLAP)
    return ordered
