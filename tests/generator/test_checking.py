from pathlib import Path

import kingpost
from helpers import LEVER, OVERHANG, write


def report(template, seeds=12):
    result = kingpost.check(write("t.yaml", template), seeds=seeds)
    own = result["templates"]["t.yaml"]
    assert result["passed"] == (not own["faults"])
    return own


def test_example_template_passes_and_gets_a_contact_sheet():
    own = report(OVERHANG, 30)
    assert (own["faults"], own["collisions"]) == ([], 0)
    assert any("a < L/3" in reason for reason in own["rejected"])
    # R = w(L + a)²/2L is least for the lightest, shortest beam, and greatest for the heaviest, longest one.
    assert 4 * 6**2 / 10 <= own["spread"]["RB"]["least"] < own["spread"]["RB"]["greatest"] <= 12 * 11.5**2 / 18
    assert "<svg" in Path(own["contact_sheet"]).read_text(encoding="utf-8")


def test_template_with_two_variants_fails_for_its_duplicates():
    own = report(LEVER.replace("to: 999", "to: 12").replace("to: 99", "to: 2"))
    assert (own["distinct"], own["duplicates"]) == (2, 10)
    assert "duplicates" in own["faults"][0]


def test_parameter_that_the_page_does_not_show_is_found():
    assert report(LEVER)["faults"] == []
    (fault,) = report(LEVER.replace(" at {{ L }}", ""))["faults"]
    assert fault.startswith("t.yaml, line 3:")
    assert "uses L" in fault


def test_place_that_the_page_does_not_show_is_found():
    hidden = OVERHANG + "  MX: {ask: Find the moment at the section., answer: 'M(AB, 0.37*L)'}\n"
    (fault,) = report(hidden)["faults"]
    assert fault.startswith("t.yaml, line 18:")
    told = hidden.replace("Find the moment at the section.", "'Find the moment {{ 0.37*L }} from A.'")
    assert report(told)["faults"] == []


def test_error_in_one_alternative_is_found_although_other_draws_work():
    own = report(OVERHANG.replace("{member: BC, wy: -w}", "{one_of: [{member: BC, wy: -w}, {member: CD, wy: -w}]}"))
    assert any("line 13" in fault and "CD" in fault for fault in own["faults"])


def test_fault_makes_the_command_exit_non_zero(run):
    assert run("check", write("good.yaml", LEVER), "--seeds", 5).code == 0
    assert run("check", write("bad.yaml", LEVER.replace("{{ L }}", "a distance")), "--seeds", 5).code == 1
