"""Point forces and couples."""

import math
from collections.abc import Callable
from functools import partial

from ..notation.units import FORCE, MOMENT, parse_unit
from .canvas import Canvas, around, beside
from .givens import Action, Givens
from .members import HALF_DEPTH, half_depth
from .plane import DOWN, LEFT, RIGHT, UP, along, angle_of, arc, at_angle, clearance, dot, left_of, reverse
from .scene import BOLD, DOTTED, HAIR, SOLID, XY
from .view import View

_LENGTH, _RADIUS = 44.0, 17.0

# Labels wait until all the ink is down.
Later = Callable[[], None]


def draw_angle(canvas: Canvas, vertex: XY, direction: XY, decimal_mark: str, ruled: bool, radius: float = 30) -> Later:
    """The acute angle between a direction and the horizontal, whose line is drawn unless it is `ruled` already."""
    level = RIGHT if direction[0] > 0 else LEFT
    start = angle_of(level)
    sweep = (angle_of(direction) - start + 180) % 360 - 180
    if not ruled:
        canvas.lines(DOTTED, [along(vertex, level, 6), along(vertex, level, radius + 12)])
    canvas.lines(HAIR, arc(vertex, radius, start, start + sweep))
    text = parse_unit("deg").show(round(abs(sweep), 6), decimal_mark)
    places = [
        beside(vertex, at_angle(start + sweep * share), radius + gap, text, 14)
        for gap in (3, 9, 16)
        for share in (0.5, 0.65, 0.35)
    ]
    middle = along(vertex, at_angle(start + sweep / 2), radius)
    return partial(canvas.label, text, [*places, *around(middle, level, (5, 14), text, 14)], middle, 14)


def _force(canvas: Canvas, view: View, givens: Givens, action: Action, taken: list[XY], gap: float) -> list[Later]:
    point, push = view.point(action.place), view.direction(action.direction)
    structure = view.structure
    on_truss = action.node is not None and all(member.is_bar for member in structure.members_at(action.node))
    # An arrow pushes on a member if it has room. At a truss joint it goes to the open side.
    outward = max((reverse(push), push), key=lambda side: min(round(clearance(side, taken)), 180 if on_truss else 25))
    near = along(point, outward, gap + 1)
    if clearance(outward, taken) < 12:
        aside = max((left_of(push), reverse(left_of(push))), key=lambda side: (round(clearance(side, taken)), -side[1]))
        aside = reverse(aside) if canvas.is_reserved(along(point, aside, 10)) else aside
        near = along(point, aside, 14)
        canvas.lines(BOLD, [along(point, aside, gap), along(point, aside, 17)])
        near = along(near, outward, 1)
    else:
        taken.append(outward)
    inclined = not structure.in_space and all(action.direction)
    length = _LENGTH + 14 * inclined
    # It must stand clear of any spread load that it passes through, with room for its value.
    for distance in range(6, 260, 6):
        if distance < length + 26 and any(canvas.is_reserved(along(near, outward, distance, v)) for v in (-3, 3)):
            length = max(length, distance + 26)
    far = along(near, outward, length)
    canvas.arrows(BOLD, [near, far] if outward == push else [far, near], head=11)
    text = givens.amount(action.size, FORCE, action.name)
    places = list(around(far, outward, (4, 9), text))
    if abs(outward[1]) < 0.3:
        middle = along(near, outward, length / 2 + 6)
        places[:0] = [beside(along(middle, outward, shift), UP, 6, text) for shift in (0, 8, 16)]
    later: list[Later] = [partial(canvas.label, text, places, far)]
    if inclined:
        ruled = clearance(RIGHT if outward[0] > 0 else LEFT, taken) < 1
        later.append(draw_angle(canvas, point, outward, givens.options.decimal_mark, ruled))
    return later


def _couple(canvas: Canvas, view: View, givens: Givens, action: Action, taken: list[XY]) -> list[Later]:
    point = view.point(action.place)
    sides = [side for side in (UP, DOWN, LEFT, RIGHT) if not canvas.is_reserved(along(point, side, 12))] or [UP]
    side = max(sides, key=lambda side: min(round(clearance(side, taken)), 90))
    if givens.is_on_one_side(action) and action.member and action.node:
        point = along(point, view.leaving(action.member, action.node), 10)
    elif action.node is None:
        canvas.disc(SOLID, point, 1.8)
    canvas.turning_arrow(point, _RADIUS, angle_of(side), math.copysign(250 if side != DOWN else 150, action.size))
    text = givens.amount(abs(action.size), MOMENT, action.name)
    places = around(point, side, (_RADIUS + 4, _RADIUS + 10, _RADIUS + 18), text)
    return [partial(canvas.label, text, places, along(point, side, _RADIUS))]


def draw_actions(canvas: Canvas, view: View, givens: Givens, taken: dict[str, list[XY]]) -> list[Later]:
    """`taken` holds, for each lettered place, the directions that are in use; the arrows are added to it."""
    later: list[Later] = []
    for action in sorted(givens.actions, key=lambda action: not action.direction):
        if action.node is not None:
            directions, gap = taken[action.node], half_depth(view.structure, action.node)
        else:
            assert action.member
            forward = view.direction(action.member.axis.tangent(action.at))
            directions = taken.setdefault(
                givens.letter_at(action.place) or str(action.place), [forward, reverse(forward)]
            )
            square = abs(dot(left_of(forward), view.direction(action.direction))) if action.direction else 1
            gap = HALF_DEPTH / max(square, 0.5) if square > 0.2 else HALF_DEPTH
        if action.direction:
            later += _force(canvas, view, givens, action, directions, gap)
        else:
            later += _couple(canvas, view, givens, action, directions)
    return later
