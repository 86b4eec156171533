"""Who is to pay on a day that selection has not yet reached."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from bacs.core.calendar import OutsideCalendarError
from bacs.core.instalments import last_nominal_due_by
from bacs.db import Row, Transaction, records
from bacs.steps.holidays import load_calendar
from bacs.steps.selection import NextInstalment
from bacs.web.page.inputs import PAGE_SIZE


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
