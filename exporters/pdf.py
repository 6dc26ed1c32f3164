"""PDFs through Typst: each student's paper, all the papers and all the keys to print, and worked solutions."""

import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from ..generator.excerpts import each_paper
from ..generator.release import Paper, Release
from ..generator.work import Work
from ..notation.errors import KingpostError
from ..notation.numbers import listed
from . import pdf_pages
from .typst_maths import string
from .typst_text import Setter, words

if TYPE_CHECKING:
    from typst import Compiler

_PAGES = Path(__file__).parent / "pages"
_MOST_TOLD = 5


@dataclass(frozen=True)
class _Done:
    """One paper's key, the LaTeX that had to be printed as source, and any characters that no font has."""

    key: bytes
    left: tuple[str, ...]
    missing: tuple[str, ...]
    has_hints: bool


@cache
def _compiler() -> "Compiler":
    from typst import Compiler

    return Compiler(root=_PAGES)


def _compile(body: str, title: str = "", who: str = "", sheet: str = "a4", strict: bool = False) -> bytes:
    opening = f'#import "/paper.typ": *\n#show: document-of.with({string(title)}, {string(who)}, "{sheet}")\n'
    made = _compiler().compile((opening + body).encode(), format="pdf", pdf_standards=["a-2u"] if strict else [])
    assert isinstance(made, bytes)
    return made


def _compiles(body: str, strict: bool = False) -> bool:
    from typst import TypstError

    try:
        _compile(body, strict=strict)
    except TypstError:
        return False
    return True


@cache
def _has_glyph(character: str) -> bool:
    """Typst prints an empty box without a word, unless the file must meet a standard that forbids one."""
    return _compiles(f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n{words(character)}", strict=True)


def _typeset(write: Callable[[Setter], str], title: str, who: str, sheet: str) -> tuple[bytes, list[str]]:
    """The PDF, and the LaTeX that it shows as source. A formula that Typst refuses does not stop the rest."""
    from typst import TypstError

    setter = Setter()
    try:
        return _compile(write(setter), title, who, sheet), list(setter.left)
    except TypstError:
        setter = Setter(latex for latex in setter.set if not _compiles(Setter().equation(latex)))
    try:
        return _compile(write(setter), title, who, sheet), list(setter.left)
    except TypstError as error:
        raise KingpostError(f"Typst could not set '{title}' for {who}: {error.message}.", "Use --to html.") from None


def _paper_path(release: Release, paper: Paper) -> Path:
    return release.folder / "students" / paper.student.file_name / "paper.pdf"


def _save(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def _set_paper(sheet: str, release: Release, paper: Paper) -> tuple[bytes, bytes, _Done]:
    """The paper, its solutions and the rest."""
    issued, student, manifest = release.questions_of(paper), paper.student, release.manifest
    questions = [(setting, code, variant.question) for setting, code, variant in issued]
    who = " · ".join(filter(None, (student.name, student.id)))
    left: list[str] = []

    def made(write: Callable[[Setter], str], what: str = "") -> bytes:
        data, unset = _typeset(write, manifest.title + what, who, sheet)
        left.extend(unset)
        return data

    own = made(partial(pdf_pages.paper, manifest, student, questions))
    key = made(partial(pdf_pages.key, manifest, student, issued), ": key")
    solutions = made(partial(pdf_pages.solutions, manifest, student, issued), ": solutions")
    said = "".join([who, manifest.title, manifest.instructions, *(question.statement for *_, question in questions)])
    missing = tuple(c for c in dict.fromkeys(said) if c.isalpha() and c > "\u017f" and not _has_glyph(c))
    has_hints = any(question.hints for *_, question in questions)
    return own, solutions, _Done(key, tuple(left), missing, has_hints)


def _merge(path: Path, files: Iterable[tuple[Paper, bytes]], is_two_sided: bool) -> None:
    """For printing on both sides, each paper is made up to an even number of pages, so that no two share a sheet."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    for paper, data in files:
        start = len(writer.pages)
        for page in PdfReader(io.BytesIO(data)).pages:
            writer.add_page(page)
        writer.add_outline_item(title=f"{paper.student.id} {paper.student.name}".strip(), page_number=start)
        if is_two_sided and len(writer.pages) % 2:
            writer.add_blank_page()
    writer.write(path)


def _sheet(release: Release) -> str:
    """Letter goes with US customary units."""
    models = (variant.model or {} for _, _, variant in release.questions_of(release.manifest.papers[0]))
    return "us-letter" if any(model.get("units", {}).get("length") in ("ft", "in") for model in models) else "a4"


def _changes(done: list[_Done]) -> list[str]:
    left = list(dict.fromkeys(latex for own in done for latex in own.left))
    missing = list(dict.fromkeys(character for own in done for character in own.missing))
    changes = [
        f"The PDFs show this LaTeX as it was typed, since it could not be set: {own}" for own in left[:_MOST_TOLD]
    ]
    changes += [f"So they do with {len(left) - _MOST_TOLD} more."] if left[_MOST_TOLD:] else []
    if missing:
        changes.append(
            f"No installed font has {listed(missing[:_MOST_TOLD])}. Install one, or the PDFs show a box there."
        )
    return changes + (["The printed papers have no hints."] if any(own.has_hints for own in done) else [])


def export(release: Release, work: Work) -> list[str]:
    if not (find_spec("typst") and find_spec("pypdf")):
        raise KingpostError("PDFs need Typst and pypdf.", "Install them with: pip install 'kingpost[pdf]'")
    papers, folder = release.manifest.papers, release.folder / "instructor"
    done, set_paper = [], partial(_set_paper, _sheet(release))
    for paper, (own, solutions, rest) in each_paper("Setting papers", set_paper, release, work):
        _save(_paper_path(release, paper), own)
        _save(folder / "solutions" / f"{paper.student.file_name}.pdf", solutions)
        done.append(rest)
    printed = ((paper, _paper_path(release, paper).read_bytes()) for paper in work.each("Merging papers", papers))
    _merge(folder / "papers.pdf", printed, is_two_sided=True)
    _merge(folder / "keys.pdf", zip(papers, (own.key for own in done), strict=True), is_two_sided=False)
    return _changes(done)
