"""The hand methods for cables agree with the solver on cables that no template draws."""

import pytest
from moving_models import TRAIN, TURNED, by_hand

from kingpost.notation.tree import names
from kingpost.solver.methods.calculation import Check, Unsuited

POINTS = {"span": 20, "points": {"C": 4, "D": 9, "S": 12, "E": 15}}
LOADS = [{"point": 10, "at": "C"}, {"point": 25, "at": "D"}, {"point": 8, "at": "E"}]
ANY = ["H()", "Ry(A)", "Ry(B)", "T(A)", "T(B)", "Tmax()", "sag(S)", "depth(S)", "sag(C)"]
WHOLE = ["dip()", "lowest_at()", "cable_length()"]
TOWERS = {"A": {"top": "pulley", "backstay": 50, "height": 6}, "B": {"top": "saddle", "backstay": 40, "height": 7}}
OF_TOWERS = [f"{name}({at})" for at in "AB" for name in ("backstay", "tower_down", "tower_across", "tower_moment")]


@pytest.mark.parametrize("rise", [0, 3, -2])
@pytest.mark.parametrize("closure", [{"sag": {"S": 3}}, {"depth": {"D": 4}}, {"dip": 5}, {"length": 25}, {"pull": 30}])
def test_point_loads_with_every_closure(rise, closure):
    cable = {**POINTS, "loads": LOADS, "rise": rise, "towers": TOWERS, **closure}
    queries = [*ANY, *WHOLE, *OF_TOWERS, "T(CD)", "T(E, before)", "T(S)", "T(AC)", "T(EB)"]
    by_hand("beam-analogy towers", {"cable": cable}, queries, drawn=True)


def test_point_loads_with_a_uniform_load():
    cable = {**POINTS, "loads": [*LOADS, {"uniform": 2}], "rise": 2, "depth": {"S": 3}}
    by_hand("beam-analogy", {"cable": cable}, [*ANY, "T(D, before)", "T(D, after)", "T(S)"], drawn=True)


@pytest.mark.parametrize(
    "own", [{"dip": 3}, {"dip": 3, "rise": 4}, {"dip": 3, "rise": -2}, {"length": 23}, {"pull": 50}]
)
def test_a_parabola(own):
    by_hand("parabola", {"cable": {**POINTS, "loads": [{"uniform": 4}], **own}}, ANY + WHOLE, drawn=True)


@pytest.mark.parametrize("closure", [{"dip": 1}, {"dip": 30}, {"length": 21}, {"length": 70}, {"pull": 4}])
def test_a_catenary(closure):
    by_hand("catenary", {"cable": {**POINTS, "weight": 0.4, **closure}}, [*ANY, *WHOLE, "parabola_error()"])


def test_a_girder_under_fixed_loads():
    loads = [{"point": 90, "at": "S"}, {"point": 40, "at": "C"}, {"uniform": 3, "from": 30, "to": 95}]
    queries = ["H()", "hanger()", "Tmax()", "Ry(A)", "Ry(B)", "M(S)", "M(T)", "V(T)", "V(A)", "V(B)"]
    queries += [f"V({at}, {side})" for at in "SC" for side in ("before", "after")]
    bridge = {"span": 120, "dip": 14, "points": {"S": 20, "T": 85}, "loads": loads}
    by_hand("stiffening-girder", {"suspension": bridge}, queries, TURNED)


@pytest.mark.parametrize("moving", [{"point": 50, "uniform": 4, "dead": 9}, {"uniform": 4, "length": 25}, TRAIN])
def test_a_girder_under_moving_loads(moving):
    bridge = {"span": 120, "dip": 14, "points": {"S": 20, "T": 85}, "moving": moving}
    effects = ["H()", "hanger()", "Tmax()", "M(S)", "V(S)", "M(T)", "V(T)"]
    queries = [f"{word}({q})" for q in effects for word in ("greatest", "least", "positive_area")]
    by_hand("stiffening-girder", {"suspension": bridge}, [*queries, "neutral_point(M(S))"], TURNED)


@pytest.mark.parametrize(
    ("method", "own", "message"),
    [
        ("beam-analogy", {"weight": 1}, "weightless"),
        ("parabola", {"loads": LOADS}, "uniform load alone"),
        ("catenary", {"weight": 1, "rise": 1}, "level supports"),
        ("towers", {"loads": LOADS}, "needed first"),
        ("stiffening-girder", {"loads": LOADS}, "a suspension bridge"),
    ],
)
def test_a_method_says_why_it_does_not_suit(method, own, message):
    with pytest.raises(Unsuited, match=message):
        by_hand(method, {"cable": {**POINTS, "dip": 3, **own}}, ["H()"])


def test_a_girder_is_checked_with_its_own_reaction():
    bridge = {"span": 100, "dip": 10, "loads": [{"point": 80, "at": 70}]}
    calculation = by_hand("stiffening-girder", {"suspension": bridge}, ["H()"])
    (check,) = (line for line in calculation.lines if isinstance(line, Check))
    assert "B_y" in names(check.term.shown) and "R_B" not in names(check.term.shown)
    # H = 24 × 50/10, so the hangers carry 0.96 a metre.
    assert next(step.term.value for step in calculation.steps if step.symbol == "B_y") == pytest.approx(56 - 48)


@pytest.mark.parametrize(("dip", "rise"), [(1 / 7.5, 0), (1 / 6, -1 / 20), (1 / 6, -1 / 12), (1 / 11, 1 / 12)])
def test_the_series_is_near_enough_on_the_deepest_parabolas_of_the_bank(dip, rise):
    cable = {"span": 60, "dip": 60 * dip, "rise": 60 * rise, "loads": [{"uniform": 4}]}
    found = {step.symbol: step.term.value for step in by_hand("parabola", {"cable": cable}, ["cable_length()"]).steps}
    assert 1 < found["S_approx"] / found["S"] < 1.003
