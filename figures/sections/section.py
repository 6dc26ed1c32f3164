"""The figure of a question about a section: to scale and dimensioned, with its cuts, fasteners and loads."""

from ...notation.numbers import counted, given_figures, listed, pretty
from ...notation.units import FORCE, LENGTH, MOMENT
from ...solver.describing import Amounts
from ...solver.subjects.sections.flanges import FlangeCut
from ...solver.subjects.sections.quantities import AREA, handy, modulus
from ...solver.subjects.sections.section import Section
from ...solver.subjects.sections.shapes import Profile, Shape
from ..canvas import Canvas, around
from ..dimensions import draw_chain, edge_of
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..plane import DOWN, LEFT, RIGHT, UP, along
from ..scene import BOLD, HAIR, SOLID, XY, Pen, Scene, text_width
from ..view import least_crowded
from .measuring import Measurer
from .sheet import CENTRE_LINE, SIZE, TINTS, Sheet, draw_steel

_CUT = Pen(1.3, dash=(5, 3))


def unit_note(amounts: Amounts) -> str:
    return f"Dimensions in {'inches' if amounts.units.length == 'in' else amounts.units.length}."


def _shape_words(shape: Shape, amounts: Amounts) -> str:
    def length(value: float) -> str:
        return amounts.amount(abs(value), LENGTH)

    ways = [words[reach > 0] for reach, words in ((shape.h, ("down", "up")), (shape.b, ("left", "right"))) if reach]
    point = {"rectangle": "lower left corner", "triangle": "right angle", "round": "centre"}[shape.form]
    size = f"of radius {length(shape.radius)}" if shape.radius else f"{length(shape.b)} wide and {length(shape.h)} deep"
    reach = f", reaching {' and '.join(ways)}" if ways and shape.form != "rectangle" else ""
    material = f"of {shape.material}" if shape.material not in ("", shape.name) else ""
    what = " ".join(filter(None, [f"a {shape.kind}" * (shape.kind != shape.name), material, "cut out" * shape.is_hole]))
    across = f"{length(shape.x)} from the left edge" if shape.x else "at the left edge"
    up = f"{length(shape.y)} above the foot" if shape.y else "at the foot"
    return f"{what}{', ' * bool(what)}{size}, with its {point} {across} and {up}{reach}"


def describe_profile(profile: Profile, amounts: Amounts) -> str:
    return " ".join(f"The {shape.name} is {_shape_words(shape, amounts)}." for shape in profile.shapes)


def _notes(section: Section, amounts: Amounts) -> list[str]:
    """A value that comes from the structure is for the student to find."""
    notes, steel, fasteners = list[str](), section.steel, section.fasteners
    if stiffness := section.moduli.get(""):
        notes.append(f"{'Concrete: ' * bool(steel)}E = {modulus(amounts, stiffness)}.")
    if steel:
        bars = f"{steel.bars} bars of {amounts.amount(steel.diameter, LENGTH)} diameter"
        ratio = pretty(steel.ratio, given_figures(steel.ratio), amounts.decimal_mark)
        notes.append(f"Steel: {bars if steel.diameter else amounts.amount(steel.area, AREA) + ' in all'}.")
        notes.append(f"Modular ratio {ratio}.")
    if fasteners:
        notes.append(f"Fasteners in {counted(fasteners.rows, 'row')}.")
        notes.append(f"Each fastener can carry {handy(amounts, fasteners.strength, FORCE)}.")
    actions = []
    for symbol, taken, senses in (
        ("N", section.N, ("tension", "compression")),
        ("M", section.M, ("sagging", "hogging")),
        ("V", section.V, ()),
    ):
        if taken.value and not taken.result:
            sense = f" ({senses[taken.value < 0]})" if senses else ""
            actions.append(f"{symbol} = {handy(amounts, abs(taken.value), MOMENT if symbol == 'M' else FORCE)}{sense}")
    return notes + ([", ".join(actions) + "."] if actions else [])


def _cut_words(section: Section, amounts: Amounts) -> list[str]:
    words = []
    for name, cut in section.cuts.items():
        if isinstance(cut, FlangeCut):
            where = f"{'top' if cut.is_top else 'bottom'} flange, {amounts.amount(cut.x, LENGTH)} from the left edge"
            words.append(f"The cut {name} is upright, through the {where}.")
        else:
            words.append(f"The cut {name} is level, {amounts.amount(cut, LENGTH)} above the foot.")
    for own, what in ((section.steel, "steel is"), (section.fasteners, "fasteners cross a joint")):
        words += [f"The {what} {amounts.amount(own.level, LENGTH)} above the foot."] if own else []
    if section.eccentricity:
        side = "above" if section.eccentricity > 0 else "below"
        words.append(f"N acts {amounts.amount(abs(section.eccentricity), LENGTH)} {side} the centroid.")
    return words


def _draw_cuts(canvas: Canvas, sheet: Sheet, section: Section) -> tuple[list[XY], list[XY]]:
    """Returns the places to measure to, up and across."""
    levels, across = list[XY](), list[XY]()
    for name, cut in section.cuts.items():
        if isinstance(cut, FlangeCut):
            (inner, outer), inward = (cut.band if cut.is_top else cut.band[::-1]), DOWN if cut.is_top else UP
            end = along(sheet.point(cut.x, inner), inward, 9)
            canvas.lines(BOLD, [along(sheet.point(cut.x, outer), inward, -3), end])
            canvas.label(name, around(end, inward, (3, 6), name), end, italic=True)
            across.append((cut.x, outer))
            continue
        edges = [edge for side in (1, -1) for span in section.profile.spans(cut, side) for edge in span] or [0.0]
        start, end = along(sheet.point(min(edges), cut), LEFT, 14), along(sheet.point(max(edges), cut), RIGHT, 8)
        canvas.lines(_CUT, [start, end])
        canvas.label(name, around(start, LEFT, (4, 8), name), start, italic=True)
        levels.append((max(edges), cut))
    return levels, across


def _draw_fasteners(canvas: Canvas, sheet: Sheet, section: Section) -> None:
    """Each is driven from the nearer face of the section."""
    if fasteners := section.fasteners:
        profile, level = section.profile, fasteners.level
        joint = min((profile.spans(level, side) for side in (1, -1)), key=lambda spans: sum(b - a for a, b in spans))
        face = profile.depth if level > profile.depth / 2 else 0.0
        canvas.lines(HAIR, *([sheet.point(left, level), sheet.point(right, level)] for left, right in joint))
        for row in range(fasteners.rows):
            (left, right), count = joint[row % len(joint)], len(range(row % len(joint), fasteners.rows, len(joint)))
            x = left + (right - left) * (row // len(joint) + 0.5) / count
            head, tip = (
                sheet.point(x, face),
                sheet.point(x, level + max(-0.2 * profile.depth, min(0.2 * profile.depth, level - face))),
            )
            canvas.lines(BOLD, [head, tip], [along(head, LEFT, 4), along(head, RIGHT, 4)])


def _draw_load(canvas: Canvas, sheet: Sheet, section: Section, measurer: Measurer) -> XY:
    """Returns where it acts."""
    x, y = section.stresses.whole.centroid
    left, right, point = (
        sheet.point(0, y),
        sheet.point(section.profile.width, y),
        sheet.point(x, y + section.eccentricity),
    )
    canvas.lines(CENTRE_LINE, *canvas.clear_runs(along(left, LEFT, 6), along(right, RIGHT, 6), over_ink=True))
    canvas.disc(SOLID, point, 3.5)
    ends = sorted([left, along(point, LEFT, 3)], key=lambda end: -end[1])
    draw_chain(
        canvas,
        ends,
        [f"{as_symbol('e')} = {measurer.text(abs(section.eccentricity))}"],
        LEFT,
        edge_of(canvas, LEFT) + 12,
    )
    return point


def _draw_key(canvas: Canvas, section: Section, amounts: Amounts) -> None:
    """A patch of each material's tint, with its modulus."""
    left, _, _, y = canvas.extent
    for index, (name, stiffness) in enumerate((item for item in section.moduli.items() if item[0]), 1):
        text, top = f"{name.capitalize()}, E = {modulus(amounts, stiffness)}", y + 20 * index - 8
        patch = [(left, top), (left + 16, top), (left + 16, top + 12), (left, top + 12)]
        canvas.lines(Pen(1.0, fill=TINTS[(index - 1) % len(TINTS)]), patch)
        canvas.write(text, (left + 23 + text_width(text, SIZE) / 2, top + 6), SIZE, flush_left=True)


def draw_section(section: Section, options: Options) -> Scene:
    amounts, profile = Amounts(section.units, options.decimal_mark), section.profile
    notes = _notes(section, amounts)
    is_measured = "dimensions" not in options.hidden

    def draw(zoom: float) -> Canvas:
        room = (200, 200) if profile.is_mirrored else (270, 200)
        canvas, sheet = Canvas(), Sheet.fitted(profile, zoom * room[0], zoom * room[1])
        sheet.fill(canvas, list(section.moduli))
        sheet.outline(canvas)
        draw_steel(canvas, sheet, section)
        _draw_fasteners(canvas, sheet, section)
        levels, across = _draw_cuts(canvas, sheet, section)
        measurer = Measurer(canvas, sheet, options.decimal_mark)
        avoid = [y for _, y in levels]
        if section.eccentricity:
            avoid += [section.stresses.centroid + share * section.eccentricity for share in (0, 1)]
        load = _draw_load(canvas, sheet, section, measurer) if section.eccentricity else None
        if section.steel and is_measured:
            ends = [(profile.spans(y, -1)[0][0], y) for y in (section.steel.level, profile.depth)]
            measurer.chain(ends, LEFT)
        if section.fasteners:
            levels.append((profile.spans(section.fasteners.level, -1)[-1][1], section.fasteners.level))
        if is_measured:
            measurer.draw(levels, across, avoid)
        if load:
            canvas.label("N", around(load, RIGHT, (7, 12, 18), "N"), load, italic=True)
        _draw_key(canvas, section, amounts)
        draw_notes(canvas, [unit_note(amounts)] * is_measured + notes)
        return canvas

    materials = [f"{name} has E = {modulus(amounts, own)}" for name, own in section.moduli.items() if name]
    words = [describe_profile(profile, amounts), *_cut_words(section, amounts), *notes]
    words += [f"The {listed(materials)}."] if materials else []
    return least_crowded(draw, 460).scene("The cross-section", " ".join(words))
