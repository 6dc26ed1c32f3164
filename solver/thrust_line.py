"""Queries for the line of thrust in a masonry arch: a weightless circular ring of given depth, under one point load.

The line is straight on each side of the load. The one of least thrust is the steepest that is no higher than the
extrados under the load and nowhere inside the intrados. It is found here by search, with no use of tangents.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..notation.errors import KingpostError
from ..notation.units import FORCE, LENGTH
from .asking import Answer, Asking, Query, Undefined, rows
from .fields import known
from .geometry import Arc
from .model import NodeLoad, PointLoad, Structure

_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class _Ring:
    """x is measured from the circle's centre. `joints` holds each springing's angle, clockwise from the crown."""

    inner: float
    outer: float
    load: float
    x: float
    joints: dict[str, float]

    @property
    def top(self) -> float:
        return math.sqrt(self.outer**2 - self.x**2)

    def fall(self, node: str) -> float:
        """The gradient at which the line falls towards a springing."""
        return _steepest(self.inner, self.x, self.top, self.joints[node])

    @property
    def thrust(self) -> float:
        return self.load / sum(map(self.fall, self.joints))


@lru_cache(maxsize=64)
def _steepest(inner: float, x: float, top: float, joint: float) -> float:
    """The least gradient from (x, top) down to any point of the intrados on the way to a springing."""

    def gradient(angle: float) -> float:
        return (top - inner * math.cos(angle)) / abs(inner * math.sin(angle) - x)

    near, far = math.asin(x / inner), joint
    for _ in range(45):
        first, second = far - _GOLDEN * (far - near), near + _GOLDEN * (far - near)
        near, far = (near, second) if gradient(first) < gradient(second) else (first, far)
    return gradient(far)


def _circle(structure: Structure) -> Arc:
    axes = [member.axis for member in structure.members.values()]
    first = axes[0]
    if isinstance(first, Arc) and first.side > 0 and len(structure.supports) == 2:
        arcs = [axis for axis in axes if isinstance(axis, Arc)]
        places = [place for arc in arcs for place in (arc.start, arc.point(arc.reach / 2), arc.end)]
        left, right = sorted(structure.nodes[node][0] for node in structure.supports)
        spans = math.isclose(sum(arc.reach for arc in arcs), right - left) and left < first.centre[0] < right
        if len(arcs) == len(axes) and spans and all(map(first.passes_through, places)):
            return first
    raise KingpostError(
        "A line of thrust needs one circular ring, with a support at each end.", "Use the arch layout, shape: circle."
    )


def _ring(structure: Structure, depth: float) -> _Ring:
    arc, loads = _circle(structure), structure.loads
    load = loads[0] if len(loads) == 1 else None
    if not isinstance(load, NodeLoad | PointLoad) or load.fx or load.m or load.fy >= 0:
        raise KingpostError("A line of thrust is found for one downward point load.", "Remove the other loads.")
    if structure.hinges or any(member.released for member in structure.members.values()):
        raise KingpostError("A masonry ring has no built hinges to fix its line of thrust.", "Remove them.")
    if not 0 < depth < arc.radius:
        raise KingpostError("The ring's depth is not between zero and its radius.", "Give a depth in that range.")
    place = structure.place_of(load)
    (cx, cy), inner = arc.centre, arc.radius - depth / 2
    joints = {
        node: math.atan2(structure.nodes[node][0] - cx, structure.nodes[node][1] - cy) for node in structure.supports
    }
    left, right = sorted(inner * math.sin(angle) for angle in joints.values())
    if not left + 1e-6 * inner < place[0] - cx < right - 1e-6 * inner:
        raise Undefined("The load stands over a springing, and needs no thrust.", "Move it nearer the crown.")
    return _Ring(inner, inner + depth, -load.fy, place[0] - cx, joints)


def _least_thrust(asking: Asking) -> Answer:
    depth = asking.number(LENGTH)
    return (depth,), _ring(asking.structure, depth).thrust


def _reaction(asking: Asking) -> Answer:
    depth, node = asking.number(LENGTH), known(asking.name(), asking.structure.supports, "support")
    ring = _ring(asking.structure, depth)
    return (depth, node), ring.thrust * ring.fall(node)


def _offset(asking: Asking) -> Answer:
    """From the intrados, outward along the springing's radial joint, to where the line crosses it."""
    depth, node = asking.number(LENGTH), known(asking.name(), asking.structure.supports, "support")
    ring = _ring(asking.structure, depth)
    angle = ring.joints[node]
    gradient = -math.copysign(1, angle) * ring.fall(node)
    closing = math.cos(angle) - gradient * math.sin(angle)
    if closing < 1e-6:
        raise Undefined(f"The line of thrust never crosses the joint at {node}.", "Use a flatter or a deeper ring.")
    offset = (ring.top - gradient * ring.x) / closing - ring.inner
    return (depth, node), offset if offset > 1e-9 * ring.inner else 0.0


# None of them uses the elastic forces, so the ring's stiffness and its kind of supports do not matter.
QUERIES = (
    rows("least_thrust", Query(_least_thrust, FORCE, "@(0.8)", loaded=False))
    | rows("thrust_reaction", Query(_reaction, FORCE, "@(0.8, A)", loaded=False))
    | rows("thrust_offset", Query(_offset, LENGTH, "@(0.8, A)", loaded=False))
)
