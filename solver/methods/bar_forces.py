"""The bar forces of a plane truss, found on the page one equation at a time. Joints and sections share it."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ...notation.caching import cached_property
from ...notation.numbers import listed
from ...notation.tree import Name
from ...notation.units import FORCE
from ..geometry import Vector
from ..model import Load, NodeLoad
from .cut_line import cut_line
from .forces import Force
from .loading import Extent, Loading
from .planning import Plan, Sum, plan_for
from .reactions import REACTIONS, Statics
from .sketches import Arrow, FreeBody, Joint, Kept, Overlay
from .terms import Term, given, total
from .truss_equations import Acting, Equations, label_of
from .truss_slips import SINE_FOR_COSINE
from .truss_sums import (
    Body,
    cut_bars,
    joint_sums,
    pull,
    require_determinate,
    require_plane_truss,
    share_of,
    simple_trusses,
    sums_of,
)
from .working import Working

# The share of a cut bar that stays on a free body's figure.
_STUB = 0.35


class BarForces:
    """`known` holds each force found so far, in the course's sign. `mark` tells one load case from another."""

    mark = ""

    def __init__(self, work: Working) -> None:
        require_plane_truss(work.structure)
        self.work, self.structure, self.sign = work, work.structure, work.conventions.sign("axial")
        self.equations = work.shared(Equations)
        self.known: dict[str, Term] = {}
        self.used: list[Sum] = []
        self.asked = {str(wanted.arguments[0]) for wanted in work.wanted if wanted.arguments}
        self._reactions: list[Force] | None = None
        self._unprinted: dict[str, Term] = {}
        self._symbols: dict[str, str] = {}
        self._related: set[tuple[Body, Vector, Vector | None]] = set()

    @cached_property
    def joint_sums(self) -> list[Sum]:
        return joint_sums(self.structure)

    @property
    def visited(self) -> set[Body]:
        return {own.body for own in self.used}

    def wanted_bars(self) -> list[str]:
        return [str(wanted.arguments[0]) for wanted in self.work.open("N")]

    def symbol(self, bar: str) -> str:
        if bar not in self._symbols:
            self._symbols[bar] = self.work.unique(f"N{self.mark}_{bar}")
        return self._symbols[bar]

    @cached_property
    def statics(self) -> Statics:
        """With more than three reactions, the truss is taken apart into its rigid parts, which may find some bars."""
        count = sum(any(r.direction[:2]) for s in self.structure.supports.values() for r in s.restraints(False))
        return self.work.shared(Statics) if count == 3 else Statics(self.work, simple_trusses(self.structure))

    def _find_reactions(self) -> list[Force]:
        statics = self.statics
        for tie in statics.bodies.ties:
            if tie.bar:
                self.known[tie.bar], self._symbols[tie.bar] = statics.known[tie.force.symbol], tie.force.symbol
        forces = (tie.force for tie in statics.bodies.ties if tie.other is None)
        return [replace(force, size=statics.known[force.symbol]) for force in forces]

    def _loads_on(self, body: Body) -> list[Force]:
        return self.work.shared(Loading).on(Extent((), body))

    def _drawn_loads(self, body: Body) -> tuple[Load, ...]:
        return tuple(load for load in self.structure.loads if isinstance(load, NodeLoad) and load.node in body)

    def _outside(self, body: Body) -> list[Force]:
        reactions = (force for force in self._reactions or () if force.tag in body and force.size and force.size.value)
        return [*reactions, *self._loads_on(body)]

    def _acting(self, body: Body) -> list[Acting]:
        forces = [Acting(force) for force in self._outside(body)]
        for bar, node in cut_bars(self.structure, body):
            size, place = self.known.get(bar.name), self.structure.nodes[node]
            direction = tuple([self.sign * part + 0.0 for part in pull(bar, node)])
            force = Force(self.symbol(bar.name), node, place, direction, "cut", f"the force in {bar.name}", size)
            forces.append(Acting(force, bar, size is not None and size.value * self.sign < 0))
        return forces

    def name_of(self, body: Body) -> str:
        joints = [node for node in self.structure.nodes if node in body]
        return f"joint {joints[0]}" if len(body) == 1 else f"the part {''.join(joints)}"

    def _draw_cut(self, body: Body) -> None:
        names, line = tuple(bar.name for bar, _ in cut_bars(self.structure, body)), cut_line(self.structure, body)
        self.work.draw(Overlay(f"The cut through {listed(names)}", self.structure, names, line))

    def _draw_section(self, body: Body, forces: Sequence[Acting]) -> None:
        structure, cut = self.structure, cut_bars(self.structure, body)
        names, name = [bar.name for bar, _ in cut], self.name_of(body)
        self.work.say(f"Cut through {listed(names)}, and keep {name} as a free body.")
        if all(len(own.body) == 1 for own in self.used):
            self._draw_cut(body)
        kept = [Kept(name, 0.0, bar.axis.reach) for name, bar in structure.members.items() if body.issuperset(bar.ends)]
        arrows = [acting.force.arrow({}) for acting in forces if acting.force.role == "support"]
        for (bar, node), acting in zip(cut, (acting for acting in forces if acting.bar), strict=True):
            reach = bar.axis.reach
            kept.append(
                Kept(bar.name, *((0.0, _STUB * reach) if node == bar.ends[0] else ((1 - _STUB) * reach, reach)))
            )
            face = tuple(p + _STUB * reach * u for p, u in zip(structure.nodes[node], pull(bar, node), strict=True))
            arrows.append(replace(acting.force.arrow({}), place=face))
        self.work.draw(FreeBody(f"Free body: {name}", structure, tuple(kept), self._drawn_loads(body), tuple(arrows)))

    def _turn_to(self, body: Body) -> None:
        if body in self.visited:
            self.work.say(f"Go back to {self.name_of(body)}.")
        elif len(body) > 1:
            self._draw_section(body, self._acting(body))
        else:
            arrows: list[Arrow] = [acting.force.arrow({}) for acting in self._acting(body)]
            self.work.say(f"Take {self.name_of(body)} as a free body.")
            self.work.draw(Joint(f"Joint {min(body)}", self.structure, min(body), tuple(arrows)))

    def purpose(self, bar: str, own: Sum) -> str:
        """The equation to write, and why it is that one."""
        absent = [b.name for b, _ in cut_bars(self.structure, own.body) if b.name not in own.shares]
        text = f"{self.equations.action(own)}, to find the force in {bar}."
        if absent and self.equations.is_at_joint(own) and own.pivot is not None:
            lines = f"lines of {listed(absent)} pass" if absent[1:] else f"line of {absent[0]} passes"
            return f"{text} The {lines} through that point."
        if absent and own.pivot is None and len(own.body) > 1:
            return f"{text} {listed(absent)} {'have' if absent[1:] else 'has'} no component that way."
        return text

    def _solve(self, bar: str, own: Sum) -> None:
        forces, purpose = self._acting(own.body), self.purpose(bar, own)
        equation = self.equations.write(own, forces, self.name_of(own.body) if bar in self.asked else "")
        if own.pivot is not None:
            for acting in (a for a in forces if a.bar and a.bar.name in own.shares and all(a.force.direction)):
                purpose += f" {self.equations.sliding(own, acting)}"
            if all(used.pivot is None for used in self.used):
                purpose += (
                    f" {self.work.conventions.rotation.capitalize()} is positive; each $d$ is a horizontal lever arm,"
                    " and each $h$ a vertical one."
                )
        symbol = self.symbol(bar)
        self.known[bar] = self.work.step(symbol, FORCE, purpose, equation.solved(symbol), equation.latex)
        self.used.append(own)

    def _finish_joint(self, body: Body, plan: Plan) -> None:
        """A student finds every force that a joint gives, and may go on from one that this working has no use for."""
        for own in (own for own in self.joint_sums if own.body == body):
            found = self._unprinted | self.known
            left = [bar for bar in own.shares if bar not in found]
            if len(left) == 1 and left[0] not in plan:
                rest = sum(found[bar].value * share * self.sign for bar, share in own.shares.items() if bar in found)
                rest += sum(size.value * share for size, share in self._shares(own, self._outside(body)))
                force = given("N", -rest / own.shares[left[0]] * self.sign)
                self._unprinted[left[0]] = self.work.step("N", FORCE, None, force)

    def _shares(self, own: Sum, forces: Iterable[Force]) -> list[tuple[Term, float]]:
        size = self.structure.size
        return [(force.size, share_of(own, force.place, force.direction, size)) for force in forces if force.size]

    def prepare(self, plan: Plan) -> None:
        """Find the reactions, if they are asked for or act on a free body of the plan."""
        is_held = any(not own.body.isdisjoint(self.structure.supports) for own in plan.values())
        if self._reactions is None and (is_held or self.work.open(*REACTIONS)):
            require_determinate(self.structure)
            self._reactions = self._find_reactions()

    def _begin(self) -> None:
        self.work.at_end(self._check)
        if self._reactions is None:
            self.work.say("The reactions are not needed, as no free body below has a support.")
            self.work.shared(Loading).introduce()
        self._explain_signs()

    def _explain_signs(self) -> None:
        sense, way, other = ("tension", "away from", "compression")
        if self.sign < 0:
            sense, way, other = ("compression", "toward", "tension")
        self.work.say(
            f"Draw every bar force as {sense}, pointing {way} its joint. A negative value then means {other}, and "
            "keeps its sign in later equations."
        )

    def carry_out(self, plan: Plan, heading: str = "") -> None:
        self.prepare(plan)
        steps = [(bar, own) for bar, own in plan.items() if bar not in self.known]
        if steps and heading:
            self.work.heading(heading)
        if steps and not self.used:
            self._begin()
        for body, group in groupby(steps, key=lambda step: step[1].body):
            if not self.used or self.used[-1].body != body:
                self._turn_to(body)
            for bar, own in group:
                self._solve(bar, own)
            self._finish_joint(body, plan)
        if steps:
            self._relate()

    def answer(self) -> None:
        """Answer what is known, and gather the forces that were asked for in a table."""
        rows = {}
        for wanted in self.work.open("N"):
            if (bar := str(wanted.arguments[0])) in self.known:
                self.work.answer(wanted, force := self.known[bar] * self.sign)
                sense = "tension" if force.value > 0 else "compression" if force.value else "neither"
                rows[bar] = (
                    f"{self.work.words.amount(abs(force.value), FORCE, 4)} in {sense}" if force.value else "no force"
                )
        if rows:
            self.work.say(f"So {listed(f'{bar} carries {force}' for bar, force in rows.items())}.")

    def _complete(self, bodies: Collection[Body], found: Mapping[str, Term]) -> list[Sum]:
        """The equations, at any joint or of these larger bodies, that hold only forces which are `found`."""
        sums = self.joint_sums + [own for body in bodies if len(body) > 1 for own in sums_of(self.structure, body)]
        return [
            own
            for own in sums
            if own.shares.keys() <= found.keys()
            and (self._reactions is not None or own.body.isdisjoint(self.structure.supports))
        ]

    def _swap_in(self, own: Sum, found: Mapping[str, Term]) -> None:
        """Sine for cosine in this one sum of forces, for each bar asked for that a student could find from it."""
        if own.pivot is not None or all(own.direction):
            return
        swapped = {
            bar: math.copysign(math.sqrt(1 - s**2), s) if abs(s) < 1 - 1e-9 else s for bar, s in own.shares.items()
        }
        error = sum((share - swapped[bar]) * found[bar].value for bar, share in own.shares.items())
        for bar in sorted(own.shares.keys() & self.asked):
            if abs(error) > 1e-9 and isinstance(found[bar].worked, Name):
                self.work.also_slipping(found[bar], SINE_FOR_COSINE, found[bar].value + error / swapped[bar])

    def _relate(self) -> None:
        """A student may use another equation, another joint, or the other side of a cut."""
        sides = (
            side
            for own in self.used
            if len(own.body) > 1
            for side in (own.body, frozenset(self.structure.nodes) - own.body)
        )
        found = self._unprinted | self.known
        for own in self._complete(dict.fromkeys(sides), found):
            key = (own.body, own.direction, own.pivot)
            if key in self._related:
                continue
            self._related.add(key)
            self._swap_in(own, found)
            shares = [(found[bar], share * self.sign) for bar, share in own.shares.items()]
            self.work.relate(shares + self._shares(own, (f for f in self._reactions or () if f.tag in own.body)))

    def _unused(self) -> list[Sum]:
        used = {(own.body, own.direction, own.pivot) for own in self.used}
        return [
            own
            for own in self._complete(dict.fromkeys(own.body for own in self.used), self.known)
            if (own.body, own.direction, own.pivot) not in used and any(self.known[bar].value for bar in own.shares)
        ]

    def _check(self) -> None:
        """An unused equation that holds the last force found, on a free body that was not used if there is one."""
        if not self._unused() and self._reactions is None:
            # With no reactions to check either, the last free body's other forces are worth finding.
            body = self.used[-1].body
            bars = [bar.name for bar, _ in cut_bars(self.structure, body)]
            self.carry_out(plan_for(bars, sums_of(self.structure, body), self.known))
        if not (options := self._unused()):
            return
        latest = list(self.known)

        def worth(own: Sum) -> tuple[float, ...]:
            return max(map(latest.index, own.shares)), own.body not in self.visited, len(own.shares), -own.effort

        own = max(options, key=worth)
        terms = self.equations.write(own, self._acting(own.body)).known
        purpose = f"{self.equations.action(own)} for {self.name_of(own.body)}, an equation not yet used."
        self.work.check(f"{purpose} It must come to zero.", label_of(own), total(terms))
