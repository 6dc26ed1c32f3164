"""A Python value as the text that a student would have typed for it.

This file is also sent, as text, to the kernel that runs a student's notebook. So it imports nothing of Kingpost's.
"""

import numbers
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

# Both are well past what any kind of part reads, so that an answer cut short stays unreadable.
MOST_CHARACTERS = 5000
MOST_VALUES = 500


def _package(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def _from_sympy(value: Any) -> str:
    value = value.rhs if getattr(value, "is_Equality", False) else value
    if getattr(value, "is_number", False) and value.is_real:
        return f"{float(value):.12g}"
    text = re.sub(r"(\.\d*?)0+\b", r"\1", str(value))
    return re.sub(r"\blog\(", "ln(", re.sub(r"\bAbs\(", "abs(", re.sub(r"(?<=\d)\.(?!\d)", "", text)))


def _one(value: Any) -> str:
    if value is None or value is ...:
        return ""
    if _package(value) == "sympy":
        return _from_sympy(value)
    if _package(value) == "pint":
        return f"{_one(value.magnitude)} {value.units:~C}"
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return f"{float(value):.12g}"
    return "<complex>" if isinstance(value, complex) else str(value).strip()


def _flat(value: Any) -> Iterator[Any]:
    if _package(value) == "pint":
        yield from (size * value.units for size in _flat(value.magnitude))
    elif hasattr(value, "tolist") and not isinstance(value, (numbers.Number, str)):
        yield from _flat(value.tolist())
    elif isinstance(value, (list, tuple, set, frozenset, range)):
        for item in value:
            yield from _flat(item)
    else:
        yield value


def as_text(value: Any) -> str:
    """A list, array or matrix is read row by row. One with a single value, as `solve` returns, is that value."""
    try:
        values = list(islice(_flat(value), MOST_VALUES))
        texts = [_one(item) for item in values]
    except Exception:  # Any class may be met here, with any methods.
        return f"<{type(value).__name__}>"
    if not texts:
        return "none"
    if len(texts) == 1 or not any(texts):
        return texts[0][:MOST_CHARACTERS]
    return f"[{' | '.join(texts)}]"[:MOST_CHARACTERS]


def texts_of(variables: Mapping[str, Any], names: Iterable[str]) -> dict[str, str]:
    return {name: as_text(variables.get(name)) for name in names}
