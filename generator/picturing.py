"""A question's figure: what it shows follows from what is asked, and from the template's `figure`."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal

from ..figures.givens import Options
from ..figures.scene import Scene
from ..figures.structure import draw_structure
from ..notation.errors import suggest
from ..notation.units import LENGTH
from ..solver.fields import Reader
from ..solver.model import Heat, Misfit, Settlement
from ..solver.queries import MOVEMENTS, QUERIES
from .naming import with_names
from .parts.base import Draft
from .problem import Problem

KEYS = ("hide", "name", "depth")


class Picture:
    def __init__(self, problem: Problem, drafts: Sequence[Draft]) -> None:
        self.problem, self.drafts = problem, drafts
        entry = problem.piece("figure")
        self.fields = entry.mapping(KEYS) if entry else {}
        self.hidden = tuple(self._listed("hide", ("loads", "dimensions", "stiffness"), "words"))
        self.moves = any(result.function in MOVEMENTS for result in problem.seen)
        self.is_loaded = any(QUERIES[result.function].loaded for result in problem.seen)

    def _listed(self, key: str, allowed: Collection[str], what: str) -> list[str]:
        items = self.fields[key].items() if key in self.fields else []
        for item in items:
            if item.text() not in allowed:
                raise item.error(f"'{item.text()}' cannot be under '{key}'.", suggest(item.text(), allowed, what))
        return [item.text() for item in items]

    def _stiffness(self) -> Literal["none", "relative", "full"]:
        """Stiffnesses are printed when, and as far as, the answers depend on them."""
        solution = self.problem.solution
        if solution is None or not self.is_loaded or not (self.moves or solution.analysis.redundancy):
            return "none"
        structure = solution.structure
        strained = any(isinstance(load, Heat | Misfit | Settlement) for load in structure.loads)
        sprung = any(s.kx or s.ky or s.kz or s.kr for s in structure.supports.values())
        return (
            "full" if self.moves or strained or sprung or any(m.EA for m in structure.members.values()) else "relative"
        )

    @cached_property
    def plain_options(self) -> Options:
        """Those that the solution's figures share with the question's."""
        problem, settings = self.problem, self.problem.settings
        reader = Reader(problem.scope, problem.units)
        depth = reader.positive(self.fields["depth"], LENGTH) if "depth" in self.fields else 0.0
        return Options(conventions=settings.conventions, decimal_mark=settings.decimal_mark, depth=depth)

    @cached_property
    def _named(self) -> tuple[Options, list[str]]:
        options = replace(
            self.plain_options,
            stiffness=self._stiffness(),
            signs=tuple(action for action in "NVM" if any(action in draft.legend for draft in self.drafts)),
            hidden=self.hidden,
            variables=tuple(dict(draft.variable for draft in reversed(self.drafts) if draft.variable).items()),
        )
        symbols = [symbol for draft in self.drafts for symbol in draft.symbols]
        symbols = list(dict.fromkeys(symbols + self._listed("name", self.problem.parameters.values, "parameters")))
        if not symbols or self.problem.structure is None:
            return options, []
        options, found = with_names(options, self.problem, symbols)
        return options, [symbol for symbol in symbols if symbol not in found]

    @property
    def unplaced(self) -> list[str]:
        """The symbols that the figure has no load or length to point to for."""
        return self._named[1]

    @cached_property
    def scene(self) -> Scene | None:
        return draw_structure(self.problem.structure, self._named[0]) if self.problem.structure else None
