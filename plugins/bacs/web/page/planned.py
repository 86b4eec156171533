"""Debits that have no collection on their day: instalments not yet selected, and retries."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime
from typing import NamedTuple

from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.instalments import Recurrence, last_nominal_due_by
from bacs.core.mandates import Frequency
from bacs.core.retries import Bounce
from bacs.db import Row, Transaction, records
from bacs.steps.holidays import load_calendar
from bacs.steps.selection import NextInstalment
from bacs.steps.unpaid.bounces import load_outlooks
from bacs.web.page.inputs import PAGE_SIZE
from bacs.web.page.totals import Total, add_up


class _Unselected(NamedTuple):
    next_nominal: date
    frequency: Frequency
    collection_day: int | None
    policy: str
    last_due: date | None
    collections: int
    amount_pence: int


def planned_for(tx: Transaction, day: date, organisation: str | None, after: str) -> Sequence[Row]:
    """One row more than a page, in order of mandate id."""
    calendar, dates = load_calendar(tx), []
    with suppress(OutsideCalendarError):
        if calendar.is_working_day(day):
            rhythms = tx.rows_as(
                NextInstalment,
                "page/planned_rhythms",
                last_nominal=last_nominal_due_by(day, calendar),
                organisation=organisation,
            )
            dates = [
                it.to_join_on() | {"due_date": instalment.due_date}
                for it in rhythms
                for instalment in it.recurrence.due_by(it.next_nominal, day, calendar)
                if calendar.collection_date(instalment.due_date) == day
            ]
    if not dates:
        return []
    return tx.rows(
        "page/planned",
        dates=records(dates),
        organisation=organisation,
        after=after,
        limit=PAGE_SIZE + 1,
    )


def unselected_by(
    tx: Transaction, last_day: date, calendar: Calendar, organisation: str | None
) -> dict[date, Total]:
    """The total for each collection date up to `last_day`, soonest first."""
    days = defaultdict(list)
    for it in tx.rows_as(
        _Unselected,
        "page/unselected",
        last_nominal=last_nominal_due_by(last_day, calendar),
        organisation=organisation,
    ):
        recurrence = Recurrence(it.frequency, it.collection_day, it.policy)
        due = recurrence.instalment(it.next_nominal, calendar).due_date
        if due <= min(last_day, it.last_due or last_day):
            days[calendar.collection_date(due)].append(Total(it.collections, it.amount_pence))
    return {day: add_up(days[day]) for day in sorted(days)}


def retries_on(tx: Transaction, day: date, now: datetime, organisation: str | None) -> list[Bounce]:
    """A retried collection keeps its first date, but the forecast counts it on this one."""
    calendar = load_calendar(tx)
    with suppress(OutsideCalendarError):
        return [
            it.bounce
            for it in load_outlooks(tx, now, calendar, retriable=True)
            if it.debit_on == day
            and it.is_coming(now, calendar)
            and organisation in (None, it.bounce.organisation)
        ]
    return []
