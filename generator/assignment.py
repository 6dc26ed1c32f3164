"""An assignment: its questions, each one template or a pick from a pool."""

import re
from dataclasses import dataclass
from pathlib import Path

from ..notation import prose
from ..notation.documents import Entry, optional, read_document
from .settings import Settings, read_settings
from .template import Template, load_template

DEFAULT_POINTS = 10.0
MAX_QUESTIONS = 200
MAX_TEMPLATES = 1000


@dataclass(frozen=True)
class Slot:
    """One question. Each student gets `count` of the `pool` called `pool_id`, and this is number `rank` of those."""

    id: str
    points: float
    pool: tuple[Template, ...]
    pool_id: str
    rank: int = 0
    count: int = 1


@dataclass(frozen=True)
class Assignment:
    """Draws depend on `id`, and not on the title."""

    id: str
    title: str
    instructions: str
    slots: tuple[Slot, ...]
    settings: Settings
    # About its own file and those of its templates.
    warnings: tuple[str, ...] = ()

    @property
    def templates(self) -> list[Template]:
        """Every template that a student may be given."""
        return [template for slot in self.slots if not slot.rank for template in slot.pool]


def _template(entry: Entry, folder: Path) -> Template:
    if isinstance(entry.value, dict):
        entry = entry.mapping(("template",), required=("template",))["template"]
    with entry:
        return load_template(entry.text(), folder)


def _slots(entry: Entry, earlier: list[Slot], folder: Path) -> list[Slot]:
    keys = ("template", "points", "id", "pick", "from")
    fields = entry.mapping(keys) if isinstance(entry.value, dict) else {"template": entry}
    if ("template" in fields) == ("from" in fields) or ("pick" in fields and "from" not in fields):
        raise entry.error(
            "A question needs a template, or a pool to pick from.",
            "Write {template: beams/overhang} or {pick: 1, from: [beams/overhang, beams/hinged]}.",
        )
    items = fields["from"].items() if "from" in fields else [fields["template"]]
    if len(items) + sum(len(slot.pool) for slot in earlier if not slot.rank) > MAX_TEMPLATES:
        raise entry.error(f"The assignment names over {MAX_TEMPLATES:,} templates.", "Use smaller pools.")
    pool = tuple(_template(item, folder) for item in items)
    if not pool:
        raise entry.error("The pool is empty.", "List its templates under 'from'.")
    count = optional(fields, "pick", lambda pick: pick.whole(1, len(pool)), 1)
    if len(earlier) + count > MAX_QUESTIONS:
        raise entry.error(f"The assignment has over {MAX_QUESTIONS} questions.", "Split it in two.")
    points = optional(fields, "points", lambda given: given.number(0, 10_000), DEFAULT_POINTS)
    ids = [f"Q{len(earlier) + 1 + rank}" for rank in range(count)]
    if "id" in fields:
        own = fields["id"].text()
        if not re.fullmatch(r"\w[\w.-]{0,30}", own):
            raise fields["id"].error(f"'{own}' cannot name a question.", "Use up to 31 letters, digits and dashes.")
        ids = [own] if count == 1 else [f"{own}-{rank + 1}" for rank in range(count)]
    return [Slot(name, points, pool, ids[0], rank, count) for rank, name in enumerate(ids)]


def read_assignment(path: Path, settings: Settings) -> Assignment:
    document = read_document(path)
    fields = document.mapping(("title", "id", "instructions", "settings", "questions"), required=("questions",))
    slots: list[Slot] = []
    for entry in fields["questions"].items():
        for slot in _slots(entry, slots, path.parent):
            if any(slot.id.casefold() == other.id.casefold() for other in slots):
                raise entry.error(f"Two questions are called {slot.id}.", "Give this one another id.")
            slots.append(slot)
    if not slots:
        raise fields["questions"].error("There are no questions.", "Add one, such as - {template: beams/overhang}.")
    instructions = optional(fields, "instructions", Entry.text, "")
    with fields.get("instructions", document):
        prose.to_html(instructions)
    documents = [document, *(template.document for slot in slots for template in slot.pool)]
    return Assignment(
        optional(fields, "id", Entry.text, path.stem),
        optional(fields, "title", Entry.text, path.stem),
        instructions,
        tuple(slots),
        read_settings(fields["settings"], settings) if "settings" in fields else settings,
        tuple(dict.fromkeys(warning for source in documents for warning in source.warnings)),
    )
