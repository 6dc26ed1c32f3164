"""Building XML, and writing it in pieces."""

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, tostring

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# No text can be taken for this, since its angle brackets would be escaped.
SLOT = b"<slot />"


def legible(text: str) -> str:
    """Without the control characters that XML cannot hold."""
    return _NOT_XML.sub("", text)


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    element.text = text
    return element


def add_slot(parent: Element) -> None:
    """A place for XML that is written elsewhere."""
    add(parent, "slot")


def xml_bytes(element: Element, declared: bool = True) -> bytes:
    declaration = '<?xml version="1.0" encoding="UTF-8"?>\n' if declared else ""
    return f"{declaration}{legible(tostring(element, encoding='unicode'))}\n".encode()


def filled(element: Element, fillings: Iterable[Iterable[bytes]]) -> Iterator[bytes]:
    """A document, with the pieces of one filling in each of its slots."""
    first, *rest = xml_bytes(element).split(SLOT)
    yield first
    for filling, after in zip(fillings, rest, strict=True):
        yield from filling
        yield after
