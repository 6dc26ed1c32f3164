"""Reactions, hinge forces and tie forces, each from an equation in which it is the only unknown."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ...notation.numbers import listed
from ...notation.units import FORCE, MOMENT
from ..model import Restraint
from .bodies import Bodies, Tie, rigid_groups
from .calculation import Unsuited, Wanted
from .forces import Balance, Equation, Force, equation_of
from .kinds import is_level, is_pushed
from .loading import Loading
from .plane import meeting
from .sketches import FreeBody
from .terms import ZERO, Term, sqrt, total, unspelt, variable
from .working import Working, maths

REACTIONS = ("Rx", "Ry", "Rm", "R")


class Option(NamedTuple):
    """One equation that could be written: `shares` holds the coefficient of each unknown in it."""

    group: frozenset[int]
    balance: Balance
    shares: dict[str, float]
    about: str = ""


class Statics:
    """Finds every unknown of a determinate plane structure on the page, those that are asked for first."""

    def __init__(self, work: Working, groups: Sequence[Collection[str]] | None = None) -> None:
        structure = work.structure
        if structure.in_space:
            raise Unsuited("This method is for plane structures.", "Use method: tension-coefficients.")
        self.work, self.sense = work, work.conventions.sign("rotation")
        self.bodies, self.loading = Bodies(work, groups or rigid_groups(structure)), work.shared(Loading)
        self.bodies.require_determinate()
        self.known: dict[str, Term] = {}
        self._forces = {tie.force.symbol: tie.force for tie in self.bodies.ties}
        self._options = [option for group in self.bodies.groupings() for option in self._options_for(group)]
        self._used: list[Option] = []
        self._acting: dict[frozenset[int], list[Force]] = {}
        self._is_quiet = False
        # Hinged beams are taken a piece at a time; frames and arches start from the whole.
        self.is_beam = is_level(structure)
        work.heading("Reactions")
        self.loading.introduce()
        self.bodies.introduce_angles()
        self._skip_horizontal()
        self._ranks = {symbol: self._rank(symbol) for symbol in self._forces}
        spare = self._spare()
        while self._forces.keys() - self.known.keys() - spare:
            self._next(spare)
        # The hinge forces that nothing has needed are found too, but not printed.
        self.unprinted = self._forces.keys() - self.known.keys()
        used, acting = list(self._used), dict(self._acting)
        with work.quietly(), self.loading.forgetting():
            self._is_quiet = True
            while len(self.known) < len(self._forces):
                self._next(set())
        self._used, self._acting, self._is_quiet = used, acting, False
        for shares in {frozenset(option.shares): option.shares for option in self._options}.values():
            if len(shares) <= 4:
                work.relate((self.known[symbol], share) for symbol, share in shares.items())
        self._answer()
        work.at_end(self._check)

    def _options_for(self, group: frozenset[int]) -> Iterator[Option]:
        forces, words = self.bodies.forces_on(group), self.work.words
        balances = [(Balance(1), ""), (Balance(0), "")]
        if any(self.bodies.pieces[index].members for index in group):
            nodes = dict.fromkeys([force.tag for force in forces] + sorted(self.bodies.extent(group).nodes))
            balances += [(Balance(None, self.work.structure.nodes[node], node), node) for node in nodes]
            for a, b in combinations([force for force in forces if force.direction], 2):
                slopes = all(a.direction) or all(b.direction)
                place = meeting((a.place, a.direction), (b.place, b.direction)) if slopes else None
                if place and not words.letter(place):
                    about = f"the point O where the lines of {maths(a.symbol)} and {maths(b.symbol)} meet"
                    balances.append((Balance(None, place, "O"), about))
        for balance, about in balances:
            shares = {force.symbol: share for force in forces if (share := balance.coefficient(force))}
            if shares:
                yield Option(group, balance, shares, about)

    def _skip_horizontal(self) -> None:
        pushes = is_pushed(self.work.structure)
        level = [symbol for symbol, force in self._forces.items() if force.direction and force.direction[0]]
        if self.is_beam and not pushes and not any(self._forces[symbol].direction[1] for symbol in level):
            self.work.say("No load has a horizontal component, so there is no horizontal reaction.")
            self.known |= dict.fromkeys(level, ZERO)

    def _spare(self) -> set[str]:
        """In a frame with no closed loop, a cut can always be worked from the reactions without the hinge forces."""
        beams = [member for member in self.work.structure.members.values() if not member.is_bar]
        if self.is_beam or len(beams) != len({node for member in beams for node in member.ends}) - 1:
            return set()
        return {tie.force.symbol for tie in self.bodies.ties if tie.other is not None and not tie.bar}

    def _rank(self, symbol: str) -> int:
        """How early the question asks for this unknown."""
        tie = next(tie for tie in self.bodies.ties if tie.force.symbol == symbol)
        return next((i for i, wanted in enumerate(self.work.wanted) if _gives(tie, wanted)), len(self.work.wanted))

    def _open(self, option: Option) -> list[str]:
        return [symbol for symbol in option.shares if symbol not in self.known]

    def _awkwardness(self, option: Option) -> tuple[float, ...]:
        is_whole, last = len(option.group) == len(self.bodies.pieces), self._used[-1].group if self._used else None
        size = len(option.group) if self.is_beam else 0 if is_whole else len(option.group)
        is_moment = option.balance.axis is None
        return size, option.balance.name == "O", option.group != last, is_moment, len(option.shares)

    def _next(self, spare: set[str]) -> None:
        ranks = {symbol: rank + (symbol in spare) for symbol, rank in self._ranks.items()}
        unknown = self._forces.keys() - self.known.keys()
        single = [(own, left.pop()) for own in self._options if len(left := unknown.intersection(own.shares)) == 1]
        if self.is_beam:
            single = [pair for pair in single if len(pair[0].group) == 1] or single
        # What a part asks for comes first. A pivot off the structure is the last resort.
        plain = [pair for pair in single if pair[0].balance.name != "O"]
        if plain or single:
            option, symbol = min(plain or single, key=lambda pair: (ranks[pair[1]], *self._awkwardness(pair[0])))
            return self._solve(option, symbol)
        pairs = sorted((option for option in self._options if len(self._open(option)) == 2), key=self._awkwardness)
        found = []
        for first, second in combinations(pairs, 2):
            one, two = sorted(self._open(first), key=lambda symbol: ranks[symbol])
            if {one, two} == set(self._open(second)):
                terms = first.shares[one] * second.shares[two], first.shares[two] * second.shares[one]
                if abs(terms[0] - terms[1]) > 1e-6 * abs(terms[0]):
                    found.append((first, second, one, two))
        if not found:
            raise Unsuited("Three or more equations would have to be solved together.", "Use a simpler structure.")
        return self._solve_pair(*min(found, key=lambda item: (ranks[item[2]], ranks[item[3]])))

    def _free_body(self, group: frozenset[int], draw: bool) -> list[Force]:
        """Its forces. It is introduced and drawn when the working first turns to it."""
        if group in self._acting:
            return self._acting[group]
        extent, name = self.bodies.extent(group), self.bodies.name_of(group)
        own = [force for force in self.bodies.forces_on(group) if self.known.get(force.symbol) is not ZERO]
        if draw:
            self.work.say(f"Take {name} as a free body. {self._conventions(own)}".strip())
        self._acting[group] = forces = [*map(self.bodies.with_angle, own), *self.loading.on(extent)]
        if draw:
            arrows = tuple(force.arrow(self.known) for force in forces if force.role != "load")
            self.work.draw(
                FreeBody(f"Free body: {name}", self.work.structure, extent.kept, self.loading.as_drawn(extent), arrows)
            )
        return forces

    def _conventions(self, forces: Sequence[Force]) -> str:
        if not self._used:
            resultants = (
                " A dashed arrow is a spread load's resultant, not an extra load." if self.loading.spreads else ""
            )
            return f"Each unknown is positive as it is drawn.{resultants}"
        opposites = [tie.opposite for tie in self.bodies.ties if not tie.bar]
        return (
            "A hinge's force on it is equal and opposite to that on its neighbour."
            if any(force in opposites for force in forces)
            else ""
        )

    def _action(self, option: Option) -> str:
        part = f" for {self.bodies.name_of(option.group)}" if len(self.bodies.pieces) > 1 else ""
        if option.balance.axis is None:
            return f"Take moments about {option.about}{part}"
        return f"Add up the {('horizontal', 'vertical')[option.balance.axis]} forces{part}"

    def _equation(self, option: Option) -> tuple[Equation, str]:
        """The equation, and the sentence on signs and lever arms if it is the first of its kind."""
        equation = equation_of(
            option.balance, self._free_body(option.group, draw=not self._is_quiet), self.known, self.sense
        )
        is_first = option.balance.axis is None and all(used.balance.axis is not None for used in self._used)
        self._used.append(option)
        if not is_first:
            return equation, ""
        arms = (
            "Each $d$ is a lever arm"
            if self.is_beam
            else "Each $d$ is a horizontal lever arm, and each $h$ a vertical one"
        )
        self.work.hint(
            f"{self._action(option)}: that leaves {listed(self._forces[s].words for s in equation.unknown)} to find."
        )
        self.work.hint(f"With $d$ and $h$ for horizontal and vertical lever arms, that equation is ${equation.latex}$.")
        return (
            equation,
            f" {self.work.conventions.rotation.capitalize()} is positive. {arms}, measured from the point that "
            "moments are taken about.",
        )

    def _record(self, symbol: str, purpose: str, term: Term, equation: str = "") -> None:
        dimension = FORCE if self._forces[symbol].direction else MOMENT
        self.known[symbol] = self.work.step(symbol, dimension, purpose, term, equation)

    def _solve(self, option: Option, symbol: str) -> None:
        equation, signs = self._equation(option)
        purpose = f"{self._action(option)}, to find {self._forces[symbol].words}.{signs}"
        self._record(symbol, purpose, equation.solved(symbol), "" if self._is_quiet else equation.latex)

    def _solve_pair(self, first: Option, second: Option, one: str, two: str) -> None:
        work, rows, unknowns = self.work, list[list[Term]](), [variable(one, 0.0), variable(two, 0.0)]
        for option in (first, second):
            equation, signs = self._equation(option)
            terms = [equation.unknown[one], equation.unknown[two], total(equation.known)]
            a, b, rest = row = [work.noted(term) if term.value else ZERO for term in terms]
            forms = (
                total([terms[0] * unknowns[0], terms[1] * unknowns[1], *equation.known]),
                total([a * unknowns[0], b * unknowns[1], rest]),
            )
            work.relation(f"{self._action(option)}.{signs} Two unknowns are left in it.", equation.latex, *forms)
            rows.append(row)
        (a, b, first_rest), (c, d, second_rest) = rows
        above = total(term for term in (b * second_rest, -d * first_rest) if term.value)
        purpose = f"Eliminate {maths(two)} between the two equations, to find {self._forces[one].words}."
        self._record(one, purpose, unspelt(above / total([a * d, -b * c]), one))
        back = Equation("", (a * self.known[one], first_rest), {two: b}).solved(two)
        purpose = f"Put that back in the first, to find {self._forces[two].words}."
        self._record(two, purpose, unspelt(back, two))

    def imbalance(self) -> Term:
        """The anticlockwise moment that is left on the whole structure. It is zero until a reaction is replaced."""
        forces, balance = self.bodies.forces_on(range(len(self.bodies.pieces))), Balance(None)
        sizes = [(self.known[force.symbol], balance.coefficient(force)) for force in forces]
        return total((size - size.value) * share for size, share in sizes if share)

    def component(self, node: str, axis: int | None) -> Term:
        """A support's reaction along an axis, or its moment, in the solver's signs."""
        parts = []
        for force in (tie.force for tie in self.bodies.ties if tie.node == node and tie.other is None):
            size = self.known[force.symbol]
            if axis is None and not force.direction:
                parts.append(size * force.turn)
            elif axis is not None and force.direction and force.direction[axis]:
                parts.append(size * force.share(axis))
                if force.angle:
                    purpose = f"Find the {('horizontal', 'vertical')[axis]} component of {force.words}."
                    parts[-1] = self.work.step(self.work.unique(f"{node}_{'xy'[axis]}"), FORCE, purpose, parts[-1])
        return total(parts)

    def along(self, node: str, restraint: Restraint) -> Term:
        """The reaction along one of a support's restraints."""
        x, y, turns = restraint.direction
        for force in (tie.force for tie in self.bodies.ties if tie.node == node and tie.other is None):
            share = force.direction[0] * x + force.direction[1] * y if force.direction else force.turn * turns
            if abs(share) > 0.5:
                return self.known[force.symbol] * round(share)
        return ZERO

    def _answer(self) -> None:
        work = self.work
        for wanted in work.open(*REACTIONS):
            node = str(wanted.arguments[0])
            if wanted.function != "R":
                work.answer(wanted, self.component(node, {"Rx": 0, "Ry": 1, "Rm": None}[wanted.function]))
                continue
            sizes = [
                self.known[t.force.symbol]
                for t in self.bodies.ties
                if t.node == node and t.other is None and t.force.direction
            ]
            if len(sizes) == 1:
                work.answer(wanted, sizes[0] if sizes[0].value >= 0 else -sizes[0])
            else:
                purpose = f"Combine the components at {node}, to find the size of the reaction."
                work.answer(
                    wanted, work.step(work.unique(f"R_{node}"), FORCE, purpose, sqrt(total(size**2 for size in sizes)))
                )
        for wanted in work.open("N"):
            for tie in (tie for tie in self.bodies.ties if tie.bar == wanted.arguments[0]):
                work.answer(wanted, self.known[tie.force.symbol] * work.conventions.sign("axial"))

    def _check(self) -> None:
        def worth(option: Option) -> tuple[int, ...]:
            count = sum(bool(self.known[symbol].value) for symbol in option.shares)
            return (
                option.balance.name != "O" and self.unprinted.isdisjoint(option.shares),
                option not in self._used,
                len(option.group),
                count > 0,
                option.balance.axis is None,
                count,
            )

        option = max(self._options, key=worth)
        forces = self._free_body(option.group, draw=False)
        terms = equation_of(option.balance, forces, self.known, self.sense).known
        self.work.check(
            f"{self._action(option)}{'' if len(self.bodies.pieces) > 1 else ' for the whole structure'}. "
            "This equation was not used to find the reactions, and must come to zero.",
            option.balance.label,
            total(terms),
        )


def _gives(tie: Tie, wanted: Wanted) -> bool:
    force, subject = tie.force, wanted.arguments[:1]
    if tie.bar:
        return wanted.function == "N" and subject == (tie.bar,)
    if tie.other is not None or subject != (tie.node,):
        return False
    acts = {"Rm": not force.direction, "R": bool(force.direction)}
    acts |= {name: bool(force.direction and force.direction[axis]) for axis, name in enumerate(("Rx", "Ry"))}
    return acts.get(wanted.function, False)
