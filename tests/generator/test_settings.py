import pytest

import kingpost
from helpers import OVERHANG, marked, read_rows, release_of, scores, shown_parts, write

P, H, L, EI = 10, 4, 3, 9000
CANTILEVER = f"""parameters: {{P: {P} kN, L: {L} m}}
structure:
  nodes: {{A: [0, 0], B: [L, 0]}}
  members: {{AB: {{EI: {EI}}}}}
  supports: {{A: fixed}}
  loads: [{{node: B, fx: {H}, fy: -P}}]
parts:
  Ry: {{ask: Find it., answer: Ry(A)}}
  Rx: {{ask: Find it., answer: Rx(A)}}
  Rm: {{ask: Find it., answer: Rm(A)}}
  N: {{ask: Find it., answer: "N(AB, 0)"}}
  V: {{ask: Find it., answer: "V(AB, 0)"}}
  M: {{ask: Find it., answer: "M(AB, 0)"}}
  size: {{ask: Find it., answer: "abs(M(AB, 0))"}}
  uy: {{ask: Find it., answer: uy(B), unit: m}}
  rz: {{ask: Find it., answer: rz(B), unit: rad}}
"""
USUAL = {"Ry": P, "Rx": -H, "Rm": P * L, "N": H, "V": P, "M": -P * L, "size": P * L}
USUAL |= {"uy": -P * L**3 / (3 * EI), "rz": -P * L**2 / (2 * EI)}


@pytest.mark.parametrize(
    ("setting", "turned"),
    [
        ("", []),
        ("moment_side: compression", []),
        ("positive: {moment: hogging}", ["M"]),
        ("positive: {shear: anticlockwise}", ["V"]),
        ("positive: {axial: compression}", ["N"]),
        ("positive: {rotation: clockwise}", ["Rm", "rz"]),
        ("positive: {deflection: down}", ["uy"]),
    ],
)
def test_sign_convention_turns_its_own_quantities_only(setting, turned):
    write("kingpost.yaml", setting)
    expected = {name: -value if name in turned else value for name, value in USUAL.items()}
    assert {name: part["value"] for name, part in shown_parts(CANTILEVER).items()} == pytest.approx(expected)


@pytest.mark.parametrize(("word", "right", "wrong"), [("sagging", "-", ""), ("hogging", "", "-")])
def test_formula_for_a_moment_follows_the_convention_that_is_printed(word, right, wrong):
    write("kingpost.yaml", f"positive: {{moment: {word}}}")
    assert word in kingpost.show(write("t.yaml", OVERHANG))["statement"].lower()
    assert [marked(OVERHANG, "MB", sign + "wa^2/2")["status"] for sign in (right, wrong)] == ["correct", "wrong"]


def test_decimal_comma_is_printed_and_read():
    write("kingpost.yaml", "decimal_mark: comma")
    template = "parameters: {P: 2.468 kN}\nstatement: Take {{ P }}.\nparts: {a: {ask: Halve it., answer: P/2}}"
    assert "2,468" in kingpost.show(write("t.yaml", template))["statement"]
    assert [marked(template, "a", typed)["status"] for typed in ("1,234", "1.234", "1234")] == [
        "correct",
        "correct",
        "wrong",
    ]
    release_of(template, ["s1"])
    assert scores(kingpost.grade("out", "out/instructor/key.csv")) == {"s1": 10}


def test_assignment_changes_only_the_settings_that_it_names():
    write("kingpost.yaml", "positive: {moment: hogging, axial: compression}")
    write("t.yaml", CANTILEVER)
    write("hw.yaml", "settings: {positive: {axial: tension}}\nquestions: [t.yaml]")
    kingpost.build("hw.yaml", variants=1, out="out")
    key = {row["part"]: float(row["answer"]) for row in read_rows("out/instructor/key.csv")}
    assert (key["M"], key["N"]) == (P * L, H)


@pytest.mark.parametrize("name", ["kingpost.yaml", "kingpost.yml"])
def test_settings_are_those_of_the_course_that_holds_the_file(monkeypatch, name):
    write(f"courses/{name}", "tolerance: 5%")
    write("courses/this/kingpost.yaml", "tolerance: 20%")
    write("courses/other/t.yaml", "parts: {a: {ask: Find it., answer: 100 kN}}")
    monkeypatch.chdir("courses/this")
    assert kingpost.show("../other/t.yaml")["parts"][0]["tolerance"] == pytest.approx(5)
