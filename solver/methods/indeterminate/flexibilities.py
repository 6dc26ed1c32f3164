"""The gaps and the flexibility coefficients of a released structure."""

from collections.abc import Sequence

from ....notation.printing import name_to_latex
from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, RIGIDITY, Dimension
from ...elastic.cases import least_EI
from ..deflection.movements import how_EI_converts
from ..terms import ZERO, Term, constant, given, unspelt
from ..working import Working
from .primary import Primary
from .virtual_sums import Pair, Sum, VirtualSums

_MOST_WRITTEN = 4


class Flexibilities(VirtualSums):
    """Unless some movement `is_real`, in that it does not go as 1/EI, each that is `found` is times EI."""

    def __init__(self, work: Working, primary: Primary, is_energy: bool) -> None:
        super().__init__(work, primary)
        self._EI = given("EI", least_EI(self.structure))
        bending = self.bending()
        bars, misfits, springs, settled = self.stretching(), self.misfitting(), self.springing(), self.settling()
        others = [own for own in (bars, misfits, springs, settled) if own]
        self.is_real = bool(others) or any(release.settlement(self.structure) for release in self.redundants)
        self.found: dict[Pair, Term] = {}
        self._lumps = [own for own in (misfits, springs, settled) if own]
        self._other_form: dict[Pair, Term] = {}
        for pair in self.pairs:
            purpose = "Work out those sums." * (pair == self.pairs[0]) if is_energy else self._purpose(pair)
            self._add_up(pair, purpose, bending.get(pair), [own[pair] for own in others if pair in own])

    def _symbol(self, pair: Pair, prime: str = "") -> str:
        i, j = pair
        stem, subscript = ("Delta", f"_{i + 1}") if j is None else ("f", f"_{i + 1}{j + 1}")
        return stem + prime + subscript * (len(self.units) > 1)

    def _dimension(self, pair: Pair, is_scaled: bool) -> Dimension:
        i, j = pair
        own = (NUMBER if is_scaled else ANGLE) if self.redundants[i].turns else LENGTH
        own = own if j is None else own.times(MOMENT if self.redundants[j].turns else FORCE, -1)
        return own.times(RIGIDITY) if is_scaled else own

    def _purpose(self, pair: Pair) -> str:
        own, other = (f"$X{self.mark(number)}$" for number in pair)
        if pair[1] is None:
            return f"Find how far the released structure moves along {own}."
        return f"Find how far a unit of {other} moves it along {'that same line' if own == other else own}."

    def _actual(self, pair: Pair, purpose: str, term: Term, equation: str = "") -> Term:
        i, j = pair
        small = "mrad" if self.redundants[i].turns else "mm"
        small += "" if j is None else "/(kN*m)" if self.redundants[j].turns else "/kN"
        return self.work.step(self._symbol(pair), self._dimension(pair, False), purpose, term, equation, also=small)

    def _add_up(self, pair: Pair, purpose: str, bending: Sum | None, parts: list[Sum]) -> None:
        if bending:
            symbol = f"EI {self._symbol(pair, '′' * bool(parts))}"
            written = " + ".join(self.integrals[pair]) if len(self.integrals[pair]) <= _MOST_WRITTEN else ""
            equation = " = ".join(filter(None, (name_to_latex(symbol), bending.equation, written)))
            self.found[pair] = scaled = self.work.step(
                symbol, self._dimension(pair, True), purpose, bending.term, equation
            )
            if not self.is_real:
                return
            self._other_form |= {} if parts else {pair: scaled}
            parts = [Sum(rf"\frac{{{name_to_latex(symbol)}}}{{EI}}", scaled / self._EI), *parts]
            purpose = f"Divide by $EI$.{self._about_EI()}" if pair == self.pairs[0] else ""
        equation = f"{name_to_latex(self._symbol(pair))} = {' + '.join(part.equation for part in parts) or 0}"
        term = sum((part.term for part in parts if part.term.value), ZERO)
        self.found[pair] = self._actual(pair, purpose, unspelt(term, self._symbol(pair)), equation)

    def _about_EI(self) -> str:
        units, EI = self.work.units, self.work.amount(self._EI.value, RIGIDITY, 5)
        return f" In the units of the working, it is {EI}.{how_EI_converts(units)}"

    def check(self, values: Sequence[Term]) -> None:
        """Equilibrium holds for any redundants. That the final forces fit the supports is what tests them."""
        scale, moved = self._EI.value if self.is_real else 1.0, self.redundants[0].settlement(self.structure)
        rows = [{pair: value / scale for pair, value in row.items()} for row in self.bent] + self.stretched
        rows += [{pair: own.term.value for pair, own in lump.items()} for lump in self._lumps]
        sizes = [
            row.get((0, None), 0.0) + sum(row.get((0, j), 0.0) * values[j].value for j in self.units) for row in rows
        ]
        small = 1e-9 * (abs(self.found[0, None].value) + abs(moved))
        term = sum((constant(size) for size in (*sizes, -moved * self.sense(0)) if abs(size) > small), ZERO)
        purpose = (
            f"Repeat the sum for the movement along $X{self.mark(0)}$ with the final forces, a stretch or a bar at a "
            "time, and take off any movement of its own support. No gap may be left."
        )
        self.work.at_end(
            lambda: self.work.check(purpose, r"\text{gap}", unspelt(term, "Delta_final"), within=small * len(sizes))
        )

    def movement(self, pair: Pair, is_scaled: bool) -> Term:
        """In the solver's signs, and times EI if it `is_scaled`."""
        term = self.found[pair]
        if is_scaled == self.is_real:
            if pair not in self._other_form and is_scaled:
                symbol, dimension = f"EI {self._symbol(pair)}", self._dimension(pair, True)
                self._other_form[pair] = self.work.step(symbol, dimension, "Multiply by $EI$.", self._EI * term)
            elif pair not in self._other_form:
                self._other_form[pair] = self._actual(pair, "Divide by $EI$.", term / self._EI)
            term = self._other_form[pair]
        return term * self.sense(*pair)
