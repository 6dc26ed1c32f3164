"""A structure whose numbers are forms in symbols, and a query about it. It is plain data, so that it can be cached."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..notation.errors import KingpostError
from ..notation.symbols import Powers
from .elastic.cases import least_EA, least_EI, spot_of
from .model import Heat, Member, Misfit, NodeLoad, Point, PointLoad, Settlement, SpreadLoad, Structure

# A sum of terms, each a number times powers of symbols. Zero is the empty sum.
Form = tuple[tuple[Fraction, Powers], ...]
# The form of whatever number a function reads from the structure, or None if it has no simple one.
Namer = Callable[[Callable[[Structure], float]], Form | None]

ONE: Form = ((Fraction(1), ()),)
DERIVED = ("Rx", "Ry", "Rm", "N", "V", "M", "ux", "uy", "rz", "EIux", "EIuy", "EIrz", "EAux", "EAuy")


@dataclass(frozen=True)
class Applied:
    """From `start` on, the resultant along x or y, or the couple, grows by size × distanceⁿ/n!, where n is `power`.

    A place that is None is the member's second end. The size is divided by the distance between the places `over`,
    and multiplied by the share of the member's length that is `projected`.
    """

    axis: int
    power: int
    start: Form | None
    size: Form
    over: tuple[Form | None, Form | None] | None = None
    projected: Form | None = None


@dataclass(frozen=True)
class Rod:
    """A member. One whose length is a square root has None for it."""

    name: str
    ends: tuple[str, str]
    pinned: tuple[bool, ...]
    run: Form
    rise: Form
    length: Form | None
    EI: Form
    EA: Form
    strain: Form
    excess: Form
    loads: tuple[Applied, ...]


@dataclass(frozen=True)
class Held:
    node: str
    direction: tuple[Form, ...]
    stiffness: Form
    settles: Form


@dataclass(frozen=True)
class Skeleton:
    symbols: tuple[str, ...]
    rods: tuple[Rod, ...]
    restraints: tuple[Held, ...]
    loads: tuple[tuple[str, int, Form], ...]


@dataclass(frozen=True)
class Asked:
    """`function` is R, u, N, V or M, of a node or of a member at a place. `begun` says which loads lie before it."""

    function: str
    name: str
    axis: int = 0
    at: Form | None = None
    begun: tuple[bool, ...] | None = None
    factor: Form = ONE
    # On a page in symbols, the length that a position is measured in multiples of.
    span: str = ""


class Symbolising:
    """Reads one structure through a `Namer`."""

    def __init__(self, structure: Structure, symbols: tuple[str, ...], namer: Namer) -> None:
        if structure.in_space or any(member.is_curved for member in structure.members.values()):
            raise KingpostError(
                "Answers in symbols are derived for plane structures of straight members.", "Write the formula out."
            )
        self.structure, self._namer = structure, namer
        # For each member, the position at which each of its loads starts.
        self._starts: dict[str, list[float]] = {}
        loads = [
            (load.node, axis, self._of_load(index, key))
            for index, load in enumerate(structure.loads)
            for axis, key in enumerate(("fx", "fy", "m"))
            if isinstance(load, NodeLoad) and getattr(load, key)
        ]
        rods = tuple(map(self._rod, structure.members.values()))
        self.skeleton = Skeleton(symbols, rods, tuple(self._restraints()), tuple(loads))

    def form(self, read: Callable[[Structure], float]) -> Form:
        if (form := self._namer(read)) is None:
            raise KingpostError(
                "A number in the structure is neither a sum nor a product of the symbols.",
                "Give lengths, loads and stiffnesses in forms such as L - a, 2*P and E*I.",
            )
        return form

    def _of_load(self, index: int, key: str, pick: Callable[[Any], float] = float) -> Form:
        return self.form(lambda structure: pick(getattr(structure.loads[index], key)))

    def _applied(self, member: Member, index: int, load: PointLoad | SpreadLoad) -> Iterator[tuple[float, Applied]]:
        def place(key: str) -> Form | None:
            return None if getattr(load, key) > member.axis.reach * (1 - 1e-9) else self._of_load(index, key)

        if isinstance(load, PointLoad):
            for axis, key in (pair for pair in enumerate(("fx", "fy", "m")) if getattr(load, pair[1])):
                yield load.at, Applied(axis, 0, place("at"), self._of_load(index, key))
            return
        ends = place("start"), place("end")
        for axis, key in (pair for pair in enumerate(("wx", "wy")) if any(getattr(load, pair[1]))):
            shadow = self._run(member, 1 - axis, abs) if load.projected else None
            for end, (at, sign) in enumerate(((load.start, 1), (load.end, -1))):
                even = self._of_load(index, key, lambda w, end=end, sign=sign: sign * w[end])
                rise = self._of_load(index, key, lambda w, sign=sign: sign * (w[1] - w[0]))
                yield at, Applied(axis, 1, ends[end], even, None, shadow)
                yield from [(at, Applied(axis, 2, ends[end], rise, ends, shadow))] * bool(rise)

    def _run(self, member: Member, axis: int, change: Callable[[float], float] = float) -> Form:
        first, second = member.ends
        return self.form(lambda own: change(own.nodes[second][axis] - own.nodes[first][axis]))

    def _rod(self, member: Member) -> Rod:
        structure, name = self.structure, member.name
        own = [(i, load) for i, load in enumerate(structure.loads) if getattr(load, "member", None) == name]
        applied = [
            pair
            for i, load in own
            if isinstance(load, PointLoad | SpreadLoad)
            for pair in self._applied(member, i, load)
        ]
        self._starts[name] = [at for at, _ in applied]

        def summed(kind: type[Heat | Misfit], size: Callable[[Any], float]) -> Form:
            indices = [i for i, load in own if isinstance(load, kind)]
            return self.form(lambda s: sum(size(s.loads[i]) for i in indices)) if indices else ()

        run, rise = self._run(member, 0), self._run(member, 1)
        return Rod(
            name,
            member.ends,
            tuple(structure.is_pinned(member, end) for end in member.ends),
            run,
            rise,
            None if run and rise else self._run(member, int(not run), abs),
            ONE if member.is_bar else self.form(lambda s: s.members[name].EI),
            self.form(lambda s: s.members[name].EA or 0.0) if member.EA else (),
            summed(Heat, lambda load: load.alpha * load.dT),
            summed(Misfit, lambda load: load.excess),
            tuple(load for _, load in applied),
        )

    def _restraints(self) -> Iterator[Held]:
        for node, support in self.structure.supports.items():
            for index in range(len(support.restraints(False))):
                yield self._held(node, index)

    def _held(self, node: str, index: int) -> Held:
        def way(structure: Structure) -> tuple[float, ...]:
            return structure.supports[node].restraints(False)[index].direction

        def stiffness(structure: Structure) -> float:
            flexibility = structure.supports[node].restraints(False)[index].flexibility
            return flexibility and 1 / flexibility

        def settles(structure: Structure) -> float:
            moves = ((x.ux, x.uy, x.rz) for x in structure.loads if isinstance(x, Settlement) and x.node == node)
            return sum(part * share for move in moves for part, share in zip(move, way(structure), strict=True))

        direction = tuple(self.form(lambda s, axis=axis: way(s)[axis]) for axis in range(3))
        return Held(
            node,
            direction,
            self.form(stiffness),
            self.form(settles),
        )

    def asked(self, function: str, arguments: tuple[str | float, ...], position: Callable[[], Form]) -> Asked:
        """For one of the `DERIVED` queries. `position` gives the form of its second argument."""
        structure, (name, *rest), factor = self.structure, arguments, ONE
        if function[:2] in ("EI", "EA"):
            factor = self.form(least_EI) if function[:2] == "EI" else self.form(least_EA)
            function = function[2:]
        kind, axis = ("u" if function == "rz" else function[0]), {"x": 0, "y": 1}.get(function[1:], 2)
        spot = spot_of(structure, str(name), axis) if kind == "u" and not rest else None
        if kind == "R" or isinstance(spot, str):
            return Asked(kind, str(name), axis, factor=factor)
        point = spot or Point(str(name), float(rest[0]) if rest else 0.0)
        reach = structure.members[point.member].axis.reach
        is_first, is_last = point.at < 1e-9 * reach, point.at > reach * (1 - 1e-9)
        limit = point.at + 1e-9 * reach * (1 if is_first or (rest[1:] == ["after"] and not is_last) else -1)
        begun = tuple(start < limit for start in self._starts[point.member])
        return Asked(kind, point.member, axis, None if is_last else () if is_first else position(), begun, factor)
