"""The figures of a solved model with moving loads: each line that was asked about, and the envelopes."""

from collections.abc import Iterable

from ...notation.evaluate import Scope
from ...notation.formulas import parse
from ...notation.numbers import rounded
from ...notation.printing import to_text
from ...notation.tree import Call, walk
from ...solver.methods.influence.sketches import EnvelopeSketch, LineSketch
from ...solver.subjects.influence.queries import EXTREMES, QUERIES
from ...solver.subjects.influence.rolling import Rolling
from ...solver.subjects.influence.traffic import Placing
from ...solver.subjects.influence.worst import worst
from ..givens import Options
from ..scene import Scene
from .envelope import draw_envelope
from .line import draw_line

_MOST_LINES = 24


def _sketch(subject: Rolling, call: Call, sense: int, options: Options) -> LineSketch:
    """With the loads where they are worst, unless `sense` is 0."""
    traced = subject.trace(call, Scope(units=subject.units))
    line, sign = traced.line, options.conventions.sign(traced.fixed.sign)
    placing = worst(line, subject.traffic, sense) if sense and subject.traffic.live_loads else Placing()
    outline = [
        (x, sign * line.value(piece, x))
        for piece in line.pieces
        for steps in [16 if any(piece.coefficients[2:]) else 1]
        for x in (piece.start + (piece.end - piece.start) * i / steps for i in range(steps + 1))
    ]
    places = [*(x for piece in line.pieces for x in piece.turning_points()), *placing.axles]
    # The many short pieces on a curved member meet where nothing happens.
    places += line.breaks if len(line.pieces) < 9 else map(subject.deck.x, subject.deck.places)
    marks = {(rounded(x, 8), rounded(sign * y, 8)) for x in places for y in line.at(x) if y}
    unit = subject.units.of(traced.dimension).symbol
    return LineSketch(to_text(call), unit, subject.deck, tuple(outline), tuple(sorted(marks)), subject.traffic, placing)


def draw_lines(subject: Rolling, queries: Iterable[str], options: Options) -> dict[str, Scene]:
    """By name: line-1, line-2 and so on, then envelope-V and envelope-M."""
    asked: dict[tuple[Call, int], None] = {}
    for outer in (node for query in queries for node in walk(parse(query)) if isinstance(node, Call)):
        inner = outer.operands[0] if outer.function in QUERIES and outer.operands else None
        if isinstance(inner, Call) and inner.function not in EXTREMES:
            asked[inner, outer.function.startswith("greatest") - outer.function.startswith("least")] = None
    sketches = (_sketch(subject, *own, options) for own in list(asked)[:_MOST_LINES])
    scenes = {f"line-{number}": draw_line(sketch, options) for number, sketch in enumerate(sketches, 1)}
    for action in "VM" if subject.traffic.live_loads else "":
        if subject.has_envelope(action):
            scenes[f"envelope-{action}"] = draw_envelope(EnvelopeSketch(subject, action), options)
    return scenes
