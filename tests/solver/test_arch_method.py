"""The arch method against closed forms, and against the kernel on seeded arches."""

import random
from math import atan, cos, radians, sin, sqrt

import pytest

from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.evaluate import Scope
from kingpost.notation.formulas import parse
from kingpost.solver.asking import Undefined
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Check, Unsuited, Wanted
from kingpost.solver.queries import ask
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

OPPOSITE = Conventions("hogging", "anticlockwise", "compression", "clockwise", "down", "compression")
L, h, R, w, P = 20, 5, 6, 3, 40


def arch(shape, height, xs, loads, hinge="C", names="ACB", backward=(), **more):
    """A rib through the points of `height` at `xs`. The members in `backward` run from right to left."""
    members = {}
    for i in range(len(xs) - 1):
        name, middle = names[i : i + 2], (xs[i] + xs[i + 1]) / 2
        ends = list(name[::-1] if name in backward else name)
        members[name] = {"ends": ends, "curve": shape, "through": [middle, height(middle)]}
    nodes = {name: [x, height(x)] for name, x in zip(names, xs, strict=True)}
    supports = {"A": "pin", "B": "pin"}
    return {"nodes": nodes, "members": members, "hinges": [hinge], "supports": supports, "loads": loads} | more


def parabola(loads, **more):
    return arch("parabola", lambda x: 4 * h * x * (L - x) / L**2, (0, L / 2, L), loads, **more)


def semicircle(loads):
    return arch("circle", lambda x: sqrt(x * (2 * R - x)), (0, R, 2 * R), loads)


def even(member):
    return {"member": member, "wy": -w, "per": "projection"}


def by_hand(model, *queries):
    wanted = [Wanted(function, tuple(arguments)) for function, *arguments in queries]
    answers = calculate(["arch"], read_structure(entry_of(model)), wanted, Conventions(), ".").answers
    return [answers[query].value for query in wanted]


def test_parabola_under_a_full_even_load_is_in_pure_compression():
    thrust = w * L**2 / (8 * h)
    found = by_hand(parabola([even("AC"), even("CB")]), ("Rx", "A"), *((action, "AC", 4.0) for action in "MVN"))
    assert found == pytest.approx([thrust, 0, 0, -thrust / cos(atan(4 * h * (L - 8) / L**2))], abs=1e-9)


def test_parabola_loaded_on_one_half_peaks_at_the_quarter_points():
    found = by_hand(parabola([even("AC")]), ("Mmax",), ("Mmax_at",), ("Mmin",), ("Mmin_at",))
    assert found == pytest.approx([w * L**2 / 64, L / 4, -w * L**2 / 64, 3 * L / 4])


def test_point_load_on_a_parabola_gives_the_greatest_sagging_moment_under_itself():
    found = by_hand(parabola([{"member": "AC", "at": L / 4, "fy": -P}]), ("Mmax",), ("Mmax_at",), ("Mmin",))
    assert found == pytest.approx([3 * P * L / 32, L / 4, -P * L / 32])


def test_semicircle_under_an_even_load_hogs_most_thirty_degrees_above_its_springing():
    found = by_hand(semicircle([even("AC"), even("CB")]), ("Rx", "A"), ("Mmin", "AC"), ("Mmin_at", "AC"))
    assert found == pytest.approx([w * R / 2, -w * R**2 / 8, R * (1 - cos(radians(30)))])


def test_semicircle_under_a_crown_load_has_the_closed_forms_at_an_angle():
    c, s = cos(radians(20)), sin(radians(20))
    queries = ((action, "AC", R - R * s) for action in "MNV")
    found = by_hand(semicircle([{"node": "C", "fy": -P}]), *queries, ("Mmin", "CB"))
    assert found == pytest.approx(
        [P * R / 2 * (1 - s - c), -P / 2 * (c + s), P / 2 * (c - s), P * R / 2 * (1 - sqrt(2))]
    )


def test_thrust_between_unequal_springings_follows_from_the_roots_of_the_rises():
    model = arch("parabola", lambda x: 9 - (x - 12) ** 2 / 16, (0, 12, 20), [even("AC"), even("CB")])
    assert by_hand(model, ("Rx", "A"), ("Ry", "A")) == pytest.approx([w * 20**2 / (2 * (3 + 2) ** 2), w * 12])


def test_tie_takes_the_thrust():
    model = parabola([{"node": "C", "fy": -P}], bars=["AB"], supports={"A": "pin", "B": "roller"})
    assert by_hand(model, ("N", "AB"), ("M", "AC", L / 4)) == pytest.approx([P * L / (4 * h), -P * L / 16])


def random_arch(rng):
    """Level or not, hinged at the crown or beside it, with no tie, a low one or a raised one."""
    shape, left = rng.choice(["parabola", "circle"]), rng.uniform(6, 12)
    right, bend = rng.choice([left, rng.uniform(6, 12)]), rng.uniform(0.03, 0.08)
    radius = max(left, right) * rng.uniform(1.05, 1.6)

    def height(x):
        return -bend * (x - left) ** 2 if shape == "parabola" else sqrt(radius**2 - (x - left) ** 2)

    xs = (0, left / 3, rng.choice([left, rng.uniform(0.7, 1.2) * left]), left + 2 * right / 3, left + right)
    reaches = {name: xs[i + 1] - xs[i] for i, name in enumerate(("AD", "DC", "CE", "EB"))}
    loads = [{"node": rng.choice("DCE"), "fy": -rng.uniform(1, 20)}]
    for name in rng.sample(sorted(reaches), 3):
        at, size = rng.uniform(0.2, 0.8) * reaches[name], rng.uniform(2, 30)
        kinds = [{"at": at, "fy": -size}, {"at": at, "force": size, "angle": -55}, {"at": at, "m": size}]
        kinds += [{"wy": -size / 3, "per": "projection"} | part for part in ({}, {"to": at}, {"from": at})]
        loads.append({"member": name} | rng.choice(kinds))
    more = rng.choice([{}, {}, {"bars": ["AB"]}, {"bars": ["DE"]}])
    if more:
        more["supports"] = {"A": "pin", "B": rng.choice(["roller", {"type": "roller", "angle": 100}])}
    backward = rng.sample(sorted(reaches), rng.choice([0, 2]))
    return arch(shape, height, xs, loads, names="ADCEB", backward=backward, **more), reaches


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_method_agrees_with_the_kernel(seed):
    rng = random.Random(seed)
    model, reaches = random_arch(rng)
    texts = ["Rx(A)", "Ry(B)", "Mmax()", "Mmin()", "Mmax_at()", "Mmin_at()", "Mmin(CE)", "Mmax_at(DC)"]
    for name, reach in reaches.items():
        at = rng.choice([0, reach, rng.uniform(0, reach)])
        texts += [f"{action}({name}, {at!r})" for action in "MNV"]
    for load in (load for load in model["loads"] if "at" in load):
        texts += [
            f"{action}({load['member']}, {load['at']!r}, {side})" for action in "MV" for side in ("before", "after")
        ]
    solution, truths = Solution(read_structure(entry_of(model))), {}
    for text in texts:
        try:
            result = ask(parse(text), Scope(), solution)
        except Undefined:
            continue
        truths[Wanted(result.function, result.arguments)] = result.value
    found = calculate(["arch"], solution.structure, list(truths), OPPOSITE if seed % 2 else Conventions(), ".")
    assert {query: term.value for query, term in found.answers.items()} == pytest.approx(truths, rel=1e-7, abs=1e-7)
    assert all(abs(line.term.value) < 1e-7 for line in found.lines if isinstance(line, Check))


def test_varying_load_is_worked_at_a_section():
    # A triangle rising to w at C: V_A = wL/6, H = wL²/(24h), and a quarter of the load lies before the quarter point.
    model = parabola([{"member": "AC", "wy": [0, -w], "per": "projection"}])
    assert by_hand(model, ("M", "AC", L / 4)) == pytest.approx([w * L**2 * (1 / 24 - 1 / 192 - 1 / 32)])


POINTED = {"AC": {"curve": "parabola", "through": [5, 3]}, "CB": {"curve": "parabola", "through": [15, 3]}}


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"hinges": []}, "three hinges"),
        ({"supports": {"A": "fixed", "B": "roller"}}, "three hinges"),
        ({"members": ["AC", "CB"]}, "all curved"),
        ({"members": POINTED}, "not one parabola"),
        ({"supports": {"A": "pin", "C": "pin"}}, "support at each end"),
        ({"loads": [{"member": "AC", "wy": -w}]}, "by projection"),
        ({"loads": [{"member": "AC", "wy": [0, -w], "per": "projection"}]}, "varying load"),
    ],
)
def test_method_says_why_it_does_not_suit(change, reason):
    with pytest.raises(Unsuited, match=reason):
        by_hand(parabola([even("AC")]) | change, ("Mmax",))
