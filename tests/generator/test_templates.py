import html
import re

import pytest

import kingpost
from helpers import OVERHANG, shown_parts, write

KIP, FOOT = 4.4482216152605, 0.3048


def drawn(parameters, answer="x", seeds=40, rest="", **options):
    """Every value that an expression takes over some seeds."""
    template = f"parameters: {parameters}\n{rest}\nparts: {{a: {{ask: Find it., answer: '{answer}'}}}}"
    return {shown_parts(template, seed, **options)["a"]["value"] for seed in range(seeds)}


def statement(text, parameters="{w: 4 kN/m, L: 2.5 m}", **options):
    write("t.yaml", f"parameters: {parameters}\nstatement: '{text}'\nparts: {{a: {{ask: Count., count: 1}}}}")
    first = re.search("<p>(.*?)</p>", kingpost.show("t.yaml", **options)["statement"], re.DOTALL)[1]
    return " ".join(html.unescape(first).split())


def overhang(template, seed, **options):
    """The variant, with its span, overhang and load in its model's units."""
    variant = kingpost.show(write("t.yaml", template), seed, **options)
    nodes = variant["model"]["nodes"]
    return variant, nodes["B"][0], nodes["C"][0] - nodes["B"][0], -variant["model"]["loads"][0]["wy"]


@pytest.mark.parametrize("seed", range(8))
def test_example_template_keeps_its_ranges_and_gives_the_closed_form(seed):
    variant, L, a, w = overhang(OVERHANG, seed)
    assert (2 * L in range(10, 19), 2 * a in range(2, 6), w in (4, 6, 8, 12), a < L / 3) == (True,) * 4
    part = variant["parts"][0]
    assert (part["id"], part["kind"], part["unit"], part["query"]) == ("RB", "number", "kN", "Ry(B)")
    assert part["value"] == pytest.approx(w * (L + a) ** 2 / (2 * L))
    assert part["tolerance"] == pytest.approx(part["value"] / 100)
    assert kingpost.solve(variant["model"], part["query"]) == {"Ry(B)": pytest.approx(part["value"])}
    assert kingpost.mark("t.yaml", seed, {own["id"]: own["answer"] for own in variant["parts"]})["credit"] == 1


@pytest.mark.parametrize("seed", range(4))
def test_us_course_gets_round_feet_and_kips(seed):
    variant, L, a, w = overhang(OVERHANG, seed, units="US")
    assert variant["model"]["units"] == {"force": "kip", "length": "ft"}
    assert (L, a, w) == pytest.approx((round(L), round(a), round(w, 2)))
    assert variant["parts"][0]["unit"] == "kip"
    assert variant["parts"][0]["value"] == pytest.approx(w * (L + a) ** 2 / (2 * L))
    assert "kN" not in variant["statement"] + variant["figure"]


@pytest.mark.parametrize(("units", "force"), [(None, "kip"), ("SI", "kN")])
def test_template_may_be_written_in_us_units(units, force):
    template = OVERHANG.replace("unit: m}", "unit: ft}").replace("kN/m", "kip/ft").replace("kN", "kip")
    variant, L, a, w = overhang(template, 1, units=units)
    assert variant["model"]["units"]["force"] == variant["parts"][0]["unit"] == force
    assert variant["parts"][0]["value"] == pytest.approx(w * (L + a) ** 2 / (2 * L))


@pytest.mark.parametrize("declared", ["", "units: {force: N, length: mm}"])
def test_template_may_be_written_in_newtons_and_millimetres(declared):
    parts = shown_parts(f"""parameters: {{L: 2000 mm, P: 500 N, E: 200000 N/mm^2, I: 4e6 mm^4}}
structure:
  {declared}
  nodes: {{A: [0, 0], B: [L, 0]}}
  members: {{AB: {{EI: E*I}}}}
  supports: {{A: fixed}}
  loads: [{{node: B, fy: -P}}]
parts:
  M: {{ask: Find it., answer: Rm(A), unit: N*mm}}
  d: {{ask: Find it., answer: uy(B), unit: mm}}
""")
    assert (parts["M"]["value"], parts["d"]["value"]) == pytest.approx((500 * 2000, -500 * 2000**3 / (3 * 2e5 * 4e6)))


def test_unit_of_the_other_system_is_kept_as_written():
    assert statement("{{ L }}, {{ P }}, {{ L | in }}", "{L: 12 ft, P: 10 kN}") == "12 ft, 10 kN, 144 in"
    assert drawn("{L: 12 ft, P: 10 kN}", "P*L", 1) == {36.576}


def test_template_needs_no_structure_and_no_parameters():
    variant = kingpost.show(write("t.yaml", "parts: {a: {ask: Find it., answer: 10 kip, unit: kN}}"))
    assert (variant["model"], variant["figure"]) == (None, None)
    assert variant["parts"][0]["value"] == pytest.approx(10 * KIP)


def test_section_in_millimetres_is_asked_for_in_millimetres():
    parts = shown_parts("""parameters: {b: 100 mm, h: 300 mm, M: 3 kN*m, E: 200 GPa}
parts:
  I: {ask: Find it., answer: b*h^3/12}
  f: {ask: Find it., answer: 6*M/(b*h^2)}
""")
    assert (parts["I"]["unit"], parts["I"]["value"]) == ("mm^4", pytest.approx(100 * 300**3 / 12))
    assert (parts["f"]["unit"], parts["f"]["value"]) == ("MPa", pytest.approx(2))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("parameters", "values"),
    [
        ("{x: {from: 0.1, to: 0.3, step: 0.1}}", {0.1, 0.2, 0.3}),
        ("{x: {from: 1, to: 6, step: 2}}", {1, 3, 5}),
        ("{x: {from: -3, to: -1}}", {-3, -2, -1}),
        ("{x: {from: 1 m, to: 2 m, step: 500 mm}}", {1, 1.5, 2}),
        ("{x: {choose: [2e4, 7], unit: kN}}", {20000, 7}),
        ("{y: {choose: [2, 3]}, x: y^2}", {4, 9}),
        ("{y: 3 m, x: {from: 1, to: y - 1, unit: m}}", {1, 2}),
        ("{x: {one_of: [1, {from: 5, to: 6}]}}", {1, 5, 6}),
    ],
)
def test_parameter_takes_each_of_its_values_and_no_other(parameters, values):
    assert drawn(parameters) == values


def test_parameter_may_have_its_own_range_in_the_other_system():
    assert drawn("{x: {from: 1, to: 9, unit: m, us: {from: 10, to: 14, step: 2}}}", units="US") == {10, 12, 14}


def test_converted_range_keeps_its_variety():
    assert len(drawn("{x: {from: 1, to: 2, unit: m}}", units="US")) >= 2


def test_converted_range_stays_within_an_end_that_is_worked_out():
    parameters = "{L: {value: 5, unit: m, us: 17}, x: {from: 4, to: L - 0.1 m, step: 0.5, unit: m}}"
    assert max(drawn(parameters, units="US")) <= 17 - 0.1 / FOOT
    assert max(drawn(parameters.replace("17", "17.5"), units="US")) <= 17.5 - 0.1 / FOOT


def test_require_rules_draws_out():
    assert drawn("{x: {from: 1, to: 6}}", rest="require: [2 < x <= 5, x != 4]") == {3, 5}


def test_adding_a_parameter_leaves_the_others_as_they_were():
    own = "x: {from: 1, to: 9999}"
    assert drawn(f"{{{own}}}", seeds=5) == drawn(f"{{y: {{from: 1, to: 9}}, {own}}}", seeds=5)


def total_loads(loads, rest=""):
    template = f"""{rest}
structure:
  nodes: {{A: [0, 0], B: [3, 0]}}
  members: [AB]
  supports: {{A: fixed}}
  loads: [{{node: B, fy: -1}}, {loads}]
parts: {{R: {{ask: Find it., answer: Ry(A)}}}}
"""
    return {round(shown_parts(template, seed)["R"]["value"], 6) for seed in range(16)}


def test_one_of_takes_exactly_one_alternative_which_may_be_several_items():
    assert total_loads("{one_of: [{member: AB, wy: -1}, [{member: AB, wy: -2}, {node: B, fy: -10}]]}") == {4, 17}


@pytest.mark.parametrize(("share", "totals"), [("0%", {1}), ("50%", {1, 4}), ("100%", {4})])
def test_maybe_keeps_a_piece_by_chance(share, totals):
    assert total_loads(f"{{member: AB, wy: -1, maybe: {share}}}") == totals


def test_when_keeps_a_piece_only_if_its_condition_holds():
    assert total_loads("{member: AB, wy: -n, when: n > 1}", "parameters: {n: {choose: [1, 2]}}") == {1, 7}


def test_alternative_bodies_keep_their_own_parameters_and_parts_together():
    template = """parts: {both: {ask: Count., count: n}}
one_of:
  - {parameters: {n: 1}, parts: {first: {ask: Count., count: 10*n}}}
  - {parameters: {n: 2}, parts: {second: {ask: Count., count: 10*n}}}
"""
    found = {tuple((name, part["value"]) for name, part in shown_parts(template, seed).items()) for seed in range(12)}
    assert found == {(("both", 1), ("first", 10)), (("both", 2), ("second", 20))}


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("{{ w }} over {{L}}", "4 kN/m over 2.5 m"),
        ("{{ w*L }}", "10 kN"),
        ("{{ L/2 | mm }}", "1250 mm"),
        ("{{ -L }}", "−2.5 m"),
        ("It costs $5 for {{ L }}, or $6.", "It costs $5 for 2.5 m, or $6."),
        ("{% raw %} <b>{{ L }}</b>", "{% raw %} <b>2.5 m</b>"),
    ],
)
def test_slots_are_filled_with_values_and_units(text, printed):
    assert statement(text) == printed


def test_slot_inside_mathematics_is_set_as_mathematics():
    assert re.search(r"<mfrac>.*<mn>2\.5</mn>.*</mfrac>", statement(r"Take $\frac{{{ L }}}{2}$."))
