"""One reaction or bar force by virtual displacements: release it, move the mechanism, and set the work to zero."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER
from ...elastic.cases import WAYS, under
from ...geometry import Vector
from ...model import Restraint, Structure, Support
from ..calculation import Unsuited
from ..loading import Extent, Loading
from ..sketches import Kept
from ..terms import ZERO, Slip, Term, given, size_of, total
from ..working import Working
from .bending import require_straight
from .drawings import VirtualMovement
from .joint_equations import JointEquations
from .mechanism import Part, motion_of
from .writing import DIFFERENCE

_SIZES = Slip(
    "work-taken-as-positive",
    "It looks as if you took every load's work as positive. A load whose point moves against it does negative work.",
)
_SIDEWAYS = Slip(
    "sideways-work-left-out",
    "It looks as if you gave a horizontal load no work. A part that turns moves its joints sideways too, by the angle "
    "times their height above its centre.",
)
_ONE_END = Slip(
    "gap-from-one-end",
    "It looks as if you counted the movement of only one end of the bar. Both ends move, and its force works on the "
    "change in the distance between them.",
)
_SAME_TURN = Slip(
    "parts-turned-alike",
    "It looks as if you turned two parts by angles of the same size. Their shared joint must move alike on both, so "
    "the angles are inversely as its distances from their centres.",
)
_UNMOVED = Slip(
    "load-moved-with-release",
    "It looks as if you moved every load as far as the release. Each moves by its own part's angle times its own "
    "distance from that part's centre.",
)

Release = str | tuple[str, Restraint]


class Released:
    """Movements are first found for a unit angle of one part, and then for each unit of the release's own movement."""

    def __init__(self, work: Working, release: Release) -> None:
        self.work, self.structure, self.release = work, work.structure, release
        self.motion = motion_of(self.structure, release)
        self.moving = [p for p in self.motion.parts if p.turn or any(self.motion.joints[p.joints[0]])]
        self._sizes: dict[Part, tuple[Term, Term]] = {}
        self._found: dict[tuple[Vector, int], Term] = {}
        self.is_couple = not isinstance(release, str) and bool(release[1].direction[2])
        self._introduce()
        self._links = self._link()
        self.gap = self._gap()

    def _name(self, part: Part) -> str:
        return "".join(part.joints)

    def _centre(self, part: Part) -> str:
        words, centre = self.work.words, part.centre or ()
        if letter := words.letter(centre):
            return letter
        origin = min(self.structure.nodes, key=lambda node: _remoteness(self.structure.nodes[node], centre))
        runs = (c - p for c, p in zip(centre, self.structure.nodes[origin], strict=True))
        ways = (("to the right of", "to the left of"), ("above", "below"))
        offsets = [
            f"{words.amount(abs(run), LENGTH, 4)} {ways[axis][run < 0]}"
            for axis, run in enumerate(runs)
            if abs(run) > 1e-8 * self.structure.size
        ]
        return f"the point {' and '.join(offsets)} {origin}"

    def _introduce(self) -> None:
        work, structure, release = self.work, self.structure, self.release
        if isinstance(release, str):
            what, freed = (
                f"bar {release}",
                replace(structure, members={n: m for n, m in structure.members.items() if n != release}),
            )
            how = f"Take out {release}, and let its tension act on the joints at its ends."
        else:
            node, (x, y, turns) = release[0], release[1].direction
            way = "" if x and y else "horizontal " if x else "vertical "
            what = f"the moment at {node}" if turns else f"the {way}reaction at {node}"
            how, freed = (
                f"Take away the restraint that gives {what}, and let that act as a load.",
                _without(structure, *release),
            )
        work.heading(f"The mechanism for {what}")
        work.say(
            f"{how} What is left can move in one way without straining any member. Each rigid part turns about one "
            "point: a joint that stays still, or the place where lines square to the paths of two of its joints meet."
        )
        caption = f"A small movement with {what} released"
        if all(structure.members_at(node) != [structure.members.get(str(release))] for node in structure.nodes):
            work.draw(VirtualMovement(caption, under(freed, []), self.motion.joints))
        rows = [
            (self._name(p), f"turns about {self._centre(p)}" if p.turn else "slides without turning")
            for p in self.moving
        ]
        rows += [(self._name(part), "stays still") for part in self.motion.parts if part not in self.moving]
        work.table(("Part", "Movement"), rows)

    def _link(self) -> dict[Part, tuple[Part, str] | None]:
        """Each moving part, with an earlier one and a moving joint that they share."""
        order = sorted(self.moving, key=lambda part: (not part.turn, -len(part.joints)))
        links: dict[Part, tuple[Part, str] | None] = dict.fromkeys(order[:1])
        reached = list(links)
        for known in reached:
            for part in (part for part in order if part not in links):
                if joint := next((j for j in part.joints if j in known.joints and any(self.motion.joints[j])), None):
                    links[part] = known, joint
                    reached.append(part)
        self.scale = (abs(order[0].turn) or math.hypot(*self.motion.joints[order[0].joints[0]])) if order else 1.0
        if order:
            first = (
                f"Turn {self._name(order[0])} by a small angle, taken as {'1' if order[0].turn > 0 else '−1'}"
                if order[0].turn
                else f"Slide {self._name(order[0])} by 1"
            )
            self.work.say(
                f"{first}, with anticlockwise, rightward and upward positive. A point that is $x$ to the right of its "
                r"part's centre and $y$ above it then moves by $-\theta y$ and $\theta x$."
            )
        return links

    def _size(self, part: Part) -> tuple[Term, Term]:
        """Its angle, twice; or for one that slides, its movement along x and y."""
        if part not in self._sizes:
            link, (u, v) = self._links.get(part), self.motion.joints[part.joints[0]]
            if link is None:
                turn = given(f"theta_{self._name(part)}", part.turn / self.scale)
                self._sizes[part] = (
                    (turn, turn) if part.turn else (given("u", u / self.scale), given("v", v / self.scale))
                )
            elif not part.turn:
                place = self.structure.nodes[link[1]]
                self._sizes[part] = self._moved(link[0], place, 0), self._moved(link[0], place, 1)
            else:
                place, moved = self.structure.nodes[link[1]], self.motion.joints[link[1]]
                axis = int(abs(moved[1]) > 1e-3 * abs(moved[0]))
                term = self._moved(link[0], place, axis) / self._arm(part, place, axis, "′")
                if link[0].turn:
                    term = term.slipping(
                        _SAME_TURN, self._size(link[0])[0] * math.copysign(1, part.turn * link[0].turn)
                    )
                purpose = (
                    f"{link[1]} is on both {self._name(link[0])} and {self._name(part)}, and must move alike on each. "
                    "The prime marks its place from the centre of the second."
                )
                turn = self.work.step(self.work.unique(f"theta_{self._name(part)}"), NUMBER, purpose, term)
                self._sizes[part] = turn, turn
        return self._sizes[part]

    def _arm(self, part: Part, place: Vector, axis: int, mark: str = "") -> Term:
        """How far the place moves along an axis for a unit angle."""
        run = place[1 - axis] - (part.centre or place)[1 - axis]
        return given("yx"[axis] + mark, run) * (1 if axis else -1) if abs(run) > 1e-9 * self.structure.size else ZERO

    def _moved(self, part: Part, place: Vector, axis: int) -> Term:
        if part not in self.moving:
            return ZERO
        if not part.turn:
            return self._size(part)[axis]
        arm = self._arm(part, place, axis)
        return ZERO if arm is ZERO else self._size(part)[0] * arm

    def _part_at(self, joint: str) -> Part | None:
        own = [part for part in (*self._links, *self.motion.parts) if joint in part.joints]
        return max(own, key=lambda part: (part in self._sizes, len(part.joints)), default=None)

    def _joint(self, joint: str, axis: int) -> Term:
        part, value = self._part_at(joint), self.motion.joints[joint][axis]
        if not value or part is None:
            return given("uv"[axis], value / self.scale) if value else ZERO
        return self._moved(part, self.structure.nodes[joint], axis)

    def _turn(self, node: str) -> Term:
        members = [m.name for m in self.structure.members_at(node) if not self.structure.is_pinned(m, node)]
        part = next((part for part in self.motion.parts if members and members[0] in part.members), None)
        return self._size(part)[0] if part and part.turn else given("theta", self.motion.turns[node] / self.scale)

    def _gap(self) -> Term:
        """The release's own movement."""
        work, release = self.work, self.release
        if not isinstance(release, str):
            node, direction = release[0], release[1].direction
            term = (
                self._turn(node)
                if self.is_couple
                else total(self._joint(node, a) * s for a, s in enumerate(direction[:2]) if s)
            )
            purpose = f"The support {node} then {'turns' if self.is_couple else 'moves along its reaction'} by:"
            return work.step(work.unique("delta"), NUMBER if self.is_couple else LENGTH, purpose, term)
        bar, ends = self.structure.members[release], list[Term]()
        for node, sign in zip(bar.ends, (-1, 1), strict=True):
            term = total(
                self._joint(node, axis) * (sign * share)
                for axis, share in enumerate(bar.axis.tangent(0.0))
                if abs(share) > 1e-12 and self.motion.joints[node][axis]
            )
            purpose = f"{node} moves along the line of {release}, away from its other end, by:"
            ends += [work.step(work.unique(f"s_{node}"), LENGTH, purpose, term)] if term.value else []
        term = (
            total(ends).slipping(_ONE_END, max(ends, key=lambda end: abs(end.value))) if len(ends) > 1 else total(ends)
        )
        return work.step(work.unique("delta"), LENGTH, f"So the ends of {release} move apart by:", term)

    def per_unit(self, place: Vector, axis: int, part: Part | None = None, tag: str = "") -> Term:
        """A place's movement for each unit of the release's, in the solver's signs. A joint needs no part."""
        if (place, axis) not in self._found:
            work, letter = self.work, self.work.words.letter(place)
            term = (
                self._joint(letter, axis)
                if letter in self.structure.nodes and not part
                else self._moved(part, place, axis)
                if part
                else ZERO
            )
            sign = work.conventions.sign("deflection") if axis else 1
            way = f"{work.conventions.deflection}ward" if axis else "to the right"
            purpose = f"For each unit of $\\delta$, {letter or f'the point of {tag}'} moves {way} by:"
            dimension, symbol = LENGTH if self.is_couple else NUMBER, work.unique(f"{'uv'[axis]}_{letter or tag}")
            self._found[place, axis] = (
                work.step(symbol, dimension, purpose, term * sign / self.gap) * sign if term.value else ZERO
            )
        return self._found[place, axis]

    def part_of(self, member: str) -> Part:
        return next(part for part in self.motion.parts if member in part.members)

    def _works(self) -> Iterator[Term]:
        """Each load's work for a unit of the release's movement."""
        structure, loading = self.structure, self.work.shared(Loading)
        extents = [(Extent((), frozenset([node])), None, node) for node in structure.nodes]
        for part in self.moving:
            beams = [structure.members[name] for name in part.members if not structure.members[name].is_bar]
            extents += [(Extent(tuple(Kept(m.name, 0.0, m.axis.reach) for m in beams), frozenset()), part, "")] * bool(
                beams
            )
        for extent, part, node in extents:
            for force in (force for force in loading.on(extent) if force.size):
                assert force.size
                if not force.direction:
                    turn = self._turn(node) if node else self._size(part)[0] if part and part.turn else ZERO
                    yield from [force.size * force.turn * turn / self.gap] if turn.value else []
                    continue
                axis = int(not force.direction[0])
                moved = self.per_unit(force.place, axis, part, force.tag)
                term = force.size * force.direction[axis] * moved.slipping(_UNMOVED, math.copysign(1, moved.value))
                yield from [term if axis else term.slipping(_SIDEWAYS, 0)] if moved.value else []

    def force(self) -> Term:
        """The bar's tension, or the reaction along its restraint."""
        work, release = self.work, self.release
        work.heading("Virtual work")
        work.shared(Loading).introduce()
        works = list(self._works())
        term = total(works)
        if len({own.value > 0 for own in works}) > 1:
            term = term.slipping(_SIZES, total(map(size_of, works)) * math.copysign(1, term.value))
        exact = JointEquations(self.structure)
        if isinstance(release, str):
            sign, symbol, dimension = work.conventions.sign("axial"), f"N_{release}", FORCE
            purpose = (
                "The work of all the forces is zero. A tension resists the opening, so it equals the loads' work for "
                f"a unit of $\\delta$. {work.conventions.axial.capitalize()} is positive."
            )
            value = exact.tension(self.structure.members[release])
        else:
            node, (x, y, turns) = release[0], release[1].direction
            sign, dimension, term = work.conventions.sign("rotation") if turns else 1, MOMENT if turns else FORCE, -term
            symbol = f"M_R{node}" if turns else f"R_{node}" if x and y else f"{node}_{'x' if x else 'y'}"
            purpose = (
                "The work of all the forces is zero, so the reaction's work makes up for the loads'. No other "
                "reaction does any."
            )
            value = next(value for own, restraint, value in exact.reactions if (own, restraint) == release)
        step = work.step(work.unique(symbol), dimension, purpose, term * sign)
        purpose = (
            f"Equilibrium of the joints, with no mechanism, gives $k$ = {work.amount(value * sign, dimension, 4)} for "
            "the same force."
        )
        work.at_end(partial(work.check, purpose, DIFFERENCE, step - given("k", value * sign)))
        return step * sign


def _remoteness(joint: Vector, place: Vector) -> tuple[bool, float]:
    """A place is most easily found from a joint that is level with it, or right above or below it."""
    distance = math.dist(joint, place)
    return min(abs(a - b) for a, b in zip(joint, place, strict=True)) > 1e-9 * distance, distance


def _without(structure: Structure, node: str, restraint: Restraint) -> Structure:
    """As it is drawn: a support that keeps one force becomes a roller."""
    left = [own.direction for own in structure.supports[node].restraints(False) if own != restraint]
    forces, turns = [d for d in left if not d[2]], any(d[2] for d in left)
    supports = {name: support for name, support in structure.supports.items() if name != node}
    if len(forces) == 2:
        supports[node] = Support(node, "pin")
    elif forces:
        supports[node] = Support(
            node, "guide" if turns else "roller", math.degrees(math.atan2(forces[0][1], forces[0][0]))
        )
    return replace(structure, supports=supports)


def _release(structure: Structure, name: str, axis: int) -> tuple[Release | None, float]:
    """What is released for a bar or for a support's force along an axis, and that force's share of it."""
    if name in structure.members and name not in structure.supports:
        return (name, 1.0) if structure.members[name].is_bar else (None, 0.0)
    restraints = structure.supports[name].restraints(False) if name in structure.supports else []
    return next((((name, own), own.direction[axis]) for own in restraints if own.direction[axis]), (None, 0.0))


def usual(structure: Structure) -> list[str]:
    bars = [f"N({name})" for name, member in structure.members.items() if member.is_bar]
    return [f"Ry({list(structure.supports)[-1]})", *bars[len(bars) // 2 :][:1]]


def solve(work: Working) -> None:
    structure, found, forces = work.structure, dict[Release, Released](), dict[Release, Term]()
    require_straight(structure)
    if structure.in_space:
        raise Unsuited("This method is for plane structures.", "Use method: tension-coefficients.")
    work.hint(
        "Release only the force that you want. The structure becomes a mechanism: find the point that each rigid part "
        "turns about."
    )
    work.hint(
        "Move it a little. The released force and the loads together do no work, and the other reactions and bars do "
        "none."
    )
    for wanted in work.open("ux_virtual", "uy_virtual", "Rx", "Ry", "Rm", "N"):
        is_movement, name = wanted.function.endswith("_virtual"), str(wanted.arguments[0])
        axis, sign = (
            WAYS[str(wanted.arguments[2])]
            if len(wanted.arguments) == 3 and is_movement
            else ({"Rx": 0, "Ry": 1}.get(wanted.function, 2), 1)
        )
        release, share = _release(structure, str(wanted.arguments[is_movement]), axis)
        if release is None:
            if wanted.function != "N":
                work.answer(wanted, ZERO)
            continue
        own = found[release] = found.get(release) or Released(work, release)
        if is_movement:
            part = own.part_of(structure.points[name].member) if name in structure.points else None
            work.answer(
                wanted, own.per_unit(structure.place(name), int(wanted.function[1] == "y"), part) * (sign * share)
            )
        else:
            forces[release] = forces.get(release) or own.force()
            work.answer(wanted, forces[release] * share)
