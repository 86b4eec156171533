"""What will be collected in the next 90 days, by the rules that selection uses."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import takewhile

from bacs.core import london
from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.instalments import Rhythm, last_anchor_due_by
from bacs.db import Database, Row, Transaction, records
from bacs.steps.holidays import load_calendar

DAYS_AHEAD = 90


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


def _lines(tx: Transaction, calendar: Calendar, now: datetime) -> Iterator[dict[str, object]]:
    days = _working_days_ahead(london.day_of(now), calendar)
    if not days:
        return
    rhythms = tx.rows("forecast/rhythms", last_anchor=last_anchor_due_by(days[-1], calendar))
    totals = tx.rows(
        "forecast/totals",
        plans=records(_plans(rhythms, days, calendar)),
        first_day=days[0],
        last_day=days[-1],
        cancellable_from=next((day for day in days if now < calendar.cut_off(day)), date.max),
    )
    for organisation, receipt_days, day, collections, pence in totals:
        # Selection cannot record a collection whose receipt date is past the calendar's end.
        with suppress(OutsideCalendarError):
            yield {
                "organisation": organisation,
                "collection_date": day,
                "receipt_date": calendar.receipt_date(day, receipt_days),
                "collections": collections,
                "amount_pence": pence,
            }


def _working_days_ahead(today: date, calendar: Calendar) -> list[date]:
    ahead = (today + timedelta(days=n) for n in range(DAYS_AHEAD + 1))
    known = takewhile(lambda day: day.year in calendar.years, ahead)
    return list(filter(calendar.is_working_day, known))


def _plans(
    rhythms: Iterable[Row], days: Sequence[date], calendar: Calendar
) -> Iterator[dict[str, object]]:
    """A million mandates share a handful of rhythms, so dates are worked out once for each."""
    for anchor, frequency, collection_day, policy in rhythms:
        rhythm = Rhythm(frequency, collection_day, policy)
        for instalment in rhythm.due_by(anchor, days[-1], calendar):
            if (day := calendar.collection_date(instalment.due_date)) >= days[0]:
                yield {
                    "anchor": anchor,
                    "frequency": frequency,
                    "collection_day": collection_day or 0,
                    "policy": policy,
                    "due_date": instalment.due_date,
                    "collection_date": day,
                }
