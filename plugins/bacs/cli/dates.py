"""`bacs dates`."""

from datetime import date
from typing import Annotated

import typer

from bacs.cli.database import find_engine
from bacs.cli.options import FormatOption, iso_date
from bacs.cli.output import Format, show
from bacs.core import london, upcoming
from bacs.core.calendar import Calendar, MonthEndPolicy
from bacs.core.errors import BacsError
from bacs.core.instalments import Recurrence
from bacs.core.mandates import Frequency
from bacs.db import connect
from bacs.db.clock import read_clock
from bacs.steps.holidays import load_calendar


def dates(
    due: Annotated[
        date | None, typer.Argument(parser=iso_date, metavar="[DATE]", help="A due date (today).")
    ] = None,
    day: Annotated[
        int | None,
        typer.Option(min=1, max=31, help="Instead, list a monthly mandate's next dates."),
    ] = None,
    policy: MonthEndPolicy = MonthEndPolicy.FIRST_OF_NEXT_MONTH,
    count: Annotated[int, typer.Option(min=1, max=24, help="How many months to list.")] = 3,
    form: FormatOption = Format.TABLE,
) -> None:
    """Print the collection and receipt dates. With no database, the bundled holidays are used."""
    if due and day:
        raise BacsError("Give a date or --day, not both.")
    if engine := find_engine():
        with connect(engine) as db, db.reading() as tx:
            calendar, now = load_calendar(tx), db.now()
    else:
        calendar, now = Calendar.bundled(), read_clock(sandbox=False)
    if day:
        recurrence = Recurrence(Frequency.MONTHLY, day, policy)
        earliest = calendar.earliest_collection_date(now)
        found = upcoming.upcoming(recurrence, None, earliest, count, calendar)
    else:
        found = [upcoming.resolve(due or london.day_of(now), calendar)]
    if form is Format.TABLE:
        rows = [
            [f"{d:%a} {d}" for d in each[:3]] + [london.say_instant(each.cut_off)] for each in found
        ]
        show(("due", "collection", "receipt", "cut-off"), rows, form)
    else:
        show(upcoming.Dates._fields, found, form)
