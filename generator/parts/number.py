"""A quantity, typed as a number with or without its unit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, Self

from ...notation.documents import Entry, optional
from ...notation.errors import Unreadable
from ...notation.evaluate import Quantity, Scope
from ...notation.numbers import plain, rounded
from ...notation.symbols import SymbolUnits
from ...notation.systems import counterpart
from ...notation.tree import Call, Expression, Operation
from ...notation.typed import read_number
from ...notation.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, Unit, parse_unit
from ...solver.queries import MOVEMENTS, Result
from .. import wording
from ..filling import usual_unit
from ..parameters import read_unit
from ..problem import Problem
from ..settings import read_tolerance
from .base import Cell, Draft, Gap, Key, Mistake, Reading
from .scales import largest_like
from .signs import SENSE_WORDS, Sense, sense_of, sense_of_word, sole_query

KEYS = ("answer", "unit", "sign", "tolerance", "zero")

ZERO_SHARE = 0.001
# A mistake is named only for a number this near its own, so that one which is wrong by chance is rarely blamed on it.
MISTAKE_SHARE = 0.002
# An answer below this share of the values that it comes from is lost in their rounding.
CANCELLING_SHARE = 0.02

_OVER = "The answer has the form $k/{}$: give $k$."
_ENDINGS = {
    "delta": r"[ *×·]*(?:δ|\\?delta)\s*$",
    "length": r"[ ,(]*(?:too )?(?:long(?:er)?|lengthening|extension|(?P<less>short(?:er|ening)?|contraction))\)?\s*$",
}
_ENDING_OF = {"ux_virtual": "delta", "uy_virtual": "delta", "stretch": "length", "camber": "length"}
_WORD = "|".join(sorted(SENSE_WORDS, key=len, reverse=True))
_SENSE = re.compile(
    rf"(?:[\s,]*[(\[]\s*({_WORD})\.?\s*[)\]]|(?:[\s,]+(?:in |to the )?|(?<=[\dN])|(?=[↑↓→←↺↻]))({_WORD}))\.?\s*$", re.I
)


@lru_cache(maxsize=4096)
def _sense_in(tail: str) -> tuple[str, str] | None:
    match = _SENSE.search(re.sub(r"(?i)(anti|counter)[- ]", r"\1", tail))
    return match and (match.string[: match.start()], (match[1] or match[2]).lower())


def _split_sense(text: str) -> tuple[str, str]:
    """The number, and the word for a direction that follows it. What comes after the digits is often seen again."""
    cut = max(len(text) - len(text.lstrip("+-.0123456789")) - 1, 0)
    found = _sense_in(text[cut:400])
    return (text[:cut] + found[0], found[1]) if found else (text, "")


def _without_ending(text: str, ending: str) -> tuple[str, bool]:
    """The number, and whether the words after it make it negative."""
    match = re.search(_ENDINGS[ending], text[-40:], re.I) if ending else None
    return (text, False) if match is None else (text[: len(text) - len(match[0])], bool(match.groupdict().get("less")))


def figures_for(share: float) -> int:
    """The significant figures that a key with this tolerance is printed to."""
    return 4 if share >= 0.005 else 5


@dataclass(frozen=True)
class NumberKey(Key):
    """`value` is in `unit`. Its tolerance is `share` of it, or `zero_tolerance` if it is zero."""

    value: float
    unit: str
    share: float
    zero_tolerance: float
    # The kind of direction that a word after the number names, and the sign of the solver's positive one.
    sense: str = "none"
    way: int = 1
    kind: Literal["number"] = "number"
    # EI or EA, if the answer is a multiple of one over that, which may then be typed after the number.
    over: str = ""
    # A key of `_ENDINGS`, if other words may follow the number.
    ending: str = ""
    # The unit of a unit load, if the answer is for each unit of one. It may then be typed as if for a load of 1.
    per: str = ""

    @property
    def tolerance(self) -> float:
        return self.share * abs(self.value) or self.zero_tolerance

    @property
    def answer(self) -> str:
        return plain(self.value, figures_for(self.share))

    @property
    def reading(self) -> Reading:
        return Reading("", (float(self.answer),))

    def shown(self, decimal_mark: str) -> str:
        return parse_unit(self.unit).show(float(self.answer), decimal_mark)

    def _directed(self, value: float, word: str) -> float:
        if not word or self.sense == "size":
            return value
        sense = sense_of_word(word, self.sense)
        if sense is None:
            raise Unreadable(f"'{word}' does not name a direction of this quantity; give a sign instead.")
        if value < 0 and sense * self.way > 0 and self.sense == "axial":
            raise Unreadable(wording.MIXED_SENSE)
        return value if value < 0 else value * sense * self.way

    def read(self, text: str, decimal_mark: str) -> Reading:
        own, (number, word) = parse_unit(self.unit), _split_sense(text)
        if self.over:
            number = re.sub(
                rf"(?i)\s*/\s*(?:{' ?[*·]? ?'.join(self.over)}|\({' ?[*·]? ?'.join(self.over)}\))", "", number, count=1
            )
        number, turned = _without_ending(number, self.ending)
        if word == "c" and own.dimension.temperature:
            number, word = text, ""
        values, shown = [], []
        for typed in read_number(number, decimal_mark):
            unit, value = typed.unit or own, self._directed(typed.value, word)
            value = -abs(value) if turned else value
            if self.per and unit.dimension.agrees(own.dimension.times((load := parse_unit(self.per)).dimension)):
                unit, value = own, value * unit.size / load.size / own.size
            is_like = unit.dimension.agrees(own.dimension)
            values.append(value * unit.size / own.size if is_like else unit)
            converted = f" = {own.show(values[-1], decimal_mark, 5)}" if is_like and unit.size != own.size else ""
            shown.append(unit.show(value, decimal_mark, 7) + converted)
        return Reading(shown[0], tuple(values))

    def credit(self, reading: Reading) -> float:
        reach = self.tolerance * (1 + 1e-9)
        return float(any(not isinstance(value, Unit) and abs(value - self.value) <= reach for value in reading.values))

    def meaning(self, reading: Reading) -> tuple[object, ...]:
        return (reading.shown if isinstance(reading.values[0], Unit) else reading.values[0],)

    def remark(self, reading: Reading) -> str:
        value, own = reading.values[0], parse_unit(self.unit)
        if isinstance(value, Unit):
            return wording.wrong_dimension(value.dimension.name, own.dimension.name, own.symbol)
        return wording.CLOSE if self.value and abs(value - self.value) < 3 * self.tolerance else wording.WRONG_NUMBER

    def instead(self, answer: str) -> Self:
        own = (self.unit, self.share, self.zero_tolerance, self.sense, self.way)
        return type(self)(float(answer), *own, over=self.over, ending=self.ending, per=self.per)

    def is_explained(self, reading: Reading, mistake: Mistake) -> bool:
        expected = float(mistake.answer)
        for value in reading.values:
            # Most mistakes are nowhere near, and this test is the cheapest.
            if isinstance(value, Unit) or abs(value - expected) > abs(expected) / 2 + 2 * self.zero_tolerance:
                continue
            if mistake.credit or mistake.id.startswith("sign"):
                return super().is_explained(reading, mistake)
            if abs(value - expected) <= MISTAKE_SHARE * abs(expected) or value == rounded(expected, 3):
                return True
        return False

    def gist_of(self, answer: str) -> str:
        return plain(float(answer), figures_for(self.share))

    def accepts(self, answer: str) -> bool:
        return abs(float(self.gist_of(answer)) - self.value) <= self.tolerance * (1 + 1e-9)

    def alike(self, answers: Sequence[str]) -> list[list[bool]]:
        others = [(value, self.share * abs(value) or self.zero_tolerance) for value in map(float, answers)]
        typed = [float(self.gist_of(answer)) for answer in answers]
        return [[abs(own - value) <= tolerance for value, tolerance in others] for own in typed]

    def cells(self, reading: Reading) -> tuple[float | None, ...]:
        return (next((value for value in reading.values if not isinstance(value, Unit)), None),)

    def gaps(self) -> list[Gap]:
        return [Gap(self.value, self.tolerance, self.share)]


def _unit(
    fields: Mapping[str, Entry], problem: Problem, tree: Expression, quantity: Quantity, results: list[Result]
) -> Unit:
    if "unit" in fields:
        return counterpart(
            read_unit(fields["unit"]), problem.system if problem.system != problem.template.system else None
        )
    if usual := next((r.unit for r in results if r.unit and r.dimension == quantity.dimension), None):
        return counterpart(parse_unit(usual), problem.system)
    if quantity.dimension in (LENGTH, ANGLE) and any(result.function in MOVEMENTS for result in results):
        return counterpart(parse_unit("mm" if quantity.dimension == LENGTH else "mrad"), problem.system)
    return usual_unit(problem, tree, quantity)


def _terms(tree: Expression, scope: Scope) -> float:
    """The size, in SI, of the largest term of a sum."""
    if isinstance(tree, Operation) and tree.operator in ("+", "-"):
        return max(_terms(operand, scope) for operand in tree.operands)
    quantity = scope.quantity(tree)
    return 0.0 if quantity.bare else abs(quantity.value)


def _slips(key: NumberKey, sense: Sense, problem: Problem) -> tuple[Mistake, ...]:
    if not key.value:
        return ()
    unit, credit, opposite = parse_unit(key.unit), problem.settings.sign_slip_credit, plain(-key.value)
    if sense.kind == "axial" and sense.note:
        slips = [Mistake("sign-tension-for-compression", opposite, wording.TENSION_FOR_COMPRESSION, credit)]
    else:
        slips = [Mistake("sign", opposite, wording.sign_slip(sense.note), credit)]
    if unit.dimension not in (NUMBER, ANGLE) or unit.text == "mrad":
        in_feet = any(atom in ("ft", "in") for atom, _ in unit.factors)
        for factor in (12, 1 / 12, 1000, 0.001) if in_feet else (1000, 0.001):
            slips.append(Mistake("unit-factor", plain(key.value * factor), wording.unit_slip(factor, unit.symbol)))
    return tuple(slips)


def _with_endings(key: NumberKey, query: Call, is_whole: bool, problem: Problem) -> NumberKey:
    """The key, told what a student may type after the value of this query."""
    if query.function[:2] in ("EI", "EA"):
        return replace(key, over=query.function[:2])
    if is_whole and query.function in _ENDING_OF:
        return replace(key, ending=_ENDING_OF[query.function])
    if query.function in ("N_unit", "M_unit"):
        action = FORCE if query.function == "N_unit" else MOMENT
        return replace(key, per=problem.units.of(action.times(parse_unit(key.unit).dimension, -1)).text)
    return key


def read(fields: Mapping[str, Entry], problem: Problem) -> Draft:
    entry, start = fields["answer"], len(problem.seen)
    if isinstance(problem.units, SymbolUnits):
        raise entry.error("The figure is in symbols, so no answer can be a number.", "Ask for a formula.")
    with entry:
        tree = entry.expression()
        quantity = problem.scope.quantity(tree)
        results = problem.seen[start:]
        unit = _unit(fields, problem, tree, quantity, results)
        written = read_unit(fields["unit"]) if "unit" in fields else unit
        number = problem.scope.measure(tree, unit, written)
        terms = _terms(tree, problem.scope)
    del problem.seen[start + len(results) :]
    sense = sense_of(
        fields, entry, problem, results, unit.dimension, quantity.value / problem.units.of(unit.dimension).size
    )
    like = max(largest_like(problem, unit.dimension, results), terms) / unit.size
    share = optional(fields, "tolerance", read_tolerance, problem.settings.tolerance)
    key = NumberKey(rounded(sense.factor * number), unit.text, share, ZERO_SHARE * like or 1e-9, sense.kind, sense.way)
    query = sole_query(tree)
    key = _with_endings(key, query, query is tree, problem) if query else key
    # An ask such as "Find EIθ" already says what the number is.
    names_it = "ask" in fields and key.over in fields["ask"].text()
    if sense.kind == "size" and number < 0:
        raise entry.error(f"'{entry.text()}' is negative, but is asked for as a size.", "Put it inside abs().")

    def again(scope: Scope) -> str:
        # This runs for every way of making every mistake, and a lone query needs no check of its dimension again.
        if query is tree and query and scope.query and isinstance(found := scope.query(query, scope), Quantity):
            return repr(sense.factor * found.value / unit.size)
        return repr(sense.factor * scope.measure(tree, unit, written))

    to_unit = problem.units.of(unit.dimension).size / unit.size
    flaws = []
    if not number and not optional(fields, "zero", Entry.flag, False):
        flaws.append("is zero")
    if 0 < abs(number) < CANCELLING_SHARE * (like if query else terms / unit.size):
        flaws.append("is lost in cancellation")
    return Draft(
        key,
        again,
        f"{_OVER.format(key.over)} {sense.note}".strip() if key.over and not names_it else sense.note,
        unit.symbol,
        mistakes=_slips(key, sense, problem),
        query=results[-1].text if query and not problem.case.is_of_subject(results[-1].function) else None,
        cells=(Cell(tree, sense.factor * to_unit, tuple(results), key.value, key.tolerance, like),),
        flaws=tuple(flaws),
        legend=sense.legend,
    )
