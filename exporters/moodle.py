"""Moodle XML: one category a question, and in it one Cloze question a variant."""

import base64
import re
from html import escape
from xml.etree.ElementTree import Element, SubElement, tostring

from ..figures.scene import Scene
from ..figures.svg import to_svg
from ..generator import wording
from ..generator.parts import Part
from ..generator.parts.base import Prompt
from ..generator.release import Release, SetQuestion
from ..generator.variant import Question, Variant
from ..generator.work import Work
from ..notation.numbers import plain
from .cloze import gap_texts, to_html, whole_weights
from .rendering import render

_BARE_NUMBERS = "Type one plain number in each box, in the unit beside it: no units, fractions or sums."
_CHANGES = {
    "formula": "Moodle cannot mark a formula, so it asks for the formula's value at one point",
    "set": "Moodle shows the set as boxes to tick",
}
_NO_CARRYING = "Moodle marks each box alone, so it gives no follow-through credit."
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _with_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _attach(parent: Element, name: str, scene: Scene | None) -> None:
    if scene:
        file = SubElement(parent, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(to_svg(scene).encode()).decode()


def _figure(question: Question) -> str:
    if question.figure is None:
        return ""
    words = escape(question.figure.description).replace("{", "&#123;")
    return f'<p><img src="@@PLUGINFILE@@/figure.svg" alt="{words}" style="max-width:100%;height:auto"></p>'


def _boxes(prompt: Prompt, part: Part, weight: int) -> str:
    gaps, grid = gap_texts(part, weight), prompt.grid
    if grid is None:
        return f"{gaps[0]} {escape(part.key.gaps()[0].unit or prompt.unit)}".strip()
    cells = iter(f"<td>{gap} {escape(unit)}</td>" for gap, unit in zip(gaps, grid.units, strict=True))
    head = "".join(f"<th>{to_html(column)}</th>" for column in ("", *grid.columns))
    rows = (f"<tr><th>{to_html(row)}</th>{''.join(next(cells) for _ in grid.columns)}</tr>" for row in grid.rows)
    return f"<table cellpadding='4'>{f'<tr>{head}</tr>' if any(grid.columns) else ''}{''.join(rows)}</table>"


def _question_text(variant: Variant, code: str) -> str:
    question, lines = variant.question, []
    gaps = [part.key.gaps() for part in variant.parts]
    weights = whole_weights([prompt.weight / len(own) for prompt, own in zip(question.prompts, gaps, strict=True)])
    for prompt, part, (gap, *_), weight in zip(question.prompts, variant.parts, gaps, weights, strict=True):
        # Moodle ignores whatever follows a number, so (T) and (C) are not offered.
        note = "" if gap.options else f"{prompt.note.replace(wording.BAR_FORCE, '.')} {gap.instead}".strip()
        boxes = _boxes(prompt, part, weight)
        lines.append(f"<li><div>{to_html(prompt.ask)} <small>{to_html(note)}</small></div><div>{boxes}</div></li>")
    shares = [gap.share for own in gaps for gap in own if gap.share]
    rules = f"{wording.accuracy(shares, variant.decimal_mark)} {_BARE_NUMBERS}" if shares else ""
    return (
        f'{to_html(question.statement, inline=False)}{_figure(question)}<ol type="a">{"".join(lines)}</ol>'
        f"<p><small>{rules} Variant {code}.</small></p>"
    )


def _cloze(variant: Variant, setting: SetQuestion, code: str) -> Element:
    element, question = Element("question", type="cloze"), variant.question
    _with_text(element, "name", f"{setting.id} {question.title} {code}"[-255:])
    text = _with_text(element, "questiontext", _question_text(variant, code), format="html")
    _attach(text, "figure.svg", question.figure)
    solution = _with_text(element, "generalfeedback", render("moodle_solution.html", variant=variant), format="html")
    for number, block in enumerate(variant.solution, 1):
        _attach(solution, f"solution-{number}.svg", block.scene)
    SubElement(element, "idnumber").text = code
    for hint in question.hints:
        _with_text(element, "hint", to_html(hint, inline=False), format="html")
    return element


def _category(release: Release, setting: SetQuestion) -> Element:
    element = Element("question", type="category")
    # A doubled slash is a slash in a name, but not next to one that divides two names.
    title = release.manifest.title[:200].strip("/ ").replace("/", "//") or "Assignment"
    _with_text(element, "category", f"$course$/top/{title}/{setting.id}")
    _with_text(element, "info", f"Add one random question from here, worth {plain(setting.points, 6)}.", format="html")
    return element


def export(release: Release, work: Work) -> list[str]:
    changes: dict[str, None] = {}
    with (release.folder / "instructor" / "moodle.xml").open("w", encoding="utf-8", newline="\n") as file:

        def write(element: Element) -> None:
            file.write(_NOT_XML.sub("", tostring(element, encoding="unicode")) + "\n")

        file.write('<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
        for index, setting in enumerate(work.each("Writing the Moodle file", release.manifest.questions)):
            write(_category(release, setting))
            for code in (paper.codes[index] for paper in release.manifest.papers):
                variant = release.variant(code)
                write(_cloze(variant, setting, code))
                changes |= {_NO_CARRYING: None} if variant.steps and variant.follow_through_credit else {}
                kinds = (part.key.kind for part in variant.parts if part.key.kind in _CHANGES)
                changes |= {f"{setting.id}: {_CHANGES[kind]}.": None for kind in kinds}
        file.write("</quiz>\n")
    return list(changes)
