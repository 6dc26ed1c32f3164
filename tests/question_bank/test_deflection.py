"""The bank of deflections as a student meets it: follow-through between the steps, and the usual slips."""

from functools import cache

import pytest

from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.grader.marking import mark_variant


@cache
def variant(name, *parts, units="SI"):
    """The first that has these parts."""
    maker = Maker(load_template(name), Settings(units=units))
    drawn = (maker.seeded(seed, explained=False).variant for seed in range(1, 40))
    return next(own for own in drawn if set(parts) <= {part.id for part in own.parts})


def keys(own):
    return {part.id: part.key.value for part in own.parts if part.key.kind == "number"}


def status(own, typed, part):
    answers = {part.id: part.key.answer for part in own.parts} | {name: f"{x:.5g}" for name, x in typed.items()}
    return mark_variant(own, answers)[part].status


@pytest.mark.parametrize(
    ("name", "first", "then"),
    [
        ("deflection/superposition", "v1", "v"),
        ("deflection/reciprocal", "vD", "v"),
        ("deflection/unit-load", "uBC", "u"),
    ],
)
def test_a_wrong_share_is_carried_into_the_sum(name, first, then):
    own = variant(name)
    key = keys(own)
    typed = {first: 1.5 * key[first], then: key[then] + 0.5 * key[first]}
    assert [status(own, typed, first), status(own, typed, then)] == ["wrong", "follow-through"]


def test_a_bar_s_term_has_the_sign_of_its_forces_and_is_carried():
    own = variant("deflection/truss")
    key = keys(own)
    assert key["share"] * key["N"] * key["unit"] > 0
    assert status(own, {"share": 3 * key["share"], "v": key["v"] - 2 * key["share"]}, "v") == "follow-through"


@pytest.mark.parametrize(
    ("name", "part", "forms"),
    [
        ("trusses/virtual-displacements", "v", ["{x}δ", "{x} delta", "{x}*δ"]),
        ("deflection/truss-heat-misfit", "fit", ["{size} mm too {way}", "{size} {way}er", "{x} mm ({way})"]),
        ("deflection/unit-load", "unitB", ["{x} kN m", "{x} m"]),
        ("deflection/truss", "unit", ["{x} kN", "{x}"]),
    ],
)
def test_an_answer_is_read_with_the_words_that_the_question_invites(name, part, forms):
    own = variant(name)
    x = keys(own)[part]
    for form in forms:
        typed = form.format(x=f"{x:.4g}", size=f"{abs(x):.4g}", way="long" if x > 0 else "short")
        assert mark_variant(own, {part: typed})[part].status == "correct", typed


def test_too_short_is_not_too_long():
    own = variant("deflection/truss-heat-misfit")
    x = keys(own)["fit"]
    assert mark_variant(own, {"fit": f"{abs(x):.4g} too {'short' if x > 0 else 'long'}"})["fit"].status == "wrong"


def test_a_wrong_constant_is_carried_into_the_slope_and_the_deflection():
    own = variant("deflection/integration")
    key, EI, x = keys(own), own.model["members"]["AB"]["EI"], own.model["points"]["S"]["at"]
    error = 0.2 * key["C1"]
    typed = {"C1": key["C1"] + error, "rB": key["rB"] + 1000 * error / EI, "vS": key["vS"] + 1000 * error * x / EI}
    assert [status(own, typed, part) for part in ("rB", "vS")] == ["follow-through"] * 2


def test_a_wrong_deviation_is_carried_into_the_slope():
    own = variant("deflection/moment-area", "tCA")
    key, length = keys(own), own.model["nodes"]["C"][0]
    assert status(own, {"tCA": 1.3 * key["tCA"], "rA": -1.3 * key["tCA"] / length}, "rA") == "follow-through"


def test_a_wrong_energy_is_carried_into_the_movement():
    own = variant("deflection/strain-energy", "UT")
    key = keys(own)
    delta = key["delta"] * (key["UM"] + 2 * key["UT"]) / (key["UM"] + key["UT"])
    assert status(own, {"UT": 2 * key["UT"], "delta": delta}, "delta") == "follow-through"


def test_a_wrong_williot_point_is_carried_into_the_correction():
    own = variant("deflection/williot-mohr")
    key = keys(own)
    assert status(own, {"vC": 1.4 * key["vC"], "turn": 1.4 * key["turn"]}, "turn") == "follow-through"


def test_a_wrong_virtual_movement_is_carried_into_the_force():
    own = variant("trusses/virtual-displacements", "N")
    key, load = keys(own), sum(load.get("fy", 0) for load in own.model["loads"])
    assert status(own, {"v": 2 * key["v"], "N": key["N"] + load * key["v"]}, "N") == "follow-through"


@pytest.mark.parametrize(("units", "factor"), [("SI", 1e-6), ("SI", 1e-12), ("US", 1 / 144), ("US", 1 / 1728)])
def test_a_second_moment_left_unconverted_is_named(units, factor):
    own = variant("deflection/superposition", units=units)
    mark = mark_variant(own, {"v": f"{keys(own)['v'] * factor:.4g}"})["v"]
    assert mark.mistake == "inertia-unconverted"


def test_keeping_a_real_support_on_the_conjugate_beam_is_named():
    own = variant("deflection/conjugate-beam")
    (part,) = (part for part in own.parts if part.id == "S1")
    assert [mistake.id for mistake in part.mistakes] == ["wrong-conjugate-support"]


def test_small_movements_are_asked_for_in_small_units():
    units = {part.id: part.key.unit for part in variant("deflection/castigliano").parts}
    assert (units["v"], units["theta"]) == ("mm", "mrad")
