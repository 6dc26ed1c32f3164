"""A plane structure of straight members solved in symbols, by SymPy. Nothing imports this until a key needs it.

Each member carries what its first node exerts on it. Its shear, moment, slope and deflection follow by Macaulay's
brackets, and the joints' equilibrium and the members' fit give one linear system over the rational functions.
"""

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from ..notation.errors import KingpostError
from ..notation.evaluate import FUNCTIONS
from ..notation.tree import Call, Expression, Name, Number, Operation, apply
from .symbolic_model import Asked, Form, Rod, Skeleton

# The coefficient of each unknown, and under None what is added to them.
Linear = dict[Any, Any]


def _combined(*parts: tuple[Linear, Any]) -> Linear:
    total: Linear = {}
    for linear, factor in (part for part in parts if part[1]):
        for key, value in linear.items():
            total[key] = total[key] + value * factor if key in total else value * factor
    return {key: value for key, value in total.items() if value}


class _Solved:
    def __init__(self, skeleton: Skeleton) -> None:
        self.rods, self.symbols = {rod.name: rod for rod in skeleton.rods}, skeleton.symbols
        sloping = {rod.name: sympy.Dummy(positive=True) for rod in skeleton.rods if rod.length is None}
        unknowns = [*(sympy.Symbol(name, positive=True) for name in self.symbols), *sloping.values()]
        self.field: Any = sympy.QQ.frac_field(*unknowns) if unknowns else sympy.QQ
        self.gens = dict(zip(self.symbols, self.field.gens if unknowns else (), strict=False))
        self.one = self.field.one
        self.lengths = {
            name: self.of(r.length) if r.length else self.field(sloping[name]) for name, r in self.rods.items()
        }
        squares = {name: self.of(self.rods[name].run) ** 2 + self.of(self.rods[name].rise) ** 2 for name in sloping}
        self.roots = {sloping[name]: sympy.sqrt(sympy.factor(self.field.to_sympy(v))) for name, v in squares.items()}
        self.restraints = skeleton.restraints
        self.values = self._solve(self._equations(skeleton))

    def of(self, form: Form) -> Any:
        total, gens = self.field.zero, self.gens
        for factor, powers in form:
            total += math.prod(
                (gens[name] ** power for name, power in powers), start=self.one * sympy.QQ(*factor.as_integer_ratio())
            )
        return total

    def _place(self, rod: Rod, form: Form | None) -> Any:
        return self.lengths[rod.name] if form is None else self.of(form)

    def _resultant(self, rod: Rod, axis: int, at: Any, begun: Iterable[bool], times: int) -> Linear:
        """Along x or y, or of the couples, over the length before a place; integrated that many times."""
        total = self.field.zero
        for load in (load for load, has_begun in zip(rod.loads, begun, strict=True) if has_begun and load.axis == axis):
            power, size = (
                load.power + times,
                self.of(load.size)
                * (self.one if load.projected is None else self.of(load.projected) / self.lengths[rod.name]),
            )
            if load.over:
                size /= self._place(rod, load.over[1]) - self._place(rod, load.over[0])
            total += size * (at - self._place(rod, load.start)) ** power / math.factorial(power) if power else size
        return {(rod.name, axis): at**times / math.factorial(times) if times else self.one, None: total}

    def action(self, rod: Rod, name: str, at: Any, begun: Iterable[bool], times: int = 0) -> Linear:
        """N, V or M, integrated that many times from the first end."""
        begun, (c, s) = list(begun), (self.of(form) / self.lengths[rod.name] for form in (rod.run, rod.rise))
        x, y = (self._resultant(rod, axis, at, begun, times + (name == "M")) for axis in (0, 1))
        if name == "N":
            return _combined((x, -c), (y, -s))
        return _combined((x, -s), (y, c), (self._resultant(rod, 2, at, begun, times), -self.one * (name == "M")))

    def movement(self, rod: Rod, axis: int, at: Any, begun: Iterable[bool]) -> Linear:
        begun, length, turn = list(begun), self.lengths[rod.name], {(rod.name, "turn"): self.one}
        bends = self.one / self.of(rod.EI)
        if axis == 2:
            return _combined((turn, self.one), (self.action(rod, "M", at, begun, 1), bends))
        across = _combined((turn, at), (self.action(rod, "M", at, begun, 2), bends))
        free = {None: at * (self.of(rod.strain) + self.of(rod.excess) / length)}
        along = _combined(
            (free, self.one), (self.action(rod, "N", at, begun, 1), rod.EA and self.one / self.of(rod.EA))
        )
        c, s = self.of(rod.run) / length, self.of(rod.rise) / length
        return _combined(
            ({(rod.ends[0], "u", axis): self.one}, self.one), (along, (c, s)[axis]), (across, (-s, c)[axis])
        )

    def _equations(self, skeleton: Skeleton) -> list[Linear]:
        one, equations, balances = self.one, list[Linear](), dict[tuple[str, int], list[tuple[Linear, Any]]]()
        for rod in skeleton.rods:
            length, whole, (first, second) = self.lengths[rod.name], [True] * len(rod.loads), rod.ends
            for axis in range(3):
                start = {(rod.name, axis): one}
                end = (
                    self._resultant(rod, axis, length, whole, 0)
                    if axis < 2
                    else _combined((self.action(rod, "M", length, whole), -one))
                )
                moves = (self.movement(rod, axis, length, whole), {(rod.name, "turn"): one})
                for node, force, sign, is_pinned, move in (
                    (second, end, one, rod.pinned[1], moves[0]),
                    (first, start, -one, rod.pinned[0], moves[1]),
                ):
                    if axis == 2 and is_pinned:
                        equations.append(force)
                        continue
                    balances.setdefault((node, axis), []).append((force, sign))
                    if axis == 2 or node == second:
                        equations.append(_combined((move, one), ({(node, "u", axis): one}, -one)))
        for index, held in enumerate(skeleton.restraints):
            shares = [(axis, self.of(form)) for axis, form in enumerate(held.direction) if form]
            gives = {index: one / self.of(held.stiffness)} if held.stiffness else {}
            equations.append(
                {(held.node, "u", axis): share for axis, share in shares} | gives | {None: -self.of(held.settles)}
            )
            for axis, share in shares:
                balances.setdefault((held.node, axis), []).append(({index: one}, share))
        for node, axis, size in skeleton.loads:
            balances[node, axis].append(({None: self.of(size)}, one))
        return equations + [_combined(*parts) for parts in balances.values()]

    def _solve(self, equations: list[Linear]) -> Linear:
        """An axial force that rigid members leave open is taken as zero."""
        keys = [*dict.fromkeys(key for equation in equations for key in equation if key is not None), None]
        columns = {key: index for index, key in enumerate(keys)}
        rows = {i: row for i, own in enumerate(equations) if (row := {columns[k]: v for k, v in own.items() if v})}
        reduced, pivots = DomainMatrix(rows, (len(equations), len(keys)), self.field).rref(method="GJ")
        last = reduced.to_dod()
        return {keys[pivot]: -last[row].get(len(keys) - 1, self.field.zero) for row, pivot in enumerate(pivots)} | {
            None: self.one
        }

    def answer(self, asked: Asked) -> Any:
        if asked.function == "R":
            own = ((i, held) for i, held in enumerate(self.restraints) if held.node == asked.name)
            linear = {index: self.of(held.direction[asked.axis]) for index, held in own}
        elif asked.begun is None:
            linear = {(asked.name, "u", asked.axis): self.one}
        else:
            rod = self.rods[asked.name]
            at = self._place(rod, asked.at)
            linear = (
                self.movement(rod, asked.axis, at, asked.begun)
                if asked.function == "u"
                else self.action(rod, asked.function, at, asked.begun)
            )
        total = sum((share * self.values.get(key, self.field.zero) for key, share in linear.items()), self.field.zero)
        value = self.field.to_sympy(total * self.of(asked.factor)).xreplace(self.roots)
        places = [sympy.Symbol(name, positive=True) for name in self.symbols if asked.span]
        return value.xreplace({x: x / sympy.Symbol(asked.span, positive=True) for x in places})


_solved = lru_cache(maxsize=64)(_Solved)


def _product(factors: list[Expression]) -> Expression:
    tree = factors[0] if factors else Number(1)
    for factor in factors[1:]:
        tree = apply("*", tree, factor)
    return tree


def _tree(value: Any, order: tuple[str, ...]) -> Expression:
    """Each product has its number first, then its symbols in that order, then any brackets."""
    if value.is_Symbol or value == sympy.pi:
        return Name(str(value))
    if value.is_Add:
        first, *rest = sorted(value.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
        tree = _tree(first, order)
        for term in rest:
            tree = (
                apply("-", tree, _tree(-term, order))
                if term.could_extract_minus_sign()
                else apply("+", tree, _tree(term, order))
            )
        return tree
    if value.is_Function:
        name = str(value.func.__name__).lower()
        return Call("ln" if name == "log" else name, (_tree(value.args[0], order),))
    number, factors = value.as_coeff_mul()
    above, below = [Number(abs(number.p))] * (abs(number.p) != 1), [Number(number.q)] * (number.q != 1)
    lines: tuple[list[Expression], list[Expression]] = [*above], [*below]
    pairs = [factor.as_base_exp() for factor in factors]
    for base, power in sorted(
        pairs, key=lambda p: order.index(str(p[0])) if str(p[0]) in order else -1 if p[0].is_number else len(order)
    ):
        tree, size = _tree(base, order), -power if power.is_negative else power
        lines[bool(power.is_negative)].append(
            tree
            if size == 1
            else Call("sqrt", (tree,))
            if size == sympy.S.Half
            else apply("^", tree, _tree(size, order))
        )
    tree = apply("/", _product(lines[0]), _product(lines[1])) if lines[1] else _product(lines[0])
    return apply("neg", tree) if number < 0 else tree


def _value(tree: Expression, parts: Mapping[str, Any]) -> Any:
    match tree:
        case Name(name):
            return parts[name] if name in parts else sympy.pi if name == "pi" else sympy.Symbol(name, positive=True)
        case Number(value, unit):
            return sympy.Rational(repr(value)) * (sympy.pi / 180 if unit == "deg" else 1)
        case Operation("neg", (operand,)):
            return -_value(operand, parts)
        case Operation("+" | "-" | "*" | "/" | "^" as operator, (first, second)):
            a, b = _value(first, parts), _value(second, parts)
            return {"+": a.__add__, "-": a.__sub__, "*": a.__mul__, "/": a.__truediv__, "^": a.__pow__}[operator](b)
        case Call(function, (operand,)) if function in FUNCTIONS and function not in ("round", "floor", "ceil"):
            return getattr(sympy, {"abs": "Abs"}.get(function, function))(_value(operand, parts))
    raise KingpostError("The formula cannot be worked out in symbols.", "Use + - * / ^ and functions of one value.")


@lru_cache(maxsize=4096)
def derive(
    tree: Expression, skeleton: Skeleton, queries: tuple[tuple[str, Asked], ...], order: tuple[str, ...]
) -> Expression:
    """The expression, tidied, with each of the names in `queries` replaced by its answer."""
    value = _value(tree, {name: _solved(skeleton).answer(asked) for name, asked in queries})
    is_single = not value.atoms(sympy.Add)
    return _tree(value if is_single else sympy.factor(value), order)
