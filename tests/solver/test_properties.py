"""What mechanics requires of every structure, tried on random ones."""

import math
from copy import deepcopy
from itertools import pairwise

import numpy as np
import pytest
from random_structures import everything, random_frame, random_truss, reach, solved

from kingpost.notation.documents import entry_of
from kingpost.notation.units import Units
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution
from kingpost.solver.writing import long_form

pytestmark = pytest.mark.slow

SHARES = (0.0, 0.23, 0.58, 1.0)
POINTS, WEIGHTS = np.polynomial.legendre.leggauss(24)


@pytest.fixture(params=range(30))
def seed(request):
    return request.param


@pytest.fixture
def model(seed):
    return random_frame(seed, curved=seed % 3 > 0, rigid=seed % 2 == 1, extras=True)


def same_forces(expected):
    return pytest.approx(np.array(expected), rel=1e-7, abs=1e-6)


def same_movement(expected):
    return pytest.approx(np.array(expected), rel=1e-7, abs=1e-10)


def actions(solution, name, s):
    return np.array([solution.diagram(name, action).at(s)[0] for action in "NVM"])


def about_origin(place, fx, fy, m=0.0):
    return np.array([fx, fy, m + place[0] * fy - place[1] * fx])


def member_loads(model, member, until):
    """The resultant of the loads up to a position, by Gauss's rule on each side of a curve's apex."""
    axis, total = member.axis, np.zeros(3)
    for load in (load for load in model["loads"] if load.get("member") == member.name):
        if load.get("at", math.inf) < until:
            total += about_origin(axis.point(load["at"]), load["fx"], load["fy"], load["m"])
        if load.get("from", math.inf) < until:
            start, end = load["from"], min(load["to"], until)
            apex = [axis.apex] if member.is_curved and start < axis.apex < end else []
            for low, high in pairwise([start, *apex, end]):
                for point, weight in zip(low + (POINTS + 1) * (high - low) / 2, WEIGHTS, strict=True):
                    c, s = axis.tangent(point)
                    length = weight * (high - low) / 2 / (abs(c) if member.is_curved else 1)
                    wx, wy = (np.interp(point, (load["from"], load["to"]), load[key]) for key in ("wx", "wy"))
                    wx, wy = (wx * abs(s), wy * abs(c)) if "per" in load else (wx, wy)
                    total += about_origin(axis.point(point), wx * length, wy * length)
    return total


def on_nodes(model, solution, nodes):
    total = sum(about_origin(model["nodes"][node], *solution.reaction(node)) for node in nodes)
    for load in model["loads"]:
        if load.get("node") in nodes:
            total += about_origin(model["nodes"][load["node"]], load["fx"], load["fy"], load["m"])
    return total


def on_cut(solution, member, position):
    """What the part beyond a cut does to the part before it."""
    (n, v, m), (c, s) = actions(solution, member.name, position), member.axis.tangent(position)
    return about_origin(member.axis.point(position), n * c + v * s, n * s - v * c, m)


def test_whole_structure_is_in_equilibrium(model):
    solution = solved(model)
    loads = sum(member_loads(model, member, math.inf) for member in solution.structure.members.values())
    assert loads + on_nodes(model, solution, list(model["nodes"])) == same_forces([0, 0, 0])


def test_free_body_cut_out_round_each_node_is_in_equilibrium(model):
    solution = solved(model)
    for node in model["nodes"]:
        total = on_nodes(model, solution, [node])
        for member in solution.structure.members_at(node):
            cut = 0.47 * member.axis.reach
            before = member_loads(model, member, cut) + on_cut(solution, member, cut)
            total += before if member.ends[0] == node else member_loads(model, member, math.inf) - before
        assert total == same_forces([0, 0, 0])


@pytest.mark.parametrize("number", range(8))
def test_every_joint_of_a_space_truss_is_in_equilibrium(number):
    model = random_truss(number, 3)
    solution = solved(model)
    totals = {node: np.array(solution.reaction(node)) for node in model["nodes"]}
    for load in (load for load in model["loads"] if "node" in load):
        totals[load["node"]] += [load["fx"], load["fy"], load["fz"]]
    for name, bar in model["bars"].items():
        first, second = bar["ends"]
        pull = np.subtract(model["nodes"][second], model["nodes"][first]) / reach(model, name)
        totals[first] += actions(solution, name, 0)[0] * pull
        totals[second] -= actions(solution, name, 0)[0] * pull
    assert np.array(list(totals.values())) == same_forces(np.zeros((len(totals), 3)))


def test_displacements_are_reciprocal(model):
    first, *_, last = model["members"]
    places = [(first, 0.3 * reach(model, first)), (last, 0.8 * reach(model, last))]
    rows = []
    for name, at in places:
        for key in ("fx", "fy", "m"):
            solution = solved(model | {"loads": [{"member": name, "at": at, key: 100}]})
            rows.append([value for place in places for value in solution.deflection(*place)])
    assert np.array(rows) == same_movement(np.array(rows).T)


def transformed(model, matrix):
    """The model turned or mirrored. A mirror reverses couples and rotations."""
    result, hand = deepcopy(model), round(np.linalg.det(matrix))
    result["nodes"] = {name: (matrix @ place).tolist() for name, place in model["nodes"].items()}
    for member in result["members"].values():
        if "through" in member:
            member["through"] = (matrix @ member["through"]).tolist()
    for support in result["supports"].values():
        if "angle" in support:
            x, y = matrix @ (math.cos(math.radians(support["angle"])), math.sin(math.radians(support["angle"])))
            support["angle"] = math.degrees(math.atan2(y, x))
    for load in result["loads"]:
        for x, y in (("fx", "fy"), ("wx", "wy"), ("ux", "uy")):
            if x in load:
                load[x], load[y] = (matrix @ np.array([load[x], load[y]])).tolist()
        load |= {key: hand * load[key] for key in ("m", "rz") if key in load}
    return result


def assert_same_when_transformed(model, matrix):
    before, after = solved(model), solved(transformed(model, matrix))
    hand = round(np.linalg.det(matrix))
    full = np.diag([0.0, 0.0, hand])
    full[:2, :2] = matrix
    for node in model["supports"]:
        assert np.array(after.reaction(node)) == same_forces(full @ before.reaction(node))
    for name in everything(model):
        for s in (share * reach(model, name) for share in SHARES):
            assert actions(after, name, s) == same_forces(actions(before, name, s) * (1, hand, hand))
            assert np.array(after.deflection(name, s)) == same_movement(full @ before.deflection(name, s))


@pytest.mark.parametrize("signs", [(-1, 1), (1, -1)], ids=["left for right", "upside down"])
def test_mirrored_structure_gives_mirrored_answers(model, signs):
    assert_same_when_transformed(model, np.diag(signs))


def test_turned_structure_gives_turned_answers(seed):
    c, s = math.cos(seed + 1), math.sin(seed + 1)
    model = random_frame(seed, rigid=seed % 2 == 1, extras=True, isotropic=True)
    assert_same_when_transformed(model, np.array([[c, -s], [s, c]]))


def split(model, name, axis, cut):
    """The model with one member made into two, near and far."""
    result = deepcopy(model)
    member = result["members"].pop(name)
    result["nodes"]["X"] = list(axis.point(cut))
    first, second = member["ends"]
    halves = (("near", [first, "X"], 0, cut), ("far", ["X", second], cut, axis.reach))
    own = [load for load in model["loads"] if load.get("member") == name]
    result["loads"] = [load for load in model["loads"] if load not in own]
    for half, ends, low, high in halves:
        release = [end for end in member.get("release", ()) if end in ends]
        through = {"through": list(axis.point((low + high) / 2))} if "curve" in member else {}
        result["members"][half] = member | {"ends": ends, "release": release} | through
        for load in own:
            part = {}
            if "from" in load and (start := max(load["from"], low)) < (end := min(load["to"], high)):
                part = {w: np.interp([start, end], [load["from"], load["to"]], load[w]).tolist() for w in ("wx", "wy")}
                part |= {"from": start - low, "to": end - low}
            elif low < load.get("at", -1) < high:
                part = {"at": load["at"] - low}
            if part or "dT" in load:
                result["loads"].append(load | part | {"member": half})
    return result


def test_splitting_a_member_changes_nothing(model):
    whole = solved(model)
    for name in list(model["members"])[-2:]:
        axis = whole.structure.members[name].axis
        cut = 0.44 * axis.reach
        halves = solved(split(model, name, axis, cut))
        assert np.array(halves.reaction("A")) == same_forces(whole.reaction("A"))
        assert np.array(halves.displacement("X")) == same_movement(whole.deflection(name, cut))
        assert halves.largest("M") == pytest.approx(whole.largest("M"), rel=1e-8)
        for s in (share * axis.reach for share in SHARES):
            place = ("near", s) if s < cut else ("far", s - cut)
            assert actions(halves, *place) == same_forces(actions(whole, name, s))


def test_rigid_members_are_the_limit_of_one_large_equal_ea(seed):
    model = random_frame(seed, rigid=True, curved=seed % 2 == 0)
    rigid, stiff = solved(model), solved(model | {"EA": 1e18})
    for name in everything(model):
        assert actions(rigid, name, 0) == pytest.approx(actions(stiff, name, 0), rel=1e-5, abs=1e-5)


def test_no_sample_of_a_diagram_passes_its_extremes(model):
    solution = solved(model)
    for name in model["members"]:
        for action in "NVM":
            diagram = solution.diagram(name, action)
            marks = [value for _, value in diagram.landmarks()]
            samples = np.concatenate(
                [piece.value(np.linspace(piece.start, piece.end, 400)) for piece in diagram.pieces]
            )
            assert min(marks) - 1e-6 <= samples.min() and samples.max() <= max(marks) + 1e-6


def test_long_form_describes_the_same_structure(model):
    before = solved(model)
    after = solved(long_form(before.structure))
    for name in everything(model):
        s = 0.4 * reach(model, name)
        assert actions(after, name, s) == same_forces(actions(before, name, s))
        assert np.array(after.deflection(name, s)) == same_movement(before.deflection(name, s))


def test_answers_do_not_depend_on_the_units(model):
    metres, millimetres = solved(model), Solution(read_structure(entry_of(model), units=Units("N", "mm")))
    for node in model["nodes"]:
        assert np.divide(millimetres.reaction(node), (1e3, 1e3, 1e6)) == same_forces(metres.reaction(node))
        assert np.divide(millimetres.displacement(node), (1e3, 1e3, 1)) == same_movement(metres.displacement(node))
