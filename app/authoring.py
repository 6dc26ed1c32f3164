"""Trying one template: a variant of it, marks for typed answers, and a sweep of many seeds."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from ..exporters.rendering import render, solution_html, statement_html, write_text
from ..figures.svg import to_svg
from ..generator.checking import Report, check_templates
from ..generator.course import find_course
from ..generator.latex_errors import latex_errors
from ..generator.making import Maker
from ..generator.parts import Part
from ..generator.parts.number import NumberKey
from ..generator.settings import SYSTEMS, Settings
from ..generator.template import load_template
from ..generator.variant import Variant
from ..generator.work import Work
from ..grader.marking import mark_variant, share_earned
from ..notation import prose
from ..notation.documents import Entry
from ..notation.errors import KingpostError, suggest
from ..question_bank import bank_files
from .places import PathLike, writing


def in_units(settings: Settings, units: str | None) -> Settings:
    return replace(settings, units=Entry(units, key="units").choice(SYSTEMS)) if units else settings


def maker_of(template: PathLike, units: str | None) -> Maker:
    """The settings are those of the course that the file is in, or else of the working folder's."""
    name = os.fspath(template)
    loaded = load_template(name)
    own = [] if name in bank_files() else [Path(name).parent]
    return Maker(loaded, in_units(find_course(*own, Path()).settings, units))


def _part_facts(part: Part, variant: Variant) -> dict[str, Any]:
    key, prompt = part.key, next(prompt for prompt in variant.question.prompts if prompt.id == part.id)
    facts = {"id": part.id, "kind": key.kind, "ask": prose.to_plain(prompt.ask), "answer": key.answer}
    facts |= {"value": getattr(key, "value", None), "unit": None, "tolerance": 0 if key.kind == "integer" else None}
    if isinstance(key, NumberKey):
        facts |= {"unit": key.unit, "tolerance": key.tolerance}
    mistakes = [{"id": mistake.id, "answer": key.instead(mistake.answer).answer} for mistake in part.mistakes]
    return facts | {"query": part.query, "mistakes": mistakes}


def variant_facts(variant: Variant) -> dict[str, Any]:
    question = variant.question
    return {
        "title": question.title,
        "statement": statement_html(question),
        "hints": [prose.to_html(hint) for hint in question.hints],
        "solution": solution_html(variant),
        "figure": to_svg(question.figure) if question.figure else None,
        "model": variant.model,
        "parts": [_part_facts(part, variant) for part in variant.parts],
    }


def write_preview(variant: Variant, seed: int, path: Path) -> None:
    with writing(path):
        write_text(path, render("preview.html", variant=variant, seed=seed))


def show(
    template: PathLike, seed: int = 1, *, units: str | None = None, html: PathLike | None = None
) -> dict[str, Any]:
    """One variant of a template, with its keys. `html` is a file to write a preview to."""
    maker = maker_of(template, units)
    variant = maker.seeded(seed).variant
    if html is not None:
        write_preview(variant, seed, Path(html))
    return variant_facts(variant) | {"warnings": list(maker.template.document.warnings)}


def mark(template: PathLike, seed: int, answers: Mapping[str, object], *, units: str | None = None) -> dict[str, Any]:
    """Mark answers, by part, to the variant that `show` gives for the same seed."""
    variant = maker_of(template, units).seeded(seed, explained=False).variant
    names = {part.id.casefold(): part.id for part in variant.parts}
    for name in answers:
        if name.casefold() not in names:
            raise KingpostError(
                f"There is no part '{name}'.", suggest(name, names.values(), "parts"), os.fspath(template)
            )
    typed = {names[name.casefold()]: "" if answer is None else str(answer) for name, answer in answers.items()}
    marks = mark_variant(variant, typed)
    parts = {
        name: asdict(own) | {"feedback": prose.to_plain(own.feedback), "read_as": prose.to_plain(own.read_as)}
        for name, own in marks.items()
    }
    return {"parts": parts, "credit": share_earned(variant, marks)}


def _contact_sheet(report: Report, folder: Path, taken: set[Path]) -> str | None:
    if not report.figures:
        return None
    stem = re.sub(r"\W+", "-", report.template.removesuffix(".yaml")).strip("-")[-80:]
    path = folder / (f"{stem}.html" if folder / f"{stem}.html" not in taken else f"{stem}-{len(taken)}.html")
    taken.add(path)
    figures = [(f"seed {seed}", scene) for seed, scene in report.figures]
    with writing(path):
        write_text(path, render("contacts.html", title=report.template, figures=figures))
    return str(path)


def _reports(makers: Sequence[Maker], seeds: int, work: Work) -> Iterator[Report]:
    """Each template's report, with the errors in its LaTeX among its faults."""
    in_latex = [latex_errors(maker.template) for maker in makers]
    try:
        for errors, report in zip(in_latex, check_templates(makers, seeds, work), strict=True):
            yield replace(report, faults=[*map(str, errors), *report.faults])
    except KingpostError as stop:
        # Drawing stops at some bad LaTeX too, but knows only the line of its key.
        raise next((error for errors in in_latex for error in errors if error.file == stop.file), stop) from None


def run_check(templates: Sequence[PathLike], seeds: int, units: str | None, out: Path, work: Work) -> dict[str, Any]:
    if seeds < 1:
        raise KingpostError("There must be at least one seed.", "Give a larger number.")
    makers = [maker_of(template, units) for template in templates or bank_files()]
    reports, sheets = {}, set[Path]()
    warnings = {maker.template.id: maker.template.document.warnings for maker in makers}
    for report in _reports(makers, seeds, work):
        reports[report.template] = {
            "seeds": seeds,
            "distinct": report.distinct,
            "duplicates": seeds - report.distinct,
            "collisions": report.collisions,
            "keys_agreed": report.agreed,
            "mistakes": dict(report.mistakes.most_common()),
            "rejected": dict(report.rejected.most_common()),
            "spread": {name: asdict(spread) for name, spread in report.spread.items()},
            "faults": report.faults,
            "notes": [*warnings[report.template], *report.notes],
            "contact_sheet": _contact_sheet(report, out, sheets),
        }
    return {"passed": not any(report["faults"] for report in reports.values()), "templates": reports}


def check(
    *templates: PathLike,
    seeds: int = 100,
    units: str | None = None,
    out: PathLike = "kingpost-check",
    jobs: int | None = None,
    scheduler: str | None = None,
) -> dict[str, Any]:
    """Sweep templates, by default the whole bank, and write a contact sheet of each one's figures into `out`."""
    with Work(jobs, scheduler) as work:
        return run_check(templates, seeds, units, Path(out), work)
