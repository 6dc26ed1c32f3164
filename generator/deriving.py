"""The key of a formula that has queries and whose symbols are parameters: derived by SymPy, and checked by the kernel.

On a page in symbols, each number of the structure is already a multiple of them, so the working is in exact fractions
and the symbols follow by dimension. On any other, each symbol is nudged and the structure built again, which shows
how every number depends on it.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ..notation.errors import KingpostError
from ..notation.evaluate import FUNCTIONS, Quantity, Scope, number_of
from ..notation.numbers import listed, plain, rounded
from ..notation.printing import to_text
from ..notation.symbols import Powers, SymbolUnit, SymbolUnits, fraction_of, monomial
from ..notation.tree import Call, Expression, Name, Number, apply
from ..notation.units import FORCE, LENGTH, RIGIDITY, Dimension, Units
from ..solver.asking import Result
from ..solver.elastic.cases import least_EA, least_EI
from ..solver.model import Structure
from ..solver.queries import GEOMETRY, MOVEMENTS
from ..solver.symbolic_model import DERIVED, Asked, Form, Symbolising
from .lowering import lowered
from .problem import Problem, pose

_NUDGE = 1e-5

# One draw, and the value of the symbol that is a position, if there is one.
Sample = tuple[Problem, Mapping[str, float]]


def plain_units(problem: Problem) -> Units:
    return problem.units.plain if isinstance(problem.units, SymbolUnits) else problem.units


def _fraction(value: float) -> Fraction:
    simple = Fraction(value).limit_denominator(2000)
    return simple if math.isclose(simple, value, rel_tol=1e-7) else Fraction(repr(rounded(value, 8)))


def _fitted(symbols: Sequence[str], points: Sequence[Sequence[float]], values: Sequence[float]) -> Form | None:
    """The sum or the product that has these values: at the first point, with each symbol nudged, and with all."""
    (base, *moved, last), (value, *others, final) = points, values
    size = max(map(abs, values))
    rates = [(other - value) / (point[i] - base[i]) for i, (point, other) in enumerate(zip(moved, others, strict=True))]
    if abs(value + sum(rate * (b - a) for rate, a, b in zip(rates, base, last, strict=True)) - final) <= 2e-12 * size:
        terms = [
            (_fraction(r), ((s, 1),), x)
            for s, r, x in zip(symbols, rates, base, strict=True)
            if abs(r * x) > 1e-7 * size
        ]
        rest = value - sum(float(factor) * x for factor, _, x in terms)
        return (
            *((factor, powers) for factor, powers, _ in terms),
            *([(_fraction(rest), ())] * (abs(rest) > 1e-7 * size)),
        )
    powers = [round(rate * x / value) if value else 0 for rate, x in zip(rates, base, strict=True)]
    factor, again = (
        v / math.prod(x**n for x, n in zip(p, powers, strict=True)) for v, p in ((value, base), (final, last))
    )
    named = tuple((symbol, power) for symbol, power in zip(symbols, powers, strict=True) if power)
    return ((_fraction(factor), named),) if math.isclose(factor, again, rel_tol=2e-12) else None


def _in_ratios(structure: Structure) -> Structure:
    """With each stiffness as a multiple of the least, as a figure in symbols gives it."""
    EI, EA = least_EI(structure), least_EA(structure)
    members = {name: replace(m, EI=m.EI / EI, EA=m.EA and m.EA / EA) for name, m in structure.members.items()}
    return replace(structure, members=members)


class Derivation:
    """`place` gives a value, in the page's units, to the one symbol that is a position and not a parameter."""

    def __init__(self, problem: Problem, symbols: tuple[str, ...], place: Mapping[str, float]) -> None:
        if problem.structure is None:
            raise KingpostError("Answers in symbols are derived only for a structure.", "Write the formula out.")
        self.problem, self.symbols, self.plain, self.structure = (
            problem,
            symbols,
            plain_units(problem),
            problem.structure,
        )
        self.samples: list[Sample] = [(problem, place)]
        self.units = units = problem.units if isinstance(problem.units, SymbolUnits) else None
        if units:
            self.structure = _in_ratios(self.structure)
            if missing := [name for name, _ in (units.load, units.span) if name not in symbols]:
                raise KingpostError(
                    f"The figure is in {listed(missing)}, which the formula lacks.", "Add it to symbols."
                )
        else:
            shares = [{symbol: 1 - _NUDGE} for symbol in symbols]
            shares.append({symbol: 1 - _NUDGE * math.sqrt(index + 2.3) for index, symbol in enumerate(symbols)})
            self.samples += map(self._nudged, shares)
        self.symbolising = Symbolising(self.structure, tuple(place) if units else symbols, self._named)

    def _nudged(self, shares: Mapping[str, float]) -> Sample:
        problem, place = self.samples[0]
        if fixed := [name for name in shares if name not in (*problem.parameters.independent, *place)]:
            raise KingpostError(
                f"The symbol {fixed[0]} is worked out from other parameters, or has no unit.",
                "Use symbols that are drawn or fixed, each with its unit.",
            )
        nudged = pose(problem.template, problem.settings, problem.draws, shares)
        if nudged.structure is None or len(nudged.structure.loads) != len(self.structure.loads):
            raise KingpostError("The structure changes its kind with the symbols.", "Write the formula out.")
        return nudged, {name: x * shares.get(name, 1.0) for name, x in place.items()}

    def scope_of(self, sample: Sample) -> Scope:
        problem, place = sample
        lengths = {name: Quantity.of(x, problem.units.of(LENGTH)) for name, x in place.items()}
        return problem.case.scope(replace(problem.parameters.scope, values={**problem.parameters.values, **lengths}))

    def values_at(self, sample: Sample) -> dict[str, float]:
        """The symbols' own, in plain units."""
        scope = self.scope_of(sample)
        quantities = {symbol: scope.quantity(Name(symbol)) for symbol in self.symbols}
        return {symbol: own.value / self.plain.of(own.dimension).size for symbol, own in quantities.items()}

    def _form(self, read: Callable[[Sample], float]) -> Form | None:
        if self.units:
            value = read(self.samples[0])
            return ((fraction_of(value) or _fraction(value), ()),) if abs(value) > 1e-12 else ()
        points = [list(self.values_at(sample).values()) for sample in self.samples]
        return _fitted(self.symbols, points, [read(sample) for sample in self.samples])

    def _named(self, read: Callable[[Structure], float]) -> Form | None:
        return self._form(lambda sample: read(self.structure if self.units else sample[0].structure or self.structure))

    def _scale(self, result: Result) -> Expression:
        """On a page in symbols, what the number that is derived for a query is a multiple of."""
        if not self.units:
            return Number(1)
        dimension, others = result.dimension, list[str]()
        if result.function in MOVEMENTS:
            is_truss = all(member.is_bar for member in self.structure.members.values())
            dimension = dimension._replace(angle=0).times(FORCE if is_truss else RIGIDITY)
            others = [s for s in self.symbols if s not in (self.units.span[0], self.units.load[0], *self.samples[0][1])]
        unit = self.units.of(dimension)
        return monomial(1, (*(unit.powers if isinstance(unit, SymbolUnit) else ()), *((name, -1) for name in others)))

    def _result(self, call: Call, sample: Sample) -> Result:
        return sample[0].case.ask(call, self.scope_of(sample))

    def _position(self, call: Call) -> Form:
        (problem, place), position = self.samples[0], float(self._result(call, self.samples[0]).arguments[1])
        if self.units and place:
            ((name, x),) = place.items()
            moved = float(self._result(call, (problem, {name: x * (1 - _NUDGE)})).arguments[1])
            rate = _fraction(round((position - moved) / (x * _NUDGE), 6))
            return ((rate, ((name, 1),)), *(self._form(lambda _: position - rate * x) or ()))
        form = self._form(lambda sample: float(self._result(call, sample).arguments[1]))
        if form is None:
            raise KingpostError(f"The position in '{to_text(call)}' is not a sum of the symbols.", "Write it like L/2.")
        return form

    def _leaf(self, node: Expression, asked: dict[str, Asked]) -> Expression | None:
        if not isinstance(node, Call) or node.function in FUNCTIONS:
            return node if isinstance(node, Name) and node.name in self.symbols else None
        result = self._result(node, self.samples[0])
        if result.function in DERIVED and not self.problem.case.is_of_subject(result.function):
            own = self.symbolising.asked(result.function, result.arguments, lambda: self._position(node))
            asked[name := f"_{len(asked)}"] = replace(own, span=self.units.span[0] if self.units else "")
            return apply("*", Name(name), self._scale(result))
        # With one length and one load, its dimension alone fixes the form of any quantity that needs no stiffness.
        is_fixed = self.units and result.function not in MOVEMENTS and not self.samples[0][1]
        form = self._form(lambda sample: self._result(node, sample).value)
        if form is None or not (is_fixed or result.function in GEOMETRY):
            raise KingpostError(
                f"{result.function} cannot be derived in these symbols.", f"Use {listed(DERIVED, 'or')}."
            )
        return apply("*", _summed(form), self._scale(result))

    def key(self, tree: Expression) -> Expression:
        from ..solver.symbolic import derive

        asked: dict[str, Asked] = {}
        bare = lowered(tree, self.scope_of(self.samples[0]), self.plain, lambda node: self._leaf(node, asked))
        key = derive(bare, self.symbolising.skeleton, tuple(asked.items()), self.symbols)
        for sample in (self.samples[0], self.samples[-1]):
            quantity, values = self.scope_of(sample).quantity(tree), self.values_at(sample)
            true, own = quantity.value / self.plain.of(quantity.dimension).size, number_of(key, values)
            if not abs(own - true) <= 1e-6 * max(abs(true), abs(number_of(key, values, magnitude=True))):
                raise KingpostError(
                    f"In symbols, '{to_text(tree)}' comes to {to_text(key)}, which is {plain(own, 7)} here, but the "
                    f"solver gives {plain(true, 7)}.",
                    "List the symbols of the stiffness, such as E and I, and let the least stiffness be their product.",
                )
        return key

    def has_units(self, key: Expression, dimension: Dimension) -> bool:
        """Whether some number in the key stands for a quantity, so that it holds only in the page's units."""
        scope, values = self.scope_of(self.samples[0]), self.values_at(self.samples[0])

        def stretch(own: Dimension) -> float:
            return 1.7**own.force * 1.3**own.length

        scaled = {name: x * stretch(scope.quantity(Name(name)).dimension) for name, x in values.items()}
        return not math.isclose(number_of(key, scaled), number_of(key, values) * stretch(dimension), rel_tol=1e-9)


def _summed(form: Form) -> Expression:
    tree = monomial(float(form[0][0]), form[0][1]) if form else Number(0)
    return apply("+", tree, _summed(form[1:])) if form[1:] else tree


def scaled_key(key: Expression, symbols: Sequence[str], ratio: float) -> Expression:
    """A key that is one term, times a number."""
    ones = dict.fromkeys(symbols, 1.0)
    factor = number_of(key, ones)
    powers: Powers = tuple((s, n) for s in symbols if (n := round(math.log2(number_of(key, ones | {s: 2.0}) / factor))))
    return monomial(factor * ratio, powers)
