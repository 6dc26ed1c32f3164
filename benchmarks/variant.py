"""A whole variant with its SVG, against anaStruct's solve and saved figure of a like structure.

Run as `python benchmarks/variant.py`. A variant is drawn from a new seed each time, rejected draws included.
anaStruct has its default settings, and saves its figure of the structure to memory as PNG, matplotlib's default.
"""

import io
import itertools
import os
from collections.abc import Callable
from dataclasses import replace

os.environ["MPLBACKEND"] = "Agg"

import matplotlib.pyplot as plt
from anastruct import SystemElements
from solve import anastruct_beam, anastruct_portal, anastruct_truss
from timing import median_times

from kingpost.figures.svg import to_svg
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import Template, load_template

CASES = (
    ("beams/reactions", anastruct_beam),
    ("beams/overhang", anastruct_beam),
    ("trusses/joints", anastruct_truss),
    ("frames/three-hinged", anastruct_portal),
)
ROUNDS = 60


def theirs(build: Callable[[], SystemElements]) -> Callable[[], None]:
    def run() -> None:
        system = build()
        system.solve()
        figure = system.show_structure(show=False)
        figure.savefig(io.BytesIO())
        plt.close(figure)

    return run


def ours(template: Template) -> Callable[[], None]:
    maker, seeds = Maker(template, Settings()), itertools.count(1)

    def run() -> None:
        variant = maker.seeded(next(seeds)).variant
        for scene in (variant.question.figure, *(block.scene for block in variant.solution)):
            if scene:
                to_svg(scene)

    return run


def without_method(template: Template) -> Template:
    fields = {key: entry for key, entry in template.document.mapping().items() if key != "method"}
    return replace(template, document=replace(template.document, value=fields))


def main() -> None:
    print("Question: the draw, its keys, its changed-model mistakes and its figure as SVG.")
    print("Worked: the same with the second key, its slips, and the worked solution with all its figures as SVG.\n")
    print(f"{'':22}{'anaStruct':>12}{'question':>12}{'ratio':>7}{'worked':>12}{'ratio':>7}")
    for name, build in CASES:
        template = load_template(name)
        peer, question = median_times(theirs(build), ours(without_method(template)), ROUNDS)
        again, worked = median_times(theirs(build), ours(template), ROUNDS)
        print(f"{name:22}{peer * 1e3:9.1f} ms{question * 1e3:9.1f} ms{peer / question:7.1f}", end="")
        print(f"{worked * 1e3:9.1f} ms{again / worked:7.1f}")


if __name__ == "__main__":
    main()
