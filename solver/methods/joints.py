"""The method of joints, for a determinate plane truss. It visits only the joints that the wanted bars need."""

from ...notation.numbers import listed
from .bar_forces import BarForces
from .planning import Plan, plan_for
from .truss_sums import require_determinate
from .working import Working


def _hint(truss: BarForces, plan: Plan) -> None:
    joints = list(dict.fromkeys(min(own.body) for own in plan.values()))
    order = f"Take the joints in the order {listed(joints)}" if joints[1:] else f"Only joint {joints[0]} is needed"
    truss.work.hint(f"{order}. Draw each pin alone, with every load, reaction and bar force that acts on it.")
    bar, own = next(iter(plan.items()))
    truss.work.hint(f"{truss.equations.action(own)} at joint {joints[0]}: the force in {bar} is the only unknown left.")


def solve(work: Working) -> None:
    truss = work.shared(BarForces)
    require_determinate(work.structure)
    bars = truss.wanted_bars()
    plan = plan_for(bars, truss.joint_sums, truss.known, truss.visited)
    if plan:
        _hint(truss, plan)
    truss.carry_out(plan, "Joints")
    truss.answer()
