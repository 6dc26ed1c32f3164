"""Moodle's reports in other languages, and Canvas's Student Analysis."""

import re
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from term import BEAM, SPAN, impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, LEVER, read_rows, scores, write, write_rows
from kingpost.generator.release import open_release

ENGLISH = ["Email address", "State", "Grade/10.00", "Question 1", "Response 1"]
GERMAN = ["E-Mail-Adresse", "Status", "Bewertung/10,00", "Frage 1", "Antwort 1"]
CANVAS = ["name", "id", "sis_id", "section", "section_id", "section_sis_id", "submitted", "attempt"]


def build(template, roster="id,name\ns1,Student One\n", **options):
    write("t.yaml", template)
    options = options if "variants" in options else options | {"roster": write("class.csv", roster)}
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), out="out", **options)
    return open_release(Path("out")).manifest.papers[0].codes[0]


def number(value):
    return f"statement: A number.\nparts:\n  R: {{ask: Find it., answer: {value} kN}}\n"


@pytest.mark.parametrize(
    ("headings", "response", "key", "score"),
    [
        (GERMAN, "Teil 1: 24,984", 25, 10),
        (GERMAN, "Teil 1: 24,984", 24984, 0),
        (GERMAN, "Teil 1: 2,5x10^1 Stück", 25, 10),
        (GERMAN, "part 1: 24,984", 24984, 10),
        (ENGLISH, "partie 1\u00a0: 24,984", 25, 10),
        (ENGLISH, "part 1: 24,984", 24984, 10),
        (ENGLISH, "part 1: 24,984", 25, 0),
        (["Correo", "Estado", "Calificación/10.00", "Pregunta 1", "Respuesta 1"], "parte 1: 24,984", 24984, 10),
        (["Courriel", "Statut", "Note/10", "Question 1", "Réponse 1"], "partie 1\u00a0: 24,984", 25, 10),
    ],
)
def test_comma_is_read_as_the_students_moodle_read_it(headings, response, key, score):
    row = ["s1@example.edu", "", "0", f"Variant {build(number(key))}.", response]
    assert scores(kingpost.grade("out", write_rows("report.csv", [headings, row]))) == {"s1": score}


def test_wrong_number_with_a_decimal_comma_follows_through():
    row = ["s1@example.edu", "Beendet", "0,00", f"Variant {build(SPAN)}.", "Teil\u00a01: 24,984; Teil 2: 59,936"]
    assert scores(kingpost.grade("out", write_rows("report.csv", [GERMAN, row]))) == {"s1": 5}


def test_unfinished_attempt_is_known_by_its_state_when_there_is_no_grade():
    text = f"Variant {build(number(25))}."
    rows = [["s1@example.edu", "Bezig", text, "deel 1: 25"], ["s1@example.edu", "Beëindigd", text, "deel 1: 1"]]
    result = kingpost.grade("out", write_rows("r.csv", [["E-mailadres", "Status", "Vraag 1", "Antwoord 1"], *rows]))
    assert (scores(result), "not finished" in result["problems"][0]) == ({"s1": 0}, True)


@pytest.mark.parametrize(
    "titles", [["Domanda 1", "Risposta giusta"], ["Note", "Réponse 1"], ["F 1 /5,00", "F 2 /5,00"]]
)
def test_translated_report_without_the_responses_is_refused(titles):
    code = build(number(25))
    row = ["s1@example.edu", "", "10,00", f"Variant {code}." if "Domanda 1" in titles else "5", "5"]
    with pytest.raises(kingpost.KingpostError, match="ticked"):
        kingpost.grade("out", write_rows("report.csv", [[*GERMAN[:3], *titles], row]))


def canvas_questions(package="canvas-by-variant.zip"):
    """Each exported question's name, and its text as Canvas heads a column: without tags or named entities."""
    found = []
    with ZipFile(f"out/instructor/{package}") as archive:
        for name in (name for name in archive.namelist() if name.endswith(".xml")):
            for item in ElementTree.fromstring(archive.read(name)).iterfind(".//{*}item"):
                text = re.sub(r"</?[^<>\n]*>?|&\w+;", "", item.findtext("{*}presentation/{*}material/{*}mattext"))
                found.append((item.get("title"), text))
    return found


def canvas_report(attempts, questions=None, headings=CANVAS):
    """An attempt is a student's name, Canvas id and SIS id, and their answers. None was not asked."""
    texts = [text for _, text in questions or canvas_questions()]
    top = [cell for place, text in enumerate(texts, 101) for cell in (f"{place}: {text}", "1.0")]
    rows = [[*headings, *top, "n correct", "n incorrect", "score"]]
    for who, answers in attempts:
        cells = [cell for answer in answers for cell in (("", "") if answer is None else (answer, "0.0"))]
        rows.append([*who, "A", "5", "", "2026-10-05 09:30:00 UTC", "1", *cells, 0, 0, "0.0"])
    return kingpost.grade("out", write_rows("report.csv", rows))


ONE = ("Student One", "900", "s1")


@pytest.mark.parametrize("headings", [CANVAS, [f"項目{letter}" for letter in "abcdefgh"]])
def test_canvas_report_is_marked_with_follow_through(headings):
    build(SPAN, variants=1, to="canvas")
    attempts = [(ONE, [23, 23 * 4 - 40]), (("Student Two", "901", ""), [23, 77]), (("Three", "902", "s3"), [20, ""])]
    result = canvas_report(attempts, headings=headings)
    assert (scores(result), result["problems"]) == ({"s1": 5, "901": 0, "s3": 5}, [])
    grades = write("grades.csv", "Student,ID,SIS Login ID,hw (7)\nPoints Possible,,,20\nOne,900,one,\n")
    assert read_rows(kingpost.gradebook("out", grades)["out"])[1]["hw (7)"] == "10"


@pytest.mark.parametrize("package", ["canvas.zip", "canvas-by-variant.zip"])
def test_every_kind_of_part_is_read_as_canvas_asked_it(package):
    code = build(EVERY_KIND, to="canvas")
    w, length = open_release(Path("out")).variant(code).parts[1].key.probe
    right = ["-12.5", -w * length**2 / 8, 3, 'unstable, "loose"', "AB,CD"]
    wrong = ["-12.7", 1, 4, "stable", "None of these"]
    questions = canvas_questions(package)[::-1]
    assert scores(canvas_report([(ONE, wrong[::-1])], questions)) == {"s1": 0}
    assert scores(canvas_report([(ONE, right[::-1]), (ONE, wrong[::-1])], questions)) == {"s1": 10}


def test_cells_of_a_table_and_parts_worded_alike_are_told_apart():
    table = 'T: {ask: "Find $R\' < 1$ & more.", table: {A: Ry(A), M: "M(AB, 4)"}}'
    alike = 'a: {ask: Find it., answer: "M(AB, 2)"}\n  b: {ask: Find it., answer: "M(AB, 1)"}'
    build(f"{BEAM}parts:\n  {table}\n  {alike}\n", to="canvas")
    first, second, *rest = canvas_questions()
    assert scores(canvas_report([(ONE, [40, 20, 30, 17.5])], [second, first, *rest])) == {"s1": 10}


def test_value_that_canvas_asked_for_in_smaller_units_is_scaled_back():
    code = build("statement: S.\nparts:\n  F: {ask: A formula., formula: w/10^7, symbols: [w]}\n", to="canvas")
    (w,) = open_release(Path("out")).variant(code).parts[0].key.probe
    power = {"³": 3, "⁶": 6, "⁹": 9}[re.search("units of 10⁻(.)", canvas_questions()[0][1])[1]]
    assert scores(canvas_report([(ONE, [f"{w * 10 ** (power - 7):.4f}"])])) == {"s1": 10}


@pytest.mark.parametrize("answers", [["24,984", "59,94"], ["300.5", "1,162"], ["300,5", "1.162"]])
def test_canvas_numbers_are_read_in_the_students_own_style(answers):
    build(SPAN, to="canvas")
    assert scores(canvas_report([(ONE, answers)])) == {"s1": 5}


def test_canvas_number_is_not_taken_for_another_students_id():
    build(number(25), "id,name\n900,Student One\n7,Student Two\n", to="canvas")
    result = canvas_report([(("Student Two", "900", ""), [25])], canvas_questions()[:1])
    assert scores(result) == {"7": 10, "900": 0}


def test_quiz_that_drew_each_part_from_another_variant_is_refused():
    build(f"{LEVER}  N: {{ask: Find twice that., answer: 2*P*L, unit: kN*m}}\n", variants=2, to="canvas")
    with pytest.raises(kingpost.KingpostError, match=r"canvas-by-variant\.zip"):
        canvas_report([(ONE, [1, None, None, 2])], canvas_questions("canvas.zip"))


def test_question_that_was_reworded_in_canvas_is_not_guessed():
    build(SPAN, to="canvas")
    questions = [(name, text.replace("Find the moment", "Give it")) for name, text in canvas_questions()]
    with pytest.raises(kingpost.KingpostError, match="column 11"):
        canvas_report([(ONE, [20, 40])], questions)


def canvas_key():
    """The answer that each exported question takes for right: the middle of its range, or its right option."""
    with ZipFile("out/instructor/canvas-by-variant.zip") as archive:
        documents = [ElementTree.fromstring(archive.read(n)) for n in archive.namelist() if n.endswith(".xml")]
    for item in (item for document in documents for item in document.iterfind(".//{*}item")):
        test = item.find(".//{*}respcondition[@continue='No']/{*}conditionvar")
        if test.find(".//{*}vargte") is not None:
            yield f"{(float(test.findtext('.//{*}vargte')) + float(test.findtext('.//{*}varlte'))) / 2:.9f}"
        else:
            right = [option.text for option in (*test.findall("{*}varequal"), *test.findall("{*}and/{*}varequal"))]
            labels = (item.findtext(f".//{{*}}response_label[@ident='{ident}']//{{*}}mattext") for ident in right)
            yield ",".join(re.sub("<[^<>]*>", "", label).replace(",", "\\,") for label in labels)


@pytest.mark.parametrize("verb", ["Describe", "Draw"])
def test_diagram_is_known_as_this_and_earlier_exports_word_it(verb):
    build(f"{BEAM}parts:\n  V: {{ask: Draw the shear diagram., diagram: V}}\n", to="canvas")
    questions = [(name, text.replace("Describe the", f"{verb} the")) for name, text in canvas_questions()]
    assert scores(canvas_report([(ONE, list(canvas_key()))], questions)) == {"s1": 10}
