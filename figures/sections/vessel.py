"""A pressure vessel cut through its middle, and half of one as a free body. A thin wall is drawn thicker."""

from ...notation.numbers import pretty
from ...notation.units import LENGTH, STRESS
from ...solver.describing import Amounts
from ...solver.methods.sections_and_columns.sketches import HalfShell
from ...solver.subjects.sections.quantities import handy, modulus
from ...solver.subjects.sections.vessel import Vessel
from ..canvas import Canvas, beside
from ..dimensions import draw_chain, draw_spans, edge_of, label_span
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..plane import DOWN, LEFT, RIGHT, UP, along, at_angle
from ..scene import BOLD, HAIR, THIN, XY, Pen, Scene
from .sheet import CENTRE_LINE, SIZE, TINTS

_WALL = 4.5


def _half_ring(centre: XY, radius: float, start: float) -> list[XY]:
    return [along(centre, at_angle(start + 5 * step), radius) for step in range(37)]


def _outline(length: float, radius: float, is_domed: bool, wall: float = 0.0) -> list[XY]:
    if is_domed:
        return _half_ring((0.0, 0.0), radius + wall, 90) + _half_ring((length, 0.0), radius + wall, -90)
    return [
        (-wall, -radius - wall),
        (-wall, radius + wall),
        (length + wall, radius + wall),
        (length + wall, -radius - wall),
    ]


def _thickness(canvas: Canvas, inside: XY, outward: XY, text: str) -> None:
    outside = along(inside, outward, _WALL)
    canvas.arrows(HAIR, [along(inside, outward, -13), inside], [along(outside, outward, 15), outside], head=6)
    canvas.write(text, beside(outside, outward, 19, text, SIZE), SIZE)


def draw_vessel(vessel: Vessel, options: Options) -> Scene:
    amounts, canvas, is_domed = (
        Amounts(vessel.units, options.decimal_mark),
        Canvas(),
        vessel.is_sphere or bool(vessel.caps),
    )
    slimness = 0.0 if vessel.is_sphere else min((vessel.length or 2 * vessel.diameter) / vessel.diameter, 4.0)
    radius = min(80.0, 170 / (slimness + is_domed))
    length = 2 * radius * slimness
    for wall, fill in ((_WALL, TINTS[1]), (0.0, "#fff")):
        outline = _outline(length, radius, is_domed, wall)
        canvas.lines(Pen(0, fill=fill), outline)
        canvas.lines(THIN, [*outline, outline[0]])
    if length:
        canvas.lines(CENTRE_LINE, [(-radius * is_domed - 14, 0.0), (length + radius * is_domed - 18, 0.0)])
    if vessel.caps:
        canvas.lines(THIN, *([(x, way * radius), (x, way * (radius + _WALL))] for x in (0, length) for way in (1, -1)))
    bore, wall, pressure = (
        amounts.amount(vessel.diameter, LENGTH),
        amounts.amount(vessel.wall, LENGTH),
        handy(amounts, vessel.pressure, STRESS),
    )
    ends = (0.3 * length, radius), (0.3 * length, -radius)
    draw_spans(canvas, [ends])
    label_span(canvas, f"Ø{bore}", (ends[0][0], 0.0) if length else ends[0], ends[1], RIGHT)
    _thickness(
        canvas,
        *(((0.75 * length, -radius), UP) if length else (along((0.0, 0.0), at_angle(45), radius), at_angle(45))),
        wall,
    )
    kind = "A sphere" if vessel.is_sphere else f"A cylinder with {'hemispherical' if vessel.caps else 'flat'} ends"
    words = f"The inside diameter is {bore}, and the wall is {wall} thick."
    if vessel.caps:
        _thickness(canvas, (length + radius, 0.0), RIGHT, amounts.amount(vessel.caps, LENGTH))
        words += f" The ends are {amounts.amount(vessel.caps, LENGTH)} thick."
    if vessel.length:
        text = handy(amounts, vessel.length, LENGTH)
        draw_chain(canvas, [(0.0, radius + _WALL), (length, radius + _WALL)], [text], DOWN, edge_of(canvas, DOWN) + 24)
        words += f" The cylinder is {text} long."
    constants = [f"E = {modulus(amounts, vessel.E)}"] if vessel.E else []
    constants += (
        [f"Poisson's ratio {pretty(vessel.poisson, 4, options.decimal_mark)}"] if vessel.poisson is not None else []
    )
    notes = [f"{kind}.", f"Internal pressure {pressure}.", *([", ".join(constants) + "."] if constants else [])]
    draw_notes(canvas, notes)
    return canvas.scene("The vessel, cut through its middle", " ".join([notes[0], words, *notes[1:]]))


def draw_half(sketch: HalfShell, options: Options) -> Scene:
    """The half is on the left of the cut, and holds its share of the fluid."""
    canvas, radius, vessel = Canvas(), 44.0, sketch.vessel
    barrel = 0.0 if sketch.is_lengthwise or vessel.is_sphere else 70.0
    paths = []
    for wall in (_WALL, 0.0):
        own = radius + wall
        flat = [(-barrel - wall, -own), (-barrel - wall, own)]
        paths.append(
            [(0.0, -own), *(flat if barrel and not vessel.caps else _half_ring((-barrel, 0.0), own, 90)), (0.0, own)]
        )
    canvas.lines(Pen(1.0, fill=TINTS[1]), paths[0] + paths[1][::-1])
    canvas.lines(HAIR, [(0.0, -radius), (0.0, radius)])
    canvas.arrows(THIN, *([(24.0, y), (1.0, y)] for y in (-32.0, -16.0, 0.0, 16.0, 32.0)), head=6)
    canvas.write("p", (34.0, 0.0), italic=True)
    for y in (-radius - _WALL / 2, radius + _WALL / 2):
        canvas.arrows(BOLD, [(0.0, y), (42.0, y)], head=9)
        canvas.write(as_symbol(sketch.symbol), beside((42.0, y), RIGHT, 5, as_symbol(sketch.symbol)))
    left = edge_of(canvas, LEFT) + 12
    draw_chain(canvas, [(-barrel, radius), (-barrel, -radius)], ["2r"], LEFT, left)
    title = (
        "Half of the sphere"
        if vessel.is_sphere
        else f"The cylinder cut {'along' if sketch.is_lengthwise else 'across'} its axis"
    )
    return canvas.scene(
        title, "The pressure pushes on the flat face of the cut, and the stress in the wall pulls the other way."
    )
