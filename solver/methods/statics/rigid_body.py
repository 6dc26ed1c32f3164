"""The reactions on a rigid body at rest, by what each kind of support can and cannot give."""

import math

from ....notation.units import ANGLE, FORCE, NUMBER
from ...geometry import Vector
from ...subjects.statics.rigid import CONTACTS, TIES, Hold
from ..calculation import Unsuited, Wanted
from ..plane import meeting
from ..terms import ZERO, Slip, Term, atan, given, size_of, sqrt, total
from ..working import Working, maths
from .sketches import BodySketch
from .three_unknowns import Unknowns
from .ways import Action, Loads, Way, way_of

QUERIES = ("Rx", "Ry", "R", "Rm", "normal", "tension", "friction", "mu_needed", "lean")

_GIVES = {
    "pin": "The pin at {at} gives two components, {0} and {1}.",
    "smooth": "The surface at {at} is smooth, so it can only push, at right angles to itself: {0}.",
    "peg": "The peg at {at} is smooth, so it can only push, at right angles to the body: {0}.",
    "collar": "The collar at {at} slides freely, so its force {0} is at right angles to its rail.",
    "guide": (
        "The guide at {at} slides freely but cannot turn. It gives a force {0}, square to its rail, and a couple {1}."
    ),
    "link": "The link {at}{to} is loaded only at its two pins, so its force {0} acts along it. It is drawn as tension.",
    "cable": "The cable {at}{to} pulls along its own line, with a tension {0}.",
    "rough": (
        "The rough surface at {at} gives a normal force {0} and friction {1}. Nothing says that it is about to slip, "
        r"so the friction is whatever equilibrium needs, and not $\mu$ times the normal force."
    ),
    "base": "The rough surface gives a normal force {0}, friction {1}, and a couple {2} that says where they act.",
}
_UPSIDE_DOWN = Slip("friction-ratio-inverted", "It looks as if you divided the normal force by the friction.")


def normal_of(loads: Loads, hold: Hold) -> Way:
    """A tie's slope is worked out from its ends."""
    if hold.type not in TIES or not hold.angle % 90:
        return loads.direction(hold.angle, f"beta_{hold.at}", upright=True)
    if loads.rigid.tilt:
        return loads.direction(hold.angle, f"theta_{hold.at}{hold.to}")
    (x, y), (u, v), symbol = loads.rigid.points[hold.at], loads.rigid.points[hold.to], f"theta_{hold.at}{hold.to}"
    purpose = f"Find the slope of {hold.at}{hold.to}, which rises $h$ in a run of $l$."
    slope = loads.work.step(symbol, ANGLE, purpose, atan(given("h", abs(v - y)) / given("l", abs(u - x))))
    way = way_of(hold.angle, symbol)
    return Way(way.quarters, (slope if way.angles[0].value > 0 else -slope,))


def actions_of(loads: Loads, hold: Hold) -> list[Action]:
    at = hold.at
    if hold.type == "pin":
        return [Action(f"{at}_x", at, Way(0)), Action(f"{at}_y", at, Way(1))]
    normal = normal_of(loads, hold)
    actions = [Action(f"T_{at}{hold.to}" if hold.type in TIES else f"N_{at}", at, normal)]
    actions += [Action(f"f_{at}", at, normal.turned(-1))] if hold.is_rough else []
    return actions + ([Action(f"M_{at}", at, None)] if hold.type in ("guide", "base") else [])


def gives(hold: Hold, actions: list[Action]) -> str:
    return _GIVES[hold.type].format(*(maths(action.symbol) for action in actions), at=hold.at, to=hold.to)


def _three_forces(loads: Loads, held: dict[Hold, list[Action]]) -> tuple[Vector, list[str]] | None:
    """Where the lines meet, and their points, if the body has one load, a pin and one other force."""
    lines = [*loads.known, *(a for h, own in held.items() if h.type != "pin" for a in own)]
    pins = [hold.at for hold in held if hold.type == "pin"]
    if len(lines) != 2 or not pins or not (lines[0].way and lines[1].way):
        return None
    place = loads.rigid.place
    found = meeting((place(lines[0].at), lines[0].way.vector), (place(lines[1].at), lines[1].way.vector))
    gaps = [math.dist(found, place(name)) / loads.rigid.size for name in loads.rigid.points] if found else [0.0]
    return (found, [lines[0].at, lines[1].at, *pins]) if found and 0.12 < min(gaps) < 0.9 else None


def answer(work: Working, wanted: Wanted, hold: Hold, own: list[Action]) -> Term:
    """`own` are the actions of this support, with their sizes."""
    function, at = wanted.function, hold.at
    forces = [(action.size, action.way) for action in own if action.size and action.way]
    sizes = [action.size or ZERO for action in own]
    if function in ("Rm", "normal", "tension"):
        return sizes[-(function == "Rm")]
    if function in ("Rx", "Ry"):
        axis = "xy".index(function[1])
        term = total(size * share for size, way in forces if (share := way.along(Way(axis))))
        is_whole = all(not way.angles for _, way in forces)
        purpose = f"Find the {('horizontal', 'vertical')[axis]} component of the force at {at}."
        return term if is_whole else work.step(f"{at}_{function[1]}", FORCE, purpose, term)
    if function == "friction" or (function == "R" and len(forces) == 1):
        size = sizes[function == "friction"]
        return size if size.value >= 0 else -size
    if function == "R":
        feedback = f"It looks as if you added the components at {at} as plain numbers. They are at right angles."
        term = sqrt(sizes[0] ** 2 + sizes[1] ** 2).slipping(
            Slip("components-added", feedback), total(map(size_of, sizes[:2]))
        )
        return work.step(f"R_{at}", FORCE, f"Combine the components at {at}.", term)
    friction = sizes[1] if sizes[1].value >= 0 else size_of(sizes[1])
    ratio = (friction / sizes[0]).slipping(_UPSIDE_DOWN, sizes[0] / friction)
    if function == "lean":
        return work.step(
            f"psi_{at}", ANGLE, f"Find how far the whole reaction at {at} leans from the normal.", atan(ratio)
        )
    found = work.step("mu_min", NUMBER, f"Find the least coefficient of friction that gives this much at {at}.", ratio)
    verdict = "no more than that, so it **does not slip**" if found.value <= hold.mu else "more, so it **slips**"
    work.say(rf"The surface has $\mu$ = {work.amount(hold.mu, NUMBER)}. The body needs {verdict}.")
    return found


def solve(work: Working) -> None:
    loads = work.shared(Loads)
    if loads.rigid.push or not loads.rigid.holds:
        raise Unsuited("This method is for a supported body at rest.", "Use friction for a push, or else varignon.")
    work.hint("Draw the body alone. Ask of each support which movement it stops: it gives a force only that way.")
    work.hint("Take moments about a point where the lines of two unknown forces meet, so that only the third is left.")
    work.heading("The free body")
    held = {hold: actions_of(loads, hold) for hold in loads.rigid.holds}
    work.say(" ".join(gives(hold, own) for hold, own in held.items()))
    unknowns = Unknowns(work, loads, [action for own in held.values() for action in own])
    arrows, three = tuple(map(loads.arrow, unknowns.open)), _three_forces(loads, held)
    lines = tuple((loads.rigid.place(name), three[0]) for name in three[1]) if three else ()
    work.draw(BodySketch("The free body", loads.body, arrows, lines, three[0] if three else None))
    if three:
        work.say(
            "Only three forces act, so their lines meet at one point, K. The pin's whole reaction therefore lies "
            f"along {three[1][-1]}K, which shows which way its components should come out."
        )
    work.heading("Equilibrium")
    unknowns.finish()
    if any(a.size and a.size.value < 0 for a in unknowns.found.values()):
        work.say("A negative result acts the opposite way to its arrow.")
    holds = {hold.at: hold for hold in held}
    for wanted in work.open(*QUERIES):
        hold = holds[str(wanted.arguments[0])]
        work.answer(wanted, answer(work, wanted, hold, [unknowns.found[action.symbol] for action in held[hold]]))
    if any(h.type in (*CONTACTS, "cable") and unknowns.size(own[0].symbol).value < 0 for h, own in held.items()):
        raise Unsuited("A contact would have to pull, or a cable to push.", "Change the loads.")
