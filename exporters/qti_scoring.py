"""How a QTI 2.1 item is marked, written out in full, since systems differ in the templates that they know."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from ..generator.boxes import Box
from ..generator.parts.base import Gap
from ..notation.numbers import plain
from . import quiz
from .xml_text import add

RIGHT, WRONG, SOLUTION = "RIGHT", "WRONG", "SOLUTION"
_TELLING_CELLS = 2


@dataclass(frozen=True)
class Marked:
    """One part. It has a response for each box, and outcomes for its feedback and its credit.

    Credit counts the right cells or ticks, out of `most`. It is not a fraction, since an engine may round an outcome.
    """

    number: int
    boxes: list[Box]
    slips: list[quiz.Slip]

    @property
    def most(self) -> int:
        first = self.boxes[0].gap
        return (len(first.right) or 1) if first.several else len(self.boxes)

    @property
    def credit(self) -> str:
        return f"CREDIT_{self.number}"

    @property
    def feedback(self) -> str:
        return f"FEEDBACK_{self.number}"

    def response(self, box: Box) -> str:
        return f"RESPONSE_{self.number}_{box.cell + 1}"

    def choice(self, box: Box, index: int) -> str:
        """Some systems need a choice's identifier to be the only one of its name in the item."""
        return f"CHOICE_{self.number}_{box.cell + 1}_{index + 1}"


def slip_name(index: int) -> str:
    return f"MISTAKE_{index + 1}"


def _node(tag: str, *children: Element, **attributes: str) -> Element:
    element = Element(tag, attributes)
    element.extend(children)
    return element


def _value(text: str, base: str = "float") -> Element:
    element = Element("baseValue", baseType=base)
    element.text = text
    return element


def _variable(name: str) -> Element:
    return Element("variable", identifier=name)


def _joined(operator: str, operands: Iterable[Element]) -> Element:
    first, *rest = operands
    return _node(operator, first, *rest) if rest else first


def _set(name: str, value: Element) -> Element:
    return _node("setOutcomeValue", value, identifier=name)


def _if(test: Element, *rules: Element) -> Element:
    return _node("responseCondition", _node("responseIf", test, *rules))


def _is_given(name: str) -> Element:
    return _node("not", _node("isNull", _variable(name)))


def _holds(part: Marked, box: Box, gap: Gap) -> Element:
    """Whether the box holds what the gap accepts. Engines agree on `gte` and `lte`, but not on a tolerance."""
    name = part.response(box)
    if not gap.options:
        low, high = quiz.bounds(gap)
        tests = [_node("gte", _variable(name), _value(low)), _node("lte", _variable(name), _value(high))]
        # An engine may read a blank as zero.
        return _node("and", *([_is_given(name)] if float(low) <= 0 <= float(high) else []), *tests)
    picked = [index for index, text in enumerate(gap.options) if text in gap.right] or [len(gap.options)]
    values = [_value(part.choice(box, index), "identifier") for index in picked]
    if gap.several:
        return _node("and", _is_given(name), _node("match", _variable(name), _node("multiple", *values)))
    return _node("and", _is_given(name), _joined("or", (_node("match", _variable(name), value) for value in values)))


def _all_hold(part: Marked, gaps: Sequence[Gap]) -> Element:
    return _joined("and", (_holds(part, box, gap) for box, gap in zip(part.boxes, gaps, strict=True)))


def _shows(part: Marked, slip: quiz.Slip) -> Element:
    """In a table, a slip is known by the first cells that it changes, whatever errors follow. Credit needs them all."""
    pairs = zip(part.boxes, slip.gaps, strict=True)
    changed = [(box, gap) for box, gap in pairs if gap.value and abs(gap.value - box.gap.value) > box.gap.tolerance]
    if not changed or slip.mistake.credit or slip.mistake.id.startswith("sign"):
        return _all_hold(part, slip.gaps)
    return _joined("and", (_holds(part, box, gap) for box, gap in changed[:_TELLING_CELLS]))


def _partial_credit(part: Marked) -> list[Element]:
    first, credit = part.boxes[0], part.credit
    if first.gap.several:
        # Ticking everything earns nothing, as in Kingpost's own marking.
        name = part.response(first)
        every = (_value(part.choice(first, index), "identifier") for index in range(len(first.gap.options)))
        has_all = _node("and", *(_node("member", value, _variable(name)) for value in every))
        ticks = Element("mapResponse", identifier=name)
        return [_if(_is_given(name), _set(credit, ticks), _if(has_all, _set(credit, _value("0"))))]
    if len(part.boxes) == 1:
        return []
    rules = [
        _if(_holds(part, box, box.gap), _set(credit, _node("sum", _variable(credit), _value("1"))))
        for box in part.boxes
    ]
    # A cell that should be zero counts only if some other is right, so that a table of zeros earns nothing.
    telling = [_holds(part, box, box.gap) for box in part.boxes if box.gap.value]
    return [_if(_joined("or", telling), *rules)] if telling else rules


def _rules(part: Marked) -> list[Element]:
    def says(name: str) -> Element:
        return _set(part.feedback, _value(name, "identifier"))

    right = _all_hold(part, [box.gap for box in part.boxes])
    verdict = _if(right, _set(part.credit, _value(str(part.most))), says(RIGHT))
    for index, slip in enumerate(part.slips):
        branch = _node("responseElseIf", _shows(part, slip), says(slip_name(index)))
        if slip.mistake.credit:
            least = plain(slip.mistake.credit * part.most, 12)
            branch.append(_if(_node("lt", _variable(part.credit), _value(least)), _set(part.credit, _value(least))))
        verdict.append(branch)
    verdict.append(_node("responseElse", says(WRONG)))
    return [_set(part.credit, _value("0")), *_partial_credit(part), verdict]


def processing(parts: Sequence[Marked], points: float) -> Element:
    """The weights are whole and the division comes last, so that full marks are exactly the points."""
    weights = quiz.whole_weights([part.boxes[0].prompt.weight for part in parts])
    earned = (
        _node("product", _value(str(weight)), _node("divide", _variable(part.credit), _value(str(part.most))))
        for part, weight in zip(parts, weights, strict=True)
    )
    share = _node("divide", _joined("sum", earned), _value(str(sum(weights) or 1)))
    return _node(
        "responseProcessing",
        *(rule for part in parts for rule in _rules(part)),
        _set("SCORE", _node("product", share, _value(plain(points, 12)))),
        _set("FEEDBACK", _value(SOLUTION, "identifier")),
    )


def _response(part: Marked, box: Box) -> Element:
    gap, options = box.gap, quiz.options(box)
    element = Element(
        "responseDeclaration",
        identifier=part.response(box),
        cardinality="multiple" if gap.several else "single",
        baseType="identifier" if options else "float",
    )
    right = [part.choice(box, index) for index, option in enumerate(options) if option.is_right]
    correct = add(element, "correctResponse")
    for value in (right if gap.several else right[:1]) or [plain(gap.value, 12)]:
        add(correct, "value", value)
    if gap.several:
        # Each wrong tick cancels a right one.
        mapping = add(element, "mapping", lowerBound="0", defaultValue="0")
        for index, option in enumerate(options):
            add(mapping, "mapEntry", mapKey=part.choice(box, index), mappedValue="1" if option.is_right else "-1")
    return element


def outcome(name: str, default: float | None = None, **attributes: str) -> Element:
    """A number, or without a default the name of some feedback."""
    base = "identifier" if default is None else "float"
    element = Element("outcomeDeclaration", attributes, identifier=name, cardinality="single", baseType=base)
    if default is not None:
        add(add(element, "defaultValue"), "value", plain(default, 12))
    return element


def scores(points: float) -> list[Element]:
    most = {"normalMaximum": plain(points, 12)} if points else {}
    return [outcome("SCORE", 0, **most), outcome("MAXSCORE", points)]


def declarations(parts: Sequence[Marked], points: float) -> list[Element]:
    return [
        *(_response(part, box) for part in parts for box in part.boxes),
        *scores(points),
        outcome("FEEDBACK"),
        *(own for part in parts for own in (outcome(part.credit, 0), outcome(part.feedback))),
    ]
