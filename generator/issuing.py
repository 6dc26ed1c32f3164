"""Drawing a class's variants, no two alike, and freezing them."""

import hashlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from ..notation.errors import KingpostError
from ..notation.file_operations import delete_file
from ..notation.numbers import counted
from .assignment import Assignment, Slot
from .draws import Draws, key_of
from .excerpts import each_paper
from .making import Maker
from .papers import Manifest, Origin, Paper, SetQuestion
from .release import Questions, Release, identity_for, manifest_path, open_release, sources_path, variant_path
from .release_lock import lock_path
from .roster import Student, natural_order
from .sources import sources_of
from .storing import packed, store
from .template import Template
from .variant import Variant
from .work import Work

# No vowels, so that a code spells nothing, and nothing that looks like something else.
_CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ2346789"
# A template is taken to have run out after this many duplicates in a row.
PATIENCE = 200

# The try and the code of each variant, by student and question.
_Issued = dict[tuple[str, str], tuple[int, str]]


# The id and the answer of each part.
Answers = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Pages:
    """What is made of each paper while its variants are still in memory, and how that is saved in the release."""

    make: Callable[[Manifest, Student, Questions], Any]
    save: Callable[[Path, Any], None]

    def of_stored(self, release: Release, paper: Paper) -> Any:
        return self.make(release.manifest, paper.student, release.questions_of(paper))

    def write(self, release: Release, work: Work, papers: Sequence[Paper] | None = None) -> None:
        for _, made in each_paper("Writing sheets", self.of_stored, release, work, papers):
            self.save(release.folder, made)


@dataclass(frozen=True)
class Issue:
    """`answers` are by code, and `warnings` are for the instructor."""

    release: Release
    answers: Mapping[str, Answers]
    warnings: list[str]


@dataclass(frozen=True)
class _Order:
    """`held` is the code of the variant that the student had, from try `first`, in a release being replaced."""

    template: str
    key: bytes
    first: int = 0
    held: str = ""


@dataclass(frozen=True)
class _Drawn:
    code: str
    origin: Origin
    attempt: int
    answers: Answers
    warnings: tuple[str, ...]


def variant_code(key: bytes, signature: str) -> str:
    """It changes when the variant does, and tells nothing of the key."""
    number = int.from_bytes(hashlib.sha256(key + signature.encode()).digest())
    letters = "".join(_CODE_LETTERS[number // len(_CODE_LETTERS) ** i % len(_CODE_LETTERS)] for i in range(10))
    return f"{letters[:5]}-{letters[5:]}"


def answers_of(variant: Variant) -> Answers:
    return tuple((part.id, part.key.answer) for part in variant.parts)


@dataclass(frozen=True)
class _Drawer:
    """All that a worker needs. The `heading` is the manifest with no papers."""

    makers: Mapping[str, Maker]
    heading: Manifest
    pages: Pages | None

    def _draw(self, order: _Order) -> tuple[_Drawn, Variant]:
        made, name = self.makers[order.template].make(order.key, order.first), order.template
        signature = made.signature
        code = variant_code(order.key, signature)
        if order.held and order.first and code != order.held:
            return self._draw(_Order(name, order.key))
        warnings = [f"{name}: a variant was issued in which {flaw.reason}." for flaw in made.flaws]
        warnings += [f"{name}: draws were passed over for an error on line {error.line}." for error in made.errors]
        warnings += [f"{name}: {warning}" for warning in made.warnings]
        origin = Origin(name, order.key.hex(), signature)
        return _Drawn(code, origin, made.attempt, answers_of(made.variant), tuple(warnings)), made.variant

    def __call__(self, wanted: tuple[Student | None, Sequence[_Order]]) -> tuple[list[tuple[_Drawn, bytes]], Any]:
        """Each variant with its file and, if they are a student's whole paper, the pages of that."""
        student, orders = wanted
        drawn, pages = [self._draw(order) for order in orders], None
        if student and self.pages:
            pairs = zip(self.heading.questions, drawn, strict=True)
            pages = self.pages.make(self.heading, student, [(q, own.code, variant) for q, (own, variant) in pairs])
        return [(own, packed(variant)) for own, variant in drawn], pages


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


class _Consulted(Exception):
    pass


class _NoDraws(Draws):
    def whole(self, name: str, count: int) -> int:
        if count > 1:
            raise _Consulted
        return 0

    @property
    def arrangement(self) -> Draws:
        return self


def _is_fixed(maker: Maker) -> bool:
    """Whether the template leaves nothing to chance, so that no redraw could give another variant."""
    with suppress(_Consulted, KingpostError):
        maker.draft(_NoDraws(b"")).variant(False)
        return True
    return False


def _saved(folder: Path, drawn: _Drawn, file: bytes) -> _Drawn:
    variant_path(folder, drawn.code).write_bytes(file)
    return drawn


def _draw_all(
    drawer: _Drawer, students: Sequence[Student], orders: Sequence[_Order], folder: Path, work: Work
) -> list[_Drawn]:
    count, drawn = len(drawer.heading.questions), []
    wanted = [(student, orders[i * count : (i + 1) * count]) for i, student in enumerate(students)]
    variant_path(folder, "any").parent.mkdir(parents=True, exist_ok=True)
    for variants, pages in work.map("Drawing papers", drawer, wanted):
        drawn += [_saved(folder, *own) for own in variants]
        if drawer.pages:
            drawer.pages.save(folder, pages)
    return drawn


def _without_duplicates(
    drawer: _Drawer, orders: Sequence[_Order], first: Sequence[_Drawn], folder: Path, work: Work
) -> tuple[list[_Drawn], Counter[str]]:
    """Of two students with one variant, whoever has been given it keeps it. Otherwise the keys decide.

    Also counts, by template, the duplicates that had to stay.
    """
    drawn, is_fixed = list(first), cache(lambda name: _is_fixed(drawer.makers[name]))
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
            elif failures[name] < PATIENCE and index not in kept and not is_fixed(name):
                failures[name] += 1
                again.append(index)
                delete_file(variant_path(folder, drawn[index].code))
            else:
                shared[name] += 1
        redraws = [(None, [replace(orders[index], first=drawn[index].attempt + 1, held="")]) for index in again]
        for index, ((own,), _) in zip(again, work.map("Redrawing duplicates", drawer, redraws), strict=True):
            drawn[index] = _saved(folder, *own)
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
    pages: Pages | None = None,
    replaces: str = "",
) -> Issue:
    """Write the frozen release into `folder`, which nothing may read until this returns.

    Papers are in order of id. A student who joins late displaces nobody from the `earlier` release.
    """
    students, issued = sorted(students, key=lambda student: natural_order(student.id)), _issued(earlier)
    makers = {own.id: Maker(own, assignment.settings) for slot in assignment.slots for own in slot.pool}
    orders = []
    for student, slot in product(students, assignment.slots):
        template, key = allotted(secret, assignment.id, student, slot)
        orders.append(_Order(template.id, key, *issued.get((student.id, slot.id), (0, ""))))
    questions = tuple(
        SetQuestion(slot.id, slot.points, " or ".join(dict.fromkeys(one.title for one in slot.pool)) or slot.id)
        for slot in assignment.slots
    )
    heading = Manifest(assignment.id, assignment.title, assignment.instructions, questions, (), tuple(targets), is_pool)
    drawer, count = _Drawer(makers, heading, pages), len(questions)
    first = _draw_all(drawer, students, orders, folder, work)
    drawn, shared = _without_duplicates(drawer, orders, first, folder, work)
    papers = tuple(
        Paper(student, tuple(d.code for d in own), tuple(d.attempt for d in own), tuple(d.origin for d in own))
        for student, own in zip(students, (drawn[i : i + count] for i in range(0, len(drawn), count)), strict=True)
    )
    manifest = replace(heading, papers=papers, replaces=replaces)
    sources = sources_of(assignment)
    identity = identity_for(manifest, packed(sources).decode(), replaces)
    store(manifest_path(folder), replace(manifest, identity=identity), indent=1)
    store(sources_path(folder), sources)
    lock_path(folder).touch()
    release = open_release(folder)
    if pages:
        redrawn = dict.fromkeys(index // count for index, own in enumerate(drawn) if own is not first[index])
        pages.write(release, work, [papers[place] for place in redrawn])
    warnings = [f"{text} Run kingpost check on it." for text in dict.fromkeys(w for d in drawn for w in d.warnings)]
    warnings += [
        f"{name} has too few variants: {counted(count, 'student')} got a duplicate of another's. Widen its ranges."
        for name, count in shared.items()
    ]
    answers = {own.code: own.answers for own in drawn}
    return Issue(release, answers, warnings + _differences(issued, _issued(release.manifest)))
