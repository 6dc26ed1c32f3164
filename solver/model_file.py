"""A whole model file: what it describes, solved, and the values that its `find` asks for."""

from dataclasses import dataclass, replace

from ..notation.documents import Entry
from ..notation.evaluate import FUNCTIONS, Scope
from ..notation.tree import Call
from ..notation.units import Unit
from .case import Case
from .fields import read_units
from .limits import MOST_QUERIES, few
from .model import Structure
from .queries import COUNTS
from .reading import MODEL_KEYS, read_structure
from .solution import Solution
from .subjects import SUBJECTS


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


def read_case(model: Entry) -> Case:
    fields = model.mapping((*MODEL_KEYS, *SUBJECTS, "find"))
    own = {key: entry for key, entry in fields.items() if key not in SUBJECTS}
    if len(own) < len(fields) and own.keys() <= {"units", "find"}:
        case = Case(read_units(fields.get("units")))
    else:
        structure = read_structure(replace(model, value=own))
        case = Case(structure.units, Solution(structure))
    return case.with_subject(fields, Scope(units=case.units))


def questions_of(model: Entry, case: Case, queries: list[Entry] | None = None) -> list[Entry]:
    """The queries given, or else the model's `find`, or else the usual ones."""
    fields = model.mapping()
    if asked := queries or few(fields.get("find"), MOST_QUERIES, "queries"):
        return asked
    usual = case.subject.usual_queries() if case.subject else []
    return model.holding(usual or (usual_queries(case.solution.structure) if case.solution else [])).items()


def solve_model(model: Entry, queries: list[Entry] | None = None) -> tuple[Case, list[Found]]:
    case = read_case(model)
    trees = [(entry, entry.expression()) for entry in questions_of(model, case, queries)]
    if case.solution and any(not isinstance(tree, Call) or tree.function not in COUNTS for _, tree in trees):
        with model.mapping().get("supports", model):
            case.solution.analysis.require_stable()
    scope, units, found = case.scope(Scope(units=case.units)), case.units, []
    for entry, tree in trees:
        with entry:
            if isinstance(tree, Call) and tree.function not in FUNCTIONS:
                result = case.ask(tree, scope)
                found.append(Found(entry.text(), result.value, units.of(result.dimension)))
            else:
                unit = units.of(scope.quantity(tree).dimension)
                found.append(Found(entry.text(), scope.measure(tree, unit), unit))
    return case, found
