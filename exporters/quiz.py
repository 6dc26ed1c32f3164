"""What Moodle, Canvas and QTI share: how a part is put to a student who has only boxes, and what each box accepts."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm

from ..generator import wording
from ..generator.boxes import Box, quiz_ask
from ..generator.parts import Part
from ..generator.parts.base import Gap, Mistake
from ..notation import prose
from ..notation.numbers import plain, pretty

NONE_OF_THESE = "None of these"
TICK = "Tick all that apply."
_AS_TABLE = "Give the value just inside each end of each segment, and choose the shape between the ends."
_AS_ONE_CELL = "This question asks for one value just inside the end of a segment, or for one segment's shape."
_NO_DRAWING = "No drawing is handed in."
# Wide enough for a mistaken number rounded to three figures.
_MISTAKE_SHARE = 0.005


@dataclass(frozen=True)
class Option:
    """`label` is Markdown, and `text` is the same as the key holds it."""

    label: str
    text: str
    is_right: bool


@dataclass(frozen=True)
class Slip:
    """A known mistake, and what it would put in each of the part's boxes."""

    mistake: Mistake
    gaps: tuple[Gap, ...]

    @property
    def feedback(self) -> str:
        return for_plain_numbers(self.mistake.feedback)


def for_plain_numbers(text: str) -> str:
    """A quiz system reads nothing after a number, so neither (T) and (C) nor a unit may be offered."""
    return text.replace(wording.BAR_FORCE, ".").replace(", or type your unit after the number", "")


def how_to_answer(box: Box, is_one_cell: bool = False) -> str:
    """What to give in place of a drawing or a formula. `is_one_cell` is for a system that asks for each cell alone."""
    if not box.prompt.axis:
        return box.gap.instead
    how = _AS_ONE_CELL if is_one_cell else _AS_TABLE
    return how if quiz_ask(box.prompt) != box.prompt.ask else f"{_NO_DRAWING} {how}"


def note(box: Box) -> str:
    """The sign convention, or how to choose."""
    if box.gap.options and not box.prompt.grid:
        return TICK if box.gap.several else ""
    # A formula's stored note opens with one sentence that asks for a formula, which a number box cannot take.
    return for_plain_numbers(box.prompt.note.partition(". ")[2] if box.gap.instead else box.prompt.note)


def rules(boxes: list[Box], decimal_mark: str) -> str:
    shares = [box.gap.share for box in boxes if box.gap.share]
    if not shares:
        return ""
    how = "in each box, in the unit beside it" if len(boxes) > 1 else "in the box"
    powers = " Type 3 × 10⁶ as 3e6." if any(abs(box.gap.value) >= 1e6 for box in boxes) else ""
    return f"{wording.accuracy(shares, decimal_mark)} Type one plain number {how}: no units, fractions or sums.{powers}"


def options(box: Box) -> list[Option]:
    """A set gains an option for 'none', since no ticks at all would count as no answer."""
    gap, prompt = box.gap, box.prompt
    labels = prompt.options if prompt.kind == "choice" else map(prose.escape, gap.options)
    found = [Option(label, text, text in gap.right) for label, text in zip(labels, gap.options, strict=True)]
    return [*found, Option(NONE_OF_THESE, NONE_OF_THESE, not gap.right)] if gap.several else found


def slips(part: Part) -> list[Slip]:
    def narrowed(gap: Gap, mistake: Mistake) -> Gap:
        if not gap.value or mistake.credit or mistake.id.startswith("sign"):
            return gap
        return replace(gap, tolerance=min(gap.tolerance, _MISTAKE_SHARE * abs(gap.value)))

    return [Slip(m, tuple(narrowed(gap, m) for gap in part.key.instead(m.answer).gaps())) for m in part.mistakes]


def option_feedback(box: Box, known: list[Slip]) -> dict[str, str]:
    """For each wrong option of a choice that a known mistake leads to."""
    wrong = ((text, slip) for slip in reversed(known) for text in slip.gaps[box.cell].right)
    if box.gap.several or box.prompt.grid:
        return {}
    return {text: slip.feedback for text, slip in wrong if text not in box.gap.right}


def bounds(gap: Gap) -> tuple[str, str]:
    """The ends of the range that is marked right, with no exponent. The margin keeps its edges inside once rounded."""
    reach = gap.tolerance * 1.0001
    low, high = (format(Decimal(plain(gap.value + side * reach, 9)), "f") for side in (-1, 1))
    return low, high


def accepted(gap: Gap, decimal_mark: str) -> str:
    """The same range, as it is printed."""
    return " to ".join(dict.fromkeys(pretty(gap.value + side * gap.tolerance, 5, decimal_mark) for side in (-1, 1)))


def shown(box: Box, decimal_mark: str) -> str:
    """The right answer to one box, in Markdown."""
    gap = box.gap
    if gap.options:
        return (", " if gap.several else " or ").join(option.label for option in options(box) if option.is_right)
    figures = 12 if not gap.tolerance else 5 if 0 < gap.share < 0.005 else 4
    number = f"{pretty(gap.value, figures, decimal_mark)} {prose.escape(box.unit)}".strip()
    return f"{box.part.key.shown(decimal_mark)}, which gives {number}" if gap.instead else number


def whole_weights(weights: list[float]) -> list[int]:
    """The smallest whole numbers in the same proportion."""
    fractions = [Fraction(weight).limit_denominator(10_000) for weight in weights]
    scaled = [int(fraction * lcm(*(other.denominator for other in fractions))) for fraction in fractions]
    return [weight // (gcd(*scaled) or 1) for weight in scaled]
