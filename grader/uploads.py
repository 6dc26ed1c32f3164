"""The files in folders and zips, and whom a learning system's names for them say they are from. Nothing is unpacked."""

import os
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePath, PurePosixPath

from ..generator.release import manifest_path
from ..generator.roster import Student, natural_order
from ..notation.archives import TooManyFiles, open_member, stream_of
from ..notation.errors import KingpostError
from ..notation.files import MAX_BYTES, read_bytes, too_large
from .register import Register

MAX_FILES = 200_000
MAX_UNPACKED = 5_000_000_000
MAX_DEPTH = 3

_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx", "__pycache__", "timestamp.txt", "submission_secret.txt")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_MOODLE = re.compile(r"(?P<name>.+?)_\d+_assignsubmission_")
_BLACKBOARD = re.compile(r".*_attempt_\d{4}(-\d\d){5}")
_BRIGHTSPACE = re.compile(r"\d+-\d+ - (?P<name>.+?) ?- (?=.*\d{4})")
_BRIGHTSPACE_TIME = re.compile(
    r"- (?:(\d\d?) )?([a-z]{3})[a-z]*\.?(?: (\d\d?))?,? (\d{4}) (\d\d?)[_:]?(\d\d) ?(?:([ap])m)?"
)
# The two numbers are the student's and the file's, and not a date.
_CANVAS = re.compile(r"(?P<name>[^\W_A-Z]*[^\W\d_A-Z][^\W_A-Z]*)_(?:LATE_|late_)?(?!20\d\d_\d\d?_)(?P<id>\d+)_\d+_.")


@dataclass(frozen=True)
class Upload:
    """`file` is as it is shown: a member of a zip follows the zip's name. `names` are those below what was given."""

    file: str
    names: tuple[str, ...]
    read: Callable[[], bytes]

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.names[-1]).suffix.lower()

    @property
    def is_from_system(self) -> bool:
        return any(form.match(name) for name in self.names for form in (_MOODLE, _BLACKBOARD, _BRIGHTSPACE, _CANVAS))


def _senders(name: str, register: Register) -> set[Student] | None:
    if match := _MOODLE.match(name):
        # A group's name may come first, and a site may put an id beside the student's name.
        pieces = [match["name"], match["name"].partition("-")[2], *match["name"].split("_")]
        by_id = {student for student in map(register.find, pieces) if student}
        return by_id or next(filter(None, map(register.named, pieces)), set[Student]())
    if _BLACKBOARD.match(name):
        # Both the assignment's name and the login may hold underscores.
        pieces = name.partition("_attempt_")[0].split("_")
        logins = (register.find("_".join(pieces[start:])) for start in range(1, len(pieces)))
        return next(({student} for student in logins if student), set[Student]())
    if match := _BRIGHTSPACE.match(name):
        return register.named(match["name"])
    if match := _CANVAS.match(name):
        student = register.same_as(Student("", canvas_id=match["id"]))
        return {student} if student else register.named(match["name"])
    return None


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


def _order(name: str) -> tuple[object, ...]:
    """A second try comes after the first: 'answers (1).csv' after 'answers.csv', and October after September."""
    match = _BRIGHTSPACE_TIME.search(name.lower()) if _BRIGHTSPACE.match(name) else None
    time: tuple[int, ...] = ()
    if match and match[2] in _MONTHS:
        hour = int(match[5]) % 12 + 12 * (match[7] == "p") if match[7] else int(match[5])
        time = (int(match[4]), _MONTHS.index(match[2]), int(match[1] or match[3] or 0), hour, int(match[6]))
    return time, natural_order(PurePosixPath(name).stem), name


def _has_index(names: Iterable[str]) -> bool:
    """Brightspace adds an index.html of its own."""
    return any(map(_BRIGHTSPACE.match, names))


def _is_wanted(name: str, has_index: bool) -> bool:
    """Blackboard adds a receipt for each attempt."""
    is_receipt = name.endswith(".txt") and _BLACKBOARD.fullmatch(name.removesuffix(".txt"))
    is_index = name == "index.html" and has_index
    return not (is_receipt or is_index or name.startswith((".", "~$")) or name.lower() in _CLUTTER)


def _member_names(member: zipfile.ZipInfo) -> tuple[str, ...]:
    name = member.filename
    if not member.flag_bits & 0x800:
        # Many programs write UTF-8 without saying so.
        again = name.encode("cp437", errors="replace").decode(errors="replace")
        name = name if "\ufffd" in again else again
    return tuple(piece for piece in re.split(r"[/\\]", name) if piece not in ("", ".", ".."))


class _Unpacker:
    """The limits hold for one zip together with all the zips inside it."""

    def __init__(self) -> None:
        self._files = self._bytes = 0

    def _read(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, file: str) -> bytes:
        if member.file_size > MAX_BYTES:
            raise too_large(file)
        self._bytes += member.file_size
        if self._bytes > MAX_UNPACKED:
            cause = f"Its zip holds over {MAX_UNPACKED // 10**9} GB of answers."
            raise KingpostError(cause, "Unpack it, and give the folder.", file)
        try:
            with open_member(archive, member) as stream:
                return stream.read(member.file_size + 1)
        except Exception:  # Each kind of compression fails in its own way.
            cause = "It is locked with a password." if member.flag_bits & 1 else "It cannot be unpacked."
            raise KingpostError(cause, "Unpack the zip yourself, and give the folder.", file) from None

    def _open(self, source: Path | None, upload: Upload, depth: int, opened: ExitStack) -> zipfile.ZipFile:
        mend = "Unpack it, and give the folder."
        if depth > MAX_DEPTH:
            raise KingpostError(f"It lies more than {MAX_DEPTH} zips deep.", mend, upload.file)
        data = source or upload.read()
        try:
            archive = opened.enter_context(zipfile.ZipFile(opened.enter_context(stream_of(data))))
            self._files += len(archive.filelist)
            if self._files > MAX_FILES:
                raise TooManyFiles
        except TooManyFiles:
            raise KingpostError(f"It holds over {MAX_FILES:,} files.", mend, upload.file) from None
        except Exception:  # A damaged directory of files fails in many ways too.
            raise KingpostError("It is not a zip that can be opened.", "Download it again.", upload.file) from None
        return archive

    def files(self, source: Path | None, upload: Upload, depth: int = 1) -> Iterator[Upload | KingpostError]:
        with ExitStack() as opened:
            try:
                archive = self._open(source, upload, depth, opened)
            except KingpostError as error:
                yield error
                return
            members = [(names, own) for own in archive.filelist if (names := _member_names(own)) and not own.is_dir()]
            has_index = _has_index(name for names, _ in members for name in names)
            # A release's own key, met in a zip of the course, would give everyone full marks.
            keys = {names[:-1] for names, _ in members if names[-2:] == ("instructor", "release.json")}
            for names, member in sorted(members, key=lambda own: [_order(name) for name in own[0]]):
                is_key = any(name == "instructor" and names[: i + 1] in keys for i, name in enumerate(names))
                if all(_is_wanted(name, has_index) for name in names) and not is_key:
                    file = "/".join((upload.file, *names))
                    inner = Upload(file, (*upload.names, *names), partial(self._read, archive, member, file))
                    yield from self.files(None, inner, depth + 1) if inner.suffix == ".zip" else [inner]


def _files(path: Path, names: tuple[str, ...], seen: set[str]) -> Iterator[Upload | KingpostError]:
    if (real := os.path.realpath(path)) in seen:
        return
    seen.add(real)
    try:
        children = sorted((child.name for child in path.iterdir()), key=_order)
    except OSError:
        # A file, or a folder that may not be read: reading it will say which.
        upload = Upload(str(path), names, partial(read_bytes, path))
        is_zip = upload.suffix == ".zip" and os.access(path, os.R_OK)
        yield from _Unpacker().files(path, upload) if is_zip else [upload]
        return
    is_release = os.path.isfile(manifest_path(path))  # noqa: PTH113 - never raises
    has_index = _has_index(children)
    for name in children:
        if _is_wanted(name, has_index) and not (is_release and name == "instructor"):
            yield from _files(path / name, (*names, name), seen)


def uploads(paths: Sequence[Path]) -> Iterator[Upload | KingpostError]:
    """Each is to be read before the next is asked for, while its zip is open."""
    seen: set[str] = set()
    return (upload for path in paths for upload in _files(path, (path.name,), seen))
