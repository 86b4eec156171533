"""Whether an organisation's funds can be left alone in this run, without asking either bank."""

from datetime import datetime, time, timedelta

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.time_limits import time_allowed
from bacs.db import Transaction
from bacs.steps.funds import planning
from bacs.steps.funds.balances import position
from bacs.steps.organisations import Organisation

# A transfer is watched in every run for this long, in case it comes back. Then once a day.
_WATCHED_FOR = timedelta(days=5)
# Just before a cut-off a task is given less time than this, and spends none of it on watching.
_TIME_TO_WATCH = timedelta(minutes=15)


def is_at_rest(tx: Transaction, it: Organisation, calendar: Calendar, now: datetime) -> bool:
    """The banks have been asked today, nothing is in flight, and there is nothing to move."""
    name = it.organisation
    last = tx.row_as(
        planning.Reserve,
        "funds/reserve_when_last_quiet",
        organisation=name,
        today=london.at(london.day_of(now), time.min),
        watched_since=now if time_allowed(now, None) < _TIME_TO_WATCH else now - _WATCHED_FOR,
    )
    if last is None or last.forwardable_pence:
        return False
    cleared = planning.last_cleared(it, calendar, now)
    if planning.rent_at_modulr(tx, name, cleared, missing=0, oldest=1).ready_pence:
        return False
    rent, holding = planning.rent_held(tx, it, cleared, now), position(tx, name).holding_pence
    return planning.work_out_reserve(tx, it, rent, holding, cleared) == last
