"""The templates that come with Kingpost, one folder a topic. `bank_files` finds them."""

from pathlib import Path

from ..notation.files import list_folder


def bank_files() -> dict[str, Path]:
    """By id, in order."""
    return {f"{path.parent.name}/{path.stem}": path for path in list_folder(Path(__file__).parent, "*/*.yaml")}
