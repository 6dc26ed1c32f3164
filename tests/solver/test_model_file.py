"""The model file as text: what it allows, and one clear error for what it does not."""

import pytest

from helpers import ROOT, span, values
from kingpost.notation.documents import parse_document
from kingpost.notation.errors import KingpostError
from kingpost.solver.model_file import solve_model
from kingpost.solver.queries import QUERIES

BEAM = {
    "nodes": "{A: [0, 0], B: [6, 0], C: [6, 4]}",
    "members": "{AB: {ends: [A, B], EI: 2e4}}",
    "bars": "{BC: {ends: [B, C]}}",
    "supports": "{A: pin, C: pin}",
    "loads": "[{member: AB, at: 2, fy: -9}]",
    "find": "[Ry(A)]",
}
TOPICS = [(ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("deflections.md", "indeterminate.md")]
PAGE = (ROOT / "docs" / "model-file.md").read_text(encoding="utf-8")


def answers(text):
    return {found.query: found.value for found in solve_model(parse_document(text, "beam.yaml"))[1]}


def text_of(fields):
    return "".join(f"{key}: {value}\n" for key, value in fields.items())


def test_queries_are_reported_as_they_were_written():
    found = answers(text_of(BEAM | {"find": '[M(AB,2), M(AB, 1), V(AB , 2,after), "Ry( A )"]'}))
    assert found == pytest.approx({"M(AB,2)": 12, "M(AB, 1)": 6, "V(AB , 2,after)": -3, "Ry( A )": 6})


def test_model_without_find_reports_reactions_bar_forces_and_peaks():
    expected = {"Rx(A)": 0, "Ry(A)": 6, "Rx(C)": 0, "Ry(C)": 3, "N(BC)": 3, "Mmax()": 12, "Mmin()": 0}
    assert answers(text_of(BEAM | {"find": "[]"})) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("first", "second", "member"),
    [("on", "no", "yes"), ("0", "1", "01"), ("1", "2", "1_2"), ("1", "2", "1"), ("N", "m", "M"), ("1a", "Ä", "in")],
)
def test_names_that_look_like_something_else_are_names(first, second, member):
    text = f"""
        nodes: {{{first}: [0, 0], {second}: [6, 0]}}
        members: {{{member}: {{ends: [{first}, {second}]}}}}
        supports: {{{first}: fixed}}
        loads: [{{node: {second}, fy: -2}}]
        find: [Rm({first}), M({member}, 1), uy({second})]
    """
    assert list(answers(text).values()) == pytest.approx([12, -10, -2 * 6**3 / 3])


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("suports", "{}", "Did you mean 'supports'"),
        ("units", "{force: m}", "not a unit of force"),
        ("units", "{length: cubit}", "not a known unit"),
        ("nodes", "{A: [0, 0], B: [6], C: [6, 4]}", "coordinates"),
        ("nodes", "{A: [0, 0], B: [6, 0, 0], C: [6, 4]}", "coordinates"),
        ("nodes", "{A: [0, 0], B: [6, 0], C: [6, 4], D: [1, 1]}", "No member or bar ends at node D"),
        ("nodes", "{A: [0, 0], B: [6, 0], A: [6, 4]}", "given twice"),
        ("nodes", "{A: [0, 0], B: [L, 0], C: [6, 4]}", "'L' is not defined"),
        ("nodes", "{A: [0, 0], B: [1e999, 0], C: [6, 4]}", "no finite"),
        ("nodes", "{A: [0, 0], B: [1e60, 0], C: [6, 4]}", "too large"),
        ("nodes", "{A: [0, 0], B: [.nan, 0], C: [6, 4]}", "cannot be read"),
        ("members", "{AB: {ends: [A, Z]}}", "no node 'Z'"),
        ("members", "{AB: {ends: [A, A]}}", "no length"),
        ("members", "{AB: {ends: [A]}}", "two ends"),
        ("members", "[beam]", "cannot be told from its name"),
        ("members", "{AB: {EI: 0}}", "more than zero"),
        ("members", "{AB: {EA: -5}}", "more than zero"),
        ("members", "{AB: {EI: 200 GPa}}", "is a stress, but a flexural rigidity"),
        ("members", "{AB: {Ei: 3}}", "Did you mean 'EI'"),
        ("members", "{AB: {EI:3}}", "space after the colon"),
        ("members", "{AB: {release: [C]}}", "no end 'C'"),
        ("members", "{AB: {curve: parabola}}", "lacks 'through'"),
        ("members", "{AB: {curve: spiral, through: [3, 1]}}", "cannot be 'spiral'"),
        ("members", "{AB: {curve: circle, through: [3, 0]}}", "in line"),
        ("members", "{AB: {curve: circle, through: [3, 5]}}", "doubles back"),
        ("bars", "[AB, BC]", "given twice"),
        ("hinges", "[Z]", "no node 'Z'"),
        ("supports", "{A: pinned, C: pin}", "Did you mean 'pin'"),
        ("supports", "{A: , C: pin}", "has no value"),
        ("supports", "{A: {}, C: pin}", "has no type"),
        ("supports", "{A: {type: pin, angle: 30}}", "has no 'angle'"),
        ("supports", "{A: spring}", "positive stiffness"),
        ("supports", "{A: {type: spring, ky: -1}}", "positive stiffness"),
        ("supports", "{A: {type: fixed, ky: 1}}", "already holds"),
        ("supports", "{A: roller, C: roller}", "slide as a whole along x"),
        ("supports", "{A: pin}", "turn as a whole about A"),
        ("supports", "{A: fixed}", r"C \(along x\) can move"),
        ("loads", "[{member: BA, wy: -1}]", "Did you mean 'AB'"),
        ("loads", "[{member: AB, at: 7, fy: -1}]", "off member AB"),
        ("loads", "[{member: AB, at: -1, fy: -1}]", "off member AB"),
        ("loads", "[{member: AB, fy: -1}]", "lacks 'at'"),
        ("loads", "[{member: AB, at: 1}]", "no size"),
        ("loads", "[{member: AB, wy: -1, from: 4, to: 1}]", "does not end after"),
        ("loads", "[{member: AB, wy: [1, 2, 3]}]", "one value or two"),
        ("loads", "[{member: AB, wy: -5 kN}]", "is a force, but a force per length"),
        ("loads", "[{member: AB, wy: -5, at: 1}]", "does not belong"),
        ("loads", "[{member: AB, wx: -5, per: projection}]", "no projection"),
        ("loads", "[{member: BC, wx: 1}]", "is a bar"),
        ("loads", "[{member: BC, dT: 30}]", "lacks 'alpha'"),
        ("loads", "[{node: B, fy: 2 kN + 3 m}]", "do not agree"),
        ("loads", "[{node: B, fy: 30 deg}]", "is an angle"),
        ("loads", "[{node: B, fy: 1/0}]", "divides by zero"),
        ("loads", "[{node: B, fy: '1,5'}]", "decimals with a point"),
        ("loads", "[{node: B, fz: 1}]", "does not belong"),
        ("loads", "[{node: C, m: 1}]", "acts on a pin"),
        ("loads", "[{fy: 1}]", "needs one of"),
        ("loads", "[{support: B, uy: 1}]", "no support 'B'"),
        ("loads", "[{support: A, uy: 0, rz: 1}]", "does not hold rz"),
        ("find", "[V(AB, 2)]", "at a jump"),
        ("find", "[V(AB, 2, left)]", "wrong arguments"),
        ("find", "[M(AB)]", "varies along"),
        ("find", "[M(AB, 9)]", "off member"),
        ("find", "[Ry()]", "wrong arguments"),
        ("find", "[RY(A)]", "Did you mean 'Ry'"),
        ("find", "[uy(AB)]", "wrong arguments"),
        ("find", "[Mmin_at()]", "more than one place"),
        ("find", "[contraflexure()]", "no point of contraflexure"),
        ("find", "[Ry(A) > 1]", "not a number"),
    ],
)
def test_bad_model_gives_file_line_cause_and_mend(key, value, words):
    fields = BEAM | {key: value}
    with pytest.raises(KingpostError, match=words) as caught:
        answers(text_of(fields))
    assert (caught.value.file, caught.value.line) == ("beam.yaml", list(fields).index(key) + 1)
    assert caught.value.cause and caught.value.mend


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"nodes": "{A: [0, 0], B: [6, 0], C: [6, 1e-7]}"}, "BC is too short"),
        ({"nodes": "{A: [0, 0, 0], B: [6, 0, 0], C: [6, 4, 0]}"}, "Move AB under bars"),
        ({"supports": "{A: pin, B: pin, C: pin}", "loads": "{member: BC, misfit: 0.01}"}, "has to stretch BC,"),
        ({"bars": "[]", "members": "[AB, BC]", "hinges": "B", "find": "rz(B)"}, "each turn by their own angle"),
    ],
)
def test_parts_that_do_not_fit_together_are_refused(changes, words):
    with pytest.raises(KingpostError, match=words) as caught:
        answers(text_of(BEAM | changes))
    assert caught.value.file and caught.value.line and caught.value.mend


def test_example_in_the_docs_gives_its_closed_form():
    example = PAGE.split("```yaml\n")[1].split("```")[0]
    assert list(answers(example).values()) == pytest.approx([3 * 5 * 6 / 8, -5 * 36 / 8, 9 * 5 * 36 / 128, 1.5])


@pytest.mark.parametrize("query", QUERIES)
def test_every_query_is_in_the_docs(query):
    assert any(f"`{query}(" in page for page in (PAGE, *TOPICS))


def test_a_node_with_no_support_has_no_reaction():
    assert values(span(supports={"A": "fixed"}, loads=[{"node": "B", "fy": -5}]), "Ry(B)", "Ry(A)") == pytest.approx(
        [0, 5]
    )
