"""A plane truss of a named family. The bottom joints are lettered first, each chord from left to right."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from ...notation.numbers import listed, rounded
from ...notation.units import NUMBER
from .site import LETTERS, Site
from .truss_families import FAMILIES, Bar

KEYS = ("family", "panels", "panel", "height", "supports")


def build(site: Site) -> dict[str, Any]:
    site.need("family")
    family = site.word("family", tuple(FAMILIES))
    outline_of, counts = FAMILIES[family]
    panels = site.reader.number(site.need("panels"), NUMBER) if len(counts) > 1 else counts[0]
    if panels not in counts:
        raise site.need("panels").error(
            f"A {family} truss cannot have {panels:g} panels.", f"Give {listed(map(str, counts), 'or')}."
        )
    outline, width, height = outline_of(int(panels)), site.length("panel"), site.length("height")
    letters = dict(zip(dict.fromkeys(outline.bottom + outline.top + outline.inner), LETTERS, strict=False))

    def named(bars: Iterable[Bar]) -> list[str]:
        return ["".join(sorted(letters[joint] for joint in bar)) for bar in bars]

    ends = (outline.bottom[0], outline.top[0] if outline.on_wall else outline.bottom[-1])
    first, second = (letters[joint] for joint in ends)
    supports = site.pair_of_supports((first, second), ("pin", "roller"))
    if outline.on_wall and "supports" not in site.fields:
        supports[second] = {"type": "roller", "angle": 0}
    middle, top = panels / 2, [joint for joint in outline.top if joint not in outline.bottom and joint not in ends]
    site.groups |= {
        "bottom": [letters[joint] for joint in outline.bottom if joint not in ends],
        "top": [letters[joint] for joint in top],
        "top-left": [letters[joint] for joint in top if joint[0] <= middle],
        "top-right": [letters[joint] for joint in top if joint[0] >= middle],
        "bottom-chord": named(pairwise(outline.bottom)),
        "top-chord": named(pairwise(outline.top)),
        "verticals": named(bar for bar in outline.web if bar[0][0] == bar[1][0]),
        "diagonals": named(bar for bar in outline.web if bar[0][0] != bar[1][0]),
    }
    return {
        "nodes": {letter: [rounded(x * width, 14), rounded(y * height, 14)] for (x, y), letter in letters.items()},
        "bars": site.groups["bottom-chord"] + site.groups["top-chord"] + named(outline.web),
        "supports": supports,
    }
