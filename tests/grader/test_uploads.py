import io
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from term import impatient  # noqa: F401

import kingpost
from helpers import CASES, EVERY_KIND, scores, tree, write
from kingpost.grader import uploads

RIGHT, WRONG = (f"question,part,answer\nQ1,n,{count}\n" for count in (3, 4))
OF_TWO = "student,question,part,answer\n00418,Q1,n,{}\n"


@pytest.fixture(autouse=True)
def release(impatient):  # noqa: F811
    write("t.yaml", EVERY_KIND)
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=CASES / "rosters" / "canvas.csv", out="out")


def zipped(files):
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def graded(files):
    Path("in.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
    return kingpost.grade("out", "in.zip")


BLACKBOARD = "Home_work 1_s00417_attempt_2026-10-05-09-30-00"
BRIGHTSPACE = "310-77 - Öne Exämple - "
DOWNLOADS = {
    "Moodle, in folders": {"Öne Exämple_4_assignsubmission_file/my answers.csv": RIGHT},
    "Moodle, flat": {"Öne Exämple_4_assignsubmission_file_my answers.csv": RIGHT},
    "Moodle, by group": {"Group A-Exämple Öne_4_assignsubmission_file_/a.csv": RIGHT},
    "Canvas": {"renamedsince_900_5512_answers.csv": RIGHT},
    "Canvas, late and by name": {"exampleone_LATE_31_5512_answers-1.csv": RIGHT},
    "Blackboard": {
        f"{BLACKBOARD}_a.csv": RIGHT,
        f"{BLACKBOARD}.txt": "Name: Öne Exämple (s00417)",
        "Home_work 1_s00417_attempt_2026-09-30-23-59-00_a.csv": "question,part,answer\nQ1,n,\n",
    },
    "Brightspace": {f"{BRIGHTSPACE}Oct 5, 2026 930 AM - a.csv": RIGHT, "index.html": "<table></table>"},
    "a student's own zip": {"exampleone_900_1_work.zip": zipped({"hw/a.csv": RIGHT, "__MACOSX/hw/._a.csv": "\0"})},
    "folders named by id": {"class\\00417\\answers.csv": RIGHT},
}


@pytest.mark.parametrize("files", DOWNLOADS.values(), ids=DOWNLOADS)
def test_file_that_names_nobody_is_that_of_the_student_who_uploaded_it(files):
    result = graded(files)
    assert (scores(result), result["unreadable"], result["problems"]) == ({"00417": 2, "00418": 0, "12003": 0}, [], [])


def test_unpacked_download_is_read_as_its_zip_is():
    write("in/Two OSample_6_assignsubmission_file/a.csv", RIGHT)
    assert scores(kingpost.grade("out", "in"))["00418"] == 2


def test_name_that_a_zip_does_not_say_is_utf_8_is_still_read():
    data = zipped({"??ne Ex??mple_4_assignsubmission_file/a.csv": RIGHT})
    assert scores(graded(data.replace(b"??ne Ex??mple", "Öne Exämple".encode())))["00417"] == 2


@pytest.mark.parametrize(
    ("earlier", "later"),
    [("Sep 30, 2026 926 PM", "Oct 1, 2026 800 AM"), ("Oct 1, 2026 1230 PM", "Oct 1, 2026 105 PM")],
)
def test_latest_upload_counts(earlier, later):
    assert scores(graded({f"{BRIGHTSPACE}{later}/a.csv": RIGHT, f"{BRIGHTSPACE}{earlier}/a.csv": WRONG}))["00417"] == 2


@pytest.mark.parametrize("name", ["placeholdernthree_902_2_a.csv", "zunknown_5_2_a.csv"])
def test_upload_that_names_another_student_does_not_replace_their_work(name):
    result = graded({"osampletwo_901_1_a.csv": OF_TWO.format(3), name: OF_TWO.format(4)})
    assert scores(result)["00418"] == 2
    assert name in result["problems"][0]


def test_file_says_which_of_two_namesakes_it_is_from():
    roster = write("class.csv", "id,name\n00417,Same Name\n00418,Same Name\n")
    kingpost.build("hw.yaml", roster=roster, out="out", force=True)
    folder = "Same Name_{}_assignsubmission_file/a.csv"
    result = graded({folder.format(1): OF_TWO.format(3), folder.format(2): RIGHT})
    assert scores(result) == {"00417": 0, "00418": 2}
    assert "names no student" in result["problems"][0]


def test_bad_member_is_listed_and_nothing_is_unpacked():
    files = {"../00417.csv": RIGHT, "scan.pdf": "%PDF", "work.rar": "Rar!", "cut.zip": zipped({"a": "b"})[:40]}
    before = set(tree("."))
    result = graded(files)
    assert scores(result)["00417"] == 2
    assert [text.split(":")[0] for text in result["unreadable"]] == [f"in.zip/{name}" for name in sorted(files)[1:]]
    assert {name for name in tree(".") if not name.startswith("out/")} - before == {"in.zip"}


@pytest.mark.parametrize(
    ("limit", "value", "words"), [("MAX_BYTES", 9, "over"), ("MAX_UNPACKED", 9, "GB"), ("MAX_FILES", 0, "files")]
)
def test_zip_over_a_limit_is_refused(monkeypatch, limit, value, words):
    monkeypatch.setattr(uploads, limit, value)
    with pytest.raises(kingpost.KingpostError, match=words):
        graded({"00417.csv": RIGHT})


def test_zips_are_opened_three_deep():
    data = zipped({"a.zip": zipped({"b.zip": zipped({"00417.csv": RIGHT})})})
    assert scores(graded(data))["00417"] == 2
    with pytest.raises(kingpost.KingpostError, match="deep"):
        graded({"c.zip": data})


def test_key_in_a_zip_of_the_course_is_not_a_submission():
    files = {f"course/out/{name}": data for name, data in tree("out/").items() if name.startswith("instructor")}
    assert scores(graded(files | {"course/00417.csv": RIGHT})) == {"00417": 2, "00418": 0, "12003": 0}


def test_date_in_a_folders_name_is_not_taken_for_a_canvas_upload():
    write("homework_2026_10_05/Two OSample_6_assignsubmission_file/a.csv", RIGHT)
    assert scores(kingpost.grade("out", "homework_2026_10_05"))["00418"] == 2
