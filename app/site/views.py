"""Pages, and what the problem page is told of an attempt. Nothing here prints a key that the attempt has not given."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader

from ...exporters.rendering import page_environment
from ...figures.scene import Scene
from ...generator.overlaying import structure_over
from ...generator.parts.base import Prompt
from ...generator.parts.diagram_key import DiagramKey
from ...generator.variant import Variant
from ...grader.marking import Mark
from ...grader.practice import Attempt, echo, tally
from ...notation import prose
from ...notation.numbers import counted
from .assets import edition

_VERDICTS = {"correct": "Correct", "follow-through": "Follows from your earlier answer", "wrong": "Not right yet"}
_VERDICTS |= {"unreadable": "Not marked, and no try used"}
# Room beside a diagram for its scale of values, in the figure's pixels.
_LEFT_ROOM, _RIGHT_ROOM = 60, 24


@cache
def _environment() -> Environment:
    shared = page_environment()
    assert shared.loader
    own = shared.overlay(loader=ChoiceLoader([FileSystemLoader(Path(__file__).parent / "pages"), shared.loader]))
    own.filters = {**shared.filters, "plain": prose.to_plain, "counted": counted}
    own.globals = {**shared.globals, "edition": edition()}
    return own


def render(name: str, /, **values: Any) -> str:
    return _environment().get_template(name).render(**values)


@dataclass(frozen=True)
class Pad:
    """The structure that a diagram is drawn under, and the numbers that the page's script needs to line up with it."""

    scene: Scene
    facts: Mapping[str, Any]


def pad_of(variant: Variant, prompt: Prompt) -> Pad | None:
    axis = prompt.axis
    if axis is None:
        return None
    scene, scale = structure_over(variant, axis)
    start, (left, top, right, bottom) = axis.origin[0] * scale, scene.frame
    left, right = round(min(left, start - _LEFT_ROOM)), round(max(right, start + axis.length * scale + _RIGHT_ROOM))
    facts = {"left": left, "right": right, "start": start, "scale": scale, "marks": axis.marks, "reach": axis.reach}
    facts |= {"isDown": axis.positive_is_down, "unit": axis.unit, "lengthUnit": axis.length_unit}
    return Pad(replace(scene, frame=(left, top, right, bottom)), facts | {"decimalMark": variant.decimal_mark})


def problem_values(variant: Variant) -> dict[str, Any]:
    """All that `working.html` is given of a variant."""
    question = variant.question
    return {"question": question, "pads": {prompt.id: pad_of(variant, prompt) for prompt in question.prompts}}


def readings(variant: Variant, answers: Mapping[str, str]) -> dict[str, Any]:
    """A diagram also gets its numbers back, since the page cannot work out 40/3 or 5000 N."""
    found = {}
    for part in (part for part in variant.parts if part.id in answers):
        text = answers[part.id].strip()
        read = echo(variant, part.id, text)
        found[part.id] = own = {"html": prose.to_html(read.text, inline=True), "isReadable": read.is_readable}
        if isinstance(part.key, DiagramKey) and read.is_readable and text:
            drawing = part.key.read(text, variant.decimal_mark).values[0]
            own["values"] = [] if drawing.is_tabled else [[s.left, s.right] for s in drawing.stretches]
    return {"readings": found}


def shows_overlay(attempt: Attempt, part: str) -> bool:
    is_diagram = any(prompt.id == part and prompt.axis for prompt in attempt.variant.question.prompts)
    return is_diagram and (attempt.marks[part].status == "correct" or not attempt.stages_left)


def _part_state(attempt: Attempt, part: str, mark: Mark) -> dict[str, Any]:
    is_partly = mark.status == "wrong" and mark.credit > 0
    verdict = f"Partly right, {mark.credit:.0%}" if is_partly else _VERDICTS.get(mark.status, "")
    return {
        "status": "partly" if is_partly else mark.status,
        "verdict": verdict,
        "feedback": "" if mark.status in ("correct", "blank") else prose.to_html(mark.feedback, inline=True),
        "typed": mark.typed,
        "isRepeat": mark.status != "unreadable" and mark.typed != attempt.answers.get(part, ""),
        "tries": attempt.tries.get(part, 0),
        "isOpen": attempt.is_open(part),
        "hasOverlay": shows_overlay(attempt, part),
    }


def _summary(attempt: Attempt) -> str:
    if attempt.is_solved:
        return "Every part is right." if len(attempt.marks) > 1 else "That is right."
    return tally(attempt.marks) if attempt.tries else ""


def marks_state(attempt: Attempt, marks: Mapping[str, Mark] | None = None) -> dict[str, Any]:
    parts = {part: _part_state(attempt, part, mark) for part, mark in (marks or attempt.marks).items()}
    return {"parts": parts, "summary": _summary(attempt), "isSolved": attempt.is_solved}


def seen_in(sent: Mapping[str, Any]) -> int | None:
    """How many hints or stages the page showed when it asked for the next, if it says."""
    seen = sent.get("seen")
    return seen if type(seen) is int else None


def hints_state(attempt: Attempt) -> dict[str, Any]:
    return {"hints": [prose.to_html(hint) for hint in attempt.hints_given], "hintsLeft": attempt.hints_left}


def solution_state(attempt: Attempt) -> dict[str, Any]:
    stages = [render("stage.html", stage=stage) for stage in attempt.stages_given]
    stages += [] if attempt.stages_left else [render("keys.html", variant=attempt.variant)]
    return {"stages": stages, "stagesLeft": attempt.stages_left}


def whole_state(attempt: Attempt) -> dict[str, Any]:
    return marks_state(attempt) | hints_state(attempt) | solution_state(attempt)
