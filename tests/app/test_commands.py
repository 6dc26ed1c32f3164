import json
import subprocess
import sys
from pathlib import Path

import pytest

import kingpost
from helpers import LEVER, OVERHANG, ROOT, read_rows, span, tree, write


def as_json(run, *arguments):
    ran = run(*arguments, "--json")
    assert ran.code == 0, ran.err
    return json.loads(ran.out)


def refusal(ran):
    assert ran.code != 0
    assert ran.out == ""
    (message,) = ran.err.splitlines()
    return message


@pytest.mark.parametrize("command", ["init", "list", "show", "mark", "solve", "check", "build", "grade"])
def test_command_has_help(run, command):
    ran = run(command, "--help")
    assert ran.code == 0
    assert "--json" in ran.out


def test_new_course_builds_and_its_key_earns_full_marks(run, monkeypatch):
    monkeypatch.delenv("KINGPOST_SECRET")
    assert run("init", "course").code == 0
    built = as_json(
        run, "build", "course/homework-1.yaml", "--roster", "course/class.csv", "--to", "html,moodle", "--out", "hw"
    )
    (warning,) = built["warnings"]
    assert "open for practice" in warning
    assert all(Path(path).exists() for path in built["written"])
    assert list(read_rows("hw/instructor/key.csv")[0]) == ["student", "question", "part", "answer"]
    students = as_json(run, "grade", "hw", "hw/instructor/key.csv")["students"]
    assert [own["score"] / own["max"] for own in students.values()] == [1, 1, 1]
    assert "Marked 3 of 3" in run("grade", "hw", "hw/instructor/key.csv").out
    assert run("solve", "course/models/portal.yaml").code == 0


def test_init_again_keeps_every_file_and_the_secret():
    kingpost.init("course")
    write("course/class.csv", "id\nmine\n")
    before = tree("course")
    assert kingpost.init("course")["written"] == []
    assert tree("course") == before


def test_init_says_when_git_would_take_the_secret():
    write("course/.gitignore", "*.pdf\n")
    assert ".kingpost-secret" in kingpost.init("course")["warnings"][0]


def test_list_gives_id_title_and_level(run):
    listed = as_json(run, "list")
    assert len(listed) == len(list(ROOT.glob("question_bank/*/*.yaml")))
    assert all(own["id"] and own["title"] and own["level"] in (1, 2, 3) for own in listed)


def test_solve_is_keyed_by_the_query_as_written(run):
    write("m.yaml", json.dumps(span(6, loads=[{"member": "AB", "wy": -4}]) | {"find": ["Ry(A)", "M(AB,  3)"]}))
    assert as_json(run, "solve", "m.yaml") == pytest.approx({"Ry(A)": 4 * 6 / 2, "M(AB,  3)": 4 * 6**2 / 8})


def test_show_and_mark_agree_on_a_seed(run):
    variant = as_json(run, "show", write("t.yaml", OVERHANG), "--seed", 7)
    assert variant.keys() >= {"statement", "solution", "figure", "model", "parts"}
    assert variant["figure"].startswith("<svg")
    for part in variant["parts"]:
        assert part.keys() >= {"id", "kind", "answer", "value", "unit", "tolerance", "query", "mistakes"}
    marks = as_json(run, "mark", "t.yaml", "--seed", 7, f"RB=R = {variant['parts'][0]['answer']} kN")["parts"]
    assert {name: (mark["status"], mark["credit"]) for name, mark in marks.items()} == {
        "RB": ("correct", 1),
        "MB": ("blank", 0),
    }
    assert marks["RB"].keys() >= {"feedback", "mistake"}


def test_show_writes_a_preview(run):
    assert run("show", write("t.yaml", OVERHANG), "--html", "preview.html").code == 0
    assert "<svg" in Path("preview.html").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("right", "wrong", "line", "words"),
    [
        ("level", "levle", 2, "Did you mean 'level'"),
        ("step", "stpe", 4, "Did you mean 'step'"),
        ("step: 0.5", "step: 0", 4, "positive step"),
        ("step: 0.5", "step: 1e-320", 4, "larger step"),
        ("from: 5, to: 9", "from: 9, to: 5", 4, "down to"),
        ("200 GPa", "200 GPaa", 7, "not a known unit"),
        ("200 GPa", "2,5 m", 7, "with a point"),
        ("200 GPa", "!!python/object/apply:os.getcwd []", 7, "data only"),
        ("a < L/3", "a > L", 8, "No draw meets"),
        ("L + a", "L + w", 10, "do not agree"),
        ("[A, B]", "[A, X]", 11, "no node 'X'"),
        ("B: roller", "B: rollr", 12, "Did you mean 'roller'"),
        ("wy: -w}", "at: 20, fy: -3}", 13, "off member AB"),
        ("{{ w }}", "{{ q }}", 14, "'q' is not defined"),
        ("{{ w }}", "{{ w }", 14, "never closed"),
        ("{{ w }}", "{{ w.__class__ }}", 14, "cannot be read"),
        ("unit: kN}", "unit: m}", 16, "is a force"),
        ("  RB:", "  MB:", 17, "twice"),
    ],
)
def test_fault_in_a_template_gets_one_message_with_its_line(run, right, wrong, line, words):
    message = refusal(run("show", write("t.yaml", OVERHANG.replace(right, wrong, 1)), "--json"))
    assert f"t.yaml, line {line}: " in message
    assert words in message


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("{template: t.yaml, pionts: 3}", "Did you mean 'points'"),
        ("{template: t.yaml, points: -3}", "from 0"),
        ("{template: beams/overhung}", "Did you mean 'beams/overhang'"),
        ("{template: gone.yaml}", "no template file"),
        ("{pick: 2, from: [t.yaml]}", "'pick'"),
        ("{pick: 1, from: []}", "empty"),
        ("{template: t.yaml, id: q1}", "Two questions"),
        ("{template: t.yaml, id: ../up}", "cannot name"),
        ("{points: 3}", "needs a template"),
    ],
)
def test_fault_in_an_assignment_gets_one_message_with_its_line(run, question, words):
    write("t.yaml", LEVER)
    write("hw.yaml", f"questions:\n  - t.yaml\n  - {question}\n")
    message = refusal(run("build", "hw.yaml", "--variants", 1, "--out", "out"))
    assert "hw.yaml, line 3: " in message
    assert words in message
    assert not Path("out").exists()


@pytest.mark.parametrize("setting", ["tolerence: 1%", "tolerance: 1", "units: furlongs", "positive: {moment: up}"])
def test_fault_in_the_settings_gets_one_message_with_its_line(run, setting):
    write("kingpost.yaml", f"hints: no\n{setting}\n")
    assert "kingpost.yaml, line 2: " in refusal(run("show", write("t.yaml", LEVER)))


@pytest.mark.parametrize(
    "arguments",
    [
        "show nothing",
        "show .",
        "show t.yaml --units cubits",
        "show t.yaml --html t.yaml/preview.html",
        "mark t.yaml 12",
        "mark t.yaml X=12",
        "mark t.yaml M=1 m=2",
        "solve nothing.yaml",
        "init t.yaml",
        "build hw.yaml --roster nothing.csv",
        "build hw.yaml --roster .",
        "build hw.yaml --variants 1 --to word",
        "build hw.yaml --variants 1 --out t.yaml",
        "build hw.yaml --variants 1 --out t.yaml/inside",
        f"build hw.yaml --variants 1 --out {'x' * 300}",
        "build t.yaml --variants 1",
        "grade . t.yaml",
        f"grade {'x' * 300} t.yaml",
    ],
    ids=lambda arguments: arguments[:50],
)
def test_bad_arguments_get_one_message(run, arguments):
    write("t.yaml", LEVER)
    write("hw.yaml", "questions: [t.yaml]")
    assert refusal(run(*arguments.split())).startswith("Error: ")


def test_text_from_a_file_reaches_the_terminal_without_control_codes(run):
    assert "\x1b" not in refusal(run("show", write("t.yaml", '"\\e]0;title": 1')))


@pytest.mark.slow
def test_demo_builds_and_marks_a_class():
    ran = subprocess.run([sys.executable, ROOT / "examples" / "demo.py", "demo"], capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    (gradebook,) = Path("demo").rglob("gradebook.csv")
    assert len(read_rows(gradebook)) == 30
    assert str(gradebook) in ran.stdout
