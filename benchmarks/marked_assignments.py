"""Marked assignments on the site, in a class of 100 and in one of 1,000.

Run as `python benchmarks/marked_assignments.py`. Each class has the starter homework and a server of its own. A file of
the whole class's answers is marked first, and then every student works on the site. Costs are the servers' processor
time, taken in turns so that a busy spell slows both. It exits with 1 if a ratio or the memory is over its limit.
"""

import argparse
import csv
import html
import json
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import requests

import kingpost
from kingpost.app.site.coursework.passes import Passes
from kingpost.app.site.database import Database
from kingpost.generator.release import open_release

MOST_MEGABYTES = 400
# How many times as much each may cost in a class ten times as large.
LIMITS = {"Check": 1.5, "Class page, first": 12, "Class page, again": 12, "Regrade page": 12}
PAGES = "/instructor/assignments/hw"
CHECKS, ROUNDS = 200, 10


def make_course(folder: Path, students: int) -> None:
    """Build the homework, and mark a file in which everyone has the first three questions right."""
    kingpost.init(folder)
    with chdir(folder):
        Path("class.csv").write_text("id\n" + "".join(f"s{number}\n" for number in range(students)), encoding="utf-8")
        kingpost.build("homework-1.yaml", roster="class.csv", out="hw")
        with Path("hw/instructor/key.csv").open(encoding="utf-8-sig") as key:
            rows = [row for row in csv.reader(key) if row[1] != "Q4"]
        with Path("paper.csv").open("w", encoding="utf-8", newline="") as paper:
            csv.writer(paper).writerows(rows)
        kingpost.grade("hw", "paper.csv")


class Server:
    """A course's site, with its instructor signed in and the homework set."""

    def __init__(self, folder: Path, process: psutil.Process, address: str) -> None:
        self.process, self.address, self.session = process, address, requests.Session()
        self.session.trust_env, self.costs, self.checks = False, defaultdict[str, list[float]](list), 0
        passes, papers = Passes(Database(str(folder / "kingpost-site.db"))), open_release(folder / "hw").manifest.papers
        page = self.ask("/instructor/sign-in", data={"name": "teacher", "password": passes.new_password("teacher")})
        self.form = dict(re.findall(r'name="(check)" value="(\w+)"', page.text))
        self.ask("/instructor/new", data=self.form | {"folder": "hw", "zone": "UTC", "tries": "100"})
        tokens = passes.link([paper.student for paper in papers])
        self.questions = [f"/work/{token}/hw/{paper.codes[3]}" for token, paper in zip(tokens, papers, strict=True)]
        self.parts: dict[str, str] = {}
        passes.database.close()

    def ask(self, path: str, **body: object) -> requests.Response:
        reply = self.session.request("POST" if body else "GET", self.address + path, timeout=600, **body)
        reply.raise_for_status()
        return reply

    @contextmanager
    def measuring(self, what: str, requests_made: int = 1) -> Iterator[None]:
        before = sum(self.process.cpu_times()[:2])
        yield
        self.costs[what].append((sum(self.process.cpu_times()[:2]) - before) / requests_made)

    def open_questions(self) -> None:
        for question in self.questions:
            state = json.loads(html.unescape(re.findall("data-state='(.*?)'", self.ask(question).text)[0]))
            self.parts[question] = next(iter(state["parts"]))

    def check(self, count: int) -> None:
        """The students take turns, so that in the larger class none checks again while their variants are in memory."""
        for _ in range(count):
            self.checks += 1
            question = self.questions[self.checks % len(self.questions)]
            self.ask(f"{question}/check", json={"answers": {self.parts[question]: str(1000 + self.checks)}})

    def amend(self, **fields: str) -> None:
        after = re.findall(r'name="after" value="(.*?)"', self.ask(f"{PAGES}/changes").text)[0]
        self.ask(f"{PAGES}/changes", data=self.form | fields | {"after": after, "reason": "Agreed"})

    def peak_megabytes(self) -> float:
        """The most that the process has ever held, which Linux records."""
        return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[0]) / 1000


@contextmanager
def serving(folder: Path) -> Iterator[Server]:
    command = [sys.executable, "-m", "kingpost", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = next(found[0] for line in process.stdout or () if (found := re.search(r"http://\S+", line)))
            yield Server(folder, psutil.Process(process.pid), f"http://{urlsplit(address).netloc}")
        finally:
            process.terminate()


def measure(servers: list[Server]) -> None:
    for server in servers:
        server.open_questions()
        server.check(len(server.questions))
        with server.measuring("Class page, first"):
            server.ask(PAGES)
    for _ in range(ROUNDS):
        for server in servers:
            for what, path in (("Class page, again", PAGES), ("Regrade page", f"{PAGES}/changes")):
                with server.measuring(what, 3):
                    for _ in range(3):
                        server.ask(path)
    for _ in range(ROUNDS):
        for server in servers:
            with server.measuring("Check", CHECKS):
                server.check(CHECKS)
    for server in servers:
        with server.measuring("One student's mark set"):
            server.amend(action="mark", student="s1", scope="Q1", mark="3")
        with server.measuring("A tolerance widened"):
            server.amend(action="tolerance", scope="Q4", tolerance="2")
        with server.measuring("Report"):
            server.ask(f"{PAGES}/report.html")


def report(sizes: list[int], servers: list[Server]) -> bool:
    print(f"{'':26}" + "".join(f"{size:>6} students" for size in sizes) + "  times as much  limit")
    is_within = True
    for what in servers[0].costs:
        small, large = (sum(server.costs[what]) / len(server.costs[what]) for server in servers)
        limit = LIMITS.get(what)
        print(f"{what:26}{1000 * small:12.0f} ms{1000 * large:12.0f} ms{large / small:15.2f}{limit or '':>7}")
        is_within &= limit is None or large / small <= limit
    peaks = [server.peak_megabytes() for server in servers]
    print(f"{'Peak memory':26}" + "".join(f"{peak:12.0f} MB" for peak in peaks) + f"{MOST_MEGABYTES:22}")
    return is_within and max(peaks) < MOST_MEGABYTES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=100, help="in the smaller class")
    smaller = parser.parse_args().students
    sizes = [smaller, 10 * smaller]
    with tempfile.TemporaryDirectory() as name, ExitStack() as stack:
        folders = [Path(name, str(size)) for size in sizes]
        for folder, size in zip(folders, sizes, strict=True):
            make_course(folder, size)
        measure(servers := [stack.enter_context(serving(folder)) for folder in folders])
        is_within = report(sizes, servers)
    sys.exit(0 if is_within else 1)


if __name__ == "__main__":
    main()
