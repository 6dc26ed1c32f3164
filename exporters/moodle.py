"""Moodle XML: one category a question, and in it one Cloze question a variant."""

import base64
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

from ..figures.scene import Scene
from ..figures.svg import to_svg
from ..generator.boxes import Box, boxes_by_part
from ..generator.excerpts import each_paper
from ..generator.release import Manifest, Paper, Release, SetQuestion
from ..generator.variant import Variant
from ..generator.work import Work
from ..notation import prose
from ..notation.numbers import plain
from . import cloze, quiz, quiz_html
from .summary import Summary
from .uploads import Uploads
from .xml_text import add, xml_bytes

_STEPS = """\
1. In the course's question bank, choose **Import**, the format **Moodle XML**, and the file. Leave **Get category from
   file** ticked. If there are several files, import each once.
2. In the quiz, add one **random question** from each category, and set its mark to the question's points.
3. In the quiz's review options, choose when students see **General feedback**, which is the worked solution.
"""


def _with_text(parent: Element, tag: str, text: str = "", **attributes: str) -> Element:
    element = add(parent, tag, **attributes)
    add(element, "text", text)
    return element


def _style(holder: Element) -> quiz_html.Style:
    """Figures are attached to the element whose text shows them."""

    def figure(scene: Scene, name: str) -> str:
        data = base64.b64encode(to_svg(scene).encode()).decode()
        add(holder, "file", data, name=f"{name}.svg", path="/", encoding="base64")
        return cloze.outside(quiz_html.image(f"@@PLUGINFILE@@/{name}.svg", scene))

    return quiz_html.Style(cloze.to_html, lambda latex: prose.mathjax(rf"\displaystyle {latex}"), figure)


def _question_text(variant: Variant, by_part: list[list[Box]], code: str, style: quiz_html.Style) -> str:
    whole = quiz.whole_weights([boxes[0].prompt.weight / len(boxes) for boxes in by_part])
    weights = {part.id: weight for part, weight in zip(variant.parts, whole, strict=True)}
    slips = {part.id: quiz.slips(part) for part in variant.parts}
    return (
        quiz_html.setting_out(variant, style)
        + quiz_html.parts(by_part, style, lambda box: cloze.gap_text(box, weights[box.part.id], slips[box.part.id]))
        + quiz_html.footing(quiz.rules([box for boxes in by_part for box in boxes], variant.decimal_mark), code)
    )


def _cloze(setting: SetQuestion, code: str, variant: Variant, by_part: list[list[Box]]) -> Element:
    element, question = Element("question", type="cloze"), variant.question
    _with_text(element, "name", f"{setting.id} {question.title} {code}"[-255:])
    text = _with_text(element, "questiontext", format="html")
    text[0].text = _question_text(variant, by_part, code, _style(text))
    feedback = _with_text(element, "generalfeedback", format="html")
    feedback[0].text = quiz_html.solution(variant, by_part, _style(feedback))
    add(element, "idnumber", code)
    for hint in question.hints:
        _with_text(element, "hint", cloze.to_html(hint, inline=False), format="html")
    return element


def _category(manifest: Manifest, setting: SetQuestion) -> Element:
    element = Element("question", type="category")
    # A doubled slash is a slash in a name, but not next to one that divides two names.
    title = manifest.title[:200].strip("/ ").replace("/", "//") or "Assignment"
    _with_text(element, "category", f"$course$/top/{title}/{setting.id}")
    _with_text(element, "info", f"Add one random question from here, worth {plain(setting.points, 6)}.", format="html")
    return element


def _write_file(manifest: Manifest, path: Path, questions: list[tuple[str, bytes]], _number: int | None) -> None:
    """Each file names its own categories, so that the files may be imported in any order."""
    with path.open("wb") as file:
        file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
        for setting in manifest.questions:
            if own := [data for name, data in questions if name == setting.id]:
                file.writelines([xml_bytes(_category(manifest, setting), declared=False), *own])
        file.write(b"</quiz>\n")


def _questions(release: Release, paper: Paper) -> tuple[dict[str, bytes], Summary]:
    questions, summary = dict[str, bytes](), Summary("Moodle")
    for setting, code, variant in release.questions_of(paper):
        by_part = boxes_by_part(variant)
        questions[setting.id] = xml_bytes(_cloze(setting, code, variant, by_part), declared=False)
        summary.see(setting, code, variant, by_part)
        if any(boxes[1:] and not box.gap.value and not box.gap.options for boxes in by_part for box in boxes):
            summary.note(
                "Moodle credits a cell that should be zero even if the whole table is typed as zeros.", setting
            )
    return questions, summary


def export(release: Release, work: Work) -> list[str]:
    manifest, summary = release.manifest, Summary("Moodle")
    uploads = Uploads(release.folder / "instructor" / "moodle.xml", partial(_write_file, manifest))
    for _, (questions, own) in each_paper("Writing for Moodle", _questions, release, work):
        summary.include(own)
        for name, data in questions.items():
            uploads.add((name, data), len(data))
    if manifest.instructions:
        summary.note(
            "A Moodle file cannot hold the instructions. Copy them from moodle.html to the quiz's description."
        )
    files = uploads.finish()
    summary.note_split(files, "Import every one.")
    return summary.write(release, files, _STEPS)
