import base64
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from quizzes.moodle_quiz import alternatives, credit, gaps, questions, ticked

import kingpost
from helpers import EVERY_KIND, LEVER, OVERHANG, read_rows, release_of, write


def test_file_has_one_category_a_question_and_one_cloze_a_variant():
    write("t.yaml", OVERHANG)
    kingpost.build(write("hw.yaml", "title: Week 1/2\nquestions: [t.yaml, t.yaml]"), variants=3, to="moodle", out="out")
    assert [question.get("type") for question in questions()] == ["category", "cloze", "cloze", "cloze"] * 2
    names = [question.findtext("category/text") for question in questions("category")]
    assert names == [f"$course$/top/Week 1//2/0{n} Q{n}: Overhanging beam" for n in (1, 2)]
    assert len({question.findtext("idnumber") for question in questions("cloze")}) == 6
    for question in questions("cloze"):
        text, file = question.findtext("questiontext/text"), question.find("questiontext/file")
        assert question.findtext("idnumber") in text
        assert f'<img src="@@PLUGINFILE@@/{file.get("name")}"' in text
        assert ElementTree.fromstring(base64.b64decode(file.text)).tag.endswith("svg")


def test_categories_sort_as_text_in_the_assignments_order_and_have_titles():
    for name, title in (("a", "Lever"), ("b", "Load/span")):
        write(f"{name}.yaml", f"title: {title}\n{LEVER}")
    homework = write("hw.yaml", f"questions: [{'a.yaml, ' * 10}{{pick: 1, from: [a.yaml, b.yaml]}}]")
    kingpost.build(homework, variants=1, to="moodle", out="out")
    names = [question.findtext("category/text").removeprefix("$course$/top/hw/") for question in questions("category")]
    assert sorted(names) == names
    assert (names[1], names[-1]) == ("02 Q2: Lever", "11 Q11: Lever or Load//span")


def test_page_has_the_steps_that_moodle_5_needs():
    write("t.yaml", LEVER)
    homework = write("hw.yaml", "questions: [{template: t.yaml, points: 15}, {template: t.yaml, points: 20}]")
    kingpost.build(homework, variants=1, to="moodle", out="out")
    page = re.sub("<[^>]*>", "", Path("out/instructor/moodle.html").read_text(encoding="utf-8"))
    steps = ("Create default question bank", "Q1 to 15 and Q2 to 20. Set Maximum grade to 35.", "a weight of 0")
    assert [step for step in steps if step not in page] == []


def test_gaps_mark_each_students_key_right():
    release_of(OVERHANG, ["s1", "s2", "s3"], to="moodle")
    keys = [float(row["answer"]) for row in read_rows("out/instructor/key.csv") if row["part"] == "RB"]
    assert [credit(gaps(question)[0], key) for question, key in zip(questions("cloze"), keys, strict=True)] == [1] * 3


@pytest.mark.parametrize("key", [-12.5, 100 / 3, 1.25e-5, 7.7e8])
def test_gap_takes_the_edges_of_the_tolerance_and_nothing_just_outside(key):
    release_of(f"parts: {{a: {{ask: Find it., answer: {key!r}, unit: kN}}}}", ["s1"], to="moodle")
    (gap,) = gaps(questions("cloze")[0])
    assert [credit(gap, key * share) for share in (-1, 0.9899, 0.99, 1, 1.01, 1.0101)] == [0, 0, 1, 1, 1, 0]


def test_gap_gives_the_courses_credit_for_a_sign_slip():
    write("kingpost.yaml", "sign_slip_credit: 25%\ndecimal_mark: comma")
    release_of(EVERY_KIND, ["s1"], to="moodle")
    assert [credit(gaps(questions("cloze")[0])[0], typed) for typed in (-12.5, 12.5)] == [1, 0.25]


def test_every_kind_of_part_becomes_a_gap_and_the_changes_are_told():
    template = EVERY_KIND.replace("count: 3", "count: 3, weight: 1.5") + "parameters: {w: 4 kN/m, L: 6 m}"
    changes = release_of(template, ["s1"], to="moodle")["changes"]
    _, formula, count, choice, several = own = gaps(questions("cloze")[0])
    assert [int(gap[0]) for gap in own] == [2, 2, 3, 2, 2]
    assert credit(formula, -4 * 6**2 / 8) == 1
    assert [credit(count, typed) for typed in (3, 3.01)] == [1, 0]
    assert (ticked(choice), ticked(several)) == (['unstable, "loose"'], ["AB", "CD"])
    assert any("formula" in change for change in changes)


def test_authors_text_neither_makes_a_gap_nor_breaks_one():
    template = r"""title: "]]> <b> &"
statement: 'Not a gap: {1:NM:=5} or $\frac{1}{2}$ ]]> <script>'
parts:
  c: {ask: "Nor {2:SA:=x}.", choices: ['a} ~b', '=c #d', '%50% <i>'], answer: 'a} ~b'}
"""
    release_of(template, ["s1"], to="moodle")
    (question,) = questions("cloze")
    (gap,) = gaps(question)
    assert (len(list(alternatives(gap))), ticked(gap)) == (3, ["a} ~b"])
    assert "<script>" not in question.findtext("questiontext/text")
    assert r"\(\frac{1}{2}\)" in question.findtext("questiontext/text")


def test_feedback_offers_no_unit_or_letter_that_moodle_would_ignore():
    kingpost.build(write("hw.yaml", "questions: [trusses/joints]"), variants=1, to="moodle", out="out")
    text = questions("cloze")[0].findtext("questiontext/text")
    assert "slip in units" in text
    assert "(T)" not in text
    assert "type your unit" not in text


def test_option_keeps_its_mathematics():
    release_of("parts: {c: {ask: Which?, choices: ['$M_A$', neither], answer: '$M_A$'}}", ["s1"], to="moodle")
    assert ticked(gaps(questions("cloze")[0])[0]) == [r"\(M_A\)"]
