"""A structure whose supports, hinges and bars are drawn afresh until it is as stable as the template wants."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...notation.documents import Entry
from ...notation.errors import suggest
from ...notation.numbers import listed, rounded
from ...solver.geometry import Vector
from ...solver.kernel import Analysis
from ...solver.methods.holding import inspected
from ...solver.model import Structure
from ...solver.reading import read_structure
from .site import LETTERS, NoRoom, Site

CHANGES = ("remove", "add", "hinge", "split", "release")
KEYS = ("at", *CHANGES, "outcome")
OUTCOMES = ("too-few", "misleading", "determinate", "indeterminate")

_TRIES = 200
_CONDITION = re.compile(r"(free)|(hinge ?)?(?:(pin|fixed)|(roller|guide)(?: (-?\d+))?|(x?y?z?))")


@dataclass(frozen=True)
class Plan:
    """The structure before it is varied. Joints have one letter, and a member's name is its two ends.

    `groups` are those that `at` and `among` may name. `curves` gives a point on each parabolic member.
    """

    joints: Mapping[str, Vector]
    members: Sequence[str] = ()
    bars: Sequence[str] = ()
    curves: Mapping[str, Vector] = field(default_factory=dict)
    groups: Mapping[str, Sequence[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class _Condition:
    is_hinge: bool
    support: dict[str, Any] | None


@dataclass(frozen=True)
class _Change:
    among: list[str]
    counts: list[int]


def _condition(entry: Entry) -> _Condition:
    found = _CONDITION.fullmatch(entry.text())
    if not found or not entry.text():
        raise entry.error(
            f"'{entry.text()}' cannot stand at a joint.",
            "Write free, hinge, pin, fixed, roller, guide, roller 45, hinge roller or, in space, the axes held, as "
            "in yz.",
        )
    _, hinge, plain, sliding, angle, axes = found.groups()
    support: dict[str, Any] | None = {"type": plain or sliding} if plain or sliding else None
    if support and angle:
        support["angle"] = int(angle)
    return _Condition(bool(hinge), {"holds": list(axes)} if axes else support)


def _named(entry: Entry, plan: Plan, allowed: Sequence[str]) -> list[str]:
    """Names and groups, in a list or with spaces between them."""
    names = []
    for word in (word for item in entry.items() for word in item.text().split()):
        for name in plan.groups.get(word, [word]):
            if name not in allowed:
                raise entry.error(f"'{name}' cannot be used here.", suggest(name, [*allowed, *plan.groups], "names"))
            names.append(name)
    return list(dict.fromkeys(names))


def _changes(site: Site, plan: Plan) -> dict[str, _Change]:
    pairs = [a + b for a in plan.joints for b in plan.joints if a != b]
    taken = {*plan.members, *plan.bars}
    straight = [name for name in plan.members if name not in plan.curves]
    allowed = {"remove": plan.bars, "hinge": list(plan.joints), "split": straight, "release": plan.members}
    allowed["add"] = [pair for pair in pairs if taken.isdisjoint((pair, pair[::-1]))]
    changes = {}
    for key in CHANGES:
        changes[key] = _Change([], [0])
        if key in site.fields:
            fields = site.fields[key].mapping(("among", "count"), required=("among", "count"))
            counts = [item.whole(0, len(LETTERS)) for item in fields["count"].items()]
            changes[key] = _Change(_named(fields["among"], plan, allowed[key]), counts or [0])
    return changes


def _model(
    site: Site, plan: Plan, options: Mapping[str, list[_Condition]], changes: Mapping[str, _Change], path: str
) -> dict[str, Any]:
    draws = site.draws
    picked = {
        key: draws.sample(f"{path}/{key}", change.among, draws.pick(f"{path}/{key}", change.counts))
        for key, change in changes.items()
    }
    conditions = {joint: draws.pick(f"{path}/at/{joint}", own) for joint, own in options.items()}
    hinges = [*(joint for joint, condition in conditions.items() if condition.is_hinge), *picked["hinge"]]
    joints, members = dict(plan.joints), {name: dict[str, Any](ends=list(name)) for name in plan.members}
    for name, through in plan.curves.items():
        members[name] |= {"curve": "parabola", "through": list(through)}
    for name in picked["split"]:
        middle = next((letter for letter in LETTERS if letter not in joints), None)
        if middle is None:
            raise site.need("split").error("No letter is left for a new hinge.", "Use fewer joints, or split less.")
        joints[middle] = tuple(rounded((a + b) / 2, 14) for a, b in zip(joints[name[0]], joints[name[1]], strict=True))
        del members[name]
        members |= {half: {"ends": list(half)} for half in (name[0] + middle, middle + name[1])}
        hinges.append(middle)
    for name in (name for name in picked["release"] if name in members):
        # A release shows as one only where other members stay rigidly joined.
        ends = [end for end in name if end not in hinges and sum(end in other for other in members) > 2]
        members[name]["release"] = [draws.pick(f"{path}/end/{name}", ends)] if ends else []
    return {
        "nodes": {joint: list(place) for joint, place in joints.items()},
        "members": members,
        "bars": {name: list(name) for name in (*plan.bars, *picked["add"]) if name not in picked["remove"]},
        "hinges": sorted(set(hinges)),
        "supports": {joint: condition.support for joint, condition in conditions.items() if condition.support},
    }


def _dangles(model: Mapping[str, Any]) -> bool:
    """Whether some joint has nothing at it, or hangs on too few bars to be worth a question."""
    for joint, place in model["nodes"].items():
        least = 1 if joint in model["supports"] else len(place)
        if not any(joint in name for name in model["members"]) and sum(joint in name for name in model["bars"]) < least:
            return True
    return False


def outcome_of(structure: Structure) -> str | None:
    """None if it can move in more than one way, since one figure could not show that."""
    analysis = Analysis(structure)
    if analysis.mechanisms > 1:
        return None
    if analysis.mechanisms:
        return "misleading" if analysis.redundancy else "too-few"
    return "indeterminate" if analysis.redundancy else "determinate"


def _meets(structure: Structure, aim: str) -> bool:
    """A stable structure must be one that inspection can prove so, as a student has no other way."""
    return outcome_of(structure) == aim and (aim in ("too-few", "misleading") or inspected(structure).is_settled)


def _aim(site: Site) -> str | None:
    if "outcome" not in site.fields:
        return None
    entry = site.fields["outcome"]
    if not isinstance(entry.value, dict):
        return site.word("outcome", OUTCOMES)
    shares = [word for word, share in entry.mapping(OUTCOMES).items() for _ in range(share.whole(0, 100))]
    if not shares:
        raise entry.error("No outcome has a share.", "Give one a share of 1 or more.")
    return site.draws.pick("layout/outcome", shares)


def vary(site: Site, plan: Plan) -> dict[str, Any]:
    options: dict[str, list[_Condition]] = {}
    for names, entry in site.need("at").mapping().items():
        conditions = [_condition(item) for item in entry.items()] or [_Condition(False, None)]
        options |= dict.fromkeys(_named(entry.holding(names), plan, list(plan.joints)), conditions)
    options = {joint: options[joint] for joint in plan.joints if joint in options}
    changes, aim = _changes(site, plan), _aim(site)
    for attempt in range(_TRIES):
        model = _model(site, plan, options, changes, f"layout/vary/{attempt}")
        if _dangles(model):
            continue
        if aim is None or _meets(read_structure(site.entry.holding(model), site.reader.scope), aim):
            site.names["the_bars"] = listed(sorted(model["bars"])) or "none"
            return model
    raise NoRoom(
        f"None of {_TRIES} draws of this layout is {aim or 'joined up'}.",
        "Allow more changes, or give that outcome a share of 0.",
        site.entry.file,
        site.entry.line,
    )
