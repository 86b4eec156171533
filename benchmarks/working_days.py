"""Adding working days to one date, against numpy."""

import timeit
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial

import numpy as np

from bacs import Calendar
from benchmarks.harness import Bench, Figure, require

_CALLS = 50_000


def run(bench: Bench) -> Iterator[Figure]:
    calendar, day = Calendar.bundled(), date(2026, 6, 1)
    holidays = np.busdaycalendar(holidays=sorted(calendar.holidays))
    for n in (3, 250):
        ours = partial(calendar.add_working_days, day, n)
        theirs = partial(np.busday_offset, np.datetime64(day), n, busdaycal=holidays)
        require(str(ours()) == str(theirs()), "numpy gives another date")
        mine, baseline = _microseconds(ours), _microseconds(theirs)
        measured = f"{mine / baseline:.2f}x ({mine:.2f} against {baseline:.2f} µs)"
        yield Figure(
            f"add_working_days, n = {n}", measured, "under 1x", mine < baseline, mine / baseline
        )


def _microseconds(call: Callable[[], object]) -> float:
    return min(timeit.repeat(call, number=_CALLS, repeat=5)) / _CALLS * 1e6
