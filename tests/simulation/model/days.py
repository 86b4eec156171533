"""The Bacs calendar, counted on one's fingers."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo

DAY = timedelta(days=1)
LONDON = ZoneInfo("Europe/London")


def day_of(instant):
    return instant.astimezone(LONDON).date()


def between(first, last):
    """Every day from the first to the last, both included."""
    return list(map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1)))


@cache
def month_of(day, later=0):
    """The first of that day's month, or of a later one."""
    months = day.year * 12 + day.month - 1 + later
    return date(months // 12, months % 12 + 1, 1)


def runs_of(days):
    """The first and last day of each unbroken run."""
    firsts = sorted(day for day in days if day - DAY not in days)
    lasts = sorted(day for day in days if day + DAY not in days)
    return list(zip(firsts, lasts, strict=True))


@dataclass
class Days:
    holidays: set[date]

    def working(self, day):
        return day.weekday() < 5 and day not in self.holidays

    def step(self, day, n):
        for _ in range(abs(n)):
            day += DAY if n > 0 else -DAY
            while not self.working(day):
                day += DAY if n > 0 else -DAY
        return day

    def roll(self, day):
        return day if self.working(day) else self.step(day, 1)

    def cut_off(self, day):
        return datetime.combine(self.step(self.roll(day), -2), time(15, 30), LONDON)

    def gone(self, day, now):
        """Whether it is too late to book, change or cancel a debit for that day."""
        return now >= self.cut_off(day)

    def earliest(self, now):
        day = day_of(now)
        while not self.working(day) or self.gone(day, now):
            day += DAY
        return day

    def in_window(self, day, now):
        return self.roll(day) <= self.step(day_of(now), 3)
