"""Linear equations with terms for coefficients: printed, then solved by elimination in steps that can be replayed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ....notation.printing import to_latex
from ....notation.units import Dimension
from ..calculation import Unsuited
from ..terms import ZERO, Term, constant, total, unspelt, variable
from ..working import Working

MOST_UNKNOWNS = 30


@dataclass(frozen=True)
class Linear:
    """`rest`, plus each unknown times its share."""

    rest: Term = ZERO
    shares: Mapping[str, Term] = field(default_factory=dict)

    def times(self, factor: Term) -> "Linear":
        rest = ZERO if self.rest.worked == ZERO.worked else self.rest * factor
        return Linear(rest, {symbol: share * factor for symbol, share in self.shares.items()})

    def at(self, values: Mapping[str, Term]) -> Term:
        return sum((share * values[symbol] for symbol, share in self.shares.items()), self.rest)

    def latex(self, decimal_mark: str) -> str:
        """With each coefficient as one number."""
        terms = [constant(share.value) * variable(symbol, 0.0) for symbol, share in self.shares.items() if share.value]
        return to_latex(sum(terms, constant(self.rest.value)).shown, 4, decimal_mark)


def added(parts: Iterable[Linear]) -> Linear:
    items = list(parts)
    symbols = dict.fromkeys(symbol for part in items for symbol in part.shares)
    shares = {symbol: total(part.shares[symbol] for part in items if symbol in part.shares) for symbol in symbols}
    return Linear(total(part.rest for part in items), shares)


class Equations:
    """Each equation belongs to the unknown in the same place of `unknowns`, which it holds most strongly."""

    def __init__(self, work: Working, unknowns: Sequence[str]) -> None:
        if len(unknowns) > MOST_UNKNOWNS:
            raise Unsuited(
                f"There are {len(unknowns)} unknowns, which is too many to work by hand.",
                f"Use a structure with at most {MOST_UNKNOWNS}, or solve it with no method.",
            )
        self.work, self.unknowns, self.rows = work, list(unknowns), list[Linear]()

    def add(self, row: Linear, purpose: str | None = None, equation: str = "") -> None:
        """`row` is zero. With a purpose it is printed, under the LaTeX of what it says."""
        work = self.work
        shares = {symbol: work.noted(row.shares[symbol]) for symbol in self.unknowns if symbol in row.shares}
        self.rows.append(Linear(work.noted(row.rest), shares))
        if purpose is not None:
            terms = [share * variable(symbol, 0.0) for symbol, share in shares.items() if share.value]
            work.relation(purpose, equation, sum(terms, ZERO) + (self.rows[-1].rest if row.rest.value else 0))

    def show(self) -> None:
        """Every equation, with its known term on the right."""
        mark = self.work.decimal_mark
        for row in self.rows:
            self.work.relation("", f"{Linear(ZERO, row.shares).latex(mark)} = {Linear(-row.rest).latex(mark)}")

    def _eliminated(self) -> list[Linear]:
        rows, work = list(self.rows), self.work
        for index, symbol in enumerate(self.unknowns):
            pivot, own = rows[index], self.rows[index].shares.get(symbol, ZERO)
            if not abs(pivot.shares.get(symbol, ZERO).value) > 1e-9 * abs(own.value):
                raise Unsuited("The equations have no one solution.", "Check that the structure is stable.")
            for later, row in enumerate(rows[index + 1 :], index + 1):
                if symbol in row.shares:
                    scaled = pivot.times(-row.shares[symbol] / pivot.shares[symbol])
                    new = added([row, scaled])
                    shares = {other: work.noted(share) for other, share in new.shares.items() if other != symbol}
                    rows[later] = Linear(work.noted(new.rest), shares)
        return rows

    def solve(self, dimensions: Sequence[Dimension], also: Sequence[str] = ()) -> dict[str, Term]:
        found: dict[str, Term] = {}
        work, rows = self.work, self._eliminated()
        for symbol, row in reversed(list(zip(self.unknowns, rows, strict=True))):
            others = Linear(row.rest, {other: share for other, share in row.shares.items() if other != symbol})
            found[symbol] = -others.at(found) / row.shares[symbol]
            found[symbol] = work.noted(found[symbol]) if rows[1:] else found[symbol]
        steps: dict[str, Term] = {}
        for index, (symbol, dimension) in enumerate(zip(self.unknowns, dimensions, strict=True)):
            purpose = "" if index else "Solve the equations together." if rows[1:] else "Solve it."
            term = unspelt(found[symbol], symbol)
            steps[symbol] = work.step(symbol, dimension, purpose, term, also=also[index] if also else "")
        for row in self.rows if rows[1:] else ():
            # A student who has all the others finds the last from any one equation.
            for symbol in (symbol for symbol, share in row.shares.items() if share.value and len(row.shares) <= 3):
                others = Linear(row.rest, {other: share for other, share in row.shares.items() if other != symbol})
                if others.shares:
                    work.route(steps[symbol], -others.at(steps) / row.shares[symbol])
        return steps
