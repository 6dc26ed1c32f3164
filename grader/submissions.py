"""Students' answers, gathered from files of every kind. A file that cannot be read never stops the rest."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from html.parser import HTMLParser
from pathlib import Path

from ..generator.release import Release
from ..generator.roster import Student
from ..notation.errors import KingpostError, in_brief
from ..notation.files import decode
from ..notation.student_tables import unread_sheet_doubts
from ..notation.tables import TableFile
from ..notation.workbooks import Sheet
from .answer_tables import AnswerTable, long_answers, wide_answers
from .answers import Answer, Found
from .canvas_report import canvas_answers
from .register import find_question, folded, register_of
from .responses import moodle_answers
from .senders import folder_owner, is_from_system, mentioned_in_path, named_by_path, senders
from .uploads import Upload, uploads

_NEEDS = "It needs the headings student, question, part and answer, or student and a column for each part."
_DOCUMENTS = (".pdf", ".doc", ".docx", ".odt", ".pages", ".png", ".jpg", ".jpeg", ".heic", ".mht", ".mhtml")
_ARCHIVES = (".rar", ".7z", ".tar", ".gz", ".tgz")


class _SavedSheet(HTMLParser):
    """A sheet keeps what is typed in its inputs' attributes, so a page saved by the browser holds the answers."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file, self.answers = file, list[Answer]()

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """A browser takes <![ for a comment. Python's parser fails on any but a few known ones."""
        return self.parse_bogus_comment(i)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        fields = {key: value or "" for key, value in attrs}
        if tag == "input" and "data-part" in fields:
            keys = ("data-student", "data-question", "data-part", "value", "data-variant")
            student, question, part, text, code = (fields.get(key, "") for key in keys)
            self.answers.append(Answer(student, question, part, text.strip(), code, self.file, self.getpos()[0]))


class _Reader:
    def __init__(self, release: Release, sender: Student | None) -> None:
        self.release, self.register, self.sender = release, register_of(release.manifest), sender

    @cached_property
    def parts(self) -> dict[str, list[str]]:
        found: dict[str, dict[str, None]] = {question.id: {} for question in self.release.manifest.questions}
        for code, question in self.release.places.items():
            found[question] |= dict.fromkeys(part.id for part in self.release.variant(code).parts)
        return {question: list(parts) for question, parts in found.items()}

    def _sheet(self, source: TableFile, sheet: Sheet, may_be_report: bool) -> AnswerTable | None:
        release, register = self.release, self.register
        table = long_answers(source, sheet, register)
        for read_report in (canvas_answers, moodle_answers) if may_be_report else ():
            table = table or read_report(source, sheet, release, register)
        return table or wide_answers(source, sheet, release.manifest, self.parts, register)

    def _check_sheets_agree(self, tables: Sequence[AnswerTable], file: str) -> None:
        """Sheets may be sections or questions. Where two answer the same part, neither is known to be the later."""
        given: dict[tuple[object, ...], tuple[str, str]] = {}
        for table in tables:
            sheet = table.students.table.sheet.name
            for answer in (answer for answer in table.found.answers if not answer.is_blank):
                student = self.register.find_or_named(answer.student) or answer.student
                question = find_question(answer.question, self.release.manifest) or answer.question
                other, text = given.setdefault((student, question, folded(answer.part)), (sheet, answer.text))
                if other != sheet and text != answer.text:
                    what = f"{answer.student} {question} {answer.part}".strip()[:80]
                    cause = f"The sheets '{other}' and '{sheet}' give different answers for {what}."
                    raise KingpostError(cause, "Hide or delete the one that should not count.", file)

    def _table(self, upload: Upload) -> Found:
        source, found = TableFile(upload.read(), upload.file), Found()
        # A report says which variant is to be marked, and that is not for a student to say.
        may_be_report = not (self.sender or is_from_system(upload, self.register))
        tables = [table for sheet in source.sheets if (table := self._sheet(source, sheet, may_be_report))]
        if not tables:
            raise source.no_table(_NEEDS)
        if tables[1:]:
            self._check_sheets_agree(tables, upload.file)
        sheets = [table.students.table.sheet for table in tables]
        found.problems.extend(unread_sheet_doubts([table.students for table in tables], self.register.knows))
        for table in tables:
            found.answers.extend(table.found.answers)
            found.guests.extend(table.found.guests)
            found.problems.extend((*table.students.doubts, *table.found.problems))
            layout = table.students.layout(table.roles, sheets)
            found.tables.append(layout)
            # Nothing was decided about a plain long table, and one student's plain file is not worth a line.
            is_class = "part" not in table.roles.values() and may_be_report and layout.rows > 1
            if is_class or tables[1:] or not layout.is_plain:
                found.notes.extend(note for note in layout.notes() if note not in found.notes)
        return found

    def _contents(self, upload: Upload, sender: Student | None) -> Found:
        if upload.suffix in _ARCHIVES:
            raise KingpostError("It is an archive, but not a zip.", "Unpack it, and give the folder.", upload.file)
        if upload.suffix in _DOCUMENTS:
            mend = "Ask for the file that the sheet saves."
            raise KingpostError("Answers cannot be read from this kind of file.", mend, upload.file)
        if upload.suffix in (".html", ".htm"):
            sheet = _SavedSheet(upload.file)
            sheet.feed(decode(upload.read(), upload.file))
            return Found(sheet.answers)
        if upload.suffix == ".ipynb":
            from .notebooks import notebook_answers

            return notebook_answers(upload, self.release, self.register, sender)
        return self._table(upload)

    def _name_doubts(self, upload: Upload, student: Student | None) -> list[KingpostError]:
        """Anyone may name a file, so a name that mentions another student is reported but decides nothing."""
        mentioned = mentioned_in_path(upload, self.register)
        if student is None or len(mentioned) != 1 or student in mentioned:
            return []
        cause = f"It is named for {mentioned.pop().id}, but its answers say that they are {student.id}'s."
        return [KingpostError(cause, f"It was marked for {student.id}; look into it.", upload.file)]

    def read(self, upload: Upload) -> tuple[Found, bool]:
        """Also whether a learning system vouches for the sender, whose work the file then is, whomever it names."""
        if upload.names[-1].endswith("_submissionText.html") and not upload.read().strip():
            # Sakai writes one for every student, whether or not they typed anything.
            return Found(), False
        possible = {self.sender} if self.sender else senders(upload, self.register)
        found = self._contents(upload, next(iter(possible)) if len(possible) == 1 else None)
        if not (found.answers or found.problems):
            raise KingpostError("It holds no answers.", "Ask for the answers file again.", upload.file)
        named = {name: self.register.find_or_named(name) for name in dict.fromkeys(a.student for a in found.answers)}
        possible = possible & set(named.values()) or possible
        is_vouched = len(possible) == 1
        if not possible and len(named) == 1 and all(named.values()) and not found.answers[0].is_from_quiz:
            possible = folder_owner(upload, self.register)
            if not possible:
                found.problems.extend(self._name_doubts(upload, *named.values()))
        if len(possible) != 1:
            if not any(named):
                papers = (self.release.paper_by_code.get(answer.code.upper()) for answer in found.answers)
                holders = (paper.student for paper in papers if paper)
                owner = named_by_path(upload, self.register) or next(holders, Student(""))
                found.answers[:] = [replace(answer, student=owner.id) for answer in found.answers]
            return found, False
        (sender,) = possible
        others = [name for name, student in named.items() if student not in (None, sender)]
        if others and sender in named.values():
            found.answers[:] = [answer for answer in found.answers if answer.student not in others]
        if others:
            done = "Only their own rows were marked" if sender in named.values() else "It was marked as their own"
            cause = f"{sender.id} handed this in, but it names {others[0][:60]}."
            found.problems.append(KingpostError(cause, f"{done}; look into it.", upload.file))
        found.answers[:] = [replace(answer, student=sender.id) for answer in found.answers]
        return found, is_vouched


def read_submissions(paths: Sequence[Path], release: Release, sender: Student | None = None) -> Found:
    """`sender` handed all of it in, if that is known. Later answers count, so those with a known sender come last."""
    reader, whole, vouched = _Reader(release, sender), Found(), list[Answer]()
    for upload in uploads(paths):
        try:
            if isinstance(upload, KingpostError):
                raise upload
            found, is_vouched = reader.read(upload)
        except KingpostError as error:
            whole.unreadable.append(error)
            continue
        except Exception as error:  # No one file, however odd, may stop the class's marking.
            cause = f"A fault in Kingpost ({in_brief(error)}) kept it from being read."
            whole.unreadable.append(KingpostError(cause, "Mark it from the key, and report the fault.", upload.file))
            continue
        (vouched if is_vouched else whole.answers).extend(found.answers)
        whole.guests.extend(found.guests)
        whole.problems.extend(found.problems)
        whole.tables.extend(found.tables)
        whole.notes.extend(found.notes)
    whole.answers.extend(vouched)
    return whole
