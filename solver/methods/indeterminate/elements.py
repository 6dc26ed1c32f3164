"""One member's stiffness matrix and fixed-end forces, in the structure's axes and the course's sense of rotation."""

from functools import cached_property

from ....notation.units import FORCE, MOMENT, NUMBER
from ...indeterminate.spans import End, Span
from ...model import Heat, Misfit, free_strain
from ..terms import ONE, ZERO, Term, given, signed, total
from ..working import Working
from . import slips
from .frame_loads import FrameLoads

# A node, and 0 for x, 1 for y or 2 for rotation.
Freedom = tuple[str, int]


def symbol_of(freedom: Freedom) -> str:
    return f"{('u', 'v', 'theta')[freedom[1]]}_{freedom[0]}"


def _product(*terms: Term) -> Term:
    if any(term is ZERO for term in terms):
        return ZERO
    result = ONE
    for term in terms:
        result = result * term
    return result


class Element:
    """`axial` is EA/L. With no hinge, `lateral`, `coupling`, `near` and `far` are 12EI/L³, 6EI/L², 4EI/L and 2EI/L."""

    def __init__(self, work: Working, loads: FrameLoads, span: Span) -> None:
        self.work, self.loads, self.span, self.member = work, loads, span, span.members[0]
        self.sense = work.conventions.sign("rotation")
        self.rigid = [end for end in span.ends if not loads.frame.is_released(end)]
        EI, L, EA = given("EI", span.EI), given("L", span.length), self.member.EA
        self.axial = self._noted(given("EA", EA) / L) if EA else ZERO
        self.lateral, self.coupling, self.near, self.far = (
            self._noted(number * EI / (L**power if power > 1 else L)) if number else ZERO
            for number, power in zip(
                ((0, 0, 0, 0), (3, 3, 3, 0), (12, 6, 4, 2))[len(self.rigid)], (3, 2, 1, 1), strict=True
            )
        )
        x, y = span.tangent
        self.cosines = [ZERO if not part else ONE * part for part in (x, y)]
        if x and y:
            swapped = (abs(y) * x / abs(x), abs(x) * y / abs(y))
            self.cosines = [
                self._noted(given("c", a).slipping(slips.SINE, b)) for a, b in zip((x, y), swapped, strict=True)
            ]
        self._entries: dict[frozenset[Freedom], Term] = {}

    def _noted(self, term: Term) -> Term:
        return self.work.step("k", NUMBER, None, term)

    @cached_property
    def freedoms(self) -> list[Freedom]:
        """Those that strain it."""
        x, y = self.span.tangent
        felt = [(self.member.EA and x) or (self.rigid and y), (self.member.EA and y) or (self.rigid and x)]
        # A bar's matrix is always written 4 by 4.
        axes = [axis for axis in (0, 1) if felt[axis] or self.member.EA]
        return [(end.near, axis) for end in self.span.ends for axis in (*axes, *([2] if end in self.rigid else []))]

    def _shares(self, freedom: Freedom) -> tuple[Term, Term]:
        """How far a unit of it lengthens the member, and moves the first end across past the second."""
        (node, axis), (c, s) = freedom, self.cosines
        along, across = ((c, s), (s, c))[axis]
        way = 1 if node == self.span.nodes[0] else -1
        return _product(along, ONE * -way), _product(across, ONE * (way if axis else -way))

    def _entry(self, first: Freedom, second: Freedom) -> Term:
        if first[1] == second[1] == 2:
            return self.near if first == second else self.far.slipping(slips.FAR_TERM, self.near)
        if 2 in (first[1], second[1]):
            return _product(self.coupling, self._shares(min(first, second, key=lambda f: f[1]))[1], ONE * self.sense)
        (a, b), (c, d) = self._shares(first), self._shares(second)
        axial = _product(self.axial, a, c)
        if first[1] == second[1] and all(self.span.tangent) and axial is not ZERO:
            axial = axial.slipping(slips.NOT_SQUARED, axial / abs(a.value))
        return total([axial, _product(self.lateral, b, d)])

    def entry(self, first: Freedom, second: Freedom) -> Term:
        """The force in one freedom for a unit of the other."""
        if first not in self.freedoms or second not in self.freedoms:
            return ZERO
        if (key := frozenset((first, second))) not in self._entries:
            term = self._entry(first, second)
            self._entries[key] = self._noted(term) if term.value else ZERO
        return self._entries[key]

    def stretch(self, moves: dict[Freedom, Term]) -> Term:
        freedoms = (freedom for freedom in self.freedoms if freedom[1] < 2)
        return total(_product(self._shares(freedom)[0], moves.get(freedom, ZERO)) for freedom in freedoms)

    @cached_property
    def fixed_moments(self) -> dict[End, Term]:
        """On its ends, with the joints clamped."""
        span, loads, found = self.span, self.loads, dict[End, Term]()
        clamped = {end: total(piece.fixed_end_moment(end.side) for piece in loads.across[span]) for end in span.ends}
        for end in span.ends:
            term = clamped[end] if end in self.rigid else loads.end_couple(end)
            if end in self.rigid and end.other not in self.rigid:
                change = total([loads.end_couple(end.other), -clamped[end.other]])
                term = term + change / 2 if change.value else term
            purpose = (
                ""
                if any(moment is not ZERO for moment in found.values())
                else f"Clamp the joints of {span.name}, and find what its loads give at its ends."
            )
            found[end] = self.work.step(f"FEM_{end.label}", MOMENT, purpose, term * self.sense) if term.value else ZERO
        return found

    def _fixed_push(self, end: End) -> Term:
        terms = [piece.share(end.side) for piece in self.loads.across[self.span]]
        if (turning := total(self.fixed_moments.values())).value:
            terms.append(turning / given("L", self.span.length) * ((1 - 2 * end.side) * self.sense))
        return self.work.step(f"F_{end.label}", FORCE, "", total(terms)) if total(terms).value else ZERO

    @cached_property
    def fixed_tensions(self) -> dict[End, Term]:
        """Just inside its ends, with the joints clamped."""
        span, structure = self.span, self.loads.frame.structure
        strains = [load for load in structure.loads if isinstance(load, Heat | Misfit) and load.member == span.name]
        locked_in, found = ZERO, dict[End, Term]()
        if excess := free_strain(strains, span.length) * span.length:
            term = -given("EA", self.member.EA or 0.0) * signed("e", excess) / given("L", span.length)
            purpose = f"If it were free, {span.name} would change in length by $e$. Clamped, it carries this tension."
            locked_in = self.work.step(f"N′_{span.name}", FORCE, purpose, term)
        for end in span.ends:
            term = total([locked_in, *(piece.share(end.side) * (1 - 2 * end.side) for piece in self.loads.along[span])])
            purpose = f"Share the load along {span.name} between its ends, to find the tension at {end.near}."
            found[end] = self.work.step(f"N′_{end.label}", FORCE, purpose, term) if self.loads.along[span] else term
        return found

    def fixed_forces(self, with_shears: bool) -> dict[Freedom, Term]:
        """The shears are not needed where joints only turn."""
        found, (c, s) = dict[Freedom, Term](), self.cosines
        pushes = {end: self._fixed_push(end) if with_shears else ZERO for end in self.span.ends}
        for end, push in pushes.items():
            pull = _product(self.fixed_tensions[end], ONE * (2 * end.side - 1))
            found[end.near, 0] = total([_product(pull, c), -_product(push, s)])
            found[end.near, 1] = total([_product(pull, s), _product(push, c)])
            found[end.near, 2] = self.fixed_moments[end] if end in self.rigid else ZERO
        return found
