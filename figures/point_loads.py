"""Point forces and couples."""

import math
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import accumulate, chain, product

from ..notation.units import parse_unit
from .boxes import box_of, grown, overlap
from .canvas import Canvas, Later, around, beside, label_box
from .givens import Action, Givens
from .letters import Taken
from .members import half_depth, half_depth_of
from .plane import DOWN, LEFT, RIGHT, UP, along, angle_of, arc, at_angle, clearance, crossing, dot, left_of, reverse
from .scene import BOLD, DASHED, DOTTED, HAIR, SOLID, XY, Box, text_width
from .spatial import BoxIndex
from .view import View

_LENGTH, _RADIUS = 44.0, 18.0
# A couple's arc is planned in steps of this many degrees.
_STEP = 15
_WAYS = [at_angle(angle) for angle in range(0, 360, _STEP)]


def draw_angle(
    canvas: Canvas,
    vertex: XY,
    direction: XY,
    decimal_mark: str,
    ruled: bool,
    radius: float = 30,
    figures: int | None = None,
) -> Later:
    """The acute angle between a direction and the horizontal, whose line is drawn unless it is `ruled` already."""
    level = RIGHT if direction[0] > 0 else LEFT
    start = angle_of(level)
    sweep = (angle_of(direction) - start + 180) % 360 - 180
    if not ruled:
        canvas.lines(DOTTED, [along(vertex, level, 3), along(vertex, level, radius + 8)])
    canvas.lines(HAIR, arc(vertex, radius, start, start + sweep))
    text = parse_unit("deg").show(round(abs(sweep), 6), decimal_mark, figures)
    middle = along(vertex, at_angle(start + sweep / 2), radius)
    places = (
        beside(vertex, at_angle(start + sweep * share), radius + gap, text, 14)
        for gap in (4, 8, 13, 19)
        for share in (0.5, 0.62, 0.38)
    )
    return partial(canvas.label, text, chain(places, around(middle, level, (5, 10, 16), text, 14)), middle, 14)


def _is_taken(way: XY, taken: list[XY]) -> bool:
    return clearance(way, taken) < 12


def _side(view: View, action: Action, point: XY, push: XY, taken: list[XY]) -> XY:
    """An arrow pushes on a member if it has room. At a truss joint it keeps outside the truss."""
    sides, members = (reverse(push), push), view.structure.members_at(action.node) if action.node else []
    if not members or not all(member.is_bar for member in members):
        # At a springing, the angle between the rib and a thrust is too tight for a label.
        enough = 75 if any(member.is_curved for member in members) else 25
        behind = round(clearance(sides[0], taken))
        return sides[behind < enough and behind < round(clearance(push, taken))]

    def openness(side: XY) -> float:
        room, far = round(clearance(side, taken)), along(point, side, 1000)
        bars = (path for bar, path in view.members_near(box_of([(point, far)])) if action.node not in bar.ends)
        is_outside = room >= 12 and all(crossing(point, far, bar[0], bar[-1]) is None for bar in bars)
        return room + 180 * is_outside

    return max(sides, key=openness)


def _depth_of_bands(canvas: Canvas, start: XY, outward: XY) -> float:
    """How far an arrow runs through spread loads, across the gaps between stacked ones too."""
    depth, is_square = 0.0, abs(outward[0] * outward[1]) < 1e-9
    runs = [run for aside in (3, -3) for run in canvas.reserved_runs(along(start, outward, 0, aside), outward)]
    for enters, leaves in sorted(runs):
        if enters < max(depth + 46, 130 if is_square else 0):
            depth = max(depth, leaves - 2)
    return depth


def _at_tail(far: XY, outward: XY, text: str) -> Iterator[XY]:
    half = text_width(text, 15) / 2
    if abs(outward[1]) < 0.3:
        # A long value overhangs the tail, and leaves the joint free for its letter.
        back = max(0.0, half - 36)
        for side, shift in ((UP, 18), (UP, 8), (DOWN, 18), (UP, 0), (DOWN, 8), (UP, -8), (DOWN, 0), (DOWN, -8)):
            yield beside(along(far, outward, back - shift), side, 5.5, text)
    else:
        past = beside(far, UP if outward[1] < 0 else DOWN, 3.5, text)
        yield past
        yield from (along(past, RIGHT, share * half) for share in (0.4, -0.4, 0.8, -0.8))
    yield from around(far, outward, (5, 10), text)


def _bracket(canvas: Canvas, point: XY, outward: XY, taken: list[XY]) -> tuple[XY, XY]:
    """The face that the bracket stands on, and the way that the arrow lies from it."""

    def merit(plan: tuple[XY, XY]) -> tuple[bool, bool, int, bool, float]:
        side, way = plan
        start, end = along(along(point, side, 14), way, 9), along(along(point, side, 14), way, _LENGTH + 4)
        box = min(start[0], end[0]) - 2, min(start[1], end[1]) - 2, max(start[0], end[0]) + 2, max(start[1], end[1]) + 2
        is_free = not any(canvas.is_reserved(along(along(point, side, 10), way, run)) for run in (-3, 20))
        return is_free, is_free and canvas.is_clear(box, 0), round(clearance(side, taken)), way == outward, -side[1]

    return max(product((left_of(outward), reverse(left_of(outward))), (outward, reverse(outward))), key=merit)


def _force(
    canvas: Canvas, view: View, givens: Givens, action: Action, taken: list[XY], gap: float, values: BoxIndex[Box]
) -> list[Later]:
    """`values` holds the places meant for the values of the forces drawn so far."""
    point, push = view.point(action.place), view.direction(action.direction)
    outward = _side(view, action, point, push, taken)
    near = along(point, outward, gap + 1)
    if _is_taken(outward, taken):
        # A force along a member acts through a short bracket, on a face that has no other load if there is one.
        aside, outward = _bracket(canvas, point, outward, taken)
        shared = _is_taken(aside, taken)
        canvas.lines(BOLD, *([] if shared else [[along(point, aside, gap), along(point, aside, 18)]]))
        near = along(along(point, aside, 14), outward, 7 if shared else 1.5)
        taken.append(aside)
    else:
        taken.append(outward)
    inclined = not view.in_space and all(action.direction)
    depth = _depth_of_bands(canvas, near, outward) if givens.bands else 0.0
    level = RIGHT if outward[0] > 0 else LEFT
    if inclined and any(canvas.is_reserved(along(along(point, level, run), UP, 12)) for run in (20, 40, 58)):
        depth = max(depth, min(26 / abs(outward[1]), 50))
    length = max(_LENGTH + 14, depth + 52) if inclined else max(_LENGTH, depth + 29)
    text = givens.action_label(action)
    # Neighbours' values are staggered when they would not fit side by side.
    for _ in range(3):
        box = label_box(text, next(_at_tail(along(near, outward, length), outward, text)))
        if not any(map(partial(overlap, grown(box, 1)), values.items_near(box, 1))):
            values.append((*box, box))
            break
        length += 21
    far = along(near, outward, length)
    canvas.arrows(DASHED if action.is_resultant else BOLD, [near, far] if outward == push else [far, near], head=11)
    later: list[Later] = [partial(canvas.label, text, _at_tail(far, outward, text), far)]
    if inclined:
        if action.node is None:
            canvas.disc(SOLID, point, 1.6)
        # In or next to a spread load there is no room for the angle, so it is marked higher up the arrow.
        vertex = along(near, outward, depth + 14) if depth else point
        ruled = not depth and clearance(level, taken) < 1
        later.append(draw_angle(canvas, vertex, outward, givens.options.decimal_mark, ruled, 24 if depth else 30))
    return later


@lru_cache(maxsize=512)
def _best_arc(sense: int, blocked: tuple[float, ...], crossed: tuple[bool, ...]) -> tuple[int, int]:
    steps = [sense * i % len(_WAYS) for i in range(2 * len(_WAYS))]
    heads = [0.0, *accumulate(crossed[i] + blocked[i] for i in steps)]
    bodies = [0.0, *accumulate(blocked[i] + 0.1 * crossed[i] + 0.04 * _WAYS[i][1] for i in steps)]

    def cost(plan: tuple[int, int]) -> float:
        start = sense * plan[0] % len(_WAYS)
        end = start + plan[1] + 1
        head, body = heads[end] - heads[end - 3], bodies[end] - bodies[start]
        return round(3 * head + body + crossed[plan[0]] - 0.3 * plan[1], 9)

    first, count = min(product(range(len(_WAYS)), (14, 11, 9)), key=cost)
    return first * _STEP, sense * count * _STEP


def _arc_of_couple(canvas: Canvas, centre: XY, sense: int, taken: list[XY], ground: XY | None) -> tuple[int, int]:
    """The first angle and the sweep of a long arc that misses supports and loads, with its head off the members."""
    blocked = [
        2.0 if ground and dot(way, ground) > 0.75 else 1.0 * canvas.is_reserved(along(centre, way, _RADIUS))
        for way in _WAYS
    ]
    crossed = {i for u, v in taken for i, (x, y) in enumerate(_WAYS) if x * u + y * v > 0.95}
    return _best_arc(sense, tuple(blocked), tuple([i in crossed for i in range(len(_WAYS))]))


def _couple(
    canvas: Canvas, view: View, givens: Givens, action: Action, taken: list[XY], ground: XY | None
) -> list[Later]:
    point = view.point(action.place)
    if givens.is_on_one_side(action) and action.member and action.node:
        point = along(point, view.leaving(action.member, action.node), 10)
    canvas.disc(SOLID, point, 1.8)
    first, sweep = _arc_of_couple(canvas, point, 1 if action.size > 0 else -1, taken, ground)
    canvas.turning_arrow(point, _RADIUS, first + sweep / 2, sweep)
    middle = at_angle(first + sweep / 2)
    taken.append(middle)
    text = givens.action_label(action)
    half = text_width(text, 15) / 2
    # The value keeps to the arc's side of any spread load, or it would be read as that load's.
    sides = [side for side in (UP, DOWN) if dot(side, middle) > -0.5]
    level = (
        along(beside(point, side, _RADIUS + gap, text), RIGHT, math.copysign(half, middle[0]) * share)
        for side in sides
        for share in (0, 0.5, -0.5, 1.2)
        for gap in (3.5, 7)
    )
    places = chain(level, around(point, middle, (_RADIUS + 6, _RADIUS + 12, _RADIUS + 20), text))
    return [partial(canvas.label, text, places, along(point, middle, _RADIUS))]


def draw_actions(canvas: Canvas, view: View, givens: Givens, taken: Taken, grounds: dict[str, XY]) -> list[Later]:
    """The arrows are added to `taken`. `grounds` holds the direction of each support's symbol."""
    plans = []
    for action in givens.actions:
        push = view.direction(action.direction) if action.direction else None
        if action.node is not None:
            directions, gap = taken[action.node], half_depth(view, action.node)
        else:
            assert action.member
            forward = view.direction(action.member.axis.tangent(action.at))
            key = givens.letter_at(action.place) or str(action.place)
            directions = taken.setdefault(key, [forward, reverse(forward)])
            square = abs(dot(left_of(forward), push)) if push else 1
            gap = half_depth_of(view, action.member) / (max(square, 0.5) if square > 0.2 else 1)
        # Those with most choice of where to go come last: forces along a member, then couples.
        turn = 2 if push is None else int(_is_taken(push, directions) and _is_taken(reverse(push), directions))
        plans.append((turn, action, directions, gap))
    later, values = list[Later](), BoxIndex[Box]()
    for _, action, directions, gap in sorted(plans, key=lambda plan: plan[0]):
        if action.direction:
            later += _force(canvas, view, givens, action, directions, gap, values)
        else:
            later += _couple(canvas, view, givens, action, directions, grounds.get(action.node or ""))
    return later
