"""What a student sees in a quiz: boxes that fit a phone, under words that ask for what the boxes take."""

import html
import re

import pytest
from quizzes import canvas_quiz, moodle_quiz, qti_engine
from term import BEAM

import kingpost
from helpers import release_of, write
from kingpost.exporters.quiz_equations import wrapping_equation

DIAGRAM = BEAM + "parts: {M: {ask: Draw the bending moment diagram of AB., diagram: M}}"
FORMULA = BEAM + 'parts: {M: {ask: "Find $M(x)$.", formula: "M(AB, x)", symbols: [x]}}'
WIDE = """statement: |
  | First long heading | Second long heading | Third_long_heading | Fourth_long_heading | Fifth_long_heading |
  |---|---|---|---|---|
  | 1 | 2 | 3 | 4 | 5 |
parts:
  t:
    ask: Fill it in.
    columns: [AB, BA, BC, CB]
    table: {Fixed-end moment: [-1.234567, 20, 0, 4000], Balance: [0.001234567, 6, 7, 8]}
"""


def shown(template, system):
    """The markup that a student is given, for each question."""
    release_of(template, ["s1"], to=system)
    if system == "moodle":
        return [question.findtext("questiontext/text") for question in moodle_quiz.questions("cloze")]
    if system == "canvas":
        quizzes = canvas_quiz.quizzes("out/instructor/canvas.zip")
        return [canvas_quiz.text(item) for quiz in quizzes for item in quiz.iter("item")]
    return [
        re.search("(?s)<itemBody>.*</itemBody>", item)[0]
        for item in qti_engine.items("out/instructor/qti.zip").values()
    ]


def widest(gap):
    return max(len(answer.partition(":")[0]) for _, answer in moodle_quiz.alternatives(gap))


def as_moodle_renders(markup):
    """Moodle sizes a box by its longest alternative, and adds up to 15% at random."""

    def control(match):
        if match[2] == "NUMERICAL":
            return f'<input size="{round(1.15 * widest(match.groups()))}">'
        return f"<select>{''.join(f'<option>{text}' for _, text in moodle_quiz.alternatives(match.groups()))}</select>"

    return moodle_quiz.GAP.sub(control, markup)


def as_a_qti_player_renders(markup):
    markup = re.sub(r'<textEntryInteraction [^>]*expectedLength="(\d+)" />', r'<input size="\1">', markup)
    return markup.replace("inlineChoiceInteraction", "select").replace("inlineChoice", "option")


@pytest.mark.parametrize("system", ["moodle", "canvas", "qti"])
def test_diagram_is_described_and_not_drawn(system):
    texts = shown(DIAGRAM, system)
    assert all(
        "Describe the bending moment diagram of AB." in text and "Draw the bending" not in text for text in texts
    )


def test_earlier_step_that_canvas_quotes_is_described_too():
    template = BEAM + "parts: {V: {ask: Sketch the shear., diagram: V}, R: {ask: Find R., answer: Ry(A)}}"
    assert "Describe the shear." in shown(template, "canvas")[-1]


def test_authors_other_words_for_a_diagram_are_kept_and_explained():
    (text,) = shown(BEAM + "parts: {M: {ask: 'Now draw it.', diagram: M}}", "moodle")
    assert "Now draw it. No drawing is handed in. Give the value" in text


def test_part_that_is_no_diagram_may_still_say_draw():
    (text,) = shown(BEAM + "parts: {R: {ask: Draw a free body and find R., answer: Ry(A)}}", "moodle")
    assert "Draw a free body and find R." in text


@pytest.mark.parametrize("system", ["moodle", "canvas", "qti"])
def test_number_box_of_a_formula_asks_for_a_value_and_keeps_the_sign_convention(system):
    (text,) = shown(FORMULA, system)
    assert "Give a formula" not in text
    assert re.search("Type the value of your formula when .* Sagging .* is positive", re.sub("<[^>]*>", "", text))


def test_all_boxes_of_a_question_are_as_wide_as_its_longest_number():
    (text,) = shown(WIDE, "moodle")
    assert {widest(gap) for gap in moodle_quiz.GAP.findall(text)} == {len("0.001234567")}


@pytest.mark.parametrize("system", ["moodle", "qti"])
def test_every_box_of_a_table_follows_its_own_row_and_column(system):
    (text,) = shown(WIDE, system)
    text = re.sub(r"\{\d+:[^}]*\}|<textEntry[^>]*>", " _ ", text.partition("Fill it in.")[2])
    words = " ".join(re.sub("<[^>]*>", " ", text).split())
    assert words.startswith("Fixed-end moment AB _ BA _ BC _ CB _ Balance AB _ BA _ BC _ CB _")


@pytest.mark.slow
@pytest.mark.parametrize("width", [320, 390])
@pytest.mark.parametrize(
    ("system", "template", "boxes"),
    [("moodle", DIAGRAM, 6), ("moodle", WIDE, 8), ("qti", DIAGRAM, 6)],
    ids=["moodle-diagram", "moodle-table", "qti-diagram"],
)
def test_every_box_is_in_sight_on_a_phone(browser, system, template, boxes, width):
    (text,) = shown(template, system)
    markup = (as_moodle_renders if system == "moodle" else as_a_qti_player_renders)(re.sub("<img[^>]*>", "", text))
    page = browser.new_page(viewport={"width": width, "height": 800})
    page.set_content(f'<body style="margin:0 32px;font:15px sans-serif"><style>input{{font:inherit}}</style>{markup}')
    rights = page.eval_on_selector_all("input, select", "all => all.map(box => box.getBoundingClientRect().right)")
    assert len(rights) == boxes
    assert max(rights) <= width - 32
    assert page.evaluate("document.documentElement.scrollWidth") == width
    page.close()


@pytest.mark.slow
def test_answers_in_moodles_review_need_no_scrolling_on_a_phone(browser):
    release_of(WIDE, ["s1"], to="moodle")
    page = browser.new_page(viewport={"width": 320, "height": 800})
    page.set_content(moodle_quiz.questions("cloze")[0].findtext("generalfeedback/text"))
    assert "4000" in page.inner_text("ol")
    assert page.evaluate("[...document.querySelectorAll('*')].every(node => node.scrollWidth <= node.clientWidth)")
    page.close()


def pieces(latex):
    return [
        piece.strip() for piece in re.findall(r"\\\(\\displaystyle (.*?)\\\)", html.unescape(wrapping_equation(latex)))
    ]


def test_long_equation_is_cut_before_its_outermost_signs():
    terms = [r"M = 12.5\times 3.25\times 1.5", r"+ \frac{100 + 200 + 300}{2}", r"- 7.25\times 2.5"]
    assert pieces(" ".join(terms)) == [terms[0], f"{{}} {terms[1]}", f"{{}} {terms[2]}"]


def test_fraction_too_wide_for_a_phone_becomes_a_product_that_wraps():
    assert pieces(r"A = \frac{22\times 11 - 4\times 1.6 + 22\times 8.8 + \left(-22\right)\times 6.6}{13.2}") == [
        r"A = \frac{1}{13.2}",
        r"\bigl(22\times 11",
        r"{} - 4\times 1.6",
        r"{} + 22\times 8.8",
        r"{} + \left(-22\right)\times 6.6\bigr)",
    ]


@pytest.mark.parametrize(
    "latex",
    [
        r"\frac{111111 + 222222 + 333333 + 444444 + 555555}{2}^{2}",
        r"\sin\,\frac{111111 + 222222 + 333333 + 444444 + 555555}{2}",
        r"\sqrt{111111 + 222222 + 333333 + 444444 + 555555}",
        r"\begin{pmatrix}111111 + 222222 & 333333 + 444444 + 555555\end{pmatrix}",
    ],
)
def test_what_would_change_its_meaning_is_not_cut(latex):
    assert pieces(latex) == [latex]


def test_moodles_solution_has_equations_in_pieces():
    kingpost.build(write("hw.yaml", "questions: [beams/reactions]"), variants=1, to="moodle", out="out")
    assert r"\(\displaystyle {} " in moodle_quiz.questions("cloze")[0].findtext("generalfeedback/text")
