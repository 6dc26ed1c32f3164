"""Whole commands as processes: their start against matplotlib's, and a class of 3,000 against one of 300.

Run as `python benchmarks/scale.py`, on Linux. Memory is the peak, sampled ten times a second, of the sum over the
command and its workers, with the pages that they share counted once.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import psutil
from timing import median_times

KINGPOST = (sys.executable, "-m", "kingpost")
HOMEWORK = "questions: [beams/reactions, beams/overhang, trusses/joints, frames/three-hinged]"


def quietly(*command: str) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def starts() -> None:
    peer = partial(quietly, sys.executable, "-c", "import matplotlib.pyplot")
    print(f"{'':20}{'pyplot':>10}{'Kingpost':>11}{'ratio':>8}")
    for argument in ("--help", "list"):
        theirs, ours = median_times(peer, partial(quietly, *KINGPOST, argument), rounds=15)
        print(f"kingpost {argument:11}{theirs * 1e3:7.0f} ms{ours * 1e3:8.0f} ms{theirs / ours:8.1f}")


def memory_of(process: psutil.Process) -> int:
    total = 0
    with suppress(psutil.Error):
        for own in (process, *process.children(recursive=True)):
            total += own.memory_full_info().pss
    return total


def measured(folder: Path, *arguments: str) -> tuple[float, float]:
    """Seconds and megabytes."""
    start, peak, variables = perf_counter(), 0, os.environ | {"KINGPOST_SECRET": "a benchmark"}
    with subprocess.Popen(
        [*KINGPOST, *arguments, "--json"], cwd=folder, env=variables, stdout=subprocess.PIPE
    ) as process:
        watched = psutil.Process(process.pid)
        while process.poll() is None:
            peak = max(peak, memory_of(watched))
            with suppress(subprocess.TimeoutExpired):
                process.communicate(timeout=0.1)
    assert process.returncode == 0, arguments
    return perf_counter() - start, peak / 1e6


def write_answers(folder: Path) -> None:
    """The key, with a third of the plain numbers wrong."""
    chance = random.Random(1)
    with (folder / "out/instructor/key.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    for row in rows[1:]:
        with suppress(ValueError):
            row[3] = f"{float(row[3].split()[0]) * chance.choice((1, 1, chance.uniform(1.1, 2))):.5g}"
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def one_class(students: int, targets: str) -> dict[str, tuple[float, float]]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "homework.yaml").write_text(HOMEWORK)
        (folder / "class.csv").write_text("id\n" + "".join(f"s{number:05}\n" for number in range(students)))
        built = measured(folder, "build", "homework.yaml", "--roster", "class.csv", "--to", targets, "--out", "out")
        write_answers(folder)
        return {"build": built, "grade": measured(folder, "grade", "out", "answers.csv")}


def classes(sizes: Sequence[int], targets: str) -> None:
    small, large = (one_class(size, targets) for size in sizes)
    print(f"\nFor {targets}\n{'':8}{sizes[0]:9,} students{sizes[1]:9,} students{'times as long':>15}")
    for command in small:
        figures = "".join(f"{seconds:8.1f} s{peak:5.0f} MB" for seconds, peak in (small[command], large[command]))
        print(f"{command:8}{figures}{large[command][0] / small[command][0]:15.1f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, nargs=2, default=(300, 3000))
    parser.add_argument("--to", default="html", help="the targets to build")
    options = parser.parse_args()
    starts()
    classes(options.students, options.to)
