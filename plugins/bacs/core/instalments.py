"""Which instalments a mandate has, and the key under which each is collected.

An instalment is found by its anchor: the mandate's own day in that period, or the month's last
day where it lacks one. No holiday or month-end policy moves an anchor.
"""

import re
from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.mandates import MONTHS, WEEKS, Frequency

_PERIOD = re.compile(r"(\d{4}-\d\d-\d\d)-(\d\d?)([WM])")


class Period(NamedTuple):
    """The months or weeks that an instalment pays for."""

    start: date
    length: int
    unit: str

    @property
    def label(self) -> str:
        return f"{self.start}-{self.length}{self.unit}"

    @property
    def end(self) -> date:
        """The first day after it."""
        if self.unit == "W":
            return self.start + timedelta(weeks=self.length)
        return _day_in(_month_number(self.start) + self.length, 1)


def idempotency_key(mandate_id: str, instalment: str) -> str:
    """Nothing that can be edited goes into the key, and a lost record can be rebuilt from it."""
    return f"{mandate_id}-{instalment}"


def period_in_key(mandate_id: str, key: str | None) -> Period | None:
    """The period that one of this mandate's keys names. None for anyone else's reference."""
    prefix = idempotency_key(mandate_id, "")
    found = _PERIOD.fullmatch(key, len(prefix)) if key and key.startswith(prefix) else None
    try:
        return Period(date.fromisoformat(found[1]), int(found[2]), found[3]) if found else None
    except ValueError:
        return None


class Instalment(NamedTuple):
    anchor: date
    period: Period
    due_date: date


@dataclass(frozen=True, slots=True)
class Rhythm:
    """How one instalment follows another."""

    frequency: Frequency
    collection_day: int | None
    policy: str

    def instalment(self, anchor: date, calendar: Calendar) -> Instalment:
        if self.collection_day is None:
            return Instalment(anchor, Period(anchor, WEEKS[self.frequency], "W"), anchor)
        due = calendar.due_date(anchor.year, anchor.month, self.collection_day, self.policy)
        return Instalment(anchor, Period(anchor.replace(day=1), MONTHS[self.frequency], "M"), due)

    def step(self, anchor: date, periods: int = 1) -> date:
        if self.collection_day is None:
            return anchor + timedelta(weeks=WEEKS[self.frequency] * periods)
        month = _month_number(anchor) + MONTHS[self.frequency] * periods
        return _day_in(month, self.collection_day)

    def first_anchor(self, start: date, not_before: date) -> date:
        """Periods are counted from the start date, so changing the day never shifts a quarter."""
        floor = max(start, not_before)
        if self.collection_day is None:
            periods = (floor - start).days // (7 * WEEKS[self.frequency])
        else:
            periods = (_month_number(floor) - _month_number(start)) // MONTHS[self.frequency]
        anchor = self.step(start, periods)
        return anchor if anchor >= floor else self.step(anchor)

    def due_by(self, anchor: date, last_due: date, calendar: Calendar) -> Iterator[Instalment]:
        """The instalments from `anchor` on that fall due on or before `last_due`."""
        bound = last_anchor_due_by(last_due, calendar)
        while anchor <= bound:
            instalment = self.instalment(anchor, calendar)
            if instalment.due_date > last_due:
                return
            yield instalment
            anchor = self.step(anchor)


def last_anchor_due_by(day: date, calendar: Calendar) -> date:
    """An anchor after `day` can be due by it only when a month's end has rolled back."""
    month_end = _day_in(_month_number(day), 31)
    return month_end if day >= calendar.roll_back(month_end) else day


class Position(NamedTuple):
    next_anchor: date
    passed_over: tuple[Instalment, ...]


def take_up(
    rhythm: Rhythm,
    start: date,
    end: date | None,
    covered_until: date | None,
    earliest_collection: date,
    calendar: Calendar,
) -> Position:
    """Find the first instalment that is ours: not yet covered, and collectable in time.

    Of a mandate with no past here, only the latest instalment is reported as passed over.
    """
    last_gone = calendar.subtract_working_days(earliest_collection, 1)
    if covered_until is None:
        covered_until = rhythm.step(rhythm.first_anchor(start, last_gone), -1)
        report_from = -1
    else:
        report_from = 0
    anchor = rhythm.first_anchor(start, covered_until)
    if rhythm.instalment(anchor, calendar).due_date < start:
        anchor = rhythm.step(anchor)
    gone = list(rhythm.due_by(anchor, last_gone, calendar))
    within_term = [i for i in gone if end is None or i.due_date <= end]
    return Position(rhythm.step(anchor, len(gone)), tuple(within_term[report_from:]))


def _month_number(day: date) -> int:
    return day.year * 12 + day.month - 1


def _day_in(month_number: int, day: int) -> date:
    year, month = divmod(month_number, 12)
    return date(year, month + 1, min(day, monthrange(year, month + 1)[1]))
