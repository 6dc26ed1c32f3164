"""The inspection that follows a count, put into words: why a structure stands, or how it moves."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np

from ...notation.numbers import counted, listed
from ...notation.units import LENGTH
from ..model import Support
from .holding import Finding, Hold, inspected
from .rigid_parts import Part, free_ways, heading, in_line, merges, pieces_of, rank, spelt
from .sketches import Mechanism, Overlay
from .working import Working
from .writing import opened

Movement = Mapping[str, np.ndarray]
SUPPORT_NAMES = {"fixed": "fixed support", "spring": "spring support"}

_PLANE_RULE = (
    "Work outward from the supports. A rigid part is held by three restraints that are neither all parallel nor all "
    "through one point."
)
_SPACE_RULE = "Work outward from the supports. A joint is held by three restraints that are not in one plane."
_SPACE_PART_RULE = "A rigid part is held by six, if no one axis meets or is parallel to them all."


def support_name(support: Support) -> str:
    if 0 < len(support.holds) < 3:
        return "support"
    return SUPPORT_NAMES.get(support.type, support.type)


def _is_zero(vector: np.ndarray) -> bool:
    return bool(np.linalg.norm(vector) < 1e-7)


def _called(part: Part) -> str:
    return f"bar {part.name}" if part.is_bar else part.name


def _merge_in_words(group: list[Part], whole: Part) -> str:
    """Why parts in the plane move as one."""
    first, *others = group
    if all(len(first.joints & other.joints) > 1 for other in others):
        why = "; ".join(
            f"{_called(first)} and {_called(other)} share the pins {listed(sorted(first.joints & other.joints))}"
            for other in others
        )
    else:
        pins = sorted({joint for one, other in combinations(group, 2) for joint in one.joints & other.joints})
        why = f"{listed(map(_called, group))} are pinned together at {listed(pins)}, which are not in line"
    return f"{opened(why)}, so they move as one part, {whole.name}."


class Stability:
    """`mechanisms` is how many independent ways the structure can move."""

    def __init__(self, work: Working) -> None:
        self.work, self.structure = work, work.structure
        self.holding, self.pieces = inspected(self.structure), pieces_of(self.structure)
        self.parts, self.mechanisms = self.holding.parts, len(self.holding.movements)

    def _way(self, direction: np.ndarray, joint: str | None = None) -> str:
        """'horizontally', 'along y' or 'along the line AB'."""
        unit = direction / np.linalg.norm(direction)
        axes = ("along x", "along y", "along z") if self.structure.in_space else ("horizontally", "vertically")
        for words, cosine in zip(axes, unit, strict=True):
            if abs(cosine) > 1 - 1e-9:
                return words
        for other in self.structure.nodes if joint else ():
            if joint and abs(heading(self.structure, other, joint) @ unit) > 1 - 1e-9:
                return f"along the line {spelt([other, joint])}"
        if self.structure.in_space:
            return "obliquely"
        return f"at {self.work.words.degrees(math.atan(abs(unit[1] / unit[0])))} to the horizontal"

    def _source(self, hold: Hold) -> str:
        if isinstance(hold.source, Support):
            return f"the {support_name(hold.source)} at {hold.joint}"
        if hold.source is None:
            return f"the held joint {hold.joint}"
        return f"bar {hold.source.name}" if hold.source.is_bar else f"{hold.source.name} at {hold.joint}"

    def _rows(self, finding: Finding, told: set[Finding]) -> Iterator[tuple[str, str, str]]:
        """A finding, after those that it rests on."""
        if finding in told:
            return
        told.add(finding)
        for hold in finding.holds:
            yield from self._rows(hold.because, told) if hold.because else ()
        subject, result = finding.subject, "it is held"
        if finding.passed:
            joint, direction = finding.passed
            result = f"{joint} cannot move {self._way(direction, joint)}"
        name = (
            f"Joint {subject}" if isinstance(subject, str) else f"{'Bar' if subject.is_bar else 'Part'} {subject.name}"
        )
        yield name, listed(dict.fromkeys(map(self._source, finding.holds))), result

    def _tell_parts(self) -> None:
        bodies = [part for part in self.parts if not part.is_bar]
        if not bodies:
            return
        if self.structure.in_space:
            rule = "A tetrahedron is rigid, and stays so as each joint is added by three bars not in one plane."
        elif all(piece.is_bar for piece in self.pieces):
            rule = "A triangle of bars is rigid, and stays so as each joint is added by two bars not in line."
        else:
            joined = [piece.name for piece in self.pieces if piece.members[1:]]
            merged = [_merge_in_words(group, parts[0]) for group, parts in merges(self.structure)]
            rule = "Members that are rigidly joined move as one"
            rule += f", as in {listed(joined)}." if joined and merged else "."
            rule = " ".join([rule, *merged] if joined or not merged else merged)
        if len(self.parts) == 1:
            self.work.say(f"{rule} So the whole structure is one rigid part.")
            return
        bars = [part.name for part in self.parts if part.is_bar]
        found = f"{'parts' if bodies[1:] else 'part'} {listed(part.name for part in bodies)}"
        rest = f", and leaves the {'bars' if bars[1:] else 'bar'} {listed(bars)}" if bars else ""
        self.work.say(f"{rule} This gives the rigid {found}{rest}.")

    def _tell_findings(self) -> None:
        findings, told = self.holding.findings, set[Finding]()
        if not findings:
            return
        rules = [_SPACE_RULE if self.structure.in_space else _PLANE_RULE]
        if self.structure.in_space and any(isinstance(finding.subject, Part) for finding in findings):
            rules.append(_SPACE_PART_RULE)
        if not self.structure.in_space and any(isinstance(finding.subject, str) for finding in findings):
            rules.append("A joint is held by two that are not in line.")
        self.work.say(" ".join(rules))
        self.work.table(("Part", "Restrained by", "Result"), [row for own in findings for row in self._rows(own, told)])

    def _centre(self, motion: np.ndarray) -> tuple[float, float]:
        """The point about which a plane body turns."""
        x, y = self.holding.origin + np.array([-motion[1], motion[0]]) / motion[2] * self.structure.size
        return float(x), float(y)

    def _point(self, place: tuple[float, float]) -> str:
        words, nodes = self.work.words, self.structure.nodes
        if letter := words.letter(place):
            return letter
        near = min(nodes, key=lambda node: (abs(nodes[node][0] - place[0]) > 1e-6, math.dist(nodes[node], place)))
        steps = zip(np.subtract(place, nodes[near]), (("right of", "left of"), ("above", "below")), strict=True)
        offsets = [
            f"{words.amount(abs(float(step)), LENGTH, 4)} {sides[bool(step < 0)]}"
            for step, sides in steps
            if abs(step) > 1e-7 * self.structure.size
        ]
        return f"the point {listed(offsets)} {near}"

    def _as_a_whole(self) -> bool:
        """Tell of reactions that would not hold even one rigid body, if they are such."""
        work, holding, axes = self.work, self.holding, self.holding.axes
        rows = [holding.row(hold) for hold in holding.reactions]
        motions = free_ways(rows, holding.ways)
        if not len(motions):
            return False
        slides = free_ways([row[:axes] for row in rows], axes)
        if len(slides):
            why = "The reaction forces are all parallel" if axes == 2 else "No reaction has a component that way"
            slide = f"the whole structure can slide {self._way(slides[0])}"
            work.say(f"{why}, so {slide}." if axes == 2 else f"{opened(slide)}. {why}.")
        elif axes == 3:
            on_axis = [node for node in self.structure.nodes if _is_zero(holding.carried(node) @ motions[0])]
            axis = f"the line {spelt(on_axis[:2])}" if on_axis[1:] else f"an axis {self._way(motions[0][3:])}"
            axis += f" through {on_axis[0]}" if len(on_axis) == 1 else ""
            work.say(f"Every reaction meets {axis} or is parallel to it, so the whole truss can turn about that axis.")
        else:
            centre = self._centre(motions[0])
            work.say(
                f"Every reaction passes through {self._point(centre)}, so none has a moment about that point, and the "
                "whole structure can start to turn about it."
            )
            feet = [self.structure.nodes[node] for node in self.structure.supports]
            lines = tuple((foot, centre) for foot in feet if not work.words.same(foot, centre))
            if lines and len({place[1] for place in (*self.structure.nodes.values(), centre)}) > 1:
                work.draw(Overlay("The lines of the reactions meet", self.structure, lines=lines))
        return True

    def _loose_joint(self) -> str | None:
        structure, axes = self.structure, self.holding.axes
        for node in structure.nodes:
            members = structure.members_at(node)
            lines = [heading(structure, *member.ends) for member in members]
            reactions = [h.direction for h in self.holding.reactions if h.joint == node and h.direction is not None]
            if all(member.is_bar for member in members) and rank(lines + reactions) < axes:
                names = listed([*(member.name for member in members), *["its reactions"] * bool(reactions)])
                shape = "line" if axes == 2 else "plane"
                return (
                    f"Joint {node} is held only by {names}, in one {shape}, so it can start to move out of that "
                    f"{shape}."
                )
        return None

    def _open_panels(self, movement: Movement) -> str | None:
        """Four bars round a flat panel whose diagonals change in length."""
        structure, panels = self.structure, dict[frozenset[str], str]()
        near = {
            node: {end for member in structure.members_at(node) if member.is_bar for end in member.ends} - {node}
            for node in structure.nodes
        }
        # The ground between two pins serves as a side.
        pins = {node for node, support in structure.supports.items() if support.type == "pin"}
        near |= {node: near[node] | pins - {node} for node in pins}

        def stretches(one: str, other: str) -> bool:
            return not _is_zero(heading(structure, one, other) @ (movement[other] - movement[one]))

        for a, c in combinations(structure.nodes, 2):
            for b, d in combinations(sorted(near[a] & near[c]), 2):
                is_flat = rank([heading(structure, a, other) for other in (b, c, d)]) == 2
                if is_flat and stretches(a, c) and stretches(b, d):
                    panels.setdefault(frozenset((a, b, c, d)), spelt([a, b, c, d]))
        if len(panels) > 1:
            return f"The panels {listed(panels.values())} have no diagonal, and can change shape together."
        return next((f"The panel {name} has no diagonal, and can change shape." for name in panels.values()), None)

    def _hinges_in_line(self, movement: Movement) -> str | None:
        moving = [part for part in self.parts if not all(_is_zero(movement[joint]) for joint in part.joints)]
        for first, second in [moving] if len(moving) == 2 else ():
            pivots = [[joint for joint in sorted(p.joints) if _is_zero(movement[joint])] for p in (first, second)]
            for hinge in sorted(first.joints & second.joints) if all(pivots) else ():
                one, other = pivots[0][0], pivots[1][0]
                if len({one, hinge, other}) == 3 and in_line(self.structure, one, hinge, other):
                    return f"The pivots {one}, {hinge} and {other} lie in one line, which {hinge} can start to leave."
        return None

    def _motions(self, movement: Movement) -> str:
        """What each rigid part does or, where that is hard to say, which joints move."""
        told = []
        for part in self.holding.loose if not self.structure.in_space else ():
            joints = sorted(part.joints)
            carried = np.vstack([self.holding.carried(joint) for joint in joints])
            motion = np.linalg.lstsq(carried, np.concatenate([movement[joint] for joint in joints]), rcond=None)[0]
            if abs(motion[2]) > 1e-7:
                told.append(f"{part.name} turns about {self._point(self._centre(motion))}")
            elif not _is_zero(motion):
                told.append(f"{part.name} slides {self._way(motion[:2])}")
        moving = [node for node, move in movement.items() if not _is_zero(move)]
        if told:
            return f"Nothing resists a small movement in which {listed(told)}."
        return f"Nothing resists a small movement of {listed(moving)}."

    def _spare(self) -> str:
        axes, ways = self.holding.axes, self.holding.ways
        for part in (part for part in self.parts if not part.is_bar and all(m.is_bar for m in part.members)):
            if (spare := len(part.members) - (axes * len(part.joints) - ways)) > 0:
                return f"{part.name} has {counted(spare, 'bar')} more than it needs, which cannot stop this movement."
        return "The restraints are enough in number, but some repeat what others do, and none stops this movement."

    def _tell_mechanism(self, is_short: bool) -> None:
        if not self._as_a_whole():
            movement = self.holding.movements[0]
            if loose := self._loose_joint():
                self.work.say(loose)
            else:
                self._tell_parts()
                self._tell_findings()
                reason = self._open_panels(movement) or self._hinges_in_line(movement) or ""
                self.work.say(f"{reason} {self._motions(movement)}".strip())
        self.work.draw(Mechanism("How it can move, exaggerated", self.structure))
        if not is_short:
            self.work.say(f"The count misleads here. {self._spare()}")

    def tell(self, is_short: bool) -> None:
        """`is_short` if the count has already shown it to be unstable."""
        if self.mechanisms:
            self._tell_mechanism(is_short)
            return
        self._tell_parts()
        self._tell_findings()
        if left := [node for node in self.structure.nodes if node not in self.holding.still]:
            self.work.say(
                f"That does not settle {listed(left)}, so test them together. Give each a small movement, and require "
                "that every part keeps its shape and every support holds. The only solution is no movement at all."
            )
