"""An arch from A to B with its crown at C: a parabola, whose supports may be at two levels, or a circular arc."""

import math
from typing import Any

from .site import NoRoom, Site

KEYS = ("shape", "span", "rise", "supports", "hinge", "tie", "angles")


def _points_by_angle(site: Site, span: float, radius: float) -> dict[str, Any]:
    """Each angle is at the centre, from the crown, and is anticlockwise: a positive one lies towards A."""
    points = {}
    for name, entry in site.need("angles").mapping().items():
        degrees = site.reader.degrees(entry)
        offset = radius * math.sin(math.radians(degrees))
        if not 0 < abs(degrees) < 90 or abs(offset) >= span / 2:
            cause = f"{name} is not between the crown and a springing."
            raise NoRoom(cause, "Give another angle.", entry.file, entry.line)
        points[name] = {"member": "AC", "at": span / 2 - offset} if offset > 0 else {"member": "CB", "at": -offset}
    return points


def build(site: Site) -> dict[str, Any]:
    shape, span = site.word("shape", ("parabola", "circle")), site.length("span")
    left, right = site.lengths("rise", 2)
    points = {}
    if shape == "parabola":
        if "angles" in site.fields:
            raise site.need("angles").error("A parabola has no centre to measure angles at.", "Use sections.")
        # The drop from the crown goes as the square of the distance from it.
        crown = span / (1 + math.sqrt(right / left))
        throughs = [[crown / 2, 0.75 * left], [(crown + span) / 2, left - right / 4]]
    else:
        if left != right or left > span / 2 * (1 + 1e-9):
            raise site.need("rise").error("A circular arch needs one rise, of half its span at most.", "Lower it.")
        crown, radius = span / 2, (span**2 / 4 + left**2) / (2 * left)
        height = left - radius + math.sqrt(radius**2 - span**2 / 16)
        throughs = [[span / 4, height], [3 * span / 4, height]]
        if "angles" in site.fields:
            points = _points_by_angle(site, span, radius)
    tied = "tie" in site.fields and site.fields["tie"].flag()
    hinged = "hinge" not in site.fields or site.fields["hinge"].flag()
    return {
        "nodes": {"A": [0.0, 0.0], "C": [crown, left], "B": [span, left - right]},
        "members": {name: {"curve": shape, "through": at} for name, at in zip(("AC", "CB"), throughs, strict=True)},
        "bars": ["AB"] if tied else [],
        "hinges": ["C"] if hinged else [],
        "points": points,
        "supports": site.pair_of_supports(("A", "B"), ("pin", "roller" if tied else "pin")),
    }
