"""A calculation printed as a worked solution."""

import math
from collections.abc import Mapping

from ..figures.givens import Options
from ..figures.sketches import draw_sketch
from ..notation.evaluate import number_of
from ..notation.numbers import rounded
from ..notation.printing import name_to_latex, to_latex
from ..notation.symbols import SymbolUnit, monomial
from ..notation.tree import Call, Expression, Name, Number, Operation, apply
from ..notation.units import ANGLE
from ..solver.methods.calculation import Calculation, Check, Heading, Line, Relation, Sentence, Step, Table
from ..solver.solution import Solution
from .lowering import fit_polynomial, polynomial
from .variant import Block


def _terms(tree: Expression, values: Mapping[str, float]) -> list[float]:
    """The values of the terms of a sum, or of a sum that is divided by something."""
    match tree:
        case Operation("+" | "-" as operator, (left, right)):
            return _terms(left, values) + [-term if operator == "-" else term for term in _terms(right, values)]
        case Operation("neg", (operand,)):
            return [-term for term in _terms(operand, values)]
        case Operation("/", (above, below)):
            return [term / number_of(below, values) for term in _terms(above, values)]
    return [number_of(tree, values)]


class _Printer:
    def __init__(self, calculation: Calculation, decimal_mark: str) -> None:
        self.calculation, self.mark = calculation, decimal_mark
        self.steps: Mapping[str, Step] = {step.name: step for step in calculation.steps}
        self.printed = {name: rounded(value, 4) for name, value in calculation.values.items()}
        self.has_symbols = any(isinstance(unit, SymbolUnit) for step in calculation.steps for unit in step.units)

    def latex(self, tree: Expression) -> str:
        # Results are rounded to four figures before they get here, and a given keeps up to five.
        return to_latex(tree, 5, self.mark)

    @staticmethod
    def _value(step: Step, unit: str = "", figures: int = 4) -> Number:
        # A small rotation, which is printed in another unit too, goes into later steps in radians.
        if step.dimension == ANGLE and len(step.units) == 1:
            return Number(rounded(math.degrees(step.term.value), figures), "deg")
        return Number(rounded(step.term.value, figures), unit)

    def _figures(self, step: Step) -> int:
        """Five where terms cancel, so that the sum as it is printed gives the result as it is printed."""
        found = number_of(step.term.worked, self.printed)
        return 5 if abs(found - step.term.value) > 0.001 * abs(step.term.value) > 0 else 4

    def _put_in(self, tree: Expression, figures: int) -> Expression:
        """The expression with each step's value in place of its name."""
        if isinstance(tree, Number):
            is_round = math.isclose(rounded(tree.value, 5), tree.value, rel_tol=1e-10)
            return tree if is_round else Number(rounded(tree.value, figures), tree.unit)
        if isinstance(tree, Name) and (step := self.steps.get(tree.name)):
            return self._put_in(step.term.worked, figures) if step.along else self._value(step, figures=figures)
        if not isinstance(tree, Operation | Call):
            return tree
        operands = [self._put_in(operand, figures) for operand in tree.operands]
        if isinstance(tree, Call):
            return Call(tree.function, tuple(operands))
        # A negative number is bracketed wherever it is put into a product.
        if tree.operator == "*" and isinstance(first := operands[0], Number) and first.value < 0:
            operands[0] = Call("", (first,))
        return Operation(tree.operator, tuple(operands))

    def numbers(self, tree: Expression, figures: int = 4) -> str:
        return self.latex(self._put_in(tree, figures))

    def _in_symbols(self, step: Step, unit: SymbolUnit) -> str:
        """The value of each term of a sum. In symbols, that takes the place of the numbers put in."""
        parts = [value for value in _terms(step.term.worked, self.calculation.values) if value]
        tree = monomial(parts[0], unit.powers) if len(parts) > 1 else None
        for value in parts[1:]:
            tree = tree and apply("+" if value > 0 else "-", tree, monomial(abs(value), unit.powers))
        return self.latex(tree) if tree else self._result(step)

    def _result(self, step: Step) -> str:
        if step.along is None and isinstance(unit := step.units[0], SymbolUnit):
            return self.latex(monomial(step.term.value, unit.powers))
        if step.along is None:
            own, *others = step.units
            # After a number, the 1 of a unit such as 1/kN would read as one more digit.
            text = "" if others and own.text.startswith("1") else own.text
            converted = [Number(rounded(step.term.value * own.size / unit.size, 4), unit.text) for unit in others]
            first = converted if others and step.dimension == ANGLE else [self._value(step, text), *converted]
            return " = ".join(dict.fromkeys(map(self.latex, first)))
        along, tree = step.along, self.calculation.spelt_out(step.term.worked)
        values = self.calculation.values
        coefficients = fit_polynomial(lambda x: number_of(tree, values | {along.symbol: x}), along.low, along.high)
        return "" if coefficients is None else self.latex(polynomial(coefficients, along.symbol, 4))

    def step(self, step: Step) -> Block:
        """The equation or the definition in symbols, then the numbers put in, then the result."""
        symbol, result = name_to_latex(step.symbol), self._result(step)
        shown, numbers = self.latex(step.term.shown), self.numbers(step.term.worked, self._figures(step))
        if step.along is None and isinstance(unit := step.units[0], SymbolUnit):
            numbers = self._in_symbols(step, unit)
        sides = [
            side
            for side in dict.fromkeys((numbers, result))
            if side and not (side == numbers != result and result.startswith((side + "\\", side + " =")))
        ]
        if step.equation:
            lines = [step.equation, " = ".join([symbol, *sides])]
        elif shown in (numbers, symbol):
            lines = [" = ".join([symbol, *sides])]
        else:
            lines = [f"{symbol} = {shown}", " = ".join([symbol, *sides])]
            whole = " = ".join([symbol, shown, *sides])
            lines = [whole] if len(shown) + len(numbers) < 60 else lines
        return Block("step", step.purpose, tuple(lines))

    def check(self, check: Check) -> Block:
        """With its numbers rounded as they are printed, it may miss zero by a little."""
        is_named = isinstance(check.term.shown, Name)
        head = check.label if is_named else f"{check.label} = {self.latex(check.term.shown)}"
        if self.has_symbols:
            return Block("step", check.purpose, (f"{head} = 0",))
        printed = self.printed
        is_exact = abs(number_of(check.term.worked, printed)) <= 1e-10 * abs(
            number_of(check.term.worked, printed, magnitude=True)
        )
        numbers = self.numbers(check.term.worked)
        ending = "" if numbers == "0" else " = 0" if is_exact else r" \approx 0"
        lines = (f"{head} = {numbers}{ending}",) if is_named else (head, f"= {numbers}{ending}")
        return Block("step", check.purpose, lines)


def explain(calculation: Calculation, solution: Solution | None, options: Options) -> tuple[Block, ...]:
    printer = _Printer(calculation, options.decimal_mark)

    def block(line: Line) -> Block:
        match line:
            case Heading(text):
                return Block("heading", text)
            case Sentence(text):
                return Block("text", text)
            case Table(headings, rows):
                return Block("table", rows=(headings, *rows))
            case Step():
                return printer.step(line)
            case Relation(purpose, equation, forms):
                return Block(
                    "step", purpose, (equation, *dict.fromkeys(f"{printer.numbers(f.worked)} = 0" for f in forms))
                )
            case Check():
                return printer.check(line)
        return Block("figure", scene=draw_sketch(line, solution, options))

    return tuple(map(block, calculation.lines))
