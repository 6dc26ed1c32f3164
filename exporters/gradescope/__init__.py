"""A Gradescope autograder, and a notebook for each student to answer in.

The zip holds the two scripts that Gradescope asks for, a wheel of this Kingpost, and the frozen release. Its
`run_autograder` calls `results`.
"""

import io
from pathlib import Path
from zipfile import ZipFile

from ...generator.release import Release, frozen_files
from ...generator.work import Work
from ...notation.numbers import counted
from ..notebook import write_notebooks
from .wheel import add_file, own_wheel

_SCRIPTS = {"setup.sh": "setup.sh", "run_autograder": "run_autograder.sh"}


def export(release: Release, work: Work) -> list[str]:
    write_notebooks(release, work)
    name, version, wheel = own_wheel()
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for script, source in _SCRIPTS.items():
            # Version control may have given the scripts line ends that a shell cannot read.
            add_file(archive, script, (Path(__file__).parent / source).read_bytes().replace(b"\r", b""), 0o755)
        add_file(archive, "requirements.txt", f"kingpost=={version}\n".encode())
        add_file(archive, f"wheels/{name}", wheel)
        for path in frozen_files(release.folder):
            add_file(archive, f"release/{path.relative_to(release.folder).as_posix()}", path.read_bytes())
    (release.folder / "instructor" / "gradescope.zip").write_bytes(buffer.getvalue())
    students = [paper.student for paper in release.manifest.papers]
    unknown = [own for own in students if not any("@" in name for name in (own.id, *own.aliases))]
    note = (
        f"Gradescope: {counted(len(unknown), 'student')} had no email address in the class list, and will be found "
        "only if their id is their student ID there, or is the part of their address before the @."
    )
    return [note] if unknown else []
