"""Hand methods for moving loads."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {}
