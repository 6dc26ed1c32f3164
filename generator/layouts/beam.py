"""A straight beam, given by what stands at each joint from left to right."""

from itertools import accumulate, pairwise
from typing import Any

from ...solver.reading import SUPPORT_TYPES
from .site import Site

KEYS = ("joints", "spans")


def build(site: Site) -> dict[str, Any]:
    joints = site.need("joints").mapping()
    if len(joints) < 2:
        raise site.need("joints").error("A beam needs two joints or more.", "Write joints: {A: pin, B: roller}.")
    places = [0.0, *accumulate(site.lengths("spans", len(joints) - 1))]
    kinds = {
        name: "support" if isinstance(entry.value, dict) else site.word(name, ("free", "hinge", *SUPPORT_TYPES), joints)
        for name, entry in joints.items()
    }
    site.groups["hinges"] = [name for name, kind in kinds.items() if kind == "hinge"]
    site.groups["free"] = [name for name, kind in kinds.items() if kind == "free"]
    return {
        "nodes": {name: [x, 0.0] for name, x in zip(joints, places, strict=True)},
        "members": {first + second: [first, second] for first, second in pairwise(joints)},
        "hinges": site.groups["hinges"],
        "supports": {name: joints[name] for name, kind in kinds.items() if kind not in ("free", "hinge")},
    }
