"""An answer as it was handed in, and what a run finds in the files that it is given."""

from dataclasses import dataclass, field

from ..generator.roster import Student
from ..notation.errors import KingpostError


@dataclass(frozen=True)
class Answer:
    """`code` is that of the variant which the student was looking at, if the file says.

    `beside` is what stood to the right of the answer under no heading, and was not read as part of it. `fault` says
    why there is no answer to read. One that `is_from_quiz` is to a variant that Moodle drew, and asked in its own way.
    `late` is the share of its credit that it loses for lateness.
    """

    student: str
    question: str
    part: str
    text: str
    code: str = ""
    file: str = ""
    line: int = 0
    beside: str = ""
    fault: str = ""
    is_from_quiz: bool = False
    late: float = 0.0

    @property
    def is_blank(self) -> bool:
        return not (self.text.strip() or self.fault)


@dataclass(frozen=True)
class Found:
    """`guests` sat a quiz and are on no class list. `unreadable` has an error for each file that gave nothing.

    `notes` say how the files were read.
    """

    answers: list[Answer] = field(default_factory=list)
    guests: list[Student] = field(default_factory=list)
    problems: list[KingpostError] = field(default_factory=list)
    unreadable: list[KingpostError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
