"""A backup holds the whole course, and a restore writes over nothing."""

import os
import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

import kingpost
from helpers import scores, write

pytestmark = pytest.mark.slow

FIXTURES = Path(__file__).parents[3] / "fixtures" / "format-1"


def files(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file() and path.name != ".lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths if "site.db" not in path.name}


@pytest.fixture
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("backups") / "course.zip"


@pytest.fixture
def elsewhere(tmp_path_factory, monkeypatch):
    """Moves to a new, empty folder when it is called."""
    return lambda: monkeypatch.chdir(tmp_path_factory.mktemp("elsewhere"))


@pytest.fixture
def save(course, database, file, run):
    return lambda: run("backup", file, "--database", database)


@pytest.mark.parametrize("command", [["backup", "course.zip"], ["instructor", "teacher"]])
@pytest.mark.parametrize("options", [[], ["--database", "other.db"]])
def test_outside_a_course_the_command_is_refused_and_makes_nothing(run, command, options):
    result = run(*command, *options)
    assert (result.code, "not in a course" in result.err, list(Path().iterdir())) == (1, True, [])


@pytest.mark.parametrize(
    "command", [["backup", "course.zip"], ["instructor", "teacher", "--remove"], ["instructor", "a", "--read-only"]]
)
def test_with_no_database_the_command_is_refused_and_makes_none(run, command):
    write("kingpost.yaml", "hints: true\n")
    result = run(*command)
    assert (result.code, "has no database" in result.err) == (1, True)
    assert [path.name for path in Path().iterdir()] == ["kingpost.yaml"]


def test_a_backup_of_a_postgresql_database_with_no_tables_is_refused(run, postgres):
    write("kingpost.yaml", "hints: true\n")
    database = postgres()
    for _ in range(2):
        assert "has no database" in run("backup", "course.zip", "--database", database).err


def test_a_restore_into_an_empty_folder_gives_every_file_of_the_course(course, save, file, run, elsewhere, monkeypatch):
    monkeypatch.delenv("KINGPOST_SECRET", raising=False)
    write(".kingpost-secret", "the-course-s-secret\n")
    write("templates/très long/_exam.yaml", "title: Exam\n")
    kingpost.build("homework.yaml", roster="class.csv", out="later/unset")
    student = course.student().open()
    student.check(M=student.moment)
    original, saved = files("."), save()
    assert "whole course" in saved.out and "2 releases" in saved.out and "holds the course's secret" in saved.err
    elsewhere()
    assert "Restored the whole course" in run("backup", file, "--restore").out
    assert files(".") == original and "later/unset/instructor/release.json" in original
    assert scores(kingpost.grade("out"))["s1"] == 5
    assert os.name == "nt" or {path.stat().st_mode & 0o777 for path in (file, Path(".kingpost-secret"))} == {0o600}


def test_a_secret_that_is_only_in_the_environment_is_saved(save, file, run, elsewhere, monkeypatch):
    monkeypatch.setenv("KINGPOST_SECRET", "from-the-environment")
    save()
    elsewhere()
    run("backup", file, "--restore")
    assert Path(".kingpost-secret").read_text(encoding="utf-8").strip() == "from-the-environment"


def test_what_is_not_part_of_the_course_is_left_out_and_named(save, file, run, database):
    for name in ("tools/pyvenv.cfg", ".git/HEAD", "notes/.DS_Store", "notes/week-1.md"):
        write(name, "text")
    shutil.make_archive("handed-in", "zip", "notes")
    run("backup", "week-1.bak", "--database", database)
    out = save().out
    names = zipfile.ZipFile(file).namelist()
    assert {"course/handed-in.zip", "course/notes/week-1.md"} <= set(names)
    assert [name for name in names if any(word in name for word in ("tools", ".git", ".bak", "DS_", "/site.db"))] == []
    for line in ("tools (a virtual environment)", ".git (version control)", "week-1.bak (another backup)"):
        assert f"Left out of the backup: {line}" in out


@pytest.mark.skipif(os.name == "nt", reason="Links need a privilege there.")
def test_a_linked_folder_is_saved_and_a_link_that_loops_or_leads_nowhere_is_not(save, file, tmp_path_factory):
    write((shared := tmp_path_factory.mktemp("shared")) / "beam.yaml", "title: Beam\n")
    for name, target in (("shared", shared), ("loop", Path.cwd()), ("broken", "nothing"), ("itself", "itself")):
        Path(name).symlink_to(target)
    out = save().out
    assert zipfile.ZipFile(file).read("course/shared/beam.yaml") == b"title: Beam\n"
    assert "loop (a link to a folder above it)" in out and "broken (a broken link)" in out


@pytest.mark.parametrize("damage", [lambda: shutil.rmtree("out"), lambda: write("out/instructor/release.json", "{")])
def test_a_deleted_or_damaged_release_stops_neither_the_backup_nor_the_restore(
    course, save, file, run, elsewhere, damage
):
    write("other.yaml", "title: Other\nquestions: [{template: lever.yaml, points: 10}]\n")
    kingpost.build("other.yaml", roster="class.csv", out="two")
    course.set("two")
    student = course.student("s1", "two").open()
    student.check(M=student.moment)
    damage()
    write("kingpost.yaml", "hints: [")
    saved = save()
    assert saved.code == 0 and "out is set on the site, but is missing or damaged" in saved.err
    elsewhere()
    restored = run("backup", file, "--restore")
    assert restored.code == 0 and "missing or damaged" in restored.err
    write("kingpost.yaml", "hints: true\n")
    assert scores(kingpost.grade("two"))["s1"] == 5


def test_a_restore_keeps_a_file_that_differs_and_puts_the_backup_s_aside(save, file, run, elsewhere):
    lever = Path("lever.yaml").read_bytes()
    save()
    elsewhere()
    write("kingpost.yaml", "hints: true\n")
    write("lever.yaml", "title: Edited since\n")
    result = run("backup", file, "--restore")
    assert "lever.yaml differs" in result.err and "kingpost.yaml differs" not in result.err
    assert (Path("lever.yaml").read_bytes(), files(".from-backup-1")) == (
        b"title: Edited since\n",
        {"lever.yaml": lever},
    )


def test_an_empty_folder_inside_the_course_takes_the_restore(save, file, run, monkeypatch):
    save()
    Path("trial").mkdir()
    monkeypatch.chdir("trial")
    assert run("backup", file, "--restore").code == 0
    assert Path("out/instructor/release.json").is_file() and Path("kingpost-site.db").is_file()


def test_a_restore_that_fails_leaves_nothing_behind(save, file, run, elsewhere, monkeypatch):
    save()
    elsewhere()
    assert "no such file" in run("backup", "missing.zip", "--restore").err

    def disk_full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("kingpost.app.site.restore._load", disk_full)
    assert "No space left" in run("backup", file, "--restore").err
    assert list(Path().iterdir()) == []


def test_a_backup_in_the_first_format_restores_and_says_what_it_lacks(file, run):
    with closing(sqlite3.connect(database := file.with_name("site.db"))) as connection:
        connection.executescript((FIXTURES / "site.sql").read_text(encoding="utf-8"))
        ((folder,),) = connection.execute("SELECT folder FROM assignments")
    with zipfile.ZipFile(file, "w") as archive:
        archive.write(database, "site.db")
        for name, content in files(FIXTURES / "release").items():
            if not name.startswith("instructor/site/"):
                archive.writestr(f"releases/{folder}/{name}", content)
    result = run("backup", file, "--restore")
    assert "and 1 release" in result.out and "whole course" not in result.out
    assert "lacks the course's settings" in result.err and ".kingpost-secret" in result.err
    shutil.copytree(FIXTURES / "release", file.with_name("original"))
    assert scores(kingpost.grade(folder)) == scores(kingpost.grade(file.with_name("original")))
    assert sorted(path.name for path in Path(folder, "instructor/site").glob("*.json")) == ["s3.json", "s4.json"]
