"""One variant as a QTI 2.1 item, with all its parts."""

from dataclasses import dataclass
from html import escape
from xml.etree.ElementTree import Element, fromstring

from ..figures.scene import Scene
from ..figures.svg import to_svg
from ..generator import wording
from ..generator.boxes import Box
from ..generator.release import SetQuestion
from ..generator.variant import Variant
from ..notation import prose
from . import qti_scoring, quiz, quiz_html
from .qti_scoring import Marked
from .uploads import Packed
from .xml_text import legible, xml_bytes

NAMESPACE = "http://www.imsglobal.org/xsd/imsqti_v2p1"
_MATHML = "http://www.w3.org/1998/Math/MathML"
# QTI's share of HTML has none of these attributes.
_UNKNOWN = ("style", "cellpadding", "type", "start", "title")


@dataclass(frozen=True)
class Item:
    """`files` are by their paths in the package, and the item's own comes first."""

    identifier: str
    files: dict[str, Packed]

    @property
    def path(self) -> str:
        return next(iter(self.files))


def document(tag: str, **attributes: str) -> Element:
    schema = {
        "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
        "xsi:schemaLocation": f"{NAMESPACE} http://www.imsglobal.org/xsd/qti/qtiv2p1/imsqti_v2p1.xsd",
    }
    return Element(tag, {"xmlns": NAMESPACE, **schema, **attributes})


def content(tag: str, markup: str, **attributes: str) -> Element:
    """An element that holds some HTML, cut down to what QTI allows."""
    holder = fromstring(f"<{tag}><div>{legible(markup)}</div></{tag}>")
    for element in holder.iter():
        for name in _UNKNOWN:
            element.attrib.pop(name, None)
        if element.tag == "math":
            element.set("xmlns", _MATHML)
        if element.tag == "table" and element.find("tbody") is None:
            element[0].tag = "tbody"
    holder.attrib |= attributes
    return holder


def _field(part: Marked, box: Box, style: quiz_html.Style) -> str:
    response = f'responseIdentifier="{part.response(box)}"'
    if not box.gap.options:
        return f'<textEntryInteraction {response} expectedLength="10" />'
    options = [(f'identifier="{part.choice(box, index)}"', option) for index, option in enumerate(quiz.options(box))]
    if box.prompt.grid:
        listed = "".join(f"<inlineChoice {name}>{escape(option.text)}</inlineChoice>" for name, option in options)
        return f'<inlineChoiceInteraction {response} shuffle="false">{listed}</inlineChoiceInteraction>'
    listed = "".join(f"<simpleChoice {name}>{style.inline(option.label)}</simpleChoice>" for name, option in options)
    most = 0 if box.gap.several else 1
    return f'<choiceInteraction {response} shuffle="false" maxChoices="{most}">{listed}</choiceInteraction>'


def _feedback(part: Marked, style: quiz_html.Style) -> str:
    texts = {qti_scoring.RIGHT: wording.CORRECT, qti_scoring.WRONG: wording.WRONG}
    texts |= {qti_scoring.slip_name(index): slip.feedback for index, slip in enumerate(part.slips)}
    return "".join(
        f'<feedbackBlock outcomeIdentifier="{part.feedback}" identifier="{name}" showHide="show">'
        f"<p>{style.inline(text)}</p></feedbackBlock>"
        for name, text in texts.items()
    )


def item(setting: SetQuestion, code: str, variant: Variant, by_part: list[list[Box]], title: str) -> Item:
    identifier, figures = f"item-{code}", dict[str, Packed]()

    def figure(scene: Scene, name: str) -> str:
        figures[path := f"figures/{code}-{name}.svg"] = Packed.of(to_svg(scene).encode())
        return quiz_html.image(path, scene)

    style = quiz_html.Style(prose.to_html, lambda latex: prose.breakable_mathml(latex).replace("<wbr>", " "), figure)
    parts = {own[0].part.id: Marked(number, own, quiz.slips(own[0].part)) for number, own in enumerate(by_part, 1)}
    rules = quiz.rules([box for boxes in by_part for box in boxes], variant.decimal_mark)
    # QTI's numbers have a decimal point, whatever the language.
    rules += " Use a decimal point, not a comma." if rules and variant.decimal_mark != "." else ""
    body = (
        quiz_html.setting_out(variant, style)
        + quiz_html.parts(
            by_part,
            style,
            lambda box: _field(parts[box.part.id], box, style),
            lambda box: _feedback(parts[box.part.id], style),
        )
        + quiz_html.footing(rules, code)
    )
    title = f"{setting.id} {title} {code}"
    root = document("assessmentItem", identifier=identifier, title=title, adaptive="false", timeDependent="false")
    root.extend(qti_scoring.declarations(list(parts.values()), setting.points))
    root.append(content("itemBody", body))
    root.append(qti_scoring.processing(list(parts.values()), setting.points))
    shown_when = {"outcomeIdentifier": "FEEDBACK", "identifier": qti_scoring.SOLUTION, "showHide": "show"}
    root.append(content("modalFeedback", quiz_html.solution(variant, by_part, style), **shown_when))
    return Item(identifier, {f"{identifier}.xml": Packed.of(xml_bytes(root)), **figures})
