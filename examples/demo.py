"""Set the example homework for 30 students, make up their answers, and mark them: python examples/demo.py FOLDER"""

import csv
import random
import shutil
import sys
from itertools import groupby
from pathlib import Path

import kingpost

STUDENTS = 30
MARKER = ".made-by-the-demo"


def fresh_course(folder: Path) -> None:
    if (folder / MARKER).exists():
        shutil.rmtree(folder)
    elif folder.exists() and any(folder.iterdir()):
        sys.exit(f"{folder} holds other files. Give a new folder.")
    kingpost.init(folder)
    (folder / MARKER).write_text("The next run of the demo replaces this folder.\n")
    rows = [f"{n:04d},Student {n},student{n}@example.edu\n" for n in range(1, STUDENTS + 1)]
    (folder / "class.csv").write_text("id,name,email\n" + "".join(rows))


def as_a_student_might(answer: str, chance: random.Random) -> str:
    """Mostly right, and sometimes a sign slip, a wrong number or nothing."""
    value = float(answer)
    options = [f"{value:.3g}", f"{-value:.4g}", f"{value * 1.2:.4g}", ""]
    return chance.choices(options, weights=[75, 10, 10, 5])[0]


def write_submissions(key: Path, folder: Path) -> None:
    folder.mkdir()
    chance = random.Random(1)
    with key.open(newline="", encoding="utf-8-sig") as file:
        headings, *rows = csv.reader(file)
    for student, own in groupby(rows, key=lambda row: row[0]):
        with (folder / f"{student}-answers.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([headings, *([*row[:3], as_a_student_might(row[3], chance)] for row in own)])
    (folder / f"{STUDENTS:04d}-answers.csv").write_text("This student handed in the wrong file.\n")


def main(folder: Path) -> None:
    fresh_course(folder)
    release = folder / "hw1"
    kingpost.build(folder / "homework-1.yaml", roster=folder / "class.csv", to=["html", "moodle"], out=release)
    write_submissions(release / "instructor" / "key.csv", folder / "submissions")
    result = kingpost.grade(release, folder / "submissions", solutions=True)

    marked = [student for student in result["students"].values() if student["submitted"]]
    mean = sum(student["score"] for student in marked) / len(marked)
    print(
        f"Built Homework 1 for {STUDENTS} students and marked {len(marked)}: mean {mean:.1f} of {marked[0]['max']:g}."
    )
    print(f"One sample file is unreadable on purpose, and is listed:\n  {result['unreadable'][0]}\n\nOpen these:")
    for what, path in (
        ("A student's sheet", release / "students" / "0001" / "sheet.html"),
        ("A neighbour's", release / "students" / "0002" / "sheet.html"),
        ("The keys", release / "instructor" / "key.html"),
        ("Feedback", Path(result["feedback"]) / "0001.html"),
        ("The gradebook", result["gradebook"]),
        ("For Moodle", release / "instructor" / "moodle.xml"),
    ):
        print(f"  {what:18} {path}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "demo"))
