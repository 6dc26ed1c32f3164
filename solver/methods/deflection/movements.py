"""The movements that are asked for, and the last step to each: from EI times it to millimetres or milliradians."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....notation.printing import name_to_latex, to_latex
from ....notation.symbols import SymbolUnit, SymbolUnits, monomial
from ....notation.tree import Name
from ....notation.units import ANGLE, LENGTH, RIGIDITY, Dimension, Units
from ...elastic.cases import BENT, STRETCHED, least_EA, least_EI, spot_of
from ...geometry import Vector
from ...model import Point, Structure
from ..calculation import Wanted
from ..terms import Term, given, unspelt
from ..working import Working

VERTICAL = ("uy", "EIuy", "rz", "EIrz")
MOVEMENTS = (*VERTICAL, "ux", "uz", "EIux", "EAux", "EAuy")

_CONVERSIONS = {
    ("kN", "m"): " A modulus in GPa times a second moment in 10⁶ mm⁴ gives kN·m².",
    ("kip", "ft"): " A modulus in ksi times a second moment in in⁴ gives kip·in², and 144 of those make 1 kip·ft².",
}


def how_EI_converts(units: Units) -> str:
    """A sentence to add, if the units are usual ones."""
    return _CONVERSIONS.get((units.force, units.length), "")


@dataclass(frozen=True)
class Target:
    """A movement along x or y or, if `axis` is 2, a rotation; in space, 2 is z. `tag` is for subscripts."""

    spot: str | Point
    axis: int
    place: Vector
    tag: str
    where: str
    turns: bool

    @property
    def what(self) -> str:
        kinds = ("horizontal displacement", "deflection", "rotation" if self.turns else "displacement along z")
        return f"the {kinds[self.axis]} {self.where}"

    @property
    def symbol(self) -> str:
        return f"{'theta' if self.turns else 'uvw'[self.axis]}_{self.tag}"

    @property
    def dimension(self) -> Dimension:
        return ANGLE if self.turns else LENGTH

    @property
    def scaled(self) -> Dimension:
        """That of EI times it."""
        return RIGIDITY if self.turns else BENT


def usual_movements(structure: Structure, functions: Sequence[str]) -> list[str]:
    """What to work out where nothing is asked: the movements of the free joints and the lettered points.

    With none of those, it is the middle of each beam. Slopes are those at the supports and free ends.
    """
    names = [name for name in (*structure.points, *structure.nodes) if name not in structure.supports]
    beams = [member for member in structure.members.values() if not member.is_bar]
    places = names[:3] or [f"{member.name}, {member.axis.reach / 2:.12g}" for member in beams[:3]]
    ends = [node for member in beams for node in member.ends if len(structure.members_at(node)) == 1]
    turning = [node for node in ends if node not in structure.supports or structure.supports[node].type != "fixed"]
    return [f"{function}({name})" for function in functions for name in (turning if function == "rz" else places)]


class Movements:
    def __init__(self, work: Working) -> None:
        self.work, structure = work, work.structure
        self.EI = least_EI(structure)
        # A stiffness of 1 stands for the symbol, and what is worked out from it is no length.
        self.is_real = all((member.EA if member.is_bar else member.EI) != 1 for member in structure.members.values())
        self._unlettered: dict[Vector, str] = {}
        self._divided: dict[tuple[str, object], Term] = {}

    def sign(self, target: Target) -> int:
        """What the course multiplies the solver's value by."""
        return self.work.conventions.sign("rotation" if target.turns else ("", "deflection", "")[target.axis])

    def at(self, spot: str | Point, axis: int) -> Target:
        structure, words = self.work.structure, self.work.words
        turns = axis == 2 and not structure.in_space
        spot = spot_of(structure, spot, axis) if isinstance(spot, str) else spot
        if isinstance(spot, str):
            return Target(spot, axis, structure.nodes[spot], spot, f"at {spot}", turns)
        member = structure.members[spot.member]
        share = spot.at / member.axis.reach
        node = member.ends[share > 0.5] if min(share, 1 - share) < 1e-9 else None
        if node and not (turns and structure.is_pinned(member, node)):
            return self.at(node, axis)
        place = member.axis.point(spot.at)
        if node and len(structure.members_at(node)) > 1:
            other = member.ends[share < 0.5]
            return Target(spot, axis, place, node + other, f"of {member.name} at {node}", turns)
        tag = words.letter(place) or self._unlettered.setdefault(place, str(len(self._unlettered) + 1))
        return Target(spot, axis, place, tag, f"at {words.place(member.name, spot.at)}", turns)

    def target(self, wanted: Wanted) -> Target:
        """For a query whose name has ux, uy, uz or rz in it, and whose first arguments are a place."""
        function, (name, *rest) = wanted.function.removeprefix("EI").removeprefix("EA"), wanted.arguments
        axis = {"ux": 0, "uy": 1}.get(function[:2], 2)
        return self.at(Point(str(name), rest[0]) if rest and isinstance(rest[0], float | int) else str(name), axis)

    def open(self, *functions: str) -> list[Wanted]:
        """Those at one fixed place."""
        return [wanted for wanted in self.work.open(*functions) if not wanted.along]

    def also(self, target: Target | None = None) -> str:
        """The small unit that a movement is printed in too."""
        return "mrad" if target and target.turns else "mm" if self.is_real else ""

    def _signed(self, target: Target) -> str:
        conventions = self.work.conventions
        way = (
            conventions.rotation if target.turns else ("rightward", f"{conventions.deflection}ward", "+z")[target.axis]
        )
        return f"With {way} positive, {target.what} is:"

    def _route_back(self, found: Term, other: Term) -> None:
        """A student's own answer is carried back into the step that it came from, and so into those that use that."""
        step, other = (-found, -other) if found.is_negated else (found, other)
        if isinstance(step.worked, Name):
            self.work.route(step, other)

    def _last(
        self, symbol: str, dimension: Dimension, purpose: str, found: Term, factor: Term | float, also: str = ""
    ) -> Term:
        step = self.work.step(symbol, dimension, purpose, factor * found, also=also)
        self._route_back(found, step / factor)
        return step

    def _rigidity(self) -> str:
        if self._divided:
            return ""
        beams = (member for member in self.work.structure.members.values() if not member.is_bar)
        least = ", the least in the structure," if any(member.EI != self.EI for member in beams) else ""
        conversion = how_EI_converts(self.work.units) * self.is_real
        return f" In the units of the working, $EI${least} is {self.work.amount(self.EI, RIGIDITY, 5)}.{conversion}"

    def _over_symbol(self, target: Target, symbol: str, own: Term) -> Term:
        work, unit = self.work, self.work.units.of(target.scaled)
        assert isinstance(unit, SymbolUnit)
        result = to_latex(monomial(own.value, (*unit.powers, ("EI", -1))), 4, work.decimal_mark)
        work.relation(f"Divide by $EI$, to find {target.what}.", f"{name_to_latex(symbol)} = {result}")
        return work.step(symbol, target.dimension, None, own / given("EI", self.EI))

    def answer(self, wanted: Wanted, scaled: Term, target: Target | None = None, symbol: str = "") -> None:
        """`scaled` is the least EI times the movement, in the solver's signs. The query may be for either."""
        work, target = self.work, target or self.target(wanted)
        sign, symbol = self.sign(target), symbol or target.symbol
        own = scaled * sign
        if wanted.function.startswith("EI"):
            if own.value and not isinstance(own.worked, Name):
                own = self._last(f"EI {symbol}", target.scaled, self._signed(target), own, 1.0)
            return work.answer(wanted, own * sign)
        if (key := (symbol, own.worked)) not in self._divided:
            if isinstance(work.units, SymbolUnits):
                self._divided[key] = self._over_symbol(target, symbol, own)
            else:
                purpose = f"Divide by $EI$, to find {target.what}.{self._rigidity()}"
                term, also = own / given("EI", self.EI), self.also(target) if self.is_real else "rad" * target.turns
                self._divided[key] = work.step(symbol, target.dimension, purpose, unspelt(term, symbol), also=also)
                self._route_back(own, self._divided[key] * self.EI)
        factor = least_EA(work.structure) if wanted.function.startswith("EA") else 1
        return work.answer(wanted, self._divided[key] * sign * factor)

    def answer_actual(self, wanted: Wanted, movement: Term, target: Target | None = None, symbol: str = "") -> None:
        """The same from the movement itself."""
        work, target = self.work, target or self.target(wanted)
        sign, symbol, prefix = self.sign(target), symbol or target.symbol, wanted.function[:2]
        own = movement * sign
        if prefix in ("EI", "EA"):
            stiffness = given(prefix, self.EI if prefix == "EI" else least_EA(work.structure))
            dimension = target.scaled if prefix == "EI" else STRETCHED
            purpose = f"Give {target.what} in units of $1/{prefix}$."
            own = self._last(f"{prefix} {symbol}", dimension, purpose, own, stiffness)
        elif own.value and not isinstance(own.worked, Name):
            own = self._last(symbol, target.dimension, self._signed(target), own, 1.0, self.also(target))
        work.answer(wanted, own * sign)
