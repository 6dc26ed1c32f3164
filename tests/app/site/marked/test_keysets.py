import time

import jwt
import pytest
from learning_system import key

pytestmark = pytest.mark.slow


def launch(course, lms, kid=None, **claims):
    """The site's reply to a launch that is signed again with these claims, or under another key id."""
    student = course.person()
    form = student.form_from(lms.click("u1"))
    if kid or claims:
        claims = jwt.decode(form["id_token"], options={"verify_signature": False}) | claims
        headers = {"kid": kid or jwt.get_unverified_header(form["id_token"])["kid"]}
        form["id_token"] = jwt.encode(claims, key("platform").get_op_key("sign"), "RS256", headers)
    return student.post("/lti/launch", data=form)


def fetches(lms):
    return lms.calls.count("/keys_url")


def test_the_keyset_is_fetched_once_an_hour(course, lms, later):
    assert ([launch(course, lms).status_code for _ in range(3)], fetches(lms)) == ([200] * 3, 1)
    later(1.01)
    assert (launch(course, lms).status_code, fetches(lms)) == (200, 2)


def test_a_new_key_is_fetched_at_once_and_the_one_it_replaced_is_refused(course, lms):
    old = lms.registration.get_kid()
    lms.sign_with("stranger")
    assert (launch(course, lms).status_code, fetches(lms)) == (200, 2)
    assert launch(course, lms, kid=old).status_code == 403


def test_unknown_key_ids_cause_two_fetches_a_minute(course, lms, later):
    assert {launch(course, lms, kid=f"unknown-{number}").status_code for number in range(6)} == {403}
    assert (launch(course, lms).status_code, fetches(lms)) == (200, 1 + 2)
    lms.sign_with("stranger")
    later(61 / 3600)
    assert (launch(course, lms).status_code, fetches(lms)) == (200, 1 + 2 + 1)


def test_known_keys_serve_for_a_day_while_the_keyset_is_down(course, lms, later):
    lms.replies["keys_url"] += [(503, "In maintenance", {"Retry-After": "600"})] * 9
    later(2)
    assert launch(course, lms).status_code == 200
    later(0.1)
    assert (launch(course, lms).status_code, fetches(lms)) == (200, 2)
    later(23)
    reply = launch(course, lms)
    assert (reply.status_code, "In maintenance" in reply.text) == (403, True)


@pytest.mark.parametrize(
    "ahead, refusal", [(5, ""), (100, ""), (600, "is ahead of this site"), (-75, ""), (-120, "It has expired")]
)
def test_a_launch_is_taken_from_a_clock_that_is_a_little_out(course, lms, ahead, refusal):
    made = int(time.time()) + ahead
    reply = launch(course, lms, iat=made, nbf=made, exp=made + 60)
    assert (reply.status_code, refusal in reply.text) == (403 if refusal else 200, True)
