from dataclasses import replace

import pytest

from helpers import write
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.grader.practice import Attempt, echo, stages

# 12 kN at a third of a 6 m span.
BEAM = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [6, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -12}]
method: equilibrium
hint: Take moments.
parts:
  RA: {ask: Reaction., answer: Ry(A)}
  M: {ask: Moment., answer: M(B)}
  V: {ask: Shear., table: {A: V(A), C: V(C)}}
"""


@pytest.fixture
def attempt():
    return Attempt(Maker(load_template(str(write("beam.yaml", BEAM))), Settings()).seeded(1).variant)


def test_an_echo_says_how_text_was_read_and_not_whether_it_is_right(attempt):
    assert echo(attempt.variant, "RA", "16/2") == echo(attempt.variant, "RA", "8")
    assert echo(attempt.variant, "RA", "5000 N").text.replace("\xa0", " ") == "5000 N = 5 kN"
    assert not echo(attempt.variant, "RA", "eight").is_readable


@pytest.mark.parametrize(("part", "text"), [("RA", "eight"), ("RA", " "), ("V", "8 | minus four")])
def test_an_unreadable_or_blank_answer_costs_no_try(attempt, part, text):
    after, marks = attempt.check({part: text})
    assert (after.tries, marks[part].status) == ({}, "unreadable" if text.strip() else "blank")


def test_the_same_answer_costs_one_try_and_a_right_one_closes_the_part(attempt):
    for text in ("7", "7", "8", "9"):
        attempt, marks = attempt.check({"RA": text})
    assert (attempt.tries, marks["RA"].status) == ({"RA": 2}, "correct")


def test_an_answer_after_the_last_try_is_not_marked(attempt):
    attempt = replace(attempt, most_tries=1).check({"RA": "7"})[0]
    assert attempt.check({"RA": "8"})[1]["RA"].typed == "7"


def test_an_error_from_an_earlier_check_is_carried(attempt):
    assert attempt.check({"RA": "7"})[0].check({"M": "14"})[1]["M"].status == "follow-through"


def test_hints_and_stages_come_one_at_a_time_and_end(attempt):
    assert attempt.hint().hints_given == ("Take moments.",)
    assert attempt.reveal().stages_given == stages(attempt.variant)[:1]
    for _ in range(60):
        attempt = attempt.hint().reveal()
    assert (attempt.hints_left, attempt.stages_left) == (0, 0)
    assert sum(attempt.stages_given, ()) == attempt.variant.solution
