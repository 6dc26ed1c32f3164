import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from helpers import EVERY_KIND, write
from kingpost.app.site.guards import Limits
from kingpost.app.site.problems import fingerprint
from kingpost.question_bank import bank_files

BEAM = "/problems/beam?seed=1"
SHEAR = "A to B: 32; B to C: 12 to -28"


@pytest.mark.parametrize("name", list(bank_files()))
def test_every_template_in_the_bank_is_served_and_answered(student, name):
    student.open(f"/problems/{name}?seed=1")
    variant = student.app.state.site.problems.variant(student.record.problem)
    assert student.ask("check", answers={part.id: part.key.answer for part in variant.parts})["isSolved"]
    assert student.ask("solution", whole=True)["stagesLeft"] == 0
    for part in (prompt.id for prompt in variant.question.prompts if prompt.axis):
        assert "<svg" in student.get(f"{student.endpoints['overlay']}/{part}").json()["html"]


def test_no_key_leaves_the_server_until_the_solution_is_asked_for(student):
    seen = [re.sub(r"<path [^>]*>|<text [^>]*>|<circle [^>]*>", "", student.open(BEAM).text)]
    seen.append(str(student.ask("read", answers={"M": "0 | 1 | sloping | 1 | 2 | curved up | 2 | 0 | curved up"})))
    seen += [str(student.check(RA="1", V="A to C: 1", M="A to C: 1 to 2", Mmax="1")), str(student.ask("hint"))]
    assert not re.search(r"\b(78\.4|4\.4|64|peak to C</)\b", " ".join(seen))
    assert student.get(f"{student.endpoints['overlay']}/M").status_code == 403
    assert "78.4" in student.ask("solution", whole=True)["stages"][-1]
    assert "78.4" in student.get(f"{student.endpoints['overlay']}/M").text


def test_an_unreadable_answer_costs_no_try(student):
    student.open(BEAM)
    assert [student.check(RA=text)["RA"]["tries"] for text in ("thirty", "30", "30", "32")] == [0, 1, 1, 2]


def test_a_mistake_is_named_and_its_error_carried(student):
    student.open(BEAM)
    marks = student.check(RA="16", V="A to B: 16; B to C: -4 to -44")
    assert "20" in marks["RA"]["feedback"] and marks["V"]["status"] == "follow-through"


def test_an_attempt_survives_a_restart_and_an_edit_of_its_template(application, visitor):
    first = visitor(application())
    first.open(BEAM)
    first.check(RA="32")
    first.ask("hint")
    again = visitor(application(), cookies=first.cookies)
    again.open(BEAM)
    assert again.state["parts"]["RA"]["status"] == "correct" and len(again.state["hints"]) == 1
    write("beam.yaml", Path("beam.yaml").read_text(encoding="utf-8").replace("-20", "-30"))
    edited = visitor(application())
    edited.endpoints = again.endpoints
    assert edited.check(V=SHEAR)["V"]["status"] == "correct"


def test_a_shared_address_gives_the_same_problem_without_the_answers(student, visitor):
    page = student.open("/problems/beams/reactions")
    student.check(R1="1")
    tutor = visitor(student.app)
    tutor.open(str(page.url))
    assert tutor.record.problem == student.record.problem and tutor.state["parts"]["R1"]["typed"] == ""


def test_switched_units_and_signs_are_in_the_address_and_are_kept(student):
    form = {"template": "beam", "seed": "1", "units": "US", "moment": "hogging", "shear": "clockwise"}
    address = str(student.post("/settings", data=form).url)
    assert address.endswith("/problems/beam?seed=1&units=US&moment=hogging")
    assert "kip" in student.open(address).text
    assert student.check(Mmax="-78.4 kN*m")["Mmax"]["status"] == "correct"
    assert "units=US" in str(student.open("/problems/beams/reactions").url)


def test_checks_made_at_once_are_all_kept_and_stop_at_the_limit(application, visitor):
    student = visitor(application(limits=Limits(tries=5)))
    student.open(BEAM)
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda value: student.check(RA=str(value)), range(100, 108)))
    with student.app.state.site.database.reading() as connection:
        assert connection.exec_driver_sql("SELECT count(*) FROM checks").scalar() == student.record.tries["RA"] == 5


def test_a_variant_that_is_set_for_marks_cannot_be_practised_under_any_signs(student):
    student.open(BEAM)
    site = student.app.state.site
    site.store.withhold([fingerprint(site.problems.variant(student.record.problem))])
    assert student.post(student.endpoints["solution"], json={}).status_code == 403
    assert student.get(f"{BEAM}&moment=hogging&decimal_mark=comma").status_code == 403


def test_typed_text_and_a_template_s_text_stay_text(application, visitor):
    write("kinds.yaml", "title: <b>Bold</b>\n" + EVERY_KIND.replace("One of each.", "<script>x</script>"))
    student, typed = visitor(application()), "<img src=x>'; DROP TABLE checks; --\x00"
    pages = [student.open("/problems/kinds?seed=1").text, student.get("/topics/course").text]
    replies = [own["feedback"] for own in student.check(R=typed, c=typed, s=typed, F=typed).values()]
    replies += [own["html"] for own in student.ask("read", answers={"c": typed})["readings"].values()]
    assert not re.search("<b>Bold|<script>x|<img src=x", " ".join(pages + replies))


@pytest.mark.parametrize(
    ("body", "status"),
    [
        (b"[1]", 400),
        (b"{", 400),
        (b"[" * 9000, 400),
        (b'{"answers": {"RA": 3}}', 400),
        (b'{"answers": {"RA": "\\ud800", "other": "1"}}', 200),
        (b'{"answers": {"RA": "%b"}}' % (b"1" * 4001), 413),
        (b" " * 64_001, 413),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_request_is_refused_and_costs_nothing(student, body, status):
    student.open(BEAM)
    assert student.post(student.endpoints["check"], content=body).status_code == status
    assert student.record.tries == {}


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("/problems/beam?seed=x", 400),
        ("/problems/beam?seed=1&units=cubits", 400),
        ("/problems/kingpost?seed=1", 404),
        ("/problems/%2e%2e/beam?seed=1", 404),
        ("/topics/none", 404),
        ("/attempts/0/overlay/V", 404),
        ("/static/1/none.js", 404),
        ("/preview", 404),
    ],
)
def test_a_bad_address_gets_a_page_that_says_so(student, address, status):
    page = student.get(address)
    assert page.status_code == status and "Go to the topics" in page.text


@pytest.mark.parametrize("limits", [Limits(requests=3), Limits(problems=3)])
def test_requests_beyond_the_rate_are_told_to_wait(application, visitor, monkeypatch, limits):
    monkeypatch.setattr("kingpost.app.site.guards._now", lambda: 20)
    student = visitor(application(limits=limits))
    replies = [student.get(BEAM) for _ in range(4)]
    assert [reply.status_code for reply in replies] == [200, 200, 200, 429] and replies[3].headers[
        "retry-after"
    ] == "40"
    monkeypatch.setattr("kingpost.app.site.guards._now", lambda: 60)
    assert student.get(BEAM).status_code == 200


def test_a_form_from_another_site_is_refused(student):
    assert student.post("/progress/forget", headers={"sec-fetch-site": "cross-site"}).status_code == 403


def test_a_class_that_starts_at_once_shares_its_draws(student):
    addresses = [student.get("/problems/beam", follow_redirects=False).headers["location"] for _ in range(40)]
    assert len(set(addresses[:20])) > 15 and set(addresses[20:]) <= set(addresses[:20])
