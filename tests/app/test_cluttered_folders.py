"""Folders that an operating system or a sync client has been at."""

import os
from collections import Counter
from pathlib import Path

import pytest

import kingpost
from helpers import LEVER, release_of, scores, tree, write
from kingpost import KingpostError
from kingpost.notation import file_operations

CLUTTER = (".DS_Store", "._0001.json", "Thumbs.db", "desktop.ini", "~$key.csv", "0001 (conflicted copy).json")


def litter(folder):
    for place in [Path(folder), *(path for path in Path(folder).rglob("*") if path.is_dir())]:
        for name in CLUTTER:
            write(place / name, "\0\5\26\7")


def test_output_folders_that_hold_only_clutter_are_filled_and_keep_it():
    for folder in ("out", "marks"):
        Path(folder).mkdir()
        litter(folder)
    built = release_of(LEVER)
    assert built["replaced"] is None
    assert scores(kingpost.grade("out", "out/instructor/key.csv", out="marks")) == {"s1": 10, "s2": 10}
    assert all(set(CLUTTER) < set(tree(folder)) for folder in ("out", "marks"))


def test_output_folder_with_a_users_own_hidden_file_is_still_refused():
    write("out/.notes", "mine")
    with pytest.raises(KingpostError, match="in the way"):
        release_of(LEVER)


def test_release_with_clutter_in_every_folder_is_amended_and_marked():
    release_of(LEVER)
    kingpost.amend("out", "Q1", tolerance="2%")
    answers = write("answers.csv", Path("out/instructor/key.csv").read_text(encoding="utf-8"))
    Path("out/instructor/site").mkdir(exist_ok=True)
    litter("out")
    kingpost.amend("out", "Q1", tolerance="3%")
    assert scores(kingpost.grade("out", answers)) == {"s1": 10, "s2": 10}


@pytest.fixture
def held(monkeypatch):
    """Each file or folder refuses the first two tries to replace, rename or delete it. Gives the count of tries."""
    tries = Counter()

    def holding(operation):
        def attempt(path, *arguments, **options):
            tries[operation.__name__, str(path)] += 1
            if tries[operation.__name__, str(path)] <= 2:
                raise PermissionError(13, "The file is being used by another process", str(path))
            return operation(path, *arguments, **options)

        return attempt

    for name in ("replace", "rename"):
        monkeypatch.setattr(os, name, holding(getattr(os, name)))
    monkeypatch.setattr(Path, "unlink", holding(Path.unlink))
    monkeypatch.setattr(file_operations.shutil, "rmtree", holding(file_operations.shutil.rmtree))
    monkeypatch.setattr(file_operations, "_PAUSES", (0, 0))
    return tries


def test_commands_outlast_files_that_are_held_for_a_moment(held):
    release_of(LEVER, to="html,moodle")
    release_of(LEVER, to="html,moodle", force=True)
    amended = kingpost.amend("out", "Q1", tolerance="2%")
    for _ in range(2):
        assert scores(kingpost.grade("out", "out/instructor/key.csv")) == {"s1": 10, "s2": 10}
    assert {operation for operation, _ in held} == {"replace", "rename", "unlink", "rmtree"}
    assert not any("could not be replaced" in warning for warning in amended["warnings"])
    assert list(Path().rglob("*.partial-*")) == []


def test_file_that_stays_held_is_reported(held, monkeypatch):
    monkeypatch.setattr(file_operations, "_PAUSES", (0,))
    with pytest.raises(KingpostError, match="open in another program"):
        release_of(LEVER)
    assert not Path("out").exists()
