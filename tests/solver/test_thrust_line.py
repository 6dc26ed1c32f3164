"""The line of least thrust: the queries and the method against closed forms, and against a linear programme."""

import random
from math import acos, asin, cos, sqrt

import numpy as np
import pytest
from scipy.optimize import linprog

from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.errors import KingpostError
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Check, Sentence, Unsuited, Wanted
from kingpost.solver.model_file import solve_model
from kingpost.solver.reading import read_structure

R, P = 5, 100


def ring(left, right, x, **more):
    """About the origin, from x = -left to x = right, with the load at x."""
    return {
        "nodes": {"A": [-left, sqrt(R**2 - left**2)], "C": [0, R], "B": [right, sqrt(R**2 - right**2)]},
        "members": {name: {"curve": "circle", "through": [at, sqrt(R**2 - 1)]} for name, at in (("AC", -1), ("CB", 1))},
        "supports": {"A": "fixed", "B": "fixed"},
        "loads": [{"member": "AC", "at": left + x, "fy": -P} if x < 0 else {"member": "CB", "at": x, "fy": -P}],
    } | more


def wanted(t):
    sides = [Wanted(function, (t, node)) for function in ("thrust_reaction", "thrust_offset") for node in "AB"]
    return [Wanted("least_thrust", (t,)), *sides]


def by_query(model, t):
    return [found.value for found in solve_model(entry_of(model | {"find": [str(query) for query in wanted(t)]}))[1]]


def worked(model, t):
    return calculate(["thrust-line"], read_structure(entry_of(model)), wanted(t), Conventions(), ".")


def by_hand(model, t):
    answers = worked(model, t).answers
    return [answers[query].value for query in wanted(t)]


@pytest.mark.parametrize("route", [by_query, by_hand])
def test_two_tangents_give_the_closed_form(route):
    inner, outer, e = 4.6, 5.4, 0.7
    half = sqrt(outer**2 - inner**2)
    thrust, left, right, _, offset = route(ring(4, 4, -e), 0.8)
    assert thrust == pytest.approx(P * (inner**2 - e**2) / (2 * inner * half))
    assert left + right == pytest.approx(P)
    assert offset == pytest.approx(inner / cos(asin(4 / R) + asin(e / outer) - acos(inner / outer)) - inner)


@pytest.mark.parametrize("route", [by_query, by_hand])
def test_flat_ring_bears_on_the_inner_edges_of_its_springings(route):
    inner, outer, sine = 4.5, 5.5, 2 / R
    thrust = P / 2 * inner * sine / (outer - inner * sqrt(1 - sine**2))
    assert route(ring(2, 2, 0), 1) == pytest.approx([thrust, P / 2, P / 2, 0, 0])


def least_by_programme(left, right, x, t):
    """The least H for which the normal force at each of many joints acts within the ring; None if there is none.

    The unknowns are the left reaction's components and its moment about the centre.
    """
    inner, outer, under = R - t / 2, R + t / 2, asin(x / (R + t / 2))
    rows, limits = [], []
    for low, high, load in ((-asin(left / R), under, 0), (under, asin(right / R), P)):
        for angle in np.linspace(low, high, 150):
            normal, loaded = np.array([np.cos(angle), -np.sin(angle), 0]), load * np.sin(angle)
            moment = np.array([0, 0, 1])
            rows += [inner * normal - moment, moment - outer * normal]
            limits += [load * x - inner * loaded, outer * loaded - load * x]
    result = linprog([1, 0, 0], rows, limits, bounds=[(0, None), (None, None), (None, None)])
    return result.fun if result.success else None


@pytest.mark.parametrize("seed", range(30))
def test_ring_holds_exactly_when_a_linear_programme_finds_a_line(seed):
    rng = random.Random(seed)
    left, x, t = rng.uniform(2.5, 4.5), rng.uniform(-1.5, 1.5), round(rng.uniform(0.4, 1.1), 2)
    right = rng.choice([left, rng.uniform(2.5, 4.5)])
    model, least = ring(left, right, x), least_by_programme(left, right, x, t)
    found, lines = by_query(model, t), worked(model, t).lines
    assert by_hand(model, t) == pytest.approx(found, rel=1e-7, abs=1e-9)
    assert all(abs(line.term.value) < 1e-7 for line in lines if isinstance(line, Check))
    says_it_holds = any(isinstance(line, Sentence) and "**the ring holds" in line.text for line in lines)
    assert says_it_holds == (max(found[3:]) <= t) == (least is not None)
    assert least is None or found[0] == pytest.approx(least, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "t", "reason"),
    [
        ({"members": ["AC", "CB"]}, 1, "one circular ring"),
        ({"loads": [{"node": "C", "fy": -P}, {"member": "AC", "at": 1, "fy": -P}]}, 1, "one downward point load"),
        ({"hinges": ["C"]}, 1, "no built hinges"),
        ({}, 0, "depth is not between"),
        ({"loads": [{"member": "AC", "at": 0.1, "fy": -P}]}, 1, "stands over a springing"),
    ],
)
def test_query_says_why_it_has_no_line(change, t, reason):
    with pytest.raises(KingpostError, match=reason):
        by_query(ring(4, 4, 1, **change), t)


def test_method_does_not_suit_a_spread_load():
    with pytest.raises(Unsuited, match="one downward point load"):
        worked(ring(4, 4, 1, loads=[{"member": "AC", "wy": -2, "per": "projection"}]), 1)
