"""The arguments that queries about deformation share, and the other load cases that they solve."""

from itertools import pairwise

from ...notation.errors import KingpostError
from ...notation.printing import to_text
from ...notation.units import Dimension
from ..asking import Answer, Asking
from ..diagram import GAUSS, Diagram
from ..fields import known
from ..model import Load, Member
from ..solution import Solution
from .cases import WAYS, load_at, spot_of, with_bars_bent


def movement(asking: Asking, function: str = "") -> Answer:
    """ux, uy, uz or rz, of a node, a lettered point or a position on a member."""
    structure, solution, name = asking.structure, asking.solution, asking.name()
    function = function or asking.function
    if function == "rz":
        asking.in_plane()
    arguments: tuple[str | float, ...]
    if name in structure.points:
        point = structure.points[name]
        arguments, values = (point.member, point.at), solution.deflection(point.member, point.at)
    elif asking.waiting:
        member = asking.member(name)
        position = asking.position(member)
        arguments, values = (name, position), solution.deflection(name, position)
    elif name in structure.members and name not in structure.nodes:
        raise asking.misused()
    else:
        arguments = (known(name, structure.nodes, "node"),)
        values = (0.0, 0.0, solution.rotation(name)) if function == "rz" else solution.displacement(name)
    x, y, third = values
    return arguments, {"ux": x, "uy": y, "uz": third if structure.in_space else 0.0, "rz": third}[function]


def moved(solution: Solution, name: str, axis: int) -> float:
    """The movement at a letter along x or y or, if `axis` is 2, its rotation."""
    if point := solution.structure.points.get(name):
        return solution.deflection(point.member, point.at)[axis]
    return solution.rotation(name) if axis == 2 else solution.displacement(name)[axis]


def axis_of(function: str) -> int:
    return ("ux", "uy", "rz").index(function[:2])


def letter(asking: Asking) -> str:
    return known(asking.name(), [*asking.structure.nodes, *asking.structure.points], "node")


def way(asking: Asking) -> str:
    word = known(asking.name(), WAYS, "way")
    if WAYS[word][0] == 2:
        asking.in_plane()
    return word


def positive(asking: Asking, dimension: Dimension) -> float:
    if (value := asking.number(dimension)) > 0:
        return value
    raise KingpostError(f"'{to_text(asking.call)}' needs values above zero.", f"Write it like {asking.usage}.")


def unit_case(solution: Solution, name: str, axis: int, sign: int = 1) -> Solution:
    """The structure under a lone unit force or couple at a letter."""
    structure = solution.structure

    def make() -> Solution:
        load = load_at(structure, spot_of(structure, name, axis), axis, sign)
        return Solution(with_bars_bent(structure.under([load])), solution)

    return solution.remembered(("unit", name, axis, sign), make)


def case_of(solution: Solution, cause: Load) -> Solution:
    """The structure under one load alone."""
    return solution.remembered(cause, lambda: solution.under([cause]))


def integral(member: Member, first: Diagram, second: Diagram | None = None) -> float:
    """Of one diagram, or of the product of two, along the member."""
    diagrams = [first, second] if second else [first]
    ends = sorted({end for diagram in diagrams for piece in diagram.pieces for end in (piece.start, piece.end)})
    total = 0.0
    for low, high in pairwise(ends):
        half = (high - low) / 2
        pieces = [next((p for p in d.pieces if low + half <= p.end), d.pieces[-1]) for d in diagrams]
        for point, weight in GAUSS[member.is_curved]:
            t = low + half * (point + 1)
            value = weight * half * (abs(complex(*member.axis.trace(t)[2:])) if member.is_curved else 1.0)
            for diagram, piece in zip(diagrams, pieces, strict=True):
                value *= diagram.value(piece, t)
            total += value
    return total
