"""Every template, built once for every target, and answered by each export's own rules."""

import re
import zipfile

import pytest
from pypdf import PdfReader
from quizzes import answering, canvas_quiz, moodle_quiz, qti_engine

import kingpost
from kingpost.exporters import TARGETS
from kingpost.generator.boxes import boxes
from kingpost.generator.release import open_release
from kingpost.question_bank import bank_files

pytestmark = pytest.mark.slow

POINTS = 10


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bank")
    (folder / "bank.yaml").write_text(f"questions: [{', '.join(bank_files())}]")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("KINGPOST_SECRET", "a-secret-for-tests")
        result = kingpost.build("bank.yaml", variants=1, to=TARGETS, out="out")
    return open_release(folder / "out"), result["changes"]


@pytest.fixture(scope="module")
def folder(built):
    return built[0].folder / "instructor"


@pytest.fixture(scope="module")
def variants(built):
    found = {code: variant for _, code, variant in built[0].questions_of(built[0].manifest.papers[0])}
    assert [variant.template for variant in found.values()] == list(bank_files())
    return found


def test_moodle_marks_the_key_right_and_a_near_miss_wrong(folder, variants):
    files = folder.glob("moodle*.xml")
    questions = {own.findtext("idnumber"): own for file in files for own in moodle_quiz.questions("cloze", file)}
    for code, variant in variants.items():
        for answers, share in answering.trials(variant):
            assert moodle_quiz.share(questions[code], answers) == share, variant.template


@pytest.mark.parametrize("package", ["canvas.zip", "canvas-by-variant.zip"])
def test_canvas_marks_the_key_right_and_a_near_miss_wrong(folder, variants, package):
    (quiz,) = canvas_quiz.quizzes(folder / package)
    items = list(quiz.iter("item"))
    for code, variant in variants.items():
        own = [item for item in items if item.get("title").endswith(code)]
        # Cutting to four decimals may move a number by a fifth of the least tolerance that Canvas is given.
        trials = [
            (answering.right(variant), 1),
            *((answering.off_by(variant, n), n == 0.8) for n in (0.8, 1.21, -1.21)),
        ]
        for answers, share in trials:
            for item, box, typed in zip(own, boxes(variant), answers, strict=True):
                if box.gap.options:
                    offered = [o for o in box.gap.options if box.gap.several or o not in box.gap.right[1:]]
                    typed = [offered.index(box.gap.options[i]) if box.gap.options[i:] else i for i in typed]
                elif not share and not box.gap.value:
                    typed += 0.0001 if typed > 0 else -0.0001
                else:
                    typed *= canvas_quiz.factor(item)
                assert canvas_quiz.credit(item, typed) == share, (variant.template, box.part.id, box.cell)
    if package == "canvas.zip":
        total = sum(points for points, _ in canvas_quiz.groups(quiz))
    else:
        total = sum(float(canvas_quiz.field(item, "points_possible")) for item in items)
    assert total == pytest.approx(POINTS * len(variants))


def test_qti_engine_marks_the_key_right_and_a_near_miss_wrong(folder, variants):
    items = qti_engine.items(folder / "qti.zip")
    with qti_engine.running() as engine:
        # Laying out the items and their solutions would take longer than marking them.
        engine.page.add_style_tag(content="body { display: none }")
        for number, (code, variant) in enumerate(variants.items()):
            engine.load(re.sub("(?s)<modalFeedback.*</modalFeedback>", "", items[code]))
            attempts = [answering.right(variant), answering.off_by(variant, 1.01 * (-1) ** number)]
            assert engine.scores(attempts) == [POINTS, 0], variant.template


@pytest.mark.parametrize("package", ["canvas.zip", "canvas-by-variant.zip", "qti.zip"])
def test_package_holds_every_file_that_it_names_and_no_other(folder, package):
    with zipfile.ZipFile(folder / package) as archive:
        names = set(archive.namelist())
        texts = "".join(archive.read(name).decode() for name in names if name.endswith(".xml"))
    assert set(re.findall(r'<file href="([^"]*)"', texts)) == names - {"imsmanifest.xml"}
    shown = set(re.findall(r'img src="(?:%24IMS-CC-FILEBASE%24/)?([^"]*)"', texts))
    assert shown == {name for name in names if not name.endswith(".xml")}


def test_pdfs_hold_every_variant_with_all_its_mathematics_set(built, folder, variants):
    assert [change for change in built[1] if "LaTeX" in change or "font" in change] == []
    keys = "".join(page.extract_text() for page in PdfReader(folder / "keys.pdf").pages)
    assert [code for code in variants if code not in keys] == []
    assert len(PdfReader(folder / "solutions" / "V001.pdf").pages) >= len(variants)
    assert len(PdfReader(folder / "papers.pdf").pages) >= len(variants)
