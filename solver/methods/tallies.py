"""Unknowns and equations, counted as textbooks do for each kind of structure."""

from ...notation.caching import cached_property
from ...notation.numbers import listed
from ...notation.units import NUMBER
from ..model import Member, Structure, Support
from .bodies import joined
from .calculation import Unsuited
from .kinds import is_level
from .rigid_parts import pieces_of, spelt
from .stability import support_name
from .terms import Slip, Term, constant, given, total
from .working import Working


def number(value: int) -> Term:
    """A count that is written out even when it is 1."""
    return given(str(value), value) if value == 1 else constant(value)


def slipping(term: Term, changes: dict[Slip, int]) -> Term:
    """A count, with how far each slip puts it out. A slip that changes nothing here is left out."""
    for slip, change in changes.items():
        term = term.slipping(slip, term + change) if change else term
    return term


def _sides(structure: Structure, node: str) -> int:
    """How many ends of members, bars aside, can turn on their own at a node. Those rigidly joined turn as one."""
    beams = [member for member in structure.members_at(node) if not member.is_bar]
    pinned = sum(structure.is_pinned(member, node) for member in beams)
    return pinned + (pinned < len(beams))


def _groups(structure: Structure, with_bars: bool) -> int:
    """How many sets of members there are that do not touch."""
    members = [member for member in structure.members.values() if with_bars or not member.is_bar]
    return len(joined(members, lambda _member, _node: True))


def _ring_names(beams: list[Member]) -> list[str]:
    """Independent rings, each the shortest that a member closes with those before it."""
    near: dict[str, list[str]] = {}
    names = []
    for start, end in (member.ends for member in beams):
        routes, queue = {start: [start]}, [start]
        for node in queue:
            for other in (other for other in near.get(node, ()) if other not in routes):
                routes[other] = [*routes[node], other]
                queue.append(other)
        if ring := routes.get(end):
            first = ring.index(min(ring))
            ring = ring[first:] + ring[:first]
            names.append(spelt(min(ring, [ring[0], *ring[:0:-1]])))
        near.setdefault(start, []).append(end)
        near.setdefault(end, []).append(start)
    return names


class Tally:
    """Each count is written down when it is first needed."""

    def __init__(self, work: Working) -> None:
        self.work = work
        self.structure = structure = work.structure
        self.bars = [member for member in structure.members.values() if member.is_bar]
        self.beams = [member for member in structure.members.values() if not member.is_bar]
        self.pieces = [piece for piece in pieces_of(structure) if not piece.is_bar]
        self.pins = [node for node in structure.nodes if not _sides(structure, node)]
        self.hinges = {node: sides for node in structure.nodes if (sides := _sides(structure, node)) > 1}
        self.is_beam = not self.bars and is_level(structure)
        self.is_beam &= not any(member.is_curved for member in self.beams)
        self.axes = 3 if structure.in_space else 2
        self._refuse_oddities()

    def _refuse_oddities(self) -> None:
        structure = self.structure
        if not self.bars and _groups(structure, with_bars=True) > 1:
            raise Unsuited("The members form separate structures.", "Count one structure at a time.")
        gripped = {node for piece in self.pieces for node in piece.gripped}
        for node, support in structure.supports.items():
            if (
                not structure.in_space
                and node not in gripped
                and any(r.direction[2] for r in support.restraints(False))
            ):
                raise Unsuited(
                    f"The support at {node} holds rotation, but every member is pinned there.", "Make it a pin."
                )

    def _components(self, support: Support) -> int:
        return len(support.restraints(self.structure.in_space))

    def _of_type(self, kind: str) -> list[str]:
        return [node for node, support in self.structure.supports.items() if support.type == kind]

    def _support_slips(self) -> dict[Slip, int]:
        supports, in_space = self.structure.supports, self.structure.in_space
        fixed, pins, rollers = (self._of_type(kind) for kind in ("fixed", "pin", "roller"))
        slips = {
            Slip(
                "supports-for-components",
                "It looks as if you counted one reaction for each support. Count one for each movement that a "
                "support prevents.",
            ): len(supports) - sum(map(self._components, supports.values())),
            Slip(
                "roller-as-pin",
                f"It looks as if you counted the {'support' if in_space else 'roller'} at {listed(rollers, 'or')} as a "
                "pin. It gives no force in a direction in which it lets its joint move.",
            ): sum(self.axes - self._components(supports[node]) for node in rollers),
        }
        if in_space:
            feedback = (
                f"It looks as if you gave the pin at {listed(pins, 'or')} two reactions, as in a plane truss. "
                "Count the directions in which it is held."
            )
            return slips | {Slip("plane-pin-in-space", feedback): -len(pins)}
        feedback = (
            f"It looks as if you counted the fixed support at {listed(fixed, 'or')} as a pin. It prevents rotation "
            "too, so it also gives a moment."
        )
        return slips | {Slip("fixed-as-two", feedback): -len(fixed)}

    @cached_property
    def _vertical_only(self) -> Slip:
        return Slip(
            "horizontal-left-out",
            "It looks as if you left out the horizontal direction. The loads may act in any direction, so count "
            "horizontal reactions and the equation of horizontal forces too.",
        )

    @cached_property
    def reactions(self) -> Term:
        supports, slips = self.structure.supports.values(), self._support_slips()
        kinds: dict[tuple[str, int], list[str]] = {}
        for support in supports:
            kinds.setdefault((support_name(support), self._components(support)), []).append(support.node)
        told = [
            f"{count} at {'each of the' if nodes[1:] else 'the'} {kind}{'s' if nodes[1:] else ''} {listed(nodes)}"
            for (kind, count), nodes in kinds.items()
        ]
        if self.is_beam:
            slips[self._vertical_only] = -sum(r.direction == (1, 0, 0) for s in supports for r in s.restraints(False))
        term = total(constant(count) if count > 1 else number(1) for (_, count), n in kinds.items() for _ in n)
        purpose = f"A support gives one reaction component for each movement that it prevents: {'; '.join(told)}."
        return self.work.step("r", NUMBER, purpose if told else "There are no supports.", slipping(term, slips))

    @cached_property
    def _crowded_hinges(self) -> tuple[Slip, int]:
        """The slip of counting a pin as if it joined two members, and how many releases it misses."""
        crowded = [node for node, sides in self.hinges.items() if sides > 2]
        feedback = (
            f"It looks as if you counted the hinge at {listed(crowded, 'or')} as if it joined two members. Count the "
            "members that can turn separately there: each after the first is a release."
        )
        return Slip("shared-hinge-counted-once", feedback), sum(self.hinges[node] - 2 for node in crowded)

    @cached_property
    def releases(self) -> Term:
        if not self.hinges:
            return self.work.step(
                "c", NUMBER, "No hinge joins members, so there is no equation of condition.", number(0)
            )
        structure, places = self.structure, listed(self.hinges, "or")
        partial = {
            node: extra
            for node, sides in self.hinges.items()
            if (extra := sum(not member.is_bar for member in structure.members_at(node)) - sides)
        }
        crowded, missed = self._crowded_hinges
        slips = {
            crowded: -missed,
            Slip(
                "hinge-not-counted",
                f"It looks as if you left out the hinge at {places}. The moment there is zero, which is an equation.",
            ): len(self.hinges) - sum(self.hinges.values()),
            Slip(
                "release-for-every-member",
                f"It looks as if you counted an equation for every member at the hinge {places}. Once the others have "
                "no moment there, the balance of the joint leaves none in the last, so it gives nothing new.",
            ): len(self.hinges),
            Slip(
                "end-release-as-full-hinge",
                f"It looks as if you took every member at {listed(partial, 'or')} to be hinged. Only a member with a "
                "circle on it is: the others are rigidly joined.",
            ): sum(partial.values()),
        }
        told = listed(f"{sides - 1} at {node}" for node, sides in self.hinges.items())
        rule = "Each hinge gives one equation of condition, since the moment there is zero"
        if missed or partial:
            rule = "A hinge joining $k$ pieces gives $k - 1$ equations"
        term = total(number(sides - 1) for sides in self.hinges.values())
        return self.work.step("c", NUMBER, f"{rule}: {told}.", slipping(term, slips))

    @cached_property
    def _ring_slip(self) -> Slip:
        return Slip(
            "ring-ignored",
            "It looks as if you left out the closed rings of members. The reactions do not give the forces inside a "
            "ring: cut it open, and count N, V and M at the cut.",
        )

    @cached_property
    def _ring_count(self) -> int:
        return len(self.beams) - (len(self.structure.nodes) - len(self.pins)) + _groups(self.structure, with_bars=False)

    @cached_property
    def rings(self) -> Term:
        purpose = "The members close no ring, without the ground."
        if names := _ring_names(self.beams):
            purpose = (
                f"The members close the {'rings' if names[1:] else 'ring'} {listed(names)}. "
                f"{'Each' if names[1:] else 'It'} adds three unknown internal forces: N, V and M at a cut through it."
            )
        term = slipping(number(self._ring_count), {self._ring_slip: -self._ring_count})
        return self.work.step("p", NUMBER, purpose, term)

    def _bar_slips(self) -> dict[Slip, int]:
        slips = {
            Slip(
                "reactions-left-out",
                "It looks as if you left the reactions out of the unknowns. Add one for each movement that a support "
                "prevents.",
            ): -round(self.reactions.value)
        }
        if not self.beams:
            return slips
        names = listed((bar.name for bar in self.bars), "or")
        return slips | {
            Slip(
                "bar-as-two-unknowns",
                f"It looks as if you gave the bar {names} two unknowns. Its force acts along it, so only its size is "
                "unknown.",
            ): len(self.bars),
            Slip(
                "bars-left-out",
                f"It looks as if you left out the force in {names}. Cut each bar, and count its force as an unknown.",
            ): -len(self.bars),
        }

    @cached_property
    def unknowns(self) -> Term:
        """Those on the free bodies, which are the rigid pieces and the joints where only bars meet."""
        terms, told = [self.reactions], ["the reactions"]
        if self.bars:
            terms.append(slipping(given("b", len(self.bars)), self._bar_slips()))
            told.append(f"one force in {f'each of the $b$ = {len(self.bars)} bars' if self.bars[1:] else 'the bar'}")
        joinings = sum(self.hinges.values()) - len(self.hinges)
        if joinings:
            crowded, missed = self._crowded_hinges
            forgotten = Slip(
                "hinge-forces-left-out",
                f"It looks as if you left out the forces at the hinge {listed(self.hinges, 'or')}. Taking the pieces "
                "apart shows a horizontal and a vertical force there.",
            )
            terms.append(2 * slipping(given("h", joinings), {crowded: -missed, forgotten: -joinings}))
            places = (node if k == 2 else f"{node} counted {k - 1} times" for node, k in self.hinges.items())
            told.append(
                f"two components at {'each of the $h$ hinges' if joinings > 1 else 'the hinge'} ({listed(places)})"
            )
        # A ring with a hinge in it falls open when the pieces are taken apart.
        closed = self._ring_count - joinings + len(self.pieces) - _groups(self.structure, with_bars=False)
        if closed:
            terms.append(3 * slipping(given("p_0", closed), {self._ring_slip: -closed}))
            told.append("three at a cut through each of the $p_0$ rings that have no hinge")
        return self.work.step("u", NUMBER, f"The unknowns are {listed(told)}.", total(terms))

    def _joint_slips(self) -> dict[Slip, int]:
        supported = [node for node in self.pins if node in self.structure.supports]
        miscounted = (
            "It looks as if you wrote two equations at each joint. In space, forces balance along x, y and z."
            if self.structure.in_space
            else f"It looks as if you wrote three equations at a joint such as {self.pins[0]}. Every force there "
            "passes through the pin, so moments give nothing."
        )
        return {
            Slip("equations-at-a-joint", miscounted): len(self.pins) * (-1 if self.structure.in_space else 1),
            Slip(
                "support-joints-left-out",
                f"It looks as if you wrote no equations at {listed(supported)}. A joint at a support is a free body "
                "too, with the reactions among its forces.",
            ): -self.axes * len(supported),
        }

    @cached_property
    def equations(self) -> Term:
        terms, told, each = [], [], "three" if self.structure.in_space else "two"
        if self.pieces:
            one_body = Slip(
                "one-free-body",
                "It looks as if you wrote only the equations of the whole structure. Take it apart: each free body "
                "has equations of its own.",
            )
            missed = 3 - 3 * len(self.pieces) - self.axes * len(self.pins)
            terms.append(slipping(3 * given("q", len(self.pieces)), {one_body: missed}))
            names = listed(piece.name for piece in self.pieces)
            told.append(
                f"three equations for {'each of the $q$ rigid pieces' if self.pieces[1:] else 'the piece'} {names}"
            )
        if self.pins:
            terms.append(slipping(self.axes * given("j", len(self.pins)), self._joint_slips()))
            where = f"each of the $j$ = {len(self.pins)} joints, those at the supports included"
            if self.pieces:
                where = f"each of the $j$ joints where only bars meet ({listed(self.pins)})"
            told.append(f"{each}{'' if self.pieces else ' equations'} at {where}")
        return self.work.step("e", NUMBER, f"Equilibrium gives {listed(told)}.", total(terms))

    @cached_property
    def excess(self) -> Term:
        if self.bars:
            purpose = "Subtract the number of equations from the number of unknowns."
            return self.work.step("n", NUMBER, purpose, self.unknowns - self.equations)
        unknowns, releases = self.reactions, self.releases
        if self._ring_count:
            unknowns = unknowns + 3 * self.rings
        statics = slipping(constant(3), {self._vertical_only: -self.is_beam})
        purpose = (
            "Subtract the number of equations from the number of unknowns. The equations are the three of the whole "
            "structure, and those of condition."
        )
        term = unknowns - (statics + releases)
        if not self.is_beam:
            feedback = (
                "It looks as if you did not take off the three equations of the whole structure. They hold as well as "
                "any equations of condition."
            )
            term = slipping(term, {Slip("statics-left-out", feedback): 3})
        return self.work.step("n", NUMBER, purpose, term)

    def check(self) -> None:
        """The same count by another road."""
        structure, work = self.structure, self.work
        bars, joints = given("b", len(self.bars)), given("j", len(structure.nodes))
        if not self.beams:
            meeting: dict[int, list[str]] = {}
            for node in sorted(structure.nodes, key=lambda node: (len(structure.members_at(node)), node)):
                meeting.setdefault(len(structure.members_at(node)), []).append(node)
            told = "; ".join(f"{k} at {'each of ' if at[1:] else ''}{listed(at)}" for k, at in meeting.items())
            ends = total(constant(k) * len(at) for k, at in meeting.items())
            purpose = f"Confirm the number of bars by counting their ends: {told}. There must be two for each bar."
            work.check(purpose, r"\text{ends left over}", ends - 2 * bars)
            return
        unknowns, equations = 3 * given("m", len(self.beams)) + self.reactions, 3 * joints
        purpose = "Confirm $n$ with every member and joint as a free body: three unknowns for each of the $m$ members, "
        if self.bars:
            joinings = sum(self.hinges.values()) - len(self.hinges)
            unknowns, equations = unknowns + bars, 3 * given("j_m", len(structure.nodes) - len(self.pins))
            equations += 2 * given("j", len(self.pins)) if self.pins else 0
            equations += given("h", joinings) if joinings else 0
            purpose += "three equations at each of the $j_m$ joints on them, and a zero moment for each hinge."
        else:
            equations += self.releases
            purpose += "and three equations at each of the $j$ joints."
        work.check(
            f"{purpose} This count must equal $n$.", r"\text{this count} - n", unknowns - equations - self.excess
        )
