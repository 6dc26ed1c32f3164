"""Sections, bars, vessels and columns."""

# The key that an author writes, and its module and class.
SUBJECTS = {"section": "section.Section", "rod": "rod.Rod", "vessel": "vessel.Vessel", "column": "column.Column"}
