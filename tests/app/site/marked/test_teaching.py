from pathlib import Path

import pytest

import kingpost
from helpers import read_rows, scores, write, write_rows
from kingpost.app.site.application import make_application


def guarded(site):
    routes = (own for own in make_application(site).routes if own.path.startswith("/instructor"))
    found = [(min(own.methods), own.path.replace("{assignment}", "out")) for own in routes if "sign-in" not in own.path]
    assert len(found) > 20
    return found


def test_every_instructor_s_page_refuses_a_student_and_a_stranger(course):
    student, stranger = course.student(), course.person()
    token = student.link.rpartition("/")[2]
    for method, path in guarded(course.site):
        assert student.request(method, path, params={"session": token, "student": "s2"}).status_code == 403, path
        assert student.request(method, path, headers={"cookie": f"kingpost-instructor={token}"}).status_code == 403
        assert stranger.request(method, path, follow_redirects=False).headers["location"] == "/instructor/sign-in"


def test_every_form_needs_its_check_and_must_come_from_the_site(course):
    teacher, elsewhere = course.teacher, {"sec-fetch-site": "cross-site"}
    for path in (path for method, path in guarded(course.site) if method == "POST"):
        assert teacher.post(path, data={"student": "s1"}).status_code == 403, path
        assert teacher.post(path, data={"check": teacher.form_check}, headers=elsewhere).status_code == 403, path
    assert "frame-ancestors 'none'" in teacher.get("/instructor").headers["content-security-policy"]


def test_signing_in_and_out_and_a_new_password(course, run, database, later):
    other = course.person()
    for name, password in (("teacher", "wrong"), ("nobody", ""), ("nobody\x00", course.password)):
        assert other.post("/instructor/sign-in", data={"name": name, "password": password}).status_code == 403
    other.page = other.post("/instructor/sign-in", data={"name": " Teacher", "password": course.password})
    assert "HttpOnly" in other.page.history[0].headers["set-cookie"] and other.page.url.path == "/instructor"
    cookie = {"cookie": f"kingpost-instructor={other.cookies['kingpost-instructor']}"}
    other.submit("/sign-out")
    assert other.get("/instructor", headers=cookie).url.path == "/instructor/sign-in"
    password = run("instructor", "teacher", "--database", database).out.split()[5]
    assert course.teacher.get("/instructor").url.path == "/instructor/sign-in"
    assert other.post("/instructor/sign-in", data={"name": "teacher", "password": password}).url.path == "/instructor"
    later(13)
    assert other.get("/instructor").url.path == "/instructor/sign-in"
    assert [run("instructor", "teacher", "--remove", "--database", database).code for _ in range(2)] == [0, 1]


def test_no_password_session_or_link_is_stored_as_it_was_given(course):
    link = course.student().link.rpartition("/")[2]
    stored = b"".join(path.read_bytes() for path in Path().glob("site.db*"))
    given = (link, course.password, course.password.replace("-", ""), course.teacher.cookies["kingpost-instructor"])
    assert b"teacher" in stored and [own for own in given if own.encode() in stored] == []


def test_the_class_s_links_are_given_once(course):
    teacher, first = course.teacher, course.student("s2")
    rows = teacher.rows(teacher.submit("/assignments/out/links"))
    assert [row["student"] for row in rows] == ["s1", "s3"]
    assert "Student 3" in course.person().see(rows[1]["link"]) and first.get(first.link).status_code == 200
    assert len(teacher.rows(teacher.submit("/assignments/out/links", all="yes"))) == 3
    assert first.get(first.link).status_code == 401


def test_the_pages_show_who_did_what_and_every_try_as_text(course):
    own = course.student().open()
    own.check(M=1234)
    own.check(M=own.moment)
    own.ask("save", R="<script>alert(1)</script>")
    course.student("s2").open()
    overview = course.teacher.see("/instructor/assignments/out")
    assert [words in overview for words in ("1 of 2 parts", ">Opened<", "Not opened")] == [True] * 3
    page = course.teacher.see("/instructor/assignments/out/student?student=s1")
    assert "<code>1234</code> Wrong" in page and "&lt;script&gt;alert(1)" in page and "<script>alert" not in page
    assert "1 handed in" in course.teacher.see("/instructor/assignments/out/report.html")


def test_an_override_is_the_command_line_s_amendment_and_the_download_its_gradebook(course):
    own, teacher = course.student().open(), course.teacher
    own.check(R=own.twice)
    assert teacher.amend(action="mark", student="s1", scope="Q1 M", mark="9", reason="Why").status_code == 400
    assert "1 total changed" in teacher.amend(action="mark", student="s1", scope="Q1 M", mark="2,5", reason="Why").text
    assert [(one["change"], one["reason"]) for one in kingpost.amend("out")["amendments"]] == [
        ("Set the mark of s1 for Q1 M to 2.5", "Why")
    ]
    assert own.open().state["parts"]["M"]["standing"].startswith("Your instructor gave this 2.5 of 5: Why")
    assert scores(kingpost.grade("out"))["s1"] == 7.5
    for name in ("gradebook.csv", "answers.csv"):
        assert teacher.rows(teacher.get(f"/instructor/assignments/out/{name}")) == read_rows(
            f"out/instructor/marks/{name}"
        )
    teacher.amend(action="undo", undo=1)
    assert own.open().state["total"] == "5"


def test_regrading_widens_drops_and_corrects(course):
    own, teacher = course.student().open(), course.teacher
    own.check(M=own.moment * 1.03, R=own.twice * 1.5)
    teacher.amend(action="tolerance", scope="Q1 M", tolerance="4")
    assert own.open().state["total"] == "5"
    write("lever.yaml", Path("lever.yaml").read_text(encoding="utf-8").replace("2*P", "3*P"))
    teacher.amend(action="key", scope="Q1", key="lever")
    assert own.open().state["total"] == "10"
    teacher.amend(action="drop", scope="Q1 M")
    assert own.open().state["parts"]["M"]["standing"] == "This part does not count"


@pytest.mark.parametrize(
    "given", [{"tries": "0"}, {"tries": "²"}, {"penalty": "nan"}, {"solutions": "2030-01-01T10:00"}]
)
def test_bad_terms_are_explained_and_change_nothing(course, given):
    before = course.store.assignments()
    reply = course.teacher.submit("/assignments/out/terms", **{"tries": 2} | given)
    assert (reply.status_code, 'role="alert"' in reply.text, course.store.assignments()) == (400, True, before)


def test_only_a_release_in_the_course_s_folder_can_be_set(course, tmp_path_factory):
    kingpost.build("homework.yaml", roster="class.csv", out=(elsewhere := tmp_path_factory.mktemp("other") / "hw"))
    for folder in (elsewhere, f"../{elsewhere.parent.name}/hw", ""):
        assert course.teacher.submit("/new", folder=folder, tries=1).status_code == 404


def test_odd_ids_and_names_work_and_stay_text(course):
    rows = [["id", "name"], ["a/b ?#é", "=1+1 <b>Bold</b>"]]
    kingpost.build("homework.yaml", roster=write_rows("odd.csv", rows), out="two")
    course.set("two")
    own = course.student("a/b ?#é", "two").open()
    own.check(M=own.moment)
    assert "<b>Bold" not in course.teacher.see("/instructor/assignments/two") + own.page.text
    (row,) = course.teacher.rows(course.teacher.get("/instructor/assignments/two/gradebook.csv"))
    assert (row["name"], row["score"]) == ("'=1+1 <b>Bold</b>", "5")


def test_a_release_that_has_gone_is_explained_to_each_and_stops_nothing_else(course, tmp_path_factory):
    own = course.student().open()
    gone = Path("out").rename(tmp_path_factory.mktemp("elsewhere") / "out")
    course.clerk.work()
    assert "no longer in out" in course.teacher.see("/instructor")
    assert "Your earlier answers are safe" in own.ask("check", M=1).json()["error"]
    gone.rename("out")
    assert own.check(M=own.moment)["total"] == "5"


def test_behind_a_proxy_addresses_and_the_cookie_are_secure(course):
    proxied = {"host": "statics.example.edu", "x-forwarded-proto": "https"}
    form = {"name": "teacher", "password": course.password}
    cookie = course.person().post("/instructor/sign-in", data=form, headers=proxied, follow_redirects=False)
    assert "Secure" in cookie.headers["set-cookie"]
    proxied["cookie"] = cookie.headers["set-cookie"].partition(";")[0]
    assert "https://statics.example.edu/lti/launch" in course.person().get("/instructor/settings", headers=proxied).text


def test_a_backup_whose_contents_are_damaged_is_explained(course, database, run):
    assert run("backup", "backup.zip", "--database", database).code == 0
    data = Path("backup.zip").read_bytes()
    start = data.index(b"site.db") + len("site.db")
    Path("backup.zip").write_bytes(data[:start] + b"\xff" * 8 + data[start + 8 :])
    assert "or is damaged" in run("backup", "backup.zip", "--restore", "--database", "new.db").err
