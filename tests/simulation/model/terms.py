"""A mandate's terms on any day, and the instalment that they make due on it."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from functools import cache

from tests.simulation.model.days import DAY, between, month_of

WEEKS = {"weekly": 1, "fortnightly": 2, "four-weekly": 4}
MONTHS = {"monthly": 1, "quarterly": 3, "half-yearly": 6, "annually": 12}
A_YEAR = {name: 52 // n for name, n in WEEKS.items()} | {
    name: 12 // n for name, n in MONTHS.items()
}


def price(pence, frequency, days):
    """A year's rent over 365 for each day, to the nearest penny."""
    return round(Fraction(pence * A_YEAR[frequency] * days, 365))


@cache
def _days_from(first, following):
    return frozenset(between(first, following - DAY))


@dataclass(frozen=True)
class Instalment:
    name: str
    due: date
    pence: int
    covers: frozenset[date]
    # The day that the mandate names, before any month-end policy. A one-off has none.
    nominal: date | None = None
    frequency: str | None = None
    # A date that a person gave it, and all the fields that a person gave in place of its terms.
    moved_to: date | None = None
    by_hand: frozenset[str] = frozenset()
    # Once it is withdrawn, the date that it had been sent for, which may have been a late one.
    sent_for: date | None = None

    @property
    def told(self):
        """The date that the payer expects."""
        return self.moved_to or self.due


@dataclass(frozen=True)
class Terms:
    pence: int
    frequency: str
    day: int | None
    policy: str
    start: date
    end: date | None = None
    # Periods count from the start date, until a frequency is given with a date of its own.
    counted_from: date | None = None

    def due_on(self, today, days):
        """The instalment that falls due on this day, if any."""
        if not self.start <= today <= (self.end or today):
            return None
        if self.frequency in WEEKS:
            weeks = WEEKS[self.frequency]
            if (today - (self.counted_from or self.start)).days % (7 * weeks):
                return None
            return self._instalment(f"{today}-{weeks}W", today, today, today + 7 * weeks * DAY)
        months = MONTHS[self.frequency]
        # A month that lacks the day may be due on the first of the next.
        for month in (month_of(today), month_of(today, -1))[: 1 + (today.day == 1)]:
            if self._due_in(month, days) == today and self._begins_a_period(month):
                following = self._nominal_in(month_of(month, months))
                name = f"{month}-{months}M"
                return self._instalment(name, today, self._nominal_in(month), following)
        return None

    def _instalment(self, name, due, nominal, following):
        covers = _days_from(nominal, following)
        return Instalment(name, due, self.pence, covers, nominal, self.frequency)

    def _nominal_in(self, month):
        return min(month + (self.day - 1) * DAY, month_of(month, 1) - DAY)

    def _due_in(self, month, days):
        nominal = self._nominal_in(month)
        if nominal.day == self.day or self.policy == "last_day":
            return nominal
        if self.policy == "first_of_next_month":
            return nominal + DAY
        return days.step(nominal + DAY, -1)

    def _begins_a_period(self, month):
        first = month_of(since := self.counted_from or self.start)
        while first < month:
            first = month_of(first, MONTHS[self.frequency])
        return first == month and self._nominal_in(month) >= max(self.start, since)


class History:
    """Terms that change a field at a time, with a date or without one."""

    def __init__(self, terms):
        self.last_row = self._undated = terms
        self.dated: dict[date, dict] = {}
        self.given_by_files: dict[date, Terms] = {}
        # The day of each change that had no date, the terms that it changed, and the dated changes
        # that it took the place of.
        self._earlier: list[tuple[date, Terms, dict]] = []

    def on(self, day, *, as_of=date.max):
        """`as_of` leaves out the changes with no date that were made after it."""
        terms, dated = self._undated, self.dated
        for made, was, overridden in reversed(self._earlier):
            if made > as_of:
                terms = was
                dated = dated | {k: v | dated.get(k, {}) for k, v in overridden.items()}
        for since, fields in sorted(dated.items()):
            if since <= day:
                terms = replace(terms, **fields)
                if "frequency" in fields:
                    own_day = None if terms.frequency in WEEKS else terms.day or since.day
                    terms = replace(terms, day=own_day)
        return terms

    def price(self, first, last):
        terms = self.on(first, as_of=first)
        return price(terms.pence, terms.frequency, len(between(first, last)))

    def amend(self, since, **fields):
        self.dated[since] = self.dated.get(since, {}) | fields
        if "frequency" in fields:
            # The first month is settled now, and no later change of day shifts it.
            has_gone = (self.on(since).day or since.day) < since.day
            self.dated[since]["counted_from"] = month_of(since, 1) if has_gone else since

    def withdraw(self, since):
        del self.dated[since]

    def read_dated_row(self, since, row):
        """Returns the fields that it sets."""
        if self.given_by_files.get(since) == row:
            return {}
        self.given_by_files[since] = row
        if fields := _differences(self.on(since), row):
            self.amend(since, **fields)
        return fields

    def read_row(self, row, today, first_unrecorded):
        """A row with no date. Returns the fields that it sets."""
        in_force = self.on(today)
        fields = {
            name: value
            for name, value in _differences(self.last_row, row).items()
            if value != getattr(in_force, name)
        }
        self.last_row = row
        overridden = {k: v for k, v in self.dated.items() if k <= first_unrecorded}
        self._earlier.append((today, self._undated, overridden))
        self._undated = replace(self._undated, **fields)
        for since in overridden:
            self.dated[since] = {k: v for k, v in self.dated[since].items() if k not in fields}
            if not self.dated[since]:
                del self.dated[since]
        return fields


def _differences(old, new):
    names = ("pence", "frequency", "day", "policy", "start", "end")
    return {name: getattr(new, name) for name in names if getattr(new, name) != getattr(old, name)}
