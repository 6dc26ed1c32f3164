"""The templates and settings that a release was drawn from, frozen so that it can draw more in the same way."""

from dataclasses import dataclass
from typing import Any

from ..notation.documents import Entry, entry_of
from .assignment import Assignment, Slot
from .settings import Settings
from .template import Template, read_template


@dataclass(frozen=True)
class FrozenTemplate:
    id: str
    document: Any

    def thawed(self) -> Template:
        return read_template(entry_of(self.document, self.id), self.id)


@dataclass(frozen=True)
class FrozenSlot:
    id: str
    pool: tuple[FrozenTemplate, ...]
    pool_id: str
    rank: int
    count: int

    def thawed(self) -> Slot:
        return Slot(self.id, 0.0, tuple(own.thawed() for own in self.pool), self.pool_id, self.rank, self.count)


@dataclass(frozen=True)
class Sources:
    slots: tuple[FrozenSlot, ...]
    settings: Settings


def _data(entry: Entry) -> Any:
    if isinstance(entry.value, dict):
        return {key: _data(item) for key, item in entry.value.items()}
    return [_data(item) for item in entry.value] if isinstance(entry.value, list) else entry.value


def frozen_template(template: Template) -> FrozenTemplate:
    return FrozenTemplate(template.id, _data(template.document))


def sources_of(assignment: Assignment) -> Sources:
    slots = (
        FrozenSlot(slot.id, tuple(map(frozen_template, slot.pool)), slot.pool_id, slot.rank, slot.count)
        for slot in assignment.slots
    )
    return Sources(tuple(slots), assignment.settings)
