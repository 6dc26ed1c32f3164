"""Drawing up the changes to a release, checked against it. `release.record` then makes them."""

import hashlib
import secrets
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path, PurePosixPath

from ..notation.errors import KingpostError, suggest
from ..notation.numbers import counted, listed, plain
from .amendments import (
    Correction,
    Dropping,
    Joining,
    NewKey,
    Override,
    Redraw,
    Scope,
    Undoing,
    Widening,
    amended_variant,
    in_force,
)
from .draws import Draws
from .issuing import PATIENCE, allotted, variant_code
from .making import Made, Maker
from .papers import Manifest, Origin, Paper
from .release import Release, append_amendment, manifest_path, open_release, sources_path, store_variant
from .roster import Student
from .sources import Sources, frozen_template
from .storing import Overtaken, load
from .template import Template
from .variant import Variant


class _Drawer:
    """Draws more variants as the build did, from its own copy of the templates, and none that is already issued."""

    def __init__(self, release: Release) -> None:
        if not all(paper.origins for paper in release.manifest.papers):
            raise KingpostError(
                "This release keeps no copy of its templates.", "Build it again with --force.", str(release.folder)
            )
        self.release, self.sources = release, load(sources_path(release.folder), Sources)
        self._corrected = {
            (question, change.template.id): change.template
            for _, change in release.changes(Correction)
            for question in change.questions
        }
        signatures = {key.code: key.signature for _, change in release.changes(Correction) for key in change.keys}
        self._taken = {
            (origin.template, signatures.get(code, origin.signature))
            for paper in release.manifest.papers
            for code, origin in zip(paper.codes, paper.origins, strict=True)
        }
        self._makers: dict[tuple[str, str], Maker] = {}

    def draw(self, place: int, template: str, key: bytes, first: int) -> tuple[str, Made, Origin]:
        """If the template has run out, the variant is a duplicate, as in a build."""
        slot = self.sources.slots[place]
        if (name := (slot.id, template)) not in self._makers:
            frozen = self._corrected.get(name) or next(own for own in slot.pool if own.id == template)
            self._makers[name] = Maker(frozen.thawed(), self.sources.settings)
        made = self._makers[name].make(key, first)
        for _ in range(PATIENCE):
            if (template, made.signature) not in self._taken:
                break
            made = self._makers[name].make(key, made.attempt + 1)
        self._taken.add((template, made.signature))
        code = variant_code(key, made.signature)
        if code not in self.release.places:
            store_variant(self.release.folder, code, made.variant)
        return code, made, Origin(template, key.hex(), made.signature)


def joining(release: Release, students: Sequence[Student], secret: str | None) -> Joining:
    """With the course's secret, a later build of the longer list draws the same. Without it, the draws are random."""
    drawer, papers = _Drawer(release), []
    slots = [slot.thawed() for slot in drawer.sources.slots]
    known = {paper.student.id.casefold() for paper in release.manifest.papers}
    for student in students:
        if student.id.casefold() in known:
            raise KingpostError(f"Student {student.id} already has a paper.", "Leave them out.")
        known.add(student.id.casefold())
        own_secret = secret or secrets.token_hex(24)
        shares = (allotted(own_secret, release.manifest.id, student, slot) for slot in slots)
        drawn = [drawer.draw(place, template.id, key, 0) for place, (template, key) in enumerate(shares)]
        codes, made, origins = zip(*drawn, strict=True)
        papers.append(Paper(student, codes, tuple(own.attempt for own in made), origins))
    return Joining(tuple(papers))


def paper_for(
    folder: Path, student: Student, secret: str | None = None, opened: Callable[[Path], Release] = open_release
) -> tuple[Release, Paper]:
    """The paper of the student with this id, issued now if they have none. Many processes may ask at once.

    `opened` gives the release as it stands, and may have it in memory.
    """
    while True:
        release = opened(folder)
        for paper in release.manifest.papers:
            if paper.student.id.casefold() == student.id.casefold():
                return release, paper
        with suppress(Overtaken):
            append_amendment(release, joining(release, [student], secret))


def redraw(release: Release, paper: Paper, question: str) -> Redraw:
    place, drawer = release.manifest.place_of(question), _Drawer(release)
    old = paper.origins[place]
    code, made, origin = drawer.draw(place, old.template, bytes.fromhex(old.key), paper.tries[place] + 1)
    if code in release.places:
        raise KingpostError(f"{old.template} has no other variant to give.", "Drop the question, or set the mark.")
    return Redraw(paper.student.id, question, paper.codes[place], code, made.attempt, origin)


def _variants(release: Release, scope: Scope) -> Iterator[Variant]:
    variants = (release.variant(code) for code, own in release.places.items() if scope.question in ("", own))
    return (variant for variant in variants if scope.template in ("", variant.template))


def _named(typed: str, names: Sequence[str], what: str, where: str) -> str:
    found = [name for name in names if name == typed] or [name for name in names if name.casefold() == typed.casefold()]
    if not found:
        raise KingpostError(f"{where} has no {what} '{typed}'.", suggest(typed, names, f"{what}s"))
    return found[0]


def scope_of(release: Release, question: str = "", part: str = "", template: str = "") -> Scope:
    """The names as the release spells them."""
    if part and not question:
        raise KingpostError("A part needs its question.", "Name the question too.")
    if question:
        question = _named(question, [own.id for own in release.manifest.questions], "question", "The release")
    if template:
        templates = sorted({variant.template for variant in _variants(release, Scope(question))})
        template = _named(template, templates, "template", question or "The release")
    variants = _variants(release, Scope(question, "", template))
    if part and not any(one.id == part for variant in variants for one in variant.parts):
        parts = {own.id: None for variant in _variants(release, Scope(question, "", template)) for own in variant.parts}
        part = _named(part, list(parts), "part", question)
    return Scope(question, part, template)


def widening(release: Release, scope: Scope, share: float) -> tuple[Widening, list[str]]:
    """With a warning for each part in which a known mistake would now be marked right."""
    change, is_wider, let_in = Widening(scope, share), False, defaultdict[str, list[set[str]]](list)
    for variant in _variants(release, scope):
        for old, new in zip(variant.parts, amended_variant(variant, change).parts, strict=True):
            is_wider |= new.key != old.key
            readings = ((own.id, old.key.instead(own.answer).reading) for own in old.mistakes if new.key != old.key)
            if names := {name for name, own in readings if new.key.credit(own) == 1 > old.key.credit(own)}:
                let_in[f"{old.id} of {variant.template}"].append(names)
    if not is_wider:
        raise KingpostError(
            f"No number in {scope} has a tolerance under {plain(100 * share)}%.",
            "Give a wider one. To go back to a narrower one, undo the amendment that widened it.",
        )
    return change, [
        f"In {part}, a known mistake such as {Counter(chain(*map(sorted, own))).most_common(1)[0][0]} "
        f"is now marked right in {counted(len(own), 'variant')}."
        for part, own in let_in.items()
    ]


def dropping(release: Release, scope: Scope) -> Dropping:
    if not scope.question or (scope.template and not scope.part):
        raise KingpostError("Only a question or one of its parts can be dropped.", "Name it, as in Q1 or Q1 RB.")
    for variant in _variants(release, scope) if scope.part else ():
        if not any(prompt.weight and not scope.covers(variant, prompt.id) for prompt in variant.question.prompts):
            raise KingpostError(f"{scope} is the only part that still counts.", "Drop the whole question.")
    return Dropping(scope)


def _as_seen(variant: Variant) -> dict[str, object]:
    question = variant.question
    return {
        "structure": variant.model,
        "statement": question.statement,
        "list of parts": [(prompt.id, prompt.kind) for prompt in question.prompts],
        "wording of a part": [(prompt.ask, prompt.options) for prompt in question.prompts],
        "unit of a part": [(prompt.unit, prompt.grid) for prompt in question.prompts],
    }


def _template_meant(names: Sequence[str], mended: Template) -> str:
    def stem(name: str) -> str:
        return PurePosixPath(name).stem

    found = [name for name in names if name == mended.id] or [name for name in names if stem(name) == stem(mended.id)]
    if len(found := names if len(names) == 1 else found) != 1:
        raise KingpostError(
            f"It is not clear which template {mended.id} corrects.",
            f"Name the question, or give --template with one of {listed(names, 'or')}.",
        )
    return found[0]


def _ever_issued(release: Release) -> list[tuple[str, str, int, Origin]]:
    """The question, code, try and origin of each variant. Work on a withdrawn one may still count."""
    built = load(manifest_path(release.folder), Manifest)
    papers = (*built.papers, *(paper for _, change in release.changes(Joining) for paper in change.papers))
    names = [question.id for question in built.questions]
    issued = [own for paper in papers for own in zip(names, paper.codes, paper.tries, paper.origins, strict=True)]
    return issued + [(own.question, own.code, own.attempt, own.origin) for _, own in release.changes(Redraw)]


def correction(release: Release, scope: Scope, mended: Template) -> Correction:
    """Each variant is worked out again from the same draws. It must ask just what the student was asked."""
    if scope.part:
        raise KingpostError("A corrected template gives the keys of all its parts.", "Name the question alone.")
    settings, issued = _Drawer(release).sources.settings, _ever_issued(release)
    issued = [own for own in issued if scope.question in ("", own[0])]
    name = scope.template or _template_meant(sorted({origin.template for *_, origin in issued}), mended)
    issued = [own for own in issued if own[-1].template == name]
    maker, keys, differs = Maker(replace(mended, id=name), settings), [], False
    for _, code, attempt, origin in issued:
        old = release.as_corrected(code)
        with mended.document:
            new = maker.draft(Draws(bytes.fromhex(origin.key), attempt)).variant()
        if changed := [what for what, seen in _as_seen(old).items() if _as_seen(new)[what] != seen]:
            raise KingpostError(
                f"It also changes the {changed[0]} of variant {code}, so its key is for another question.",
                "Change only the answers. If the question itself was wrong, drop it or set its mark.",
                mended.document.file,
            )
        differs |= new.parts != old.parts
        stored = f"{code}.{hashlib.sha256(repr(new).encode()).hexdigest()[:8]}"
        store_variant(release.folder, stored, replace(new, question=old.question))
        keys.append(NewKey(code, stored, Made(new, attempt, (), Counter(), ()).signature))
    if not differs:
        raise KingpostError("It gives the keys that the release has.", "Mend its answers first.", mended.document.file)
    questions = tuple(dict.fromkeys(question for question, *_ in issued))
    return Correction(questions, frozen_template(maker.template), tuple(keys))


def undoing(release: Release, number: int) -> Undoing:
    found = [own.change for own in in_force(release.amendments) if own.number == number]
    if not found:
        raise KingpostError(f"No amendment {number} is in force.", "Run kingpost amend DIR alone to list them.")
    if not isinstance(found[0], Widening | Dropping | Correction | Override):
        raise KingpostError(
            f"Amendment {number} cannot be undone ({found[0]}).",
            "Only a tolerance, a drop, a key or a mark can be. Make another amendment.",
        )
    return Undoing(number)
