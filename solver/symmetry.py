"""Queries for the symmetric and antisymmetric parts of a truss's load, about the upright line through its middle."""

import math
from collections.abc import Iterator

from ..notation.errors import KingpostError
from ..notation.units import FORCE
from .asking import Answer, Asking, Query, rows
from .fields import known
from .model import NodeLoad, Structure
from .solution import Solution


def _image(structure: Structure, node: str) -> str:
    xs = [x for x, _ in structure.nodes.values()]
    place = (min(xs) + max(xs) - structure.nodes[node][0], structure.nodes[node][1])
    for name, other in structure.nodes.items():
        if math.dist(place, other) < 1e-8 * structure.size:
            return name
    raise KingpostError(f"The structure is not symmetric: {node} has no mirror image.", "Make its two halves alike.")


def _halves(asking: Asking, sign: int) -> Iterator[NodeLoad]:
    """Half of the load, and half of its mirror image or of the opposite of that."""
    for load in asking.structure.loads:
        if not isinstance(load, NodeLoad) or load.m:
            raise KingpostError(f"{asking.function} splits only forces at joints.", "Remove the other loads.")
        yield NodeLoad(load.node, load.fx / 2, load.fy / 2)
        yield NodeLoad(_image(asking.structure, load.node), -sign * load.fx / 2, sign * load.fy / 2)


def _part(asking: Asking) -> Solution:
    asking.in_plane()
    solution, sign = asking.solution, 1 if asking.function.endswith("_sym") else -1
    return solution.remembered(("mirrored", sign), lambda: solution.under(_halves(asking, sign)))


def _load(asking: Asking) -> Answer:
    node = known(asking.name(), asking.structure.nodes, "node")
    loads = _part(asking).structure.loads
    return (node,), math.fsum(load.fy for load in loads if isinstance(load, NodeLoad) and load.node == node)


def _reaction(asking: Asking) -> Answer:
    node = known(asking.name(), asking.structure.supports, "support")
    return (node,), _part(asking).reaction(node)[1]


def _bar_force(asking: Asking) -> Answer:
    bar = asking.member()
    return (bar.name,), _part(asking).diagram(bar.name, "N").at(0.0)[0]


QUERIES = (
    rows("Py_sym Py_anti", Query(_load, FORCE, "@(B)"), "vertical")
    | rows("Ry_sym Ry_anti", Query(_reaction, FORCE, "@(A)"), "vertical")
    | rows("N_sym N_anti", Query(_bar_force, FORCE, "@(AB)"), "axial")
)
