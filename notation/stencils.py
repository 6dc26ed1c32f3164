"""Converting text once for all the numbers that may stand in it.

Students' solutions differ mostly in their numbers, and the converters of Markdown and LaTeX are slow.
"""

import re
from collections.abc import Callable
from functools import lru_cache

from .errors import KingpostError

# A number whose digits mean nothing to either converter: not a subscript, a character's code or a TeX length.
_NUMBER = re.compile(r"(?<![\w.^#\\])([0-9]+(?:\.[0-9]+)?)(?![\w#]|\.[0-9]| *(?:in|[mc][mu]|[pe][tcmx]|[bs]p|dd|cc)\b)")
_STAND_IN = re.compile(r"70941([0-9]{3})(?:\.5)?(?![0-9])")
# Numbers number a list's items, and make up addresses.
_COUNTS = re.compile(r"(?m)^[ \t>*+-]*[0-9]+[.)](?:\s|$)|70941|\]\(|\]:|<|\\[dtc]?frac\s*[0-9.]|[_^]\s+[0-9]")
_MOST = 200


def stencilled(convert: Callable[[str], str]) -> Callable[[str], str]:
    """The same function. It must copy each number through once, wherever it puts it."""

    @lru_cache(maxsize=4096)
    def stencil(words: tuple[str, ...], decimals: tuple[bool, ...]) -> str | None:
        stand_ins = [f"70941{index:03d}{'.5' * has_point}" for index, has_point in enumerate(decimals)]
        try:
            converted = convert("".join(word + number for word, number in zip(words, [*stand_ins, ""], strict=True)))
        except KingpostError:
            return None
        if sorted(match[0] for match in _STAND_IN.finditer(converted)) != stand_ins:
            return None
        return _STAND_IN.sub(lambda match: f"{{{int(match[1])}}}", converted.replace("{", "{{").replace("}", "}}"))

    def filled(text: str) -> str:
        pieces = _NUMBER.split(text)
        numbers = pieces[1::2]
        if len(numbers) > _MOST or _COUNTS.search(text):
            return convert(text)
        found = stencil(tuple(pieces[::2]), tuple(["." in number for number in numbers]))
        return convert(text) if found is None else found.format(*numbers)

    return filled
