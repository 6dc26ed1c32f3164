"""The force method: release the redundants, and find what closes the gaps that this opens."""

from ....notation.numbers import listed
from ....notation.printing import name_to_latex, to_latex
from ....notation.units import FORCE, MOMENT, NUMBER
from ...indeterminate.releases import Release, release_named, releases_at
from ...model import Structure
from ..calculation import Unsuited
from ..deflection.bar_tables import BarTable
from ..deflection.drawings import CaseDiagram
from ..kinds import is_level, is_truss
from ..sketches import Overlay
from ..terms import ZERO, Term, signed, variable
from ..working import Working, maths
from . import slips
from .actions import draw_results
from .flexibilities import Flexibilities
from .frame_loads import require_straight_plane
from .linear import Equations, Linear
from .primary import Primary, words_for
from .superposing import Superposing

_MOST_DRAWN = 3
# The strain energy and its derivative, in a frame and in a truss.
_ENERGY = {
    "M": (r"\Sigma\int\frac{M^2}{2EI}\,dx", r"\Sigma\int\frac{(M_0 + mX)\,m}{EI}\,dx"),
    "N": (r"\Sigma\frac{N^2 L}{2EA}", r"\Sigma\frac{(N_0 + nX)\,n L}{EA}"),
}


def usual(structure: Structure) -> list[str]:
    """What to find when a model asks for nothing."""
    require_straight_plane(structure)
    holds = [release for support in structure.supports.values() for release in releases_at(support)]
    axes = range(is_level(structure), 3)
    reactions = (f"R{'xym'[axis]}({hold.name})" for hold in holds for axis in axes if hold.direction[axis])
    return [*dict.fromkeys(reactions), *(f"N({name})" for name, member in structure.members.items() if member.is_bar)]


class ForceMethod:
    """By least work if it `is_energy`, and otherwise by consistent deformation. The two come to the same equations."""

    def __init__(self, work: Working, is_energy: bool) -> None:
        self.work, self.structure, self.is_energy = work, work.structure, is_energy
        self.primary = Primary(work)
        self.redundants = self.primary.redundants
        self.symbols = ["X" + f"_{i + 1}" * bool(self.redundants[1:]) for i in range(len(self.redundants))]

    def _way(self, release: Release) -> str:
        if release.word == release.name:
            return "pushing on the structure" if release.direction else "in tension"
        return {"x": "to the right", "y": "upward", "r": self.work.conventions.rotation}[release.word[-1]]

    def _release(self) -> None:
        work, primary, is_one = self.work, self.primary, len(self.redundants) == 1
        action = "N" if is_truss(self.structure) else "M"
        work.heading("The released structure")
        if primary.slack:
            work.say("The beam does not stretch, so its horizontal reactions do not bend it: one of them is enough.")
        pairs = zip(self.symbols, self.redundants, strict=True)
        taken = "; and ".join(
            f"{maths(symbol)} for {words_for(own)}, positive {self._way(own)}" for symbol, own in pairs
        )
        work.say(
            f"There {'is one redundant' if is_one else f'are {len(self.redundants)} redundants'}. Write {taken}. "
            f"Release {'it' if is_one else 'them'}, and what is left is determinate."
        )
        work.draw(Overlay("The released structure", primary.structure))
        work.say(
            f"By statics, find ${action}_0$ under the loads, and ${action.lower()}$ under a unit of "
            f"{'the' if is_one else 'each'} redundant alone."
        )
        captions = ["under the loads", *(f"under a unit of {words_for(own)}" for own in self.redundants)]
        for caption, case in list(zip(captions, (primary.loaded, *primary.units), strict=True))[: 1 + _MOST_DRAWN]:
            if not any(s.N or s.V or s.M or s.q or s.slope for own in case.stretches.values() for s in own):
                continue
            is_unit = case is not primary.loaded
            if is_unit:
                work.draw(Overlay(f"The released structure {caption}", case.structure))
            if action == "N":
                table = BarTable(work, case.structure, "n" if is_unit else "N", NUMBER if is_unit else FORCE)
                table.find(f"The bar forces {caption}")
            else:
                work.draw(CaseDiagram(f"The moments {caption}", case.structure, action))
        released = listed(map(words_for, self.redundants))
        work.hint(f"Release {released}. Solve what is left under the loads, and again under a unit of each redundant.")

    def _principle(self) -> None:
        work, action = self.work, "N" if is_truss(self.structure) else "M"
        if not self.is_energy:
            work.heading("Movements")
            work.say("Find each movement by virtual work, with a unit of the redundant as the virtual load.")
            work.hint(r"A redundant closes the gap that the loads open: $\Delta + fX$ is its support's own movement.")
            return
        (energy, slope), unit = _ENERGY[action], action.lower()
        work.heading("Least work")
        work.relation(
            f"In the real structure ${action} = {action}_0 + {unit}X$, with a term for each redundant, so that "
            rf"$\partial {action}/\partial X = {unit}$. Differentiate the strain energy, and gather the terms.",
            rf"U = {energy},\quad \frac{{\partial U}}{{\partial X}} = {slope} = \Delta + fX",
        )
        work.hint(f"The strain energy is least when ${slope} = 0$, apart from any heat, lack of fit or settlement.")

    def _condition(self, release: Release, symbol: str, settles: bool) -> str:
        if self.is_energy:
            slope = rf"$\partial U/\partial {name_to_latex(symbol)}$"
            return f"By Castigliano, {slope} is the support's movement $s$." if settles else f"Set {slope} to zero."
        if not release.direction:
            return f"The cut in {release.name} must close."
        moving = f"{release.name} {'turn' if release.turns else 'move'}"
        return (
            f"The support makes {moving} by its own $s$." if settles else f"The support does not let {moving} that way."
        )

    def _solve(self, sums: Flexibilities) -> list[Term]:
        equations, unknowns = Equations(self.work, self.symbols), {s: variable(s, 1.0) for s in self.symbols}
        self.work.heading("The redundants" if self.symbols[1:] else "The redundant")
        for i, (own, release) in enumerate(zip(self.symbols, self.redundants, strict=True)):
            if not sums.found[i, i].value:
                raise Unsuited(f"Nothing is strained by {words_for(release)}, so no movement can fix it.", "Give EA.")
            shares = {
                s: sums.found[min(i, j), max(i, j)].slipping(slips.CROSS_TERMS, 0) for j, s in enumerate(self.symbols)
            }
            row, settled = (
                Linear(sums.found[i, None], shares | {own: sums.found[i, i]}),
                release.settlement(self.structure),
            )
            move = signed("s", settled * sums.sense(i)) if settled else ZERO
            equation = f"{to_latex(row.at(unknowns).shown)} = {to_latex(move.shown)}"
            equations.add(Linear(row.rest - move, row.shares), self._condition(release, own, bool(settled)), equation)
        return list(equations.solve([MOMENT if release.turns else FORCE for release in self.redundants]).values())

    def _number_of(self, word: object) -> int:
        return self.redundants.index(release_named(self.structure, str(word)))

    def _answer_steps(self, sums: Flexibilities) -> None:
        work = self.work
        for wanted in work.open("gap", "EIgap", "flexibility", "EIflexibility"):
            first, *others = sorted(
                map(self._number_of, wanted.arguments[: 1 if wanted.function.endswith("gap") else 2])
            )
            work.answer(wanted, sums.movement((first, others[0] if others else None), wanted.function.startswith("EI")))
        for wanted in work.open("N_released", "N_per_redundant"):
            number = None if wanted.function == "N_released" else self._number_of(wanted.arguments[1])
            work.answer(wanted, sums.bar_force(self.structure.members[str(wanted.arguments[0])], number))

    def carry_out(self) -> None:
        self._release()
        self._principle()
        sums = Flexibilities(self.work, self.primary, self.is_energy)
        self._answer_steps(sums)
        values = self._solve(sums)
        sums.check(values)
        final = Superposing(sums, values)
        final.answer()
        final.check()
        draw_results(self.work)
