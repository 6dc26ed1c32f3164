"""The moving loads of a question: drawn in a row above the structure, and told in words under it."""

from itertools import pairwise

from ...notation.numbers import listed
from ...notation.units import FORCE, INTENSITY, LENGTH
from ...solver.describing import Amounts
from ...solver.subjects.influence.traffic import Traffic
from ..canvas import Canvas
from ..scene import BOLD, GREY, HAIR, MEDIUM, THIN, WHITE, text_width

_SIZE = 14.0
# The least room for a gap between axles, and the most for a train that is drawn to scale.
_GAP, _TRAIN = 50.0, 400.0


def draw_band(canvas: Canvas, left: float, right: float, foot: float, height: float = 16.0) -> None:
    """A uniform load."""
    count = max(1, round((right - left) / 14))
    xs = [left + (right - left) * i / count for i in range(count + 1)]
    canvas.lines(THIN, [(left, foot - height), (right, foot - height)])
    canvas.arrows(THIN, *([(x, foot - height), (x, foot)] for x in xs), head=6)
    canvas.reserve([(left, foot - height), (right, foot - height), (right, foot), (left, foot)])


def _rolls(canvas: Canvas, x: float, y: float) -> None:
    canvas.arrows(THIN, [(x, y), (x - 13, y)], [(x, y), (x + 13, y)], head=6)


def _dimension(canvas: Canvas, left: float, right: float, y: float, text: str) -> None:
    middle = (left + right) / 2
    canvas.lines(HAIR, *([(x, y - 4), (x, y + 4)] for x in (left, right)))
    canvas.arrows(HAIR, [(middle, y), (left, y)], [(middle, y), (right, y)], head=6)
    canvas.write(text, (middle, y + 13), _SIZE)


def _train(canvas: Canvas, traffic: Traffic, amounts: Amounts, middle: float, foot: float) -> None:
    """At a scale of its own, so that its labels have room. A gap too short for them is stretched."""
    loads = [amounts.amount(load, FORCE) for load in traffic.axles]
    texts = [amounts.amount(gap, LENGTH) for gap in traffic.spacing]
    least = max(_GAP, *(text_width(text, _SIZE) + 11 for text in loads + texts))
    scale = min(least / min(traffic.spacing), _TRAIN / sum(traffic.spacing))
    xs = [0.0]
    for gap in traffic.spacing:
        xs.append(xs[-1] + max(least, gap * scale))
    xs = [x + middle - xs[-1] / 2 for x in xs]
    canvas.lines(MEDIUM, [(xs[0], foot - 31), (xs[-1], foot - 31)])
    for number, (x, text) in enumerate(zip(xs, loads, strict=True), 1):
        canvas.disc(WHITE, (x, foot - 31), 6)
        canvas.arrows(BOLD, [(x, foot - 66), (x, foot - 38)], head=9)
        canvas.write(text, (x, foot - 77), _SIZE)
        canvas.write(str(number), (x - 11, foot - 52), 12)
    for (left, right), text in zip(pairwise(xs), texts, strict=True):
        _dimension(canvas, left, right, foot - 18, text)
    _rolls(canvas, xs[-1] + 26, foot - 45)


def draw_traffic(canvas: Canvas, traffic: Traffic, amounts: Amounts, middle: float) -> None:
    """Above all that is drawn so far. With no live load it is the unit load."""
    foot = canvas.extent[1] - 12
    has_point = bool(traffic.point or not traffic.live_loads)
    apart = 75 * (has_point and bool(traffic.uniform))
    if has_point:
        x, text = middle - apart, amounts.amount(traffic.point, FORCE) if traffic.point else "unit load"
        canvas.disc(GREY, (x, foot - 5), 5)
        canvas.arrows(BOLD, [(x, foot - 38), (x, foot - 11)], head=9)
        canvas.write(text, (x, foot - 49), _SIZE)
        _rolls(canvas, x + 24, foot - 20)
    if traffic.uniform:
        x, base = middle + apart, foot - 28 * bool(traffic.length)
        draw_band(canvas, x - 42, x + 42, base)
        canvas.write(amounts.amount(traffic.uniform, INTENSITY), (x, base - 27), _SIZE)
        _rolls(canvas, x + 64, base - 8)
        if traffic.length:
            _dimension(canvas, x - 42, x + 42, base + 9, amounts.amount(traffic.length, LENGTH))
    if traffic.axles:
        _train(canvas, traffic, amounts, middle, canvas.extent[1] - 12)


def traffic_notes(traffic: Traffic, amounts: Amounts) -> list[str]:
    """What the drawing cannot show."""
    notes = []
    if traffic.dead:
        notes.append(f"A dead load of {amounts.amount(traffic.dead, INTENSITY)}, not drawn, covers the whole length.")
    if traffic.uniform:
        how = ", not drawn to scale, is in one piece and may run off either end"
        notes.append(f"The moving spread load{how if traffic.length else ' may cover any parts of the length'}.")
    if traffic.axles:
        way = "may face either way" if traffic.turns else "keep the order drawn"
        notes.append(f"The axles, not drawn to scale, {way} and may run off either end.")
    if traffic.live_loads > 1:
        notes.append("The moving loads act together, and may overlap.")
    return notes


def describe_traffic(traffic: Traffic, amounts: Amounts) -> str:
    sentences = [] if traffic.live_loads else ["A unit downward load moves across."]
    if traffic.point:
        sentences.append(f"A downward point load of {amounts.amount(traffic.point, FORCE)} moves across.")
    if traffic.uniform:
        length = f", {amounts.amount(traffic.length, LENGTH)} long," if traffic.length else ""
        sentences.append(f"A downward load of {amounts.amount(traffic.uniform, INTENSITY)}{length} moves across.")
    if traffic.axles:
        sentences.append(
            f"A train of axles moves across. Numbered from 1 at the left, they carry "
            f"{listed(amounts.amount(load, FORCE) for load in traffic.axles)}, with gaps of "
            f"{listed(amounts.amount(gap, LENGTH) for gap in traffic.spacing)}."
        )
    return " ".join([*sentences, *traffic_notes(traffic, amounts)])
