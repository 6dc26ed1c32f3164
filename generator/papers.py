"""Who got which variant."""

from dataclasses import dataclass

from .roster import Student


@dataclass(frozen=True)
class SetQuestion:
    """`title` names its templates. It is empty in a release that was built before titles were kept."""

    id: str
    points: float
    title: str = ""


@dataclass(frozen=True)
class Origin:
    """What drew a variant: its template and its key, in hexadecimal. Duplicates share a `signature`."""

    template: str
    key: str
    signature: str


@dataclass(frozen=True)
class Paper:
    """One student's work: the code of their variant of each question, in order, and the try that drew it."""

    student: Student
    codes: tuple[str, ...]
    tries: tuple[int, ...] = ()
    origins: tuple[Origin, ...] = ()


@dataclass(frozen=True)
class Manifest:
    """`targets` are those that it was built for. A pool's papers stand in for students who are not yet known.

    The `identity` tells this release from any other, wherever its folder is, and no amendment changes it.
    `replaces` is the identity of the last release that had been used when a forced build took its folder.
    """

    id: str
    title: str
    instructions: str
    questions: tuple[SetQuestion, ...]
    papers: tuple[Paper, ...]
    targets: tuple[str, ...] = ()
    is_pool: bool = False
    identity: str = ""
    replaces: str = ""

    def __post_init__(self) -> None:
        if any(len(paper.codes) != len(self.questions) for paper in self.papers):
            raise ValueError("A paper needs one code for each question.")

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)

    def place_of(self, question: str) -> int:
        return [own.id for own in self.questions].index(question)
