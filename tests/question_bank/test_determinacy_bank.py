"""The determinacy templates, and the layouts that vary a structure's supports, hinges and bars."""

from collections import Counter

import numpy as np
import pytest

from kingpost.generator.draws import Draws
from kingpost.generator.making import Maker, seed_key
from kingpost.generator.problem import pose
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template, read_template
from kingpost.grader.marking import mark_variant
from kingpost.notation.documents import parse_document
from kingpost.notation.errors import KingpostError

PARTS = """
method: counting
parts:
  r: {ask: r, answer: reactions()}
  n: {ask: n, answer: excess()}
  kind: {ask: kind, choices: {unstable: mechanisms() > 0, stable: mechanisms() == 0}}
"""
BEAM = "kind: lattice, cell: 3, joints: {A: [0, 0], B: [1, 0], C: [2, 0]}, members: AB BC"


def template(layout):
    return read_template(parse_document(f"layout: {{{layout}}}{PARTS}", "own.yaml"), "own")


def posed(source, seed=1):
    return pose(source, Settings(), Draws(seed_key(seed)))


def marked(layout, **answers):
    return mark_variant(Maker(template(layout), Settings()).seeded(1).variant, answers)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["beams", "trusses", "frames", "composite", "space-trusses"])
def test_every_verdict_is_common_and_none_is_a_near_miss(name):
    source, verdicts = load_template(f"determinacy/{name}"), Counter()
    for seed in range(1, 61):
        analysis = posed(source, seed).solution.analysis
        verdicts[bool(analysis.mechanisms), bool(analysis.redundancy)] += 1
        singular = np.linalg.svd(analysis.equilibrium.matrix)[1]
        assert not any(1e-9 < value < 0.01 for value in singular), seed
    assert len(verdicts) == 4
    assert max(verdicts.values()) <= 30


def test_a_miscount_is_named_and_then_carried():
    marks = marked(BEAM + ", at: {A: fixed, B: roller, C: roller}", r="4", n="1", kind="stable")
    assert "fixed-as-two" in marks["r"].mistake
    assert [marks[part].status for part in ("n", "kind")] == ["follow-through", "correct"]


def test_trusting_the_count_is_named():
    marks = marked(BEAM + ", at: {A B C: roller}", r="3", n="0", kind="stable")
    assert marks["kind"].mistake == "count-trusted"


def test_a_wrong_verdict_is_not_blamed_on_a_count_that_was_right():
    marks = marked(BEAM + ", at: {A: fixed, B: hinge, C: roller}", r="4", n="0", kind="unstable")
    assert (marks["kind"].status, marks["kind"].mistake) == ("wrong", None)


def test_the_outcome_asked_for_is_drawn():
    source = template(BEAM + ", at: {A: [pin, fixed], B: hinge, C: [pin, roller]}, outcome: misleading")
    for seed in range(1, 6):
        assert [support.type for support in posed(source, seed).structure.supports.values()] == ["pin", "pin"]


def test_a_stepped_frame_has_three_redundants_for_each_cell():
    problem = posed(template("kind: storeys, storeys: [3, 1, 2], bay: 6, height: 4, at: {feet: fixed}"))
    assert problem.solution.analysis.redundancy == 3 * (3 + 1 + 2)


def test_counters_cross_each_diagonal():
    layout = "kind: lattice, family: pratt, panels: 6, cell: 3, at: {first: pin, last: roller}"
    problem = posed(template(layout + ", add: {among: counters, count: 9}"))
    assert problem.solution.analysis.redundancy == 6 - 2


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        (BEAM + ", at: {A: clamp}", "cannot stand at a joint"),
        (BEAM + ", at: {Z: pin}", "'Z' cannot be used here"),
        (BEAM + ", at: {A: fixed}, remove: {among: AB, count: 1}", "'AB' cannot be used here"),
        (BEAM + ", at: {A: fixed}, outcome: misleading", "draws of this layout is misleading"),
        (BEAM + ", at: {A: fixed}, family: pratt", "its own joints"),
        ("kind: storeys, storeys: [9, 9], bay: 6, height: 4, at: {feet: pin}", "has 30 joints"),
    ],
)
def test_a_faulty_layout_says_what_is_wrong(layout, message):
    with pytest.raises(KingpostError, match=message):
        posed(template(layout))
