"""A variant as frozen data. A `Question` is all that a student may see; a `Variant` adds the keys."""

from dataclasses import dataclass
from typing import Any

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
class Variant:
    """`parts` match the question's prompts, in order. `model` is the long form of the model file."""

    template: str
    question: Question
    parts: tuple[Part, ...]
    model: dict[str, Any] | None
    decimal_mark: str = "."
