"""PDFs through Typst: each student's paper, all the papers and all the keys to print, and worked solutions."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from ..generator.excerpts import each_paper
from ..generator.release import Paper, Release
from ..generator.work import Work
from ..notation.errors import KingpostError
from ..notation.numbers import listed
from . import pdf_pages
from .pdf_binding import Binder, Pages, pages_of
from .pdf_typesetting import Header, Losses, Markup, typeset

# Earlier versions of its compiler take other arguments.
OLDEST_TYPST = (0, 14, 2)

_MOST_TOLD = 5
# Typst takes about 10 MB for each worked solution that it holds, so a longer paper is set a few questions at a time.
# One that is set whole keeps the tags that a screen reader uses.
_MOST_SET_WHOLE = 10
_PAPER_PART, _KEY_PART, _SOLUTIONS_PART = 5, 20, 2


@dataclass(frozen=True)
class _Printed:
    """One student's two files, and the pages of their paper and of its key."""

    paper: bytes
    solutions: bytes
    pages: Pages
    key: Pages


def _save(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def _set_paper(sheet: str, release: Release, paper: Paper) -> tuple[_Printed, Losses]:
    issued, student, manifest = release.questions_of(paper), paper.student, release.manifest
    questions = [(setting, code, variant.question) for setting, code, variant in issued]
    losses = Losses(has_hints=any(question.hints for *_, question in questions))

    def document(suffix: str, opening: Markup, pages: Callable[..., str], items: Sequence[object], most: int) -> bytes:
        nonlocal losses
        most = most if len(items) > _MOST_SET_WHOLE else len(items)
        first, *rest = (partial(pages, items[start : start + most]) for start in range(0, len(items), most))
        title = pdf_pages.title(manifest, student, suffix)
        header = Header(manifest.title, suffix, pdf_pages.byline(student), sheet)
        data, lost = typeset([lambda setter: title + opening(setter) + first(setter), *rest], header)
        losses |= lost
        return data

    own = document("", partial(pdf_pages.instructions, manifest, student), pdf_pages.paper, questions, _PAPER_PART)
    key = document(": key", lambda _: "", pdf_pages.key, issued, _KEY_PART)
    solutions = document(": solutions", lambda _: "", pdf_pages.solutions, issued, _SOLUTIONS_PART)
    return _Printed(own, solutions, pages_of(own), pages_of(key)), losses


def _sheet(release: Release) -> str:
    """Letter goes with US customary units."""
    models = (variant.model or {} for _, _, variant in release.questions_of(release.manifest.papers[0]))
    return "us-letter" if any(model.get("units", {}).get("length") in ("ft", "in") for model in models) else "a4"


def _changes(losses: Losses) -> list[str]:
    left, missing = losses.left, losses.missing
    changes = [
        f"The PDFs show this LaTeX as it was typed, since it could not be set: {own}" for own in left[:_MOST_TOLD]
    ]
    changes += [f"So they do with {len(left) - _MOST_TOLD} more."] if left[_MOST_TOLD:] else []
    if missing:
        changes.append(
            f"No installed font has {listed(missing[:_MOST_TOLD])}. Install one, or the PDFs show a box there."
        )
    if unjoined := losses.unjoined:
        changes.append(
            f"No installed font can join the letters of {listed(unjoined[:_MOST_TOLD])}, so the PDFs show them apart. "
            "Install a font for that script, such as one of the Noto family, and build again."
        )
    return changes + (["The printed papers have no hints."] if losses.has_hints else [])


def export(release: Release, work: Work) -> list[str]:
    if not (find_spec("typst") and find_spec("pypdf")):
        raise KingpostError("PDFs need Typst and pypdf.", "Install them with: pip install 'kingpost[pdf]'")
    installed = version("typst")
    if tuple(map(int, re.findall(r"\d+", installed)[:3])) < OLDEST_TYPST:
        raise KingpostError(f"Typst {installed} is too old to set the PDFs.", "Run: pip install --upgrade typst")
    folder, losses = release.folder / "instructor", Losses()
    with (folder / "papers.pdf").open("wb") as papers_file, (folder / "keys.pdf").open("wb") as keys_file:
        papers, keys = Binder(papers_file, is_two_sided=True), Binder(keys_file, is_two_sided=False)
        for paper, (own, lost) in each_paper("Setting papers", partial(_set_paper, _sheet(release)), release, work):
            name, title = paper.student.file_name, f"{paper.student.id} {paper.student.name}".strip()
            _save(release.folder / "students" / name / "paper.pdf", own.paper)
            _save(folder / "solutions" / f"{name}.pdf", own.solutions)
            papers.add(title, own.pages)
            keys.add(title, own.key)
            losses |= lost
        papers.finish()
        keys.finish()
    return _changes(losses)
