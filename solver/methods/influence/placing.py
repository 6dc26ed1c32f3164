"""Each kind of live load put where it is worst on a line found by hand. A `sense` is that of the printed ordinates."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

from ....notation.numbers import pretty, rounded
from ....notation.units import FORCE, INTENSITY, LENGTH
from ...subjects.influence.traffic import Placing, Traffic
from ..calculation import Unsuited
from ..terms import ZERO, Term, given, total
from .areas import Areas, Edge, area_between
from .hand_line import HandLine, place_of
from .sketches import Mark
from .slips import BESIDE_PEAK, CENTRED, HEAVIEST_AXLE, ORDINATE_FOR_AREA, PEAK_THROUGHOUT, wrong_axle


@dataclass(frozen=True)
class Placed:
    """What one load adds, and how to say where it is. `at` and `axle` answer the queries of those names."""

    term: Term = ZERO
    words: str = ""
    placing: Placing = Placing()  # noqa: RUF009
    marks: tuple[Mark, ...] = ()
    at: Term = ZERO
    axle: Term = ZERO


def _peak(line: HandLine, sense: int) -> tuple[float, int]:
    return max(line.ends(), key=lambda place: sense * line.value(*place))


def require_straight(line: HandLine) -> None:
    if not line.is_straight:
        raise Unsuited(
            "On a curved line, this method places only a spread load that may cover any lengths.",
            "Remove point, axles and length, or remove method: to have the keys with no worked solution.",
        )


def point_load(line: HandLine, traffic: Traffic, sense: int) -> Placed:
    x, side = _peak(line, sense)
    if sense * line.value(x, side) <= 0:
        return Placed()
    term = given("P", traffic.point) * line.at(x, side)
    words = f"$P$ = {line.work.amount(traffic.point, FORCE)} {line.where(x, side)}"
    return Placed(term, words, Placing(term.value, point=x), at=given("x", x))


def pattern(areas: Areas, traffic: Traffic, sense: int) -> Placed:
    line, area, load = areas.line, areas.of(sense), given("w", traffic.uniform)
    if not area.value:
        return Placed()
    term, lengths = load * area, areas.lengths(sense)
    if line.is_straight:
        term = term.slipping(ORDINATE_FOR_AREA, load * line.at(*_peak(line, sense)))
    words = f"$w$ = {line.work.amount(traffic.uniform, INTENSITY)} wherever the line is "
    placing = Placing(term.value, covered=lengths)
    return Placed(term, words + ("positive" if sense > 0 else "negative"), placing, at=given("x", lengths[0][0]))


def _area(line: HandLine, left: float, length: float) -> float:
    cut = ((max(low, left), min(high, left + length)) for low, high in pairwise(line.corners))
    return sum((line.value(a, 1) + line.value(b, 0)) * (b - a) / 2 for a, b in cut if b - a > line.deck.margin)


def _balanced(line: HandLine, length: float) -> Iterator[float]:
    """The left ends at which the ordinates under the two ends of the load are equal."""
    for low, high in pairwise(sorted({x - offset for x in line.corners for offset in (0.0, length)})):
        a, b = low + (high - low) / 4, high - (high - low) / 4
        first, second = (line.value(x + length) - line.value(x) for x in (a, b))
        if abs(first - second) > 1e-12 and low < (left := a + (b - a) * first / (first - second)) < high:
            yield left


def _straddling(line: HandLine, left: float, length: float) -> Term:
    """The left end of a load whose ends have equal ordinates."""
    work, (low, first), (last, high) = line.work, line.stretch(left), line.stretch(left + length)
    origin = "the origin" if line.deck.start else line.deck.places[0]
    purpose, symbol = "The area is greatest when the ordinates under the two ends of the load are equal. ", "z_left"
    find = f"Find the load's left end, as a distance $z$ from {origin}."
    if first != last or first == line.jump or line.value(low, 1) or line.value(high, 0):
        return work.step(work.unique(symbol), LENGTH, f"{purpose}Equate them. {find}", given(symbol, left))
    load, a, b = given("c", length), given("a", first - low), given("b", high - last)
    ahead = (load * a / (a + b)).slipping(CENTRED, load / 2)
    purpose += (
        f"The peak, at {place_of(work, line.deck, first)}, then divides the load's length $c$ as it divides the "
        f"triangle's base, in the ratio $a : b$. {find}"
    )
    return work.step(work.unique(symbol), LENGTH, purpose, line.position(first) - ahead)


def piece_of_load(line: HandLine, traffic: Traffic, sense: int) -> Placed:
    work, deck, length, load = line.work, line.deck, traffic.length, given("w", traffic.uniform)
    touching = [x - offset for x in line.corners for offset in (0.0, length)]
    left = max([*touching, *_balanced(line, length)], key=lambda x: rounded(sense * _area(line, x, length), 11))
    if sense * _area(line, left, length) <= deck.margin:
        return Placed()
    peak, side = _peak(line, sense)
    low, high = max(left, deck.start), min(left + length, deck.end)
    if left in touching:
        start, ends = given("z_left", left), [Edge(low, line.at(low, 1)), Edge(high, line.at(high, 0))]
        where = f"from {place_of(work, deck, low)} to {place_of(work, deck, high)}"
        where = where if deck.letter(low) and deck.letter(high) else _told(line, low, high)
    else:
        start = _straddling(line, left, length)
        ends, where = [], "there"
        finish = work.step(
            work.unique("z_right"), LENGTH, "Add its length, to find its right end.", start + given("c", length)
        )
        for x, end in ((start, "left"), (finish, "right")):
            if not deck.start < x.value < deck.end:
                ends.append(Edge(low if end == "left" else high, line.at(low if end == "left" else high)))
                continue
            purpose, symbol = f"Find the ordinate under its {end} end, by proportion.", f"{line.name.letter}_{end}"
            ends.append(Edge(x, work.step(work.unique(symbol), line.dimension, purpose, line.between(x))))
    inner = [Edge(x, line.at(x, own)) for x, own in line.ends() if low + deck.margin < x < high - deck.margin]
    term = area_between(line, [ends[0], *inner, ends[1]])
    purpose = f"Put the load {where}, and find the area under it.{line.legend(term)}"
    area = work.step(work.unique("A"), line.dimension.times(LENGTH), purpose, term)
    term = load * area
    if length < deck.end - deck.start:
        term = term.slipping(PEAK_THROUGHOUT, load * length * line.at(peak, side))
        if left in touching:
            term = term.slipping(CENTRED, load * _area(line, peak - length / 2, length)) if peak == line.jump else term
        else:
            term = term.slipping(
                BESIDE_PEAK, load * sense * max(sense * _area(line, peak - own, length) for own in (0, length))
            )
    marks = tuple((edge.place, edge.height.value) for edge in ends)
    words = f"$w$ = {work.amount(traffic.uniform, INTENSITY)} over that area"
    return Placed(term, words, Placing(term.value, covered=((left, left + length),)), marks, start)


def _told(line: HandLine, low: float, high: float) -> str:
    for x, side, way in ((low, 1, "right"), (high, 0, "left")):
        if x in line.corners[1:-1] or (line.deck.letter(x) and line.value(x, side)):
            return f"with one end at {place_of(line.work, line.deck, x)}, and the rest to the {way}"
    return f"with its left end {line.where(low, 1)}"


@dataclass(frozen=True)
class _Trial:
    """One axle, counted from 1, over a corner."""

    facing: int
    number: int
    corner: tuple[float, int]
    places: tuple[float, ...]
    value: float


def _trials(line: HandLine, traffic: Traffic) -> Iterator[_Trial]:
    for facing, corner, (number, offset) in product(traffic.facings, line.ends(), enumerate(traffic.offsets, 1)):
        places = traffic.train_at(corner[0] - facing * offset, facing)
        is_end = corner[0] in (line.deck.start, line.deck.end)
        for side in (corner[1],) if corner[0] == line.jump or (line.jump is None and not is_end) else (0, 1):
            value = sum(load * line.value(x, side) for load, x in zip(traffic.axles, places, strict=True))
            yield _Trial(facing, number, (corner[0], side), places, value)


def train(line: HandLine, traffic: Traffic, sense: int) -> Placed:
    work, trials, peak = line.work, list(_trials(line, traffic)), _peak(line, sense)
    best = max(trials, key=lambda trial: (rounded(sense * trial.value, 11), trial.corner[0] == peak[0]))
    if sense * best.value <= line.deck.margin:
        return Placed()
    corner = best.corner if best.corner[0] == line.jump else (best.corner[0], None)
    shown = [t for t in trials if t.corner[0] == corner[0] and (corner[1] is None or t.corner[1] == corner[1])]
    shown = list(
        {(t.facing, t.number): t for t in sorted(shown, key=lambda t: (-t.facing, t.number, sense * t.value))}.values()
    )
    where, turns = line.where(*best.corner), len(traffic.facings) > 1

    def facing(trial: _Trial) -> str:
        return "" if not turns else ", with the train as drawn" if trial.facing > 0 else ", with the train turned round"

    def cell(value: float) -> str:
        return pretty(rounded(value, 10), 4, work.decimal_mark)

    work.say(
        f"The worst placing has an axle {where}. Try each there in turn. Read the ordinate under every axle by "
        "proportion, and add up load × ordinate. An axle that is off the deck adds nothing."
    )
    unit, letter = work.units.of(line.name.dimension).symbol, line.name.letter
    work.table(
        [f"Axle {where}", *(f"${letter}_{{{n}}}$" for n in range(1, len(traffic.axles) + 1)), f"Sum, {unit}"],
        (
            [
                f"{t.number}{', turned round' * (t.facing < 0)}",
                *(cell(line.value(x, t.corner[1])) for x in t.places),
                cell(t.value),
            ]
            for t in shown
        ),
    )
    terms, marks = list[Term](), list[Mark]()
    for number, (load, x) in enumerate(zip(traffic.axles, best.places, strict=True), 1):
        if line.value(x, best.corner[1]):
            is_corner = any(abs(x - own) <= 100 * line.deck.margin for own in line.corners)
            own = line.at(x, best.corner[1]) if is_corner else line.between(x)
            terms.append(given(f"P_{number}", load) * work.step(f"{letter}_{number}", line.dimension, None, own))
            marks.append((x, own.value))
    term, axle = total(terms), given("n", best.number)
    for trial in (trial for trial in shown if trial is not best and sense * trial.value > 0):
        term = term.slipping(wrong_axle(trial.number, where + facing(trial)), trial.value)
    if traffic.axles.count(heaviest := max(traffic.axles)) == 1:
        axle = axle.slipping(HEAVIEST_AXLE, traffic.axles.index(heaviest) + 1)
    on_peak = [n for n, x in enumerate(best.places, 1) if abs(x - peak[0]) <= 100 * line.deck.margin]
    axle = axle if best.number in on_peak or not on_peak else given("n", on_peak[0])
    words = f"axle {best.number} {where}{facing(best)}"
    return Placed(term, words, Placing(term.value, axles=best.places), tuple(marks), given("x", best.places[0]), axle)
