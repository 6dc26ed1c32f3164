"""Typed numbers marked a second on one core, against Pint's reading and comparing of the same texts.

Run as `python benchmarks/marking.py`. Each frozen variant is marked once, as in a class, and no two texts are alike, so
that no cache of texts helps. Kingpost also names the mistake, replays the working for follow-through and writes the
feedback; Pint only reads, converts and compares. Only the parts that are numbers are answered.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterator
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
MIX = {"right": 35, "right, with its unit": 25, "right, in another unit": 5, "a known mistake": 20, "plain wrong": 15}
# The two take turns over this many papers, so that a busy spell slows both.
BATCH = 50

Paper = tuple[Variant, dict[str, str]]


def typed(part: Part, key: NumberKey, chance: random.Random) -> str:
    (kind,) = chance.choices(list(MIX), list(MIX.values()))
    value, unit = key.value, key.unit if "unit" in kind or chance.random() < 0.4 else ""
    if kind == "right":
        unit = ""
    elif kind == "right, in another unit":
        value, unit = value * 1000, unit.replace("kN", "N") if "kN" in unit else "mm"
    elif kind == "a known mistake" and part.mistakes:
        value = float(chance.choice(part.mistakes).answer)
    elif kind == "plain wrong":
        value *= chance.choice((chance.uniform(0.3, 0.9), chance.uniform(1.1, 2.5)))
    return f"{value * chance.uniform(0.9995, 1.0005) or chance.uniform(0, 1e-6):.9g} {unit}".strip()


def papers(students: int) -> Iterator[Paper]:
    chance, makers = random.Random(1), [Maker(load_template(name), Settings()) for name in TEMPLATES]
    for seed in range(students):
        for maker in makers:
            variant = maker.seeded(seed, explained=False).variant
            yield variant, {p.id: typed(p, p.key, chance) for p in variant.parts if isinstance(p.key, NumberKey)}


def right_by_pint(paper: Paper, units: pint.UnitRegistry) -> int:
    variant, answers = paper
    right = 0
    for part in variant.parts:
        if isinstance(part.key, NumberKey):
            quantity = units.Quantity(answers[part.id])
            value = quantity.magnitude if quantity.unitless else quantity.m_as(part.key.unit)
            right += abs(value - part.key.value) <= part.key.tolerance
    return right


def measure(everything: list[Paper]) -> None:
    units, statuses = pint.UnitRegistry(), Counter[str]()
    texts = [text for _, answers in everything for text in answers.values()]
    ours = theirs = right = 0
    for first in range(0, len(everything), BATCH):
        batch, start = everything[first : first + BATCH], process_time()
        marks = [mark_variant(*paper) for paper in batch]
        middle = process_time()
        right += sum(right_by_pint(paper, units) for paper in batch)
        ours, theirs = ours + middle - start, theirs + process_time() - middle
        statuses.update("named mistake" if mark.mistake else mark.status for own in marks for mark in own.values())
    del statuses["blank"]
    assert right == statuses["correct"], "Kingpost and Pint differ on which answers are right."
    print(f"{len(texts):,} numbers, {len(set(texts)):,} different, on {len(everything):,} variants: {dict(statuses)}")
    print(f"Kingpost {len(texts) / ours:8,.0f} a second of processor time")
    print(f"Pint     {len(texts) / theirs:8,.0f}    ratio {theirs / ours:.1f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    measure(list(papers(parser.parse_args().students)))
