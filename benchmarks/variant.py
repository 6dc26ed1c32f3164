"""A class's whole variants, against anaStruct's solve and saved figure of a like structure on one core.

Run as `python benchmarks/variant.py`. A whole variant is its draw, rejected draws included, both keys, the mistakes,
the worked solution, every figure as SVG, and the HTML of the question and the solution. Each round is a new class, and
the time on all cores includes starting the workers. anaStruct has its default settings, and saves its figure of the
structure to memory as PNG, matplotlib's default. It is timed before and after each round.
"""

import argparse
import io
import os
from collections.abc import Callable, Sequence
from functools import cache
from statistics import mean, median
from time import perf_counter

from kingpost.exporters.rendering import solution_html, statement_html
from kingpost.figures.svg import to_svg
from kingpost.generator.making import Maker
from kingpost.generator.pool import usable_cores
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.generator.work import Work
from kingpost.question_bank import bank_files

LIKE = {"beams/reactions": "beam", "beams/overhang": "beam", "trusses/joints": "truss", "frames/three-hinged": "portal"}
CORES = usable_cores()


@cache
def maker_of(template: str) -> Maker:
    return Maker(load_template(template), Settings())


def whole_variant(order: tuple[str, int]) -> int:
    variant = maker_of(order[0]).seeded(order[1]).variant
    figure = to_svg(variant.question.figure) if variant.question.figure else ""
    return len(statement_html(variant.question) + figure + solution_html(variant))


def seconds(call: Callable[[], object]) -> float:
    start = perf_counter()
    call()
    return perf_counter() - start


def ours(templates: Sequence[str], seeds: range, jobs: int) -> float:
    """The seconds for each variant."""
    orders = [(template, seed) for seed in seeds for template in templates]
    with Work(jobs) as work:
        return seconds(lambda: sum(work.map("", whole_variant, orders))) / len(orders)


def theirs(structure: str) -> float:
    os.environ["MPLBACKEND"] = "Agg"
    import matplotlib.pyplot as plt
    import solve

    def run() -> None:
        system = getattr(solve, f"anastruct_{structure}")()
        system.solve()
        figure = system.show_structure(show=False)
        figure.savefig(io.BytesIO())
        plt.close(figure)

    return median(seconds(run) for _ in range(5))


def compare(students: int, rounds: int) -> None:
    """Each figure is the median of the rounds."""
    rows: dict[str, list[tuple[float, float]]] = {}
    for template in LIKE:
        whole_variant((template, 0))

    def peers() -> dict[str, float]:
        return {structure: theirs(structure) for structure in set(LIKE.values())}

    after = peers()
    for turn in range(rounds):
        first, before = 1 + 2 * turn * students, after
        shared = ours(list(LIKE), range(first, first + students), CORES)
        alone = {template: ours([template], range(first + students, first + 2 * students), 1) for template in LIKE}
        after = peers()
        peer = {template: (before[like] + after[like]) / 2 for template, like in LIKE.items()}
        found = {f"{template}, one core": (peer[template], alone[template]) for template in LIKE}
        found["the class, one core"] = (mean(peer.values()), mean(alone.values()))
        found[f"the class, {CORES} cores"] = (mean(peer.values()), shared)
        for name, pair in found.items():
            rows.setdefault(name, []).append(pair)
    print(f"{f'{students} students':32}{'anaStruct':>11}{'Kingpost':>12}{'ratio':>8}")
    for name, pairs in rows.items():
        peer_time, own = (1e3 * median(column) for column in zip(*pairs, strict=True))
        print(f"{name:32}{peer_time:8.0f} ms{own:9.1f} ms{median(a / b for a, b in pairs):8.1f}")


def slowest(seeds: int) -> None:
    times = {}
    for template in bank_files():
        whole_variant((template, 0))
        times[template] = ours([template], range(1, seeds + 1), 1)
    peer = theirs("portal")
    print(f"\nThe slowest of the bank, on one core, against anaStruct's portal ({peer * 1e3:.0f} ms)")
    ranked = sorted(times, key=times.__getitem__, reverse=True)
    for name, own in (*((name, times[name]) for name in ranked[:5]), ("the median template", median(times.values()))):
        print(f"{name:43}{own * 1e3:9.1f} ms{peer / own:8.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--bank-seeds", type=int, default=15, help="for each template; 0 leaves the bank out")
    options = parser.parse_args()
    compare(options.students, options.rounds)
    if options.bank_seeds:
        slowest(options.bank_seeds)


if __name__ == "__main__":
    main()
