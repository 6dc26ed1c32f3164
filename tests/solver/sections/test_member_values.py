"""Stepped bars, pressure vessels and columns against reference values and closed forms, and their refusals."""

import math

import pytest

from helpers import values
from kingpost.notation.errors import KingpostError

MM = {"force": "N", "length": "mm"}
COLUMN = {"length": "4 m", "E": "210 GPa", "I": 4e6, "A": 3000, "yield": 275}
EULER = math.pi**2 * 210e3 * 4e6 / 4000**2
ROD = {"segments": [{"length": 1000, "area": 200}, {"length": 500, "area": 100}], "E": 2e5, "alpha": 1e-5}
TANK = {"kind": "cylinder", "diameter": 1000, "wall": 10, "pressure": 2, "E": 2e5, "poisson": 0.3}


def found(key, subject, *queries):
    return values({"units": MM, key: subject}, *queries)


def test_a_column_has_the_reference_values():
    assert found("column", COLUMN, "critical_load()") == pytest.approx([518.15e3], rel=5e-5)
    assert found("column", COLUMN | {"ends": "fixed-pinned"}, "critical_load()") == pytest.approx([1060.0e3], rel=5e-5)
    assert found("column", COLUMN | {"eta": 0.2}, "perry_stress()") == pytest.approx([137.95], rel=5e-5)


@pytest.mark.parametrize(
    ("held", "factor"),
    [
        ({"ends": "fixed-fixed"}, 4),
        ({"ends": "fixed-free"}, 1 / 4),
        ({"ends": "fixed-guided"}, 1),
        ({"ends": "pinned-guided"}, 1 / 4),
        ({"braces": 2}, 9),
        # Each half of it is fixed at one end and pinned at the other.
        ({"ends": "fixed-fixed", "braces": 1}, 4 * (4.4934095 / math.pi) ** 2),
    ],
)
def test_the_critical_load_is_the_known_multiple_of_euler_s(held, factor):
    assert found("column", COLUMN | held, "critical_load()") == pytest.approx([factor * EULER], rel=1e-6)


def test_a_brace_can_move_the_buckling_to_the_strong_axis():
    column = COLUMN | {"I": {"x": 12e6, "y": 4e6}, "braces": {"y": 1}}
    assert found("column", column, "critical_load()", "critical_load(y)") == pytest.approx([3 * EULER, 4 * EULER])


def test_a_stocky_column_fails_at_its_squash_load():
    queries = "failure_load()", "changeover_slenderness()"
    assert found("column", COLUMN | {"length": 1000}, *queries) == pytest.approx(
        [275 * 3000, math.pi * math.sqrt(210e3 / 275)]
    )


def test_half_the_critical_load_doubles_the_bow():
    column = COLUMN | {"bow": 8, "fibre": 50, "load": EULER / 2}
    stress = EULER / 2 * (1 / 3000 + 16 * 50 / 4e6)
    assert found("column", column, "loaded_bow()", "peak_stress()") == pytest.approx([16, stress])


def test_a_free_rod_is_lengthened_by_heat_without_stress():
    rod = ROD | {"dT": 50, "loads": {"B": 20000}}
    assert found("rod", rod, "stress(AB)", "stress(BC)", "strain(BC)", "extension()") == pytest.approx(
        [100, 0, 5e-4, 1.25]
    )


def test_a_wall_takes_only_the_movement_that_is_left_once_the_gap_closes():
    flexibility = (1000 / 200 + 500 / 100) / 2e5
    for end, stopped in (({"end": "fixed"}, 0.75), ({"gap": 0.25}, 0.5), ({"gap": 1}, 0)):
        assert found("rod", ROD | {"dT": 50} | end, "N(AB)", "Rx(C)") == pytest.approx([-stopped / flexibility] * 2)


def test_a_cylinder_has_twice_the_stress_round_it_that_it_has_along_it():
    queries = "hoop_stress()", "longitudinal_stress()", "diameter_change()", "end_force()", "least_wall(125)"
    assert found("vessel", TANK, *queries) == pytest.approx([100, 50, 85 / 200, 2 * math.pi * 500**2, 8])
    assert found("vessel", TANK | {"kind": "sphere"}, "hoop_stress()", "hoop_strain()") == pytest.approx([50, 35 / 2e5])


def test_thin_ends_can_limit_the_pressure():
    assert found("vessel", TANK | {"caps": 4}, "cap_stress()", "greatest_pressure(250)") == pytest.approx([125, 4])


@pytest.mark.parametrize(
    ("key", "subject", "query", "words"),
    [
        ("column", COLUMN | {"ends": "pinned-free"}, "critical_load()", "cannot be 'pinned-free'"),
        ("column", COLUMN | {"section": {"kind": "circle", "diameter": 9}}, "area()", "not given once"),
        ("column", COLUMN | {"bow": 5, "ends": "fixed-free"}, "area()", "pinned ends"),
        ("column", COLUMN | {"bow": 5, "load": 6e5}, "loaded_bow()", "has buckled"),
        ("column", COLUMN | {"bow": 5}, "perry_load()", "Add fibre"),
        ("column", COLUMN, "critical_load(z)", "wrong arguments"),
        ("rod", ROD | {"loads": {"A": 1}}, "N(AB)", "Load B or C"),
        ("rod", ROD | {"diameter": 3, "segments": [{"length": 1, "area": 1, "bore": 1}]}, "N(AB)", "not given once"),
        ("rod", {"segments": [{"length": 1, "area": 1}], "E": 1, "dT": 1}, "N(AB)", "lacks 'alpha'"),
        ("rod", ROD, "Rx(C)", "no wall at C"),
        ("vessel", TANK | {"wall": 200}, "hoop_stress()", "not thin"),
        ("vessel", TANK, "cap_stress()", "no hemispherical ends"),
    ],
)
def test_what_cannot_be_answered_is_refused_with_its_reason(key, subject, query, words):
    with pytest.raises(KingpostError, match=words):
        found(key, subject, query)
