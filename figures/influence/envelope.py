"""The envelope of V or M along a deck: the greatest and the least value at each section."""

from collections.abc import Sequence

from ...notation.conventions import ACTION_KINDS
from ...notation.numbers import listed
from ...notation.units import FORCE, LENGTH, MOMENT
from ...solver.methods.influence.sketches import EnvelopeSketch, Mark
from ...solver.subjects.influence.deck import position_at
from ..canvas import Canvas
from ..givens import Options
from ..legend import draw_notes
from ..scene import HAIR, MEDIUM, TINT, Scene
from .line import Plot

_SECTIONS = 30


def _traced(sketch: EnvelopeSketch, sense: int) -> tuple[list[Mark], Mark]:
    """One of the two curves, from left to right, and its extreme. In the solver's signs."""
    subject, deck = sketch.subject, sketch.subject.deck
    structure, envelope = subject.fixed.structure, subject.envelope(sketch.action, sense)
    members = tuple(sorted((m for m in structure.members.values() if not m.is_bar), key=lambda m: m.axis.start))
    worst, curve = subject.peaks(sketch.action, sense, members), []
    for member in members:
        reach, corners = member.axis.reach, envelope.corners(member)
        count = max(2, round(_SECTIONS * reach / (deck.end - deck.start)))
        places = [(reach * i / count, "before") for i in range(1, count)]
        inside = (position_at(member, x) for x in {x for x, _ in sketch.found})
        places += [(own, "before") for own in inside if 0 < own < reach and own not in corners]
        places += [(own, side) for own in corners for side in ("before", "after")][1:-1]
        places += [
            (peak.position, "before") for peak in worst if peak.member is member and peak.position not in corners
        ]
        peaks = (envelope.at(member, *place) for place in sorted(places, key=lambda p: (p[0], p[1] == "after")))
        curve += [(peak.x, peak.placing.value) for peak in peaks]
    first = min(worst, key=lambda peak: peak.x)
    return curve, (first.x, first.placing.value)


def draw_envelope(sketch: EnvelopeSketch, options: Options) -> Scene:
    deck, action, conventions, canvas = sketch.subject.deck, sketch.action, options.conventions, Canvas()
    sign, units = conventions.sign(ACTION_KINDS[action]), sketch.subject.units
    traced = [_traced(sketch, sense) for sense in (1, -1)]
    largest = max(abs(value) for _, (_, value) in traced) or 1.0
    side = -sign * conventions.sign("moment_side") if action == "M" else 1
    plot = Plot(deck, 370 / (deck.end - deck.start), side * 62 / largest, options.decimal_mark)
    curves = [[plot.point(x, sign * value) for x, value in curve] for curve, _ in traced]
    canvas.lines(TINT, [*curves[0], *reversed(curves[1])])
    plot.draw_axis(canvas)
    canvas.lines(MEDIUM, *curves)
    marks = [(x, sign * value) for _, (x, value) in traced if abs(value) > 1e-6 * largest]
    canvas.lines(HAIR, *([plot.point(x), plot.point(x, value)] for x, value in sketch.found))
    plot.label(canvas, sketch.found or marks)
    plot.letter(canvas, deck.places)
    name, unit = ("bending moment", MOMENT) if action == "M" else ("shear force", FORCE)
    where = f", drawn on the {conventions.moment_side} side" * (action == "M")
    caption = f"The worst at each section, in {units.of(unit).symbol}{where}."

    def told(values: Sequence[Mark]) -> str:
        def place(x: float) -> str:
            distance = units.of(LENGTH).show(x - deck.start, options.decimal_mark, 4)
            return deck.letter(x) or f"{distance} from {deck.places[0]}"

        return listed(f"{plot.text(value)} at {place(x)}" for x, value in values) or "zero"

    extremes = f"Over the whole length it reaches {told(marks)}."
    draw_notes(canvas, [caption, extremes] if sketch.found else [caption])
    sentences = [caption, *[f"It is {told(sketch.found)}."] * bool(sketch.found), extremes]
    return canvas.scene(f"Envelope of {name}", " ".join(sentences))
