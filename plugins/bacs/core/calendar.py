"""Bacs working days, and the dates that follow from them."""

from calendar import monthrange
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from functools import cache, lru_cache

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.core.holidays import BACS_DIVISION, bundled_holidays

# Modulr closes its Bacs file at 15:30, two working days before the collection date.
CUT_OFF_TIME = time(15, 30)
LEAD_DAYS = 2
# Unpaid items have left the collection account by the third working day after collection.
RECEIPT_DAYS = 3
# The scheme lets a debit fall this many working days after the date the payer was told.
GRACE_DAYS = 3


class MonthEndPolicy(StrEnum):
    """What is due when a month lacks the mandate's day."""

    FIRST_OF_NEXT_MONTH = "first_of_next_month"
    LAST_DAY = "last_day"
    LAST_WORKING_DAY = "last_working_day"


class OutsideCalendarError(BacsError, ValueError):
    """The answer depends on a year whose bank holidays are not known."""


class Calendar:
    """Monday to Friday, less the given holidays, for just the years that those holidays cover.

    Rolling a date may leave it where it is. Adding or subtracting working days always moves it.
    """

    def __init__(self, holidays: Iterable[date]) -> None:
        self.holidays = frozenset(holidays)
        self.years = frozenset(day.year for day in self.holidays)
        # Each known day points into the working days of its unbroken run of years, so a step of
        # any length is one look-up and can never cross a year that is missing.
        self._places: dict[int, tuple[list[date], int, bool]] = {}
        run: list[date] = []
        for year in sorted(self.years):
            if year - 1 not in self.years:
                run = []
            for ordinal in range(date(year, 1, 1).toordinal(), date(year, 12, 31).toordinal() + 1):
                day = date.fromordinal(ordinal)
                working = day.weekday() < 5 and day not in self.holidays
                self._places[ordinal] = (run, len(run), working)
                if working:
                    run.append(day)

    @staticmethod
    @cache
    def bundled() -> "Calendar":
        """England and Wales as shipped with this installation. It needs no database."""
        return Calendar(h.day for h in bundled_holidays() if h.division == BACS_DIVISION)

    def is_working_day(self, d: date) -> bool:
        return self._place(d)[2]

    def add_working_days(self, d: date, n: int) -> date:
        """The nth working day after `d`: Saturday + 1 is Monday. Zero leaves `d` as it is."""
        run, earlier, working = self._place(d)
        if n == 0:
            return d
        index = earlier + n - (n > 0 and not working)
        if not 0 <= index < len(run):
            raise self._outside(f"{n:+} working days from {d}")
        return run[index]

    def subtract_working_days(self, d: date, n: int) -> date:
        return self.add_working_days(d, -n)

    def roll_back(self, d: date) -> date:
        """The last working day on or before `d`."""
        return d if self.is_working_day(d) else self.subtract_working_days(d, 1)

    def collection_date(self, d: date) -> date:
        """The first working day on or after the due date `d`."""
        return d if self.is_working_day(d) else self.add_working_days(d, 1)

    def receipt_date(self, d: date, days: int = RECEIPT_DAYS) -> date:
        """When money due or collected on `d` can be relied on."""
        return self.add_working_days(self.collection_date(d), days)

    def due_date(
        self, year: int, month: int, day: int, policy: str = MonthEndPolicy.FIRST_OF_NEXT_MONTH
    ) -> date:
        """The date on which a mandate's `day` falls due for this month."""
        policy = MonthEndPolicy(policy)
        if not 1 <= day <= 31:
            raise ValueError(f"A collection day is from 1 to 31, not {day}.")
        last = date(year, month, monthrange(year, month)[1])
        if day <= last.day:
            return last.replace(day=day)
        if policy is MonthEndPolicy.FIRST_OF_NEXT_MONTH:
            return last + timedelta(days=1)
        return last if policy is MonthEndPolicy.LAST_DAY else self.roll_back(last)

    def cut_off(self, d: date) -> datetime:
        """The instant from which Modulr no longer takes a collection for `d`."""
        input_day = self.subtract_working_days(self.collection_date(d), LEAD_DAYS)
        return london.at(input_day, CUT_OFF_TIME)

    def first_open_date(self, now: datetime) -> date:
        """The first whose cut-off is still to come, even if it has since become a holiday."""
        return self.subtract_working_days(self.earliest_collection_date(now), 1) + timedelta(days=1)

    def earliest_collection_date(self, now: datetime) -> date:
        """The first collection date whose cut-off is still to come."""
        today = london.day_of(now)
        in_time = self.is_working_day(today) and now < london.at(today, CUT_OFF_TIME)
        return self.add_working_days(today, LEAD_DAYS if in_time else LEAD_DAYS + 1)

    def latest_collection_date(self, due: date) -> date:
        """The last date on which `due` may be collected without fresh notice.

        The scheme does not say whether to count from the due date or from the working day that
        it rolls to, so this takes the stricter reading.
        """
        return self.add_working_days(due, GRACE_DAYS)

    def _place(self, d: date) -> tuple[list[date], int, bool]:
        if isinstance(d, datetime):
            raise TypeError("Give a date, not a datetime: its day depends on the time zone.")
        try:
            return self._places[d.toordinal()]
        except KeyError:
            raise self._outside(str(d)) from None

    def _outside(self, what: str) -> OutsideCalendarError:
        known = f"{min(self.years)} to {max(self.years)}" if self.years else "none"
        return OutsideCalendarError(
            f"{what} is outside the years whose bank holidays are known ({known}). "
            "Run the bacs_refresh_holidays DAG if GOV.UK has published more."
        )


@lru_cache(maxsize=4)
def calendar_of(holidays: tuple[date, ...]) -> Calendar:
    """A calendar takes milliseconds to build, and the same one is asked for again and again."""
    return Calendar(holidays)
