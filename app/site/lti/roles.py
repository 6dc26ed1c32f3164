"""What the roles in a launch allow, and why some are refused. docs/lti.md gives the reasons."""

import re
from collections.abc import Mapping
from typing import Any

from ..coursework.passes import Role
from .people import CLAIM

_TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
# A role in the course, with or without a sub-role: as LTI 1.3 writes it, as LTI 1.1 did, or by its name alone.
_COURSE_ROLE = re.compile(
    r"(?:http://purl\.imsglobal\.org/vocab/lis/v2/membership[/#]|urn:lti:role:ims/lis/)?(\w+)(?:[/#](\w+))?"
)

_DESIGNER = (
    "You are a designer in this course. The staff pages here show students' marks and every key, so they are for its "
    "teachers and teaching assistants. Ask a teacher to add the link, or to enrol you as a teacher."
)
_OBSERVER = (
    "You are an observer or a mentor in this course. An assignment here is one student's own work, so only the "
    "course's students and teachers can open it. Marks are in the learning system's gradebook."
)
_ADMINISTRATOR = (
    "You are an administrator of the learning system, with no role in this course. The staff pages here show students' "
    "marks and every key, so they are for the course's own staff. Enrol in it as a teacher, and try again."
)
_INSTITUTION = (
    "The learning system sent your role in the institution, but none in this course, and a student or instructor of "
    "one course may be a visitor in another. Check that you are enrolled. Older versions of Open edX send no course "
    "roles, and need their LTI consumer updated."
)
_OTHER = (
    "Only the students and teachers of a course can open its assignments, and the learning system calls you neither."
)


def _roles(claims: Mapping[str, Any]) -> list[str]:
    given = claims.get(f"{CLAIM}roles")
    return [role for role in given if isinstance(role, str)] if isinstance(given, list) else []


def _course_roles(claims: Mapping[str, Any]) -> set[tuple[str, str]]:
    """Each role in the course with its sub-role, which may be empty."""
    matches = filter(None, map(_COURSE_ROLE.fullmatch, _roles(claims)))
    # Canvas has written one principal role with a small letter.
    return {(match[1][0].upper() + match[1][1:], match[2] or "") for match in matches}


def is_test_user(claims: Mapping[str, Any]) -> bool:
    """Whether this is a made-up student, such as the one of Canvas's Student View."""
    return _TEST_USER in _roles(claims)


def role_of(claims: Mapping[str, Any]) -> Role | None:
    """Roles in the institution do not count, and of several in the course the least does."""
    roles = _course_roles(claims)
    principals = {principal for principal, _ in roles}
    if "Learner" in principals or is_test_user(claims):
        return "student"
    names = principals | {sub_role for principal, sub_role in roles if principal == "Instructor"}
    if any(name.startswith("TeachingAssistant") or name == "Grader" for name in names):
        return "assistant"
    is_administrator = roles & {("Administrator", ""), ("Administrator", "Administrator")}
    return "instructor" if "Instructor" in principals or is_administrator else None


def why_refused(claims: Mapping[str, Any]) -> str:
    """What to tell someone for whom `role_of` has no role."""
    principals = {principal for principal, _ in _course_roles(claims)}
    if "ContentDeveloper" in principals:
        return _DESIGNER
    if "Mentor" in principals:
        return _OBSERVER
    names = set[str]() if principals else {re.split("[#/]", role)[-1] for role in _roles(claims)}
    # Older versions of Open edX give their course staff just this pair.
    is_open_edx_staff = names == {"Administrator", "Instructor"}
    if names & {"Administrator", "SysAdmin", "AccountAdmin"} and not is_open_edx_staff:
        return _ADMINISTRATOR
    return _INSTITUTION if names - {"User", "None"} else _OTHER
