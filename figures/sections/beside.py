"""Diagrams of stress or of shear flow, drawn beside their section."""

from ...notation.numbers import pretty
from ...solver.methods.sections_and_columns.sketches import Beside, Pair, Panel
from ...solver.subjects.sections.flanges import FlangeCut
from ..canvas import Canvas, around, beside
from ..givens import Options
from ..legend import draw_notes
from ..plane import DOWN, LEFT, RIGHT, UP, along, between
from ..scene import DOTTED, MEDIUM, THIN, TINT, XY, Pen, Scene, text_width
from .sheet import CENTRE_LINE, SIZE, Sheet, draw_steel


def _text(value: float, greatest: float, mark: str) -> str:
    return pretty(value if abs(value) > 1e-9 * greatest else 0.0, 4, mark)


def _panel(
    canvas: Canvas, sheet: Sheet, panel: Panel, start: float, scale: float, mark: str
) -> tuple[float, list[tuple[str, XY, XY]]]:
    """Returns its right edge, and each label still to be placed, with its point and its side."""
    values = [value for path in (*panel.areas, panel.dashed) for _, value in path]
    room = text_width("−00.00", SIZE) + 6
    x = start + (room - min(values) * scale if min(values) < 0 else 8)

    def point(pair: Pair) -> XY:
        return x + pair[1] * scale, sheet.point(0, pair[0])[1]

    outlines = [[point((path[0][0], 0)), *map(point, path), point((path[-1][0], 0))] for path in panel.areas]
    canvas.lines(TINT, *outlines)
    canvas.lines(MEDIUM, *outlines)
    canvas.lines(
        THIN,
        [point((0, 0)), point((sheet.profile.depth, 0))],
        *([point((y, 0)), point((y, v))] for y, v in panel.marks),
    )
    if panel.dashed:
        canvas.lines(DOTTED, list(map(point, panel.dashed)))
    greatest = max(map(abs, values))
    labels = [(_text(v, greatest, mark), point((y, v)), LEFT if v < 0 else RIGHT) for y, v in panel.marks]
    right = x + (max(values) * scale + room if max(values) > 0 else 8)
    half = text_width(panel.title, SIZE) / 2
    middle = max((start + right) / 2, start + half)
    canvas.write(panel.title, (middle, point((sheet.profile.depth, 0))[1] - 22), SIZE)
    return max(right, middle + half), labels


def _flange_flow(canvas: Canvas, sheet: Sheet, run: FlangeCut, height: float) -> None:
    """A triangle outside the flange, and an arrow inside it."""
    outward, face = (UP, run.band[1]) if run.is_top else (DOWN, run.band[0])
    start, end = (along(sheet.point(x, face), outward, 5) for x in (run.start, run.x))
    peak = along(end, outward, height)
    canvas.lines(TINT, [start, end, peak])
    canvas.lines(THIN, [start, end, peak, start])
    a, b = (along(sheet.point(x, run.band[not run.is_top]), outward, -6) for x in (run.start, run.x))
    if abs(a[0] - b[0]) > 20:
        canvas.arrows(THIN, [between(a, b, 0.2), between(a, b, 0.75)][:: 1 if run.is_top else -1], head=6)


def _flows(canvas: Canvas, sheet: Sheet, sketch: Beside, scale: float, mark: str) -> list[tuple[str, XY, XY]]:
    labels, profile = list[tuple[str, XY, XY]](), sheet.profile
    for run, flow in sketch.flows:
        _flange_flow(canvas, sheet, run, flow * scale)
    for name, cut, flow in sketch.cuts:
        outward = UP if cut.is_top else DOWN
        tip = along(sheet.point(cut.x, cut.band[cut.is_top]), outward, 5 + flow * scale)
        end = along(tip, outward, (max(own for _, own in sketch.flows) - flow) * scale + 3)
        canvas.lines(MEDIUM, [sheet.point(cut.x, cut.band[not cut.is_top]), tip])
        canvas.lines(DOTTED, [tip, end])
        labels.append((f"{name}: {_text(flow, flow, mark)}", end, outward))
    for left, right in profile.spans(profile.depth / 2):
        side = RIGHT if left < profile.width / 2 else LEFT
        top, foot = (
            along(sheet.point(right if side == RIGHT else left, share * profile.depth), side, 6)
            for share in (0.65, 0.35)
        )
        canvas.arrows(THIN, [top, foot], head=6)
    return labels


def draw_beside(sketch: Beside, options: Options) -> Scene:
    section, profile, canvas, mark = sketch.section, sketch.section.profile, Canvas(), options.decimal_mark
    sheet, (level, name) = Sheet.fitted(profile, 90 if len(sketch.panels) > 1 else 130, 170), sketch.axis
    sheet.fill(canvas, list(section.moduli))
    if section.steel:
        canvas.lines(Pen(0, fill="#fff"), sheet.box(0, 0, profile.width, level))
    sheet.outline(canvas, pen=THIN)
    draw_steel(canvas, sheet, section)
    values = [value for panel in sketch.panels for path in (*panel.areas, panel.dashed) for _, value in path]
    greatest = max(map(abs, [*values, *(flow for _, flow in sketch.flows)])) or 1.0
    scale = (70, 34, 24)[min(len(sketch.panels), 3) - 1] / greatest
    labels = _flows(canvas, sheet, sketch, 0.6 * scale, mark) if sketch.flows else []
    right = sheet.point(profile.width, 0)[0] + (30 if sketch.flows else 10)
    for panel in sketch.panels:
        peak = greatest if sketch.is_one_scale else max(abs(value) for path in panel.areas for _, value in path)
        right, own = _panel(canvas, sheet, panel, right + 4, scale * greatest / (peak or 1.0), mark)
        labels += own
    for text, point, side in labels:
        # One that cannot lie level with its point moves towards the axis, and stays on its own side.
        first, inward = beside(point, side, 5, text, SIZE), UP if point[1] > sheet.point(0, level)[1] else DOWN
        places = [along(first, inward, shift) for shift in ((0, 12, 16) if side in (LEFT, RIGHT) else (0,))]
        canvas.label(text, [*places, *around(point, side, (5, 9, 14), text, SIZE)], point, SIZE)
    start = along(sheet.point(0, level), LEFT, 8)
    canvas.lines(CENTRE_LINE, *canvas.clear_runs(start, (right - 20, start[1]), 2, over_ink=True))
    canvas.write(name, beside(start, LEFT, 4, name, SIZE), SIZE)
    draw_notes(canvas, [sketch.note])
    found = (
        f"{p.title}: {', '.join(_text(value, greatest, mark) for _, value in sorted(p.marks))}" for p in sketch.panels
    )
    return canvas.scene(sketch.caption, f"Beside the section, from the foot up. {'. '.join(found)}. {sketch.note}")
