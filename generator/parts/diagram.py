"""A shear force diagram, a bending moment diagram or an influence line, to be drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...notation.documents import Entry, optional
from ...notation.numbers import rounded
from ...notation.units import LENGTH
from ...solver.diagram import Piece
from .. import wording
from ..problem import Problem
from . import diagram_wording as words
from . import number
from .base import Axis, Draft, Mistake
from .diagram_features import Break, Truth
from .diagram_key import FLIPPED, DiagramKey, packed
from .diagram_lines import Course, beam_course, influence_course

KEYS = ("diagram", "influence", "peaks", "tolerance")


def _marks(course: Course, problem: Problem) -> tuple[tuple[float, str], ...]:
    """A letter on the line itself is chosen before one above or below it."""
    assert problem.structure
    structure, start, end = problem.structure, course.pieces[0].start, course.pieces[-1].end
    lettered = [(structure.place(name), name) for name in (*structure.nodes, *structure.points)]
    lettered.sort(key=lambda item: abs(item[0][1] - course.level))
    noise, found = 1e-7 * (end - start), dict[float, str]()
    places = [(place[0], name) for place, name in lettered if course.action == "influence" or place[1] == course.level]
    for x, name in (*places, *((x, "") for x in course.places)):
        if start - noise <= x <= end + noise and all(abs(x - other) > noise for other in found):
            found[x] = name
    return tuple(sorted((round(x - start, 9), name) for x, name in found.items()))


def _breaks(course: Course, ends: Sequence[float]) -> list[Break]:
    """`ends` has a zero beyond each end of the line. What is said of a place is kept only if the line bears it out."""
    breaks = []
    for index, x in enumerate([course.pieces[0].start, *(piece.end for piece in course.pieces)]):
        before, after, said = ends[2 * index], ends[2 * index + 1], course.explain(x)
        is_inside = 0 < index < len(course.pieces)
        cause = said.cause or ("the force" if is_inside else "")
        breaks.append(Break(cause if before != after else "", "" if before or after else said.zero))
    return breaks


def _slots(pieces: Sequence[Piece], breaks: Sequence[Break]) -> list[int | None]:
    """Two ends share a cell where the line does not jump between them, or is level between them."""
    slots: list[int | None] = []
    count = 0
    for index, piece in enumerate(pieces):
        shares = (index > 0 and not breaks[index].cause, not any(piece.coefficients[1:]))
        for is_shared, own in zip(shares, breaks[index : index + 2], strict=True):
            slots.append(None if own.zero else slots[-1] if is_shared else count)
            count += slots[-1] == count
    return slots


def _ends(course: Course) -> list[float]:
    ends = [float(piece.value(x)) for piece in course.pieces for x in (piece.start, piece.end)]
    noise = 1e-7 * max(
        abs(piece.value(x)) for piece in course.pieces for x in (piece.start, *piece.turning_points(), piece.end)
    )
    ends = [0.0, *(value if abs(value) > noise else 0.0 for value in ends), 0.0]
    for index in range(1, len(ends), 2):
        ends[index] = ends[index - 1] if abs(ends[index] - ends[index - 1]) <= noise else ends[index]
    return ends


def _shows_loads(problem: Problem) -> bool:
    figure = problem.piece("figure")
    fields = figure.mapping() if figure else {}
    return "diagram" not in fields and not (
        "hide" in fields and any(i.text() == "loads" for i in fields["hide"].items())
    )


def read(fields: Mapping[str, Entry], problem: Problem) -> Draft:
    if "diagram" in fields and "influence" in fields:
        raise fields["influence"].error("A part draws one line.", "Keep either diagram or influence.")
    with fields.get("diagram") or fields["influence"] as entry:
        course = beam_course(entry, problem) if "diagram" in fields else influence_course(entry, problem)
    conventions = problem.settings.conventions
    breaks = _breaks(course, _ends(course))
    slots, start = _slots(course.pieces, breaks), course.pieces[0].start
    sides = [(x, after) for piece in course.pieces for x, after in ((piece.start, True), (piece.end, False))]
    # With every end zero there is still one cell, which gives the unit and the signs.
    slots = slots if any(slot is not None for slot in slots) else [0, *slots[1:]]
    shared = {"zero": "true"} | {"V": {"sign": "shear"}, "M": {"sign": "moment"}}.get(course.action, {})
    shared = {key: entry.holding(word) for key, word in shared.items()}
    shared |= {key: fields[key] for key in ("tolerance",) if key in fields}
    drafts = [
        number.read(shared | {"answer": entry.holding(course.ordinate(*sides[index]))}, problem)
        for index, slot in enumerate(slots)
        if slot is not None and slot not in slots[:index]
    ]
    first, factor = drafts[0], drafts[0].cells[0].factor
    pieces = tuple(
        Piece(round(p.start - start, 9), round(p.end - start, 9), tuple(rounded(factor * c) for c in p.coefficients))
        for p in course.pieces
    )
    is_moment, sign = course.action == "M", conventions.sign("moment")
    axis = Axis(
        words.NOUNS[course.action],
        (start, course.level),
        _marks(course, problem),
        problem.units.of(LENGTH).text,
        first.unit,
        rounded(abs(factor) * course.reach, 2),
        is_moment and sign == conventions.sign("moment_side"),
        _shows_loads(problem),
    )
    wants_peaks = optional(fields, "peaks", Entry.flag, True)
    truth = Truth(
        course.action, axis, pieces, tuple(breaks), first.key.share, 0, wants_peaks, problem.settings.decimal_mark
    )
    is_zero, truth = not truth.largest, replace(truth, floor=number.ZERO_SHARE * truth.largest or 1e-9)
    cuts = tuple(tuple(truth.peaks(piece)) for piece in pieces)
    sense, way, note = (
        ("moment", sign, wording.BENDING[sign]) if is_moment else (first.key.sense, first.key.way, first.note)
    )
    key = DiagramKey(truth, first.key.unit, tuple(slots), cuts, sense, way)
    note = note.replace(wording.BAR_FORCE, ".")
    flipped = Mistake("sign", FLIPPED, words.flipped(note), problem.settings.sign_slip_credit)
    return Draft(
        key,
        lambda scope: packed([float(draft.again(scope)) for draft in drafts]),
        words.note(axis.positive_is_down, note).strip(),
        mistakes=() if is_zero else (flipped,),
        grid=key.grid,
        axis=axis,
        cells=tuple(replace(d.cells[0], tolerance=truth.tolerance(d.key.value)) for d in drafts),
        written=packed,
        flaws=("is zero",) if is_zero else (),
        legend=first.legend,
    )
