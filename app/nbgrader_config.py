"""The plug-in's place in nbgrader's configuration."""

from typing import Any

_PLUG_IN = "kingpost.exporters.nbgrader"


def configure_nbgrader(config: Any, *, course_id: str | None = None) -> None:
    """Call this with `c` in nbgrader_config.py. Assignments that Kingpost did not build are treated as before.

    `course_id` names the course, unless a config file does.
    """
    from ..exporters.nbgrader.defaults import Default

    config.GenerateAssignment.exporter_class = f"{_PLUG_IN}.generating.Generator"
    config.Autograde.exporter_class = f"{_PLUG_IN}.autograding.Autograder"
    config.GenerateFeedback.exporter_class = f"{_PLUG_IN}.feedback.Feedback"
    # A course or a hub with an exchange of another kind keeps it, and hands out students' own files some other way.
    if not {"release_assignment", "fetch_assignment"} & set(config.ExchangeFactory):
        config.ExchangeFactory.release_assignment = Default(f"{_PLUG_IN}.exchange.ReleaseOwn")
        config.ExchangeFactory.fetch_assignment = Default(f"{_PLUG_IN}.exchange.FetchOwn")
    if course_id and "course_id" not in config.CourseDirectory:
        config.CourseDirectory.course_id = Default(course_id)
