from pathlib import Path

import pytest

from helpers import LEVER, write


@pytest.fixture
def author(application, visitor):
    return visitor(application(has_preview=True))


def test_the_preview_shows_several_seeds_with_their_keys(author):
    write("lever.yaml", LEVER)
    page = author.get("/preview/lever").text
    assert page.count("Work it as a student") == page.count("<h3>Answers") == 4 and "No fault" in page


@pytest.mark.parametrize(("slip", "told"), [("Ry(Z)", "line 11"), ("[", "beam.yaml")])
def test_an_edit_changes_the_stamp_and_shows_its_error(author, slip, told):
    before = author.get("/preview/beam?stamp").json()
    write("beam.yaml", Path("beam.yaml").read_text(encoding="utf-8").replace("Ry(A)", slip))
    page = author.get("/preview/beam").text
    assert author.get("/preview/beam?stamp").json() != before
    assert "It cannot be drawn" in page and told in page and "<mark>" in page
