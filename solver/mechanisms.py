"""How an unstable structure can move, in words and in numbers."""

import math

import numpy as np

from ..notation.numbers import listed, plain
from .equilibrium import Equilibrium
from .geometry import Vector


def _direction(vector: np.ndarray) -> str:
    unit = vector / np.linalg.norm(vector)
    for axis, cosine in zip("xyz", unit, strict=False):
        if abs(cosine) > 1 - 1e-9:
            return f"along {axis}"
    if len(unit) == 3:
        return f"along ({', '.join(plain(round(float(cosine), 2)) for cosine in unit)})"
    return f"at {plain(math.degrees(math.atan2(unit[1], unit[0])) % 180, 3)}° to x"


def _whole_body(system: Equilibrium, modes: np.ndarray) -> str | None:
    """A slide or a turn of everything together, if the modes hold one."""
    structure = system.structure
    count = 3 if structure.in_space else 2
    motions = np.zeros((len(modes) + 1, 3))
    for node, rows in system.rows.items():
        motions[rows[:count], range(count)] = 1
        if not structure.in_space:
            x, y = structure.nodes[node]
            motions[rows, 2] = -y, x, structure.size
    resisted = motions[:-1] - modes @ (modes.T @ motions[:-1])
    for used in (count, 3):
        _, singular, directions = np.linalg.svd(resisted[:, :used])
        if singular[-1] > 1e-7:
            continue
        free = directions[-1]
        if used == count:
            return f"it can slide as a whole {_direction(free)}"
        centre = (-free[1] / free[2], free[0] / free[2])
        near = [node for node, place in structure.nodes.items() if math.dist(place, centre) < 1e-6 * structure.size]
        pivot = near[0] if near else f"({', '.join(plain(round(float(value), 6)) for value in centre)})"
        return f"it can turn as a whole about {pivot}"
    return None


def one_movement(system: Equilibrium, modes: np.ndarray) -> dict[str, Vector]:
    """The movement of each node in one mechanism, scaled so that the largest is 1.

    It is what a push on the freest node would start, so it does not depend on the basis that `modes` happens to be in.
    """
    count = 3 if system.structure.in_space else 2
    rows = np.array([own[:count] for own in system.rows.values()])
    moves = modes[rows.ravel()]
    freest = int(np.argmax((moves**2).sum(axis=1).round(9)))
    # The push is along x or z, or downward.
    movement = (moves @ moves[freest] * (-1 if freest % count == 1 else 1)).reshape(rows.shape)
    movement = (movement / np.linalg.norm(movement, axis=1).max()).round(12) + 0.0
    return {node: tuple(move) for node, move in zip(system.rows, movement.tolist(), strict=True)}


def describe_movement(system: Equilibrium, modes: np.ndarray) -> str:
    """`modes` has one orthonormal column for each mechanism."""
    count = 3 if system.structure.in_space else 2
    moving = []
    for node, rows in system.rows.items():
        directions, singular, _ = np.linalg.svd(modes[list(rows[:count])])
        if singular[0] > 1e-7:
            several = len(singular) > 1 and singular[1] > 1e-7
            moving.append(f"{node} ({'in more than one direction' if several else _direction(directions[:, 0])})")
    nodes = f"{listed([*moving[:8], *(['others'] if moving[8:] else [])])} can move with no member strained"
    whole = _whole_body(system, modes)
    return f"{whole}; {nodes}" if whole else nodes
