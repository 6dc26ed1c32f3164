"""A unit load on a structure, and how a method words the working that comes of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ....notation.units import FORCE, MOMENT, Dimension
from ...elastic.cases import WAYS
from ...model import Structure
from ..terms import ZERO, Term
from ..working import Working
from ..writing import polynomial
from .integrals import Polynomial, Run, values_of
from .joint_equations import JointEquations
from .movements import Movements, Target


@dataclass
class Probe:
    """A unit force or couple at a target, along its axis if `sign` is 1. What is found for it is kept here.

    `bent` has EI times each member's share by bending, and `strained` its other shares, all the way of the unit load.
    """

    target: Target
    sign: int
    structure: Structure
    forces: JointEquations
    # Whether it points the way that the course takes as negative.
    is_reversed: bool
    tensions: Mapping[str, Term] = field(default_factory=dict)
    moments: dict[tuple[str, float, bool], Term] = field(default_factory=dict)
    bent: dict[str, list[Term]] = field(default_factory=dict)
    strained: dict[str, list[Term]] = field(default_factory=dict)
    # How far the unit load alone would move its own place, by the strains that are tabulated.
    flexibility: float = 0.0
    # The movement, or EI times it if nothing but bending adds to it.
    result: Term = ZERO
    is_scaled: bool = False

    @property
    def per(self) -> Dimension:
        return MOMENT if self.target.turns else FORCE

    @property
    def kind(self) -> str:
        return "couple" if self.target.turns else "load"

    @property
    def way(self) -> str:
        if self.target.axis == 2 and not self.target.turns:
            return f"along {'+−'[self.sign < 0]}z"
        word = next(word for word, way in WAYS.items() if way == (self.target.axis, self.sign))
        return f"to the {word}" if not self.target.axis else word if self.target.turns else f"{word}ward"

    @property
    def symbol(self) -> str:
        """A rotation that is found the course's own way has its usual letter."""
        letter = "Delta" if not self.target.turns else "phi" if self.is_reversed else "theta"
        return f"{letter}_{self.target.tag}"

    def movement(self, work: Working, symbol: str, purpose: str | None, term: Term) -> Term:
        """A step that is a movement of this kind."""
        also = work.shared(Movements).also(self.target)
        return work.step(work.unique(symbol), self.target.dimension, purpose, term, also=also)


class Telling:
    """How a method words the working. `m` and `n` are the LaTeX of what multiplies the real M and N."""

    m, n = "m", "n"

    def sign_for(self, work: Working, target: Target) -> int:
        """The way that the load points, where no part of the question says."""
        return work.conventions.sign("rotation") if target.turns else -1 if target.axis == 1 else 1

    def introduce(self, work: Working, probe: Probe) -> None:
        raise NotImplementedError

    def moment(self, work: Working, probe: Probe, run: Run, line: Polynomial) -> str:
        """The LaTeX of M along a run."""
        return polynomial(work, values_of(run.moment), MOMENT)

    def before_sum(self, work: Working, probe: Probe) -> None:
        raise NotImplementedError

    def slipping(self, work: Working, probe: Probe, term: Term, own: float) -> Term:
        """The sum, with the method's own slips. `own` is what it would be with the unit load as the only load."""
        return term
