from pathlib import Path

import pytest
from openpyxl import load_workbook
from term import impatient  # noqa: F401
from workbooks import workbook

import kingpost
from helpers import EVERY_KIND, write

EMAIL = "s1@example.edu"


@pytest.fixture(autouse=True)
def marked(impatient):  # noqa: F811
    """The one student has 4 of 10."""
    write("t.yaml", EVERY_KIND)
    roster = write("class.csv", f"id,email\ns1,{EMAIL}\n")
    kingpost.build(write("hw.yaml", "title: Homework 1\nquestions: [t.yaml]"), roster=roster, out="out")
    kingpost.grade("out", write("in.csv", "id,Q1 n,Q1 R\ns1,3,-12.5\n"))


def filled(text, **options):
    return Path(kingpost.gradebook("out", write("grades.csv", text), **options)["out"]).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "headings",
    [
        "ID,Vollständiger Name,E-Mail-Adresse,Bewertung,Bestwertung,Feedback als Kommentar",
        "Identificador,Nombre completo,Dirección de correo,Calificación,Calificación máxima,Comentarios",
        "Identifiant,Nom complet,Adresse de courriel,Note,Note maximale,Feedback par commentaires",
        "Identificador,Nome completo,E-mail,Avaliação,Nota máxima,Comentários",
        "Identificador,Nome completo,Endereço de email,Nota,Nota máxima,Comentários",
        "Identificativo,Nome,Indirizzo email,Valutazione,Valutazione massima,Commenti",
        "Identificatie,Volledige naam,E-mailadres,Cijfer,Maximaal cijfer,Feedback",
    ],
)
def test_worksheet_is_filled_out_of_its_maximum_in_each_language(headings):
    text = f'{headings}\nTeilnehmer/in1000001,Student Eins,{EMAIL},{{}},"24,00",\n'
    assert filled(text.format("")) == text.format('"9,6"')


@pytest.mark.parametrize(
    ("form", "real", "other", "total"),
    [
        ("Aufgabe:\u00a0{}", "Punkte", "Note", "Kurs gesamt"),
        ("Tarea:{}", "Real", "Porcentaje", "Total del curso"),
        ("Devoir\u00a0{}", "Brut", "Pourcentage", "Total du cours"),
        ("Devoir\u202f: {}", "Brut", "Lettre", "Total du cours"),
        ("Trabalho:\u00a0{}", "Real", "Nota alfabética", "Total da disciplina"),
        ("Tarefa: {}", "Real", "Avaliação", "Total do curso"),
        ("Compito: {}", "Punteggio", "Percentuale", "Totale corso"),
        ("{}", "Reëel", "Feedback", "Cursustotaal"),
    ],
)
def test_grade_export_has_its_own_column_of_points_filled(form, real, other, total):
    first, second = form.format("Homework 1"), form.format("Homework 2")
    text = f"E-Mail,{first} ({other}),{first} ({real}),{second} ({real}),{total} ({real})\n{EMAIL},-,{{}},-,-\n"
    assert filled(text.format("-")) == text.format(4)


@pytest.mark.parametrize("column", [None, "Homework 1"])
def test_sakai_marks_are_scaled_and_kept_out_of_the_comments(column):
    text = '"Student ID","Student Name","Homework 1 [25.0]","* Homework 1"\n"s1","One, Student","{}",""\n'
    assert filled(text.format(""), column=column) == text.format(10)


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("Student ID;Name;* Homework 1;Homework 1 [25,0];# Homework 1\ns1;One;;{};\n", 10),
        ("Homework 1,SCORE_GRADE_TYPE\n\nDisplay ID,ID,Last Name,grade\ns1,s1,One,{}\n", 4),
        ("Student,ID,Email,Homework 1 (7)\n  Points Possible,,,50\nOne,900,s1@example.edu,{}\n", 20),
        ("id,Homework 1 (out of 20)\ns1,{}\nAverage,3\n", 8),
        ("id,Homework 1 /20\ns1,{}\n", 8),
        ("id,Homework 1 (20 pts)\ns1,{}\n", 8),
        ("id,Ｈomework\u200b\u00a0１\ns1,{}\n", 4),
    ],
)
def test_maximum_is_read_from_the_heading(text, mark):
    assert filled(text.format("")) == text.format(mark)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("id,HW1\ns1,\n", {}, "might be meant: 'HW1'"),
        ("id,Ocena,Maksymalna ocena\ns1,,24\n", {}, "'Ocena' and 'Maksymalna ocena'"),
        ("id,Homework 1 beams,Mark\ns1,,\n", {}, "Homework 1 beams"),
        ("id,Homework 1\ns1,\n", {"column": "Homwork 1"}, "might be meant: 'Homework 1'"),
        ("id,Aufgabe: Homework 1 (Prozentsatz)\ns1,-\n", {}, "Points cannot go"),
        ("id,* Homework 1\ns1,\n", {}, "Points cannot go"),
        ("id,Bewertung,Skala\ns1,,gut\n", {}, "Points cannot go"),
        ("id,Assignment: Homework 2 (Real)\ns1,-\n", {}, "no column called"),
        ("id,Kurs gesamt (Punkte),Zuletzt aus diesem Kurs geladen\ns1,-,1790000000\n", {}, "no column for marks"),
        ("id,Quiz: Homework 1 (Real),Assignment: Homework 1 (Real)\ns1,-,-\n", {}, "'Quiz: .* and 'Assignment: "),
        ("id,Quiz: Homework 1 (Real),Homework 1 marks (Real)\ns1,3,-\n", {}, "own column.*'Homework 1 marks"),
        ("id,Homework 1 (25)\ns1,\n", {}, "out of 25 or out of 10"),
    ],
)
def test_no_column_is_guessed_or_added_beside_one_that_might_be_meant(text, options, words):
    with pytest.raises(kingpost.KingpostError, match=words):
        filled(text, **options)
    assert not Path("grades-filled.csv").exists()


def test_column_is_added_beside_those_that_are_plainly_something_else():
    assert filled("id,Year,Tutor,Homework 2\ns1,2,A,7\n") == "id,Year,Tutor,Homework 2,Homework 1\ns1,2,A,7,4\n"


def test_sheet_with_the_class_and_the_column_is_filled():
    marks = [["id", "Homework 1"], ["s1"]]
    sheets = {"Old": marks, "Class": [["id"], ["s1"]], "Marks": marks, "Other": [marks[0], ["t1"]]}
    result = kingpost.gradebook("out", workbook(sheets, {"Old": "hidden"}))
    assert [sheet["B2"].value for sheet in load_workbook(result["out"])] == [None, None, 4, None]
    assert (result["tables"][0]["sheet"], result["warnings"]) == ("Marks", [])


def test_two_sheets_that_could_take_the_marks_are_both_named():
    marks = [["id", "Homework 1"], ["s1"]]
    with pytest.raises(kingpost.KingpostError, match=r"'Term 1'.*'Term 2'"):
        kingpost.gradebook("out", workbook({"Term 1": marks, "Term 2": marks}))


@pytest.mark.parametrize(
    "text",
    [
        "id,Homework 1,Homework 1 - Max Points,Homework 2 - Max Points\ns1,{},25,50\n",
        "id,name,Homework 1,Homework 2\n,Max points,25,50\ns1,Student One,{},\n",
        "id,Homework 1\ns1,{}\nOut of,25\n",
    ],
)
def test_maximum_in_its_own_row_or_column_scales_the_mark(text):
    assert filled(text.format("")) == text.format(10)


def test_highest_mark_is_not_taken_for_the_maximum():
    text = "id,Homework 1\ns1,{}\nMaximum,25\n"
    assert filled(text.format("")) == text.format(4)


def test_column_with_a_weight_in_its_heading_is_not_added_again():
    with pytest.raises(kingpost.KingpostError, match=r"might be meant: 'Homework 1 \(10%\)'\."):
        filled("id,Homework 1 (10%),Homework 2 (10%)\ns1,,\n")


def test_row_numbers_and_long_numbers_are_not_taken_for_marks():
    assert filled("Nr,id,UID\n1,s1,70001\n") == "Nr,id,UID,Homework 1\n1,s1,70001,4\n"


def test_short_id_inside_another_heading_does_not_stop_a_worksheet():
    kingpost.build(write("a.yaml", "title: Beams\nquestions: [t.yaml]"), roster="class.csv", out="short")
    kingpost.grade("short", "in.csv")
    sheet = write("sheet.csv", f"Email address,Status,Grade,Maximum grade\n{EMAIL},Submitted,,24\n")
    result = kingpost.gradebook("short", sheet)
    assert (result["column"], result["out_of"]) == ("Grade", 24)
