"""The counting queries, and the methods `counting` and `freedoms`."""

import random
from itertools import combinations, product

import pytest

from helpers import values
from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.evaluate import number_of
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Check, Sentence, Unsuited, Wanted
from kingpost.solver.methods.sketches import Mechanism
from kingpost.solver.reading import read_structure

STATIC = ("reactions", "releases", "rings", "unknowns", "equations", "excess", "mechanisms", "redundancy")
KINEMATIC = ("rotations", "translations", "freedoms", "sways", "inextensible_freedoms")


def beam(*joints):
    names = "ABCDEF"[: len(joints)]
    return {
        "nodes": {name: [3 * i, 0] for i, name in enumerate(names)},
        "members": [names[i : i + 2] for i in range(len(names) - 1)],
        "hinges": [name for name, joint in zip(names, joints, strict=True) if joint == "hinge"],
        "supports": {name: joint for name, joint in zip(names, joints, strict=True) if joint != "hinge"},
    }


def two_storeys(feet=("fixed", "fixed"), hinges=(), released=()):
    return {
        "nodes": {"A": [0, 0], "B": [6, 0], "C": [0, 4], "D": [6, 4], "E": [0, 8], "F": [6, 8]},
        "members": {name: {} for name in ("AC", "BD", "CE", "DF", "EF")} | {"CD": {"release": list(released)}},
        "hinges": list(hinges),
        "supports": dict(zip("AB", feet, strict=True)),
    }


def two_panels(*diagonals):
    return {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [0, 3], "E": [4, 3], "F": [8, 3]},
        "bars": ["AB", "BC", "DE", "EF", "AD", "BE", "CF", *diagonals],
        "supports": {"A": "pin", "C": "roller"},
    }


def tetrahedron(**held):
    return {
        "nodes": {"A": [0, 0, 0], "B": [4, 0, 0], "C": [0, 0, 3], "D": [1, 3, 1]},
        "bars": ["AB", "AC", "BC", "AD", "BD", "CD"],
        "supports": {"A": "pin"} | {node: {"holds": list(axes)} for node, axes in held.items()},
    }


KING_POST = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, -1]},
    "members": ["AB", "BC"],
    "bars": ["AD", "CD", "BD"],
    "supports": {"A": "pin", "C": "roller"},
}
CONCURRENT = beam({"angle": 45}, "roller", {"angle": 135})


def worked(model, functions, conventions=None):
    method = "counting" if functions[0] in STATIC else "freedoms"
    wanted = [Wanted(function) for function in functions]
    return calculate([method], read_structure(entry_of(model)), wanted, conventions or Conventions(), ".")


def by_hand(calculation):
    return [term.value for term in calculation.answers.values()]


def by_kernel(model, functions):
    return values(model, *(f"{function}()" for function in functions))


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (beam("fixed", "hinge", "roller"), (4, 1, 0, 4 + 2, 2 * 3, 0, 0, 0)),
        (beam("fixed", "fixed"), (6, 0, 0, 6, 3, 3, 0, 3)),
        (beam("roller", "roller", "roller"), (3, 0, 0, 3, 3, 0, 1, 1)),
        (beam("pin", "hinge", "roller"), (3, 1, 0, 3 + 2, 2 * 3, -1, 1, 0)),
        (two_storeys(), (6, 0, 1, 6 + 3, 3, 3 * 2, 0, 6)),
        (two_storeys(hinges="C"), (6, 2, 1, 6 + 2 * 2, 2 * 3, 6 - 2, 0, 4)),
        (two_storeys(released="C"), (6, 1, 1, 6 + 2, 3, 6 - 1, 0, 5)),
        (two_panels("AE", "CE"), (3, 0, 0, 9 + 3, 2 * 6, 0, 0, 0)),
        (two_panels("AE", "BD"), (3, 0, 0, 9 + 3, 2 * 6, 0, 1, 1)),
        (KING_POST, (3, 0, 0, 3 + 3, 3 + 2, 1, 0, 1)),
        (tetrahedron(B="yz", C="y"), (6, 0, 0, 6 + 6, 3 * 4, 0, 0, 0)),
        (tetrahedron(B="xy", C="y"), (6, 0, 0, 6 + 6, 3 * 4, 0, 1, 1)),
    ],
)
def test_static_counts_are_the_textbook_ones(model, expected):
    assert by_kernel(model, STATIC) == by_hand(worked(model, STATIC)) == list(expected)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (beam("fixed", "roller", "roller"), (2, 2, 4, 0, 2)),
        (beam("fixed", "hinge", "fixed"), (2, 2, 4, 1, 3)),
        (beam("fixed", {"ky": 100}), (1, 2, 3, 1, 2)),
        (two_storeys(), (4, 8, 3 * 4, 2, 4 + 2)),
        (two_storeys(("pin", "roller"), hinges="C"), (2 + 3 + 3, 9, 17, 3, 11)),
        (two_panels("AE", "CE"), (0, 2 * 6 - 3, 9, 0, 0)),
    ],
)
def test_degrees_of_freedom_are_the_textbook_ones(model, expected):
    assert by_kernel(model, KINEMATIC) == by_hand(worked(model, KINEMATIC)) == list(expected)


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        (beam("roller", "roller", "roller"), "all parallel"),
        (CONCURRENT, "passes through the point 3 m above B"),
        (beam("pin", "hinge", "pin"), "A, B and C lie in one line"),
        (two_panels("AE", "BD"), "panel BCFE has no diagonal"),
        (two_panels("AE", "BD"), "ABDE has 1 bar more than it needs"),
        (tetrahedron(B="xy", C="y"), "axis along y through A"),
    ],
)
def test_a_mechanism_is_explained_and_drawn(model, reason):
    lines = worked(model, STATIC).lines
    assert reason in " ".join(line.text for line in lines if isinstance(line, Sentence))
    assert any(isinstance(line, Mechanism) for line in lines)


def on_a_lattice(seed):
    """So few places make lines that are parallel, concurrent or collinear common."""
    rng = random.Random(seed)
    in_space, bar_share = seed % 4 == 3, (0, 0.5, 1, 1)[seed % 4]
    places = rng.sample(list(product(range(3), repeat=3 if in_space else 2)), rng.randint(4, 6))
    nodes = dict(zip("ABCDEF", map(list, places), strict=False))
    chain = [a + b for a, b in zip(nodes, list(nodes)[1:], strict=False)]
    names = [a + b for a, b in combinations(nodes, 2) if a + b in chain or rng.random() < 0.15 + 0.55 * bar_share]
    bars = [name for name in names if rng.random() < bar_share]
    members = {name: {"release": [e for e in name if rng.random() < 0.3]} for name in names if name not in bars}
    supports = {}
    for node in rng.sample(list(nodes), 3):
        kinds = ["pin", {"holds": ["y"]}, {"holds": ["x", "y"]}] if in_space else ["pin", "roller", {"angle": 45}]
        if any(node in name and node not in own["release"] for name, own in members.items()):
            kinds += ["fixed", "guide", {"kx": 5, "kr": 5}]
        supports[node] = rng.choice(kinds)
    return {"nodes": nodes, "members": members, "bars": bars, "supports": supports}


@pytest.mark.slow
@pytest.mark.parametrize("functions", [STATIC, KINEMATIC])
def test_methods_agree_with_the_kernel_on_random_structures(functions):
    other = Conventions("hogging", "anticlockwise", "compression", "clockwise")
    for seed in range(200):
        model = on_a_lattice(seed)
        calculation = worked(model, functions, other if seed % 3 else None)
        assert by_hand(calculation) == by_kernel(model, functions), seed
        assert [line.term.value for line in calculation.lines if isinstance(line, Check)] == [0], seed


@pytest.mark.parametrize(
    ("model", "function", "slip", "expected"),
    [
        (beam("fixed", "hinge", "roller"), "reactions", "fixed-as-two", 2 + 1),
        (beam("fixed", "hinge", "roller"), "reactions", "roller-as-pin", 3 + 2),
        (beam("fixed", "hinge", "roller"), "reactions", "supports-for-components", 2),
        (beam("fixed", "fixed"), "excess", "horizontal-left-out", 4 - 2),
        (beam("fixed", "hinge", "roller"), "excess", "hinge-not-counted", 4 - 3),
        (two_storeys(hinges="C"), "releases", "shared-hinge-counted-once", 1),
        (two_storeys(hinges="C"), "releases", "release-for-every-member", 3),
        (two_storeys(released="C"), "releases", "end-release-as-full-hinge", 2),
        (two_storeys(), "excess", "ring-ignored", 6 - 3),
        (two_storeys(), "excess", "statics-left-out", 6 + 3),
        (two_panels("AE", "CE"), "unknowns", "reactions-left-out", 9),
        (two_panels("AE", "CE"), "equations", "equations-at-a-joint", 3 * 6),
        (two_panels("AE", "CE"), "equations", "support-joints-left-out", 2 * 4),
        (two_panels("AE", "BD"), "mechanisms", "count-trusted", 0),
        (KING_POST, "unknowns", "bar-as-two-unknowns", 3 + 2 * 3),
        (KING_POST, "unknowns", "bars-left-out", 3),
        (KING_POST, "equations", "one-free-body", 3),
        (KING_POST | {"hinges": ["B"]}, "unknowns", "hinge-forces-left-out", 3 + 3),
        (tetrahedron(B="yz", C="y"), "reactions", "plane-pin-in-space", 2 + 2 + 1),
        (tetrahedron(B="yz", C="y"), "equations", "equations-at-a-joint", 2 * 4),
        (two_storeys(), "freedoms", "restraints-not-removed", 3 * 6),
        (two_storeys(), "freedoms", "axial-strain-ignored", 4 + 2),
        (two_storeys(), "inextensible_freedoms", "sway-ignored", 4),
        (two_storeys(), "sways", "linked-translations-counted-apart", 4),
        (two_storeys(hinges="C"), "rotations", "one-rotation-at-hinge", 4),
        (two_storeys(("pin", "roller")), "rotations", "support-rotation-left-out", 4),
        (two_storeys(("pin", "roller")), "translations", "roller-slide-left-out", 8),
        (beam("fixed", "hinge", "fixed"), "sways", "every-member-ties", 2 - 2),
    ],
)
def test_a_slip_gives_what_that_student_would_count(model, function, slip, expected):
    calculation = worked(model, [function])
    made = next(own for step in calculation.steps for own in step.term.slips if own.id == slip)
    assert number_of(calculation.answers[Wanted(function)].worked, calculation.replay(made)) == expected


def test_a_fixed_support_under_a_hinge_is_unsuited():
    with pytest.raises(Unsuited, match="every member is pinned"):
        worked(two_storeys(hinges="A"), STATIC)


def test_separate_frames_are_unsuited():
    with pytest.raises(Unsuited, match="separate structures"):
        worked(beam("fixed", "roller", "roller", "fixed") | {"members": ["AB", "CD"]}, STATIC)


def test_pieces_are_named_as_they_merge():
    said = " ".join(line.text for line in worked(KING_POST, STATIC).lines if isinstance(line, Sentence))
    assert "ABC, bar AD and bar BD are pinned together at A, B and D" in said
    assert "ABCD and bar CD share the pins C and D" in said


def test_closed_ring_is_named():
    assert any("the ring CDFE." in step.purpose for step in worked(two_storeys(), STATIC).steps)
