"""Running Typst on a document's markup, and finding what it could not print."""

import gc
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..notation.errors import KingpostError
from .pdf_binding import joined
from .typst_maths import string
from .typst_text import Setter, isolated, words

if TYPE_CHECKING:
    from typst import Compiler

Markup = Callable[[Setter], str]

_PAGES = Path(__file__).parent / "pages"
# Typst remembers its work until this many more documents have been set.
_CACHE_AGE = 11
# From Arabic to Myanmar, and Khmer: the scripts whose letters change shape beside one another.
_JOINED_WORD = re.compile(r"[\u0620-\u065f\u066e-\u06d3\u0700-\u0963\u0970-\u109f\u1780-\u17d3]{2,}")
_BEYOND_LATIN = re.compile(r"[^\0-\u017f]")


@dataclass(frozen=True)
class Header:
    """What stands at the top of each page, and the size of the sheet. `byline` is markup, and the rest is text."""

    title: str = ""
    suffix: str = ""
    byline: str = ""
    sheet: str = "a4"


@dataclass(frozen=True)
class Losses:
    """LaTeX `left` as source, characters that no font has, words whose letters no font joins, and hints left off."""

    left: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    unjoined: tuple[str, ...] = ()
    has_hints: bool = False

    def __or__(self, other: "Losses") -> "Losses":
        return Losses(
            tuple(dict.fromkeys(self.left + other.left)),
            tuple(dict.fromkeys(self.missing + other.missing)),
            tuple(dict.fromkeys(self.unjoined + other.unjoined)),
            self.has_hints or other.has_hints,
        )


_NO_HEADER = Header()


@cache
def _compiler() -> "Compiler":
    from typst import Compiler

    return Compiler(root=_PAGES)


def _compile(body: str, header: Header = _NO_HEADER, is_numbered: bool = True, strict: bool = False) -> bytes:
    options = f"head: [{isolated(header.title)}{words(header.suffix)}], numbered: {str(is_numbered).lower()}"
    arguments = f'{string(header.title + header.suffix)}, [{header.byline}], "{header.sheet}", {options}'
    source = f'#import "/paper.typ": *\n#show: document-of.with({arguments})\n{body}'
    made = _compiler().compile(source.encode(), format="pdf", pdf_standards=["a-2b"] if strict else [])
    assert isinstance(made, bytes)
    return made


def _compiles(body: str, strict: bool = False) -> bool:
    from typst import TypstError

    try:
        _compile(body, strict=strict)
    except TypstError:
        return False
    return True


def _empty_cache() -> None:
    """Typst has no call for this, but an empty document ages the cache and costs under a millisecond."""
    for _ in range(_CACHE_AGE):
        _compiler().compile(b"", format="pdf")


@cache
def _has_glyph(character: str) -> bool:
    """Typst prints an empty box without a word, unless the file must meet a standard that forbids one."""
    return _compiles(f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n{words(character)}", strict=True)


@cache
def _is_joined(word: str) -> bool:
    """Letters join only within one font, and Typst's own Computer Modern has Devanagari letters that never do."""
    from pypdf import PdfReader

    page: Any = PdfReader(io.BytesIO(_compile(words(word), is_numbered=False))).pages[0]
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    return len(fonts) == 1 and "NewCM" not in fonts[0]


def _font_losses(markup: str) -> Losses:
    characters = dict.fromkeys(_BEYOND_LATIN.findall(markup))
    missing = [c for c in characters if (c.isalpha() or unicodedata.category(c) == "So") and not _has_glyph(c)]
    printed = (word for word in dict.fromkeys(_JOINED_WORD.findall(markup)) if set(word).isdisjoint(missing))
    return Losses(missing=tuple(missing), unjoined=tuple(word for word in printed if not _is_joined(word)))


def _set_part(write: Markup, header: Header, is_numbered: bool) -> tuple[bytes, Losses]:
    """A formula that Typst refuses is printed as its source, and does not stop the rest."""
    from typst import TypstError

    setter = Setter()
    try:
        data = _compile(markup := write(setter), header, is_numbered)
    except TypstError:
        setter = Setter(latex for latex in setter.set if not _compiles(Setter().equation(latex)))
        try:
            data = _compile(markup := write(setter), header, is_numbered)
        except TypstError as error:
            cause = f"Typst could not set '{header.title}{header.suffix}': {error.message}."
            raise KingpostError(cause, "Use --to html.") from None
    return data, Losses(tuple(setter.left)) | _font_losses(markup)


def typeset(parts: Sequence[Markup], header: Header) -> tuple[bytes, Losses]:
    """A PDF in which each part starts a page. They are set one by one, so that memory does not grow with them."""
    if len(parts) == 1:
        return _set_part(parts[0], header, is_numbered=True)
    losses = Losses()

    def each_part() -> Iterator[bytes]:
        nonlocal losses
        for part in parts:
            _empty_cache()
            data, lost = _set_part(part, header, is_numbered=False)
            losses |= lost
            yield data

    data = joined(each_part(), lambda count: _compile("#pagebreak()" * (count - 1), Header(sheet=header.sheet)))
    _empty_cache()
    # pypdf's objects refer to one another in cycles, which a build otherwise seldom collects.
    gc.collect()
    return data, losses
