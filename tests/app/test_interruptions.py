"""A full disk, an interrupt or a kill, at each step that changes the disk, in each command that writes."""

import errno
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from itertools import count
from pathlib import Path

import pytest

import kingpost
from helpers import HEADINGS, LEVER, read_rows, release_of, scores, tree, wait_until, write, write_rows
from kingpost.app.staging import recover_release, staged

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="It forks, signals, and reads /proc."),
]

RUNS = {
    "first build": lambda: kingpost.build("homework.yaml", variants=1, out="new", jobs=1),
    "build into an empty folder": lambda: kingpost.build("homework.yaml", variants=1, out="empty", jobs=1),
    "rebuild": lambda: kingpost.build("homework.yaml", variants=1, out="out", force=True, jobs=1),
    "grade": lambda: kingpost.grade("out", "wrong.csv", jobs=1),
    "add": lambda: kingpost.amend("out", add="late.csv", jobs=1),
    "redraw": lambda: kingpost.amend("out", "Q1", student="s1", redraw=True, jobs=1),
    "gradebook": lambda: kingpost.gradebook("out", "download.csv", column="Mark"),
    "report": lambda: kingpost.report("out"),
}
STEPS = [(os, "mkdir"), (os, "rename"), (os, "replace"), (os, "link"), (Path, "write_bytes")]


@pytest.fixture
def course(monkeypatch):
    """A release with marks, in the working folder. Returns a function that makes it so again."""
    start, saved = Path("course").resolve(), Path("saved").resolve()
    start.mkdir()
    monkeypatch.chdir(start)
    monkeypatch.setattr("kingpost.exporters.report.report_html", lambda *_: "The new report.")
    monkeypatch.setattr(os, "fsync", lambda _: None)
    release_of(LEVER, ["s1"])
    (row,) = read_rows("out/instructor/key.csv")
    kingpost.grade(
        "out", write_rows("right.csv", [HEADINGS, [*list(row.values())[:3], row["answer"] + " kN m"]]), out=None
    )
    write_rows("wrong.csv", [HEADINGS, ["s1", "Q1", "M", "1"]])
    write("late.csv", "id\ns2\n")
    write("download.csv", "id,Mark\ns1,\n")
    write("download-filled.csv", "id,Mark\ns1,7\n")
    write("out/instructor/report.html", "The earlier report.")
    Path("empty").mkdir()
    shutil.copytree(start, saved)

    def restore():
        for path in start.iterdir():
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        shutil.copytree(saved, start, dirs_exist_ok=True)

    return restore


def failing_from(patch, step, fail, is_lasting):
    """Calls `fail` at this step and, if the fault lasts, at each later one that needs space. Returns the steps left."""
    left = [step]

    def wrapped(real, name):
        def call(*arguments, **options):
            left[0] -= 1
            if left[0] == -1 or (left[0] < 0 and is_lasting and name in ("mkdir", "write_bytes")):
                if name == "write_bytes":
                    real(arguments[0], arguments[1][:9])
                fail()
            return real(*arguments, **options)

        return call

    for owner, name in STEPS:
        patch.setattr(owner, name, wrapped(getattr(owner, name), name))
    return left


def fill_disk():
    raise OSError(errno.ENOSPC, "No space left on device")


def interrupt():
    raise KeyboardInterrupt


def is_stopped(run, step, fault):
    """Whether the run got as far as this step."""
    if fault == "kill":
        if not (child := os.fork()):
            try:
                failing_from(pytest.MonkeyPatch(), step, lambda: os.kill(os.getpid(), signal.SIGKILL), False)
                run()
            finally:
                os._exit(0)
        return os.WIFSIGNALED(os.waitpid(child, 0)[1])
    with pytest.MonkeyPatch.context() as patch:
        left = failing_from(patch, step, fill_disk if fault == "full disk" else interrupt, fault == "full disk")
        try:
            run()
        except KeyboardInterrupt as stop:
            assert bool(getattr(stop, "__notes__", ())) == is_amended()
        except kingpost.KingpostError as error:
            assert "Free some space" in str(error)
            assert ("was recorded" in str(error)) == is_amended()
    return left[0] < 0


def is_amended():
    return Path("out/instructor/amendments/0001.json").exists()


def state():
    """Without the logs, which hold the time, and the variants, of which a stopped amendment may leave a spare."""
    left_out = ("/submissions/", "/amendments/", "/variants/")
    return {name: data for name, data in tree(".").items() if not any(own in name for own in left_out)}


def split(files):
    marks = {name: data for name, data in files.items() if name.startswith("out/instructor/marks")}
    return marks, {name: data for name, data in files.items() if name not in marks}


def debris():
    return [path for path in Path().rglob("*") if ".partial-" in path.name]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("fault", ["full disk", "interrupt", "kill"])
@pytest.mark.parametrize("name", RUNS)
def test_run_stopped_at_any_step_leaves_the_old_or_the_new_and_the_next_run_works(course, name, fault):
    run, before, variants = RUNS[name], state(), tree("out/instructor/variants")
    run()
    after = state()
    assert after != before
    for step in count():
        course()
        if not is_stopped(run, step, fault):
            break
        # Even before anything is recovered, no file of the earlier release or marks is lost.
        assert {*variants.values(), *split(before)[0].values()} <= set(tree(".").values()), step
        if is_amended():
            kingpost.amend("out")
            assert split(state()) == (split(before)[0], split(after)[1]) or state() == after, step
            assert scores(kingpost.grade("out"))["s1"] == 10
        else:
            if fault != "kill":
                assert (state(), debris()) == (before, []), step
            run()
            assert state() == after, step
        assert debris() == [], step
    assert step >= 3


def test_release_killed_between_its_two_renames_is_put_back_by_marking(course):
    before = state()
    for step in count():
        assert is_stopped(RUNS["rebuild"], step, "kill")
        if not Path("out").exists():
            break
    kingpost.amend("out")
    assert (state(), debris()) == (before, [])
    assert scores(kingpost.grade("out")) == {"s1": 10}


def test_stage_of_a_run_that_is_still_going_is_left_alone():
    recovering = "import pathlib, kingpost.app.staging as s; s.recover_release(pathlib.Path('out'))"
    with staged(Path("out").resolve(), None) as stage:
        write(stage / "file.txt", "whole")
        recover_release(Path("out"))
        subprocess.run([sys.executable, "-c", recovering], check=True)
    assert tree("out") == {"file.txt": b"whole"}


def children_of(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


def is_running(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    return False


REBUILD = [sys.executable, "-m", "kingpost", "build", "homework.yaml", "--out", "out", "--force", "--jobs", "2"]


@pytest.mark.parametrize(
    ("whom", "number", "code", "said"),
    [
        ("group", "SIGINT", 130, "Stopped."),
        ("group", "SIGTERM", 143, "Stopped."),
        ("parent", "SIGKILL", -9, ""),
        ("worker", "SIGKILL", 1, "A worker process stopped"),
    ],
)
def test_signal_to_a_real_build_leaves_the_release_and_no_worker(course, whom, number, code, said):
    before = tree("out")
    process = subprocess.Popen(
        [*REBUILD, "--variants", "20000"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_until(lambda: len(list(Path().glob(".out.partial-*/new/students/*"))) > 20)
        workers = children_of(process)
        assert len(workers) == 2
        os.kill(
            {"group": -process.pid, "parent": process.pid, "worker": int(workers[0])}[whom], getattr(signal, number)
        )
        # This returns only when the workers, which share the pipe, have gone too.
        message = process.communicate(timeout=60)[1]
    finally:
        process.kill()
    assert (process.returncode, said in message, "Traceback" in message) == (code, True, False)
    wait_until(lambda: not any(map(is_running, workers)))
    assert tree("out") == before
    assert bool(debris()) == (code == -9)
    assert scores(kingpost.grade("out")) == {"s1": 10}
    assert debris() == []


def test_real_limit_on_file_size_is_reported_and_changes_nothing(course):
    import resource

    before = tree(".")
    ran = subprocess.run(
        [*REBUILD, "--variants", "2"],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
    )
    assert (ran.returncode, "It cannot be written: File too large" in ran.stderr) == (1, True)
    assert tree(".") == before
