"""The standard support symbols. Each is drawn from its node toward the ground."""

from ..solver.model import Support
from .canvas import Canvas
from .members import HALF_DEPTH, has_pin
from .plane import DOWN, LEFT, RIGHT, UP, along, at_angle, clearance, dot, heading, reverse
from .scene import GREY, HATCH, MEDIUM, THIN, WHITE, XY, Pen
from .view import View

_WHEEL = Pen(1.1, fill="#fff")


def draw_ground(canvas: Canvas, middle: XY, toward: XY, half_width: float = 15.0, gap: float = 0.0) -> None:
    """The hatching starts `gap` behind the surface."""
    canvas.lines(MEDIUM, [along(middle, toward, 0, half_width), along(middle, toward, 0, -half_width)])
    offsets = range(5 - int(half_width), int(half_width) + 1, 5)
    canvas.lines(HATCH, *([along(middle, toward, gap, v), along(middle, toward, gap + 6, v - 5)] for v in offsets))


def draw_wheels(canvas: Canvas, top: XY, toward: XY, offsets: tuple[float, ...]) -> None:
    for offset in offsets:
        canvas.disc(_WHEEL, along(top, toward, 3.6, offset), 3.0)
    # Sloping strokes are blurred on a screen, and hatching that touched the surface would run into the wheels.
    is_sloping = min(map(abs, toward)) > 1e-6
    draw_ground(canvas, along(top, toward, 7.2), toward, 15 if len(offsets) == 2 else 20, 2.5 * is_sloping)


def _spring(canvas: Canvas, start: XY, toward: XY) -> None:
    zigzag = [along(start, toward, 8 + 3.6 * i, 6 if i % 2 else -6) for i in range(6)]
    canvas.lines(
        MEDIUM, [start, along(start, toward, 6.2), *zigzag, along(start, toward, 27.8), along(start, toward, 33)]
    )
    draw_ground(canvas, along(start, toward, 33), toward, 10)


def _coil(canvas: Canvas, centre: XY, toward: XY) -> None:
    turns = [along(centre, toward, r * c, r * s) for i in range(46) for r, (c, s) in [(5 + i / 4.5, at_angle(16 * i))]]
    canvas.lines(THIN, [*turns, along(centre, toward, 26)])
    draw_ground(canvas, along(centre, toward, 26), toward, 10)


def _roomiest(choices: list[XY], taken: list[XY], enough: float) -> XY:
    """The first choice that is `enough` degrees from everything, or else the one with most room."""
    rooms = []
    for choice in choices:
        rooms.append(round(clearance(choice, taken), 3))
        if rooms[-1] >= enough:
            return choice
    return choices[rooms.index(max(rooms))]


def _links(canvas: Canvas, view: View, support: Support, point: XY) -> dict[str, XY]:
    """In space, a short link to the ground along each axis that is held."""
    taken: dict[str, XY] = {}
    for axis in support.holds:
        line = view.direction(tuple(float(axis == other) for other in "xyz"))
        ways = sorted([reverse(line), line], key=lambda way: -way[1])
        taken[axis] = toward = _roomiest(ways, [*view.members_leaving(support.node), *taken.values()], 25)
        canvas.lines(MEDIUM, [point, along(point, toward, 22)])
        draw_ground(canvas, along(point, toward, 24.5), toward, 8)
        canvas.disc(_WHEEL, along(point, toward, 22), 2.2)
    return taken


def _on_wall(view: View) -> bool:
    """Whether the supports stand one above another, with the structure out to one side."""
    structure = view.structure
    xs = [x for x, _ in structure.nodes.values()]
    feet = {structure.nodes[node][0] for node in structure.supports}
    return len(structure.supports) > 1 and min(xs) < max(xs) and feet in ({min(xs)}, {max(xs)})


def _apex_gap(view: View, support: Support, toward: XY) -> float:
    """The point of a triangle touches a beam's face, so that it is never taken for a hinge in the beam."""
    structure, members = view.structure, view.members_leaving(support.node)
    end_on = clearance(reverse(toward), members) < 60 and clearance(toward, members) > 120
    springing = len(members) == 1 and structure.members_at(support.node)[0].is_curved
    return 0 if has_pin(structure, support.node) or end_on or springing else HALF_DEPTH


def surface_of(view: View, support: Support, toward: XY) -> XY:
    """The middle of the surface that a roller or a guide runs on."""
    if support.type == "guide":
        depth = 9.2 + HALF_DEPTH * (clearance(toward, view.members_leaving(support.node)) < 100)
    else:
        depth = 24.2
    return along(view.node(support.node), toward, depth)


def _toward_ground(view: View, support: Support, members: list[XY]) -> XY:
    if view.in_space:
        return _roomiest([DOWN, UP, LEFT, RIGHT], members, 50)
    if support.type == "fixed":
        behind = heading((sum(x for x, _ in members), sum(y for _, y in members)), (0.0, 0.0))
        return behind if len(members) == 1 else _roomiest([DOWN, LEFT, RIGHT, UP], members, 180)
    if support.type == "pin":
        if _on_wall(view):
            return _roomiest([LEFT, RIGHT, DOWN, UP], members, 80)
        hangs = clearance(UP, members) >= 140 and clearance(DOWN, members) <= 50
        return UP if hangs else _roomiest([DOWN, LEFT, RIGHT, UP], members, 50)
    push = at_angle(support.angle)
    return _roomiest(
        sorted([reverse(push), push], key=lambda d: -round(d[1], 9)), members, 44 if support.type == "roller" else 90
    )


def draw_support(canvas: Canvas, view: View, support: Support, moved_to: XY | None = None) -> dict[str, XY]:
    """Returns the directions taken: 'ground' for the symbol, x, y or z for a link, and kx, ky, kz or kr for a spring.

    `moved_to` is where the node is on a deflected shape, whose members are lines with no depth to leave room for.
    """
    structure, point, bare = view.structure, moved_to or view.node(support.node), moved_to is not None
    members = view.members_leaving(support.node)
    taken: dict[str, XY] = {}
    if structure.in_space and 0 < len(support.holds) < 3:
        taken |= _links(canvas, view, support, point)
    elif support.type != "spring":
        taken["ground"] = toward = _toward_ground(view, support, members)
        if support.type == "fixed" and not structure.in_space:
            draw_ground(canvas, along(point, toward, HALF_DEPTH if clearance(toward, members) < 100 else 0), toward, 20)
        elif support.type == "guide":
            plate = along(point, toward, HALF_DEPTH + 1 if clearance(toward, members) < 100 else 1)
            canvas.lines(Pen(2.6), [along(plate, toward, 0, 16), along(plate, toward, 0, -16)])
            draw_wheels(canvas, along(plate, toward, 1), toward, (-10, 0, 10))
        else:
            gap = 0 if bare else _apex_gap(view, support, toward)
            apex, height = along(point, toward, gap), (17 if support.type == "roller" else 23) - gap
            canvas.lines(GREY, [apex, along(apex, toward, height, 10), along(apex, toward, height, -10)])
            if support.type == "roller":
                draw_wheels(canvas, along(apex, toward, height), toward, (-5.5, 5.5))
            else:
                draw_ground(canvas, along(apex, toward, height), toward)
            if not (gap or bare) and len(members) == 1 and not has_pin(structure, support.node):
                canvas.disc(WHITE, point, 4.6)
    for key, axis in (("ky", (0, 1, 0)), ("kx", (1, 0, 0)), ("kz", (0, 0, 1))):
        if getattr(support, key):
            line = view.direction(axis)
            taken[key] = toward = _roomiest([reverse(line), line], [*members, *taken.values()], 50)
            start = along(point, toward, 2)
            if max(dot(toward, member) for member in members) > 0.95:
                start = along(point, toward, 0, -16)
                canvas.lines(MEDIUM, [point, start])
            _spring(canvas, start, toward)
    if support.kr:
        taken["kr"] = _roomiest([LEFT, RIGHT, UP, DOWN], [*members, *taken.values()], 80)
        _coil(canvas, point, taken["kr"])
    return taken
