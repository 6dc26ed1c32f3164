"""Marks that an instructor sets: which of several holds, and which need another look.

A student's own mark outranks one for the whole class. Within each kind, a mark for a paper holds over those for its
questions, and one for a question over those for its parts. Of two for the same thing, the later holds.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..generator.amendments import Amendment, Dropping, Override, Scope
from ..generator.release import Release
from ..notation.numbers import some_of
from .gradebook import points
from .marked import MarkedPaper, MarkedQuestion, SetMark


def _with_part(marked: MarkedQuestion, part: str, given: SetMark) -> MarkedQuestion:
    mark = replace(marked.marks[part], credit=given.points / marked.worth(part))
    return replace(marked, marks=marked.marks | {part: mark}, overrides=marked.overrides | {part: given})


def _shared_among_parts(marked: MarkedQuestion) -> MarkedQuestion:
    """The question's set mark, given as the same share of each part."""
    if (given := marked.override) is None:
        return marked
    for part in filter(marked.worth, marked.marks):
        share = given.points / marked.question.points
        marked = _with_part(marked, part, replace(given, points=share * marked.worth(part)))
    return replace(marked, override=None)


def _overridden(marked: MarkedQuestion, amendment: Amendment, change: Override, class_wide: set[int]) -> MarkedQuestion:
    scope, part = change.scope, change.scope.part
    if scope.question != marked.question.id or not scope.covers(marked.variant, part):
        return marked
    if not part:
        given = SetMark(change.points(marked.question.points), amendment.reason, amendment.number)
        return replace(marked, override=given)
    if part not in marked.marks or not marked.worth(part):
        return marked
    if change.student and marked.override and marked.override.number in class_wide:
        marked = _shared_among_parts(marked)
    return _with_part(marked, part, SetMark(change.points(marked.worth(part)), amendment.reason, amendment.number))


def _holding(marked: MarkedPaper) -> Iterator[tuple[SetMark, float]]:
    """Each set mark that counts towards the total, with what it is out of."""
    if marked.override:
        yield marked.override, sum(question.question.points for question in marked.questions)
        return
    for question in marked.questions:
        if question.override:
            yield question.override, question.question.points
        else:
            yield from ((given, question.worth(part)) for part, given in question.overrides.items())


def _has_new_maximum(release: Release, amendment: Amendment, change: Override, worth: float) -> bool:
    if change.out_of:
        return not math.isclose(change.out_of, worth)
    # Format 1 did not record the maximum. A paper's changes with a dropped question, and a part's with a dropped part.
    later = (drop.scope for dropping, drop in release.changes(Dropping) if dropping.number > amendment.number)
    if change.scope.part:
        return any(scope.part and scope.question == change.scope.question for scope in later)
    return not change.scope.question and any(not scope.part for scope in later)


def _queries(release: Release, marked: MarkedPaper) -> Iterator[str]:
    student, worths = marked.paper.student.id, {given.number: worth for given, worth in _holding(marked)}
    for amendment, change in release.overrides_of(student):
        worth = worths.get(amendment.number)
        if worth and not change.is_share and _has_new_maximum(release, amendment, change, worth):
            was = f"{points(change.mark)} out of {points(change.out_of)}" if change.out_of else points(change.mark)
            yield (
                f"Amendment {amendment.number} set the mark of {student} for {change.scope} to {was}, but the maximum "
                f"is now {points(worth)}. It counts as {points(change.points(worth))} out of {points(worth)}. "
                "Set it again, to the mark that you mean."
            )


def with_overrides(release: Release, marked: MarkedPaper) -> MarkedPaper:
    """The paper with the marks that were set. One set for the student counts as their having handed in."""
    for_class, personal = release.overrides_of(""), release.overrides_of(marked.paper.student.id)
    if not (personal or (marked.submitted and for_class)):
        return marked
    marked, class_wide = replace(marked, submitted=True), {amendment.number for amendment, _ in for_class}
    for amendment, change in (*for_class, *personal):
        if change.scope.question:
            questions = [_overridden(question, amendment, change, class_wide) for question in marked.questions]
            marked = replace(marked, questions=questions)
        else:
            given = SetMark(change.points(release.manifest.points), amendment.reason, amendment.number)
            marked = replace(marked, override=given)
    return replace(marked, queries=tuple(_queries(release, marked)))


def _contains(outer: Scope, inner: Scope) -> bool:
    is_same_template = "" in (outer.template, inner.template) or outer.template == inner.template
    return is_same_template and outer.question in ("", inner.question) and outer.part in ("", inner.part)


def clashes(release: Release, change: Override) -> Iterator[str]:
    """Warnings about a mark that is to be set: the marks that will hold over it, and those that it will hide."""
    for amendment, other in release.overrides_of(change.student):
        is_wider, is_narrower = _contains(other.scope, change.scope), _contains(change.scope, other.scope)
        if is_wider and not is_narrower:
            yield (
                f"This mark has no effect while amendment {amendment.number} sets the mark for {other.scope}. "
                f"Undo amendment {amendment.number} for it to count."
            )
        elif is_narrower and not is_wider:
            yield f"While this mark holds, the one that amendment {amendment.number} set for {other.scope} does not."
    overlapping = (
        other.student
        for _, other in release.changes(Override)
        if other.student and (_contains(other.scope, change.scope) or _contains(change.scope, other.scope))
    )
    if not change.student and (students := list(dict.fromkeys(overlapping))):
        yield f"The marks that were set for {some_of(students)} still hold over this one."
