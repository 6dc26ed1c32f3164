"""A stepped bar with its walls and loads, and the diagram of its axial force. Only its lengths are to scale."""

import math
from itertools import accumulate

from ...notation.numbers import pretty
from ...notation.units import EXPANSION, FORCE, LENGTH, TEMPERATURE
from ...solver.describing import Amounts
from ...solver.methods.sections_and_columns.sketches import RodForces
from ...solver.subjects.sections.quantities import AREA, handy, modulus
from ...solver.subjects.sections.rod import Rod, Segment
from ..canvas import Canvas, around, beside
from ..dimensions import draw_chain, edge_of
from ..givens import Options
from ..legend import draw_notes
from ..plane import DOWN, LEFT, RIGHT, UP, along
from ..scene import BOLD, DOTTED, MEDIUM, SOLID, THIN, TINT, Pen, Scene
from ..supports import draw_ground
from ..view import least_crowded
from .sheet import SIZE, TINTS

_GAP = 9.0


def _stations(rod: Rod, width: float) -> list[float]:
    whole = sum(segment.length for segment in rod.segments)
    return list(accumulate((width * segment.length / whole for segment in rod.segments), initial=0.0))


def _notes(rod: Rod, amounts: Amounts) -> list[str]:
    """What is the same in every segment is said once."""

    def facts(segment: Segment) -> list[str]:
        bore = f", bore {amounts.amount(segment.bore, LENGTH)}" if segment.bore else ""
        size = f"diameter {amounts.amount(segment.diameter, LENGTH)}{bore}"
        own = [size if segment.diameter else f"area {amounts.amount(segment.area, AREA)}"]
        own.append(f"E = {modulus(amounts, segment.E)}")
        if segment.dT:
            per = rod.units.of(EXPANSION).symbol.removeprefix("1")
            own.append(f"α = {pretty(segment.alpha * 1e6, 5, amounts.decimal_mark)} × 10⁻⁶{per}".replace(" ", "\xa0"))
            own.append(f"{'heated' if segment.dT > 0 else 'cooled'} by {amounts.amount(abs(segment.dT), TEMPERATURE)}")
        return own

    each = {segment.name: facts(segment) for segment in rod.segments}
    shared = [fact for fact in each["AB"] if len(each) > 1 and all(fact in own for own in each.values())]
    lines = {name: [fact for fact in own if fact not in shared] for name, own in each.items()} | {"Throughout": shared}
    return [f"{name}: {', '.join(own)}." for name, own in lines.items() if own]


def _draw(rod: Rod, amounts: Amounts, zoom: float) -> Canvas:
    canvas, stations = Canvas(), _stations(rod, 330 * zoom)
    widths = [segment.diameter or math.sqrt(segment.area) for segment in rod.segments]
    halves = [max(19 * width / max(widths), 6) for width in widths]
    moduli = list(dict.fromkeys(segment.E for segment in rod.segments))
    for segment, left, right, half in zip(rod.segments, stations, stations[1:], halves, strict=False):
        corners = [(left, -half), (right, -half), (right, half), (left, half)]
        canvas.lines(Pen(0, fill=(TINTS[0], TINTS[2], TINTS[3])[moduli.index(segment.E) % 3]), corners)
        canvas.lines(MEDIUM, [*corners, corners[0]])
        if inner := segment.bore and half * segment.bore / segment.diameter:
            canvas.lines(DOTTED, *([(left, y), (right, y)] for y in (-inner, inner)))
    draw_ground(canvas, (0.0, 0.0), LEFT, 30)
    wall = (stations[-1] + _GAP * bool(rod.gap), 0.0)
    if rod.is_fixed or rod.gap:
        draw_ground(canvas, wall, RIGHT, 30)
    reach = [max(halves[max(i - 1, 0) : i + 1]) for i in range(len(stations))]
    if rod.gap:
        text = f"Gap {amounts.amount(rod.gap, LENGTH)}"
        top = along(wall, UP, 36)
        canvas.lines(
            THIN, [(stations[-1], -reach[-1] - 3), (stations[-1], top[1] - 4)], [along(wall, UP, 32), along(top, UP, 4)]
        )
        canvas.arrows(THIN, [along(top, LEFT, _GAP + 12), along(top, LEFT, _GAP)], [along(top, RIGHT, 12), top], head=6)
        canvas.write(text, beside(along(top, LEFT, _GAP / 2), UP, 7, text, SIZE), SIZE)
    for joint, x in zip(rod.joints, stations, strict=True):
        if load := rod.loads.get(joint):
            way, text = RIGHT if load > 0 else LEFT, handy(amounts, abs(load), FORCE)
            canvas.disc(SOLID, (x, 0.0), 2.6)
            canvas.arrows(BOLD, [(x, 0.0), along((x, 0.0), way, 36)], head=10)
            top = (x + 20 * way[0], -max(halves) if x < stations[-1] or load < 0 else -5)
            canvas.label(text, around(top, UP, (5, 12), text), top)
    for joint, x, half in zip(rod.joints, stations, reach, strict=True):
        corner = (x, half)
        sides = [(-1, 1)] if x == stations[-1] and (rod.is_fixed or rod.gap) else [(1, 1), (-1, 1)]
        canvas.label(joint, [(x + 11 * u, half + 13 * v) for u, v in sides], corner)
    texts = [handy(amounts, segment.length, LENGTH, ("m mm", "in")) for segment in rod.segments]
    draw_chain(canvas, list(zip(stations, reach, strict=True)), texts, DOWN, edge_of(canvas, DOWN) + 22)
    draw_notes(canvas, _notes(rod, amounts))
    return canvas


def draw_rod(rod: Rod, options: Options) -> Scene:
    amounts, last = Amounts(rod.units, options.decimal_mark), rod.joints[-1]
    end = f"{amounts.amount(rod.gap, LENGTH)} short of a wall" if rod.gap else "fixed" if rod.is_fixed else "free"
    words = [f"A level bar is fixed at A, on the left, and {end} at {last}."]
    words += [f"{segment.name} is {amounts.amount(segment.length, LENGTH)} long." for segment in rod.segments]
    for joint, load in rod.loads.items():
        words.append(f"At {joint}, {handy(amounts, abs(load), FORCE)} acts to the {'right' if load > 0 else 'left'}.")
    canvas = least_crowded(lambda zoom: _draw(rod, amounts, zoom), 520)
    return canvas.scene("The bar and its loads", " ".join(words + _notes(rod, amounts)))


def draw_forces(sketch: RodForces, options: Options) -> Scene:
    rod, canvas, stations = sketch.rod, Canvas(), _stations(sketch.rod, 330)
    unit, scale = ("kip", 1.0) if rod.units.force == "kip" else ("kN", 1e-3), 42 / max(map(abs, sketch.forces))
    steps = [(x, -force * scale) for i, force in enumerate(sketch.forces) for x in stations[i : i + 2]]
    outline = [(0.0, 0.0), *steps, (stations[-1], 0.0)]
    canvas.lines(TINT, outline)
    canvas.lines(MEDIUM, outline)
    canvas.lines(THIN, [outline[0], outline[-1]])
    texts = [f"{pretty(force * unit[1], 4, options.decimal_mark)} {unit[0]}" for force in sketch.forces]
    for left, right, force, text in zip(stations, stations[1:], sketch.forces, texts, strict=False):
        point = (left + right) / 2, -force * scale
        canvas.label(text, around(point, UP if force >= 0 else DOWN, (4, 9), text, SIZE), point, SIZE)
    level = edge_of(canvas, DOWN) + 12
    for joint, x in zip(rod.joints, stations, strict=True):
        canvas.try_label(joint, [(x, level)])
    note = f"Axial force; {options.conventions.axial} is positive."
    draw_notes(canvas, [note])
    return canvas.scene("The axial force along the bar", f"From the left: {', '.join(texts)}. {note}")
