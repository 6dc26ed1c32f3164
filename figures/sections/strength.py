"""A column's strength curve: the mean stress at failure against slenderness."""

from ...notation.numbers import nice, pretty
from ...notation.systems import usual
from ...notation.units import STRESS
from ...solver.methods.sections_and_columns.sketches import Pair, StrengthCurve
from ..canvas import Canvas, around, beside
from ..givens import Options
from ..legend import draw_notes
from ..plane import DOWN, LEFT, RIGHT, UP, along, at_angle
from ..scene import BOLD, DOTTED, SOLID, THIN, XY, Pen, Scene
from .sheet import SIZE

_WIDTH, _HEIGHT = 320.0, 190.0
_LIMIT = Pen(1.1, "#444", dash=(6, 3))


def draw_strength(sketch: StrengthCurve, options: Options) -> Scene:
    canvas, strength, mark = Canvas(), sketch.column.strength, options.decimal_mark
    reach, top, unit = sketch.euler[-1][0], sketch.euler[0][1], usual(sketch.column.units.of(STRESS))

    def point(pair: Pair) -> XY:
        return _WIDTH * pair[0] / reach, -_HEIGHT * pair[1] / top

    origin = point((0, 0))
    canvas.arrows(THIN, [origin, (_WIDTH + 14, 0.0)], [origin, (0.0, -_HEIGHT - 10)])
    for axis, limit, outward in ((0, reach, DOWN), (1, top, LEFT)):
        step = nice(limit / 4.5)
        for value in (step * count for count in range(axis, int(limit / step) + 1)):
            tick, text = point((0, value) if axis else (value, 0)), pretty(value, 4, mark)
            canvas.lines(THIN, [tick, along(tick, outward, 4)])
            canvas.write(text, beside(tick, outward, 7, text, SIZE), SIZE)
    canvas.write("Slenderness", (_WIDTH / 2, 34.0), SIZE)
    canvas.write(f"Mean stress ({unit.symbol})", (20.0, -_HEIGHT - 22), SIZE)
    corner, own = point((sketch.changeover, strength)), point(sketch.point)
    canvas.lines(_LIMIT, list(map(point, sketch.euler)), [point((0, strength)), point((0.8 * reach, strength))])
    canvas.lines(BOLD, list(map(point, sketch.failure)))
    canvas.lines(DOTTED, [(own[0], 0.0), own, (0.0, own[1])])
    canvas.disc(SOLID, own, 4.0)
    named = [("Euler", point(sketch.euler[0]), RIGHT), ("Yield", point((0.8 * reach, strength)), RIGHT)]
    stress = unit.show(sketch.point[1], mark, 4)
    named.append((stress, own, UP if own[1] <= corner[1] + 1 else at_angle(225 if sketch.is_perry else 45)))
    for text, place, side in named:
        canvas.label(text, around(place, side, (8, 14, 22), text, SIZE), place, SIZE)
    curve = "Perry's, for a bow in proportion to the length" if sketch.is_perry else "the lower of the two limits"
    note = f"The bold curve is {curve}. The dot is this column."
    draw_notes(canvas, [note])
    words = f"Euler's curve meets the yield stress at a slenderness of {pretty(sketch.changeover, 4, mark)}."
    return canvas.scene(
        "The strength curve", f"{words} {note} It is at {pretty(sketch.point[0], 4, mark)} and {stress}."
    )
