"""What a unit load does, each member's share of a movement, and the movements of a virtual mechanism."""

import math

from ...notation.errors import KingpostError
from ...notation.numbers import plain
from ...notation.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER
from ..asking import Answer, Asking, Query, Result, rows
from ..fields import known
from ..model import MemberLoad, Misfit, Settlement, free_strain
from .cases import WAYS
from .reading import axis_of, case_of, integral, letter, moved, unit_case, way


def _unit_action(asking: Asking) -> Result:
    action, member = asking.function[0], asking.member()
    position = (asking.position(member),) if len(asking.waiting) > 2 else ()
    if action == "M" and not position:
        raise asking.misused()
    name, word = letter(asking), way(asking)
    unit = unit_case(asking.solution, name, *WAYS[word])
    diagram = unit.diagram(member.name, action)
    values = diagram.at(position[0]) if position else [value for _, value in diagram.landmarks()]
    if diagram.differ(min(values), max(values)):
        where = f"at {plain(position[0], 6)} on" if position else "along"
        raise KingpostError(f"Under that unit load, {action} jumps {where} {member.name}.", "Give another position.")
    dimension = (MOMENT if action == "M" else FORCE).times(MOMENT if WAYS[word][0] == 2 else FORCE, -1)
    arguments, sign = (member.name, *position, name, word), "moment" if action == "M" else "axial"
    return Result(asking.function, arguments, values[0], dimension, sign=sign, scale=unit.largest(action))


def _unit_movement(asking: Asking) -> Result:
    asking.in_plane()
    name, source, word, axis = letter(asking), letter(asking), way(asking), axis_of(asking.function)
    value = moved(unit_case(asking.solution, source, *WAYS[word]), name, axis)
    is_couple = WAYS[word][0] == 2
    dimension = (NUMBER if axis == 2 else LENGTH).times(MOMENT if is_couple else FORCE, -1)
    unit = ("mrad" if axis == 2 else "mm") + ("/kN/m" if is_couple else "/kN")
    sign = ("horizontal", "deflection", "rotation")[axis]
    return Result(asking.function, (name, source, word), value, dimension, sign=sign, unit=unit, scale=abs(value))


def _share(asking: Asking) -> Answer:
    solution, name, member = asking.solution, letter(asking), asking.member()
    if asking.function == "rz_from":
        asking.in_plane()
    unit = unit_case(solution, name, axis_of(asking.function))
    loads = [load for load in asking.structure.loads if isinstance(load, MemberLoad) and load.member == member.name]
    tension = unit.diagram(member.name, "N")
    value = free_strain(loads, math.dist(member.axis.start, member.axis.end)) * integral(member, tension)
    if member.EA:
        value += integral(member, tension, solution.diagram(member.name, "N")) / member.EA
    if not member.is_bar:
        value += integral(member, unit.diagram(member.name, "M"), solution.diagram(member.name, "M")) / member.EI
    return (name, member.name), value


def _virtual(asking: Asking) -> Result:
    """In a determinate structure, a lack of fit or a settlement strains nothing: it is the mechanism's movement."""
    asking.in_plane()
    structure, name = asking.structure, letter(asking)
    bars = [member.name for member in structure.members.values() if member.is_bar]
    released = known(asking.name(), [*bars, *structure.supports], "bar or support")
    if asking.solution.analysis.redundancy:
        raise KingpostError("One release leaves no mechanism here.", "Use a statically determinate structure.")
    if released in bars:
        words, cause = (), Misfit(released, 1.0)
    else:
        words = (way(asking) if asking.waiting else "up",)
        (axis, sign), restraints = WAYS[words[0]], structure.supports[released].restraints(False)
        if axis == 2 or not any(restraint.direction[axis] for restraint in restraints):
            raise KingpostError(f"The support at {released} has no force {words[0]}.", "Name a way that it holds.")
        cause = Settlement(released, sign * (axis == 0), sign * (axis == 1))
    mechanism = case_of(asking.solution, cause)
    axis = axis_of(asking.function)
    value, sign = moved(mechanism, name, axis), ("horizontal", "deflection")[axis]
    return Result(asking.function, (name, released, *words), value, NUMBER, sign=sign, scale=max(abs(value), 1.0))


QUERIES: dict[str, Query[Asking]] = (
    rows("N_unit", Query(_unit_action, NUMBER, "@(AB, C, down)"))
    | rows("M_unit", Query(_unit_action, LENGTH, "@(AB, 2, C, down)"))
    | rows("uy_unit rz_unit", Query(_unit_movement, NUMBER, "@(B, C, down)"))
    | rows("ux_from uy_from", Query(_share, LENGTH, "@(C, AB)"), "horizontal deflection")
    | rows("rz_from", Query(_share, ANGLE, "@(C, AB)"), "rotation")
    | rows("ux_virtual uy_virtual", Query(_virtual, NUMBER, "@(C, AB) or @(C, A, up)"))
)
