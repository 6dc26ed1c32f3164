"""Hand methods for cables."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {}
