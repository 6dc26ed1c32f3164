import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from kingpost.notation.errors import KingpostError
from kingpost.notation.prose import escape, mathjax, mathml, to_html, to_plain


@pytest.mark.parametrize("mathematics", [mathml, mathjax])
@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "a <img src=x onerror=alert(1)> b",
        r"$\text{<script>alert(1)</script>}$",
        r"$$\text{&lt;img src=x&gt;}$$",
        r"$\href{javascript:alert(1)}{x}$",
        "[x](javascript:alert(1))",
        "![x](picture.png)",
    ],
)
def test_typed_html_stays_text(text, mathematics):
    assert not re.search(r"<script|<img|<[^>]*javascript:", to_html(text, mathematics=mathematics))


def test_markdown_and_mathematics_are_rendered():
    markup = to_html("**Find** $M_A$.", inline=True)
    assert markup.startswith("<strong>Find</strong> <math") and "<msub><mi>M</mi><mi>A</mi></msub>" in markup
    assert to_html("$a<b$", True, mathjax) == r"\(a&lt;b\)"
    assert to_html("It costs $5 or $10.") == "<p>It costs $5 or $10.</p>"


def test_broken_latex_is_a_clear_error():
    with pytest.raises(KingpostError, match="cannot be read"):
        to_html("$x^$")


@pytest.mark.parametrize(
    "text", ["2*a*b_c_", "$x$ <b> &amp;", "[a](b) `c` \\", "# 1", "- 12.5", "-12.5", "12. kN", "1) a", "> 3", "---"]
)
def test_escaped_text_comes_through_unchanged(text):
    assert to_plain(escape(text)) == text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("**Find** $M_{A}$ & <b>", "Find M_A & <b>"),
        (r"$\frac{w\,L^{2}}{8}$", "(w L^2)/8"),
        (r"$\frac{a}{\frac{b}{c+d}}$", "a/(b/(c+d))"),
        (r"$\frac{1}{{L}^{2}}$", "1/(L^2)"),
        (r"$2\times 10^{-3}\sqrt{a+b}$", "2 × 10^-3sqrt(a+b)"),
    ],
)
def test_plain_text_keeps_the_meaning_of_mathematics(text, words):
    assert to_plain(text) == words


def test_symbols_are_plain_characters():
    assert to_plain(r"$\Sigma M = 5\times 8.5 \sin 30^{\circ} \approx \theta_{A}$") == "ΣM = 5 × 8.5 sin 30° ≈ θ_A"


@pytest.mark.slow
@given(st.text(" .,;:'()/%=?°·×−-_*<&#12abé\n", max_size=8), st.booleans())
def test_text_with_no_markup_is_printed_as_markdown_prints_it(text, inline):
    markdown = MarkdownIt("commonmark", {"html": False})
    assert to_html(text, inline) == (markdown.renderInline(text) if inline else markdown.render(text)).strip()
