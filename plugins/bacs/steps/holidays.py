"""The stored bank holidays, and the calendar that they make."""

from collections.abc import Sequence
from datetime import date

from bacs.core.calendar import Calendar, calendar_of
from bacs.core.errors import BacsError
from bacs.core.holidays import BACS_DIVISION, Holiday
from bacs.core.london import say_day
from bacs.db import Database, Transaction, records
from bacs.steps.actions import SOMEONE, record_action


def load_calendar(tx: Transaction) -> Calendar:
    return calendar_of(tuple(tx.column("holidays/bacs_days")))


def refresh(db: Database, feed: Sequence[Holiday]) -> str:
    """Replace each year that the feed contains, and keep those that it omits."""
    with db.writing() as tx:
        before = load_calendar(tx).holidays
        holidays = records(holiday._asdict() for holiday in feed)
        tx.run("holidays/drop_replaced", holidays=holidays)
        tx.run("holidays/store", holidays=holidays, added_by=None)
        tx.run("holidays/note_refresh", now=db.now())
        calendar = load_calendar(tx)
    changes = [f"added {say_day(day)}" for day in sorted(calendar.holidays - before)]
    changes += [f"removed {say_day(day)}" for day in sorted(before - calendar.holidays)]
    return (
        f"Holidays known to the end of {max(calendar.years)}: {', '.join(changes) or 'no change'}"
    )


def add(db: Database, day: date, title: str, by: str) -> None:
    """Store a holiday that has been announced but is not yet in GOV.UK's feed."""
    with db.writing() as tx:
        if not load_calendar(tx).is_working_day(day):
            raise BacsError(f"{say_day(day)} is already not a working day.")
        holiday = Holiday(BACS_DIVISION, day, title)
        tx.run("holidays/store", holidays=records([holiday._asdict()]), added_by=by)
        record_action(tx, "holidays add", f"{say_day(day)}: {title}", by=by, now=db.now())


def remove(db: Database, day: date, by: str = SOMEONE) -> None:
    with db.writing() as tx:
        if not tx.run("holidays/remove_added", day=day):
            raise BacsError(f"{say_day(day)} is not a holiday that an operator added.")
        record_action(tx, "holidays remove", say_day(day), by=by, now=db.now())
