"""What is read from source without running it is what running it would give."""

import math

import pytest

from kingpost.grader.plain_python import Plain, PlainReader


def read(*cells):
    reader, found = PlainReader({"A"}), {}
    for cell in cells:
        found |= reader.read(cell)
    return found.get("A")


@pytest.mark.parametrize(
    ("source", "value"),
    [
        ("A = -12.5  # kN", -12.5),
        ("w, L = 6, 5\nA = w * L**2 / 8", 6 * 25 / 8),
        ("A = -2**2", -4),
        ("B = [[1, 2], [3, 4]]\nA = B[1][0]", 3),
        ("A = 1_000\nA -= 1\nA /= 3", 333),
        ("import numpy as n\nA = n.hypot(3, 4) * n.cos(n.radians(60))", 2.5),
        ("from math import pi, sqrt as root\nA: float = root(pi)", math.sqrt(math.pi)),
        ("%matplotlib inline\nB = A = round(2.346, 2)\nprint(A)\nA", 2.35),
        ("def f():\n    A = 1\nA = 2", 2),
        ("A = 5\nif False:\n    pass\nB = 12 kN", 5),
        ("A = 5\ndef f(A):\n    A = 6", 5),
    ],
)
def test_arithmetic_is_followed(source, value):
    assert float(read(source).text) == pytest.approx(value)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("A = ...", ""),
        ("A = '12 kN # up'", "12 kN # up"),
        ("R = 2 / 3\nA = f'{R:.3f} kN'", "0.667 kN"),
        ("A = str(12) + ' kN'", "12 kN"),
        ("A = [\n 1, 2,  # AB\n ..., 'sloping',\n]", "[1 | 2 |  | sloping]"),
        ("import sympy as sp\nw, x = sp.symbols('w x')\nA = w * (x - 1)**2 / 2", "(w*((x-1)^2))/2"),
    ],
)
def test_text_lists_and_formulas_are_followed(source, text):
    assert read(source) == Plain(text)


@pytest.mark.parametrize(
    "source",
    [
        "B = 0\nfor i in range(3):\n    B += i\nA = B",
        "A = 1\nif B:\n    A = 2",
        "A = [1]\nA.append(2)",
        "A = [1, 2]\nB = A\nB[0] = 5",
        "A = [1, 2]\nB = A.pop()",
        "A = [1, 2]\nfor i in (0, 1):\n    A[i] = 5",
        "B = [1, 2]\nA = [B, 3]\nB.append(5)",
        "def f():\n    global B\n    B = 2\nB = 1\nf()\nA = B",
        "def sqrt(x):\n    return 1\nA = sqrt(4)",
        "from mine import sqrt\nA = sqrt(4)",
        "B = 1\nB = other()\nA = B",
        "A = 1\ndel A",
        "A = 1 / 0",
        "A = 9**9**9**9",
        "A = 'x' * 10**10",
        "A = f'{1:999999999}'",
        "A = __import__('os').getpid()",
    ],
)
def test_what_needs_running_is_not_guessed(source):
    found = read(source)
    assert not found.is_value and not found.is_typed


@pytest.mark.parametrize("text", ["12.5 kN", "3x^2/2", "stable", "3*x**2", "AB, CD"])
def test_an_answer_that_is_not_python_is_kept_as_typed(text):
    assert read(f"A = {text}  # kN") == Plain(text, is_value=False, is_typed=True)


@pytest.mark.parametrize(
    "source",
    ["(" * 9000, "B = " + "-" * 9000 + "1", "B = " + "1+" * 9000 + "1", "B = [0]\n" + "B = [B, B]\n" * 99, "\0"],
)
def test_a_monstrous_cell_costs_no_other(source):
    assert read(source, "A = 3") == Plain("3")
