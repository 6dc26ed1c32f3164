"""Where added material stiffens a determinate truss most, from the derivative of the unit-load sum."""

from collections.abc import Callable
from functools import partial

from ....notation.units import FORCE, LENGTH, NUMBER, STRESS, Dimension
from ...elastic.cases import PER_VOLUME, VOLUME, WAYS
from ...model import Structure
from ..calculation import Along, Unsuited, Wanted
from ..kinds import is_truss
from ..terms import Slip, Term, given, total
from ..working import Working
from ..writing import DIFFERENCE, cell, column, small_unit
from .bar_tables import length_of, real_forces
from .movements import usual_movements
from .probes import Probe
from .unit_load import unit_load

_AREA = Dimension(length=2)
_LARGEST_FORCE = Slip(
    "most-loaded-bar-chosen",
    "It looks as if you chose the bar with the largest force. What counts is nN/A², which needs the unit load's force "
    "and the area too.",
)
_LARGEST_SHARE = Slip(
    "largest-share-chosen",
    "It looks as if you chose the bar with the largest term nNL/EA. A long or thick bar needs more material for the "
    "same gain: compare nN/A².",
)
_LINEAR = Slip(
    "gain-taken-as-linear",
    "It looks as if you multiplied the rate by the volume. The rate falls as the bar grows: work its term again with "
    "the new area.",
)
_NO_LENGTH = Slip(
    "rate-per-area",
    "It looks as if you found the rate for each unit of area. Each unit of area takes a volume L, so the length "
    "cancels.",
)


class Stiffening:
    """For the movement one way at one joint. The bars are of one modulus."""

    def __init__(self, work: Working, probe: Probe, sign: int, modulus: float | None) -> None:
        self.work, self.probe, self.bars, self.modulus = work, probe, work.structure.members, modulus
        real = work.shared(real_forces).forces
        self.products = {name: probe.tensions[name] * real[name] * (sign * probe.sign) for name in self.bars}
        self.rates = {name: product.value / self._EA(name) ** 2 for name, product in self.products.items()}
        self.best = max(self.bars, key=lambda name: self.rates[name])
        self._slips = {
            _LARGEST_FORCE: max(self.bars, key=lambda name: abs(real[name].value)),
            _LARGEST_SHARE: max(self.bars, key=lambda n: self.rates[n] * self._EA(n) * self.bars[n].axis.reach),
        }
        self._tabulate()

    def _EA(self, name: str) -> float:
        return self.bars[name].EA or 1.0

    def _tabulate(self) -> None:
        work, modulus = self.work, self.modulus
        work.heading("Where material helps most")
        work.say(
            "The truss is determinate, so its forces do not depend on the areas. A bar's share of the movement is "
            r"$nNL/EA$. A small volume $dV$ along it adds $dV/L$ to its area, and so takes $nN/EA^2 \times dV$ off the "
            "movement."
        )
        if modulus:
            area, rate = small_unit(work, "mm^2"), small_unit(work, "mm/m^3")
            headings = column(work, "$A$", _AREA, area), column(work, "$nN/EA^2$", PER_VOLUME, rate)
            cells = {
                n: (
                    cell(work, self._EA(n) / modulus, _AREA, area),
                    cell(work, modulus * self.rates[n], PER_VOLUME, rate),
                )
                for n in self.bars
            }
        else:
            headings = column(work, "$EA$", FORCE), "$nN/(EA)^2$, over the largest"
            cells = {
                n: (cell(work, self._EA(n), FORCE), cell(work, self.rates[n] / self.rates[self.best], NUMBER))
                for n in self.bars
            }
        rows = ((name, cell(work, self.products[name].value, FORCE), *cells[name]) for name in self.bars)
        work.table(("Bar", column(work, "$nN$", FORCE), *headings), rows)
        work.say(f"The rate is greatest in {self.best}, so that is the bar to stiffen.")

    def _chosen(self, name: str | None, find: Callable[[str], Term]) -> Term:
        """For the bar named, or else for the best, which a student may choose wrongly."""
        term = find(name or self.best)
        for slip, other in self._slips.items() if name is None else ():
            term = term.slipping(slip, find(other)) if other != self.best else term
        return term

    def is_best(self, name: str) -> Term:
        return self.work.step("k", NUMBER, None, self._chosen(None, lambda best: given("k", float(best == name))))

    def rate(self, modulus: float, name: str | None) -> Term:
        def find(bar: str) -> Term:
            term = self.products[bar] / (given("E", modulus) * given("A", self._EA(bar) / modulus) ** 2)
            return term.slipping(_NO_LENGTH, term * self.bars[bar].axis.reach)

        purpose = f"For {name or self.best}, with $E$ = {self.work.amount(modulus, STRESS)}, the rate is:"
        return self.work.step(self.work.unique("r"), PER_VOLUME, purpose, self._chosen(name, find), also="mm/m^3")

    def gain(self, modulus: float, volume: float, name: str | None) -> Term:
        work, own = self.work, name or self.best

        def added(bar: str) -> Term:
            return given("A", self._EA(bar) / modulus) + given("V", volume) / length_of(self.bars[bar])

        purpose = f"Spread the volume $V$ = {work.amount(volume, VOLUME)} along {own}, to find its new area."
        area = work.step(work.unique("A′"), _AREA, purpose, added(own), also="mm^2")

        def find(bar: str) -> Term:
            before, after = given("A", self._EA(bar) / modulus), area if bar == own else added(bar)
            term = self.products[bar] * length_of(self.bars[bar]) / given("E", modulus) * (1 / before - 1 / after)
            return term.slipping(_LINEAR, self.products[bar] * volume / (modulus * before**2))

        purpose = "Only that bar's term changes, and the movement falls by the difference."
        gain = work.step(work.unique("g"), LENGTH, purpose, self._chosen(name, find), also="mm")
        work.at_end(partial(self._check, own, gain, area, modulus, volume))
        return gain

    def _check(self, bar: str, gain: Term, area: Term, modulus: float, volume: float) -> None:
        linear = given("r", modulus * self.rates[bar]) * given("V", volume)
        purpose = "The gain must be the rate times the volume, scaled down by the old area over the new."
        self.work.check(purpose, DIFFERENCE, total([linear * given("A", self._EA(bar) / modulus) / area, -gain]))


def _subject(wanted: Wanted) -> tuple[str, str]:
    joint, way = wanted.arguments[1:3] if wanted.function == "best_bar" else wanted.arguments[:2]
    return str(joint), str(way)


def usual(structure: Structure) -> list[str]:
    joints = [query[3:-1] for query in usual_movements(structure, ("uy",))[:1]]
    return [
        query
        for joint in joints
        for query in (f"uy({joint})", *(f"best_bar({bar}, {joint}, down)" for bar in structure.members))
    ]


def solve(work: Working) -> None:
    if not is_truss(work.structure) or not all(bar.EA for bar in work.structure.members.values()):
        raise Unsuited("This method is for a truss whose bars all have EA.", "Give each bar its EA.")
    work.hint("Write the movement as the sum of $nNL/EA$, with $n$ from a unit load at the joint.")
    work.hint("Differentiate a bar's term by its volume $AL$. The bar with the steepest fall is the one to stiffen.")
    method, asked = work.shared(unit_load), work.open("best_bar", "sensitivity", "stiffening")
    method.answer_all()
    for joint, way in dict.fromkeys(map(_subject, asked)):
        own, (axis, sign) = [wanted for wanted in asked if _subject(wanted) == (joint, way)], WAYS[way]
        modulus = next((float(str(wanted.arguments[2])) for wanted in own if wanted.function != "best_bar"), None)
        table = Stiffening(work, method.probe(method.movements.at(joint, axis), sign), sign, modulus)
        for wanted in own:
            numbers = [argument for argument in wanted.arguments if not isinstance(argument, str | Along)]
            name = last if isinstance(last := wanted.arguments[-1], str) else None
            if wanted.function == "best_bar":
                work.answer(wanted, table.is_best(str(wanted.arguments[0])))
            else:
                work.answer(
                    wanted, table.gain(numbers[0], numbers[1], name) if numbers[1:] else table.rate(numbers[0], name)
                )
