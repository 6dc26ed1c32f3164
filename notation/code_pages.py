"""Telling whether a file that is not Unicode was saved in the Western Windows code page, since it does not say."""

import re

# The letters that each Western language adds to ASCII. Any of them may borrow é.
_ALPHABETS = ("äöüß", "àâæçèêëîïôùûüÿœ", "áíñóúü", "àáâãçêíóôõúü", "àèìòóù", "àçèíïòóúü", "æøå", "åäö", "áèëïóöü")
# No Western language has so many accents in a row, or these signs before a letter: they are letters elsewhere.
_FOREIGN = re.compile(r"[\x80-\x9f\xa1-\xff]{4}|[A-Za-z][£¥¯³¹¼¾¿ºª][a-z]|[a-z]{2}[¹¿¾]|(?<![^ ])[£¥¯³¾][a-z]{2}")
_WORD = re.compile(r"[^\W\d_²³µ¼-¾]{2,}")


def foreign_line(data: bytes) -> int | None:
    """The first line by which the text, read as Western, fits no one Western language."""
    alphabets = [set(letters + "é") for letters in _ALPHABETS]
    for number, line in enumerate(data.splitlines(), 1):
        if line.isascii():
            continue
        words = "".join(_WORD.findall(line.decode("cp1252", errors="replace"))).lower()
        letters = {letter for letter in words if not letter.isascii()} - set("ºª")
        alphabets = [alphabet for alphabet in alphabets if letters <= alphabet]
        if not alphabets or _FOREIGN.search(line.decode("latin-1")):
            return number
    return None
