import pytest

import kingpost
from helpers import write


@pytest.mark.parametrize("size", ["-2,5", "-1,000", "-2,5 kN/m"])
def test_comma_in_a_number_inside_braces_is_named_as_the_cause(size):
    model = "nodes: {A: [0, 0], B: [6, 0]}\nmembers: [AB]\nsupports: {A: fixed}\n"
    with pytest.raises(kingpost.KingpostError, match="Write decimals with a point"):
        kingpost.solve(write("beam.yaml", f"{model}loads: [{{member: AB, wy: {size}}}]\n"))
