"""One posed problem turned into a variant, with a list of whatever makes it a poor question."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..figures.collisions import collisions
from ..notation.caching import cached_property
from ..notation.documents import Entry
from ..notation.errors import suggest
from ..notation.numbers import listed
from ..notation.printing import name_to_latex
from ..solver.asking import Result
from ..solver.writing import long_form
from . import wording
from .diagnosis import Diagnosis
from .explaining import explain
from .filling import fill
from .parts import Part, read_part
from .parts.base import Draft, Prompt
from .parts.scales import largest_movement
from .picturing import Picture
from .problem import Problem
from .second_key import SecondKey
from .variant import Block, Question, Variant

# Beyond these, linear theory does not describe a real structure.
_GREATEST_MOVEMENT, _YIELD_STRAIN = 1 / 50, 0.002
# The length of `Drafting.tests`.
TESTS = 4


@dataclass(frozen=True)
class Flaw:
    """`reason` is the same whenever the fault is, so that draws can be counted by it."""

    reason: str
    entry: Entry | None = None


class Drafting:
    """The keys come first and the figures last, since most draws that are rejected need no figure."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        entry = problem.piece("parts") or problem.template.document.holding(None)
        self.entries = entry.mapping()
        if not self.entries:
            raise entry.error("The template has no parts to ask.", "Add one, as in RB: {ask: ..., answer: Ry(B)}.")
        if len({name.casefold() for name in self.entries}) < len(self.entries):
            raise entry.error("Two parts have names that differ only in capitals.", "Rename one.")
        self.prompts: dict[str, Prompt] = {}
        self.drafts: dict[str, Draft] = {}
        self.results: dict[str, list[Result]] = {}
        for name, part in self.entries.items():
            start = len(problem.seen)
            self.prompts[name], self.drafts[name] = read_part(name, part, problem)
            self.results[name] = problem.seen[start:]
            self._need_supports(part, self.results[name])
        self.statement = fill(statement, problem) if (statement := problem.piece("statement")) else ""
        self.picture = Picture(problem, list(self.drafts.values()))

    def _need_supports(self, part: Entry, results: Sequence[Result]) -> None:
        """The solver gives zero for a reaction where there is no support. In a question that is a slip of the pen."""
        supports = self.problem.structure.supports if self.problem.structure else {}
        for node in (
            str(result.arguments[0])
            for result in results
            if result.function in ("Rx", "Ry", "Rz", "Rm", "R") and not self.problem.case.is_of_subject(result.function)
        ):
            if node not in supports:
                raise part.error(f"There is no support at {node}.", suggest(node, supports, "supports"))

    @cached_property
    def second_key(self) -> SecondKey | None:
        method = self.problem.piece("method")
        return SecondKey(self.problem, method, self.drafts, self.results) if method and method.items() else None

    @cached_property
    def diagnosis(self) -> Diagnosis:
        return Diagnosis(self.problem, self.drafts, self.results, self.second_key)

    @cached_property
    def solution(self) -> tuple[Block, ...]:
        second = self.second_key
        return explain(second.calculation, self.problem.solution, self.picture.plain_options) if second else ()

    def _key_flaws(self) -> list[Flaw]:
        flaws = [Flaw(f"part {name} {flaw}", self.entries[name]) for name, d in self.drafts.items() for flaw in d.flaws]
        solution, subject = self.problem.solution, self.problem.case.subject
        flaws += map(Flaw, subject.flaws() if subject else ())
        if solution and self.picture.is_loaded:
            structure = solution.structure
            if self.picture.moves and largest_movement(solution)[0] > _GREATEST_MOVEMENT * structure.size:
                flaws.append(Flaw("the structure moves by over 1/50 of its size"))
            if any(
                m.EA and solution.diagram(name, "N").largest() > _YIELD_STRAIN * m.EA
                for name, m in structure.members.items()
            ):
                flaws.append(Flaw("a member is strained by over 0.2%, and would yield"))
        return flaws

    def _rounding_flaws(self) -> list[Flaw]:
        lost = self.second_key.lost_in_rounding() if self.second_key else ()
        return [Flaw(f"part {name} is lost by rounding to four figures", self.entries[name]) for name in lost]

    def _mistake_flaws(self) -> list[Flaw]:
        hidden = dict.fromkeys(self.diagnosis.hidden)
        return [
            Flaw(f"the mistake {mistake} is within the tolerance of part {name}", self.entries[name])
            for mistake, name in hidden
        ]

    def _figure_flaws(self) -> list[Flaw]:
        return [Flaw("labels collide in the figure")] if self.picture.scene and collisions(self.picture.scene) else []

    @property
    def tests(self) -> tuple[Callable[[], list[Flaw]], ...]:
        """What a draw must pass, from the cheapest test to the dearest."""
        return self._key_flaws, self._rounding_flaws, self._mistake_flaws, self._figure_flaws

    def _rules(self) -> str:
        keys, mark = [draft.key for draft in self.drafts.values()], self.problem.settings.decimal_mark
        shares = [gap.share for key in keys if key.kind != "formula" for gap in key.gaps() if gap.share]
        rules = [wording.accuracy(shares, mark)] if shares else []
        rules += [wording.UNITS] if any(p.unit or (p.grid and any(p.grid.units)) for p in self.prompts.values()) else []
        return " ".join(rules + ([wording.FORMULAS] if any(key.kind == "formula" for key in keys) else []))

    def question(self, hints: tuple[str, ...] = ()) -> Question:
        """A symbol that the figure cannot point to is told by its value."""
        problem = self.problem
        values = [f"${name_to_latex(name)}$ = {{{{ {name} }}}}" for name in self.picture.unplaced]
        told = fill(problem.template.document.holding(f"Here {listed(values)}."), problem) if values else ""
        statement = f"{self.statement}\n\n{told}".strip()
        return Question(
            problem.template.title, statement, self.picture.scene, tuple(self.prompts.values()), self._rules(), hints
        )

    def variant(self, explained: bool = True) -> Variant:
        """Unless it is `explained`, it has no worked solution, which takes half the time."""
        problem, second, settings = self.problem, self.second_key, self.problem.settings
        hint = problem.piece("hint")
        hints = (
            *(fill(item, problem) for item in (hint.items() if hint else ())),
            *(second.calculation.hints if second else ()),
        )
        parts = tuple(
            Part(name, draft.key, self.diagnosis.mistakes(name), draft.query, second.links(name) if second else ())
            for name, draft in self.drafts.items()
        )
        return Variant(
            problem.template.id,
            self.question(hints if settings.hints else ()),
            parts,
            long_form(problem.structure) if problem.structure else None,
            settings.decimal_mark,
            self.solution if explained else (),
            second.frozen_steps() if second else (),
            settings.follow_through_credit,
        )
