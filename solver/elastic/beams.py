"""Movements in units of 1/EI, the largest deflection, and the steps of the methods for beams."""

from functools import partial

from ...notation.errors import KingpostError
from ...notation.numbers import listed, plain, rounded
from ...notation.units import ANGLE, LENGTH, NUMBER, RIGIDITY
from ..asking import Answer, Asking, Query, Undefined, rows
from ..fields import known
from ..model import Member
from ..solution import Solution
from .cases import BENT, CONJUGATES, STRETCHED, conjugate_of, least_EA, least_EI, loads_of, real_roots
from .reading import axis_of, letter, moved, movement


def _scaled(asking: Asking) -> Answer:
    arguments, value = movement(asking, asking.function[2:])
    return arguments, value * (least_EI if asking.function.startswith("EI") else least_EA)(asking.structure)


def _level(asking: Asking, members: list[Member]) -> list[Member]:
    asking.in_plane()
    if not members or any(m.is_bar or m.is_curved or abs(m.axis.tangent(0.0)[1]) > 1e-9 for m in members):
        raise KingpostError(f"{asking.function} is for level beams.", "Name a straight, level member that bends.")
    return members


def _candidates(solution: Solution, member: Member) -> list[tuple[float, float]]:
    """(position, deflection) at the ends of each piece, and wherever the slope is zero."""
    _, height, slope = solution.deflection(member.name, 0.0)
    forward, found = member.axis.tangent(0.0)[0], list[tuple[float, float]]()
    for piece in solution.diagram(member.name, "M").pieces:
        length = piece.end - piece.start
        # In the share of the piece's length, so that the coefficients can be compared.
        slopes = [slope] + [c * length ** (n + 1) / (n + 1) / member.EI for n, c in enumerate(piece.coefficients)]
        heights = [height] + [forward * length * c / (n + 1) for n, c in enumerate(slopes)]
        for share in (0.0, *(root for root in real_roots(slopes) if 0 < root < 1), 1.0):
            found.append((piece.start + share * length, sum(c * share**n for n, c in enumerate(heights))))
        slope, height = sum(slopes), sum(heights)
    return found


def _peak(asking: Asking) -> Answer:
    named = [asking.member()] if asking.waiting else []
    members = _level(asking, named or [member for member in asking.structure.members.values() if not member.is_bar])
    found = (
        (m, asking.solution.remembered(("peaks", m.name), partial(_candidates, asking.solution, m))) for m in members
    )
    marks = [(member, *mark) for member, own in found for mark in own]
    noise = max(asking.solution.diagram(m.name, "M").noise * asking.structure.size**2 / m.EI for m in members)
    marks = [(member, at, value if abs(value) > noise else 0.0) for member, at, value in marks]
    peak = max((value for _, _, value in marks), key=abs)
    alike = [mark for mark in marks if abs(mark[2]) >= abs(peak) * (1 - 1e-9)]
    places = [at if named else member.axis.point(at)[0] for member, at, _ in alike]
    arguments, wants_place = tuple(member.name for member in named), asking.function.endswith("_at")
    is_spread = max(places) - min(places) > 1e-4 * asking.structure.size
    if is_spread and (wants_place or any(value * peak < 0 for _, _, value in alike)):
        shown = listed(sorted({plain(place) for place in places}, key=float))
        raise Undefined(f"The largest deflection is at more than one place: {shown}.", "Name a member.")
    if wants_place:
        return arguments, rounded(places[0])
    return arguments, peak * (least_EI(asking.structure) if asking.function.startswith("EI") else 1)


def _between(asking: Asking) -> Answer:
    _level(asking, [member for member in asking.structure.members.values() if not member.is_bar])
    structure, solution, first, second = asking.structure, asking.solution, letter(asking), letter(asking)
    if asking.function == "EIturn":
        terms = [moved(solution, second, 2), -moved(solution, first, 2)]
    else:
        run = structure.place(first)[0] - structure.place(second)[0]
        terms = [moved(solution, first, 1), -moved(solution, second, 1), -run * moved(solution, second, 2)]
    value = sum(terms) if abs(sum(terms)) > 1e-10 * max(map(abs, terms)) else 0.0
    return (first, second), value * least_EI(structure)


def _conjugate(asking: Asking) -> Answer:
    _level(asking, list(asking.structure.members.values()))
    node, kind = known(asking.name(), asking.structure.nodes, "node"), known(asking.name(), CONJUGATES, "support")
    return (node, kind), float(conjugate_of(asking.structure, node) == kind)


def _due_to(asking: Asking) -> Answer:
    asking.in_plane()
    structure, name = asking.structure, letter(asking)
    cause = known(asking.name(), [*structure.nodes, *structure.points, *structure.members], "name")
    alone = asking.solution.remembered(("due to", cause), lambda: asking.solution.under(loads_of(structure, cause)))
    return (name, cause), moved(alone, name, axis_of(asking.function))


_AT = "@(B) or @(AB, 2)"
QUERIES: dict[str, Query[Asking]] = (
    rows("EIux EIuy", Query(_scaled, BENT, _AT), "horizontal deflection")
    | rows("EIrz", Query(_scaled, RIGIDITY, _AT), "rotation")
    | rows("EAux EAuy", Query(_scaled, STRETCHED, _AT), "horizontal deflection")
    | rows("uy_peak", Query(_peak, LENGTH, "@() or @(AB)"), "deflection")
    | rows("EIuy_peak", Query(_peak, BENT, "@() or @(AB)"), "deflection")
    | rows("uy_peak_at", Query(_peak, LENGTH, "@() or @(AB)"))
    | rows("EIturn", Query(_between, RIGIDITY, "@(A, B)"), "rotation")
    | rows("EIdeviation", Query(_between, BENT, "@(B, A)"), "deflection")
    | rows("conjugate", Query(_conjugate, NUMBER, "@(A, free)", loaded=False))
    | rows("uy_due_to", Query(_due_to, LENGTH, "@(C, D) or @(C, AB)"), "deflection")
    | rows("rz_due_to", Query(_due_to, ANGLE, "@(C, D) or @(C, AB)"), "rotation")
)
