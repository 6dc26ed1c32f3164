"""Strain energy, and the movement of a lone load that follows from it."""

import math

from ...notation.errors import KingpostError
from ...notation.units import FORCE, LENGTH, MOMENT, RIGIDITY
from ..asking import Asking, Query, Result, rows
from ..fields import known
from ..model import Member, NodeLoad
from ..solution import Solution
from .cases import lone_load, path_to_wall
from .reading import integral, positive


def _energy(asking: Asking, arguments: tuple[str | float, ...], value: float) -> Result:
    """Energies are never negative, so a small one is not lost in cancellation: each is its own scale."""
    return Result(asking.function, arguments, value, MOMENT, unit="J", scale=value)


def _stored(solution: Solution, member: Member, action: str, stiffness: float | None) -> float:
    if not stiffness or (member.is_bar and action != "N"):
        return 0.0
    diagram = solution.diagram(member.name, action)
    return integral(member, diagram, diagram) / (2 * stiffness)


def _in_plane(asking: Asking) -> Result:
    action = asking.function[-1]
    shear = (positive(asking, FORCE),) if action == "V" else ()
    named = [asking.member()] if asking.waiting else []
    value = sum(
        _stored(asking.solution, member, action, shear[0] if shear else member.EI if action == "M" else member.EA)
        for member in named or asking.structure.members.values()
    )
    return _energy(asking, (*shear, *(member.name for member in named)), value)


def _under_load(asking: Asking) -> Result:
    solution, load = asking.solution, lone_load(asking.structure)
    if load is None or load.m:
        raise KingpostError("u_load needs one force, and no other load.", "Ask for ux or uy at a place.")
    shear = (positive(asking, FORCE),) if asking.waiting else ()
    if isinstance(load, NodeLoad):
        force, moves = (load.fx, load.fy, load.fz), solution.displacement(load.node)
    else:
        force, moves = (load.fx, load.fy, 0.0), solution.deflection(load.member, load.at)
    work = sum(part * move for part, move in zip(force, moves, strict=True))
    work += 2 * sum(_stored(solution, member, "V", GA) for GA in shear for member in asking.structure.members.values())
    return Result(asking.function, shear, work / math.hypot(*force), LENGTH, unit="mm", scale=work / math.hypot(*force))


def _lateral(asking: Asking) -> Result:
    """The moment of the load about a section, resolved along the member as torque and across it as bending."""
    structure = asking.structure
    node, load = known(asking.name(), structure.nodes, "node"), positive(asking, FORCE)
    twist = () if asking.function == "lateral_energy_M" else (positive(asking, RIGIDITY),)
    bending = torsion = 0.0
    for member, _ in path_to_wall(structure, node):
        tangent, length = complex(*member.axis.tangent(0.0)), member.axis.reach
        for share, weight in ((0.0, 1), (0.5, 4), (1.0, 1)):
            arm = (complex(*structure.nodes[node]) - complex(*member.axis.point(share * length))) / tangent
            bending += weight * length / 6 * (load * arm.real) ** 2 / (2 * member.EI)
            torsion += sum(weight * length / 6 * (load * arm.imag) ** 2 / (2 * GJ) for GJ in twist)
    if asking.function == "lateral_u":
        value = 2 * (bending + torsion) / load
        return Result(asking.function, (node, load, *twist), value, LENGTH, unit="mm", scale=value)
    return _energy(asking, (node, load, *twist), torsion if twist else bending)


QUERIES: dict[str, Query[Asking]] = (
    rows("energy_M energy_N", Query(_in_plane, MOMENT, "@() or @(AB)"))
    | rows("energy_V", Query(_in_plane, MOMENT, "@(GA) or @(GA, AB)"))
    | rows("u_load", Query(_under_load, LENGTH, "@() or @(GA)"))
    | rows("lateral_energy_M", Query(_lateral, MOMENT, "@(C, P)"))
    | rows("lateral_energy_T", Query(_lateral, MOMENT, "@(C, P, GJ)"))
    | rows("lateral_u", Query(_lateral, LENGTH, "@(C, P, GJ)"))
)
