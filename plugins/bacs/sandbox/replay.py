"""Which runs a demo replays."""

from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import RECEIPT_DAYS, Calendar

# Real slots, and the fewest that take each day's rent a step further.
DAILY_SLOTS = {
    "bacs_select_collections": time(6),
    "bacs_submit_collections": time(8),
    "bacs_reconcile": time(11),
    "bacs_move_funds": time(12, 15),
}
FIRST_SLOT = ("bacs_refresh_holidays", time(5))
LAST_SLOT = ("bacs_monitor", time(12, 35))

_WINDOW_DAYS = 3
# With one run a day, a sweep is seen to arrive on the next, and has been held by the one after.
_HOLD_DAYS = 2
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
    is_over = london.at(today, LAST_SLOT[1]) <= now
    last = calendar.roll_back(today if is_over else today - timedelta(days=1))
    last_forwarded = calendar.subtract_working_days(last, RECEIPT_DAYS + _HOLD_DAYS)
    days = [calendar.subtract_working_days(last_forwarded - _LONGEST_MONTH, _WINDOW_DAYS)]
    while days[-1] < last:
        days.append(calendar.add_working_days(days[-1], 1))
    runs = [
        # A cron schedule counts in the zone of the DAG's start date, which is London's too.
        Run(london.at(days[0], FIRST_SLOT[1]), FIRST_SLOT[0]),
        *(Run(london.at(day, at), dag_id) for day in days for dag_id, at in DAILY_SLOTS.items()),
        Run(london.at(last, LAST_SLOT[1]), LAST_SLOT[0]),
    ]
    return Replay(days, runs)
