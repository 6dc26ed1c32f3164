import pytest

import kingpost
from helpers import OVERHANG, write


def test_a_part_may_not_ask_for_a_reaction_where_there_is_no_support():
    with pytest.raises(kingpost.KingpostError, match="There is no support at C") as caught:
        kingpost.show(write("t.yaml", OVERHANG.replace("Ry(B)", "Ry(C)")))
    assert caught.value.line == 16
