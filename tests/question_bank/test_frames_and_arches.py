"""Marks for arches whose slips and carried errors are worked here in closed form, and the spread of arrangements."""

from math import acos, asin, atan, cos, radians, sin, sqrt, tan

import pytest

import kingpost
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template

ASKS = """method: arch
parts:
  VA: {ask: Reaction., answer: Ry(A)}
  H: {ask: Thrust., answer: Rx(A)}
  M: {ask: Moment., answer: M(S)}
  N: {ask: Normal force., answer: N(S)}
  V: {ask: Shear., answer: V(S)}
  x: {ask: Place., answer: Mmin_at(AC)}
  Mp: {ask: Peak., answer: Mmin(AC)}
"""
# 100 kN at 6 m from B gives V_A = 30 kN, and a rise of 4 m gives H = 75 kN.
LAYOUT = "layout: {kind: arch, span: 20, rise: 4, loads: [{point: 100, span: CB, at: 4}]"
PARABOLA = f"{LAYOUT}}}\nstructure: {{points: {{S: {{member: AC, at: 2}}}}}}\n{ASKS}"
CIRCLE = f"{LAYOUT}, shape: circle, angles: {{S: 35}}}}\n{ASKS}"
RING = """layout:
  {kind: arch, shape: circle, span: 8, rise: 2, hinge: false, supports: [fixed, fixed],
   loads: [{point: 100, span: AC, at: 3}]}
method: thrust-line
parts:
  H: {ask: Thrust., answer: least_thrust(0.8)}
  V: {ask: Reaction., answer: "thrust_reaction(0.8, B)"}
  d: {ask: Offset., answer: "thrust_offset(0.8, B)"}
"""
Y, SLOPE, RADIUS = 4 * 4 * 2 * 18 / 20**2, atan(4 * 4 * 16 / 20**2), 14.5
X = 10 - RADIUS * sin(radians(35))


def ring_thrust(inner, outer):
    return 100 * (inner**2 - 1) / (2 * inner * sqrt(outer**2 - inner**2))


@pytest.fixture
def mark(tmp_path):
    def marks(template, **answers):
        (tmp_path / "arch.yaml").write_text(template, encoding="utf-8")
        typed = {part: f"{value:.5g}" for part, value in answers.items()}
        return kingpost.mark(tmp_path / "arch.yaml", 1, typed)["parts"]

    return marks


@pytest.mark.parametrize(
    ("template", "part", "typed", "mistake"),
    [
        (PARABOLA, "M", 30 * 2, "thrust-left-out"),
        (PARABOLA, "M", 30 * 2 - 75 * 4, "rise-for-height"),
        (PARABOLA, "Mp", 30 * 5 - 75 * 4, "rise-for-height"),
        (PARABOLA, "N", -75 * sin(SLOPE) - 30 * cos(SLOPE), "sine-for-cosine"),
        (PARABOLA, "V", 30 * sin(SLOPE) - 75 * cos(SLOPE), "sine-for-cosine"),
        (PARABOLA, "V", 30, "slope-ignored"),
        (
            PARABOLA.replace("at: 4}", "at: 4}, {point: 20, span: AC, at: 6}"),
            "M",
            44 * 2 - 90 * 0.8,
            "rib-taken-as-straight",
        ),
        (CIRCLE, "M", 30 * X - 75 * 16 * X * (20 - X) / 400, "parabola-for-circle"),
        (RING, "H", 100 / ((sqrt(24) - 3) * (1 / 3 + 1 / 5)), "line-through-centres"),
        (RING, "H", 100 / ((sqrt(5.4**2 - 1) - 4.6 * 0.6) * (1 / 2.68 + 1 / 4.68)), "line-cuts-intrados"),
        (RING, "H", ring_thrust(4.2, 5.8), "depth-not-halved"),
        (RING, "V", 50, "load-shared-equally"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_slip_is_named(mark, template, part, typed, mistake):
    assert mistake in mark(template, **{part: typed})[part]["mistake"].split("|")


def test_section_at_an_angle_lies_on_that_radius(mark):
    height = 4 - RADIUS * (1 - cos(radians(35)))
    assert mark(CIRCLE, M=30 * X - 75 * height)["M"]["status"] == "correct"


def test_wrong_reaction_is_followed_through_a_parabola(mark):
    up, thrust = 37, 37 * 10 / 4
    normal, shear = -thrust * cos(SLOPE) - up * sin(SLOPE), up * cos(SLOPE) - thrust * sin(SLOPE)
    marks = mark(PARABOLA, VA=up, H=thrust, M=up * 2 - thrust * Y, N=normal, V=shear, x=5, Mp=up * 5 - thrust * 3)
    assert [marks[part]["status"] for part in ("H", "M", "N", "V", "Mp")] == ["follow-through"] * 5


@pytest.mark.parametrize("tied", [False, True])
def test_thrust_from_the_far_half_follows_a_wrong_reaction(mark, tied):
    template = PARABOLA.replace("rise: 4", "rise: 4, tie: true").replace("Rx(A)", "N(AB)") if tied else PARABOLA
    assert mark(template, VA=37, H=((100 - 37) * 10 - 100 * 4) / 4)["H"]["status"] == "follow-through"


def test_wrong_thrust_is_followed_to_the_peak_of_a_circle(mark):
    angle = atan(30 / 90)
    x, y = 10 - RADIUS * sin(angle), 4 - RADIUS * (1 - cos(angle))
    marks = mark(CIRCLE, VA=30, H=90, x=x, Mp=30 * x - 90 * y)
    assert [marks[part]["status"] for part in ("x", "Mp")] == ["follow-through"] * 2


def test_wrong_least_thrust_is_followed_to_the_reaction(mark):
    assert mark(RING, H=ring_thrust(4.6, 5.4))["H"]["status"] == "correct"
    assert mark(RING, H=93, V=93 * tan(acos(4.6 / 5.4) - asin(1 / 5.4)))["V"]["status"] == "follow-through"


@pytest.mark.parametrize(
    ("angles", "reason"),
    [("shape: circle, angles: {S: 50}", "not between the crown"), ("angles: {S: 20}", "no centre")],
)
def test_angle_that_is_not_on_a_circular_rib_is_refused(mark, angles, reason):
    with pytest.raises(kingpost.KingpostError, match=reason):
        mark(f"{LAYOUT}, {angles}}}\n{ASKS}", M=1)


def test_masonry_ring_holds_about_as_often_as_it_collapses():
    maker = Maker(load_template("arches/thrust-line"), Settings())
    verdicts = [maker.seeded(seed, explained=False).variant.parts[-1].key.answer for seed in range(60)]
    assert 20 <= verdicts.count("It holds") <= 40
