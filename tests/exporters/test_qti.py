import zipfile

import pytest
from quizzes import qti_engine
from quizzes.canvas_quiz import parsed

from helpers import EVERY_KIND, OVERHANG, marked, release_of, write

PACKAGE = "out/instructor/qti.zip"
KINDS = EVERY_KIND + "parameters: {w: 4 kN/m, L: 6 m}"
KEY = [-12.5, -4 * 6**2 / 8, 3, [1], [0, 2]]
TABLE = "parts: {t: {ask: Fill it in., table: {A: [0 kN], B: [2 kN], C: [0 kN], D: [-4 kN]}}}"


@pytest.fixture(scope="module")
def engine():
    with qti_engine.running() as own:
        yield own


def load(engine, template):
    release_of(template, ["s1"], to="qti")
    (item,) = qti_engine.items(PACKAGE).values()
    engine.load(item)


def test_test_draws_one_item_for_each_question():
    release_of(OVERHANG, ["s1", "s2", "s3"], to="qti")
    with zipfile.ZipFile(PACKAGE) as package:
        (section,) = parsed(package.read("test.xml")).iter("assessmentSection")
        items = [parsed(package.read(own.get("href"))) for own in section.iter("assessmentItemRef")]
    assert section.find("selection").get("select") == "1"
    assert [len(item.findall(".//textEntryInteraction")) for item in items] == [2, 2, 2]


@pytest.mark.slow
def test_each_part_earns_its_own_share(engine):
    load(engine, KINDS.replace("count: 3", "count: 3, weight: 4"))
    assert engine.score(KEY) == 10
    alone = [[typed if place == only else None for place, typed in enumerate(KEY)] for only in range(5)]
    assert [engine.score(answers) for answers in alone] == [1.25, 1.25, 5, 1.25, 1.25]


@pytest.mark.parametrize("key", [-12.5, 1.25e-5, 7.7e8])
def test_edges_of_the_tolerance_are_right_and_nothing_just_outside(engine, key):
    load(engine, f"parts: {{a: {{ask: Find it., answer: {key!r}, unit: kN}}}}")
    assert [engine.score([key * share]) for share in (-1, 0.9899, 0.99, 1, 1.01, 1.0101)] == [0, 0, 10, 10, 10, 0]


def test_blank_is_not_zero(engine):
    load(engine, "parts: {n: {ask: Count them., count: 0}}")
    assert [engine.score([typed]) for typed in (None, "", 0)] == [0, 0, 10]


@pytest.mark.parametrize("typed", ["AB", "AB, CD", "AB, BC", "AB, BC, CD", "AB, BC, CD, DE", "DE"])
def test_set_earns_what_kingpost_would_give_it(engine, typed):
    template = "parts: {s: {ask: Which?, select: [AB, BC, CD], among: [AB, BC, CD, DE]}}"
    load(engine, template)
    picked = [["AB", "BC", "CD", "DE"].index(name) for name in typed.split(", ")]
    # The engine keeps three decimals.
    assert engine.score([picked]) == round(10 * marked(template, "s", typed)["credit"], 3)


def test_empty_set_is_answered_with_none_of_these(engine):
    load(engine, "parts: {s: {ask: Which?, select: [], among: [AB, BC], zero: true}}")
    assert [engine.score([picked]) for picked in ([2], [0], [0, 2], None)] == [10, 0, 0, 0]


def test_table_earns_by_the_cell_but_nothing_for_all_zeros(engine):
    load(engine, TABLE)
    assert [engine.score(cells) for cells in ([0, 2, 0, -4], [0, 2, 9, 9], [0, 0, 0, 0])] == [10, 5, 0]


def test_known_mistake_gets_its_feedback_and_its_credit(engine):
    write("kingpost.yaml", "sign_slip_credit: 25%")
    load(engine, "parts: {a: {ask: Find it., answer: -12.5 kN}}")
    for typed, score, words in ((12.5, 2.5, "the sign is not"), (-12500, 0, "slip in units"), (1, 0, "not right")):
        assert engine.score([typed]) == score
        shown = [own.text_content() for own in engine.page.locator("qti-feedback-block p").all() if own.is_visible()]
        assert [words in text for text in shown] == [True]


def test_slip_in_a_table_is_known_by_its_first_cells(engine):
    load(engine, TABLE.replace("C: [0 kN]", "C: [3 kN]"))
    engine.score([0, 2000, 3000, 77])
    assert engine.page.get_by_text("1 000 times too large").is_visible()


def test_authors_text_stays_text_and_keeps_to_qtis_html():
    template = r"""title: "]]> <b> &"
statement: |
  <script> $a<b$ [link](http://example.invalid "title")

  3. three

  | Only | head |
  |--:|---|
parts:
  c: {ask: "<choiceInteraction/>", choices: ['a & <i>', b], answer: b}
"""
    release_of(template, ["s1"], to="qti")
    (item,) = map(parsed, qti_engine.items(PACKAGE).values())
    body = item.find("itemBody")
    assert [len(body.findall(f".//{tag}")) for tag in ("script", "i", "choiceInteraction", "tbody")] == [0, 0, 1, 1]
    assert {name for own in body.iter() for name in own.attrib} & {"style", "start", "title", "type"} == set()
