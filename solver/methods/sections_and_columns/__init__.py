"""Hand methods for sections and columns."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {}
