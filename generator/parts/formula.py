"""A formula in given symbols, compared with the key by its values at fixed positive points."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, Self

from ...notation.caching import cached_property
from ...notation.documents import Entry
from ...notation.errors import KingpostError, Unreadable
from ...notation.evaluate import Quantity, Scope, number_of
from ...notation.formulas import parse
from ...notation.numbers import given_figures, listed, rounded
from ...notation.printing import name_to_latex, to_latex, to_text
from ...notation.symbols import SymbolUnits
from ...notation.tree import Expression, Name, Number, Operation, apply, names
from ...notation.typed import read_formula
from ...notation.units import LENGTH, Dimension
from ...solver.fields import Reader
from .. import wording
from ..deriving import Derivation, plain_units, scaled_key
from ..draws import Draws, key_of
from ..lowering import fit_polynomial, lowered, polynomial
from ..parameters import read_unit
from ..problem import Problem, queries_in
from .base import Cell, Draft, Gap, Key, Mistake, Reading
from .signs import Sense, sense_of

KEYS = ("formula", "symbols", "range", "unit", "sign")

SHARE = 0.005
_CANDIDATES, _KEPT = 24, 10
_BETWEEN_LOADS = "Give a 'range' between two loads."


@dataclass(frozen=True)
class FormulaKey(Key):
    """Each of `samples`, and `probe`, holds a value for each symbol. A quiz system asks for the value at `probe`."""

    formula: str
    symbols: tuple[str, ...]
    samples: tuple[tuple[float, ...], ...]
    probe: tuple[float, ...]
    probe_words: str
    probe_unit: str
    kind: Literal["formula"] = "formula"

    @property
    def answer(self) -> str:
        text = to_text(parse(self.formula), 6)
        # A spreadsheet takes text that starts with a minus sign for a formula of its own.
        return f"({text})" if text.startswith("-") else text

    @property
    def reading(self) -> Reading:
        return Reading("", (parse(self.formula),))

    def shown(self, decimal_mark: str) -> str:
        return f"${to_latex(parse(self.formula), 4, decimal_mark)}$"

    def at(self, tree: Expression, sample: tuple[float, ...], magnitude: bool = False) -> float:
        return number_of(tree, dict(zip(self.symbols, sample, strict=True)), magnitude)

    @cached_property
    def targets(self) -> list[tuple[tuple[float, ...], float]]:
        """The key's value at each sample."""
        tree = parse(self.formula)
        return [(sample, self.at(tree, sample)) for sample in self.samples]

    def read(self, text: str, decimal_mark: str) -> Reading:
        try:
            trees = read_formula(text, self.symbols, decimal_mark)
        except Unreadable:
            unit = "".join(re.escape(c) if c.isalnum() else "[ *.·-]?" for c in self.probe_unit)
            bare = re.sub(rf"(?<=[ )])[(\[]?{unit}[)\]]?\s*$", "", text)
            if not unit or bare == text:
                raise
            trees = read_formula(bare, self.symbols, decimal_mark)
        return Reading(f"${to_latex(trees[0], 6, decimal_mark)}$", tuple(trees))

    def credit(self, reading: Reading) -> float:
        def agrees(tree: Expression) -> bool:
            errors = ((abs(self.at(tree, sample) - value), value) for sample, value in self.targets)
            return all(error <= SHARE * (1 + 1e-9) * abs(value) + 1e-12 * (not value) for error, value in errors)

        return float(any(map(agrees, reading.values)))

    def meaning(self, reading: Reading) -> tuple[object, ...]:
        return tuple(self.at(reading.values[0], sample) for sample in self.samples)

    def remark(self, reading: Reading) -> str:
        return wording.WRONG_FORMULA

    def instead(self, answer: str) -> Self:
        return replace(self, formula=answer)

    def gaps(self) -> list[Gap]:
        value = self.at(parse(self.formula), self.probe)
        tolerance = 0.01 * abs(value) or 0.001 * max(abs(target) for _, target in self.targets)
        return [
            Gap(
                value,
                tolerance,
                0.01,
                instead=f"Type the value of your formula when {self.probe_words}.",
                unit=self.probe_unit,
            )
        ]


def _symbols(fields: Mapping[str, Entry], tree: Expression, problem: Problem) -> tuple[str, ...]:
    if "symbols" not in fields:
        raise fields["formula"].error(
            "A formula needs 'symbols'.", "List those that may be used, as in symbols: [w, L]."
        )
    reader = Reader(problem.scope, problem.units)
    symbols = tuple(dict.fromkeys(map(reader.word, fields["symbols"].items())))
    if not symbols or not all(re.fullmatch(r"[^\W\d]\w{0,30}", symbol) for symbol in symbols):
        raise fields["symbols"].error("Each symbol must be a name.", "Write symbols: [w, L].")
    if queries_in(tree) and len(free := [symbol for symbol in symbols if symbol not in problem.parameters.values]) > 1:
        raise fields["formula"].error(
            "A formula with a query can have only one symbol that is not a parameter, a position, but has "
            f"{listed(free)}.",
            "Define the others under parameters, or write the formula without queries.",
        )
    return symbols


def _range(fields: Mapping[str, Entry], tree: Expression, problem: Problem) -> tuple[float, float] | None:
    """Where the position runs, in the page's units. By default it is the member that the query names."""
    if "range" in fields:
        with fields["range"] as entry:
            ends = [problem.scope.measure(item.expression(), problem.units.of(LENGTH)) for item in entry.items()]
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise entry.error("'range' needs a start and a later end.", "Write range: [0, a].")
        return ends[0], ends[1]
    for call in queries_in(tree)[:1]:
        with fields["formula"]:
            reach = problem.scope.measure(
                replace(call, function="length", operands=call.operands[:1]), problem.units.of(LENGTH)
            )
        return 0.0, reach
    return None


def placed(scope: Scope, symbol: str, position: float, problem: Problem) -> Scope:
    return replace(scope, values={**scope.values, symbol: Quantity.of(position, problem.units.of(LENGTH))})


def _probe(
    symbols: tuple[str, ...], reach: tuple[float, float] | None, problem: Problem
) -> tuple[tuple[float, ...], str]:
    """This draw's own values where the symbols have them, and a round place within the range for a position."""
    values, words, mark, units = [], [], problem.settings.decimal_mark, plain_units(problem)
    for index, symbol in enumerate(symbols):
        given = problem.parameters.values.get(symbol)
        if isinstance(given, Quantity):
            unit = units.of(given.dimension)
            value = rounded(given.value / unit.size, 7)
        elif reach:
            unit = units.of(LENGTH)
            low, high = (end * problem.units.of(LENGTH).size / unit.size for end in reach)
            value = round(low + 0.6 * (high - low), 1 - math.floor(math.log10(high - low)))
        else:
            unit, value = units.of(Dimension()), (2.0, 7.0, 3.0, 5.0, 11.0)[index % 5]
        values.append(value)
        words.append(f"${name_to_latex(symbol)}$ = {unit.show(value, mark, given_figures(value))}")
    return tuple(values), listed(words)


@lru_cache(maxsize=256)
def _candidates(count: int, reach: tuple[float, float] | None) -> tuple[tuple[float, ...], ...]:
    draws, (low, high) = (
        Draws(key_of("samples")),
        (0.04 * reach[1], 1.5 * reach[1]) if reach and count == 1 else (0.4, 4.0),
    )
    shares = [[draws.whole(f"{row}/{column}", 1000) / 1000 for column in range(count)] for row in range(_CANDIDATES)]
    return tuple(tuple(rounded(abs(low) * (high / low) ** share, 4) for share in row) for row in shares)


def _samples(
    tree: Expression, symbols: tuple[str, ...], reach: tuple[float, float] | None
) -> tuple[tuple[float, ...], ...]:
    """The points at which the key's own terms cancel least, so that rounded coefficients are fairly judged."""
    found = []
    for sample in _candidates(len(symbols), reach):
        values = dict(zip(symbols, sample, strict=True))
        value, size = number_of(tree, values), number_of(tree, values, magnitude=True)
        if not math.isnan(value):
            found.append((sample, min(abs(value / size), 0.3) if size else 0.3))
    return tuple(sample for sample, _ in sorted(found, key=lambda pair: -pair[1])[:_KEPT])


def _negated(tree: Expression) -> Expression:
    """A minus sign at the front of a product is taken off, not doubled."""
    match tree:
        case Operation("neg", (operand,)):
            return operand
        case Operation("*" | "/" as operator, (left, right)):
            return apply(operator, _negated(left), right)
    return apply("neg", tree)


def _note(how: str, sense: Sense) -> str:
    return f"{how} {sense.note.replace(wording.BAR_FORCE, '.')}".strip()


def _derived(fields: Mapping[str, Entry], problem: Problem, symbols: tuple[str, ...]) -> Draft:
    """A formula with queries whose symbols are parameters, and perhaps one position."""
    entry, tree, units = fields["formula"], fields["formula"].expression(), plain_units(problem)
    free = [symbol for symbol in symbols if symbol not in problem.parameters.values]
    reach, start = _range(fields, tree, problem) if free else None, len(problem.seen)
    place = {free[0]: reach[0] + 0.4903 * (reach[1] - reach[0])} if reach else {}
    with entry:
        quantity = (placed(problem.scope, free[0], place[free[0]], problem) if free else problem.scope).quantity(tree)
        results, derivation = problem.seen[start:], Derivation(problem, symbols, place)
        derived = derivation.key(tree)
        for share in (1e-3, 1 - 1e-3) if reach else ():
            end = {free[0]: reach[0] + share * (reach[1] - reach[0])} if reach else {}
            if Derivation(problem, symbols, end).key(tree) != derived:
                raise KingpostError(f"'{entry.text()}' is not one formula over its range.", _BETWEEN_LOADS)
    unit = units.of(quantity.dimension)
    sense = sense_of(fields, entry, problem, results, quantity.dimension, quantity.value / unit.size)
    signed = derived if sense.factor > 0 else _negated(derived)

    def again(scope: Scope) -> str:
        """Only where the key is one term, whatever the loads, does a mistake's value give its formula."""
        if free or not quantity.value or not isinstance(problem.units, SymbolUnits):
            raise KingpostError("A mistake has no formula here.", "Put the figure in symbols.")
        return to_text(scaled_key(signed, symbols, scope.quantity(tree).value / quantity.value))

    key = FormulaKey(
        to_text(signed), symbols, _samples(signed, symbols, None), *_probe(symbols, reach, problem), unit.symbol
    )
    _check(key, entry)
    has_units = bool(quantity.value) and derivation.has_units(derived, quantity.dimension)
    numbers = (unit.symbol, f"values in {units.force} and {units.length}") if has_units else ("", "")
    slip = Mistake("sign", to_text(_negated(signed)), wording.sign_slip(sense.note), problem.settings.sign_slip_credit)
    on_member = [call for call in queries_in(tree) if free and call.operands[1:2] == (Name(free[0]),)]
    return Draft(
        key,
        again,
        _note(wording.formula_in(map(name_to_latex, symbols), *numbers), sense),
        mistakes=(slip,) if quantity.value else (),
        flaws=() if quantity.value else ("is zero",),
        legend=sense.legend,
        symbols=tuple(symbol for symbol in symbols if symbol not in free),
        variable=(free[0], str(results[0].arguments[0])) if on_member else None,
    )


def read(fields: Mapping[str, Entry], problem: Problem) -> Draft:
    entry = fields["formula"]
    tree = entry.expression()
    symbols = _symbols(fields, tree, problem)
    free = [symbol for symbol in symbols if symbol not in problem.parameters.values]
    if queries_in(tree) and (len(free) < len(symbols) or isinstance(problem.units, SymbolUnits)):
        return _derived(fields, problem, symbols)
    reach, units = _range(fields, tree, problem), plain_units(problem)
    start, quantity = len(problem.seen), None
    with entry:
        if reach and len(free) == 1:
            quantity = placed(problem.scope, free[0], reach[0] + 0.4903 * (reach[1] - reach[0]), problem).quantity(tree)
        elif not names(tree) & set(free):
            quantity = problem.scope.quantity(tree)
    results = problem.seen[start:]
    dimension = quantity.dimension if quantity else read_unit(fields["unit"]).dimension if "unit" in fields else None
    unit = units.of(dimension or Dimension())
    sense = sense_of(fields, entry, problem, results, dimension, quantity.value / unit.size if quantity else 0.0)

    def formula(scope: Scope, sign: int = sense.factor) -> str:
        if reach and queries_in(tree):
            coefficients = fit_polynomial(
                lambda x: sign * placed(scope, free[0], x, problem).measure(tree, unit), *reach
            )
            if coefficients is None:
                raise KingpostError(f"'{entry.text()}' is not one polynomial over its range.", _BETWEEN_LOADS)
            return to_text(polynomial(coefficients, free[0]))
        bare = lowered(tree, scope, units, lambda n: n if isinstance(n, Name) and n.name in symbols else None)
        return to_text(bare if sign > 0 else _negated(bare))

    with entry:
        probe, words = _probe(symbols, reach, problem)
        text = formula(problem.scope)
        key = FormulaKey(text, symbols, _samples(parse(text), symbols, reach), probe, words, unit.symbol)
        _check(key, entry)
        opposite = to_text(_negated(parse(key.formula)))
    del problem.seen[start + len(results) :]
    has_numbers = bool(queries_in(tree)) or bool(names(tree) - set(symbols) - {"pi"})
    lengths = f"${free[0]}$ in {problem.units.length}" if reach and free else ""
    lengths = lengths or f"values in {problem.units.force} and {problem.units.length}"
    how = wording.formula_in(map(name_to_latex, symbols), *((unit.symbol, lengths) if has_numbers else ("", "")))
    is_zero = parse(key.formula) == Number(0)
    slip = Mistake("sign", opposite, wording.sign_slip(sense.note), problem.settings.sign_slip_credit)
    cells: tuple[Cell, ...] = ()
    if reach and queries_in(tree):
        cells = (Cell(tree, sense.factor, tuple(results), 0.0, 0.0, 0.0, (free[0], *reach)),)
    on_member = [call for call in queries_in(tree) if call.operands[1:2] == (Name(symbols[0]),)]
    return Draft(
        key,
        formula,
        _note(how, sense),
        cells=cells,
        written=lambda coefficients: to_text(polynomial(coefficients, symbols[0])),
        mistakes=() if is_zero else (slip,),
        flaws=("is zero",) if is_zero else (),
        legend=sense.legend,
        symbols=tuple(symbol for symbol in symbols if symbol not in free),
        variable=(symbols[0], str(results[0].arguments[0])) if on_member else None,
    )


def _check(key: FormulaKey, entry: Entry) -> None:
    """A key that a student could not type is a fault in the template."""
    try:
        if len(key.targets) >= 3 and key.credit(key.read(key.answer, ".")) == 1:
            return
    except Unreadable:
        pass
    raise entry.error(
        f"The formula '{entry.text()}' cannot be typed as an answer.",
        "Use + - * / ^, sqrt, abs, exp, ln and trigonometry, with a real value for positive symbols.",
    )
