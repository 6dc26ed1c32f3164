"""A scene as PNG, through matplotlib's Agg renderer. Text is fitted to the width that the layout allowed for it."""

import io

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.image import imsave
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from .scene import BASELINE, Disc, Pen, Scene, text_width

_INSTALLED = {font.name for font in fontManager.ttflist}
_FAMILIES = [name for name in ("Arial", "Liberation Sans", "Helvetica") if name in _INSTALLED] + ["DejaVu Sans"]


def to_png(scene: Scene, zoom: float = 2.0) -> bytes:
    left, top, right, bottom = scene.frame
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
        for points in shape.paths:
            closed = shape.pen.fill != "none"
            paint(Path([*points, points[0]] if closed else points, closed=closed), shape.pen)
    for label in scene.labels:
        font = FontProperties(_FAMILIES, style="italic" if label.italic else "normal")
        glyphs = TextPath((0, 0), label.text, label.size, font)
        start, end = glyphs.vertices[:, 0].min(), glyphs.vertices[:, 0].max()
        squeeze = min(1.0, text_width(label.text, label.size) / (end - start))
        place = Affine2D().translate(-(start + end) / 2, 0).scale(squeeze, -1)
        place.translate(label.centre[0], label.centre[1] + BASELINE * label.size)
        paint(glyphs, Pen(0, fill="#000"), Affine2D(page.get_matrix() @ place.get_matrix()))
    buffer = io.BytesIO()
    imsave(buffer, np.asarray(renderer.buffer_rgba()), format="png")
    return buffer.getvalue()
