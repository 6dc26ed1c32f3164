"""Forces, rigid bodies, friction, water pressure and floors."""

# The key that an author writes, and its module and class.
SUBJECTS: dict[str, str] = {}
