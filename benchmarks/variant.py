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
from kingpost.generator.diagnosis import Diagnosis
from kingpost.generator.drafting import Drafting
from kingpost.generator.draws import Draws
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import Template, load_template

CASES = (
    ("beams/reactions", anastruct_beam),
    ("beams/overhang", anastruct_beam),
    ("trusses/joints", anastruct_truss),
    ("frames/three-hinged", anastruct_portal),
)
ROUNDS = 40


def theirs(build: Callable[[], SystemElements]) -> Callable[[], None]:
    def run() -> None:
        system = build()
        system.solve()
        figure = system.show_structure(show=False)
        figure.savefig(io.BytesIO())
        plt.close(figure)

    return run


class Undiagnosed(Maker):
    """Makes the question and its keys, and looks for no mistakes."""

    def draft(self, draws: Draws) -> Drafting:
        drafting = super().draft(draws)
        drafting.diagnosis = Diagnosis(drafting.problem, drafting.drafts, dict.fromkeys(drafting.drafts, ()), None)
        return drafting


def ours(maker: Maker) -> Callable[[], None]:
    seeds = itertools.count(1)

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
    print("Question: the draw, its keys, the tests that a draw must pass, and its figure as SVG.")
    print("Diagnosed: that, and the answers that changed-model mistakes give.")
    print("Worked: that, and the second key, its slips, and the worked solution with all its figures as SVG.\n")
    print(
        f"{'':21}{'anaStruct':>10}" + "".join(f"{word:>11}{'ratio':>7}" for word in ("question", "diagnosed", "worked"))
    )
    for name, build in CASES:
        template, settings = load_template(name), Settings()
        bare = without_method(template)
        makers = (Undiagnosed(bare, settings), Maker(bare, settings), Maker(template, settings))
        times = [median_times(theirs(build), ours(maker), ROUNDS) for maker in makers]
        print(
            f"{name:21}{times[0][0] * 1e3:7.0f} ms"
            + "".join(f"{own * 1e3:8.1f} ms{peer / own:7.1f}" for peer, own in times)
        )


if __name__ == "__main__":
    main()
