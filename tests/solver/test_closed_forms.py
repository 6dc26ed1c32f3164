"""Each feature of the model file against a closed form."""

from math import cos, pi, radians, sin, sqrt, tan

import pytest

from helpers import span, values

P, w, L, EI, EA = 12, 5, 6, 2e4, 8e4
UNIFORM = {"member": "AB", "wy": -w}
PINS, WALLS = {"A": "pin", "B": "pin"}, {"A": "fixed", "B": "fixed"}


def check(model, expected):
    assert values(model, *expected) == pytest.approx(list(expected.values()), rel=1e-9, abs=0)


def arch(shape, rise, supports, loads, **member):
    return span(L, supports, loads, curve=shape, through=[L / 2, rise], **member)


def test_simple_span_under_uniform_load():
    expected = {"Ry(A)": w * L / 2, "M(AB, 2)": w * 2 * (L - 2) / 2, "V(AB, 0)": w * L / 2, "N(AB)": 0}
    expected |= {"uy(AB, 3)": -5 * w * L**4 / (384 * EI), "rz(A)": -w * L**3 / (24 * EI), "rz(AB, 3)": 0}
    check(span(L, loads=[UNIFORM], EI=EI), expected)


def test_direction_that_is_not_held_has_no_reaction():
    check(span(L, loads=[UNIFORM]), {"Rx(B)": 0, "Rm(A)": 0, "Rz(A)": 0, "uz(B)": 0})


@pytest.mark.parametrize("supports", [PINS, WALLS], ids=["two-hinged", "fixed"])
def test_parabolic_arch_under_projected_load_does_not_bend(supports):
    rise = 1.5
    thrust = w * L**2 / (8 * rise)
    expected = {"Rx(A)": thrust, "Mmax()": 0, "Mmin()": 0, "V(AB, 1)": 0, "N(AB, 3)": -thrust, "uy(AB, 2)": 0}
    check(arch("parabola", rise, supports, [UNIFORM | {"per": "projection"}]), expected)


def test_three_hinged_parabola_loaded_on_one_half_peaks_at_the_quarter_points():
    model = {
        "nodes": {"A": [0, 0], "C": [10, 4], "B": [20, 0]},
        "members": {"AC": {"curve": "parabola", "through": [5, 3]}, "BC": {"curve": "parabola", "through": [15, 3]}},
        "hinges": ["C"],
        "supports": PINS,
        "loads": [{"member": "AC", "wy": -w, "per": "projection"}],
    }
    peak = w * 20**2 / 64
    check(model, {"Rx(A)": w * 20**2 / (16 * 4), "Mmax(AC)": peak, "Mmax_at(AC)": 5, "M(BC, 5)": peak})


def test_two_hinged_semicircle_with_a_crown_load():
    r = L / 2
    model = arch("circle", r, PINS, [{"member": "AB", "at": r, "fy": -P}], EI=EI)
    expected = {"Rx(A)": P / pi, "M(AB, 3)": P * r * (1 / 2 - 1 / pi), "N(AB, 0)": -P / 2, "V(AB, 0)": -P / pi}
    expected["uy(AB, 3)"] = -P * r**3 / EI * (3 * pi / 8 - 1 - 1 / (2 * pi))
    expected["Mmin()"] = P * r * (1 / 2 - sqrt(1 / 4 + 1 / pi**2))
    check(model, expected)


def test_two_hinged_semicircle_under_spread_loads():
    check(arch("circle", 3, PINS, [UNIFORM | {"per": "projection"}]), {"Rx(A)": 4 * w * 3 / (3 * pi)})
    check(arch("circle", 3, PINS, [UNIFORM]), {"Rx(A)": w * 3 / 2, "Ry(A)": w * pi * 3 / 2})


def test_fixed_semicircle_with_a_crown_load():
    model = arch("circle", 3, WALLS, [{"member": "AB", "at": 3, "fy": -P}])
    check(model, {"Rx(A)": P * (4 - pi) / (pi**2 - 8), "M(AB, 0)": P * 3 * (4 + 2 * pi - pi**2) / (2 * (pi**2 - 8))})


def test_heated_semicircle_pushes_on_its_pins():
    heat = [{"member": "AB", "dT": 30, "alpha": 1e-5}]
    check(arch("circle", 3, PINS, heat, EI=EI), {"Rx(A)": 4 * EI * 30e-5 / (pi * 3**2)})
    check(arch("circle", 3, PINS, heat, EI=EI, EA=EA), {"Rx(A)": 30e-5 * 6 / (pi / 2 * (3**3 / EI + 3 / EA))})


def test_tie_of_an_arch_takes_less_than_the_pins_would():
    model = arch("circle", 3, None, [{"member": "AB", "at": 3, "fy": -P}], EI=EI)
    model["bars"] = {"tie": {"ends": ["A", "B"], "EA": EA}}
    check(model, {"N(tie)": P * 3**3 / (2 * EI) / (pi * 3**3 / (2 * EI) + L / EA), "redundancy()": 1})


@pytest.mark.parametrize("through", [[3 - 3 / sqrt(2), 3 / sqrt(2)], [0.8786, 2.1214]], ids=["exact", "rounded"])
def test_quarter_circle_cantilever(through):
    model = {
        "nodes": {"A": [0, 0], "B": [3, 3]},
        "members": {"AB": {"curve": "circle", "through": through}},
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "fy": -P}],
    }
    check(model, {"uy(B)": -pi * P * 27 / 4, "ux(B)": P * 27 / 2, "rz(B)": -P * 9})


def test_tripod_shares_its_load_equally():
    feet = {name: [3 * cos(2 * pi * i / 3), 3 * sin(2 * pi * i / 3), 0] for i, name in enumerate("ABC")}
    model = {
        "nodes": feet | {"D": [0, 0, 4]},
        "bars": ["AD", "BD", "CD"],
        "EA": EA,
        "supports": dict.fromkeys(feet, "pin"),
        "loads": [{"node": "D", "fz": -P}],
    }
    force, drop = -P / 3 * 5 / 4, -3 * (5 / 12) ** 2 * P * 5 / EA
    check(model, {"N(AD)": force, "Rz(B)": P / 3, "uz(D)": drop, "uz(AD, 2.5)": drop / 2, "ux(D)": 0, "Z(D)": 4})
    check(model, {"R(A)": -force, "Rm(A)": 0, "Nmin()": force, "length(AD)": 5, "redundancy()": 0})


def test_space_support_holds_only_the_axes_named():
    model = {
        "nodes": {"A": [0, 0, 0], "B": [3, 0, 4]},
        "bars": ["AB"],
        "supports": {"A": "pin", "B": {"holds": ["x", "y"]}},
        "loads": [{"node": "B", "fz": P}],
    }
    check(model, {"N(AB)": P * 5 / 4, "Rx(B)": P * 3 / 4, "Rz(B)": 0})


@pytest.mark.parametrize("angle", [30, 60, 135, -120])
def test_inclined_roller_reacts_along_its_angle(angle):
    model = span(L, {"A": "pin", "B": {"type": "roller", "angle": angle}}, [UNIFORM], EA=EA)
    pull = w * L / 2 / tan(radians(angle))
    expected = {"Rx(B)": pull, "R(B)": w * L / 2 / abs(sin(radians(angle))), "N(AB)": pull}
    check(model, expected | {"ux(B)": pull * L / EA, "uy(B)": -pull * L / EA / tan(radians(angle))})


def test_guide_holds_rotation_and_lets_the_end_slide():
    model = span(L, {"A": "fixed", "B": {"type": "guide", "angle": 0}}, [{"node": "B", "fy": -P}], EI=EI)
    check(model, {"uy(B)": -P * L**3 / (12 * EI), "Rm(B)": P * L / 2, "Ry(B)": 0, "contraflexure()": L / 2})


def test_spring_prop_takes_its_share_and_follows_its_base():
    supports = {"A": "fixed", "B": {"type": "spring", "ky": 500}}
    model = span(L, supports, [UNIFORM, {"support": "B", "uy": -0.01}], EI=EI)
    force = (w * L**4 / (8 * EI) - 0.01) / (L**3 / (3 * EI) + 1 / 500)
    check(model, {"Ry(B)": force, "uy(B)": -0.01 - force / 500})


def test_rotational_spring_adds_a_rigid_turn():
    loads = [{"node": "B", "fy": -P}, {"support": "A", "rz": 0.002}]
    turn = 0.002 - P * L / 9e3
    check(span(L, {"A": {"type": "pin", "kr": 9e3}}, loads, EI=EI), {"uy(B)": turn * L - P * L**3 / (3 * EI)})


def test_support_movement_bends_a_fixed_beam():
    check(span(L, WALLS, [{"support": "B", "uy": -0.01}], EI=EI), {"Rm(A)": 6 * EI * 0.01 / L**2})
    check(span(L, WALLS, [{"support": "B", "rz": 0.01}], EI=EI), {"Rm(B)": 0.04 * EI / L, "Rm(A)": 0.02 * EI / L})


def test_heat_and_lack_of_fit_load_a_held_member_and_move_a_free_one():
    loads = [{"member": "AB", "dT": 30, "alpha": 1.2e-5}, {"member": "AB", "misfit": -0.005}]
    growth = 30 * 1.2e-5 * L - 0.005
    check(span(L, PINS, loads, EA=EA), {"N(AB)": -EA * growth / L, "ux(AB, 2)": 0})
    check(span(L, None, loads), {"N(AB)": 0, "ux(B)": growth, "ux(AB, 2)": growth / 3})


@pytest.mark.parametrize("stiffness", [{}, {"EA": EA}], ids=["rigid", "elastic"])
def test_lack_of_fit_outside_the_redundant_panel_loads_nothing(stiffness):
    model = stiffness | {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0.3, 3], "E": [8, 0]},
        "bars": ["AB", "BC", "CD", "DA", "AC", "BD", "BE", "CE"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"member": "CE", "misfit": 0.01}],
    }
    check(model, {"Nmax()": 0, "Nmin()": 0, "uy(E)": -0.01 * 5 / 3})


@pytest.mark.parametrize("rigidity", [1e-6, 1, 1e14])
def test_rigid_portal_matches_slope_deflection_at_any_ei(rigidity):
    model = {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": ["AB", "BC", "CD"],
        "EI": rigidity,
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"node": "B", "fx": P}],
    }
    k = 4 / 6
    sway = P * 4**3 / (12 * rigidity) * (3 * k + 2) / (6 * k + 1)
    check(model, {"Rm(A)": P * 2 * (3 * k + 1) / (6 * k + 1), "ux(B)": sway, "ux(C)": sway, "uy(B)": 0})


def test_rigid_member_between_pins_shares_axial_load_as_an_elastic_one():
    check(span(L, PINS, [{"member": "AB", "at": 2, "fx": P}]), {"Rx(A)": -P * 4 / L, "ux(AB, 2)": 0})
    check(span(L, PINS, [{"member": "AB", "wx": [0, w]}]), {"Rx(A)": -w * L / 6, "Rx(B)": -w * L / 3})


def test_three_rigid_bars_share_as_with_one_equal_ea():
    model = {
        "nodes": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]},
        "bars": ["AD", "BD", "CD"],
        "supports": dict.fromkeys("ABC", "pin"),
        "loads": [{"node": "D", "fy": -P}],
    }
    check(model, {"N(BD)": P / (1 + 2 * 0.8**3), "uy(D)": 0})
    model["bars"] = {"AD": None, "BD": {"EA": EA}, "CD": None}
    check(model, {"N(BD)": 0, "N(AD)": P / 1.6})


def test_load_on_a_slope_is_per_length_unless_projected():
    model = span() | {"nodes": {"A": [0, 0], "B": [4, 3]}}
    check(model | {"loads": [UNIFORM]}, {"Ry(B)": w * 5 / 2, "Mmax()": w * 5 * 4 / 8})
    check(model | {"loads": [UNIFORM | {"per": "projection"}]}, {"Ry(B)": w * 4 / 2, "Mmax_at(AB)": 2.5})
    check(model | {"loads": [{"member": "AB", "wx": w, "per": "projection"}]}, {"Rx(A)": -w * 3})


def test_peak_under_a_triangular_load_is_exact():
    expected = {"Mmax()": w * L**2 / (9 * sqrt(3)), "Mmax_at()": L / sqrt(3), "Vmax()": w * L / 6}
    check(span(L, loads=[{"member": "AB", "wy": [0, -w]}]), expected | {"Vmin(AB)": -w * L / 3, "Mmin()": 0})


def test_propped_cantilever_has_its_peaks_and_contraflexure():
    expected = {"Mmax()": 9 * w * L**2 / 128, "Mmax_at(AB)": 5 * L / 8, "Mmin()": -w * L**2 / 8, "Mmin_at()": 0}
    check(span(L, {"A": "fixed", "B": "roller"}, [UNIFORM]), expected | {"contraflexure(AB)": L / 4})


@pytest.mark.parametrize("members", [["AB", "BC"], ["AB", "CB"], ["BA", "BC"], ["CB", "BA"]])
def test_hinge_is_a_point_of_contraflexure_whichever_way_the_members_run(members):
    model = {
        "nodes": {"A": [0, 0], "B": [2, 0], "C": [6, 0]},
        "members": members,
        "hinges": ["B"],
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [{"member": name, "wy": -w} for name in members],
    }
    check(model, {"contraflexure()": 2})


def test_jump_has_a_value_on_each_side():
    model = span(L, loads=[{"member": "AB", "at": 2, "fx": 3, "fy": -P, "m": 6}])
    left = (P * 4 + 6) / L
    check(model, {"V(AB, 2, before)": left, "V(AB, 2, after)": left - P, "N(AB, 2, before)": 3, "N(AB, 2, after)": 0})
    check(model, {"M(AB, 2, before)": 2 * left, "M(AB, 2, after)": 2 * left - 6, "M(AB, 1, after)": left})


def test_value_at_an_end_is_the_one_just_inside():
    loads = [{"member": "AB", "at": 0, "fy": -99, "m": 7}, {"member": "AB", "at": L, "fy": -P, "m": 4}]
    expected = {"V(AB, 0)": P, "V(AB, 6)": P, "M(AB, 6)": 4, "M(AB, 0)": 4 - P * L, "Ry(A)": P + 99}
    check(span(L, {"A": "fixed"}, loads), expected)


def test_loads_that_balance_each_other_make_no_false_jump():
    loads = [{"member": "AB", "at": at, "fy": fy} for at, fy in ((1.1, -0.7), (2.3, 1.4), (3.5, -0.7))]
    check(span(L, loads=loads), {"M(AB, 2.3)": -0.7 * 1.2, "M(AB, 3.5)": 0, "Ry(A)": 0, "Mmax()": 0})


def test_member_released_at_both_ends_bends_as_a_simple_span():
    expected = {"rz(AB, 0)": -w * L**3 / 24, "rz(AB, 3)": 0, "rz(A)": 0, "Rm(A)": 0}
    check(span(L, WALLS, [UNIFORM], release=["A", "B"]), expected)


def test_nodes_and_lettered_points_name_a_section():
    model = {
        "nodes": {"A": [0, 0], "B": [6, 0], "C": [8, 0]},
        "members": ["AB", "BC"],
        "points": {"D": {"member": "BC", "at": 1}},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"node": "D", "force": P, "angle": -90}],
    }
    check(model, {"M(B)": -P, "V(B, before)": -P / 6, "V(B, after)": P, "V(D, after)": 0, "X(D)": 7, "Y(D)": 0})
    check(model, {"uy(D)": -P * 7 / 3, "Ry(A) + Ry(B)": P, "M(AB, length(AB)/2)": -P / 2})


@pytest.mark.parametrize(
    ("model", "mechanisms", "redundancy"),
    [
        (span(supports={"A": "pin", "B": {"type": "roller", "angle": 0}}), 1, 1),
        (span(supports=WALLS), 0, 3),
        (span(supports=WALLS, release=["A", "B"]), 0, 1),
        (span() | {"supports": {}}, 3, 0),
        ({"nodes": {"A": [0, 0], "C": [1, 0.1], "B": [3, 0.3]}, "bars": ["AC", "CB"], "supports": PINS}, 1, 1),
        ({"nodes": {"A": [0, 0], "C": [1, 0.101], "B": [3, 0.3]}, "bars": ["AC", "CB"], "supports": PINS}, 0, 0),
        ({"nodes": {"A": [0, 0], "B": [4, 0], "C": [0, 3]}, "members": ["AB", "BC", "CA"]}, 3, 3),
        ({"nodes": {"A": [0, 0, 0], "B": [4, 0, 0], "C": [0, 3, 1]}, "bars": ["AB", "BC", "CA"]}, 6, 0),
    ],
    ids=["concurrent", "fixed", "released", "floating", "in line", "nearly in line", "ring", "in space"],
)
def test_rank_finds_what_counting_misses(model, mechanisms, redundancy):
    check(model, {"mechanisms()": mechanisms, "redundancy()": redundancy})


def test_quantities_with_units_are_converted():
    model = span("6000 mm", {"A": "fixed"}, [{"node": "B", "fy": "-12000 N"}], EI="200 GPa * 1e8 mm^4")
    check(model, {"uy(B)": -P * L**3 / (3 * EI), "M(AB, 200 cm)": -P * 4})
    check(model | {"units": {"force": "N", "length": "mm"}}, {"uy(B)": -1e3 * P * L**3 / (3 * EI), "Rm(A)": 72e6})


def test_us_customary_model():
    model = span(20, loads=[{"member": "AB", "wy": "-1500 plf"}], EI="29000 ksi * 500 in^4")
    sag = 5 * (1.5 / 12) * 240**4 / (384 * 29000 * 500) / 12
    check(model | {"units": {"force": "kip", "length": "ft"}}, {"Mmax()": 1.5 * 400 / 8, "uy(AB, 10)": -sag})


def test_temperatures_and_angles_are_converted():
    check(span(L, loads=[{"member": "AB", "dT": "54 degF", "alpha": "2 * 6e-6/degC"}]), {"ux(B)": 30 * 1.2e-5 * L})
    check(span(L, {"A": "fixed"}, [{"support": "A", "rz": "1 deg"}]), {"uy(B)": L * pi / 180})


@pytest.mark.parametrize("angle", [60, "60 deg", "pi/3", "atan(sqrt(3))", "atan(sqrt(3))*180/pi"])
def test_angle_may_be_written_in_degrees_or_radians(angle):
    check(span(L, {"A": "fixed"}, [{"node": "B", "force": "2*pi", "angle": angle}]), {"Rx(A)": -pi})
