"""A section divided into its parts, with their centroids; and the pieces that its cuts take off."""

from ...notation.units import LENGTH
from ...solver.describing import Amounts
from ...solver.methods.sections_and_columns.sketches import Parts, Pieces, Transformed
from ...solver.subjects.sections.flanges import FlangeCut
from ..canvas import Canvas, around, beside
from ..dimensions import draw_chain, edge_of
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..plane import DOWN, LEFT, RIGHT, along, at_angle
from ..scene import DOTTED, SOLID, THIN, WHITE, Pen, Scene
from .sheet import CENTRE_LINE, PICKED, SIZE, TINTS, Sheet


def draw_parts(sketch: Parts, options: Options) -> Scene:
    section, profile, canvas = sketch.section, sketch.section.profile, Canvas()
    sheet, amounts = Sheet.fitted(profile, 190, 150), Amounts(section.units, options.decimal_mark)
    sheet.fill(canvas, list(section.moduli))
    sheet.outline(canvas, DOTTED)
    for centre in sketch.centres:
        canvas.disc(SOLID, sheet.point(*centre), 1.8)
    words = []
    if sketch.y is not None:
        start, end = sheet.point(0, sketch.y), sheet.point(profile.width, sketch.y)
        canvas.lines(CENTRE_LINE, [along(start, LEFT, 8), along(end, RIGHT, 4)])
        words.append(f"{amounts.amount(sketch.y, LENGTH, 4)} above the foot")
    if sketch.x is not None:
        start, end = sheet.point(sketch.x, 0), sheet.point(sketch.x, profile.depth)
        canvas.lines(CENTRE_LINE, [along(start, DOWN, 4), along(end, DOWN, -8)])
        words.append(f"{amounts.amount(sketch.x, LENGTH, 4)} from the left edge")
    if sketch.y is not None:
        text = f"{as_symbol('y_c')} = {amounts.amount(sketch.y, LENGTH, 4)}"
        foot = max((right for _, right in profile.spans(0.0)), default=profile.width / 2)
        draw_chain(
            canvas,
            [sheet.point(foot, 0), sheet.point(profile.width, sketch.y)],
            [text],
            RIGHT,
            edge_of(canvas, RIGHT) + 12,
        )
    if sketch.x is not None:
        text = f"{as_symbol('x_c')} = {amounts.amount(sketch.x, LENGTH, 4)}"
        draw_chain(canvas, [sheet.point(0, 0), sheet.point(sketch.x, 0)], [text], DOWN, edge_of(canvas, DOWN) + 22)
    point = sheet.point(*section.stresses.whole.centroid)
    canvas.disc(WHITE, point, 3.5)
    canvas.label("C", around(point, at_angle(45), (6, 10, 15), "C"), point)
    draw_notes(canvas, ["C is the centroid. Each dot is that of a part."])
    description = f"The section in parts, with a dot at each one's centroid. Its own is {' and '.join(words)}."
    return canvas.scene("The parts and the centroid", description)


def draw_transformed(sketch: Transformed, options: Options) -> Scene:
    section, canvas, words = sketch.section, Canvas(), list[str]()
    amounts, widest = Amounts(section.units, options.decimal_mark), max(width for *_, width in sketch.bands)
    up, material = 120 / section.profile.depth, next(iter(section.moduli))
    boxes = [(120 * width / widest, -up * low, -up * high, width) for low, high, width in sketch.bands if width]
    for half, foot, top, _ in boxes:
        corners = [(-half, foot), (half, foot), (half, top), (-half, top)]
        canvas.lines(Pen(0, fill=TINTS[0]), corners)
        canvas.lines(THIN, [*corners, corners[0]])
    for half, foot, top, width in boxes:
        words.append(f"{amounts.amount(width, LENGTH, 4)} wide")
        point = half, (foot + top) / 2
        canvas.label(words[-1], around(point, RIGHT, (6, 10), words[-1], SIZE), point, SIZE)
    note = f"All as {material}: each other material is n times as wide. Widths are drawn to a smaller scale."
    draw_notes(canvas, [note])
    return canvas.scene("The transformed section", f"From the foot up it is {', '.join(words)}. {note}")


def draw_pieces(sketch: Pieces, options: Options) -> Scene:
    section, profile, canvas, left = sketch.section, sketch.section.profile, Canvas(), 0.0
    for name, cut, is_above in sketch.pieces:
        sheet = Sheet.fitted(profile, 85, 110, (left, 0.0))
        sheet.fill(canvas, list(section.moduli))
        if isinstance(cut, FlangeCut):
            canvas.lines(PICKED, sheet.box(cut.start, cut.band[0], cut.x, cut.band[1]))
        else:
            bands = [(max(low, cut), high) if is_above else (low, min(high, cut)) for low, high in profile.bands]
            boxes = ((a, low, b, high) for low, high in bands if high > low for a, b in profile.spans((low + high) / 2))
            canvas.lines(PICKED, *(sheet.box(*box) for box in boxes))
        sheet.outline(canvas, pen=THIN)
        start, end = sheet.point(0, sketch.centroid), sheet.point(profile.width, sketch.centroid)
        canvas.lines(CENTRE_LINE, [along(start, LEFT, 6), along(end, RIGHT, 6)])
        text = as_symbol(f"Q_{name}")
        canvas.write(text, beside(sheet.point(profile.width / 2, 0), DOWN, 7, text), SIZE + 1)
        left = max(end[0] + 30, left + 60)
    description = "For each first moment, the section with the area that it counts picked out, and the neutral axis."
    return canvas.scene("The area counted in each Q", description)
