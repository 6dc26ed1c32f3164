"""The pulley or the saddle on a tower, as a free body."""

from ...notation.units import parse_unit
from ...solver.methods.cables.sketches import TowerTop
from ..canvas import Canvas, around, beside
from ..givens import Options
from ..lettering import as_symbol
from ..plane import DOWN, LEFT, RIGHT, UP, along, arc, at_angle
from ..scene import BOLD, DOTTED, HAIR, WHITE, Scene

_REACH, _RADIUS = 100.0, 40.0


def draw_top(sketch: TowerTop, options: Options) -> Scene:
    name, tower, canvas, top = sketch.name, sketch.tower, Canvas(), (0.0, 0.0)
    outward, level, turn = (LEFT, 180.0, 1) if name == "A" else (RIGHT, 0.0, -1)
    ways = {"T": at_angle(180 - level - turn * sketch.slope), "S": at_angle(level + turn * tower.backstay)}
    ways |= {"F": outward} if tower.top == "pulley" else {}
    canvas.disc(WHITE, top, 5)
    canvas.arrows(BOLD, *([along(top, way, 6), along(top, way, _REACH)] for way in ways.values()), head=9)
    canvas.arrows(BOLD, [along(top, DOWN, _REACH - 20), along(top, DOWN, 8)], head=9)
    if "F" not in ways:
        canvas.lines(DOTTED, [along(top, outward, 8), along(top, outward, _REACH)])
    canvas.lines(HAIR, arc(top, _RADIUS, level, level + turn * tower.backstay))
    canvas.label(name, [beside(top, UP, 9, name, 16)], top, 16, True)
    for letter, way in {**ways, "N": DOWN}.items():
        tip, text = along(top, way, _REACH - 20 * (letter == "N")), as_symbol(f"{letter}_{name}")
        canvas.label(text, around(tip, way, (4, 9), text), tip)
    angle, inside = (
        parse_unit("deg").show(tower.backstay, options.decimal_mark, 4),
        at_angle(level + turn * tower.backstay / 2),
    )
    text = f"{as_symbol(f'beta_{name}')} = {angle}"
    places = (beside(top, inside, _RADIUS + gap, text, 14) for gap in (3, 8, 14, 22))
    canvas.label(text, places, along(top, inside, _RADIUS), 14)
    description = (
        f"The main cable pulls on the {tower.top} with T_{name}, and the backstay with S_{name}, at {angle} below the "
        f"horizontal. The tower pushes it up with N_{name}"
        + f", and away from the main span with F_{name}"
        * ("F" in ways)
    )
    return canvas.scene(f"Free body: the {tower.top} at {name}", f"{description}.")
