import pytest

from kingpost.notation.files import is_clutter, is_conflict_copy, is_system_file, list_folder

SYSTEM_FILES = [
    "._0001.json",
    ".DS_Store",
    "__MACOSX",
    "Icon\r",
    "Thumbs.db",
    "Desktop.ini",
    "~$class.xlsx",
    ".~lock.key.csv#",
    ".beam.yaml.swp",
    ".#beam.yaml",
    "beam.yaml~",
    ".ipynb_checkpoints",
    "class.csv:Zone.Identifier",
]
CONFLICT_COPIES = [
    "0002 (Student One's conflicted copy 2026-03-02).json",
    "0002 (conflicted copy 2026-03-02 093612).json",
    "0002 (In Konflikt stehende Kopie von Student One 2026-03-02).json",
    "beam.sync-conflict-20260302-093612-ABCDEFG.yaml",
    "beam_conflict-20260302-093612.yaml",
    "s1-DESKTOP-4F7K2QA.json",
]


@pytest.mark.parametrize("name", SYSTEM_FILES)
def test_file_that_a_system_keeps_for_itself_is_clutter(name):
    assert (is_clutter(name), is_system_file(name), is_conflict_copy(name)) == (True, True, False)


@pytest.mark.parametrize("name", CONFLICT_COPIES)
def test_conflict_copy_is_clutter_but_no_system_file(name):
    assert (is_clutter(name), is_system_file(name), is_conflict_copy(name)) == (True, False, True)


@pytest.mark.parametrize(
    "name", ["0001.json", "hw (1).ipynb", ".git", ".kingpost-secret", "conflict.yaml", "my-laptop-version.csv", "Icon"]
)
def test_users_own_file_is_not_clutter(name):
    assert not is_clutter(name)


def test_listing_leaves_out_clutter_and_what_is_inside_it(tmp_path):
    for name in ("b/2.json", "a/1.json", "a/._1.json", "__MACOSX/3.json"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert list_folder(tmp_path, "*/*.json") == [tmp_path / "a/1.json", tmp_path / "b/2.json"]
    assert list_folder(tmp_path / "missing") == []
