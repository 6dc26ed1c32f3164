"""YAML read into entries that remember their file and line.

Every scalar stays text until something asks it for a number, so 2e4, 007, on and no all keep what was written.
"""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import Any, NamedTuple, TypeVar

import yaml

from .code_pages import foreign_line
from .errors import KingpostError, suggest
from .files import decode, encoding_of, is_mostly_utf8, read_bytes, refuse_other_format, too_large
from .formulas import parse
from .tree import Expression, Number
from .yaml_typography import Comment, as_meant, unmasked

MAX_BYTES = 2_000_000
MAX_DEPTH = 40
MAX_ENTRIES = 200_000
MAX_TEXT = 20_000

T = TypeVar("T")
_SEQUENCES = (list, tuple)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


@dataclass(slots=True)
class Entry:
    """One value of a document. An error raised inside `with entry:` gets the entry's place."""

    value: "str | float | list[Entry] | dict[str, Entry] | None"
    file: str | None = None
    line: int | None = None
    key: str = ""
    # Of a whole document: what may not have been read as its author meant.
    warnings: tuple[str, ...] = ()

    def __enter__(self) -> "Entry":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if isinstance(error, KingpostError):
            error.at(self.file, self.line)

    def error(self, cause: str, mend: str) -> KingpostError:
        return KingpostError(cause, mend, self.file, self.line)

    def holding(self, value: Any) -> "Entry":
        """Other data, said to stand at this entry's place."""
        return entry_of(value, self.file, self.line, self.key)

    @property
    def label(self) -> str:
        return f"'{self.key}'" if self.key else "The file" if self.file else "The value"

    def mapping(self, allowed: Collection[str] | None = None, required: Collection[str] = ()) -> dict[str, "Entry"]:
        fields = {} if self.value is None else self.value
        if not isinstance(fields, dict):
            example = next(iter(required or allowed or ["name"]))
            raise self.error(f"{self.label} must hold keys with values.", f"Write it as {{{example}: ...}}.")
        if allowed is not None:
            for key, entry in fields.items():
                if key not in allowed:
                    mend = "Put a space after the colon." if ":" in key else suggest(key, allowed, "keys")
                    if key[:1].isdigit() and entry.value is None:
                        # Inside braces, the comma of 2,5 ends the value.
                        mend = "Write decimals with a point, and no commas between thousands."
                    raise entry.error(f"'{key}' is not a key that can be used here.", mend)
        for key in required:
            if key not in fields:
                raise self.error(f"{self.label} lacks '{key}'.", f"Add {key}: with its value.")
        return fields

    def items(self) -> list["Entry"]:
        """The entries of a list. One value alone counts as a list of one."""
        return self.value if isinstance(self.value, list) else [] if self.value is None else [self]

    def at_most(self, count: int, things: str) -> None:
        """Refuse a list or a mapping with more items than this."""
        if isinstance(self.value, list | dict) and len(self.value) > count:
            raise self.error(f"{self.label} has over {count:,} {things}.", "Use fewer.")

    def text(self) -> str:
        if isinstance(self.value, str):
            return self.value.strip()
        if self.value is None:
            raise self.error(f"{self.label} has no value.", "Give it one, or remove it.")
        if isinstance(self.value, list | dict):
            raise self.error(
                f"{self.label} must be one value, not a list or keys.", "If it is text, put it in quotation marks."
            )
        return repr(self.value)

    def expression(self) -> Expression:
        if isinstance(self.value, float | int):
            return Number(self.value)
        with self:
            return parse(self.text())

    def number(self, least: float = -1e100, most: float = 1e100) -> float:
        try:
            value = float(re.sub("[−–—‐‑]", "-", self.text()))
        except ValueError:
            raise self.error(f"{self.label} must be a number, not '{self.text()}'.", "Write one like 2.5.") from None
        if not least <= value <= most:
            raise self.error(f"{self.label} cannot be {self.text()}.", f"Give a number from {least:g} to {most:g}.")
        return value

    def whole(self, least: int, most: int) -> int:
        value = self.number(least, most)
        if value % 1:
            raise self.error(f"{self.label} must be a whole number.", f"Give one from {least} to {most}.")
        return int(value)

    def choice(self, options: Mapping[str, T]) -> T:
        """The value for the word written, in any letter case."""
        word = self.text()
        for option, value in options.items():
            if option.lower() == word.lower():
                return value
        raise self.error(f"{self.label} cannot be '{word}'.", suggest(word, options, "words"))

    def word(self, options: Collection[str]) -> str:
        return self.choice({option: option for option in options})

    def flag(self) -> bool:
        return self.choice({"true": True, "false": False, "yes": True, "no": False, "on": True, "off": False})


def optional(fields: Mapping[str, Entry], key: str, read: Callable[[Entry], T], default: T) -> T:
    return read(fields[key]) if key in fields else default


def _too_deep(file: str | None, line: int | None) -> KingpostError:
    return KingpostError(f"It is nested over {MAX_DEPTH} deep.", "Use fewer levels of lists and keys.", file, line)


def entry_of(data: Any, file: str | None = None, line: int | None = None, key: str = "", depth: int = 0) -> Entry:
    """Plain Python data as entries."""
    kind = type(data)
    if kind is int or kind is float or kind is str or data is None:
        return Entry(data, file, line, key)
    if kind is Entry:
        return data
    if depth > MAX_DEPTH:
        raise _too_deep(file, line)
    if isinstance(data, _SEQUENCES):
        return Entry([entry_of(item, file, line, key, depth + 1) for item in data], file, line, key)
    if kind is dict or isinstance(data, Mapping):
        fields = {str(name): entry_of(item, file, line, str(name), depth + 1) for name, item in data.items()}
        return Entry(fields, file, line, key)
    return Entry(float(data) if isinstance(data, float) else str(data), file, line, key)


def _unclosed(entry: Entry) -> bool:
    return isinstance(entry.value, str) and entry.value.count("(") > entry.value.count(")")


class _Anchor(NamedTuple):
    """What an alias stands for, and how many entries, characters and levels that holds."""

    entry: Entry
    entries: int
    size: int
    height: int


class _Reader:
    """Builds entries from YAML's events, rejoining what YAML cut at a comma inside [ ] or { }.

    The limits count an alias as all that it stands for, because whatever reads the entries must go through that.
    """

    def __init__(self, events: Iterator[Any], text: str, file: str) -> None:
        self.events, self.lines, self.file = events, text.split("\n"), file
        # An anchor has None until its value ends.
        self.anchors: dict[str, _Anchor | None] = {}
        self.count = self.size = self.deepest = 0

    def _add(self, entry: Entry, count: int, size: int, depth: int) -> None:
        self.count, self.size, self.deepest = self.count + count, self.size + size, max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise _too_deep(entry.file, entry.line)
        if self.count > MAX_ENTRIES or self.size > MAX_BYTES:
            most = f"{MAX_ENTRIES:,} values" if self.count > MAX_ENTRIES else f"{MAX_BYTES // 10**6} MB of text"
            raise entry.error(f"It is too large: with any aliases written out, it holds over {most}.", "Shorten it.")

    def _set_text(self, entry: Entry, text: str) -> None:
        if len(text) > MAX_TEXT:
            mend = "Shorten it, or check that its brackets and quotation marks are closed."
            raise entry.error(f"This text is over {MAX_TEXT:,} characters long.", mend)
        # Only an escape gives one, and in "\alpha" or "\frac" it is LaTeX that was meant.
        if control := _CONTROL.search(text):
            cause = f"This text holds the control character {control[0].encode('unicode_escape').decode()}."
            raise entry.error(cause, "Put text with a backslash in single quotation marks, not double ones.")
        entry.value = text

    def _alias(self, entry: Entry, name: str, depth: int) -> Entry:
        if name not in self.anchors:
            raise entry.error(f"*{name} refers to nothing above it.", "If it is text, put it in quotes.")
        if (anchor := self.anchors[name]) is None:
            raise entry.error(f"*{name} stands inside the value that it refers to.", "Move it out of that value.")
        entry.value = anchor.entry.value
        self._add(entry, anchor.entries, anchor.size, depth + anchor.height)
        return entry

    def entry(self, event: Any, key: str = "", depth: int = 0) -> Entry:
        entry = Entry(None, self.file, event.start_mark.line + 1, key)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(entry, event.anchor or "", depth)
        if event.tag not in (None, "!", "tag:yaml.org,2002:str", "tag:yaml.org,2002:float", "tag:yaml.org,2002:int"):
            raise entry.error("YAML tags cannot be used: the file is data only.", "Remove the word that starts with !.")
        count, size, deepest, self.deepest = self.count, self.size, self.deepest, 0
        if event.anchor:
            self.anchors[event.anchor] = None
        self._add(entry, 1, len(event.value) if isinstance(event, yaml.ScalarEvent) else 0, depth)
        if isinstance(event, yaml.SequenceStartEvent):
            entry.value = self._sequence(bool(event.flow_style), key, depth)
        elif isinstance(event, yaml.MappingStartEvent):
            entry.value = self._mapping(bool(event.flow_style), depth)
        elif event.style or event.value not in ("", "~", "null"):
            self._set_text(entry, unmasked(event.value))
        if event.anchor:
            self.anchors[event.anchor] = _Anchor(entry, self.count - count, self.size - size, self.deepest - depth)
        self.deepest = max(self.deepest, deepest)
        return entry

    def _rejoin(self, entry: Entry, event: Any, text: str) -> None:
        """The comma keeps the spaces that were written round it, because a query is reported as it was written."""
        line, column = event.start_mark.line, event.start_mark.column
        comma = re.search(r" *, *$", "".join(self.lines[line : line + 1])[max(0, column - 20) : column])
        entry.value = f"{entry.value}{comma[0] if comma else ', '}{text}"
        if len(entry.value) > MAX_TEXT:
            self._set_text(entry, entry.value)

    def _sequence(self, flow: bool, key: str, depth: int) -> list[Entry]:
        items: list[Entry] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            item = self.entry(event, key, depth + 1)
            if flow and items and _unclosed(items[-1]) and isinstance(item.value, str):
                self._rejoin(items[-1], event, item.value)
            else:
                items.append(item)
        return items

    def _mapping(self, flow: bool, depth: int) -> dict[str, Entry]:
        fields: dict[str, Entry] = {}
        merged: dict[str, Entry] = {}
        last = None
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            name = self.entry(event, "", depth + 1)
            if not isinstance(name.value, str):
                raise name.error("A key is missing, or text starts with {{.", "Put such text in quotation marks.")
            key = name.value.strip()
            entry = self.entry(next(self.events), key, depth + 1)
            entry.line = name.line
            is_prose = last is not None and last.key in ("ask", "hint", "title") and isinstance(last.value, str)
            if flow and last and entry.value is None and (_unclosed(last) or is_prose):
                self._rejoin(last, event, key)
            elif key == "<<":
                merged = {k: v for source in reversed(entry.items()) for k, v in source.mapping().items()}
            elif key in fields:
                raise entry.error(f"'{key}' is given twice; the first is on line {fields[key].line}.", "Keep one.")
            else:
                fields[key] = last = entry
        return merged | fields


def _syntax_error(error: yaml.YAMLError, text: str, file: str) -> KingpostError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        control = _CONTROL.search(text)
        line = text.count("\n", 0, control.start()) + 1 if control else None
        return KingpostError("It holds a control character.", "Retype that line.", file, line)
    # Newer versions of libyaml have a limit of their own, which they can meet as they look ahead.
    if "nesting depth" in (error.problem or ""):
        return _too_deep(file, error.problem_mark.line + 1)
    starts_earlier = any(words in (error.context or "") for words in ("flow", "simple key", "quoted scalar"))
    number = (error.context_mark if starts_earlier and error.context_mark else error.problem_mark).line
    source = "".join(text.split("\n")[number : number + 1])
    previous = "".join(text.split("\n")[max(0, number - 1) : number])
    if source.startswith("```"):
        mend = "Remove the lines that start with ```, which are not part of the file."
    elif re.search("[“”„‘’]", source):
        mend = "This line has a word processor's curly quotation marks. Put straight ones (\") round the whole text."
    elif re.match(r"\s*[–—•]", source):
        mend = "This line starts with a word processor's dash or bullet. Type a hyphen (-) and a space."
    elif re.search(r"[\[{][^\]}]* #|\w #\S", source + "\n" + previous):
        mend = "A # after a space starts a comment. If it is part of the text, put that text in quotation marks."
    elif "simple key" in (error.context or ""):
        mend = "Put a colon and a space after the key."
    elif "\t" in source:
        mend = "Indent with spaces, not tabs."
    elif "{{" in source or "mapping values" in (error.problem or "") or "$" in source:
        mend = "Check the indentation, and put text that holds a colon or braces in quotation marks."
    else:
        mend = "Check the indentation, and that brackets and quotation marks pair up."
    return KingpostError(f"This is not valid YAML: {error.problem}.", mend, file, number + 1)


def _comment_warning(comment: Comment, file: str) -> str:
    cause = f"'{comment.text[:60]}' is read as a comment, and is not part of '{comment.key}'."
    advice = "To keep it, put the text in quotation marks. A comment takes two spaces before its # and one after."
    return str(KingpostError(cause, advice, file, comment.line))


def parse_document(text: str, file: str) -> Entry:
    if len(text) > MAX_BYTES:
        raise too_large(file, MAX_BYTES)
    refuse_other_format(text[:100].lstrip("\ufeff").encode(errors="replace"), file)
    text, comments = as_meant(re.sub("\r\n?", "\n", text))
    try:
        events = iter(yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
        reader = _Reader(events, text, file)
        roots = [reader.entry(next(events)) for event in events if isinstance(event, yaml.DocumentStartEvent)]
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, file) from None
    roots = [root for root in roots if root.value is not None]
    if len(roots) > 1:
        raise roots[1].error("The file holds a second document.", "Remove the --- line, or use two files.")
    root = roots[0] if roots else Entry(None, file, 1)
    root.warnings = tuple(_comment_warning(comment, file) for comment in comments)
    return root


def read_document(path: Path) -> Entry:
    data, file = read_bytes(path, MAX_BYTES), str(path)
    refuse_other_format(data, file)
    # Read as Western, another code page would be garbled for the students.
    if encoding_of(data) == "cp1252" and not is_mostly_utf8(data) and (line := foreign_line(data)):
        raise KingpostError("It is in a code page that cannot be told for sure.", "Save it as UTF-8.", file, line)
    return parse_document(decode(data, file), file)
