"""A rectangular frame of several bays and storeys, lettered floor by floor from the left foot."""

from itertools import accumulate
from typing import Any

from ...notation.numbers import rounded
from . import varying
from .site import LETTERS, Site
from .varying import Plan

KEYS = ("storeys", "bay", "height", *varying.KEYS)

Corner = tuple[int, int]


def build(site: Site) -> dict[str, Any]:
    storeys = [item.whole(1, 11) for item in site.need("storeys").items()]
    cells = [(bay, floor) for bay, count in enumerate(storeys) for floor in range(count)]
    corners = {(bay + right, floor + up) for bay, floor in cells for right in (0, 1) for up in (0, 1)}
    if not 0 < len(corners) <= len(LETTERS):
        raise site.need("storeys").error(
            f"The frame has {len(corners)} joints, but needs from 4 to {len(LETTERS)}.",
            "Give the storeys of each bay, as in storeys: [2, 1].",
        )
    letters = dict(zip(sorted(corners, key=lambda corner: corner[::-1]), LETTERS, strict=False))
    xs = [0.0, *accumulate(site.lengths("bay", len(storeys)))]
    ys = [0.0, *accumulate(site.lengths("height", max(storeys)))]

    def named(*pairs: tuple[Corner, Corner]) -> list[str]:
        """The line between two corners of every cell, each corner given as steps right and up."""
        return sorted({letters[x + a, y + b] + letters[x + c, y + d] for x, y in cells for (a, b), (c, d) in pairs})

    columns, beams = named(((0, 0), (0, 1)), ((1, 0), (1, 1))), named(((0, 1), (1, 1)))
    groups = {
        "feet": [letter for (_, floor), letter in letters.items() if not floor],
        "knees": [letter for (_, floor), letter in letters.items() if floor],
        "columns": columns,
        "beams": beams,
        "braces": named(((0, 0), (1, 1))),
    }
    site.groups |= {key: groups[key] for key in ("feet", "knees")}
    joints = {letter: (rounded(xs[x], 14), rounded(ys[y], 14)) for (x, y), letter in letters.items()}
    return varying.vary(site, Plan(joints, columns + beams, groups=groups))
