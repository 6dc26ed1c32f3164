"""The parts that a release's questions have, found without loading every variant."""

import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from ....generator.release import Release, sources_path
from ....generator.sources import Sources
from ....generator.storing import load
from ....generator.variant import Variant
from ....notation.errors import KingpostError


def _written_parts(document: object) -> Iterator[str]:
    """The keys under every `parts` of a template, in whichever alternative."""
    if isinstance(document, dict):
        yield from document["parts"] if isinstance(document.get("parts"), dict) else ()
        document = list(document.values())
    for item in document if isinstance(document, list) else ():
        yield from _written_parts(item)


@lru_cache(maxsize=32)
def _possible_parts(folder: Path, _identity: str) -> dict[str, set[str]]:
    """By question. It is empty if the release keeps no templates."""
    try:
        slots = load(sources_path(folder), Sources).slots
    except KingpostError:
        return {}
    return {slot.id: {name for template in slot.pool for name in _written_parts(template.document)} for slot in slots}


@lru_cache(maxsize=20_000)
def _parts_of(variant_file: str) -> tuple[str, ...]:
    """A variant's file is named for its content."""
    return tuple(sys.intern(part.id) for part in load(Path(variant_file), Variant).parts)


def part_names(release: Release) -> dict[str, list[str]]:
    """Each question's parts, in any variant. Variants are read only until every part of its templates has been seen."""
    possible = _possible_parts(release.folder, release.manifest.identity)
    codes = defaultdict[str, list[str]](list)
    for code, question in release.places.items():
        codes[question].append(code)
    found = {question.id: dict[str, None]() for question in release.manifest.questions}
    for question, names in found.items():
        for code in codes[question]:
            names.update(dict.fromkeys(_parts_of(str(release.path_of(code)))))
            if names.keys() == possible.get(question):
                break
    return {question: list(names) for question, names in found.items()}
