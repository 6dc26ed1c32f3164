"""A template as read from its file, and finding one by its id or its path."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..notation.documents import Entry, optional, read_document
from ..notation.errors import KingpostError, suggest
from ..notation.files import name_as_saved, no_such_file
from ..notation.systems import BASE_UNITS, System, system_of
from ..notation.units import FORCE, Units
from ..question_bank import bank_files
from ..solver.fields import read_units
from ..solver.subjects import SUBJECTS
from .parameters import written_units
from .pieces import alternatives

_BODY = ("parameters", "require", "structure", "layout", "figure", "statement", "parts", "hint", "method", "one_of")
_BODY += tuple(SUBJECTS)
# The most items under each key, and what they are called.
MOST = {
    "parameters": (200, "parameters"),
    "require": (100, "conditions"),
    "parts": (100, "parts"),
    "hint": (50, "hints"),
}


@dataclass(frozen=True)
class Template:
    """`system` and `units` are those that it is written in; `document` still holds its alternative pieces."""

    id: str
    title: str
    level: int
    system: System
    units: Units
    document: Entry
    is_open_for_practice: bool = True


def _bodies(entry: Entry, allowed: tuple[str, ...]) -> Iterator[dict[str, Entry]]:
    """The top level and each of its alternatives, so that a misspelt key is found whichever one is drawn."""
    fields = entry.mapping(allowed)
    for key in (key for key in MOST if key in fields):
        fields[key].at_most(*MOST[key])
    yield fields
    for option in alternatives(fields["one_of"]) if "one_of" in fields else ():
        yield from _bodies(option, _BODY)


def read_template(document: Entry, template_id: str) -> Template:
    bodies = list(_bodies(document, ("title", "level", "practice", *_BODY)))
    if not any("parts" in body for body in bodies):
        raise document.error("The template lacks 'parts'.", "Add what to ask, as in RB: {ask: ..., answer: Ry(B)}.")
    structures = [body["structure"].mapping() for body in bodies if "structure" in body]
    declared = next((structure["units"] for structure in structures if "units" in structure), None)
    if declared:
        units = read_units(declared)
        system = system_of(units.of(FORCE)) or "SI"
    else:
        named = (unit for body in bodies if "parameters" in body for unit in written_units(body["parameters"]))
        votes = Counter(map(system_of, named))
        system = "US" if votes["US"] > votes["SI"] else "SI"
        units = BASE_UNITS[system]
    title = optional(bodies[0], "title", Entry.text, Path(template_id).stem)
    level = optional(bodies[0], "level", lambda entry: entry.whole(1, 3), 1)
    is_open = optional(bodies[0], "practice", Entry.flag, True)
    return Template(template_id, title, level, system, units, document, is_open)


def load_template(name: str, folder: Path | None = None) -> Template:
    """A path, from `folder` or else the working folder, or an id in the bank."""
    written = name.replace("\\", "/")
    for suffix in ("", ".yaml", ".yml"):
        path = (folder or Path()) / (written + suffix)
        if _is_file(path):
            return read_template(read_document(path), written)
    ids = bank_files()
    if written in ids:
        return read_template(read_document(ids[written]), written)
    if written.lower().endswith((".yaml", ".yml")):
        if name_as_saved(path := (folder or Path()) / written):
            raise no_such_file(path)
        raise KingpostError(f"There is no template file '{name}'.", f"Check the path, from {(folder or Path.cwd())}.")
    hint = suggest(written, ids, "templates")
    raise KingpostError(
        f"There is no template '{name}'.", hint if hint.startswith("Did") else "Run kingpost list to see the ids."
    )


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False
