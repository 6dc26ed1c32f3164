"""A mechanism's movements worked on the page: first for a unit angle of one part, then for a unit of the release."""

import math
from dataclasses import replace

from ....notation.units import LENGTH, NUMBER
from ...geometry import Vector
from ...model import Restraint, Structure, Support
from ..terms import ZERO, Slip, Term, given, total
from ..working import Working
from .drawings import VirtualMovement
from .mechanism import Part, Release, motion_of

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
_SIDES = (("to the right of", "to the left of"), ("above", "below"))


def _without(structure: Structure, node: str, restraint: Restraint) -> Structure:
    """As it is drawn: a support that keeps one force becomes a roller or a guide."""
    left = [own.direction for own in structure.supports[node].restraints(False) if own != restraint]
    angles = [math.degrees(math.atan2(y, x)) for x, y, turns in left if not turns]
    supports = {name: support for name, support in structure.supports.items() if name != node}
    if len(angles) == 2:
        supports[node] = Support(node, "pin")
    elif angles:
        supports[node] = Support(node, "guide" if len(left) > 1 else "roller", angles[0])
    return replace(structure, supports=supports)


def _remoteness(joint: Vector, place: Vector) -> tuple[bool, float]:
    """A place is most easily found from a joint that is level with it, or right above or below it."""
    distance = math.dist(joint, place)
    return min(abs(a - b) for a, b in zip(joint, place, strict=True)) > 1e-9 * distance, distance


class Released:
    """`gap` is the release's own movement when the first part turns by a unit angle."""

    def __init__(self, work: Working, release: Release) -> None:
        self.work, self.structure, self.release = work, work.structure, release
        self.motion = motion_of(self.structure, release)
        moving = (part for part in self.motion.parts if part.turn or any(self.motion.joints[part.joints[0]]))
        self.moving = sorted(moving, key=lambda part: (not part.turn, -len(part.joints)))
        self.is_couple = not isinstance(release, str) and bool(release[1].direction[2])
        self._links, self._scale = self._link(), 1.0
        self._angles: dict[Part, Term] = {}
        self._found: dict[tuple[Vector, int], Term] = {}
        self._introduce()
        if self.moving:
            self._start(self.moving[0])
        self.gap = self._opening(release) if isinstance(release, str) else self._shift(*release)

    def _link(self) -> dict[Part, tuple[Part, str]]:
        """For each moving part but the first: an earlier one, and a moving joint that they share."""
        links, reached = dict[Part, tuple[Part, str]](), self.moving[:1]
        for known in reached:
            for part in (part for part in self.moving if part not in reached):
                if joint := next((j for j in part.joints if j in known.joints and any(self.motion.joints[j])), None):
                    links[part] = known, joint
                    reached.append(part)
        return links

    def _how(self, part: Part) -> str:
        if part.centre is None:
            return "slides without turning" if part in self.moving else "stays still"
        words, nodes, centre = self.work.words, self.structure.nodes, part.centre
        others = {joint for other in self.motion.parts if other is not part for joint in other.joints}
        guides = [
            j for j in part.joints if any(self.motion.joints[j]) and (j in others or j in self.structure.supports)
        ]
        why = f", where lines square to the paths of {guides[0]} and {guides[-1]} meet" if guides[1:] else ""
        if letter := words.letter(centre):
            return f"turns about {letter}{'' if letter in part.joints else why}"
        origin = min(nodes, key=lambda node: _remoteness(nodes[node], centre))
        runs = [(sides, centre[axis] - nodes[origin][axis]) for axis, sides in enumerate(_SIDES)]
        runs = [(sides, run) for sides, run in runs if abs(run) > 1e-8 * self.structure.size]
        offsets = " and ".join(f"{words.amount(abs(run), LENGTH, 4)} {sides[run < 0]}" for sides, run in runs)
        return f"turns about the point {offsets} {origin}{why}"

    def _introduce(self) -> None:
        work, structure, release = self.work, self.structure, self.release
        if isinstance(release, str):
            what, how = f"bar {release}", f"Take out {release}, and let its tension act on the joints at its ends."
            freed = replace(structure, members={name: m for name, m in structure.members.items() if name != release})
        else:
            node, (x, y, turns) = release[0], release[1].direction
            way = "" if x and y else "horizontal " if x else "vertical "
            what = f"the moment at {node}" if turns else f"the {way}reaction at {node}"
            how = f"Take away the restraint that gives {what}, and let that act as a load."
            freed = _without(structure, *release)
        work.heading(f"The mechanism for {what}")
        work.say(
            f"{how} What is left can move in one way without straining any member. Each rigid part turns about one "
            "point: a joint that stays still, or the place where lines square to the paths of two of its joints meet."
        )
        if all(freed.members_at(node) for node in freed.nodes):
            caption = f"A small movement with {what} released"
            work.draw(VirtualMovement(caption, replace(freed, loads=()), self.motion.joints))
        work.table(("Part", "Movement"), ((part.name, self._how(part)) for part in self.motion.parts))

    def _start(self, part: Part) -> None:
        self._scale = abs(part.turn) or math.hypot(*self.motion.joints[part.joints[0]])
        turned = f"Turn {part.name} {'anti' * (part.turn > 0)}clockwise by a small angle"
        self.work.say(
            f"{turned if part.turn else f'Slide {part.name} a little'}, and give every movement as a multiple of "
            "that. Anticlockwise, rightward and upward are positive. "
            r"A point that is $x$ to the right of its part's centre and $y$ above it then moves by $-\theta y$ and "
            r"$\theta x$."
        )

    def _arm(self, part: Part, place: Vector, axis: int, mark: str = "") -> Term:
        """How far the place moves along an axis for a unit angle."""
        run = place[1 - axis] - (part.centre or place)[1 - axis]
        return given("yx"[axis] + mark, run) * (1 if axis else -1) if abs(run) > 1e-9 * self.structure.size else ZERO

    def angle(self, part: Part) -> Term:
        if not part.turn or part not in self._links:
            return given(f"theta_{part.name}", part.turn / self._scale)
        if part not in self._angles:
            known, joint = self._links[part]
            place, (u, v) = self.structure.nodes[joint], self.motion.joints[joint]
            axis = int(abs(v) > 1e-3 * abs(u))
            term = self._moved(known, place, axis) / self._arm(part, place, axis, "′")
            if known.turn:
                term = term.slipping(_SAME_TURN, self.angle(known) * math.copysign(1, part.turn * known.turn))
            purpose = (
                f"{joint} is on both {known.name} and {part.name}, and must move alike on each. The prime marks its "
                "place from the centre of the second."
            )
            self._angles[part] = self.work.step(self.work.unique(f"theta_{part.name}"), NUMBER, purpose, term)
        return self._angles[part]

    def _moved(self, part: Part, place: Vector, axis: int) -> Term:
        if part.turn:
            arm = self._arm(part, place, axis)
            return ZERO if arm is ZERO else self.angle(part) * arm
        if part in self._links:
            known, joint = self._links[part]
            return self._moved(known, self.structure.nodes[joint], axis)
        return self._as_given(part.joints[0], axis)

    def _as_given(self, joint: str, axis: int) -> Term:
        value = self.motion.joints[joint][axis]
        return given("uv"[axis], value / self._scale) if value else ZERO

    def _joint(self, joint: str, axis: int) -> Term:
        """From a part whose angle is already known, if there is one."""
        parts = [part for part in self.moving if joint in part.joints]
        if not (parts and self.motion.joints[joint][axis]):
            return self._as_given(joint, axis)
        part = min(parts, key=lambda part: part in self._links and part not in self._angles)
        return self._moved(part, self.structure.nodes[joint], axis)

    def part_of(self, member: str) -> Part:
        return next(part for part in self.motion.parts if member in part.members)

    def rotation(self, node: str) -> Term:
        rigid = [member for member in self.structure.members_at(node) if not self.structure.is_pinned(member, node)]
        return (
            self.angle(self.part_of(rigid[0].name)) if rigid else given("theta", self.motion.turns[node] / self._scale)
        )

    def _along(self, joint: str, direction: Vector) -> Term:
        moves = ((self._joint(joint, axis), direction[axis]) for axis in (0, 1) if abs(direction[axis]) > 1e-12)
        return total(move * share for move, share in moves if move is not ZERO)

    def _shift(self, node: str, restraint: Restraint) -> Term:
        symbol = self.work.unique("delta")
        if self.is_couple:
            return self.work.step(symbol, NUMBER, f"The support {node} then turns by:", self.rotation(node))
        purpose = f"The support {node} then moves along its reaction by:"
        return self.work.step(symbol, LENGTH, purpose, self._along(node, restraint.direction))

    def _opening(self, name: str) -> Term:
        work, bar, ends = self.work, self.structure.members[name], list[Term]()
        for node, sign in zip(bar.ends, (-1, 1), strict=True):
            if (term := self._along(node, tuple(sign * part for part in bar.axis.tangent(0.0)))).value:
                purpose = f"{node} moves along the line of {name}, away from its other end, by:"
                ends.append(work.step(work.unique(f"s_{node}"), LENGTH, purpose, term))
        term = total(ends).slipping(_ONE_END, max(ends, key=lambda end: abs(end.value))) if ends[1:] else total(ends)
        return work.step(work.unique("delta"), LENGTH, f"So the ends of {name} move apart by:", term)

    def per_unit(self, place: Vector, axis: int, part: Part | None = None, tag: str = "") -> Term:
        """A place's movement for each unit of the release's, in the solver's signs. A joint needs no part."""
        if (place, axis) not in self._found:
            work, letter = self.work, self.work.words.letter(place)
            term = self._moved(part, place, axis) if part else self._joint(str(letter), axis)
            if not term.value:
                return ZERO
            sign = work.conventions.sign("deflection") if axis else 1
            way = f"{work.conventions.deflection}ward" if axis else "to the right"
            purpose = rf"For each unit of $\delta$, {letter or f'the point of {tag}'} moves {way} by:"
            symbol, dimension = work.unique(f"{'uv'[axis]}_{letter or tag}"), LENGTH if self.is_couple else NUMBER
            self._found[place, axis] = work.step(symbol, dimension, purpose, term * sign / self.gap) * sign
        return self._found[place, axis]
