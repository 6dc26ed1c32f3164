"""The exceptions for bad input: one for a file or a command, and one for a typed answer."""

from collections.abc import Iterable
from difflib import get_close_matches


class KingpostError(Exception):
    """Bad input: where it is, what is wrong and how to mend it."""

    def __init__(self, cause: str, mend: str = "", file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, mend, file, line)
        self.cause = cause
        self.mend = mend
        self.file = file
        self.line = line

    def at(self, file: str | None, line: int | None) -> "KingpostError":
        """Give the error a place, unless it already has a closer one."""
        if self.file is None and self.line is None:
            self.file, self.line = file, line
        return self

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, f"line {self.line}" if self.line else None) if part)
        return f"{place + ': ' if place else ''}{self.cause} {self.mend}".strip()


class Unreadable(Exception):
    """The text has no clear meaning. The message is for the student."""


def in_brief(error: Exception) -> str:
    """An unexpected error, for the report of a fault."""
    return f"{type(error).__name__}: {str(error)[:200]}"


def suggest(word: str, known: Iterable[str], what: str = "names") -> str:
    """The mend for a word that is not among the known ones."""
    options = list(known)
    if not options:
        return f"There are no {what} here."
    close = [option for option in options if option.lower() == word.lower()] or get_close_matches(word, options, 1)
    if close:
        return f"Did you mean '{close[0]}'?"
    return f"Use one of the {what} here: {', '.join(options[:24])}{', ...' if len(options) > 24 else ''}."
