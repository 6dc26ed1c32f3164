"""A symmetric truss under vertical loads: a symmetric and an antisymmetric part, each worked on one half, and added."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ...notation.numbers import listed
from ...notation.printing import name_to_latex
from ...notation.units import FORCE
from ..model import NodeLoad, Structure
from .bar_forces import BarForces
from .calculation import Unsuited
from .forces import Force
from .planning import plan_for
from .sections import plan_sections
from .sketches import Overlay
from .terms import ZERO, Slip, Term, given, signed, total
from .truss_sums import Body, require_determinate, require_plane_truss
from .working import Working, maths

# Each part's sign under reflection, with the ending of its queries, its mark and its name.
_PARTS = {1: ("sym", "′", "symmetric"), -1: ("anti", "′′", "antisymmetric")}

_NOT_HALVED = Slip(
    "parts-not-halved",
    "It looks as if you did not halve the sum and the difference of the two loads. Add your two parts together at "
    "each joint: they must give back the load that is really there.",
)
_REACTION_AS_SYMMETRIC = Slip(
    "antisymmetric-reaction-as-symmetric",
    "It looks as if you let each support carry the antisymmetric loads on its own half. Those loads form a couple, so "
    "find the reactions by taking moments about the middle.",
)


def _not_reversed(bar: str, image: str) -> Slip:
    feedback = (
        f"It looks as if you gave {bar} the same antisymmetric force as {image}. In the antisymmetric part, a bar and "
        "its mirror image carry opposite forces: subtract that part."
    )
    return Slip("mirror-not-reversed", feedback, bar)


class Mirror:
    """The image of each joint and bar in the upright line through the middle."""

    def __init__(self, structure: Structure) -> None:
        require_plane_truss(structure)
        require_determinate(structure)
        self.structure, xs = structure, [x for x, _ in structure.nodes.values()]
        self.middle, near = (min(xs) + max(xs)) / 2, 1e-8 * structure.size
        self.joints = {
            node: other
            for node, (x, y) in structure.nodes.items()
            for other, place in structure.nodes.items()
            if math.dist((2 * self.middle - x, y), place) < near
        }
        by_ends = {frozenset(bar.ends): name for name, bar in structure.members.items()}
        images = {name: frozenset(self.joints.get(end, "") for end in ends) for ends, name in by_ends.items()}
        if lone := [name for name, ends in images.items() if ends not in by_ends]:
            raise Unsuited(f"The truss is not symmetric: {lone[0]} has no mirror image.", "Use method: sections.")
        self.bars = {name: by_ends[ends] for name, ends in images.items()}
        held = sorted(structure.supports, key=self.offset)
        lines = sorted(r.direction[:2] for s in structure.supports.values() for r in s.restraints(False))
        is_simple = [line for line in lines if any(line)] == [(0, 1), (0, 1), (1, 0)]
        if len(held) != 2 or self.joints[held[0]] != held[1] or not is_simple:
            raise Unsuited("The supports must be a pin and a level roller that mirror each other.", "Move them.")
        if any(not isinstance(load, NodeLoad) or load.fx for load in structure.loads):
            raise Unsuited("Only vertical loads are split by this method.", "Use method: sections.")
        self.support = held[0]

    def offset(self, node: str) -> float:
        """To the right of the middle."""
        return 0.0 if self.joints[node] == node else self.structure.nodes[node][0] - self.middle

    def left_joint(self, node: str) -> str:
        return min(node, self.joints[node], key=self.offset)

    def left_bar(self, bar: str) -> str:
        pair = sorted((bar, self.bars[bar]))
        return min(pair, key=lambda name: sum(map(self.offset, self.structure.members[name].ends)))


class Part(BarForces):
    """The truss under one part of its load. `loads` holds the downward ones on the left half and in the middle."""

    def __init__(self, work: Working, mirror: Mirror, parity: int, loads: Mapping[str, Term]) -> None:
        super().__init__(work)
        self.mirror, self.parity, self.loads = mirror, parity, loads
        self.ending, self.mark, self.name = _PARTS[parity]
        drawn = (NodeLoad(node, fy=-size) for node in self.structure.nodes if (size := self.load(node).value))
        self.structure = replace(self.structure, loads=tuple(drawn))
        self.asked |= {mirror.left_bar(name) for name in self.asked if name in mirror.bars} | {mirror.support}
        self._reaction = ZERO

    def _parity_at(self, node: str) -> int:
        return self.parity if self.mirror.offset(node) > 0 else 1

    def load(self, node: str) -> Term:
        return self.loads.get(self.mirror.left_joint(node), ZERO) * self._parity_at(node)

    def reaction(self, node: str) -> Term:
        return self._reaction * self._parity_at(node)

    def force(self, bar: str) -> Term:
        left = self.mirror.left_bar(bar)
        if left == bar or self.parity > 0:
            return self.known[left]
        return (-self.known[left]).slipping(_not_reversed(bar, left), self.known[left])

    def _vertical(self, node: str, symbol: str, size: Term, way: int, words: str) -> Force:
        role = "load" if way < 0 else "support"
        return Force(
            symbol, node, self.structure.nodes[node], (0.0, float(way * self._parity_at(node))), role, words, size
        )

    def _loads_on(self, body: Body) -> list[Force]:
        pairs = ((node, self.mirror.left_joint(node)) for node in self.structure.nodes if node in body)
        return [
            self._vertical(node, f"P{self.mark}_{left}", self.loads[left], -1, f"the {self.name} load at {node}")
            for node, left in pairs
            if self.load(node).value
        ]

    def _find_reactions(self) -> list[Force]:
        mirror, left = self.mirror, self.mirror.support
        right, loads = mirror.joints[left], {node: load for node, load in self.loads.items() if load.value}
        half = total(load if mirror.offset(node) else load / 2 for node, load in loads.items())
        if self.parity > 0:
            term, purpose = half, f"The reactions are equal, so {left} carries the load on its own half."
        else:
            moment = total(load * given(f"d_{node}", -mirror.offset(node)) for node, load in loads.items())
            term = moment / given(f"d_{left}", -mirror.offset(left)) if loads else ZERO
            term = term.slipping(_REACTION_AS_SYMMETRIC, half)
            purpose = (
                "The reactions form a couple that balances the couple of the loads. "
                "Each $d$ is a horizontal distance from the middle."
            )
        symbol = f"{left}{self.mark}_y"
        self._reaction = self.work.step(symbol, FORCE, purpose, term)
        return [self._vertical(node, symbol, self._reaction, 1, f"the reaction at {node}") for node in (left, right)]

    def _draw_cut(self, body: Body) -> None:
        """The figure of this part's loads stands in its place."""

    def _begin(self) -> None:
        if self.parity > 0:
            self._explain_signs()

    def solve(self, bars: list[str]) -> None:
        self.work.heading(f"The {self.name} part")
        self.work.draw(Overlay(f"The {self.name} part of the load", self.structure))
        self._reactions = self._find_reactions()
        if self.parity < 0:
            own_images = [bar for bar, image in self.mirror.bars.items() if bar == image]
            self.known |= dict.fromkeys(own_images, ZERO)
            if own_images:
                self.work.say(f"A bar that is its own mirror image carries nothing in this part: {listed(own_images)}.")
        lefts = [self.mirror.left_bar(bar) for bar in bars]
        self.carry_out(plan_sections(self, lefts))
        self.carry_out(plan_for(lefts, self.joint_sums, self.known, self.visited))
        if left := [bar for bar in lefts if bar not in self.known]:
            raise Unsuited(f"No joint or section gives the force in {left[0]}.", "Use a simpler truss.")


def _split(work: Working, mirror: Mirror, downward: Mapping[str, float]) -> list[Part]:
    work.heading("The two parts of the load")
    work.say(
        f"Write {maths('P')} for the load at a joint, with downward positive. One prime marks the symmetric part, "
        "which is the same at a joint and at its mirror image. A double prime marks the antisymmetric part, which is "
        "equal and opposite at mirror-image joints."
    )
    supports = work.structure.supports
    pin = next(node for node in supports if any(r.direction[0] for r in supports[node].restraints(False)))
    work.say(f"No load is horizontal, so ${name_to_latex(f'{pin}_x')} = 0$, and the pin and the roller act alike.")
    parts: dict[int, dict[str, Term]] = {1: {}, -1: {}}
    for node in sorted({mirror.left_joint(node) for node in downward}, key=work.structure.nodes.__getitem__):
        image = mirror.joints[node]
        own, other = (given(f"P_{name}", downward.get(name, 0.0)) for name in (node, image))
        if image == node:
            parts[1][node] = work.step(
                f"P′_{node}", FORCE, f"The load at {node}, in the middle, is all symmetric.", own
            )
            continue
        for parity, term, what in ((1, own + other, "sum"), (-1, own - other, "difference")):
            _, mark, name = _PARTS[parity]
            purpose = f"The {name} part at {node} is half the {what} of the loads at {node} and {image}."
            parts[parity][node] = work.step(f"P{mark}_{node}", FORCE, purpose, (term / 2).slipping(_NOT_HALVED, term))
        for load, sign in ((own, 1), (other, -1)):
            work.relate([(parts[1][node], 1), (parts[-1][node], sign)] if load.value else [])
    return [Part(work, mirror, parity, loads) for parity, loads in parts.items()]


def _superpose(work: Working, mirror: Mirror, parts: list[Part]) -> None:
    if work.open("N", "Ry"):
        work.heading("The whole load")
    found: dict[str, Term] = {}
    for wanted in work.open("N"):
        bar = str(wanted.arguments[0])
        left, purpose = mirror.left_bar(bar), f"Add the two parts, to find the force in {bar}."
        if left != bar:
            purpose = f"{bar} is the mirror image of {left}: its symmetric part is the same, and the other is reversed."
        found[bar] = work.step(work.unique(f"N_{bar}"), FORCE, purpose, total(part.force(bar) for part in parts))
        work.answer(wanted, found[bar] * parts[0].sign)
    for wanted in work.open("Ry"):
        node = str(wanted.arguments[0])
        purpose, term = f"Add the two parts of the reaction at {node}.", total(part.reaction(node) for part in parts)
        work.answer(wanted, work.step(work.unique(f"{node}_y"), FORCE, purpose, term))


def _check(work: Working, mirror: Mirror, parts: list[Part], downward: Mapping[str, float]) -> None:
    left, sense = mirror.support, work.conventions.sign("rotation")
    right = mirror.joints[left]

    def arm(node: str) -> Term:
        return signed(f"d_{node}", mirror.offset(right) - mirror.offset(node)) * sense

    terms = [signed(f"P_{node}", load) * arm(node) for node, load in downward.items() if arm(node).value]
    terms.append(-total(part.reaction(left) for part in parts) * arm(left))
    purpose = f"Take moments about {right} under the whole load, with both parts of the reaction at {left}."
    work.check(f"{purpose} It must come to zero.", rf"\Sigma M_{{{right}}}", total(terms))


def solve(work: Working) -> None:
    mirror, downward = Mirror(work.structure), defaultdict[str, float](float)
    for load in (load for load in work.structure.loads if isinstance(load, NodeLoad)):
        downward[load.node] -= load.fy
    work.hint("At a joint and its mirror image, the symmetric part is half the sum of the two loads.")
    work.hint(
        "The antisymmetric part is half their difference, and acts in opposite ways at the two joints. Under it, the "
        "reactions are equal and opposite, and so are the forces in a bar and in its mirror image."
    )
    parts = _split(work, mirror, downward)
    for part in parts:
        part.solve([str(wanted.arguments[0]) for wanted in work.open("N", f"N_{part.ending}")])
        for wanted in work.open(f"Py_{part.ending}"):
            work.answer(wanted, -part.load(str(wanted.arguments[0])))
        for wanted in work.open(f"Ry_{part.ending}"):
            work.answer(wanted, part.reaction(str(wanted.arguments[0])))
        for wanted in work.open(f"N_{part.ending}"):
            work.answer(wanted, part.force(str(wanted.arguments[0])) * part.sign)
    _superpose(work, mirror, parts)
    work.at_end(lambda: _check(work, mirror, parts, downward))
