"""A column in elevation beside its section, and its buckled shapes. Each way of being held has its own elevation."""

from ...notation.numbers import pretty
from ...notation.systems import counterpart
from ...notation.units import FORCE, LENGTH, STRESS, parse_unit
from ...solver.describing import Amounts
from ...solver.methods.sections_and_columns.sketches import Buckled
from ...solver.subjects.sections.column import Axis, Column
from ...solver.subjects.sections.integrals import integrate
from ...solver.subjects.sections.quantities import AREA, SECOND_MOMENT, handy, is_customary, modulus
from ..canvas import Canvas, around, beside
from ..dimensions import draw_chain, edge_of
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..plane import DOWN, LEFT, RIGHT, UP, along
from ..scene import BOLD, DOTTED, GREY, HAIR, SOLID, WHITE, XY, Pen, Scene
from ..supports import draw_ground, draw_wheels
from ..view import least_crowded
from .measuring import Measurer
from .section import describe_profile, unit_note
from .sheet import CENTRE_LINE, SIZE, Sheet

_HEIGHT, _SWAY = 190.0, 20.0
_SHAFT = Pen(4.0)


def _roller(canvas: Canvas, point: XY) -> None:
    """It holds the column sideways only."""
    canvas.lines(GREY, [point, along(point, RIGHT, 15, 9), along(point, RIGHT, 15, -9)])
    draw_wheels(canvas, along(point, RIGHT, 15), RIGHT, (-5.0, 5.0))


def _elevation(canvas: Canvas, axis: Axis, x: float, shape: tuple[float, ...] = (), load: str = "") -> list[XY]:
    """Returns the column's line, from its foot."""
    foot, top = axis.ends.split("-")
    line = [(x - _SWAY * moved, -_HEIGHT * i / (len(shape) - 1)) for i, moved in enumerate(shape)]
    line = line or [(x, 0.0), (x, -_HEIGHT)]
    if shape:
        canvas.lines(DOTTED, [(x, 0.0), (x, -_HEIGHT)])
    canvas.lines(BOLD if shape else _SHAFT, line)
    base, head = line[0], line[-1]
    if foot == "pinned":
        canvas.lines(GREY, [base, along(base, DOWN, 18, 10), along(base, DOWN, 18, -10)])
    draw_ground(canvas, along(base, DOWN, 18 * (foot == "pinned")), DOWN, 20 if foot == "fixed" else 15)
    for brace in range(1, axis.braces + 1):
        _roller(canvas, (x + 2, -_HEIGHT * brace / (axis.braces + 1)))
    if top == "pinned":
        _roller(canvas, head)
    elif top == "fixed":
        canvas.lines(GREY, [along(head, UP, up, aside) for up, aside in ((0, 8), (20, 8), (20, -8), (0, -8))])
        for side in (LEFT, RIGHT):
            draw_wheels(canvas, along(along(head, UP, 10), side, 8), side, (-5.0, 5.0))
    elif top == "guided":
        canvas.lines(Pen(2.6), [along(head, LEFT, 30), along(head, RIGHT, 30)])
        for side in (LEFT, RIGHT):
            draw_wheels(canvas, along(along(head, side, 23), UP, 1), UP, (-5.0, 5.0))
    for end, kind in ((base, foot), (head, top)):
        if kind == "pinned":
            canvas.disc(WHITE, end, 4.0)
    tip = along(head, UP, {"fixed": 21, "pinned": 5}.get(top, 2))
    canvas.arrows(BOLD, [along(tip, UP, 30), tip], head=10)
    text = f"{as_symbol('P')} = {load}" if load else as_symbol("P")
    canvas.write(text, beside(along(tip, UP, 30), UP, 4, text))
    return line


def _held(axis: Axis) -> str:
    foot, top = axis.ends.split("-")
    braces = ("", ", braced at mid-height", ", braced at its third points", ", braced at its quarter points")
    return f"foot {foot}, top {'free to sway but not to turn' if top == 'guided' else top}{braces[axis.braces]}"


def _views(column: Column) -> list[Axis]:
    return list({(axis.ends, axis.braces): axis for axis in column.axes}.values())


def _caption(canvas: Canvas, x: float, axis: Axis) -> None:
    canvas.write(f"About {axis.name}", (x, 38.0), SIZE)


def _notes(column: Column, amounts: Amounts) -> list[str]:
    views, facts = _views(column), [f"E = {modulus(amounts, column.E)}"]
    notes = [
        f"About {axis.name}: {_held(axis)}." if len(views) > 1 else f"{_held(axis).capitalize()}." for axis in views
    ]
    facts += [f"yield stress {handy(amounts, column.strength, STRESS)}"] if column.strength else []
    facts += [f"η = {pretty(column.eta, 5, amounts.decimal_mark)}"] if column.eta else []
    notes.append(", ".join(facts) + ".")
    if column.profile is None:
        notes += [f"Area {amounts.amount(column.area, AREA)}."] if column.area else []
        for axis in column.axes:
            fibre = f", farthest fibre {amounts.amount(axis.fibre, LENGTH)}" if axis.fibre else ""
            about = f"About {axis.name}: " if axis.name else ""
            notes.append(f"{about}I = {amounts.amount(axis.inertia, SECOND_MOMENT)}{fibre}.")
    return notes


def _draw_profile(canvas: Canvas, column: Column, zoom: float, mark: str) -> None:
    assert column.profile
    profile, (x, y) = column.profile, integrate(column.profile, {}).centroid
    sheet = Sheet.fitted(profile, 115 * zoom, 130 * zoom, (0.0, -40.0))
    sheet.fill(canvas)
    sheet.outline(canvas)
    left, top = along(sheet.point(0, y), LEFT, 20), along(sheet.point(x, profile.depth), UP, 20)
    has_axes = len(column.axes) > 1
    if has_axes:
        right, foot = along(sheet.point(profile.width, y), RIGHT, 5), along(sheet.point(x, 0), DOWN, 5)
        canvas.lines(CENTRE_LINE, [left, right], [foot, top])
    Measurer(canvas, sheet, mark).draw(avoid=[y])
    for name, point, side in (("x", along(left, RIGHT, 6), UP), ("y", along(top, DOWN, 7), RIGHT)) * has_axes:
        canvas.label(name, around(point, side, (4, 7), name), point, italic=True)


def draw_column(column: Column, options: Options) -> Scene:
    amounts, views = Amounts(column.units, options.decimal_mark), _views(column)
    length, load = handy(amounts, column.length, LENGTH), handy(amounts, column.load, FORCE) if column.load else ""
    bow, notes = amounts.amount(column.bow, LENGTH), _notes(column, amounts)

    def draw(zoom: float) -> Canvas:
        canvas = Canvas()
        if column.profile:
            _draw_profile(canvas, column, zoom, options.decimal_mark)
        x = -edge_of(canvas, LEFT) - (85 if column.bow else 55) if column.profile else 0.0
        for axis in reversed(views):
            is_bowed = bool(column.bow) and (len(views) == 1 or axis is column.weakest)
            line = _elevation(canvas, axis, x, axis.mode.shape if is_bowed else (), load)
            if is_bowed:
                middle = line[len(line) // 2]
                canvas.arrows(HAIR, [along(middle, LEFT, 13), middle], [(x + 13, middle[1]), (x, middle[1])], head=6)
                canvas.label(bow, around((x + 13, middle[1]), RIGHT, (4, 8), bow, SIZE), middle, SIZE)
            if len(views) > 1:
                _caption(canvas, x, axis)
            x -= 100
        draw_chain(canvas, [(x + 96, 0.0), (x + 96, -_HEIGHT)], [length], LEFT, -x - 56)
        draw_notes(canvas, [*notes, *([unit_note(amounts).replace("Dimensions", "Section")] if column.profile else [])])
        return canvas

    words = [f"An upright column {length} long, under a load {load or 'P'} along its axis.", *notes]
    words += [f"Before it is loaded it is bowed by {bow} at mid-height."] if column.bow else []
    words += [describe_profile(column.profile, amounts)] if column.profile else []
    words += ["The x axis is horizontal, and y vertical."] if column.profile and len(column.axes) > 1 else []
    return least_crowded(draw, 520).scene("The column", " ".join(words))


def draw_buckled(sketch: Buckled, options: Options) -> Scene:
    column, canvas, shares, words = sketch.column, Canvas(), dict(sketch.shares), list[str]()
    amounts, notes = Amounts(column.units, options.decimal_mark), list[str]()
    axes = list({(axis.ends, axis.braces): axis for axis in column.axes if axis.name in shares}.values())
    for index, axis in enumerate(axes):
        x, share = 210.0 * index, shares[axis.name]
        line = _elevation(canvas, axis, x, axis.mode.shape)
        turns = {"fixed-fixed": (0.25, 0.75), "fixed-pinned": (1 - share,), "pinned-fixed": (share,)}
        for at in (turns | {"fixed-guided": (0.5,)}).get(axis.ends, ()):
            canvas.disc(SOLID, line[round(at * (len(line) - 1))], 3.2)
            notes = ["A dot marks a point of contraflexure."]
        # A quarter wave is half of the effective length. Any other is measured between places of zero moment.
        part, low = (
            share if share <= 1 else share / 2,
            {"fixed-fixed": 0.25, "fixed-pinned": 1 - share}.get(axis.ends, 0.0),
        )
        unit = counterpart(parse_unit("m"), "US" if is_customary(amounts) else "SI")
        length = unit.show(part * column.length * column.units.of(LENGTH).size / unit.size, options.decimal_mark, 4)
        text = f"{as_symbol('L_e')}{'/2' * (share > 1)} = {length}"
        draw_chain(canvas, [(x - 22, -_HEIGHT * at) for at in (low, low + part)], [text], LEFT, 58 - x)
        if len(_views(column)) > 1:
            _caption(canvas, x, axis)
        words.append(f"With {_held(axis)}, the effective length is {amounts.amount(share * column.length, LENGTH, 4)}.")
    draw_notes(canvas, notes)
    return canvas.scene("The buckled shape", " ".join(words))
