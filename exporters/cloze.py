"""One part as a gap in Moodle's Cloze syntax."""

import re
from collections.abc import Sequence
from fractions import Fraction
from html import escape
from math import gcd, lcm

from ..generator import wording
from ..generator.parts import Part
from ..generator.parts.base import Gap
from ..notation import prose
from ..notation.numbers import plain

NONE_OF_THESE = "None of these"


def to_html(text: str, inline: bool = True) -> str:
    """Text outside the gaps. A brace before a gap's opening words is hidden from Moodle, which would make it one."""
    markup = prose.to_html(text, inline, prose.mathjax)
    return re.sub(r"\{(?=\d*:|#)", "&#123;", markup).replace("@@PLUGINFILE@@", "&#64;@PLUGINFILE@@")


def _inside(markup: str) -> str:
    """Moodle decodes entities once inside a gap, and ends the gap silently at a bare brace."""
    return re.sub(r"[\\{}~#=%]", lambda match: f"&#{ord(match[0])};", markup.replace("&", "&amp;").replace("\n", " "))


def whole_weights(weights: Sequence[float]) -> list[int]:
    """A weight that is not whole would leave the gap, key and all, in the question's text."""
    fractions = [Fraction(weight).limit_denominator(100) for weight in weights]
    scaled = [int(fraction * lcm(*(other.denominator for other in fractions))) for fraction in fractions]
    return [weight // gcd(*scaled) for weight in scaled]


def _number(gap: Gap) -> str:
    # The margin keeps the edges of the tolerance inside it once both numbers are rounded.
    return f"{plain(gap.value, 7)}:{plain(gap.tolerance * 1.001, 5)}"


def _numerical(part: Part, gap: Gap) -> list[str]:
    """The first alternative that matches wins, so the key comes first and the catch-all last."""
    alternatives = ["=" + _number(gap)]
    for mistake in part.mistakes:
        feedback = _inside(prose.to_html(mistake.feedback, True, prose.mathjax))
        alternatives.append(
            f"%{plain(100 * mistake.credit)}%{_number(part.key.instead(mistake.answer).gap())}#{feedback}"
        )
    return [*alternatives, "*#" + _inside(wording.WRONG)]


def gap_text(part: Part, weight: int) -> str:
    gap = part.key.gap()
    if not gap.options:
        return f"{{{weight}:NUMERICAL:{'~'.join(_numerical(part, gap))}}}"
    options, right = gap.options, gap.right
    if gap.several:
        options, right = (*options, NONE_OF_THESE), right or (NONE_OF_THESE,)
    alternatives = (("=" if option in right else "") + _inside(escape(option, quote=False)) for option in options)
    return f"{{{weight}:{'MULTIRESPONSE_H' if gap.several else 'MULTICHOICE_V'}:{'~'.join(alternatives)}}}"
