"""A cable's tensions, once its horizontal pull and the vertical forces at its ends are known."""

from ....notation.units import FORCE
from ...subjects.cables.hanging import Hanging
from ..calculation import Unsuited
from ..terms import ZERO, Term, size_of, sqrt
from ..working import Working
from .sketches import CableForces
from .slips import COMPONENTS_ADDED, PULL_FOR_TENSION, WRONG_SUPPORT


class Forces:
    """The method that finds the cable's shape fills in `pull` and `upward`, and any later one reads them."""

    def __init__(self, work: Working) -> None:
        self.work, self.subject = work, work.subject(Hanging, "a cable")
        self.pull, self.upward = ZERO, dict[str, Term]()
        self._tensions: dict[str, Term] = {}

    def require_found(self) -> None:
        if not self.upward:
            raise Unsuited("The cable's own forces are needed first.", "Write method: [parabola, towers], or the like.")

    def tension(self, symbol: str, purpose: str, vertical: Term) -> Term:
        if symbol not in self._tensions:
            term = sqrt(self.pull**2 + vertical**2).slipping(COMPONENTS_ADDED, self.pull + size_of(vertical))
            term = term.slipping(PULL_FOR_TENSION, self.pull)
            self._tensions[symbol] = self.work.step(self.work.unique(symbol), FORCE, purpose, term)
        return self._tensions[symbol]

    def at_support(self, name: str, why: str = "") -> Term:
        purpose = f"{why}Combine the two components, to find the tension at {name}."
        return self.tension(f"T_{name}", purpose, self.upward[name])

    def answer(self) -> None:
        """What every cable is asked in the same way."""
        work = self.work
        for wanted in work.open("H"):
            work.answer(wanted, self.pull)
        for wanted in work.open("Ry"):
            work.answer(wanted, self.upward[str(wanted.arguments[0])])
        for wanted in work.open("T"):
            if (name := str(wanted.arguments[0])) in self.upward:
                work.answer(wanted, self.at_support(name))
        for wanted in work.open("Tmax"):
            steep, flat = sorted(
                self.upward, key=lambda name: -round(abs(self.upward[name].value) / self.pull.value, 9)
            )
            tension = self.at_support(steep, f"The tension is greatest where the cable is steepest, at {steep}. ")
            term = tension.slipping(WRONG_SUPPORT, sqrt(self.pull**2 + self.upward[flat] ** 2))
            is_level = abs(self.upward[steep].value - self.upward[flat].value) < 1e-9 * self.pull.value
            work.answer(wanted, tension if is_level else work.step("T_max", FORCE, None, term))

    def draw(self, sags: tuple[tuple[str, float], ...] = ()) -> None:
        upward = self.upward["A"].value, self.upward["B"].value
        self.work.draw(CableForces(self.subject, self.pull.value, upward, sags))
