"""A model at each limit of size is solved, and one just past it is refused."""

from itertools import pairwise

import pytest

from helpers import span, values
from kingpost.notation.errors import KingpostError


def cantilever(nodes, rise=0, **more):
    """One long for each member."""
    names = [f"n{i}" for i in range(nodes)]
    members = {a + b: {"ends": [a, b]} for a, b in pairwise(names)}
    for i, member in enumerate(members.values()) if rise else ():
        member |= {"curve": "parabola", "through": [i + 0.5, rise]}
    places = {name: [i, 0] for i, name in enumerate(names)}
    return {"nodes": places, "members": members, "supports": {"n0": "fixed"}, **more}


def tip_loaded(nodes, rise=0):
    return cantilever(nodes, rise, loads=[{"node": f"n{nodes - 1}", "fy": -1}])


def bundle(bars, **more):
    """Equal bars side by side, beside a simple span."""
    ties = {f"b{i}": {"ends": ["A", "B"], "EA": 1} for i in range(bars - 1)}
    return span(loads=[{"node": "B", "fx": bars}], EA=1) | {"bars": ties, **more}


def lettered(count):
    return {f"p{i}": {"member": "AB", "at": 6 * (i + 1) / (count + 1)} for i in range(count)}


def body(points=2, loads=1, supports=2):
    held = {"p0": "pin"} | {f"p{i}": "smooth" for i in range(1, supports)}
    places = {f"p{i}": [i, 0] for i in range(max(points, supports))}
    return {
        "body": {"points": places, "rod": ["p0", "p1"], "supports": held, "loads": [{"at": "p1", "weight": 1}] * loads}
    }


def cable(places):
    return {"cable": {"span": 30, "pull": 50, "loads": [{"point": 1, "at": x} for x in places]}}


def train(axles):
    return span(100) | {"moving": {"axles": [1] * axles, "spacing": [1] * (axles - 1)}}


@pytest.mark.parametrize(
    ("model", "most", "query", "expected", "words"),
    [
        (tip_loaded, 300, "Rm(n0)", 299, "301 nodes, and the limit is 300"),
        (bundle, 500, "N(b0)", 1, "501 members and bars, and the limit is 500"),
        (lambda n: tip_loaded(n + 1, 0.1), 50, "Rm(n0)", 50, "51 curved members"),
        (lambda n: span(loads=[{"member": "AB", "at": 2, "fy": -3}] * n), 1000, "Ry(B)", 1000, "1,001 loads"),
        (lambda n: span() | {"points": lettered(n)}, 300, "X(p299)", 6 * 300 / 301, "301 points"),
        (lambda n: bundle(n, moving={"point": 2}), 200, "greatest(Ry(A))", 2, "201 members and bars under moving"),
        (lambda n: cantilever(n, moving={"point": 2}), 60, "greatest(Rm(n0))", 2 * 59, "61 nodes and points along"),
        (train, 30, "greatest(Ry(A))", 30 * (1 - 14.5 / 100), "from 2 to 30 axles"),
        (lambda n: body(points=n), 100, "R(p1)", 1, "101 points"),
        (lambda n: body(loads=n), 100, "R(p1)", 100, "101 loads"),
        (lambda n: cable(range(1, n + 1)), 20, "Ry(B)", 210 / 30, "over 20 points"),
        (lambda n: cable([15] * n), 100, "Ry(B)", 50, "101 loads"),
    ],
)
def test_a_model_is_solved_at_a_limit_and_refused_past_it(model, most, query, expected, words):
    assert values(model(most), query) == pytest.approx([expected])
    with pytest.raises(KingpostError, match=words):
        values(model(most + 1), query)


def test_a_body_on_too_many_supports_is_refused():
    with pytest.raises(KingpostError, match="7 supports, and the limit is 6"):
        values(body(supports=7), "Ry(p0)")


def test_too_many_queries_are_refused():
    model = span(loads=[{"member": "AB", "wy": -2}])
    assert values(model, *["Ry(A)"] * 2000) == pytest.approx([6] * 2000)
    with pytest.raises(KingpostError, match="2,001 queries"):
        values(model, *["Ry(A)"] * 2001)
