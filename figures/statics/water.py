"""Water against a gate or a dam, in section, and its pressure diagram."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...notation.units import LENGTH, STRESS
from ...solver.describing import Amounts
from ...solver.methods.statics.sketches import Pressures
from ...solver.subjects.statics.water import Water
from ..canvas import Canvas, Later, around
from ..dimensions import draw_chain
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..named_arrows import arrow_in_words, arrow_label
from ..plane import DOWN, LEFT, RIGHT, UP, along, at_angle, heading, left_of
from ..scene import DOTTED, MEDIUM, THIN, WHITE, XY, Pen, Scene
from ..view import least_crowded
from . import marks


def _face(water: Water, zoom: float) -> tuple[float, list[XY]]:
    """The scale, and the face from A to B."""
    scale = zoom / max((water.depth + water.height) / 190, abs(water.run) / 150)
    x, y, _, _ = water.trace(np.linspace(0, 1, 25 if water.curve else 2))
    return scale, list(zip((x * scale).tolist(), (y * -scale).tolist(), strict=True))


def _curve(water: Water, amounts: Amounts) -> list[str]:
    radius = amounts.amount(water.height, LENGTH)
    return [f"AB is a quarter of a circle of radius {radius}, with its centre at O."] if water.curve else []


def _words(water: Water, amounts: Amounts) -> Iterator[str]:
    depth, height, run = (amounts.amount(abs(value), LENGTH) for value in (water.depth, water.height, water.run))
    yield f"A section through a {'dam' if water.is_dam else 'gate'} with water on its left and air on its right."
    yield f"The top of the wetted face, A, is {f'{depth} under' if water.depth else 'at'} the surface."
    aside = f" and {run} to the {'left' if water.run > 0 else 'right'}" if water.run else ", straight below"
    yield f"Its foot, B, is {height} lower{aside}."
    yield from _curve(water, amounts) or ["The face is flat."]
    if water.curve:
        yield f"O is level with {'A' if water.centre_is_level_with_top else 'B'}."
    if water.hinge:
        how = "horizontal" if water.curve else "square to the gate"
        yield f"The gate is hinged at {water.hinge}, and held at its other end by a force P, which is {how}."


def _question(water: Water, amounts: Amounts, zoom: float) -> Canvas:
    canvas, (_, face) = Canvas(), _face(water, zoom)
    top, foot, later = face[0], face[-1], list[Later]()
    left = min(top[0], foot[0]) - 85
    canvas.lines(Pen(0, fill="#e3edf5"), [(left, 0), (0, 0), *face, (left, foot[1])])
    canvas.lines(THIN, [(left, 0), (0, 0)], [(left + 22, 4), (left + 38, 4)], [(left + 26, 7.5), (left + 34, 7.5)])
    canvas.lines(WHITE, [(left + 30, -1), (left + 24, -11), (left + 36, -11)])
    if water.is_dam:
        toe = (30 + foot[1] * 0.4, foot[1])
        outline = [(0, -16), *face, toe, (30, -16), (0, -16)]
        canvas.lines(Pen(0, fill="#e4e4e4"), outline)
        canvas.lines(MEDIUM, outline)
        marks.ground(canvas, (left, foot[1]), along(toe, RIGHT, 14), DOWN)
    else:
        marks.ground(canvas, (left, foot[1]), along(foot, LEFT, 4), DOWN)
        if water.depth:
            marks.ground(canvas, (0, -18), along(top, UP, 4), RIGHT)
        canvas.lines(Pen(4.5), face)
    if water.curve:
        centre = (foot[0], top[1]) if water.centre_is_level_with_top else (top[0], foot[1])
        canvas.lines(DOTTED, [top, centre, foot])
        canvas.disc(WHITE, centre, 2)
        later.append(partial(marks.letter, canvas, "O", centre, heading(face[12], centre)))
    if water.hinge:
        marks.pin(canvas, top if water.hinge == "A" else foot)
        way = LEFT if water.curve else left_of(heading(foot, top))
        later += marks.force(canvas, foot if water.hinge == "A" else top, way, as_symbol("P"))
    marks.letter(canvas, "A", top, at_angle(135 if water.depth or water.is_dam else 90))
    marks.letter(canvas, "B", foot, at_angle(135))
    for place_label in later:
        place_label()
    heights = [water.depth, water.height][not water.depth :]
    targets = [(left, 0.0), top, (left, foot[1])][not water.depth :]
    draw_chain(canvas, targets, [amounts.amount(height, LENGTH) for height in heights], LEFT)
    if water.run and not water.curve:
        draw_chain(canvas, sorted([top, foot]), [amounts.amount(abs(water.run), LENGTH)], DOWN)
    draw_notes(canvas, _curve(water, amounts))
    return canvas


def draw(water: Water, options: Options) -> Scene:
    amounts = Amounts(water.units, options.decimal_mark)
    canvas = least_crowded(partial(_question, water, amounts))
    return canvas.scene("The water and the face that it presses on", " ".join(_words(water, amounts)))


def _pressures(sketch: Pressures, options: Options, zoom: float) -> Canvas:
    """A curved face is dotted, beside its vertical projection."""
    water, canvas, (scale, face) = sketch.water, Canvas(), _face(sketch.water, zoom * 1.15)
    shift = min(face[-1][0], 0.0) - 14 if water.curve else 0.0
    top, foot = ((shift, y) for _, y in (face[0], face[-1])) if water.curve else face
    wet, deepest = left_of(heading(foot, top)), water.depth + water.height
    rims = along(top, wet, 80 * water.depth / deepest), along(foot, wet, 80)
    canvas.lines(Pen(0, fill="#e3edf5"), [top, *rims, foot])
    canvas.lines(MEDIUM, [top, *rims, foot])
    canvas.lines(Pen(3.0), [top, foot], *([face] if water.curve else []))
    if water.depth:
        canvas.lines(DOTTED, [rims[0], along(foot, wet, 80 * water.depth / deepest)])
    (arrow,) = sketch.arrows
    point = (arrow.place[0] * scale + shift, -arrow.place[1] * scale)
    canvas.lines(Pen(2.2), [along(point, wet, 45), along(point, wet, 85)])
    canvas.arrows(Pen(2.2), [along(point, wet, 45), along(point, wet, 2)], head=10)
    text, tail = arrow_label(arrow, water.units, options.decimal_mark), along(point, wet, 85)
    canvas.label(text, around(tail, wet, (4, 9, 16), text), tail)
    amounts = Amounts(water.units, options.decimal_mark)
    for name, end, rim, depth in zip("AB", (face[0], face[-1]), rims, (water.depth, deepest), strict=True):
        marks.letter(canvas, name, end, RIGHT)
        if depth:
            text = f"{as_symbol('p_' + name)} = {amounts.amount(water.weight * depth, STRESS, 4)}"
            canvas.label(text, around(rim, UP if name == "A" else DOWN, (4, 9, 16), text), rim)
    return canvas


def draw_pressures(sketch: Pressures, options: Options) -> Scene:
    thrust = arrow_in_words(sketch.arrows[0], sketch.water.units, options.decimal_mark)
    description = f"The pressure grows linearly from A to B. At the diagram's centroid acts {thrust}."
    return least_crowded(partial(_pressures, sketch, options)).scene("The pressure diagram", description)
