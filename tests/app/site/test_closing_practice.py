"""Templates that are set for marks: the warning that they are open for practice, and closing them."""

import json
import re
from pathlib import Path

import pytest

import kingpost
from helpers import LEVER, write
from kingpost.app.site.exposure import practice_warnings
from kingpost.generator.release import open_release

BEAM = "/problems/beam?seed=1"


def append(name, line):
    write(name, f"{Path(name).read_text(encoding='utf-8')}{line}\n")


def move(name, to):
    Path(to).parent.mkdir(exist_ok=True)
    Path(name).rename(to)


def build(*templates, out="out", more="", exam="exam.yaml"):
    write(exam, f"questions: [{', '.join(templates)}]\n{more}")
    return kingpost.build(exam, variants=2, out=out)["warnings"]


@pytest.fixture
def site(student):
    write("templates/lever.yaml", LEVER)
    return student.app.state.site


def test_following_the_build_s_warning_closes_the_templates_and_changes_no_draw(site, student):
    (warning,) = build("templates/lever.yaml", "beams/reactions")
    assert "templates/lever.yaml, beams/reactions" in warning
    for file, line in zip(("templates/lever.yaml", "kingpost.yaml"), re.findall("line '(.*?)'", warning), strict=True):
        append(file, line)
    assert build("templates/lever.yaml", "beams/reactions", out="again") == []
    assert Path("out/instructor/key.csv").read_bytes() == Path("again/instructor/key.csv").read_bytes()
    assert [student.get(f"/problems/{name}").status_code for name in ("templates/lever", "beams/reactions")] == [
        403
    ] * 2
    assert practice_warnings(site, open_release(Path("out"))) == []


def test_the_command_prints_the_warning_as_text_and_as_json(site, run):
    write("exam.yaml", "questions: [{pick: 1, from: [templates/lever, beams/reactions]}]\n")
    assert "open for practice" in run("build", "exam.yaml", "--variants", 1, "--out", "a").err
    (warning,) = json.loads(run("build", "exam.yaml", "--variants", 1, "--out", "b", "--json").out)["warnings"]
    assert "templates/lever.yaml, beams/reactions" in warning


def test_an_open_copy_of_a_hidden_template_is_warned_of(site):
    write("_exam/lever.yaml", f"# For the exam.\n{LEVER}")
    assert "templates/lever.yaml" in build("lever.yaml", exam="_exam/exam.yaml")[0]
    Path("templates/lever.yaml").unlink()
    assert build("lever.yaml", exam="_exam/exam.yaml", out="again") == []


@pytest.mark.parametrize(
    "change",
    [
        lambda: append("templates/lever.yaml", "hint: Multiply."),
        lambda: move("templates/lever.yaml", "week-2/arm.yaml"),
    ],
    ids=["edited", "moved"],
)
def test_setting_a_release_warns_of_a_template_that_has_changed_since_the_build(site, change):
    build("../templates/lever.yaml", exam="exams/exam.yaml")
    change()
    (warning,) = practice_warnings(site, open_release(Path("out")))
    assert "practice: false" in warning


def test_homework_may_say_that_its_templates_are_meant_to_be_open(site):
    assert build("templates/lever.yaml", more="settings: {practice_warning: false}") == []
    assert practice_warnings(site, open_release(Path("out"))) == []


def test_outside_a_course_there_is_a_warning_only_where_a_site_has_run():
    write("lever.yaml", LEVER)
    assert build("lever.yaml") == []
    write("kingpost-site.db", "")
    assert "practice: false" in build("lever.yaml", out="again")[0]


def test_a_misspelt_name_in_the_closed_list_is_pointed_out(site):
    append("kingpost.yaml", "closed_for_practice: [beams/reaction]")
    misspelt, still_open = build("beams/reactions")
    assert "'beams/reaction'" in misspelt and "add beams/reactions to the list" in still_open


CLOSINGS = {
    "in its file": lambda: append("beam.yaml", "practice: false"),
    "in a broken file": lambda: append("beam.yaml", "practice: false\nhint: ["),
    "in the settings": lambda: append("kingpost.yaml", "closed_for_practice: [./Beam.yaml]"),
    "by its name": lambda: move("beam.yaml", "_beam.yaml"),
    "by its folder": lambda: move("beam.yaml", "_exam/question-1.yaml"),
    "and renamed": lambda: (append("beam.yaml", "practice: false"), move("beam.yaml", "exam/one.yaml")),
}


@pytest.mark.parametrize("close", CLOSINGS.values(), ids=CLOSINGS)
def test_closing_a_template_in_a_running_site_closes_its_open_attempts(student, close):
    student.open(BEAM)
    student.check(RA="32")
    student.ask("solution", whole=True)
    row = re.search(r'href="(/problems/beam\?seed[^"]*)', student.get("/progress").text)[1].replace("&amp;", "&")
    close()
    replies = [student.post(student.endpoints[name], json={"answers": {}}) for name in ("check", "hint", "solution")]
    replies += [student.get(address) for address in (BEAM, row, f"{student.endpoints['overlay']}/M")]
    assert [reply.status_code for reply in replies] == [403] * 6
    assert all(student.get(f"/{kind}/beam").status_code in (403, 404) for kind in ("problems", "thumbnails"))
    assert "Your course" not in student.get("/").text
    assert "(closed for practice)" in student.get("/progress").text


def test_a_template_that_is_opened_again_has_its_attempts_as_they_were(student):
    student.open(BEAM)
    student.check(RA="32")
    append("kingpost.yaml", "closed_for_practice: beam")
    assert student.get(BEAM).status_code == 403
    write("kingpost.yaml", "hints: true\n")
    student.open(BEAM)
    assert student.state["parts"]["RA"]["status"] == "correct"


def test_a_template_that_has_left_the_course_gives_no_more_solutions(student):
    student.open(BEAM)
    Path("beam.yaml").unlink()
    assert student.post(student.endpoints["solution"], json={}).status_code == 403
    assert student.check(RA="32")["RA"]["status"] == "correct"


def test_settings_that_cannot_be_read_pause_practice_until_they_are_fixed(student):
    student.open(BEAM)
    write("kingpost.yaml", "closed_for_practice: [beam\n")
    assert student.get(BEAM).status_code == student.post(student.endpoints["solution"], json={}).status_code == 503
    write("kingpost.yaml", "closed_for_practice: []\n")
    assert student.get(BEAM).status_code == 200


def test_the_pages_still_open_when_every_topic_is_closed(student):
    topics = [topic.id for topic in student.app.state.site.catalogue.topics if topic.id != "course"]
    append("kingpost.yaml", f"closed_for_practice: [beam, {', '.join(topics)}]")
    assert all("Nothing is open for practice" in student.get(path).text for path in ("/", "/progress", "/next"))
