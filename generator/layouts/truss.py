"""A plane truss of a named family. The bottom joints are lettered first, each chord from left to right."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from ...notation.numbers import listed, rounded
from ...notation.units import NUMBER
from .site import LETTERS, Site
from .truss_families import FAMILIES, Bar, Joint, Outline

KEYS = ("family", "panels", "panel", "height", "supports", "cut")


def _name_cut(site: Site, outline: Outline, panels: int, letters: dict[Joint, str]) -> None:
    """Name the bars that an upright section crosses in one of the panels listed, and the support on its nearer side."""
    entry = site.need("cut")
    is_any = entry.value == "any"
    numbers = range(1, panels + 1) if is_any else [site.reader.number(item, NUMBER) for item in entry.items()]
    groups, options = (list(pairwise(outline.top)), outline.web, list(pairwise(outline.bottom))), []
    for left, right in pairwise(sorted({x for x, _ in letters})):
        x = (left + right) / 2
        crossed = [[bar for bar in group if min(bar)[0] < x < max(bar)[0]] for group in groups]
        if all(crossed) and math.ceil(x) in numbers:
            options.append((x, crossed))
    if not options:
        raise entry.error(
            "No section there crosses both chords and the web.", "Name an inner panel, or write cut: any."
        )
    x, crossed = site.draws.pick("cut", options)
    for word, bars in zip(("cut_top", "cut_web", "cut_bottom"), crossed, strict=True):
        site.names[word] = "".join(sorted(letters[joint] for joint in site.draws.pick(word, bars)))
    site.names["cut_support"] = letters[outline.bottom[0 if outline.on_wall or x <= panels / 2 else -1]]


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
    if "cut" in site.fields:
        _name_cut(site, outline, int(panels), letters)
    return {
        "nodes": {letter: [rounded(x * width, 14), rounded(y * height, 14)] for (x, y), letter in letters.items()},
        "bars": site.groups["bottom-chord"] + site.groups["top-chord"] + named(outline.web),
        "supports": supports,
    }
