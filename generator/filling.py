"""Putting a draw's values into an author's text, where it says {{ w }} or {{ L/2 | mm }}."""

import re

from ..notation import prose
from ..notation.documents import Entry
from ..notation.evaluate import Quantity
from ..notation.formulas import parse
from ..notation.numbers import given_figures, rounded
from ..notation.printing import to_latex
from ..notation.systems import counterpart
from ..notation.tree import Expression, Name, Number
from ..notation.units import ANGLE, Unit, parse_unit
from .problem import Problem

_SLOT = re.compile(r"\{\{(?!\{)([^{}\\]*)\}\}")


def usual_unit(problem: Problem, tree: Expression, quantity: Quantity) -> Unit:
    """A parameter's own unit, or else the page's."""
    if isinstance(tree, Name) and tree.name in problem.parameters.units:
        return problem.parameters.units[tree.name]
    if isinstance(tree, Number):
        return counterpart(parse_unit(tree.unit), problem.system)
    like = (unit for unit in problem.parameters.units.values() if unit.dimension == quantity.dimension)
    if quantity.dimension == ANGLE or problem.structure is None:
        return next(like, problem.units.of(quantity.dimension))
    return problem.units.of(quantity.dimension)


def _printed(slot: str, problem: Problem, in_mathematics: bool) -> str:
    text, _, wanted = slot.partition("|")
    tree = parse(text)
    value = problem.scope.evaluate(tree)
    if not isinstance(value, Quantity):
        word = value if isinstance(value, str) else "yes" if value else "no"
        return re.sub(r"[^\w -]", "", word) if in_mathematics else prose.escape(word)
    unit = counterpart(parse_unit(wanted), problem.system) if wanted.strip() else usual_unit(problem, tree, value)
    number, mark = rounded(problem.scope.measure(tree, unit, unit), 11), problem.settings.decimal_mark
    if not in_mathematics:
        return unit.show(number, mark)
    symbol = "deg" if unit.text == "deg" else unit.symbol
    return to_latex(Number(number, symbol), given_figures(number), mark)


def fill(entry: Entry, problem: Problem) -> str:
    """Markdown with every slot filled, checked to be printable."""
    source = entry.text()

    def slot(match: re.Match[str]) -> str:
        dollars = re.findall(r"(?<!\\)\$+", source[: match.start()])
        return _printed(match[1], problem, in_mathematics=len(dollars) % 2 == 1 and "$" in source[match.end() :])

    with entry:
        text = _SLOT.sub(slot, source)
        if "$" in text:
            prose.to_html(text)
    if "{{" in re.sub(r"\$[^$]*\$", "", text):
        raise entry.error("A {{ is never closed.", "Write a value as {{ name }}.")
    return text
