"""Simulated time, and the agenda of what happens as it passes."""

import heapq
import itertools
import threading
from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

LONDON = ZoneInfo("Europe/London")
ONE_DAY = timedelta(days=1)

Action = Callable[[], object]


def london(day: date, at: time) -> datetime:
    return datetime.combine(day, at, LONDON).astimezone(UTC)


def in_utc(instant: datetime) -> datetime:
    if instant.tzinfo is None:
        raise ValueError(f"{instant} has no time zone")
    return instant.astimezone(UTC)


class Clock:
    """Its lock guards every book as well, so time stands still while a request is handled."""

    def __init__(self, now: datetime) -> None:
        self.now = in_utc(now)
        self.lock = threading.RLock()
        self._agenda: list[tuple[datetime, int, Action]] = []
        self._order = itertools.count()

    @property
    def today(self) -> date:
        return self.now.astimezone(LONDON).date()

    def call_in(self, delay: timedelta, action: Action) -> None:
        with self.lock:
            heapq.heappush(self._agenda, (self.now + delay, next(self._order), action))

    def call_at_next(self, at: time, action: Action) -> None:
        """Run the action when London's clocks next show this time."""
        instant = london(self.today, at)
        if instant <= self.now:
            instant = london(self.today + ONE_DAY, at)
        self.call_in(instant - self.now, action)

    def step_towards(self, instant: datetime) -> bool:
        """Run the next action due by the instant. With none left, arrive there and say False."""
        with self.lock:
            if self._agenda and self._agenda[0][0] <= instant:
                self.now, _, action = heapq.heappop(self._agenda)
                action()
                return True
            self.now = max(self.now, instant)
            return False
