"""Models other than frames: cables, sections, rigid bodies and so on.

A new one is a `subject.Subject`, and one line in its topic's `SUBJECTS`, which names the module and the class that
each key of a template or model file is read into.
"""

from importlib import import_module

from . import cables, influence, sections, statics
from .subject import Subject

SUBJECTS = {
    key: f"{topic.__name__}.{home}"
    for topic in (influence, cables, statics, sections)
    for key, home in topic.SUBJECTS.items()
}


def kind_of(key: str) -> type[Subject]:
    module, _, name = SUBJECTS[key].rpartition(".")
    return getattr(import_module(module), name)
