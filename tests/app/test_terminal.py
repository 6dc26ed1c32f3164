import io
from pathlib import Path

import pytest

from helpers import write

# 12 kN at a third of a 6 m span.
BEAM = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [6, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -12}]
method: areas
hint: Take moments about C.
parts:
  RA: {ask: Reaction., answer: Ry(A)}
  V: {ask: Shear., diagram: V}
  M: {ask: Moments., table: {At B: M(B), Halfway: "M(BC, 1)"}}
"""


@pytest.fixture
def practise(run, monkeypatch):
    write("beam.yaml", BEAM)

    def session(*lines, subject=("beam.yaml",)):
        monkeypatch.setattr("sys.stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
        ran = run("practice", *subject)
        assert ran.code == 0, ran.err
        return " ".join(ran.out.split())

    return session


def test_a_problem_is_worked_to_its_end_with_its_figure_saved(practise):
    out = practise("eight", "-8", "/hint", "8", "A to B: 8; B to C: -4", "16", "12", "/quit")
    assert all(told in out for told in ("No try was used", "the sign is not", "Take moments about C", "3 of 3"))
    assert Path("kingpost-practice/figure.png").read_bytes().startswith(b"\x89PNG")


def test_an_error_is_carried(practise):
    assert "follows correctly" in practise("7", "", "A to B: 7; B to C: -5")


def test_the_solution_comes_a_step_at_a_time_and_ends_with_the_overlay(practise):
    assert "ANSWERS" not in practise("/step")
    assert "RA: 8 kN" in practise("/step", "/solution")
    assert Path("kingpost-practice/diagram-V.png").exists()


def test_a_topic_is_chosen_from_a_list(practise):
    assert "(beams/" in practise("nothing", "beams", subject=())


def test_an_unknown_template_is_a_clear_error(run):
    assert "Did you mean 'beams/overhang'" in run("practice", "beams/overhung").err
