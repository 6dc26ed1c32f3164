"""Cloze questions, as Moodle reads them."""

import html
import re
from pathlib import Path
from xml.etree import ElementTree

# A gap's weight is whole, and it ends at the first closing brace.
GAP = re.compile(r"\{(\d+):([A-Z_]+):([^}]*)\}")
# Feedback starts at a # that is not part of an entity.
ALTERNATIVE = re.compile(r"(=|%[-\d.]+%)?((?:&#|[^#])*)(?:#((?:&#|[^#])*))?")
NUMBER = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"


def questions(kind=None, path="out/instructor/moodle.xml"):
    found = ElementTree.parse(Path(path)).getroot()
    return [question for question in found if kind in (None, question.get("type"))]


def gaps(question):
    return GAP.findall(question.findtext("questiontext/text"))


def alternatives(gap):
    for text in gap[2].split("~"):
        mark, answer, _ = ALTERNATIVE.fullmatch(text).groups()
        yield 1.0 if mark == "=" else float(mark.strip("%")) / 100 if mark else 0.0, answer


def credit(gap, typed):
    """The first alternative that matches wins. A tolerance is absolute, and includes its ends."""
    if gap[1] != "NUMERICAL":
        shares = [share for share, _ in alternatives(gap)]
        if gap[1] == "MULTIRESPONSE":
            return max(0, sum(shares[place] or -1 for place in typed)) / sum(shares)
        return shares[typed[0]]
    for share, answer in alternatives(gap):
        if answer == "*":
            return share
        value, tolerance = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups())
        if abs(typed - value) <= tolerance:
            return share
    return 0.0


def share(question, answers):
    own = gaps(question)
    earned = sum(int(gap[0]) * credit(gap, typed) for gap, typed in zip(own, answers, strict=True))
    return earned / sum(int(gap[0]) for gap in own)


def ticked(gap):
    return [html.unescape(html.unescape(answer)) for share, answer in alternatives(gap) if share == 1]
