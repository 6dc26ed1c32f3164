"""Maxwell's and Betti's theorems on a level beam: a movement from those that a unit load at its place would cause."""

from collections.abc import Iterator, Sequence
from functools import partial

from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER, RIGIDITY, Dimension
from ...elastic.cases import WAYS, load_at, loads_of, spot_under
from ...model import Load, NodeLoad, PointLoad, SpreadLoad, Structure
from ..calculation import Unsuited, Wanted
from ..terms import Slip, Term, constant, given, size_of, total, unspelt
from ..working import Working
from ..writing import DIFFERENCE
from .beam import Beam
from .double_integration import curve_of, integrated_again
from .drawings import LoadCase
from .movements import VERTICAL, Movements, Target, usual_movements

_PAIRED = Slip(
    "couple-paired-with-deflection",
    "It looks as if you multiplied a couple by a deflection. A couple does work on the rotation at its place.",
)
_SIZES = Slip(
    "work-taken-as-positive",
    "It looks as if you took every load's work as positive. A load that the other case moves backward does negative "
    "work.",
)
_HALVED = Slip(
    "work-halved",
    "It looks as if you halved the work of the loads. In Betti's theorem each load is at its full size throughout.",
)


class _UnitCase:
    """The beam under a unit force or couple at a target, the way that the course takes as positive for `sign`."""

    def __init__(self, work: Working, target: Target, sign: int) -> None:
        self.work, self.target, self.sign, self.movements = work, target, sign, work.shared(Movements)
        structure = work.structure.under([load_at(work.structure, target.spot, target.axis, sign)])
        self.curve = curve_of(work, structure)
        self.per: Dimension = MOMENT if target.turns else FORCE
        self._found: dict[Target, Term] = {}
        self.way = next(word for word, way in WAYS.items() if way == (target.axis, sign))
        load = f"{self.way} couple" if target.turns else f"{self.way}ward force"
        work.heading(f"The second case: a unit {'couple' if target.turns else 'load'} {target.where}")
        work.say(
            f"Take a unit {load} {target.where} as a second load case, and write $f$ for its movements. If they are "
            "known for a load of another size, each $f$ is the known movement divided by that load. Loads and "
            f"movements are positive {work.conventions.deflection}ward and {work.conventions.rotation}."
        )
        if sign != self.movements.sign(target):
            work.say(
                f"A real load's work on $f$ is the movement that it causes {target.where} the way of the unit load. "
                "That is the negative way, so each result has a minus sign in front."
            )
        work.draw(LoadCase("The second case, and its deflected shape", structure))

    def movement(self, at: Target) -> Term:
        """In the solver's signs."""
        if at not in self._found:
            sign, unit = self.movements.sign(at), "mrad" if at.turns else "mm"
            value = given("f", sign * self.curve.scaled(at).value / self.movements.EI)
            symbol = self.work.unique(f"f_{'θ' * at.turns}{at.tag}")
            dimension = (NUMBER if at.turns else LENGTH).times(self.per, -1)
            also = f"{unit}/kN{'/m' * self.target.turns}" if self.movements.is_real else ""
            self._found[at] = (
                self.work.step(symbol, dimension, f"For {at.what}:", unspelt(value, symbol), also=also) * sign
            )
        return self._found[at]

    def _under_spread(self, load: SpreadLoad) -> Term:
        """The load times the deflection, integrated by parts along it."""
        work, curve, origin = self.work, self.curve, self.work.structure.members[load.member].axis.start[0]
        ends = [origin + at - curve.beam.left for at in (load.start, load.end)]
        first, second = ([curve.value(count, x).value for x in ends] for count in (3, 4))
        rate = (load.wy[1] - load.wy[0]) / (load.end - load.start)
        done = (load.wy[1] * first[1] - load.wy[0] * first[0] - rate * (second[1] - second[0])) * curve.up
        purpose = (
            f"The work of {work.words.spread(load)} on {load.member} is its intensity times $f$, integrated along it."
        )
        return work.step(
            work.unique("W"),
            self.target.dimension,
            purpose,
            constant(done / self.movements.EI),
            also=self.movements.also(self.target),
        )

    def _load(self, symbol: str, size: float, at: Target) -> Term:
        """In the solver's sign, and printed in the course's."""
        return given(f"{symbol}_{at.tag}", size * self.movements.sign(at)) * self.movements.sign(at)

    def works(self, loads: Sequence[Load]) -> Iterator[Term]:
        """What each of the real loads does on this case's movements."""
        for load in loads:
            if isinstance(load, SpreadLoad) and any(load.wy):
                yield self._under_spread(load)
            if isinstance(load, NodeLoad | PointLoad):
                spot = spot_under(load)
                below = self.movements.at(spot, 1)
                if load.fy:
                    yield self._load("P", load.fy, below) * self.movement(below)
                if load.m:
                    couple, wrong = (
                        self._load("M", load.m, self.movements.at(spot, 2)),
                        self.curve.scaled(below).value / self.movements.EI,
                    )
                    term = couple * self.movement(self.movements.at(spot, 2))
                    yield term.slipping(_PAIRED, couple * wrong) if wrong else term


class Reciprocity:
    def __init__(self, work: Working) -> None:
        self.work, self.movements = work, work.shared(Movements)
        if moved := [hold.node for hold in work.shared(Beam).holds if hold.settles]:
            raise Unsuited(
                f"Both cases need the same supports, but {moved[0]} settles.", "Use method: double-integration."
            )
        self._cases: dict[Target, _UnitCase] = {}
        self._sums: dict[tuple[Target, tuple[Load, ...]], Term] = {}
        work.hint("Each set of loads does the same work on the other's movements: that is Betti's theorem.")
        work.hint(
            "Pair each force with the deflection at its place, and each couple with the rotation, with their signs."
        )

    def case(self, target: Target, sign: int = 0) -> _UnitCase:
        if target not in self._cases:
            sign = sign or (self.movements.sign(target) if target.turns else -1)
            self._cases[target] = _UnitCase(self.work, target, sign)
        return self._cases[target]

    def flexibility(self, wanted: Wanted) -> None:
        _, source, way = map(str, wanted.arguments)
        axis, sign = WAYS[way]
        if axis:
            case = self.case(self.movements.at(source, axis), sign)
            self.work.answer(wanted, case.movement(self.movements.target(wanted)) * (sign * case.sign))

    def movement(self, wanted: Wanted) -> tuple[Target, Term]:
        work, target, is_part = self.work, self.movements.target(wanted), wanted.function.endswith("due_to")
        loads = tuple(loads_of(work.structure, str(wanted.arguments[1])) if is_part else work.structure.loads)
        case, sign = self.case(target), self.movements.sign(target)
        if (target, loads) not in self._sums:
            parts = [term for (own, some), term in self._sums.items() if own == target]
            is_sum = sorted(map(id, loads)) == sorted(id(x) for own, some in self._sums if own == target for x in some)
            if is_sum and len(parts) > 1:
                symbol, purpose, term = (
                    target.symbol,
                    "With all the loads together, add those.",
                    total(p * sign for p in parts),
                )
            else:
                works = [term * (sign * case.sign) for term in case.works(loads)]
                theorem = "Maxwell's" if len(works) == 1 else "Betti's"
                which = (
                    f"the load {'on' if wanted.arguments[1] in work.structure.members else 'at'} {wanted.arguments[1]}"
                    if is_part
                    else "the real loads"
                )
                purpose = f"By {theorem} theorem, {target.what} from {which} is given by the work done on $f$ there."
                symbol, term = f"{target.symbol},{wanted.arguments[1]}" if is_part else target.symbol, total(works)
                term = term.slipping(_HALVED, term / 2).slipping(
                    _SIZES, total(map(size_of, works)) * (sign * case.sign)
                )
            self._sums[target, loads] = (
                work.step(symbol, target.dimension, purpose, term, also=self.movements.also(target)) * sign
            )
        self.movements.answer_actual(wanted, self._sums[target, loads], target)
        return target, self._sums[target, loads]


def _check(work: Working, target: Target, found: Term) -> None:
    movements = work.shared(Movements)
    again = integrated_again(work, target) / given("EI", movements.EI)
    purpose = (
        f"The theorems did not need the beam's stiffness, which is $EI$ = {work.amount(movements.EI, RIGIDITY, 5)}. "
        "Divided by that, $k$ must agree with them."
    )
    work.check(purpose, DIFFERENCE, found * movements.sign(target) - again)


def usual(structure: Structure) -> list[str]:
    return usual_movements(structure, ("uy",))[:1]


def solve(work: Working) -> None:
    method = Reciprocity(work)
    for wanted in work.open("uy_unit", "rz_unit"):
        method.flexibility(wanted)
    found = {wanted: method.movement(wanted) for wanted in method.movements.open(*VERTICAL, "uy_due_to", "rz_due_to")}
    for target, term in [pair for wanted, pair in found.items() if wanted.function in VERTICAL][-1:]:
        work.at_end(partial(_check, work, target, term))
