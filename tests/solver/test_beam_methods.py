"""Areas, integration and reading a shear diagram, against closed forms and against the kernel."""

import math
import random

import pytest

from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.errors import KingpostError
from kingpost.notation.evaluate import number_of
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Along, Check, Unsuited, Wanted
from kingpost.solver.model_file import solve_model
from tests.helpers import span, values

USUAL = Conventions()
CONVENTIONS = [USUAL, Conventions(moment="hogging", rotation="clockwise"), Conventions(shear="anticlockwise")]
METHODS = ["areas", "integration", "load-from-shear"]


def worked(method, model, wanted, conventions=USUAL):
    structure = solve_model(entry_of({**model, "find": ["X(A)"]}))[0].solution.structure
    return calculate([method], structure, wanted, conventions, ".")


def found(method, model, *queries, conventions=USUAL):
    wanted = [Wanted(function, tuple(arguments)) for function, *arguments in queries]
    calculation = worked(method, model, wanted, conventions)
    for check in (line for line in calculation.lines if isinstance(line, Check)):
        assert check.term.value == pytest.approx(0, abs=1e-7)
    return [number_of(calculation.answers[query].worked, calculation.values) for query in wanted]


@pytest.mark.parametrize("method", METHODS)
def test_half_loaded_span_peaks_at_three_eighths(method):
    w, L = 6, 8
    model = span(L, loads=[{"member": "AB", "wy": -w, "to": L / 2}])
    assert found(method, model, ["Ry", "A"], ["Mmax_at"], ["Mmax"]) == pytest.approx(
        [3 * w * L / 8, 3 * L / 8, 9 * w * L**2 / 128]
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("wall", "turn"), [("A", 1), ("B", -1)])
def test_cantilever_hogs_by_half_w_l_squared_at_its_wall(method, wall, turn):
    w, L = 5, 3
    model = span(L, {wall: "fixed"}, [{"member": "AB", "wy": -w}])
    assert found(method, model, ["Rm", wall], ["Mmin"]) == pytest.approx([turn * w * L**2 / 2, -w * L**2 / 2])


@pytest.mark.parametrize("method", METHODS)
def test_anticlockwise_couple_drops_the_moment_by_its_size(method):
    K, a, L = 30, 2, 6
    model = span(L, loads=[{"member": "AB", "at": a, "m": K}])
    assert found(method, model, ["M", "AB", a, "before"], ["M", "AB", a, "after"], ["V", "AB", a]) == pytest.approx(
        [K * a / L, K * a / L - K, K / L]
    )


@pytest.mark.parametrize("method", ["areas", "integration"])
def test_triangular_load_peaks_at_l_over_root_three(method):
    w, L = 12, 9
    model = span(L, loads=[{"member": "AB", "wy": [0, -w]}])
    assert found(method, model, ["Mmax_at"], ["Mmax"]) == pytest.approx([L / 3**0.5, w * L**2 / (9 * 3**0.5)])


@pytest.mark.parametrize("method", ["areas", "integration"])
def test_evenly_loaded_overhang_has_contraflexure_at_l_less_a_squared_over_l(method):
    L, a = 8, 2
    model = {
        "nodes": {"A": [0, 0], "B": [L, 0], "C": [L + a, 0]},
        "members": ["AB", "BC"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"member": "AB", "wy": -3}, {"member": "BC", "wy": -3}],
    }
    assert found(method, model, ["contraflexure"]) == pytest.approx([L - a**2 / L])


@pytest.mark.parametrize("conventions", CONVENTIONS)
@pytest.mark.parametrize("along", [Along("x", 0, 1, 0, 9), Along("x", 9, -1, 0, 9), Along("z", -2, 1, 2, 11)])
def test_integration_gives_the_triangles_formulas_from_any_origin(along, conventions):
    w, L, s = 12, 9, along.position(4)
    wanted = [Wanted(function, ("AB", along)) for function in ("wy", "V", "M")]
    calculation = worked("integration", span(L, loads=[{"member": "AB", "wy": [0, -w]}]), wanted, conventions)
    trees = [calculation.spelt_out(calculation.answers[query].worked) for query in wanted]
    assert [number_of(tree, calculation.values | {along.symbol: 4}) for tree in trees] == pytest.approx(
        [-w * s / L, w * L / 6 - w * s**2 / (2 * L), w * L * s / 6 - w * s**3 / (6 * L)]
    )


def random_beam(seed, method):
    """For a shear diagram to be read, its loads are even and off the supports, with one unknown couple at most."""
    draw, is_read = random.Random(seed), method == "load-from-shear"
    holds = [{"A": "pin", "D": "roller"}, {"B": "roller", "C": "pin"}, {"A": "fixed"}, {"D": "fixed"}]
    kind = draw.randrange(4 if is_read else 7)
    model = {
        "nodes": {name: [1 + 4 * index, 2] for index, name in enumerate("ABCD")},
        "members": ["AB", "BC", "CD"],
        "supports": [
            *holds,
            {"A": "fixed", "C": "roller"},
            {"A": "pin", "C": {"type": "roller", "angle": 60}},
            {"A": "pin", "E": "pin"},
        ][kind],
        "hinges": ["B"] if kind == 4 else [],
    }
    if kind == 6:
        model |= {"nodes": model["nodes"] | {"E": [3, 5]}, "bars": ["CE"]}
    loads = []
    for _ in range(2):
        sizes = [draw.choice([0, 2, 7]), draw.uniform(1, 9)][:: draw.choice([1, -1])]
        sign, ends = draw.choice([-1, -1, 1]), sorted(draw.sample([0, 1, 2.5, 4], 2))
        wy = sign * max(sizes) if is_read or draw.random() < 0.4 else [sign * size for size in sizes]
        loads.append({"member": draw.choice(model["members"]), "wy": wy, "from": ends[0], "to": ends[1]})
        loads.append({"member": draw.choice(model["members"]), "at": draw.choice([1, 2]), "fy": draw.uniform(-30, 9)})
    if not is_read or kind < 2:
        loads.append({"member": "BC", "at": 2, "m": draw.uniform(-40, 40)})
    if not is_read:
        loads.append({"node": draw.choice("ACD"), "force": 12, "angle": 235})
    return model | {"loads": loads}


@pytest.mark.slow
@pytest.mark.parametrize("conventions", CONVENTIONS)
@pytest.mark.parametrize("method", METHODS)
def test_method_agrees_with_the_kernel_on_random_beams(method, conventions):
    queries = [["Mmax"], ["Mmin"], ["Mmax", "BC"], ["Ry", "A"], ["Rm", "A"], ["Rm", "D"]]
    queries += [[action, member, at] for action in "VM" for member, at in (("AB", 0), ("BC", 3.3), ("CD", 4))]
    queries += [[action, "BC", 2, side] for action in "VM" for side in ("before", "after")]
    queries += [["Py", "AB", 1], ["Py", "B"], ["Pm", "BC", 2]] if method == "load-from-shear" else [["Vmax"], ["Vmin"]]
    queries += [["wy", "BC", 1, "after"], ["wy", "AB", 3]] if method != "areas" else []
    for seed in range(30):
        model = random_beam(seed, method)
        truths = values(model, *(f"{name}({', '.join(map(str, rest))})" for name, *rest in queries))
        assert found(method, model, *queries, conventions=conventions) == pytest.approx(truths, abs=1e-7), seed


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("end", [[4, 3], [-4, 0]])
def test_beam_that_slopes_or_runs_backwards_is_unsuited(method, end):
    with pytest.raises(Unsuited, match="level beam"):
        found(method, span() | {"nodes": {"A": [0, 0], "B": end}}, ["Mmax"])


@pytest.mark.parametrize(
    ("loads", "reason"),
    [
        ([{"node": "A", "fy": -5}], "from the reaction"),
        ([{"member": "AB", "wy": [0, -5]}], "curved shear diagram"),
        ([{"member": "AB", "at": 1, "m": 5}, {"member": "AB", "at": 3, "m": 5}], "only the sum"),
    ],
)
def test_loads_that_a_shear_diagram_does_not_fix_are_unsuited(loads, reason):
    with pytest.raises(Unsuited, match=reason):
        found("load-from-shear", span(loads=loads), ["Mmax"])


LOADED = span(
    6,
    loads=[
        {"member": "AB", "wy": [-2, -8], "from": 3},
        {"member": "AB", "at": 2, "force": 10, "angle": 300},
        {"member": "AB", "at": 6, "m": 4},
        {"node": "B", "m": 3},
    ],
)


def test_load_queries_give_what_is_applied_at_a_place():
    assert values(LOADED, "Px(AB, 2)", "Py(AB, 2)", "Py(A)", "Pm(B)") == pytest.approx([5, -5 * math.sqrt(3), 0, 7])
    assert values(LOADED, "wy(AB, 3, before)", "wy(AB, 3, after)", "wy(AB, 4)", "wy(AB, 6)") == [0, -2, -4, -8]


@pytest.mark.parametrize(("query", "reason"), [("wy(AB)", "varies along"), ("wy(AB, 3)", "two values")])
def test_intensity_with_no_one_value_is_refused(query, reason):
    with pytest.raises(KingpostError, match=reason):
        values(LOADED, query)
