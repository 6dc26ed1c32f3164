"""Hand methods for indeterminate structures."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {}
