"""YAML as people type it: with a word processor's quotation marks, dashes and spaces, and with # in a title.

A character is changed only where YAML expects its own syntax, so the same character in a sentence stays as it is. No
line is added or removed, and so errors keep their line numbers.
"""

import re
from dataclasses import dataclass

# Noncharacters, which stand in for a # or a colon of the text while the parser runs.
_HASH, _COLON = "\ufdd0", "\ufdd1"

# The keys that hold a sentence, those that hold a list or a table of labels, and those that hold a file's name.
_SENTENCES = ("title", "instructions", "statement", "ask", "hint")
_LABELS = ("choices", "columns", "table")
_PATHS = ("template", "from", "questions")
# A longer id or word would change students' draws, so what follows a # there is never taken for text.
_NAMES = ("id", "choose")

_SPACE = "\xa0\u2000-\u200a\u202f\u205f\u3000"
_SYNTAX_SPACES = re.compile(
    rf"(?m)^[ {_SPACE}]+|(?<=[:,-])[{_SPACE}]|(?<![{_SPACE}])[{_SPACE}]++(?= *+(?:$|#\s))",
)
_INVISIBLE = re.compile(r"\ufeff|(?<![^\0-\x7f])[\u200b\u2060]+")
_NEEDS_SCAN = re.compile(rf"[“”„«‘’‚–—−‐‑•{_SPACE}]|#[^ \n]|\S #")

_BLANK = re.compile(rf"[ \t{_SPACE}]+")
_LIST_MARK = re.compile(rf"[-–—−‐‑•](?:[ \t{_SPACE}]|$)", re.MULTILINE)
_DOCUMENT_MARK = re.compile(r"^(?:—|[–—-]?[–—][–—-]?)(?= *$)", re.MULTILINE)
_QUOTED = re.compile(r""""(?:[^"\\]|\\.)*+"?|'(?:[^']|'')*+'?|[&*!][^\s,\[\]{}]*""", re.DOTALL)
_VALUE_ENDS = r"(?=[ \t]*+(?:\n|\Z|[,\]}]|:\s|(?<=\s)#))"
_CURLY_DOUBLE = re.compile(rf'[“”„«]((?:[^“”„«»"\\]|\\.|“[^“”]*+”|«[^«»]*+»|„[^“„]*+“)*+)[“”»"]{_VALUE_ENDS}')
_CURLY_SINGLE = re.compile(rf"[‘’‚]([^‘‚]{{0,2000}}?)[‘’']{_VALUE_ENDS}")
_ESCAPE = re.compile(r'\\[\\"]|\\n(?![a-z])')
_PLAIN_ENDS = {
    False: re.compile(r"\n|\Z|:(?=\s|\Z)|(?<![ \t])[ \t]++#"),
    True: re.compile(r"\n|\Z|:(?=[\s,\[\]{}]|\Z)|(?<![ \t])[ \t]++#|[,\[\]{}]"),
}
_KEY_ENDS = re.compile(r"[ \t]*:")
_NEXT_LINE = re.compile(r"\n(?:[ \t]*+\n)*+( *+)")
_NUMBERED = re.compile(r"\d|\{\{")
_BARE_NUMBER = re.compile(r" ?\d+[a-z]?\s*(?:$|[:,)]|[-–—] )")
_UNFINISHED = re.compile(r"(?i)\b(?:the|an?|of|in|by|to|at|and|its|each|with)$")


@dataclass(frozen=True)
class Comment:
    """A comment that may have been meant as the end of a key's text."""

    line: int
    key: str
    text: str


def unmasked(text: str) -> str:
    """A parsed value, with the characters that were hidden from the parser."""
    return text if text.isascii() else text.replace(_HASH, "#").replace(_COLON, ":")


def _may_be_text(key: str, before: str, gap: str, after: str) -> bool:
    """Whether `after`, which follows a #, reads as going on from `before`."""
    if key not in (*_SENTENCES, *_LABELS, *_NAMES):
        return False
    if gap != " ":
        return bool(re.fullmatch(r"\d+[a-z]?\.?\s*", after))
    if _NUMBERED.match(after):
        return True
    if not before[-1:].isalpha() or re.match(r" ?(?:TODO|FIXME|#)", after):
        return False
    ends_sentence = key != "title" and re.fullmatch(r" [a-z\d].*[.?]\s*", after)
    return bool(re.match(r"\w", after) or _BARE_NUMBER.match(after) or _UNFINISHED.search(before) or ends_sentence)


class _Scanner:
    """Walks through the text as YAML's own scanner would, and notes the edits that make it mean what was typed."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self.line_start = 0
        self.edits: dict[int, str] = {}
        self.comments: list[tuple[int, str]] = []
        # The keys and list marks that enclose the position, by column, and then the latest key in each open bracket.
        self.blocks: list[tuple[int, str]] = []
        self.brackets: list[str] = []
        # What was last passed on this line: "", "key", "item" or "value".
        self.last = ""
        self.labels: set[str] = set()
        self.answers: list[tuple[int, str]] = []

    @property
    def key(self) -> str:
        return self.brackets[-1] if self.brackets else self.blocks[-1][1] if self.blocks else ""

    @property
    def indent(self) -> int:
        return self.blocks[-1][0] if self.blocks else -1

    def line_end(self, position: int) -> int:
        end = self.text.find("\n", position)
        return len(self.text) if end < 0 else end

    def rest_of_line(self, position: int) -> str:
        return self.text[position : position + 500].partition("\n")[0]

    def scan(self) -> None:
        while self.position < len(self.text):
            self._step(self.text[self.position])
        # The answer to a choice repeats its label.
        self.edits |= {position: _HASH for position, label in self.answers if label in self.labels}

    def _step(self, character: str) -> None:
        text, start = self.text, self.position
        if character == "\n":
            self.position = self.line_start = start + 1
            self.last = ""
        elif blank := _BLANK.match(text, start):
            self.edits |= {place: " " for place in range(*blank.span()) if text[place] not in " \t"}
            self.position = blank.end()
        elif character == "#" and not self._starts_text():
            self.position = self.line_end(start)
        elif self.brackets or self.last in ("key", "value"):
            self._node(character)
        elif mark := _DOCUMENT_MARK.match(text, start):
            self.edits |= dict.fromkeys(range(*mark.span()), "") | {start: "---"}
            self.position = mark.end()
        else:
            self._block_entry(character)

    def _block_entry(self, character: str) -> None:
        column = self.position - self.line_start
        mark = _LIST_MARK.match(self.text, self.position)
        # A list may stand in the same column as its key, so its marks count as half a column further in.
        depth = 2 * column + bool(mark)
        while self.blocks and self.blocks[-1][0] >= depth:
            self.blocks.pop()
        if not mark:
            self._node(character)
            return
        self.blocks.append((depth, self.key))
        self.edits |= dict(zip(range(*mark.span()), "- ", strict=False))
        self.position = mark.end()
        self.last = "item"

    def _node(self, character: str) -> None:
        start = self.position
        if character in "[{":
            self.brackets.append(self.key)
        elif character in "]}":
            del self.brackets[-1:]
        elif character in "|>" and not self.brackets:
            self.position = self.line_end(start)
            while line := self._continuation():
                self.position = self.line_end(line.end())
            return
        elif character not in ",:":
            self._scalar()
            return
        self.position += 1
        self.last = "value" if character in "]}" else "item"

    def _continuation(self) -> re.Match[str] | None:
        """The start of the next line, if that is indented under the present key or list mark."""
        line = _NEXT_LINE.match(self.text, self.position)
        return line if line and len(line[1]) > self.indent // 2 and line.end() < len(self.text) else None

    def _scalar(self) -> None:
        text, start = self.text, self.position
        if quoted := _QUOTED.match(text, start):
            self.position = quoted.end()
            if text[start] in "&!":
                return
        elif curly := _CURLY_DOUBLE.match(text, start) or _CURLY_SINGLE.match(text, start):
            self._straighten(curly)
        else:
            self._plain()
        written = text[start : self.position].strip().strip("\"'“”„«»‘’‚")
        if self.key in _LABELS:
            self.labels.add(written)
        self.last = "value"
        if colon := _KEY_ENDS.match(text, self.position):
            key = self.key if written == "one_of" else written
            if self.brackets:
                self.brackets[-1] = key
            else:
                self.blocks.append((2 * (start - self.line_start), key))
            self.position = colon.end()
            self.last = "key"

    def _straighten(self, curly: re.Match[str]) -> None:
        """Single quotation marks keep the backslashes of LaTeX. Double ones are for text that was escaped for them."""
        body, is_double = curly[1], curly.re is _CURLY_DOUBLE
        if is_double and "\\" not in _ESCAPE.sub("", body):
            straight = f'"{body}"'
        else:
            straight = "'{}'".format(re.sub("''?" if is_double else "''?|’’", "''", body))
        self.edits |= dict.fromkeys(range(*curly.span()), "") | {curly.start(): straight}
        self.position = curly.end()

    def _starts_text(self) -> bool:
        """Whether the # at the position starts a value, as in `- #8 bars`."""
        after = self.rest_of_line(self.position + 1)
        if self.last not in ("key", "item") or not _NUMBERED.match(after):
            return False
        if self.brackets:
            return self.key in (*_SENTENCES, *_LABELS) and _closes_bracket(after)
        below = _NEXT_LINE.match(self.text, self.line_end(self.position))
        if below and 2 * len(below[1]) + bool(_LIST_MARK.match(self.text, below.end())) > self.indent:
            return False
        return self.key in _SENTENCES or (self.key in _LABELS and self.last == "item")

    def _plain(self) -> None:
        text, start = self.text, self.position
        has_hash = text[start] == "#"
        if has_hash:
            self.edits[start] = _HASH
        self.position += 1
        while True:
            end = _PLAIN_ENDS[bool(self.brackets)].search(text, self.position)
            assert end
            self.position = end.start()
            before = text[max(start, end.start() - 200) : end.start()].rstrip()
            if end[0].endswith("#") and self._is_text(end.end() - 1, before, end[0][:-1]):
                has_hash = True
                self.position = end.end()
            elif end[0] == ":" and has_hash and not self.brackets and self._is_value():
                self.edits[end.start()] = _COLON
                self.position = end.end()
            elif end[0] == "\n" and not self.brackets and (line := self._continuation()):
                if text[line.end()] == "#" and not self._is_text(line.end(), before, "\n"):
                    return
                self.position = line.end() + 1
            else:
                return

    def _is_value(self) -> bool:
        return self.key in _SENTENCES or self.last == "item"

    def _is_text(self, position: int, before: str, gap: str) -> bool:
        """Decide on a # that follows some text. One that is surely text is hidden, and a doubtful one is noted."""
        key, after = self.key, self.rest_of_line(position + 1)
        is_numbered = gap in (" ", "\n") and bool(_NUMBERED.match(after))
        if key in _PATHS:
            is_text = is_numbered and bool(re.match(r"\S*\.ya?ml\b", after))
        elif key not in (*_SENTENCES, *_LABELS):
            is_text = False
        elif self.brackets:
            is_text = gap == " " and _closes_bracket(after)
        else:
            is_text = is_numbered and not re.search(r"[\d.?!]$", before)
        if key == "answer" and is_numbered:
            self.answers.append((position, f"{before} #{re.split(r'[,}]| +#', after)[0].rstrip()}"))
        if is_text:
            self.edits[position] = _HASH
        elif _may_be_text(key, before, " " if is_numbered else gap, after):
            self.comments.append((position, key))
        return is_text


def _closes_bracket(text: str) -> bool:
    return text.count("}") + text.count("]") > text.count("{") + text.count("[")


def as_meant(text: str) -> tuple[str, list[Comment]]:
    """The YAML to parse, whose values then go through `unmasked`, and the comments that may have been meant as text."""
    if not text.isascii():
        text = re.sub("[\u2028\u2029]", "\n", _INVISIBLE.sub("", text))
        text = _SYNTAX_SPACES.sub(lambda spaces: " " * len(spaces[0]), text)
    if not _NEEDS_SCAN.search(text):
        return text, []
    scanner = _Scanner(text)
    scanner.scan()
    characters = list(text)
    for position, replacement in scanner.edits.items():
        characters[position] = replacement
    comments = [
        Comment(text.count("\n", 0, position) + 1, key, scanner.rest_of_line(position).strip())
        for position, key in scanner.comments[:20]
    ]
    return "".join(characters), comments
