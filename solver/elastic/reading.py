"""The arguments that queries about deformation share, and the other load cases that they solve."""

from collections.abc import Callable, Hashable
from itertools import pairwise
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from numpy.polynomial.legendre import leggauss

from ...notation.errors import KingpostError
from ...notation.printing import to_text
from ...notation.units import Dimension
from ..asking import Answer, Asking
from ..diagram import Diagram
from ..fields import known
from ..model import Member, Structure
from ..solution import Solution
from .cases import WAYS, load_at, spot_of, under, with_bars_bent

T = TypeVar("T")

_GAUSS = {count: list(zip(*(part.tolist() for part in leggauss(count)), strict=True)) for count in (4, 16)}
_KEPT: WeakKeyDictionary[Solution, dict[Hashable, Any]] = WeakKeyDictionary()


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


def remembered(solution: Solution, key: Hashable, make: Callable[[], T]) -> T:
    """Each is made once, and kept as long as the solution is."""
    kept = _KEPT.setdefault(solution, {})
    if key not in kept:
        kept[key] = make()
    return kept[key]


def other_case(solution: Solution, key: Hashable, make: Callable[[], Structure]) -> Solution:
    return remembered(solution, key, lambda: Solution(make()))


def unit_case(solution: Solution, name: str, axis: int, sign: int = 1) -> Solution:
    """The structure under a lone unit force or couple at a letter."""
    structure = solution.structure

    def make() -> Structure:
        return with_bars_bent(under(structure, [load_at(structure, spot_of(structure, name, axis), axis, sign)]))

    return other_case(solution, (name, axis, sign), make)


def integral(member: Member, first: Diagram, second: Diagram | None = None) -> float:
    """Of one diagram, or of the product of two, along the member."""
    diagrams = [first, second] if second else [first]
    ends = sorted({end for diagram in diagrams for piece in diagram.pieces for end in (piece.start, piece.end)})
    total = 0.0
    for low, high in pairwise(ends):
        half = (high - low) / 2
        pieces = [next((p for p in d.pieces if low + half <= p.end), d.pieces[-1]) for d in diagrams]
        for point, weight in _GAUSS[16 if member.is_curved else 4]:
            t = low + half * (point + 1)
            value = weight * half * (abs(complex(*member.axis.trace(t)[2:])) if member.is_curved else 1.0)
            for diagram, piece in zip(diagrams, pieces, strict=True):
                value *= diagram.value(piece, t)
            total += value
    return total
