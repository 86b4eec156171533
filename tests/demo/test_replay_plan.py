from datetime import UTC, date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bacs import Calendar
from bacs.core.calendar import MonthEndPolicy
from bacs.sandbox.book import generate_book, read_book
from bacs.sandbox.replay import plan_replay
from tests.support.world import instant

CALENDAR = Calendar.bundled()
instants = st.datetimes(
    datetime.fromisoformat("2025-03-01"),
    datetime.fromisoformat("2027-12-01"),
    timezones=st.just(UTC),
)


@pytest.mark.parametrize(
    ("now", "last_day"),
    [
        ("2026-06-03 00:30", "2026-06-02"),
        ("2026-06-03 12:34", "2026-06-02"),
        ("2026-06-03 12:35", "2026-06-03"),
        ("2026-06-07 18:00", "2026-06-05"),
        ("2026-12-29 05:00", "2026-12-24"),
    ],
)
def test_it_ends_with_the_last_working_day_whose_slots_have_passed(now, last_day):
    assert str(plan_replay(instant(now), CALENDAR).days[-1]) == last_day


@given(instants)
def test_every_run_is_in_the_past_and_on_a_working_day(now):
    plan = plan_replay(now, CALENDAR)
    assert plan.start < plan.runs[0].at < plan.runs[-1].at <= now
    assert all(CALENDAR.is_working_day(run.at.date()) for run in plan.runs)


@given(instants, st.integers(1, 31), st.sampled_from(MonthEndPolicy))
def test_any_monthly_mandate_has_time_to_be_forwarded(now, day, policy):
    plan = plan_replay(now, CALENDAR)
    moves = [run.at.date() for run in plan.runs if run.dag_id == "bacs_move_funds"]
    months = (plan.days[0] + timedelta(days=offset) for offset in range(-28, 57, 28))
    dues = (CALENDAR.due_date(month.year, month.month, day, policy) for month in months)
    first = min(due for due in dues if CALENDAR.cut_off(due) > plan.runs[1].at)
    assert len([move for move in moves if move >= CALENDAR.receipt_date(first)]) >= 3


def test_the_generated_book_is_a_valid_file_of_mandates_that_have_started(tmp_path):
    today = date(2026, 6, 1)
    generate_book(tmp_path / "book.csv", today)
    book = read_book(tmp_path / "book.csv")
    assert len({row.mandate_id for row in book}) == 300
    assert max(row.start_date for row in book) < plan_replay(instant(str(today)), CALENDAR).days[0]
