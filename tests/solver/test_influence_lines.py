"""Influence lines and worst placings, against closed forms and against loads put on the structure directly."""

import math
import os
import random
from itertools import accumulate, product

import numpy as np
import pytest
from moving_models import TRAIN, arch, beam, pratt

from helpers import values
from kingpost.notation.errors import KingpostError
from kingpost.solver.asking import Undefined

SWEEP = int(os.environ.get("KINGPOST_SWEEP", "6"))


def simple(span, section, **moving):
    return beam("pin roller", [span], ("AB", section), moving=moving)


def test_a_short_rolling_load_straddles_the_section_in_the_ratio_of_the_span():
    found = values(simple(8, 3, uniform=13, length=2), "least(V(S))", "greatest(V(S))", "greatest(M(S))")
    assert found == pytest.approx([-6.5, 13.0, 42.656], abs=5e-4)
    assert values(simple(8, 3, uniform=13, length=2), "greatest_at(M(S))") == pytest.approx([3 - 2 * 3 / 8])


def test_a_load_longer_than_the_span_covers_it():
    assert values(simple(6, 2.5, uniform=10, length=9), "greatest(M(S))") == pytest.approx([43.75])


def test_a_train_is_tried_facing_both_ways():
    found = values(simple(15, 6, **TRAIN), "least(V(S))", "greatest(V(S))", "greatest(M(S))", "greatest(Mmax())")
    assert found == pytest.approx([-69.333, 129.833, 827.5, 870.685], abs=5e-4)


def test_a_simple_span_never_hogs():
    assert values(simple(15, 6, **TRAIN), "least(Mmin())") == [0]


def test_dead_load_stays_while_live_load_is_patterned():
    model = beam("pin roller free", [10, 4], ("AB", 8), moving={"dead": 50, "uniform": 20})
    assert values(model, "least(M(S))", "greatest(M(S))") == pytest.approx([-48, 240])
    model["moving"]["point"] = 100
    assert values(model, "greatest(M(S))") == pytest.approx([400])


def test_the_structure_s_own_loads_are_added():
    dead = [{"member": name, "wy": -50} for name in ("AB", "BC")]
    model = beam("pin roller free", [10, 4], ("AB", 8), loads=dead, moving={"uniform": 20})
    assert values(model, "least(M(S))", "greatest(M(S))") == pytest.approx([-48, 240])


def test_a_three_hinged_arch_has_its_greatest_thrust_with_the_load_at_the_crown():
    queries = "greatest(Rx(A))", "greatest(Mmax())", "greatest_section(Mmax(AC))", "least(Mmin())"
    expected = [109.375, 70 * 50 / (6 * math.sqrt(3)), 50 * (3 - math.sqrt(3)) / 6, -70 * 50 / 16]
    assert values(arch(50, 8, moving={"point": 70}), *queries) == pytest.approx(expected, rel=1e-6)


def test_a_two_hinged_semicircle_s_thrust_is_sine_squared_over_pi():
    found = values(arch(20, 10, "circle", hinged=False, moving={}), *(f"ordinate(Rx(A), {x})" for x in (0.3, 4, 13)))
    assert found == pytest.approx([(1 - (x / 10 - 1) ** 2) / math.pi for x in (0.3, 4, 13)], rel=1e-7)


def test_two_equal_spans_have_their_worst_support_moment_at_the_span_over_root_three():
    model = beam("pin roller roller", [6, 6], moving={"point": 10})
    assert values(model, "least(M(B))", "negative_area(M(B))") == pytest.approx([-10 * 6 / (6 * 3**0.5), -36 / 8])
    with pytest.raises(Undefined, match=r"3\.464 and 8\.536"):
        values(model, "least_at(M(B))")


def test_patterned_load_on_two_spans_peaks_at_seven_sixteenths():
    model = beam("pin roller roller", [8, 8], moving={"uniform": 5})
    assert values(model, "greatest(Mmax())", "greatest_section(Mmax(AB))") == pytest.approx([49 * 5 * 64 / 512, 3.5])


def test_a_deflection_s_line_is_the_deflected_shape():
    model = beam("fixed free", [5], EI=100, moving={})
    assert values(model, "ordinate(uy(B), 2)") == pytest.approx([-(2**2) * (3 * 5 - 2) / 600])


def test_floor_beams_cut_the_corner_off_a_line():
    model = beam("pin free free free roller", [4] * 4, ("BC", 2), moving={"floor": "joints"})
    found = values(model, "ordinate(M(S), S)", "ordinate(V(BC), B)", "ordinate(V(BC), C)", "neutral_point(V(BC))")
    assert found == pytest.approx([(4 * 10 / 16 + 8 * 6 / 16) / 2, -1 / 4, 1 / 2, 16 / 3])


def test_a_truss_is_loaded_at_its_bottom_joints():
    found = values(pratt(moving={}), "ordinate(N(FG), C)", "ordinate(N(CF), B)", "ordinate(N(BF), 4.5)")
    assert found == pytest.approx([-6 * 6 / 12 / 4, -1 / 4 * 5 / 4, 1 / 2])


def test_two_axles_far_apart_leave_one_off_the_span():
    model = simple(10, 5, axles=[100, 100], spacing=[7])
    assert values(model, "greatest(Mmax())", "greatest_section(Mmax())") == pytest.approx([250, 5])


def test_an_axle_on_the_tip_counts_while_another_is_at_the_jump():
    model = beam("free pin roller", [2, 8], ("BC", 2), moving={"axles": [10, 10], "spacing": [4]})
    assert values(model, "greatest(V(S))") == pytest.approx([10 * 2 / 8 + 10 * 6 / 8])


def random_beam(draw):
    kinds = draw.choice(
        ["pin roller", "free pin roller free", "fixed roller roller", "pin roller hinge roller free", "fixed fixed"]
    )
    spans = [draw.randint(3, 9) for _ in kinds.split()[1:]]
    model = beam(kinds, spans)
    index = draw.randrange(len(spans))
    model["points"] = {"S": {"member": model["members"][index], "at": draw.uniform(0.1, 0.9) * spans[index]}}
    return model, sum(spans)


def standing(model, forces=(), spread=None):
    """The model with fixed loads: (x, size) for each force, and (left, right, intensity)."""
    loads = []
    for name in model["members"]:
        left, right = (model["nodes"][end][0] for end in name)
        loads += [{"member": name, "at": x - left, "fy": -size} for x, size in forces if left <= x < right]
        if spread and (low := max(spread[0], left)) + 1e-6 < (high := min(spread[1], right)):
            loads.append({"member": name, "from": low - left, "to": high - left, "wy": -spread[2]})
    return {**model, "loads": loads}


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(SWEEP))
def test_a_line_gives_what_a_load_put_there_gives(seed):
    draw = random.Random(seed)
    model, length = random_beam(draw)
    effects = ["M(S)", "V(S)", "uy(S)", "rz(S)", f"Ry({next(iter(model['supports']))})"]
    for x in (draw.uniform(0, length) for _ in range(3)):
        found = values({**model, "moving": {}}, *(f"ordinate({effect}, {x})" for effect in effects))
        assert found == pytest.approx(values(standing(model, [(x, 1)]), *effects), rel=1e-7, abs=1e-8)


@pytest.mark.slow
@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(max(4, SWEEP // 10)))
@pytest.mark.parametrize("kind", ["axles", "uniform"])
def test_no_stepped_placing_beats_the_exact_one_and_the_best_comes_near(seed, kind):
    draw = random.Random(seed)
    model, length = random_beam(draw)
    axles, gap = [draw.randint(20, 90) for _ in range(3)], draw.uniform(1, 5)
    moving = {"axles": axles, "spacing": [gap, 1.3]} if kind == "axles" else {"uniform": 7, "length": gap}
    step, stepped = (length + 2 * gap + 3) / 90, [[0, 0, 0, 0]]
    for x in (-gap - 1.4 + step * (i + 0.013) for i in range(91)):
        trains = [
            [(x + way * offset, own) for offset, own in zip((0, gap, gap + 1.3), axles, strict=True)] for way in (1, -1)
        ]
        placed = (
            [standing(model, train) for train in trains] if kind == "axles" else [standing(model, (), (x, x + gap, 7))]
        )
        stepped += [values(own, "M(S)", "V(S, before)", "Mmax()", "-Mmin()") for own in placed]
    exact = values(
        {**model, "moving": moving}, "greatest(M(S))", "greatest(V(S))", "greatest(Mmax())", "-least(Mmin())"
    )
    total = sum(axles) if kind == "axles" else 7 * gap
    for found, column in zip(exact, zip(*stepped, strict=True), strict=True):
        assert max(column) - 1e-7 <= found <= max(column) + 3 * total * step


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(SWEEP))
def test_axles_that_meet_tips_hinges_and_the_section_together_give_the_stepped_worst(seed):
    """Every length is whole and every line straight, so the worst placing is at a whole metre, or just beside one."""
    draw = random.Random(seed)
    kinds = draw.choice(
        ["free pin roller free", "fixed hinge roller free", "free pin roller hinge roller", "free fixed"]
    )
    spans = [draw.randint(2, 4) for _ in kinds.split()[1:]]
    model, length = beam(kinds, spans, (draw.choice(["AB", "BC"][: len(spans)]), 1)), sum(spans)
    axles, spacing = [draw.randint(20, 90) for _ in range(3)], [draw.randint(1, 4) for _ in range(2)]
    effects, sums = ("M(S)", "V(S)"), [np.zeros(2)]
    for side in (-1e-7, 1e-7):
        places = (min(max(x + side, 0), length - 1e-7) for x in range(length + 1))
        ordinates = {x: np.array(values(standing(model, [(at, 1)]), *effects)) for x, at in enumerate(places)}
        just_off = {x: own for x, own in ordinates.items() if 0 <= x + side <= length}
        for line, first, way in product((ordinates, just_off), range(-8, length + 9), (1, -1)):
            train = zip(axles, (0, *accumulate(spacing)), strict=True)
            sums.append(sum((size * line.get(first + way * offset, 0) for size, offset in train), np.zeros(2)))
    queries = [f"{word}({effect})" for word in ("greatest", "least") for effect in effects]
    found = values({**model, "moving": {"axles": axles, "spacing": spacing}}, *queries)
    assert found == pytest.approx([*np.max(sums, axis=0), *np.min(sums, axis=0)], abs=1e-3)


@pytest.mark.parametrize(
    ("moving", "query", "message"),
    [
        ({}, "ordinate(V(S), S)", "at a jump"),
        ({}, "ordinate(V(B), 1)", "at a jump"),
        ({}, "ordinate(M(S), 99)", "off the deck"),
        ({}, "ordinate(Mmax(), 1)", "has no influence line"),
        ({}, "ordinate(Ry(C), 1)", "no support at C"),
        ({}, "greatest(3)", "wrong arguments"),
        ({"point": 5}, "greatest(Mmin())", "mixes the two senses"),
        ({"point": 5, "uniform": 2}, "greatest_at(M(S))", "exactly one live load"),
        ({"point": 5}, "train_centre()", "no train"),
        ({"length": 2}, "greatest(M(S))", "goes with 'uniform'"),
        ({"axles": [1, 2, 3], "spacing": [1]}, "greatest(M(S))", "have 2 gaps"),
        ({"point": -5}, "greatest(M(S))", "more than zero"),
        ({"floor": ["A"]}, "greatest(M(S))", "two floor beams"),
        ({"floor": "joints", "along": "AB"}, "greatest(M(S))", "two ways"),
        ({"axels": [1, 2]}, "greatest(M(S))", "Did you mean 'axles'"),
    ],
)
def test_bad_input_names_its_cause(moving, query, message):
    with pytest.raises(KingpostError, match=message):
        values(beam("pin roller free", [6, 2], ("AB", 2), moving=moving), query)


def test_loads_cannot_stand_on_a_bar():
    with pytest.raises(KingpostError, match="only at its ends"):
        values(pratt(moving={"along": ["AB", "BC"]}), "ordinate(N(CF), B)")
