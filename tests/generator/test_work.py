"""The processes on this machine. `tests/app/test_cluster.py` has Dask's."""

import math
import operator
import os
import signal
from pathlib import Path

import pytest

from kingpost.generator import pool, work
from kingpost.generator.template import load_template
from kingpost.generator.work import Work
from kingpost.notation.errors import KingpostError


@pytest.fixture(autouse=True)
def sharing_at_once(monkeypatch):
    monkeypatch.setattr(work, "WORTH_FORKING", 0)
    monkeypatch.setattr(work, "WORTH_SPAWNING", 0)


def test_results_come_in_order_from_as_many_workers_as_there_are_cores(monkeypatch):
    monkeypatch.setattr(work, "usable_cores", lambda: 3)
    with Work(None) as own:
        assert list(own.map("", math.isqrt, [n * n for n in range(2000)])) == list(range(2000))
        assert len(set(own.map("", operator.call, [os.getpid] * 200)) - {os.getpid()}) == 3


def test_worker_that_has_worked_its_time_is_replaced(monkeypatch):
    monkeypatch.setattr(pool, "LIFE_SECONDS", -1)
    with Work(2) as own:
        # The first is worked here, and each of the rest is a chunk.
        assert len(set(own.map("", operator.call, [os.getpid] * 5))) == 5


def test_error_in_a_worker_comes_after_the_results_before_it_and_keeps_its_place():
    Path("bad.yaml").write_text("title: One\nparts: {}\nnonsense: 1\n")
    found = []
    with Work(2) as own, pytest.raises(KingpostError) as error:
        found.extend(own.map("", load_template, ["beams/reactions"] * 3 + ["bad.yaml", "beams/reactions"]))
    assert (len(found), error.value.file, error.value.line) == (3, "bad.yaml", 3)


@pytest.mark.skipif(os.name != "posix", reason="It uses a signal.")
def test_worker_that_dies_is_reported():
    # The first item is worked here, and that signal is ignored.
    with Work(2) as own, pytest.raises(KingpostError, match="A worker process stopped"):
        list(own.map("", signal.raise_signal, [signal.SIGCHLD, signal.SIGCHLD, signal.SIGKILL, signal.SIGCHLD]))
