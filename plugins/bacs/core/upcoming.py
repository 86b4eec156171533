"""The dates to show a payer who is setting up a mandate."""

from dataclasses import replace
from datetime import date, datetime
from typing import NamedTuple

from bacs.core.calendar import LEAD_DAYS, Calendar
from bacs.core.instalments import Recurrence
from bacs.core.mandates import Frequency
from bacs.core.plan import plan_for_new_mandate
from bacs.core.tenancy import Today
from bacs.core.terms import Terms

# Modulr needs this many working days from lodging a mandate to its first collection.
NEW_MANDATE_DAYS = 6


class Dates(NamedTuple):
    due_date: date
    collection_date: date
    receipt_date: date
    cut_off: datetime


def resolve(due: date, calendar: Calendar) -> Dates:
    return Dates(
        due, calendar.collection_date(due), calendar.receipt_date(due), calendar.cut_off(due)
    )


def earliest_for_new_mandate(now: datetime, calendar: Calendar) -> date:
    # Mandates go to Bacs at the same cut-off as collections.
    lodged = calendar.subtract_working_days(calendar.earliest_collection_date(now), LEAD_DAYS)
    return calendar.add_working_days(lodged, NEW_MANDATE_DAYS)


def upcoming(
    recurrence: Recurrence, start: date | None, earliest: date, count: int, calendar: Calendar
) -> list[Dates]:
    """The first instalments collectable from `earliest`, as the plan would have them.

    With no start date, the mandate is taken to start with the first one that can be met.
    """
    if start is None and recurrence.collection_day is None:
        start = earliest
    elif start is None:
        monthly = replace(recurrence, frequency=Frequency.MONTHLY)
        long_ago = earliest.replace(year=earliest.year - 1, day=1)
        start = _first_nominal(monthly, long_ago, earliest, calendar).replace(day=1)
    first = _first_nominal(recurrence, start, earliest, calendar)
    nominals = (recurrence.step(first, n) for n in range(count))
    return [resolve(recurrence.instalment(it, calendar).due_date, calendar) for it in nominals]


def _first_nominal(recurrence: Recurrence, start: date, earliest: date, calendar: Calendar) -> date:
    terms = Terms(1, recurrence.frequency, recurrence.collection_day, None, start, None, start)
    today = Today(earliest, earliest, earliest, calendar)
    return plan_for_new_mandate(terms, recurrence.policy, today).series[0].next_nominal
