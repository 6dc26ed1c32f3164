"""A question's figure: what it shows follows from what is asked, and from the template's `figure`."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Literal

from ..figures.case import draw_case
from ..figures.deflections.plan import draw_plan
from ..figures.given_diagram import draw_given_diagram
from ..figures.givens import Options
from ..figures.scene import Scene
from ..notation.caching import cached_property
from ..notation.errors import suggest
from ..notation.symbols import SymbolUnits
from ..notation.units import LENGTH
from ..solver.deflection_queries import RELATIVE
from ..solver.fields import Reader
from ..solver.model import Heat, Misfit, Settlement
from ..solver.queries import MOVEMENTS
from .naming import with_names
from .parts.base import Draft
from .problem import Problem

KEYS = ("hide", "name", "depth", "diagram", "symbols")


def gives_diagram(problem: Problem) -> bool:
    """Whether the figure has a diagram in place of the loads, which no feedback may then name."""
    entry = problem.piece("figure")
    return entry is not None and "diagram" in entry.mapping(KEYS)


class Picture:
    def __init__(self, problem: Problem, drafts: Sequence[Draft]) -> None:
        self.problem, self.drafts = problem, drafts
        entry = problem.piece("figure")
        self.fields = entry.mapping(KEYS) if entry else {}
        self.hidden = tuple(self._listed("hide", ("loads", "dimensions", "stiffness"), "words"))
        self.moves = any(result.function in MOVEMENTS for result in problem.seen)
        self.is_loaded = any(result.loaded for result in problem.seen)
        self.diagram = self._diagram()

    def _diagram(self) -> str:
        """The action whose diagram stands in for the loads, if there is one."""
        if "diagram" not in self.fields:
            return ""
        entry, structure = self.fields["diagram"], self.problem.structure
        action = entry.word(("V",))
        is_beam = (
            structure is not None and not structure.in_space and len({p[1] for p in structure.nodes.values()}) == 1
        )
        members = structure.members.values() if structure else ()
        if not is_beam or any(m.is_bar or m.is_curved or m.axis.end[0] < m.axis.start[0] for m in members):
            raise entry.error(
                "A diagram can be given only for a level beam.", "Use straight members that run from left to right."
            )
        return action

    def _listed(self, key: str, allowed: Collection[str], what: str) -> list[str]:
        items = self.fields[key].items() if key in self.fields else []
        for item in items:
            if item.text() not in allowed:
                raise item.error(f"'{item.text()}' cannot be under '{key}'.", suggest(item.text(), allowed, what))
        return [item.text() for item in items]

    def _stiffness(self) -> Literal["none", "relative", "full"]:
        """Stiffnesses are printed when, and as far as, the answers depend on them."""
        solution = self.problem.solution
        asked = {result.function for result in self.problem.seen if result.function in RELATIVE}
        if solution is None or not self.is_loaded or not (self.moves or asked or solution.analysis.redundancy):
            return "none"
        structure = solution.structure
        if isinstance(structure.units, SymbolUnits):
            return "relative"
        strained = any(isinstance(load, Heat | Misfit | Settlement) for load in structure.loads)
        sprung = any(s.kx or s.ky or s.kz or s.kr for s in structure.supports.values())
        members = structure.members.values()
        stretches = any(member.EA for member in members) and not (asked and all(member.is_bar for member in members))
        return "full" if self.moves or strained or sprung or stretches else "relative"

    @cached_property
    def plain_options(self) -> Options:
        """Those that the solution's figures share with the question's."""
        problem, settings = self.problem, self.problem.settings
        reader = Reader(problem.scope, problem.units)
        depth = reader.positive(self.fields["depth"], LENGTH) if "depth" in self.fields else 0.0
        return Options(conventions=settings.conventions, decimal_mark=settings.decimal_mark, depth=depth)

    @cached_property
    def _named(self) -> tuple[Options, list[str]]:
        legends = "".join(draft.legend for draft in self.drafts) + self.diagram
        options = replace(
            self.plain_options,
            stiffness=self._stiffness(),
            signs=tuple(action for action in "NVM" if action in legends),
            hidden=self.hidden,
            variables=tuple(dict(draft.variable for draft in reversed(self.drafts) if draft.variable).items()),
        )
        symbols = [symbol for draft in self.drafts for symbol in draft.symbols]
        symbols = list(dict.fromkeys(symbols + self._listed("name", self.problem.parameters.values, "parameters")))
        if not symbols or self.problem.structure is None or isinstance(self.problem.units, SymbolUnits):
            return options, []
        options, found = with_names(options, self.problem, symbols)
        return options, [symbol for symbol in symbols if symbol not in found]

    @property
    def unplaced(self) -> list[str]:
        """The symbols that the figure has no load or length to point to for."""
        return self._named[1]

    @cached_property
    def scene(self) -> Scene | None:
        if self.diagram and self.problem.solution:
            return draw_given_diagram(self.problem.solution, self._named[0])
        lateral = {result.arguments[:2] for result in self.problem.seen if result.function.startswith("lateral_")}
        if len(lateral) == 1 and self.problem.structure and not self.problem.structure.loads:
            node, load = lateral.pop()
            return draw_plan(self.problem.structure, self._named[0], str(node), float(load))
        return draw_case(self.problem.case, self._named[0])
