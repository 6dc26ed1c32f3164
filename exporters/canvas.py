"""Canvas packages. Canvas cannot share one random variant between questions, so there are two.

`canvas.zip` is one quiz whose questions stand alone in groups, and `canvas-by-variant.zip` is one quiz for each paper.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, chain, pairwise
from pathlib import Path
from typing import TypeVar
from xml.etree.ElementTree import Element

from ..generator.amendments import Redraw
from ..generator.boxes import Box, boxes_by_part
from ..generator.excerpts import each_paper
from ..generator.release import Manifest, Paper, Release, SetQuestion
from ..generator.variant import Variant
from ..generator.work import Work
from ..notation.numbers import plain
from ..notation.tables import csv_text
from .canvas_items import Items, add_fields, figure_path, fitted, to_html, worth
from .rendering import write_text
from .replacement import instructions, revised, revision
from .summary import Summary
from .uploads import Packed, Uploads
from .xml_text import add, add_slot, filled, xml_bytes
from .zips import Member, write_zip

T = TypeVar("T")

_STEPS = """\
1. Choose one package. **canvas.zip** is one quiz, and needs no more setting up, but each of a student's questions is
   about a different structure. **canvas-by-variant.zip** has one quiz for each paper, whose parts share a structure.
2. In the course, choose **Settings**, **Import Course Content** and **QTI .zip file**, and the package.
3. The quizzes by variant arrive assigned to nobody. Use **Assign to** to give each to its own student or section, and
   never to **Everyone**. Their titles name no student;
   [canvas-by-variant.csv](canvas-by-variant.csv) says whose each is.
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
class _Place:
    """The items that may fill one place in the quiz of groups, and their share of their question's points."""

    items: Packed
    share: float


@dataclass(frozen=True)
class _ForGroups:
    """One paper's places, question by question, and its figures by path. `size` is what they add to a package."""

    paper: Paper
    places: list[list[_Place]]
    figures: dict[str, Packed]
    size: int


@dataclass(frozen=True)
class _OwnQuiz:
    """One paper as a quiz."""

    ident: str
    title: str
    assessment: Packed
    settings: Packed
    figures: dict[str, Packed]

    @property
    def size(self) -> int:
        return sum(own.size for own in (self.assessment, self.settings, *self.figures.values()))


def _shared_out(points: float, shares: Sequence[float]) -> list[float]:
    """In hundredths, as Canvas shows them, and adding up to the points."""
    ends = [round(points * end, 2) for end in accumulate(shares[:-1])]
    return [max(0.0, round(end - start, 9)) for start, end in pairwise([0.0, *ends, points])]


def _runs(items: Sequence[T], count: int) -> list[Sequence[T]]:
    """The items in `count` runs, of as nearly equal length as may be."""
    return [items[start:end] for start, end in pairwise(len(items) * index // count for index in range(count + 1))]


def _ident(kind: str, papers: Iterable[Paper]) -> str:
    """This changes whenever the variants do, since Canvas never removes a question from a quiz that it overwrites."""
    codes = " ".join(code for paper in papers for code in paper.codes)
    return f"{kind}_{hashlib.sha256(codes.encode()).hexdigest()[:20]}"


def _assessment(ident: str, title: str) -> tuple[Element, Element]:
    """The document, and the section in it that holds the questions."""
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    assessment = add(root, "assessment", ident=ident, title=title)
    add_fields(assessment, cc_maxattempts="1")
    return root, add(assessment, "section", ident="root_section")


def _settings(manifest: Manifest, ident: str, title: str, is_for_some: bool) -> bytes:
    """The quiz arrives unpublished."""
    root = Element("quiz", identifier=ident, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    for tag, text in (
        ("title", title),
        ("description", to_html(manifest.instructions, inline=False)),
        ("quiz_type", "assignment"),
        ("points_possible", plain(manifest.points, 9)),
        ("shuffle_answers", "false"),
        ("allowed_attempts", "1"),
        ("available", "false"),
        ("only_visible_to_overrides", str(is_for_some).lower()),
    ):
        add(root, tag, text)
    if is_for_some:
        # Canvas gives a quiz with no override to everyone, whatever that flag says. This one is for an empty set.
        add(add(root, "assignment_overrides"), "override", set_type="ADHOC", title="Nobody yet")
    return xml_bytes(root)


def _paths(ident: str) -> tuple[str, str]:
    """Of a quiz's questions, and of its settings."""
    return f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"


def _write_package(file: Path, idents: Sequence[str], quizzes: Iterable[Member], figures: dict[str, Packed]) -> None:
    namespace = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
    root = Element("manifest", identifier=f"package_{idents[0]}", xmlns=namespace)
    metadata = add(root, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(root, "organizations")
    resources = add(root, "resources")

    def hold(path: str, **attributes: str) -> Element:
        add(resource := add(resources, "resource", **attributes), "file", href=path)
        return resource

    for ident in idents:
        questions, settings = _paths(ident)
        add(hold(questions, identifier=ident, type="imsqti_xmlv1p2"), "dependency", identifierref=f"meta_{ident}")
        kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
        hold(settings, identifier=f"meta_{ident}", type=kind, href=settings)
    for path in figures:
        hold(path, identifier=path.replace("/", "_"), type="webcontent", href=path)
    pictures = ((path, own.data) for path, own in figures.items())
    write_zip(file, chain([("imsmanifest.xml", xml_bytes(root))], quizzes, pictures))


def _add_groups(
    section: Element, setting: SetQuestion, places: list[list[_Place]], ident: str
) -> list[Iterator[bytes]]:
    """Returns each group's items. There are as many groups as the shortest variant has places, and the rest share."""

    def items(group: list[_Place], points: float) -> Iterator[bytes]:
        return (worth(place.items.data, points) for place in group)

    count = min(map(len, places))
    groups = [[*chain(*runs)] for runs in zip(*(_runs(own, count) for own in places), strict=True)]
    points = _shared_out(setting.points, [sum(place.share for place in group) / len(places) for group in groups])
    for number, own in enumerate(points, 1):
        holder = add(section, "section", ident=f"{ident}_{number}", title=f"{setting.id}, question {number}")
        selection = add(add(holder, "selection_ordering"), "selection")
        add(selection, "selection_number", "1")
        add(add(selection, "selection_extension"), "points_per_item", plain(own, 9))
        add_slot(holder)
    return list(map(items, groups, points))


def _write_groups(manifest: Manifest, title: str, file: Path, papers: list[_ForGroups], number: int | None) -> None:
    ident = _ident("groups", (own.paper for own in papers))
    title += f" (set {number})" if number else ""
    (root, section), groups = _assessment(ident, title), list[Iterator[bytes]]()
    for index, setting in enumerate(manifest.questions):
        groups += _add_groups(section, setting, [own.places[index] for own in papers], f"{ident}_{index}")
    quiz = zip(_paths(ident), (filled(root, groups), _settings(manifest, ident, title, False)), strict=True)
    _write_package(file, [ident], quiz, {path: data for own in papers for path, data in own.figures.items()})


def _write_quizzes(file: Path, quizzes: list[_OwnQuiz], _number: int | None) -> None:
    files = (
        (path, packed.data)
        for own in quizzes
        for path, packed in zip(_paths(own.ident), (own.assessment, own.settings), strict=True)
    )
    figures = {path: data for own in quizzes for path, data in own.figures.items()}
    _write_package(file, [own.ident for own in quizzes], files, figures)


def _for_groups(paper: Paper, questions: Sequence[_Question], figures: dict[str, Packed]) -> _ForGroups:
    """A part has one place, and a table a few."""
    places, size = list[list[_Place]](), sum(own.size for own in figures.values())
    for question in questions:
        places.append([])
        for run in (run for boxes in question.by_part for run in _runs(boxes, min(len(boxes), _MOST_DRAWN))):
            items = Packed.of(b"".join(question.items.item(box, is_alone=True, has_working=True) for box in run))
            places[-1].append(_Place(items, sum(box.share for box in run)))
            # In a group, no two places in a row are from one variant, so each is measured as if it had no neighbour.
            size += items.size
    return _ForGroups(paper, places, figures, size)


def _paper_label(release: Release, paper: Paper) -> str:
    """What tells a paper's quiz from the others. A classmate may see it, so it never names or numbers a student.

    It is the code of one of the paper's variants, and changes with each redraw, which makes a new quiz.
    """
    redrawn = [change.code for _, change in release.changes(Redraw) if change.student == paper.student.id]
    return f"paper {redrawn[-1] if redrawn else paper.codes[0]}"


def _own_quiz(
    manifest: Manifest, paper: Paper, title: str, questions: Sequence[_Question], figures: dict[str, Packed]
) -> _OwnQuiz:
    items, ident = list[bytes](), _ident("paper", [paper])
    for question in questions:
        boxes = [box for boxes in question.by_part for box in boxes]
        points = _shared_out(question.items.setting.points, [box.share for box in boxes])
        for box, own in zip(boxes, points, strict=True):
            items.append(worth(question.items.item(box, is_alone=False, has_working=box is boxes[-1]), own))
    root, section = _assessment(ident, title)
    add_slot(section)
    assessment, settings = b"".join(filled(root, [items])), _settings(manifest, ident, title, True)
    return _OwnQuiz(ident, title, Packed.of(assessment), Packed.of(settings), figures)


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


def _both_ways(number: int, release: Release, paper: Paper) -> tuple[_ForGroups, _OwnQuiz, Summary]:
    """`number` is the revision."""
    from ..figures.png import to_png

    issued, summary = release.questions_of(paper), Summary("Canvas")
    questions = [_question(setting, code, variant, summary) for setting, code, variant in issued]
    figures = {figure_path(code): Packed.of(to_png(v.question.figure)) for _, code, v in issued if v.question.figure}
    title = revised(f"{release.manifest.title[:150]}: {_paper_label(release, paper)}", number)
    quiz = _own_quiz(release.manifest, paper, title, questions, figures)
    return _for_groups(paper, questions, figures), quiz, summary


def export(release: Release, work: Work) -> list[str]:
    folder, summary = release.folder / "instructor", Summary("Canvas")
    summary.note(_TWO_WAYS)
    number = revision(release)
    title = revised(release.manifest.title[:200], number)
    groups = Uploads(folder / "canvas.zip", partial(_write_groups, release.manifest, title))
    quizzes = Uploads(folder / "canvas-by-variant.zip", _write_quizzes)
    owners = [("quiz", "student", "name")]
    for paper, (grouped, quiz, own) in each_paper("Writing for Canvas", partial(_both_ways, number), release, work):
        owners.append((quiz.title, paper.student.id, paper.student.name))
        summary.include(own)
        groups.add(grouped, grouped.size)
        quizzes.add(quiz, quiz.size)
    write_text(folder / "canvas-by-variant.csv", csv_text(owners))
    grouped_files, variant_files = groups.finish(), quizzes.finish()
    summary.note_split(grouped_files, "Each is the whole quiz with some of the variants, so one is enough.")
    summary.note_split(variant_files, "Import every one.")
    return summary.write(release, [*grouped_files, *variant_files], instructions(release, "canvas", _STEPS), fitted)
