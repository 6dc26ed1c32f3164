"""Each of these runs on SQLite and on PostgreSQL."""

import re
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import httpx
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

import kingpost
from helpers import scores, write
from kingpost.app.site.clerk import Clerk, Lease
from kingpost.app.site.coursework.drafts import Drafts, Edit
from kingpost.app.site.coursework.store import Seat, Sheet
from kingpost.app.site.coursework.tables import metadata
from kingpost.app.site.serving import open_site

pytestmark = pytest.mark.usefixtures("on_both")
SEAT = Seat("out", "s1")


def at_once(function, items):
    barrier = threading.Barrier(len(items))

    def run(item):
        barrier.wait()
        return function(item)

    with ThreadPoolExecutor(len(items)) as pool:
        return list(pool.map(run, items))


def test_the_migrations_make_the_declared_tables(database):
    own = open_site(database).database
    with own.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    own.close()


def test_a_sheet_that_has_changed_since_it_was_read_is_not_saved(course):
    assert course.store.save(SEAT, Sheet("A", {"M": "1"}), now=1)
    assert not course.store.save(SEAT, Sheet("A", {"M": "2"}), now=2)
    assert course.store.sheets(SEAT)["A"].answers == {"M": "1"}


def test_a_draft_keeps_its_time_until_its_text_changes(course):
    drafts = Drafts(course.site.database)
    drafts.save(SEAT, "A", {"M": Edit("1"), "R": Edit("π")}, 10)
    drafts.save(SEAT, "A", {"M": Edit("2"), "R": Edit("π")}, 20)
    assert {part: own.at for part, own in drafts.current(SEAT, "A").items()} == {"M": 20, "R": 10}


def test_submissions_at_once_to_two_servers_cannot_pass_the_limit_of_tries(course, database):
    own, servers = course.student().open(), [course.address, course.serve(open_site(database))]

    def submit(number):
        return own.post(servers[number % 2] + own.endpoints["check"], json={"answers": {"M": f"0.{number}"}}).json()

    replies = at_once(submit, range(1, 10))
    made = course.store.tries(SEAT)
    assert [one.number for one in made] == [1, 2, 3]
    assert {reply["parts"]["M"]["typed"] for reply in replies} <= {one.typed for one in made}
    assert f'"text":"{made[-1].typed}"' in Path("out/instructor/site/s1.json").read_text(encoding="utf-8")


def test_one_launch_sent_to_two_servers_at_once_is_taken_once(course, lms, database):
    own, servers = course.person(), [course.address, course.serve(open_site(database))]
    form = own.form_from(lms.click("u1"))
    replies = at_once(lambda address: own.post(f"{address}/lti/launch", data=form), servers * 2)
    assert sorted(reply.status_code for reply in replies) == [200, 403, 403, 403]


def test_only_one_clerk_sends_and_another_takes_over_from_one_that_died(course, lms, later):
    own = course.person()
    own.launch(lms.click("u1"))
    own.open().check(M=own.moment)
    assert Lease(course.site.database).hold()
    course.clerk.work()
    assert lms.scores == []
    later(61 / 3600)
    at_once(Clerk.work, [Clerk(course.site) for _ in range(4)])
    assert (lms.gradebook, len(lms.scores)) == ({"u1": (5, 10)}, 1)


def test_practice_is_pruned_once_nobody_will_come_back_to_it(course, later, monkeypatch):
    monkeypatch.setattr("kingpost.app.site.pruning._AT_A_TIME", 1)
    own = course.student().open()
    own.check(M=own.moment)

    def opened(seed):
        return re.search(r"/attempts/\w+", own.see(f"/problems/lever?seed={seed}"))[0]

    def rows_after(days):
        later(24 * days)
        for _ in range(3):
            course.clerk.work()
        with course.site.database.reading() as connection:
            tables = ("problems", "attempts", "checks", "tries")
            return [connection.exec_driver_sql(f"SELECT count(*) FROM {name}").scalar() for name in tables]

    worked, reopened, left, _ = map(opened, (1, 2, 3, 4))
    own.post(f"{worked}/check", json={"answers": {"M": "1"}})
    assert rows_after(6) == [4, 4, 1, 1]
    assert opened(2) == reopened
    assert rows_after(2) == [2, 2, 1, 1]
    assert own.post(f"{left}/hint").status_code == 404
    assert own.post(f"{opened(3)}/hint").status_code == 200
    assert rows_after(391) == [1, 1, 1, 1]
    assert rows_after(2) == [0, 0, 0, 1]


@contextmanager
def serving(database):
    command = [sys.executable, "-m", "kingpost", "serve", "--port", "0", "--jobs", "1", "--database", database]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server, re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
        finally:
            server.kill()


@pytest.mark.slow
def test_a_server_that_is_killed_loses_no_acknowledged_answer(course, database, later):
    course.set(tries=100)
    acknowledged = {name: [] for name in ("s1", "s2", "s3")}
    with serving(database) as (server, address):
        students = {name: course.student(name, address=address).open() for name in acknowledged}

        def submit(name):
            with suppress(httpx.TransportError):
                for number in count(1):
                    students[name].check(M=f"0.{number:03d}")
                    acknowledged[name].append(f"0.{number:03d}")
                    if min(map(len, acknowledged.values())) >= 4:
                        server.kill()

        at_once(submit, list(students))
    later(61 / 3600)
    course.clerk.work()
    for name, typed in acknowledged.items():
        kept = [own.typed for own in course.store.tries(Seat("out", name))]
        assert kept[: len(typed)] == typed and len(kept) - len(typed) in (0, 1)
        assert f'"text":"{kept[-1]}"' in Path(f"out/instructor/site/{name}.json").read_text(encoding="utf-8")


def test_a_backup_restores_on_another_machine_and_the_other_kind_of_database(
    course, lms, database, postgres, run, monkeypatch, tmp_path_factory
):
    linked, launched, file = course.student().open(), course.person(), Path("backup.zip").absolute()
    linked.check(M=linked.moment, R=1)
    launched.launch(lms.click("u1", email_address="new@example.edu"))
    launched.open().check(R=launched.twice)
    practice = re.search(r"/attempts/\w+", linked.see("/problems/lever?seed=1"))[0] + "/check"
    linked.post(practice, json={"answers": {"M": "1"}})
    assert run("backup", file, "--database", database).code == 0
    assert "in the way" in run("backup", file, "--database", database).err
    assert "in the way" in run("backup", file, "--restore", "--database", "new.db").err

    monkeypatch.chdir(tmp_path_factory.mktemp("machine"))
    assert "in use" in run("backup", file, "--restore", "--database", database).err
    assert "not a backup" in run("backup", write("junk.zip", "junk"), "--restore").err
    other = "site.db" if "://" in database else postgres()
    assert run("backup", file, "--restore", "--database", other).code == 0
    assert scores(kingpost.grade("out")) == {"new@example.edu": 5, "s1": 5, "s2": 0, "s3": 0}
    lms.point_at(address := course.serve(site := open_site(other)))
    linked.base_url = address
    assert linked.open().state["parts"]["R"]["tries"] == 1
    assert linked.post(practice, json={"answers": {"M": "2"}}).status_code == 200
    assert "Homework" in linked.post("/instructor/sign-in", data={"name": "teacher", "password": course.password}).text
    Clerk(site).work()
    assert lms.gradebook == {"u1": (5, 10)}
