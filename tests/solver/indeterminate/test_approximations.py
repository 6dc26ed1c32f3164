"""The portal and cantilever methods satisfy equilibrium and their own assumptions."""

from random import Random

import numpy as np
import pytest
from random_indeterminate import COURSES, SWEEP, assert_agrees, at_every_end, building, work_by

from helpers import values
from kingpost.notation.documents import entry_of
from kingpost.solver.methods.calculation import Table, Wanted
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution


def in_the_wind(seed):
    chance = Random(seed)
    model, feet = building(chance)
    tops = [node for node in model["nodes"] if node not in feet]
    model["supports"] = dict.fromkeys(feet, chance.choice(["fixed", "pin"]))
    model["loads"] = [{"node": node, "fx": chance.choice([-7, 12, 30])} for node in chance.sample(tops, 2)]
    for member in model["members"].values() if seed % 4 == 0 else ():
        member["EA"] = chance.choice([1e6, 2e6])
    return read_structure(entry_of(model))


@pytest.mark.sweep
@pytest.mark.parametrize("method", ["portal", "cantilever"])
@pytest.mark.parametrize("seed", range(SWEEP))
def test_every_joint_and_member_balances_and_the_assumptions_hold(method, seed):
    structure = in_the_wind(seed)
    texts = [f"{method}_{action}({name})" for action in "NV" for name in structure.members]
    texts += at_every_end(structure, f"{method}_M") + [f"storey_shear({name})" for name in structure.members]
    answers = assert_agrees(method, Solution(structure), texts, COURSES[seed % 3], optional=(), most=None).answers

    def found(action, *arguments):
        return answers[Wanted(f"{method}_{action}", arguments)].value

    left, storeys = {node: np.zeros(3) for node in structure.nodes}, {}
    for load in structure.loads:
        left[load.node][0] += load.fx
    for name, member in structure.members.items():
        (x, y), moments = member.axis.tangent(0.0), [found("M", name, node) for node in member.ends]
        assert sum(moments) == pytest.approx(found("V", name) * member.axis.reach)
        pins = [node in structure.supports and structure.supports[node].type == "pin" for node in member.ends]
        assert moments[pins.index(True)] == 0 if any(pins) else moments[0] == moments[1]
        force = found("N", name) * np.array([x, y]) - found("V", name) * np.array([-y, x])
        for node, moment, way in zip(member.ends, moments, (1, -1), strict=True):
            left[node] += [*(way * force), -moment]
        if y:
            storeys.setdefault(member.axis.start[1] + member.axis.end[1], []).append(member)
    assert [left[node] for node in left if node not in structure.supports] == [pytest.approx(np.zeros(3), abs=1e-8)] * (
        len(left) - len(structure.supports)
    )
    for columns in (sorted(own, key=lambda column: column.axis.start) for own in storeys.values()):
        if method == "portal":
            shears = [found("V", column.name) for column in columns]
            assert shears == pytest.approx([shears[0], *[2 * shears[0]] * (len(columns) - 2), shears[0]])
        else:
            places, stresses = zip(
                *((c.axis.start[0], found("N", c.name) * 1e6 / (c.EA or 1e6)) for c in columns), strict=True
            )
            assert np.polyval(np.polyfit(places, stresses, 1), places) == pytest.approx(stresses, abs=1e-8)


TWO_BAYS = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [12, 0], "D": [0, 6], "E": [4, 6], "F": [12, 6]},
    "members": ["AD", "BE", "CF", "DE", "EF"],
    "supports": dict.fromkeys("ABC", "fixed"),
    "loads": [{"node": "D", "fx": 40}],
}


def test_the_keys_are_those_of_the_closed_forms():
    assert values(TWO_BAYS, "portal_V(AD)", "portal_M(EB)", "portal_N(AD)") == pytest.approx([10, 20 * 3, 2 * 30 / 4])
    offsets = [x - 16 / 3 for x in (0, 4, 12)]
    tensions = [-40 * 3 * offset / sum(d**2 for d in offsets) for offset in offsets]
    queries = ("column_centroid(AD)", "cantilever_N(AD)", "cantilever_N(BE)", "cantilever_N(CF)")
    assert values(TWO_BAYS, *queries) == pytest.approx([16 / 3, *tensions])


def test_the_estimate_is_shown_beside_the_exact_moments():
    lines = work_by("portal", read_structure(entry_of(TWO_BAYS)), []).lines
    (table,) = (line for line in lines if isinstance(line, Table))
    name, estimate, exact = table.rows[0]
    assert (name, estimate) == ("AD", "30.00 and 30.00")
    expected = values(TWO_BAYS, "Mend(AD)", "Mend(DA)")
    assert [float(text) for text in exact.split(" and ")] == pytest.approx(expected, abs=0.006)
