"""Moving loads: exact influence lines from the kernel, the worst place for each load, and envelopes."""

# The key that an author writes, and its module and class.
SUBJECTS: dict[str, str] = {"moving": "moving.Moving"}
