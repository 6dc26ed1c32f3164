"""A student's answers, taken from a notebook without running any of it."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from ..generator.amendments import Redraw
from ..generator.papers import Manifest, Paper
from ..generator.release import Release
from ..generator.roster import Student
from ..notation.errors import KingpostError
from ..notation.numbers import listed
from .answers import Answer, Found
from .notebook_file import Box, Cell, Notebook, boxes, is_check_cell, listed_boxes, read_notebook, variant_codes
from .plain_python import Plain, PlainReader
from .register import Register
from .senders import named_by_path
from .uploads import Upload

_DAMAGED = "The file is damaged, and only the cells that are whole were read."
_NOT_CHECKED = "Its value comes from code that was not run here. Run the check cell and save, or type the value itself."
_NO_VALUE = "Its code gave no value."
_LOOK = "Look at the notebook if the mark seems wrong."


@dataclass(frozen=True)
class _Set:
    """Where an answer was last set, and to what."""

    plain: Plain
    cell: Cell


def _settings(cells: Sequence[Cell], names: Collection[str]) -> dict[str, _Set]:
    """A blank never undoes an answer, and a cell that is no longer code counts only if no code answers the part."""
    reader, found = PlainReader(names), dict[str, _Set]()
    for is_code in (True, False):
        settled = {name for name, own in found.items() if own.plain.text}
        for cell in cells:
            has_answer = is_code or any(line.partition("=")[0].strip() in names for line in cell.source.splitlines())
            # A check cell is long and sets nothing, unless the student has put an answer in it.
            is_idle = is_check_cell(cell) and not any(f"{name} =" in cell.source for name in names)
            if (cell.kind == "code") == is_code and has_answer and not is_idle:
                for name, plain in reader.read(cell.source).items():
                    if name not in settled and (plain.text or name not in found):
                        found[name] = _Set(plain, cell)
    return found


def _unrun(name: str, own: _Set, checks: Sequence[Cell] | None) -> tuple[str, str, str]:
    """The text of an answer that no kernel gave, why it has no value if it has none, and what to report.

    `checks` are the check cells as they were saved, the latest first, or None if the notebook has been run since.
    """
    if own.plain.is_value:
        is_retyped = own.plain.text and own.cell.kind != "code"
        return own.plain.text, "", "is in a cell that is no longer code" if is_retyped else ""
    check = next((cell for cell in checks or () if name in cell.checked), None)
    saved, is_fresh = (check.checked[name], 0 < own.cell.run < check.run) if check else ("", False)
    if saved and (is_fresh or not own.plain.is_typed):
        return saved, "", "" if is_fresh else "was taken from a check that may be out of date"
    if own.plain.is_typed:
        return own.plain.text, "", "does not run as Python, and was read as text"
    if checks is None or is_fresh:
        return own.plain.text, _NO_VALUE, "got no value from its code"
    return own.plain.text, _NOT_CHECKED, "needs its code to be run, and no check of it was saved"


def as_sat(release: Release, paper: Paper, notebook: Notebook) -> Paper:
    """The paper with any variant that was withdrawn from this student, if the notebook still shows that one."""
    shown, codes = variant_codes(notebook), list(paper.codes)
    for _, redraw in release.changes(Redraw):
        place, own = release.manifest.place_of(redraw.question), shown.get(redraw.question, set())
        if redraw.student == paper.student.id and redraw.withdrawn in own and paper.codes[place] not in own:
            codes[place] = redraw.withdrawn
    return replace(paper, codes=tuple(codes))


def paper_boxes(release: Release, paper: Paper) -> list[Box]:
    return boxes({question.id: variant.question.prompts for question, _, variant in release.questions_of(paper)})


def answers_in(
    notebook: Notebook,
    file: str,
    manifest: Manifest,
    paper: Paper,
    wanted: Sequence[Box],
    computed: Mapping[str, str] | None = None,
) -> tuple[list[Answer], list[str]]:
    """An answer for each box, and sentences on what was amiss. `computed` is what a kernel gave, if one was run."""
    settings, shown = _settings(notebook.cells, {box.name for box in wanted}), variant_codes(notebook)
    checks = sorted((cell for cell in notebook.cells if cell.checked), key=lambda cell: -cell.run)
    copies = Counter(cell.tag("kingpost", "answer") for cell in notebook.cells)
    answers, notes = list[Answer](), dict[str, list[str]]()
    for box in wanted:
        text, fault, note = (computed or {}).get(box.name, ""), "", ""
        if not text and box.name in settings:
            text, fault, note = _unrun(box.name, settings[box.name], checks if computed is None else None)
        elif not text and not notebook.is_damaged:
            note = "is set nowhere, so its cell was deleted or edited"
        if copies[box.name] > 1:
            note = note or "has more than one cell, and the last answer counts"
        if note:
            notes.setdefault(note, []).append(box.name)
        own = paper.codes[manifest.place_of(box.question)]
        code = min(shown.get(box.question, set()) - {own}, default=own)
        answers.append(Answer(paper.student.id, box.question, box.part, text, code, file, fault=fault))
    remarks = [f"{'Each of ' if names[1:] else ''}{listed(names)} {note}." for note, names in notes.items()]
    return answers, [_DAMAGED] * notebook.is_damaged + remarks


def _made_for(notebook: Notebook, release: Release) -> Student | None:
    codes = (code for own in variant_codes(notebook).values() for code in own)
    found = {release.paper_by_code[code] for code in codes if code in release.paper_by_code}
    paper = found.pop() if len(found) == 1 else release.paper_by_id.get(notebook.student)
    return paper.student if paper else None


def notebook_answers(upload: Upload, release: Release, register: Register, sender: Student | None) -> Found:
    """Who handed the file in decides the variants. Only if nothing says who did is the notebook itself believed."""
    notebook, manifest, file = read_notebook(upload.read(), upload.file), release.manifest, upload.file
    if not notebook.cells:
        raise KingpostError("It is not a notebook, or none of its cells is whole.", "Ask for it again.", file)
    student = sender or named_by_path(upload, register) or _made_for(notebook, release)
    if student is None:
        mend = "Put it in a folder named by the student's id."
        raise KingpostError("There is no telling whose notebook this is.", mend, file)
    paper = as_sat(release, release.paper_by_id[student.id], notebook)
    # Reading the variants only for the names of their parts would take a quarter of the time of marking a class.
    own = [listed_boxes(notebook, q.id, code) for q, code in zip(manifest.questions, paper.codes, strict=True)]
    wanted = [box for found in own for box in found] if all(own) else paper_boxes(release, paper)
    if not variant_codes(notebook) and not any(box.name in cell.source for cell in notebook.cells for box in wanted):
        raise KingpostError("It holds no answers to this assignment.", "Ask for the right notebook.", file)
    answers, remarks = answers_in(notebook, file, manifest, paper, wanted)
    return Found(answers, problems=[KingpostError(f"{student.id}: {remark}", _LOOK, file) for remark in remarks])
