"""YAML read into entries that remember their file and line.

Every scalar stays text until something asks it for a number, so 2e4, 007, on and no all keep what was written.
"""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import Any, TypeVar

import yaml

from .errors import KingpostError, suggest
from .files import decode, encoding_of, read_bytes
from .formulas import parse
from .tree import Expression, Number

MAX_DEPTH = 40
MAX_ENTRIES = 200_000

T = TypeVar("T")
_SEQUENCES = (list, tuple)


@dataclass(slots=True)
class Entry:
    """One value of a document. An error raised inside `with entry:` gets the entry's place."""

    value: "str | float | list[Entry] | dict[str, Entry] | None"
    file: str | None = None
    line: int | None = None
    key: str = ""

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
                    raise entry.error(f"'{key}' is not a key that can be used here.", mend)
        for key in required:
            if key not in fields:
                raise self.error(f"{self.label} lacks '{key}'.", f"Add {key}: with its value.")
        return fields

    def items(self) -> list["Entry"]:
        """The entries of a list. One value alone counts as a list of one."""
        return self.value if isinstance(self.value, list) else [] if self.value is None else [self]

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
            value = float(self.text())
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


def entry_of(data: Any, file: str | None = None, line: int | None = None, key: str = "") -> Entry:
    """Plain Python data as entries."""
    kind = type(data)
    if kind is int or kind is float or kind is str or data is None:
        return Entry(data, file, line, key)
    if isinstance(data, _SEQUENCES):
        return Entry([entry_of(item, file, line, key) for item in data], file, line, key)
    if kind is dict or isinstance(data, Mapping):
        return Entry({str(name): entry_of(item, file, line, str(name)) for name, item in data.items()}, file, line, key)
    if isinstance(data, Entry):
        return data
    return Entry(float(data) if isinstance(data, float) else str(data), file, line, key)


def _unclosed(entry: Entry) -> bool:
    return isinstance(entry.value, str) and entry.value.count("(") > entry.value.count(")")


class _Reader:
    """Builds entries from YAML's events, rejoining what YAML cut at a comma inside [ ] or { }."""

    def __init__(self, events: Iterator[Any], text: str, file: str) -> None:
        self.events, self.lines, self.file = events, text.split("\n"), file
        self.anchors: dict[str, tuple[Entry, int]] = {}
        self.count = 0

    def entry(self, event: Any, key: str = "", depth: int = 0) -> Entry:
        entry = Entry(None, self.file, event.start_mark.line + 1, key)
        before = self.count
        self.count += 1
        if depth > MAX_DEPTH or self.count > MAX_ENTRIES:
            raise entry.error("The file is too large or too deeply nested.", "Use fewer levels and aliases.")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise entry.error(f"*{event.anchor} refers to nothing above it.", "If it is text, put it in quotes.")
            entry.value = self.anchors[event.anchor or ""][0].value
            self.count += self.anchors[event.anchor or ""][1]
            return entry
        if event.tag not in (None, "!", "tag:yaml.org,2002:str", "tag:yaml.org,2002:float", "tag:yaml.org,2002:int"):
            raise entry.error("YAML tags cannot be used: the file is data only.", "Remove the word that starts with !.")
        if isinstance(event, yaml.ScalarEvent):
            entry.value = None if not event.style and event.value in ("", "~", "null") else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            entry.value = self._sequence(bool(event.flow_style), key, depth)
        else:
            entry.value = self._mapping(bool(event.flow_style), depth)
        if event.anchor:
            self.anchors[event.anchor] = entry, self.count - before
        return entry

    def _comma_before(self, event: Any) -> str:
        """The comma with the spaces that were written round it, because a query is reported as it was written."""
        mark = event.start_mark
        comma = re.search(r" *, *$", "".join(self.lines[mark.line : mark.line + 1])[: mark.column][-20:])
        return comma[0] if comma else ", "

    def _sequence(self, flow: bool, key: str, depth: int) -> list[Entry]:
        items: list[Entry] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            item = self.entry(event, key, depth + 1)
            if flow and items and _unclosed(items[-1]) and isinstance(item.value, str):
                items[-1].value = f"{items[-1].value}{self._comma_before(event)}{item.value}"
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
                last.value = f"{last.value}{self._comma_before(event)}{key}"
            elif key == "<<":
                merged = {k: v for source in reversed(entry.items()) for k, v in source.mapping().items()}
            elif key in fields:
                raise entry.error(f"'{key}' is given twice; the first is on line {fields[key].line}.", "Keep one.")
            else:
                fields[key] = last = entry
        return merged | fields


def _syntax_error(error: yaml.YAMLError, text: str, file: str) -> KingpostError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        control = re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]", text)
        line = text.count("\n", 0, control.start()) + 1 if control else None
        return KingpostError("It holds a control character.", "Retype that line.", file, line)
    in_brackets = error.context_mark is not None and "flow" in (error.context or "")
    number = (error.context_mark if in_brackets and error.context_mark else error.problem_mark).line
    source = "".join(text.split("\n")[number : number + 1])
    if "\t" in source:
        mend = "Indent with spaces, not tabs."
    elif "{{" in source or "mapping values" in (error.problem or "") or "$" in source:
        mend = "Check the indentation, and put text that holds a colon or braces in quotation marks."
    else:
        mend = "Check the indentation, and that brackets and quotation marks pair up."
    return KingpostError(f"This is not valid YAML: {error.problem}.", mend, file, number + 1)


def parse_document(text: str, file: str) -> Entry:
    text = re.sub("\r\n?", "\n", text.lstrip("\ufeff"))
    # Text pasted from a web page is often indented with no-break spaces.
    text = re.sub("(?m)^[ \xa0]+|(?<=[:,-])\xa0|\xa0+$", lambda match: " " * len(match[0]), text)
    try:
        events = iter(yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
        reader = _Reader(events, text, file)
        roots = [reader.entry(next(events)) for event in events if isinstance(event, yaml.DocumentStartEvent)]
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, file) from None
    roots = [root for root in roots if root.value is not None]
    if len(roots) > 1:
        raise roots[1].error("The file holds a second document.", "Remove the --- line, or use two files.")
    return roots[0] if roots else Entry(None, file, 1)


def read_document(path: Path) -> Entry:
    data, file = read_bytes(path), str(path)
    # No Western language has so many accents in a row, and another code page would be garbled for the students.
    if encoding_of(data) == "cp1252" and (run := re.search(rb"[\x80-\x9f\xa1-\xff]{4}", data)):
        line = data.count(b"\n", 0, run.start()) + 1
        raise KingpostError("It is in a code page that cannot be told for sure.", "Save it as UTF-8.", file, line)
    return parse_document(decode(data, file), file)
