"""Which runs a demo replays: real slots, and as few as take the rent all the way."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import RECEIPT_DAYS, Calendar

_COLLECTING = {"bacs_select_collections": time(6), "bacs_submit_collections": time(8)}
_SETTLING = {"bacs_reconcile": time(11), "bacs_move_funds": time(12, 15)}
_NOTIFYING = {"bacs_send_notices": time(12, 20)}
_WATCHING = {"bacs_refresh_holidays": time(5), "bacs_monitor": time(12, 35)}

_WINDOW_DAYS = 3
# One run sweeps, the next sees the money arrive, and the third finds that its hold is over.
_RUNS_TO_FORWARD = 3
_DAYS_BETWEEN_SETTLING = 4
_LONGEST_MONTH = timedelta(days=31)


class Run(NamedTuple):
    at: datetime
    dag_id: str


class Replay(NamedTuple):
    days: list[date]
    runs: list[Run]

    @property
    def start(self) -> datetime:
        return london.at(self.days[0], time.min)


def plan_replay(now: datetime, calendar: Calendar) -> Replay:
    """Far enough back for rent due on any day of the month to be collected, held and forwarded.

    It ends with the last working day whose slots have all passed. The scheduler does the rest.
    """
    today = london.day_of(now)
    is_over = london.at(today, max(_WATCHING.values())) <= now
    last = calendar.roll_back(today if is_over else today - timedelta(days=1))
    last_forwarded = calendar.subtract_working_days(last, RECEIPT_DAYS + _RUNS_TO_FORWARD - 1)
    days = [calendar.subtract_working_days(last_forwarded - _LONGEST_MONTH, _WINDOW_DAYS)]
    while days[-1] < last:
        days.append(calendar.add_working_days(days[-1], 1))
    settling_days = {*days[-_RUNS_TO_FORWARD:], *days[::-_DAYS_BETWEEN_SETTLING]}
    runs = _runs(_COLLECTING, days) + _runs(_SETTLING, settling_days) + _runs(_WATCHING, [last])
    runs += _runs(_NOTIFYING, {days[0], *settling_days})
    return Replay(days, sorted(runs))


def _runs(slots: dict[str, time], days: Iterable[date]) -> list[Run]:
    return [Run(london.at(day, at), dag_id) for day in days for dag_id, at in slots.items()]
