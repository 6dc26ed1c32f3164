"""The kinds of part. Each is one module with its key, `KEYS` and `read`, and one line in `KINDS` and `AnyKey`."""

import re
from dataclasses import dataclass

from ...notation.documents import Entry, optional
from ...notation.tree import Call
from ...solver.queries import COUNTS
from ..filling import fill
from ..problem import Problem
from . import choice, diagram, formula, integer, number, selection, table
from .base import Draft, Mistake, Prompt
from .diagram_key import DiagramKey

# A part's kind is that of the first of these words that it has.
KINDS = {"choices": choice, "select": selection, "formula": formula, "table": table}
KINDS |= {"diagram": diagram, "influence": diagram, "count": integer, "answer": number}
AnyKey = (
    number.NumberKey
    | integer.IntegerKey
    | formula.FormulaKey
    | choice.ChoiceKey
    | selection.SetKey
    | table.TableKey
    | DiagramKey
)

_SHARED = ("ask", "weight")


@dataclass(frozen=True)
class Link:
    """One number of an answer as an expression of the calculation's steps.

    If it is simply `factor` times one `step`, a student's own number can be carried into that step. `scale` is the
    size of the largest like quantity in the problem.
    """

    expression: str
    value: float
    tolerance: float
    scale: float
    step: str | None = None
    factor: float = 1.0


@dataclass(frozen=True)
class Part:
    """What marks one prompt. `query` is the one query that gives the size of its value, if there is one."""

    id: str
    key: AnyKey
    mistakes: tuple[Mistake, ...] = ()
    query: str | None = None
    links: tuple[Link, ...] = ()


def read_part(name: str, entry: Entry, problem: Problem) -> tuple[Prompt, Draft]:
    if not re.fullmatch(r"\w[\w.-]{0,30}", name):
        raise entry.error(f"'{name}' cannot name a part.", "Use up to 31 letters, digits, dots and dashes.")
    fields = entry.mapping((*_SHARED, *(key for kind in KINDS.values() for key in kind.KEYS)), required=("ask",))
    word = next((word for word in KINDS if word in fields), None)
    if word is None:
        raise entry.error(f"Part {name} has no answer.", f"Add one of {', '.join(reversed(KINDS))}.")
    entry.mapping((*_SHARED, *KINDS[word].KEYS))
    if word == "answer" and isinstance(tree := fields[word].expression(), Call) and tree.function in COUNTS:
        word, fields = "count", {**fields, "count": fields[word]}
    draft: Draft = KINDS[word].read(fields, problem)
    weight = optional(fields, "weight", lambda given: given.number(0.01, 100), 1.0)
    ask = fill(fields["ask"], problem)
    return Prompt(
        name, draft.key.kind, ask, draft.note, draft.unit, draft.options, weight, draft.grid, draft.axis
    ), draft
