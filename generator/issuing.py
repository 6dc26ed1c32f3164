"""Drawing a class's variants, no two alike, and freezing them."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ..notation.numbers import counted
from .assignment import Assignment, Slot
from .draws import Draws, key_of
from .making import Maker
from .release import Manifest, Paper, Release, SetQuestion, store_variant, variant_path
from .roster import Student
from .work import Work

# No vowels, so that a code spells nothing, and nothing that looks like something else.
_CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ2346789"
# A template is taken to have run out after this many duplicates in a row.
_PATIENCE = 200


@dataclass(frozen=True)
class _Order:
    maker: Maker
    key: bytes
    first: int = 0


@dataclass(frozen=True)
class _Drawn:
    code: str
    signature: tuple[str, str]
    attempt: int
    warnings: tuple[str, ...]


def _code(key: bytes, signature: str) -> str:
    """It changes when the variant does, and tells nothing of the key."""
    number = int.from_bytes(hashlib.sha256(key + signature.encode()).digest())
    letters = "".join(_CODE_LETTERS[number // len(_CODE_LETTERS) ** i % len(_CODE_LETTERS)] for i in range(10))
    return f"{letters[:5]}-{letters[5:]}"


def _draw(folder: Path, order: _Order) -> _Drawn:
    made, name = order.maker.make(order.key, order.first), order.maker.template.id
    code = _code(order.key, made.signature)
    store_variant(folder, code, made.variant)
    warnings = [f"{name}: a variant was issued in which {flaw.reason}." for flaw in made.flaws]
    warnings += [f"{name}: draws were passed over for an error on line {error.line}." for error in made.errors]
    return _Drawn(code, (name, made.signature), made.attempt, tuple(warnings))


def _order(assignment: Assignment, slot: Slot, student: Student, secret: str, makers: dict[str, Maker]) -> _Order:
    pool = Draws(key_of(secret, assignment.id, student.id, slot.pool_id)).sample("pool", slot.pool, slot.count)
    template = pool[slot.rank]
    maker = makers.setdefault(template.id, Maker(template, assignment.settings))
    return _Order(maker, key_of(secret, assignment.id, student.id, slot.id))


def _draw_all(orders: list[_Order], folder: Path, work: Work) -> tuple[list[_Drawn], Counter[str]]:
    """Of two students with one variant, the keys decide who draws again, so the list's order does not matter."""
    drawn = work.map("Drawing variants", partial(_draw, folder), orders)
    taken: set[tuple[str, str]] = set()
    failures: Counter[str] = Counter()
    shared: Counter[str] = Counter()
    waiting = sorted(range(len(orders)), key=lambda index: orders[index].key)
    while waiting:
        again = []
        for index in waiting:
            name = drawn[index].signature[0]
            if drawn[index].signature not in taken:
                taken.add(drawn[index].signature)
                failures[name] = 0
            elif failures[name] < _PATIENCE:
                failures[name] += 1
                again.append(index)
                variant_path(folder, drawn[index].code).unlink()
            else:
                shared[name] += 1
        redraws = [replace(orders[index], first=drawn[index].attempt + 1) for index in again]
        for index, found in zip(again, Work(work.jobs).map("", partial(_draw, folder), redraws), strict=True):
            drawn[index] = found
        waiting = again
    return drawn, shared


def issue(
    assignment: Assignment, students: Sequence[Student], secret: str, folder: Path, work: Work
) -> tuple[Release, list[str]]:
    """Write the frozen release into `folder`. Returns it, with warnings for the instructor."""
    makers: dict[str, Maker] = {}
    orders = [_order(assignment, slot, student, secret, makers) for student in students for slot in assignment.slots]
    drawn, shared = _draw_all(orders, folder, work)
    codes = iter(found.code for found in drawn)
    papers = tuple(Paper(student, tuple(next(codes) for _ in assignment.slots)) for student in students)
    questions = tuple(SetQuestion(slot.id, slot.points) for slot in assignment.slots)
    release = Release(folder, Manifest(assignment.id, assignment.title, assignment.instructions, questions, papers))
    release.store()
    warnings = [f"{text} Run kingpost check on it." for text in dict.fromkeys(w for d in drawn for w in d.warnings)]
    warnings += [
        f"{name} has too few variants: {counted(count, 'student')} got a duplicate of another's. Widen its ranges."
        for name, count in shared.items()
    ]
    return release, warnings
