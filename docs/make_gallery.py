"""Write gallery.md and its figures from the bank: python docs/make_gallery.py [FOLDER]"""

import sys
from itertools import groupby
from pathlib import Path

from kingpost.figures.svg import to_svg
from kingpost.generator.making import Maker
from kingpost.generator.settings import Settings
from kingpost.generator.template import load_template
from kingpost.question_bank import bank_files

INTRODUCTION = """# Gallery

One variant of each template in the bank. `kingpost show ID --seed N --html preview.html` shows any other, with its
worked solution. `make gallery` writes this page.
"""


def entry(name: str, folder: Path) -> str:
    template = load_template(name)
    question = Maker(template, Settings()).seeded(1, explained=False).variant.question
    lines = [f"### {template.title}", f"[`{name}`](../question_bank/{name}.yaml), level {template.level}"]
    if question.figure:
        figure = f"gallery/{name.replace('/', '-')}.svg"
        (folder / figure).write_text(to_svg(question.figure) + "\n", encoding="utf-8")
        lines.append(f"![{question.figure.title}]({figure})")
    return "\n\n".join([*lines, question.statement, "\n".join(f"- {prompt.ask}" for prompt in question.prompts)])


def main(folder: Path) -> None:
    (folder / "gallery").mkdir(parents=True, exist_ok=True)
    sections = [INTRODUCTION.strip()]
    for topic, names in groupby(bank_files(), key=lambda name: name.split("/")[0]):
        sections += [f"## {topic.capitalize()}", *(entry(name, folder) for name in names)]
    (folder / "gallery.md").write_text("\n\n".join(sections) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
