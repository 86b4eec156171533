"""GOV.UK's bank holiday feed, which is also where the simulator's Bacs calendar comes from."""

import json
from datetime import date
from importlib.resources import files
from typing import Any

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.wire import Api, Call, Reply, Route
from bacs.sandbox.simulator.working_days import WorkingDays


class GovUk(Api):
    feed: Any = None
    """Served in place of the real feed, leaving the calendar alone. Text or bytes go as is."""

    def __init__(self, clock: Clock, days: WorkingDays) -> None:
        super().__init__("govuk", [Route("GET", "/bank-holidays.json", self._serve_feed)])
        self._clock = clock
        self._days = days
        bundled = files("govuk_bank_holidays") / "bank-holidays.json"
        self._divisions = json.loads(bundled.read_bytes())
        self._england = self._divisions["england-and-wales"]
        days.holidays.update(date.fromisoformat(each["date"]) for each in self._england["events"])

    def add_holiday(self, day: date, title: str = "Special bank holiday") -> None:
        event = {"title": title, "date": day.isoformat(), "notes": "", "bunting": False}
        with self._clock.lock:
            events = [*self._events_except(day), event]
            self._england["events"] = sorted(events, key=lambda each: each["date"])
            self._days.holidays.add(day)
            for listener in self._days.on_new_holiday:
                listener(day)

    def remove_holiday(self, day: date) -> None:
        with self._clock.lock:
            self._england["events"] = self._events_except(day)
            self._days.holidays.discard(day)

    def _events_except(self, day: date) -> list[dict[str, Any]]:
        return [each for each in self._england["events"] if each["date"] != day.isoformat()]

    def _serve_feed(self, call: Call) -> Reply:
        if isinstance(self.feed, str):
            return Reply(200, self.feed.encode())
        if isinstance(self.feed, bytes):
            return Reply(200, self.feed)
        return Reply.json(self._divisions if self.feed is None else self.feed)
