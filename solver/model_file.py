"""A whole model file: the structure, solved, and the values that its `find` asks for."""

from dataclasses import dataclass

from ..notation.documents import Entry
from ..notation.evaluate import Scope
from ..notation.tree import Call
from ..notation.units import Unit
from .model import Structure
from .queries import COUNTS, QUERIES, ask, with_queries
from .reading import read_structure
from .solution import Solution


@dataclass(frozen=True)
class Found:
    query: str
    value: float
    unit: Unit


def usual_queries(structure: Structure) -> list[str]:
    """What a model with no `find` reports: reactions, bar forces and the extreme moments."""
    names = ("Rx", "Ry", "Rz" if structure.in_space else "Rm")
    queries = []
    for node, support in structure.supports.items():
        directions = [restraint.direction for restraint in support.restraints(structure.in_space)]
        queries += [f"{name}({node})" for i, name in enumerate(names) if any(d[i] for d in directions)]
    queries += [f"N({name})" for name, member in structure.members.items() if member.is_bar]
    return queries + (["Mmax()", "Mmin()"] if any(not member.is_bar for member in structure.members.values()) else [])


def solve_model(model: Entry, queries: list[Entry] | None = None) -> tuple[Solution, list[Found]]:
    structure = read_structure(model)
    solution, units = Solution(structure), structure.units
    fields = model.mapping()
    asked = queries or (fields["find"].items() if "find" in fields else [])
    trees = [(entry, entry.expression()) for entry in asked]
    if not trees or any(not isinstance(tree, Call) or tree.function not in COUNTS for _, tree in trees):
        with fields.get("supports", model):
            solution.analysis.require_stable()
    trees = trees or [(entry, entry.expression()) for entry in model.holding(usual_queries(structure)).items()]
    scope = with_queries(Scope(units=units), solution)
    found = []
    for entry, tree in trees:
        with entry:
            if isinstance(tree, Call) and tree.function in QUERIES:
                result = ask(tree, scope, solution)
                found.append(Found(entry.text(), result.value, units.of(result.dimension)))
            else:
                unit = units.of(scope.quantity(tree).dimension)
                found.append(Found(entry.text(), scope.measure(tree, unit), unit))
    return solution, found
