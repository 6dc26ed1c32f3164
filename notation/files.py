"""Listing a user's folder without its clutter, and reading a file as text however it was saved."""

import codecs
import os
import re
import unicodedata
from pathlib import Path

from .errors import KingpostError

MAX_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_SYSTEM_FILE = re.compile(
    r"""
    \._.* | \.DS_Store | __MACOSX | Icon\r | \.localized | \.AppleDouble | \.Spotlight-V100 | \.fseventsd
    | \.Trash(es|-\d+)? | \.TemporaryItems | \.DocumentRevisions-V100 | \.VolumeIcon\.icns | \.apdisk  # macOS
    | (eh)?thumbs\.db | desktop\.ini | \$RECYCLE\.BIN | System\ Volume\ Information | .*:Zone\.Identifier  # Windows
    | \.directory | lost\+found | \.nfs[0-9a-f]+ | \.fuse_hidden\w+ | @eaDir  # Linux and file servers
    | ~\$.* | ~.*\.tmp | \.~.* | \.\#.* | \#.*\# | \..*\.sw[op] | .*~ | \.ipynb_checkpoints  # editors
    | \.dropbox(\.\w+)? | \.stfolder | \.syncthing\..* | \.tmp\.drive(down|up)load  # sync clients
    """,
    re.IGNORECASE | re.VERBOSE,
)
_CONFLICT_COPY = re.compile(
    r"""
    \ \([^()]*(conflicted\ copy | Konflikt\ stehende\ Kopie | c[oó]pi[ae]\ (en|in|em)\ confli | SFConflict
        | (case|sync)\ conflict)[^()]*\)  # Dropbox, Nextcloud, Seafile
    | [._](sync-)?conflict-\d{8}-\d{6}  # Syncthing, ownCloud
    | \[Conflict(\ \d+)?\]  # Google Drive
    | (?-i:-(DESKTOP|LAPTOP)-[A-Z0-9]{7,8})(-\d+)?(\.\w+)?$  # OneDrive, on a computer that has its default name
    """,
    re.IGNORECASE | re.VERBOSE,
)

# How the files of word processors and the like start, and what each is called.
_OTHER_FORMATS = (
    (re.compile(rb"\s*\{\\rtf"), "rich text (RTF)"),
    (re.compile(rb"PK\x03\x04"), "a Word, OpenDocument or Pages document, a workbook or a zip"),
    (re.compile(rb"\xd0\xcf\x11\xe0"), "a Word or Excel document"),
    (re.compile(rb"%PDF-"), "a PDF"),
    (re.compile(rb"(?i)\s*<(!doctype html|html)|bplist00"), "a web page"),
    (re.compile(rb"\s*<\?xml"), "an XML document"),
    (re.compile(rb"\x00\x05\x16\x07"), "the hidden copy that macOS keeps of another file's attributes"),
)


def is_system_file(name: str) -> bool:
    """Whether an operating system, an editor or a sync client keeps a file or folder of this name for itself."""
    return bool(_SYSTEM_FILE.fullmatch(name))


def is_conflict_copy(name: str) -> bool:
    """Whether a sync client gave this name to a second version of a file. It may hold someone's only copy of work."""
    return bool(_CONFLICT_COPY.search(name))


def is_clutter(name: str) -> bool:
    """Whether a file or folder of this name is left out when a folder is listed."""
    return is_system_file(name) or is_conflict_copy(name)


def list_folder(folder: Path, pattern: str = "*") -> list[Path]:
    """The paths that match a glob pattern, in order, without clutter or what is in it. A missing folder has none."""
    return sorted(path for path in folder.glob(pattern) if not any(map(is_clutter, path.relative_to(folder).parts)))


def too_large(file: str, most: int = MAX_BYTES) -> KingpostError:
    return KingpostError(f"It is over {most // 10**6} MB.", "Check that it is the right file.", file)


def refuse_other_format(data: bytes, file: str) -> None:
    """Raise an error that names the format, if a file that should be plain text starts as another kind does."""
    for start, name in _OTHER_FORMATS:
        if start.match(data):
            advice = "Save it as plain text: Format > Make Plain Text in TextEdit, or Save As > Plain Text in Word."
            raise KingpostError(f"It is {name}, not plain text.", advice, file)


def name_as_saved(path: Path) -> Path | None:
    """The file that an editor saved in place of `path`, with an ending of its own that a file manager may hide."""
    paths = (f"{path}{ending}" for ending in (".txt", ".rtf", ".docx"))
    return next(map(Path, filter(os.path.isfile, paths)), None)


def no_such_file(path: Path) -> KingpostError:
    if saved := name_as_saved(path):
        advice = f"Save that as plain text, with the name {path.name}."
        return KingpostError(f"There is no such file, but there is {saved.name}.", advice, str(path))
    return KingpostError("There is no such file.", "Check the name and the folder.", str(path))


def read_bytes(path: Path, most: int = MAX_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (FileNotFoundError, ValueError):
        raise no_such_file(path) from None
    except OSError as error:
        raise KingpostError(f"It cannot be read: {error.strerror}.", "Give a file you may open.", str(path)) from None
    if len(data) > most:
        raise too_large(str(path), most)
    return data


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def is_mostly_utf8(data: bytes) -> bool:
    """UTF-8 with a few stray bytes would have every accent garbled by the Windows code page."""
    text = data.decode("utf-8", errors="replace")
    return len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * text.count("\ufffd")


def decode(data: bytes, file: str) -> str:
    """UTF-8, UTF-16 or UTF-32, else the Western Windows code page. Line ends and accents get one form."""
    encoding = encoding_of(data)
    if encoding == "cp1252" and is_mostly_utf8(data):
        line = data.decode("utf-8", errors="replace").partition("\ufffd")[0].count("\n") + 1
        raise KingpostError("This line is not in UTF-8, as the rest is.", "Retype it, and save as UTF-8.", file, line)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = "\0"
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise KingpostError("It is not text in a known encoding.", "Save it as plain text in UTF-8.", file)
    return unicodedata.normalize("NFC", text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"))


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))
