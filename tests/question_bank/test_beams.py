"""Slips and follow-through in the methods for beams, and the figure that gives a diagram in place of the loads."""

import pytest

import kingpost
from kingpost.generator.checking import check_template
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.generator.work import Work
from kingpost.notation.errors import KingpostError
from tests.helpers import write

BEAM = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [10, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -23}, {member: BC, wy: -7}]
"""
P, w, a, b = 23, 7, 2, 8
RA = (P * b + w * b**2 / 2) / (a + b)
VB = RA - P
PEAK = """  x: {ask: Where., answer: Mmax_at()}
  Mmax: {ask: Peak., answer: Mmax()}
"""
AREAS = f"""{BEAM}method: areas
parts:
  RA: {{ask: Reaction., answer: Ry(A)}}
  V: {{ask: Shear., table: {{B: "V(B, after)", C: V(C)}}}}
{PEAK}"""
READ = f"""{BEAM}figure: {{diagram: V}}
method: load-from-shear
parts:
  P: {{ask: Load., answer: Py(B)}}
  w: {{ask: Intensity., answer: wy(BC)}}
{PEAK}"""
COUPLE = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [5, 0]}
  members: [AB, BC]
  supports: {A: fixed}
  loads: [{node: B, m: 13}, {node: C, fy: -10}]
method: areas
parts:
  M: {ask: Moments., table: {left: "M(B, before)", right: "M(B, after)"}}
"""
TRIANGLE = f"""structure:
  nodes: {{A: [0, 0], B: [6, 0]}}
  members: [AB]
  supports: {{A: pin, B: roller}}
  loads: [{{member: AB, wy: [0, -18]}}]
method: integration
parts:
  RA: {{ask: Reaction., answer: Ry(A)}}
  V: {{ask: Shear., formula: "V(AB, x)", symbols: [x]}}
  M: {{ask: Moment., formula: "M(AB, x)", symbols: [x]}}
{PEAK}"""


def marks(template, **typed):
    return kingpost.mark(write("beam.yaml", template), 1, {part: str(text) for part, text in typed.items()})["parts"]


def maker(template):
    return Maker(load_template(str(write("beam.yaml", template))), Settings())


@pytest.mark.parametrize(
    ("template", "part", "typed", "mistake"),
    [
        (AREAS, "V", f"{VB} | {VB}", "shear-level-under-load"),
        (AREAS, "x", VB / w, "wrong-origin"),
        (AREAS, "x", (a + b) / 2, "peak-at-midspan"),
        (AREAS, "Mmax", RA * a + VB**2 / w, "area-as-rectangle"),
        (AREAS, "Mmax", VB**2 / (2 * w), "area-not-added"),
        (COUPLE, "M", f"{13 - 30} | {13 - 30 + 13}", "couple-jump-reversed"),
        (COUPLE, "M", f"{13 - 30} | {13 - 30}", "couple-jump-missed"),
        (COUPLE, "M", f"{10 * 2} | {10 * 2 - 13}", "wall-moment-left-out"),
        (TRIANGLE, "V", "18 - 3x^2", "power-not-divided"),
        (TRIANGLE, "V", "-3x^2/2", "constant-left-out"),
        (TRIANGLE, "V", "18 - 18x^2/2", "rise-taken-as-slope"),
        (TRIANGLE, "x", 6 * 18 / (18 + 36), "shear-taken-as-straight"),
        (READ, "P", -VB, "ordinate-taken-as-force"),
        (READ, "w", -w * b, "change-taken-as-intensity"),
        (READ, "w", -(w * b - VB - VB) / b, "sizes-subtracted"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_slip_is_named(template, part, typed, mistake):
    assert mistake in marks(template, **{part: typed})[part]["mistake"].split("|")


def test_wrong_reaction_is_carried_through_the_areas():
    R = 46
    V = R - P
    found = marks(AREAS, RA=R, V=f"{V} | {V - w * b}", x=a + V / w, Mmax=R * a + V**2 / (2 * w))
    assert [mark["status"] for mark in found.values()] == ["wrong", *["follow-through"] * 3]


def test_wrong_reaction_is_carried_through_the_integrals():
    R, k = 25, 3
    x = (2 * R / k) ** 0.5
    found = marks(TRIANGLE, RA=R, V=f"{R} - 1.5x^2", M=f"{R}x - 0.5x^3", x=x, Mmax=R * x - k * x**3 / 6)
    assert [mark["status"] for mark in found.values()] == ["wrong", *["follow-through"] * 4]


def test_wrong_intensity_is_carried_to_the_peak():
    found = marks(READ, w=-5, x=a + VB / 5, Mmax=RA * a + VB**2 / 10)
    assert [found[part]["status"] for part in ("x", "Mmax")] == ["follow-through"] * 2


def test_given_diagram_shows_its_values_and_no_load():
    variant = maker(READ).seeded(1).variant
    figure = variant.question.figure
    labels = {label.text.replace("−", "-") for label in figure.labels}
    assert {f"{value:.4g}" for value in (RA, VB, VB - w * b)} <= labels
    assert f"From A to B it is level at {RA:.4g} kN." in figure.description
    feedback = [mistake.feedback for part in variant.parts for mistake in part.mistakes]
    seen = " ".join([*labels, figure.description, *variant.question.hints, *feedback]).replace("\xa0", " ")
    assert str(P) not in seen
    assert f"{w} kN/m" not in seen


def test_break_in_a_given_diagram_is_dimensioned_without_a_letter():
    figure = maker(READ.replace("{node: B, fy", "{member: AB, at: 1.25, fy")).seeded(1).variant.question.figure
    assert {"1.25 m", "0.75 m"} <= {label.text.replace("\xa0", " ") for label in figure.labels}


def test_check_takes_a_diagram_for_the_loads_but_not_for_a_couple():
    template = READ.replace(PEAK, "  M: {ask: Moment., answer: 'M(B, before)'}\n")
    assert not check_template(maker(template), 1, Work()).faults
    faults = check_template(maker(template.replace("fy: -23", "fy: -23, m: 9")), 1, Work()).faults
    assert any("does not show the couples" in fault for fault in faults)


def test_diagram_is_refused_for_a_frame():
    with pytest.raises(KingpostError, match="only for a level beam"):
        maker(READ.replace("C: [10, 0]", "C: [10, 3]")).seeded(1)
