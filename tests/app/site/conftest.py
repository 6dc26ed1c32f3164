import html
import json
import re
import shutil
from pathlib import Path

import pytest
from starlette.testclient import TestClient

from helpers import write
from kingpost.app.site.application import make_application
from kingpost.app.site.context import Site
from kingpost.app.site.database import Database
from kingpost.generator.course import find_course

# R_A = (20 × 8 + 5 × 8 × 4)/10 = 32. The shear is zero 2.4 m past B, where M = 64 + 12²/10 = 78.4.
BEAM = """title: A loaded beam
structure:
  nodes: {A: [0, 0], B: [2, 0], C: [10, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -20}, {member: BC, wy: -5}]
statement: Ignore the beam's own weight.
method: areas
hint: Take moments about C.
parts:
  RA: {ask: Find the reaction at A., answer: Ry(A)}
  V: {ask: Draw the shear force diagram., diagram: V}
  M: {ask: Draw the bending moment diagram., diagram: M}
  Mmax: {ask: Find the greatest moment., answer: Mmax()}
"""


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    """A file to copy, so that the migrations run once."""
    database = Database(str(path := tmp_path_factory.mktemp("empty") / "site.db"))
    database.upgrade()
    database.close()
    return path


@pytest.fixture
def application(empty_database):
    """Starts the site on a course in the working folder, and may be called again as a restart."""
    write("kingpost.yaml", "hints: true\n")
    write("beam.yaml", BEAM)
    shutil.copy(empty_database, "site.db")
    started = []

    def start(**options):
        started.append(database := Database("site.db"))
        return make_application(Site(find_course(Path()), Path.cwd(), database, **options))

    yield start
    for database in started:
        database.close()


class Student(TestClient):
    """Makes the requests that the problem page's script would."""

    def open(self, address):
        page = self.get(address)
        assert page.status_code == 200, page.text
        self.endpoints, self.state = (
            json.loads(html.unescape(re.search(f"data-{name}='(.*?)'", page.text)[1]))
            for name in ("endpoints", "state")
        )
        return page

    def ask(self, endpoint, **body):
        reply = self.post(self.endpoints[endpoint], json=body)
        assert reply.status_code == 200, reply.text
        return reply.json()

    def check(self, **answers):
        return self.ask("check", answers=answers)["parts"]

    @property
    def record(self):
        return self.app.state.site.store.attempt(self.endpoints["check"].split("/")[-2])


@pytest.fixture
def visitor():
    return Student


@pytest.fixture
def student(application):
    return Student(application())
