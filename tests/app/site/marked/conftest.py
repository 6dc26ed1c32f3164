import csv
import html
import io
import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import httpx
import psycopg
import pytest
import uvicorn
from learning_system import LearningSystem, key

import kingpost
from helpers import write, write_rows
from kingpost.app.site.application import make_application
from kingpost.app.site.clerk import Clerk
from kingpost.app.site.coursework.passes import Passes
from kingpost.app.site.coursework.store import Coursework
from kingpost.app.site.coursework.terms import time_in_box
from kingpost.app.site.serving import open_site

# Each part is worth 5 points, and a student can work both out from the page.
LEVER = """title: A lever
parameters:
  P: {from: 11, to: 999, unit: kN}
  L: {from: 3, to: 99, unit: m}
statement: A force of {{ P }} acts at {{ L }}.
hint: A moment is a force times its arm.
parts:
  M: {ask: Find its moment., answer: P*L, unit: kN*m}
  R: {ask: Find twice the force., answer: 2*P, unit: kN}
"""
CLASS = [["id", "name", "email"], *([f"s{n}", f"Student {n}", f"s{n}@example.edu"] for n in (1, 2, 3))]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as own:
        return own.getsockname()[1]


@pytest.fixture(scope="session")
def postgres():
    """A server of our own, which makes a new database at each call."""
    programs = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True)]
    if not any(programs):
        (pytest.fail if os.environ.get("KINGPOST_NEED_BROWSER") else pytest.skip)("PostgreSQL is not installed.")
    programs, port = Path(next(filter(None, programs))).resolve().parent, free_port()
    # It refuses to run as root.
    user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:

        def run(program, *arguments):
            command = [programs / program, "-D", f"{folder}/data", *arguments]
            subprocess.run(command, check=True, cwd=folder, user=user, stdout=subprocess.DEVNULL)

        def new_database():
            with psycopg.connect(host="127.0.0.1", port=port, user="postgres", autocommit=True) as connection:
                connection.execute(f"CREATE DATABASE {(name := 'test_' + secrets.token_hex(6))}")
            return f"postgresql+psycopg://postgres@127.0.0.1:{port}/{name}"

        if user:
            shutil.chown(folder, user)
        run("initdb", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--no-locale", "--no-sync")
        run("pg_ctl", "-w", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off", "start")
        try:
            yield new_database
        finally:
            run("pg_ctl", "-w", "-m", "immediate", "stop")


@pytest.fixture
def database(request):
    """A test that asks for `on_both` runs on each kind."""
    is_postgres = getattr(request, "param", "") == "postgresql"
    return request.getfixturevalue("postgres")() if is_postgres else str(Path("site.db").absolute())


def pytest_generate_tests(metafunc):
    if "on_both" in metafunc.fixturenames:
        metafunc.parametrize("database", ["sqlite", "postgresql"], indirect=True)


@pytest.fixture
def on_both(database):
    return database


class Person(httpx.Client):
    """Does what a browser would, with no script."""

    def __init__(self, address):
        super().__init__(base_url=address, follow_redirects=True, trust_env=False, verify=False, timeout=60)

    def see(self, address):
        self.page = self.get(address)
        assert self.page.status_code == 200, self.page.text
        return self.page.text

    def form_from(self, lms_address):
        """The launch that the learning system's page would post."""
        page = self.get(lms_address)
        assert page.status_code == 200, page.text
        return dict(re.findall(r'name="(\w+)" value="(.*?)"', page.text))

    def launch(self, lms_address):
        self.page = self.post("/lti/launch", data=self.form_from(lms_address))
        self.home = str(self.page.url)
        return self.page

    def open(self, number=1):
        links = re.findall(r'<li><a href="(/work/\w+/[\w-]+/[\w-]+)"', self.see(self.home))
        text = self.see(links[number - 1])
        found = (re.search(f"data-{name}='(.*?)'", text)[1] for name in ("endpoints", "state"))
        self.endpoints, self.state = (json.loads(html.unescape(own)) for own in found)
        if givens := re.search(r"force of (\d+)\skN acts at (\d+)\sm", html.unescape(re.sub("<.*?>", "", text))):
            self.moment, self.twice = int(givens[1]) * int(givens[2]), 2 * int(givens[1])
        return self

    def ask(self, endpoint, **answers):
        address = self.endpoints["check"].replace("/check", f"/{endpoint}")
        body = {"answers": {part: str(text) for part, text in answers.items()}}
        return self.post(address, json=body, headers={"accept": "application/json"})

    def check(self, **answers):
        reply = self.ask("check", **answers)
        assert reply.status_code == 200, reply.text
        return reply.json()

    def within(self, path):
        """An instructor's address, with the session if that is how they came."""
        session = httpx.URL(getattr(self, "home", "")).params.get("session")
        return httpx.URL(f"/instructor{path}").copy_merge_params({"session": session} if session else {})

    def submit(self, path, /, **fields):
        """Post a form, with the check that their pages carry."""
        self.form_check = (
            getattr(self, "form_check", None) or re.search(r'name="check" value="(\w+)"', self.page.text)[1]
        )
        return self.post(self.within(path), data={"check": self.form_check, **fields})

    def amend(self, **fields):
        after = re.search(r'name="after" value="(.*?)"', self.see(self.within("/assignments/out/changes")))[1]
        return self.submit("/assignments/out/changes", after=after, **fields)

    def rows(self, response):
        return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


class Course:
    """A course with the release `out`, on a site that is served on loopback. Its clerk works only when told to."""

    def __init__(self, database):
        self.database, self.site, self.servers = database, open_site(database), []
        self.store, self.clerk = Coursework(self.site.database), Clerk(self.site)
        self.store.settle("key", key("tool").export_private())
        self.address = self.serve(self.site)
        self.password = Passes(self.site.database).new_password("teacher")
        self.teacher = self.person()
        self.teacher.page = self.teacher.post(
            "/instructor/sign-in", data={"name": "teacher", "password": self.password}
        )

    def serve(self, site, wrap=lambda application: application, lifespan="off"):
        listening = socket.create_server(("127.0.0.1", 0))
        listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        server = uvicorn.Server(
            uvicorn.Config(wrap(make_application(site)), lifespan=lifespan, log_config=None, ws="none")
        )
        thread = threading.Thread(target=server.run, args=([listening],), daemon=True)
        thread.start()
        self.servers.append((server, thread, site))
        return f"http://127.0.0.1:{listening.getsockname()[1]}"

    def close(self):
        for server, thread, site in self.servers:
            server.should_exit = True
            # One with no clerk is idle, and need not be waited for.
            if server.config.lifespan == "on":
                thread.join()
            site.database.close()

    def person(self, address=None):
        return Person(address or self.address)

    def at(self, hours):
        return time_in_box(time.time() + 3600 * hours, self.store.zone())

    def set(self, folder="out", tries=3, penalty=0, **hours):
        """Times are in hours from now."""
        path = f"/assignments/{folder}/terms" if folder in self.store.assignments() else "/new"
        times = {name: self.at(own) for name, own in hours.items()}
        reply = self.teacher.submit(path, folder=folder, zone="Europe/London", tries=tries, penalty=penalty, **times)
        assert reply.status_code == 200, reply.text

    def student(self, name="s1", assignment="out", address=None):
        """With a new private link."""
        page = self.teacher.submit(f"/assignments/{assignment}/link", student=name).text
        own = self.person(address)
        own.link = re.search(r'id="link" value="http://[^/]+(.*?)"', page)[1]
        own.home = f"{own.link}/{assignment}"
        return own


@pytest.fixture(scope="session")
def built(tmp_path_factory, empty_database):
    """A course's folder, with a release and an empty SQLite database."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder := tmp_path_factory.mktemp("course"))
        patch.setenv("KINGPOST_SECRET", "a-secret-for-tests")
        write("kingpost.yaml", "hints: true\n")
        write("lever.yaml", LEVER)
        write("homework.yaml", "title: Homework\nquestions: [{template: lever.yaml, points: 10}]\n")
        kingpost.build("homework.yaml", roster=write_rows("class.csv", CLASS), out="out")
        shutil.copy(empty_database, "site.db")
    return folder


@pytest.fixture
def course(database, built):
    shutil.copytree(built, Path(), dirs_exist_ok=True)
    own = Course(database)
    own.store.move_to(ZoneInfo("Europe/London"))
    own.set()
    yield own
    own.close()


@pytest.fixture
def lms(course):
    """Registered with the site, and its course `statics` allowed."""
    own = LearningSystem(course.address)
    assert course.teacher.submit("/settings/platform", **own.details).status_code == 200
    course.person().launch(own.click("t1", "membership#Instructor"))
    own.id = re.search(r'name="platform" value="(\w+)"', course.teacher.see("/instructor/settings"))[1]
    course.teacher.submit("/settings/course", platform=own.id, context="statics", allow="yes")
    yield own
    own.stop()


@pytest.fixture
def later(monkeypatch):
    """Moves the site's clock on by so many hours, and nobody else's. Sessions last for 12."""
    moves = []
    clock = SimpleNamespace(time=lambda: time.time() + 3600 * sum(moves), monotonic=time.monotonic)
    for name, module in list(sys.modules.items()):
        if name.startswith("kingpost.app.site.") and getattr(module, "time", None) is time:
            monkeypatch.setattr(module, "time", clock)
    return moves.append
