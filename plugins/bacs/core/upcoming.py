"""The dates to show a payer who is setting up a mandate."""

from datetime import date, datetime
from typing import NamedTuple

from bacs.core.calendar import LEAD_DAYS, Calendar
from bacs.core.instalments import Rhythm, take_up
from bacs.core.mandates import Frequency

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
    rhythm: Rhythm, start: date | None, earliest: date, count: int, calendar: Calendar
) -> list[Dates]:
    """The first instalments collectable from `earliest`, by the rules that selection uses.

    With no start date, the mandate is taken to start with the first one that can be met.
    """
    if start is None and rhythm.collection_day is None:
        start = earliest
    elif start is None:
        monthly = Rhythm(Frequency.MONTHLY, rhythm.collection_day, rhythm.policy)
        long_ago = earliest.replace(year=earliest.year - 1, day=1)
        first = take_up(monthly, long_ago, None, None, earliest, calendar).next_anchor
        start = first.replace(day=1)
    anchor = take_up(rhythm, start, None, None, earliest, calendar).next_anchor
    instalments = (rhythm.instalment(rhythm.step(anchor, n), calendar) for n in range(count))
    return [resolve(instalment.due_date, calendar) for instalment in instalments]
