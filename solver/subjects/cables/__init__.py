"""Cables: their exact shapes under any vertical loads, their towers, and the three-hinged stiffening girder."""

# The key that an author writes, and its module and class.
SUBJECTS: dict[str, str] = {"cable": "hanging.Hanging", "suspension": "suspension.Suspension"}
