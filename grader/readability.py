"""Reading an answer where there is no key: in a student's own notebook."""

from dataclasses import MISSING, fields
from functools import cache
from typing import Any, get_args

from ..generator.parts import AnyKey
from ..generator.parts.base import Key

# All that each kind of key needs in order to read an answer. Nothing else of a key reaches a student. A kind that is
# not here gives its own `blanked` copy, or else goes unchecked.
_PUBLIC = {
    "number": ("unit", "sense", "way", "over", "ending", "per"),
    "integer": (),
    "formula": ("symbols", "probe_unit"),
    "choice": ("options",),
    "set": ("options",),
    "table": ("keys", "names"),
}
_KEYS = {key.kind: key for key in get_args(AnyKey)}


@cache
def _adapter(kind: str) -> Any:
    from pydantic import TypeAdapter

    return TypeAdapter(_KEYS[kind])


def form_of(value: Any) -> Any:
    """What a student may know of a key, as plain data."""
    if not isinstance(value, Key):
        return [form_of(item) for item in value] if isinstance(value, tuple) else value
    key: Any = value
    if hasattr(key, "blanked"):
        return {"kind": key.kind} | _adapter(key.kind).dump_python(key.blanked(), mode="json", exclude_defaults=True)
    return {"kind": key.kind} | {name: form_of(getattr(key, name)) for name in _PUBLIC.get(key.kind, ())}


def _thawed(form: Any) -> Any:
    if not isinstance(form, dict):
        return tuple(map(_thawed, form)) if isinstance(form, list) else form
    kind = form["kind"]
    if kind not in _PUBLIC:
        return _adapter(kind).validate_python(form)
    unset = {field.name: None for field in fields(_KEYS[kind]) if field.default is MISSING}
    return _KEYS[kind](**unset | {name: _thawed(form[name]) for name in _PUBLIC[kind] if name in form})


def reader_of(form: Any) -> Key | None:
    """A key that can read an answer and not judge one, or None if another version of Kingpost wrote the form."""
    try:
        return _thawed(form)
    except (KeyError, ValueError):
        return None
