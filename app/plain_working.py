"""A worked solution as plain text, for a terminal or a console."""

import shutil
import textwrap

from ..generator.variant import Block
from ..notation.plain_maths import maths_text, prose_text, wrapped_maths
from .commands.console import aligned

_INDENT = "    "


def block_text(block: Block) -> str:
    """A figure has none: each caller says in its own way where to find it."""
    width, text = min(max(shutil.get_terminal_size().columns, 60), 110), prose_text(block.text)
    if block.kind == "heading":
        return f"\n{text}\n{'─' * len(text)}"
    lines = [textwrap.fill(text, width, break_on_hyphens=False)] if text and not block.scene else []
    if block.rows:
        lines += ["", *aligned([list(map(prose_text, row)) for row in block.rows], _INDENT), ""]
    lines += [textwrap.indent(wrapped_maths(maths_text(line), width - len(_INDENT)), _INDENT) for line in block.lines]
    return "\n".join(lines)
