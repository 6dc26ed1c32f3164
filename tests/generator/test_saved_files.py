"""Assignments and templates read the same however they were saved."""

from pathlib import Path

import pytest

import kingpost
from helpers import LEVER, tree

TEMPLATE = f"title: Levier à bras\n{LEVER}"
ASSIGNMENT = "title: Révision\nquestions:\n  - template: t.yaml\n    points: 7.5\n"
WAYS = {
    "with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "in UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "in a Western code page": lambda text: text.encode("cp1252"),
    "with old Mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "with separate accents": lambda text: text.replace("é", "e\u0301").replace("à", "a\u0300").encode(),
    "from a web page": lambda text: text.replace("  ", "\xa0\xa0").replace("\n", " \n\n").encode(),
}


def built(out, save):
    Path("t.yaml").write_bytes(save(TEMPLATE))
    Path("hw.yaml").write_bytes(save(ASSIGNMENT))
    kingpost.build("hw.yaml", variants=1, out=out)
    return tree(out)


@pytest.mark.parametrize("save", WAYS.values(), ids=WAYS)
def test_release_is_the_same_however_its_files_were_saved(save):
    assert built("other", save) == built("clean", str.encode)


@pytest.mark.parametrize(("title", "encoding"), [("Рычаг", "cp1251"), ("杠杆", "gbk"), ("てこの力", "cp932")])
def test_file_in_another_code_page_is_refused_and_not_garbled(title, encoding):
    Path("t.yaml").write_bytes(f"level: 1\ntitle: {title}\n{LEVER}".encode(encoding))
    with pytest.raises(kingpost.KingpostError, match=r"line 2: .*UTF-8"):
        kingpost.show("t.yaml")
