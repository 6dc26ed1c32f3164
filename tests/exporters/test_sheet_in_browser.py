from pathlib import Path

import pytest

import kingpost
from helpers import EVERY_KIND, OVERHANG, read_rows, release_of, scores, write

STUDENT = '=Öne, "007"'
TYPED = {"R": "-12,5 kN", "F": "-wL²/8", "n": "3", "s": "AB; CD"}


@pytest.fixture
def page(browser):
    own, errors = browser.new_page(viewport={"width": 360, "height": 700}), []
    own.on("pageerror", lambda error: errors.append(error))
    yield own
    own.close()
    assert errors == []


def open_sheet(page, template):
    release_of(template, [STUDENT])
    page.goto(next(Path("out").resolve().rglob("sheet.html")).as_uri())


def fill_in(page):
    open_sheet(page, EVERY_KIND)
    for part, text in TYPED.items():
        page.fill(f"input[data-part={part}]", text)
    page.get_by_role("radio", name="unstable").check()


def saved(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my answers").click()
    download.value.save_as(path := Path("in", download.value.suggested_filename))
    return path


def test_sheet_filled_in_and_saved_earns_full_marks(page):
    fill_in(page)
    result = kingpost.grade("out", saved(page))
    assert (scores(result), result["problems"]) == ({STUDENT: 10}, [])


def test_answers_outlast_a_reload(page):
    fill_in(page)
    page.reload()
    assert page.get_by_role("radio", name="unstable").is_checked()
    assert scores(kingpost.grade("out", saved(page))) == {STUDENT: 10}


def test_page_saved_as_it_stands_is_a_submission(page):
    fill_in(page)
    assert scores(kingpost.grade("out", write("in.html", page.content()))) == {STUDENT: 10}


def test_saved_answers_would_not_run_in_a_spreadsheet_and_are_read_back_as_typed(page):
    open_sheet(page, EVERY_KIND)
    page.fill("input[data-part=R]", "=1+1;=2+2")
    path = saved(page)
    assert "4 of 5" in page.inner_text("#saved")
    assert read_rows(path)[0]["answer"] == "'=1+1;'=2+2"
    kingpost.grade("out", path)
    assert read_rows("out/instructor/marks/answers.csv")[0]["typed"] == "'=1+1;'=2+2"


def test_sheet_loads_nothing_else_and_fits_a_phone(page):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    open_sheet(page, OVERHANG)
    assert requests == [page.url]
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_table_filled_in_cell_by_cell_is_marked_and_outlasts_a_reload(page):
    open_sheet(page, "parts:\n  T: {ask: Fill in., columns: [V, M], table: {A: [-2 kN, 3 kN*m], B: [4 kN, 5 kN*m]}}\n")
    for name, text in (("A V", "-2"), ("A M", "3000 Nm"), ("B M", "5")):
        page.get_by_label(name, exact=True).fill(text)
    page.reload()
    assert page.get_by_label("B M", exact=True).input_value() == "5"
    assert scores(kingpost.grade("out", saved(page))) == {STUDENT: 7.5}
