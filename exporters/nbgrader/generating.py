"""`generate_assignment` also writes each student's own files again, with the instructor's cells and files in them."""

import json
import shutil
from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter

from ..rendering import write_text
from .settings import handed_out, release_of


class Generator(NotebookExporter):
    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> Any:
        text, resources = super().from_filename(filename, resources, **options)
        converter: Any = self.parent
        name, places = resources["nbgrader"]["assignment"], converter.coursedir
        if release := release_of(converter, name):
            released, shared = json.loads(str(text)), Path(places.format_path(places.release_directory, ".", name))
            for paper in release.manifest.papers:
                own = release.folder / "students" / paper.student.file_name
                if shared.is_dir():
                    shutil.copytree(shared, own, ignore=shutil.ignore_patterns("*.ipynb"), dirs_exist_ok=True)
                write_text(own / Path(filename).name, handed_out(released, release, paper, is_named=True))
            self.log.info("Wrote each student's own %s under %s", Path(filename).name, release.folder / "students")
        return text, resources
