"""Finding the LaTeX in a template that would be printed wrongly. The converter lets most slips through."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..notation import prose
from ..notation.documents import Entry
from ..notation.errors import KingpostError
from ..notation.files import read_text
from .filling import SLOT
from .template import Template

# What stands in for each {{ value }}. It is two characters long, as most values are.
_VALUE = "97"
_ARGUMENTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3}
_COMMAND = re.compile(r"\\(?:[A-Za-z]+|.|$)")
# Outside a formula: a command, or a dollar sign that touches a symbol and is not money.
_STRAY = re.compile(r"\$+(?: ?\\)?[A-Za-z]\S*|\\[A-Za-z]+\{\S*|\S*(?:[A-Za-z}]|[_^]\d)\$(?! ?\d)")


def _braces_pair_up(latex: str) -> bool:
    depth = 0
    for character in latex:
        depth += {"{": 1, "}": -1}.get(character, 0)
        if depth < 0:
            return False
    return depth == 0


def _formula_fault(latex: str) -> tuple[str, str] | None:
    """What is wrong with one formula, and how to fix it."""
    unescaped = re.sub(r"\\[^A-Za-z]", "", latex)
    if not _braces_pair_up(unescaped):
        return "Its braces do not pair up.", "Give each { its }."
    if "%" in unescaped:
        return "A % hides the rest of it.", r"Write \% for per cent."
    if "&" in unescaped and r"\begin" not in latex:
        return "It has an & outside a table.", r"Write \& for the sign itself."
    try:
        tree = prose.mathml_tree(latex)
    except KingpostError:
        return "It cannot be read.", r"Check each ^ and _, and that every \left and \begin is closed."
    for element in tree.iter():
        if command := _COMMAND.search(element.text or ""):
            return f"{command[0]} is not a command that can be printed there.", "Check its spelling."
        if len(element) < _ARGUMENTS.get(element.tag, 0):
            return "A command lacks one of its arguments.", r"Write a fraction as \frac{a}{b}."
    return None


def _texts(entry: Entry) -> Iterator[tuple[str, Entry]]:
    """Every text in a document, keys included, since a table's rows are labelled by theirs."""
    if isinstance(entry.value, str):
        yield entry.value, entry
    elif isinstance(entry.value, list):
        for item in entry.value:
            yield from _texts(item)
    elif isinstance(entry.value, dict):
        for key, item in entry.value.items():
            if key != "title":
                yield key, item
                yield from _texts(item)


def _line_of(fragment: str, entry: Entry, source: str) -> int | None:
    """The line on which a fragment of an entry's text starts. The entry's own is that of its key."""
    if entry.line is None:
        return None
    rest = "\n".join(re.split("\r\n?|\n", source)[entry.line - 1 :])
    found = re.search(r"\s+".join(map(re.escape, fragment.split())), rest)
    return entry.line + rest.count("\n", 0, found.start()) if found else entry.line


def _as_written(fragment: str, text: str) -> str:
    """A fragment of the filled text, with its slots put back."""
    found = re.search(re.escape(fragment).replace(_VALUE, f"(?:{_VALUE}|{SLOT.pattern})"), text)
    return found[0] if found else fragment


def _faults(text: str) -> Iterator[tuple[str, str, str]]:
    """Each faulty fragment of one text, with the cause and the remedy."""
    formulas, words = prose.split_mathematics(SLOT.sub(_VALUE, text).replace(r"\$", "¤"))
    for latex in formulas:
        if fault := _formula_fault(latex):
            written = _as_written(latex, text)
            yield written, f"The LaTeX '{' '.join(written.split())}' has an error. {fault[0]}", fault[1]
    for stray in filter(None, map(_STRAY.search, words)):
        written = _as_written(stray[0], text)
        yield (
            written,
            f"'{written}' looks like LaTeX, but is not inside a formula.",
            r"Put a $ at each end of it, or write \$ for a dollar sign.",
        )


def latex_errors(template: Template, source: str | None = None) -> list[KingpostError]:
    """The errors in all the template's alternatives, each at its line. `source` is the file's text, if known."""
    errors: dict[str, KingpostError] = {}
    for text, entry in _texts(template.document):
        for fragment, cause, remedy in _faults(text) if "$" in text or "\\" in text else ():
            if source is None:
                source = read_text(Path(entry.file)) if entry.file else ""
            error = KingpostError(cause, remedy, entry.file, _line_of(fragment, entry, source))
            errors[str(error)] = error
    return list(errors.values())
