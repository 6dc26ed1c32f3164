"""A one-bay portal ABCDE, flat or gabled. Its members run clockwise, so tension on the inside is positive."""

from typing import Any

from ...notation.units import LENGTH
from .site import Site

KEYS = ("span", "height", "rise", "ridge", "supports", "hinge")


def build(site: Site) -> dict[str, Any]:
    span, (left, right) = site.length("span"), site.lengths("height", 2)
    rise = site.reader.number(site.fields["rise"], LENGTH) if "rise" in site.fields else 0.0
    ridge = site.length("ridge") if "ridge" in site.fields else span / 2
    if ridge >= span:
        raise site.need("ridge").error("C is not between the columns.", "Make 'ridge' less than 'span'.")
    site.groups["beam"], site.groups["columns"] = ["BC", "CD"], ["AB", "DE"]
    site.groups["knees"] = ["B", "D"]
    return {
        "nodes": {"A": [0.0, 0.0], "B": [0.0, left], "C": [ridge, left + rise], "D": [span, left]}
        | {"E": [span, left - right]},
        "members": ["AB", "BC", "CD", "DE"],
        "hinges": site.fields.get("hinge", []),
        "supports": site.pair_of_supports(("A", "E"), ("pin", "pin")),
    }
