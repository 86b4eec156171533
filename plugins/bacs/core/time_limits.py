"""How long one try of a task may take, so that a hung one never costs a cut-off."""

from datetime import datetime, timedelta

from bacs.core import london
from bacs.core.calendar import CUT_OFF_TIME

RETRY_DELAY = timedelta(seconds=30)
# Enough for 100,000 collections at Modulr's rate limit.
LONGEST_TRY = timedelta(hours=4)
# Any less would stop healthy work in the minute before a cut-off, and rescue nothing.
SHORTEST_TRY = timedelta(minutes=1)


def time_allowed(now: datetime, own_time_out: timedelta | None) -> timedelta:
    """Half of the time to the next 15:30, so that the next try has the other half."""
    today = london.day_of(now)
    cut_off = london.at(today, CUT_OFF_TIME)
    if now >= cut_off:
        cut_off = london.at(today + timedelta(days=1), CUT_OFF_TIME)
    half = max((cut_off - now - RETRY_DELAY) / 2, SHORTEST_TRY)
    return min(half, own_time_out or LONGEST_TRY, LONGEST_TRY)
