"""Whatever a user hands in is used, or refused with a cause. Any other exception is a fault."""

import io
import json
import math
import os
import shutil
import zipfile
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from random import Random

import pytest
from mangling import VALUES, mangled_bytes, mangled_data, mangled_text, plain, saved
from openpyxl import Workbook

import kingpost
from helpers import CASES, EVERY_KIND, OVERHANG, STRUCTURES, release_of, write
from kingpost.generator import making
from kingpost.generator.assignment import read_assignment
from kingpost.generator.roster import read_roster
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.grader.marking import mark_variant
from kingpost.grader.practice import echo
from kingpost.notation import prose
from kingpost.notation.documents import parse_document
from kingpost.notation.evaluate import Quantity, Scope
from kingpost.notation.files import decode
from kingpost.notation.formulas import parse
from kingpost.notation.printing import to_latex, to_text
from kingpost.notation.units import LENGTH
from kingpost.question_bank import bank_files

SWEEP = int(os.environ.get("KINGPOST_SWEEP", "6"))
BANK = sorted(bank_files())
ROSTERS = [decode(path.read_bytes(), "") for path in sorted((CASES / "rosters").iterdir())]
MODELS = [case["model"] | {"find": list(case["expect"])} for case in STRUCTURES.values() if "expect" in case]
EXPRESSIONS = [
    "-w*L^2/8 + 2 kN*m",
    "max(L, 2 m)/sqrt(L) if 1 < w <= 3 and not end == 'pin' else atan2(L, 3)",
    "2e4 kNm2",
]
ASSIGNMENT = """title: One
instructions: Use $g$.
settings: {units: US, tolerance: 2%, positive: {moment: hogging}, hints: no}
questions: [{template: beams/overhang, points: 5, id: a}, {pick: 1, from: [beams/reactions, trusses/joints]}]
"""
LONG = 'student,question,part,answer,variant\ns1,Q1,R,-12.5 kN,\ns1,Q1,F,-wL^2/8,\ns2,Q1,s,"AB, CD",\ns2,Q1,n,3,\n'
WIDE = "Student ID;Email;Q1 R (kN);Q1.F;Q1 n;c\ns1;a@example.org;-12,5;-wL^2/8;3;stable\ns2;b@example.org;1;;;\n"
SHEET = '<p><input data-student="s1" data-question="Q1" data-part="R" value="-12.5"><!-- a --><script>1</script>'
CODE = "import math\nw, L = symbols('w L')\na = [1, 2.5]\n"
CODE += "Q1_R = -a[1]*math.sqrt(25)\nQ1_F = -w*L**2/8\nQ1_c = f'{a[0]:.1f}'"
JSON_VALUES = [*VALUES, 0, -1, True, 1e308, 10**30, "\ud800", "Q1_R = '\\ud800'", "Q1_R = 1e999", "Q1_n = '\\0'"]


@contextmanager
def used_or_refused():
    try:
        yield
    except kingpost.KingpostError as error:
        assert error.cause and error.mend


def as_yaml(data):
    return json.dumps(data, ensure_ascii=False, indent=1)


def written(name, data):
    Path(name).write_bytes(data)
    return Path(name)


def mangled_yaml(text, chance):
    if chance.random() < 0.1:
        return written("mangled.yaml", saved(mangled_text(text, chance), chance))
    return write("mangled.yaml", as_yaml(mangled_data(plain(parse_document(text, "")), chance)))


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return buffer.getvalue()


@cache
def workbook_parts():
    book = Workbook()
    for line in WIDE.splitlines():
        book.active.append(line.split(";"))
    book.save(buffer := io.BytesIO())
    with zipfile.ZipFile(buffer) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def mangled_workbook(chance):
    name = chance.choice(["xl/worksheets/sheet1.xml", "xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"])
    return zipped(workbook_parts() | {name: mangled_text(workbook_parts()[name], chance).encode(errors="replace")})


@cache
def variant_of(name):
    return making.Maker(load_template(name), Settings()).seeded(1, explained=False).variant


def typed_answers(chance):
    variant = variant_of(chance.choice(BANK))
    for _ in range(20):
        answers = {part.id: chance.choice([part.key, *part.mistakes[:2]]).answer for part in variant.parts}
        answers = {name: chance.choice((text, mangled_text(text, chance))) for name, text in answers.items()}
        for name, mark in mark_variant(variant, answers).items():
            assert 0 <= mark.credit <= 1 and prose.to_html(mark.feedback + mark.read_as)
            assert mark.status != "unreadable" or not echo(variant, name, mark.typed).is_readable


def expressions(chance):
    scope = Scope({"w": Quantity(2.0, bare=True), "L": Quantity(3.0, LENGTH), "end": "pin"})
    for _ in range(50):
        with used_or_refused():
            tree = parse(mangled_text(chance.choice(EXPRESSIONS), chance))
            assert to_text(tree) and to_latex(tree)
            value = scope.evaluate(tree)
            assert not isinstance(value, Quantity) or math.isfinite(value.value)


def templates(chance):
    text = bank_files()[chance.choice(BANK)].read_text(encoding="utf-8")
    path = mangled_yaml(chance.choices([text, OVERHANG, EVERY_KIND], [20, 1, 1])[0], chance)
    with used_or_refused():
        json.dumps(kingpost.show(path, chance.randrange(99), units=chance.choice((None, "US"))), allow_nan=False)


def models(chance):
    for _ in range(5):
        path = mangled_yaml(as_yaml(chance.choice(MODELS)), chance)
        with used_or_refused():
            assert all(map(math.isfinite, kingpost.solve(path).values()))


def assignments(chance):
    with used_or_refused():
        assert read_assignment(mangled_yaml(ASSIGNMENT, chance), Settings()).slots


def class_lists(chance):
    for _ in range(10):
        text = chance.choice(ROSTERS)
        data = mangled_workbook(chance) if chance.random() < 0.05 else saved(mangled_text(text, chance), chance)
        with used_or_refused():
            assert all(student.id and student.file_name for student in read_roster(written("list.csv", data)))


def mangled_notebook(chance):
    cell = {"cell_type": "code", "execution_count": 1, "metadata": {"kingpost": {"answer": "Q1_R"}}, "outputs": []}
    source = mangled_text(CODE, chance)
    notebook = {"cells": [cell | {"source": source}, cell | {"source": ["Q1_n = 3"]}], "metadata": {"kingpost": {}}}
    text = json.dumps(mangled_data(notebook, chance, JSON_VALUES))
    return saved(mangled_text(text, chance) if chance.random() < 0.3 else text, chance)


def submissions(chance):
    # Each run keeps what was handed in, so one release would make a long sweep quadratic.
    if Path("out/instructor/marks-earlier-20").exists():
        shutil.rmtree("out")
    if not Path("out").exists():
        release_of(EVERY_KIND)
    files = {f"{n}/s1.ipynb": mangled_notebook(chance) for n in range(8)} | {"a.xlsx": mangled_workbook(chance)}
    for name, text in (("long.csv", LONG), ("wide.csv", WIDE), ("sheet.html", SHEET)):
        files |= {f"{n}/{name}": saved(mangled_text(text, chance), chance) for n in range(3)}
    files["inner.zip"] = mangled_bytes(zipped({"s2.csv": LONG}), chance)
    with used_or_refused():
        result = kingpost.grade("out", written("in.zip", zipped(dict(chance.sample(list(files.items()), len(files))))))
        assert all(own["score"] is not None for own in result["students"].values())
        assert [own for own in result["unreadable"] if "fault in Kingpost" in own] == []


KINDS = [typed_answers, expressions, templates, models, assignments, class_lists, submissions]


@pytest.mark.sweep
@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_mangled_input_is_used_or_refused_with_a_cause(kind, monkeypatch):
    # A template that no draw can meet is otherwise tried thousands of times.
    if kind is templates:
        monkeypatch.setattr(making, "MAX_TRIES", 10)
    for seed in range(SWEEP):
        try:
            kind(Random(seed))
        except Exception as error:
            error.add_note(f"With seed {seed}.")
            raise
