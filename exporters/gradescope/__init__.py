"""A Gradescope autograder, and a notebook for each student to answer in.

The zip holds the two scripts that Gradescope asks for, a wheel of this Kingpost, and the frozen release. Its
`run_autograder` calls `results`.
"""

from collections.abc import Iterator
from pathlib import Path

from ...generator.release import Release, frozen_files
from ...generator.work import Work
from ...notation.numbers import counted
from ..notebook import write_notebooks
from ..replacement import instructions
from ..summary import Summary
from ..zips import Member, write_zip
from .wheel import own_wheel

_SCRIPTS = {"setup.sh": "setup.sh", "run_autograder": "run_autograder.sh"}
_STEPS = """\
1. Hand out the folders under `students/`.
2. Make a programming assignment worth the same points, and upload gradescope.zip as its autograder.
"""


def _members(release: Release) -> Iterator[Member]:
    name, version, wheel = own_wheel()
    for script, source in _SCRIPTS.items():
        # Version control may have given the scripts line ends that a shell cannot read.
        yield script, (Path(__file__).parent / source).read_bytes().replace(b"\r", b"")
    yield "requirements.txt", f"kingpost=={version}\n".encode()
    yield f"wheels/{name}", wheel
    for path in frozen_files(release.folder):
        yield f"release/{path.relative_to(release.folder).as_posix()}", path.read_bytes()


def export(release: Release, work: Work) -> list[str]:
    write_notebooks(release, work)
    path = release.folder / "instructor" / "gradescope.zip"
    write_zip(path, _members(release), _SCRIPTS)
    Summary("Gradescope").write(release, [path], instructions(release, "gradescope", _STEPS))
    students = [paper.student for paper in release.manifest.papers]
    unknown = [own for own in students if not any("@" in name for name in (own.id, *own.aliases))]
    note = (
        f"Gradescope: {counted(len(unknown), 'student')} had no email address in the class list, and will be found "
        "only if their id is their student ID there, or is the part of their address before the @."
    )
    return [note] if unknown else []
