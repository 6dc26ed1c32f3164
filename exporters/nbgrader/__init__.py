"""An assignment in an nbgrader course, with a variant for each student.

`course` writes the files, and needs no nbgrader. The rest is the plug-in, which nbgrader loads: `generating` and
`exchange` hand out notebooks, `autograding` marks them by way of `mending` and `running`, and `feedback` adds keys.
"""

from ...generator.release import Release
from ...generator.work import Work
from ..notebook import write_notebooks
from .course import add_assignment, own_course


def export(release: Release, work: Work) -> list[str]:
    write_notebooks(release, work)
    add_assignment(release, own_course(release.folder))
    return []
