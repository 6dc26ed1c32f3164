"""A release, written out for each place that it goes to.

A target is a module with `export(release, work)`, which writes into the release's folder and returns what it had to
change, and one line in `TARGETS`. `key` is written with every release, and `rendering` makes the pages they share.
"""

from enum import IntEnum


class Holds(IntEnum):
    """What is in a target's files, and so which amendments write them again. Each includes those before it."""

    QUESTIONS = 1
    # Tolerances and weights, in a system that marks the answers itself.
    RULES = 2
    # The marks that an instructor has set.
    MARKS = 3


TARGETS = {
    "html": Holds.QUESTIONS,
    "pdf": Holds.QUESTIONS,
    "moodle": Holds.RULES,
    "canvas": Holds.RULES,
    "qti": Holds.RULES,
    "nbgrader": Holds.QUESTIONS,
    "gradescope": Holds.MARKS,
}
