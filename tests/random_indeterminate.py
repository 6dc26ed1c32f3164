"""Seeded random structures for the methods for indeterminate structures, and a method's answers beside the kernel's."""

import math
import os
from importlib import import_module
from itertools import accumulate, pairwise
from random import Random

import pytest

from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.errors import KingpostError
from kingpost.notation.evaluate import Scope, number_of
from kingpost.notation.formulas import parse
from kingpost.solver.methods import METHODS
from kingpost.solver.methods.calculation import Check, Wanted
from kingpost.solver.methods.working import Working
from kingpost.solver.queries import ask
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

SWEEP = int(os.environ.get("KINGPOST_SWEEP", "15"))
COURSES = [
    Conventions(),
    Conventions(end_moment="clockwise"),
    Conventions("hogging", "anticlockwise", "compression", "clockwise", "down"),
]
LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


def _length(chance):
    return chance.choice([2, 2.5, 3, 4, 5, 6, 7.5])


def _on_member(chance, name, length, level):
    def size():
        return chance.choice([-20, -12, -7, -3, 5])

    at, (start, end) = chance.choice([0, 0.2, 0.35, 0.5, 0.8, 1]) * length, sorted(chance.sample([0, 0.25, 0.6, 1], 2))
    axis = "y" if level or chance.random() < 0.5 else "x"
    part = {"from": start * length, "to": end * length} if chance.random() < 0.5 else {}
    part |= {"per": "projection"} if chance.random() < 0.2 else {}
    kinds = [{"at": at, "f" + axis: size()}, {"at": at, "m": size()}, {"w" + axis: size(), **part}]
    kinds += [{"w" + axis: chance.sample([0, size()], 2), **part}, {"w" + axis: [size(), size()], **part}]
    return {"member": name, **chance.choice(kinds)}


def with_loads(chance, model, level=False, settle=True):
    nodes, loads = model["nodes"], []
    for name, member in model.get("members", {}).items():
        length = math.dist(*(nodes[end] for end in member["ends"]))
        loads += [_on_member(chance, name, length, level) for _ in range(chance.choice([0, 1, 1, 2]))]
    for node in chance.sample(sorted(nodes), 2):
        keys = ["fy"] + ["fx"] * (not level) + ["m"] * (node not in model.get("hinges", ()) and "members" in model)
        loads.append({"node": node, chance.choice(keys): chance.choice([-15, -8, 10])})
    for node, support in model["supports"].items() if settle else ():
        if chance.random() < 0.2 and support in ("pin", "roller", "fixed"):
            loads.append(
                {"support": node, chance.choice(["uy"] + ["rz"] * (support == "fixed")): chance.choice([-0.004, 0.001])}
            )
    return model | {"loads": loads}


def _members(chance, pairs, turned=True, **more):
    ordered = [pair[::-1] if turned and chance.random() < 0.25 else pair for pair in pairs]
    return {a + b: {"ends": [a, b], "EI": chance.choice([1e4, 1e4, 2e4, 3e4]), **more} for a, b in ordered}


def beam(chance, plain=False):
    """A `plain` one has uniform spans between supports, and runs from left to right."""
    names = LETTERS[: chance.randint(2, 6)]
    nodes = {
        name: [x, 0] for name, x in zip(names, accumulate([0] + [_length(chance) for _ in names[1:]]), strict=True)
    }
    ends, inner = ["fixed", "fixed", "pin", "roller", None], ["roller"] * 6 + ["fixed"] + [None] * (1 if plain else 3)
    ends += [] if plain else [{"type": "guide", "angle": 0}]
    kinds = {name: chance.choice(ends if name in (names[0], names[-1]) else inner) for name in names}
    model = {"nodes": nodes, "members": _members(chance, pairwise(names), turned=not plain and chance.random() < 0.3)}
    model |= {"supports": {name: kind for name, kind in kinds.items() if kind}}
    model |= {"hinges": [name for name in names[1:-1] if chance.random() < 0.08]}
    return with_loads(chance, model, level=True)


def building(chance, storeys=None):
    """Unloaded and unsupported, with its feet."""
    storeys = storeys or chance.choice([[1], [1], [2], [1, 1], [2, 1], [2, 2], [1, 3, 2]])
    xs, ys = (list(accumulate([0] + [_length(chance) for _ in range(count)])) for count in (len(storeys), max(storeys)))
    cells = [(bay, floor) for bay, count in enumerate(storeys) for floor in range(count)]
    corners = sorted({(x + a, y + b) for x, y in cells for a in (0, 1) for b in (0, 1)}, key=lambda c: c[::-1])
    name = dict(zip(corners, LETTERS, strict=False))
    sides = (((0, 0), (0, 1)), ((1, 0), (1, 1)), ((0, 1), (1, 1)))
    pairs = sorted({(name[x + a, y + b], name[x + c, y + d]) for x, y in cells for (a, b), (c, d) in sides})
    nodes = {name[x, y]: [xs[x], ys[y]] for x, y in corners}
    return {"nodes": nodes, "members": _members(chance, pairs)}, [name[x, y] for x, y in corners if not y]


def frame(chance, storeys=None, slopes=True):
    model, feet = building(chance, storeys)
    nodes, tops = model["nodes"], [node for node in model["nodes"] if node not in feet]
    for node in feet:
        nodes[node][1] -= chance.choice([0, 0, 1.5])
    for node in chance.sample(sorted(nodes), chance.choice([0, 1, 2]) * slopes):
        nodes[node] = [part + chance.choice([-0.5, 0.6]) for part in nodes[node]]
    model["supports"] = {node: chance.choice(["fixed"] * 4 + ["pin", "pin", "roller"]) for node in feet}
    if chance.random() < 0.4:
        root = max(tops, key=lambda node: nodes[node])
        nodes["Z"] = [nodes[root][0] + 2, nodes[root][1]]
        model["members"] |= _members(chance, [(root, "Z")])
        model["supports"] |= chance.choice([{}, {"Z": "pin"}, {"Z": "roller"}, {"Z": "fixed"}])
    if chance.random() < 0.2:
        member = model["members"][chance.choice(sorted(model["members"]))]
        member["release"] = [chance.choice(member["ends"])]
    return with_loads(chance, model)


def truss(chance):
    """A row of panels with one diagonal or two, on two supports or three."""
    panels, width, height = chance.randint(1, 3), _length(chance), _length(chance)
    low, high = LETTERS[: panels + 1], LETTERS[panels + 1 : 2 * panels + 2]
    nodes = {name: [i * width, 0] for i, name in enumerate(low)}
    nodes |= {name: [i * width, height + chance.choice([0, 0, 0.5])] for i, name in enumerate(high)}
    pairs = [*pairwise(low), *pairwise(high), *zip(low, high, strict=True)]
    for i in range(panels):
        pairs += chance.sample([(low[i], high[i + 1]), (high[i], low[i + 1])], chance.choice([1, 2]))
    bars = {a + b: {"ends": [a, b], "EA": chance.choice([1e5, 2e5, 3e5])} for a, b in pairs}
    supports = {low[0]: "pin", low[-1]: chance.choice(["roller", "roller", "pin"])}
    supports |= {low[1]: "roller"} if panels > 1 and chance.random() < 0.4 else {}
    model = with_loads(chance, {"nodes": nodes, "bars": bars, "supports": supports})
    for strain in ({"misfit": -0.002}, {"dT": 30, "alpha": 1.2e-5}):
        model["loads"] += [{"member": chance.choice(sorted(bars)), **strain}] if chance.random() < 0.25 else []
    return model


def stable(make, chance):
    """The first that the kernel can solve, and that is indeterminate."""
    while True:
        try:
            solution = Solution(read_structure(entry_of(make(chance))))
            if solution.analysis.redundancy and max(map(solution.largest, "MN")) > 0.1:
                return solution
        except KingpostError:
            continue


def statics_of(structure, chance):
    """Queries about the forces everywhere."""
    texts = [f"{query}({node})" for node in structure.supports for query in ("Rx", "Ry", "Rm")]
    for name, member in structure.members.items():
        for share in (0, chance.choice([0.2, 0.3, 0.5, 0.9]), 1):
            place = f"{name}, {share * member.axis.reach!r}, {chance.choice(['before', 'after'])}"
            texts += [f"{action}({place})" for action in ("N" if member.is_bar else "NVM")]
    return texts


def at_every_end(structure, *queries):
    return [f"{query}({name}, {node})" for query in queries for name, m in structure.members.items() for node in m.ends]


def kernel_results(solution, texts, most=None):
    """Of the first `most` queries that have a value here."""
    results = {}
    for text in texts:
        try:
            result = ask(parse(text), Scope(), solution)
        except KingpostError:
            continue
        results[Wanted(result.function, result.arguments)] = result
        if len(results) == most:
            break
    return results


def work_by(method, structure, wanted, conventions=COURSES[0]):
    """The calculation, which may leave some of what is wanted unanswered."""
    work = Working(structure, wanted, conventions, ".")
    import_module(f"kingpost.solver.methods.{METHODS[method]}").solve(work)
    return work.finish()


def assert_agrees(method, solution, texts, conventions, optional=("N", "Rx", "Ry"), most=24):
    """Every answer is the kernel's, every check comes to zero, and every route to a step gives its value."""
    results = kernel_results(solution, Random(" ".join(texts)).sample(texts, len(texts)), most)
    calculation = work_by(method, solution.structure, list(results), conventions)
    assert {wanted.function for wanted in results if wanted not in calculation.answers} <= set(optional)
    largest = {}
    for result in results.values():
        largest[result.dimension] = max(largest.get(result.dimension, 1e-4), abs(result.value))
    for wanted, term in calculation.answers.items():
        result, found = results[wanted], number_of(term.worked, calculation.values)
        allowed = calculation.within[wanted] + 1e-7 * largest[result.dimension]
        assert found == pytest.approx(result.value, abs=allowed), wanted
        if wanted.function == "Mend":
            assert found == pytest.approx(result.value, rel=0.003, abs=2e-4 * largest[result.dimension]), wanted
    checks = [line for line in calculation.lines if isinstance(line, Check)]
    assert checks
    for check in checks:
        size = number_of(check.term.worked, calculation.values, magnitude=True)
        assert abs(check.term.value) <= check.within + 1e-7 * abs(size), check.purpose
    for step in calculation.steps:
        routes = [number_of(route, calculation.values) for route in (step.term.worked, *step.routes)]
        assert routes == pytest.approx([step.term.value] * len(routes), rel=1e-6, abs=1e-6), step.symbol
    return calculation
