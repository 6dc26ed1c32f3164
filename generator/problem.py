"""One draw of a template: its numbers, its structure, and the solution that its parts may ask about."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..notation.caching import cached_property
from ..notation.documents import Entry
from ..notation.errors import KingpostError
from ..notation.evaluate import FUNCTIONS, Scope
from ..notation.systems import BASE_UNITS, System
from ..notation.tree import Call, Expression, names, walk
from ..notation.units import Units
from ..solver.asking import Result
from ..solver.case import Case
from ..solver.model import Structure
from ..solver.reading import read_structure
from ..solver.solution import Solution
from ..solver.subjects import SUBJECTS
from .draws import Draws
from .layouts import lay_out
from .parameters import Parameters, draw_parameters
from .pieces import choose, settle
from .scaling import in_symbols, require_one_scale
from .settings import Settings
from .template import Template


class Unmet(KingpostError):
    """This draw breaks a condition under `require`."""


def queries_in(tree: Expression) -> list[Call]:
    return [node for node in walk(tree) if isinstance(node, Call) and node.function not in FUNCTIONS]


@dataclass
class Problem:
    """`units` are those of the page. Every query that `scope` answers is added to `seen`."""

    template: Template
    settings: Settings
    system: System
    units: Units
    draws: Draws
    body: Mapping[str, Entry]
    parameters: Parameters
    case: Case
    seen: list[Result] = field(default_factory=list)

    @property
    def solution(self) -> Solution | None:
        return self.case.solution

    @property
    def structure(self) -> Structure | None:
        return self.case.solution and self.case.solution.structure

    @cached_property
    def scope(self) -> Scope:
        return self.case.scope(self.parameters.scope, self.seen)

    def piece(self, key: str) -> Entry | None:
        """A top-level key, with its optional and alternative pieces settled."""
        return settle(self.body[key], key, self.draws, self.scope) if key in self.body else None


def _require(conditions: list[Entry], scope: Scope) -> None:
    for condition in conditions:
        with condition:
            if not scope.truth(condition.expression()):
                raise Unmet(f"No draw meets '{condition.text()}'.", "Loosen it, or widen the ranges of its parameters.")


def pose(template: Template, settings: Settings, draws: Draws, scaled: Mapping[str, float] | None = None) -> Problem:
    """With `scaled` parameters the conditions are not tested: that draw is only there to be compared."""
    system = settings.units or template.system
    units = template.units if system == template.system else BASE_UNITS[system]
    body = (choose(template.document, "", draws, Scope()) or template.document).mapping()
    parameters = draw_parameters(body.get("parameters", Entry(None)), system, template.units, draws, scaled)
    scope = parameters.scope
    figure = settle(body["figure"], "figure", draws, scope) if "figure" in body else None
    symbols = figure.value.get("symbols") if figure and isinstance(figure.value, dict) else None
    units = in_symbols(symbols, parameters, units) if symbols else units
    case = Case(units)

    conditions = body["require"].items() if "require" in body and scaled is None else []
    early = [c for c in conditions if not queries_in(c.expression()) and names(c.expression()) <= scope.values.keys()]
    _require(early, scope)
    model, layout = (settle(body[key], key, draws, scope) if key in body else None for key in ("structure", "layout"))
    if layout is not None and layout.value is not None:
        model, picked = lay_out(layout, model, scope, units, draws)
        parameters.values |= {name: word for name, word in picked.items() if name not in parameters.values}
    if model is not None and model.value is not None:
        case = Case(units, Solution(structure := read_structure(model, scope, units)))
        if symbols:
            require_one_scale(symbols, structure)
    own = {key: settle(body[key], key, draws, scope) for key in body if key in SUBJECTS}
    case = case.with_subject({key: entry for key, entry in own.items() if entry}, scope)
    problem = Problem(template, settings, system, units, draws, body, parameters, case)
    _require([condition for condition in conditions if condition not in early], problem.scope)
    problem.seen.clear()
    return problem
