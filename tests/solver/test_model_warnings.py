"""Warnings about a stiffness that was not given, and about a structure that is nearly a mechanism."""

import json
import runpy
import warnings

import pytest
import yaml

import kingpost
from helpers import ROOT, span, write
from kingpost.app.authoring import maker_of
from kingpost.question_bank import bank_files

LARGE = runpy.run_path(str(ROOT / "benchmarks" / "large_structures.py"))
REAL = "200 GPa * 1e8 mm^4"
UNIFORM = [{"member": "AB", "wy": -10}]
PROPPED = {"A": "fixed", "B": "roller"}
SINKING = span(supports=PROPPED, loads=[{"support": "B", "uy": "-10 mm"}])


def warned(model, *queries, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        kingpost.solve(model, *queries, **options)
    return [str(warning.message) for warning in caught]


def two_spans(first, second=None, **changes):
    return {
        "nodes": {"A": [0, 0], "B": [6, 0], "C": [12, 0]},
        "members": {"AB": first, "BC": second or {}},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        "loads": UNIFORM,
    } | changes


def three_bars(**EA):
    return {
        "nodes": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]},
        "bars": {name: {"EA": EA[name]} if name in EA else {} for name in ("AD", "BD", "CD")},
        "supports": dict.fromkeys("ABC", "pin"),
        "loads": [{"node": "D", "fy": -10}],
    }


def hung(bar, **member):
    model = span(supports={"A": "fixed", "C": "pin"}, loads=UNIFORM, **member)
    return model | {"nodes": model["nodes"] | {"C": [6, 3]}, "bars": {"BC": bar}}


def portal(**changes):
    return {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"member": "BC", "wy": -10}],
    } | changes


PUSHED = {"supports": {"A": "fixed", "C": "fixed"}, "loads": [{"node": "B", "fx": 9}]}
OVERHANG = {"supports": PROPPED}
DEPENDENT = {
    "one span": (two_spans({"EI": REAL}), "M(B)", "EI is given for BC,"),
    "a bare real value": (two_spans({"EI": 20000}), "M(B)", "EI is given for BC,"),
    "a small real value": (two_spans({"EI": "2 kN*m^2"}), "M(B)", "EI is given for BC,"),
    "newtons and millimetres": (
        two_spans({"EI": REAL}, units={"force": "N", "length": "mm"}),
        "Ry(A)",
        "EI is given for BC,",
    ),
    "settlement": (SINKING, "Ry(B)", "EI is given for AB,"),
    "settlement with ratios": (
        two_spans({"EI": 2}, loads=[{"support": "B", "uy": -0.01}]),
        "M(B)",
        "EI is given for BC,",
    ),
    "moving load": (two_spans({"EI": REAL}, moving={"point": 50}, loads=[]), "least(M(B))", "EI is given for BC,"),
    "spring": (span(supports={"A": "fixed", "B": {"ky": 3000}}, loads=UNIFORM), "Ry(B)", "EI is given for AB,"),
    "rotational spring": (
        span(supports={"A": {"type": "pin", "kr": 5000}, "B": "roller"}, loads=UNIFORM),
        "Rm(A)",
        "EI is given for AB,",
    ),
    "heat": (portal(loads=[{"member": "BC", "dT": 30, "alpha": 1e-5}]), "Rx(A)", "EI is given for AB, BC and CD,"),
    "lack of fit": (portal(loads=[{"member": "BC", "misfit": 0.01}]), "Rx(A)", "EI is given for AB, BC and CD,"),
    "EA in a frame": (portal(EA=1e6), "Rx(A)", "EI is given for AB, BC and CD,"),
    "elastic hanger": (hung({"EA": 2e4}), "N(BC)", "EI is given for AB,"),
    "deflection": (span(loads=UNIFORM), "uy(AB, 3)", "EI is given for AB,"),
    "rotation in an expression": (span(loads=UNIFORM), "2 * rz(A)", "EI is given for AB,"),
    "one bar": (three_bars(AD=1e5, CD=1e5), "N(BD)", "EA is given for BD,"),
    "movement of a truss": (three_bars(), "uy(D)", "EA is given for"),
    "hanger of a real beam": (hung({}, EI=REAL), "N(BC)", "EA is given for BC,"),
    "one length of a strut": (two_spans({"EA": 1e5}, EI=REAL, **PUSHED), "Rx(A)", "EA is given for BC,"),
}
INDEPENDENT = {
    "no stiffness at all": (two_spans({}), "M(B)"),
    "ratios": (two_spans({"EI": 2}), "M(B)"),
    "a ratio as an expression": (two_spans({"EI": "3/2"}), "EIuy(AB, 3)"),
    "every EI given": (two_spans({"EI": REAL}, {"EI": 1}), "M(B)"),
    "a shared EI": (two_spans({"EI": REAL}, EI=9000), "uy(AB, 3)"),
    "determinate": (two_spans({"EI": REAL}, hinges="B", supports={"A": "fixed", "C": "roller"}), "Rm(A)"),
    "an overhang": (two_spans({"EI": REAL}, **OVERHANG), "Ry(B)"),
    "an overhang that stays straight": (two_spans({"EI": REAL}, **OVERHANG), "uy(C)"),
    "determinate settlement": (span(loads=[*UNIFORM, {"support": "B", "uy": -0.01}]), "uy(B)"),
    "free expansion": (two_spans({}, loads=[*UNIFORM, {"member": "AB", "dT": 30, "alpha": 1e-5}]), "M(B)"),
    "EA in a beam": (two_spans({}, EA=1e6), "M(B)"),
    "equal bars": (three_bars(), "N(BD)"),
    "inextensible frame": (portal(EI=REAL), "Rx(A)"),
    "link in a hand problem": (hung({}), "N(BC)"),
    "elastic hanger of a real beam": (hung({"EA": 2e4}, EI=REAL), "N(BC)"),
}


@pytest.mark.parametrize("name", DEPENDENT)
def test_result_that_depends_on_a_missing_stiffness_is_named_with_the_members(name):
    model, query, expected = DEPENDENT[name]
    (message,) = warned(model, query)
    assert f"No {expected}" in message
    assert f"affects {query}." in message


@pytest.mark.parametrize("name", INDEPENDENT)
def test_result_that_does_not_depend_on_a_missing_stiffness_has_no_warning(name):
    assert warned(*INDEPENDENT[name], out="figures") == []


def test_diagrams_are_results_when_they_are_drawn():
    model = two_spans({"EI": REAL})
    assert warned(model, "Rx(A)", "Ry(A) + Ry(B) + Ry(C) - 60 kN") == []
    assert "affects the diagrams." in warned(model, "Rx(A)", out="figures")[0]


def test_member_that_does_not_bend_is_not_named():
    assert "given for AB, so" in warned(two_spans({}, **OVERHANG), "uy(C)")[0]


@pytest.mark.parametrize("options", [(), ("--json",), ("--method", "slope-deflection")])
def test_solve_warns_on_standard_error_and_still_answers(run, options):
    write("model.yaml", yaml.safe_dump(SINKING))
    ran = run("solve", "model.yaml", "--find", "Ry(B)", *options)
    assert ran.code == 0
    assert "Warning: No EI is given for AB, so EI = 1 kN·m² was used" in ran.err
    if "--json" in options:
        assert json.loads(ran.out) == {"Ry(B)": pytest.approx(-3 * 0.01 / 6**3)}


def template(structure, part):
    parameters = {"w": {"from": 2, "to": 90, "unit": "kN/m"}}
    document = {"parameters": parameters, "structure": structure, "parts": {"a": {"ask": "Find it.", **part}}}
    write("own.yaml", yaml.safe_dump(document, sort_keys=False))


@pytest.mark.parametrize(
    "part",
    [{"answer": "Ry(B)"}, {"diagram": "M"}, {"formula": "Ry(B)", "symbols": ["w"]}],
    ids=["number", "diagram", "formula"],
)
def test_check_notes_a_key_that_depends_on_a_missing_stiffness(part):
    template(span(supports={"A": "fixed", "B": {"ky": 300}}, loads=[{"member": "AB", "wy": "-w"}]), part)
    notes = kingpost.check("own.yaml", seeds=2)["templates"]["own.yaml"]["notes"]
    assert any(note.startswith("No EI is given for AB") for note in notes)


@pytest.mark.slow
def test_no_template_of_the_bank_has_a_warning():
    made = {name: maker_of(name, None).seeded(1, explained=False) for name in bank_files()}
    assert {name: variant.warnings for name, variant in made.items() if variant.warnings} == {}


def rafter(scale=1, height=0.667, **changes):
    return {
        "nodes": {"A": [0, 0], "B": [2 * scale, height * scale], "C": [6 * scale, 2 * scale]},
        "members": ["AB", "BC"],
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"node": "B", "fy": -10}],
    } | changes


def two_bars(rise):
    return {
        "nodes": {"A": [0, 0], "B": [2, rise], "C": [4, 0]},
        "bars": ["AB", "BC"],
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"node": "B", "fy": -10}],
    }


def tripod(height):
    return {
        "nodes": {"A": [2, 0, 0], "B": [-1, 2, 0], "C": [-1, -2, 0], "D": [0, 0, height]},
        "bars": ["AD", "BD", "CD"],
        "supports": dict.fromkeys("ABC", "pin"),
        "loads": [{"node": "D", "fz": -10}],
    }


def arch(rise):
    return span(20, {"A": "pin", "B": "pin"}, UNIFORM, curve="parabola", through=[10, rise])


def on_rollers(*angles):
    return two_spans({}, supports={n: {"type": "roller", "angle": a} for n, a in zip("ABC", angles, strict=True)})


def body(angle):
    supports = {"A": "pin", "B": {"type": "collar", "angle": angle}}
    loads = [{"at": "C", "weight": 10}]
    return {
        "body": {
            "points": {"A": [0, 0], "C": [2, 0], "B": [4, 0]},
            "rod": ["A", "C", "B"],
            "supports": supports,
            "loads": loads,
        }
    }


NEARLY = {
    "rafter": rafter(),
    "large rafter": rafter(1000),
    "small rafter": rafter(0.001),
    "rafter in other units": rafter(units={"force": "lb", "length": "in"}),
    "rafter beside a heavy load": rafter(loads=[{"node": "B", "fy": -1}, {"node": "A", "fy": -1e6}]),
    "hinged rafter": rafter(hinges="B", EI=REAL, EA=1e6),
    "shallow truss": two_bars(0.01),
    "flat arch": arch(0.02),
    "flat tripod": tripod(0.005),
    "roller that nearly points at the pin": span(supports={"A": "pin", "B": {"angle": 0.1}}, loads=UNIFORM),
    "nearly parallel reactions": on_rollers(90, 90, 90.1),
    "nearly concurrent reactions": on_rollers(45, 90, 135.1),
    "rigid body": body(0.1),
}
SOUND = {
    "straight rafter": rafter(height="2/3"),
    "rafter that can shorten": rafter(EI=REAL, EA=1e6),
    "low roof": two_bars(0.1),
    "low arch": arch(1),
    "tripod": tripod(1),
    "splayed reactions": on_rollers(60, 90, 100),
    "rigid body": body(30),
    "long beam": LARGE["beam"](120),
    "long cantilever": LARGE["beam"](120) | {"supports": {"N0": "fixed"}},
    "long truss": LARGE["truss"](120),
    "long cantilever truss": LARGE["truss"](60) | {"supports": {"L0": "pin", "L1": "roller"}},
    "tower": LARGE["frame"](60, 1) | {"supports": {"F0C0": "pin", "F0C1": "pin"}},
}


@pytest.mark.parametrize("name", NEARLY)
def test_structure_that_is_nearly_a_mechanism_has_a_warning(name):
    (message,) = warned(NEARLY[name])
    assert "nearly a mechanism" in message


@pytest.mark.parametrize("name", SOUND)
def test_ordinary_structure_is_not_called_nearly_a_mechanism(name):
    assert warned(SOUND[name]) == []


def test_warning_gives_the_joint_and_the_size_of_the_forces():
    # N = P / (2 sin θ), and sin θ is 0.0005/2, so N = 2,000 P.
    assert "a load at B causes forces over 1,000 times as large in AB, BC" in warned(two_bars(0.0005))[0]


def test_check_notes_a_template_that_is_nearly_a_mechanism():
    template(rafter(loads=[{"member": "AB", "wy": "-w"}]), {"answer": "Rx(A)"})
    assert any(
        "nearly a mechanism" in note for note in kingpost.check("own.yaml", seeds=2)["templates"]["own.yaml"]["notes"]
    )


def test_build_warns_of_a_key_that_depends_on_a_missing_stiffness():
    template(two_spans({"EI": REAL}, loads=[{"member": "AB", "wy": "-w"}]), {"answer": "Ry(A)"})
    write("homework.yaml", "title: Homework\nquestions: [own.yaml]\n")
    warnings = kingpost.build("homework.yaml", out="release", variants=2)["warnings"]
    assert sum("No EI is given for BC" in warning for warning in warnings) == 1
