"""Reading what a save or a check sends.

    {"answers": {"M": "47"}, "versions": {"M": 3}, "edits": {"M": {"page": "9f2c", "number": 12}}}

Only `answers` is needed. An answer with no version replaces whatever draft there is.
"""

import re
from collections.abc import Mapping
from typing import Any

from starlette.exceptions import HTTPException

from ..context import answers_in
from ..guards import Limits
from .drafts import Edit

_LARGEST = 10**9


def _is_count(value: object) -> bool:
    return type(value) is int and 0 <= value < _LARGEST


def _is_stamp(value: object) -> bool:
    if not isinstance(value, dict) or not isinstance(page := value.get("page"), str):
        return False
    return bool(re.fullmatch("[0-9A-Za-z]{1,40}", page)) and _is_count(value.get("number"))


def edits_in(sent: Mapping[str, Any], limits: Limits) -> dict[str, Edit]:
    answers = answers_in(sent, limits)
    versions = sent.get("versions", {})
    stamps = sent.get("edits", {})
    if not isinstance(versions, dict) or not all(map(_is_count, versions.values())):
        raise HTTPException(400, "'versions' needs a whole number for each part.")
    if not isinstance(stamps, dict) or not all(map(_is_stamp, stamps.values())):
        raise HTTPException(400, "'edits' needs a 'page' and a 'number' for each part.")
    edits = {}
    for part, text in answers.items():
        stamp = stamps.get(part, {"page": "", "number": 0})
        edits[part] = Edit(text.strip(), versions.get(part), stamp["page"], stamp["number"])
    return edits
