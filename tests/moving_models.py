"""Structures and loads for the tests of moving loads and cables."""

from itertools import accumulate, pairwise

import pytest

from kingpost.figures.collisions import collisions
from kingpost.figures.givens import Options
from kingpost.generator.explaining import explain
from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.evaluate import Scope, number_of
from kingpost.notation.formulas import parse
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Check, Wanted
from kingpost.solver.model_file import read_case

TURNED = Conventions("hogging", "anticlockwise", "compression", "clockwise", "down")
TRAIN = {"axles": [75, 50, 100, 140], "spacing": [2.5, 2, 4]}


def beam(kinds, spans, section=None, **more):
    """`kinds` says what is at each joint, from A on. `section` is the member and the position of S."""
    joints = dict(zip("ABCDEFGH", kinds.split(), strict=False))
    return {
        "nodes": {name: [x, 0] for name, x in zip(joints, [0, *accumulate(spans)], strict=True)},
        "members": [a + b for a, b in pairwise(joints)],
        "supports": {name: kind for name, kind in joints.items() if kind not in ("free", "hinge")},
        "hinges": [name for name, kind in joints.items() if kind == "hinge"],
        "points": {"S": dict(zip(("member", "at"), section, strict=True))} if section else {},
        **more,
    }


def arch(span, rise, shape="parabola", hinged=True, **more):
    radius = (span**2 / 4 + rise**2) / (2 * rise)
    height = 0.75 * rise if shape == "parabola" else rise - radius + (radius**2 - span**2 / 16) ** 0.5
    return {
        "nodes": {"A": [0, 0], "C": [span / 2, rise], "B": [span, 0]},
        "members": {name: {"curve": shape, "through": [x * span, height]} for name, x in (("AC", 0.25), ("CB", 0.75))},
        "supports": {"A": "pin", "B": "pin"},
        "hinges": ["C"] if hinged else [],
        **more,
    }


def pratt(tops=(4, 4, 4), **more):
    """Four panels of 3: A to E along the bottom, and F, G and H over B, C and D."""
    nodes = {name: [3 * i, 0] for i, name in enumerate("ABCDE")}
    nodes |= {name: [3 * i, top] for i, (name, top) in enumerate(zip("FGH", tops, strict=True), 1)}
    bars = "AB BC CD DE AF FG GH EH BF CG DH CF CH".split()  # noqa: SIM905
    return {"nodes": nodes, "bars": bars, "supports": {"A": "pin", "E": "roller"}, **more}


def by_hand(methods, model, queries, conventions=None, drawn=False):
    """The method's calculation, once it has agreed with the solver on every query and passed its own checks."""
    case, conventions = read_case(entry_of(model)), conventions or Conventions()
    results = [case.ask(parse(query), Scope()) for query in queries]
    wanted = [Wanted(result.function, result.arguments) for result in results]
    structure = case.solution.structure if case.solution else case.units
    calculation = calculate(methods.split(), structure, list(dict.fromkeys(wanted)), conventions, ".", case.subject)
    found = [number_of(calculation.answers[own].worked, calculation.values) for own in wanted]
    expected = [result.value for result in results]
    assert dict(zip(queries, found, strict=True)) == pytest.approx(
        dict(zip(queries, expected, strict=True)), rel=1e-6, abs=1e-7
    )
    for check in (line for line in calculation.lines if isinstance(line, Check)):
        assert check.term.value == pytest.approx(0, abs=1e-6), check.purpose
    for block in explain(calculation, case.solution, Options(conventions)) if drawn else ():
        assert not (block.scene and collisions(block.scene))
    return calculation
