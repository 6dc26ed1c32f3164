"""The cells of a Jupyter notebook, however damaged its file, and the names that Kingpost gives to things in one."""

import json
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from keyword import iskeyword
from typing import Any

from ..generator.parts.base import Prompt
from ..notation.errors import KingpostError
from ..notation.files import decode

# Raise this whenever what is stored in a notebook changes, and go on reading the old form.
FORMAT = 1
# A check cell's output holds, under this type, the answers as it read them.
CHECKED = "application/vnd.kingpost.answers+json"

MAX_CELLS = 5000
MAX_CODE = 1_000_000
MAX_VALUES = 5_000_000

_CELL_START = re.compile(r'\{\s*"(?:attachments|cell_type|execution_count|id|metadata|source)"')
_MOST_BAD_CELLS = 200


@dataclass(frozen=True)
class Cell:
    """`run` is its place in the order in which cells were last run, or 0. `checked` is a check cell's saved output."""

    kind: str
    source: str
    metadata: Mapping[str, Any]
    attachments: Mapping[str, Any]
    run: int
    checked: Mapping[str, str]

    def tag(self, owner: str, name: str) -> str:
        return _text(_mapping(self.metadata.get(owner)).get(name))


@dataclass(frozen=True)
class Notebook:
    """`student` is who the file says that it was made for. Of one that `is_damaged`, these are the whole cells."""

    cells: tuple[Cell, ...]
    student: str = ""
    is_damaged: bool = False


@dataclass(frozen=True)
class Box:
    """The variable that holds the answer to one part."""

    name: str
    question: str
    part: str


def boxes(prompts: Mapping[str, Sequence[Prompt]]) -> list[Box]:
    """Q1_RA for part RA of question Q1. `prompts` are those of a whole paper, so that no two get one name."""
    found: dict[str, Box] = {}
    for question, prompt in ((question, prompt) for question, own in prompts.items() for prompt in own):
        letters = unicodedata.normalize("NFKC", f"{question}_{prompt.id}")
        name = "".join(letter if f"_{letter}".isidentifier() else "_" for letter in letters)
        name = name if name.isidentifier() and not iskeyword(name) else f"Q{name}"
        while name in found:
            name += "_"
        found[name] = Box(name, question, prompt.id)
    return list(found.values())


def listed_boxes(notebook: Notebook, question: str, code: str) -> list[Box]:
    """Those that the check cell of this variant lists, if the notebook still has it."""
    for cell in notebook.cells:
        if cell.tag("kingpost", "variant") == code:
            parts = _mapping(cell.metadata["kingpost"].get("parts"))
            return [Box(_text(name), question, _text(part)) for name, part in parts.items()]
    return []


def variant_line(question: str, code: str) -> str:
    """It is in the source, since some programs drop a notebook's metadata."""
    return f"# {question}, variant {code}"


def is_check_cell(cell: Cell) -> bool:
    return cell.source.endswith("}}))") and "check_answers(globals()" in cell.source


def variant_codes(notebook: Notebook) -> dict[str, set[str]]:
    """The variants that the notebook shows, by question."""
    codes: dict[str, set[str]] = {}
    for cell in notebook.cells:
        for question, code in re.findall(r"(?m)^# (\S+), variant (\w{5}-\w{5})", cell.source):
            codes.setdefault(question, set()).add(code)
    return codes


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _list(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def _text(value: object) -> str:
    text = value if isinstance(value, str) else "".join(line for line in _list(value) if isinstance(line, str))
    # JSON can hold half of a surrogate pair, which no file can.
    return text.encode(errors="replace").decode().replace("\r\n", "\n")


def _cell(stored: dict[str, Any]) -> Cell:
    checked: dict[str, str] = {}
    for output in _list(stored.get("outputs")):
        answers = _mapping(_mapping(_mapping(_mapping(output).get("data")).get(CHECKED)).get("answers"))
        checked |= {name: _text(text) for name, text in answers.items()}
    run = stored.get("execution_count")
    return Cell(
        _text(stored.get("cell_type")),
        _text(stored.get("source")),
        _mapping(stored.get("metadata")),
        _mapping(stored.get("attachments")),
        run if isinstance(run, int) else 0,
        checked,
    )


def _whole_cells(text: str) -> Iterator[Cell]:
    decoder, position, failures = json.JSONDecoder(strict=False), 0, 0
    while failures < _MOST_BAD_CELLS and (start := _CELL_START.search(text, position)):
        try:
            stored, end = decoder.raw_decode(text, start.start())
        except (ValueError, RecursionError):
            stored, end, failures = {}, 0, failures + 1
        if "cell_type" in stored:
            yield _cell(stored)
        position = end if "cell_type" in stored else start.end()


def _decoded(data: bytes) -> str:
    """A few bad bytes cost only the cells that they are in."""
    try:
        return decode(data, "")
    except KingpostError:
        return data.decode(errors="replace")


def _is_code(cell: Cell) -> bool:
    """Or it may have been, as it seems to set a name."""
    return cell.kind == "code" or bool(re.search(r"(?m)^[ \t]*+\w++[ \t]*=", cell.source))


def read_notebook(data: bytes, file: str = "") -> Notebook:
    def too_large(what: str) -> KingpostError:
        return KingpostError(f"The notebook holds over {what}.", "Clear its outputs and spare cells.", file or None)

    text = _decoded(data)
    # JSON takes many times its own size in memory, and these bound the number of its values.
    if sum(map(text.count, ",[{")) > MAX_VALUES:
        raise too_large(f"{MAX_VALUES:,} values")
    try:
        stored = _mapping(json.loads(text))
    except (ValueError, RecursionError):
        stored = {}
    is_damaged = not isinstance(stored.get("cells"), list)
    found = _whole_cells(text) if is_damaged else (_cell(cell) for cell in stored["cells"] if isinstance(cell, dict))
    cells = tuple(islice(found, MAX_CELLS + 1))
    if len(cells) > MAX_CELLS:
        raise too_large(f"{MAX_CELLS:,} cells")
    if sum(len(cell.source) for cell in cells if _is_code(cell)) > MAX_CODE:
        raise too_large(f"{MAX_CODE:,} characters of code")
    student = "" if is_damaged else _text(_mapping(_mapping(stored.get("metadata")).get("kingpost")).get("student"))
    return Notebook(cells, student, is_damaged)
