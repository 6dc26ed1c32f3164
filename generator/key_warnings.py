"""What an author should know before trusting the keys of a variant."""

from dataclasses import replace

from ..notation.documents import entry_of
from ..notation.errors import KingpostError, Unreadable
from ..solver.case import Case
from ..solver.model_warnings import case_warnings, query_differs
from ..solver.solution import Solution
from .drafting import Drafting
from .parts import read_part


def _key_differs(drafting: Drafting, name: str, other: Case) -> bool:
    """Whether a part's key for another structure would be marked wrong."""
    problem, key = drafting.problem, drafting.drafts[name].key
    if key.kind == "formula":
        # A formula is derived from the template's own structure, so its queries are compared instead.
        return any(query_differs(entry_of(r.text), problem.case, other, 0.01) for r in drafting.results[name])
    try:
        answer = read_part(name, drafting.entries[name], replace(problem, case=other, seen=[]))[1].key.answer
        return answer != key.answer and key.credit(key.read(answer, problem.settings.decimal_mark)) < 1
    except (KingpostError, Unreadable):
        return True


def key_warnings(drafting: Drafting) -> list[str]:
    problem = drafting.problem
    if not drafting.picture.is_loaded:
        return []

    def compare(solution: Solution, _share: float) -> list[str]:
        other = Case(problem.units, solution).with_subject(problem.case.written, problem.parameters.scope)
        return [f"part {name}" for name in drafting.drafts if _key_differs(drafting, name, other)]

    return case_warnings(problem.case, compare, drafting.picture.moves)
