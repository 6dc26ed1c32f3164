"""How often a simulated class gets its mistakes named and followed through, and how often guesses do.

Run as `python benchmarks/simulated_class.py [TEMPLATE...]`. The students are in tests/simulated_class, and do their
own statics. Every draw is seeded, so the figures are the same on any machine.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import product
from pathlib import Path

# First on the path, so that the name is the students' package and not this script.
sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from simulated_class import tally
from simulated_class.papers import Paper, paper_of
from simulated_class.structure import Unfamiliar
from simulated_class.tally import Script

import kingpost


def rate(outcomes: Sequence[bool]) -> str:
    return f"{tally.share(outcomes):8.1%} of {len(outcomes):<6}" if outcomes else f"{'-':>8}{'':10}"


def set_papers(templates: Sequence[str], seeds: range) -> list[Paper]:
    papers = []
    for template in templates:
        try:
            own = [paper_of(template, seed) for seed in seeds]
            sheets = [(paper, tally.careful_answers(paper, number)) for paper in own for number in range(4)]
        except Unfamiliar as why:
            print(f"Not sat: {template}, as {why}.")
            continue
        for paper, answers in sheets:
            marks = tally.marks_for(paper, answers)
            if wrong := [part for part in paper.parts if marks[part].status != "correct"]:
                sys.exit(f"With no mistake, {template} seed {paper.seed} is wrong in {wrong}: {answers}")
        papers += own
    return papers


def print_rates(title: str, scripts: Sequence[Script], group: Callable[[Script], str]) -> None:
    print(f"\n{title:34}{'named':>8}{'':10}{'followed':>8}{'':10}{'guarded':>8}")
    groups = {name: [s for s in scripts if group(s) == name] for name in sorted(set(map(group, scripts)))}
    for name, own in (groups | {"all": scripts}).items():
        guarded = sum(bool(later.guard) for script in own for later in script.later)
        print(f"{name:34}{rate(tally.named(own))}{rate(tally.followed(own))}{guarded:8}")


def print_guards(scripts: Sequence[Script]) -> None:
    print("\nLater parts that a documented guard excludes, and the share that was followed all the same")
    guarded = [later for script in scripts for later in script.later if later.guard]
    for guard in Counter(later.guard for later in guarded):
        print(f"{guard:56}{rate([later.followed for later in guarded if later.guard == guard])}")


def print_guesses(papers: Sequence[Paper], scripts: Sequence[Script]) -> None:
    print(f"\n{'Random wrong numbers':47}{'diagnosed':>9}{'':10}{'followed':>8}{'':10}most diagnosed")
    for spread, figures in product(tally.GUESSES, (3, 4)):
        diagnosed: dict[str, list[bool]] = {}
        for paper in papers:
            diagnosed.setdefault(paper.template, []).extend(tally.guesses_diagnosed(paper, spread, figures, 5))
        followed = [own for script in scripts for own in tally.guesses_followed(script, spread, figures)]
        worst = max(diagnosed, key=lambda template: tally.share(diagnosed[template]))
        print(f"{f'{spread}, {figures} figures':48}{rate([o for own in diagnosed.values() for o in own])}", end="")
        print(f"{rate(followed)}{worst} {tally.share(diagnosed[worst]):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("templates", nargs="*", help="by default, the whole bank")
    parser.add_argument("--seeds", type=int, default=25, help="variants of each template")
    parser.add_argument("--first-seed", type=int, default=101, help="the default leaves out the test's variants")
    parser.add_argument("--students", type=int, default=8, help="students on each variant")
    parser.add_argument("--misses", type=Path, help="a file for each miss, with the student's working")
    options = parser.parse_args()
    templates = options.templates or [template["id"] for template in kingpost.list_templates()]
    papers = set_papers(templates, range(options.first_seed, options.first_seed + options.seeds))
    scripts = [own for paper in papers for number in range(options.students) if (own := tally.script_of(paper, number))]
    if not scripts:
        sys.exit("No student sat a paper.")
    if options.misses:
        options.misses.write_text("".join(f"{miss}\n" for own in scripts for miss in own.misses), encoding="utf-8")
    print_rates("By mistake", scripts, lambda script: script.slip.kind)
    print_rates("By template", scripts, lambda script: script.paper.template)
    print_rates("By place", scripts, lambda script: script.place)
    print_guards(scripts)
    print_guesses(papers, scripts[::3])


if __name__ == "__main__":
    main()
