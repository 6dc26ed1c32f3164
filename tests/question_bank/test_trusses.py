"""Marking truss questions. Every wrong answer is worked here, for panels 4 m wide and 3 m deep."""

import math
from itertools import combinations

import pytest

import kingpost
from helpers import write
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template


def template(structure, method, *queries):
    parts = "".join(f"  p{i}: {{ask: Find it., answer: {query}}}\n" for i, query in enumerate(queries))
    return f"{structure}\nmethod: {method}\nparts:\n{parts}"


def truss(family, panels, loads, width=4, height=3):
    return (
        "layout: "
        f"{{kind: truss, family: {family}, panels: {panels}, panel: {width}, height: {height}, loads: [{loads}]}}"
    )


def marks(text, answers):
    typed = {f"p{i}": a if isinstance(a, str) else f"{a:.5g}" for i, a in enumerate(answers)}
    parts = kingpost.mark(write("t.yaml", text), 1, typed)["parts"]
    return [parts[name] for name in typed]


# The reaction at A is 60 kN. Then AH = -100 kN, AB = BC = 80 kN, BH = 36 kN, CH = 40 kN and HJ = -112 kN.
PRATT = truss("pratt", 6, "{point: 36, at: B}, {point: 60, at: D}")
JOINTS = template(PRATT, "joints", "Ry(A)", "N(AH)", "N(AB)", "N(CH)")
SECTIONS = template(PRATT, "sections", "Ry(A)", "N(HJ)", "N(BC)", "N(CH)")
# The top chord HJ rises from 3 m to 4 m.
PARKER = template(truss("parker", 6, "{point: 60, at: D}", height=4), "sections", "Ry(A)", "N(HJ)")
SIDEWAYS = template(
    truss("pratt", 3, "{point: 60, at: C}, {point: 16, at: E, way: right}"), "joints", "Ry(A)", "N(CE)", "N(EF)"
)
SYMMETRY = template(
    truss("pratt", 4, "{point: 50, at: B}, {point: 10, at: D}"),
    "symmetry",
    *("abs(Py_sym(B))", "abs(Py_anti(B))", "N_sym(BC)", "N_anti(BC)", "N(CD)"),
)
# Each coefficient is -3 kN/m, and CD is √34 m long.
SPACE = template(
    """structure:
  nodes: {A: [3, 0, 0], B: [0, 0, 3], C: [-3, 0, -3], D: [0, 4, 0]}
  bars: [AD, BD, CD]
  supports: {A: pin, B: pin, C: pin}
  loads: [{node: D, fy: -36}]""",
    "tension-coefficients",
    *("N(CD)", "Ry(C)"),
)
# A load at B keeps BF and CF loaded. DH goes in the first round, and CH in the second.
INSPECTION = f"""{truss("howe-roof", 4, "{point: 10, at: B}")}
method: inspection
parts: {{p0: {{ask: Which?, select: zero_force(each) == 1}}}}
"""

SLIPS = [
    ("sine-for-cosine", JOINTS, [60, -60 / 0.8]),
    ("compression-as-tension", JOINTS, [60, -100, 80, (-60 - 36) / 0.6]),
    ("force-left-out", JOINTS, [60, -100, 80, 60 / 0.6]),
    ("side-load-reversed", SIDEWAYS, [16, 16 / 0.6, -2 * 16 * 4 / 3 + 16]),
    ("component-for-force", SECTIONS, [60, -112, 80, 60 - 36]),
    ("force-left-out", SECTIONS, [60, -60 * 8 / 3]),
    ("lever-arm-from-support", template(PRATT, "sections", "Ry(A)", "N(JK)"), [60, -(60 * 12 - 36 * 4) / 3]),
    ("lever-arm-not-square", PARKER, [30, -30 * 8 / 4]),
    ("parts-not-halved", SYMMETRY, [50 + 10]),
    ("antisymmetric-reaction-as-symmetric", SYMMETRY, [30, 20, 40, 20 * 4 / 3]),
    ("mirror-not-reversed", SYMMETRY, [30, 20, 40, 40 / 3, 40 + 40 / 3]),
    ("coefficient-for-force", SPACE, [-3]),
    ("length-in-a-plane", SPACE, [-3 * 5]),
    ("projections-not-reversed", SPACE, [-3 * math.sqrt(34), -12]),
    ("rules-applied-once", INSPECTION, ["DH"]),
    ("load-overlooked", INSPECTION, ["DH, CH, BF"]),
    ("reaction-overlooked", INSPECTION, ["DH, CH, AB, AF, DE, EH"]),
]


@pytest.mark.parametrize(("mistake", "text", "answers"), SLIPS, ids=[row[0] for row in SLIPS])
def test_slip_after_right_answers_is_named(mistake, text, answers):
    *earlier, last = marks(text, answers)
    assert [mark["status"] for mark in earlier] == ["correct"] * len(earlier)
    assert mistake in last["mistake"].split("|")


CARRIED = {
    "joints": (JOINTS, [51, -51 / 0.6, 51 * 4 / 3, (51 - 36) / 0.6]),
    "sections": (SECTIONS, [51, -(51 * 8 - 36 * 4) / 3, 51 * 4 / 3, (51 - 36) / 0.6]),
    "space": (SPACE, [-20, 20 * 4 / math.sqrt(34)]),
}


@pytest.mark.parametrize(("text", "answers"), CARRIED.values(), ids=CARRIED)
def test_wrong_first_answer_is_followed_through(text, answers):
    assert [mark["status"] for mark in marks(text, answers)] == ["wrong"] + ["follow-through"] * (len(answers) - 1)


def test_wrong_symmetric_load_is_followed_into_its_own_part_and_the_sum():
    statuses = [mark["status"] for mark in marks(SYMMETRY, [33, 20, 44, 40 / 3, 44 - 40 / 3])]
    assert statuses == ["wrong", "correct", "follow-through", "correct", "follow-through"]


def test_error_is_followed_through_a_bar_that_was_not_asked_for():
    # With 6 m panels 4 m deep, BD is the opposite of AD, and BE balances it and the load at B.
    text = template(truss("warren", 2, "{point: 40, at: B}", 6, 4), "joints", "N(AD)", "N(DE)", "N(BE)")
    statuses = [mark["status"] for mark in marks(text, [-21, -2 * 21 * 0.6, 40 / 0.8 - 21])]
    assert statuses == ["wrong", "follow-through", "follow-through"]


def test_cut_names_the_three_bars_of_a_panel_and_the_nearer_support():
    layout = truss("pratt", 6, "{point: 60, at: D}").replace("kind:", "cut: 5, kind:")
    text = template(layout, "sections", "Ry(cut_support)", "N(cut_top)", "N(cut_web)", "N(cut_bottom)")
    parts = kingpost.show(write("t.yaml", text), 1)["parts"]
    assert [part["query"] for part in parts] == ["Ry(G)", "N(LM)", "N(EM)", "N(EF)"]


def test_cut_in_an_end_panel_is_refused():
    layout = truss("pratt", 6, "{point: 60, at: D}").replace("kind:", "cut: 1, kind:")
    with pytest.raises(kingpost.KingpostError, match="both chords"):
        kingpost.show(write("t.yaml", template(layout, "sections", "N(cut_top)")), 1)


@pytest.mark.parametrize("name", ["trusses/joints", "trusses/roof"])
def test_first_three_bar_forces_cannot_be_copied_from_each_other(name):
    maker = Maker(load_template(name), Settings())
    for seed in range(1, 21):
        parts = maker.seeded(seed, explained=False).variant.parts
        keys = [part.key.answer for part in parts if part.id in ("N1", "N2", "N3")]
        assert all(first != second for first, second in combinations(keys, 2))
