"""Finding three unknown actions on a rigid body, each from an equation that holds no other."""

import math
from collections.abc import Iterator
from itertools import combinations

from ....notation.numbers import listed
from ....notation.printing import name_to_latex, to_latex
from ....notation.units import FORCE, LENGTH, MOMENT
from ..calculation import Unsuited
from ..terms import Slip, Term, given, total
from ..working import Working, maths
from .ways import Action, Loads, Pivot, Way

_X, _Y = Way(0), Way(1)


class Unknowns:
    """`work` may be another page than the loads', to try out a guess."""

    def __init__(self, work: Working, loads: Loads, unknowns: list[Action]) -> None:
        self.work, self.loads, self.open = work, loads, list(unknowns)
        self.found: dict[str, Action] = {}
        self._used: list[Way | Pivot] = []
        self.meeting: Pivot | None = None

    def size(self, symbol: str) -> Term:
        """Unknowns are found only as far as this one."""
        while symbol not in self.found:
            self._find_one()
        size = self.found[symbol].size
        assert size is not None
        return size

    def _choices(self) -> Iterator[Way | Pivot]:
        """From the equations that a lecturer would try first to the last."""
        pivots = [Pivot(action.at, action.at) for action in self.open if action.way]
        shared = [pivot for pivot in pivots if pivots.count(pivot) > 1]
        yield from (*shared, _X, _Y, *pivots, *(action.way.turned(1) for action in self.open if action.way))
        yield from (Pivot(action.at, action.at) for action in self.open)

    def _intersection(self) -> Pivot:
        """Where the lines of two unknowns meet, of the two pairs that need least trigonometry."""
        loads, work = self.loads, self.work
        pairs = [(a, a.way, b, b.way) for a, b in combinations(self.open, 2) if a.way and b.way]
        pairs = [pair for pair in pairs if pair[1].along(pair[3].turned(1))]
        if not pairs:
            raise Unsuited("The unknown forces are all parallel.", "Change the supports.")
        first, one, second, two = min(pairs, key=lambda pair: len(pair[1].angles + pair[3].angles))
        if len(two.angles) < len(one.angles):
            first, one, second, two = second, two, first, one
        sine = two.along(one.turned(1))
        assert sine is not None
        reach = total(loads.shares(second, Pivot(first.at, first.at))) / sine
        purpose = (
            f"The lines of {maths(first.symbol)} and {maths(second.symbol)} meet at K. Find how far K is from "
            f"{first.at}, in the direction of {maths(first.symbol)}. {loads.distances_from(Pivot('', first.at))}"
        )
        reach = work.step("s", LENGTH, purpose, reach)
        x, y = (one.along(loads.axis.turned(quarters)) for quarters in (0, 1))
        self.meeting = Pivot("K", first.at, (x and reach * x, y and reach * y))
        return self.meeting

    def _words(self, about: Way | Pivot) -> tuple[str, str]:
        """What to do, and the sum's symbol."""
        dropped = [maths(action.symbol) for action in self.open if action.way and not self.loads.shares(action, about)]
        rid = f", which leaves out {listed(dropped)}" if dropped else ""
        if isinstance(about, Pivot):
            sense = f"{self.work.conventions.rotation} positive"
            words = f"Take moments about {about.name}, {sense}{rid}. {self.loads.distances_from(about)}"
            return words, rf"\Sigma {name_to_latex('M_' + about.name)}"
        if about in (_X, _Y):
            return f"Resolve {'horizontally' if about == _X else 'vertically'}{rid}.", rf"\Sigma F_{'xy'[about == _Y]}"
        return f"Resolve at right angles to {listed(dropped[:1])}{rid}.", r"\Sigma F_n"

    def _arm_slip(self, action: Action, about: Way | Pivot, known: list[Term], term: Term) -> Term:
        """A student may take the distance to an unknown's point for the distance to its line."""
        if not isinstance(about, Pivot) or about is self.meeting or action.way is None:
            return term
        reach = math.dist(self.loads.place(about), self.loads.rigid.place(action.at))
        feedback = (
            f"It looks as if you took the whole distance from {about.name} to {action.at} as the lever arm of "
            f"{maths(action.symbol)}. A lever arm is measured at right angles to the force's line."
        )
        wrong = math.copysign(total(known).value / reach, term.value)
        return term.slipping(Slip("distance-for-lever-arm", feedback, action.symbol), wrong)

    def _find_one(self) -> None:
        loads = self.loads

        def holds(about: Way | Pivot) -> list[Action]:
            return [action for action in self.open if loads.shares(action, about)]

        about = next((about for about in self._choices() if len(holds(about)) == 1), None) or self._intersection()
        if len(holds(about)) != 1:
            raise Unsuited("The unknown forces all meet at one point.", "Change the supports.")
        (action,), sign = holds(about), self.work.conventions.sign("rotation") if isinstance(about, Pivot) else 1
        known, shares = loads.terms(self.acting, about), [share * sign for share in loads.shares(action, about)]
        purpose, label = self._words(about)
        own = [given(action.symbol, 1) * share for share in shares]
        equation = rf"{label} = 0:\quad {to_latex(total([*own, *known]).shown)} = 0"
        way = 1 if total(shares).value > 0 else -1
        term = total(term * -way for term in known) / total(share * way for share in shares)
        term = self._arm_slip(action, about, known, term)
        size = self.work.step(action.symbol, FORCE if action.way else MOMENT, purpose, term, equation)
        self.found[action.symbol] = action.sized(size)
        self.open.remove(action)
        self._used.append(about)

    @property
    def acting(self) -> list[Action]:
        return [*self.loads.known, *self.found.values()]

    def finish(self) -> None:
        """Find the rest, allow every other equation as a route, and keep one for the check."""
        loads, work = self.loads, self.work
        while self.open:
            self._find_one()
        found = [(action.size, action) for action in self.found.values() if action.size]
        pivots = [
            Pivot(name, name) for name in dict.fromkeys(a.at for a in self.acting) | dict.fromkeys(loads.rigid.outline)
        ]
        for about in (_X, _Y, *pivots):
            work.relate((size, total(loads.shares(action, about)).value) for size, action in found)
        fresh = [pivot for pivot in pivots if pivot not in self._used] or pivots
        about = max(fresh, key=lambda pivot: sum(bool(loads.shares(action, pivot)) for _, action in found))
        purpose = f"Take moments about {about.name}, which the working did not use. {loads.distances_from(about)}"
        label = rf"\Sigma {name_to_latex('M_' + about.name)}"
        work.at_end(lambda: work.check(purpose, label, total(loads.terms(self.acting, about))))
