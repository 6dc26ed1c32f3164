"""The check cell of a student's notebook. It has no key, so it cannot say what is right."""

import sys
from collections.abc import Mapping
from typing import Any

from ..generator.parts import Part
from ..generator.variant import Question, Variant
from ..grader.notebook_file import CHECKED, FORMAT
from ..grader.practice import Echo, echo
from ..grader.python_values import texts_of
from ..grader.readability import reader_of
from ..notation import prose
from ..notation.numbers import listed
from .notebook_output import Shown, html

_CAVEAT = "This says how each answer is read, and not whether it is right. Save the notebook after your last check."
_BLANK = Echo("There is no answer yet. If you have given one, run its cell.", False)
_UNCHECKED = "This version of Kingpost cannot check it. It will be marked as: {}"


def _echo(text: str, form: Any, decimal_mark: str) -> Echo:
    reader: Any = reader_of(form)
    if not text:
        return _BLANK
    if reader is None:
        return Echo(_UNCHECKED.format(prose.escape(text)))
    read = echo(Variant("", Question("", "", None, (), ""), (Part("", reader),), None, decimal_mark), "", text)
    return Echo(f"Read as {read.text}") if read.is_readable else read


def check_answers(variables: Mapping[str, Any], form: Mapping[str, Any]) -> Shown:
    """Say how each answer among `variables` is read. The check cells of students' notebooks call this."""
    forms = form["answers"]
    texts = texts_of(variables, forms)
    is_known = form["format"] <= FORMAT
    echoes = {
        name: _echo(text, forms[name] if is_known else None, form["decimal_mark"]) for name, text in texts.items()
    }
    if unread := [name for name, read in echoes.items() if not read.is_readable]:
        # Anything on standard error also makes `nbgrader validate` fail the cell.
        print(f"Blank or unreadable: {listed(unread)}.", file=sys.stderr)
    readings = {name: read.text for name, read in echoes.items()}
    lines = [f"{name}: {prose.to_plain(read)}" for name, read in readings.items()]
    kept = {CHECKED: {"format": FORMAT, "answers": texts}}
    return Shown("\n".join([*lines, _CAVEAT]), html("readings", readings=readings, caveat=_CAVEAT), kept)
