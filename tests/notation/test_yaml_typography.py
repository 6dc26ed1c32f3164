"""YAML from a word processor, and text with a # in it."""

import io
import zipfile
from pathlib import Path

import pytest

import kingpost
from helpers import LEVER, ROOT, write
from kingpost import KingpostError
from kingpost.generator.release import open_release
from kingpost.notation.documents import parse_document, read_document
from kingpost.notation.yaml_typography import as_meant


def data(entry):
    if isinstance(entry.value, dict):
        return {key: data(item) for key, item in entry.value.items()}
    return [data(item) for item in entry.value] if isinstance(entry.value, list) else entry.value and entry.text()


def read(text):
    document = parse_document(text, "f.yaml")
    return data(document), list(document.warnings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("title: Homework #1", {"title": "Homework #1"}),
        ("title: Homework #1: beams  # for week 2", {"title": "Homework #1: beams"}),
        ("title: #1 Beams\nid: a", {"title": "#1 Beams", "id": "a"}),
        ("statement: It has #8 bars,\n  and #{{ n }} links.", {"statement": "It has #8 bars, and #{{ n }} links."}),
        ("statement: It has\n  #8 bars.\nlevel: 1", {"statement": "It has #8 bars.", "level": "1"}),
        ("hint:\n- Cut bar #3.\n- #4 is idle.", {"hint": ["Cut bar #3.", "#4 is idle."]}),
        ("hint:\n  one_of:\n    - Cut bar #3.", {"hint": {"one_of": ["Cut bar #3."]}}),
        ("a: {ask: At B, find bar #3., answer: 5}", {"a": {"ask": "At B, find bar #3.", "answer": "5"}}),
        ("a: {ask: Find the # of bars., count: 5}", {"a": {"ask": "Find the # of bars.", "count": "5"}}),
        ("choices: [#4 bars, #5 bars]", {"choices": ["#4 bars", "#5 bars"]}),
        ("answer: Bar #2\nchoices:\n  - Bar #1\n  - Bar #2", {"answer": "Bar #2", "choices": ["Bar #1", "Bar #2"]}),
        ("table:\n  Bar #1: [a]\n  Bar #2: [b]", {"table": {"Bar #1": ["a"], "Bar #2": ["b"]}}),
        ("questions:\n  - beam #2.yaml", {"questions": ["beam #2.yaml"]}),
    ],
)
def test_number_sign_in_text_is_kept(text, expected):
    assert read(text) == (expected, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("title: Beams  # for week 2", {"title": "Beams"}),
        ("title: Beams # for week 2.", {"title": "Beams"}),
        ("title: Beams # 10 points", {"title": "Beams"}),
        ("title: Beams #TODO rename", {"title": "Beams"}),
        ("title: Homework 1 #draft", {"title": "Homework 1"}),
        ('title: "Beams" #1', {"title": "Beams"}),
        ("title: Beams\n#1 is below\npoints: 10 #2 was too hard", {"title": "Beams", "points": "10"}),
        ("ask: Find R. # the easy part.", {"ask": "Find R."}),
        ("answer: Ry(B) #2", {"answer": "Ry(B)"}),
        ("hint: #1 is the main one\n- Cut it.", {"hint": ["Cut it."]}),
        ("hint: [Cut it.] #1", {"hint": ["Cut it."]}),
        ("questions:\n  - beams/overhang #1", {"questions": ["beams/overhang"]}),
        ("statement: |\n  Bar #A\n  # B\nlevel: 1", {"statement": "Bar #A\n# B", "level": "1"}),
    ],
)
def test_real_comment_is_dropped_without_a_word(text, expected):
    assert read(text) == (expected, [])


@pytest.mark.parametrize(
    ("text", "kept", "cut"),
    [
        ("title: Homework # 1", "Homework", "# 1"),
        ("title: Homework  #1", "Homework", "#1"),
        ("title: Quiz #A", "Quiz", "#A"),
        ("ask: Find the # of redundants", "Find the", "# of redundants"),
        ("ask: Find the force in bar # 3 of the truss.", "Find the force in bar", "# 3 of the truss."),
        ("statement: It is concrete. #8 bars are used.", "It is concrete.", "#8 bars are used."),
        ("id: hw #2", "hw", "#2"),
    ],
)
def test_doubtful_comment_is_reported_with_its_line(text, kept, cut):
    fields, (warning,) = read(f"level: 1\n{text}")
    assert list(fields.values()) == ["1", kept]
    assert warning.startswith(f"f.yaml, line 2: '{cut}' is read as a comment")


def test_build_show_and_check_report_a_doubtful_comment():
    write("t.yaml", f"title: Lever #A\n{LEVER}")
    built = kingpost.build(write("hw.yaml", "title: Homework #1\nquestions: [t.yaml, t.yaml]"), variants=1, out="out")
    assert open_release(Path("out")).manifest.title == "Homework #1"
    notes = kingpost.check("t.yaml", seeds=1, jobs=1)["templates"]["t.yaml"]["notes"]
    for warnings in (built["warnings"], kingpost.show("t.yaml")["warnings"], notes):
        assert sum("t.yaml, line 1: '#A'" in warning for warning in warnings) == 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("title: “Week 1: beams”", {"title": "Week 1: beams"}),
        ("title: „Woche 1: Träger“  # a", {"title": "Woche 1: Träger"}),
        ("title: «\xa0Semaine 1\xa0: poutres\xa0»", {"title": "Semaine 1\xa0: poutres"}),
        ("ask: ‘The beam’s end: $\\alpha$’", {"ask": "The beam’s end: $\\alpha$"}),
        ("ask: “{{ w }} at the “free” end, $\\theta$”", {"ask": "{{ w }} at the “free” end, $\\theta$"}),
        ("ask: “$\\\\theta$”", {"ask": "$\\theta$"}),
        ("find: [“M(BC, 0)”, ‘a, b’]", {"find": ["M(BC, 0)", "a, b"]}),
        ("“a”: {“b”: “c”}", {"a": {"b": "c"}}),
        ("a:\n  – b: 1\n    c: 2\n  — d\n  •\te", {"a": [{"b": "1", "c": "2"}, "d", "e"]}),
        ("—\na:\n–\xa0b", {"a": ["b"]}),
        ("a\u202f:\u202f[\xa0“b”]\n\u200bc: d\xa0\xa0# e", {"a": ["b"], "c": "d"}),
    ],
)
def test_word_processors_syntax_reads_as_plain(text, expected):
    assert read(text) == (expected, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a: “Fixed” means “held”", "“Fixed” means “held”"),
        ("a: The end, “B”, is free – not fixed", "The end, “B”, is free – not fixed"),
        ("a: The end is free\n  – not fixed", "The end is free – not fixed"),
        ("a: |\n  – one\n  b: “two”", "– one\nb: “two”"),
        ("a: 'It is: “B”'", "It is: “B”"),
    ],
)
def test_typography_inside_text_is_left_alone(text, expected):
    assert read(text) == ({"a": expected}, [])


def test_dash_before_a_number_is_a_minus_sign():
    assert [entry.number() for entry in parse_document("[–2.5, −1, 1e–3]", "f.yaml").items()] == [-2.5, -1, 0.001]


def test_model_from_a_word_processor_gives_the_closed_form():
    model = """nodes: {A: [0, 0], B: [8 – 2, 0]}
members:
  – AB
supports: {A: pin, B: roller}
loads:
  – &load {member: AB, wy: –12 kN/m}
find: [“M(AB, 3)”]
"""
    found = kingpost.solve(write("m.yaml", model.replace(" ", "\xa0")))
    assert found == {"M(AB, 3)": pytest.approx(12 * 6**2 / 8)}


def test_template_from_a_word_processor_keeps_its_signs_and_conditions():
    template = """parameters:
  P: {choose: [–5]}
  end: {choose: [pin]}
statement: It is {{ P }} at a {{ end }}.
parts:
  a: {ask: Find it., answer: –2*P if end == ‘pin’ else P}
"""
    assert kingpost.show(write("t.yaml", template))["parts"][0]["value"] == 10


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('a: 1\nb: "Week 1”\nc: 2', "curly quotation marks"),
        ("a: 1\nb: “Week 1: beams\nc: 2", "curly quotation marks"),
        ("a: 1\nb: {choose: [bar #1, bar #2]}\nc: 2", "starts a comment"),
    ],
)
def test_what_cannot_be_read_has_its_cause_named(text, words):
    with pytest.raises(KingpostError, match=f"line 2: .*{words}"):
        read(text)


def word_file():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", "<document/>")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (rb"{\rtf1\ansi\deff0 title: Homework\par}", "RTF"),
        (word_file(), "Word"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", "Word"),
        (b"%PDF-1.7\n", "PDF"),
        ("\n<!DOCTYPE html><html>".encode("utf-16"), "web page"),
    ],
)
def test_file_of_another_format_is_named_as_that(content, name):
    Path("hw.yaml").write_bytes(content)
    with pytest.raises(KingpostError, match=f"{name}.*not plain text"):
        read_document(Path("hw.yaml"))


def test_ending_that_an_editor_added_is_pointed_out():
    write("t.yaml.txt", LEVER)
    for command in (kingpost.show, kingpost.solve):
        with pytest.raises(KingpostError, match=r"there is t\.yaml\.txt"):
            command("t.yaml")


def test_yaml_that_needs_no_repair_is_not_changed():
    paths = [path for folder in ("question_bank", "examples", "app") for path in (ROOT / folder).rglob("*.yaml")]
    assert len(paths) > 100
    for path in paths:
        text = path.read_text(encoding="utf-8") + "# “a”\n"
        assert as_meant(text) == (text, []), path
