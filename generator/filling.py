"""Putting a draw's values into an author's text, where it says {{ w }} or {{ L/2 | mm }}."""

import re

from ..notation import prose
from ..notation.documents import Entry
from ..notation.evaluate import Quantity
from ..notation.formulas import parse
from ..notation.numbers import given_figures, rounded
from ..notation.printing import to_latex
from ..notation.tree import Expression, Name, Number
from ..notation.units import ANGLE, LENGTH, Unit, Units, parse_unit
from .parameters import target_unit
from .problem import Problem

SLOT = re.compile(r"\{\{(?!\{)([^{}\\]*)\}\}")
# As in the Markdown, a dollar sign next to a digit on its outer side is money.
_MATHEMATICS = re.compile(r"(?<!\\)\$\$.+?\$\$|(?<![\\\d])\$(?:\\.|[^$\\])+\$(?!\d)", re.DOTALL)


def usual_unit(problem: Problem, tree: Expression, quantity: Quantity) -> Unit:
    """A parameter's own unit, or else the page's."""
    if isinstance(tree, Name) and tree.name in problem.parameters.units:
        return problem.parameters.units[tree.name]
    if isinstance(tree, Number):
        return target_unit(parse_unit(tree.unit), problem.system, problem.template.units)
    dimension, given = quantity.dimension, problem.parameters.units.values()
    if dimension != ANGLE and (problem.structure is not None and problem.case.subject is None):
        return problem.units.of(dimension)
    if like := next((unit for unit in given if unit.dimension == dimension), None):
        # GPa is a unit for moduli, and far too large for the stresses worked out from them.
        return parse_unit("MPa") if like.text == "GPa" else like
    lengths = {unit.text for unit in given if unit.dimension == LENGTH}
    if len(lengths) == 1 and not dimension.force and not dimension.temperature:
        return Units(problem.units.force, lengths.pop()).of(dimension)
    return problem.units.of(dimension)


def _printed(slot: str, problem: Problem, in_mathematics: bool) -> str:
    text, _, wanted = slot.partition("|")
    tree = parse(text)
    value = problem.scope.evaluate(tree)
    if not isinstance(value, Quantity):
        word = value if isinstance(value, str) else "yes" if value else "no"
        return re.sub(r"[^\w -]", "", word) if in_mathematics else prose.escape(word)
    if wanted.strip():
        unit = target_unit(parse_unit(wanted), problem.system, problem.template.units)
    else:
        unit = usual_unit(problem, tree, value)
    number, mark = rounded(problem.scope.measure(tree, unit, unit), 11), problem.settings.decimal_mark
    if not in_mathematics:
        return unit.show(number, mark)
    symbol = "deg" if unit.text == "deg" else unit.symbol
    return to_latex(Number(number, symbol), given_figures(number), mark)


def fill(entry: Entry, problem: Problem) -> str:
    """Markdown with every slot filled, checked to be printable."""
    source = entry.text()
    mathematics = [match.span() for match in _MATHEMATICS.finditer(source)]

    def slot(match: re.Match[str]) -> str:
        return _printed(match[1], problem, any(start < match.start() < end for start, end in mathematics))

    with entry:
        text = SLOT.sub(slot, source)
        if "$" in text:
            prose.to_html(text)
    if "{{" in re.sub(r"\$[^$]*\$", "", text):
        raise entry.error("A {{ is never closed.", "Write a value as {{ name }}.")
    return text
