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
from .quiz_equations import wrapping_equation
from .replacement import instructions, moodle_marks, revised, revision
from .summary import Summary
from .uploads import Uploads
from .xml_text import add, xml_bytes


def _first_import(release: Release) -> str:
    return f"""\
1. In the course, choose **More** and **Question banks**, and open a bank. A new course has none, so first choose
   **Create default question bank**. (Moodle 4 has one bank, under **More** and **Question bank**.)
2. Choose **Import**, the format **Moodle XML**, and the file. Leave **Get category from file** ticked.
   If there are several files, import each once.
3. Add a quiz. On its **Questions** page, choose **Add**, **a random question** and **Switch bank**, and add one from
   each of the categories under **{prose.escape(release.manifest.title)}**, in order.
4. {moodle_marks(release)} Otherwise Moodle scales the quiz to 10.
5. In the quiz's review options, choose when students see **General feedback**, which is the worked solution.
6. If you later return Kingpost's marks to a grade item of their own, give the quiz a weight of 0 in **Gradebook
   setup**. Otherwise both count in the course total. Give `kingpost gradebook` that item's name with `--column`.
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

    return quiz_html.Style(cloze.to_html, wrapping_equation, figure)


def _question_text(variant: Variant, by_part: list[list[Box]], code: str, style: quiz_html.Style) -> str:
    whole = quiz.whole_weights([boxes[0].prompt.weight / len(boxes) for boxes in by_part])
    weights = {part.id: weight for part, weight in zip(variant.parts, whole, strict=True)}
    slips = {part.id: quiz.slips(part) for part in variant.parts}
    every_box = [box for boxes in by_part for box in boxes]
    width = max(cloze.width(box, slips[box.part.id]) for box in every_box)
    return (
        quiz_html.setting_out(variant, style)
        + quiz_html.parts(
            by_part, style, lambda box: cloze.gap_text(box, weights[box.part.id], slips[box.part.id], width)
        )
        + quiz_html.footing(quiz.rules(every_box, variant.decimal_mark), code)
    )


def _cloze(setting: SetQuestion, code: str, variant: Variant, by_part: list[list[Box]], number: int) -> Element:
    """`number` is the revision."""
    element, question = Element("question", type="cloze"), variant.question
    _with_text(element, "name", f"{setting.id} {revised(question.title, number)} {code}"[-255:])
    text = _with_text(element, "questiontext", format="html")
    text[0].text = _question_text(variant, by_part, code, _style(text))
    feedback = _with_text(element, "generalfeedback", format="html")
    feedback[0].text = quiz_html.solution(variant, by_part, _style(feedback))
    add(element, "idnumber", code)
    for hint in question.hints:
        _with_text(element, "hint", cloze.to_html(hint, inline=False), format="html")
    return element


def _path_part(name: str) -> str:
    """A doubled slash is a slash in a category's name, but not next to one that divides two names."""
    return name[:200].strip("/ ").replace("/", "//")


def _category(manifest: Manifest, setting: SetQuestion) -> Element:
    """Moodle sorts categories as text, so each name starts with its place in the assignment.

    A quiz draws from a category, so the name must outlast every amendment. In a release that was built before its
    questions had titles, that is the question's id alone.
    """
    element = Element("question", type="category")
    place = str(manifest.place_of(setting.id) + 1).zfill(max(2, len(str(len(manifest.questions)))))
    name = _path_part(f"{place} {setting.id}: {setting.title}") if setting.title else setting.id
    _with_text(element, "category", f"$course$/top/{_path_part(manifest.title) or 'Assignment'}/{name}")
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


def _questions(number: int, release: Release, paper: Paper) -> tuple[dict[str, bytes], Summary]:
    questions, summary = dict[str, bytes](), Summary("Moodle")
    for setting, code, variant in release.questions_of(paper):
        by_part = boxes_by_part(variant)
        questions[setting.id] = xml_bytes(_cloze(setting, code, variant, by_part, number), declared=False)
        summary.see(setting, code, variant, by_part)
        if any(boxes[1:] and not box.gap.value and not box.gap.options for boxes in by_part for box in boxes):
            summary.note(
                "Moodle credits a cell that should be zero even if the whole table is typed as zeros.", setting
            )
    return questions, summary


def export(release: Release, work: Work) -> list[str]:
    manifest, summary = release.manifest, Summary("Moodle")
    uploads = Uploads(release.folder / "instructor" / "moodle.xml", partial(_write_file, manifest))
    for _, (questions, own) in each_paper("Writing for Moodle", partial(_questions, revision(release)), release, work):
        summary.include(own)
        for name, data in questions.items():
            uploads.add((name, data), len(data))
    if manifest.instructions:
        summary.note(
            "A Moodle file cannot hold the instructions. Copy them from moodle.html to the quiz's description."
        )
    files = uploads.finish()
    summary.note_split(files, "Import every one.")
    return summary.write(release, files, instructions(release, "moodle", _first_import(release)))
