"""A marked paper, and its questions."""

from dataclasses import dataclass, field

from ..generator.papers import Paper, SetQuestion
from ..generator.variant import Variant
from ..notation.errors import KingpostError
from .marking import Mark, share_earned


@dataclass(frozen=True)
class SetMark:
    """Points that the instructor gave in place of those earned, by the amendment of this `number`."""

    points: float
    reason: str
    number: int = 0


@dataclass(frozen=True)
class MarkedQuestion:
    """`overrides` are by part, and their credit is already in `marks`. `override` is of the whole question.

    `lost` is, by part, the credit that lateness has taken out of `marks`. In a part that is `kept`, the mark is that of
    an earlier try, which earned more than the late answers did. `is_from_file` says that the answers were handed in as
    a file, and not on the site.
    """

    question: SetQuestion
    code: str
    variant: Variant
    marks: dict[str, Mark]
    overrides: dict[str, SetMark] = field(default_factory=dict)
    override: SetMark | None = None
    lost: dict[str, float] = field(default_factory=dict)
    kept: frozenset[str] = frozenset()
    is_from_file: bool = False

    def worth(self, part: str) -> float:
        """In points. A dropped part is worth none."""
        weights = {prompt.id: prompt.weight for prompt in self.variant.question.prompts}
        return self.question.points * weights[part] / sum(weights.values())

    @property
    def score(self) -> float:
        return self.override.points if self.override else self.question.points * share_earned(self.variant, self.marks)


@dataclass(frozen=True)
class MarkedPaper:
    """`problems` are for the instructor to look into, and so are the `queries` about marks that they set."""

    paper: Paper
    submitted: bool
    questions: list[MarkedQuestion]
    problems: list[KingpostError] = field(default_factory=list)
    override: SetMark | None = None
    queries: tuple[str, ...] = ()

    @property
    def score(self) -> float:
        return self.override.points if self.override else sum(question.score for question in self.questions)
