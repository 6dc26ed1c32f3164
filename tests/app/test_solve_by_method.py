"""kingpost solve --method."""

import json
from pathlib import Path

import pytest
import yaml

import kingpost
from helpers import STRUCTURES, span, write
from kingpost.notation.plain_maths import maths_text, prose_text, wrapped_maths

CANTILEVER = span(3, {"A": "fixed"}, [{"node": "B", "fy": -4}], EI=9000)
TIP = -4 * 3**3 / (3 * 9000)


def saved(model):
    return write("beam.yaml", yaml.safe_dump(model))


def test_the_working_is_printed_as_text_and_written_as_a_page(run):
    ran = run("solve", saved(CANTILEVER), "--method", "moment-area", "--find", "uy(B)")
    assert ran.code == 0 and "The M/EI diagram" in ran.out and "−4 mm" in ran.out
    assert "\\" not in ran.out and "$" not in ran.out
    page = Path("beam-figures/index.html").read_text(encoding="utf-8")
    assert "<math" in page and page.count("<svg") == len(list(Path("beam-figures").glob("*.svg"))) > 2


def test_json_has_the_method_s_values_and_warns_of_the_rest(run):
    ran = run("solve", saved(CANTILEVER | {"find": ["uy(B)", "Mmin()"]}), "--method", "superposition", "--json")
    assert json.loads(ran.out) == pytest.approx({"uy(B)": TIP, "Mmin()": -12})
    assert "does not find Mmin()" in ran.err and not Path("beam-figures").exists()


def test_several_methods_share_the_queries():
    found = kingpost.solve(CANTILEVER, "Mmin()", "1000*uy(B)", method="areas, Conjugate beam")
    assert found == pytest.approx({"Mmin()": -12, "1000*uy(B)": 1000 * TIP})


@pytest.mark.parametrize(
    ("method", "name"),
    [
        ("equilibrium", "overhang"),
        ("joints", "triangle-truss"),
        ("counting", "three-rollers"),
        ("double-integration", "two-span"),
        ("moment-area", "load-on-hinge"),
        ("conjugate-beam", "overhang"),
        ("superposition", "half-loaded-span"),
        ("reciprocity", "propped-mixed"),
        ("unit-load", "portal-on-roller"),
        ("castigliano", "warren-virtual-work"),
        ("strain-energy", "portal-on-roller"),
        ("williot-mohr", "lack-of-fit"),
        ("stiffening", "triangle-truss"),
        ("virtual-displacements", "load-on-hinge"),
        ("moment-distribution", "sway-portal"),
        ("stiffness", "two-span"),
    ],
)
def test_with_nothing_asked_a_method_works_its_usual_queries(run, method, name):
    ran = run("solve", saved(STRUCTURES[name]["model"]), "--method", method)
    assert ran.code == 0 and "By the method" in ran.out and "\\" not in ran.out, ran


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--method", "moment-aera"], "Did you mean"),
        (["--method", "williot-mohr"], "This method is for trusses"),
        (["--method", "superposition", "--find", "Mmin()"], "such as rz(B) or uy(B)"),
        (["--method", "strain-energy", "--find", "rz(B)"], "Use method: castigliano"),
    ],
)
def test_a_method_that_does_not_suit_says_why(run, arguments, said):
    ran = run("solve", saved(CANTILEVER), *arguments)
    assert ran.code != 0 and said in ran.err


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\theta_{A} = -\frac{w\,L^{3}}{24\,\mathit{EI}}", "θ_A = −w L³/(24 EI)"),
        (r"\frac{a + b}{2} - \sqrt{x}", "(a + b)/2 − √(x)"),
        (r"\int_0^{3} x\,dx \approx C_1", "∫[0 to 3] x dx ≈ C₁"),
        (r"\begin{bmatrix}12 & -6 \\ -6 & 4\end{bmatrix}", "[ 12  −6 ]\n[ −6   4 ]"),
    ],
)
def test_mathematics_is_readable_in_a_terminal(latex, text):
    assert maths_text(latex) == text


def test_a_long_line_is_not_broken_inside_a_bracket():
    assert wrapped_maths("M = 5 x − 2 ⟨x − 3⟩²", 16) == "M = 5 x\n    − 2 ⟨x − 3⟩²"


def test_prose_keeps_its_words_and_loses_its_markup():
    assert prose_text(r"With $x < 2$ and **A** \& B") == "With x < 2 and A & B"
