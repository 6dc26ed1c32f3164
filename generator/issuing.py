"""Drawing a class's variants, no two alike, and freezing them."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from pathlib import Path

from ..notation.numbers import counted
from .assignment import Assignment, Slot
from .draws import Draws, key_of
from .making import Maker
from .papers import Manifest, Origin, Paper, SetQuestion
from .release import Release, manifest_path, open_release, sources_path, store_variant, variant_path
from .roster import Student, natural_order
from .sources import sources_of
from .storing import store
from .template import Template
from .work import Work

# No vowels, so that a code spells nothing, and nothing that looks like something else.
_CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ2346789"
# A template is taken to have run out after this many duplicates in a row.
PATIENCE = 200

# The try and the code of each variant, by student and question.
_Issued = dict[tuple[str, str], tuple[int, str]]


@dataclass(frozen=True)
class _Order:
    """`held` is the code of the variant that the student had, from try `first`, in a release being replaced."""

    maker: Maker
    key: bytes
    first: int = 0
    held: str = ""


@dataclass(frozen=True)
class _Drawn:
    code: str
    origin: Origin
    attempt: int
    warnings: tuple[str, ...]


def variant_code(key: bytes, signature: str) -> str:
    """It changes when the variant does, and tells nothing of the key."""
    number = int.from_bytes(hashlib.sha256(key + signature.encode()).digest())
    letters = "".join(_CODE_LETTERS[number // len(_CODE_LETTERS) ** i % len(_CODE_LETTERS)] for i in range(10))
    return f"{letters[:5]}-{letters[5:]}"


def _draw(folder: Path, order: _Order) -> _Drawn:
    made, name = order.maker.make(order.key, order.first), order.maker.template.id
    code = variant_code(order.key, made.signature)
    if order.held and order.first and code != order.held:
        return _draw(folder, _Order(order.maker, order.key))
    store_variant(folder, code, made.variant)
    warnings = [f"{name}: a variant was issued in which {flaw.reason}." for flaw in made.flaws]
    warnings += [f"{name}: draws were passed over for an error on line {error.line}." for error in made.errors]
    return _Drawn(code, Origin(name, order.key.hex(), made.signature), made.attempt, tuple(warnings))


def allotted(secret: str, assignment: str, student: Student, slot: Slot) -> tuple[Template, bytes]:
    """A student's template for one question, and the key of their draws from it."""
    pool = Draws(key_of(secret, assignment, student.id, slot.pool_id)).sample("pool", slot.pool, slot.count)
    return pool[slot.rank], key_of(secret, assignment, student.id, slot.id)


def _issued(manifest: Manifest | None) -> _Issued:
    if manifest is None:
        return {}
    return {
        (paper.student.id, question.id): (attempt, code)
        for paper in manifest.papers
        for question, attempt, code in zip(manifest.questions, paper.tries, paper.codes, strict=False)
    }


def _draw_all(orders: list[_Order], folder: Path, work: Work) -> tuple[list[_Drawn], Counter[str]]:
    """Of two students with one variant, whoever has been given it keeps it. Otherwise the keys decide."""
    drawn = work.map("Drawing variants", partial(_draw, folder), orders)
    taken: set[tuple[str, str]] = set()
    failures: Counter[str] = Counter()
    shared: Counter[str] = Counter()
    kept = {index for index, order in enumerate(orders) if drawn[index].code == order.held}
    waiting = sorted(range(len(orders)), key=lambda index: (index not in kept, orders[index].key))
    while waiting:
        again = []
        for index in waiting:
            name, signature = drawn[index].origin.template, drawn[index].origin.signature
            if (name, signature) not in taken:
                taken.add((name, signature))
                failures[name] = 0
            elif failures[name] < PATIENCE and index not in kept:
                failures[name] += 1
                again.append(index)
                variant_path(folder, drawn[index].code).unlink()
            else:
                shared[name] += 1
        redraws = [replace(orders[index], first=drawn[index].attempt + 1, held="") for index in again]
        for index, found in zip(again, Work(work.jobs).map("", partial(_draw, folder), redraws), strict=True):
            drawn[index] = found
        waiting = again
    return drawn, shared


def _differences(before: _Issued, after: _Issued) -> list[str]:
    def some(ids: list[str]) -> str:
        return f"{counted(len(ids), 'student')} ({', '.join(ids[:10])}{', ...' if ids[10:] else ''})"

    staying = {student for student, _ in after}
    changed = [own[0] for own, (_, code) in before.items() if own in after and after[own][1] != code]
    gone = [student for student, _ in before if student not in staying]
    return [
        text.format(some(list(dict.fromkeys(ids))))
        for ids, text in (
            (changed, "The variants of {} have changed. Hand out the new sheets, or grade with the earlier release."),
            (gone, "The earlier release also had {}, who can be graded only with that one."),
        )
        if ids
    ]


def issue(
    assignment: Assignment,
    students: Sequence[Student],
    secret: str,
    folder: Path,
    work: Work,
    earlier: Manifest | None = None,
    targets: Sequence[str] = (),
    is_pool: bool = False,
) -> tuple[Release, list[str]]:
    """Write the frozen release into `folder`. Returns it, with warnings for the instructor.

    Papers are in order of id. A student who joins late displaces nobody from the `earlier` release.
    """
    students, issued = sorted(students, key=lambda student: natural_order(student.id)), _issued(earlier)
    makers: dict[str, Maker] = {}
    orders = []
    for student, slot in product(students, assignment.slots):
        first, held = issued.get((student.id, slot.id), (0, ""))
        template, key = allotted(secret, assignment.id, student, slot)
        orders.append(_Order(makers.setdefault(template.id, Maker(template, assignment.settings)), key, first, held))
    drawn, shared = _draw_all(orders, folder, work)
    count = len(assignment.slots)
    papers = tuple(
        Paper(student, tuple(d.code for d in own), tuple(d.attempt for d in own), tuple(d.origin for d in own))
        for student, own in zip(students, (drawn[i : i + count] for i in range(0, len(drawn), count)), strict=True)
    )
    questions = tuple(SetQuestion(slot.id, slot.points) for slot in assignment.slots)
    heading = assignment.id, assignment.title, assignment.instructions
    store(manifest_path(folder), Manifest(*heading, questions, papers, tuple(targets), is_pool), indent=1)
    store(sources_path(folder), sources_of(assignment))
    release = open_release(folder)
    warnings = [f"{text} Run kingpost check on it." for text in dict.fromkeys(w for d in drawn for w in d.warnings)]
    warnings += [
        f"{name} has too few variants: {counted(count, 'student')} got a duplicate of another's. Widen its ranges."
        for name, count in shared.items()
    ]
    return release, warnings + _differences(issued, _issued(release.manifest))
