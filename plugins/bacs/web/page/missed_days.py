"""Working days on which selection should have run, and did not."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.db import Transaction
from bacs.web.page.totals import days_from

# Selection starts at 06:00.
SELECTION_DUE_BY = time(6, 30)


class SelectionSpan(NamedTuple):
    first_day: date | None
    last_day: date | None


def selection_span(tx: Transaction) -> SelectionSpan:
    return tx.one_as(SelectionSpan, "page/selection_span")


def missed_days(
    tx: Transaction, first: date, last: date, now: datetime, calendar: Calendar
) -> list[date]:
    """Nothing is missed before the first run there has ever been."""
    began = selection_span(tx).first_day
    if began is None:
        return []
    today = london.day_of(now)
    latest = today if now >= london.at(today, SELECTION_DUE_BY) else today - timedelta(days=1)
    ran = set(tx.column("page/selection_runs", first_day=first, last_day=last))
    return [
        day
        for day in days_from(max(first, began), min(last, latest))
        if day not in ran and calendar.is_working_day(day)
    ]


def backfill_command(days: Sequence[date]) -> str:
    """Airflow skips the days that have succeeded. Without T23:59 it would skip the last day too."""
    return (
        "airflow backfill create --dag-id bacs_select_collections --reprocess-behavior failed "
        f"--from-date {days[0]} --to-date {days[-1]}T23:59"
    )
