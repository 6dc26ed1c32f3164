"""What a function shows in a notebook: HTML where that can be shown, and plain text elsewhere."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..exporters.rendering import render


def html(piece: str, **values: Any) -> str:
    return render("in_notebook.html", piece=piece, **values)


@dataclass(frozen=True, repr=False)
class Shown:
    """`kept` is data, by its media type, that is saved with the notebook and not shown."""

    text: str
    html: str
    kept: Mapping[str, Any] = field(default_factory=dict)

    def __repr__(self) -> str:
        return self.text

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any]:
        return {"text/plain": self.text, "text/html": self.html, **self.kept}
