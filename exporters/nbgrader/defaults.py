"""Settings of nbgrader's that give way to those of any other config file."""

from typing import Any

from traitlets.config.loader import LazyConfigValue


class Default(LazyConfigValue):
    """A value that holds only if no other is set.

    Each config file sees only its own settings, and the course's is merged last, over those of the hub and the user.
    traitlets asks a lazy value how it is to be merged.
    """

    def __init__(self, value: str = "") -> None:
        super().__init__()
        self.value = value

    def merge_into(self, other: Any) -> Any:
        return other

    def get_value(self, initial: Any) -> Any:
        """nbgrader also applies each file by itself to the course, which may have a name from an earlier one."""
        return initial if initial and isinstance(initial, str) else self.value

    def __repr__(self) -> str:
        return f"Default({self.value!r})"
