"""Marks that an instructor sets, what a regrade lists, and commands that run at once."""

import getpass
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import kingpost
from helpers import HEADINGS, read_rows, scores, write, write_rows
from kingpost.generator.release_lock import locked

# Q1 is worth 35 points and Q2 15, half for each part.
PAIR = "statement: Two numbers.\nparts:\n  a: {ask: One., answer: 3 kN}\n  b: {ask: Two., answer: 8 kN}\n"


@pytest.fixture(autouse=True)
def graded():
    """s1 has Q1 right, for 35. s2 has only Q2 a, for 7.5. s3 handed in nothing."""
    write("pair.yaml", PAIR)
    write("homework.yaml", "questions: [{template: pair.yaml, points: 35}, {template: pair.yaml, points: 15}]")
    kingpost.build("homework.yaml", roster=write("class.csv", "id\ns1\ns2\ns3\n"), out="out")
    rows = [["s1", "Q1", "a", 3], ["s1", "Q1", "b", 8], ["s2", "Q2", "a", 3]]
    kingpost.grade("out", write_rows("in.csv", [HEADINGS, *rows]))


def set_mark(*scope, **options):
    return kingpost.amend("out", *scope, reason="Agreed", **options)


@pytest.mark.parametrize("is_own_first", [True, False])
@pytest.mark.parametrize(
    ("own", "everyone", "q2"),
    [(["Q2"], ["Q2"], 0), (["Q2"], ["Q2", "a"], 0), (["Q2", "a"], ["Q2"], 7.5), (["Q2", "a"], ["Q2", "a"], 0)],
)
def test_a_student_s_own_mark_outranks_the_class_s(own, everyone, q2, is_own_first):
    changes = [(own, {"student": "s1", "mark": 0}), (everyone, {"mark": "100%"})]
    for scope, options in changes if is_own_first else changes[::-1]:
        result = set_mark(*scope, **options)
    assert scores(result["marks"]) == {"s1": 35 + q2, "s2": 7.5 if everyone[1:] else 15, "s3": 0}
    assert result["warnings"] == ["The marks that were set for s1 still hold over this one."] * is_own_first


@pytest.mark.parametrize(
    ("student", "wider", "narrower"), [("s1", [], ["Q2"]), ("s1", ["Q2"], ["Q2", "a"]), (None, ["Q2"], ["Q2", "a"])]
)
def test_a_mark_under_a_wider_one_is_said_to_have_no_effect(student, wider, narrower):
    before = scores(set_mark(*wider, student=student, mark="50%")["marks"])
    result = set_mark(*narrower, student=student, mark="100%")
    assert scores(result["marks"]) == before
    assert "no effect while amendment 1" in result["warnings"][0]
    assert "amendment 2" in set_mark(*wider, student=student, mark="60%")["warnings"][0]


def test_dropping_a_question_lists_everyone_and_queries_a_mark_set_in_points(run):
    set_mark(student="s3", mark=40)
    ran = run("amend", "out", "Q2", "--drop")
    assert all(text in ran.out for text in ("35/50 to 35/35", "7.5/50 to 0/35", "40/50 to 35/35"))
    assert ran.err.count("to 40 out of 50, but the maximum is now 35") == 1
    totals = [list(row.values())[3:] for row in read_rows("out/instructor/marks/changes.csv") if not row["question"]]
    assert totals == [["35", "35", "50", "35"], ["7.5", "0", "50", "35"], ["40", "35", "50", "35"]]
    assert "maximum is now 35" in kingpost.grade("out")["problems"][0]
    assert set_mark(student="s3", mark=28)["marks"]["problems"] == []
    undone = kingpost.amend("out", undo=2)
    assert undone["marks"]["max"] == {"before": 35, "after": 50}
    assert "28 out of 35, but the maximum is now 50" in undone["warnings"][0]


def test_a_part_s_mark_is_queried_when_the_part_is_worth_more():
    set_mark("Q2", "a", student="s1", mark=7.5)
    set_mark("Q2", "a", student="s3", mark="100%")
    (warning,) = kingpost.amend("out", "Q2", "b", drop=True)["warnings"]
    assert "s1 for Q2 a to 7.5 out of 7.5, but the maximum is now 15" in warning


def test_an_amendment_records_who_made_it():
    assert set_mark(student="s1", mark=1)["amendments"][0]["by"] == getpass.getuser()


def test_the_report_counts_a_mistake_in_work_that_was_handed_in_again():
    kingpost.grade("out", write_rows("first.csv", [HEADINGS, ["s3", "Q1", "a", -3]]), add=True)
    kingpost.grade("out", write_rows("second.csv", [HEADINGS, ["s3", "Q1", "a", 3]]), add=True)
    assert [(one["mistake"], one["students"]) for one in kingpost.report("out")["mistakes"]] == [("sign", 1)]


def test_an_amendment_that_a_synced_folder_set_aside_is_reported():
    set_mark(student="s1", mark=1)
    log = Path("out/instructor/amendments")
    (log / "0001 (conflicted copy 2030-01-02).json").write_bytes((log / "0001.json").read_bytes())
    for said in (kingpost.grade("out")["problems"], kingpost.amend("out")["warnings"]):
        assert ["conflicting copy" in text for text in said] == [True]


COMMANDS = {
    "amend": lambda: kingpost.amend("out", "Q2", drop=True),
    "grade": lambda: kingpost.grade("out"),
    "report": lambda: kingpost.report("out"),
    "build": lambda: kingpost.build("homework.yaml", roster="class.csv", out="out", force=True),
}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_waits_for_the_one_that_holds_the_release(name, monkeypatch):
    results, is_waiting = [], threading.Event()
    monkeypatch.setattr("kingpost.generator.release_lock.time.sleep", lambda _: is_waiting.set())
    thread = threading.Thread(target=lambda: results.append(COMMANDS[name]()))
    with locked(Path("out")):
        thread.start()
        assert is_waiting.wait(60)
        assert results == []
    thread.join()
    assert len(results) == 1


@pytest.mark.slow
def test_an_amendment_and_late_work_at_once_both_reach_the_gradebook():
    late = write_rows("late.csv", [HEADINGS, ["s3", "Q1", "a", 3]])
    commands = (["amend", "out", "Q2", "--drop"], ["grade", "out", late, "--add"])
    running = [subprocess.Popen([sys.executable, "-m", "kingpost", *command]) for command in commands]
    assert [process.wait() for process in running] == [0, 0]
    rows = read_rows("out/instructor/marks/gradebook.csv")
    assert [(row["score"], row["max"]) for row in rows] == [("35", "35"), ("0", "35"), ("17.5", "35")]


def test_a_wait_that_runs_out_names_the_cause():
    errors = []

    def take():
        with pytest.raises(kingpost.KingpostError) as raised, locked(Path("out"), wait=0):
            pass
        errors.append(raised.value.cause)

    with locked(Path("out")), locked(Path("out")):
        (thread := threading.Thread(target=take)).start()
        thread.join()
    assert errors == ["Another command is changing this release."]
