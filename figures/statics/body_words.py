"""A rigid body's figure in words."""

from ...notation.numbers import listed
from ...notation.units import FORCE, LENGTH, MOMENT, NUMBER
from ...solver.describing import Amounts
from ...solver.model import direction_of
from ...solver.subjects.statics.rigid import Hold, Rigid
from ..named_arrows import way_in_words

_HOLDS = {
    "pin": "{at} is pinned to the ground.",
    "smooth": "{at} rests against a smooth surface, whose normal points {way}.",
    "rough": "{at} rests against a rough surface, whose normal points {way}.",
    "peg": "The body rests on a smooth peg at {at}, whose normal points {way}.",
    "collar": "{at} is pinned to a collar that slides on a smooth rail. The rail's normal points {way}.",
    "guide": "{at} is fixed to a sleeve that slides on a smooth rail and cannot turn. The rail's normal points {way}.",
    "link": "A pin-ended link joins {at} to a fixed pin at {to}.",
    "cable": "A cable joins {at} to a fixed point at {to}.",
    "base": "The edge {at}{to} rests on a rough surface.",
}


def _way(degrees: float, amounts: Amounts) -> str:
    return way_in_words(direction_of(degrees), amounts.decimal_mark)


def _where(hold: Hold) -> str:
    return f"under {hold.at}{hold.to}" if hold.type == "base" else f"at {hold.at}"


def friction_notes(body: Rigid, amounts: Amounts) -> list[str]:
    rough = [f"μ = {amounts.amount(hold.mu, NUMBER)} {_where(hold)}" for hold in body.holds if hold.is_rough]
    smooth = [hold.at for hold in body.holds if hold.type in ("smooth", "peg", "collar", "guide")]
    notes = [f"Friction: {listed(rough)}."] if rough else []
    notes += [f"There is no friction at {listed(smooth, 'or')}."] if smooth else []
    if body.tilt and body.push:
        ways = {0: "horizontal", body.tilt % 180: "parallel to the slope"}
        notes += [f"P is {way}." for angle, way in ways.items() if angle == body.push.angle % 180]
    return notes


def describe(body: Rigid, amounts: Amounts) -> str:
    names = listed(body.outline)
    words = [f"A rigid plate with the corners {names}." if body.is_plate else f"A rigid rod that runs through {names}."]
    if body.tilt:
        words.append(f"Its own x axis points {_way(body.tilt, amounts)}, with y square to that.")
    places = (f"{n} ({amounts.amount(x, LENGTH)}; {amounts.amount(y, LENGTH)})" for n, (x, y) in body.points.items())
    words.append(f"The points (x; y) are {listed(places)}.")
    words += [_HOLDS[h.type].format(at=h.at, to=h.to, way=_way(h.angle, amounts)) for h in body.holds]
    for force in body.forces:
        what = f"A {'weight' if force.is_weight else 'force'} of {amounts.amount(force.size, FORCE)}"
        words.append(f"{what} acts at {force.at}, {_way(force.angle, amounts)}.")
    for couple in body.couples:
        sense = "An anticlockwise" if couple.moment > 0 else "A clockwise"
        words.append(f"{sense} couple of {amounts.amount(abs(couple.moment), MOMENT)} acts at {couple.at}.")
    if body.push:
        words.append(f"A force P acts at {body.push.at}, {_way(body.push.angle, amounts)}.")
    return " ".join(words + friction_notes(body, amounts))
