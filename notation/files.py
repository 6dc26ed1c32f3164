"""Reading a user's file as text, however it was saved."""

import codecs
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


def too_large(file: str, most: int = MAX_BYTES) -> KingpostError:
    return KingpostError(f"It is over {most // 10**6} MB.", "Check that it is the right file.", file)


def read_bytes(path: Path, most: int = MAX_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (FileNotFoundError, ValueError):
        raise KingpostError("There is no such file.", "Check the name and the folder.", str(path)) from None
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
