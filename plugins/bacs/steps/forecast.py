"""What will be collected in the next 90 days: the stored plans and the recorded collections."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import takewhile
from typing import NamedTuple

from bacs.core import debits, london
from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.instalments import last_nominal_due_by
from bacs.db import Database, Transaction, records
from bacs.steps.holidays import load_calendar
from bacs.steps.plans.loading import Agreement
from bacs.steps.selection import NextInstalment
from bacs.steps.unpaid.bounces import load_outlooks

DAYS_AHEAD = 90


class _Total(NamedTuple):
    organisation: str
    receipt_days: int
    collection_date: date
    collections: int
    amount_pence: int


def rebuild(db: Database) -> None:
    """The write lock is held only to swap the result in."""
    # One at a time, or a slow rebuild could replace a later one.
    with db.exclusively("forecasting"):
        now = db.now()
        with db.reading() as tx:
            tx.run("forecast/one_snapshot")
            tx.run("forecast/plan_for_bulk")
            lines = records(_lines(tx, load_calendar(tx), now))
        with db.writing() as tx:
            tx.run("forecast/clear")
            tx.run("forecast/store", lines=lines, now=now)


def adjust(tx: Transaction, changes: Iterable[tuple[Agreement, Agreement]], now: datetime) -> None:
    """Follow a few mandates from how they were to how they are, without reading the whole book."""
    lines = [
        line
        for before, after in changes
        for line in (
            *_share(before, before.mandate.planned_status, -1),
            *_share(after, after.mandate.status, 1),
        )
    ]
    tx.run("forecast/adjust", lines=records(lines), now=now)
    tx.run("forecast/drop_empty")


def _share(it: Agreement, status: str, sign: int) -> Iterator[dict[str, object]]:
    """Of a mandate that is not active, only what is already recorded counts."""
    calendar, last_day = it.today.calendar, it.today.day + timedelta(days=DAYS_AHEAD)
    planned = it.tenancy.planned if status == "active" else ()
    for debit in debits.coming(it.tenancy.recorded, planned, it.today, last_day):
        if (day := debit.collection_date) <= last_day:
            with suppress(OutsideCalendarError):
                yield {
                    "organisation": it.mandate.organisation,
                    "collection_date": day,
                    "receipt_date": calendar.receipt_date(day, it.mandate.receipt_days),
                    "collections": sign,
                    "amount_pence": sign * debit.amount_pence,
                }


def _lines(tx: Transaction, calendar: Calendar, now: datetime) -> Iterator[dict[str, object]]:
    days = _working_days_ahead(london.day_of(now), calendar)
    if not days:
        return
    last_nominal = last_nominal_due_by(days[-1], calendar)
    series = tx.rows_as(NextInstalment, "forecast/series", last_nominal=last_nominal)
    for total in tx.rows_as(
        _Total,
        "forecast/totals",
        dates=records(_dates(series, days, calendar)),
        retries=records(_retries(tx, now, calendar)),
        first_day=days[0],
        last_day=days[-1],
        cancellable_from=next((day for day in days if now < calendar.cut_off(day)), date.max),
    ):
        # Selection cannot record a collection whose receipt date is past the calendar's end.
        with suppress(OutsideCalendarError):
            receipt_date = calendar.receipt_date(total.collection_date, total.receipt_days)
            yield total._asdict() | {"receipt_date": receipt_date}


def _working_days_ahead(today: date, calendar: Calendar) -> list[date]:
    ahead = (today + timedelta(days=n) for n in range(DAYS_AHEAD + 1))
    known = takewhile(lambda day: day.year in calendar.years, ahead)
    return list(filter(calendar.is_working_day, known))


def _dates(
    series: Iterable[NextInstalment], days: Sequence[date], calendar: Calendar
) -> Iterator[dict[str, object]]:
    for it in series:
        for instalment in it.recurrence.due_by(it.next_nominal, days[-1], calendar):
            if (day := calendar.collection_date(instalment.due_date)) >= days[0]:
                yield it.to_join_on() | {"due_date": instalment.due_date, "collection_date": day}


def _retries(tx: Transaction, now: datetime, calendar: Calendar) -> Iterator[dict[str, object]]:
    with suppress(OutsideCalendarError):
        for it in load_outlooks(tx, now, calendar, retriable=True):
            if it.is_coming(now, calendar):
                bounce = it.bounce
                yield {
                    "organisation": bounce.organisation,
                    "day": it.debit_on,
                    "pence": bounce.amount_pence,
                }
