"""Trying draws of a template until one makes a good question."""

import hashlib
from collections import Counter
from dataclasses import dataclass

from ..notation.errors import KingpostError
from ..solver.asking import Undefined
from ..solver.kernel import Unstable
from .drafting import Drafting, Flaw
from .draws import Draws, key_of
from .key_warnings import key_warnings
from .layouts import NoRoom
from .parts.number import NumberKey
from .problem import Unmet, pose
from .second_key import Disagreement
from .settings import Settings
from .template import Template
from .variant import Variant

MAX_TRIES = 3000
# After this many flawed draws the best of them is taken, and after this many errors the template is at fault.
_MAX_FLAWED, _MAX_ERRORS = 80, 150
_PROBES = 24


@dataclass(frozen=True)
class Made:
    """`rejected` counts the draws passed over, by reason. `errors` are those of them that could not be worked out."""

    variant: Variant
    attempt: int
    flaws: tuple[Flaw, ...]
    rejected: Counter[str]
    errors: tuple[KingpostError, ...]
    # About a model that is solved as it is written, but may not be what was meant.
    warnings: tuple[str, ...] = ()

    @property
    def signature(self) -> str:
        """Equal for duplicates: variants with the same numbers to find or, if they ask for none, the same page."""
        variant, question = self.variant, self.variant.question
        words = [f"{part.id}={part.key.answer}" for part in variant.parts]
        if not any(isinstance(part.key, NumberKey) and part.key.value for part in variant.parts):
            words += [question.statement, question.figure.description if question.figure else ""]
            words += [prompt.ask for prompt in question.prompts]
        return hashlib.sha256("\n".join(words).encode()).hexdigest()[:24]


def _reason(error: KingpostError) -> str:
    if isinstance(error, Unmet):
        return error.cause.replace("No draw meets", "breaks").rstrip(".")
    if isinstance(error, Unstable):
        return "unstable"
    kind = "no room" if isinstance(error, NoRoom) else "no one value" if isinstance(error, Undefined) else "error"
    return f"{kind} at line {error.line}"


class Maker:
    def __init__(self, template: Template, settings: Settings) -> None:
        self.template, self.settings = template, settings
        self._inherent: dict[int, frozenset[str]] = {}

    def draft(self, draws: Draws) -> Drafting:
        with self.template.document:
            return Drafting(pose(self.template, self.settings, draws))

    def inherent(self, test: int) -> frozenset[str]:
        """The flaws that one test seems to find in every draw, such as a reaction that is always zero.

        No redraw mends those, so they reject none.
        """
        if test not in self._inherent:
            found = []
            for probe in range(20 * _PROBES):
                try:
                    found.append({flaw.reason for flaw in self.draft(Draws(key_of("probe", str(probe)))).tests[test]()})
                except Disagreement:
                    break
                except KingpostError:
                    continue
                if not set.intersection(*found) or len(found) == _PROBES:
                    break
            self._inherent[test] = frozenset(set.intersection(*found) if found else ())
        return self._inherent[test]

    def _flaws(self, drafting: Drafting) -> tuple[int, list[Flaw]]:
        """How many of its tests a draw passes, and what the first that it fails finds."""
        with self.template.document:
            for number, test in enumerate(drafting.tests):
                if flaws := [flaw for flaw in test() if flaw.reason not in self.inherent(number)]:
                    return number, flaws
        return len(drafting.tests), []

    def make(self, key: bytes, first: int = 0, explained: bool = True) -> Made:
        """The first good draw from try number `first` on or, if there seems to be none, the least flawed."""
        rejected: Counter[str] = Counter()
        errors: dict[str, KingpostError] = {}
        flawed: list[tuple[tuple[int, int], int, list[Flaw], Drafting]] = []
        failures = 0
        for attempt in range(first, first + MAX_TRIES):
            try:
                drafting = self.draft(Draws(key, attempt))
                passed, flaws = self._flaws(drafting)
            except Disagreement:
                raise
            except KingpostError as error:
                rejected[_reason(error)] += 1
                errors.setdefault(_reason(error), error)
                failures += not isinstance(error, Unmet)
                if failures >= _MAX_ERRORS:
                    break
                continue
            flawed.append(((-passed, len(flaws)), attempt, flaws, drafting))
            if not flaws or len(flawed) >= _MAX_FLAWED:
                break
            rejected[flaws[0].reason] += 1
        faults = tuple(error for reason, error in errors.items() if reason.startswith("error"))
        if not flawed:
            raise (
                faults[0]
                if faults
                else errors[max(errors, key=lambda reason: (reason == "unstable", rejected[reason]))]
            )
        _, attempt, flaws, drafting = min(flawed, key=lambda item: item[:2])
        with self.template.document:
            variant = drafting.variant(explained)
            return Made(variant, attempt, tuple(flaws), rejected, faults, tuple(key_warnings(drafting)))

    def seeded(self, seed: int, explained: bool = True) -> Made:
        """The variant for a seed. It is the same on any machine, and in any course with the same settings."""
        return self.make(seed_key(seed), explained=explained)


def seed_key(seed: int) -> bytes:
    return key_of("seed", str(seed))
