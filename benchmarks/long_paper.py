"""The memory that a paper of forty questions takes to build as PDF, for two students, against one of four.

Run as `python benchmarks/long_paper.py`, on Linux. Memory is measured as in `scale.py`. The HTML build shows how much
of it goes on drawing the questions. The exit status is 1 if the long paper takes over 400 MB.
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from scale import measured

from kingpost.question_bank import bank_files

SHORT, LONG = 4, 40
MOST_MEGABYTES = 400


def megabytes(questions: int, target: str, jobs: int) -> float:
    """The questions are spread evenly through the bank."""
    bank = list(bank_files())
    with TemporaryDirectory() as name:
        folder = Path(name)
        chosen = [bank[number * len(bank) // questions] for number in range(questions)]
        (folder / "paper.yaml").write_text(json.dumps({"questions": chosen}))
        (folder / "class.csv").write_text("id\ns1\ns2\n")
        options = ("--roster", "class.csv", "--to", target, "--jobs", str(jobs), "--out", "out")
        return measured(folder, "build", "paper.yaml", *options)[1]


def main() -> int:
    print(f"{'':16}{SHORT:3} questions{LONG:4} questions{'ratio':>8}")
    peak = 0.0
    for target, jobs in (("html", 1), ("pdf", 1), ("pdf", 2)):
        short, long = (megabytes(count, target, jobs) for count in (SHORT, LONG))
        print(f"{target:5}{f'--jobs {jobs}':11}{short:10.0f} MB{long:11.0f} MB{long / short:8.2f}", flush=True)
        peak = max(peak, long)
    return int(peak > MOST_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
