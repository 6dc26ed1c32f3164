"""PDFs through Typst: each student's paper, all the papers and all the keys to print, and worked solutions."""

from collections.abc import Callable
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
from .pdf_binding import Binder, Pages, pages_of
from .typst_maths import string
from .typst_text import Setter, words

if TYPE_CHECKING:
    from typst import Compiler

_PAGES = Path(__file__).parent / "pages"
_MOST_TOLD = 5


@dataclass(frozen=True)
class _Printed:
    """One student's two files, and the pages of their paper and of its key."""

    paper: bytes
    solutions: bytes
    pages: Pages
    key: Pages


@dataclass(frozen=True)
class _Losses:
    """The LaTeX that had to be printed as source, the characters that no font has, and whether hints were left off."""

    left: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    has_hints: bool = False

    def __or__(self, other: "_Losses") -> "_Losses":
        left, missing = dict.fromkeys(self.left + other.left), dict.fromkeys(self.missing + other.missing)
        return _Losses(tuple(left), tuple(missing), self.has_hints or other.has_hints)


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


def _save(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def _set_paper(sheet: str, release: Release, paper: Paper) -> tuple[_Printed, _Losses]:
    issued, student, manifest = release.questions_of(paper), paper.student, release.manifest
    questions = [(setting, code, variant.question) for setting, code, variant in issued]
    who = student.byline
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
    return _Printed(own, solutions, pages_of(own), pages_of(key)), _Losses(tuple(left), missing, has_hints)


def _sheet(release: Release) -> str:
    """Letter goes with US customary units."""
    models = (variant.model or {} for _, _, variant in release.questions_of(release.manifest.papers[0]))
    return "us-letter" if any(model.get("units", {}).get("length") in ("ft", "in") for model in models) else "a4"


def _changes(losses: _Losses) -> list[str]:
    left, missing = losses.left, losses.missing
    changes = [
        f"The PDFs show this LaTeX as it was typed, since it could not be set: {own}" for own in left[:_MOST_TOLD]
    ]
    changes += [f"So they do with {len(left) - _MOST_TOLD} more."] if left[_MOST_TOLD:] else []
    if missing:
        changes.append(
            f"No installed font has {listed(missing[:_MOST_TOLD])}. Install one, or the PDFs show a box there."
        )
    return changes + (["The printed papers have no hints."] if losses.has_hints else [])


def export(release: Release, work: Work) -> list[str]:
    if not (find_spec("typst") and find_spec("pypdf")):
        raise KingpostError("PDFs need Typst and pypdf.", "Install them with: pip install 'kingpost[pdf]'")
    folder, losses = release.folder / "instructor", _Losses()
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
