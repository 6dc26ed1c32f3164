"""The answers that known mistakes give to each part of a draw."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ..notation.errors import KingpostError
from ..notation.evaluate import Quantity, Scope
from ..notation.tree import Call
from ..solver.asking import Result
from ..solver.case import Case
from ..solver.describing import Amounts, Describer
from ..solver.mistakes import changes_of
from ..solver.mistakes.change import Change
from ..solver.mistakes.one_equation import ACTIONS, Adjust, at_a_cut, in_one_of_a_pair, in_one_of_two_sums
from ..solver.mistakes.thrust import thrust_left_out
from ..solver.solution import Solution
from . import wording
from .parts.base import Draft, Key, Mistake
from .picturing import gives_diagram
from .problem import Problem
from .second_key import SecondKey


class _Found(NamedTuple):
    part: str
    mistake: Mistake
    subject: str = ""
    # A mistake made in one equation only is one of many ways to make it, and rejects no draw if it cannot be told.
    is_main: bool = True


_REACTIONS = ("Rx", "Ry", "Rm", "R")


def _ways(change: Change, true: Solution, changed: Solution) -> Iterator[tuple[tuple[str, ...] | None, Adjust | None]]:
    """Each way of making a mistake: the queries that it is tried on, or None for all, and how their results change."""
    if change.only == "cuts":
        yield ACTIONS, change.adjust
        return
    yield _REACTIONS if change.only else None, None
    structure = true.structure
    if changed.structure.loads is structure.loads or structure.in_space or true.analysis.redundancy:
        return
    yield from ((("Rx", "Ry"), adjust) for adjust in in_one_of_a_pair(true, changed))
    if not change.only:
        yield from ((("Ry", "R"), adjust) for adjust in in_one_of_two_sums(true, changed))
        if not all(member.is_bar for member in structure.members.values()):
            yield from ((ACTIONS, adjust) for adjust in at_a_cut(true, changed))


def _scope(base: Scope, case: Case, adjust: Adjust | None, asked: dict[Call, Result]) -> Scope:
    def query(call: Call, inner: Scope) -> Quantity:
        is_plain = inner.values is base.values
        result = asked.get(call) if is_plain else None
        if result is None:
            result = case.ask(call, inner)
            asked.update({call: result} if is_plain else {})
        value = adjust(result) if adjust else result.value
        is_noise = abs(value) < 1e-9 * abs(result.value)
        return Quantity.of(0.0 if is_noise else value, case.units.of(result.dimension))

    return Scope(base.values, base.units, query, base.mixed)


def _functions(case: Case, results: Sequence[Result]) -> set[str]:
    """The queries that the structure's loads reach."""
    is_fed = bool(case.subject and case.subject.takes)
    return {r.function for r in results if r.loaded and (is_fed or not case.is_of_subject(r.function))}


def _by_changed_model(
    problem: Problem, drafts: Mapping[str, Draft], results: Mapping[str, Sequence[Result]]
) -> Iterator[_Found]:
    functions = {name: _functions(problem.case, results[name]) for name in drafts}
    # Any wrong option of a choice would be blamed on some change, so choices are left to their method's own slips.
    loaded = [name for name, draft in drafts.items() if draft.key.kind != "choice" and functions[name]]
    # Where the loads are what is to be found, feedback that names them would give the key away.
    if not loaded or problem.solution is None or gives_diagram(problem):
        return
    own, scope = problem.solution, problem.parameters.scope
    unchanged: dict[Call, Result] = {}
    words = Describer(own.structure, problem.settings.decimal_mark)
    for change in (*changes_of(words), *thrust_left_out(own)):
        if change.only == "reactions" and all(functions[name].isdisjoint(_REACTIONS) for name in loaded):
            continue
        base = replace(scope, values={**scope.values, **change.words}) if change.words else scope
        asked = unchanged if change.structure is own.structure and not change.words else {}
        try:
            solution = own if change.structure is own.structure else Solution(change.structure, own)
            case = problem.case.with_solution(solution, base)
            ways = list(_ways(change, own, solution))
        except KingpostError:
            continue
        for tried, adjust in ways:
            changed = _scope(base, case, adjust, asked)
            for name in (name for name in loaded if tried is None or functions[name] <= set(tried)):
                try:
                    mistake = Mistake(change.id, drafts[name].again(changed), change.feedback)
                except KingpostError:
                    continue
                yield _Found(name, mistake, change.subject, is_main=tried is None)


def _by_changed_subject(
    problem: Problem, drafts: Mapping[str, Draft], results: Mapping[str, Sequence[Result]]
) -> Iterator[_Found]:
    case, subject = problem.case, problem.case.subject
    about = [
        name
        for name, draft in drafts.items()
        if draft.key.kind != "choice" and any(case.is_of_subject(result.function) for result in results[name])
    ]
    for change in subject.changes(Amounts(subject.units, problem.settings.decimal_mark)) if subject and about else ():
        scope = _scope(problem.parameters.scope, replace(case, subject=change.subject), None, {})
        for name in about:
            with suppress(KingpostError):
                yield _Found(name, Mistake(change.id, drafts[name].again(scope), change.feedback), change.about)


def _by_changed_step(second: SecondKey) -> Iterator[_Found]:
    """A slip is made everywhere, or else only after the earlier parts have been answered rightly."""
    calculation = second.calculation
    replay = cache(calculation.replay)
    uses = Counter(slip for step in calculation.steps for slip in step.term.slips)
    for slip, count in uses.items():
        earlier = frozenset[str]()
        for name in second.drafts:
            for kept in dict.fromkeys((frozenset[str](), earlier if count > 1 else frozenset[str]())):
                values = replay(slip, kept)
                if second.is_moved(name, values) and (answer := second.answer(name, values, slip)):
                    yield _Found(name, Mistake(slip.id, answer, slip.feedback), slip.subject, is_main=not slip.route)
            earlier |= second.steps_of(name)


def _merged(key: Key, found: list[_Found]) -> tuple[Mistake, ...]:
    """Mistakes that give much the same answer share one name and one feedback, which claims neither."""
    answers, merged = [item.mistake.answer for item in found], dict[str, Mistake]()
    for item, row in zip(found, key.alike(answers), strict=True):
        if (gist := key.gist_of(item.mistake.answer)) in merged:
            continue
        alike = [other for other, is_alike in zip(found, row, strict=True) if is_alike or other is item]
        if len(alike) == 1:
            merged[gist] = item.mistake
            continue
        kinds = list({(other.mistake.id, other.subject): other.mistake for other in reversed(alike)}.values())[::-1]
        mistake = replace(kinds[0], answer=item.mistake.answer)
        if len(kinds) > 1:
            name = "|".join(sorted({kind.id for kind in kinds}))
            mistake = Mistake(
                name, mistake.answer, wording.either(k.feedback for k in kinds), max(k.credit for k in kinds)
            )
        merged[gist] = mistake
    return tuple(merged.values())


class Diagnosis:
    """`hidden` lists each (mistake, part) where the mistake changes the answer, but by less than the tolerance."""

    def __init__(
        self,
        problem: Problem,
        drafts: Mapping[str, Draft],
        results: Mapping[str, Sequence[Result]],
        second: SecondKey | None,
    ) -> None:
        self._drafts, self.hidden = drafts, list[tuple[str, str]]()
        self._found: dict[str, list[_Found]] = {name: [] for name in drafts}
        right = {name: draft.key.gist for name, draft in drafts.items()}
        seen: set[tuple[str, ...]] = set()
        changed = (*_by_changed_model(problem, drafts, results), *_by_changed_subject(problem, drafts, results))
        for item in (*changed, *(_by_changed_step(second) if second else ())):
            key, answer = drafts[item.part].key, item.mistake.answer
            own = key.gist_of(answer)
            # Too much else also ends in zero for it to point to one mistake.
            if own == right[item.part] or (own == "0" and key.kind != "integer"):
                continue
            if key.accepts(answer):
                self.hidden += [(item.mistake.id, item.part)] if item.is_main else []
            elif (identity := (item.part, item.mistake.id, item.subject, own)) not in seen:
                seen.add(identity)
                self._found[item.part].append(item)

    def mistakes(self, name: str) -> tuple[Mistake, ...]:
        draft = self._drafts[name]
        return _merged(draft.key, [*self._found[name], *(_Found(name, mistake) for mistake in draft.mistakes)])
