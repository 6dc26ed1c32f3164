"""A model file worked by a hand method."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ..figures.givens import Options
from ..generator.explaining import explain
from ..generator.second_key import wanted_for
from ..generator.variant import Block
from ..notation.documents import Entry
from ..notation.errors import KingpostError, suggest
from ..notation.evaluate import Quantity, Scope, number_of
from ..notation.numbers import listed
from ..notation.tree import Call
from ..solver.asking import Result, Undefined
from ..solver.case import Case
from ..solver.methods import METHODS, calculate, usual_for
from ..solver.methods.calculation import Calculation, Unsuited
from ..solver.model_file import Found, questions_of, read_case, solve_model
from ..solver.queries import GEOMETRY


@dataclass(frozen=True)
class Answer:
    """The solver's value, and the method's if it finds one."""

    found: Found
    by_hand: float | None


@dataclass(frozen=True)
class Worked:
    methods: tuple[str, ...]
    case: Case
    blocks: tuple[Block, ...]
    answers: tuple[Answer, ...]

    @property
    def values(self) -> dict[str, float]:
        return {a.found.query: a.found.value if a.by_hand is None else a.by_hand for a in self.answers}


def read_methods(names: str | Sequence[str]) -> tuple[str, ...]:
    words = names.split(",") if isinstance(names, str) else names
    methods = tuple(word.strip().lower().replace("_", "-").replace(" ", "-") for word in words)
    for name in methods or ("",):
        if name not in METHODS:
            hint = suggest(name, METHODS, "methods")
            raise KingpostError(
                f"There is no method '{name}'.", hint if hint.startswith("Did") else f"Use one of {', '.join(METHODS)}."
            )
    return methods


def _usual(model: Entry, case: Case, methods: Sequence[str]) -> list[Entry]:
    """The methods' own queries, less any that have no one value here."""
    entries = []
    for entry in model.holding(usual_for(methods, case.solution.structure) if case.solution else []).items():
        with suppress(Undefined):
            case.scope(Scope(units=case.units)).evaluate(entry.expression())
            entries.append(entry)
    return entries


def _by_hand(case: Case, calculation: Calculation, entry: Entry, found: Found) -> float | None:
    used: list[bool] = []

    def query(call: Call, scope: Scope) -> Quantity:
        result = case.ask(call, scope)
        term = calculation.answers.get(wanted_for(result))
        used.extend([term is not None] * (result.function not in GEOMETRY))
        value = result.value if term is None else number_of(term.worked, calculation.values)
        # Noise is what is left where the solver has a clean zero.
        is_noise = term is not None and not result.value and not term.value
        return Quantity.of(0.0 if is_noise else value, case.units.of(result.dimension))

    value = Scope(units=case.units, query=query).measure(entry.expression(), found.unit)
    return value if used and all(used) else None


def _work(model: Entry, methods: tuple[str, ...], entries: list[Entry], options: Options) -> tuple[Worked, Calculation]:
    case, found = solve_model(model, entries)
    seen = list[Result]()
    for entry in entries:
        case.scope(Scope(units=case.units), seen).evaluate(entry.expression())
    seen += [taken.result for taken in (case.subject.takes if case.subject else ()) if taken.result]
    wanted = list(dict.fromkeys(wanted_for(result) for result in seen if result.function not in GEOMETRY))
    structure = case.solution.structure if case.solution else case.units
    calculation = calculate(methods, structure, wanted, options.conventions, options.decimal_mark, case.subject, True)
    answers = (Answer(own, _by_hand(case, calculation, entry, own)) for entry, own in zip(entries, found, strict=True))
    return Worked(methods, case, (), tuple(answers)), calculation


def work_model(model: Entry, methods: tuple[str, ...], queries: list[Entry], options: Options) -> Worked:
    """The queries given, or else the model's `find`. If the method finds none of those, it works its usual ones."""
    case, has_own = read_case(model), bool(queries) or "find" in model.mapping()
    own, usual = questions_of(model, case, queries), [] if queries else _usual(model, case, methods)
    for entries in [own, usual] if has_own else [usual, own]:
        if entries:
            worked, calculation = _work(model, methods, entries, options)
            if any(answer.by_hand is not None for answer in worked.answers):
                return replace(worked, blocks=explain(calculation, worked.case.solution, options))
    examples = [entry.text() for entry in _usual(model, case, methods)[:2]]
    raise Unsuited(
        f"The method {listed(methods)} does not find {listed([entry.text() for entry in own[:4]], 'or')}.",
        f"Ask for what it does, such as {listed(examples, 'or')}."
        if examples
        else "Ask for something else, with --find.",
    )
