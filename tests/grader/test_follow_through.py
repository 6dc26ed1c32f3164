"""Follow-through, mistakes, hints and tables on one fixed beam, with every number worked here by hand."""

import re
from pathlib import Path

import pytest

import kingpost
from helpers import read_rows, release_of, write
from kingpost.generator.parts.table import split_cells
from kingpost.notation.errors import Unreadable

# Span 8 m; 5 kN/m all along; 20 kN at C, 3 m from A.
BEAM = """structure:
  nodes: {A: [0, 0], B: [8, 0]}
  members: [AB]
  supports: {A: pin, B: roller}
  points: {C: {member: AB, at: 3}, D: {member: AB, at: 6}}
  loads: [{member: AB, wy: -5}, {node: C, fy: -20}]
method: equilibrium
parts:
  RB: {ask: Reaction at B., answer: Ry(B)}
  RA: {ask: Reaction at A., answer: Ry(A)}
  V: {ask: Shear just right of C., answer: "V(C, after)"}
  M: {ask: Moment at C., answer: M(C)}
  F: {ask: Moment from C to B., formula: "M(AB, x)", symbols: [x], range: [3, 8]}
  T: {ask: At D., columns: [V, M], table: {At D: [V(D), M(D)]}}
"""
RA, RB = 32.5, 27.5


def marks(template=BEAM, **answers):
    return kingpost.mark(write("beam.yaml", template), 1, answers)["parts"]


def statuses(template=BEAM, **answers):
    return [own["status"] for name, own in marks(template, **answers).items() if name in answers]


def from_left(ra):
    return ra * 3 - 5 * 3**2 / 2


def from_right(rb):
    return rb * 5 - 5 * 5**2 / 2


def test_a_wrong_reaction_is_carried_into_every_later_part():
    rb = 23.4
    ra = 60 - rb
    found = marks(
        RB=rb, RA=ra, V=ra - 35, M=from_left(ra), F=f"{ra}x - 2.5x^2 - 20(x-3)", T=f"{ra - 50}; {ra * 6 - 150}"
    )
    assert [own["status"] for own in found.values()] == ["wrong", *["follow-through"] * 5]
    assert [own["credit"] for own in found.values()] == [0, 1, 1, 1, 1, 1]
    assert "your answer to RB" in found["RA"]["feedback"]


@pytest.mark.parametrize("moment", [from_left(60 - 23.4), from_right(23.4)], ids=["left", "right"])
def test_either_free_body_is_accepted_without_the_reaction_between(moment):
    assert statuses(RB=23.4, M=moment) == ["wrong", "follow-through"]


def test_a_formula_from_the_right_is_accepted():
    assert statuses(RB=23.4, F="23.4(8-x) - 2.5(8-x)^2") == ["wrong", "follow-through"]


def test_a_right_answer_after_a_wrong_one_is_simply_correct():
    assert statuses(RB=23.4, RA=RA, M=from_left(RA)) == ["wrong", "correct", "correct"]


def test_an_answer_that_does_not_follow_is_wrong():
    assert statuses(RB=23.4, RA=39, M=61) == ["wrong"] * 3


def test_nothing_is_carried_backward():
    assert statuses(RB=60 - 36.6, RA=36.6)[0] == "wrong"
    assert statuses(RA=36.6, RB=RB) == ["correct", "wrong"]


@pytest.mark.parametrize("rb", [0, 0.001, 1e6])
def test_an_answer_that_makes_the_rest_trivial_is_not_carried(rb):
    assert statuses(RB=rb, RA=60 - rb, M=from_right(rb)) == ["wrong"] * 3


def test_all_zeros_earn_nothing():
    assert [own["credit"] for own in marks(RB=0, RA=0, V=0, M=0, F=0, T="0; 0").values()] == [0] * 6


def test_a_carried_number_may_have_been_typed_to_three_figures():
    rb = 13.349
    assert statuses(RB="13.3", M=f"{from_right(rb):.4g}") == ["wrong", "follow-through"]


def test_the_course_sets_the_credit():
    write("kingpost.yaml", "follow_through_credit: 50%\nsign_slip_credit: 25%\n")
    assert [own["credit"] for own in marks(RB=-RB, RA=60 + RB).values()][:2] == [0.25, 0.5]


def test_follow_through_keeps_the_course_s_signs():
    write("kingpost.yaml", "positive: {moment: hogging, shear: anticlockwise, rotation: clockwise}\n")
    assert statuses(RA=36.6, V=35 - 36.6, M=-from_left(36.6)) == ["wrong", "follow-through", "follow-through"]


def test_with_no_method_nothing_is_carried():
    assert statuses(BEAM.replace("method: equilibrium\n", ""), RB=23.4, RA=36.6) == ["wrong", "wrong"]


@pytest.mark.parametrize(
    ("part", "typed", "mistake", "words"),
    [
        ("RB", 40 * 4 / 8, "load-left-out", "20 kN load at C"),
        ("RB", (5 * 4 + 20 * 3) / 8, "spread-as-point-load", "5 kN/m"),
        ("RB", (40 * 8 + 20 * 3) / 8, "resultant-at-far-end", "5 kN/m"),
        ("V", RA - 15, "wrong-side-of-jump", "other side"),
        ("F", f"{RA}x - 2.5x^2 - 20x", "arm-from-origin", "20 kN load at C"),
        ("M", 1000 * from_left(RA), "unit-factor", "kN·m"),
    ],
)
def test_a_mistake_is_named_in_the_words_of_this_structure(part, typed, mistake, words):
    own = marks(**{part: typed})[part]
    assert own["status"] == "wrong"
    assert mistake in own["mistake"].split("|")
    assert words in own["feedback"]


def test_two_mistakes_with_one_number_are_both_offered():
    # Without the point load the shear is 20 - 15, and that is also the size of the key with its sign turned.
    beam = BEAM.replace("fy: -20", "fy: -26.6666666667")
    own = marks(beam, V=5)["V"]
    assert set(own["mistake"].split("|")) >= {"load-left-out", "sign"}
    assert "cannot be told which" in own["feedback"]


@pytest.mark.slow
def test_feedback_and_hints_give_no_key():
    shown = kingpost.show(write("beam.yaml", BEAM))
    feedback = [marks(**{p["id"]: m["answer"]})[p["id"]]["feedback"] for p in shown["parts"] for m in p["mistakes"]]
    assert len(shown["hints"]) == 2 and len(feedback) > 20
    assert not re.search(r"32\.5|27\.5|\b75\b", " ".join(feedback + shown["hints"]))


@pytest.mark.parametrize(
    ("typed", "credit"),
    [
        ("-17.5 | 45", 1),
        ("[-17.5 kN; 45000 N m]", 1),
        ("-17.5, 45", 1),
        ("-17.5 45", 1),
        ("-17.5 | 52", 0.5),
        (" | 45", 0.5),
        ("oops | 45", 0.5),
        ("45 | -17.5", 0),
    ],
)
def test_a_table_earns_a_share_for_each_cell(typed, credit):
    assert marks(T=typed)["T"]["credit"] == credit


def test_rows_may_have_commas_inside_them():
    assert split_cells("1, 2,5; -3, 4", 4) == ["1", "2,5", "-3", "4"]
    with pytest.raises(Unreadable):
        split_cells("1, 2, 3; 4", 4)


def test_a_table_with_the_wrong_number_of_cells_is_unreadable():
    assert statuses(T="1 | 2 | 3") == ["unreadable"]


def test_solutions_reach_the_key_and_moodle_but_feedback_only_when_released():
    release_of(BEAM, ids=["s1"], to="html,moodle")
    write("s1.csv", "student,question,part,answer\ns1,Q1,RB,20\ns1,Q1,RA,40\n")
    kingpost.grade("out", "s1.csv", out="early")
    kingpost.grade("out", "s1.csv", out="late", solutions=True)
    pages = ["out/instructor/keys/s1.html", "out/instructor/moodle.xml", "late/feedback/s1.html"]
    pages += ["early/feedback/s1.html", "out/students/s1/sheet.html"]
    texts = [Path(page).read_text(encoding="utf-8") for page in pages]
    assert ["Take the whole structure as a free body" in text for text in texts] == [True, True, True, False, False]
    assert ["you left out the 20 kN load" in text for text in texts[1:]] == [True, True, True, False]
    assert read_rows("early/answers.csv")[1]["status"] == "follow-through"


def test_a_method_that_disagrees_with_the_solver_is_an_error(monkeypatch):
    from kingpost.solver.methods import loading

    true = loading.given
    monkeypatch.setattr(loading, "given", lambda symbol, value: true(symbol, value * (1.001 if symbol == "P" else 1)))
    with pytest.raises(kingpost.KingpostError, match=r"The method gives .* but the solver gives 27\.5"):
        kingpost.show(write("beam.yaml", BEAM))
    assert "the two keys disagree" in kingpost.check("beam.yaml", seeds=1)["templates"]["beam.yaml"]["faults"][0]


def test_a_repeated_number_follows_only_beside_some_work_of_the_student_s_own():
    beam = BEAM.replace('"V(C, after)"', "V(A)")
    assert statuses(beam, RA=41.7, V=41.7) == ["wrong", "wrong"]
    assert statuses(beam, RA=41.7, V=41.7, M=from_left(41.7)) == ["wrong", "follow-through", "follow-through"]


@pytest.mark.parametrize("shear", [RA - 5 - 20, 5 - RB], ids=["left", "right"])
def test_a_slip_on_either_side_of_a_cut_is_named_when_the_reactions_are_right(shear):
    assert "spread-as-point-load" in marks(RB=RB, RA=RA, V=shear)["V"]["mistake"].split("|")


def test_a_slip_in_one_cell_of_a_table_is_named():
    own = marks(T="-17.5 | -45")["T"]
    assert (own["credit"], "sign" in own["mistake"].split("|")) == (0.5, True)


def test_two_loads_of_one_size_are_told_apart_by_their_places():
    beam = BEAM.replace("{node: C, fy: -20}", "{member: AB, at: 1, fy: -20}, {member: AB, at: 5, fy: -20}")
    beam = beam[: beam.index("  V: ")]
    assert "20 kN load on AB, 5 m from A" in marks(beam, RB=(40 * 4 + 20 * 1) / 8)["RB"]["feedback"]
