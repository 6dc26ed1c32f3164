"""The hand methods for moving loads agree with the solver on structures that no template draws."""

import pytest
from moving_models import TRAIN, TURNED, arch, beam, by_hand, pratt

from kingpost.notation.tree import names
from kingpost.solver.methods.calculation import Check, Sentence, Unsuited
from kingpost.solver.methods.influence.sketches import EnvelopeSketch, LineSketch

pytestmark = pytest.mark.slow

TRAFFIC = [
    {"dead": 3, "uniform": 7, "point": 40},
    {"uniform": 5, "length": 2.6},
    {"uniform": 5, "length": 11},
    TRAIN,
    {"axles": [30, 80], "spacing": [3], "facing": "as-drawn", "dead": 2},
]
BEAMS = {
    "overhangs": beam("free pin roller free", [3, 9, 2], ("BC", 4)),
    "section in an overhang": beam("free pin roller", [4, 9], ("AB", 3)),
    "cantilever": beam("free fixed", [7], ("AB", 3)),
    "suspended span": beam("pin roller hinge hinge roller roller", [8, 2, 5, 3, 7], ("AB", 3)),
    "section in the suspended span": beam("pin roller hinge hinge roller roller", [8, 2, 5, 3, 7], ("CD", 2)),
    "chain": beam("fixed hinge roller hinge roller free", [3, 4, 2, 5, 2], ("AB", 1)),
    "hinge on a support": {**beam("pin roller roller", [6, 8], ("BC", 3)), "hinges": ["B"]},
}


def about(effects, places):
    queries = [f"{word}({q})" for q in effects for word in ("positive_area", "negative_area", "greatest", "least")]
    return queries + [
        f"ordinate({q}, {place}, {side})" for q in effects for place in places for side in ("before", "after")
    ]


def effects_of(model):
    effects = ["M(S)", "V(S)", *(f"Ry({name})" for name in model["supports"])]
    effects += [f"Rm({name})" for name, kind in model["supports"].items() if kind == "fixed"]
    return [*effects, "V(B, before)", "V(B, after)", "M(B, before)"]


@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.parametrize("moving", TRAFFIC, ids=str)
def test_a_determinate_beam_s_lines_and_placings(name, moving):
    model = {**BEAMS[name], "moving": moving}
    by_hand("moving-unit-load", model, about(effects_of(model), ["S", "B", 0.5]))


@pytest.mark.parametrize("name", BEAMS)
def test_released_shapes_in_a_course_s_own_signs(name):
    model = {**BEAMS[name], "moving": TRAFFIC[0]}
    by_hand("muller-breslau", model, about(["M(S)", "V(S)"], ["S", 0.5]), TURNED, drawn=True)


@pytest.mark.parametrize("moving", TRAFFIC, ids=str)
@pytest.mark.parametrize("floor", ["joints", ["A", "S", "D", "F"]])
def test_floor_beams_need_not_be_at_the_supports_or_the_hinge(moving, floor):
    model = beam("pin free free roller hinge roller", [3, 3, 4, 2, 5], ("BC", 1), moving={**moving, "floor": floor})
    by_hand("moving-unit-load", model, about(["M(S)", "V(CD)", "V(S, after)", "M(D)", "Ry(D)", "Ry(F)"], ["S", 7.5]))


@pytest.mark.parametrize(
    "model",
    [
        beam("pin roller roller", [6, 9], ("BC", 4)),
        beam("free pin roller roller free", [2, 7, 5, 2], ("BC", 3)),
        beam("free roller fixed", [2, 8], ("BC", 3)),
        beam("fixed roller", [8], ("AB", 5)),
    ],
)
def test_a_beam_with_one_redundant_has_curved_lines(model):
    model = {**model, "moving": {"dead": 2, "uniform": 6}}
    by_hand("muller-breslau", model, about(effects_of(model), ["S", 1, 7.5]), TURNED)


def test_fixed_loads_go_through_the_line_too():
    loads = [
        {"member": "AB", "wy": -4, "from": 1, "to": 7},
        {"node": "C", "fy": -9},
        {"member": "AB", "at": 2, "fy": 5},
    ]
    model = beam("pin roller free", [9, 3], ("AB", 4), loads=loads, moving={"point": 20})
    by_hand("moving-unit-load", model, ["greatest(M(S))", "least(V(S))", "greatest_at(M(S))"], drawn=True)


@pytest.mark.parametrize("tops", [(4, 4, 4), (3, 4.5, 3)])
@pytest.mark.parametrize("moving", TRAFFIC, ids=str)
def test_every_bar_of_a_truss(tops, moving):
    model = pratt(tops, moving=moving)
    bars = [bar for bar in model["bars"] if bar != "CG" or tops[0] == tops[1]]
    by_hand("truss-lines", model, about([*(f"N({bar})" for bar in bars), "Ry(A)"], ["B", 7]), TURNED)


def test_a_deck_on_the_top_chord():
    model = pratt(moving={"floor": list("AFGHE"), "uniform": 4})
    by_hand("truss-lines", model, about(["N(CG)", "N(CF)", "N(BC)"], ["G"]), drawn=True)


@pytest.mark.parametrize("shape", ["parabola", "circle"])
@pytest.mark.parametrize("moving", TRAFFIC, ids=str)
def test_an_arch_on_either_side_of_its_crown(shape, moving):
    points = {"S": {"member": "AC", "at": 4}, "T": {"member": "CB", "at": 3}}
    effects = ["Rx(A)", "Rx(B)", "Ry(B)", *(f"{action}({at})" for action in "NVM" for at in "ST")]
    by_hand("arch-lines", arch(24, 6, shape, points=points, moving=moving), about(effects, ["S", "T", 20]), TURNED)


def test_the_largest_moment_anywhere_in_an_arch():
    queries = ["greatest(Mmax())", "least(Mmin())", "greatest_section(Mmax(CB))", "least_section(Mmin(AC))"]
    by_hand("arch-lines", arch(40, 8, moving={"point": 90}), queries, TURNED, drawn=True)


@pytest.mark.parametrize("span", [5, 8, 11, 15, 30])
def test_the_resultant_rule_leaves_off_the_axles_that_do_not_fit(span):
    model = beam("pin roller", [span], moving={**TRAIN, "facing": "as-drawn"})
    queries = [f"greatest{end}(Mmax())" for end in ("", "_at", "_axle", "_section")]
    by_hand("resultant-rule", model, ["train_centre()", *queries], TURNED, drawn=True)


@pytest.mark.parametrize(
    ("method", "model", "query", "message"),
    [
        ("moving-unit-load", beam("pin roller roller", [5, 5]), "ordinate(Ry(B), 2)", "muller-breslau"),
        ("muller-breslau", beam("fixed fixed", [5]), "ordinate(Ry(B), 2)", "propped cantilever"),
        ("muller-breslau", beam("fixed roller", [5]), "greatest(Ry(B))", "curved line"),
        ("moving-unit-load", pratt(), "greatest(N(CF))", "level beam"),
        ("truss-lines", beam("pin roller", [5]), "greatest(Ry(A))", "for trusses"),
        ("arch-lines", arch(20, 5, hinged=False), "greatest(Rx(A))", "three-hinged"),
        ("resultant-rule", beam("pin roller free", [8, 2]), "greatest(Mmax())", "simple span"),
    ],
)
def test_a_method_says_why_it_does_not_suit(method, model, query, message):
    with pytest.raises(Unsuited, match=message):
        by_hand(method, {**model, "moving": {"point": 5}}, [query])


def lines_of(calculation, kind):
    return [line for line in calculation.lines if isinstance(line, kind)]


def said(calculation):
    return " ".join(line.text for line in lines_of(calculation, Sentence))


def test_a_suspended_span_is_explained_and_the_reactions_stop_at_its_hinge():
    model = beam("pin roller hinge roller", [9, 3, 7], ("AB", 5), moving={})
    text = said(by_hand("moving-unit-load", model, ["ordinate(M(S), S)"]))
    assert "from 1 with the load at C to zero with it at D" in text and "anywhere from A to C" in text


@pytest.mark.parametrize(
    ("model", "has_arm"), [(beam("pin roller", [9], ("AB", 5)), False), (BEAMS["overhangs"], True)]
)
def test_a_check_has_the_load_s_lever_arm_only_if_there_is_one_and_then_defines_it(model, has_arm):
    (check,) = lines_of(by_hand("moving-unit-load", {**model, "moving": {}}, ["ordinate(M(S), S)"]), Check)
    assert ("d" in names(check.term.shown)) == ("$d$" in check.purpose) == has_arm


@pytest.mark.parametrize("conventions", [None, TURNED])
@pytest.mark.parametrize("effect", ["V(S)", "M(S)", "Ry(A)"])
@pytest.mark.parametrize("kinds", ["pin roller roller", "fixed roller free"])
def test_a_line_curves_the_way_that_its_working_says(kinds, effect, conventions):
    model = beam(kinds, [10, 6], ("AB", 4), moving={})
    calculation = by_hand("muller-breslau", model, [f"ordinate({effect}, S, before)"], conventions, drawn=True)
    first, middle, last = (value for _, value in lines_of(calculation, LineSketch)[0].outline[:3])
    way = "up" if 2 * middle > first + last else "down"
    assert f"each part of this line from A to {'B' if 'fixed' in kinds else 'C'} is curved {way}" in said(calculation)


def test_a_span_with_zero_at_both_ends_gets_an_ordinate():
    model = beam("pin roller roller", [10, 10], ("AB", 4), moving={})
    (sketch,) = lines_of(by_hand("muller-breslau", model, ["ordinate(V(S), S, before)"]), LineSketch)
    # A unit load at the middle of one of two equal spans lifts the far end by 3/32.
    assert dict(sketch.marks)[15] == pytest.approx(-3 / 32)


def test_an_envelope_is_labelled_at_the_section_that_was_asked_about():
    model = beam("pin roller", [10], ("AB", 4), moving={"point": 50})
    calculation = by_hand("moving-unit-load", model, ["greatest(V(S))", "least(V(S))"], drawn=True)
    assert lines_of(calculation, EnvelopeSketch)[0].found == ((4, pytest.approx(30)), (4, pytest.approx(-20)))
