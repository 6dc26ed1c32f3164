"""Rigid bodies, spread loads, water, belts and floors: closed forms, and each hand method against the solver."""

import math
import os
import random

import pytest

import kingpost
from helpers import values
from kingpost import KingpostError
from kingpost.figures.collisions import collisions
from kingpost.figures.givens import Options
from kingpost.figures.sketches import draw_own
from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.evaluate import Scope, number_of
from kingpost.notation.formulas import parse
from kingpost.notation.units import NUMBER, Units
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Check, Unsuited, Wanted
from kingpost.solver.methods.terms import given
from kingpost.solver.methods.working import Working
from kingpost.solver.model_file import read_case

CASES = int(os.environ.get("KINGPOST_SWEEP", 40))
sin, cos = (lambda degrees, f=f: f(math.radians(degrees)) for f in (math.sin, math.cos))


def both(model, method, *queries, conventions=None):
    """The solver's values, which the method must give too, with a check that comes to zero."""
    case = read_case(entry_of(model))
    results = [case.ask(parse(query), Scope()) for query in queries]
    wanted = [Wanted(result.function, result.arguments) for result in results]
    found = calculate([method], case.units, wanted, conventions or Conventions(), ".", case.subject)
    truths = [result.value for result in results]
    assert [found.answers[query].value for query in wanted] == pytest.approx(truths, rel=1e-8, abs=1e-8)
    checks = [line.term.worked for line in found.lines if isinstance(line, Check)]
    assert checks
    for check in checks:
        assert abs(number_of(check, found.values)) <= 1e-8 * number_of(check, found.values, magnitude=True)
    return truths


def crate(mu=0.4, tilt=0, angle=0, at="D"):
    points = {"A": [0, 0], "B": [1, 0], "C": [1, 2], "D": [0, 2], "G": [0.5, 1], "E": [0, 0.5]}
    return {
        "body": {
            "points": points,
            "plate": list("ABCD"),
            "tilt": tilt,
            "supports": {"A": {"type": "base", "to": "B", "mu": mu}},
            "loads": [{"at": "G", "weight": 10}],
            "push": {"at": at, "angle": angle},
        }
    }


def ladder(wall, mu=0.5, **more):
    body = {"points": {"A": [0, 0], "G": [1, 2], "B": [2, 4]}, "rod": ["A", "B"], "loads": [{"at": "G", "weight": 10}]}
    return {"body": body | {"supports": {"A": {"type": "rough", "mu": mu}, "B": wall | {"angle": 180}}} | more}


def test_a_resultant_has_the_moment_of_its_forces():
    loads = [{"at": "B", "force": 4, "angle": 270}, {"at": "C", "force": 3, "angle": 180}, {"at": "A", "m": 2}]
    model = {"body": {"points": {"A": [0, 0], "B": [5, 0], "C": [5, 2]}, "rod": list("ABC"), "loads": loads}}
    queries = ("F()", "direction()", "moment(A)", "crossing_x(A)", "crossing_y(A)", "offset(A)")
    moment = -4 * 5 + 3 * 2 + 2
    expected = [5, math.pi + math.atan(4 / 3), moment, moment / -4, moment / 3, -moment / 5]
    for conventions in (Conventions(), Conventions(rotation="clockwise")):
        assert both(model, "varignon", *queries, conventions=conventions) == pytest.approx(expected)


def test_a_body_that_needs_no_friction_is_worked_though_a_slip_would_divide_by_it():
    supports = {"A": {"type": "rough", "mu": 0.5}, "B": {"type": "smooth"}}
    body = {"points": {"A": [0, 0], "G": [1, 0], "B": [4, 0]}, "rod": list("AGB"), "supports": supports}
    model = {"body": body | {"loads": [{"at": "G", "weight": 10}]}}
    assert both(model, "rigid-body", "normal(A)", "mu_needed(A)") == pytest.approx([7.5, 0])


def test_a_step_that_divides_by_zero_is_refused_by_name():
    with pytest.raises(Unsuited, match="divide by zero to find t"):
        Working(Units(), (), Conventions(), ".").step("t", NUMBER, "", given("a", 1) / given("b", 0))


def test_a_ladder_on_a_smooth_wall_needs_half_the_cotangent():
    found = both(ladder({"type": "smooth"}), "friction", "normal(B)", "normal(A)", "mu_needed(A)", "friction_angle(A)")
    assert found == pytest.approx([2.5, 10, 0.25, math.atan(0.5)])


@pytest.mark.parametrize("mu", [0.4, 0.5, 0.7])
@pytest.mark.parametrize(("angle", "up"), [(180, 1), (0, -1)], ids=["pulled out", "pushed in"])
def test_the_friction_at_each_end_of_a_ladder_opposes_its_sliding(mu, angle, up):
    model = ladder({"type": "rough", "mu": 0.2}, mu, push={"at": "A", "angle": angle})
    wall = 10 * 1 / (4 + up * 0.2 * 2)
    expected = [mu * (10 - up * 0.2 * wall) - up * wall, wall, 0.2 * wall]
    assert both(model, "friction", "slip_force()", "normal(B)", "friction(B)") == pytest.approx(expected)


@pytest.mark.parametrize(("tilt", "angle"), [(0, 0), (0, 20), (0, -20), (15, 15), (15, 0)])
def test_a_crate_slips_and_tips_as_the_closed_forms_say(tilt, angle):
    aim = angle - tilt
    slip = 10 * (sin(tilt) + 0.4 * cos(tilt)) / (cos(aim) + 0.4 * sin(aim))
    tip = 10 * (0.5 * cos(tilt) + sin(tilt)) / (2 * cos(aim) + sin(aim))
    assert both(crate(0.4, tilt, angle), "friction", "slip_force()", "tip_force()") == pytest.approx([slip, tip])


@pytest.mark.parametrize(
    ("model", "cause"),
    [(crate(angle=-75), "No push in that direction"), (crate(mu=0.1, tilt=20), "with no push at all")],
)
def test_a_limit_that_does_not_exist_is_refused(model, cause):
    with pytest.raises(KingpostError, match=cause):
        values(model, "slip_force()")


@pytest.mark.sweep
def test_the_method_finds_the_reactions_of_random_bodies():
    worked = 0
    for seed in range(CASES):
        rng = random.Random(seed)
        places = rng.sample([[x, y] for x in range(6) for y in range(5)], 5)
        kinds = rng.choice(
            [["pin", "collar"], ["collar"] * 3, ["guide", "link"], ["pin", "link"], ["collar", "collar", "link"]]
        )
        supports = {
            name: {"type": kind}
            | {"pin": {}, "link": {"to": "E"}}.get(kind, {"angle": rng.choice([0, 35, 90, 110, 160])})
            for name, kind in zip("ABC", kinds, strict=False)
        }
        loads = [
            {"at": "D", "force": 9, "angle": rng.randrange(0, 360, 15)},
            {"at": "C", "weight": 4},
            {"at": "B", "m": 5},
        ]
        body = {"points": dict(zip("ABCDE", places, strict=True)), "rod": list("ABCD"), "tilt": rng.choice([0, 0, 20])}
        model, queries = (
            {"body": body | {"supports": supports, "loads": loads}},
            [f"{q}({n})" for n in supports for q in ("Rx", "Ry", "R")],
        )
        try:
            values(model, *queries)
        except KingpostError as error:
            assert "parallel, or meet" in error.cause
            continue
        both(
            model, "rigid-body", *queries, conventions=Conventions(rotation=rng.choice(["clockwise", "anticlockwise"]))
        )
        worked += 1
    assert worked > 0.8 * CASES


@pytest.mark.parametrize("power", [0.5, 1, 2, 3, 4])
def test_a_curved_load_has_the_area_and_centroid_of_its_power(power):
    model = {"loading": [{"length": 2}, {"length": 3, "w": [6, 0], "power": power}]}
    force, place = 18 / (power + 1), 2 + 3 / (power + 2)
    found = both(model, "load-areas", "resultant()", "resultant_at()", "moment(C)")
    assert found == pytest.approx([force, place, force * (5 - place)])


def test_a_vertical_gate_from_two_to_five_metres_deep():
    model = {"water": {"weight": 9.81, "width": 1, "depth": 2, "height": 3, "hinge": "A"}}
    found = both(model, "pressure-diagram", "thrust()", "thrust_depth()", "holding()")
    assert found == pytest.approx([103.005, 3.5 + 3**2 / 12 / 3.5, 103.005 * (3.5 + 0.75 / 3.5 - 2) / 3])
    assert round(found[1], 4) == 3.7143


@pytest.mark.parametrize(
    ("run", "curve", "area"),
    [(2, "hollow", -math.pi), (2, "bulging", math.pi - 4), (-2, "hollow", 4 - math.pi), (-2, "bulging", math.pi)],
)
@pytest.mark.parametrize("hinge", "AB")
def test_a_curved_gate_carries_the_weight_of_the_water_over_it(run, curve, area, hinge):
    model = {"water": {"weight": 10, "width": 3, "depth": 1, "height": 2, "run": run, "curve": curve, "hinge": hinge}}
    found = both(model, "pressure-diagram", "thrust_x()", "thrust_y()", "holding()", "moment(A)", "moment(B)")
    assert found[:2] == pytest.approx([10 * 3 * 2 * 2, 10 * 3 * (area - run * 1)])


def test_a_belt_wrapped_three_quarters_round():
    model = {"belt": {"weight": 10, "drums": [{"wrap": 270, "mu": 0.3}]}}
    ratio = math.exp(0.3 * 1.5 * math.pi)
    found = both(model, "belt-friction", "ratio(A)", "haul()", "hold()")
    assert found == pytest.approx([ratio, 10 * ratio, 10 / ratio]) and round(found[0], 4) == 4.1112


def test_a_strip_is_dragged_up_a_slope_and_over_two_drums():
    strip, drums = {"length": 4, "weight": 0.1, "mu": 0.5, "slope": 30}, [{"wrap": 90, "mu": 0.2}] * 2
    drag = 0.4 * (sin(30) + 0.5 * cos(30))
    found = both({"belt": {"strip": strip, "drums": drums}}, "belt-friction", "drag()", "haul()")
    assert found == pytest.approx([drag, drag * math.exp(0.2 * math.pi)])


FLOOR = {"floor": {"x": [9, 4], "y": [6, 5], "panels": [3, 2], "dead": 1, "live": 3, "floors": 2}}
FLOOR["floor"]["slab"] = {"thickness": 0.1, "weight": 25}


def test_beams_and_columns_take_the_floor_half_way_to_their_neighbours():
    queries = ("beam_dead(B)", "beam_live(AB)", "beam_width(C)", "column_dead(B2)", "column_live(A3)")
    expected = [3.5 * 2.5, 3 * 3, 1, 2 * 3.5 * 6.5 * 5.5, 2 * 3 * 4.5 * 2.5]
    assert both(FLOOR, "tributary-areas", *queries) == pytest.approx(expected)


def test_the_columns_carry_the_whole_floor():
    assert sum(values(FLOOR, *(f"column_area({x}{y})" for x in "ABC" for y in "123"))) == pytest.approx(13 * 11)


@pytest.mark.parametrize("wall", ["smooth", "collar", "guide", "peg"])
def test_every_kind_of_support_is_drawn_clear_of_the_labels(wall):
    assert collisions(draw_own(read_case(entry_of(ladder({"type": wall}))).subject, Options())) == []


def test_a_model_with_no_find_reports_its_usual_queries():
    assert kingpost.solve(crate()) == pytest.approx({"slip_force()": 4, "tip_force()": 2.5})


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        ({"body": crate()["body"] | {"rod": ["A", "B"]}}, "needs one shape"),
        ({"body": crate()["body"] | {"supports": {"A": "roller"}}}, "no support type 'roller'"),
        ({"body": crate()["body"] | {"supports": {"A": "rough"}}}, "mu"),
        ({"loading": [{"length": 2, "w": [0, 3], "power": 7}]}, "power is not known"),
        ({"water": {"weight": 10, "width": 1, "height": 2, "run": 1, "curve": "hollow"}}, "quarter of a circle"),
        (FLOOR | {"belt": {}}, "cannot stand together"),
    ],
)
def test_a_faulty_model_is_refused_with_its_cause(model, cause):
    with pytest.raises(KingpostError, match=cause):
        kingpost.solve(model)


def test_a_method_says_what_it_needs():
    case = read_case(entry_of(FLOOR))
    for method, cause in (("varignon", "needs a rigid body"), ("joints", "needs a structure")):
        with pytest.raises(Unsuited, match=cause):
            calculate([method], case.units, [], Conventions(), ".", case.subject)
