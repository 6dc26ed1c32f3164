"""Finding a student of the class from an id, a login, an address or a name, as a file gives it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..generator.papers import Manifest, Paper
from ..generator.roster import Student, tidied


def folded(text: str) -> str:
    """Without capitals, or the full-width letters and digits of an East Asian keyboard."""
    return unicodedata.normalize("NFKC", tidied(text)).casefold()


def _as_number(text: str) -> str:
    """What is left of an id once a spreadsheet has taken it for a number."""
    match = re.fullmatch(r"(\d+)([.,]0{1,2})?", text)
    return match[1].lstrip("0") or "0" if match else text


def _name_words(name: str) -> list[str]:
    """Learning systems drop accents and punctuation from the names of files."""
    letters = unicodedata.normalize("NFKD", folded(name).replace(",", " "))
    return "".join(letter for letter in letters if letter.isalnum() or letter == " ").split()


class Register:
    def __init__(self, students: Iterable[Student]) -> None:
        # From the surest way to find a student to the loosest.
        self._ways: list[dict[str, set[Student]]] = [defaultdict(set) for _ in range(4)]
        self._names: dict[str, set[Student]] = defaultdict(set)
        self._canvas: dict[str, Student] = {}
        for student in students:
            self._ways[0][student.id.casefold()].add(student)
            self._ways[1][folded(student.file_name)].add(student)
            for own in map(folded, (student.id, *student.aliases)):
                self._ways[1][own].add(student)
                self._ways[2][_as_number(own)].add(student)
                self._ways[3][own.partition("@")[0]].add(student)
            words = _name_words(student.name or student.id * (" " in student.id))
            for start in range(len(words)):
                self._names["".join(words[start:] + words[:start])].add(student)
            self._canvas |= {student.canvas_id: student} if student.canvas_id else {}

    def find(self, text: str) -> Student | None:
        """By any id of theirs. A login stands for an address, and an address for the login of one who has none."""
        own = folded(text)
        login, at, _ = own.partition("@")
        keys = (tidied(text).casefold(), own, _as_number(own), login)
        found = next(filter(None, (way.get(key) for way, key in zip(self._ways, keys, strict=True))), set[Student]())
        if len(found) != 1 or not own:
            return None
        (student,) = found
        addresses = [folded(other) for other in (student.id, *student.aliases) if "@" in other]
        return None if at and addresses and own not in (*addresses, folded(student.file_name)) else student

    def named(self, name: str) -> set[Student]:
        """The family name may come first or last."""
        return self._names.get("".join(_name_words(name)), set())

    def find_or_named(self, text: str) -> Student | None:
        named = self.named(text)
        return self.find(text) or (next(iter(named)) if len(named) == 1 else None)

    def knows(self, text: str) -> bool:
        """Whether this is the id or name of anyone in the class."""
        return bool(self.find(text) or self.named(text))

    def all_meant_by(self, other: Student) -> list[Student]:
        """Everyone whom one of a row's ids stands for. There are several if the ids disagree."""
        return list(dict.fromkeys(filter(None, map(self.find, (other.id, *other.aliases)))))

    def same_as(self, other: Student) -> Student | None:
        """The student whom a row of another list stands for."""
        found = (self.find(own) for own in (other.id, *other.aliases))
        return self._canvas.get(other.canvas_id) or next(filter(None, found), None)


def register_of(manifest: Manifest) -> Register:
    return Register(paper.student for paper in manifest.papers)


def find_paper(manifest: Manifest, name: str) -> Paper | None:
    student = register_of(manifest).find(name)
    return next((paper for paper in manifest.papers if paper.student == student), None)


def _find(typed: str, names: Sequence[str], prefix: str) -> str | None:
    def loose(text: str) -> str:
        return _as_number(re.sub(prefix, "", folded(text)).strip("(). "))

    found = [name for name in names if name.casefold() == typed.casefold()]
    found = found or [name for name in names if loose(name) == loose(typed)]
    return found[0] if len(found) == 1 else None


def find_question(typed: str, manifest: Manifest) -> str | None:
    """The name typed, or else the only one that it could be: 1 for Q1."""
    return _find(typed, [question.id for question in manifest.questions], r"^q(uestion)? *(?=\d)")


def find_part(typed: str, parts: Sequence[str]) -> str | None:
    return _find(typed, parts, "^part ")
