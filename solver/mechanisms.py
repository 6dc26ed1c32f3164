"""Saying in words how an unstable structure can move."""

import math

import numpy as np

from ..notation.numbers import listed, plain
from .equilibrium import Equilibrium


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
