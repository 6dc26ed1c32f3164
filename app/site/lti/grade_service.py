"""A platform's grade service: what a score says, and what each kind of refusal means."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

import requests
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.service_connector import ServiceConnector

from ..database import Database
from .client import PlatformSession, RefusalError, reason_of, retry_after, unreachable
from .platforms import Platform
from .protocol import allowing_for_skew, signer

SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
_CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
# For a token that comes with no lifetime.
_TOKEN_SECONDS = 300
_OVERLOADED = (429, 502, 503, 504)
# Moodle answers 409 to a score that is no later than its last, which waiting cures.
_TEMPORARY = (408, 409, 423, 425)

# This process's access token for each registration, and when to stop using it.
_tokens: dict[Platform, tuple[str, float]] = {}


class GradeServiceError(RefusalError):
    """A score was not taken.

    If the error `is_general`, no other score would fare better. If it `is_permanent`, sending the same again will not
    help. `wait` is the seconds that the platform asked for.
    """

    def __init__(self, why: str, *, is_general: bool = False, is_permanent: bool = False, wait: float = 0) -> None:
        super().__init__(why)
        self.is_general = is_general
        self.is_permanent = is_permanent
        self.wait = wait


@dataclass(frozen=True)
class Score:
    """A mark out of `maximum`. With no `points`, the platform's mark is cleared.

    `worked_at` is when the student did the work, if they did any on the site.
    """

    points: float | None
    maximum: float
    worked_at: float | None = None
    is_new_submission: bool = False

    def __str__(self) -> str:
        return "" if self.points is None else f"{self.points:g}/{self.maximum:g}"


def _iso(moment: float) -> str:
    return datetime.fromtimestamp(moment, UTC).isoformat(timespec="milliseconds")


def _grade(subject: str, score: Score, is_new_submission: bool) -> Grade:
    """Canvas takes a score as one more attempt, made now, unless its extension says otherwise. Others ignore that."""
    now = time.time()
    grade = Grade().set_user_id(subject).set_timestamp(_iso(now))
    canvas: dict[str, Any] = {"new_submission": is_new_submission}
    claims: dict[str, Any] = {_CANVAS_SUBMISSION: canvas}
    if score.points is None:
        grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
    else:
        grade.set_score_given(score.points).set_score_maximum(score.maximum)
        grade.set_activity_progress("Submitted").set_grading_progress("FullyGraded")
    if score.worked_at is not None:
        canvas["submitted_at"] = _iso(min(score.worked_at, now))
        claims["submission"] = {"submittedAt": canvas["submitted_at"]}
    return grade.set_extra_claims(claims)


def _refusal(platform: Platform, response: requests.Response, is_for_token: bool) -> GradeServiceError:
    status, reason, wait = response.status_code, reason_of(response), retry_after(response)
    # Canvas throttles with a 403, and answers 400 where Moodle answers 409. Only its words tell these apart.
    is_throttled = status == 403 and "rate limit" in reason.lower()
    is_too_early = status == 400 and "before last updated timestamp" in reason
    is_overloaded = status in _OVERLOADED or is_throttled or wait > 0
    is_temporary = is_overloaded or is_too_early or status in _TEMPORARY or status >= 500
    if is_for_token:
        why = f"{platform.name} refused an access token, with HTTP {status}."
    else:
        why = f"{platform.name} refused the mark, with HTTP {status}."
    why = f"{why} It said: “{reason}”" if reason else why
    return GradeServiceError(why, is_general=is_for_token or is_overloaded, is_permanent=not is_temporary, wait=wait)


class GradeService(ServiceConnector):
    def __init__(self, database: Database, platform: Platform) -> None:
        super().__init__(signer(database, platform), PlatformSession(platform))
        self._platform = platform

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, until = _tokens.get(self._platform, ("", 0.0))
        return token if time.time() < until else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        seconds = float(expires_in or _TOKEN_SECONDS)
        _tokens[self._platform] = (access_token, time.time() + seconds - min(30, seconds / 2))

    def encode_jwt(self, message: dict[str, str | int], private_key: str, headers: dict[str, str]) -> str:
        return super().encode_jwt(allowing_for_skew(message), private_key, headers)

    def _post(self, line_item: str, grade: Grade) -> requests.Response | None:
        """The platform's refusal of the score, if any. A kept token may have been revoked, so a new one is tried."""
        was_kept = self._get_cached_access_token("") is not None
        has_token = False
        try:
            has_token = bool(self.get_access_token([SCORE_SCOPE]))
            AssignmentsGradesService(self, {"scope": [SCORE_SCOPE], "lineitem": line_item}).put_grade(grade)
        except LtiServiceException as error:
            if has_token and error.response.status_code == 401:
                _tokens.pop(self._platform, None)
                return self._post(line_item, grade) if was_kept else error.response
            if has_token:
                return error.response
            if not error.response.ok:
                raise _refusal(self._platform, error.response, is_for_token=True) from None
            raise self._unreadable(is_general=True) from None
        except RefusalError as error:
            raise GradeServiceError(str(error), is_general=not has_token, is_permanent=has_token) from None
        except (ValueError, KeyError, TypeError):
            raise self._unreadable(is_general=not has_token) from None
        except requests.RequestException as error:
            raise GradeServiceError(unreachable(self._platform, error), is_general=True) from None
        return None

    def _unreadable(self, is_general: bool) -> GradeServiceError:
        return GradeServiceError(f"{self._platform.name} gave a reply that cannot be read.", is_general=is_general)

    def send(self, line_item: str, subject: str, score: Score) -> None:
        """Raises `GradeServiceError` unless the platform takes it."""
        refusal = self._post(line_item, _grade(subject, score, score.is_new_submission))
        if refusal is not None and score.is_new_submission and "allowed attempts" in reason_of(refusal):
            # Canvas has the one submission that it allows, as when our first reply was lost. It still takes a mark.
            refusal = self._post(line_item, _grade(subject, score, is_new_submission=False))
        if refusal is not None:
            raise _refusal(self._platform, refusal, is_for_token=False)

    def close(self) -> None:
        self._requests_session.close()
