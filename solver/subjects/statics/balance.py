"""The equilibrium of a rigid body as linear algebra, and its limits under a growing push."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ....notation.errors import KingpostError
from ...asking import Undefined
from ...model import direction_of
from .rigid import CONTACTS, Hold, Rigid

# A force's components, and its moment about the origin over the size of the body.
Wrench = tuple[float, float, float]
_TURN = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class State:
    """The push, and the force and couple that each support then gives, by its point."""

    push: float
    reactions: dict[str, Wrench]


def _unit(body: Rigid, at: str, angle: float) -> Wrench:
    (x, y), (c, s) = body.place(at), direction_of(angle)
    return c, s, (x * s - y * c) / body.size


def applied(body: Rigid) -> np.ndarray:
    forces = sum((force.size * np.array(_unit(body, force.at, force.angle)) for force in body.forces), np.zeros(3))
    whole = forces + np.array(_TURN) * sum(couple.moment for couple in body.couples) / body.size
    return np.where(abs(whole) < 1e-11 * sum(force.size for force in body.forces), 0.0, whole)


def _gathered(body: Rigid, owners: Sequence[tuple[Hold, Wrench]], sizes: np.ndarray) -> dict[str, Wrench]:
    found: dict[str, Wrench] = {}
    for hold in body.holds:
        own = (size * np.array(wrench) for (owner, wrench), size in zip(owners, sizes, strict=True) if owner is hold)
        (x, y), (fx, fy, m) = body.place(hold.at), sum(own, np.zeros(3)).tolist()
        parts = (fx, fy, m * body.size - x * fy + y * fx)
        fx, fy, m = (part if abs(part) > 1e-10 * abs(sizes).max() else 0.0 for part in parts)
        found[hold.at] = fx, fy, m
    return found


def _free(body: Rigid, hold: Hold, sticks: bool = True) -> Iterator[Wrench]:
    """What a support can give if it does not let go."""
    yield _unit(body, hold.at, hold.angle)
    if hold.type == "pin" or (hold.is_rough and sticks):
        yield _unit(body, hold.at, hold.angle - 90)
    if hold.type in ("guide", "base"):
        yield _TURN


def along(hold: Hold, reaction: Wrench, turn: float = 0.0) -> float:
    c, s = direction_of(hold.angle + turn)
    return c * reaction[0] + s * reaction[1]


def at_rest(body: Rigid) -> State:
    owners = [(hold, wrench) for hold in body.holds for wrench in _free(body, hold)]
    matrix = np.array([wrench for _, wrench in owners]).T
    if len(owners) != 3 or abs(np.linalg.det(matrix)) < 1e-9:
        cause = f"give {len(owners)} unknowns" if len(owners) != 3 else "are all parallel, or meet at one point"
        raise KingpostError(f"The body's supports {cause}.", "Give it three unknowns that stop it moving.")
    reactions = _gathered(body, owners, np.linalg.solve(matrix, -applied(body)))
    for hold in body.holds:
        if hold.type in (*CONTACTS, "cable") and along(hold, reactions[hold.at]) < 0:
            raise Undefined(f"The support at {hold.at} would have to let go.", "Change the loads, or make it a link.")
    return State(0.0, reactions)


def amplification(body: Rigid) -> float:
    """The largest reaction force from a unit force at any point. Zero unless the supports just hold the body."""
    wrenches = [wrench for hold in body.holds for wrench in _free(body, hold)]
    if len(wrenches) != 3 or abs(np.linalg.det(wrenches)) < 1e-9:
        return 0.0
    loads = [_unit(body, point, angle) for point in body.points for angle in (0, 90)]
    sizes = np.linalg.solve(np.transpose(wrenches), np.transpose(loads))
    return float(abs(sizes[[wrench != _TURN for wrench in wrenches]]).max())


def _edges(body: Rigid, hold: Hold, tipping: bool) -> list[Wrench]:
    """Whatever the support can give is a sum of these, none of them reversed."""
    if not hold.is_rough:
        free = list(_free(body, hold))
        return free if hold.type in (*CONTACTS, "cable") else free + [(-x, -y, -m) for x, y, m in free]
    if tipping:
        ends = (hold.at, hold.to) if hold.type == "base" else (hold.at,)
        return [_unit(body, end, hold.angle + turn) for end in ends for turn in (0, 90, -90)]
    cone = [_unit(body, hold.at, hold.angle + way * math.degrees(math.atan(hold.mu))) for way in (1, -1)]
    return cone + ([_TURN, (0.0, 0.0, -1.0)] if hold.type == "base" else [])


def _corners(columns: np.ndarray, load: np.ndarray) -> Iterator[np.ndarray]:
    """Each way of balancing the load with three of the columns, none of them reversed."""
    picks = np.array(list(combinations(range(len(columns)), 3)), dtype=int).reshape(-1, 3)
    picks = picks[abs(np.linalg.det(columns[picks])) > 1e-10]
    for pick, sizes in zip(picks, np.linalg.inv(columns[picks].transpose(0, 2, 1)) @ -load, strict=True):
        if sizes.min() >= -1e-10 * abs(sizes).max():
            whole = np.zeros(len(columns))
            whole[pick] = sizes
            yield whole


def _push(body: Rigid, tipping: bool) -> Wrench:
    """The unit push, once the body is known to stay still without it."""
    if body.push is None:
        raise KingpostError("The body has no push to find.", "Add one, as in push: {at: C, angle: 0}.")
    edges = np.array([wrench for hold in body.holds for wrench in _edges(body, hold, tipping)]).reshape(-1, 3)
    if next(_corners(edges, applied(body)), None) is None:
        raise Undefined(f"The body would {'tip' if tipping else 'slip'} with no push at all.", "Change its supports.")
    return _unit(body, body.push.at, body.push.angle)


def about_to_tip(body: Rigid) -> State:
    """The greatest push that supports which cannot slip can balance."""
    push, owners = _push(body, True), [(hold, wrench) for hold in body.holds for wrench in _edges(body, hold, True)]
    edges = np.array([wrench for _, wrench in owners])
    if next(_corners(edges, np.array(push)), None) is not None:
        raise Undefined("No push in that direction makes the body tip.", "Change the push.")
    best = max(_corners(np.vstack([edges, push]), applied(body)), key=lambda sizes: sizes[-1])
    return State(float(best[-1]), _gathered(body, owners, best[:-1]))


def about_to_slip(body: Rigid) -> State:
    """Friction opposes the one movement that the supports allow, taken the way that the push drives it.

    The greatest push that the cones of friction could balance may be more: that would need a ladder to be wedged.
    """
    push = _push(body, False)
    smooth = [(hold, wrench) for hold in body.holds for wrench in _free(body, hold, sticks=False)]
    if len(smooth) != 2:
        raise KingpostError("The body is not free to slide in just one way.", "Give it one base, or two contacts.")
    movement = np.cross(smooth[0][1], smooth[1][1])
    movement *= np.sign(movement @ push)
    owners = []
    for hold, wrench in smooth:
        tangent = np.array(_unit(body, hold.at, hold.angle + 90))
        own = np.array(wrench) - (wrench != _TURN) * hold.mu * np.sign(tangent @ movement) * tangent
        owners.append((hold, tuple(own.tolist())))
    matrix = np.array([*(wrench for _, wrench in owners), push]).T
    sizes = np.linalg.solve(matrix, -applied(body)) if abs(np.linalg.det(matrix)) > 1e-10 else np.zeros(3)
    if sizes[-1] <= 0 or not movement.any():
        raise Undefined("No push in that direction makes the body slip.", "Change the push.")
    reactions = _gathered(body, owners, sizes[:-1])
    if any(hold.type in (*CONTACTS, "cable") and along(hold, reactions[hold.at]) <= 0 for hold in body.holds):
        raise Undefined("The body lifts off before it slips.", "Change the push.")
    return State(float(sizes[-1]), reactions)
