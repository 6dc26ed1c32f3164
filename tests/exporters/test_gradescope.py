"""The autograder, in a folder laid out as Gradescope's specification says."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from zipfile import ZipFile

import pytest
from notebook_class import answered, copy_pair, own, right, save

from helpers import read_rows, tree, write, write_rows
from kingpost.exporters.gradescope.results import main

ROOT = Path("autograder")


def unpack():
    shutil.rmtree(ROOT / "source", ignore_errors=True)
    with ZipFile("out/instructor/gradescope.zip") as archive:
        for member in archive.infolist():
            Path(archive.extract(member, ROOT / "source")).chmod(member.external_attr >> 16 & 0o777)


@pytest.fixture(autouse=True)
def unpacked(own_working_folder, tmp_path_factory):
    copy_pair(tmp_path_factory)
    unpack()
    for name in ("submission", "results"):
        (ROOT / name).mkdir()


def hand_in(*emails, notebook=None, **more):
    users = [{"email": email, "id": 1, "name": "Student Ann"} | more for email in emails]
    write(ROOT / "submission_metadata.json", json.dumps({"users": users, "previous_submissions": []}))
    if notebook:
        save(ROOT / "submission" / "hw.ipynb", notebook)


def results():
    return json.loads((ROOT / "results" / "results.json").read_text(encoding="utf-8"))


def marked(*emails, **options):
    hand_in(*emails, **options)
    main(ROOT)
    return results()


def shown(found, *visibilities):
    return "\n".join(test["output"] for test in found["tests"] if test["visibility"] in visibilities)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Gradescope's scripts are for bash.")
def test_the_zip_s_own_scripts_install_its_wheel_and_mark():
    """Kingpost comes from the zip. Its dependencies are lent by this environment, so that nothing is downloaded."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    options = {"PATH": path, "PIP_NO_DEPS": "1", "PIP_NO_INDEX": "1", "PIP_COMPILE": "0", "PYTHONPATH": ""}
    subprocess.run(["bash", "source/setup.sh"], cwd=ROOT, env=os.environ | options, check=True)
    (packages,) = ROOT.glob("venv/lib/*/site-packages")
    assert {path.name for path in (packages / "kingpost").iterdir()}.isdisjoint({"tests", "docs"})
    write(packages / "lent.pth", sysconfig.get_path("purelib"))
    shutil.copy(ROOT / "source" / "run_autograder", ROOT)
    hand_in("Ann@Example.edu", notebook=answered(own("ann"), Q1_M="1e6"))
    write(ROOT / "submission" / "json.py", "raise SystemExit('The submission was imported.')")
    subprocess.run(["./run_autograder"], cwd=ROOT, check=True)
    parts = {test["name"]: (test["score"], test["max_score"]) for test in results()["tests"] if test["max_score"]}
    assert parts == {"Q1 RB": (2, 2), "Q1 RA": (2, 2), "Q1 M": (0, 4)} | {f"Q2 {name}": (1, 1) for name in "RFncs"}
    assert results()["score"] == 9


def test_marks_wait_for_the_due_date_and_keys_for_publication():
    moment = f"{float(right(own('ann'))['Q1_M']):.4g}"
    found = marked("ann@example.edu", notebook=answered(own("ann"), Q1_M="'3 +'", Q2_n="4"))
    now = shown(found, "visible")
    assert "Q1 M: This could not be read" in now and "Q2 n: Read as 4" in now and "Correct" not in now
    assert all(test["visibility"] == "after_due_date" for test in found["tests"] if test["max_score"])
    assert moment not in shown(found, "visible", "after_due_date") and moment in shown(found, "after_published")


def test_the_variant_is_the_sender_s_whatever_the_file_says():
    found = marked("bob@example.edu", notebook=answered(own("ann")))
    assert found["score"] == 5 and "Q1 was answered for variant" in shown(found, "visible")


def test_a_group_may_answer_any_member_s_paper():
    assert marked("ann@example.edu", "bob@example.edu", notebook=answered(own("bob")))["score"] == 13


def test_a_student_id_serves_where_the_address_is_unknown_but_a_name_does_not():
    assert marked("other@example.org", notebook=answered(own("ann")), sid="ann")["score"] == 13
    found = marked("other@example.org")
    assert found["score"] == 0 and "other@example.org is not on the class list" in found["output"]


def test_a_table_of_answers_is_marked_too():
    rows = [row.values() for row in read_rows("out/instructor/key.csv") if row["student"] == "bob"]
    write_rows(ROOT / "submission" / "answers.csv", [("student", "question", "part", "answer"), *rows])
    assert marked("bob@example.edu")["score"] == 13


def test_a_file_that_cannot_be_read_is_named_to_the_student():
    write(ROOT / "submission" / "hw.ipynb", "{")
    found = marked("ann@example.edu")
    assert found["score"] == 0 and "hw.ipynb: It is not a notebook" in shown(found, "visible")


def test_a_damaged_release_gives_no_mark():
    write(ROOT / "source" / "release" / "instructor" / "release.json", "{}")
    with pytest.raises(SystemExit, match="damaged"):
        marked("ann@example.edu", notebook=answered(own("ann")))
    assert not (ROOT / "results" / "results.json").exists()


def test_the_zip_holds_no_secret():
    assert os.environ["KINGPOST_SECRET"].encode() not in b"".join(tree(ROOT).values())
