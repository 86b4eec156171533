"""Whether the calendar can be relied on. These checks must run even when it is broken."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from bacs.core import london
from bacs.core.holidays import PLAUSIBLE_PER_YEAR
from bacs.db import Transaction
from bacs.steps.monitor.findings import Finding, Today

_SIX_MONTHS = timedelta(days=184)
# The refresh is daily, and a one-off holiday has been announced at nine days' notice.
_STALE_AFTER = timedelta(days=7)


def known_until(today: Today) -> date | None:
    """The end of the unbroken run of sound years that starts with this one."""
    year = today.day.year
    while sum(day.year == year for day in today.calendar.holidays) in PLAUSIBLE_PER_YEAR:
        year += 1
    return date(year - 1, 12, 31) if year > today.day.year else None


def coverage(tx: Transaction, today: Today) -> Iterator[Finding]:
    end = known_until(today)
    if end is None:
        yield Finding(
            "calendar_broken",
            f"The bank holidays for {today.day.year} are missing or damaged, so rent cannot be "
            "collected on the right days and most checks cannot run. Trigger "
            "bacs_refresh_holidays now.",
        )
    elif end - today.day <= _SIX_MONTHS:
        yield Finding(
            "calendar_ending",
            f"Bank holidays are known only until {london.say_day(end)}, and collections will stop "
            "some days before that. Trigger bacs_refresh_holidays, and check that GOV.UK has "
            f"published {end.year + 1}.",
            about=end,
        )


def freshness(tx: Transaction, today: Today) -> Iterator[Finding]:
    refreshed_at: datetime = tx.value("holidays/refreshed_at")
    if today.now - refreshed_at > _STALE_AFTER:
        yield Finding(
            "holidays_stale",
            f"Bank holidays were last refreshed at {london.say_instant(refreshed_at)}, so a new "
            "one could be missed. Unpause and trigger bacs_refresh_holidays, and check the govuk "
            "connection.",
        )
