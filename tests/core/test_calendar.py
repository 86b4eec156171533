import subprocess
import sys
from datetime import UTC, date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bacs import Calendar, OutsideCalendarError
from bacs.core import london
from tests.support.world import instant

calendar = Calendar.bundled()
days = st.dates(date(2014, 1, 1), date(2026, 12, 31))


def day(text):
    """`Fri 2026-12-25`, with the weekday checked."""
    weekday, iso = text.split()
    parsed = date.fromisoformat(iso)
    assert f"{parsed:%a}" == weekday
    return parsed


def count_one_by_one(start, n):
    current, step = start, timedelta(days=1 if n > 0 else -1)
    for _ in range(abs(n)):
        current += step
        while current.weekday() > 4 or current in calendar.holidays:
            current += step
    return current


@given(days, st.integers(-300, 300))
def test_stepping_agrees_with_counting_day_by_day(start, n):
    assert calendar.add_working_days(start, n) == count_one_by_one(start, n)
    assert calendar.subtract_working_days(start, n) == count_one_by_one(start, -n)


@given(days)
def test_the_collection_date_is_the_first_working_day_on_or_after(due):
    expected = count_one_by_one(due - timedelta(days=1), 1)
    assert calendar.collection_date(due) == expected
    assert calendar.receipt_date(due) == count_one_by_one(expected, 3)


@given(st.datetimes(datetime(2020, 1, 1), datetime(2027, 1, 1), timezones=st.just(UTC)))  # noqa: DTZ001
def test_the_earliest_date_is_the_first_whose_cut_off_is_to_come(now):
    earliest = calendar.earliest_collection_date(now)
    assert calendar.cut_off(count_one_by_one(earliest, -1)) <= now < calendar.cut_off(earliest)


@pytest.mark.parametrize(
    ("start", "n", "expected"),
    [
        ("Sat 2026-06-06", 1, "Mon 2026-06-08"),
        ("Sat 2026-06-06", -1, "Fri 2026-06-05"),
        ("Thu 2026-04-02", 1, "Tue 2026-04-07"),
        ("Fri 2026-12-25", 1, "Tue 2026-12-29"),
        ("Thu 2026-12-24", 4, "Mon 2027-01-04"),
        ("Fri 2026-07-31", 1, "Mon 2026-08-03"),  # a holiday in Scotland alone
    ],
)
def test_adding_working_days(start, n, expected):
    assert calendar.add_working_days(day(start), n) == day(expected)


@pytest.mark.parametrize(
    ("year", "month", "mandate_day", "policy", "expected"),
    [
        (2025, 4, 31, "first_of_next_month", "Thu 2025-05-01"),
        (2026, 2, 30, "first_of_next_month", "Sun 2026-03-01"),
        (2025, 4, 31, "last_day", "Wed 2025-04-30"),
        (2026, 2, 30, "last_day", "Sat 2026-02-28"),
        (2028, 2, 30, "last_day", "Tue 2028-02-29"),
        (2025, 4, 31, "last_working_day", "Wed 2025-04-30"),
        (2026, 2, 30, "last_working_day", "Fri 2026-02-27"),
        (2026, 5, 31, "last_working_day", "Sun 2026-05-31"),  # the month has the day
    ],
)
def test_month_end_policies(year, month, mandate_day, policy, expected):
    assert calendar.due_date(year, month, mandate_day, policy) == day(expected)


def test_lateness_counts_from_the_date_the_payer_was_told():
    assert calendar.latest_collection_date(day("Fri 2027-01-01")) == day("Wed 2027-01-06")


def test_the_cut_off_keeps_london_time_across_a_clock_change():
    assert calendar.cut_off(day("Tue 2026-10-27")) == instant("2026-10-23T14:30Z")
    assert calendar.cut_off(day("Wed 2026-10-28")) == instant("2026-10-26T15:30Z")
    assert london.day_of(instant("2026-06-30T23:30Z")) == day("Wed 2026-07-01")


def test_an_unknown_year_is_an_error_and_no_step_crosses_one():
    gappy = Calendar([date(2024, 12, 25), date(2026, 12, 25)])
    with pytest.raises(OutsideCalendarError, match="2025-06-02 is outside"):
        gappy.is_working_day(date(2025, 6, 2))
    with pytest.raises(OutsideCalendarError):
        gappy.add_working_days(date(2024, 12, 31), 1)
    with pytest.raises(OutsideCalendarError):
        gappy.subtract_working_days(date(2026, 1, 1), 1)


def test_a_datetime_or_an_unknown_policy_is_refused():
    with pytest.raises(TypeError):
        calendar.is_working_day(instant("2026-06-30T23:30Z"))
    with pytest.raises(ValueError, match="nearest"):
        calendar.due_date(2026, 1, 1, "nearest")


def test_neither_the_package_nor_the_receiver_loads_airflow():
    code = "import sys, bacs, bacs.cli, bacs.web.receiver; print('airflow' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
