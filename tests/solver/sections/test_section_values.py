"""Sections against reference values and closed forms, and their refusals."""

import math

import pytest

from helpers import values
from kingpost.notation.errors import KingpostError

MM = {"force": "N", "length": "mm"}
TEE = {"kind": "tee", "width": 150, "depth": 150, "flange": 20, "web": 20}
PLATE = {"rectangle": [150, 10], "material": "steel"}
FLITCH = {"shapes": {"lower": PLATE, "beam": {"rectangle": [150, 250]}, "upper": PLATE}}
FLITCH |= {"materials": {"timber": "10 GPa", "steel": "200 GPa"}, "M": "30 kN*m"}
STEEL = {"area": 1200, "depth": 450, "modular_ratio": 15}
CONCRETE = {"kind": "rectangle", "width": 300, "depth": 500, "reinforcement": STEEL, "M": "80 kN*m"}
RECTANGLE = {"kind": "rectangle", "width": 60, "depth": 120}
BOX = {"kind": "box", "width": 100, "depth": 200, "flange": 10, "web": 5, "V": 1000}


def found(section, *queries):
    return values({"units": MM, "section": section}, *queries)


def test_a_tee_has_the_reference_values():
    queries = "yc()", "Ix()", "stress(bottom)", "stress(top)", "peak_shear_stress()"
    expected = [105.179, 11.5965e6, 108.84, -46.38, 19.079]
    assert found(TEE | {"M": "12 kN*m", "V": "40 kN"}, *queries) == pytest.approx(expected, rel=5e-5)


def test_plated_timber_has_the_reference_values():
    queries = "Ix()", "peak_stress(timber)", "peak_stress(steel)", "modular_ratio(steel)"
    assert found(FLITCH, *queries) == pytest.approx([1209.81e6, 3.0997, 66.953, 20], rel=5e-5)


def test_cracked_concrete_has_the_reference_values():
    queries = "neutral_axis()", "Ix()", "stress(top)", "stress(steel)", "lever_arm()", "stress(bottom)"
    assert found(CONCRETE, *queries) == pytest.approx([180, 1895.4e6, -7.5973, 170.94, 390, 0], rel=5e-5)


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ({"triangle": [6, 9]}, [27, 2, 3, 6 * 9**3 / 36, 9 * 6**3 / 36]),
        ({"triangle": [-6, -9]}, [27, 4, 6, 6 * 9**3 / 36, 9 * 6**3 / 36]),
        ({"circle": 1}, [math.pi, 1, 1, math.pi / 4, math.pi / 4]),
        ({"semicircle": 1, "way": "up"}, [math.pi / 2, 1, 0.4244132, 0.1097570, math.pi / 8]),
        ({"quadrant": 1, "way": "down-left"}, [math.pi / 4, 0.5755868, 0.5755868, 0.0548785, 0.0548785]),
    ],
)
def test_a_simple_shape_has_its_handbook_values_wherever_it_is_put(shape, expected):
    section = {"shapes": {"one": shape | {"at": [-7, 3]}}}
    assert found(section, "area()", "xc()", "yc()", "Ix()", "Iy()") == pytest.approx(expected, rel=1e-6)


def test_a_hole_moves_the_centroid_away_from_itself():
    shapes = {"disc": {"circle": 60, "at": [0, 0]}, "hole": {"circle": 30, "at": [30, 0], "hole": True}}
    assert found({"shapes": shapes}, "xc()") == pytest.approx([60 - 60 / 6])


def test_the_kern_is_the_middle_third_of_a_rectangle_and_the_middle_quarter_of_a_circle():
    assert found(RECTANGLE, "kern(top)") == pytest.approx([120 / 6])
    assert found({"kind": "circle", "diameter": 80}, "kern(bottom)") == pytest.approx([80 / 8])


def test_a_thrust_at_the_edge_of_the_kern_doubles_the_stress_on_its_side():
    section = RECTANGLE | {"N": -7200, "eccentricity": 20}
    assert found(section, "stress(top)", "stress(bottom)", "stress(centroid)") == pytest.approx([-2, 0, -1])


def test_curvature_is_the_moment_over_the_rigidity():
    section, rigidity = RECTANGLE | {"M": -1e6, "E": 1e4}, 1e4 * 60 * 120**3 / 12
    assert found(section, "curvature()", "curvature_radius()") == pytest.approx([1e6 / rigidity, rigidity / 1e6])


def test_peak_shear_is_the_known_multiple_of_the_mean():
    triangle = {"left": {"triangle": [-30, 90], "at": [0, 0]}, "right": {"triangle": [30, 90], "at": [0, 0]}}
    for section, ratio in ((RECTANGLE, 1.5), ({"kind": "circle", "diameter": 8}, 4 / 3), ({"shapes": triangle}, 1.5)):
        assert found(section | {"V": 500}, "peak_shear_stress() * area()") == pytest.approx([500 * ratio])


def test_the_stress_over_the_depth_adds_up_to_the_shear_force():
    """Simpson's rule is exact for the parabola in each band."""
    flows = found(TEE | {"V": 900}, *(f"shear_flow({y})" for y in (0, 65, 130, 140, 150)))
    assert 130 / 6 * (flows[0] + 4 * flows[1] + flows[2]) + 20 / 6 * (flows[2] + 4 * flows[3]) == pytest.approx(900)


def test_a_flange_s_flow_grows_from_a_tip_or_from_the_axis_of_symmetry():
    cuts = {"a": {"flange": "top", "at": 20}}
    for kind, length, inertia in (("I", 20, 100 * 200**3 - 95 * 180**3), ("box", 30, 100 * 200**3 - 90 * 180**3)):
        flow = 1000 * length * 10 * 95 / (inertia / 12)
        assert found(BOX | {"kind": kind, "cuts": cuts}, "shear_flow(a)", "shear_stress(a)") == pytest.approx(
            [flow, flow / 10]
        )


def test_two_rows_of_fasteners_share_the_flow():
    section = BOX | {"fasteners": {"at": 190, "strength": 50, "rows": 2}}
    assert found(section, "fastener_spacing() * web_flow(190, below)") == pytest.approx([50])


def test_a_section_takes_its_moment_from_a_beam_in_other_units():
    beam = {"nodes": {"A": [0, 0], "B": [4, 0]}, "members": ["AB"], "supports": {"A": "pin", "B": "roller"}}
    section = {"kind": "rectangle", "width": "100 mm", "depth": "300 mm", "M": "Mmax()"}
    model = beam | {"loads": [{"member": "AB", "wy": -6}], "section": section}
    assert values(model, "stress(bottom)") == pytest.approx([(6 * 4**2 / 8) / (0.1 * 0.3**2 / 6)])


SQUARE = {"rectangle": [10, 10], "at": [0, 0]}


@pytest.mark.parametrize(
    ("section", "query", "words"),
    [
        ({"shapes": {"a": SQUARE, "b": {"circle": 3, "at": [12, 5]}}}, "area()", "'a' and 'b' overlap"),
        ({"shapes": {"a": SQUARE, "b": {"circle": 3, "at": [9, 5], "hole": True}}}, "area()", "nothing to take away"),
        ({"shapes": {"a": SQUARE, "b": SQUARE | {"hole": True}}}, "area()", "cut away"),
        ({"shapes": {"a": {"semicircle": 3, "at": [0, 0]}}}, "area()", "lacks 'way'"),
        ({"shapes": {"a": SQUARE | {"circle": 2}}}, "area()", "one shape"),
        ({"shapes": {"a": {"triangle": [6, 9], "at": [0, 0]}}, "M": 1}, "stress(top)", "bend sideways"),
        ({"width": 3}, "area()", "either a kind or its shapes"),
        (TEE | {"flange": 150}, "area()", "no depth for a web"),
        (TEE | {"diameter": 5}, "area()", "has no 'diameter'"),
        (TEE | {"depth": "5 kN"}, "area()", "a length is needed"),
        (TEE | {"V": 1}, "shear_stress(130)", "Add above or below"),
        (TEE | {"M": 1}, "stress(200)", "outside the section"),
        (TEE | {"M": 1}, "stress(topp)", "Did you mean 'top'"),
        (TEE | {"M": 1}, "curvature()", "Add E"),
        (TEE | {"cuts": {"a": {"flange": "top", "at": 75}}}, "Q(a)", "between a tip and a web"),
        (FLITCH, "stress(10)", "Name one"),
        (CONCRETE | {"M": -1}, "Ix()", "upside down"),
        (CONCRETE, "Iy()", "cracked section has no Iy"),
    ],
)
def test_what_cannot_be_answered_is_refused_with_its_reason(section, query, words):
    with pytest.raises(KingpostError, match=words):
        found(section, query)
