"""The templates for sections and columns as a student meets them, and the manual's page on them."""

import math
import re

import pytest

import kingpost
from helpers import ROOT, write
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.grader.marking import mark_variant
from kingpost.solver.methods.sections_and_columns import METHODS
from kingpost.solver.subjects import kind_of
from kingpost.solver.subjects.sections import SUBJECTS

PAGE = (ROOT / "docs" / "sections.md").read_text(encoding="utf-8")

TEE = """section:
  {kind: tee, width: 150 mm, depth: 150 mm, flange: 20 mm, web: 20 mm, M: 12 kN*m, V: 40 kN, cuts: {a: 60 mm}}
method: [bending-stress, shear-flow]
parts:
  I: {ask: I, answer: Ix()}
  foot: {ask: Stress, answer: stress(bottom)}
  Q: {ask: Q, answer: Q(a)}
"""
PLATED = """section:
  materials: {timber: 10 GPa, steel: 200 GPa}
  shapes: {plate: {rectangle: [100 mm, 10 mm], material: steel}, beam: {rectangle: [100 mm, 200 mm]}}
parts: {A: {ask: A, answer: area()}}
"""
COLUMN = """column:
  {length: 4 m, E: 200 GPa, I: {x: 9e6 mm^4, y: 4e6 mm^4}, A: 3000 mm^2, yield: 300 MPa, ends: fixed-free}
method: euler
parts:
  slenderness: {ask: Slenderness, answer: slenderness()}
  P: {ask: Load, answer: failure_load()}
"""
EULER = math.pi**2 * 200 * 4e6 / 4000**2


def marked(text, **answers):
    variant = Maker(load_template(str(write("own.yaml", text))), Settings()).seeded(1).variant
    return mark_variant(variant, {name: f"{value:.5g}" for name, value in answers.items()})


@pytest.mark.parametrize(
    ("text", "part", "typed", "mistake"),
    [
        (TEE, "I", 150 * 20**3 / 12 + 20 * 130**3 / 12, "parallel-axis-left-out"),
        (TEE, "Q", 5600 * (105.179 - 30), "Q-for-whole-section"),
        (PLATED, "A", 20000 + 1000 / 20, "modular-ratio-upside-down"),
        (COLUMN, "P", EULER / 4 * 9 / 4, "strong-axis"),
        (COLUMN, "P", EULER, "wrong-effective-length"),
        (COLUMN, "P", 900, "buckling-ignored"),
    ],
)
def test_a_slip_worked_by_hand_is_named(text, part, typed, mistake):
    assert mistake in marked(text, **{part: typed})[part].mistake.split("|")


def test_a_wrong_second_moment_is_carried_into_the_stress():
    assert marked(TEE, I=9e6, foot=12e6 * 105.179 / 9e6)["foot"].status == "follow-through"


def test_a_slenderness_so_low_that_the_column_would_yield_is_carried_to_the_squash_load():
    assert marked(COLUMN, slenderness=50, P=900)["P"].status == "follow-through"


def test_a_wrong_moment_in_the_beam_is_carried_into_the_section():
    keys = {part["id"]: part["value"] for part in kingpost.show("sections/bending-stress", seed=1)["parts"]}
    variant = Maker(load_template("sections/bending-stress"), Settings()).seeded(1).variant
    marks = mark_variant(variant, {name: f"{1.3 * keys[name]:.5g}" for name in ("M", "top")})
    assert (marks["M"].status, marks["top"].status) == ("wrong", "follow-through")


def test_a_strain_is_asked_in_microstrain_and_read_in_any_ratio():
    text = "rod: {segments: [{length: 1 m, area: 100 mm^2, E: 200 GPa}], loads: {B: 10 kN}}\n"
    variant = Maker(
        load_template(str(write("own.yaml", text + "parts: {e: {ask: e, answer: strain(AB)}}"))), Settings()
    )
    for typed in ("500", "500 µε", "500 microstrain", "0.5 mm/m"):
        assert mark_variant(variant.seeded(1).variant, {"e": typed})["e"].status == "correct"


def test_the_manual_names_every_query_method_and_mistake():
    folders = ROOT / "solver" / "subjects" / "sections", ROOT / "solver" / "methods" / "sections_and_columns"
    source = "".join(path.read_text(encoding="utf-8") for folder in folders for path in folder.glob("*.py"))
    names = [f"`{name}`" for name in (*METHODS, *re.findall(r'(?:Slip|slight|Changed)\(\s*"([\w-]+)"', source))]
    names += [f"`{query}(" for key in SUBJECTS for query in kind_of(key).queries()]
    assert [name for name in names if name not in PAGE] == []


@pytest.mark.parametrize("text", re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL))
def test_each_example_in_the_manual_is_solved_and_drawn_with_or_without_its_queries(text, tmp_path):
    assert all(kingpost.solve(write("model.yaml", text), out=tmp_path / "figures").values())
    assert list((tmp_path / "figures").glob("*.svg"))
    assert len(kingpost.solve(write("model.yaml", text.partition("find:")[0]))) >= 4
