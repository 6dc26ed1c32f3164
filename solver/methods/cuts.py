"""N, V and M at a section, from the equilibrium of the simpler side of a cut."""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from ...notation.conventions import ACTION_KINDS
from ...notation.units import FORCE, MOMENT
from ..geometry import Vector
from ..model import Member, NodeLoad, PointLoad, SpreadLoad, Structure
from .bodies import joined
from .calculation import Unsuited
from .forces import Balance, Force, equation_of
from .loading import Extent
from .reactions import Statics
from .sketches import Arrow, FreeBody, Kept
from .sloping_cuts import SlopingCut
from .terms import Slip, Term, total
from .working import Working, maths
from .writing import the_point

ACTION_WORDS = {"N": "axial force", "V": "shear force", "M": "bending moment"}


@dataclass(frozen=True)
class Section:
    """A place on a member: just `after` any load that stands there, or just before it."""

    member: str
    at: float
    after: bool = False


@dataclass(frozen=True)
class Side:
    """One side of a cut, and the forces that hold it. `way` is 1 if it lies behind the cut, and -1 if beyond."""

    extent: Extent
    held: tuple[Force, ...]
    way: int


def _exact(direction: Vector) -> Vector:
    return tuple(0.0 if abs(part) < 1e-12 else part for part in direction)


def _loads_at(structure: Structure, member: str, at: float) -> list[PointLoad]:
    loads = (load for load in structure.loads if isinstance(load, PointLoad) and load.member == member)
    return [load for load in loads if math.isclose(load.at, at, abs_tol=1e-9)]


def section_at(structure: Structure, member: str, at: float, side: object = None) -> Section:
    """At an end the section is just inside. Where no load stands, its two sides are one section."""
    reach = structure.members[member].axis.reach
    at = 0.0 if at < 1e-9 * reach else reach if at > reach * (1 - 1e-9) else at
    loads = _loads_at(structure, member, at)
    return Section(member, loads[0].at if loads else at, at == 0 or (at != reach and side == "after" and bool(loads)))


class Cuts:
    """Each value is found once, in the course's signs."""

    def __init__(self, work: Working) -> None:
        self.work, self.structure = work, work.structure
        self.statics = work.shared(Statics)
        self._found: dict[tuple[Section, str], Term] = {}
        self._opened: dict[Section, tuple[Side, list[Force]]] = {}
        self._sloping: dict[Section, SlopingCut] = {}
        self._tags: dict[tuple[str, float], str] = {}
        self._sides: dict[Section, list[Side]] = {}
        self._has_check = False

    def section(self, member: str, at: float, side: object = None) -> Section:
        return section_at(self.structure, member, at, side)

    def sides(self, section: Section) -> list[Side]:
        """Both sides within the rigid piece and, where the cut parts the whole structure, both sides of that."""
        if section in self._sides:
            return self._sides[section]
        bodies, members = self.statics.bodies, self.structure.members
        own = members[section.member]
        index = next(i for i, piece in enumerate(bodies.pieces) if own.name in piece.members)
        found: list[Side] = []
        for group in dict.fromkeys(
            (frozenset([index]), frozenset(i for i, p in enumerate(bodies.pieces) if p.members))
        ):
            others = [members[name] for i in sorted(group) for name in bodies.pieces[i].members if name != own.name]
            clusters = joined(others, lambda _member, _node: True)
            reached = [next((c for c in clusters if any(end in m.ends for m in c)), []) for end in own.ends]
            if reached[0] and reached[0] is reached[1]:
                continue
            found += [self._side(section, group, way, cluster) for way, cluster in zip((1, -1), reached, strict=True)]
        if not found:
            raise Unsuited(f"A cut through {own.name} does not part the structure.", "Use another method.")
        self._sides[section] = found
        return found

    def _side(self, section: Section, group: frozenset[int], way: int, cluster: list[Member]) -> Side:
        bodies, own = self.statics.bodies, self.structure.members[section.member]
        touched = {own.ends[way < 0], *(node for member in cluster for node in member.ends)}
        nodes = frozenset(node for node in touched if bodies.owner[node] in group)
        stub = Kept(own.name, 0.0, section.at) if way > 0 else Kept(own.name, section.at, own.axis.reach)
        kept = (*(Kept(member.name, 0.0, member.axis.reach) for member in cluster), stub)
        held = [force for force in bodies.forces_on(group) if force.tag in touched]
        for tie in bodies.ties:
            if tie.bar and tie.opposite and tie.piece in group and tie.other in group:
                held += [force for force in (tie.force, tie.opposite) if force.tag in touched]
        return Side(Extent(kept, nodes, (own.name, section.at), section.after == (way > 0)), tuple(held), way)

    def effort(self, side: Side) -> int:
        """The number of forces on a side. A spread load counts for more, as its resultant must be found."""
        loads = self.statics.loading.as_drawn(side.extent)
        member, at = side.extent.cut or ("", 0.0)
        cut = self.structure.members[member].axis.point(at)
        # A force at the cut itself has no lever arm to find.
        acting = (force for force in side.held if self.statics.known[force.symbol].value)
        held = sum(1 if self.work.words.same(force.place, cut) else 2 for force in acting)
        held += 100 * any(force.symbol in self.statics.unprinted for force in side.held)
        return held + sum(2 if isinstance(load, NodeLoad | PointLoad) else 3 for load in loads)

    def _runs_through(self, member: Member, node: str) -> bool:
        """Whether the member goes straight on through the node, as one other member."""
        others = [other for other in self.structure.members_at(node) if other is not member and not other.is_bar]
        if len(others) != 1 or member.ends.index(node) == others[0].ends.index(node):
            return False
        mine, theirs = (m.axis.tangent(m.axis.reach * m.ends.index(node)) for m in (member, others[0]))
        return math.dist(mine, theirs) < 1e-9

    def where(self, section: Section) -> str:
        """'at S', 'just to the left of S', or 'in BC at B'."""
        member, place = self.structure.members[section.member], self.work.words.place(section.member, section.at)
        if section.at in (0, member.axis.reach):
            node = member.ends[section.at > 0]
            if not self._runs_through(member, node):
                return f"in {member.name} at {node}" if len(self.structure.members_at(node)) > 1 else f"at {node}"
        elif not _loads_at(self.structure, section.member, section.at):
            return f"at {place}"
        return f"just {self.beside(member, section.after)} {the_point(place)}"

    @staticmethod
    def beside(member: Member, after: bool) -> str:
        dx, dy = (b - a for a, b in zip(member.axis.start, member.axis.end, strict=True))
        if abs(dx) > 1e-9 * abs(dy):
            return "to the right of" if (dx > 0) == after else "to the left of"
        return "above" if (dy > 0) == after else "below"

    def _tag(self, section: Section, action: str) -> str:
        member = self.structure.members[section.member]
        letter = self.work.words.letter(member.axis.point(section.at))
        jumps = self._jumps(section, action)
        if section.at in (0, member.axis.reach):
            letter = member.ends[section.at > 0]
            if not self._runs_through(member, letter):
                beams = [other for other in self.structure.members_at(letter) if not other.is_bar]
                return "".join(member.ends[:: 1 if section.at == 0 else -1]) if len(beams) > 1 else letter
            loads = [load for load in self.structure.loads if isinstance(load, NodeLoad) and load.node == letter]
            jumps = any(load.m for load in loads) if action == "M" else bool(loads) or letter in self.structure.supports
        tag = letter or self._tags.setdefault((member.name, section.at), f"c{len(self._tags) + 1}")
        return f"{tag},{self.beside(member, section.after).split()[-2:][0]}" if jumps else tag

    def _jumps(self, section: Section, action: str) -> bool:
        return any(
            load.m if action == "M" else load.fx or load.fy
            for load in _loads_at(self.structure, section.member, section.at)
        )

    def face(self, section: Section, side: Side, action: str, symbol: str) -> Force:
        """The action on the cut face, pointing the way that the course takes as positive."""
        axis = self.structure.members[section.member].axis
        (tx, ty), sign = axis.tangent(section.at), side.way * self.work.conventions.sign(ACTION_KINDS[action])
        direction = (
            () if action == "M" else _exact((sign * tx, sign * ty) if action == "N" else (sign * ty, -sign * tx))
        )
        return Force(symbol, "", axis.point(section.at), direction, "cut", f"the {ACTION_WORDS[action]}", turn=sign)

    def forces_on(self, side: Side, without: Collection[SpreadLoad] = ()) -> list[Force]:
        held = [force for force in side.held if self.statics.known[force.symbol].value]
        return [*map(self.statics.bodies.with_angle, held), *self.statics.loading.on(side.extent, without)]

    def arrows(self, forces: Iterable[Force]) -> tuple[Arrow, ...]:
        """Loads are left out, as a free body draws its own."""
        return tuple(force.arrow(self.statics.known) for force in forces if force.role != "load")

    def shown_actions(self, section: Section, forces: list[Force]) -> str:
        """A level beam with nothing along it has no N worth drawing."""
        member = self.structure.members[section.member]
        is_level = not member.is_curved and member.axis.start[1] == member.axis.end[1]
        return "VM" if is_level and not any(force.direction and force.direction[0] for force in forces) else "NVM"

    def _open(self, section: Section) -> tuple[Side, list[Force]]:
        if section in self._opened:
            return self._opened[section]
        work, member = self.work, self.structure.members[section.member]
        if not self._opened:
            work.heading("Internal forces")
        side = min(self.sides(section), key=self.effort)
        is_drawn = any(kept.end > kept.start for kept in side.extent.kept)
        keep = f"Keep the part {self.beside(member, side.way < 0)} the cut"
        ends = [force.tag for force in side.held if force.tag in self.structure.hinges]
        keep += f", as far as the hinge {ends[0]}." if ends else "."
        passed = "The internal forces there balance those that act on that end of the member."
        work.say(f"Cut {self.where(section)}. {keep if is_drawn else passed}")
        forces = self.forces_on(side)
        if is_drawn:
            faces = [self.face(section, side, action, action) for action in self.shown_actions(section, forces)]
            arrows = self.arrows([*forces, *faces])
            kept = tuple(
                stretch for stretch in side.extent.kept if stretch.end > stretch.start or stretch.member == member.name
            )
            loads = self.statics.loading.as_drawn(side.extent)
            work.draw(FreeBody(f"Free body, cut {self.where(section)}", self.structure, kept, loads, arrows))
        self._opened[section] = side, forces
        return side, forces

    def left_out(self, where: str, force: Force) -> Slip | None:
        if force.role not in ("load", "resultant"):
            return None
        return Slip(
            "load-left-out",
            f"It looks as if you left {force.words} off the free body when you cut {where}. "
            "Draw the part that you keep, with every load that acts on it.",
            force.words,
        )

    def action(self, section: Section, action: str) -> Term:
        """The step for N, V or M, in the course's signs."""
        if not self._jumps(section, action):
            twin = replace(section, after=not section.after)
            section = twin if twin in self._opened and section not in self._opened else section
            self._found |= {(section, action): self._found[twin, action]} if (twin, action) in self._found else {}
        if (section, action) not in self._found:
            self._found[section, action] = term = self._across(section, action) or self._find(section, action)
            self.relate_sides(section, action, term)
            for other, sign in self._neighbours(section, action):
                self.work.relate([(term, 1.0), (other, -sign)])
        return self._found[section, action]

    def _across(self, section: Section, action: str) -> Term | None:
        """The value on one side of a load, from that on the other, without a second cut."""
        other = self._found.get((replace(section, after=not section.after), action))
        tx, ty = _exact(self.structure.members[section.member].axis.tangent(section.at))
        if other is None or (action != "M" and tx and ty):
            return None
        forces = self.statics.loading.on(Extent((), frozenset(), (section.member, section.at), closed=True))
        sign = self.work.conventions.sign(ACTION_KINDS[action]) * (1 if section.after else -1)
        terms = [other]
        for force in forces:
            x, y = force.direction or (0.0, 0.0)
            jump = {"N": -x * tx - y * ty, "V": y * tx - x * ty, "M": 0 if force.direction else -force.turn}[action]
            terms += [force.size * (sign * jump)] if jump and force.size else []
        what = "couple" if action == "M" else "load"
        purpose = f"The {ACTION_WORDS[action]} jumps by the {what} there, which gives its value {self.where(section)}."
        symbol = self.work.unique(f"{action}_{self._tag(section, action)}")
        return self.work.step(symbol, MOMENT if action == "M" else FORCE, purpose, total(terms))

    def _find(self, section: Section, action: str) -> Term:
        work, known = self.work, self.statics.known
        side, forces = self._open(section)
        face = self.face(section, side, action, work.unique(f"{action}_{self._tag(section, action)}"))
        goal, left_out = f"to find the {ACTION_WORDS[action]}", partial(self.left_out, self.where(section))
        if face.direction and all(face.direction):
            if section not in self._sloping:
                axis, where = self.structure.members[section.member].axis, self.where(section)
                sums = [equation_of(Balance(way), forces, known, left_out=left_out).known for way in (0, 1)]
                self._sloping[section] = SlopingCut(work, axis, section.at, where, sums)
            return self._sloping[section].resolved(face, goal)
        if action == "M":
            balance, purpose = Balance(None, face.place, "cut"), f"Take moments about the cut, {goal}."
        else:
            axis = int(not face.direction[0])
            balance, purpose = Balance(axis), f"Add up the {('horizontal', 'vertical')[axis]} forces, {goal}."
        equation = equation_of(balance, [face, *forces], known, self.statics.sense, left_out=left_out)
        term = work.step(
            face.symbol, MOMENT if action == "M" else FORCE, purpose, equation.solved(face.symbol), equation.latex
        )
        if not self._has_check and term.value:
            self._has_check = True
            work.at_end(partial(self._check, section, side, action, face.symbol, balance, term))
        return term

    def relate_sides(self, section: Section, action: str, term: Term) -> None:
        """A student may keep either side of the cut, as far as a hinge or as far as the supports."""
        for side in self.sides(section):
            face = self.face(section, side, action, "")
            balance = Balance(None, face.place)
            shares: dict[str, float] = {}
            for force in side.held:
                along = sum(a * b for a, b in zip(force.direction, face.direction, strict=False))
                shares[force.symbol] = shares.get(force.symbol, 0.0) + (
                    balance.coefficient(force) * face.turn if action == "M" else along
                )
            self.work.relate([(term, 1.0), *((self.statics.known[symbol], share) for symbol, share in shares.items())])

    def _neighbours(self, section: Section, action: str) -> Iterator[tuple[Term, int]]:
        """The same action just across a load or round a corner, with its sign."""
        own = self.structure.members[section.member]
        place = own.axis.point(section.at)
        for (other, kind), term in self._found.items():
            member = self.structure.members[other.member]
            if kind != action or other == section or term is self._found[section, action]:
                continue
            if member is own and (other.at == section.at or (action != "M" and not own.is_curved)):
                yield term, 1
            elif action == "M" and member is not own and self.work.words.same(member.axis.point(other.at), place):
                node = own.ends[section.at > 0]
                if len(self.structure.members_at(node)) == 2 and not self.structure.is_pinned(own, node):
                    yield term, 1 if (other.at > 0) != (section.at > 0) else -1

    def other_side(self, section: Section, used: Side, action: str, balance: Balance, term: Term) -> Term:
        """What is left of a sum on the side that was not used, if the action is `term`."""
        side = min((side for side in self.sides(section) if side.way != used.way), key=self.effort)
        face = replace(self.face(section, side, action, ""), size=term)
        return total(equation_of(balance, [face, *self.forces_on(side)], self.statics.known, self.statics.sense).known)

    def _check(self, section: Section, used: Side, action: str, symbol: str, balance: Balance, term: Term) -> None:
        purpose = f"The other side of the cut {self.where(section)} must balance too, with the same {maths(symbol)}."
        self.work.check(purpose, balance.label, self.other_side(section, used, action, balance, term))
