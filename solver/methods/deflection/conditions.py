"""Linear conditions, solved in the order that a hand would take them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ....notation.numbers import listed
from ....notation.printing import name_to_latex
from ....notation.units import Dimension
from ..calculation import Unsuited
from ..terms import Slip, Term, given, total
from ..working import Working, maths
from ..writing import latex_of, summed, times


@dataclass(frozen=True)
class Condition:
    """The `terms` add up to zero, each being multiplied by its unknown if it has one. `label` is their sum's LaTeX."""

    purpose: str
    label: str
    dimension: Dimension
    terms: tuple[tuple[Term, str], ...]


class Conditions:
    """`dimensions` names the unknowns. A student who makes one of the `slips` takes that unknown to be zero."""

    def __init__(self, work: Working, dimensions: Mapping[str, Dimension], slips: Mapping[str, Slip]) -> None:
        self.work, self.dimensions, self.slips = work, dimensions, slips
        self.known: dict[str, Term] = {}

    def _shares(self, condition: Condition) -> dict[str, float]:
        shares = {name: [t for t, own in condition.terms if own == name] for name in self.dimensions}
        sums = {name: total(terms).value for name, terms in shares.items() if name not in self.known}
        return {name: share for name, share in sums.items() if share}

    def _settled(self, condition: Condition) -> list[Term]:
        return [t * self.known[name] if name else t for t, name in condition.terms if not name or name in self.known]

    def _latex(self, condition: Condition, gathered: bool = False) -> str:
        work, dimension, settled = self.work, condition.dimension, self._settled(condition)
        terms = [
            (t.value, latex_of(work, abs(t.value), dimension)) for t in ([total(settled)] if gathered else settled)
        ]
        for name, share in self._shares(condition).items():
            terms.append(
                (share, times(work, abs(share), dimension.times(self.dimensions[name], -1), name_to_latex(name)))
            )
        return f"{condition.label} = {summed(terms)} = 0" if condition.label else f"{summed(terms)} = 0"

    def _rest(self, condition: Condition) -> Term:
        return self.work.step("r", condition.dimension, None, total(self._settled(condition)))

    def _record(self, name: str, purpose: str | None, term: Term, equation: str = "") -> None:
        term = term.slipping(self.slips[name], 0) if name in self.slips else term
        self.known[name] = self.work.step(name, self.dimensions[name], purpose, term, equation)

    def _alone(self, condition: Condition) -> None:
        ((name, share),) = self._shares(condition).items()
        rest = self._rest(condition) * (-1 if share > 0 else 1)
        term = rest if abs(share) == 1 else rest / given("l", abs(share))
        if term.value:
            return self._record(name, condition.purpose, term, self._latex(condition))
        self.work.relation(condition.purpose, self._latex(condition))
        return self._record(name, None, term)

    def _difference(self, conditions: Iterable[Condition]) -> tuple[Condition, Condition, Condition] | None:
        """Two conditions that leave one unknown when the first is taken from the second, and that difference."""
        for first, second in combinations(conditions, 2):
            terms = (*second.terms, *((-term, name) for term, name in first.terms))
            difference = Condition("Take the first of those from the second.", "", first.dimension, terms)
            if first.dimension == second.dimension and len(self._shares(difference)) == 1:
                return first, second, difference
        return None

    def _together(self, conditions: Sequence[Condition]) -> None:
        work, names = self.work, [name for name in self.dimensions if name not in self.known]
        matrix = np.array([[self._shares(condition).get(name, 0.0) for name in names] for condition in conditions])
        try:
            inverse = np.linalg.inv(matrix).tolist()
        except np.linalg.LinAlgError:
            raise Unsuited("The supports do not fix the beam's position.", "Add a support.") from None
        for condition in conditions:
            work.relation(condition.purpose, self._latex(condition, gathered=True))
        rests = [self._rest(condition) for condition in conditions]
        for index, (name, row) in enumerate(zip(names, inverse, strict=True)):
            value = work.step(name, self.dimensions[name], None, total(r * -k for r, k in zip(rests, row, strict=True)))
            self._record(name, "" if index else f"Solve these together for {listed(map(maths, names))}.", value)

    def solve(self, conditions: Sequence[Condition]) -> dict[str, Term]:
        left = list(conditions)
        while left:
            if single := next((condition for condition in left if len(self._shares(condition)) == 1), None):
                self._alone(single)
                left = [condition for condition in left if condition is not single]
            elif pair := self._difference(left):
                first, second, difference = pair
                self.work.relation(first.purpose, self._latex(first))
                self.work.relation(second.purpose, self._latex(second))
                rest = ((self._rest(second), ""), (-self._rest(first), ""))
                terms = (*rest, *(term for term in difference.terms if term[1] and term[1] not in self.known))
                self._alone(Condition(difference.purpose, "", difference.dimension, terms))
                again = Condition("Put that back in the first.", first.label, first.dimension, first.terms)
                left = [again if condition is first else condition for condition in left if condition is not second]
            else:
                self._together(left)
                break
        return self.known
