"""A release, written out for each place that it goes to.

A target is a module with `export(release, work)`, which writes into the release's folder and returns what it had to
change, and one line in `TARGETS`. `key` is written with every release, and `rendering` makes the pages they share.
"""

TARGETS = ("html", "pdf", "moodle", "canvas", "qti", "nbgrader", "gradescope")
