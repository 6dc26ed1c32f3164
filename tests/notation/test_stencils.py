"""A stencil gives what the converter itself gives, whatever the numbers mean to it."""

import os
import random

import pytest
from latex2mathml.converter import convert
from markdown_it import MarkdownIt

from kingpost.notation.errors import KingpostError
from kingpost.notation.stencils import stencilled

NUMBERS = ["0", "1", "2", "12", "3.5", "0.25", "1000", "007", "70941000"]
LATEX = [" ", " ", "x", "^", "_", "{2}", "{3.5}", " + ", "-", ".", ",", "{,}", "(", ")", "em", "mm", " in", "[3]", "&#"]
LATEX += [
    r"\frac",
    r"\frac{1}{20}",
    r"\sqrt",
    r"\times ",
    r"\,",
    r"\text{ 5 kN}",
    r"\hspace{2em}",
    r"\mathbf",
    r"\bar ",
]
MARKDOWN = [
    " ",
    " ",
    "\n",
    "\n\n",
    "a",
    ". ",
    ") ",
    "*",
    "**",
    "_",
    "`",
    "- ",
    "> ",
    "# ",
    "&#",
    ";",
    "|",
    "{",
    "}",
    "\\",
]
MARKDOWN += ["[", "]", "](", "<", ">", "    ", "```", "&#x"]


def mathml(latex):
    try:
        return convert(latex)
    except Exception:
        raise KingpostError("It cannot be read.", "Mend it.") from None


def outcome(function, text):
    try:
        return function(text)
    except KingpostError:
        return None


@pytest.mark.sweep
@pytest.mark.parametrize(("function", "pieces"), [(mathml, LATEX), (MarkdownIt().render, MARKDOWN)])
def test_random_text_converts_as_it_does_without_a_stencil(function, pieces):
    draws, quick = random.Random(1), stencilled(function)
    for _ in range(100 * int(os.environ.get("KINGPOST_SWEEP", 10))):
        text = "".join(draws.choice(draws.choice([pieces, pieces, NUMBERS])) for _ in range(draws.randint(1, 8)))
        assert outcome(quick, text) == outcome(function, text), text


def test_one_conversion_serves_for_all_numbers_wherever_they_go():
    seen = []
    quick = stencilled(lambda text: seen.append(text) or " over ".join(reversed(text.split("/"))))
    assert [quick("1.5/20"), quick("0.25/3")] == ["20 over 1.5", "3 over 0.25"]
    assert len(seen) == 1
