import pytest

from helpers import ROOT
from kingpost.generator.assignment import read_assignment
from kingpost.generator.settings import Settings
from kingpost.question_bank import bank_files

pytestmark = pytest.mark.slow


def test_the_two_courses_set_every_template_once():
    weeks = [read_assignment(path, Settings()) for path in ROOT.glob("examples/*-course/*.yaml")]
    used = [template.id for week in weeks for slot in week.slots for template in slot.pool]
    assert sorted(used) == sorted(bank_files())
