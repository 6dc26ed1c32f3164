import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zipfile import ZipFile

import pytest
from term import BEAM, SPAN, impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, HEADINGS, LEVER, read_rows, release_of, scores, tree, write, write_rows
from kingpost.generator.amending import paper_for
from kingpost.generator.release import open_release
from kingpost.generator.roster import Student


def graded(*rows, **options):
    return kingpost.grade("out", write_rows("in.csv", [HEADINGS, *rows]), **options)


def keys(folder="out"):
    return {row["student"]: row["answer"] for row in read_rows(f"{folder}/instructor/key.csv")}


def changed(result):
    return [tuple(change.values()) for change in result["marks"]["changes"]]


def frozen():
    return {name: data for name, data in tree("out/instructor").items() if name.startswith(("variants", "release"))}


def test_late_student_gets_a_paper_and_nobody_else_is_touched():
    release_of(LEVER)
    graded(["s1", "Q1", "M", keys()["s1"]])
    before, built, old_keys = tree("out/students"), frozen(), keys()
    write("question.yaml", EVERY_KIND)
    result = kingpost.amend("out", add=write("class.csv", "id\ns0\ns1\ns2\n"))
    assert before.items() < tree("out/students").items()
    assert built.items() < frozen().items()
    assert old_keys.items() < keys().items()
    assert "A force of" in Path("out/students/s0/sheet.html").read_text(encoding="utf-8")
    assert changed(result) == []
    assert scores(graded(["s0", "Q1", "M", keys()["s0"]], add=True)) == {"s0": 10, "s1": 10, "s2": 0}


def test_late_student_gets_what_a_build_of_the_longer_list_draws():
    release_of(LEVER)
    release_of(LEVER, ["s1", "s2", "s3"], out="whole")
    kingpost.amend("out", add="class.csv")
    assert keys() == keys("whole")


def test_late_student_gets_the_one_variant_that_nobody_has(monkeypatch):
    for module in ("issuing", "amending"):
        monkeypatch.setattr(f"kingpost.generator.{module}.PATIENCE", 200)
    release_of("parameters: {P: {from: 1, to: 5, unit: kN}}\nparts: {F: {ask: '{{ P }}?', answer: P}}", "abcd")
    kingpost.amend("out", add=write("class.csv", "id\ne\n"))
    assert sorted(keys().values()) == list("12345")


def test_work_handed_in_before_a_student_was_added_is_then_marked():
    release_of(EVERY_KIND)
    graded(["s1", "Q1", "n", "3"], ["s3", "Q1", "n", "3"])
    assert changed(kingpost.amend("out", add=write("class.csv", "id\ns3\n"))) == [("s3", None, None, None, 2)]


def test_same_class_under_other_ids_is_not_added_again():
    write("t.yaml", LEVER)
    roster = write("class.csv", "id,name\n1,Student One\n2,Student Two\n")
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=roster, out="out")
    assert kingpost.amend("out", add=roster)["amendment"] is None
    with pytest.raises(kingpost.KingpostError, match="other ids"):
        kingpost.amend("out", add=write("new.csv", "id,name\na,Student One\nb,Student Two\n"))


def test_students_who_arrive_at_once_each_get_one_paper():
    release_of(LEVER)
    with ThreadPoolExecutor(4) as pool:
        papers = list(pool.map(lambda name: paper_for(Path("out"), Student(name))[1], "abcdabcd"))
    assert papers[:4] == papers[4:] == list(open_release(Path("out")).manifest.papers[:4])


def test_redraw_moves_one_variant_and_the_mark_stands_until_the_new_one_is_answered():
    release_of(LEVER)
    old, other = keys(), tree("out/students/s2")
    graded(["s1", "Q1", "M", old["s1"]])
    write("out/students/s1/notes.txt", "their own working")
    assert changed(kingpost.amend("out", "Q1", redraw=True, student="s1")) == []
    assert (keys()["s1"] != old["s1"], keys()["s2"], tree("out/students/s2")) == (True, old["s2"], other)
    assert b"their own working" in tree("out/instructor/withdrawn").values()
    assert scores(graded(["s1", "Q1", "M", old["s1"]]))["s1"] == 10
    assert scores(graded(["s1", "Q1", "M", "1"]))["s1"] == 0
    assert scores(graded(["s1", "Q1", "M", keys()["s1"]]))["s1"] == 10


def test_question_with_one_variant_cannot_be_redrawn():
    release_of(EVERY_KIND)
    with pytest.raises(kingpost.KingpostError, match="no other variant"):
        kingpost.amend("out", "Q1", redraw=True, student="s1")


def test_wider_tolerance_includes_its_edge_and_no_more():
    release_of(EVERY_KIND)
    graded(["s1", "Q1", "R", -12.5 * 1.03], ["s2", "Q1", "R", -12.5 * 1.031])
    result = kingpost.amend("out", "1", "r", tolerance="3%")
    assert changed(result) == [("s1", "Q1", "R", 0, 2), ("s1", "Q1", None, 0, 2), ("s1", None, None, 0, 2)]
    assert read_rows("out/instructor/marks/changes.csv")[-1]["after"] == "2"
    assert read_rows(Path(result["marks"]["replaced"], "gradebook.csv"))[0]["score"] == "0"


def test_wider_tolerance_takes_away_no_follow_through():
    release_of(SPAN)
    assert scores(graded(["s1", "Q1", "R", 20.5], ["s1", "Q1", "M", 20.5 * 4 - 40]))["s1"] == 5
    assert scores(kingpost.amend("out", tolerance="3%")["marks"])["s1"] == 10


def test_wider_tolerance_reaches_tables_and_diagrams():
    release_of(
        BEAM.partition("method")[0]
        + "parts: {T: {ask: Both., table: {A: Ry(A), B: Ry(B)}}, V: {ask: Draw., diagram: V}}"
    )
    before = graded(["s1", "Q1", "T", "21 | 19"], ["s1", "Q1", "V", "A to B: 21 to -21, sloping"])
    assert scores(before)["s1"] < 5
    assert scores(kingpost.amend("out", "Q1", tolerance="5%")["marks"])["s1"] == 10


def test_dropped_part_leaves_its_points_to_the_others_and_still_carries():
    release_of(SPAN)
    graded(["s1", "Q1", "R", 23], ["s1", "Q1", "M", 23 * 4 - 40], ["s2", "Q1", "R", 20])
    assert scores(kingpost.amend("out", "Q1", "R", drop=True)["marks"]) == {"s1": 10, "s2": 0}
    assert "dropped" in Path("out/instructor/marks/feedback/s1.html").read_text(encoding="utf-8")
    with pytest.raises(kingpost.KingpostError, match="whole question"):
        kingpost.amend("out", "Q1", "M", drop=True)
    assert scores(kingpost.amend("out", undo=1)["marks"]) == {"s1": 5, "s2": 5}
    assert [own["undone"] for own in kingpost.amend("out")["amendments"]] == [True, False]


def test_dropped_question_leaves_the_total():
    write("t.yaml", EVERY_KIND)
    kingpost.build(write("hw.yaml", "questions: [t.yaml, t.yaml]"), variants=1, out="out")
    graded(["V001", "Q1", "n", 3], ["V001", "Q2", "n", 3])
    after = kingpost.amend("out", "Q2", drop=True)["marks"]["students"]["V001"]
    assert (after["score"], after["max"]) == (2, 10)


def test_corrected_key_is_worked_out_for_each_students_own_givens():
    release_of(LEVER.replace("P*L", "P*L/2"))
    right, sheets = {student: 2 * float(key) for student, key in keys().items()}, tree("out/students")
    assert scores(graded(["s1", "Q1", "M", right["s1"]], ["s2", "Q1", "M", right["s2"] / 2])) == {"s1": 0, "s2": 10}
    assert scores(kingpost.amend("out", "Q1", key=write("mended.yaml", LEVER))["marks"]) == {"s1": 10, "s2": 0}
    assert tree("out/students") == sheets
    release_of(LEVER, ["s1", "s2", "s3"], out="right")
    kingpost.amend("out", add="class.csv")
    assert keys() == keys("right")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("to: 999", "to: 500", "statement"), ("kN*m", "N*m", "unit"), ("M:", "T:", "list of parts"), ("", "", "keys")],
)
def test_template_that_asks_something_else_corrects_no_key(old, new, words):
    release_of(LEVER)
    with pytest.raises(kingpost.KingpostError, match=words):
        kingpost.amend("out", key=write("mended.yaml", LEVER.replace(old, new)))
    assert kingpost.amend("out")["amendments"] == []


@pytest.mark.parametrize(
    ("scope", "mark", "score"), [(("Q1", "R"), "1,5", 3.5), (("Q1", "R"), "50%", 3), (("Q1",), 7, 7), ((), 0, 0)]
)
def test_mark_that_is_set_outlasts_regrading_and_shows_its_reason(scope, mark, score):
    release_of(EVERY_KIND)
    rows = (["s1", "Q1", "n", 3], ["s2", "Q1", "n", 3])
    graded(*rows)
    kingpost.amend("out", *scope, mark=mark, student="S1", reason="Seen <on> paper")
    assert scores(graded(*rows)) == {"s1": score, "s2": 2}
    assert "Seen &lt;on&gt; paper" in Path("out/instructor/marks/feedback/s1.html").read_text(encoding="utf-8")
    assert read_rows("out/instructor/marks/answers.csv")[0]["override"] == "Seen <on> paper"


def test_mark_for_everyone_goes_only_to_those_who_handed_in():
    release_of(EVERY_KIND)
    graded(["s1", "Q1", "n", 3])
    assert scores(kingpost.amend("out", "Q1", "R", mark="100%", reason="Unclear")["marks"]) == {"s1": 4, "s2": 0}
    assert kingpost.amend("out", mark=6, student="s2", reason="On paper")["marks"]["students"]["s2"]["submitted"]


def test_changes_are_listed_even_if_the_marks_went_elsewhere():
    release_of(EVERY_KIND)
    kingpost.grade("out", write_rows("in.csv", [HEADINGS, ["s1", "Q1", "R", -13]]), out="elsewhere")
    assert changed(kingpost.amend("out", tolerance="5%"))[-1] == ("s1", None, None, 0, 2)


def test_exports_that_mark_follow_an_amendment():
    release_of(EVERY_KIND, to="moodle,gradescope")
    kingpost.amend("out", "Q1", "R", tolerance="4%")
    assert "=-12.5:0.500" in Path("out/instructor/moodle.xml").read_text(encoding="utf-8")
    assert "release/instructor/amendments/0001.json" in ZipFile("out/instructor/gradescope.zip").namelist()


@pytest.mark.parametrize(
    ("scope", "options", "words"),
    [
        (["Q1"], {"drop": True, "tolerance": "2%"}, "one change"),
        (["Q1"], {}, "one change"),
        (["Q9"], {"drop": True}, "no question"),
        (["Q1", "zz"], {"drop": True}, "no part"),
        (["Q1"], {"drop": True, "student": "s1"}, "takes no student"),
        ([], {"drop": True}, "Only a question"),
        (["Q1"], {"tolerance": "0.5%"}, "wider"),
        (["Q1", "c"], {"tolerance": "5%"}, "No number"),
        (["Q1"], {"tolerance": "2"}, "percentage"),
        (["Q1"], {"redraw": True}, "one student"),
        (["Q1"], {"mark": 5, "student": "s1"}, "reason"),
        (["Q1"], {"mark": 5, "student": "s9", "reason": "x"}, "s9"),
        (["Q1"], {"mark": 11, "student": "s1", "reason": "x"}, "0 to 10"),
        (["Q1", "R"], {"mark": 3, "student": "s1", "reason": "x"}, "0 to 2"),
        (["Q1"], {"mark": "nan", "student": "s1", "reason": "x"}, "0 to 10"),
        ([], {"mark": 5, "reason": "x"}, "whose mark"),
        ([], {"undo": 1}, "No amendment"),
    ],
)
def test_amendment_that_makes_no_sense_changes_nothing(scope, options, words):
    release_of(EVERY_KIND, ["s1"])
    before = tree("out")
    with pytest.raises(kingpost.KingpostError, match=words):
        kingpost.amend("out", *scope, **options)
    assert tree("out") == before


@pytest.mark.parametrize("fault", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_amendment_that_fails_half_way_is_not_made(monkeypatch, fault):
    def failing(*_):
        raise fault

    release_of(LEVER, to="html,moodle")
    graded(["s1", "Q1", "M", 1])
    before = tree("out")
    monkeypatch.setattr("kingpost.exporters.moodle.export", failing)
    with pytest.raises((kingpost.KingpostError, KeyboardInterrupt)):
        kingpost.amend("out", "Q1", redraw=True, student="s1")
    assert before.items() <= tree("out").items()
    assert {Path(name).parent.name for name in tree("out").keys() - before.keys()} <= {"variants"}


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_text(path.read_text().replace("0.02", "0.2"))])
def test_lost_or_edited_amendment_is_named_and_gives_no_marks(damage):
    release_of(EVERY_KIND)
    for share in ("2%", "3%"):
        kingpost.amend("out", tolerance=share)
    damage(Path("out/instructor/amendments/0001.json"))
    with pytest.raises(kingpost.KingpostError, match=r"0001\.json"):
        graded(["s1", "Q1", "n", 3])


def test_release_can_be_amended_with_none_of_its_sources_and_no_secret(monkeypatch):
    release_of(LEVER)
    shutil.copytree("out", "far/away")
    monkeypatch.chdir("far")
    monkeypatch.delenv("KINGPOST_SECRET")
    kingpost.amend("away", add=write("late.csv", "id\ns3\n"))
    kingpost.amend("away", "Q1", redraw=True, student="s3")
    assert scores(kingpost.grade("away", "away/instructor/key.csv")) == {"s1": 10, "s2": 10, "s3": 10}


def test_forced_build_says_that_marks_and_amendments_stay_behind():
    release_of(LEVER)
    kingpost.amend("out", tolerance="2%")
    assert "kingpost amend" in release_of(LEVER, force=True)["warnings"][-1]


def test_tolerance_that_lets_in_a_mistake_is_warned_of():
    # Leaving out the 1 kN load gives 20 kN for 20.5 kN.
    release_of(SPAN.replace("wy: -5}", "wy: -5}, {member: AB, at: 4, fy: -1}"), ["s1"])
    (warning,) = kingpost.amend("out", "Q1", "R", tolerance="3%")["warnings"]
    assert "load-left-out" in warning


def test_key_that_is_open_elsewhere_is_written_beside_it(monkeypatch):
    def locked(path, target, real=Path.replace):
        if target == Path("out/instructor/key.csv").resolve():
            raise PermissionError(13, "Permission denied")
        return real(path, target)

    release_of(LEVER)
    monkeypatch.setattr(Path, "replace", locked)
    assert "key-amended-1.csv" in kingpost.amend("out", add=write("late.csv", "s3"))["warnings"][0]
    assert len(read_rows("out/instructor/key-amended-1.csv")) == 3
