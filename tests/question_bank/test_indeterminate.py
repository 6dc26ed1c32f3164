"""The methods for indeterminate structures as a student meets them: signs, follow-through and named slips."""

import pytest

import kingpost
from helpers import shown_parts, write

# The fixed-end moments are ±24 in AB, and 32 and -16 in BC; the factors at B are 0.4 and 0.6.
BEAM = """parameters: {L: 6 m}
structure:
  nodes: {A: [0, 0], B: [L, 0], C: [2*L, 0]}
  members: {AB: {}, BC: {EI: 2}}
  supports: {A: fixed, B: roller, C: roller}
  loads: [{member: AB, wy: -8}, {member: BC, at: 2, fy: -36}]
method: %s
parts:
"""
DISTRIBUTION = BEAM % "moment-distribution" + (
    "  DF: {ask: Factor, answer: DF(BA)}\n  F: {ask: FEM, answer: FEM(BC)}\n  M: {ask: M, answer: Mend(BA)}\n"
)
SLOPES = BEAM % "slope-deflection" + (
    "  t: {ask: Turn, answer: EIrz(B), sign: end_moment}\n  M: {ask: M, answer: Mend(AB)}\n"
)


def at_b(left=24, near=32, far=16, share=0.4):
    """The moment on BA after C is released and B is balanced."""
    return -left - share * (near + far / 2 - left)


def marks(template, **answers):
    return kingpost.mark(write("beam.yaml", template), 1, {part: str(text) for part, text in answers.items()})["parts"]


def test_end_moments_are_anticlockwise_unless_the_course_says_otherwise():
    assert shown_parts(DISTRIBUTION)["M"]["value"] == pytest.approx(at_b())
    assert "acts anticlockwise on the end" in kingpost.show("shown.yaml")["statement"]


@pytest.mark.parametrize("setting", ["{end_moment: clockwise}", "{rotation: clockwise}"])
def test_clockwise_end_moments_turn_the_keys_and_are_printed_with_the_question(setting):
    write("kingpost.yaml", f"positive: {setting}\n")
    parts = shown_parts(SLOPES)
    turn = -16 / (4 / 6 + 3 * 2 / 6)
    assert [parts["t"]["value"], parts["M"]["value"]] == pytest.approx([-turn, -(24 + 2 / 6 * turn)])
    assert "acts clockwise on the end" in kingpost.show("shown.yaml")["statement"]


def test_end_moments_may_differ_in_sense_from_other_rotations():
    write("kingpost.yaml", "positive: {rotation: clockwise, end_moment: anticlockwise}\n")
    assert shown_parts(DISTRIBUTION)["F"]["value"] == pytest.approx(32)


def test_ratios_of_rigidity_are_the_same_in_us_units():
    assert shown_parts(DISTRIBUTION, units="US")["DF"]["value"] == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("typed", "mistake"),
    [
        (at_b(near=16, far=32), "a-and-b-swapped"),
        (at_b(left=36, near=48, far=48), "simple-span-moment"),
        (at_b(share=1 / 3), "pinned-end-stiffness"),
        (at_b(far=0), "release-not-carried-over"),
        (at_b(share=4 / 7), "equal-EI-assumed"),
    ],
)
def test_a_slip_in_moment_distribution_is_named(typed, mistake):
    assert mistake in marks(DISTRIBUTION, M=typed)["M"]["mistake"].split("|")


def test_a_wrong_fixed_end_moment_is_carried_through_the_table():
    found = marks(DISTRIBUTION, DF=0.4, F=50, M=at_b(near=50))
    assert [found[part]["status"] for part in ("DF", "F", "M")] == ["correct", "wrong", "follow-through"]


def test_a_wrong_distribution_factor_is_carried_through_the_table():
    assert marks(DISTRIBUTION, DF=0.7, F=32, M=at_b(share=0.7))["M"]["status"] == "follow-through"


def test_a_wrong_rotation_is_carried_into_the_end_moments():
    assert marks(SLOPES, t=-21, M=24 - 2 / 6 * 21)["M"]["status"] == "follow-through"


PROPPED = """structure:
  nodes: {A: [0, 0], B: [5, 0]}
  members: {AB: {EI: 10000}}
  supports: {A: fixed, B: roller}
  loads: [{member: AB, wy: -16}, {support: B, uy: -0.02}]
method: consistent-deformation
parts:
  gap: {ask: Gap, answer: gap(B)}
  R: {ask: R, answer: Ry(B)}
"""
FLEXIBILITY = 5**3 / (3 * 10000)


def test_a_wrong_gap_is_carried_into_the_redundant():
    assert marks(PROPPED, gap=-90, R=(0.09 - 0.02) / FLEXIBILITY)["R"]["status"] == "follow-through"


@pytest.mark.parametrize(("share", "mistake"), [(1, "settlement-reversed"), (0, "settlement-ignored")])
def test_a_slip_with_a_settlement_is_named(share, mistake):
    assert mistake in marks(PROPPED, R=3 * 16 * 5 / 8 + share * 0.02 / FLEXIBILITY)["R"]["mistake"].split("|")


def test_ignoring_sway_is_named():
    template = """structure:
  nodes: {A: [0, 0], B: [0, 4], C: [4, 4], D: [4, 0]}
  members: [AB, BC, CD]
  supports: {A: fixed, D: fixed}
  loads: [{member: BC, wy: -9}, {node: B, fx: 10}]
method: slope-deflection
parts: {M: {ask: M, answer: Mend(CB)}}
"""
    assert "sway-ignored" in marks(template, M=-9 * 4**2 / 18)["M"]["mistake"].split("|")


def test_forgetting_an_overhang_is_named():
    template = """structure:
  nodes: {A: [0, 0], B: [6, 0], C: [8, 0]}
  members: [AB, BC]
  supports: {A: fixed, B: roller}
  loads: [{member: AB, wy: -8}, {node: C, fy: -10}]
method: moment-distribution
parts: {M: {ask: M, answer: Mend(AB)}}
"""
    assert "overhang-forgotten" in marks(template, M=8 * 6**2 / 8)["M"]["mistake"].split("|")


@pytest.mark.parametrize(
    ("method", "factor", "share"), [("moment-distribution", "DF(BC)", 1), ("kani", "rotation_factor(BC)", -0.5)]
)
def test_a_wrong_factor_leaves_the_rest_of_the_joint_s_share_to_the_other_span(method, factor, share):
    template = BEAM % method + f"  f: {{ask: Factor, answer: {factor}}}\n  M: {{ask: M, answer: Mend(BA)}}\n"
    assert marks(template, f=0.25 * share, M=at_b(share=0.75))["M"]["status"] == "follow-through"


def test_a_wrong_rotation_contribution_is_carried_to_the_other_span_at_its_joint():
    template = BEAM % "kani" + "  c: {ask: Near, answer: rotation_contribution(BC)}\n  M: {ask: M, answer: Mend(AB)}\n"
    assert marks(template, c=-9, M=24 - 9 * 0.4 / 0.6)["M"]["status"] == "follow-through"
