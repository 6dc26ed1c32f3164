"""Every template of the bank meets its standard, on a quick share of the seeds that `make sweep` runs."""

import re
import sys
from functools import cache
from itertools import permutations

import pytest

from kingpost.exporters.rendering import solution_html
from kingpost.generator.checking import check_template
from kingpost.generator.draws import Draws
from kingpost.generator.making import Maker, seed_key
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.generator.work import Work
from kingpost.grader.marking import mark_variant, share_earned
from kingpost.notation.conventions import Conventions
from kingpost.question_bank import bank_files
from kingpost.solver.methods import calculate

pytestmark = pytest.mark.slow

BANK = list(bank_files())
ONE_LAYOUT = """
    beams/moment-equation trusses/symmetry arches/unequal-springings arches/tied arches/thrust-line
    deflection/reciprocal deflection/williot-mohr deflection/truss-stiffening trusses/virtual-displacements
    influence/rolling-udl influence/axle-train influence/absolute-maximum influence/arch influence/stiffening-girder
    cables/given-length cables/parabolic cables/catenary cables/towers statics/distributed-friction
    statics/load-takedown sections/reinforced-concrete sections/pressure-vessel columns/slenderness
    columns/imperfect
""".split()  # noqa: SIM905
BEYOND_FRAMES = ("influence/", "cables/", "statics/", "sections/", "columns/")
OTHERWISE = Settings(
    units="US",
    decimal_mark=",",
    conventions=Conventions("hogging", "anticlockwise", "compression", "clockwise", "down"),
)


@cache
def made(name):
    maker = Maker(load_template(name), Settings())
    return [maker.seeded(seed, explained=seed == 1) for seed in range(1, 17)]


def variants(name):
    return [own.variant for own in made(name)]


def key_of(variant):
    return {part.id: part.key.answer for part in variant.parts}


def arrangement(variant):
    """The members, supports and kinds of load, or all that another kind of figure shows, without their sizes."""
    model = variant.model
    if variant.template.startswith(BEYOND_FRAMES):
        return re.sub(r"[−-]?\d[\d.,]*", "", variant.question.figure.description)
    members = {
        name: own.get("release", []) for group in ("members", "bars") for name, own in model.get(group, {}).items()
    }
    loads = [
        (load.get("node") or load.get("member") or load["support"], sorted(load), isinstance(load.get("wy"), list))
        for load in model["loads"]
    ]
    return repr((members, model.get("hinges"), model.get("supports"), sorted(loads)))


@pytest.mark.parametrize("name", BANK)
@pytest.mark.parametrize("settings", [Settings(units="SI"), OTHERWISE], ids=["SI", "US, other signs"])
def test_check_finds_no_fault(name, settings):
    report = check_template(Maker(load_template(name), settings), 3, Work())
    assert (report.faults, report.agreed) == ([], 3)


@pytest.mark.parametrize("name", BANK)
def test_the_method_runs_none_of_the_kernel_and_asks_no_query(name, monkeypatch):
    ran = set()

    def watched(*arguments, **options):
        sys.setprofile(lambda frame, *_: ran.add(frame.f_globals.get("__name__")))
        try:
            return calculate(*arguments, **options)
        finally:
            sys.setprofile(None)

    maker = Maker(load_template(name), Settings())
    draws = Draws(seed_key(1), made(name)[0].attempt)
    monkeypatch.setattr("kingpost.generator.second_key.calculate", watched)
    assert maker.draft(draws).second_key
    assert "kingpost.solver.methods.working" in ran
    assert not ran & {f"kingpost.solver.{own}" for own in ("kernel", "solution", "equilibrium", "queries", "asking")}


@pytest.mark.parametrize("name", BANK)
def test_a_template_has_parts_hints_a_figure_and_a_solution_with_a_check(name):
    variant = variants(name)[0]
    assert len(variant.parts) >= 2 and len(variant.question.hints) >= 2 and variant.question.figure
    assert "Check" in [block.text for block in variant.solution if block.kind == "heading"]
    assert "<math" in solution_html(variant)


@pytest.mark.parametrize("name", BANK)
def test_each_variant_diagnoses_two_mistakes_beyond_signs_and_units(name):
    for variant in variants(name):
        kinds = {kind for part in variant.parts for mistake in part.mistakes for kind in mistake.id.split("|")}
        assert len([kind for kind in kinds if not re.match("sign|unit", kind)]) >= 2, kinds


@pytest.mark.parametrize("name", BANK)
def test_each_listed_mistake_is_named_when_it_is_typed(name):
    for variant in variants(name)[:3]:
        for part in variant.parts:
            for mistake in part.mistakes:
                mark = mark_variant(variant, {part.id: part.key.instead(mistake.answer).answer})[part.id]
                assert (mark.status, mark.mistake) == ("wrong", mistake.id)


@pytest.mark.parametrize("name", [name for name in BANK if name not in ONE_LAYOUT])
def test_the_layout_varies(name):
    assert len({arrangement(variant) for variant in variants(name)}) >= 4


@pytest.mark.parametrize("name", BANK)
def test_a_key_earns_full_marks_and_a_neighbour_s_few(name):
    own = variants(name)
    assert [share_earned(variant, mark_variant(variant, key_of(variant))) for variant in own] == [1] * len(own)
    copied = [share_earned(a, mark_variant(a, key_of(b))) for a, b in permutations(own[:10], 2)]
    # A verdict with three options, or a small count, is often shared by chance.
    assert sum(copied) / len(copied) < (0.45 if name.startswith("determinacy/") else 0.25)
