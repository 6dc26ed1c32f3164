"""Students' slips with moving loads and cables are named, and their errors are carried. Each is worked out here."""

import math

import pytest

import kingpost
from helpers import marked, write

BEAM = """structure:
  nodes: {A: [0, 0], B: [15, 0]}
  members: [AB]
  supports: {A: pin, B: roller}
  points: {S: {member: AB, at: 6}}
"""
AXLES = "moving: {axles: [75, 50, 100, 140], spacing: [2.5, 2, 4]%s}\n"
TRAIN = f"""{BEAM}{AXLES % ""}method: moving-unit-load
parts:
  y: {{ask: Peak., answer: "ordinate(M(S), S)"}}
  M: {{ask: Moment., answer: greatest(M(S))}}
  V: {{ask: Shear., answer: greatest(V(S))}}
"""
ANYWHERE = f"""{BEAM}{AXLES % ", facing: as-drawn"}method: resultant-rule
parts:
  x: {{ask: Place., answer: greatest_section(Mmax())}}
  M: {{ask: Moment., answer: greatest(Mmax())}}
"""
SHORT_LOAD = f"""{BEAM}moving: {{uniform: 10, length: 8}}
method: moving-unit-load
parts:
  x: {{ask: Place., answer: greatest_at(M(S))}}
  M: {{ask: Moment., answer: greatest(M(S))}}
"""
PATTERN = f"""{BEAM}moving: {{dead: 4, uniform: 10, point: 50}}
method: moving-unit-load
parts: {{V: {{ask: Shear., answer: greatest(V(S))}}}}
"""
TOWER = """cable: {span: 250, dip: 25, loads: [{uniform: 3}], towers: {A: {top: pulley, backstay: 60, height: 40}}}
method: [parabola, towers]
parts:
  H: {ask: Pull., answer: H()}
  T: {ask: Tension., answer: Tmax()}
  N: {ask: Tower., answer: tower_down(A)}
"""
LENGTH = """cable: {span: 16, length: 20, loads: [{point: 10, at: 4}, {point: 12, at: 8}, {point: 16, at: 12}]}
method: beam-analogy
parts:
  H: {ask: Pull., answer: H()}
  s: {ask: Sag., answer: sag(D)}
"""
GIRDER = """suspension: {span: 100, dip: 10, points: {S: 20}, loads: [{point: 80, at: 70}]}
method: stiffening-girder
parts:
  H: {ask: Pull., answer: H()}
  M: {ask: Moment., answer: M(S)}
"""
CENTRE = (50 * 2.5 + 100 * 4.5 + 140 * 8.5) / 365


def moment_at_s(*loads):
    return sum(size * min(x * 9, 6 * (15 - x)) / 15 for x, size in loads if 0 < x < 15)


@pytest.mark.parametrize(
    ("template", "part", "typed", "mistake"),
    [
        (TRAIN, "y", 15 / 4, "peak-as-quarter-span"),
        (TRAIN, "M", moment_at_s((6, 140), (10, 100), (12, 50), (14.5, 75)), "wrong-axle"),
        (TRAIN, "V", (75 * 9 + 50 * 6.5 + 100 * 4.5 + 140 * 0.5) / 15, "train-not-turned"),
        (ANYWHERE, "x", 7.5 - (CENTRE - 4.5), "resultant-at-midspan"),
        (SHORT_LOAD, "x", 6 - 8 / 2, "load-centred-on-peak"),
        (SHORT_LOAD, "M", 10 * 8 * 3.6, "peak-ordinate-throughout"),
        (PATTERN, "V", 10 * 9 * 0.6 / 2 + 50 * 0.6, "dead-load-left-out"),
        (PATTERN, "V", 14 * 1.5 + 50 * 0.6, "live-load-everywhere"),
        (TOWER, "H", 3 * 125**2 / (8 * 25), "half-span-for-span"),
        (TOWER, "T", 937.5 + 375, "components-added"),
        (TOWER, "N", 375 + 937.5 * math.sqrt(3), "pulley-and-saddle-swapped"),
        (LENGTH, "H", math.sqrt(4 * (17.5**2 + 7.5**2 + 4.5**2 + 20.5**2) / 8), "shallow-cable-series"),
        (GIRDER, "M", 24 * 20, "hangers-left-out"),
        (GIRDER, "M", 24 * 20 - 120 * 10, "dip-for-depth"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_slip_is_named(template, part, typed, mistake):
    mark = marked(template, part, f"{typed:.5g}")
    assert mark["status"] == "wrong" and mistake in mark["mistake"].split("|")


@pytest.mark.parametrize(
    ("template", "answers"),
    [
        (TRAIN, {"y": 4, "M": 827.5 * 4 / 3.6}),
        (SHORT_LOAD, {"x": 1, "M": 10 * (5 * (0.6 + 3.6) + 3 * (3.6 + 2.4)) / 2}),
        (TOWER, {"H": 800, "T": math.hypot(800, 375), "N": 375 + math.hypot(800, 375) * math.sqrt(3) / 2}),
        (LENGTH, {"H": 21, "s": (17.5 * 8 - 10 * 4) / 21}),
        (GIRDER, {"H": 100, "M": 24 * 20 - 100 * 6.4}),
    ],
    ids=["train", "short load", "tower", "length", "girder"],
)
def test_a_wrong_first_answer_is_carried(template, answers):
    typed = {part: f"{value:.5g}" for part, value in answers.items()}
    marks = kingpost.mark(write("carried.yaml", template), 1, typed)["parts"]
    assert [marks[part]["status"] for part in answers] == ["wrong", *["follow-through"] * (len(answers) - 1)]


def test_a_light_cable_is_marked_in_the_unit_of_its_part():
    template = (
        "cable: {span: 100, weight: 30 N/m, pull: 2 kN}\nmethod: catenary\nparts: {T: {ask: T., answer: Tmax()%s}}"
    )
    tension = 2000 * math.cosh(30 * 50 / 2000)
    assert marked(template % ", unit: N", "T", f"{tension:.5g}")["status"] == "correct"
    assert marked(template % "", "T", f"{tension / 1000:.5g}")["status"] == "correct"
