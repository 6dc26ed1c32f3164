"""An instructor's form is carried out once, has a result page, and cannot undo a change that its page did not show."""

import re
from pathlib import Path

import pytest
from page_forms import form_on, record, signed_in, words

import kingpost
from kingpost.app.site.application import make_application
from kingpost.app.site.coursework.staff_tables import action_locks
from kingpost.app.site.serving import open_site
from kingpost.app.site.teaching.addresses import address_warning

pytestmark = pytest.mark.slow

STUDENT = "/assignments/out/student?student=s1"


def link_on(response):
    found = re.search(r'id="link" value="(.*?)"', response.text)
    return found and found[1]


def place(response):
    return response.url.raw_path.decode()


@pytest.mark.parametrize(
    ("path", "button", "typed"),
    [
        ("/new?folder=two", "Set the assignment", {}),
        ("/assignments/out/terms", "Save", {"tries": "7"}),
        ("/assignments/out/changes", "Apply and regrade", {"scope": "Q1", "tolerance": "5"}),
        (STUDENT, "Save the extension", {"tries": "2"}),
        (STUDENT, "Redraw", {"scope": "Q1"}),
        (STUDENT, "Make a link", {}),
        ("/settings", "Save the time zone", {"zone": "Asia/Tokyo"}),
    ],
)
def test_a_form_sent_to_two_servers_at_once_is_done_once_and_its_result_is_in_the_record(
    course, on_both, path, button, typed
):
    if "two" in path:
        Path("other.yaml").write_text("title: Other\nquestions: [lever.yaml]\n", encoding="utf-8")
        kingpost.build("other.yaml", roster="class.csv", out="two")
    teacher, other = course.teacher, course.serve(open_site(on_both))
    before, form = record(teacher), form_on(teacher, path, button)
    replies = [*form.send_at_once(teacher, [course.address, other] * 2, **typed), form.send(teacher, **typed)]
    assert [reply.status_code for reply in replies] == [200] * 5
    (result,) = set(map(place, replies))
    (text, link), *rest = record(teacher)
    assert (link, len(rest), " teacher · " in text) == (result, len(before), True)
    assert words(teacher.get(result)) == words(replies[-1])
    assert len(kingpost.amend("out")["amendments"]) == int(button in ("Redraw", "Apply and regrade"))


def test_every_form_on_the_instructor_s_pages_has_an_id(course, lms):
    routes = make_application(course.site).routes
    paths = {route.path for route in routes if route.path.startswith("/instructor") and "GET" in route.methods}
    pages = [course.teacher.get(path.replace("{assignment}", "out"), params={"student": "s1"}) for path in paths]
    forms = [form for page in pages for form in re.findall(r'<form method="post".*?</form>', page.text, re.DOTALL)]
    acting = [form for form in forms if not re.search("sign-(in|out)", form)]
    assert len(acting) > 10 and all('name="form_id"' in form and 'name="seen"' in form for form in acting)


def test_reloading_after_replacing_a_link_shows_the_same_link_to_that_session_alone(course):
    old, teacher = course.student(), course.teacher
    form = form_on(teacher, STUDENT, "Replace the link")
    reply = form.send(teacher)
    link = link_on(reply)
    assert link_on(teacher.get(reply.url)) == link_on(form.send(teacher)) == link
    assert (old.get(link).status_code, old.get(old.link).status_code) == (200, 401)
    elsewhere = signed_in(course, "teacher", course.password).get(reply.url)
    assert link_on(elsewhere) is None and "Replaced the private link of s1." in elsewhere.text
    assert link.rpartition("/")[2].encode() not in b"".join(path.read_bytes() for path in Path().glob("site.db*"))
    form_on(teacher, STUDENT, "Revoke the link").send(teacher)
    again = form.send(teacher)
    assert link_on(again) is None and "There has been a later change" in again.text
    assert old.get(link).status_code == 401


def test_downloading_new_links_twice_gives_the_same_working_links(course):
    teacher = course.teacher
    first_tab, second_tab = (form_on(teacher, "/assignments/out", "Download 3 new links") for _ in range(2))
    replies = [*first_tab.send_at_once(teacher, [""] * 2), second_tab.send(teacher)]
    replies.append(teacher.submit("/assignments/out/links"))
    rows = teacher.rows(replies[0])
    assert [teacher.rows(reply) for reply in replies] == [rows] * 4
    assert [course.person().get(row["link"]).status_code for row in rows] == [200] * 3
    assert "Download 3 links" in teacher.see(record(teacher)[0][1])
    assert signed_in(course, "teacher", course.password).get(replies[0].url).status_code == 404


def test_a_stale_page_cannot_undo_a_newer_extension_but_can_give_another_student_one(course):
    teacher = course.teacher
    course.set(due=1)
    stale = form_on(teacher, STUDENT, "Save the extension")
    for_another = form_on(teacher, STUDENT.replace("s1", "s2"), "Save the extension")
    form_on(teacher, STUDENT, "Save the extension").send(teacher, due=course.at(48))
    given = course.store.extensions("out")
    reply = stale.send(teacher, tries="2")
    assert (reply.status_code, course.store.extensions("out")) == (409, given)
    assert "Gave s1 an extension until" in reply.text
    assert for_another.send(teacher, tries="2").status_code == 200


def test_a_stale_page_cannot_undo_newer_terms_or_a_newer_link(course):
    teacher = course.teacher
    course.student()
    terms = form_on(teacher, "/assignments/out/terms", "Save")
    revoke = form_on(teacher, STUDENT, "Revoke the link")
    replace_all = form_on(teacher, "/assignments/out", "Replace them all")
    course.set(tries=9)
    newer = course.student()
    assert [form.send(teacher).status_code for form in (terms, revoke, replace_all)] == [409] * 3
    assert (course.store.assignments()["out"].terms.tries, newer.get(newer.link).status_code) == (9, 200)


def test_times_from_a_page_in_the_course_s_earlier_zone_are_refused(course):
    course.set(due=1)
    form, before = form_on(course.teacher, "/assignments/out/terms", "Save"), course.store.assignments()["out"].terms
    course.teacher.submit("/settings/zone", zone="Asia/Tokyo")
    assert "time zone was changed to Asia/Tokyo" in form.send(course.teacher).text
    assert course.store.assignments()["out"].terms == before


def test_a_form_that_was_refused_can_be_corrected_and_sent_again(course):
    form = form_on(course.teacher, STUDENT, "Save the extension")
    assert [form.send(course.teacher, tries=tries).status_code for tries in ("x", "x", "2")] == [400, 400, 200]
    assert course.store.extensions("out")["s1"].tries == 2


def test_a_form_with_no_id_is_done_again_unless_it_is_refused_for_having_just_been_done(course):
    for tries in (2, 5, 2):
        course.set(tries=tries)
        assert course.store.assignments()["out"].terms.tries == tries
    first = course.teacher.amend(action="redraw", student="s1", scope="Q1")
    again = course.teacher.post(first.history[0].url, content=first.history[0].request.content)
    assert (again.status_code, again.url, len(kingpost.amend("out")["amendments"])) == (200, first.url, 1)


def test_the_lock_of_a_server_that_died_runs_out(course):
    form = form_on(course.teacher, STUDENT, "Save the extension")
    with course.site.database.writing() as connection:
        connection.execute(action_locks.insert(), {"name": "site", "holder": "dead", "until": 1})
    assert form.send(course.teacher, tries="1").status_code == 200


def test_a_form_is_refused_while_another_server_holds_the_lock(course, monkeypatch):
    monkeypatch.setattr("kingpost.app.site.coursework.actions._WAIT_SECONDS", 0.1)
    form = form_on(course.teacher, STUDENT, "Save the extension")
    with course.site.database.writing() as connection:
        connection.execute(action_locks.insert(), {"name": "site", "holder": "busy", "until": 1e12})
    assert "still being carried out" in form.send(course.teacher, tries="1").text
    assert course.store.extensions("out") == {}


def test_an_extension_that_the_due_time_has_passed_can_still_be_edited(course):
    teacher = course.teacher
    course.set(due=1)
    form_on(teacher, STUDENT, "Save the extension").send(teacher, due=course.at(24))
    course.set(due=48)
    reply = form_on(teacher, STUDENT, "Save the extension").send(teacher, tries="2")
    assert (reply.status_code, course.store.extensions("out")["s1"].tries) == (200, 2)
    assert "has no effect" in reply.text
    assert form_on(teacher, STUDENT, "Save the extension").send(teacher, due=course.at(30)).status_code == 400


def test_links_made_for_this_computer_warn_and_those_for_a_public_name_do_not(course):
    teacher, warning = course.teacher, "students cannot open them"
    assert warning in teacher.see("/instructor/assignments/out")
    assert warning in form_on(teacher, STUDENT, "Make a link").send(teacher).text
    public = {"host": "statics.example.edu", "cookie": f"kingpost-instructor={teacher.cookies['kingpost-instructor']}"}
    page = teacher.get("/instructor/assignments/out", headers=public).text
    assert "Private links" in page and warning not in page


@pytest.mark.parametrize(
    ("hosts", "expected"),
    [
        (["127.0.0.1", "127.1", "localhost", "LocalHost.", "a.localhost", "::1", "0.0.0.0"], "only on the computer"),
        (["192.168.1.4", "10.0.0.2", "172.16.0.9", "fd00::1", "laptop", "laptop.local"], "only inside this network"),
    ],
)
def test_an_address_that_students_cannot_reach_is_told_from_a_public_one(hosts, expected):
    assert [host for host in hosts if expected not in address_warning(host, host)] == []
    assert address_warning("localhost.example.edu", "") == ""


def test_an_ended_session_is_refused_a_download_and_returns_to_it_after_signing_in(course, later):
    later(13)
    teacher, form = course.teacher, {"name": "teacher", "password": course.password}
    reply = teacher.get("/instructor/assignments/out/gradebook.csv")
    assert reply.status_code == 401 and "content-disposition" not in reply.headers
    assert [row["student"] for row in teacher.rows(teacher.post("/instructor/sign-in", data=form))] == [
        "s1",
        "s2",
        "s3",
    ]


def test_signing_in_returns_to_the_page_that_was_wanted_even_after_a_wrong_password(course):
    person = course.person()
    assert person.get(f"/instructor{STUDENT}").url.path == "/instructor/sign-in"
    assert person.post("/instructor/sign-in", data={"name": "teacher", "password": "wrong"}).status_code == 403
    reply = person.post("/instructor/sign-in", data={"name": "teacher", "password": course.password})
    assert place(reply) == f"/instructor{STUDENT}"


def test_signing_out_twice_is_not_reported_as_a_form_that_failed(course):
    teacher = course.teacher
    form = form_on(teacher, "", "Sign out")
    teacher.headers["referer"] = f"{course.address}/instructor"
    for reply in (form.send(teacher), form.send(teacher)):
        assert reply.url.path == "/instructor/sign-in" and "not carried out" not in reply.text


def test_signing_in_never_returns_to_an_address_outside_the_instructor_s_pages(course):
    elsewhere = ["https://example.com/instructor", "//example.com", "/\\example.com", "/instructors", "/work/x"]
    for wanted in (*elsewhere, "/instructor/../work", "/instructor/%2e%2e/work", "/instructor/\r\nx: y"):
        form = {"name": "teacher", "password": course.password, "next": wanted}
        reply = course.person().post("/instructor/sign-in", data=form, follow_redirects=False)
        assert reply.headers["location"] == "/instructor", wanted
