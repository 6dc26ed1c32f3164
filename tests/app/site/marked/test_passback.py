import html
import time
from datetime import datetime
from email.utils import formatdate
from pathlib import Path

import jwt
import pytest

import kingpost
from kingpost.app.site.clerk import Clerk
from kingpost.app.site.serving import open_site

pytestmark = pytest.mark.slow

CANVAS = "https://canvas.instructure.com/lti/submission"
CLASS_PAGE = "/instructor/assignments/out"
SECONDS = 1 / 3600


class CanvasAssignment:
    """One student's submission, by the rules of Canvas's scores controller."""

    def __init__(self, allowed_attempts=None):
        self.allowed_attempts, self.submissions = allowed_attempts, []

    def __call__(self, score):
        extension = score.get(CANVAS, {})
        if not extension.get("new_submission", True):
            return None
        if len(self.submissions) == self.allowed_attempts:
            message = "The maximum number of allowed attempts has been reached for this submission"
            return 422, {"errors": {"type": "unprocessable_entity", "message": message}}
        if score["activityProgress"] != "Initialized":
            given = score.get("submission", {}).get("submittedAt") or extension.get("submitted_at")
            self.submissions.append(datetime.fromisoformat(given or score["timestamp"]).timestamp())
        return None


def answering(course, lms, number=1):
    """A student who has earned 5 of 10 points."""
    student = course.person()
    student.launch(lms.click(f"u{number}", email_address=f"s{number}@example.edu"))
    student.open().check(M=student.moment)
    return student


def posts(lms):
    return sum(path.endswith("/scores") for path in lms.calls)


def wait(course, later, seconds):
    later(seconds * SECONDS)
    course.clerk.work()


def test_with_one_allowed_attempt_canvas_takes_every_change_of_the_mark(course, lms, later):
    lms.refuse_score = canvas = CanvasAssignment(allowed_attempts=1)
    student = answering(course, lms)
    course.clerk.work()
    student.check(R=student.twice)
    wait(course, later, 3)
    kingpost.amend("out", student="s1", mark=7, reason="Copied")
    wait(course, later, 3)
    assert [score["scoreGiven"] for _, score in lms.scores] == [5, 10, 7]
    assert (len(canvas.submissions), posts(lms)) == (1, 3)


def test_work_on_time_is_dated_when_it_was_done_however_late_it_is_sent_or_regraded(course, lms, later):
    course.set(due=1, closes=50, penalty=10)
    lms.refuse_score = canvas = CanvasAssignment()
    student = answering(course, lms)
    worked_at = time.time()
    later(3)
    student.check(R=student.twice)
    course.clerk.work()
    kingpost.amend("out", student="s1", mark=7, reason="Regraded")
    wait(course, later, 3)
    course.teacher.submit("/assignments/out/send")
    course.clerk.work()
    assert [score["scoreGiven"] for _, score in lms.scores] == [9.5, 7, 7]
    assert canvas.submissions == [pytest.approx(worked_at, abs=30)]


def test_work_that_is_all_late_is_dated_late(course, lms, later):
    course.set(due=-1, closes=50, penalty=10)
    lms.refuse_score = canvas = CanvasAssignment()
    answering(course, lms)
    worked_at = time.time()
    wait(course, later, 7200)
    assert canvas.submissions == [pytest.approx(worked_at, abs=30)]


def test_a_mark_that_is_set_or_cleared_with_no_work_uses_no_attempt(course, lms, later):
    lms.refuse_score = canvas = CanvasAssignment(allowed_attempts=1)
    student = course.person()
    student.launch(lms.click("u1", email_address="s1@example.edu"))
    kingpost.amend("out", student="s1", mark=7, reason="Handed in on paper")
    course.clerk.work()
    kingpost.amend("out", undo=1)
    wait(course, later, 3)
    assert canvas.submissions == []
    student.open().check(M=student.moment)
    wait(course, later, 3)
    assert ([score.get("scoreGiven") for _, score in lms.scores], len(canvas.submissions)) == ([7, None, 5], 1)


def test_the_mark_arrives_though_canvas_has_used_the_attempt_already(course, lms):
    lms.refuse_score = canvas = CanvasAssignment(allowed_attempts=1)
    canvas.submissions.append(time.time())
    answering(course, lms)
    course.clerk.work()
    assert lms.gradebook == {"u1": (5, 10)}


@pytest.mark.parametrize(
    "body, reason",
    [
        ({"errors": {"type": "unprocessable_entity", "message": "No <b>such</b> user"}}, "No <b>such</b> user"),
        ({"errors": [{"message": "Not a student"}]}, "Not a student"),
        ({"status": 422, "reason": "Incorrect score received", "request": {"url": "/x"}}, "Incorrect score received"),
        ({"scoreGiven": ["Too high"]}, "Too high"),
        ("<html><style>p {}</style><script>alert(1)</script><p>Course\nended</p></html>", "Course ended"),
        ("Locked\x00 <script>", "Locked <script>"),
        ("x" * 5000, "x" * 200 + "…"),
    ],
)
def test_the_platform_s_reason_is_shown_as_text(course, lms, body, reason):
    answering(course, lms)
    lms.replies["scores"].append((422, body))
    course.clerk.work()
    assert f"HTTP 422. It said: “{html.escape(reason)}”" in course.teacher.see(CLASS_PAGE)


@pytest.mark.parametrize("way", ["button", "launch", "new mark", "registration"])
def test_a_permanent_refusal_stops_that_mark_alone_until_it_is_resumed(course, lms, later, way):
    student = answering(course, lms)
    lms.replies["scores"].append((422, {"errors": {"message": "This assignment is still unpublished"}}))
    course.clerk.work()
    answering(course, lms, 2)
    for _ in range(3):
        wait(course, later, 3600)
    page = course.teacher.see(CLASS_PAGE)
    assert (posts(lms), lms.gradebook) == (2, {"u2": (5, 10)})
    assert "Sending has stopped for s1" in page and "Try now" in page and "The next try" not in page
    {
        "button": lambda: course.teacher.submit("/assignments/out/send", failed="yes"),
        "launch": lambda: student.launch(lms.click("u1")),
        "new mark": lambda: student.check(R=student.twice),
        "registration": lambda: course.teacher.submit("/settings/platform", id=lms.id, **lms.details),
    }[way]()
    course.clerk.work()
    assert (posts(lms), lms.column("out")["u1"]) == (3, 10 if way == "new mark" else 5)
    assert "could not be sent" not in course.teacher.see(CLASS_PAGE)


@pytest.mark.parametrize(
    "reply",
    [
        (500, ""),
        (429, ""),
        (409, {"reason": "Refusing score with an earlier timestamp"}),
        (403, "403 Forbidden (Rate Limit Exceeded)"),
        (400, {"errors": {"message": "Provided timestamp of A before last updated timestamp of B"}}),
        (503, "", {"Retry-After": "soon"}),
    ],
)
def test_a_temporary_refusal_is_tried_again_unasked(course, lms, later, reply):
    answering(course, lms)
    lms.replies["scores"].append(reply)
    course.clerk.work()
    assert "The next try is at" in course.teacher.see(CLASS_PAGE)
    wait(course, later, 6)
    assert lms.gradebook == {"u1": (5, 10)}


@pytest.mark.parametrize(
    "service, status, is_date", [("scores", 429, False), ("scores", 503, True), ("token_url", 429, True)]
)
def test_retry_after_holds_back_every_mark_on_every_server(course, lms, later, database, service, status, is_date):
    answering(course, lms)
    answering(course, lms, 2)
    header = formatdate(time.time() + 1800, usegmt=True) if is_date else "1800"
    lms.replies[service].append((status, "Slow down", {"Retry-After": header}))
    course.clerk.work()
    answering(course, lms, 3)
    course.teacher.submit("/assignments/out/send")
    calls = len(lms.calls)
    wait(course, later, 1700)
    course.serve(other := open_site(database))
    Clerk(other).work()
    assert (len(lms.calls), lms.scores) == (calls, [])
    wait(course, later, 110)
    assert lms.column("out") == {"u1": 5, "u2": 5, "u3": 5}


def test_a_token_is_kept_between_rounds_until_it_expires_or_is_revoked(course, lms, later):
    for number in (1, 2):
        answering(course, lms, number)
        course.clerk.work()
    assert lms.calls.count("/token_url") == 1
    lms.replies["scores"].append((401, ""))
    answering(course, lms, 3)
    course.clerk.work()
    assert (lms.calls.count("/token_url"), len(lms.gradebook)) == (2, 3)
    answering(course, lms, 4)
    wait(course, later, 3600)
    assert (lms.calls.count("/token_url"), len(lms.gradebook)) == (3, 4)


def test_a_refused_token_stops_the_marks_after_four_tries_and_the_next_token_resumes_them(course, lms, later):
    answering(course, lms)
    lms.replies["token_url"] += [(400, {"error": "invalid_client", "error_description": "Unknown key"})] * 9
    for _ in range(8):
        wait(course, later, 1000)
    page = course.teacher.see(CLASS_PAGE)
    assert lms.calls.count("/token_url") == 4
    assert "“invalid_client: Unknown key”" in page and "Sending has stopped" in page
    lms.replies.clear()
    answering(course, lms, 2)
    course.clerk.work()
    course.clerk.work()
    assert lms.column("out") == {"u1": 5, "u2": 5}


def test_a_token_is_asked_of_the_registered_audience_in_a_way_that_a_slow_clock_accepts(course, lms, later):
    answering(course, lms)
    course.clerk.work()
    audience = "https://api.example.edu/auth/token"
    course.teacher.submit("/settings/platform", id=lms.id, audience=audience, **lms.details)
    answering(course, lms, 2)
    course.clerk.work()
    usual, registered = (jwt.decode(token, options={"verify_signature": False}) for token in lms.assertions)
    assert (usual["aud"], registered["aud"]) == (f"{lms.address}/token_url", audience)
    assert usual["iat"] < time.time() - 60 and usual["exp"] > time.time() + 60
    assert audience in course.teacher.see(f"/instructor/settings/platform?id={lms.id}")


def test_nothing_is_sent_while_the_release_is_missing_and_the_mark_follows_when_it_is_back(
    course, lms, tmp_path_factory
):
    answering(course, lms)
    away = Path("out").rename(tmp_path_factory.mktemp("away") / "out")
    course.clerk.work()
    assert posts(lms) == 0
    away.rename("out")
    course.clerk.work()
    assert lms.gradebook == {"u1": (5, 10)}


def test_nothing_is_sent_while_the_assignment_is_unset_and_the_mark_follows_when_it_is_set(course, lms):
    answering(course, lms)
    course.store.unset("out")
    course.clerk.work()
    assert posts(lms) == 0
    course.set()
    course.clerk.work()
    assert lms.gradebook == {"u1": (5, 10)}
