"""`generate_assignment` also writes each student's own files again, with the instructor's cells and files in them."""

import json
import shutil
from typing import Any

from nbconvert.exporters import NotebookExporter
from nbgrader.exchange import ExchangeFactory

from ...generator.release import Release
from ...notation.files import is_clutter
from ..notebook import grade_id, grade_id_of
from ..rendering import write_text
from .exchange import ReleaseOwn
from .settings import handed_out, release_of, released_folder


def _not_handed_out(_folder: str, names: list[str]) -> list[str]:
    return [name for name in names if name.endswith(".ipynb") or is_clutter(name)]


class Generator(NotebookExporter):
    def _hand_out(self, release: Release, text: str, assignment: str, file_name: str) -> None:
        released, shared = json.loads(text), released_folder(self.parent, assignment)
        for paper in release.manifest.papers:
            own = release.folder / "students" / paper.student.file_name
            if shared.is_dir():
                shutil.copytree(shared, own, ignore=_not_handed_out, dirs_exist_ok=True)
            write_text(own / file_name, handed_out(released, release, paper, is_named=True))
        self.log.info("Wrote each student's own %s under %s", file_name, release.folder / "students")
        exchange: Any = ExchangeFactory(parent=self).release_assignment
        if not issubclass(exchange, ReleaseOwn):
            self.log.warning(
                "This course's exchange (%s) gives everyone the same notebook, which holds no questions. "
                "Give each student their own folder from %s.",
                exchange.__module__,
                release.folder / "students",
            )

    def from_notebook_node(self, nb: Any, resources: Any = None, **options: Any) -> Any:
        ids = resources["nbgrader"]
        release = release_of(self.parent, ids["assignment"])
        # The release has the last word on points, since a question may have been dropped.
        points = {grade_id(own.id, "check"): own.points for own in release.manifest.questions} if release else {}
        for cell in (cell for cell in nb.cells if grade_id_of(cell) in points):
            cell.metadata.nbgrader.points = points[grade_id_of(cell)]
        text, resources = super().from_notebook_node(nb, resources, **options)
        if release:
            self._hand_out(release, str(text), ids["assignment"], f"{ids['notebook']}.ipynb")
        return text, resources
