"""The hand methods for trusses, against closed forms and against the kernel."""

import math
import random
from itertools import pairwise

import pytest

from helpers import values
from kingpost.generator.layouts.truss_families import FAMILIES
from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.errors import KingpostError
from kingpost.solver.asking import Undefined
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Check, Unsuited, Wanted
from kingpost.solver.methods.sketches import FreeBody, Joint, Overlay
from kingpost.solver.reading import read_structure

USUAL, OTHER = Conventions(), Conventions(axial="compression", rotation="clockwise")
both_conventions = pytest.mark.parametrize("conventions", [USUAL, OTHER], ids=["usual", "other"])


def worked(methods, model, queries, conventions=USUAL):
    structure = read_structure(entry_of(model))
    wanted = [Wanted(name, (rest,)) for name, _, rest in (query.rstrip(")").partition("(") for query in queries)]
    calculation = calculate(methods.split(), structure, wanted, conventions, ".")
    for check in (line for line in calculation.lines if isinstance(line, Check)):
        assert check.term.value == pytest.approx(0, abs=1e-7)
    return calculation, [calculation.answers[query].value for query in wanted]


def lines(calculation, kind):
    return [line for line in calculation.lines if isinstance(line, kind)]


def family(name, panels, loads=(), width=4, height=3):
    """Lettered as the layout does it: the bottom chord, the top chord, and then the inner joints."""
    outline = FAMILIES[name][0](panels)
    letters = dict(
        zip(dict.fromkeys(outline.bottom + outline.top + outline.inner), "ABCDEFGHJKLMNPQRSTU", strict=False)
    )
    chords = [pair for chord in (outline.bottom, outline.top) for pair in pairwise(chord)]
    other = outline.top[0] if outline.on_wall else outline.bottom[-1]
    return {
        "nodes": {letter: [x * width, y * height] for (x, y), letter in letters.items()},
        "bars": ["".join(sorted(letters[joint] for joint in bar)) for bar in chords + outline.web],
        "supports": {"A": "pin", letters[other]: {"type": "roller", "angle": 0 if outline.on_wall else 90}},
        "loads": [{"node": node, "fy": -size} for node, size in dict(loads).items()],
    }


# No joint has fewer than three bars, so the method of joints cannot start.
NESTED = {
    "nodes": {"A": [0, 0], "B": [8, 0], "C": [4, 6], "D": [3, 2], "E": [5, 1], "F": [4, 4]},
    "bars": ["AB", "AC", "BC", "DE", "DF", "EF", "AD", "BE", "CF"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"node": "E", "fy": -12}],
}
TRIPOD = {
    "nodes": {"A": [3, 0, 0], "B": [0, 0, 3], "C": [-3, 0, -3], "D": [0, 4, 0]},
    "bars": ["AD", "BD", "CD"],
    "supports": dict.fromkeys("ABC", "pin"),
    "loads": [{"node": "D", "fy": -36}],
}


@both_conventions
def test_joints_visits_only_the_joints_that_are_needed(conventions):
    calculation, found = worked("joints", family("pratt", 6, {"D": 60}), ["N(AH)", "N(AB)"], conventions)
    assert found == pytest.approx([-30 * 5 / 3, 30 * 4 / 3])
    assert [joint.node for joint in lines(calculation, Joint)] == ["A"]


@pytest.mark.parametrize(("method", "bar", "force"), [("joints", "DG", 12 * 5 / 3), ("sections", "FG", 12 * 4 / 3)])
def test_cantilever_is_worked_from_its_tip_without_reactions_and_still_checked(method, bar, force):
    calculation, found = worked(method, family("cantilever", 3, {"D": 12}), [f"N({bar})"])
    assert found == pytest.approx([force])
    assert not any(step.symbol == "A_y" for step in calculation.steps)
    assert lines(calculation, Check)


@both_conventions
def test_one_section_gives_chords_as_moment_over_depth_and_the_diagonal_from_shear(conventions):
    calculation, found = worked("sections", family("pratt", 6, {"D": 60}), ["N(HJ)", "N(BC)", "N(CH)"], conventions)
    assert found == pytest.approx([-30 * 8 / 3, 30 * 4 / 3, 30 * 5 / 3])
    assert len(lines(calculation, FreeBody)) == 2


def test_diagonal_under_a_sloping_chord_comes_from_moments_about_the_point_where_the_chords_meet():
    # The chords meet 8 m to the left of A, and the diagonal crosses the bottom chord 16 m from there.
    calculation, found = worked("sections", family("parker", 6, {"D": 60}, height=4), ["N(CH)"])
    assert found == pytest.approx([30 * 8 / (16 * 3 / 5)])
    purpose = " ".join(calculation.steps[-1].purpose.split())
    assert purpose.startswith("The lines of the cut bars BC and HJ meet at a point O, 8 m to the left of A. Take")


def test_both_chords_of_a_k_truss_come_from_one_bent_cut():
    calculation, found = worked("sections", family("k", 6, {"D": 60}, height=6), ["N(JK)", "N(CD)"])
    assert found == pytest.approx([-30 * 8 / 6, 30 * 8 / 6])
    (cut,) = lines(calculation, Overlay)
    assert set(cut.marked) == {"JK", "JP", "CP", "CD"}
    assert len({x for x, _ in cut.lines[0]}) > 1


def test_links_of_a_compound_truss_are_found_by_a_section_and_not_by_joints():
    # BE and CF meet at (4, 4/3), where AD has the lever arm 4/√13.
    assert worked("sections", NESTED, ["N(AD)"])[1] == pytest.approx([12 * 1 / (4 / math.sqrt(13))])
    with pytest.raises(Unsuited):
        worked("joints", NESTED, ["N(AD)"])


@both_conventions
def test_three_hinged_truss_has_the_thrust_of_an_arch(conventions):
    model = {
        "nodes": {"A": [0, 0], "B": [1, 4], "C": [6, 4], "D": [11, 4], "E": [12, 0]},
        "bars": ["AB", "BC", "AC", "CD", "DE", "CE"],
        "supports": {"A": "pin", "E": "pin"},
        "loads": [{"node": "C", "fy": -20}],
    }
    assert worked("joints", model, ["Rx(A)", "N(AC)"], conventions)[1] == pytest.approx([15, -math.hypot(15, 10)])


@pytest.mark.slow
@both_conventions
@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("methods", ["joints", "sections joints", "inspection sections joints"])
def test_plane_methods_agree_with_the_kernel_on_distorted_trusses(methods, name, conventions):
    draw = random.Random(f"{methods} {name} {conventions.axial}")
    model = family(name, 3 if name in ("fink", "fan") else 4)
    for node in draw.sample(list(model["nodes"]), 3):
        model["nodes"][node] = [part + draw.uniform(-0.3, 0.3) for part in model["nodes"][node]]
    first, second = draw.sample(list(model["nodes"]), 2)
    model["loads"] = [
        {"node": first, "fx": 7, "fy": -20},
        {"node": second, "force": 15, "angle": draw.randrange(5, 360, 10)},
    ]
    roller = list(model["supports"].values())[1]
    roller["angle"] += draw.choice((0, 20))
    queries = ["Ry(A)", *(f"N({bar})" for bar in draw.sample(model["bars"], 5))]
    assert worked(methods, model, queries, conventions)[1] == pytest.approx(values(model, *queries), abs=1e-7)


def zero_bars(model):
    queries = [f"zero_force({bar})" for bar in model["bars"]]
    found = worked("inspection", model, queries)[1]
    assert found == values(model, *queries)
    return {bar for bar, is_zero in zip(model["bars"], found, strict=True) if is_zero}


def test_inspection_is_repeated_until_a_roof_loaded_at_its_ridge_has_no_web():
    assert zero_bars(family("howe-roof", 4, {"G": 10})) == {"BF", "CF", "CG", "CH", "DH"}


def test_inspection_sees_a_load_along_one_of_two_bars_and_a_missing_horizontal_reaction():
    model = {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [0, 3], "E": [4, 3], "F": [8, 3]},
        "bars": ["AB", "BC", "DE", "EF", "AD", "BE", "CF", "BD", "CE"],
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"node": "B", "fy": -10}, {"node": "F", "fy": -4}],
    }
    assert zero_bars(model) == {"AB", "EF"}


def test_bar_that_is_zero_only_because_two_loads_are_equal_has_no_zero_force_key():
    with pytest.raises(Undefined, match="CE"):
        values(family("pratt", 3, {"B": 10, "C": 10}), "zero_force(AB)")
    assert zero_bars(family("pratt", 3, {"B": 10, "C": 12})) == set()


@pytest.mark.parametrize("name", FAMILIES)
def test_inspection_finds_the_kernels_zero_bars_whenever_the_query_has_a_value(name):
    draw, answered = random.Random(name), 0
    for _ in range(8):
        model = family(name, 3 if name in ("fink", "fan") else 4)
        model["loads"] = [
            {"node": n, draw.choice(("fx", "fy")): draw.uniform(5, 9)} for n in draw.sample(list(model["nodes"]), 2)
        ]
        try:
            values(model, "zero_force(AB)")
        except Undefined:
            continue
        zero_bars(model)
        answered += 1
    assert answered


@both_conventions
def test_symmetric_and_antisymmetric_parts_of_two_unequal_loads(conventions):
    model = family("pratt", 4, {"B": 50, "D": 10})
    expected = {"Py_sym(D)": -30, "Py_anti(B)": -20, "Py_anti(D)": 20, "Ry_sym(E)": 30, "Ry_anti(E)": -10, "Ry(A)": 40}
    expected |= {"N_sym(CD)": 30 * 4 / 3, "N_anti(CD)": -10 * 4 / 3, "N_anti(CG)": 0, "N(CD)": 20 * 4 / 3}
    assert values(model, *expected) == pytest.approx(list(expected.values()))
    assert worked("symmetry", model, expected, conventions)[1] == pytest.approx(list(expected.values()))


@both_conventions
@pytest.mark.parametrize("name", [name for name in FAMILIES if name != "cantilever"])
def test_symmetry_agrees_with_the_kernel(name, conventions):
    draw, panels = random.Random(name + conventions.axial), 3 if name in ("fink", "fan", "warren") else 4
    model = family(
        name, panels, {node: draw.randint(-9, 40) for node in draw.sample(list(family(name, panels)["nodes"]), 3)}
    )
    queries = [f"{query}({bar})" for bar in draw.sample(model["bars"], 3) for query in ("N_sym", "N_anti", "N")]
    assert worked("symmetry", model, queries, conventions)[1] == pytest.approx(values(model, *queries), abs=1e-7)


@both_conventions
def test_tripod_with_its_apex_over_the_centroid_of_its_feet_has_equal_coefficients(conventions):
    found = worked("tension-coefficients", TRIPOD, ["N(AD)", "N(CD)", "Ry(B)", "Rx(A)", "R(A)"], conventions)[1]
    assert found == pytest.approx([-3 * 5, -3 * math.sqrt(34), 12, -9, 15])


@both_conventions
def test_tripod_is_checked_by_vertical_forces_with_a_third_of_the_load_at_each_foot(conventions):
    calculation = worked("tension-coefficients", TRIPOD, ["N(AD)", "Ry(A)"], conventions)[0]
    (check,) = lines(calculation, Check)
    assert check.label == r"\Sigma F_y"
    steps = {step.symbol: step.term.value for step in calculation.steps}
    assert [steps[f"{foot}_y"] for foot in "ABC"] == pytest.approx([12, 12, 12])


@both_conventions
@pytest.mark.parametrize("seed", range(6))
def test_tension_coefficients_agree_with_the_kernel_on_trusses_grown_from_a_triangle(seed, conventions):
    draw = random.Random(seed)
    nodes, bars = {"A": [0, 0, 0], "B": [6, 0, 0], "C": [2, 0, 5]}, ["AB", "AC", "BC"]
    for level, node in enumerate("DEF", 1):
        bars += [other + node for other in draw.sample(list(nodes), 3)]
        nodes[node] = [round(draw.uniform(0, 6), 1), 3 * level, round(draw.uniform(0, 5), 1)]
    model = {
        "nodes": nodes,
        "bars": bars,
        "supports": {"A": "pin", "B": {"type": "roller", "holds": ["y", "z"]}, "C": "roller"},
        "loads": [{"node": "F", "fx": 4, "fy": -20}, {"node": "D", "fz": 9}],
    }
    queries = [*(f"N({bar})" for bar in draw.sample(bars, 4)), "Rz(B)", "Ry(C)", "R(A)"]
    found = worked("tension-coefficients", model, queries, conventions)[1]
    assert found == pytest.approx(values(model, *queries), abs=1e-6)


PRATT = family("pratt", 4, {"B": 10})
BEAM = {"nodes": {"A": [0, 0], "B": [4, 0]}, "members": ["AB"], "supports": {"A": "fixed"}}


@pytest.mark.parametrize(
    ("method", "model", "reason"),
    [
        ("joints", BEAM, "bends"),
        ("inspection", TRIPOD, "plane"),
        ("sections", {**PRATT, "bars": [*PRATT["bars"], "BG"]}, "16 equations here, for 17 unknowns"),
        ("tension-coefficients", PRATT, "space"),
        ("symmetry", family("pratt", 3), "mirror image"),
        ("symmetry", {**PRATT, "loads": [{"node": "F", "fx": 5}]}, "vertical"),
        ("symmetry", {**PRATT, "supports": {"A": "pin", "D": "roller"}}, "supports"),
    ],
)
def test_method_says_why_it_does_not_suit(method, model, reason):
    with pytest.raises(Unsuited, match=reason):
        worked(method, model, ["Ry(A)"])


def test_load_on_a_lopsided_truss_has_no_symmetric_part():
    with pytest.raises(KingpostError, match="not symmetric"):
        values(NESTED, "N_sym(AB)")
