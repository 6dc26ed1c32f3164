"""The work that no request waits for: following releases, handing in drafts, filing, sending marks and pruning.

Every server has a clerk. Whichever holds the lease does the work, and what is left to do is always in the database.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from time import thread_time

from sqlalchemy import or_, update

from .context import LOG, Site
from .coursework.desk import Desk
from .coursework.drafts import Drafts
from .coursework.filing import catch_up, has_outdated_files, is_behind, release_of, rewrite_outdated_files
from .coursework.passes import new_token
from .coursework.store import Assignment, Coursework
from .coursework.tables import leases
from .database import Database
from .lti import passback
from .pruning import prune

_REST_SECONDS = 1.0
_PRUNE_SECONDS = 3600
# Thorough rounds cost more in a large class, so they are spaced to take no more than this share of a core.
_THOROUGH_SHARE = 0.02
# Longer than the two requests that one mark can take. It is how long the others wait for a clerk that was killed.
_LEASE_SECONDS = 60


class Lease:
    def __init__(self, database: Database) -> None:
        self.database, self._holder = database, new_token()

    def hold(self) -> bool:
        """Take it, or keep it for longer."""
        now, is_own = time.time(), leases.c.holder == self._holder
        own = update(leases).where(or_(is_own, leases.c.until < now))
        with self.database.writing() as connection:
            first = {"name": "clerk", "holder": "", "until": 0}
            connection.execute(self.database.insert(leases).on_conflict_do_nothing(), first)
            return bool(connection.execute(own.values(holder=self._holder, until=now + _LEASE_SECONDS)).rowcount)

    def drop(self) -> None:
        with self.database.writing() as connection:
            connection.execute(update(leases).where(leases.c.holder == self._holder).values(until=0))


class Clerk:
    def __init__(self, site: Site) -> None:
        self.site, self.store, self.lease = site, Coursework(site.database), Lease(site.database)
        self._stopping, self._reported = threading.Event(), set[str]()
        self._prune_at = self._thorough_at = 0.0

    def _chores(self, assignment: Assignment, is_thorough: bool) -> Iterator[Callable[[], None]]:
        release, now = release_of(self.site, assignment, is_thorough), time.time()
        if is_thorough and is_behind(self.site, assignment, release):
            yield partial(catch_up, self.site, assignment, release)
        if has_outdated_files(self.site, assignment):
            yield partial(rewrite_outdated_files, self.site, assignment)
        is_closed = assignment.terms.phase(now) == "closed"
        for student in Drafts(self.site.database).waiting(assignment.id) if is_closed else ():
            paper = release.paper(student)
            if paper and (desk := Desk(self.site, assignment.id, release, paper, now)).phase == "closed":
                yield desk.hand_in

    def _prune(self) -> None:
        now = time.time()
        self._prune_at = now if prune(self.site.database, now) else now + _PRUNE_SECONDS

    @contextmanager
    def _surviving(self) -> Iterator[None]:
        """A fault stops no other chore, and is logged once."""
        try:
            yield
        except Exception as error:
            if str(error) not in self._reported:
                self._reported.add(str(error))
                LOG.error("Background work failed, and will be tried again: %s", error)

    def _may_go_on(self) -> bool:
        return not self._stopping.is_set() and self.lease.hold()

    def work(self, is_thorough: bool = True) -> None:
        """One round. With nothing to do, it writes nothing. A thorough one looks at every student's files."""
        start = thread_time()
        chores, queue = list[Callable[[], None]](), passback.Queue(self.site.database)
        for assignment in self.store.assignments().values():
            with self._surviving():
                chores += self._chores(assignment, is_thorough)
        if is_thorough:
            self._thorough_at = time.monotonic() + min(60.0, (thread_time() - start) / _THOROUGH_SHARE)
        if time.time() >= self._prune_at:
            chores.append(self._prune)
        if not (chores or queue.ready(time.time())) or not self._may_go_on():
            return
        try:
            for chore in chores:
                with self._surviving():
                    if self._may_go_on():
                        chore()
            passback.send(self.site, queue.ready(time.time()), self._may_go_on)
        finally:
            self.lease.drop()

    def _run(self) -> None:
        while not self._stopping.wait(_REST_SECONDS):
            with self._surviving():
                self.work(time.monotonic() >= self._thorough_at)

    @contextmanager
    def running(self) -> Iterator[None]:
        thread = threading.Thread(target=self._run, name="clerk", daemon=True)
        thread.start()
        try:
            yield
        finally:
            self._stopping.set()
            thread.join(5)
