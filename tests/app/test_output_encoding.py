"""Commands whose output goes to a file or a pipe in a code page, as it does on Windows."""

import os
import subprocess
import sys

import pytest

from helpers import write
from kingpost.app.commands.encoding import spelled_out


@pytest.mark.parametrize(
    ("text", "encoding", "expected"),
    [
        ("I = 1.9 × 10⁸ mm⁴", "cp1252", "I = 1.9 × 10^8 mm^4"),
        ("12 × 10⁻⁶ /°C on 5 m²", "cp1252", "12 × 10^-6 /°C on 5 m²"),
        ("10¹⁰", "cp1252", "10^10"),
        ("−12.5 kN·m at 30°, 2 × 3", "ascii", "-12.5 kN*m at 30 deg, 2 * 3"),
        ("ΣM = 0, EIθ_A ≤ √(x₁)", "cp1252", "Sigma M = 0, EI theta_A <= sqrt(x_1)"),
        ("Příklad", "cp1252", "Príklad"),
        ("10⁸ 学", "utf-8", "10⁸ 学"),
    ],
)
def test_missing_sign_is_spelled_out(text, encoding, expected):
    assert spelled_out(text, encoding) == (expected, False)


def test_show_under_a_code_page_prints_every_given_and_says_how_to_keep_other_letters():
    statement = "statement: 学 has $I = 1.9 \\times 10^8$ mm⁴ and $\\alpha$.\n"
    write("t.yaml", statement + "parts: {a: {ask: Find it., answer: -5 kN}}")
    done = subprocess.run(
        [sys.executable, "-m", "kingpost", "show", "t.yaml"],
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        encoding="cp1252",
        check=True,
    )
    assert "\\u5b66 has I = 1.9 × 10^8 mm^4 and alpha." in done.stdout
    assert "?" not in done.stdout
    assert done.stderr.count("PYTHONIOENCODING=utf-8") == 1
