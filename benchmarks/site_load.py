"""A class on the practice site: each student types an answer and checks it every few seconds.

Run as `python benchmarks/site_load.py`. It starts `kingpost serve` on loopback with a new SQLite file, and gives each
student a problem of their own from across the bank. At the end the server is killed, and every check that it
acknowledged is looked for in the database. It exits with 1 on an error, a lost check or a 95th percentile over 200 ms.
"""

import argparse
import html
import json
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException
from itertools import cycle, islice
from pathlib import Path
from statistics import quantiles

from sqlalchemy import select

from kingpost.app.site.database import Database
from kingpost.app.site.problems import Problems
from kingpost.app.site.store import Store
from kingpost.app.site.tables import checks
from kingpost.generator.variant import Variant
from kingpost.question_bank import bank_files

TARGET_MS = 200


def script_of(variant: Variant, count: int) -> list[tuple[str, str]]:
    """For each part in turn, some known mistakes and then the right answer. Each is a new try."""
    wrong = {p.id: list(dict.fromkeys(p.key.instead(m.answer).answer for m in p.mistakes[:8])) for p in variant.parts}
    each = -(-count // max(1, sum(len(own) > 1 for own in wrong.values())))
    script = []
    for part in variant.parts:
        slips = islice(cycle(wrong[part.id]), each - 1) if wrong[part.id][1:] else wrong[part.id]
        script += [(part.id, text) for text in (*slips, part.key.answer)]
    return script[:count]


class Student:
    def __init__(self, number: int, port: int) -> None:
        self.number, self.connection = number, HTTPConnection("127.0.0.1", port, timeout=120)
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors, self.acknowledged = 0, list[tuple[str, str, str]]()
        self.attempt, self.script = "", list[tuple[str, str]]()

    def ask(self, what: str, path: str, body: object = None) -> str | None:
        start = time.perf_counter()
        try:
            self.connection.request("POST" if body else "GET", path, json.dumps(body).encode() if body else None)
            reply = self.connection.getresponse()
            text = reply.read().decode()
        except (OSError, HTTPException):
            self.connection.close()
            reply, text = None, ""
        self.times[what].append(1000 * (time.perf_counter() - start))
        if reply is None or reply.status != 200:
            self.errors += 1
            return None
        return text

    def open(self, template: str, store: Store, problems: Problems, count: int) -> None:
        page = self.ask("open a new problem", f"/problems/{template}?seed={self.number + 1}")
        self.connection.close()
        if page and (found := re.search(r"/attempts/(\w+)/", html.unescape(page))):
            self.attempt, record = found[1], store.attempt(found[1])
            self.script = script_of(problems.variant(record.problem), count) if record else []

    def work(self, start: float, pause: float) -> None:
        """Checks fall due by the clock, so that a slow reply does not lighten the load."""
        draws, answers = random.Random(self.number), dict[str, str]()
        due = start + draws.uniform(0, pause)
        for part, text in self.script:
            answers[part] = text
            time.sleep(max(0, due - time.perf_counter()))
            self.ask("read what is typed", f"/attempts/{self.attempt}/read", {"answers": {part: text}})
            time.sleep(max(0, due + 0.5 - time.perf_counter()))
            if self.ask("check", f"/attempts/{self.attempt}/check", {"answers": answers}):
                self.acknowledged.append((self.attempt, part, text))
            due += draws.uniform(0.5 * pause, 1.5 * pause)


def report(students: list[Student], stored: Counter[tuple[str, ...]]) -> bool:
    print(f"{'':22}{'requests':>9}{'median':>10}{'95th':>10}{'99th':>10}")
    slowest = {}
    for what in ("open a new problem", "read what is typed", "check"):
        times = [own for student in students for own in student.times[what]]
        cuts = quantiles(times, n=100)
        slowest[what] = cuts[94]
        print(f"{what:22}{len(times):9}" + "".join(f"{cuts[index]:7.0f} ms" for index in (49, 94, 98)))
    errors = sum(student.errors for student in students)
    lost = (Counter(own for student in students for own in student.acknowledged) - stored).total()
    print(f"Errors: {errors}. Checks acknowledged but not stored: {lost}.")
    return not errors and not lost and slowest["check"] < TARGET_MS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--pause", type=float, default=4, help="mean seconds between one student's checks")
    parser.add_argument("--checks", type=int, default=15, help="for each student")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        file = str(Path(folder, "site.db"))
        command = [sys.executable, "-W", "ignore", "-m", "kingpost", "serve", "--port", "0", "--database", file]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
            try:
                started = next(filter(None, (re.search(r":(\d+)/", line) for line in server.stdout or ())), None)
                if started is None:
                    sys.exit("The server did not start.")
                students = [Student(number, int(started[1])) for number in range(options.students)]
                database = Database(file)
                problems = Problems(store := Store(database), 0)
                with ThreadPoolExecutor(2) as pool:
                    pairs = zip(students, cycle(bank_files()), strict=False)
                    list(pool.map(lambda pair: pair[0].open(pair[1], store, problems, options.checks), pairs))
                problems.variant.cache_clear()
                with ThreadPoolExecutor(len(students)) as pool:
                    start = time.perf_counter() + 1
                    list(pool.map(lambda student: student.work(start, options.pause), students))
            finally:
                server.kill()
        with database.reading() as connection:
            stored = Counter(map(tuple, connection.execute(select(checks.c.attempt, checks.c.part, checks.c.typed))))
        database.close()
    print(f"{options.students} students, each checking every {options.pause:g} s on average")
    sys.exit(0 if report(students, stored) else 1)


if __name__ == "__main__":
    main()
