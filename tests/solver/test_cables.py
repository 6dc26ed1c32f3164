"""Cables and stiffening girders, against closed forms and an independent integration."""

import math

import pytest
from scipy.integrate import solve_ivp

from helpers import values
from kingpost.notation.errors import KingpostError

THREE_LOADS = {"span": 16, "loads": [{"point": 10, "at": 4}, {"point": 12, "at": 8}, {"point": 16, "at": 12}]}
BRIDGE = {"span": 250, "dip": 25, "loads": [{"uniform": 3}]}


def test_a_given_length_is_met_exactly_and_not_by_the_shallow_series():
    found = values({"cable": {**THREE_LOADS, "length": 20}}, "H()", "sag(C)", "sag(D)", "sag(E)", "Tmax()")
    assert found == pytest.approx([18.255, 3.8345, 5.4779, 4.4919, 27.450], rel=3e-5)


def test_a_parabola_s_pull_tension_and_length():
    length = 125 * (math.hypot(1, 0.4) + math.asinh(0.4) / 0.4)
    assert values({"cable": BRIDGE}, "H()", "Tmax()", "cable_length()") == pytest.approx(
        [937.5, 1009.72, length], rel=3e-6
    )


def test_a_pulley_bends_its_tower_and_a_saddle_does_not():
    towers = {name: {"top": top, "backstay": 60, "height": 40} for name, top in (("A", "pulley"), ("B", "saddle"))}
    queries = "tower_down(A)", "tower_across(A)", "tower_moment(A)", "backstay(B)", "tower_down(B)", "tower_across(B)"
    expected = [1249.44, 432.64, 40 * 432.64, 1875, 1998.80, 0]
    assert values({"cable": {**BRIDGE, "towers": towers}}, *queries) == pytest.approx(expected, rel=1e-5)


def test_a_catenary_pulls_harder_than_its_parabola():
    found = values(
        {"cable": {"span": 100, "dip": 20, "weight": 0.05}}, "H()", "Tmax()", "cable_length()", "parabola_error()"
    )
    assert found[:3] == pytest.approx([3.2793, 4.2793, 109.972], rel=2e-5)
    assert found[3] == pytest.approx(3.125 - 3.2793, rel=1e-3)


@pytest.mark.parametrize("c", [0.6, 3, 400])
def test_a_catenary_may_be_very_deep_or_very_flat(c):
    cable = {"span": 4, "weight": 2, "length": 2 * c * math.sinh(2 / c)} if c < 100 else None
    cable = cable or {"span": 4, "weight": 2, "dip": c * (math.cosh(2 / c) - 1)}
    assert values({"cable": cable}, "H()", "dip()") == pytest.approx([2 * c, c * (math.cosh(2 / c) - 1)])


def test_the_lowest_point_divides_the_span_as_the_roots_of_the_depths():
    cable = {"span": 100, "rise": 5, "dip": 4, "loads": [{"uniform": 2}]}
    assert values({"cable": cable}, "lowest_at()", "H()", "Ry(B)") == pytest.approx([40, 2 * 40**2 / 8, 120])


def test_a_steep_cable_pulls_its_lower_support_up():
    cable = {"span": 10, "rise": 8, "points": {"C": 5}, "loads": [{"point": 10, "at": "C"}], "sag": {"C": 1}}
    assert values({"cable": cable}, "H()", "Ry(A)", "depth(C)", "dip()", "T(AC)") == pytest.approx(
        [25, 5 - 20, -3, 0, math.hypot(25, 15)]
    )


def test_weight_and_loads_together_agree_with_the_equation_integrated_along_x():
    loads = [{"point": 6, "at": "C"}, {"uniform": 0.2}]
    cable = {"span": 30, "rise": -4, "points": {"C": 11}, "loads": loads, "weight": 0.5, "length": 36}
    pull, upward, depth = values({"cable": cable}, "H()", "Ry(A)", "depth(C)")

    def rates(_, state):
        return [state[1], (0.2 + 0.5 * math.hypot(1, state[1])) / pull, math.hypot(1, state[1])]

    at_load = solve_ivp(rates, (0, 11), [0, -upward / pull, 0], rtol=1e-10, atol=1e-10).y[:, -1]
    at_end = solve_ivp(rates, (11, 30), at_load + [0, 6 / pull, 0], rtol=1e-10, atol=1e-10).y[:, -1]  # noqa: RUF005
    assert [at_load[0], at_end[0], at_end[2]] == pytest.approx([-depth, -4, 36])


def test_a_rolling_load_on_a_stiffening_girder():
    bridge = {"span": 350, "dip": 40, "points": {"S": 50}, "moving": {"point": 70}}
    found = values({"suspension": bridge}, "greatest(H())", "greatest(hanger())", "greatest(M(S))", "least(Mmin())")
    assert found == pytest.approx([153.125, 0.4, 2142.86, -70 * 350 / 16], rel=2e-6)


def test_load_on_half_the_girder_bends_each_half_as_a_simple_beam_under_half_of_it():
    bridge = {"span": 80, "dip": 10, "loads": [{"uniform": 6, "to": "C"}]}
    found = values(
        {"suspension": bridge}, "hanger()", "Mmax()", "Mmax_at()", "Mmin()", "Ry(A)", "Ry(B)", "V(C)", "V(A)"
    )
    assert found == pytest.approx([3, 3 * 40**2 / 8, 20, -3 * 40**2 / 8, 60, -60, -60, 60])


def test_bare_numbers_are_in_the_model_s_units():
    model = {
        "units": {"force": "kip", "length": "ft"},
        "cable": {"span": 200, "dip": "240 in", "loads": [{"uniform": 1}]},
    }
    assert values(model, "H()") == pytest.approx([200**2 / 160])


@pytest.mark.parametrize(
    ("cable", "query", "message"),
    [
        (THREE_LOADS, "H()", "Exactly one fact"),
        ({**THREE_LOADS, "length": 20, "dip": 2}, "H()", "Exactly one fact"),
        ({**THREE_LOADS, "length": 15}, "H()", "more than 16 m"),
        ({**THREE_LOADS, "rise": -5, "dip": 4}, "H()", "more than 5 m"),
        ({**THREE_LOADS, "sag": 2}, "H()", "at one point"),
        ({**THREE_LOADS, "sag": {"Z": 2}}, "H()", "no point 'Z'"),
        ({**THREE_LOADS, "dip": 2}, "T(C)", "two values"),
        ({**THREE_LOADS, "dip": 2}, "T(AD)", "varies"),
        ({**THREE_LOADS, "dip": 2}, "backstay(A)", "no tower"),
        ({**THREE_LOADS, "dip": 2}, "parabola_error()", "with weight"),
        ({"span": 9, "dip": 2}, "H()", "carries nothing"),
        ({"span": 9, "dip": 2, "loads": [{"point": 1, "at": 9}]}, "H()", "not between the supports"),
        ({"span": 9, "dip": 2, "loads": [{"uniform": 1, "to": 4}]}, "H()", "whole span"),
        ({**BRIDGE, "points": {"B": 3}}, "H()", "cannot name a point"),
        ({"span": 100, "weight": 1, "pull": 0.001}, "H()", "No cable hangs"),
    ],
)
def test_bad_input_names_its_cause(cable, query, message):
    with pytest.raises(KingpostError, match=message):
        values({"cable": cable}, query)
