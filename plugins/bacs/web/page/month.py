"""One month of the working-day calendar."""

from calendar import monthrange
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import london
from bacs.db import Transaction
from bacs.steps.holidays import load_calendar
from bacs.web.page.missed_days import backfill_command, missed_days
from bacs.web.page.totals import DayTotals, Total, add_up, daily_totals, days_from


class Day(NamedTuple):
    day: date
    is_working: bool
    holiday: str | None
    is_missed: bool
    totals: DayTotals


class Month(NamedTuple):
    first: date
    days: list[Day]
    total: Total
    missed: list[date]
    backfill: str | None
    # None at either end of the years whose holidays are known.
    earlier: date | None
    later: date | None


def read_month(tx: Transaction, first: date, now: datetime, organisation: str | None) -> Month:
    calendar = load_calendar(tx)
    last = first.replace(day=monthrange(first.year, first.month)[1])
    working = {day: calendar.is_working_day(day) for day in days_from(first, last)}
    holidays = {h.day: h.title or "Bank holiday" for h in tx.rows("holidays/list", since=first)}
    totals = daily_totals(tx, first, last, london.day_of(now), organisation)
    missed = missed_days(tx, first, last, now, calendar)
    earlier, later = (date.fromordinal(n) for n in (first.toordinal() - 1, last.toordinal() + 1))
    return Month(
        first,
        [Day(day, working[day], holidays.get(day), day in missed, totals[day]) for day in working],
        add_up(day.expected for day in totals.values()),
        missed,
        backfill_command(missed) if missed else None,
        earlier if earlier.year in calendar.years else None,
        later if later.year in calendar.years else None,
    )
