"""All that a template or a model file describes, ready for queries: a structure, another subject, or both."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ..notation.documents import Entry
from ..notation.errors import KingpostError, suggest
from ..notation.evaluate import Quantity, Scope
from ..notation.numbers import listed
from ..notation.tree import Call
from ..notation.units import Units
from .asking import Result
from .queries import QUERIES, ask
from .solution import Solution
from .subjects import SUBJECTS, kind_of
from .subjects.subject import Probe, Source, Subject


@dataclass(frozen=True)
class Case:
    """Every result is in `units`, which are the structure's too."""

    units: Units
    solution: Solution | None = None
    subject: Subject | None = None
    # The subject as it was written, under its key.
    written: Mapping[str, Entry] = field(default_factory=dict)

    def is_of_subject(self, function: str) -> bool:
        return self.subject is not None and function in self.subject.queries()

    def ask(self, call: Call, scope: Scope) -> Result:
        subject, function = self.subject, call.function
        own = subject.queries() if subject else {}
        if subject and function in own:
            result = own[function].ask(Probe(call, scope, subject, self.solution, own[function].usage))
            factor = subject.units.of(result.dimension).size / self.units.of(result.dimension).size
            return result if factor == 1 else replace(result, value=result.value * factor, scale=result.scale * factor)
        if self.solution and function in QUERIES:
            return ask(call, scope, self.solution)
        known = [*own, *(QUERIES if self.solution else ())]
        raise KingpostError(f"'{function}' is not a query.", suggest(function, known, "queries"))

    def scope(self, base: Scope, seen: list[Result] | None = None) -> Scope:
        """A scope whose expressions may hold queries. Each one that is answered is added to `seen`."""

        def query(call: Call, inner: Scope) -> Quantity:
            result = self.ask(call, inner)
            if seen is not None:
                seen.append(result)
            return Quantity.of(result.value, self.units.of(result.dimension))

        return Scope(base.values, base.units, query, base.mixed) if self.solution or self.subject else base

    def with_subject(self, fields: Mapping[str, Entry], scope: Scope) -> "Case":
        """This case with the subject that one of the fields describes, if any does."""
        keys = [key for key in fields if key in SUBJECTS]
        if len(keys) > 1:
            raise fields[keys[1]].error(f"{listed(keys)} cannot stand together.", "Keep one of them.")
        if not keys:
            return self
        seen: list[Result] = []
        source = Source(self.scope(scope, seen), self.units, self.solution, seen)
        with fields[keys[0]] as entry:
            subject = kind_of(keys[0]).read(entry, source)
        subject = replace(subject, takes=tuple(source.takes)) if source.takes else subject
        return replace(self, subject=subject, written={keys[0]: entry})

    def with_solution(self, solution: Solution, scope: Scope) -> "Case":
        """The case with another structure. A subject that takes values from the structure takes them afresh."""
        if self.subject and self.subject.takes and solution is not self.solution:
            return Case(self.units, solution).with_subject(self.written, scope)
        return Case(self.units, solution, self.subject, self.written)
