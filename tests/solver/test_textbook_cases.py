import pytest

from helpers import STRUCTURES, values
from kingpost.notation.documents import entry_of
from kingpost.solver.kernel import Unstable
from kingpost.solver.reading import read_structure
from kingpost.solver.writing import long_form


@pytest.mark.parametrize("name", STRUCTURES)
@pytest.mark.parametrize("rewritten", [False, True], ids=["as written", "through the long form"])
def test_case_gives_its_reference_values(name, rewritten):
    model, expect = STRUCTURES[name]["model"], STRUCTURES[name]["expect"]
    if rewritten:
        model = long_form(read_structure(entry_of(model)))
    assert values(model, *expect) == pytest.approx(list(expect.values()), rel=1e-7, abs=0)


@pytest.mark.parametrize(
    ("name", "movement"),
    [
        ("hinge-in-simple-span", r"B \(along y\) can move"),
        ("three-rollers", "slide as a whole along x"),
        ("count-says-determinate", r"B \(along y\), D \(along x\), E"),
    ],
)
def test_unstable_case_is_refused_with_what_can_move(name, movement):
    with pytest.raises(Unstable, match=movement):
        values(STRUCTURES[name]["model"], "Ry(A)")
