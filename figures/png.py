"""A scene as PNG, through matplotlib's Agg renderer. Text is fitted to the width that the layout allowed for it."""

import io
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.image import imsave
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from .lettering import SUBSCRIPT_DROP, SUBSCRIPT_SIZE, text_width
from .scene import Disc, Label, Pen, Scene

# Agg refuses a longer side, and each pixel takes four bytes several times over.
_LONGEST, _MOST_PIXELS = 65_000, 30e6
_INSTALLED = {font.name for font in fontManager.ttflist}
_FAMILIES = [name for name in ("Arial", "Liberation Sans", "Helvetica") if name in _INSTALLED] + ["DejaVu Sans"]


@lru_cache(maxsize=2048)
def _glyphs(text: str, size: float, italic: bool) -> tuple[Path, float, float]:
    """The outline of some text, and where its ink starts and ends."""
    font = FontProperties(family=_FAMILIES, style="italic" if italic else "normal")
    # matplotlib reads a pair of bare dollar signs as mathematics.
    glyphs = TextPath((0, 0), text.replace("$", r"\$"), size, font)
    xs = np.asarray(glyphs.vertices)[np.asarray(glyphs.codes) != Path.CLOSEPOLY, 0]
    return glyphs, float(xs.min()), float(xs.max())


def _set(label: Label) -> Iterator[tuple[Path, Affine2D]]:
    """The outline of each piece of a label, and where it goes in the scene."""
    left = label.box[0]
    for piece in label.pieces:
        width = piece.ems * label.size
        if text := piece.text.strip():
            size = label.size * (SUBSCRIPT_SIZE if piece.is_subscript else 1)
            glyphs, start, end = _glyphs(text, size, piece.italic)
            indent = text_width(piece.text[: piece.text.index(text)], size)
            anchor, x = (start, left) if label.flush_left else ((start + end) / 2, left + (width + indent) / 2)
            place = Affine2D().translate(-anchor, 0).scale(min(1.0, (width - indent) / (end - start)), -1)
            yield glyphs, place.translate(x, label.baseline + SUBSCRIPT_DROP * label.size * piece.is_subscript)
        left += width


def to_png(scene: Scene, zoom: float = 2.0) -> bytes:
    left, top, right, bottom = scene.frame
    zoom = min(
        zoom, _LONGEST / max(right - left, bottom - top), (_MOST_PIXELS / (right - left) / (bottom - top)) ** 0.5
    )
    renderer = RendererAgg(round((right - left) * zoom), round((bottom - top) * zoom), 72)
    page = Affine2D().translate(-left, -bottom).scale(zoom, -zoom)

    def paint(path: Path, pen: Pen, transform: Affine2D = page) -> None:
        context = renderer.new_gc()
        context.set_snap(False)
        context.set_joinstyle("miter")
        context.set_linewidth(pen.width * zoom)
        if pen.width:
            context.set_foreground(pen.stroke)
        if pen.dash:
            context.set_dashes(0, [length * zoom for length in pen.dash])
        renderer.draw_path(context, path, transform, None if pen.fill == "none" else to_rgb(pen.fill))

    paint(Path([(left, top), (right, top), (right, bottom), (left, bottom)]), Pen(0, fill="#fff"))
    for shape in scene.shapes:
        if isinstance(shape, Disc):
            paint(Path.circle(shape.centre, shape.radius), shape.pen)
            continue
        closed = shape.pen.fill != "none"
        outlines = [(*points, points[0]) if closed else points for points in shape.paths]
        last = Path.CLOSEPOLY if closed else Path.LINETO
        codes = [code for points in outlines for code in (Path.MOVETO, *[Path.LINETO] * (len(points) - 2), last)]
        paint(Path([point for points in outlines for point in points], codes), shape.pen)
    for label in scene.labels:
        for glyphs, place in _set(label):
            paint(glyphs, Pen(0, fill="#000"), Affine2D(page.get_matrix() @ place.get_matrix()))
    buffer = io.BytesIO()
    imsave(buffer, np.asarray(renderer.buffer_rgba()), format="png")
    return buffer.getvalue()
