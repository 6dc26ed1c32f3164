from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from kingpost.app.site.coursework.terms import Extension, Terms, read_time, time_in_words
from kingpost.notation.errors import KingpostError

# In 2030 its clocks go forward at 02:00 on 10 March, and back at 02:00 on 3 November.
NEW_YORK = ZoneInfo("America/New_York")


def at(text):
    return read_time(text, NEW_YORK)


def utc(*parts):
    return datetime(*parts, tzinfo=UTC).timestamp()


def test_a_time_is_read_in_the_course_s_zone_in_winter_and_summer():
    assert (at("2030-01-15T23:59"), at("2030-07-15 23:59")) == (utc(2030, 1, 16, 4, 59), utc(2030, 7, 16, 3, 59))
    assert time_in_words(at("2030-07-15 23:59"), NEW_YORK) == "Mon 15 Jul 2030, 23:59 EDT"
    assert time_in_words(utc(2030, 1, 1), ZoneInfo("Asia/Kathmandu")) == "Tue 1 Jan 2030, 05:45 UTC+0545"


def test_a_time_that_comes_twice_opens_at_the_first_and_is_due_at_the_second():
    assert read_time("2030-11-03T01:30", NEW_YORK, is_start=True) == utc(2030, 11, 3, 5, 30)
    assert at("2030-11-03T01:30") == utc(2030, 11, 3, 6, 30)


@pytest.mark.parametrize("text", ["2030-03-10T02:30", "soon", "2030-03-10", "0001-01-01T00:00", "2030-01-01T10:00Z"])
def test_a_time_that_is_skipped_or_unclear_is_refused(text):
    with pytest.raises(KingpostError):
        at(text)


def test_the_due_minute_is_on_time_to_its_end():
    terms = Terms(at("2030-01-01 09:00"), due := at("2030-01-15 23:59"), at("2030-01-17 23:59"), penalty=0.1)
    moments = (terms.opens - 1, terms.opens, due + 59, due + 60, terms.closes + 59, terms.closes + 60)
    assert [terms.phase(own) for own in moments] == ["waiting", "open", "open", "late", "late", "closed"]
    assert [terms.loss(own, NEW_YORK) for own in (due + 59, due + 60, due + 86_460, due + 1e7)] == [0, 0.1, 0.2, 1]


@pytest.mark.parametrize("eve, day", [("03-09", "03-10"), ("11-02", "11-03")])
def test_a_late_day_ends_at_the_due_time_when_the_clocks_change(eve, day):
    terms = Terms(due=at(f"2030-{eve} 17:00"), penalty=0.1)
    assert [terms.loss(at(f"2030-{day} {time}"), NEW_YORK) for time in ("17:00", "17:01")] == [0.1, 0.2]


def test_an_extension_moves_late_work_by_the_clock_and_holds_back_solutions():
    terms = Terms(None, at("2030-03-01 17:00"), at("2030-03-04 09:00"), at("2030-03-05 09:00"))
    own = terms.extended(Extension(at("2030-03-08 17:00"), 2), NEW_YORK)
    assert (own.closes, own.solutions, own.tries) == (at("2030-03-11 09:00"), at("2030-03-11 09:00"), 5)
    assert [own.shows_solutions(own.closes + seconds) for seconds in (59, 60)] == [False, True]
    assert terms.extended(Extension(at("2030-02-01 17:00")), NEW_YORK) == terms


@pytest.mark.parametrize(
    "terms",
    [
        Terms(9, 5),
        Terms(None, 5, 4),
        Terms(None, 5, 9, 7),
        Terms(None, 5, None, 4),
        Terms(solutions=5),
        Terms(penalty=1),
    ],
)
def test_terms_that_contradict_themselves_are_refused(terms):
    with pytest.raises(KingpostError):
        terms.checked()
