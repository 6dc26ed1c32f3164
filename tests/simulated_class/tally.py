"""Sitting the class, having it marked, and counting what the marks say."""

import random
from dataclasses import dataclass
from functools import cache

from kingpost.grader.marking import mark_variant

from .papers import REACTIONS, Paper
from .slips import KINDS, OF_LOADS, Slip, loads_suiting, suits_box
from .student import Habits, Student

# The share of slips with a load that are made in a reaction's equation, and not at a cut or a joint.
IN_REACTION = 0.8
GUESSES = {
    "within 50%": lambda chance: chance.uniform(0.5, 1.5),
    "a tenth to ten times, either sign": lambda chance: chance.choice((1, -1)) * 10 ** chance.uniform(-1, 1),
}


def typed(answers):
    return {name: " | ".join(f"{value:.10g}" for value in values) for name, values in answers.items()}


def marks_for(paper, answers):
    return mark_variant(paper.variant, typed(answers))


@cache
def careful_answers(paper, number=0, figures=10):
    """The answers of a student who makes no mistake, and rounds only what is typed."""
    chance = random.Random(f"{paper.template} {paper.seed} careful {number}")
    return Student(paper, chance, Habits(figures, keeps_digits=True, walks=number % 2 == 1)).sit()


@dataclass(frozen=True)
class Later:
    """A spoilt part after the first. `guard` is the documented rule that denies it follow-through, if one does."""

    part: str
    followed: bool
    guard: str


@dataclass(frozen=True)
class Script:
    """One student's marked work. `first` is the first part that the slip spoils, and `said` its diagnosis."""

    paper: Paper
    slip: Slip
    answers: dict[str, tuple[float, ...]]
    working: str
    first: str
    said: str | None
    later: tuple[Later, ...]

    @property
    def is_named(self):
        return self.slip.is_named_by(self.said)

    @property
    def place(self):
        stage = "answer" if self.slip.kind not in OF_LOADS else "reaction" if self.slip.in_reaction else "cut or joint"
        return f"{stage}, in a {'table' if len(self.paper.parts[self.first]) > 1 else 'number'}"

    @property
    def misses(self):
        """What was expected and did not happen, a line each."""
        wanted = [] if self.is_named else [f"{self.slip.kind} named on {self.first}, not {self.said}"]
        wanted += [f"follow-through on {own.part}" for own in self.later if not own.followed and not own.guard]
        answers = " ".join(f"'{name}={text}'" for name, text in typed(self.answers).items())
        start = f"{self.paper.template} --seed {self.paper.seed} {answers}"
        return [f"{start}: expected {own} [{self.slip.kind}; {self.working}]" for own in wanted]


def _is_right(value, right):
    return abs(value - right) <= 0.01 * abs(right) + 1e-6


def _guard(paper, right, answers, part):
    """The rules are those under Follow-through in docs/marking.md."""
    names = list(answers)
    for name in names[: names.index(part)]:
        for box, value, key in zip(paper.parts[name], answers[name], right[name], strict=True):
            if not _is_right(value, key) and not 0.002 * box.scale <= abs(value) <= 30 * box.scale:
                return "an earlier answer is too small or too large to carry"
    if any(key and not value for value, key in zip(answers[part], right[part], strict=True)):
        return "the later answer is zero"
    peak = paper.parts[part][0].function.removesuffix("_at")
    for name in (name for name in names if paper.parts[name][0].function == f"{peak}_at"):
        low, high = sorted((answers[name][0], right[name][0]))
        if any(low + 1e-6 < station < high - 1e-6 for station in paper.structure.stations()):
            return "the peak has left its stretch"
    return ""


def _slips(paper, kind, chance):
    """Each way to make one kind of mistake, the likeliest first."""
    parts, throughout = list(paper.parts.values()), chance.random() < 0.5 or kind == "unit-factor"
    starts = chance.sample(range(len(parts)), len(parts))
    if kind not in OF_LOADS:
        starts = [start for start in starts if any(suits_box(kind, paper.structure, box) for box in parts[start])]
        return [Slip(kind, start=start, throughout=throughout) for start in starts]
    loads = loads_suiting(kind, paper.structure)
    chance.shuffle(loads)
    early = [Slip(kind, load) for load in loads]
    cuts = [start for start in starts if parts[start][0].function not in REACTIONS]
    late = [Slip(kind, load, start, False, throughout and len(parts[start]) > 1) for start in cuts for load in loads]
    return early + late if chance.random() < IN_REACTION else late + early


def script_of(paper, number, kinds=KINDS):
    """The work of one student, with a mistake chosen evenly among the kinds that spoil the paper, if any does."""
    name = f"{paper.template} {paper.seed} {number}"
    chance, right = random.Random(name), careful_answers(paper)
    habits = Habits(chance.choice((3, 4)), keeps_digits=chance.random() < 0.3, walks=chance.random() < 0.5)
    for slip in (slip for kind in chance.sample(kinds, len(kinds)) for slip in _slips(paper, kind, chance)):
        student = Student(paper, random.Random(f"{name} routes"), habits, slip)
        answers = student.sit()
        if student.slipped_in is None:
            continue
        marks = marks_for(paper, answers)
        after = list(paper.parts)[student.slipped_in :]
        if spoilt := [part for part in after if part in answers and marks[part].status != "correct"]:
            first, *rest = spoilt
            later = (Later(p, marks[p].status == "follow-through", _guard(paper, right, answers, p)) for p in rest)
            working = " ".join(["walks;"] * student.walks + student.notes)
            return Script(paper, slip, answers, working, first, marks[first].mistake, tuple(later))
    return None


def _guess(right, chance, spread, figures):
    while True:
        values = tuple(float(f"{key * GUESSES[spread](chance):.{figures}g}") for key in right)
        if not any(key and _is_right(value, key) for value, key in zip(values, right, strict=True)):
            return values


def guesses_diagnosed(paper, spread, figures, count):
    """For random wrong answers, each alone on its sheet: whether a mistake was named."""
    chance = random.Random(f"{paper.template} {paper.seed} {spread} {figures}")
    parts = [(part, right) for part, right in careful_answers(paper).items() if any(right)] * count
    return [bool(marks_for(paper, {p: _guess(right, chance, spread, figures)})[p].mistake) for p, right in parts]


def guesses_followed(script, spread, figures):
    """For a random wrong answer in place of each part after a student's slip: whether any of it was followed."""
    paper, names, found = script.paper, list(script.answers), []
    chance, right = random.Random(f"{script.answers} {spread} {figures}"), careful_answers(paper)
    for number in range(names.index(script.first) + 1, len(names)):
        if any(right[part := names[number]]):
            guess = {part: _guess(right[part], chance, spread, figures)}
            mark = marks_for(paper, {name: script.answers[name] for name in names[:number]} | guess)[part]
            found.append(mark.status == "follow-through" or mark.credit > marks_for(paper, guess)[part].credit)
    return found


def share(outcomes):
    outcomes = list(outcomes)
    return sum(outcomes) / len(outcomes)


def named(scripts):
    return [script.is_named for script in scripts]


def followed(scripts):
    """Over the later spoilt parts that no documented guard excludes."""
    return [own.followed for script in scripts for own in script.later if not own.guard]
