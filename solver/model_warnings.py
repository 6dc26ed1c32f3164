"""What a user should know before trusting the results of a model file."""

from collections.abc import Sequence

from ..notation.documents import Entry
from ..notation.errors import KingpostError
from ..notation.evaluate import Scope
from ..notation.tree import Call, walk
from .asking import Result
from .case import Case
from .missing_stiffness import Comparison, stiffness_warnings
from .near_mechanism import near_mechanism_warnings
from .queries import MOVEMENTS
from .solution import Solution

# What is left of terms that cancel is less than this share of them.
_NOISE = 1e-9


def case_warnings(case: Case, compare: Comparison, asks_movement: bool) -> list[str]:
    warnings = list(case.subject.warnings()) if case.subject else []
    if case.solution:
        warnings += stiffness_warnings(case.solution, compare, asks_movement) + near_mechanism_warnings(case.solution)
    return warnings


def _value(case: Case, query: Entry) -> tuple[float, float] | None:
    """A query's value in its own unit, and the rounding noise in it. None if it has no one value."""
    seen: list[Result] = []
    scope, tree = case.scope(Scope(units=case.units), seen), query.expression()
    try:
        quantity = scope.quantity(tree)
    except KingpostError:
        return None
    dimension = quantity.dimension
    sizes = [abs(result.value) for result in seen if result.dimension == dimension]
    if case.solution and dimension.force == 1 and not case.subject:
        sizes.append(abs(case.solution.analysis.forces).max() * case.solution.structure.size**dimension.length)
    return quantity.value / case.units.of(dimension).size, _NOISE * max(sizes, default=0.0)


def query_differs(query: Entry, case: Case, other: Case, share: float) -> bool:
    first, second = _value(case, query), _value(other, query)
    if first is None or second is None:
        return first is not second
    return abs(first[0] - second[0]) > share * max(abs(first[0]), abs(second[0])) + first[1] + second[1]


def model_warnings(case: Case, queries: Sequence[Entry], with_diagrams: bool = False) -> list[str]:
    """The results are the values of the queries and, `with_diagrams`, the diagrams of N, V and M."""

    def compare(other: Solution, share: float) -> list[str]:
        changed = Case(case.units, other).with_subject(case.written, Scope(units=case.units))
        results = [query.text() for query in queries if query_differs(query, case, changed, share)]
        if with_diagrams and case.solution:
            first, second = case.solution.analysis.forces, other.analysis.forces
            if abs(first - second).max() > share * max(abs(first).max(), abs(second).max()):
                results.append("the diagrams")
        return results

    calls = (node for query in queries for node in walk(query.expression()) if isinstance(node, Call))
    return case_warnings(case, compare, any(call.function in MOVEMENTS for call in calls))
