"""Loads and lettered sections put at random round-numbered places, far enough apart to be dimensioned."""

import math
from collections.abc import Mapping
from itertools import combinations
from typing import Any

from ...notation.documents import Entry
from ...notation.errors import suggest
from ...notation.units import FORCE, INTENSITY, LENGTH, MOMENT
from ...solver.model import Member, Structure
from .site import NoRoom, Site

_KINDS = {
    "point": ("span", "at", "each", "way", "angle", "name"),
    "couple": ("span", "at", "way", "name"),
    "uniform": ("span", "cover", "way", "per"),
    "triangular": ("span", "cover", "way", "per", "peak"),
    "trapezoidal": ("span", "cover", "way", "per"),
}
_WAYS = {"down": ("y", -1), "up": ("y", 1), "left": ("x", -1), "right": ("x", 1)}
# Dimensioned places stay this share of the structure's size apart, so that their labels fit.
_APART = 0.095

Fields = Mapping[str, Entry]


class Placer:
    def __init__(self, site: Site, structure: Structure, grid: float) -> None:
        self.site, self.structure, self.grid = site, structure, grid
        self.points: dict[str, dict[str, Any]] = {}
        self._stations = {name: [0.0, member.axis.reach] for name, member in structure.members.items()}
        for point in structure.points.values():
            self._stations[point.member].append(point.at)
        self._loaded: set[tuple[str, str]] = set()

    def _members(self, entry: Entry | None) -> list[Member]:
        """Those named, singly or by group; by default, every one that bends and is not upright."""
        members = self.structure.members
        if entry is None:
            found = [m for m in members.values() if not m.is_bar and abs(m.axis.end[0] - m.axis.start[0]) > 0]
            if not found:
                raise self.site.entry.error("There is no beam to put this on.", "Say where, with 'at' or 'span'.")
            return found
        names = [name for item in entry.items() for name in self.group(item, members, "member")]
        return [members[name] for name in names]

    def group(self, entry: Entry, among: Mapping[str, Any], what: str) -> list[str]:
        """A name, or the names in a group."""
        word = self.site.reader.word(entry)
        word = self.site.names.get(word, word)
        if word in among:
            return [word]
        groups = {key: names for key, names in self.site.groups.items() if all(name in among for name in names)}
        if word not in groups:
            raise entry.error(f"There is no {what} or group '{word}'.", suggest(word, [*among, *groups], "names"))
        if not groups[word]:
            raise NoRoom(f"The structure has no {word}.", "Use another group.", entry.file, entry.line)
        return groups[word]

    def _free(self, member: Member) -> list[float]:
        gap = _APART * self.structure.size
        slope = 1.0 if member.is_curved else abs(member.axis.tangent(0.0)[0]) or 1.0
        # The grid is horizontal on a sloping member, as its dimensions are.
        places = (step * self.grid / slope for step in range(1, math.ceil(member.axis.reach * slope / self.grid)))
        return [at for at in places if all(abs(at - other) * slope > gap for other in self._stations[member.name])]

    def _no_room(self, entry: Entry) -> NoRoom:
        return NoRoom(
            "There is no room for this on its span.", "Use fewer loads or a finer grid.", entry.file, entry.line
        )

    def _anywhere(self, entry: Entry, span: Entry | None, path: str) -> tuple[str, float]:
        places = [(member.name, at) for member in self._members(span) for at in self._free(member)]
        if not places:
            raise self._no_room(entry)
        name, at = self.site.draws.pick(path, places)
        self._stations[name].append(at)
        return name, at

    def section(self, name: str, entry: Entry) -> None:
        member, at = self._anywhere(entry, entry if entry.value is not None else None, f"sections/{name}")
        self.points[name] = {"member": member, "at": at}

    def load(self, entry: Entry, path: str) -> list[Any]:
        """The model's loads for one of the layout's. One written as in a model file is passed on."""
        fields = entry.mapping()
        if fields.keys() & {"node", "member", "support"}:
            return [entry]
        kind = next((kind for kind in _KINDS if kind in fields), None)
        if kind is None:
            entry.mapping({key for keys in _KINDS.values() for key in keys} | _KINDS.keys())
            raise entry.error("The load has no kind.", f"Start it with one of {', '.join(_KINDS)}.")
        entry.mapping((kind, *_KINDS[kind]))
        if kind in ("point", "couple"):
            size = self._force(fields) if kind == "point" else self._couple(fields, path)
            return [entry.holding(place | size) for place in self._places(entry, kind + str(list(size)), path)]
        return [entry.holding(load) for load in self._spread(entry, kind, path)]

    def _force(self, fields: Fields) -> dict[str, Any]:
        size = self.site.reader.number(fields["point"], FORCE)
        if "angle" in fields:
            return {"force": size, "angle": fields["angle"]}
        axis, sign = _WAYS[self.site.word("way", tuple(_WAYS), fields)]
        return {"f" + axis: sign * size}

    def _couple(self, fields: Fields, path: str) -> dict[str, Any]:
        turns = ("clockwise", "anticlockwise")
        way = self.site.word("way", turns, fields) if "way" in fields else self.site.draws.pick(path + "/way", turns)
        return {"m": self.site.reader.number(fields["couple"], MOMENT) * (-1 if way == "clockwise" else 1)}

    def _places(self, entry: Entry, kind: str, path: str) -> list[dict[str, Any]]:
        fields = entry.mapping()
        letters = {**self.structure.nodes, **self.structure.points, **self.points}
        if "each" in fields:
            return [{"node": node} for item in fields["each"].items() for node in self.group(item, letters, "joint")]
        if "at" in fields and "span" not in fields:
            nodes = [node for item in fields["at"].items() for node in self.group(item, letters, "joint")]
            nodes = [node for node in nodes if (node, kind) not in self._loaded]
            if not nodes:
                raise self._no_room(entry)
            node = self.site.draws.pick(path, nodes)
            self._loaded.add((node, kind))
            if "name" in fields:
                self.site.names[fields["name"].text()] = node
            return [{"node": node}]
        if "at" in fields:
            member, at = self._members(fields["span"])[0].name, self.site.reader.number(fields["at"], LENGTH)
            self._stations[member].append(at)
        else:
            member, at = self._anywhere(entry, fields.get("span"), path)
        if "name" in fields:
            self.points[fields["name"].text()] = {"member": member, "at": at}
        return [{"member": member, "at": at}]

    def _stretches(self, member: Member, cover: str) -> list[tuple[float, float]]:
        reach, stations = member.axis.reach, self._stations[member.name]
        places = sorted({*self._free(member), *stations})
        shortest = max(0.25 * reach, 0.16 * self.structure.size)
        fits = {"start": (True, False), "end": (False, True), "middle": (False, False)}
        return [
            (start, end)
            for start, end in combinations(places, 2)
            if end - start > shortest * 0.999
            and (start == 0, end == reach) in ([fits[cover]] if cover in fits else fits.values())
        ]

    def _stretch(self, entry: Entry, member: Member, cover: str, path: str) -> tuple[float, float]:
        stretches = self._stretches(member, cover)
        if not stretches:
            raise self._no_room(entry)
        start, end = self.site.draws.pick(path, stretches)
        self._stations[member.name] += [start, end]
        return start, end

    def _spread(self, entry: Entry, kind: str, path: str) -> list[dict[str, Any]]:
        fields, site = entry.mapping(), self.site
        axis, sign = _WAYS[site.word("way", tuple(_WAYS), fields)]
        sizes = [sign * site.reader.number(item, INTENSITY) for item in fields[kind].items()]
        if len(sizes) != 1 + (kind == "trapezoidal"):
            raise fields[kind].error(f"'{kind}' has the wrong number of values.", "A trapezoid has two; others, one.")
        if kind == "triangular":
            ends = ("start", "end")
            peak = site.word("peak", ends, fields) if "peak" in fields else site.draws.pick(path + "/peak", ends)
            sizes = [sizes[0], 0.0] if peak == "start" else [0.0, sizes[0]]
        members, cover = (
            self._members(fields.get("span")),
            site.word("cover", ("all", "part", "start", "end", "middle"), fields),
        )
        if cover != "all":
            members = [member for member in members if self._stretches(member, cover)] or members
        if cover != "all" or kind != "uniform":
            members = [site.draws.pick(path + "/span", members)]
        loads = []
        for member in members:
            load: dict[str, Any] = {"member": member.name, "w" + axis: sizes}
            if cover != "all":
                load["from"], load["to"] = self._stretch(entry, member, cover, path)
            is_square = not member.is_curved and abs(member.axis.tangent(0.0)[axis == "y"]) < 1e-9
            if not is_square:
                load["per"] = site.word("per", ("projection", "length"), fields)
            loads.append(load)
        return loads
