"""`generate_feedback` adds the keys and worked solutions, for the assignments whose solutions are released."""

from typing import Any

from nbconvert.exporters import HTMLExporter
from nbformat.v4 import new_output

from ..notebook import is_check
from ..notebook_text import solution_page
from .settings import Kingpost, release_of


class Feedback(HTMLExporter):
    def from_notebook_node(self, nb: Any, resources: Any = None, **options: Any) -> Any:
        name = resources["nbgrader"]["assignment"]
        if name in Kingpost(parent=self).solutions and (release := release_of(self.parent, name)):
            for cell in (cell for cell in nb.cells if is_check(cell)):
                if marked := cell.metadata.get("kingpost"):
                    page = solution_page(release.variant(marked["variant"]), marked["typed"])
                    cell.outputs.append(new_output("display_data", {"text/html": page}))
        return super().from_notebook_node(nb, resources, **options)
