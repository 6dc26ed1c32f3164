"""Building, checking and marking on a Dask scheduler and workers that are real processes, all on loopback."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil
import pytest

import kingpost
from helpers import HEADINGS, LEVER, ROOT, read_rows, tree, wait_until, write, write_rows

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="It pauses processes with a signal."),
]

LAUNCH = [sys.executable, str(ROOT / "tests" / "loopback_dask.py")]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}


@contextmanager
def started(*arguments, **options):
    with subprocess.Popen([*LAUNCH, *map(str, arguments)], **PIPES, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def node(folder, *arguments, **variables):
    """It has its own working folder, no secret, and its own order of sets."""
    own = {"DASK_TEMPORARY_DIRECTORY": str(folder), "PYTHONHASHSEED": "random", "KINGPOST_SECRET": ""}
    with started(*arguments, cwd=folder, env=os.environ | own | variables) as process:
        process.address = process.stdout.readline().strip()
        assert process.address.startswith("tcp://127.0.0.1:")
        yield process


@pytest.fixture(scope="module")
def elsewhere(tmp_path_factory):
    return tmp_path_factory.mktemp("elsewhere")


@pytest.fixture(scope="module")
def cluster(elsewhere):
    """The scheduler, and its two workers."""
    with ExitStack() as stack:
        scheduler = stack.enter_context(node(elsewhere, "scheduler"))
        yield scheduler, *(stack.enter_context(node(elsewhere, "worker", scheduler.address)) for _ in range(2))


def command(address, *arguments, patience=120):
    return started("kingpost", patience, *arguments, "--scheduler", address, "--json", stderr=subprocess.PIPE)


def result(process):
    out, err = process.communicate(timeout=300)
    assert (process.returncode, err) == (0, ""), err
    return json.loads(out)


def refusal(process):
    out, err = process.communicate(timeout=300)
    assert (process.returncode, out, err.count("Error: "), "Traceback" in err) == (1, "", 1, False), err
    assert err.startswith("Error: "), err
    assert not [*Path().glob("out"), *Path().glob(".*partial*")]
    return err


def build_levers(address, count, patience=120):
    write("lever.yaml", LEVER)
    write("homework.yaml", "questions: [lever.yaml]")
    return command(address, "build", "homework.yaml", "--variants", count, "--out", "out", patience=patience)


def wait_for_sheets(process, count):
    wait_until(lambda: sheets_so_far() >= count or process.poll() is not None)
    assert process.poll() is None, process.stderr.read()


def sheets_so_far():
    return len(list(Path().glob(".out.partial-*/new/students/*")))


def test_scheduler_and_workers_listen_on_loopback_alone(cluster):
    for process in cluster:
        sockets = psutil.Process(process.pid).net_connections()
        assert {own.laddr.ip for own in sockets} | {own.raddr.ip for own in sockets if own.raddr} == {"127.0.0.1"}


def test_release_and_marks_from_a_cluster_are_those_from_one_core(cluster):
    write("homework.yaml", "questions: [beams/overhang, trusses/joints]")
    write("class.csv", "id,name\ns1,Zoë\ns2,Ann\ns3,Li\n")
    targets, address = "html,pdf,moodle,canvas,qti", cluster[0].address
    with command(address, "build", "homework.yaml", "--roster", "class.csv", "--to", targets, "--out", "far") as far:
        kingpost.build("homework.yaml", roster="class.csv", to=targets, out="near", jobs=1)
        assert result(far)["students"] == 3
    assert tree("far") == tree("near")
    rows = [list(row.values())[:4] for row in read_rows("near/instructor/key.csv") if row["student"] != "s3"]
    write_rows("answers.csv", [HEADINGS, *(row if row[0] == "s1" else [*row[:3], "nonsense!"] for row in rows)])
    for folder in ("near", "far"):
        kingpost.amend(folder, "Q1", student="s2", mark="50%", reason="Right method", jobs=1)
    with command(address, "grade", "far", "answers.csv", "--solutions") as far:
        kingpost.grade("near", "answers.csv", solutions=True, jobs=1)
        students = result(far)["students"]
    assert [own["score"] / own["max"] for own in students.values()] == [1, 0.25, 0]
    assert tree("far/instructor/marks") == tree("near/instructor/marks")


def test_check_on_a_cluster_is_that_on_one_core(cluster):
    with command(cluster[0].address, "check", "beams/overhang", "--seeds", 4) as process:
        far, sheets = result(process), tree("kingpost-check")
    shutil.rmtree("kingpost-check")
    assert (kingpost.check("beams/overhang", seeds=4, jobs=1), tree("kingpost-check")) == (far, sheets)
    assert sheets


def test_build_survives_the_loss_of_a_worker(cluster, elsewhere):
    scheduler, *others = cluster
    with node(elsewhere, "worker", scheduler.address) as doomed, build_levers(scheduler.address, 300) as process:
        wait_for_sheets(process, 10)
        # Paused, it is sure to be holding work that the run is waiting for when it is killed.
        doomed.send_signal(signal.SIGSTOP)
        kingpost.build("homework.yaml", variants=300, out="near", jobs=1)
        assert (process.poll(), sheets_so_far() < 300) == (None, True)
        doomed.kill()
        assert result(process)["students"] == 300
    assert tree("out") == tree("near")
    assert [own.poll() for own in others] == [None, None]


@pytest.mark.parametrize(("has_one", "said"), [(True, "has another Kingpost"), (False, "has no Kingpost")])
def test_worker_without_this_kingpost_is_named(cluster, elsewhere, has_one, said):
    source = write("other/kingpost/__init__.py", "" if has_one else "raise ImportError").parent
    for folder in ("notation", "solver", "figures", "generator", "grader", "exporters", "app") if has_one else ():
        shutil.copytree(ROOT / folder, source / folder)
    write(source / "solver" / "added_later.py", "NEW = True")
    with (
        node(elsewhere, "worker", cluster[0].address, PYTHONPATH=str(source.parent.resolve())) as odd,
        build_levers(cluster[0].address, 2) as process,
    ):
        assert f"The worker at {odd.address} {said}" in refusal(process)


def test_scheduler_with_no_workers_is_reported_and_so_is_its_loss(elsewhere):
    with node(elsewhere, "scheduler") as scheduler:
        with build_levers(scheduler.address, 2, patience=2) as process:
            assert "has had no workers for 2 seconds" in refusal(process)
        with node(elsewhere, "worker", scheduler.address), build_levers(scheduler.address, 20000, 2) as process:
            wait_for_sheets(process, 1)
            # Its port is now free for anyone, and is asked for only until the client's two seconds are up.
            scheduler.kill()
            assert f"The scheduler at {scheduler.address} was lost" in refusal(process)


def test_closed_port_is_reported():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        with build_levers(address, 2, patience=0.3) as process:
            assert f"The scheduler at {address} cannot be reached" in refusal(process)


@pytest.mark.parametrize(
    ("address", "said"),
    [
        ("tcp://127.0.0.1:8786", "pip install 'kingpost[cluster]'"),
        *((odd, "not a scheduler's address") for odd in ("", "inproc://127.0.0.1/1/1", "127.0.0.1", "127.0.0.1:70000")),
    ],
)
def test_missing_dask_and_odd_addresses_are_refused_before_any_connection(run, monkeypatch, address, said):
    monkeypatch.setitem(sys.modules, "distributed", None)
    ran = run("check", "beams/overhang", "--scheduler", address)
    assert (ran.code, said in ran.err) == (1, True)
