"""A drawing judged against the true diagram, feature by feature: values, jumps, slopes, shapes, peaks and zeros."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from ...notation.caching import cached_property
from ...solver.diagram import Piece
from . import diagram_wording as words
from .base import Axis
from .drawing import CONSTANT, CURVED_DOWN, CURVED_UP, SLOPING, Drawing, place_name

# A break point or a peak may be out by this share of the whole length.
PLACE_SHARE = 0.01
# A peak that stands less than this share of the largest value beyond its neighbours need not be marked.
_SLIGHT = 0.02
# The share of two values by which their difference may be out, if each was rounded to four figures.
_ROUNDING = 0.001


@dataclass(frozen=True)
class Break:
    """`cause` is what makes the diagram jump here, and `zero` why it must be zero. Either may be empty."""

    cause: str = ""
    zero: str = ""


@dataclass(frozen=True)
class Feature:
    """`fault` is empty if it is right. One that `is_earned` takes a number other than zero to get right."""

    kind: str
    fault: str = ""
    is_earned: bool = False


def through(piece: Piece, left: float, right: float) -> Piece:
    """The piece with its own curvature, moved to have these values at its ends."""
    first, last = left - piece.value(piece.start), right - piece.value(piece.end)
    shift = (first, (last - first) / (piece.end - piece.start))
    return Piece(piece.start, piece.end, tuple(map(sum, zip_longest(piece.coefficients, shift, fillvalue=0.0))))


def derivative(piece: Piece) -> Piece:
    return Piece(piece.start, piece.end, tuple(n * c for n, c in enumerate(piece.coefficients))[1:])


@dataclass(frozen=True)
class Truth:
    """The right diagram, in the course's signs, with one more of `breaks` than of `pieces`.

    A value may be out by `share` of itself, or by `floor` if that is more.
    """

    action: str
    axis: Axis
    pieces: tuple[Piece, ...]
    breaks: tuple[Break, ...]
    share: float
    floor: float
    wants_peaks: bool = True
    decimal_mark: str = "."

    @cached_property
    def ends(self) -> list[float]:
        """The value at each end of each piece, in order."""
        return [self.value(piece, x) for piece in self.pieces for x in (piece.start, piece.end)]

    @cached_property
    def largest(self) -> float:
        return max(abs(p.value(x)) for p in self.pieces for x in (p.start, p.end, *p.turning_points()))

    @cached_property
    def margin(self) -> float:
        return min(PLACE_SHARE * self.axis.length, 0.4 * min(piece.end - piece.start for piece in self.pieces))

    def value(self, piece: Piece, x: float) -> float:
        value = float(piece.value(x))
        return value if abs(value) > 1e-5 * self.floor else 0.0

    def tolerance(self, value: float) -> float:
        return max(self.share * abs(value), self.floor)

    def is_near(self, typed: float | None, value: float) -> bool:
        return typed is not None and abs(typed - value) <= self.tolerance(value) * (1 + 1e-9)

    def name(self, x: float) -> str:
        return place_name(self.axis, x, self.decimal_mark)

    def peaks(self, piece: Piece) -> list[float]:
        places = (piece.start, *piece.turning_points(), piece.end) if self.wants_peaks else ()
        return [
            x
            for before, x, after in zip(places, places[1:], places[2:], strict=False)
            if min(abs(piece.value(x) - piece.value(other)) for other in (before, after)) > _SLIGHT * self.largest
        ]

    def shapes(self, piece: Piece, start: float, end: float) -> tuple[str, ...]:
        """Those that describe part of a piece, the best first. A curve that bends both ways may be called either."""
        bend = derivative(derivative(piece))
        bends = sorted((bend.value(start), bend.value(end)), key=abs, reverse=True)
        if bends[0]:
            # A curve that bends toward the negative side bulges toward the positive one.
            pair = (CURVED_UP, CURVED_DOWN)[:: 1 if (bends[0] < 0) != self.axis.positive_is_down else -1]
            return pair if bends[1] / bends[0] < -0.05 else pair[:1]
        first, last = self.value(piece, start), self.value(piece, end)
        if abs(last - first) <= 1e-5 * self.floor:
            return (CONSTANT,)
        return (SLOPING, CONSTANT) if self.is_near(first, last) else (SLOPING,)

    def typed_ends(self, drawing: Drawing) -> list[float | None]:
        sides = ((x, after) for piece in self.pieces for x, after in ((piece.start, True), (piece.end, False)))
        return [drawing.beside(x, after, self.margin) for x, after in sides]


class Judging:
    """`carried` holds the indexes of the ends whose values follow from the student's earlier errors."""

    def __init__(self, truth: Truth, drawing: Drawing, carried: Collection[int] = ()) -> None:
        self.truth, self.drawing, self.carried, self.action = truth, drawing, carried, truth.action
        self.typed = truth.typed_ends(drawing)
        self.passed = [
            i in carried or truth.is_near(*pair) for i, pair in enumerate(zip(self.typed, truth.ends, strict=True))
        ]

    def features(self) -> Iterator[Feature]:
        """From left to right."""
        for index, piece in enumerate(self.truth.pieces):
            yield from self._at_break(index, piece.start)
            yield from self._along(index, piece)
            yield from self._inside(index, piece)
        yield from self._at_break(len(self.truth.pieces), self.truth.pieces[-1].end)

    def _changes_rightly(self, first: int, second: int, sign: int = 1) -> bool:
        a, b, truth = self.typed[first], self.typed[second], self.truth
        if a is None or b is None:
            return False
        change = sign * (truth.ends[second] - truth.ends[first])
        is_near = abs(b - a - change) <= truth.share * abs(change) + _ROUNDING * min(abs(a) + abs(b), 2 * truth.largest)
        return is_near or (sign > 0 and self.passed[first] and self.passed[second])

    def _at_break(self, index: int, x: float) -> Iterator[Feature]:
        truth, own = self.truth, self.truth.breaks[index]
        sides = [i for i in (2 * index - 1, 2 * index) if 0 <= i < len(self.typed)]
        typed, place = [self.typed[i] for i in sides], truth.name(x)
        first, last = typed[0], typed[-1]
        is_level = first is not None and last is not None and truth.is_near(first, last)
        jumps = bool(own.cause) and len(sides) == 2
        if jumps:
            fault = ""
            if not self._changes_rightly(sides[0], sides[1]):
                fault = words.must_jump(self.action, place, own.cause)
                if None not in typed and not is_level:
                    fault = words.wrong_jump(self.action, place, own.cause, self._changes_rightly(*sides[:2], sign=-1))
            yield Feature("jump", fault, True)
        elif None not in typed and not is_level and not all(self.passed[i] for i in sides):
            yield Feature("jump", words.no_jump(self.action, place))
        for group in [[i] for i in sides] if jumps else [sides]:
            if all(self.passed[i] for i in group):
                yield Feature("value", "", bool(truth.ends[group[0]]))
            elif own.zero and not truth.ends[group[0]]:
                yield Feature("zero", words.must_be_zero(self.action, place, own.zero))
            elif any(self.typed[i] is None for i in group):
                yield Feature("break", words.missing(place))
            elif own.cause and not jumps:
                yield Feature("value", words.must_jump(self.action, place, own.cause))
            else:
                yield Feature("value", words.wrong_value(place, ("right", "left")[group[0] % 2] if jumps else ""))

    def _along(self, index: int, piece: Piece) -> Iterator[Feature]:
        truth, names = self.truth, (self.truth.name(piece.start), self.truth.name(piece.end))
        overlaps = [(s.shape, max(s.start, piece.start), min(s.end, piece.end)) for s in self.drawing.stretches]
        overlaps = [(shape, start, end) for shape, start, end in overlaps if end - start > truth.margin]
        wrong = [shape for shape, start, end in overlaps if shape not in truth.shapes(piece, start, end)]
        degree = max((n for n, c in enumerate(piece.coefficients) if c), default=0)
        if degree < 2 and {2 * index, 2 * index + 1} & set(self.carried):
            # An earlier error may level a straight line, or tilt it.
            wrong = [shape for shape in wrong if shape not in (CONSTANT, SLOPING) or not degree]
        is_curved = bool(wrong) and wrong[0] in (CURVED_UP, CURVED_DOWN)
        is_right = bool(overlaps) and not wrong
        yield Feature("shape", "" if is_right else words.wrong_shape(self.action, *names, degree, is_curved))
        if not truth.is_near(truth.ends[2 * index], truth.ends[2 * index + 1]):
            fault = "" if self._changes_rightly(2 * index, 2 * index + 1) else words.wrong_slope(self.action, *names)
            is_given = None not in self.typed[2 * index : 2 * index + 2]
            yield Feature("slope" if is_right and is_given else "consequence", fault, True)

    def _is_own_peak(self, index: int, piece: Piece, x: float, value: float) -> bool:
        """Whether a curve of the right kind, worked from either of the student's ends, levels out at this point."""
        slope = derivative(piece).value(x)
        for end, typed in zip((piece.start, piece.end), self.typed[2 * index : 2 * index + 2], strict=True):
            rise = piece.value(x) - piece.value(end) - slope * (x - end)
            if typed is not None and rise and self.truth.is_near(value, typed + rise):
                return True
        return False

    def _courses(self, index: int, piece: Piece) -> Iterator[Piece]:
        """What the piece may be, given earlier errors. These grow steadily along a beam, so a diagram that is worked
        from one end runs on as the next piece did, and fails to meet a value that is known at the other."""
        truth = self.truth
        for other in (other for other in (index, index - 1, index + 1) if 0 <= other < len(truth.pieces)):
            first, last = self.typed[2 * other : 2 * other + 2]
            if first is not None and last is not None:
                own, errors = truth.pieces[other], (first - truth.ends[2 * other], last - truth.ends[2 * other + 1])
                error = through(Piece(own.start, own.end, (0.0,)), *errors)
                yield through(piece, *(piece.value(x) + error.value(x) for x in (piece.start, piece.end)))

    def _inside(self, index: int, piece: Piece) -> list[Feature]:
        is_carried = bool({2 * index, 2 * index + 1} & set(self.carried))
        courses = (list(self._courses(index, piece)) if is_carried else []) or [piece]
        judged = (list(self._on_course(index, piece, own, is_carried)) for own in courses)
        return min(judged, key=lambda features: sum(bool(feature.fault) for feature in features))

    def _on_course(self, index: int, piece: Piece, own: Piece, is_carried: bool) -> Iterator[Feature]:
        """The peaks, and any break points of the student's own."""
        truth, names = self.truth, (self.truth.name(piece.start), self.truth.name(piece.end))
        points = []
        for first, second in pairwise(self.drawing.stretches):
            if piece.start + truth.margin < first.end < piece.end - truth.margin:
                values = [value for value in (first.right, second.left) if value is not None]
                if values and not truth.is_near(values[0], values[-1]):
                    yield Feature("jump", words.no_jump(self.action, self._own_name(first.end)))
                points += [(first.end, values[0])] if values else []

        def follows(x: float, value: float) -> bool:
            return is_carried and self._is_own_peak(index, piece, x, value)

        for peak in truth.peaks(piece if self.drawing.is_tabled else own):
            if not points:
                yield Feature("peak", words.missing_peak(self.action, *names))
                continue
            x, value = min(points, key=lambda point: abs(point[0] - peak))
            points.remove((x, value))
            is_placed = self.drawing.is_tabled or abs(x - peak) <= PLACE_SHARE * truth.axis.length
            if (is_placed and any(truth.is_near(value, own.value(t)) for t in own.turning_points())) or follows(
                x, value
            ):
                yield Feature("peak", "", True)
            else:
                yield Feature(
                    "peak", words.wrong_peak(*names) if is_placed else words.misplaced_peak(self.action, *names)
                )
        for x, value in points:
            # The place of such a point is itself rounded, and the diagram may be steep there.
            slack = abs(derivative(own).value(x)) * _ROUNDING * truth.axis.length
            if abs(value - own.value(x)) > truth.tolerance(own.value(x)) + slack and not follows(x, value):
                yield Feature("stray", words.stray(self._own_name(x)))

    def _own_name(self, x: float) -> str:
        """The student did not choose the places in a table, and must not learn a peak's from feedback."""
        return words.PEAK if self.drawing.is_tabled else self.truth.name(x)


def share_right(features: Collection[Feature]) -> float:
    """Shapes and zeros count only beside some other number that is right, so that a flat line earns nothing."""
    right = [feature for feature in features if not feature.fault]
    return len(right) / len(features) if len(right) == len(features) or any(f.is_earned for f in right) else 0.0


def faults(features: Collection[Feature]) -> list[str]:
    """Leaves out a wrong value that an earlier fault would explain."""
    told: list[str] = []
    is_astray = False
    for feature in features:
        if feature.fault and feature.kind != "consequence" and not (is_astray and feature.kind in ("value", "stray")):
            told.append(feature.fault)
        is_astray |= bool(feature.fault) and feature.kind in ("value", "jump", "slope", "break")
    return list(dict.fromkeys(told))
