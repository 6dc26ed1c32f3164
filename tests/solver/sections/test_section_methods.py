"""The hand methods on models that no template of the bank has: each must agree with the solver, and be drawn clear."""

import os
import random

import pytest
import yaml

from helpers import write
from kingpost.figures.collisions import collisions
from kingpost.generator.draws import Draws, key_of
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.notation.conventions import Conventions
from kingpost.notation.errors import KingpostError

SEEDS = range(int(os.environ.get("KINGPOST_SWEEP", "6")))
OTHERWISE = Settings(units="US", decimal_mark=",", conventions=Conventions("hogging", axial="compression"))
FLANGED = ("tee", "inverted-tee", "I", "box", "channel", "trough")


def in_mm(value):
    if isinstance(value, dict):
        return {key: in_mm(item) for key, item in value.items()}
    if isinstance(value, list):
        return [in_mm(item) for item in value]
    return f"{value} mm" if type(value) in (int, float) else value


def worked(key, subject, method, queries, seed=0):
    """The variant. Making it compares the method's answers with the solver's, and proves each of its checks."""
    parts = {f"p{i}": {"ask": "Find it.", "answer": query, "zero": True} for i, query in enumerate(queries)}
    text = yaml.safe_dump({key: in_mm(subject), "method": method, "parts": parts}, sort_keys=False)
    maker = Maker(load_template(str(write("own.yaml", text))), OTHERWISE if seed % 2 else Settings())
    drafting = maker.draft(Draws(key_of("own")))
    variant = drafting.variant()
    assert len(drafting.second_key.calculation.answers) == len(queries)
    scenes = [block.scene for block in variant.solution if block.scene] + [variant.question.figure] * (1 - seed % 2)
    assert [found for scene in scenes for found in collisions(scene)] == []
    return variant


def flanged(rng, kinds=FLANGED):
    sizes = {"width": (100, 300), "depth": (150, 400), "flange": (10, 40), "web": (10, 30)}
    return {"kind": rng.choice(kinds)} | {key: rng.randrange(*reach, 10) for key, reach in sizes.items()}


def some(rng, queries):
    return rng.sample(queries, rng.randint(1, len(queries)))


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_the_table_of_parts_agrees_on_any_shapes(seed):
    rng = random.Random(seed)
    b, h, r = rng.randrange(200, 300, 20), rng.randrange(160, 240, 20), rng.randrange(30, 50, 5)
    extras = [
        {"triangle": [rng.choice([-b, -90]), 60], "at": [b, h]},
        {"semicircle": h / 2, "way": "left", "at": [0, h / 2]},
        {"quadrant": 80, "way": "down-right", "at": [0, 0]},
        {"rectangle": [50, 70], "at": [b, 0]},
        {"circle": r, "at": [70, 80], "hole": True},
        {"semicircle": r, "way": "up", "at": [b - 60, 0], "hole": True},
    ]
    shapes = {"plate": {"rectangle": [b, h], "at": [0, 0]}} | {f"s{i}": own for i, own in enumerate(some(rng, extras))}
    worked(
        "section",
        {"shapes": shapes},
        "table-of-parts",
        some(rng, ["area()", "xc()", "yc()", "Ix()", "Iy()", "rx()", "ry()"]),
        seed,
    )


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_bending_agrees_under_any_actions(seed):
    rng = random.Random(seed)
    section = flanged(rng) | {"E": "200 GPa", "M": f"{rng.choice([-40, 55])} kN*m", "cuts": {"a": 50}}
    section |= rng.choice([{}, {"N": "60 kN"}, {"N": "-50 kN", "eccentricity": rng.choice([-40, 30])}])
    queries = ["stress(top)", "stress(bottom)", "stress(a)", "stress(110 mm)", "stress(centroid)", "peak_stress()"]
    queries += ["Zx()", "Zx(top)", "kern(top)", "kern(bottom)", "neutral_axis()", "curvature()", "curvature_radius()"]
    worked("section", section, "bending-stress", some(rng, queries), seed)


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_bending_and_shear_agree_in_several_materials(seed):
    rng = random.Random(seed)
    names = rng.sample(["timber", "steel", "alloy"], 3)
    layers = {
        name: {"rectangle": [rng.randrange(60, 200, 20), rng.randrange(40, 120, 20)], "material": name}
        for name in names
    }
    section = {"shapes": layers, "materials": {"timber": "10 GPa", "steel": "200 GPa", "alloy": "70 GPa"}}
    section |= {"M": "-9 kN*m", "V": "-20 kN"} | rng.choice([{}, {"N": "30 kN"}])
    queries = ["stress(top, alloy)", "stress(bottom, steel)", "stress(top)", "peak_stress(timber)", "peak_stress()"]
    queries += ["curvature()", "modular_ratio(alloy)", "shear_stress(25 mm)", "shear_flow(centroid)"]
    worked("section", section, ["bending-stress", "shear-flow"], some(rng, queries), seed)


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_shear_flow_agrees_across_any_cut(seed):
    rng = random.Random(seed)
    section = flanged(rng, ("tee", "I", "box", "trough", "channel"))
    section |= {"V": "-70 kN", "cuts": {"a": 65, "b": {"flange": "top", "at": section["width"] - 32}}}
    joint = section["depth"] - section["flange"]
    section["fasteners"] = {"at": joint, "strength": "9 kN", "rows": "2"}
    queries = ["Q(a)", "Q(b)", "shear_flow(b)", "shear_stress(a)", "web_flow(a)", "Q(centroid)", "fastener_spacing()"]
    queries += [f"shear_stress({joint} mm, above)", "peak_shear_stress()", "shear_flow(top)"]
    worked("section", section, "shear-flow", some(rng, queries), seed)


@pytest.mark.parametrize("section", [{"kind": "circle", "diameter": 90}, {"kind": "tube", "diameter": 90, "wall": 8}])
def test_shear_flow_cuts_a_round_section_at_its_centre(section):
    assert worked("section", section | {"V": "9 kN"}, "shear-flow", ["peak_shear_stress()", "Q(centroid)"]).solution
    with pytest.raises(KingpostError, match="cannot cut the circle"):
        worked("section", section | {"V": "9 kN"}, "shear-flow", ["Q(20 mm)"])


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_the_cracked_section_agrees_with_its_axis_in_the_flange_or_the_web(seed):
    rng = random.Random(seed)
    steel = {"area": f"{rng.randrange(600, 4000, 200)} mm^2", "depth": 450, "modular_ratio": "15"}
    section = {"kind": "tee", "width": 700, "depth": 500, "flange": rng.randrange(80, 200, 20), "web": 250}
    queries = [
        "neutral_axis()",
        "Ix()",
        "lever_arm()",
        "stress(top)",
        "stress(steel)",
        "stress(470 mm)",
        "curvature_radius()",
    ]
    queries += ["stress(bottom)"]
    worked(
        "section",
        section | {"reinforcement": steel, "M": "90 kN*m", "E": "14 GPa"},
        "cracked-section",
        some(rng, queries),
        seed,
    )


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_hooke_s_law_agrees_on_any_rod(seed):
    rng = random.Random(seed)
    sizes = [
        {"area": "400 mm^2"},
        {"diameter": 30},
        {"diameter": 40, "bore": 25, "dT": "-30 degC"},
        {"area": "900 mm^2", "dT": "50 degC"},
    ]
    segments = [{"length": rng.randrange(600, 1200, 100)} | size for size in rng.sample(sizes, 3)]
    rod = {"segments": segments, "E": "200 GPa", "alpha": "1.2e-5/degC"} | rng.choice(
        [{}, {"end": "fixed"}, {"gap": 0.2}]
    )
    rod["loads"] = {joint: f"{rng.randint(-40, 40)} kN" for joint in rng.sample("BC", rng.randint(1, 2))}
    queries = [
        "N(BC)",
        "stress(CD)",
        "strain(AB)",
        "extension(BC)",
        "extension()",
        "free_extension()",
        "movement(C)",
        "Rx(A)",
    ]
    worked("rod", rod, "hookes-law", some(rng, queries), seed)


@pytest.mark.parametrize(
    "shape", [{"kind": "sphere"}, {"kind": "cylinder"}, {"kind": "cylinder", "caps": 4, "length": 9000}]
)
def test_the_thin_shell_agrees_on_each_kind_of_vessel(shape):
    vessel = shape | {"diameter": 900, "wall": 10, "pressure": "800 kPa", "E": "70 GPa", "poisson": "0.33"}
    queries = [
        "greatest_pressure(90 MPa)",
        "diameter_change()",
        "end_force()",
        "least_wall(80 MPa)",
        "longitudinal_stress()",
    ]
    assert len(worked("vessel", vessel, "thin-shell", queries).parts) == 5


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_euler_and_perry_agree_on_any_column(seed):
    rng = random.Random(seed)
    ends = [
        "pinned-pinned",
        "fixed-pinned",
        "pinned-fixed",
        "fixed-fixed",
        "fixed-free",
        "fixed-guided",
        "pinned-guided",
    ]
    column = {"length": rng.randrange(2000, 5000, 500), "E": "200 GPa", "yield": "300 MPa", "load": "5 kN"}
    given = {"A": "3000 mm^2", "fibre": 60}
    column |= rng.choice(
        [{"section": flanged(rng)}, given | {"I": "5e6 mm^4"}, given | {"I": {"x": "4e6 mm^4", "y": "9e6 mm^4"}}]
    )
    held = [
        {"ends": rng.choice(ends)},
        {"ends": {"x": rng.choice(ends), "y": rng.choice(ends)}},
        {"braces": {"y": str(rng.randint(1, 3))}},
    ]
    column |= rng.choice([{"bow": 9}, *(own | {"eta": "0.25"} for own in held)])
    queries = [
        "area()",
        "Ix()",
        "ry()",
        "gyration_radius()",
        "effective_length(x)",
        "slenderness()",
        "critical_load(y)",
    ]
    queries += ["critical_load()", "critical_stress(x)", "squash_load()", "failure_load()", "changeover_slenderness()"]
    queries += [
        "changeover_length()",
        "amplification()",
        "peak_stress()",
        "perry_factor()",
        "perry_stress()",
        "perry_load()",
    ]
    worked("column", column, ["euler", "perry"] if seed % 3 else "perry", some(rng, queries), seed)


def test_a_column_with_no_area_still_has_a_check():
    variant = worked("column", {"length": 3000, "E": "200 GPa", "I": "2e6 mm^4"}, "euler", ["critical_load()"])
    assert "Check" in [block.text for block in variant.solution if block.kind == "heading"]


def test_a_check_is_printed_in_the_section_s_own_units():
    variant = worked("section", flanged(random.Random(1), ["tee"]), "table-of-parts", ["Ix()"])
    assert "{m⁴}" not in repr(variant.solution) and "{mm⁴}" in repr(variant.solution)


@pytest.mark.parametrize(
    ("key", "subject", "method", "query", "words"),
    [
        (
            "column",
            {"length": 9, "E": "1 GPa", "I": "1 mm^4", "ends": "fixed-free", "braces": "1"},
            "euler",
            "critical_load()",
            "only on a column with pinned ends",
        ),
        ("section", {"kind": "circle", "diameter": 9}, "cracked-section", "Ix()", "for reinforced concrete"),
        ("section", {"kind": "circle", "diameter": 9}, "euler", "Ix()", "needs a column"),
    ],
)
def test_a_method_says_why_it_does_not_suit(key, subject, method, query, words):
    with pytest.raises(KingpostError, match=words):
        worked(key, subject, method, [query])
