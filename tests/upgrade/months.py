"""What happens after the upgrade. The released code lived through it too, to say what is right."""

from datetime import date, timedelta

from bacs.steps import submission
from bacs.steps.mandates import changes

UPGRADED_AT = "2026-07-08 14:00"
LAST_DAY = date(2026, 10, 7)


def go_on(world):
    """Collect on every working day, and reconcile and move funds once a week."""
    calendar, day = world.calendar, world.today
    while day <= LAST_DAY:
        if calendar.is_working_day(day):
            world.at(f"{day} 14:00")
            _what_people_do(world, str(day))
            world.collect()
            if day.weekday() == LAST_DAY.weekday():
                world.reconcile()
                world.move_funds()
        day += timedelta(days=1)


def _what_people_do(world, day):
    if day == "2026-07-10":
        # The agent's file has not changed, so this must change nothing.
        world.import_book([it for it in world.book if it not in ("SUSPENDED", "TOCANCEL")])
    elif day == "2026-07-14":
        (missed,) = (it for it in world.collections("MISSED") if it.status == "missed")
        submission.release(world.db, missed.collection_id, date(2026, 7, 30), "sam")
    elif day == "2026-07-21":
        world.sim.modulr.set_mandate_status("PENDING", "ACTIVE")
    elif day == "2026-08-12":
        changes.resume(world.db, "SUSPENDED", "sam")


def debits(world):
    """Every debit that Modulr has taken or holds, with the key that it was sent under."""
    return sorted(
        f"{schedule.external_reference} {schedule.date} {schedule.pence}"
        for schedule in world.sim.modulr.schedules
        if schedule.status != "CANCELLED" and not any(it.cancelled for it in schedule.collections)
    )


def reporting_rows(world, view, columns):
    """As JSON, in an order that does not depend on the query plan."""
    world.sql("SET timezone = 'UTC'")
    listed = ", ".join(columns)
    # The calendar has a row a day for many years, and one year is enough to keep.
    only = "WHERE extract(YEAR FROM day) = 2026" if view == "calendar" else ""
    rows = world.sql(f"SELECT json_build_array({listed}) FROM reporting.{view} {only}")
    return sorted((row for (row,) in rows), key=str)
