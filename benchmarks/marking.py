"""Typed numbers marked a second on one core, against Pint's reading and comparing of the same texts.

Run as `python benchmarks/marking.py`. Each row marks each frozen variant once, as in a class, and no two texts are
alike, so that no cache of texts helps. Kingpost also names the mistake, replays the working for follow-through and
writes the feedback; Pint only reads, converts and compares. Only the parts that are numbers are answered.
"""

import argparse
import random
from collections import Counter
from collections.abc import Mapping, Sequence
from time import process_time

import pint

from kingpost.generator.making import Maker
from kingpost.generator.parts import Part
from kingpost.generator.parts.number import NumberKey
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.generator.variant import Variant
from kingpost.grader.marking import mark_variant

TEMPLATES = ("beams/reactions", "beams/overhang", "trusses/joints", "frames/three-hinged")
# Each row's kinds of answer, with their weights.
ROWS = {
    "All right": {"right": 7, "with its unit": 5, "in another unit": 1},
    "All known mistakes": {"mistake": 1},
    "All wrong at random": {"wrong": 1},
    "A class, 35% wrong": {"right": 35, "with its unit": 25, "in another unit": 5, "mistake": 20, "wrong": 15},
}
# The two take turns over this many papers, so that a busy spell slows both.
BATCH = 50

Paper = tuple[Variant, dict[str, str]]


def typed(part: Part, key: NumberKey, kinds: Mapping[str, int], chance: random.Random) -> str:
    (kind,) = chance.choices(list(kinds), list(kinds.values()))
    value, unit = key.value, key.unit if "unit" in kind or chance.random() < 0.4 else ""
    if kind == "right":
        unit = ""
    elif kind == "in another unit":
        value, unit = value * 1000, unit.replace("kN", "N") if "kN" in unit else "mm"
    elif kind == "mistake" and part.mistakes:
        value = float(chance.choice(part.mistakes).answer)
    elif kind in ("mistake", "wrong"):
        value = (value or 1) * chance.choice((chance.uniform(0.3, 0.9), chance.uniform(1.1, 2.5)))
    return f"{value * chance.uniform(0.9995, 1.0005) or chance.uniform(0, 1e-6):.9g} {unit}".strip()


def papers(variants: Sequence[Variant], kinds: Mapping[str, int], chance: random.Random) -> list[Paper]:
    return [
        (variant, {p.id: typed(p, p.key, kinds, chance) for p in variant.parts if isinstance(p.key, NumberKey)})
        for variant in variants
    ]


def right_by_pint(paper: Paper, units: pint.UnitRegistry) -> int:
    variant, answers = paper
    right = 0
    for part in variant.parts:
        if isinstance(part.key, NumberKey):
            quantity = units.Quantity(answers[part.id])
            value = quantity.magnitude if quantity.unitless else quantity.m_as(part.key.unit)
            right += abs(value - part.key.value) <= part.key.tolerance
    return right


def measure(everything: Sequence[Paper], units: pint.UnitRegistry) -> str:
    statuses, count = Counter[str](), sum(len(answers) for _, answers in everything)
    ours = theirs = right = 0
    for first in range(0, len(everything), BATCH):
        batch, start = everything[first : first + BATCH], process_time()
        marks = [mark_variant(*paper) for paper in batch]
        middle = process_time()
        right += sum(right_by_pint(paper, units) for paper in batch)
        ours, theirs = ours + middle - start, theirs + process_time() - middle
        statuses.update(mark.status for own in marks for mark in own.values())
    assert right == statuses["correct"], "Kingpost and Pint differ on which answers are right."
    return f"{count:9,}{right:9,}{count / ours:10,.0f}{count / theirs:9,.0f}{theirs / ours:7.1f}"


def main(students: int) -> None:
    makers = [Maker(load_template(name), Settings()) for name in TEMPLATES]
    variants = [maker.seeded(seed, explained=False).variant for seed in range(students) for maker in makers]
    units, chance = pint.UnitRegistry(), random.Random(1)
    print(f"Numbers a second of processor time, on {len(variants):,} variants")
    print(f"{'':20}{'Numbers':>9}{'Right':>9}{'Kingpost':>10}{'Pint':>9}{'Ratio':>7}")
    for name, kinds in ROWS.items():
        print(f"{name:20}{measure(papers(variants, kinds, chance), units)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    main(parser.parse_args().students)
