"""Cables."""

# The key that an author writes, and its module and class.
SUBJECTS: dict[str, str] = {}
