"""The methods against the reference structures, and their steps against closed forms."""

import pytest
from random_indeterminate import COURSES, kernel_results, work_by

import kingpost
from helpers import STRUCTURES, span, values
from kingpost.notation.documents import entry_of
from kingpost.notation.errors import KingpostError
from kingpost.solver.methods.calculation import Unsuited
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

BEAMS = ["propped-mixed", "sinking-prop", "two-span", "two-span-triangular", "three-span-fixed-end"]
BEAMS += ["fixed-half-loaded", "slope-deflection", "moment-distribution"]
FORCES = [*BEAMS, "sway-portal", "spring-and-settlement", "tied-cantilever", "heated-bar"]
APPLIES = {
    "slope-deflection": [*BEAMS, "sway-portal", "end-couples", "guided-end", "both-ends-released"],
    "moment-distribution": [*BEAMS, "sway-portal", "guided-end"],
    "kani": [*BEAMS, "sway-portal", "guided-end"],
    "three-moments": BEAMS,
    "fixing-moments": ["fixed-half-loaded"],
    "consistent-deformation": FORCES,
    "least-work": FORCES,
    "stiffness": [*FORCES[:-2], "heated-bar", "triangle-truss", "warren-virtual-work", "load-on-hinge", "lack-of-fit"],
}
MOVEMENTS = ("ux", "uy", "rz")


def structure_of(model):
    return read_structure(entry_of(model))


def by_hand(method, model, *texts, conventions=COURSES[0]):
    """None for a query that the method leaves."""
    structure = structure_of(model)
    wanted = [next(iter(kernel_results(Solution(structure), [text]))) for text in texts]
    answers = work_by(method, structure, wanted, conventions).answers
    return [answers[own].value if own in answers else None for own in wanted]


@pytest.mark.parametrize(("method", "name"), [(method, name) for method in APPLIES for name in APPLIES[method]])
def test_a_method_gives_the_reference_values(method, name):
    model, expect = STRUCTURES[name]["model"], STRUCTURES[name]["expect"]
    finds_movements = method == "slope-deflection" or (method == "stiffness" and name != "load-on-hinge")
    expect = {text: value for text, value in expect.items() if finds_movements or not text.startswith(MOVEMENTS)}
    share = 0.002 if method in ("moment-distribution", "kani") else 1e-7
    assert by_hand(method, model, *expect) == pytest.approx(list(expect.values()), rel=share, abs=1e-9)


def continuous(supports, lengths, loads, **EI):
    names, places = "ABCDE"[: len(lengths) + 1], [sum(lengths[:i]) for i in range(len(lengths) + 1)]
    return {
        "nodes": {name: [x, 0] for name, x in zip(names, places, strict=True)},
        "members": {names[i : i + 2]: {"EI": EI.get(names[i : i + 2], 1)} for i in range(len(lengths))},
        "supports": {name: kind for name, kind in zip(names, supports, strict=True) if kind},
        "loads": loads,
    }


def portal(height=4, other=4, width=6, foot="fixed", loads=({"node": "B", "fx": 10},)):
    nodes = {"A": [0, 0], "B": [0, height], "C": [width, height], "D": [width, height - other]}
    return {"nodes": nodes, "members": ["AB", "BC", "CD"], "supports": {"A": "fixed", "D": foot}, "loads": list(loads)}


def both(method, model, expected, share=1e-9):
    """The query and the method each give the closed form."""
    assert values(model, *expected) == pytest.approx(list(expected.values()), rel=1e-9)
    for conventions in COURSES:
        assert by_hand(method, model, *expected, conventions=conventions) == pytest.approx(
            list(expected.values()), rel=share
        )


@pytest.mark.parametrize(
    ("load", "first", "second"),
    [
        ({"at": 2, "fy": -9}, 9 * 2 * 4**2 / 6**2, -9 * 2**2 * 4 / 6**2),
        ({"wy": -5}, 5 * 6**2 / 12, -5 * 6**2 / 12),
        ({"wy": [0, -5]}, 5 * 6**2 / 30, -5 * 6**2 / 20),
        ({"wy": -5, "to": 3}, 11 * 5 * 6**2 / 192, -5 * 5 * 6**2 / 192),
        ({"at": 3, "m": 8}, 8 / 4, 8 / 4),
    ],
)
def test_fixed_end_moments_are_those_of_the_tables(load, first, second):
    both("slope-deflection", span(loads=[{"member": "AB", **load}]), {"FEM(AB)": first, "FEM(BA)": second})


def test_a_settlement_gives_six_ei_delta_over_l_squared():
    model = span(5, {"A": "fixed", "B": "roller"}, [{"support": "B", "uy": -0.01}], EI=2000)
    both("moment-distribution", model, {"FEM_settlement(AB)": 6 * 2000 * 0.01 / 25, "Mend(AB)": 3 * 2000 * 0.01 / 25})


def test_a_pinned_far_end_has_three_quarters_of_the_stiffness_even_under_an_overhang():
    model = continuous(["fixed", "roller", "roller", None], [4, 6, 2], [{"node": "D", "fy": -5}], BC=2)
    share = (4 / 4) / (4 / 4 + 3 * 2 / 6)
    both("moment-distribution", model, {"DF(BA)": share, "DF(BC)": 1 - share, "FEM(CD)": 5 * 2})


def test_members_in_line_with_no_support_between_them_are_one_span():
    model = continuous(["fixed", None, "fixed"], [3, 3], [{"node": "B", "fy": -8}])
    both("slope-deflection", model, {"FEM(AC)": 8 * 6 / 8, "M(B)": 8 * 6 / 8})


def test_the_prop_of_a_portal_takes_a_side_load_at_the_beam_whole():
    knee = 10 * 4 / 2 * (3 * (4 / 6)) / (6 * (4 / 6) + 1)
    both("moment-distribution", portal(), {"holding_force(C)": -10, "Msway(BA)": knee, "Mend(AB)": 20 - knee}, 0.002)


def test_kani_s_factors_for_unequal_columns_follow_their_heights():
    whole = (6 / 4) ** 2 / 4 + 1 / 6
    expected = {"displacement_factor(AB)": -1.5 * (6 / 4) / 4 / whole, "displacement_factor(CD)": -1.5 / 6 / whole}
    both("kani", portal(other=6), expected | {"rotation_factor(BA)": -0.5 * (1 / 4) / (1 / 4 + 1 / 6)})


def test_load_terms_are_measured_from_the_outer_support():
    loads = [{"member": "AB", "at": 1, "fy": -12}, {"member": "BC", "wy": -2}]
    expected = {"load_term(BA)": 12 * 1 * (4**2 - 1) / 4, "load_term(BC)": 2 * 6**3 / 4}
    both("three-moments", continuous(["pin", "roller", "roller"], [4, 6], loads), expected)


def test_a_fixed_beam_under_a_uniform_load_has_the_textbook_values():
    model = span(8, {"A": "fixed", "B": "fixed"}, [{"member": "AB", "wy": -3}])
    expected = {"free_area(AB)": 3 * 8**3 / 12, "free_centroid(AB)": 4, "EIuy(AB, 4)": -3 * 8**4 / 384}
    places = {"contraflexure_first(AB)": 4 - 4 / 3**0.5, "contraflexure_last(AB)": 4 + 4 / 3**0.5}
    both("fixing-moments", model, expected | places)


@pytest.mark.parametrize("method", ["consistent-deformation", "least-work"])
def test_a_propped_cantilever_may_be_released_at_either_end(method):
    model = span(6, {"A": "fixed", "B": "roller"}, [{"member": "AB", "wy": -4}])
    both(method, model, {"EIgap(B)": -4 * 6**4 / 8, "EIflexibility(B, B)": 6**3 / 3, "Ry(B)": 3 * 4 * 6 / 8})
    both(method, model, {"EIgap(A_r)": -4 * 6**3 / 24, "EIflexibility(A_r, A_r)": 6 / 3, "Rm(A)": 4 * 6**2 / 8})


def test_the_flexibility_of_a_diagonal_counts_the_diagonal_itself():
    model = {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        "bars": ["AB", "BC", "CD", "AD", "AC", "BD"],
        "EA": 1000,
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"node": "C", "fx": 8}],
    }
    flexibility, gap = 2 * (5 + 0.8**2 * 4 + 0.6**2 * 3) / 1000, (10 * 5 + 0.6 * 6 * 3) / 1000
    expected = {"N_released(AC, BD)": 10, "N_per_redundant(AB, BD)": -0.8, "gap(BD)": gap}
    both("least-work", model, expected | {"flexibility(BD, BD)": flexibility, "N(BD)": -gap / flexibility})


def test_a_sloping_member_s_entries_mix_its_axial_and_bending_terms():
    model = {"nodes": {"A": [0, 0], "B": [3, 4]}, "members": ["AB"], "EI": 1000, "EA": 5e4, "supports": {"A": "fixed"}}
    axial, lateral = 5e4 / 5, 12 * 1000 / 5**3
    expected = {"stiffness(B_x, B_x)": axial * 0.36 + lateral * 0.64, "stiffness(B_x, B_y)": (axial - lateral) * 0.48}
    expected |= {"stiffness(B_x, B_r)": 6 * 1000 / 25 * 0.8, "stiffness(A_r, B_r, AB)": 2 * 1000 / 5}
    loads = [{"member": "AB", "wy": -2, "per": "projection"}]
    both("stiffness", model | {"loads": loads}, expected | {"joint_load(B_y)": -3, "joint_load(B_r)": 2 * 3**2 / 12})


@pytest.mark.parametrize("method", [*APPLIES, "portal", "cantilever"])
def test_a_space_truss_that_asks_for_nothing_is_refused(method):
    with pytest.raises(KingpostError, match=r"plane|space truss"):
        kingpost.solve(STRUCTURES["space-truss"]["model"], method=method)


@pytest.mark.parametrize("method", [name for name in APPLIES if name != "fixing-moments"])
def test_a_model_that_asks_for_nothing_is_worked_for_its_reactions(method):
    found = kingpost.solve(
        continuous(["pin", "roller", "roller"], [4, 4], [{"member": "AB", "wy": -16}]), method=method
    )
    assert found["Ry(C)"] == pytest.approx(-16 * 4 / 16, rel=0.002)


RING = portal() | {"members": ["AB", "BC", "CD", "AD"]}
GABLE = portal() | {"members": ["AB", "BE", "EC", "CD"]}
GABLE["nodes"] = GABLE["nodes"] | {"E": [3, 6]}


@pytest.mark.parametrize(
    ("method", "model", "reason"),
    [
        ("slope-deflection", portal() | {"EA": 1e5}, "ignores axial strain"),
        ("moment-distribution", STRUCTURES["spring-and-settlement"]["model"], "a spring at B"),
        ("moment-distribution", STRUCTURES["two-hinged-semicircle"]["model"], "AC is curved"),
        ("kani", GABLE, "the sways are linked"),
        ("three-moments", portal(), "level beam"),
        ("three-moments", STRUCTURES["stepped-beam"]["model"], "B can move"),
        ("fixing-moments", STRUCTURES["propped-mixed"]["model"], "two fixed ends"),
        ("consistent-deformation", RING, "closed ring"),
        ("least-work", STRUCTURES["triangle-truss"]["model"], "Statics alone"),
        ("stiffness", GABLE, "BE slopes"),
        ("stiffness", STRUCTURES["space-truss"]["model"], "plane structures"),
        ("portal", portal(foot="pin"), "not all fixed, or all pinned"),
        ("cantilever", portal(loads=[{"member": "BC", "wy": -1}]), "not a horizontal force"),
    ],
)
def test_a_method_says_why_it_does_not_suit(method, model, reason):
    with pytest.raises(Unsuited, match=reason):
        work_by(method, structure_of(model), [])


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("Mend(AC)", "not the end of a span"),
        ("DF(AB)", "No moment is shared out at A"),
        ("holding_force(B)", "Ask at C"),
        ("gap(BC)", "not a bar or a reaction"),
        ("gap(A_r, A_x, D_r, D_x)", "unstable"),
        ("stiffness(B, C)", "wrong arguments"),
        ("storey_shear(BC)", "not a column"),
    ],
)
def test_a_query_that_has_no_meaning_here_is_refused_with_the_reason(query, reason):
    with pytest.raises(KingpostError, match=reason):
        values(portal(), query)
