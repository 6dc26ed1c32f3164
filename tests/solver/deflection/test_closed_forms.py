"""The queries about deformation against closed forms, each by the kernel and by its method; and what methods refuse."""

import math
from collections import defaultdict

import pytest
from random_structures import solved
from working import USUAL, both

from helpers import STRUCTURES, span
from kingpost import KingpostError
from kingpost.notation.evaluate import number_of
from kingpost.notation.tree import Name, Number, walk
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Along, Heading, Step, Unsuited, Wanted

P, W, L, A, EI, EA = 12, 5, 8, 6, 20000, 80000
ECCENTRIC = span(L, loads=[{"member": "AB", "at": A, "fy": -P}], EI=EI)
EVEN = span(L, loads=[{"member": "AB", "wy": -W}], EI=EI) | {"points": {"C": {"member": "AB", "at": L / 2}}}
CANTILEVER = span(L, {"A": "fixed"}, [{"node": "B", "fy": -P}], EI=EI)
BRACKET = {
    "nodes": {"A": [0, 0], "B": [3, 0], "C": [3, 2]},
    "members": ["AB", "BC"],
    "EI": EI,
    "supports": {"A": "fixed"},
}
# A 3-4-5 triangle on each side: N is 2P/3 in the tie and -5P/6 in the rafters.
TRIANGLE = STRUCTURES["triangle-truss"]["model"] | {"loads": [{"node": "C", "fy": -P}]}
LOPSIDED = TRIANGLE | {"bars": {"AB": {"EA": EA}, "AC": {"EA": EA}, "BC": {"EA": 2 * EA}}}
TIE, RAFTER = 2 * P / 3 * 8 / EA, -5 * P / 6 * 5 / EA
SAG = 2 / 3 * TIE - 2 * 5 / 6 * RAFTER


@pytest.mark.parametrize(
    ("method", "model", "query", "expected"),
    [
        ("double-integration", ECCENTRIC, "uy_peak_at()", math.sqrt((L**2 - 2**2) / 3)),
        ("double-integration", ECCENTRIC, "EIuy_peak()", -P * 2 * (L**2 - 2**2) ** 1.5 / (9 * math.sqrt(3) * L)),
        ("double-integration", CANTILEVER, "uy_peak()", -P * L**3 / (3 * EI)),
        ("moment-area", EVEN, "EIturn(A, B)", W * L**3 / 12),
        ("moment-area", EVEN, "EIdeviation(B, A)", W * L**4 / 24),
        ("conjugate-beam", CANTILEVER, "conjugate(A, free)", 1),
        ("conjugate-beam", EVEN, "conjugate(A, free)", 0),
        ("superposition", EVEN, "uy_due_to(C, AB)", -5 * W * L**4 / (384 * EI)),
        ("reciprocity", EVEN, "rz_unit(A, C, down)", -(L**2) / (16 * EI)),
        ("reciprocity", EVEN, "uy_unit(C, A, clockwise)", -(L**2) / (16 * EI)),
        ("unit-load", EVEN, "M_unit(AB, 4, C, down)", L / 4),
        ("unit-load", TRIANGLE, "N_unit(AC, C, down)", -5 / 6),
        ("unit-load", TRIANGLE, "uy_from(C, AB)", -2 / 3 * TIE),
        ("unit-load", TRIANGLE, "camber(C, AB, 0.01)", -(0.01 + SAG) * 3 / 2),
        ("castigliano", TRIANGLE, "EAuy(C)", -SAG * EA),
        ("strain-energy", EVEN, "energy_M()", W**2 * L**5 / (240 * EI)),
        ("strain-energy", CANTILEVER, "energy_V(50000)", P**2 * L / (2 * 50000)),
        ("strain-energy", CANTILEVER, "u_load(50000)", P * L**3 / (3 * EI) + P * L / 50000),
        ("strain-energy", TRIANGLE, "energy_N()", P * SAG / 2),
        ("strain-energy", BRACKET, "lateral_energy_T(C, 12, 9000)", (P * 2) ** 2 * 3 / (2 * 9000)),
        ("strain-energy", BRACKET, "lateral_u(C, 12, 9000)", P * (3**3 + 2**3) / (3 * EI) + P * 2**2 * 3 / 9000),
        ("williot-mohr", TRIANGLE, "stretch(AC)", RAFTER),
        ("williot-mohr", TRIANGLE, "uy_held(B, AC)", 8 * (0.8 * SAG + 0.6 * TIE / 2) / 5),
        ("stiffening", LOPSIDED, "best_bar(AC, C, down)", 1),
        ("stiffening", LOPSIDED, "sensitivity(C, down, 2e8)", 2e8 * P * (5 / 6) ** 2 / EA**2),
        ("stiffening", LOPSIDED, "stiffening(C, down, 2e8, 0.002)", -5 / 6 * RAFTER / 2),
        ("virtual-displacements", TRIANGLE, "uy_virtual(C, AB)", -2 / 3),
        ("virtual-displacements", TRIANGLE, "ux_virtual(C, B)", -3 / 8),
    ],
)
def test_the_kernel_and_the_method_give_the_closed_form(method, model, query, expected):
    own, result = both(method, model, [query])[1][query]
    assert [own, result.value] == pytest.approx([expected, expected], rel=1e-9)


def test_the_elastic_curve_is_given_as_a_formula():
    wanted = Wanted("EIuy", ("AB", Along("x", 0.0, 1.0, 0.0, A)))
    calculation = calculate(["double-integration"], solved(ECCENTRIC).structure, [wanted], USUAL, ".")
    formula = calculation.spelt_out(calculation.answers[wanted].worked)
    for x in (1, 2.5, 5):
        assert number_of(formula, calculation.values | {"x": x}) == pytest.approx(
            -P * 2 * x * (L**2 - 4 - x**2) / (6 * L)
        )


def test_a_tie_for_the_best_bar_has_no_one_value():
    assert both("stiffening", TRIANGLE, ["best_bar(AC, C, down)"])[1] == {}


@pytest.mark.parametrize(
    ("method", "name", "why"),
    [
        ("double-integration", "portal-on-roller", "level beam"),
        ("double-integration", "tied-cantilever", "a bar holds"),
        ("moment-area", "two-span", "statically determinate"),
        ("conjugate-beam", "spring-and-settlement", "stay in place"),
        ("superposition", "stepped-beam", "stepped"),
        ("superposition", "load-on-hinge", "no hinge"),
        ("reciprocity", "sinking-prop", "settles"),
        ("unit-load", "three-hinged-parabola", "is curved"),
        ("williot-mohr", "space-truss", "plane trusses"),
        ("stiffening", "overhang", "for a truss"),
    ],
)
def test_a_method_says_why_a_structure_does_not_suit(method, name, why):
    with pytest.raises(Unsuited, match=why):
        both(method, STRUCTURES[name]["model"], ["uy(A)"])


@pytest.mark.parametrize(
    ("model", "query", "why"),
    [
        (EVEN, "u_load()", "one force"),
        (EVEN, "energy_V(0)", "above zero"),
        (EVEN, "lateral_u(B, 1, 1)", "cantilevered frame"),
        (EVEN, "M_unit(AB, 4, C, clockwise)", "jumps"),
        (EVEN, "uy_unit(A, C, sideways)", "sideways"),
        (TRIANGLE, "uy_peak()", "level beams"),
        (TRIANGLE, "uy_virtual(C, B, left)", "no force left"),
    ],
)
def test_a_query_that_makes_no_sense_is_refused(model, query, why):
    with pytest.raises(KingpostError, match=why):
        both("unit-load", model, [query])


def test_superposition_gives_one_symbol_one_value_in_each_case():
    loads = [{"member": "AB", "wy": [-2, -W], "from": 1, "to": 3}, {"member": "AB", "at": A, "fy": -P}]
    for supports in ({"A": "fixed"}, {"A": "pin", "B": "roller"}):
        model = span(L, supports, loads, EI=EI)
        calculation, _ = both("superposition", model, ["uy(AB, 2)", "uy(AB, 7)", "rz(B)"])
        meanings = defaultdict(set)
        for step in calculation.steps:
            for shown, worked in zip(walk(step.term.shown), walk(step.term.worked), strict=False):
                if isinstance(shown, Name) and isinstance(worked, Number) and shown.name[0] in "abwx":
                    meanings[shown.name].add(round(worked.value, 9))
        assert {"w", "w′", "a_1", "a_2", "x_1", "x_2"} <= meanings.keys()
        assert all(len(values) == 1 for values in meanings.values()), meanings


def checking(method, model, query):
    """The steps that are printed under the heading Check."""
    lines = both(method, model, [query])[0].lines
    return [line for line in lines[lines.index(Heading("Check")) :] if isinstance(line, Step)]


@pytest.mark.parametrize("method", ["superposition", "reciprocity"])
def test_a_check_by_integration_shows_the_terms_that_it_adds(method):
    (step,) = checking(method, EVEN, "uy(C)")
    # At midspan: the reaction's wL/2·x³/6, the load's wx⁴/24, and the constant's wL³/24·x.
    assert step.equation == "k = 213.3 - 53.33 - 426.7"
    assert step.term.value == pytest.approx(-5 * W * L**4 / 384)


def test_virtual_displacements_are_checked_by_the_equations_that_give_that_force_alone():
    assert [(step.symbol, step.term.value) for step in checking("virtual-displacements", ECCENTRIC, "Ry(B)")] == [
        ("B′_y", pytest.approx(P * A / L))
    ]
    last = checking("virtual-displacements", TRIANGLE, "N(AB)")[-1]
    assert (last.symbol, last.term.value) == ("N′_AB", pytest.approx(2 * P / 3))
