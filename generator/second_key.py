"""A hand method run on a draw: the second key, tied to the parts and compared with the kernel's."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ..notation.documents import Entry
from ..notation.errors import KingpostError
from ..notation.evaluate import FUNCTIONS, Quantity, Scope, number_of
from ..notation.numbers import plain, rounded
from ..notation.printing import to_text
from ..notation.tree import Call, Expression, Name, Number, Operation, apply, names, walk
from ..solver.asking import Result
from ..solver.methods import METHODS, calculate
from ..solver.methods.calculation import Along, Check, Wanted
from ..solver.methods.terms import Slip
from ..solver.queries import GEOMETRY
from .lowering import fit_polynomial, lowered
from .parts import Link
from .parts.base import Cell, Draft
from .parts.formula import placed
from .parts.scales import in_structure
from .parts.signs import sole_query
from .problem import Problem, queries_in
from .variant import FrozenStep


class Disagreement(KingpostError):
    """The two keys differ. That is Kingpost's own fault, and no other draw is tried in its place."""


def wanted_for(result: Result) -> Wanted:
    return Wanted(result.function, result.arguments)


def _has_name(tree: Expression) -> bool:
    return any(map(_has_name, tree.operands)) if isinstance(tree, Operation | Call) else isinstance(tree, Name)


@dataclass(frozen=True)
class Tied:
    """A cell as an expression of the steps."""

    cell: Cell
    expression: Expression
    step: str | None
    uses: frozenset[str] = frozenset()


class SecondKey:
    def __init__(
        self, problem: Problem, method: Entry, drafts: Mapping[str, Draft], results: Mapping[str, Sequence[Result]]
    ) -> None:
        if problem.solution is None and problem.case.subject is None:
            raise method.error("A method needs a structure to work on.", "Add one, or remove method:.")
        self.problem, self.case, self.drafts = problem, problem.case, drafts
        self._truths: dict[Wanted, list[tuple[dict[str, float], Result]]] = {}
        self._moving: dict[tuple[Call, tuple[str, float, float]], Wanted] = {}
        for name, draft in drafts.items():
            if draft.cells and draft.cells[0].reach:
                self._want_formula(draft.cells[0].tree, draft.cells[0].reach)
            else:
                self._truths |= {wanted_for(r): [({}, r)] for r in results[name] if r.function not in GEOMETRY}
        for taken in self.case.subject.takes if self.case.subject else ():
            self._truths |= {wanted_for(taken.result): [({}, taken.result)]} if taken.result else {}
        methods = [item.word(METHODS) for item in method.items()]
        with method:
            settings = problem.settings
            self.calculation = calculate(
                methods,
                problem.structure or problem.units,
                list(self._truths),
                settings.conventions,
                settings.decimal_mark,
                self.case.subject,
            )
            self._compare()
        self.tied = {name: [self._tie(cell) for cell in draft.cells] for name, draft in drafts.items()}

    def _want_formula(self, tree: Expression, reach: tuple[str, float, float]) -> None:
        symbol, low, high = reach
        for call in (call for call in queries_in(tree) if call.function not in GEOMETRY):
            places = [low + share * (high - low) for share in (0.23, 0.61, 0.87)]
            found = [self.case.ask(call, placed(self.problem.scope, symbol, x, self.problem)) for x in places]
            wanted = wanted_for(found[0])
            if found[0].arguments != found[1].arguments:
                first, second = (float(result.arguments[1]) for result in found[:2])
                direction = rounded((second - first) / (places[1] - places[0]), 8)
                if abs(direction) != 1:
                    raise KingpostError(
                        f"The position in '{to_text(call)}' is not a plain distance.",
                        f"Use {symbol}, or {symbol} ± a length.",
                    )
                along = Along(symbol, round(first - direction * places[0], 9), direction, low, high)
                wanted = replace(wanted, arguments=(wanted.arguments[0], along))
            self._moving[call, reach] = wanted
            self._truths[wanted] = [({symbol: x}, result) for x, result in zip(places, found, strict=True)]

    def _compare(self) -> None:
        calculation, values = self.calculation, self.calculation.values
        mend = "This is a fault in Kingpost: please report it, with the template."
        for wanted, truths in self._truths.items():
            for symbols, result in truths:
                own = number_of(calculation.spelt_out(calculation.answers[wanted].worked), values | symbols)
                if math.isclose(own, result.value, rel_tol=1e-6, abs_tol=calculation.within.get(wanted, 0.0)):
                    continue
                if not abs(own - result.value) <= 1e-8 * in_structure(self.problem, result.dimension, [result]):
                    raise Disagreement(
                        f"The method gives {plain(own, 8)} for {wanted}, but the solver gives "
                        f"{plain(result.value, 8)}.",
                        mend,
                    )
        for check in (line for line in calculation.lines if isinstance(line, Check)):
            if not abs(check.term.value) <= check.within + 1e-7 * abs(
                number_of(check.term.worked, values, magnitude=True)
            ):
                raise Disagreement(f"The method's own check comes to {plain(check.term.value)}, not zero.", mend)

    def _tie(self, cell: Cell) -> Tied:
        problem, sole = self.problem, sole_query(cell.tree)

        def leaf(node: Expression) -> Expression | None:
            if isinstance(node, Name) and cell.reach and node.name == cell.reach[0]:
                return node
            if not isinstance(node, Call) or node.function in FUNCTIONS or node.function in GEOMETRY:
                return None
            if cell.reach:
                return self.calculation.answers[self._moving[node, cell.reach]].worked
            result = cell.results[-1] if node is sole else self.case.ask(node, problem.scope)
            return self.calculation.answers[wanted_for(result)].worked

        if all(result.function in GEOMETRY for result in cell.results):
            return Tied(cell, Number(cell.value), None)
        expression = apply("*", Number(cell.factor), lowered(cell.tree, problem.scope, problem.units, leaf))
        steps = names(expression) - {"pi"}
        is_plain = (
            sole and not cell.reach and len(steps) == 1 and sum(isinstance(n, Name) for n in walk(expression)) == 1
        )
        return Tied(cell, expression, next(iter(steps)) if is_plain else None, frozenset(steps))

    def steps_of(self, name: str) -> set[str]:
        return {tied.step for tied in self.tied[name] if tied.step}

    def is_moved(self, name: str, values: Mapping[str, float]) -> bool:
        """False if the part's answer is surely the same with these values of the steps."""
        tied, own = self.tied[name], self.calculation.values
        return not tied or bool(tied[0].cell.reach) or any(values[s] != own[s] for t in tied for s in t.uses)

    def answer(self, name: str, values: Mapping[str, float], slip: Slip | None = None) -> str | None:
        """The part's answer when the steps have these values; None if it then has none."""
        draft, tied = self.drafts[name], self.tied[name]
        if tied and (reach := tied[0].cell.reach):
            tree = self.calculation.spelt_out(tied[0].expression, slip)
            found = fit_polynomial(lambda x: number_of(tree, {**values, reach[0]: x}), *reach[1:], test=False)
            return None if found is None else draft.written(found)
        if tied:
            numbers = [number_of(own.expression, values) for own in tied]
            if slip and any(self.calculation.within.values()):
                # An iteration's own small error must not pass for the effect of a slip.
                true = (number_of(own.expression, self.calculation.values) for own in tied)
                numbers = [own.cell.value if n == t else n for n, t, own in zip(numbers, true, tied, strict=True)]
            cleaned = [0.0 if abs(n) < 1e-9 * own.cell.scale else n for n, own in zip(numbers, tied, strict=True)]
            return draft.written(cleaned) if all(map(math.isfinite, numbers)) else None

        def query(call: Call, scope: Scope) -> Quantity:
            result = self.case.ask(call, scope)
            term = self.calculation.answers.get(wanted_for(result))
            value = result.value if term is None else number_of(term.worked, values)
            return Quantity.of(0.0 if abs(value) < 1e-9 else value, self.problem.units.of(result.dimension))

        try:
            return draft.again(replace(self.problem.scope, query=query))
        except KingpostError:
            return None

    def lost_in_rounding(self) -> Iterator[str]:
        """The parts that a student who keeps four figures in every step would get wrong."""
        values = self.calculation.replay_rounded()
        for name, draft in self.drafts.items():
            if draft.cells:
                answer = self.answer(name, values)
                if answer is None or not draft.key.accepts(answer):
                    yield name

    def links(self, name: str) -> tuple[Link, ...]:
        links, values = [], self.calculation.values
        for tied in self.tied[name]:
            cell, unit = tied.cell, math.copysign(1, values.get(tied.step or "", 1.0))
            factor = number_of(tied.expression, {tied.step: unit}) * unit if tied.step else 1.0
            links.append(Link(to_text(tied.expression), cell.value, cell.tolerance, cell.scale, tied.step, factor))
        return tuple(links)

    def frozen_steps(self) -> tuple[FrozenStep, ...]:
        frozen = []
        for step in self.calculation.steps:
            trees = (step.term.worked, *step.routes)
            routes = dict.fromkeys(
                to_text(tree) if step.along or _has_name(tree) else plain(step.term.value, 12) for tree in trees
            )
            frozen.append(
                FrozenStep(step.name, step.term.value, tuple(routes), step.along.symbol if step.along else "")
            )
        return tuple(frozen)
