import re
from pathlib import Path

import jwt
import pytest
from learning_system import CLAIM, LearningSystem, key

import kingpost
from helpers import scores
from kingpost.app.site.clerk import Clerk
from kingpost.app.site.lti.platforms import origin_of
from kingpost.app.site.lti.roles import role_of
from kingpost.app.site.serving import open_site

pytestmark = pytest.mark.slow

MARKS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"


def launched(course, lms, user="u1", *arguments, **options):
    own = course.person()
    page = own.launch(lms.click(user, *arguments, **options))
    assert page.status_code == 200, page.text
    return own


def number(text):
    return {f"{CLAIM}lis": {"person_sourcedid": text}}


def test_a_launch_opens_the_listed_student_s_paper_and_the_score_arrives(course, lms, on_both):
    own = launched(course, lms, email_address="S2@example.edu").open()
    assert "Student 2" in own.page.text and not own.page.request.headers.get("cookie")
    assert own.page.headers["content-security-policy"].endswith(f"frame-ancestors {lms.address}")
    course.clerk.work()
    assert lms.scores == []
    own.check(M=own.moment)
    course.clerk.work()
    assert (lms.gradebook, lms.scores[0][0]) == ({"u1": (5, 10)}, "out")
    assert ">Sent<" in course.teacher.see("/instructor/assignments/out")


def test_an_amendment_on_the_command_line_reaches_the_gradebook(course, lms, later):
    launched(course, lms, email_address="s1@example.edu")
    course.clerk.work()
    kingpost.amend("out", student="s1", mark=7, reason="Handed in on paper")
    course.clerk.work()
    assert lms.gradebook == {"u1": (7, 10)}
    kingpost.amend("out", undo=1)
    later(3 / 3600)
    course.clerk.work()
    assert lms.gradebook == {"u1": (None, None)}


def test_a_student_who_is_not_listed_gets_a_variant_that_stays(course, lms):
    first = launched(course, lms, full_name="New Student", claims=number("0042")).open()
    first.check(M=first.moment)
    again = launched(course, lms, full_name="Renamed", email_address="s1@example.edu").open()
    assert (again.moment, again.state["total"]) == (first.moment, "5")
    assert scores(kingpost.grade("out")) == {"0042": 5, "s1": 0, "s2": 0, "s3": 0}


def test_a_release_with_no_class_list_lists_only_those_who_launch(course, lms):
    kingpost.build("homework.yaml", variants=1, out="pool")
    course.set("pool")
    own = launched(course, lms, assignment="pool", claims=number("V001")).open()
    own.check(M=own.moment)
    assert list(scores(kingpost.grade("pool")).values()) == [5]
    assert "V001" not in course.teacher.see("/instructor/assignments/pool")


def test_nobody_gets_another_s_paper_by_claiming_their_number_or_address(course, lms):
    launched(course, lms, "u1", email_address="s1@example.edu")
    for user, person in enumerate(
        ({"email_address": "s1@example.edu"}, {"email_address": "other@example.edu", "claims": number("s2")}), 2
    ):
        assert not re.search(r"Student \d", launched(course, lms, f"u{user}", **person).page.text)
    assert "Student 2" in launched(course, lms, "u4", claims=number("s2")).page.text


def test_a_launch_opens_its_own_assignment_only(course, lms):
    kingpost.build("homework.yaml", roster="class.csv", out="two")
    course.set("two")
    own = launched(course, lms, email_address="s1@example.edu")
    assert own.get(own.home.replace("/out", "/two")).status_code == 403


def resigned(form, signer, algorithm="RS256", **changes):
    claims = jwt.decode(form["id_token"], options={"verify_signature": False}) | changes
    secret = key(signer).get_op_key("sign") if algorithm == "RS256" else None
    headers = {"kid": jwt.get_unverified_header(form["id_token"])["kid"]}
    return form | {"id_token": jwt.encode(claims, secret, algorithm, headers)}


def test_a_launch_that_is_forged_stale_or_for_another_is_refused(course, lms):
    own = course.person()

    def post(*how, **changes):
        return own.post("/lti/launch", data=resigned(own.form_from(lms.click("u1")), *how, **changes))

    assert post("platform").status_code == 200
    for reply, why in [
        (post("stranger"), "Signature verification failed"),
        (post("platform", "none"), "Unable to find public key"),
        (post("platform", exp=1), "expired"),
        (post("platform", nonce="another"), "Invalid Nonce"),
        (post("platform", aud="another"), "Client id"),
        (post("platform", azp="another"), "another tool"),
        (post("platform", iss="https://other.example"), "not a launch from this"),
        (post("platform", **{f"{CLAIM}deployment_id": "2"}), "deployment ID &#34;2&#34; is not recognised"),
        (own.post("/lti/launch", data=own.form_from(lms.click("u1")) | {"id_token": "a.W10.c"}), "refused"),
    ]:
        assert (reply.status_code, why in reply.text) == (403, True), reply.text


def test_a_replayed_launch_is_refused_even_with_a_fresh_state(course, lms, later):
    own = course.person()
    form, fresh, slow = (own.form_from(lms.click("u1")) for _ in range(3))
    assert own.post("/lti/launch", data=form).status_code == 200
    assert own.post("/lti/launch", data=form).status_code == 403
    assert own.post("/lti/launch", data=form | {"state": fresh["state"]}).status_code == 403
    later(0.2)
    assert "has run out" in own.post("/lti/launch", data=slow).text


def test_a_launch_that_another_site_posts_is_refused(course, lms):
    own = course.person()
    for origin, status in (("https://other.example", 403), ("null", 403), (lms.address, 200)):
        form = own.form_from(lms.click("u1"))
        assert own.post("/lti/launch", data=form, headers={"origin": origin}).status_code == status


def test_where_cookies_work_a_session_s_address_is_useless_in_another_browser(course, lms):
    own = course.person()
    begun = own.get(lms.click("u1"), follow_redirects=False)
    cookie = {"cookie": begun.headers["set-cookie"].partition(";")[0]}
    form = own.form_from(begun.headers["location"])
    home = own.post("/lti/launch", data=form, headers=cookie, follow_redirects=False).headers["location"]
    assert (own.get(home, headers=cookie).status_code, own.get(home).status_code) == (200, 401)


def test_an_unregistered_learning_system_is_refused_and_never_called(course):
    other = LearningSystem(course.address)
    reply = course.person().get(other.click("u1"))
    other.stop()
    assert (reply.status_code, other.calls) == (403, [])


def test_a_teacher_of_another_course_gets_nothing_until_it_is_allowed(course, lms):
    own = course.person()
    for role, assignment in (("Instructor", "out"), ("Instructor", None), ("Learner", "out")):
        assert own.launch(lms.click("t2", f"membership#{role}", "poetry", assignment)).status_code == 403
    assert "Poetry" in course.teacher.see("/instructor/settings")
    teacher = launched(course, lms, "t1", "membership#Instructor")
    course.teacher.submit("/settings/course", platform=lms.id, context="statics")
    assert teacher.get(teacher.home).status_code == 401


def test_each_role_gets_its_own_pages(course, lms):
    student = launched(course, lms)
    token = student.home.split("/")[-2]
    assert student.get("/instructor/assignments/out", params={"session": token}).status_code == 403
    assert student.launch(lms.click("u1", assignment=None)).status_code == 403
    teacher = launched(course, lms, "t1", "membership#Instructor")
    assert teacher.amend(action="tolerance", tolerance=2).status_code == 200
    assert (
        teacher.get(teacher.within("/settings")).status_code
        == teacher.submit("/assignments/out/links").status_code
        == 403
    )
    assistant = launched(course, lms, "t2", "membership#Instructor membership/Instructor#TeachingAssistant")
    assert "Set a mark" not in assistant.see(assistant.within("/assignments/out/student?student=s1"))
    assert assistant.get(assistant.within("/assignments/out/terms")).status_code == 403


@pytest.mark.parametrize(
    "roles, role",
    [
        (["institution/person#Instructor", "system/person#Administrator"], None),
        (["institution/person#Administrator", "membership#Learner"], "student"),
        (["membership#Instructor", "membership#Learner"], "student"),
        (["membership#Mentor"], None),
        (["membership/Learner#Instructor"], "student"),
        (["membership#Instructor", "membership/Instructor#TeachingAssistantSection"], "assistant"),
    ],
)
def test_only_the_least_role_in_the_course_counts(roles, role):
    assert role_of({f"{CLAIM}roles": [f"http://purl.imsglobal.org/vocab/lis/v2/{own}" for own in roles]}) == role


def test_a_deep_link_names_the_assignment_and_asks_for_a_column(course, lms):
    own = launched(course, lms, "t1", "membership#Instructor", assignment=None)
    signed = re.search('name="JWT" value="(.*?)"', own.submit("/choose", assignment="out").text)[1]
    own.post(f"{lms.address}/chosen", data={"JWT": signed})
    ((link,), claims) = lms.links, jwt.decode(signed, options={"verify_signature": False})
    assert (link["custom"], link["lineItem"]["scoreMaximum"]) == ({"assignment": "out"}, 10)
    assert claims["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == {"kept": "as given"}


def test_passback_is_seen_to_fail_and_resumes_after_the_platform_was_down(course, lms, later, on_both):
    students = [launched(course, lms, user).open() for user in ("u1", "u2")]
    lms.stop()
    for own in students:
        own.check(M=own.moment)
    course.clerk.work()
    assert "2 marks could not be sent.</b> The LMS could not be reached." in course.teacher.see(
        "/instructor/assignments/out"
    )
    students[0].check(R=students[0].twice)
    lms.start()
    course.clerk.work()
    assert lms.scores == []
    later(6 / 3600)
    course.clerk.work()
    assert lms.gradebook == {"u1": (10, 10), "u2": (5, 10)} and len(lms.scores) == 2
    assert "could not be sent" not in course.teacher.see("/instructor/assignments/out")


def test_a_mark_goes_only_to_a_registered_address(course, lms):
    other = LearningSystem(course.address)
    for user, item in (("u1", f"{other.address}/items/1"), ("u2", "")):
        own = launched(course, lms, user, claims={MARKS: {"lineitem": item}}).open()
        own.check(M=own.moment)
    course.clerk.work()
    other.stop()
    page = course.teacher.see("/instructor/assignments/out")
    assert other.calls == [] and "registered addresses" in page and "no gradebook column" in page


@pytest.mark.parametrize(
    "url", ["https://a.example@b.example/", "https://a.example\\@b.example", "ftp://a", "https://a; b"]
)
def test_an_address_that_could_be_read_two_ways_has_no_origin(url):
    assert (origin_of(url), origin_of("HTTPS://A.example:443/x?y")) == ("", "https://a.example")


def test_a_learning_system_must_be_registered_with_secure_addresses(course, lms):
    reply = course.teacher.submit(
        "/settings/platform", **lms.details | {"client_id": "2", "addresses": "http://a.example"}
    )
    assert (reply.status_code, "not a secure web address" in reply.text) == (400, True)


def test_a_login_matches_though_it_is_also_their_number_and_the_addresses_differ(course, lms):
    claims = number("s2") | {f"{CLAIM}ext": {"user_username": "s2"}}
    assert "Student 2" in launched(course, lms, email_address="alias@example.edu", claims=claims).page.text


def test_with_no_class_list_one_who_has_not_answered_is_listed_and_can_be_given_a_mark(course, lms):
    kingpost.build("homework.yaml", variants=1, out="pool")
    course.set("pool")
    own, _ = (launched(course, lms, f"u{n}", assignment="pool", claims=number(f"n{n}")).open() for n in (1, 2))
    own.check(M=own.moment)
    assert "student=n2" in course.teacher.see("/instructor/assignments/pool")
    kingpost.amend("pool", student="n2", mark=7, reason="Handed in on paper")
    assert scores(kingpost.grade("pool")) == {"n1": 5, "n2": 7}


def test_a_restore_puts_right_the_marks_that_were_sent_after_the_backup(course, lms, run, database):
    def launch(n):
        return launched(course, lms, f"u{n}", email_address=f"s{n}@example.edu").open()

    marked, idle = launch(1), launch(2)
    marked.check(M=marked.moment)
    assert run("backup", "backup.zip", "--database", database).code == 0
    for own in (marked, idle, launch(3)):
        own.check(R=own.twice)
    course.clerk.work()
    assert lms.gradebook == {"u1": (10, 10), "u2": (5, 10), "u3": (5, 10)}
    Path("out").rename("_lost")
    assert run("backup", "backup.zip", "--restore", "--database", "new.db").code == 0
    course.address = course.serve(site := open_site("new.db"))
    lms.point_at(course.address)
    launch(3)
    Clerk(site).work()
    assert lms.gradebook == {"u1": (5, 10), "u2": (None, None), "u3": (None, None)}
