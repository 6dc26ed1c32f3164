"""The forces in a backstay and on a tower, from the equilibrium of the tower's top."""

import math

from ....notation.units import FORCE, LENGTH, MOMENT
from ...subjects.cables.hanging import TOWER_QUERIES
from ..terms import ZERO, Term, cos, given, given_angle, sin, size_of
from ..working import Working, maths
from .forces import Forces
from .sketches import TowerTop
from .slips import BACKSTAY_LEFT_OUT, MAIN_CABLE_LEFT_OUT


def _tower(work: Working, forces: Forces, name: str, asked: set[str]) -> dict[str, Term]:
    tower, pull, vertical = forces.subject.cable.towers[name], forces.pull, forces.upward[name]
    angle, is_pulley = given_angle(f"beta_{name}", tower.backstay), tower.top == "pulley"
    work.heading(f"The {tower.top} at {name}")
    held = f"up with $N_{name}$" + f" and away from the main span with $F_{name}$" * is_pulley
    work.say(
        f"The figure shows the forces on the {tower.top}. The tower pushes it {held}. The {tower.top}'s "
        + (
            "forces on the tower are equal and opposite: downward, and toward the main span. "
            if is_pulley
            else "force on the tower is equal and opposite: downward. "
        )
        + f"The backstay is at {maths(f'beta_{name}')} to the horizontal."
    )
    work.draw(TowerTop(name, tower, math.degrees(math.atan2(vertical.value, pull.value))))
    if is_pulley:
        purpose, term = "A smooth pulley turns the cable without changing its tension.", forces.at_support(name)
    else:
        purpose = "A saddle on rollers takes no horizontal force, so the backstay's horizontal component equals $H$."
        term = pull / cos(angle)
    stay = work.step(f"S_{name}", FORCE, f"{purpose} Find the tension in the backstay.", term)
    term = vertical.slipping(MAIN_CABLE_LEFT_OUT, 0) + (stay * sin(angle)).slipping(BACKSTAY_LEFT_OUT, 0)
    down = work.step(f"N_{name}", FORCE, "Add up the vertical forces, to find the downward load on the tower.", term)
    across = moment = ZERO
    if is_pulley and not asked.isdisjoint(TOWER_QUERIES[2:]):
        purpose = "Add up the horizontal forces, to find the pull on the tower toward the main span."
        across = work.step(f"F_{name}", FORCE, purpose, pull - (stay * cos(angle)).slipping(BACKSTAY_LEFT_OUT, 0))
    if is_pulley and "tower_moment" in asked:
        purpose = f"Find the moment at the foot of the tower, which is $h$ = {work.amount(tower.height, LENGTH)} high."
        moment = work.step(f"M_{name}", MOMENT, purpose, size_of(across) * given("h", tower.height))
    return dict(zip(TOWER_QUERIES, (stay, down, across, moment), strict=True))


def solve(work: Working) -> None:
    forces = work.shared(Forces)
    forces.require_found()
    asked = work.open(*TOWER_QUERIES)
    for name in dict.fromkeys(str(wanted.arguments[0]) for wanted in asked):
        own = [wanted for wanted in asked if wanted.arguments == (name,)]
        found = _tower(work, forces, name, {wanted.function for wanted in own})
        for wanted in own:
            work.answer(wanted, found[wanted.function])
