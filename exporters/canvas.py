"""Canvas packages. Canvas cannot share one random variant between questions, so there are two.

`canvas.zip` is one quiz whose questions stand alone in groups, and `canvas-by-variant.zip` is one quiz for each paper.
"""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise
from xml.etree.ElementTree import Element

from ..generator.boxes import Box, boxes_by_part
from ..generator.release import Manifest, Paper, Release, SetQuestion
from ..generator.variant import Variant
from ..generator.work import Work
from ..notation.numbers import plain
from .canvas_items import Items, add_fields, figure_path, fitted, to_html
from .summary import Summary
from .uploads import Uploads, add, xml_bytes, zipped, zipped_size

_STEPS = """\
1. Choose one package. **canvas.zip** is one quiz, and needs no more setting up, but each of a student's questions is
   about a different structure. **canvas-by-variant.zip** has one quiz for each paper, whose parts share a structure.
2. In the course, choose **Settings**, **Import Course Content** and **QTI .zip file**, and the package.
3. For the quizzes by variant, use **Assign to** to give each to its own student or section.
4. The feedback holds the answers. Choose when students see their responses, preview the quiz, and publish it.
"""
_TWO_WAYS = (
    "Canvas cannot share a variant between questions. In canvas.zip each part is drawn alone, with its own figure; "
    "canvas-by-variant.zip keeps the parts together, in one quiz for each paper."
)
# Each drawn cell of a table is another structure to solve, so a student gets only this many.
_MOST_DRAWN = 3


@dataclass(frozen=True)
class _Question:
    items: Items
    by_part: list[list[Box]]


@dataclass(frozen=True)
class _Set:
    """One paper's questions, and their figures by path."""

    paper: Paper
    questions: list[_Question]
    figures: dict[str, bytes]


@dataclass(frozen=True)
class _Quiz:
    ident: str
    title: str
    section: Element
    is_for_some: bool


def _shared_out(points: float, shares: Sequence[float]) -> list[float]:
    """In hundredths, as Canvas shows them, and adding up to the points."""
    ends = [round(points * end, 2) for end in accumulate(shares[:-1])]
    return [max(0.0, round(end - start, 9)) for start, end in pairwise([0.0, *ends, points])]


def _runs(items: Sequence[list[Box]], count: int) -> list[list[Box]]:
    """The items joined into `count` runs, of as nearly equal length as may be."""
    edges = [len(items) * index // count for index in range(count + 1)]
    return [[box for item in items[start:end] for box in item] for start, end in pairwise(edges)]


def _places(question: _Question) -> list[list[Box]]:
    """The boxes that may fill each place in the quiz: one place for a part, or a few for a table."""
    return [run for own in question.by_part for run in _runs([[box] for box in own], min(len(own), _MOST_DRAWN))]


def _add_groups(section: Element, setting: SetQuestion, questions: Sequence[_Question], ident: str) -> None:
    """Variants may differ in their parts. There are as many groups as the shortest has places, and the rest share."""
    places = [_places(question) for question in questions]
    count = min(map(len, places))
    groups = list(zip(*(_runs(own, count) for own in places), strict=True))
    shares = [sum(box.share for boxes in group for box in boxes) / len(questions) for group in groups]
    for number, (group, points) in enumerate(zip(groups, _shared_out(setting.points, shares), strict=True), 1):
        holder = add(section, "section", ident=f"{ident}_{number}", title=f"{setting.id}, question {number}")
        selection = add(add(holder, "selection_ordering"), "selection")
        add(selection, "selection_number", "1")
        add(add(selection, "selection_extension"), "points_per_item", plain(points, 9))
        for question, boxes in zip(questions, group, strict=True):
            holder.extend(question.items.item(box, points, is_alone=True, has_working=True) for box in boxes)


def _ident(kind: str, papers: Iterable[Paper]) -> str:
    """Canvas overwrites a quiz whose identifier it has met, so this changes whenever the variants do."""
    codes = " ".join(code for paper in papers for code in paper.codes)
    return f"{kind}_{hashlib.sha256(codes.encode()).hexdigest()[:20]}"


def _grouped(manifest: Manifest, sets: Sequence[_Set], number: int | None) -> _Quiz:
    section, ident = Element("section", ident="root_section"), _ident("groups", (own.paper for own in sets))
    for index, setting in enumerate(manifest.questions):
        _add_groups(section, setting, [own.questions[index] for own in sets], f"{ident}_{index}")
    return _Quiz(ident, manifest.title[:200] + (f" (set {number})" if number else ""), section, False)


def _by_variant(manifest: Manifest, own: _Set) -> _Quiz:
    section, student = Element("section", ident="root_section"), own.paper.student
    for question in own.questions:
        boxes = [box for boxes in question.by_part for box in boxes]
        points = _shared_out(question.items.setting.points, [box.share for box in boxes])
        for box, share in zip(boxes, points, strict=True):
            section.append(question.items.item(box, share, is_alone=False, has_working=box is boxes[-1]))
    title = f"{manifest.title[:150]}: {f'{student.name} ({student.id})' if student.name else student.id}"
    return _Quiz(_ident("paper", [own.paper]), title[:250], section, True)


def _assessment(quiz: _Quiz) -> bytes:
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    assessment = add(root, "assessment", ident=quiz.ident, title=quiz.title)
    add_fields(assessment, cc_maxattempts="1")
    assessment.append(quiz.section)
    return xml_bytes(root)


def _settings(manifest: Manifest, quiz: _Quiz) -> bytes:
    """The quiz arrives unpublished."""
    root = Element("quiz", identifier=quiz.ident, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    for tag, text in (
        ("title", quiz.title),
        ("description", to_html(manifest.instructions, inline=False)),
        ("quiz_type", "assignment"),
        ("points_possible", plain(manifest.points, 9)),
        ("shuffle_answers", "false"),
        ("allowed_attempts", "1"),
        ("available", "false"),
        ("only_visible_to_overrides", str(quiz.is_for_some).lower()),
    ):
        add(root, tag, text)
    return xml_bytes(root)


def _package(manifest: Manifest, quizzes: Sequence[_Quiz], sets: Sequence[_Set]) -> bytes:
    namespace = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
    root = Element("manifest", identifier=f"package_{quizzes[0].ident}", xmlns=namespace)
    metadata = add(root, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(root, "organizations")
    resources, files = add(root, "resources"), dict[str, bytes]()

    def hold(path: str, data: bytes, **attributes: str) -> Element:
        files[path] = data
        add(resource := add(resources, "resource", **attributes), "file", href=path)
        return resource

    for quiz in quizzes:
        ident, path = quiz.ident, f"{quiz.ident}/assessment_meta.xml"
        questions = hold(f"{ident}/{ident}.xml", _assessment(quiz), identifier=ident, type="imsqti_xmlv1p2")
        add(questions, "dependency", identifierref=f"meta_{ident}")
        kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
        hold(path, _settings(manifest, quiz), identifier=f"meta_{ident}", type=kind, href=path)
    for path, data in (figure for own in sets for figure in own.figures.items()):
        hold(path, data, identifier=path.replace("/", "_"), type="webcontent", href=path)
    return zipped({"imsmanifest.xml": xml_bytes(root), **files})


def _pack_groups(manifest: Manifest, sets: list[_Set], number: int | None) -> bytes:
    return _package(manifest, [_grouped(manifest, sets, number)], sets)


def _pack_variants(manifest: Manifest, pairs: list[tuple[_Quiz, _Set]], _number: int | None) -> bytes:
    return _package(manifest, [quiz for quiz, _ in pairs], [own for _, own in pairs])


def _question(setting: SetQuestion, code: str, variant: Variant, summary: Summary) -> _Question:
    as_set, items = boxes_by_part(variant), Items.of(setting, code, variant)
    by_part = [[fitted(box, setting, variant) for box in boxes] for boxes in as_set]
    summary.see(setting, code, variant, by_part)
    pairs = [pair for before, after in zip(as_set, by_part, strict=True) for pair in zip(before, after, strict=True)]
    numbers = [box for box, _ in pairs if not box.gap.options]
    if any(box.part.mistakes for box in numbers):
        summary.note("Canvas takes any listed number for right, so a known mistake gets no feedback or credit.")
    if variant.question.hints:
        summary.note("Canvas has no hints, so they are its feedback on a wrong answer.")
    if any(block.scene for block in variant.solution):
        summary.note("Canvas's solutions have no figures, since students could find them among the course's files.")
    for applies, change in (
        (variant.solution and not items.working, "A solution that is too long for Canvas's feedback is left out."),
        (
            any(boxes[1:] for boxes in by_part),
            f"Canvas asks for each cell of a table alone, and canvas.zip draws at most {_MOST_DRAWN} of them.",
        ),
        (any(old.unit != new.unit for old, new in pairs), "Canvas asks for very small values in thousandths or less."),
        (any(not box.gap.value for box in numbers), "Classic Quizzes reads any word as 0, which is here a key."),
    ):
        if applies:
            summary.note(change, setting)
    return _Question(items, by_part)


def export(release: Release, work: Work) -> list[str]:
    from ..figures.png import to_png

    manifest, folder, summary = release.manifest, release.folder / "instructor", Summary(release, "Canvas")
    summary.note(_TWO_WAYS)
    groups = Uploads(folder / "canvas.zip", partial(_pack_groups, manifest))
    variants = Uploads(folder / "canvas-by-variant.zip", partial(_pack_variants, manifest))
    for paper in work.each("Writing for Canvas", manifest.papers):
        issued = release.questions_of(paper)
        questions = [_question(setting, code, variant, summary) for setting, code, variant in issued]
        figures = {figure_path(code): to_png(v.question.figure) for _, code, v in issued if v.question.figure}
        own = _Set(paper, questions, figures)
        quiz, pictures = _by_variant(manifest, own), zipped_size(*figures.values())
        variants.add((quiz, own), pictures + zipped_size(_assessment(quiz), _settings(manifest, quiz)))
        # In a group, no two questions in a row are from one variant, so each is measured as if it had no neighbour.
        grouped = _grouped(manifest, [own], None).section
        groups.add(own, pictures + zipped_size(*map(xml_bytes, grouped)))
    grouped_files, variant_files = groups.finish(), variants.finish()
    summary.note_split(grouped_files, "Each is the whole quiz with some of the variants, so one is enough.")
    summary.note_split(variant_files, "Import every one.")
    return summary.write([*grouped_files, *variant_files], _STEPS)
