"""What each payer was told, worked out the slow way and with none of the product's date code."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

DAY = timedelta(days=1)
WEEKS = {"weekly": 1, "fortnightly": 2, "four-weekly": 4}
MONTHS = {"monthly": 1, "quarterly": 3, "annually": 12}
LENGTHS = {f: f"{n}W" for f, n in WEEKS.items()} | {f: f"{n}M" for f, n in MONTHS.items()}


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


def month_start(day, later=0):
    months = day.year * 12 + day.month - 1 + later
    return date(months // 12, months % 12 + 1, 1)


@dataclass(frozen=True)
class Terms:
    frequency: str
    start: date
    day: int | None
    policy: str
    since: date

    def instalments(self, until, days):
        """The name, period end and due date of each, up to a date."""
        start = self.start if self.frequency in WEEKS else month_start(self.start)
        while start <= until:
            if self.frequency in WEEKS:
                end, due = start + timedelta(weeks=WEEKS[self.frequency]), start
            else:
                end, due = month_start(start, MONTHS[self.frequency]), self._due(start, days)
            if due >= self.start:
                yield f"{start}-{LENGTHS[self.frequency]}", end, due
            start = end

    def _due(self, first, days):
        following = month_start(first, 1)
        if (due := first + DAY * (self.day - 1)) < following:
            return due
        return {
            "first_of_next_month": following,
            "last_day": following - DAY,
            "last_working_day": days.step(following, -1),
        }[self.policy]


@dataclass
class Payer:
    terms: list[Terms]
    amounts: set[int]
    imported_at: datetime
    # The fresh dates that an operator gave notice of.
    released_for: set[date] = field(default_factory=set)
