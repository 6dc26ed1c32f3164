"""One posed problem turned into a variant, with a list of whatever makes it a poor question."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ..figures.collisions import collisions
from ..figures.givens import Options
from ..figures.scene import Scene
from ..figures.structure import draw_structure
from ..notation.documents import Entry
from ..notation.errors import suggest
from ..notation.numbers import listed
from ..notation.printing import name_to_latex
from ..solver.model import Heat, Misfit, Settlement
from ..solver.queries import COUNTS, MOVEMENTS, Result
from ..solver.writing import long_form
from . import wording
from .filling import fill
from .naming import with_names
from .parts import Part, read_part
from .parts.base import Draft, Prompt
from .parts.number import NumberKey
from .parts.scales import largest_movement
from .problem import Problem
from .variant import Question, Variant

# Beyond these, linear theory does not describe a real structure.
_GREATEST_MOVEMENT, _YIELD_STRAIN = 1 / 50, 0.002
_GEOMETRY = ("X", "Y", "length", *COUNTS)


@dataclass(frozen=True)
class Flaw:
    """`reason` is the same whenever the fault is, so that draws can be counted by it."""

    reason: str
    entry: Entry | None = None


class Drafting:
    """The keys come first and the figure last, since most draws that are rejected need no figure."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        entry = problem.piece("parts") or problem.template.document.holding(None)
        self.entries = entry.mapping()
        if not self.entries:
            raise entry.error("The template has no parts to ask.", "Add one, as in RB: {ask: ..., answer: Ry(B)}.")
        if len({name.casefold() for name in self.entries}) < len(self.entries):
            raise entry.error("Two parts have names that differ only in capitals.", "Rename one.")
        self.parts: list[tuple[Prompt, Draft]] = []
        self.results: dict[str, list[Result]] = {}
        for name, part in self.entries.items():
            start = len(problem.seen)
            self.parts.append(read_part(name, part, problem))
            self.results[name] = problem.seen[start:]
        self.statement = fill(statement, problem) if (statement := problem.piece("statement")) else ""

    @cached_property
    def _moves(self) -> bool:
        return any(result.function in MOVEMENTS for result in self.problem.seen)

    @cached_property
    def is_loaded(self) -> bool:
        return any(result.function not in _GEOMETRY for result in self.problem.seen)

    def key_flaws(self) -> list[Flaw]:
        flaws = [Flaw(f"part {p.id} {flaw}", self.entries[p.id]) for p, draft in self.parts for flaw in draft.flaws]
        solution = self.problem.solution
        if solution and self.is_loaded:
            structure = solution.structure
            if self._moves and largest_movement(solution)[0] > _GREATEST_MOVEMENT * structure.size:
                flaws.append(Flaw("the structure moves by over 1/50 of its size"))
            for name, member in structure.members.items():
                forces = (abs(force) for _, force in solution.diagram(name, "N").landmarks()) if member.EA else ()
                if member.EA and max(forces) > _YIELD_STRAIN * member.EA:
                    return [*flaws, Flaw("a member is strained by over 0.2%, and would yield")]
        return flaws

    def figure_flaws(self) -> list[Flaw]:
        return [Flaw("labels collide in the figure")] if self.figure and collisions(self.figure) else []

    def _stiffness(self) -> Literal["none", "relative", "full"]:
        """Stiffnesses are printed when, and as far as, the answers depend on them."""
        solution = self.problem.solution
        if solution is None or not self.is_loaded or not (self._moves or solution.analysis.redundancy):
            return "none"
        structure = solution.structure
        strained = any(isinstance(load, Heat | Misfit | Settlement) for load in structure.loads)
        sprung = any(s.kx or s.ky or s.kz or s.kr for s in structure.supports.values())
        return (
            "full" if self._moves or strained or sprung or any(m.EA for m in structure.members.values()) else "relative"
        )

    @cached_property
    def _figure_fields(self) -> dict[str, Entry]:
        entry = self.problem.piece("figure")
        return entry.mapping(("hide", "name")) if entry else {}

    def _listed(self, key: str, allowed: Collection[str], what: str) -> list[str]:
        items = self._figure_fields[key].items() if key in self._figure_fields else []
        for item in items:
            if item.text() not in allowed:
                raise item.error(f"'{item.text()}' cannot be under '{key}'.", suggest(item.text(), allowed, what))
        return [item.text() for item in items]

    @cached_property
    def hidden(self) -> tuple[str, ...]:
        return tuple(self._listed("hide", ("loads", "dimensions", "stiffness"), "words"))

    @cached_property
    def _options(self) -> tuple[Options, list[str]]:
        """What the figure shows, and the symbols that it has no place for."""
        settings, drafts = self.problem.settings, [draft for _, draft in self.parts]
        options = Options(
            conventions=settings.conventions,
            decimal_mark=settings.decimal_mark,
            stiffness=self._stiffness(),
            signs=tuple(action for action in "NVM" if any(draft.legend == action for draft in drafts)),
            hidden=self.hidden,
            variables=tuple(dict(draft.variable for draft in reversed(drafts) if draft.variable).items()),
        )
        symbols = [symbol for draft in drafts for symbol in draft.symbols]
        symbols = list(dict.fromkeys(symbols + self._listed("name", self.problem.parameters.values, "parameters")))
        if not symbols or self.problem.structure is None:
            return options, []
        options, found = with_names(options, self.problem, symbols)
        return options, [symbol for symbol in symbols if symbol not in found]

    @cached_property
    def figure(self) -> Scene | None:
        return draw_structure(self.problem.structure, self._options[0]) if self.problem.structure else None

    def _rules(self) -> str:
        keys, mark = [draft.key for _, draft in self.parts], self.problem.settings.decimal_mark
        numbers = [key for key in keys if isinstance(key, NumberKey)]
        rules = [wording.accuracy((key.share for key in numbers), mark)] if numbers else []
        rules += [wording.UNITS] if any(key.unit for key in numbers) else []
        return " ".join(rules + ([wording.FORMULAS] if any(key.kind == "formula" for key in keys) else []))

    def _full_statement(self) -> str:
        """A symbol that the figure cannot point to is told by its value."""
        document = self.problem.template.document
        values = [f"${name_to_latex(name)}$ = {{{{ {name} }}}}" for name in self._options[1]]
        told = fill(document.holding(f"Here {listed(values)}."), self.problem) if values else ""
        return f"{self.statement}\n\n{told}".strip()

    def variant(self) -> Variant:
        problem = self.problem
        hint = problem.piece("hint")
        hints = tuple(fill(item, problem) for item in hint.items()) if hint else ()
        prompts = tuple(prompt for prompt, _ in self.parts)
        question = Question(
            problem.template.title,
            self._full_statement(),
            self.figure,
            prompts,
            self._rules(),
            hints if problem.settings.hints else (),
        )
        parts = tuple(Part(prompt.id, draft.key, draft.mistakes, draft.query) for prompt, draft in self.parts)
        model = long_form(problem.structure) if problem.structure else None
        return Variant(problem.template.id, question, parts, model, problem.settings.decimal_mark)
