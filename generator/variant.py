"""A variant as frozen data. A `Question` is all that a student may see; a `Variant` adds the keys."""

from dataclasses import dataclass
from typing import Any, Literal

from ..figures.scene import Scene
from .parts import Part
from .parts.base import Prompt


@dataclass(frozen=True)
class Question:
    """Its text is Markdown. `rules` say how answers are read and how close they must be."""

    title: str
    statement: str
    figure: Scene | None
    prompts: tuple[Prompt, ...]
    rules: str
    hints: tuple[str, ...] = ()


@dataclass(frozen=True)
class Block:
    """One piece of a worked solution. `text` and the cells of `rows` are Markdown, and `lines` are LaTeX."""

    kind: Literal["heading", "text", "step", "table", "figure"]
    text: str = ""
    lines: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    scene: Scene | None = None


@dataclass(frozen=True)
class FrozenStep:
    """A step of the calculation, with each ordinary route to it. One with a `symbol` is a formula in that."""

    name: str
    value: float
    routes: tuple[str, ...]
    symbol: str = ""


@dataclass(frozen=True)
class Variant:
    """`parts` match the question's prompts, in order. `model` is the long form of the model file."""

    template: str
    question: Question
    parts: tuple[Part, ...]
    model: dict[str, Any] | None
    decimal_mark: str = "."
    solution: tuple[Block, ...] = ()
    steps: tuple[FrozenStep, ...] = ()
    follow_through_credit: float = 1.0
