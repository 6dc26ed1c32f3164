import json
import unicodedata

import pytest
from openpyxl import load_workbook
from openpyxl.chart import BarChart
from workbooks import workbook

from helpers import LEVER, write
from kingpost import KingpostError
from kingpost.generator.roster import read_class_list

FIRST = [["id", "name"], [1, "Student 1"], [2, "Student 2"]]
SECOND = [["id", "name"], [3, "Student 3"], [4, "Student 4"]]
TWO = "id,name\n001,Student One\n002,Student Two\n"


def read(source):
    return read_class_list(write("class.csv", source) if isinstance(source, str) else source)


def ids(source):
    return [student.id for student in read(source).students]


def test_students_on_two_sheets_are_refused_with_both_names():
    with pytest.raises(KingpostError, match=r"'Section A' \(2 rows\) and 'Section B' \(2 rows\)"):
        read(workbook({"Section A": FIRST, "Section B": SECOND}))


def test_second_sheet_of_bare_ids_is_not_passed_over():
    with pytest.raises(KingpostError, match="'More'"):
        read(workbook({"Class": FIRST, "More": [[3], [4]]}))


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_hidden_sheet_is_named_and_not_read(state):
    found = read(workbook({"2025": FIRST, "2026": SECOND}, {"2025": state}))
    assert ([student.id for student in found.students], found.warnings) == (["3", "4"], [])
    assert "'2025' (hidden)" in found.layout.notes()[-1]


def test_class_that_is_only_on_a_hidden_sheet_is_refused():
    with pytest.raises(KingpostError, match=r"hidden.*'Old'"):
        read(workbook({"Old": FIRST, "Notes": [["Ask the office"]]}, {"Old": "hidden"}))


def test_notes_charts_empty_tables_and_copies_of_the_class_do_not_stop_it():
    path = workbook({"Blank": FIRST[:1], "Ids": [["id"], [2], [1]], "Class": FIRST, "Notes": [["Ask the office"]]})
    book = load_workbook(path)
    book.create_chartsheet("Chart", 0).add_chart(BarChart())
    book.save(path)
    found = read(path)
    assert (found.layout.sheet, [student.name for student in found.students]) == ("Class", ["Student 1", "Student 2"])


def test_hidden_row_is_read_with_a_warning():
    found = read(workbook({"Class": FIRST}, hidden_rows=[3]))
    assert len(found.students) == 2
    assert "Hidden rows were read with the rest: 3." in found.warnings[0]


def test_footer_of_a_workbook_gets_no_paper():
    found = read(workbook({"S": [*FIRST, [], ["Total: 2 students"]]}))
    assert ([student.id for student in found.students], found.warnings) == (["1", "2"], [])
    assert "line 5 ('Total: 2 students')" in found.layout.notes()[1]


@pytest.mark.parametrize(
    "footer",
    [
        "Total,2",
        "TOTAL",
        "2 students",
        "Count,2",
        "n = 2",
        "Number of students:,2",
        "Total,2 students",
        ",Total: 2",
        ",Class average",
        "Generated on 5 October 2026",
        "Generated on,2026-10-05",
        "Printed by: the registry",
        "Page 1 of 1",
        "End of report",
        "Anzahl: 2",
        "Insgesamt 2 Studierende",
        "Stand: 05.10.2026",
        "Total de alumnos: 2",
        "Nombre d’étudiants : 2",
        "Média geral,7",
        "Totale studenti,2",
        "Aantal deelnemers,2",
        "Total,2\nAverage,\nMax,3",
    ],
)
def test_footer_is_no_student_and_no_doubt(footer):
    found = read(f"{TWO}{footer}\n")
    assert ([student.id for student in found.students], found.warnings) == (["001", "002"], [])
    assert found.layout.skipped_rows[0].line == 4


@pytest.mark.parametrize(
    "text",
    [
        "001\n002\nTotal: 2\n",
        "id\n001\n002\nTotal\n",
        "name,id\nStudent One,001\nStudent Two,002\nTotal,2\n",
        "No.,id\n1,001\n2,002\nTotal,\n",
        "id,name\n001,A\nSubtotal,1\nID,Name\n002,B\nSubtotal,1\n",
        "Name:,Structures 2\nTerm:,Spring\n\nid,name\n001,A\n002,B\n",
        "Course,Structures\nName,Spring list\n\nid,remark\n001,\n002,\n",
        "Student\n\nid,name\n001,A\n002,B\n",
        "Ｓｔｕｄｅｎｔ\u00a0ＩＤ,name\n001,A\n002,B\n",
        "ID,Start time,Completion time,Email,Name,Login\n1,9:00,9:05,anonymous,,001\n2,9:00,9:05,anonymous,,002\n",
    ],
)
def test_students_are_found_among_titles_and_totals(text):
    assert ids(text) == ["001", "002"]


@pytest.mark.parametrize("footer", ["Checked by the office", "Razem,2", "合計：2名", "\nΣύνολο"])
def test_unknown_footer_is_left_out_with_a_warning(footer):
    found = read(f"{TWO}{footer}\n")
    assert (len(found.students), len(found.warnings)) == (2, 1)


@pytest.mark.parametrize(
    ("text", "last"),
    [
        (f"{TWO}max,Max Example\n", "max"),
        (f"{TWO}003,Total\n", "003"),
        (f"{TWO}visitor,\n", "visitor"),
        ("username\none\nmax\n", "max"),
        ("username\ns1\ns2\nmin\n", "min"),
        ("name\nStudent 1\nMin Page\n", "Min Page"),
        ("id,first name,last name\n1,A,B\n2,Student,Last\n", "2"),
        ("first name,last name,email\nA,B,a@example.edu\nMedia,Total,b@example.edu\n", "b@example.edu"),
    ],
)
def test_student_who_resembles_a_footer_is_kept(text, last):
    assert ids(text)[-1] == last


@pytest.mark.parametrize("headings", ["Vorname,Nachname,ID-Nummer,E-Mail-Adresse", "名,姓,番号,メール"])
def test_first_name_student_is_not_taken_for_the_headings(headings):
    text = f"{headings}\nStudent,Eins,,s1@example.edu\nBeta,Zwei,,s2@example.edu\n"
    assert ids(text) == ["s1@example.edu", "s2@example.edu"]


@pytest.mark.parametrize("headings", ["", "Kennung,Rufname,Familie\n"])
def test_list_with_no_known_headings_is_refused_though_a_name_is_student(headings):
    with pytest.raises(KingpostError, match="headings"):
        read(f"{headings}1001,Student,Eins\n1002,Beta,Zwei\n1003,Gamma,Drei\n")


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize(
    "headings",
    [
        "Vorname;Nachname;ID-Nummer;Anmeldename;E-Mail-Adresse",
        "Nombre;Apellido(s);Número de ID;Nombre de usuario;Dirección de correo",
        "Prénom;Nom de famille;Numéro d’identification;Nom d’utilisateur;Adresse de courriel",
        "Prénom;Nom;Numéro d'identification;Nom d'utilisateur;Adresse de courriel",
        "Nome;Apelido;Número de identificação (ID);Nome de utilizador;E-mail",
        "Nome;Sobrenome;Número de identificação;Identificação de usuário;Endereço de email",
        "Nome;Cognome;Codice identificativo;Username;Indirizzo email",
        "Voornaam;Achternaam;Nummer (ID);Gebruikersnaam;E-mailadres",
    ],
)
def test_moodles_translated_headings_give_the_number_name_login_and_address(headings, form):
    (student,) = read(unicodedata.normalize(form, f"{headings}\nStudent;Uno;0007;s1;one@example.edu\n")).students
    assert (student.id, student.name, student.aliases) == ("0007", "Student Uno", ("s1", "one@example.edu"))


@pytest.mark.parametrize(("number", "expected"), [("0007", "0007"), ("", "s1@example.edu")])
def test_worksheets_participant_label_is_not_an_id(number, expected):
    text = (
        f"ID,Vollständiger Name,ID-Nummer,E-Mail-Adresse\nTeilnehmer/in1000001,Student Eins,{number},s1@example.edu\n"
    )
    assert ids(text) == [expected]


def test_canvas_test_student_is_left_out_in_any_language():
    assert ids(f"Student,ID,SIS Login ID\nOne,900,one\nTestteilnehmer,999,{'3f9a' * 10}\n") == ["one"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,name,ID\n001,A,901\n", r"column 1 \('id'\) or column 3 \('ID'\)"),
        (f"{TWO}\nname,id\nStudent Three,003\n", "Lines 1 and 5"),
    ],
)
def test_two_readings_are_both_named(text, words):
    with pytest.raises(KingpostError, match=words):
        read(text)


def test_build_says_how_the_list_was_read(run):
    write("t.yaml", LEVER)
    write("class.csv", "Nombre;Apellido(s);Número de ID;Grupo\nEstudiante;Uno;20260001;G1\n")
    command = ("build", write("hw.yaml", "questions: [t.yaml]").name, "--roster", "class.csv")
    said = run(*command, "--out", "a")
    assert "Read 1 row of class.csv: ids under 'Número de ID', names under" in said.out + said.err
    (table,) = json.loads(run(*command, "--out", "b", "--json").out)["tables"]
    assert [column["role"] for column in table["columns"]] == ["name", "last name", "id", ""]


def test_second_page_without_headings_is_a_warning():
    found = read(workbook({"Page 1": [["id", "name"], ["s1", "A"]], "Page 2": [["s2", "B"]], "Notes": [["Due", 2026]]}))
    assert ["'Page 2'" in warning for warning in found.warnings] == [True]


def test_numbers_under_an_unknown_heading_are_a_warning():
    found = read("Imię,Numer ID,E-mail\nA,20260001,a@example.edu\nB,20260002,b@example.edu\n")
    assert ["'Numer ID'" in warning for warning in found.warnings] == [True]


def test_sheets_with_some_of_the_first_sheets_students_are_named_and_left_out():
    group = [["id", "name", "email"], [2, "Student 2", "s2@example.edu"]]
    found = read(workbook({"All": FIRST, "Group B": group}))
    assert [student.id for student in found.students] == ["1", "2"]
    assert "'Group B'" in found.layout.notes()[-1]


@pytest.mark.parametrize("footer", ["2,", "2,students"])
def test_bare_count_under_the_ids_gets_no_paper(footer):
    found = read(f"{TWO}{footer}\n")
    assert [student.id for student in found.students] == ["001", "002"]
    assert [row.line for row in found.layout.skipped_rows] == [4]


def test_id_that_happens_to_count_the_rows_above_is_a_student():
    assert ids("id\n0\n1\n2\n") == ["0", "1", "2"]
    assert ids(f"{TWO}2,Student Three\n") == ["001", "002", "2"]


@pytest.mark.parametrize("text", [f"{TWO}Notes:,ask the office\n", "name\nStudent One\nStudent Two\nClass size: 2\n"])
def test_label_with_a_colon_gets_a_warning_and_no_paper(text):
    found = read(text)
    assert len(found.students) == 2
    assert "looks like a label" in found.warnings[0]


def test_list_in_which_every_name_has_a_colon_is_read_whole():
    assert ids("name\nTeam A: Arches\nTeam B: Beams\n") == ["Team A: Arches", "Team B: Beams"]


def test_names_under_student_do_not_hide_an_unknown_column_of_numbers():
    assert "'PID'" in read("Student,PID\nAlpha One,70001\nBeta Two,70002\n").warnings[0]
