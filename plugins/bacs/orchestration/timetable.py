"""Runs at given London times, on Bacs working days only.

Airflow stores this class's dotted path with every DAG version, so it must never move.
"""

from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

import pendulum
from airflow.timetables.base import DagRunInfo, DataInterval, TimeRestriction, Timetable

from bacs.core import london
from bacs.core.calendar import calendar_of


class BacsTimetable(Timetable):
    """The holidays are given to it, and serialized with it. It never reads the database, because
    Airflow only logs an error raised in a timetable, and the DAG would silently stop running.
    """

    def __init__(self, times: Iterable[str], holidays: Iterable[date]) -> None:
        self.times = sorted({time.fromisoformat(text) for text in times})
        if not self.times or self.times[0] < time(2):
            raise ValueError("Give at least one time, and none before 02:00, when clocks change.")
        self.holidays = tuple(sorted(set(holidays)))
        self.description = (
            f"At {', '.join(self._labels)} London time, Monday to Friday, "
            "except on bank holidays in England and Wales"
        )

    @property
    def _labels(self) -> list[str]:
        return [f"{slot:%H:%M}" for slot in self.times]

    @property
    def summary(self) -> str:
        first, *rest = self._labels
        when = f"{len(self.times)} times from {first} to {rest[-1]}" if rest else f"at {first}"
        return f"Bacs working days, {when} London"

    def serialize(self) -> dict[str, Any]:
        return {"times": self._labels, "holidays": [str(day) for day in self.holidays]}

    @classmethod
    def deserialize(cls, data: dict[str, Any]) -> "BacsTimetable":
        return cls(data["times"], map(date.fromisoformat, data["holidays"]))

    def infer_manual_data_interval(self, *, run_after: pendulum.DateTime) -> DataInterval:
        return DataInterval.exact(run_after)

    def next_dagrun_info(
        self, *, last_automated_data_interval: DataInterval | None, restriction: TimeRestriction
    ) -> DagRunInfo | None:
        floors: list[datetime] = [restriction.earliest] if restriction.earliest else []
        if last_automated_data_interval:
            floors.append(last_automated_data_interval.end + timedelta(microseconds=1))
        if not (restriction.catchup and floors):
            floors.append(self._oldest_worth_running(datetime.now(UTC)))
        floor = max(floors)
        slot = next(
            (slot for slot in self._slots_from(london.day_of(floor)) if slot >= floor), None
        )
        if slot is None or (restriction.latest and slot > restriction.latest):
            return None
        return DagRunInfo.exact(pendulum.instance(slot))

    def _oldest_worth_running(self, now: datetime) -> datetime:
        """Without catch-up, today's latest slot still runs however late we are, and none before."""
        today = london.day_of(now)
        gone = [slot for at in self.times if (slot := london.at(today, at)) <= now]
        return gone[-1] if gone else now

    def _slots_from(self, day: date) -> Iterator[datetime]:
        """They end with the last year whose holidays are known. bacs_monitor warns of that."""
        calendar = calendar_of(self.holidays)
        day = max(day, date(min(calendar.years, default=day.year), 1, 1))
        while day.year in calendar.years:
            if calendar.is_working_day(day):
                yield from (london.at(day, at) for at in self.times)
            day += timedelta(days=1)
