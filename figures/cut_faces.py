"""A cut face, with the forces and the moment that act on it."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice

from ..solver.methods.sketches import Arrow
from .canvas import Canvas, Later, around, beside, off_line
from .cutting import Face
from .members import half_depth_of
from .plane import DOWN, LEFT, RIGHT, UP, along, angle_of, between, dot, left_of, reverse
from .point_loads import draw_angle
from .scene import BOLD, DOTTED, MEDIUM, XY, Pen, text_width
from .view import View

# Distances out from the face: the shear comes first, then the moment's arc, and the axial force runs through that.
_SHEAR_AT, _SHEAR_HALF, _ARC_CENTRE, _ARC_RADIUS, _AXIAL_FROM, _AXIAL_TO = 8.0, 20.0, 11.0, 23.0, 14.0, 60.0
_BAR_ARROW = 36.0


def _past(end: XY, way: XY, lean: XY, text: str) -> Iterator[XY]:
    """Places past the end of an arrow, sliding toward `lean` to get clear."""
    if abs(way[1]) > 0.6:
        first, half = beside(end, DOWN if way[1] > 0 else UP, 3, text), text_width(text, 15) / 2
        side = RIGHT if (lean[0] if abs(lean[0]) > 0.1 else way[0]) > 0 else LEFT
        yield from (along(first, side, share * half) for share in (0, 0.5, 0.95))
    else:
        first = beside(end, RIGHT if way[0] > 0 else LEFT, 5, text)
        yield from (along(first, DOWN if lean[1] > 0 else UP, shift) for shift in (0, 6, 12))
    yield from around(end, way, (5, 10, 16), text)


def _axial_places(end: XY, outward: XY, free: XY, text: str) -> Iterator[XY]:
    """A long value lies beside a level arrow, which keeps the figure narrow."""
    half = text_width(text, 15) / 2
    if abs(outward[1]) < 0.3 and half > 25:
        yield from (along(off_line(end, side, 5.5, text), outward, half - 22) for side in (free, reverse(free)))
    yield from _past(end, outward, outward, text)


def _draw_bar_face(
    canvas: Canvas, view: View, face: Face, arrows: Sequence[tuple[Arrow, str]], decimal_mark: str
) -> list[Later]:
    """In a truss the bar is dotted on to its far joint, since moments are often taken there. A tie shows its angle."""
    point, outward = view.node(face.node), view.direction(face.outward)
    far = view.point(face.member.axis.end if face.beyond == face.member.ends[1] else face.member.axis.start)
    room = dot((far[0] - point[0], far[1] - point[1]), outward)
    start, end = along(point, outward, 3), along(point, outward, max(22, min(_BAR_ARROW, room - 10)))
    canvas.lines(MEDIUM, [along(point, outward, 0, 4.5), along(point, outward, 0, -4.5)])
    if face.is_inside_bar and room > math.dist(point, end) + 6:
        canvas.lines(DOTTED, [end if arrows else start, far])
    sides = sorted((left_of(outward), reverse(left_of(outward))), key=lambda s: dot(s, view.middle) - dot(s, point))
    later: list[Later] = []
    if not (face.is_inside_bar or view.in_space) and min(map(abs, outward)) > 1e-6:
        later.append(draw_angle(canvas, point, outward, decimal_mark, False, 22, 4))
    for arrow, text in arrows:
        canvas.arrows(
            BOLD, [start, end] if dot(view.direction(arrow.direction), outward) > 0 else [end, start], head=10
        )
        places = [
            off_line(between(start, end, share), side, gap, text)
            for gap in (5.5, 9)
            for share in (0.6, 1, 0.2, 1.4, -0.2)
            for side in sides
        ]
        later.append(
            partial(canvas.label, text, chain(places, around(end, outward, (6, 12), text)), between(start, end))
        )
    return later


def letter_face(canvas: Canvas, view: View, face: Face) -> bool:
    """A section's letter goes just behind the face, or it would be read with the name of the shear."""
    point, outward = view.node(face.node), view.direction(face.outward)
    sides = sorted((left_of(outward), reverse(left_of(outward))), key=lambda side: -side[1])
    gap = half_depth_of(view, face.member) + 3
    places = (
        off_line(off_line(point, side, gap, face.node, 16), reverse(outward), back, face.node, 16)
        for back in (2, 6)
        for side in sides
    )
    return canvas.try_label(face.node, places, 16, italic=True)


def draw_face(
    canvas: Canvas, view: View, face: Face, arrows: Sequence[tuple[Arrow, str]], decimal_mark: str
) -> list[Later]:
    """Each arrow comes with its label."""
    if face.member.is_bar:
        return _draw_bar_face(canvas, view, face, [pair for pair in arrows if pair[0].direction], decimal_mark)
    point, outward = view.node(face.node), view.direction(face.outward)
    reach = half_depth_of(view, face.member) + 3.5
    canvas.lines(Pen(1.8), [along(point, outward, 0.6, reach), along(point, outward, 0.6, -reach)])
    # The shear is named on the side with no load, which is underneath if both are free, and the moment on the other.
    free = max(
        (left_of(outward), reverse(left_of(outward))),
        key=lambda side: (
            not canvas.is_reserved(along(along(point, side, 12), outward, -5)),
            round(side[1], 6),
            side[0],
        ),
    )
    later: list[Later] = []
    for arrow, text in sorted(arrows, key=lambda pair: not pair[0].direction):
        if not arrow.direction:
            centre = along(point, outward, _ARC_CENTRE)
            canvas.turning_arrow(centre, _ARC_RADIUS, angle_of(outward), 130 * arrow.turn)
            end = along(along(centre, outward, 13), free, -_ARC_RADIUS)
            beyond = (
                beside(along(along(centre, outward, 22), free, side), outward, gap, text)
                for gap in (4, 8)
                for side in (-20, 20)
            )
            places = chain(
                islice(_past(end, reverse(free), outward, text), 3), beyond, around(end, outward, (5, 10, 16), text)
            )
        elif abs(cosine := dot(push := view.direction(arrow.direction), outward)) < 0.02:
            middle = along(point, outward, _SHEAR_AT)
            canvas.arrows(BOLD, [along(middle, push, -_SHEAR_HALF), along(middle, push, _SHEAR_HALF)], head=10)
            end = along(middle, free, _SHEAR_HALF + 2)
            places = _past(end, free, outward, text)
        else:
            way = push if cosine > 0 else reverse(push)
            is_crossed = len(arrows) > 1 and abs(cosine) > 0.999
            start, end = (
                along(along(point, outward, 4), way, (_AXIAL_FROM - 4) * is_crossed),
                along(point, way, _AXIAL_TO),
            )
            canvas.arrows(BOLD, [start, end] if cosine > 0 else [end, start], head=10)
            places = _axial_places(end, way, free, text)
        later.append(partial(canvas.label, text, places, end))
    return later
