"""Castigliano's second theorem: a movement is ∂U/∂P, with a dummy load where no real one stands."""

from ....notation.units import MOMENT
from ...elastic.cases import sizes_of, spot_under
from ...model import NodeLoad, PointLoad
from ..kinds import is_truss
from ..terms import Slip, Term
from ..working import Working
from ..writing import opened, polynomial
from .integrals import Polynomial, Run, values_of
from .movements import Movements, Target
from .probes import Probe, Telling
from .unit_load import draw_unit_case
from .unit_load import usual as usual
from .virtual_work import VirtualWork

_HALF = Slip(
    "half-kept",
    "It looks as if you kept the half of the strain energy. Differentiating the square brings down a 2, which cancels "
    "it.",
)
_DUMMY = Slip(
    "dummy-load-left-in",
    "It looks as if you gave the dummy load the value 1. It is only there to differentiate by: then set it to zero.",
    route=1,
)
_ZEROED = Slip(
    "real-load-set-to-zero",
    "It looks as if you set the load to zero after differentiating. That is for a dummy load: a real one takes its "
    "own value.",
)


def _real_load(work: Working, target: Target) -> float:
    """The force or the couple that stands at the target, along its axis."""
    loads = (load for load in work.structure.loads if isinstance(load, NodeLoad | PointLoad))
    along = ((spot_under(load), size) for load in loads if (size := sizes_of(load)[target.axis]))
    return sum(size for spot, size in along if work.shared(Movements).at(spot, target.axis) == target)


class Castigliano(Telling):
    m, n = r"\partial M/\partial Q", r"(\partial N/\partial Q)"

    def sign_for(self, work: Working, target: Target) -> int:
        real = _real_load(work, target)
        return (1 if real > 0 else -1) if real else super().sign_for(work, target)

    def introduce(self, work: Working, probe: Probe) -> None:
        target, kind = probe.target, "couple" if probe.target.turns else "force"
        work.heading(opened(target.what))
        if _real_load(work, target):
            load = f"A real {kind} acts there: call it $Q$, positive {probe.way}, and keep it as a symbol."
        else:
            load = f"No {kind} acts that way there, so add a dummy {kind} $Q$, {probe.way}."
        if is_truss(work.structure):
            work.say(f"{load} Each bar force is linear in $Q$, so ${self.n}$ is the force $n$ from $Q = 1$ alone.")
        else:
            work.say(f"{load} It adds $Q$ times these reactions to the others, and so changes each $M$.")
            draw_unit_case(work, probe, "The reactions for each unit of Q")

    def moment(self, work: Working, probe: Probe, run: Run, line: Polynomial) -> str:
        real, shares = _real_load(work, probe.target) * probe.sign, [*values_of(line), 0.0, 0.0]
        rest = [whole - real * share for whole, share in zip(values_of(run.moment), shares, strict=True)]
        rest = [
            value if abs(value) > 1e-9 * abs(real * share) else 0.0 for value, share in zip(rest, shares, strict=True)
        ]
        own = rf"Q\left({polynomial(work, shares, MOMENT.times(probe.per, -1))}\right)"
        parts = [polynomial(work, rest, MOMENT)] * any(rest) + [own] * any(shares)
        return " + ".join(parts) or "0"

    def before_sum(self, work: Working, probe: Probe) -> None:
        real = _real_load(work, probe.target) * probe.sign
        value = f"its own value, {work.amount(real, probe.per)}" if real else "the value zero"
        if is_truss(work.structure):
            work.say(
                rf"The movement is $\partial U/\partial Q$, the sum of $e\,{self.n}$, where $Q$ now takes {value}."
            )
        else:
            work.say(
                rf"With $U = \int M^2/2EI\,dx$, the movement is $\partial U/\partial Q = \int M\,({self.m})/EI\,dx$. "
                f"Having differentiated, give $Q$ {value}. Write $S$ for $EI$ times each part's share."
            )

    def slipping(self, work: Working, probe: Probe, term: Term, own: float) -> Term:
        real, halved = _real_load(work, probe.target) * probe.sign, term.slipping(_HALF, term / 2)
        return halved.slipping(_ZEROED, term - real * own) if real else halved.slipping(_DUMMY, term + own)


def solve(work: Working) -> None:
    work.hint("Call the load at the point $Q$, or add a dummy load $Q$ there. For a rotation, $Q$ is a couple.")
    work.hint(
        "Write the internal forces in terms of $Q$, and differentiate before you integrate. Then give $Q$ its value."
    )
    method = VirtualWork(work, Castigliano())
    method.answer_all()
    method.draw_shape()
