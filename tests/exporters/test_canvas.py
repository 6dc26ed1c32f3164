import re
import zipfile
from pathlib import Path

import pytest
from quizzes.canvas_quiz import credit, factor, field, groups, options, parsed, quizzes, text

import kingpost
from helpers import EVERY_KIND, LEVER, OVERHANG, read_rows, release_of, tree, write
from kingpost import KingpostError

GROUPED, BY_VARIANT = "out/instructor/canvas.zip", "out/instructor/canvas-by-variant.zip"


def items(path=BY_VARIANT):
    return [item for quiz in quizzes(path) for item in quiz.iter("item")]


def test_grouped_quiz_draws_each_part_from_every_variant():
    release_of(OVERHANG, ["s1", "s2", "s3"], to="canvas")
    (quiz,) = quizzes(GROUPED)
    assert [(points, len(own)) for points, own in groups(quiz)] == [(5, 3), (5, 3)]
    keys = [float(row["answer"]) for row in read_rows("out/instructor/key.csv") if row["part"] == "RB"]
    assert [credit(item, key) for item, key in zip(groups(quiz)[0][1], keys, strict=True)] == [1] * 3


def test_question_in_a_group_stands_alone():
    release_of(OVERHANG, ["s1"], to="canvas")
    later = text(items(GROUPED)[1])
    assert all(words in later for words in ("carries a uniform load", "<img", "Find the reaction at B.", "its own"))
    with zipfile.ZipFile(GROUPED) as package:
        (name,) = (name for name in package.namelist() if name.endswith(".png"))
        assert package.read(name).startswith(b"\x89PNG")
    assert f'src="%24IMS-CC-FILEBASE%24/{name}"' in later


def settings(path):
    with zipfile.ZipFile(path) as package:
        return [parsed(package.read(name)) for name in package.namelist() if name.endswith("meta.xml")]


def is_for_everyone(quiz):
    """Canvas's importer sets the flag only once it has added an override. It may skip one of type Noop, and one for a
    section or group needs that set's id in the course."""
    added = [node for node in quiz.findall("assignment_overrides/override") if node.get("set_type") == "ADHOC"]
    return not (added and quiz.findtext("only_visible_to_overrides") == "true")


def test_each_paper_has_a_quiz_that_nobody_sees_until_it_is_assigned():
    release_of(OVERHANG, ["s1", "s2"], to="canvas")
    assert [(quiz.findtext("available"), is_for_everyone(quiz)) for quiz in settings(BY_VARIANT)] == [
        ("false", False)
    ] * 2
    assert [is_for_everyone(quiz) for quiz in settings(GROUPED)] == [True]


def test_no_package_names_a_student_and_a_list_says_whose_each_quiz_is():
    write("t.yaml", LEVER)
    roster = write("class.csv", "id,name,email\nid-one,Student One,one@example.edu\nid-two,Student Two,two@example.edu")
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=roster, to="canvas", out="out")
    for path in (GROUPED, BY_VARIANT):
        with zipfile.ZipFile(path) as package:
            everything = b"".join(name.encode() + package.read(name) for name in package.namelist())
        assert not re.search(b"id-one|id-two|Student|@example", everything)
    owners = {row["quiz"]: row["student"] for row in read_rows("out/instructor/canvas-by-variant.csv")}
    keys = {row["student"]: float(row["answer"]) for row in read_rows("out/instructor/key.csv")}
    marks = [credit(next(quiz.iter("item")), keys[owners[quiz.get("title")]]) for quiz in quizzes(BY_VARIANT)]
    assert marks == [1, 1]


def test_both_packages_can_be_imported_into_one_course():
    release_of(OVERHANG, ["s1", "s2"], to="canvas")
    idents = [own.get("ident") for path in (GROUPED, BY_VARIANT) for own in (*quizzes(path), *items(path))]
    assert len(set(idents)) == len(idents) == 11


def test_no_known_wrong_value_is_exported():
    write("kingpost.yaml", "sign_slip_credit: 50%")
    changes = release_of(EVERY_KIND, ["s1"], to="canvas")["changes"]
    number = items()[0]
    assert [credit(number, typed) for typed in (-12.5, 12.5, -12500, -0.0125)] == [1, 0, 0, 0]
    assert (len(number.findall(".//vargte")), number.findall(".//varequal")) == (1, [])
    assert any("known mistake" in change for change in changes)


@pytest.mark.parametrize("key", [-12.5, 0.25, 7.7e8])
def test_range_takes_the_edges_of_the_tolerance_and_nothing_just_outside(key):
    release_of(f"parts: {{a: {{ask: Find it., answer: {key!r}, unit: kN}}}}", ["s1"], to="canvas")
    typed = [round(key * share, 4) for share in (0.9895, 0.99, 1, 1.01, 1.0105)]
    assert [credit(items()[0], own) for own in typed] == [0, 1, 1, 1, 0]


def test_every_kind_of_part_becomes_a_question():
    release_of(EVERY_KIND + "parameters: {w: 4 kN/m, L: 6 m}", ["s1"], to="canvas")
    _, formula, count, choice, several = own = items()
    kinds = [field(item, "question_type").removesuffix("_question") for item in own]
    assert kinds == ["numerical"] * 3 + ["multiple_choice", "multiple_answers"]
    assert (credit(formula, -4 * 6**2 / 8), credit(count, 3), credit(count, 3.01)) == (1, 1, 0)
    assert (options(choice), credit(choice, [1]), credit(choice, [0])) == (["stable", 'unstable, "loose"'], 1, 0)
    assert options(several) == ["AB", "BC", "CD", "DE", "None of these"]
    assert [credit(several, picked) for picked in ([0, 2], [0], [0, 1], [4])] == [1, 0.5, 0, 0]


def test_table_is_asked_cell_by_cell_and_only_a_few_cells_are_drawn():
    rows = ", ".join(f"r{row}: [{row} kN]" for row in range(1, 8))
    release_of(f"parts: {{t: {{ask: Fill it in., table: {{{rows}}}}}}}", ["s1"], to="canvas")
    assert [credit(item, row) for row, item in enumerate(items(), 1) if f"r{row}." in text(item)] == [1] * 7
    assert sum(float(field(item, "points_possible")) for item in items()) == pytest.approx(10)
    drawn = groups(quizzes(GROUPED)[0])
    assert ([len(own) for _, own in drawn], sum(points for points, _ in drawn)) == ([2, 2, 3], pytest.approx(10))


def test_pool_of_templates_with_different_parts_keeps_its_points():
    write("one.yaml", LEVER), write("five.yaml", EVERY_KIND)
    homework = write("hw.yaml", "questions: [{pick: 1, from: [one.yaml, five.yaml], points: 7}]")
    kingpost.build(homework, variants=8, to="canvas", out="out")
    ((points, own),) = groups(quizzes(GROUPED)[0])
    assert (points, len(own)) == (7, len(items()))
    assert 8 < len(own) < 40


def test_tolerance_that_four_decimals_would_spoil_is_refused_with_the_mend():
    template = "parts: {theta: {ask: Find it., answer: 0.0042 rad, unit: rad}}"
    with pytest.raises(KingpostError, match=r"question.yaml: .*four decimals.*theta of Q1.*unit: mrad"):
        release_of(template, ["s1"], to="canvas")
    assert not Path("out").exists()
    release_of(template.replace("unit: rad", "unit: mrad"), ["s1"], to="canvas")
    assert credit(items()[0], 4.2) == 1


def test_small_value_in_a_template_of_the_bank_is_asked_in_thousandths(monkeypatch):
    monkeypatch.setattr("kingpost.exporters.canvas_items.bank_files", lambda: ["question.yaml"])
    changes = release_of("parts: {a: {ask: Find it., answer: 0.0042}}", ["s1"], to="canvas")["changes"]
    assert (factor(items()[0]), credit(items()[0], 4.2), credit(items()[0], 0.0042)) == (1000, 1, 0)
    assert any("thousandths" in change for change in changes)


def test_small_value_of_a_formula_is_asked_in_thousandths():
    release_of("parameters: {a: 2, b: 500}\nparts: {f: {ask: Find it., formula: a/b, symbols: [a, b]}}", to="canvas")
    assert (factor(items()[0]), credit(items()[0], 4)) == (1000, 1)


def test_text_that_canvas_would_discard_is_refused():
    with pytest.raises(KingpostError, match="Shorten the statement"):
        release_of(LEVER.replace("A force", "Words. " * 2400), ["s1"], to="canvas")


def test_same_release_gives_the_same_bytes():
    for out in ("a", "b"):
        release_of(OVERHANG, ["s1"], out=out, to="canvas,qti,pdf")
    made = [{name: data for name, data in tree(out).items() if name.endswith((".zip", ".pdf"))} for out in "ab"]
    assert len(made[0]) == 7
    assert made[0] == made[1]


def test_character_that_xml_cannot_hold_leaves_the_package_well_formed():
    write("t.yaml", LEVER)
    roster = write("class.csv", "id,name\ns1,Student\x01\ufffe One\n")
    homework = write("Week\x01 One.yaml", "questions: [t.yaml]")
    kingpost.build(homework, roster=roster, to="canvas", out="out")
    (quiz,) = quizzes(BY_VARIANT)
    assert re.fullmatch(r"Week +One: paper .*", quiz.get("title"))
