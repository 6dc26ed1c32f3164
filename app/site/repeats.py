"""Recognising a problem that a learner has met before, under other settings or in another version of its template."""

import math
import time
from dataclasses import dataclass, replace
from typing import Literal

from ...generator.parts.number import NumberKey
from ...generator.variant import Variant
from ...notation.units import parse_unit
from .context import Site
from .problems import fingerprint
from .pruning import DAY
from .store import Record


@dataclass(frozen=True)
class Repeat:
    """An earlier attempt at the same problem, in which the solution was `seen`, or every part `solved`."""

    earlier: Record
    reason: Literal["seen", "solved"]


def _magnitudes(variant: Variant) -> list[float]:
    """The sizes of its numerical answers, in base units and without their signs."""
    keys = (part.key for part in variant.parts if isinstance(part.key, NumberKey))
    return [abs(key.value) * parse_unit(key.unit).size for key in keys if key.value]


def _shares_answers(first: Variant, second: Variant) -> bool:
    """Whether all the numerical answers of one are among the other's, which may have gained parts."""
    fewer, more = sorted((_magnitudes(first), _magnitudes(second)), key=len)
    return bool(fewer) and all(any(math.isclose(a, b, rel_tol=1e-3) for b in more) for a in fewer)


def _is_same_problem(site: Site, record: Record, earlier: Record, is_same_draw: bool) -> bool:
    if record.si_fingerprint and record.si_fingerprint == earlier.si_fingerprint:
        return True
    new, old = site.problems.variant(record.problem), site.problems.variant(earlier.problem)
    if fingerprint(new) == fingerprint(old):
        # With no structure and no numbers, a fingerprint tells no two problems apart.
        return bool(is_same_draw or new.model or _magnitudes(new) or new.question == old.question)
    return is_same_draw and (bool(new.model and new.model == old.model) or _shares_answers(new, old))


def _is_same_draw(site: Site, record: Record, earlier: Record) -> bool:
    """Whether both have one seed of one template, which may have been edited or renamed between them."""
    if record.seed != earlier.seed or record.template == earlier.template:
        return record.seed == earlier.seed
    listed = site.template_of(record)
    return listed is not None and listed == site.template_of(earlier)


def repeat_of(site: Site, record: Record) -> Repeat | None:
    """Why this attempt does not count toward progress, if the learner already has its answers.

    Another seed may give the same problem too. That is a repeat for a day only, since a template with few variants
    could otherwise never be scored again.
    """
    for earlier in site.store.related(record):
        if earlier.id == record.id or not (earlier.shown or earlier.is_solved):
            continue
        is_same_draw = _is_same_draw(site, record, earlier)
        is_just_seen = earlier.shown and time.time() - earlier.updated < DAY
        if (is_same_draw or is_just_seen) and _is_same_problem(site, record, earlier, is_same_draw):
            return Repeat(earlier, "seen" if earlier.shown else "solved")
    return None


def earlier_versions(site: Site, record: Record) -> list[Record]:
    """The learner's attempts at this template and seed, the latest first."""
    return [other for other in site.store.related(record) if _is_same_draw(site, record, other)]


def is_unchanged(site: Site, record: Record, earlier: Record) -> bool:
    """Whether both have the very same variant, as when a comment was edited or an unused sign was switched."""
    new, old = site.problems.variant(record.problem), site.problems.variant(earlier.problem)
    return new == replace(old, template=new.template)
