"""A hand method and the kernel, asked the same queries."""

import math

from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.notation.evaluate import Scope, number_of
from kingpost.notation.formulas import parse
from kingpost.solver.asking import Undefined
from kingpost.solver.methods import calculate
from kingpost.solver.methods.calculation import Check, Wanted
from kingpost.solver.model_file import read_case

USUAL = Conventions()


def both(method, model, queries, conventions=USUAL):
    """The calculation, and for each query that has one value the method's answer and the kernel's result."""
    case, results = read_case(entry_of(model)), {}
    for query in queries:
        try:
            results[query] = case.ask(parse(query), Scope(units=case.units))
        except Undefined:
            continue
    wanted = {query: Wanted(result.function, result.arguments) for query, result in results.items()}
    calculation = calculate([method], case.solution.structure, list(dict.fromkeys(wanted.values())), conventions, ".")
    values = calculation.values
    for check in (line for line in calculation.lines if isinstance(line, Check)):
        assert abs(check.term.value) <= 1e-7 * abs(number_of(check.term.worked, values, magnitude=True)) + 1e-9, check
    for step in (step for step in calculation.steps if step.along is None):
        assert math.isclose(number_of(step.term.worked, values), step.term.value, rel_tol=1e-7, abs_tol=1e-7), step
    return calculation, {q: (number_of(calculation.answers[wanted[q]].worked, values), results[q]) for q in results}


def by_hand(method, model, *queries, conventions=USUAL):
    return [own for own, _ in both(method, model, queries, conventions)[1].values()]
