"""A scene as SVG, with no ids or style sheets, so that any number can share a page."""

from functools import cache, lru_cache
from html import escape

from .lettering import SUBSCRIPT_DROP, SUBSCRIPT_SIZE
from .scene import FONT_FAMILY, Disc, Label, Lines, Pen, Scene


class _Numbers(dict[float, str]):
    """Coordinates are tenths of a pixel, so few differ, and to look one up is far faster than to print it."""

    def __missing__(self, number: float) -> str:
        if len(self) > 50_000:
            self.clear()
        # 0, 0.0 and -0.0 are one key, so they must have one text.
        text = self[number] = str(number + 0.0)
        return text


_NUMBERS = _Numbers()


@cache
def _pen(pen: Pen) -> str:
    dash = f' stroke-dasharray="{" ".join(f"{length:g}" for length in pen.dash)}"' if pen.dash else ""
    return f'stroke="{escape(pen.stroke)}" stroke-width="{pen.width:g}" fill="{escape(pen.fill)}"{dash}'


def _shape(shape: Lines | Disc) -> str:
    text = _NUMBERS
    if isinstance(shape, Disc):
        x, y = shape.centre
        return f'<circle cx="{text[x]}" cy="{text[y]}" r="{shape.radius}" {_pen(shape.pen)}/>'
    data, close = "", "" if shape.pen.fill == "none" else "Z"
    for path in shape.paths:
        command = "M"
        for x, y in path:
            data += f"{command}{text[x]} {text[y]}"
            command = "L"
        data += close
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


@lru_cache(maxsize=4096)
def _set(text: str, size: float, italic: bool, flush_left: bool, symbol: str) -> tuple[float, float, str]:
    """How far a label's anchor lies to the right of its centre and under it, and the rest of its element."""
    label = Label(text, (0.0, 0.0), size, italic, flush_left, symbol)
    style = ' font-style="italic"' * italic + ' text-anchor="start"' * flush_left
    rest = f'font-size="{size:g}"{style}>{_spans(label) if symbol else escape(text)}</text>'
    return label.box[0] if flush_left else 0.0, label.baseline, rest


def _label(label: Label) -> str:
    (x, y), (across, down, rest) = (
        label.centre,
        _set(label.text, label.size, label.italic, label.flush_left, label.symbol),
    )
    return f'<text x="{x + across:.1f}" y="{y + down:.1f}" {rest}'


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
