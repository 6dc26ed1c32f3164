"""Drawn diagrams. Every expected value is worked by hand from the beam in the test."""

import os
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest

import kingpost
from helpers import release_of, scores, write
from kingpost.figures.collisions import collisions
from kingpost.generator.making import Maker
from kingpost.generator.overlaying import overlay
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.grader.marking import mark_variant
from kingpost.notation.conventions import Conventions
from kingpost.notation.errors import KingpostError

DIAGRAMS = """  V: {ask: Shear., diagram: V}
  M: {ask: Moment., diagram: M}
"""
# R_A = (20 × 8 + 5 × 8 × 4)/10 = 32. The shear is zero 12/5 past B, where M = 64 + 12²/10.
BEAM = f"""structure:
  nodes: {{A: [0, 0], B: [2, 0], C: [10, 0]}}
  members: [AB, BC]
  supports: {{A: pin, C: roller}}
  loads: [{{node: B, fy: -20}}, {{member: BC, wy: -5}}]
method: areas
parts:
  RA: {{ask: Reaction., answer: Ry(A)}}
{DIAGRAMS}"""
SHEAR = "A to B: 32 to 32, constant; B to C: 12 to -28, sloping"
MOMENT = "A to B: 0 to 64, sloping; B to 4.4: 64 to 78.4, curved down; 4.4 to C: 78.4 to 0, curved down"
# The hinge takes half of the 12 kN to the cantilever's tip, and the couple is at 1 m from the wall.
HINGED = f"""structure:
  nodes: {{A: [0, 0], B: [3, 0], C: [7, 0]}}
  members: [AB, BC]
  hinges: [B]
  supports: {{A: fixed, C: roller}}
  loads: [{{member: BC, at: 2, fy: -12}}, {{member: AB, at: 1, m: 5}}]
parts:
{DIAGRAMS}"""
HINGED_MOMENT = "A to 1: -13 to -7; 1 to B: -12 to 0; B to 5: 0 to 12; 5 to C: 12 to 0"
INFLUENCE = """structure:
  nodes: {A: [0, 0], B: [8, 0], C: [10, 0]}
  members: [AB, BC]
  supports: {A: pin, B: roller}
  points: {S: {member: AB, at: 2}}
moving: {}
parts:
  V: {ask: Shear., influence: V(S)}
  M: {ask: Moment., influence: M(S)}
"""


def variant_of(template, **settings):
    return Maker(load_template(str(write("beam.yaml", template))), Settings(**settings)).seeded(1).variant


def mark(template, part, text, **earlier):
    return mark_variant(variant_of(template), earlier | {part: text})[part]


@pytest.mark.parametrize(
    ("template", "part", "text"),
    [
        (BEAM, "V", SHEAR),
        (BEAM, "V", "from 0 to 2000 mm: 32 kN\nb to 10 m: 12000 N to -28"),
        (BEAM, "V", "A to 1: 32; 1 to B: 32; B to 4.4: 12 to 0; 4.4 to C: 0 to -28"),
        (BEAM, "V", "[32 | 32 | constant | 12 | -28 | sloping]"),
        (BEAM, "M", MOMENT),
        (BEAM, "M", "0 | 64 | sloping | 64 | 78.4 | curved down | 78,4 | 0 | Curved  Down"),
        (BEAM.replace("diagram: M", "diagram: M, peaks: false"), "M", "A to B: 0 to 64; B to C: 64 to 0, cable"),
        (HINGED, "V", "A to 5: 6; 5 to C: -6"),
        (HINGED, "M", HINGED_MOMENT),
        (HINGED, "M", "A to 1: -13 to -7; 1 to 5: -12 to 12; 5 to C: 12 to 0"),
        (HINGED.replace("[AB, BC]", "[BA, BC]").replace("AB, at: 1", "BA, at: 2"), "M", HINGED_MOMENT),
        (HINGED.replace("[AB, BC]", "[AB, CB]").replace("BC, at", "CB, at"), "V", "A to 5: 6; 5 to C: -6"),
        (INFLUENCE, "V", "A to S: 0 to -0.25; S to C: 0.75 to -0.25"),
        (INFLUENCE, "M", "A to S: 0 to 1.5; S to B: 1.5 to 0; B to C: 0 to -0.5"),
    ],
    ids=lambda value: value if "\n " not in value else "",
)
def test_a_right_diagram_is_right_however_it_is_written(template, part, text):
    assert mark(template, part, text).status == "correct"


def test_a_propped_cantilever_has_the_textbook_moments():
    template = """structure:
  nodes: {A: [0, 0], B: [8, 0]}
  members: [AB]
  supports: {A: fixed, B: roller}
  loads: [{member: AB, wy: -2}]
parts:
"""
    w, L = 2, 8
    peak, place = 9 * w * L**2 / 128, 5 * L / 8
    text = f"A to {place}: {-w * L**2 / 8} to {peak}, curved down; {place} to B: {peak} to 0, curved down"
    assert mark(template + DIAGRAMS, "M", text).status == "correct"


@pytest.mark.parametrize(
    ("template", "part", "text", "told"),
    [
        (BEAM, "V", "A to B: 32; B to C: 32 to -8", "must jump by the load at B"),
        (BEAM, "V", "A to B: 32; B to C: 52 to 12", "jump at B has the right size, but goes the wrong way"),
        (BEAM, "V", "A to B: 32; B to C: 12 to -21", "must change by the area under the load"),
        (BEAM, "V", "A to B: 32; B to C: 12 to -28, curved up", "Under an even load"),
        (BEAM, "V", "A to B: 32; B to 6: 12 to 3; 6 to C: 3 to -28", "does not lie on the diagram"),
        (BEAM, "V", "A to B: 32", "needs a break point at B"),
        (BEAM, "M", MOMENT.replace("curved down", "curved up"), "bends the wrong way"),
        (BEAM, "M", MOMENT.replace("curved down", "sloping"), "the moment is curved"),
        (BEAM, "M", "A to B: 0 to 64; B to C: 64 to 0, curved down", "peaks between B and C"),
        (BEAM, "M", MOMENT.replace("4.4", "6"), "peak between B and C is in the wrong place"),
        (BEAM, "M", MOMENT.replace("78.4", "91"), "value of the peak"),
        (BEAM, "M", MOMENT.replace(": 64 to", ": 51 to"), "jumps only at a couple"),
        (HINGED, "M", HINGED_MOMENT.replace("to 0; B to 5: 0", "to 3; B to 5: 3"), "zero at B, since a hinge"),
        (INFLUENCE, "V", "A to S: 0 to 0.75; S to C: 0.75 to -0.25", "must jump by the unit load at S"),
    ],
    ids=lambda value: value if "\n " not in value else "",
)
def test_a_wrong_feature_is_named_and_the_rest_earn_credit(template, part, text, told):
    found = mark(template, part, text)
    assert found.status == "wrong" and 0 < found.credit < 1
    assert told in found.feedback


def test_feedback_gives_no_value_or_place_of_the_key():
    for text in ("A to C: 1 to 2", "0 | 64 | sloping | 64 | 70 | curved down | 71 | 0 | sloping"):
        found = mark(BEAM, "M", text)
        assert not any(secret in found.feedback + found.read_as for secret in ("78.4", "4.4"))


def test_a_flat_line_earns_nothing():
    assert mark(BEAM, "M", "A to C: 0").credit == 0


def test_a_diagram_upside_down_is_a_sign_slip():
    assert mark(BEAM, "V", "A to B: -32; B to C: -12 to 28").mistake == "sign"


def test_a_known_mistake_is_named_from_the_drawing():
    # Without the 20 kN, R_A = 16.
    assert "load-left-out" in mark(BEAM, "V", "A to B: 16; B to C: 16 to -24").mistake


def test_a_wrong_reaction_is_carried_through_both_diagrams():
    # With R_A = 35 the shear is 15 past B and zero 3 m on, where M = 70 + 15²/10.
    answers = {"RA": "35", "V": "A to B: 35; B to C: 15 to -25"}
    answers["M"] = "A to B: 0 to 70; B to 5: 70 to 92.5, curved down; 5 to C: 92.5 to 0, curved down"
    marks = mark_variant(variant_of(BEAM), answers)
    assert [own.status for own in marks.values()] == ["wrong", "follow-through", "follow-through"]


def test_a_carried_diagram_is_still_told_its_own_fault():
    found = mark(BEAM, "V", "A to B: 35; B to C: 15 to -25, curved up", RA="35")
    assert found.status == "wrong" and "even load" in found.feedback and "jump" not in found.feedback


@pytest.mark.parametrize(
    ("conventions", "text"),
    [
        (Conventions(moment_side="compression"), MOMENT.replace("down", "up")),
        (Conventions(moment="hogging"), MOMENT.replace("64", "-64").replace("78.4", "-78.4")),
    ],
)
def test_signs_and_curves_follow_the_course_s_conventions(conventions, text):
    variant = variant_of(BEAM, conventions=conventions)
    assert [mark_variant(variant, {"M": own})["M"].status for own in (text, MOMENT)] == ["correct", "wrong"]


@pytest.mark.parametrize(
    "text",
    [
        "32",
        "A to Z: 1",
        "B to A: 1",
        "A to 11: 1",
        "A to C: 1; B to C: 2",
        "A to C: 1 m",
        "A to C: 1 to 2, concave up",
        "1 | 2 | sloping",
        "A to B: 1;" * 500,
        ";",
    ],
    ids=lambda text: text[:30],
)
def test_what_has_no_clear_meaning_is_unreadable(text):
    assert mark(BEAM, "V", text).status == "unreadable"


def test_a_blanked_key_reads_alike_and_holds_no_answer():
    key = variant_of(BEAM).parts[2].key
    table = "0 | 1 | sloping | 1 | 2 | curved up | 2 | 0 | curved up"
    assert [key.blanked().read(text, ".").shown for text in (MOMENT, table)] == [
        key.read(text, ".").shown for text in (MOMENT, table)
    ]
    assert not any(secret in repr(key.blanked()) for secret in ("64", "4.4", "78.4"))


def test_a_frame_has_no_diagram_to_draw():
    with pytest.raises(KingpostError, match="only for one straight, level beam"):
        variant_of(BEAM.replace("C: [10, 0]", "C: [10, 3]"))


def test_the_overlay_labels_the_key_and_dashes_the_answer():
    scene = overlay(variant_of(BEAM), "M", "A to C: 0 to 1e9")
    assert {"64", "78.4"} <= {label.text for label in scene.labels} and not collisions(scene)
    assert any(shape.pen.dash == (7, 4) for shape in scene.shapes)


def test_a_release_gives_the_table_form_and_marks_it():
    release_of(BEAM, ["s1"], to="html,moodle")
    assert '<select data-cell="' in next(Path("out").rglob("sheet.html")).read_text(encoding="utf-8")
    text = "".join(ElementTree.parse("out/instructor/moodle.xml").getroot()[1].find("questiontext").itertext())
    assert ":NUMERICAL:=78.4:" in text and "=curved down" in text
    assert scores(kingpost.grade("out", "out/instructor/key.csv")) == {"s1": 10}


def worked_from_the_left(model, reaction):
    """Both diagrams of a simple span by areas. The student knows that the moment ends at zero."""
    V, M, shear, moment = reaction, 0.0, [], []
    for (first, (a, _)), (second, (b, _)) in pairwise(model["nodes"].items()):
        V += sum(load.get("fy", 0) for load in model["loads"] if load.get("node") == first)
        w = sum(load["wy"] for load in model["loads"] if load.get("member") == first + second)
        end = 0 if second == "D" else M + V * (b - a) + w * (b - a) ** 2 / 2
        peaks = [(a - V / w, M - V**2 / (2 * w))] if w and 0.02 < -V / w < b - a - 0.02 else []
        for (x, left), (y, right) in pairwise([(a, M), *peaks, (b, end)]):
            moment.append(f"{x:.4g} to {y:.4g}: {left:.4g} to {right:.4g}, {'curved down' if w else 'sloping'}")
        shear.append(f"{first} to {second}: {V:.4g} to {V + w * (b - a):.4g}")
        V, M = V + w * (b - a), end
    return {"RA": f"{reaction:.4g}", "V": "; ".join(shear), "M": "; ".join(moment)}


@pytest.mark.sweep
def test_diagrams_worked_by_areas_are_right_or_else_follow_from_a_wrong_reaction():
    maker, followed = Maker(load_template("beams/simple-span"), Settings()), []
    for seed in range(int(os.environ.get("KINGPOST_SWEEP", 8))):
        variant = maker.seeded(seed, explained=False).variant
        reaction = variant.parts[0].key.value
        right, wrong = (mark_variant(variant, worked_from_the_left(variant.model, k * reaction)) for k in (1, 1.07))
        assert [right[part].status for part in ("RA", "V", "M")] == ["correct"] * 3, seed
        followed += [wrong[part].status == "follow-through" for part in "VM"]
    assert sum(followed) >= 0.95 * len(followed)
