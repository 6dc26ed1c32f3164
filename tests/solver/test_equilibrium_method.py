"""The hand method for determinate plane structures, against closed forms and against the kernel."""

import math
import random
import subprocess
import sys

import pytest

from helpers import span
from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.errors import KingpostError
from kingpost.notation.evaluate import Scope, number_of
from kingpost.notation.formulas import parse
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Along, Check, Unsuited, Wanted
from kingpost.solver.queries import ask
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

TURNED = Conventions("hogging", "anticlockwise", "compression", "clockwise")


def worked(model, *wanted, conventions=None):
    return calculate(["equilibrium"], read_structure(entry_of(model)), wanted, conventions or Conventions(), ".")


def answers(model, *wanted):
    calculation = worked(model, *wanted)
    return [calculation.answers[query].value for query in wanted]


def test_triangular_load_peaks_at_l_over_root_three():
    w, length = 9, 6
    found = answers(span(length, loads=[{"member": "AB", "wy": [0, -w]}]), *map(Wanted, ("Mmax_at", "Mmax")))
    assert found == pytest.approx([length / math.sqrt(3), w * length**2 / (9 * math.sqrt(3))])


def test_overhang_has_contraflexure_at_twice_the_peak_s_distance():
    w, length, a = 4, 8, 2
    model = {
        "nodes": {"A": [0, 0], "B": [length, 0], "C": [length + a, 0]},
        "members": ["AB", "BC"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"member": "AB", "wy": -w}, {"member": "BC", "wy": -w}],
    }
    found = answers(model, Wanted("contraflexure"), Wanted("Mmin"))
    assert found == pytest.approx([length - a**2 / length, -w * a**2 / 2])


def test_closed_and_indeterminate_structures_are_refused_with_the_count():
    with pytest.raises(Unsuited, match="3 equations here, for 4 unknowns"):
        worked(span(supports={"A": "fixed", "B": "roller"}, loads=[{"member": "AB", "wy": -1}]), Wanted("Ry", ("B",)))


def test_a_query_that_statics_cannot_give_is_named():
    with pytest.raises(Unsuited, match=r"does not find uy\(AB, 3\)"):
        worked(span(loads=[{"member": "AB", "wy": -1}]), Wanted("uy", ("AB", 3.0)))


def test_no_method_for_a_structure_imports_the_kernel():
    """A subject's module holds its queries too, so test_standard.py watches what those methods run."""
    script = (
        "import importlib, sys\n"
        "from kingpost.solver.methods import METHODS\n"
        "own = [name for name in METHODS.values() if not name.startswith(('influence.', 'cables.', 'sections_and'))]\n"
        "for name in own: importlib.import_module('kingpost.solver.methods.' + name)\n"
        "print([name for name in ('kernel', 'solution', 'diagram') if 'kingpost.solver.' + name in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "[]"


def shapes(chance):
    a, b, c, h, k = (chance.choice([2, 2.5, 3, 4, 5, 6]) for _ in range(5))
    slanted = {"type": "roller", "angle": chance.choice([30, 60, 120, 135])}
    line = {"A": [0, 0], "B": [a, 0], "C": [a + b, 0], "D": [a + b + c, 0]}
    portal = {"A": [0, 0], "B": [0, h], "C": [a, h + chance.choice([0, 1])], "D": [a + b, h], "E": [a + b, h - k]}
    beams, ring = ["AB", "BC", "CD"], ["AB", "BC", "CD", "DE"]
    return [
        {"nodes": line, "members": beams, "supports": {"B": "pin", "C": chance.choice(["roller", slanted])}},
        {"nodes": line, "members": ["BA", "BC", "DC"], "supports": {"D": "fixed"}},
        {"nodes": line, "members": beams, "hinges": ["B"], "supports": {"A": "fixed", "C": "roller"}},
        {"nodes": line, "members": beams, "hinges": ["B", "C"], "supports": {"A": "fixed", "D": {"type": "guide"}}},
        {"nodes": line, "members": beams, "supports": {"A": {"type": "guide", "angle": 0}, "C": "roller"}},
        {"nodes": portal, "members": ring, "supports": {"A": "pin", "E": chance.choice(["roller", slanted])}},
        {"nodes": portal, "members": ring, "hinges": [chance.choice("BCD")], "supports": {"A": "pin", "E": "pin"}},
        {"nodes": portal, "members": ring, "bars": ["AE"], "hinges": ["C"], "supports": {"A": "pin", "E": "roller"}},
        {"nodes": portal, "members": ["AB", "CB", "CD", "ED"], "supports": {"E": "fixed"}},
        {"nodes": line | {"E": [0, h]}, "members": beams, "bars": ["EC"], "supports": {"A": "pin", "E": "pin"}},
        {
            "nodes": {"A": [0, 0], "B": [0, h], "C": [0, h + k], "D": [a, h], "E": [-b, h + k]},
            "members": ["AB", "BC", "BD", "EC"],
            "supports": {"A": "fixed"},
        },
        {
            "nodes": {"A": [0, 0], "B": [a, h], "C": [2 * a, 2 * h], "D": [3 * a, h], "E": [4 * a, 0]},
            "members": {"AB": {}, "BC": {}, "CD": {}, "DE": {}, "BD": {"release": ["B", "D"]}},
            "hinges": ["C"],
            "supports": {"A": "pin", "E": "roller"},
        },
    ]


def loaded(seed):
    chance = random.Random(seed)
    options = shapes(chance)
    model = options[seed % len(options)]
    bare = read_structure(entry_of(model))
    beams, loads = [member for member in bare.members.values() if not member.is_bar], []
    for _ in range(chance.randint(1, 4)):
        member, size = chance.choice(beams), chance.choice([-12, -7, -3, 5])
        start, end = sorted(member.axis.reach * share for share in chance.sample([0, 0.25, 0.5, 0.75, 1], 2))
        on, spread = {"member": member.name, "at": chance.choice([start, end])}, {"member": member.name}
        spread |= {"from": start, "to": end}
        sloping = all(member.axis.tangent(0))
        loads.append(
            chance.choice(
                [
                    {"node": chance.choice(member.ends), chance.choice(["fx", "fy"]): size},
                    on | {"fx": 2, "fy": size},
                    on | {"force": 10, "angle": chance.choice([210, 240, 300, 45])},
                    on | {"m": size},
                    spread
                    | {chance.choice(["wx", "wy"]): chance.choice([size, [0, size], [size, 0], [size, 3 * size]])},
                    spread | {"wy": [2 * size, size], "per": "projection" if sloping else "length"},
                ]
            )
        )
    return model | {"loads": loads}, chance


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(240))
def test_the_method_agrees_with_the_kernel_on_random_structures(seed):
    model, chance = loaded(seed)
    structure = read_structure(entry_of(model))
    solution, texts = Solution(structure), ["Mmax()", "Mmin()", "Vmax()", "Mmax_at()", "contraflexure()"]
    if solution.analysis.mechanisms or solution.analysis.redundancy:
        with pytest.raises(Unsuited):
            worked(model, Wanted("Ry", (next(iter(structure.supports)),)))
        return
    texts += [f"{query}({node})" for node in structure.supports for query in ("Rx", "Ry", "Rm", "R")]
    for name, member in structure.members.items():
        at = member.axis.reach * chance.choice([0, 0.25, 0.4, 0.5, 1])
        sides = [f"{action}({name}, {at!r}, {side})" for action in "NVM" for side in ("before", "after")]
        texts += [f"N({name})"] if member.is_bar else [*sides, f"Nmin({name})", f"contraflexure({name})"]
    results = []
    for text in chance.sample(texts, len(texts)):
        try:
            results.append(ask(parse(text), Scope(), solution))
        except KingpostError:
            continue
    wanted = [Wanted(result.function, result.arguments) for result in results]
    calculation = worked(model, *wanted, conventions=TURNED if seed % 5 < 2 else None)
    found = [number_of(calculation.answers[query].worked, calculation.values) for query in wanted]
    assert found == pytest.approx([result.value for result in results], rel=1e-6, abs=1e-7)
    checks = [line.term.value for line in calculation.lines if isinstance(line, Check)]
    assert checks and checks == pytest.approx([0] * len(checks), abs=1e-7)
    for step in calculation.steps:
        routes = [number_of(route, calculation.values) for route in (step.term.worked, *step.routes)]
        assert routes == pytest.approx([step.term.value] * len(routes), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", range(120))
def test_formulas_agree_with_the_kernel_from_either_end(seed):
    model, chance = loaded(seed)
    structure = read_structure(entry_of(model))
    solution = Solution(structure)
    members = [m for m in structure.members.values() if not m.is_bar and not all(m.axis.tangent(0))]
    if solution.analysis.mechanisms or solution.analysis.redundancy:
        assert seed % 12 in (3, 5, 6)
        return
    member, quarter = chance.choice(members), chance.randrange(4)
    reach = member.axis.reach
    along = Along("x", *chance.choice([(0, 1), (reach, -1)]), reach * quarter / 4, reach * (quarter + 1) / 4)
    wanted = [Wanted(action, (member.name, along)) for action in "NVM"]
    calculation = worked(model, *wanted, conventions=TURNED if seed % 5 < 2 else None)
    for query in wanted:
        for x in (along.value_at(0.1), along.value_at(0.8)):
            found = number_of(calculation.spelt_out(calculation.answers[query].worked), calculation.values | {"x": x})
            expected = solution.diagram(member.name, query.function).at(along.position(x))[0]
            assert found == pytest.approx(expected, abs=1e-7)
    for step in (step for step in calculation.steps if step.along):
        values = calculation.values | {"x": along.value_at(0.3)}
        routes = [number_of(route, values) for route in step.routes]
        assert routes == pytest.approx([number_of(step.term.worked, values)] * len(routes), abs=1e-7)
