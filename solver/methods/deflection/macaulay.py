"""A level beam's bending moment as one expression in Macaulay brackets, and the integrals of that."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ....notation.printing import name_to_latex
from ....notation.tree import names
from ....notation.units import LENGTH, MOMENT
from ...model import NodeLoad, SpreadLoad
from ..forces import Force
from ..loading import Extent, Loading
from ..sketches import Kept
from ..terms import ONE, ZERO, Slip, Term, constant, given, signed, total
from ..working import Working
from ..writing import latex_of, summed, times
from .beam import Beam
from .integrals import NOT_DIVIDED

NOT_DROPPED = Slip(
    "bracket-not-dropped",
    "It looks as if you kept a Macaulay bracket where its contents are negative. There it is "
    "zero: leave that term out.",
    # Close to where a bracket starts, its term is too small to be told, and that rejects no draw.
    route=1,
)
NOT_CANCELLED = Slip(
    "load-not-cancelled",
    "It looks as if you let a spread load run on to the end of the beam. A bracket never switches off, so add an "
    "opposite load from the place where the real one stops.",
)

# Of things at one place, those of lower rank come first. A hinge has rank 0, and a section BEFORE or AFTER them all.
BEFORE, AFTER = -2, 2


@dataclass(frozen=True)
class Bracket:
    """size × ⟨x − start⟩ⁿ/n!, times an `unknown` if it has one. Integrating adds 1 to n, which is `power` in M.

    Until n reaches zero the term is nothing, so a constant of integration has a power below zero.
    """

    size: Term
    start: float
    power: int
    rank: int = 0
    unknown: str = ""
    # The slip of leaving its term out of the deflection.
    dropped: Slip | None = None

    def sized(self, known: Mapping[str, Term]) -> "Bracket":
        return replace(self, size=self.size * known[self.unknown], unknown="") if self.unknown in known else self


def _point_loads(beam: Beam) -> Iterator[tuple[Force, int]]:
    """Each with its rank: at a hinge, that says which member a couple acts on."""
    loading, structure = beam.work.shared(Loading), beam.work.structure
    spread = [load for load in structure.loads if isinstance(load, SpreadLoad)]
    loaded = {load.node for load in structure.loads if isinstance(load, NodeLoad)}
    for index, node in enumerate(beam.nodes):
        rank = 1 if index and structure.is_pinned(beam.members[index - 1], node) else -1
        yield from ((force, rank) for force in loading.on(Extent((), frozenset([node]))) if node in loaded)
    for member in beam.members:
        for force in loading.on(Extent((Kept(member.name, 0.0, member.axis.reach),), frozenset()), spread):
            yield force, 1 if force.place[0] < member.axis.end[0] - beam.noise else -1


def _spread_loads(beam: Beam) -> Iterator[Bracket]:
    members = beam.work.structure.members
    for symbol, group in beam.work.shared(Loading).spreads:
        first, last = group[0], group[-1]
        start = members[first.member].axis.start[0] + first.start - beam.left
        end = members[last.member].axis.start[0] + last.end - beam.left
        peak = max(map(abs, first.wy))
        near, far = (signed(symbol if abs(w) == peak else "w_min", w) if w else ZERO for w in first.wy)
        rate = (far - near) / given("l", end - start)
        for size, at, power in ((near, start, 2), (rate, start, 3), (-far, end, 2), (-rate, end, 3)):
            if size.value:
                yield Bracket(size.slipping(NOT_CANCELLED, 0) if at == end else size, at, power)


def sagging_moment(beam: Beam, reactions: Sequence[Bracket]) -> list[Bracket]:
    """x is measured from the left end."""
    brackets = [*reactions, *_spread_loads(beam)]
    for force, rank in _point_loads(beam):
        if force.size and not force.direction:
            brackets.append(Bracket(force.size * -force.turn, force.place[0] - beam.left, 0, rank))
        elif force.size and force.direction[1]:
            brackets.append(Bracket(force.size * force.direction[1], force.place[0] - beam.left, 1, rank))
    return sorted(brackets, key=lambda bracket: (bracket.start, bracket.power))


def _gathered(work: Working, terms: Sequence[Term]) -> Term:
    """A coefficient as one number, with its sign written in front."""
    whole = total(terms)
    is_fixed = not names(whole.worked) and not whole.slips
    return constant(whole.value) if is_fixed else work.noted(whole)


def over_ratios(beam: Beam, brackets: Sequence[Bracket]) -> list[Bracket]:
    """M over each length's share of EI. At each step, every term that has begun is started afresh in a new bracket."""
    if not beam.steps:
        return list(brackets)
    found: dict[tuple[float, int, str], list[Term]] = {}
    for bracket in brackets:
        member = beam.work.structure.members[beam.point(bracket.start + beam.left).member]
        found.setdefault((bracket.start, bracket.power, bracket.unknown), []).append(bracket.size / beam.ratio(member))
        for before, after in beam.steps:
            change, at = 1 / beam.ratio(after) - 1 / beam.ratio(before), after.axis.start[0] - beam.left
            for power in range(bracket.power + 1) if at > bracket.start + beam.noise else ():
                rest = bracket.power - power
                factor = change * (at - bracket.start) ** rest / math.factorial(rest)
                found.setdefault((at, power, bracket.unknown), []).append(bracket.size * factor)
    return [Bracket(_gathered(beam.work, terms), *key[:2], 0, key[2]) for key, terms in sorted(found.items())]


def terms_at(
    brackets: Sequence[Bracket], times_integrated: int, x: float | Term, rank: int, noise: float
) -> Iterator[tuple[Term, str]]:
    """Each term's value there, with its unknown. One that has not begun is ZERO, unless a student keeps it."""
    place = x.value if isinstance(x, Term) else x
    for bracket in brackets:
        power, gap = bracket.power + times_integrated, place - bracket.start
        if power < 0 or (abs(gap) <= noise and not isinstance(x, Term) and (power or bracket.rank > rank)):
            continue
        reach = given("x", gap) if not isinstance(x, Term) else x - given("a", bracket.start) if bracket.start else x
        term = bracket.size * (reach**power if power > 1 else reach if power else ONE)
        if power > max(bracket.power, 1) and bracket.power >= 0 and not bracket.unknown:
            term = (term / math.factorial(power)).slipping(NOT_DIVIDED, term / math.factorial(bracket.power))
        else:
            term /= math.factorial(power)
        if gap >= -noise:
            yield (
                term.slipping(bracket.dropped, 0) if bracket.dropped and times_integrated == 2 else term,
                bracket.unknown,
            )
        elif times_integrated > 0 and not bracket.unknown:
            yield ZERO.slipping(NOT_DROPPED, term), ""


def expression(work: Working, brackets: Sequence[Bracket], times_integrated: int, units: Mapping[str, int]) -> str:
    """In LaTeX. `units` holds, for each unknown, the power that it has in M."""
    terms = []
    for bracket in sorted(brackets, key=lambda bracket: bracket.power < 0):
        if (power := bracket.power + times_integrated) < 0:
            continue
        body = rf"{{\left\langle x - {latex_of(work, bracket.start, LENGTH)} \right\rangle}}" if bracket.start else "x"
        body = "" if not (power or bracket.start) else body if power == 1 else f"{body}^{power}"
        dimension = MOMENT.times(LENGTH, -bracket.power)
        if bracket.unknown:
            dimension = LENGTH.times(LENGTH, units[bracket.unknown] - bracket.power - 1)
            body = name_to_latex(bracket.unknown) + (rf"\,{body}" if body else "")
        terms.append((bracket.size.value, times(work, abs(bracket.size.value), dimension, body, math.factorial(power))))
    return summed(terms)
