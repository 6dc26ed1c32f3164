"""A variant as the boxes that a quiz system shows: one for each part, or for each cell of a table."""

import re
from dataclasses import dataclass

from .parts import Part
from .parts.base import Gap, Prompt
from .variant import Variant


@dataclass(frozen=True)
class Box:
    """`cell` counts from 0 within the part, row by row, and `name` says in Markdown which cell of a table that is.

    `share` is the box's share of the question's marks.
    """

    prompt: Prompt
    part: Part
    cell: int
    gap: Gap
    name: str
    unit: str
    share: float


def quiz_ask(prompt: Prompt) -> str:
    """A part's words in a quiz, where a diagram is described and not drawn.

    Only the author's sentence says which diagram is meant, so it is kept, with another verb if it starts with one.
    """
    return re.sub(r"\A(?:Draw|Sketch|Plot)\b", "Describe", prompt.ask) if prompt.axis else prompt.ask


def boxes_by_part(variant: Variant) -> list[list[Box]]:
    prompts, found = variant.question.prompts, []
    total = sum(prompt.weight for prompt in prompts) or 1.0
    for prompt, part in zip(prompts, variant.parts, strict=True):
        gaps, grid = part.key.gaps(), prompt.grid
        names = (
            [", ".join(filter(None, (row, column))) for row in grid.rows for column in grid.columns] if grid else [""]
        )
        cells = enumerate(zip(gaps, names, grid.units if grid else (prompt.unit,), strict=True))
        share = prompt.weight / total / len(gaps)
        found.append([Box(prompt, part, cell, gap, name, gap.unit or unit, share) for cell, (gap, name, unit) in cells])
    return found


def boxes(variant: Variant) -> list[Box]:
    """In the order of the exports, so that `part n` of Moodle's responses report is box `n - 1`.

    Reports of quizzes already taken are read by this order, so it must never change.
    """
    return [box for own in boxes_by_part(variant) for box in own]
