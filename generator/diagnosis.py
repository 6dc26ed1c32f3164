"""The answers that known mistakes give to each part of a draw."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from ..notation.errors import KingpostError
from ..solver.asking import Result
from ..solver.describing import Describer
from ..solver.mistakes import changes_of
from ..solver.queries import QUERIES, with_queries
from ..solver.solution import Solution
from . import wording
from .parts.base import Draft, Key, Mistake
from .picturing import gives_diagram
from .problem import Problem
from .second_key import SecondKey, is_within


@dataclass(frozen=True)
class _Found:
    part: str
    mistake: Mistake
    subject: str = ""


def _by_changed_model(
    problem: Problem, drafts: Mapping[str, Draft], results: Mapping[str, Sequence[Result]]
) -> Iterator[_Found]:
    # Any wrong option of a choice would be blamed on some change, so choices are left to their method's own slips.
    loaded = [
        name
        for name, draft in drafts.items()
        if draft.key.kind != "choice" and any(QUERIES[r.function].loaded for r in results[name])
    ]
    # Where the loads are what is to be found, feedback that names them would give the key away.
    if not loaded or problem.solution is None or gives_diagram(problem):
        return
    own, scope = problem.solution, problem.parameters.scope
    for change in changes_of(Describer(own.structure, problem.settings.decimal_mark)):
        try:
            solution = own if change.structure is own.structure else Solution(change.structure)
        except KingpostError:
            continue
        changed = with_queries(replace(scope, values={**scope.values, **change.words}), solution)
        for name in loaded:
            try:
                yield _Found(name, Mistake(change.id, drafts[name].again(changed), change.feedback), change.subject)
            except KingpostError:
                continue


def _by_changed_step(second: SecondKey) -> Iterator[_Found]:
    """A slip is made everywhere, or else only after the earlier parts have been answered rightly."""
    calculation = second.calculation
    replay = cache(calculation.replay)
    uses = Counter(slip for step in calculation.steps for slip in step.term.slips)
    for slip, count in uses.items():
        earlier = frozenset[str]()
        for name in second.drafts:
            for kept in dict.fromkeys((frozenset[str](), earlier if count > 1 else frozenset[str]())):
                if answer := second.answer(name, replay(slip, kept), slip):
                    yield _Found(name, Mistake(slip.id, answer, slip.feedback), slip.subject)
            earlier |= second.steps_of(name)


def _merged(key: Key, found: list[_Found]) -> tuple[Mistake, ...]:
    """Mistakes that give much the same answer share one name and one feedback, which claims neither."""
    keys = [key.instead(item.mistake.answer) for item in found]
    readings, merged = [own.reading for own in keys], dict[str, Mistake]()
    for item, own, reading in zip(found, keys, readings, strict=True):
        alike = [
            other for other, theirs in zip(found, keys, strict=True) if other is item or theirs.credit(reading) == 1
        ]
        kinds = list({(other.mistake.id, other.subject): other.mistake for other in reversed(alike)}.values())[::-1]
        mistake = replace(kinds[0], answer=item.mistake.answer)
        if len(kinds) > 1:
            name = "|".join(sorted({kind.id for kind in kinds}))
            mistake = Mistake(
                name, mistake.answer, wording.either(k.feedback for k in kinds), max(k.credit for k in kinds)
            )
        merged.setdefault(own.answer, mistake)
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
        for item in (*_by_changed_model(problem, drafts, results), *(_by_changed_step(second) if second else ())):
            key, answer = drafts[item.part].key, item.mistake.answer
            own = key.instead(answer).answer
            # Too much else also ends in zero for it to point to one mistake.
            if own == key.answer or (own == "0" and key.kind != "integer"):
                continue
            if is_within(key, answer):
                self.hidden.append((item.mistake.id, item.part))
            else:
                self._found[item.part].append(item)

    def mistakes(self, name: str) -> tuple[Mistake, ...]:
        draft = self._drafts[name]
        return _merged(draft.key, [*self._found[name], *(_Found(name, mistake) for mistake in draft.mistakes)])
