"""A scene as SVG, with no ids or style sheets, so that any number can share a page."""

from functools import cache
from html import escape

from .lettering import SUBSCRIPT_DROP, SUBSCRIPT_SIZE
from .scene import FONT_FAMILY, Disc, Label, Lines, Pen, Scene


@cache
def _pen(pen: Pen) -> str:
    dash = f' stroke-dasharray="{" ".join(f"{length:g}" for length in pen.dash)}"' if pen.dash else ""
    return f'stroke="{escape(pen.stroke)}" stroke-width="{pen.width:g}" fill="{escape(pen.fill)}"{dash}'


def _shape(shape: Lines | Disc) -> str:
    if isinstance(shape, Disc):
        return f'<circle cx="{shape.centre[0]}" cy="{shape.centre[1]}" r="{shape.radius}" {_pen(shape.pen)}/>'
    close = "" if shape.pen.fill == "none" else "Z"
    data = "".join("M" + "L".join([f"{x} {y}" for x, y in path]) + close for path in shape.paths)
    return f'<path d="{data}" {_pen(shape.pen)}/>'


def _spans(label: Label) -> str:
    """Subscripts are placed with dy, since not every renderer knows baseline-shift."""
    spans, drop = [], 0.0
    for piece in label.pieces:
        wanted = SUBSCRIPT_DROP * label.size * piece.is_subscript
        style = f' dy="{wanted - drop:.1f}"' if wanted != drop else ""
        style += f' font-size="{SUBSCRIPT_SIZE * label.size:.1f}"' if piece.is_subscript else ""
        style += ' font-style="italic"' if piece.italic else ""
        # Some renderers drop an ordinary space at the start of a span.
        text = escape(piece.text).replace(" ", "\xa0", 1)
        spans.append(f"<tspan{style}>{text}</tspan>")
        drop = wanted
    return "".join(spans)


def _label(label: Label) -> str:
    style = ' font-style="italic"' if label.italic else ""
    style += ' text-anchor="start"' if label.flush_left else ""
    x, y = label.box[0] if label.flush_left else label.centre[0], label.baseline
    text = _spans(label) if label.symbol else escape(label.text)
    return f'<text x="{x:.1f}" y="{y:.1f}" font-size="{label.size:g}"{style}>{text}</text>'


def to_svg(scene: Scene) -> str:
    left, top, right, bottom = (round(edge) for edge in scene.frame)
    width, height = right - left, bottom - top
    size = f'width="{width}" height="{height}"'
    shapes, labels = "".join(map(_shape, scene.shapes)), "".join(map(_label, scene.labels))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}" {size} role="img">'
        f"<title>{escape(scene.title)}</title><desc>{escape(scene.description)}</desc>"
        f'<rect x="{left}" y="{top}" {size} fill="#fff"/>{shapes}'
        f'<g font-family="{FONT_FAMILY}" text-anchor="middle" fill="#000">{labels}</g></svg>'
    )
