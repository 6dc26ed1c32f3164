"""HTML pages from the templates in `pages`. Everything is escaped unless a filter here made it."""

import string
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ..figures.svg import to_svg
from ..generator import wording
from ..generator.parts.base import Prompt
from ..generator.parts.choice import has_letters
from ..generator.variant import Question, Variant
from ..grader.gradebook import in_points, points
from ..notation import prose


def lettered(prompt: Prompt) -> list[tuple[str, str, str]]:
    """Each option of a choice: its letter if it has one, its Markdown, and the text that picks it."""
    texts = tuple(map(prose.to_plain, prompt.options))
    letters = string.ascii_lowercase if has_letters(texts) else [""] * len(texts)
    return list(zip(letters, prompt.options, texts, strict=False))


@cache
def page_environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "pages"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {
        "markdown": lambda text: Markup(prose.to_html(text)),
        "inline": lambda text: Markup(prose.to_html(text, inline=True)),
        "mathjax": lambda text: Markup(prose.to_html(text, True, prose.mathjax)),
        "equation": lambda latex: Markup(prose.breakable_mathml(latex)),
        "answer_in": wording.answer_in,
        "table_form": wording.table_form,
        "svg": lambda scene: Markup(to_svg(scene)),
        "points": points,
        "in_points": in_points,
        "lettered": lettered,
    }
    return environment


def render(page: str, **values: Any) -> str:
    return page_environment().get_template(page).render(**values)


def statement_html(question: Question) -> str:
    """All the words that a student is given, without the figure."""
    return render("statement.html", question=question)


def solution_html(variant: Variant) -> str:
    return render("solution.html", variant=variant)


def write_text(path: Path, text: str) -> None:
    """A CSV file gets a byte-order mark only if it needs one for Excel to read its accents."""
    path.parent.mkdir(parents=True, exist_ok=True)
    needs_mark = path.suffix == ".csv" and not text.isascii()
    path.write_bytes(text.encode("utf-8-sig" if needs_mark else "utf-8", errors="replace"))
