"""The forces in a backstay and on a tower, from the equilibrium of the tower's top."""

import math

from ....notation.units import FORCE, LENGTH, MOMENT
from ...geometry import Line
from ...model import Member, Structure, direction_of
from ...subjects.cables.hanging import TOWER_QUERIES
from ..sketches import Arrow, Joint
from ..terms import ZERO, Term, cos, given, given_angle, sin, size_of
from ..working import Working
from .forces import Forces
from .slips import BACKSTAY_LEFT_OUT, MAIN_CABLE_LEFT_OUT


def _draw(work: Working, forces: Forces, name: str) -> None:
    """The top alone. The tower's forces on it are opposite to its forces on the tower."""
    tower, way, here = forces.subject.cable.towers[name], 1.0 if name == "A" else -1.0, (0.0, 0.0)
    size, (across, up) = math.hypot(forces.pull.value, forces.upward[name].value), direction_of(tower.backstay)
    pulls = {
        f"T_{name}": (way * forces.pull.value / size, -forces.upward[name].value / size),
        f"S_{name}": (-way * across, -up),
    }
    nodes = {name: here, **pulls}
    bars = {end: Member(end, (name, end), Line(here, nodes[end]), is_bar=True) for end in pulls}
    arrows = [Arrow(symbol, here, direction, role="cut") for symbol, direction in pulls.items()]
    arrows += [Arrow(f"N_{name}", here, (0.0, 1.0))] + [Arrow(f"F_{name}", here, (-way, 0.0))] * (tower.top == "pulley")
    work.draw(Joint(f"The {tower.top} at {name}", Structure(nodes, bars, {}, units=work.units), name, tuple(arrows)))


def _tower(work: Working, forces: Forces, name: str, asked: set[str]) -> dict[str, Term]:
    tower, pull, vertical = forces.subject.cable.towers[name], forces.pull, forces.upward[name]
    angle, is_pulley = given_angle("beta", tower.backstay), tower.top == "pulley"
    work.heading(f"The {tower.top} at {name}")
    _draw(work, forces, name)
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
