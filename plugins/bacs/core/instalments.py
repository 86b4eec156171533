"""How one instalment follows another, and the key under which each is collected.

An instalment is found by its nominal date: the mandate's own day in that month, or the month's
last day where it lacks one. A month-end policy or a holiday can move the due date and the
collection date, but never the nominal date.
"""

import hashlib
import re
from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from bacs.core.calendar import Calendar, MonthEndPolicy, OutsideCalendarError
from bacs.core.london import say_day
from bacs.core.mandates import MONTHS, WEEKS, Frequency

DAY = timedelta(days=1)

_PERIOD = re.compile(r"(\d{4}-\d\d-\d\d)-(\d\d?)([WM])")
_ONE_OFF = re.compile(r"X[0-9a-f]{16}")


class Days(NamedTuple):
    """A run of days, with both ends included."""

    first: date
    last: date

    @property
    def length(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    def has(self, day: date) -> bool:
        return self.first <= day <= self.last

    def touches(self, other: "Days") -> bool:
        """Whether they have a day in common."""
        return max(self.first, other.first) <= min(self.last, other.last)

    def shared_with(self, other: "Days") -> "Days":
        """Its length is zero if they share none."""
        return Days(max(self.first, other.first), min(self.last, other.last))

    def __str__(self) -> str:
        if self.first == self.last:
            return say_day(self.first)
        return f"{say_day(self.first)} to {say_day(self.last)}"


class Period(NamedTuple):
    """What names an instalment: the calendar months, or the weeks, that it begins."""

    start: date
    length: int
    unit: str

    @property
    def label(self) -> str:
        return f"{self.start}-{self.length}{self.unit}"

    @property
    def frequency(self) -> Frequency | None:
        lengths = WEEKS if self.unit == "W" else MONTHS
        return next((name for name, length in lengths.items() if length == self.length), None)


@lru_cache(maxsize=4096)
def period_named(label: str) -> Period | None:
    """None for a one-off's label, or for text that is no label at all."""
    found = _PERIOD.fullmatch(label)
    try:
        return Period(date.fromisoformat(found[1]), int(found[2]), found[3]) if found else None
    except ValueError:
        return None


def one_off_label(reference: str) -> str:
    """The same reference always gives the same key, even in a restored database."""
    return "X" + hashlib.sha256(reference.casefold().encode()).hexdigest()[:16]


def is_one_off(label: str) -> bool:
    return label.startswith("X")


def idempotency_key(mandate_id: str, label: str) -> str:
    """Nothing that can be edited goes into the key, and a lost record can be rebuilt from it."""
    return f"{mandate_id}-{label}"


def label_in_key(mandate_id: str, key: str | None) -> str | None:
    """The label in one of this mandate's keys. None for anyone else's reference."""
    prefix = idempotency_key(mandate_id, "")
    label = key.removeprefix(prefix) if key and key.startswith(prefix) else ""
    period = period_named(label)
    return label if (period and period.frequency) or _ONE_OFF.fullmatch(label) else None


def split_key(key: str) -> tuple[str, str] | None:
    """The mandate's id and the label in a key that a person has typed."""
    found = re.fullmatch(rf"(.+)-({_PERIOD.pattern}|{_ONE_OFF.pattern})", key)
    return (found[1], found[2]) if found else None


class Instalment(NamedTuple):
    period: Period
    due_date: date
    # From its nominal date to the day before the next one's.
    covers: Days


@dataclass(frozen=True, slots=True)
class Recurrence:
    """When instalments fall. The weekly kinds have no collection day."""

    frequency: Frequency
    collection_day: int | None
    policy: str

    def instalment(self, nominal: date, calendar: Calendar) -> Instalment:
        covers = Days(nominal, self.step(nominal) - DAY)
        if self.collection_day is None:
            return Instalment(Period(nominal, WEEKS[self.frequency], "W"), nominal, covers)
        due = calendar.due_date(nominal.year, nominal.month, self.collection_day, self.policy)
        return Instalment(Period(nominal.replace(day=1), MONTHS[self.frequency], "M"), due, covers)

    def step(self, nominal: date, periods: int = 1) -> date:
        if self.collection_day is None:
            return nominal + timedelta(weeks=WEEKS[self.frequency] * periods)
        month = _month_number(nominal) + MONTHS[self.frequency] * periods
        return _day_in(month, self.collection_day)

    def first_nominal(self, counted_from: date, not_before: date) -> date:
        """Quarters go by the month that they are counted from, so a new day never shifts one."""
        floor = max(counted_from, not_before)
        if self.collection_day is None:
            periods = (floor - counted_from).days // (7 * WEEKS[self.frequency])
        else:
            months = _month_number(floor) - _month_number(counted_from)
            periods = months // MONTHS[self.frequency]
        nominal = self.step(counted_from, periods)
        return nominal if nominal >= floor else self.step(nominal)

    def rough_instalment(self, nominal: date, calendar: Calendar) -> Instalment:
        """Beyond the known holidays, near enough to plan by. Selection works out the real date."""
        try:
            return self.instalment(nominal, calendar)
        except OutsideCalendarError:
            return replace(self, policy=MonthEndPolicy.LAST_DAY).instalment(nominal, calendar)

    def due_by(self, nominal: date, last_due: date, calendar: Calendar) -> Iterator[Instalment]:
        """The instalments from `nominal` on that fall due on or before `last_due`."""
        # Going no further keeps clear of years whose holidays are not known.
        while nominal <= month_end(last_due):
            instalment = self.instalment(nominal, calendar)
            if instalment.due_date > last_due:
                return
            yield instalment
            nominal = self.step(nominal)


def last_nominal_due_by(day: date, calendar: Calendar) -> date:
    """A nominal date after `day` can be due by it only when a month's end has rolled back."""
    return month_end(day) if day >= calendar.roll_back(month_end(day)) else day


def month_end(day: date) -> date:
    return _day_in(_month_number(day), 31)


def _month_number(day: date) -> int:
    return day.year * 12 + day.month - 1


def _day_in(month_number: int, day: int) -> date:
    year, month = divmod(month_number, 12)
    return date(year, month + 1, day if day < 29 else min(day, monthrange(year, month + 1)[1]))
