"""One part as a gap in Moodle's Cloze syntax."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from html import escape
from math import gcd, lcm

from ..generator import wording
from ..generator.parts import Part
from ..generator.parts.base import Gap
from ..notation import prose
from ..notation.numbers import plain

NONE_OF_THESE = "None of these"
# Wide enough for a mistaken number rounded to three figures.
_MISTAKE_SHARE = 0.005
# A box is as wide as its longest alternative. This one, worth nothing, keeps the width from hinting at the key.
_WIDENER = "%0%-9.87654321e99:0"


def to_html(text: str, inline: bool = True) -> str:
    """Text outside the gaps. A brace before a gap's opening words is hidden from Moodle, which would make it one."""
    markup = prose.to_html(text, inline, prose.mathjax)
    return re.sub(r"\{(?=\d*:|#)", "&#123;", markup).replace("@@PLUGINFILE@@", "&#64;@PLUGINFILE@@")


def _inside(markup: str) -> str:
    """Moodle decodes entities once inside a gap, and ends the gap silently at a bare brace."""
    return re.sub(r"[\\{}~#=%]", lambda match: f"&#{ord(match[0])};", markup.replace("&", "&amp;").replace("\n", " "))


def whole_weights(weights: Sequence[float]) -> list[int]:
    """A weight that is not whole would leave the gap, key and all, in the question's text."""
    fractions = [Fraction(weight).limit_denominator(10_000) for weight in weights]
    scaled = [int(fraction * lcm(*(other.denominator for other in fractions))) for fraction in fractions]
    return [weight // gcd(*scaled) for weight in scaled]


def _number(gap: Gap) -> str:
    # The margin keeps the edges of the tolerance inside it once both numbers are rounded.
    return f"{plain(gap.value, 7)}:{plain(gap.tolerance * 1.001, 5)}"


def _numerical(part: Part, index: int) -> list[str]:
    """The first alternative that matches wins, so the key comes first and the catch-all last."""
    gap = part.key.gaps()[index]
    alternatives, taken = ["=" + _number(gap)], [gap]
    for mistake in part.mistakes:
        own = part.key.instead(mistake.answer).gaps()[index]
        if all(abs(own.value - other.value) > other.tolerance + 1e-9 for other in taken):
            feedback = _inside(prose.to_html(mistake.feedback, True, prose.mathjax))
            is_narrow = own.value and not mistake.credit and not mistake.id.startswith("sign")
            own = replace(own, tolerance=min(own.tolerance, _MISTAKE_SHARE * abs(own.value))) if is_narrow else own
            alternatives.append(f"%{plain(100 * mistake.credit)}%{_number(own)}#{feedback}")
            taken.append(own)
    return [*alternatives, _WIDENER, "*#" + _inside(wording.WRONG)]


def gap_texts(part: Part, weight: int) -> list[str]:
    """One gap for the part, or one for each cell of a table. Each has the weight given."""
    texts = []
    for index, gap in enumerate(part.key.gaps()):
        options, right = gap.options, gap.right
        if gap.several:
            options, right = (*options, NONE_OF_THESE), right or (NONE_OF_THESE,)
        kind = "MULTIRESPONSE" if gap.several else "MULTICHOICE_V" if options else "NUMERICAL"
        listed = [("=" if option in right else "") + _inside(escape(option, quote=False)) for option in options]
        texts.append(f"{{{weight}:{kind}:{'~'.join(listed or _numerical(part, index))}}}")
    return texts
