"""The equations of equilibrium that a student might write, and the shortest way through them to an unknown."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from .structure import HAIR, Body, Force, Unfamiliar

ACROSS, UP = (1.0, 0.0), (0.0, 1.0)


@dataclass(frozen=True, eq=False)
class Equation:
    """Forces on a body summed `along` a direction or, without one, moments about `centre`.

    `unknowns` holds what a unit of each applies to the body. A student turns to it only for one that it `finds`.
    """

    stage: str
    body: Body
    unknowns: dict[str, Force]
    finds: frozenset[str]
    along: tuple[float, float] | None = None
    centre: tuple[float, float] | None = None

    def term(self, force):
        return force.fx * self.along[0] + force.fy * self.along[1] if self.along else force.about(self.centre)

    @cached_property
    def coefficients(self):
        return {name: term for name, unit in self.unknowns.items() if abs(term := self.term(unit)) > 100 * HAIR}


def unknowns_on(structure, body):
    """Its reactions, and the pull of each bar that has one end in it."""
    found = {own.name: own.unit for own in structure.reactions if own.node in body.nodes}
    for name, bar in structure.bars.items():
        if (is_first := bar.first in body.nodes) != (bar.second in body.nodes):
            pull = [part if is_first else -part for part in bar.tangent()]
            found[f"N({name})"] = Force(*(bar.start if is_first else bar.end), *pull)
    return found


def _of_body(structure, body, hinge=None, sign=1):
    """Two sums of forces, and moments about each support and the hinge."""
    unknowns = unknowns_on(structure, body)
    if hinge:
        place = structure.nodes[hinge]
        unknowns |= {f"Hx({hinge})": Force(*place, sign, 0.0), f"Hy({hinge})": Force(*place, 0.0, sign)}
    plain = Equation("reaction", body, unknowns, frozenset(unknowns))
    centres = dict.fromkeys((unit.x, unit.y) for unit in unknowns.values())
    return [replace(plain, along=ACROSS), replace(plain, along=UP), *(replace(plain, centre=c) for c in centres)]


def _of_pieces(structure):
    """The hinge's unknowns are the forces on the piece beyond it, so that in a beam Hy is the shear."""
    for hinge in structure.hinges:
        name = next((name for name, member in structure.members.items() if member.second == hinge), None)
        if name is None:
            raise Unfamiliar("no member runs into a hinge")
        for first in (True, False):
            body = structure.side(name, structure.members[name].length, first)
            yield from _of_body(structure, body, hinge, -1 if first else 1)


def _of_joints(structure):
    for node in structure.nodes:
        body = Body(frozenset([node]), {})
        unknowns = unknowns_on(structure, body)
        bars = frozenset(name for name in unknowns if name.startswith("N"))
        yield from (Equation("joint", body, unknowns, bars, along) for along in (ACROSS, UP))


def _reached(structure, node, cut):
    nodes, bars = {node}, [{bar.first, bar.second} for name, bar in structure.bars.items() if name not in cut]
    while more := {end for ends in bars if ends & nodes for end in ends} - nodes:
        nodes |= more
    return frozenset(nodes)


def _without(first, second):
    """The moments, or the sum of forces, in which neither of two forces appears."""
    cross = first.fx * second.fy - first.fy * second.fx
    if abs(cross) < HAIR:
        return {"along": (-first.fy, first.fx)}
    reach = ((second.x - first.x) * second.fy - (second.y - first.y) * second.fx) / cross
    return {"centre": (first.x + reach * first.fx, first.y + reach * first.fy)}


def _of_sections(structure):
    for cut in combinations(structure.bars, 3):
        bar = structure.bars[cut[0]]
        one = _reached(structure, bar.first, cut)
        sides = (one, frozenset(structure.nodes) - one)
        parted = all((structure.bars[name].first in one) != (structure.bars[name].second in one) for name in cut)
        for nodes in sides if parted and min(map(len, sides)) > 1 else ():
            body, names = Body(nodes, {}), [f"N({name})" for name in cut]
            unknowns = unknowns_on(structure, body)
            plain = Equation("section", body, unknowns, frozenset(names))
            yield from (replace(plain, along=along) for along in (ACROSS, UP))
            for name in names:
                others = (unknowns[other] for other in names if other != name)
                yield replace(plain, finds=frozenset([name]), **_without(*others))


def equations_of(structure, statement):
    """A truss is worked by the method that the statement names, or by either."""
    found = [*_of_body(structure, structure.whole), *_of_pieces(structure)]
    if structure.members:
        unknowns = len(unknowns_on(structure, structure.whole))
        ties = sum({bar.first, bar.second} <= structure.whole.nodes for bar in structure.bars.values())
        spare = unknowns + ties - 3 - len(structure.hinges)
    else:
        spare = len(structure.reactions) + len(structure.bars) - 2 * len(structure.nodes)
        found += _of_joints(structure)
        found += _of_sections(structure) if "method of joints" not in statement.lower() else ()
    if spare:
        raise Unfamiliar("it is not statically determinate")
    return found


@dataclass(frozen=True)
class Step:
    """One equation for one unknown, or two together for two, once the unknowns that it `needs` are found."""

    equations: tuple[Equation, ...]
    gives: tuple[str, ...]
    needs: tuple[str, ...]


def steps_of(equations):
    terms = {equation: equation.coefficients for equation in equations}
    steps = [
        Step((equation,), (name,), tuple(other for other in own if other != name))
        for equation, own in terms.items()
        for name in own
        if name in equation.finds
    ]
    for one, two in combinations(equations, 2):
        at_a_joint = one.stage == two.stage == "joint" and one.body is two.body
        two_moments = one.stage == two.stage == "reaction" and one.centre and two.centre and one.body is not two.body
        shared = [name for name in terms[one] if name in terms[two] and name in one.finds]
        for a, b in combinations(shared, 2) if at_a_joint or two_moments else ():
            if abs(terms[one][a] * terms[two][b] - terms[one][b] * terms[two][a]) > 100 * HAIR:
                needs = tuple(name for name in terms[one] | terms[two] if name not in (a, b))
                steps.append(Step((one, two), (a, b), needs))
    return steps


def efforts_of(equations, statement, chance):
    """How much work each equation seems to one student. Sums of forces are mostly, not always, the easier."""
    told_to_cut = "section" in statement.lower()
    return {
        equation: (chance.uniform(0.2, 1.5) if equation.along else chance.uniform(1.0, 2.5))
        + (5 if told_to_cut and equation.stage == "joint" else 0)
        for equation in equations
    }


def easiest(steps, efforts, known):
    """For each unknown, the last step of the least laborious way to it from what is known."""
    cost, best = dict.fromkeys(known, 0.0), {}
    while True:
        ready = (
            (sum(efforts[own] for own in step.equations) + sum(cost[name] for name in step.needs), number)
            for number, step in enumerate(steps)
            if not any(name in cost for name in step.gives) and all(name in cost for name in step.needs)
        )
        effort, number = min(ready, default=(math.inf, None))
        if number is None:
            return best
        for name in steps[number].gives:
            cost[name], best[name] = effort, steps[number]
