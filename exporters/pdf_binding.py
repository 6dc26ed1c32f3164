"""Many PDFs as one, written as they come. pypdf's own writer would hold every page until the end."""

import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import IO, Any

# The numbers of the objects that are written last.
_CATALOGUE, _TREE, _OUTLINE = 1, 2, 3


@dataclass(frozen=True)
class Pages:
    """A PDF's pages, and all that they use. The first `count` of the `objects` are the pages.

    An object is runs of its bytes, with the index of another object wherever it refers to one.
    """

    objects: tuple[tuple[bytes | int, ...], ...]
    count: int
    size: tuple[float, float]


class _Runs(list[bytes | int]):
    """Stands for the file that pypdf writes an object to."""

    write = list.append

    def joined(self) -> tuple[bytes | int, ...]:
        runs: Any = groupby(self, lambda piece: isinstance(piece, int))
        return tuple(piece for is_index, run in runs for piece in (run if is_index else [b"".join(run)]))


def pages_of(data: bytes) -> Pages:
    from pypdf import PdfReader
    from pypdf.generic import IndirectObject, NameObject, PdfObject

    class Reference(PdfObject):
        def __init__(self, index: int) -> None:
            self.index = index

        def write_to_stream(self, stream: Any, encryption_key: Any = None) -> None:
            stream.write(self.index)

    pages: list[Any] = list(PdfReader(io.BytesIO(data)).pages)
    size = float(pages[-1].mediabox.width), float(pages[-1].mediabox.height)
    found, indices = [*pages], {page.indirect_reference.idnum: index for index, page in enumerate(pages)}

    def renumbered(value: Any) -> Any:
        if isinstance(value, IndirectObject):
            if value.idnum not in indices:
                indices[value.idnum] = len(found)
                found.append(value.get_object())
            return Reference(indices[value.idnum])
        inside = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
        for key, own in list[Any](inside):
            value[key] = renumbered(own)
        return value

    for page in pages:
        # The tree of pages and the tree of tags stay behind.
        for key in ("/Parent", "/StructParents", "/Tabs"):
            page.pop(key, None)
    objects = []
    # The list grows as references are met.
    for own in found:
        renumbered(own)
        if len(objects) < len(pages):
            own[NameObject("/Parent")] = IndirectObject(_TREE, 0, None)
        own.write_to_stream(runs := _Runs())
        objects.append(runs.joined())
    return Pages(tuple(objects), len(pages), size)


def joined(parts: Iterable[bytes], numbers: Callable[[int], bytes]) -> bytes:
    """One document from its parts, with their bookmarks. `numbers` makes so many pages that hold only their numbers."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    for part in parts:
        reader = PdfReader(io.BytesIO(part))
        writer.append(reader)
        writer.add_metadata(reader.metadata or {})
    for page, number in zip(writer.pages, PdfReader(io.BytesIO(numbers(len(writer.pages)))).pages, strict=True):
        _stamp(writer, page, number)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def _stamp(writer: Any, page: Any, stamp: Any) -> None:
    """Draw `stamp` on `page`. pypdf's own merge would parse the whole page, which takes longer than setting it did."""
    from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

    def stream(data: bytes, **entries: Any) -> Any:
        made = DecodedStreamObject()
        made.set_data(data)
        made.update({NameObject(f"/{key}"): value for key, value in entries.items()})
        return writer._add_object(made)

    resources = stamp["/Resources"].clone(writer)
    form = stream(
        stamp.get_contents().get_data(), Subtype=NameObject("/Form"), BBox=stamp.mediabox, Resources=resources
    )
    page[NameObject("/Resources")] = own = DictionaryObject(page["/Resources"])
    others = own.get("/XObject", DictionaryObject()).get_object()
    own[NameObject("/XObject")] = DictionaryObject({**others, NameObject("/Number"): form})
    page[NameObject("/Contents")] = ArrayObject([stream(b"/Number Do\n"), page.raw_get("/Contents")])


class Binder:
    """For printing on both sides, each PDF is made up to an even number of pages, so that no two share a sheet."""

    def __init__(self, file: IO[bytes], is_two_sided: bool) -> None:
        self._file, self._is_two_sided = file, is_two_sided
        self._offsets, self._pages, self._bookmarks = [0] * _OUTLINE, list[int](), list[tuple[str, int]]()
        file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def _write(self, body: bytes, number: int = 0) -> int:
        """As the next object, unless it has a number."""
        if not number:
            self._offsets.append(0)
            number = len(self._offsets)
        self._offsets[number - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))
        return number

    def add(self, title: str, pages: Pages) -> None:
        first = len(self._offsets) + 1
        for runs in pages.objects:
            self._write(b"".join(b"%d 0 R" % (first + run) if isinstance(run, int) else run for run in runs))
        self._pages += range(first, first + pages.count)
        self._bookmarks.append((title, first))
        if self._is_two_sided and pages.count % 2:
            blank = b"<< /Type /Page /Parent %d 0 R /Resources << >> /MediaBox [0 0 %.4f %.4f] >>"
            self._pages.append(self._write(blank % (_TREE, *pages.size)))

    def _write_outline(self) -> None:
        first, last = len(self._offsets) + 1, len(self._offsets) + len(self._bookmarks)
        for number, (title, page) in enumerate(self._bookmarks, first):
            links = f"/Prev {number - 1} 0 R " * (number > first) + f"/Next {number + 1} 0 R " * (number < last)
            text = title.encode("utf-16-be", errors="replace").hex()
            self._write(f"<< /Title <feff{text}> /Parent {_OUTLINE} 0 R {links}/Dest [{page} 0 R /Fit] >>".encode())
        ends = f"/First {first} 0 R /Last {last} 0 R /Count {len(self._bookmarks)}"
        self._write(f"<< /Type /Outlines {ends} >>".encode(), _OUTLINE)

    def finish(self) -> None:
        self._write_outline()
        kids = " ".join(f"{page} 0 R" for page in self._pages)
        self._write(f"<< /Type /Pages /Count {len(self._pages)} /Kids [{kids}] >>".encode(), _TREE)
        self._write(f"<< /Type /Catalog /Pages {_TREE} 0 R /Outlines {_OUTLINE} 0 R >>".encode(), _CATALOGUE)
        start, count = self._file.tell(), len(self._offsets) + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % count)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._file.write(b"trailer\n<< /Size %d /Root %d 0 R >>\nstartxref\n%d\n%%%%EOF\n" % (count, _CATALOGUE, start))
