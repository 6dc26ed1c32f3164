from pathlib import Path

import pytest

from helpers import release_of
from kingpost.generator.boxes import boxes
from kingpost.generator.release import open_release

TEMPLATE = """parts:
  R: {ask: A number., answer: 5 kN}
  t: {ask: A table., weight: 3, columns: [N, M], table: {A: [1 kN, 2 kN*m], B: [3 kN, 4 kN*m]}}
"""


def test_boxes_follow_the_parts_and_run_along_each_row():
    release_of(TEMPLATE, ["s1"])
    release = open_release(Path("out"))
    found = boxes(release.variant(release.manifest.papers[0].codes[0]))
    assert [(box.part.id, box.cell, box.name, box.gap.value, box.unit) for box in found] == [
        ("R", 0, "", 5, "kN"),
        ("t", 0, "A, N", 1, "kN"),
        ("t", 1, "A, M", 2, "kN·m"),
        ("t", 2, "B, N", 3, "kN"),
        ("t", 3, "B, M", 4, "kN·m"),
    ]
    assert [box.share for box in found] == pytest.approx([1 / 4, *[3 / 16] * 4])
