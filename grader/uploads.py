"""The files in folders and zips, without those that a learning system or a computer adds. Nothing is unpacked."""

import os
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from ..generator.release import manifest_path
from ..generator.roster import natural_order
from ..notation.archives import TooManyFiles, open_member, stream_of
from ..notation.errors import KingpostError
from ..notation.files import MAX_BYTES, is_system_file, read_bytes, too_large

MAX_FILES = 200_000
MAX_UNPACKED = 5_000_000_000
MAX_DEPTH = 3

_CLUTTER = ("__pycache__", "timestamp.txt", "submission_secret.txt")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

# The word before the time is 'attempt', in the course's language.
BLACKBOARD = re.compile(r"(?P<start>.*?)_[^\W\d_]+_\d{4}(-\d\d){5}")
BRIGHTSPACE = re.compile(r"\d+-\d+ - (?P<name>.+?) ?- (?=.*\d{4})")
_BRIGHTSPACE_TIME = re.compile(
    r"- (?:(\d\d?) )?([a-z]{3})[a-z]*\.?(?: (\d\d?))?,? (\d{4}) (\d\d?)[_:]?(\d\d) ?(?:([ap])m)?"
)
# Sakai's folder, or the start of a file's name: One, Student(s1). Those who hand in together are parted by semicolons.
SAKAI = re.compile(r"(?P<people>[^,_]+,[^_]*?\([^()]+\)(?:; [^,_]+,[^_]*?\([^()]+\))*)(?:_(?P<rest>.*))?")
_SAKAI_EXTRA = re.compile(r"(comments|timestamp)\.txt$|feedbackText\.html$|Feedback Attachment", re.IGNORECASE)


@dataclass(frozen=True)
class Upload:
    """`file` is as it is shown: a member of a zip follows the zip's name. `names` are those below what was given."""

    file: str
    names: tuple[str, ...]
    read: Callable[[], bytes]

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.names[-1]).suffix.lower()


def _order(name: str) -> tuple[object, ...]:
    """A second try comes after the first: 'answers (1).csv' after 'answers.csv', and October after September."""
    match = _BRIGHTSPACE_TIME.search(name.lower()) if BRIGHTSPACE.match(name) else None
    time: tuple[int, ...] = ()
    if match and match[2] in _MONTHS:
        hour = int(match[5]) % 12 + 12 * (match[7] == "p") if match[7] else int(match[5])
        time = (int(match[4]), _MONTHS.index(match[2]), int(match[1] or match[3] or 0), hour, int(match[6]))
    return time, natural_order(PurePosixPath(name).stem), name


def _indexes(names: Iterable[str]) -> set[str]:
    """The lists and receipts that Brightspace, Sakai and Blackboard add to a download that holds these names."""
    found = set[str]()
    for name in names:
        if BRIGHTSPACE.match(name):
            found.add("index.html")
        elif SAKAI.fullmatch(name):
            found |= {"grades.csv", "grades.xls", "grades.xlsx"}
        elif (match := BLACKBOARD.match(name)) and name.startswith(f"{match[0]}_"):
            found.add(f"{match[0]}.txt")
    return found


def _is_wanted(names: Sequence[str], indexes: set[str]) -> bool:
    """Whether the last of a path's names may be a student's work.

    Blackboard adds a receipt for each attempt, and Sakai the marker's comments and files.
    """
    *folders, name = names
    is_receipt = name.endswith(".txt") and "_attempt_" in name and BLACKBOARD.fullmatch(name.removesuffix(".txt"))
    is_index = name in indexes and not (name.startswith("grades") and any(map(SAKAI.fullmatch, folders)))
    flat = SAKAI.fullmatch(name)
    in_sakai = name if folders and SAKAI.fullmatch(folders[-1]) else (flat and flat["rest"]) or ""
    is_clutter = name.startswith(".") or is_system_file(name) or name.lower() in _CLUTTER
    return not (is_receipt or is_index or is_clutter or _SAKAI_EXTRA.match(in_sakai))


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
            indexes = _indexes(name for names, _ in members for name in names)
            # A release's own key, met in a zip of the course, would give everyone full marks.
            keys = {names[:-1] for names, _ in members if names[-2:] == ("instructor", "release.json")}
            for names, member in sorted(members, key=lambda own: [_order(name) for name in own[0]]):
                is_key = any(name == "instructor" and names[: i + 1] in keys for i, name in enumerate(names))
                if all(_is_wanted(names[: i + 1], indexes) for i in range(len(names))) and not is_key:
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
    indexes = _indexes(children)
    for name in children:
        if _is_wanted((*names, name), indexes) and not (is_release and name == "instructor"):
            yield from _files(path / name, (*names, name), seen)


def uploads(paths: Sequence[Path]) -> Iterator[Upload | KingpostError]:
    """Each is to be read before the next is asked for, while its zip is open."""
    seen: set[str] = set()
    return (upload for path in paths for upload in _files(path, (path.name,), seen))
