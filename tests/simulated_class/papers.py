"""One variant as a paper: the structure, and what each box asks for."""

import re
from dataclasses import dataclass
from functools import cache

from kingpost.generator.draws import Draws
from kingpost.generator.making import Maker, seed_key
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.generator.variant import Variant

from .equations import Equation, Step, equations_of, steps_of
from .structure import HAIR, Structure, Unfamiliar

REACTIONS = ("Rx", "Ry", "Rm", "R")
ACTIONS = ("N", "V", "M")
PLACES = ("Mmax_at", "Mmin_at", "contraflexure")
PEAKS = ("Mmax", "Mmin", "Mbig")


@dataclass(frozen=True)
class Box:
    """One number to give. `of` is a node or a member. `scale` is the largest like quantity, for the guards."""

    function: str
    of: str
    at: float | None
    scale: float
    as_size: bool = False

    @property
    def is_cut(self):
        return self.function in ACTIONS and self.at is not None


@dataclass(frozen=True, eq=False)
class Paper:
    """`parts` lacks those left blank: all but numbers and tables, and the peaks of anything but a beam."""

    template: str
    seed: int
    variant: Variant
    structure: Structure
    parts: dict[str, tuple[Box, ...]]
    equations: list[Equation]
    steps: list[Step]


def _box(structure, cell):
    """A table's cells have no `query`, so the text of each is taken from the part's draft."""
    queries = [re.findall(r"[^(), ]+", result.text) for result in cell.results]
    outer = getattr(cell.tree, "function", None)
    if outer == "max" and sorted(queries) == [["Mmax"], ["Mmin"]] and structure.is_beam:
        return Box("Mbig", "", None, cell.scale)
    if not queries or outer not in (queries[-1][0], "abs"):
        raise Unfamiliar("it asks for more than one query's value")
    function, *arguments = queries[-1]
    if function in REACTIONS or (function == "N" and arguments[0] in structure.bars):
        return Box(function, arguments[0], None, cell.scale, outer == "abs")
    if function in ACTIONS and arguments[0] in structure.members:
        length = structure.members[arguments[0]].length
        at = float(arguments[1]) if arguments[1:] else length / 2
        at += -HAIR if "before" in arguments else HAIR if "after" in arguments else 0
        return Box(function, arguments[0], min(max(at, HAIR), length - HAIR), cell.scale, outer == "abs")
    if function in (*PLACES, *PEAKS) and not arguments and structure.is_beam:
        return Box(function, "", None, cell.scale, outer == "abs")
    raise Unfamiliar(f"it asks for {function}")


@cache
def _maker(template):
    return Maker(load_template(template), Settings())


def paper_of(template, seed):
    """Raises `Unfamiliar`."""
    made = _maker(template).seeded(seed, explained=False)
    structure, statement = Structure(made.variant.model), made.variant.question.statement
    equations = equations_of(structure, statement)
    drafts = _maker(template).draft(Draws(seed_key(seed), made.attempt)).drafts
    numeric = [prompt.id for prompt in made.variant.question.prompts if prompt.kind in ("number", "table")]
    if not structure.is_beam:
        numeric = [
            name
            for name in numeric
            if not any(r.function in (*PLACES, *PEAKS) for c in drafts[name].cells for r in c.results)
        ]
    parts = {name: tuple(_box(structure, cell) for cell in drafts[name].cells) for name in numeric}
    if not parts:
        raise Unfamiliar("it asks for no numbers")
    return Paper(template, seed, made.variant, structure, parts, equations, steps_of(equations))
