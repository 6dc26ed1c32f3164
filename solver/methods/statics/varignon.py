"""The resultant of a plane system of forces, and its line of action by Varignon's theorem."""

import math
from functools import cache

from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT
from ..calculation import Unsuited
from ..sketches import Arrow
from ..terms import Slip, Term, atan, given_angle, size_of, sqrt, total
from ..working import Working
from .sketches import BodySketch
from .ways import Action, Loads, Pivot, Way

_ADDED = Slip(
    "components-added", "It looks as if you added the two components as plain numbers. They are at right angles."
)
_QUADRANT = Slip(
    "wrong-quadrant",
    "It looks as if you gave the acute angle from your calculator. The signs of the components fix the quadrant.",
)
_WHOLE_FORCE = Slip(
    "moment-over-whole-force",
    "It looks as if you divided the moment by the whole resultant. That gives the perpendicular distance to its line. "
    "Where the line crosses an axis, only the component square to that axis has a moment.",
)
_QUERIES = ("Fx", "Fy", "F", "direction", "moment", "crossing_x", "crossing_y", "offset")


def _direction(work: Working, x: Term, y: Term) -> Term:
    if not x.value:
        return given_angle("theta", 90 if y.value > 0 else 270)
    acute, turn = atan(y / x), 180 if x.value < 0 else 360 * (y.value < 0)
    term = (given_angle("theta_0", turn) + acute).slipping(_QUADRANT, size_of(acute)) if turn else acute
    purpose = r"Find its direction from the $x$ axis" + (
        r", adding $\theta_0$ to reach the right quadrant." if turn else "."
    )
    return work.step("theta", ANGLE, purpose, term)


def solve(work: Working) -> None:
    loads, sign = work.shared(Loads), work.conventions.sign("rotation")
    if loads.rigid.holds or loads.rigid.tilt:
        raise Unsuited("This method is for the loads on a body with no supports or tilt.", "Use method: rigid-body.")
    work.hint("Resolve each force into horizontal and vertical components, and add those with their signs.")
    work.hint("The resultant has the same moment about any point as all the forces and couples together.")
    work.heading("The resultant")
    x, y = (
        work.step(f"R_{axis}", FORCE, f"Add the {words}.", total(loads.terms(loads.known, Way(quarters))))
        for axis, quarters, words in (
            ("x", 0, "horizontal components, to the right"),
            ("y", 1, "vertical components, upward"),
        )
    )
    whole = work.step("R", FORCE, "Combine them.", sqrt(x**2 + y**2).slipping(_ADDED, size_of(x) + size_of(y)))

    @cache
    def moment(name: str) -> Term:
        pivot = Pivot(name, name)
        purpose = (
            f"Add the moments about {name}, {work.conventions.rotation} positive. By Varignon's theorem, a force's "
            f"moment is that of its components. {loads.distances_from(pivot)}"
        )
        return work.step(f"M_{name}", MOMENT, purpose, total(loads.terms(loads.known, pivot)))

    def crossing(function: str, name: str) -> Term:
        own = moment(name) * sign
        if function == "offset":
            return work.step(
                "d", LENGTH, f"Find the perpendicular distance from {name} to its line.", size_of(own) / whole
            )
        axis, part, force = ("x", "level with", y) if function == "crossing_x" else ("y", "in line vertically with", -x)
        purpose = f"Put the resultant on its line at the point {part} {name}, where only one component has a moment."
        term = own / force
        wrong = size_of(own) / whole * math.copysign(1, term.value)
        return work.step(f"{axis}_R", LENGTH, purpose, term.slipping(_WHOLE_FORCE, wrong))

    names = [str(wanted.arguments[0]) for wanted in work.open(*_QUERIES) if wanted.arguments]
    for wanted in work.open(*_QUERIES):
        function = wanted.function
        if function == "moment":
            work.answer(wanted, moment(str(wanted.arguments[0])) * sign)
        elif wanted.arguments:
            work.answer(wanted, crossing(function, str(wanted.arguments[0])))
        else:
            work.answer(wanted, {"Fx": x, "Fy": y, "F": whole}.get(function) or _direction(work, x, y))
    origin = names[0] if names else loads.rigid.outline[0]
    _conclude(loads, origin, x, y, moment(origin))


def _conclude(loads: Loads, origin: str, x: Term, y: Term, moment: Term) -> None:
    """Draw the resultant on its line, and check its moment about another point."""
    work, rigid = loads.work, loads.rigid
    (u, v), turn, square = (
        rigid.place(origin),
        moment.value * work.conventions.sign("rotation"),
        x.value**2 + y.value**2,
    )
    if square and abs(turn) < 1.5 * rigid.size * math.sqrt(square):
        foot, size = (u + turn * y.value / square, v - turn * x.value / square), math.sqrt(square)
        way, reach = (x.value / size, y.value / size), 0.45 * rigid.size
        ends = [(foot[0] + side * way[0], foot[1] + side * way[1]) for side in (-reach, reach)]
        lines, crossing = [(ends[0], ends[1])], (u + turn / y.value, v) if y.value else None
        if crossing and math.dist(crossing, foot) < 1.5 * rigid.size:
            lines += [((u, v), crossing), (min(ends, key=lambda end: math.dist(end, crossing or foot)), crossing)]
        caption = "The resultant, on its line of action" + f", which crosses the level of {origin} at K" * (
            len(lines) > 1
        )
        arrows, meeting = (Arrow("R", foot, way, value=size, role="resultant"),), crossing if len(lines) > 1 else None
        work.draw(BodySketch(caption, loads.body, arrows, tuple(lines), meeting, is_loaded=False))
    other = max(rigid.outline, key=lambda name: math.dist(rigid.place(name), (u, v)))
    pivot, parts = Pivot(other, other), [Action("R_x", origin, Way(0), x), Action("R_y", origin, Way(1), y)]
    purpose = (
        f"About {other}, the loads must have the same moment as the resultant at {origin} together with the couple "
        f"$M_{{{origin}}}$. {loads.distances_from(pivot)}"
    )
    term = total([*loads.terms(loads.known, pivot), *(-term for term in (*loads.terms(parts, pivot), moment))])
    work.at_end(lambda: work.check(purpose, rf"\Delta M_{{{other}}}", term))
