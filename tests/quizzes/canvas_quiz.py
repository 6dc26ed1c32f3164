"""QTI 1.2 packages, as Canvas's Classic Quizzes read them."""

import html
import re
import unicodedata
import zipfile
from decimal import ROUND_DOWN, Decimal
from xml.etree import ElementTree


def parsed(data):
    root = ElementTree.fromstring(data)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def quizzes(path):
    """Each assessment that the manifest lists."""
    with zipfile.ZipFile(path) as package:
        resources = parsed(package.read("imsmanifest.xml")).iterfind(".//resource[@type='imsqti_xmlv1p2']/file")
        return [parsed(package.read(file.get("href")))[0] for file in resources]


def groups(quiz):
    """The points of each group's one question, and the questions that it draws from."""
    found = quiz.findall("section/section")
    assert {group.findtext(".//selection_number") for group in found} == {"1"}
    return [(float(group.findtext(".//points_per_item")), group.findall("item")) for group in found]


def field(item, label):
    return item.findtext(f".//qtimetadatafield[fieldlabel='{label}']/fieldentry")


def text(item):
    return item.findtext("presentation/material/mattext")


def options(item):
    return [html.unescape(label.findtext(".//mattext")) for label in item.iterfind(".//render_choice/response_label")]


def factor(item):
    """What a student multiplies by, where the question asks for units of a power of ten."""
    found = re.search("units of 10⁻([⁰¹²³⁴⁵⁶⁷⁸⁹]+)", text(item).rpartition("<strong>")[2])
    return 10 ** int(unicodedata.normalize("NFKC", found[1])) if found else 1


def credit(item, typed):
    """A typed number is cut to four decimals, and any range at all is right, whatever it scores."""
    if field(item, "question_type") == "numerical_question":
        cut = Decimal(repr(typed)).quantize(Decimal("0.0001"), ROUND_DOWN)
        ranges = item.iterfind(".//conditionvar/and")
        return float(any(Decimal(own.findtext("vargte")) <= cut <= Decimal(own.findtext("varlte")) for own in ranges))
    (key,) = item.iterfind(".//respcondition[setvar]/conditionvar")
    right = {test.text for test in (*key.iterfind("varequal"), *key.iterfind("and/varequal"))}
    labels = [label.get("ident") for label in item.iterfind(".//render_choice/response_label")]
    return max(0, sum(1 if labels[place] in right else -1 for place in typed)) / len(right)
