"""Bacs days are London days, whatever zone an instant arrives in."""

from collections.abc import Callable
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

LONDON = ZoneInfo("Europe/London")

Clock = Callable[[], datetime]


def day_of(instant: datetime) -> date:
    local = instant.astimezone(LONDON)
    return date(local.year, local.month, local.day)


def at(day: date, clock_time: time) -> datetime:
    """The instant, in UTC, at which London's clocks show this time on this day."""
    return datetime.combine(day, clock_time, LONDON).astimezone(UTC)


def say_day(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"


def say_instant(instant: datetime) -> str:
    return f"{instant.astimezone(LONDON):%H:%M} on {say_day(day_of(instant))}"
