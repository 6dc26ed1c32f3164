"""A release, written out for each place that it goes to.

A target is a module with `export(release, work)`, which writes into the release's folder and returns what it had to
change, and one line in `TARGETS`. `key` is written with every release, and `rendering` makes the pages they share.
"""

from enum import IntEnum


class Holds(IntEnum):
    """What is in a target's files, and so which amendments write them again. Each includes those before it."""

    QUESTIONS = 1
    # What each question is worth, which dropping one changes.
    POINTS = 2
    # Tolerances and the weights of parts, in a printed key or a system that marks the answers itself.
    RULES = 3
    # The marks that an instructor has set.
    MARKS = 4


TARGETS = {
    "html": Holds.POINTS,
    "pdf": Holds.RULES,
    "moodle": Holds.RULES,
    "canvas": Holds.RULES,
    "qti": Holds.RULES,
    "nbgrader": Holds.QUESTIONS,
    "gradescope": Holds.MARKS,
}
