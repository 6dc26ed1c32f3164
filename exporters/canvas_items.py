"""One box as a Canvas question, in QTI 1.2. Canvas allows one number in each."""

from dataclasses import dataclass, replace
from html import escape
from itertools import count
from xml.etree.ElementTree import Element

from ..figures.scene import Scene
from ..generator.boxes import Box, quiz_ask
from ..generator.release import SetQuestion
from ..generator.variant import Variant
from ..generator.wording import answer_in
from ..notation import prose
from ..notation.errors import KingpostError
from ..notation.numbers import SUPERSCRIPTS, plain
from ..question_bank import bank_files
from . import quiz, quiz_html
from .quiz_equations import wrapping_equation
from .xml_text import SLOT, add, add_slot, xml_bytes

# Canvas cuts a typed number to four decimals. This tolerance loses at most a fifth of its reach by that.
LEAST_TOLERANCE = 0.0005
# Canvas replaces a longer text on import, and will not save a question with longer feedback once it is edited.
_MOST_TEXT, _MOST_FEEDBACK = 16_000, 5_000
_SMALLER = {"rad": "mrad", "m": "mm", "ft": "in", "kN": "N", "kip": "lb", "GPa": "MPa", "MPa": "kPa", "ksi": "psi"}
_RESPONSE = "response1"
_ALONE = "<p><small>This question has its own figure and numbers. Use no answer from another question.</small></p>"


def _mathjax(latex: str, display: bool) -> str:
    """Canvas starts MathJax for round brackets, but not for square ones."""
    return f"<br />{_one_piece(latex)}<br />" if display else prose.mathjax(latex)


def _one_piece(latex: str) -> str:
    return prose.mathjax(rf"\displaystyle {latex}")


def to_html(text: str, inline: bool = True) -> str:
    return prose.to_html(text, inline, _mathjax)


def figure_path(code: str) -> str:
    return f"kingpost/{code}.png"


def _is_too_fine(box: Box, factor: int = 1) -> bool:
    """A zero or a count is typed exactly, whatever is cut."""
    return bool(box.gap.value) and 0 < box.gap.tolerance * factor < LEAST_TOLERANCE


def fitted(box: Box, setting: SetQuestion, variant: Variant) -> Box:
    """The box as Canvas can mark it.

    A smaller unit is clearer than a factor, so an author is asked for one. The factor is for what has no unit to
    change: a formula's value, a diagram, or a template of the bank.
    """
    gap = box.gap
    if gap.options and not gap.several:
        # Canvas knows one right option, so any other that is also right is not offered.
        kept = tuple(option for option in gap.options if option not in gap.right[1:])
        return replace(box, gap=replace(gap, options=kept, right=gap.right[:1]))
    if not _is_too_fine(box):
        return box
    if not (gap.instead or box.prompt.axis or variant.template in bank_files()):
        smaller = f", such as unit: {_SMALLER[box.unit]}" if box.unit in _SMALLER else ""
        raise KingpostError(
            f"Canvas keeps only four decimals of a typed number, but part {box.part.id} of {setting.id} has a "
            f"tolerance of {f'{plain(gap.tolerance, 2)} {box.unit}'.strip()}, so it could mark a right answer wrong.",
            f"Ask for it in a smaller unit{smaller}, or widen its tolerance to at least {LEAST_TOLERANCE}.",
            variant.template,
        )
    power = next(power for power in count(3, 3) if not _is_too_fine(box, 10**power))
    scaled = replace(gap, value=gap.value * 10**power, tolerance=gap.tolerance * 10**power)
    return replace(box, gap=scaled, unit=f"× 10{str(-power).translate(SUPERSCRIPTS)} {box.unit}".strip())


def _material(parent: Element, markup: str) -> None:
    add(add(parent, "material"), "mattext", markup, texttype="text/html")


def add_fields(parent: Element, **fields: str | None) -> None:
    """One with no value is a slot."""
    holder = add(parent, "qtimetadata")
    for label, entry in fields.items():
        field = add(holder, "qtimetadatafield")
        add(field, "fieldlabel", label)
        value = add(field, "fieldentry", entry)
        if entry is None:
            add_slot(value)


def worth(items: bytes, points: float) -> bytes:
    """The same items, with these points in each one's slot."""
    return items.replace(SLOT, plain(points, 9).encode())


def _label(index: int) -> str:
    return str(1001 + index)


def _add_response(presentation: Element, box: Box) -> None:
    if not box.gap.options:
        response = add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
        add(add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
        return
    cardinality = "Multiple" if box.gap.several else "Single"
    choices = add(add(presentation, "response_lid", ident=_RESPONSE, rcardinality=cardinality), "render_choice")
    for index, option in enumerate(quiz.options(box)):
        _material(add(choices, "response_label", ident=_label(index)), to_html(option.label))


def _add_key(processing: Element, box: Box) -> None:
    """Canvas takes every numeric condition for a right answer, whatever it scores, so there is only ever this one."""
    condition = add(processing, "respcondition", **{"continue": "No"})
    test, gap = add(condition, "conditionvar"), box.gap
    if gap.options:
        test = add(test, "and") if gap.several else test
        for index, option in enumerate(quiz.options(box)):
            if option.is_right or gap.several:
                add(test if option.is_right else add(test, "not"), "varequal", _label(index), respident=_RESPONSE)
    else:
        both = add(test, "and")
        for tag, end in zip(("vargte", "varlte"), quiz.bounds(gap), strict=True):
            add(both, tag, end, respident=_RESPONSE)
    add(condition, "setvar", "100", action="Set", varname="SCORE")


def _add_feedback(item: Element, processing: Element, name: str, markup: str, label: str = "") -> None:
    condition = add(processing, "respcondition", **{"continue": "Yes"})
    if label:
        add(add(condition, "conditionvar"), "varequal", label, respident=_RESPONSE)
    else:
        add(add(condition, "conditionvar"), "other")
    add(condition, "displayfeedback", feedbacktype="Response", linkrefid=name)
    _material(add(add(item, "itemfeedback", ident=name), "flow_mat"), markup)


@dataclass(frozen=True)
class Items:
    """Makes the questions of one variant. `working` is empty if there is none, or if it is too long for Canvas."""

    setting: SetQuestion
    code: str
    variant: Variant
    opening: str
    working: str

    @classmethod
    def of(cls, setting: SetQuestion, code: str, variant: Variant) -> "Items":
        def figure(scene: Scene, name: str) -> str:
            # Pictures are imported into the course's files, where students can look. A solution's would show the key.
            return quiz_html.image(f"%24IMS-CC-FILEBASE%24/{figure_path(code)}", scene) if name == "figure" else ""

        # Equations that can wrap take more characters. A solution that scrolls is better than none.
        styles = [quiz_html.Style(to_html, equation, figure) for equation in (wrapping_equation, _one_piece)]
        workings = (quiz_html.working(variant, style) for style in styles)
        working = next((text for text in workings if len(text) < _MOST_FEEDBACK - 500), "")
        return cls(setting, code, variant, quiz_html.setting_out(variant, styles[0]), working)

    def _text(self, box: Box, is_alone: bool) -> str:
        prompts = self.variant.question.prompts
        # A part may lean on the words of those before it, as in 'Where does it occur?'.
        earlier = " ".join(to_html(quiz_ask(prompt)) for prompt in prompts[: prompts.index(box.prompt)] if is_alone)
        lead = f"<p><small>Earlier steps, which need no answer here: <em>{earlier}</em></small></p>" if earlier else ""
        cell = f"Here give only: {to_html(box.name)}." if box.name else ""
        unit = escape(answer_in("units of " * box.unit.startswith("×") + box.unit.lstrip("× ")))
        needs = f"<p><strong>{f'{cell} {unit}'.strip()}</strong></p>" if cell or unit else ""
        ask = quiz_html.ask(box, quiz_html.Style(to_html, _one_piece, lambda *_: ""), is_one_cell=True)
        footing = quiz_html.footing(quiz.rules([box], self.variant.decimal_mark), self.code)
        text = f"{_ALONE * is_alone}{self.opening}{lead}{ask}{needs}{footing}"
        if len(text) > _MOST_TEXT:
            raise KingpostError(
                f"Part {box.part.id} of {self.setting.id} has {len(text)} characters, and Canvas would discard them.",
                f"Shorten the statement, so that there are under {_MOST_TEXT}.",
                self.variant.template,
            )
        return text

    def item(self, box: Box, is_alone: bool, has_working: bool) -> bytes:
        """Its XML, with a slot for its points. One that `is_alone` is drawn apart from the rest of its variant."""
        variant, gap = self.variant, box.gap
        ident = f"{'g' if is_alone else 'v'}_{self.code.replace('-', '')}_{variant.parts.index(box.part)}_{box.cell}"
        name = f"{self.setting.id} {box.part.id}{f' ({box.cell + 1})' if box.name else ''} {self.code}"
        item = Element("item", ident=ident, title=name)
        kind = "multiple_answers" if gap.several else "multiple_choice" if gap.options else "numerical"
        add_fields(add(item, "itemmetadata"), question_type=f"{kind}_question", points_possible=None)
        presentation = add(item, "presentation")
        _material(presentation, self._text(box, is_alone))
        _add_response(presentation, box)
        processing = add(item, "resprocessing")
        add(add(processing, "outcomes"), "decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
        answer = f"<p>The answer is {to_html(quiz.shown(box, variant.decimal_mark))}.</p>"
        _add_feedback(item, processing, "general_fb", answer + self.working * has_working)
        feedback = quiz.option_feedback(box, quiz.slips(box.part)) if gap.options else {}
        for index, option in enumerate(gap.options):
            if option in feedback:
                _add_feedback(item, processing, f"{_label(index)}_fb", to_html(feedback[option]), _label(index))
        _add_key(processing, box)
        if hints := "".join(to_html(hint, False) for hint in variant.question.hints):
            _add_feedback(item, processing, "general_incorrect_fb", hints)
        return xml_bytes(item, declared=False).rstrip()
