"""One box as a gap in Moodle's Cloze syntax."""

import re
from html import escape

from ..generator import wording
from ..generator.boxes import Box
from ..generator.parts.base import Gap
from ..notation import prose
from ..notation.numbers import plain
from . import quiz

# In characters. A number to four figures fits, with its sign and a leading zero.
_LEAST_WIDTH = 8


def outside(markup: str) -> str:
    """HTML outside the gaps. A brace before a gap's opening words is hidden from Moodle, which would make it one."""
    return re.sub(r"\{(?=\d*:|#)", "&#123;", markup)


def to_html(text: str, inline: bool = True) -> str:
    return outside(prose.to_html(text, inline, prose.mathjax)).replace("@@PLUGINFILE@@", "&#64;@PLUGINFILE@@")


def _inside(markup: str) -> str:
    """Moodle decodes entities once inside a gap, and ends the gap silently at a bare brace."""
    return re.sub(r"[\\{}~#=%]", lambda match: f"&#{ord(match[0])};", markup.replace("&", "&amp;").replace("\n", " "))


def _words(text: str) -> str:
    return _inside(prose.to_html(text, True, prose.mathjax))


def _value(gap: Gap) -> str:
    return plain(gap.value, 7 if gap.tolerance else 15)


def _number(gap: Gap) -> str:
    # The margin keeps the edges of the tolerance inside it once both numbers are rounded.
    return f"{_value(gap)}:{plain(gap.tolerance * 1.001, 5)}"


def width(box: Box, slips: list[quiz.Slip]) -> int:
    """In characters. Moodle makes a box as wide as its longest alternative."""
    gaps = [] if box.gap.options else [box.gap, *(slip.gaps[box.cell] for slip in slips)]
    return max([_LEAST_WIDTH, *(len(_value(gap)) for gap in gaps)])


def _numerical(box: Box, slips: list[quiz.Slip], characters: int) -> list[str]:
    """The first alternative that matches wins, so the key comes first and the catch-all last."""
    alternatives, taken = ["=" + _number(box.gap)], [box.gap]
    for slip in slips:
        own = slip.gaps[box.cell]
        if all(abs(own.value - other.value) > other.tolerance + 1e-9 for other in taken):
            alternatives.append(f"%{plain(100 * slip.mistake.credit)}%{_number(own)}#{_words(slip.feedback)}")
            taken.append(own)
    # This alternative is worth nothing. It makes all of a question's boxes equally wide, so that none hints at its key.
    filler = f"%0%{'9' * (characters - 3)}e99:0"
    return [*alternatives, filler, "*#" + _inside(wording.WRONG)]


def _choices(box: Box, slips: list[quiz.Slip]) -> list[str]:
    feedback, alternatives = quiz.option_feedback(box, slips), []
    for option in quiz.options(box):
        # The responses report gives an option as it is shown, so only mathematics is worth marking up.
        label = _words(option.label) if "$" in option.label else _inside(escape(option.text, quote=False))
        why = f"#{_words(feedback[option.text])}" if option.text in feedback else ""
        alternatives.append(f"{'=' * option.is_right}{label}{why}")
    return alternatives


def gap_text(box: Box, weight: int, slips: list[quiz.Slip], characters: int) -> str:
    """A weight that is not whole would leave the gap, key and all, in the question's text."""
    if not box.gap.options:
        return f"{{{weight}:NUMERICAL:{'~'.join(_numerical(box, slips, characters))}}}"
    kind = "MULTIRESPONSE" if box.gap.several else "MULTICHOICE" if box.prompt.grid else "MULTICHOICE_V"
    return f"{{{weight}:{kind}:{'~'.join(_choices(box, slips))}}}"
