"""Hand methods for forces and rigid bodies."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {}
