import json
from pathlib import Path

import pytest
from openpyxl import Workbook
from term import impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, HEADINGS, LEVER, read_rows, release_of, scores, write, write_rows

HEAD = "student,question,part,answer"


def graded(text):
    release_of(EVERY_KIND)
    return kingpost.grade("out", write("in.csv", text))


def code_of(student):
    papers = json.loads(Path("out/instructor/release.json").read_bytes())["data"]["papers"]
    return next(paper["codes"][0] for paper in papers if paper["student"]["id"] == student)


@pytest.mark.slow
def test_own_key_scores_in_full_and_a_neighbours_under_a_quarter():
    write("hw.yaml", json.dumps({"questions": [own["id"] for own in kingpost.list_templates()]}))
    kingpost.build("hw.yaml", variants=4, out="out")
    own = kingpost.grade("out", "out/instructor/key.csv")
    assert own["problems"] == []
    assert all(student["score"] == student["max"] for student in own["students"].values())
    ids = list(own["students"])
    neighbour = dict(zip(ids, [*ids[1:], ids[0]], strict=True))
    rows = [[neighbour[row["student"]], *list(row.values())[1:]] for row in read_rows("out/instructor/key.csv")]
    copied = kingpost.grade("out", write_rows("copied.csv", [HEADINGS, *rows]))
    assert all(student["score"] < student["max"] / 4 for student in copied["students"].values())


def test_editing_or_deleting_the_sources_after_the_build_changes_no_mark(monkeypatch):
    release_of(LEVER)
    first, second = (float(row["answer"]) for row in read_rows("out/instructor/key.csv"))
    write_rows("in.csv", [HEADINGS, ["s1", "Q1", "M", first], ["s2", "Q1", "M", 1.1 * second]])
    write("question.yaml", LEVER.replace("P*L", "1.1*P*L"))
    write("kingpost.yaml", "tolerance: 20%")
    monkeypatch.setenv("KINGPOST_SECRET", "another")
    assert scores(kingpost.grade("out", "in.csv")) == {"s1": 10, "s2": 0}
    for name in ("question.yaml", "homework.yaml", "class.csv"):
        Path(name).unlink()
    assert scores(kingpost.grade(Path("out").rename("moved"), "in.csv")) == {"s1": 10, "s2": 0}


def test_gradebook_tells_no_work_from_no_marks():
    result = graded(f"{HEAD}\ns1,Q1,R,99\n")
    assert [(row["score"], row["submitted"]) for row in read_rows(result["gradebook"])] == [("0", "yes"), ("", "no")]


def test_filled_in_answer_form_is_a_submission():
    release_of(EVERY_KIND)
    key = {row["part"]: row["answer"] for row in read_rows("out/instructor/key.csv")}
    rows = [(row | {"answer": key[row["part"]]}).values() for row in read_rows("out/students/s2/answers.csv")]
    assert scores(kingpost.grade("out", write_rows("in.csv", [HEADINGS, *rows]))) == {"s1": 0, "s2": 10}


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}\ns1,Q1,R,-12,5\n",
        f"{HEAD}\ns1,Q1,s,AB, CD\n",
        f"{HEAD}\nS1,1,(r),-12.5\n",
        f"{HEAD}\nｓ１,Ｑ１,Ｒ,-12.5\n",
        f"{HEAD}\ns1,Question 1,Part R,'-12.5 kN\n",
        f"{HEAD},\ns1,Q1,R,-12500,N\n",
        f"{HEAD},unit\ns1,Q1,R,-12500,N\n",
        f"{HEAD},comment\ns1,Q1,R,-12.5,not sure\n",
        f"{HEAD}\ns1,Q1,R,-12.5\ns1,Q1,R,\n,,n,\n",
        "Answer;Part;Question;Student ID\r\n-12,5;R;Q1;s1\r\n",
    ],
)
def test_answer_is_found_however_the_table_was_typed(text):
    result = graded(text)
    assert (scores(result), result["problems"]) == ({"s1": 2, "s2": 0}, [])


def test_decimal_comma_typed_before_the_variant_column_is_rejoined():
    release_of(EVERY_KIND)
    result = kingpost.grade("out", write("in.csv", f"{HEAD},variant\ns1,Q1,R,-12,5,{code_of('s1')}\n"))
    assert (scores(result)["s1"], result["problems"]) == (2, [])


def test_note_beside_an_answer_costs_nothing_and_is_reported():
    release_of(EVERY_KIND)
    book = Workbook()
    for row in (HEADINGS, ["s1", 1, "R", -12.5, "checked twice"]):
        book.active.append(row)
    book.save("in.xlsx")
    result = kingpost.grade("out", "in.xlsx")
    assert scores(result)["s1"] == 2
    assert "checked twice" in result["problems"][0]


@pytest.mark.parametrize(("row", "words"), [("s9,Q1,n,3", "s9"), ("s1,Q7,n,3", "Q7"), ("s1,Q1,zz,3", "zz")])
def test_answer_that_belongs_nowhere_is_reported_and_stops_nothing(row, words):
    result = graded(f"{HEAD}\ns1,Q1,R,-12.5\n{row}\n")
    (problem,) = result["problems"]
    assert problem.startswith("in.csv, line 3:")
    assert words in problem
    assert scores(result) == {"s1": 2, "s2": 0}


def test_unreadable_files_are_listed_and_the_rest_are_marked():
    release_of(EVERY_KIND)
    write("in/good.csv", f"{HEAD}\ns2,Q1,n,3\n")
    write("in/.DS_Store", "clutter")
    bad = {
        "a.csv": b"",
        "b.csv": bytes(range(256)),
        "c.xlsx": b"PK\3\4",
        "d.pdf": b"%PDF",
        "e.html": b"<![x",
        "f.zip": b"",
    }
    for name, content in bad.items():
        Path("in", name).write_bytes(content)
    result = kingpost.grade("out", "in", "missing.csv")
    assert [Path(text.split(":")[0].split(",")[0]).name for text in result["unreadable"]] == [*bad, "missing.csv"]
    assert scores(result) == {"s1": 0, "s2": 2}


def test_instructor_is_told_of_answers_that_a_spreadsheet_has_spoilt(run):
    assert graded(f"{HEAD}\ns1,Q1,F,#NAME?\ns1,Q1,R,2-Jan\ns1,Q1,n,4\n")["unreadable_answers"] == 2
    assert "2 answers could not be read" in run("grade", "out", "in.csv").err


def test_latest_download_counts_and_the_clash_is_reported():
    release_of(EVERY_KIND)
    for name, answer in (("answers", 1), ("answers (2)", 2), ("answers (10)", 3)):
        write(f"in/{name}.csv", f"{HEAD}\ns1,Q1,n,{answer}\n")
    result = kingpost.grade("out", "in")
    assert (scores(result)["s1"], len(result["problems"])) == (2, 2)


def test_answer_from_another_sheet_does_not_replace_a_students_own():
    release_of(EVERY_KIND)
    write("in.csv", f"{HEAD},variant\ns1,Q1,n,3,{code_of('s1')}\ns1,Q1,n,4,{code_of('s2')}\n")
    result = kingpost.grade("out", "in.csv")
    assert scores(result)["s1"] == 2
    assert code_of("s2") in result["problems"][0]


def test_key_is_not_taken_for_a_submission_when_a_folder_holds_the_release():
    graded(f"{HEAD}\ns1,Q1,n,3\n")
    assert scores(kingpost.grade("out", ".")) == {"s1": 2, "s2": 0}


def test_feedback_shows_the_key_only_when_solutions_are_released():
    page = Path(graded(f"{HEAD}\ns1,Q1,R,99\n")["feedback"], "s1.html")
    assert "12.5" not in page.read_text(encoding="utf-8")
    kingpost.grade("out", "in.csv", solutions=True)
    assert "12.5" in page.read_text(encoding="utf-8")


def test_marking_again_keeps_the_earlier_marks():
    graded(f"{HEAD}\ns1,Q1,n,3\n")
    result = kingpost.grade("out", write("in.csv", f"{HEAD}\ns1,Q1,n,4\n"))
    assert read_rows(Path(result["replaced"], "gradebook.csv"))[0]["score"] == "2"


@pytest.mark.parametrize("out", ["course", "out/students/marks"])
def test_marks_go_neither_over_other_files_nor_among_the_students(out):
    release_of(EVERY_KIND)
    own = write("course/gradebook.csv", "the term's marks")
    with pytest.raises(kingpost.KingpostError):
        kingpost.grade("out", "out/instructor/key.csv", out=out)
    assert own.read_text() == "the term's marks"


def test_fault_of_our_own_goes_to_the_instructor_and_never_becomes_a_mark(monkeypatch):
    from kingpost.grader import grading

    def failing(variant, answers, real=grading.mark_variant):
        return 1 / 0 if answers.get("n") == "13" else real(variant, answers)

    monkeypatch.setattr(grading, "mark_variant", failing)
    result = graded(f"{HEAD}\ns1,Q1,n,13\ns2,Q1,n,3\n")
    assert scores(result) == {"s1": None, "s2": 2}
    assert [row["score"] for row in read_rows(result["gradebook"])] == ["", "2"]
    assert result["problems"][0].startswith("s1:")


def test_a_saved_sheet_is_read_past_a_marked_section():
    release_of(LEVER)
    key = read_rows("out/instructor/key.csv")[0]["answer"]
    write("in.html", f'<![odd ]><input data-student="s1" data-question="Q1" data-part="M" value="{key}">')
    assert scores(kingpost.grade("out", "in.html")) == {"s1": 10, "s2": 0}


def test_a_fault_in_reading_one_file_stops_no_other(monkeypatch):
    release_of(LEVER)
    monkeypatch.setattr("kingpost.grader.submissions.decode", lambda *_: 1 / 0)
    write_rows("in.csv", [HEADINGS, list(read_rows("out/instructor/key.csv")[0].values())])
    result = kingpost.grade("out", write("in.html", "<p>"), "in.csv")
    assert scores(result) == {"s1": 10, "s2": 0}
    assert [own.partition(" (")[0] for own in result["unreadable"]] == ["in.html: A fault in Kingpost"]
