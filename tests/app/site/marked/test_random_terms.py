"""A term of random events, each seed its own, against a model of the marks that shares no code with the site.

After every event the student's page, the site's gradebook, `kingpost grade` and the mark passed back must all equal the
model's, and every answer that the site acknowledged must still be there.
"""

import os
import random
import re
import shutil
from collections import defaultdict
from itertools import count
from pathlib import Path

import pytest

import kingpost
from helpers import HEADINGS, write, write_rows
from kingpost.app.site.clerk import Clerk
from kingpost.app.site.coursework import answer_copies, shelf
from kingpost.app.site.coursework.store import Seat
from kingpost.app.site.serving import open_site
from kingpost.app.site.teaching import overseeing

SEEDS = range(int(os.environ.get("KINGPOST_SWEEP", 300)) // 50)
EVENTS = 40
QUESTIONS, PARTS, TRIES, PENALTY = (1, 2), ("M", "R"), 4, 0.2


class Model:
    """Two questions of 10 points, each with two parts of 5. An answer is right, near (3% out) or wrong."""

    def __init__(self):
        # By student and question, the tries at each variant in turn: (part, quality, whether it was late).
        self.variants = defaultdict(lambda: [[]])
        self.files, self.amendments, self.is_late = {}, {}, False

    def amend(self, *change):
        self.amendments[len(self.amendments) + 1] = change

    def in_force(self, kind):
        undone = {change[1] for change in self.amendments.values() if change[0] == "undo"}
        return {n: change[1:] for n, change in self.amendments.items() if change[0] == kind and n not in undone}

    def worth(self, question):
        return 0 if (question,) in self.in_force("drop").values() else 10

    def is_right(self, quality):
        return quality == "right" or (quality == "near" and bool(self.in_force("tolerance")))

    def is_open(self, student, question, part):
        tries = [quality for name, quality, _ in self.variants[student, question][-1] if name == part]
        return len(tries) < TRIES and not (tries and self.is_right(tries[-1]))

    def points(self, tries):
        total = 0
        for part in PARTS:
            last = {is_late: quality for name, quality, is_late in tries if name == part}
            total += 5 * max(self.is_right(last.get(False)), (1 - PENALTY) * self.is_right(last.get(True)))
        return total

    def earned(self, student, question):
        if (student, question) in self.files:
            return self.files[student, question]
        tried = [tries for tries in self.variants[student, question] if tries]
        best = 0
        for place in reversed(range(len(tried))):
            best = max(best, self.points(tried[place]))
            is_all_late = all(is_late for *_, is_late in tried[place])
            if not (is_all_late and any(not is_late for tries in tried[:place] for *_, is_late in tries)):
                break
        return best

    def total(self, student):
        marks = self.in_force("mark").values()
        has_work = any(any(self.variants[student, q]) or (student, q) in self.files for q in QUESTIONS)
        if not has_work and all(name != student for name, *_ in marks):
            return None
        total = 0
        for question in filter(self.worth, QUESTIONS):
            given = [[mark for name, q, mark in marks if (name, q) == (who, question)] for who in ("", student)]
            total += [self.earned(student, question), *given[0], *given[1]][-1]
        return round(total, 2)


class Term:
    def __init__(self, seed, course, lms, later, outside):
        self.random, self.course, self.lms, self.later, self.outside = random.Random(seed), course, lms, later, outside
        self.model, self.numbers, self.folder = Model(), count(1), "hw"
        self.students, self.copies, self.tries, self.drafts = {}, [], defaultdict(list), {}
        write("hw.yaml", "title: Two levers\nquestions: [lever.yaml, lever.yaml]\n")
        kingpost.build("hw.yaml", roster=write("two.csv", "id,email\ns1,s1@example.edu\ns2,s2@example.edu\n"), out="hw")
        course.set("hw", tries=TRIES, due=1, closes=9, penalty=round(100 * PENALTY))
        for name in ("s1", "s2"):
            self.launch(name, f"{name}@example.edu")

    def launch(self, name, email):
        self.students[name] = student = self.course.person()
        assert student.launch(self.lms.click(name, assignment="hw", email_address=email)).status_code == 200
        student.home = student.page.url.path

    def pick(self):
        name, question = self.random.choice(list(self.students)), self.random.choice(QUESTIONS)
        return name, question, self.random.choice(PARTS), self.students[name].open(question)

    def answer(self, student, part, quality):
        key, number = student.moment if part == "M" else student.twice, next(self.numbers)
        return f"{key * {'right': 1, 'near': 1.03, 'wrong': 7}[quality] * (1 + number / 50_000):.4f}"

    def send(self, student, action, **answers):
        """A request may be sent twice, as when its reply is lost."""
        for _ in range(self.random.choice([1, 1, 2])):
            reply = student.ask(action, **answers)
            assert reply.status_code == 200, reply.text

    def save(self):
        name, question, part, student = self.pick()
        if self.model.is_open(name, question, part):
            self.send(student, "save", **{part: (text := self.answer(student, part, "wrong"))})
            self.drafts[name, question, part] = text

    def check(self):
        name, question, part, student = self.pick()
        quality = self.random.choice(["right", "right", "near", "wrong"])
        self.send(student, "check", **{part: (text := self.answer(student, part, quality))})
        self.drafts.pop((name, question, part), None)
        if self.model.is_open(name, question, part):
            self.model.variants[name, question][-1].append((part, quality, self.model.is_late))
            self.tries[name].append(text)

    def amend(self, fields, *scope, **options):
        """From the command line, or from a form that may be sent twice."""
        if self.random.random() < 0.5:
            kingpost.amend(self.folder, *scope, reason="Agreed", **options)
            # The site keeps an amendment from when it first sees it.
            self.course.clerk.work()
            return
        teacher = self.course.teacher
        after = re.search(r'name="after" value="(.*?)"', teacher.see("/instructor/assignments/hw/changes"))[1]
        fields |= {"after": after, "scope": " ".join(scope), "reason": "Agreed", "form_id": f"f{next(self.numbers)}"}
        for _ in range(self.random.choice([1, 2])):
            reply = teacher.submit("/assignments/hw/changes", **fields)
            assert reply.status_code == 200, reply.text

    def set_a_mark(self):
        name, question = self.random.choice(["", *self.students]), self.random.choice(QUESTIONS)
        if self.model.worth(question):
            mark = self.random.randint(0, 10)
            self.amend(
                {"action": "mark", "mark": mark, "student": name}, f"Q{question}", mark=mark, student=name or None
            )
            self.model.amend("mark", name, question, mark)

    def widen(self):
        if not self.model.in_force("tolerance"):
            self.amend({"action": "tolerance", "tolerance": 5}, tolerance="5%")
            self.model.amend("tolerance")

    def drop(self):
        if not self.model.in_force("drop"):
            self.amend({"action": "drop"}, "Q2", drop=True)
            self.model.amend("drop", 2)

    def undo(self):
        if numbers := [number for kind in ("mark", "tolerance", "drop") for number in self.model.in_force(kind)]:
            self.amend({"action": "undo", "undo": (number := self.random.choice(numbers))}, undo=number)
            self.model.amend("undo", number)

    def redraw(self):
        name, question = self.random.choice(list(self.students)), self.random.choice(QUESTIONS)
        self.amend({"action": "redraw", "student": name}, f"Q{question}", redraw=True, student=name)
        self.model.amend("redraw")
        self.model.variants[name, question].append([])
        self.drafts = {box: text for box, text in self.drafts.items() if box[:2] != (name, question)}

    def hand_in_a_file(self):
        name, question, part, student = self.pick()
        rows = [HEADINGS, [name, f"Q{question}", part, self.answer(student, part, "right")]]
        kingpost.grade(self.folder, write_rows(f"late-{next(self.numbers)}.csv", rows), add=True)
        self.model.files[name, question] = 5

    def join(self):
        if (name := "new@example.edu") not in self.students and not self.model.is_late:
            self.launch(name, name)
            self.model.amend("add")

    def pass_the_due_time(self):
        if not self.model.is_late:
            self.later(2)
            self.model.is_late = True

    def restart(self):
        """A new server, with nothing in memory."""
        course = self.course
        course.close()
        for cache in (shelf._variant, shelf._packed_variant, shelf._built, answer_copies._digest_of_file):
            cache.cache_clear()
        shelf._held.clear()
        overseeing._rows.clear()
        course.servers, course.site = [], open_site(course.database)
        course.address, course.clerk = course.serve(course.site), Clerk(course.site)
        self.lms.point_at(course.address)
        for person in (course.teacher, *self.students.values()):
            person.base_url = course.address

    def move(self):
        os.renames(self.folder, name := self.random.choice(["", "sets/"]) + f"week {next(self.numbers)}")
        self.folder = name
        if self.random.random() < 0.5:
            self.course.teacher.submit("/new", folder=name, tries=1)

    def copy(self):
        self.copies.append(shutil.copytree(self.folder, self.outside / f"copy-{next(self.numbers)}"))

    def put_back(self):
        if self.copies:
            shutil.rmtree(self.folder)
            shutil.copytree(self.random.choice(self.copies), self.folder)

    def lose_a_file(self):
        logs = (Path(self.folder, "instructor", name) for name in ("site", "amendments", "submissions"))
        if paths := sorted(path for log in logs for path in log.glob("*.json")):
            self.random.choice(paths).unlink()

    def build_again(self):
        result = kingpost.build("hw.yaml", roster="two.csv", out=self.folder, force=True)
        self.folder = os.path.relpath(result["replaced"])

    def unset_and_set(self):
        terms = self.course.store.assignments()["hw"].terms
        assert self.course.teacher.submit("/assignments/hw/unset", form_id=next(self.numbers)).status_code == 200
        form = self.course.teacher.see(f"/instructor/new?folder={self.folder}")
        fields = dict(re.findall(r'name="(\w+)" value="(.*?)"', form))
        assert self.course.teacher.post("/instructor/new", data=fields).status_code == 200
        assert self.course.store.assignments()["hw"].terms == terms

    def event(self):
        amendments = [self.set_a_mark, self.widen, self.drop, self.undo, self.redraw, self.hand_in_a_file]
        accidents = [self.restart, self.move, self.put_back, self.put_back, self.lose_a_file, self.build_again]
        others = [self.copy, self.copy, self.join, self.pass_the_due_time, self.unset_and_set]
        return self.random.choice([*[self.check] * 9, self.save, self.save, *amendments, *accidents, *others])

    def assert_all_agree(self):
        # A platform is sent a student's mark at most once in two seconds.
        self.later(3 / 3600)
        self.course.clerk.work()
        expected, most = {name: self.model.total(name) for name in self.students}, sum(map(self.model.worth, QUESTIONS))
        rows = self.course.teacher.rows(self.course.teacher.get("/instructor/assignments/hw/gradebook.csv"))
        assert {row["student"]: float(row["score"]) if row["score"] else None for row in rows} == expected
        if any(total is not None for total in expected.values()):
            marked = kingpost.grade(self.folder, out=self.outside / f"marks-{next(self.numbers)}")["students"]
            assert {
                name: round(one["score"], 2) if one["submitted"] else None for name, one in marked.items()
            } == expected
        for name, student in self.students.items():
            passed_back = self.lms.gradebook.get(name, (None, None))
            assert passed_back == (expected[name], most) or (passed_back[0], expected[name]) == (None, None)
            assert sorted(one.typed for one in self.course.store.tries(Seat("hw", name))) == sorted(self.tries[name])
            for question in QUESTIONS:
                state = student.open(question).state
                drafts = {box[2]: text for box, text in self.drafts.items() if box[:2] == (name, question)}
                assert float(state["total"]) == (expected[name] or 0)
                assert drafts.items() <= state["drafts"].items()


@pytest.mark.slow
@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_every_view_of_the_marks_agrees_whatever_happens(seed, course, lms, later, tmp_path_factory):
    term = Term(seed, course, lms, later, tmp_path_factory.mktemp("outside"))
    for _ in range(EVENTS):
        event = term.event()
        print(event.__name__)
        event()
        term.assert_all_agree()
