"""An answer as it was handed in, and what a run finds in the files that it is given."""

from dataclasses import dataclass, field, replace

from ..generator.roster import Student
from ..notation.errors import KingpostError
from ..notation.table_layout import TableLayout

# What stands for the file of an answer that was given on the site.
SITE = "the site"


@dataclass(frozen=True)
class EarlierTry:
    """An answer on the site that a later one replaced. Its fields are those of `Answer`."""

    text: str
    late: float = 0.0
    days_late: int = 0
    at: float = 0.0


@dataclass(frozen=True)
class Answer:
    """`code` is that of the variant which the student was looking at, if the file says.

    `beside` is what stood to the right of the answer under no heading, and was not read as part of it. `fault` says
    why there is no answer to read. One that `is_from_quiz` is to a variant that Moodle drew, and asked in its own way.
    `late` is the share of its credit that it loses for lateness. One from the site also has the days begun since the
    due time, the Unix time `at` which it was given, and the `earlier` tries at its part, from the first.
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
    days_late: int = 0
    at: float = 0.0
    earlier: tuple[EarlierTry, ...] = ()

    @property
    def tries(self) -> list["Answer"]:
        """Every try at the part, ending with this one."""
        return [*(replace(self, **vars(earlier), earlier=()) for earlier in self.earlier), self]

    @property
    def is_blank(self) -> bool:
        return not (self.text.strip() or self.fault)


@dataclass(frozen=True)
class Found:
    """`guests` sat a quiz and are on no class list. `unreadable` has an error for each file that gave nothing.

    `tables` say how the files were read, and `notes` say it in words.
    """

    answers: list[Answer] = field(default_factory=list)
    guests: list[Student] = field(default_factory=list)
    problems: list[KingpostError] = field(default_factory=list)
    unreadable: list[KingpostError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    tables: list[TableLayout] = field(default_factory=list)
