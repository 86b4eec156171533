"""The Bacs calendar, counted naively: a day at a time."""

from collections.abc import Callable
from datetime import date, time

from bacs.sandbox.simulator.clock import ONE_DAY, Action, Clock

SATURDAY = 5


class WorkingDays:
    """Timed actions consult the calendar on the day, since a holiday can be declared meanwhile."""

    def __init__(self, clock: Clock) -> None:
        self.holidays: set[date] = set()
        self.on_new_holiday: list[Callable[[date], None]] = []
        self._clock = clock

    def __contains__(self, day: date) -> bool:
        return day.weekday() < SATURDAY and day not in self.holidays

    def roll(self, day: date) -> date:
        """The day itself if it is a working day, else the next one."""
        return day if day in self else self.step(day, 1)

    def step(self, day: date, count: int) -> date:
        """The nth working day after the day, or before it if the count is negative."""
        stride = ONE_DAY if count > 0 else -ONE_DAY
        for _ in range(abs(count)):
            day += stride
            while day not in self:
                day += stride
        return day

    def call_after(self, count: int, at: time, action: Action) -> None:
        """Run the action at that time on the nth working day after today, or the first after."""
        start = self._clock.today

        def when_due() -> None:
            if self._clock.today in self and self._clock.today >= self.step(start, count):
                action()
            else:
                self._clock.call_at_next(at, when_due)

        self._clock.call_at_next(at, when_due)

    def call_daily(self, at: time, action: Action) -> None:
        def and_again() -> None:
            self.call_daily(at, action)
            action()

        self.call_after(0, at, and_again)
