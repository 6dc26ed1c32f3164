"""A QTI 2.1 package: one item a variant, and a test that draws one item for each question."""

from functools import partial
from itertools import chain
from pathlib import Path
from xml.etree.ElementTree import Element

from ..generator.boxes import boxes_by_part
from ..generator.excerpts import each_paper
from ..generator.release import Manifest, Paper, Release
from ..generator.work import Work
from ..notation import prose
from .qti_item import Item, content, document, item
from .qti_scoring import scores
from .replacement import instructions, revised, revision
from .summary import Summary
from .uploads import Uploads
from .xml_text import add, xml_bytes
from .zips import write_zip

_STEPS = """\
1. Import the package as a **QTI 2.1 test**. It has one section for each question, which draws one variant.
2. If your system takes only the items, put each question's items in a pool of its own, and draw one from each pool.
   An item's title starts with its question.
3. An item's feedback holds the worked solution. The test asks for it to be hidden; choose when students see it.
4. Try one question with the answers in the preview below before you open the test.
"""
_TEST = "test.xml"


def _test(manifest: Manifest, title: str, papers: list[list[Item]], number: int | None) -> Element:
    title += f" (set {number})" if number else ""
    root = document("assessmentTest", identifier=papers[0][0].identifier.replace("item", "test", 1), title=title)
    root.extend(scores(manifest.points))
    part = add(root, "testPart", identifier="part", navigationMode="nonlinear", submissionMode="simultaneous")
    # Feedback is always shown between attempts, and it holds the solution, so there is only one.
    add(part, "itemSessionControl", maxAttempts="1", showFeedback="false", showSolution="false")
    for index, setting in enumerate(manifest.questions):
        section = add(part, "assessmentSection", identifier=f"section-{index + 1}", title=setting.id, visible="true")
        add(section, "selection", select="1")
        if manifest.instructions and not index:
            section.append(content("rubricBlock", prose.to_html(manifest.instructions), view="candidate"))
        for own in (items[index] for items in papers):
            add(section, "assessmentItemRef", identifier=own.identifier, href=own.path)
    total = add(add(add(root, "outcomeProcessing"), "setOutcomeValue", identifier="SCORE"), "sum")
    add(total, "testVariables", variableIdentifier="SCORE")
    return root


def _write_package(manifest: Manifest, title: str, file: Path, papers: list[list[Item]], number: int | None) -> None:
    test, items = _test(manifest, title, papers, number), [own for paper in papers for own in paper]
    name = test.attrib["identifier"]
    root = Element("manifest", xmlns="http://www.imsglobal.org/xsd/imscp_v1p1", identifier=f"package-{name}")
    metadata = add(root, "metadata")
    add(metadata, "schema", "QTIv2.1 Package")
    add(metadata, "schemaversion", "1.0.0")
    add(root, "organizations")
    resources = add(root, "resources")
    whole = add(resources, "resource", identifier=name, type="imsqti_test_xmlv2p1", href=_TEST)
    add(whole, "file", href=_TEST)
    for own in items:
        add(whole, "dependency", identifierref=own.identifier)
        resource = add(resources, "resource", identifier=own.identifier, type="imsqti_item_xmlv2p1", href=own.path)
        for path in own.files:
            add(resource, "file", href=path)
    files = ((path, packed.data) for own in items for path, packed in own.files.items())
    write_zip(file, chain([("imsmanifest.xml", xml_bytes(root)), (_TEST, xml_bytes(test))], files))


def _items(number: int, release: Release, paper: Paper) -> tuple[list[Item], Summary]:
    items, summary = list[Item](), Summary("QTI")
    for setting, code, variant in release.questions_of(paper):
        by_part = boxes_by_part(variant)
        items.append(item(setting, code, variant, by_part, revised(variant.question.title, number)))
        summary.see(setting, code, variant, by_part)
        if variant.question.hints:
            summary.note("The QTI items have no hints.")
    return items, summary


def export(release: Release, work: Work) -> list[str]:
    summary, number = Summary("QTI"), revision(release)
    write = partial(_write_package, release.manifest, revised(release.manifest.title, number))
    uploads = Uploads(release.folder / "instructor" / "qti.zip", write)
    for _, (items, own) in each_paper("Writing QTI items", partial(_items, number), release, work):
        summary.include(own)
        uploads.add(items, sum(packed.size for one in items for packed in one.files.values()))
    files = uploads.finish()
    summary.note_split(files, "Each is the whole test with some of the variants, so one is enough.")
    return summary.write(release, files, instructions(release, "qti", _STEPS))
