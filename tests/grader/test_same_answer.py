"""An answer that is only written another way is not another try."""

import pytest

from helpers import write
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.grader.practice import Attempt, tally

# 12 kN at a third of a 6 m span: R_A = 8 and M_B = 16. Every answer below is wrong, so that its part stays open.
BEAM = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [6, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -12}]
method: equilibrium
hint: Take moments.
parts:
  R: {ask: Reaction., answer: Ry(A)}
  M: {ask: Moment., answer: M(B)}
  t: {ask: Shear., table: {A: V(A), C: V(C)}}
  V: {ask: Diagram., diagram: V}
  F: {ask: A formula., formula: w*L^2/8, symbols: [w, L]}
  n: {ask: A count., count: 3}
  c: {ask: A choice., choices: [stable, unstable, critical], answer: stable}
  s: {ask: A set., select: [AB], among: [AB, BC, CD]}
  big: {ask: A force., answer: 1250 kN}
"""


@pytest.fixture
def attempt():
    return Attempt(Maker(load_template(str(write("beam.yaml", BEAM))), Settings()).seeded(1).variant)


@pytest.mark.parametrize(
    ("part", "same", "other"),
    [
        ("R", ["47", "47.0", "47 kN", "47000 N", "94/2", "4.7e1", "47 up"], "47.001"),
        ("R", ["47 m", "47.0 m"], "47"),
        ("t", ["[1 | 2]", "[1.0 | 2 kN]", "1000 N; 2"], "[2 | 1]"),
        ("t", ["[1 | ]", "[1.0 | ]"], "[1 | 0]"),
        ("V", ["A to C: 5 to 5, constant", "0 to 6 m: 5.0 to 5000 N, constant"], "A to C: 5 to 5, curved up"),
        ("F", ["w*L^2/2", "wL²/2", "0.5 L L w"], "w*L^2/2.01"),
        ("n", ["2", "2.0", "4/2"], "4"),
        ("c", ["unstable", "Unstable", "(b)"], "critical"),
        ("s", ["BC, CD", "cd and CB"], "BC"),
    ],
)
def test_one_answer_in_any_spelling_costs_one_try(attempt, part, same, other):
    for text in same:
        attempt, marks = attempt.check({part: text})
        assert (attempt.tries[part], marks[part].status, marks[part].typed) == (1, "wrong", text)
    assert attempt.check({part: other})[0].tries[part] == 2


@pytest.mark.parametrize(("first", "second"), [("1.25", "1,250"), ("1", "1250")])
def test_a_text_whose_other_reading_is_right_is_a_new_answer(attempt, first, second):
    assert attempt.check({"big": first})[0].check({"big": second})[1]["big"].status == "correct"


def test_follow_through_and_part_credit_are_counted_in_the_summary(attempt):
    assert tally(attempt.check({"R": "9", "M": "18"})[0].marks) == "Of 9 parts: 1 right by follow-through."
    assert tally(attempt.check({"R": "8", "t": "[8 | 1]"})[0].marks) == "Of 9 parts: 1 right, 1 partly right."
    assert tally(attempt.check({"R": "8"})[0].marks) == "1 of 9 parts right."


def test_a_request_for_help_that_is_sent_twice_gives_it_once(attempt):
    assert attempt.hints_left > 1
    assert (attempt.hint(0).hint(0).hints, attempt.hint(0).hint(1).hints) == (1, 2)
    assert attempt.reveal(seen=0).reveal(seen=0).shown == 1
