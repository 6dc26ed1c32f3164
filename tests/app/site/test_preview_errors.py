"""A template's errors, at their lines, in the preview and in `check`."""

import html
import re

import pytest

import kingpost
from helpers import LEVER, write

# The statement's last line is line 7.
LONG = LEVER.replace("statement: ", "statement: |\n  A lever.\n  ").replace("{{ L }}.\n", "{{ L }}.\n  Use LATEX.\n")
BAD_LATEX = [
    r"$\frac{a}{b$",
    r"$\frac{ {{ P }} }$",
    r"$\alpah$",
    "$x^$",
    "$5% P$",
    "$a & b$",
    "$M = P L",
    r"\frac{a}{b}",
]


@pytest.fixture
def author(application, visitor):
    return visitor(application(has_preview=True))


def marked_lines(author):
    page = author.get("/preview/lever")
    assert page.status_code == 200 and "No fault" not in page.text
    return [int(number) for number in re.findall(r"<mark> *(\d+)", page.text)]


@pytest.mark.parametrize("broken", ["parts", "parts;", "part:", "questions:", "  parts:", '"parts:', "parts: ["])
def test_a_broken_parts_line_is_shown_at_that_line(author, run, broken):
    write("lever.yaml", LEVER.replace("parts:", broken))
    assert marked_lines(author) == [5]
    assert "line 5" in run("check", "lever.yaml", "--seeds", 1).err
    assert "Has an error" in author.get("/preview").text


@pytest.mark.parametrize("latex", BAD_LATEX)
def test_broken_latex_is_shown_at_its_own_line_of_a_long_statement(author, run, latex):
    write("lever.yaml", LONG.replace("LATEX", latex))
    assert marked_lines(author) == [7]
    ran = run("check", "lever.yaml", "--seeds", 1)
    assert ran.code != 0 and "lever.yaml, line 7" in ran.out + ran.err


@pytest.mark.parametrize(
    "line",
    [
        r"hint: Use $\alpah$.",
        r"  c: {ask: 'Is it $\alpah$?', count: 3}",
        r"  c: {ask: Which?, choices: ['$\alpah$', b], answer: b}",
        r"  t: {ask: Fill it in., table: {'$\alpah$': 1 m}}",
        r"one_of: [{hint: Think.}, {hint: '$\alpah$'}]",
    ],
)
def test_broken_latex_is_found_wherever_it_stands(author, line):
    write("lever.yaml", f"{LEVER}{line}\n")
    assert marked_lines(author) == [7]


@pytest.mark.parametrize(
    "text",
    [
        r"$\frac{{{ P }}}{2} \left\{ x^{2} \right. \text{5\% off}$",
        r"$$\begin{aligned} a &= b \\ c &= d \end{aligned}$$",
        r"$5, US$ 6 or \$x",
        r"`\frac{`",
    ],
)
def test_good_latex_money_and_code_are_no_fault(author, text):
    write("lever.yaml", LONG.replace("LATEX", text))
    assert "No fault" in author.get("/preview/lever").text


def test_a_build_warns_of_latex_that_would_be_printed_wrongly():
    write("lever.yaml", LONG.replace("LATEX", r"$\alpah$"))
    (warning,) = kingpost.build(write("exam.yaml", "questions: [lever, lever]"), variants=1, out="out")["warnings"]
    assert "line 7" in warning and r"\alpah" in warning


def test_the_preview_s_links_keep_its_units_and_signs(author):
    write("lever.yaml", LEVER)
    page = html.unescape(author.get("/preview/lever?units=US&moment=hogging").text)
    assert '/problems/lever?seed=1&units=US&moment=hogging">Work it' in page
    assert '/preview/lever?seed=1&units=SI&moment=hogging">In SI' in page


def test_a_closed_template_is_previewed_without_links_to_practise_it(author):
    write("lever.yaml", f"{LEVER}practice: false\n")
    page = author.get("/preview/lever").text
    assert "closed for practice" in page and "<h3>Answers" in page and "Work it as a student" not in page
