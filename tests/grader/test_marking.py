import pytest
import yaml

import kingpost
from helpers import CASES, EVERY_KIND, marked, shown_parts, write

STATUSES = ("correct", "wrong", "unreadable", "blank")


def one_part(**fields):
    return yaml.safe_dump({"parts": {"a": {"ask": "Find it.", **fields}}})


def typed_cases():
    for case in yaml.safe_load((CASES / "answers.yaml").read_text(encoding="utf-8")):
        if "key" in case:
            template = one_part(answer=case["key"], unit=case["unit"])
        else:
            template = one_part(formula=case["formula"], symbols=case["symbols"])
        for status in STATUSES:
            yield from (pytest.param(template, typed, status, id=f"{status} {typed}") for typed in case.get(status, ()))


@pytest.mark.parametrize(("template", "typed", "status"), list(typed_cases()))
def test_what_students_type_gets_its_status(template, typed, status):
    mark = marked(template, "a", typed)
    assert (mark["status"], mark["credit"]) == (status, float(status == "correct"))


# A 3-4-5 triangle: each rafter carries -(14.4/2)*5/3 = -12 kN, and the tie 12*4/5 = 9.6 kN.
TRUSS = """structure:
  nodes: {A: [0, 0], B: [8, 0], C: [4, 3], D: [4, 0]}
  bars: [AC, BC, AD, BD, CD]
  supports: {A: pin, B: roller}
  loads: [{node: C, fy: -14.4}]
parts:
  rafter: {ask: Find it., answer: N(AC)}
  tie: {ask: Find it., answer: N(AD)}
  post: {ask: Find it., answer: N(CD), zero: true}
  idle: {ask: Which carry nothing?, select: N(each) == 0}
  spare: {ask: How many redundants?, answer: redundancy()}
"""

CANTILEVER = """structure:
  nodes: {A: [0, 0], B: [3, 0]}
  members: [AB]
  supports: {A: fixed}
  loads: [{node: B, fx: 4, fy: -10}]
parts:
  H: {ask: Find it., answer: Rx(A)}
  V: {ask: Find it., answer: Ry(A)}
  C: {ask: Find it., answer: Rm(A)}
  M: {ask: Find it., answer: "M(AB, 0)"}
"""


@pytest.mark.parametrize("positive", ["tension", "compression"])
@pytest.mark.parametrize(
    ("part", "typed", "status"),
    [
        *(
            ("rafter", text, "correct")
            for text in ("12 kN (C)", "12 (c)", "12kN C", "12 kN compression", "12000 N [C]")
        ),
        *(("rafter", text, "wrong") for text in ("12 kN (T)", "12 tension", "13 kN (C)")),
        ("rafter", "12 kN clockwise", "unreadable"),
        ("tie", "9.6 kN (T)", "correct"),
        ("tie", "9.6 kN in tension", "correct"),
        ("tie", "9.6 kN (C)", "wrong"),
    ],
)
def test_tension_and_compression_mean_the_same_under_either_convention(positive, part, typed, status):
    write("kingpost.yaml", f"positive: {{axial: {positive}}}")
    assert marked(TRUSS, part, typed)["status"] == status


def test_negative_tension_earns_nothing():
    assert marked(TRUSS, "rafter", "-12 kN (T)")["status"] == "unreadable"


@pytest.mark.parametrize("settings", ["", "positive: {moment: hogging, rotation: clockwise, deflection: down}"])
@pytest.mark.parametrize(
    ("part", "right", "wrong"),
    [
        ("H", "4 kN to the left", "4 kN right"),
        ("H", "4 ←", "4 →"),
        ("V", "10 kN upwards", "10 kN (down)"),
        ("C", "30 kNm anti-clockwise", "30 kNm clockwise"),
        ("C", "30 CCW", "30 CW"),
        ("M", "30 kNm hogging", "30 kNm (sagging)"),
    ],
)
def test_word_for_a_direction_gives_the_sign(settings, part, right, wrong):
    write("kingpost.yaml", settings)
    assert [marked(CANTILEVER, part, typed)["status"] for typed in (right, wrong)] == ["correct", "wrong"]


@pytest.mark.parametrize("key", [100, -0.7, 3.3e-4, 1.23e7])
@pytest.mark.parametrize(("settings", "share"), [("", 0.01), ("tolerance: 5%", 0.05), ("tolerance: 0,2 %", 0.002)])
def test_tolerance_includes_its_edges_and_nothing_beyond(key, settings, share):
    write("kingpost.yaml", settings)
    typed = [f"{key * (1 + side * share):.10g}" for side in (-1.001, -1, 1, 1.001)]
    statuses = [marked(one_part(answer=f"{key} kN"), "a", text)["status"] for text in typed]
    assert statuses == ["wrong", "correct", "correct", "wrong"]


def test_part_may_have_its_own_tolerance():
    assert shown_parts(one_part(answer="50 kN", tolerance="4%"))["a"]["tolerance"] == pytest.approx(2)


def test_zero_key_gets_a_thousandth_of_the_largest_like_quantity():
    template = TRUSS.replace("C: [4, 3]", "C: [4, 1.6666666666666667]").replace("-14.4", "-10")
    # A 5-12-13 triangle, so that the rafter's 13 kN is the largest force of any kind.
    assert shown_parts(template)["post"]["tolerance"] == pytest.approx(0.013)
    statuses = [marked(template, "post", typed)["status"] for typed in ("0", "-0.0129", "12.9 N", "0.0131")]
    assert statuses == ["correct", "correct", "correct", "wrong"]


def test_sign_slip_earns_the_credit_that_the_course_gives_it():
    assert marked(CANTILEVER, "V", "-10")["credit"] == 0
    write("kingpost.yaml", "sign_slip_credit: 50%")
    mark = marked(CANTILEVER, "V", "-10")
    assert (mark["status"], mark["credit"]) == ("wrong", 0.5)


@pytest.mark.parametrize(
    ("part", "typed", "status", "credit"),
    [
        ("c", 'Unstable, "loose"', "correct", 1),
        ("c", "(b)", "correct", 1),
        ("c", "stable", "wrong", 0),
        ("c", "z", "unreadable", 0),
        ("s", "dc and BA", "correct", 1),
        ("s", "AB", "wrong", 0.5),
        ("s", "AB AB", "wrong", 0.5),
        ("s", "AB, BC", "wrong", 0),
        ("s", "AB BC CD DE", "wrong", 0),
        ("s", "none", "wrong", 0),
        ("s", "AB, XY", "unreadable", 0),
        ("n", "3", "correct", 1),
        ("n", "3.0", "correct", 1),
        ("n", "3.01", "wrong", 0),
        ("n", "3 kN", "unreadable", 0),
        ("n", " ", "blank", 0),
    ],
)
def test_choices_sets_and_counts_are_marked(part, typed, status, credit):
    mark = marked(EVERY_KIND, part, typed)
    assert (mark["status"], mark["credit"]) == (status, credit)


def test_sets_and_counts_come_from_the_structure():
    parts = shown_parts(TRUSS)
    assert (parts["idle"]["answer"], parts["spare"]["answer"]) == ("CD", "0")


def test_parts_share_the_marks_by_weight():
    write("t.yaml", "parts:\n  a: {ask: One., count: 1, weight: 3}\n  b: {ask: Two., count: 2}")
    assert kingpost.mark("t.yaml", 1, {"a": 1})["credit"] == 0.75


@pytest.mark.parametrize("typed", ["-11", "banana", "-12.5 m", "12.5"])
def test_feedback_gives_no_key(typed):
    assert "12.5" not in marked(EVERY_KIND, "R", typed)["feedback"]


@pytest.mark.parametrize(
    "typed",
    ["__import__('os')", "(" * 5000, "9" * 5000, "1e999", "\0", "<b>1</b>", "$\\frac{$", "\ud800", "²", "w^w^w^99"],
)
def test_nonsense_earns_nothing_in_any_kind_of_part(typed):
    result = kingpost.mark(write("t.yaml", EVERY_KIND), 1, dict.fromkeys("RFncs", typed))
    assert result["credit"] == 0
