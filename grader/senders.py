"""Who handed a file in, by the names that a learning system gives its files and folders."""

import re
from pathlib import PurePath

from ..generator.roster import Student
from ..notation.headings import words_of
from .register import Register
from .uploads import BLACKBOARD, BRIGHTSPACE, SAKAI, Upload

_MOODLE = re.compile(r"(?P<name>.+?)_\d+_assignsubmission_")
# The two numbers are the student's and the file's, and not a date.
_CANVAS = re.compile(r"(?P<name>[^\W_A-Z]*[^\W\d_A-Z][^\W_A-Z]*)_(?:LATE_|late_)?(?!20\d\d_\d\d?_)(?P<id>\d+)_\d+_.")
# Family name, given name, login and ILIAS's own number for the student.
_ILIAS = re.compile(r"[^_]+_[^_]+_.+_\d+")


def _with_login(login: str, name: str, register: Register) -> set[Student]:
    """The student with this id. A short number or a year could be anything, so then the name must bear it out."""
    student = register.find(login)
    if student is None:
        return set()
    is_number = re.fullmatch(r"0\d\d+|\d{5,}", login) and login in (student.id, *student.aliases)
    is_telling = is_number or not login.isdigit()
    return {student} if is_telling or set(words_of(name)) & set(words_of(student.name)) else set()


def _mentioned(text: str, register: Register) -> set[Student]:
    """The students whose id or whole name stands among the words of a file's or folder's name."""
    words = re.split(r"[\s_,()-]+", text)[:30]
    runs = (" ".join(words[start : start + size]) for size in (2, 3, 4) for start in range(len(words) - size + 1))
    found = {student for run in runs if " " in run.strip() for student in register.named(run)}
    for word in words:
        student = register.find(word)
        # A short number, or a word without one, could be anything.
        if student and word in (student.id, *student.aliases) and re.search(r"@|\d{4}|[^\W\d]\d", word):
            found.add(student)
    return found


def _sakai_senders(name: str, register: Register) -> set[Student]:
    found = set[Student]()
    if match := SAKAI.fullmatch(name):
        for person in match["people"].split("; "):
            full_name, _, login = person.removesuffix(")").rpartition("(")
            found |= _with_login(login, full_name, register) or register.named(full_name)
    return found


def _ilias_senders(name: str, register: Register) -> set[Student]:
    """The names and the login may all hold underscores."""
    pieces = name.split("_")[:-1] if _ILIAS.fullmatch(name) else []
    splits = [(" ".join(pieces[:start]), "_".join(pieces[start:])) for start in range(2, min(len(pieces), 9))]
    by_login = (_with_login(login, full_name, register) for full_name, login in splits)
    by_name = (register.named(full_name) for full_name, _ in splits)
    return next(filter(None, (*by_login, *by_name)), set[Student]())


def _senders(name: str, register: Register) -> set[Student] | None:
    if match := _MOODLE.match(name):
        # A group's name may come first, and a site may put an id beside the student's name.
        pieces = [match["name"], match["name"].partition("-")[2], *match["name"].split("_")]
        by_id = {student for student in map(register.find, pieces) if student}
        return by_id or next(filter(None, map(register.named, pieces)), set[Student]())
    if match := BLACKBOARD.match(name):
        # Both the assignment's name and the login may hold underscores.
        pieces = match["start"].split("_")
        logins = (register.find("_".join(pieces[start:])) for start in range(1, len(pieces)))
        found = next(({student} for student in logins if student), set[Student]())
        if found or "_attempt_" in name:
            return found
    if match := BRIGHTSPACE.match(name):
        return register.named(match["name"]) or _mentioned(match["name"], register)
    if match := _CANVAS.match(name):
        student = register.same_as(Student("", canvas_id=match["id"]))
        return {student} if student else register.named(match["name"])
    return _sakai_senders(name, register) or _ilias_senders(name, register) or None


def is_from_system(upload: Upload, register: Register) -> bool:
    """Whether a learning system named the file or one of its folders for the student who uploaded it."""
    return any(_senders(name, register) is not None for name in upload.names)


def senders(upload: Upload, register: Register) -> set[Student]:
    """Several if they are namesakes. The outermost name is the system's; those within it are the student's own."""
    found = (_senders(name, register) for name in upload.names)
    return next((own for own in found if own is not None), set[Student]())


def named_by_path(upload: Upload, register: Register) -> Student | None:
    """A folder comes before the file's own name, which the student chose. A folder called 1 is not student 0001's."""
    path = PurePath(upload.file)
    for name in (*upload.names[:-3], *path.parts[-3:-1], path.stem):
        if (student := register.find(name)) and (not name.isdigit() or name in (student.id, *student.aliases)):
            return student
    return None


def mentioned_in_path(upload: Upload, register: Register) -> set[Student]:
    """Everyone whom the names of a file and its folders mention, in a form that is no known system's."""
    names = (*upload.names[:-1], PurePath(upload.names[-1]).stem)
    return {student for name in names for student in _mentioned(name, register)}


def folder_owner(upload: Upload, register: Register) -> set[Student]:
    """The student for whom a folder is named, by id, by name, or by both as in Two_Student_s2."""
    for folder in upload.names[:-1]:
        name, _, login = folder.rpartition("_")
        by_id = _with_login(folder, "", register) or _with_login(login, name, register)
        if len(found := by_id or register.named(folder)) == 1:
            return found
    return set()
