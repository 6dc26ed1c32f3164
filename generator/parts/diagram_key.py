"""The key of a diagram. It reads a drawing, or the table that stands for one where nothing can be drawn."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, Self

from ...notation import prose
from ...notation.caching import cached_property
from ...notation.errors import Unreadable
from ...notation.numbers import plain, pretty
from ...notation.units import parse_unit
from ...solver.diagram import Piece
from . import diagram_wording as words
from .base import Gap, Grid, Key, Mistake, Reading
from .choice import ChoiceKey
from .diagram_features import Break, Feature, Judging, Truth, faults, share_right, through
from .drawing import SHAPES, Drawing, Stretch, from_text, place_name, read_amount, read_shape, to_text
from .number import NumberKey, figures_for
from .table import split_cells

# A mistake's answer is a line of numbers, one for each cell, since hundreds are compared. This one turns it over.
FLIPPED = "-"
_FAULTS_TOLD = 3


def packed(values: Sequence[float]) -> str:
    return "=" + " ".join([plain(value, 12) for value in values])


@lru_cache(maxsize=4096)
def _unpacked(answer: str) -> tuple[float, ...]:
    return tuple(map(float, answer[1:].split()))


@dataclass(frozen=True)
class DiagramKey(Key):
    """A reading holds the drawing, then its cells.

    `slots` has, for each end of each piece, the cell that holds its value, or None where it must be zero. `cuts` has,
    for each piece, the peaks at which the table divides it.
    """

    truth: Truth
    unit: str
    slots: tuple[int | None, ...]
    cuts: tuple[tuple[float, ...], ...]
    sense: str = "none"
    way: int = 1
    kind: Literal["diagram"] = "diagram"

    def _stretches(self, cuts: Sequence[Sequence[float]]) -> tuple[Stretch, ...]:
        truth = self.truth
        return tuple(
            Stretch(a, b, truth.value(piece, a), truth.value(piece, b), truth.shapes(piece, a, b)[0])
            for piece, own in zip(truth.pieces, cuts, strict=True)
            for a, b in pairwise((piece.start, *own, piece.end))
        )

    @cached_property
    def drawing(self) -> Drawing:
        return Drawing(self._stretches([self.truth.peaks(piece) for piece in self.truth.pieces]))

    @cached_property
    def _rows(self) -> tuple[Stretch, ...]:
        return self._stretches(self.cuts)

    @property
    def answer(self) -> str:
        return to_text(self.truth.axis, self.drawing, figures_for(self.truth.share))

    def _reading(self, drawing: Drawing, shown: str = "", fault: str = "") -> Reading:
        cells: dict[int | None, float | None] = {}
        for slot, typed in zip(self.slots, self.truth.typed_ends(drawing), strict=True):
            cells[slot] = typed if cells.get(slot) is None else cells[slot]
        return Reading(shown, (drawing, tuple(typed for slot, typed in cells.items() if slot is not None)), fault)

    @cached_property
    def _own_reading(self) -> Reading:
        return self._reading(self.drawing)

    @property
    def reading(self) -> Reading:
        return self._own_reading

    def _name(self, x: float, is_tabled: bool, decimal_mark: str) -> str:
        is_peak = is_tabled and any(x in own for own in self.cuts)
        return words.PEAK if is_peak else prose.escape(place_name(self.truth.axis, x, decimal_mark))

    def _span(self, stretch: Stretch, is_tabled: bool, decimal_mark: str) -> str:
        text = " to ".join(self._name(x, is_tabled, decimal_mark) for x in (stretch.start, stretch.end))
        return text.replace(words.PEAK, words.PEAK.capitalize(), 1) if text.startswith(words.PEAK) else text

    @property
    def grid(self) -> Grid:
        unit, rows = parse_unit(self.unit).symbol, self._rows
        labels = tuple(self._span(row, True, self.truth.decimal_mark) for row in rows)
        return Grid(labels, words.COLUMNS, (unit, unit, "") * len(rows), ((), (), SHAPES))

    @property
    def keys(self) -> list[Key]:
        """One for each cell of the table."""
        return [
            ChoiceKey(gap.options, gap.right[0]) if gap.options else NumberKey(gap.value, self.unit, gap.share, 0)
            for gap in self.gaps()
        ]

    def gaps(self) -> list[Gap]:
        truth, gaps = self.truth, []
        for row in self._rows:
            piece = next(piece for piece in truth.pieces if row.end <= piece.end)
            gaps += [Gap(value or 0.0, truth.tolerance(value or 0.0), truth.share) for value in (row.left, row.right)]
            gaps.append(Gap(options=SHAPES, right=truth.shapes(piece, row.start, row.end)))
        return gaps

    def _read_table(self, text: str, decimal_mark: str) -> tuple[Drawing, str]:
        cells = split_cells(text, 3 * len(self._rows))
        stretches, unread = [], []
        for index, row in enumerate(self._rows):
            left, right, shape = cells[3 * index : 3 * index + 3]
            try:
                values = [self._read_value(own, decimal_mark) for own in (left, right)]
                stretches.append(Stretch(row.start, row.end, values[0], values[1], read_shape(shape)))
            except Unreadable as why:
                unread.append(f"For {prose.to_plain(self._span(row, True, decimal_mark))}: {why}")
                stretches.append(Stretch(row.start, row.end, None, None, ""))
        if unread and all(stretch.left is None and stretch.right is None for stretch in stretches):
            raise Unreadable(unread[0])
        return Drawing(tuple(stretches), is_tabled=True), "".join(unread[:1])

    def _read_value(self, text: str, decimal_mark: str) -> float | None:
        own = NumberKey(0, self.unit, 0, 0, self.sense, self.way)
        return None if text in ("", "?") else read_amount(own, text, decimal_mark, 30 * self.truth.largest)

    def read(self, text: str, decimal_mark: str) -> Reading:
        if ":" in text or not any(sign in text for sign in "|;\t\n"):
            drawing = from_text(self.truth.axis, text, decimal_mark, lambda own: self._read_value(own, decimal_mark))
            fault = ""
        else:
            drawing, fault = self._read_table(text, decimal_mark)

        def shown(s: Stretch) -> str:
            values = ["?" if value is None else pretty(value, 5, decimal_mark) for value in (s.left, s.right)]
            span = self._span(s, drawing.is_tabled, decimal_mark)
            return f"{span}: {' to '.join(dict.fromkeys(values))}{f', {s.shape}' if s.shape else ''}"

        return self._reading(drawing, "; ".join(map(shown, drawing.stretches)), fault)

    def features(self, reading: Reading, carried: Collection[int] = ()) -> list[Feature]:
        """`carried` holds the cells that follow from earlier errors."""
        drawing, cells = reading.values
        pairs = enumerate(zip(self.slots, self.truth.typed_ends(drawing), strict=True)) if carried else ()
        ends = [i for i, (slot, typed) in pairs if slot in carried and self.truth.is_near(typed, cells[slot])]
        return list(Judging(self.truth, drawing, ends).features())

    def credit(self, reading: Reading, carried: Collection[int] = ()) -> float:
        return share_right(self.features(reading, carried))

    def meaning(self, reading: Reading) -> tuple[object, ...]:
        return tuple(item for s in reading.values[0].stretches for item in (s.start, s.end, s.left, s.right, s.shape))

    def remark(self, reading: Reading, carried: Collection[int] = ()) -> str:
        features = self.features(reading, carried)
        told, right = faults(features), round(share_right(features) * len(features))
        return prose.escape(words.summary(right, len(features), told[:_FAULTS_TOLD], len(told) > _FAULTS_TOLD))

    def cells(self, reading: Reading) -> tuple[float | None, ...]:
        return reading.values[1]

    def _cells_of(self, answer: str) -> tuple[float, ...]:
        if answer == FLIPPED:
            return tuple(-value for value in self._own_cells)
        if answer.startswith("="):
            return _unpacked(answer)
        return tuple(value or 0.0 for value in self.cells(self.read(answer, ".")))

    def instead(self, answer: str) -> Self:
        """A mistake moves the ends of the pieces. How each bends between them is left as it is."""
        if answer == FLIPPED:
            pieces = [Piece(p.start, p.end, tuple(-c for c in p.coefficients)) for p in self.truth.pieces]
        else:
            cells = self._cells_of(answer)
            ends = [0.0 if slot is None else cells[slot] for slot in self.slots]
            pieces = [through(piece, *ends[2 * i : 2 * i + 2]) for i, piece in enumerate(self.truth.pieces)]
        return replace(self, truth=replace(self.truth, pieces=tuple(pieces)))

    def blanked(self) -> Self:
        """A key that reads the same answers, and holds nothing that the prompt does not."""
        truth = self.truth
        pieces = tuple(Piece(piece.start, piece.end, (truth.axis.reach,)) for piece in truth.pieces)
        cuts = tuple(
            tuple(p.start + (p.end - p.start) * (i + 1) / (len(own) + 1) for i in range(len(own)))
            for p, own in zip(pieces, self.cuts, strict=True)
        )
        blank = replace(truth, pieces=pieces, breaks=(Break(),) * len(truth.breaks), floor=1e-9)
        return replace(self, truth=blank, slots=(0,) * len(self.slots), cuts=cuts)

    def is_explained(self, reading: Reading, mistake: Mistake) -> bool:
        if mistake.answer == FLIPPED:
            return super().is_explained(reading, mistake)
        typed = self.cells(reading)
        # Where all the values are right, the fault is in a shape or a peak, whatever else gives values near them.
        is_near = all(map(self.truth.is_near, typed, self._cells_of(mistake.answer)))
        return is_near and (bool(self._wrong_cells(reading)) or super().is_explained(reading, mistake))

    def _wrong_cells(self, reading: Reading) -> list[int]:
        pairs = enumerate(zip(self.cells(reading), self._own_cells, strict=True))
        return [i for i, (typed, own) in pairs if not self.truth.is_near(typed, own)]

    @cached_property
    def _own_cells(self) -> tuple[float, ...]:
        cells = dict(zip(reversed(self.slots), reversed(self.truth.ends), strict=True))
        return tuple(cells[slot] for slot in range(len(cells.keys() - {None})))

    def _gist(self, cells: Sequence[float]) -> str:
        figures, noise = figures_for(self.truth.share), 1e-5 * self.truth.floor
        return "=" + " ".join([plain(value, figures) if abs(value) > noise else "0" for value in cells])

    @property
    def gist(self) -> str:
        return self._gist(self._own_cells)

    def gist_of(self, answer: str) -> str:
        return self._gist(self._cells_of(answer))

    def accepts(self, answer: str) -> bool:
        return all(map(self.truth.is_near, self._cells_of(answer), self._own_cells)) and super().accepts(answer)

    def alike(self, answers: Sequence[str]) -> list[list[bool]]:
        cells = [self._cells_of(answer) for answer in answers]
        return [[all(map(self.truth.is_near, own, other)) for other in cells] for own in cells]

    def partly_explained(self, reading: Reading, mistakes: Sequence[Mistake]) -> list[Mistake]:
        """As in a table, a slip shows in the first wrong value or the last."""
        typed = self.cells(reading)
        wrong = [i for i in self._wrong_cells(reading) if typed[i]]
        for i in wrong[:1] + wrong[-1:]:
            own, value = NumberKey(0, self.unit, 0, 0), Reading("", (typed[i],))
            others = ((m, repr(self._cells_of(m.answer)[i])) for m in mistakes if m.answer != FLIPPED)
            if found := [m for m, answer in others if own.is_explained(value, Mistake("", answer, ""))]:
                return found
        return []
