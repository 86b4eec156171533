"""Change one mandate of the book, against the same change in a book of a thousand."""

import statistics
import time
from collections.abc import Callable, Iterator
from datetime import date

from bacs.db import Database
from bacs.steps import forecast, selection
from bacs.steps.mandates import amending, changes, skips
from bacs.steps.plans.consequences import Consequences
from benchmarks.harness import Bench, Figure, require, times_baseline

_SMALL = 1000
# Each change is made to this many mandates, and the median counts.
_EACH = 15
_FROM = date(2026, 6, 1)
_CHANGES: dict[str, Callable[[Database, str], Consequences]] = {
    "suspension": lambda db, mandate_id: changes.suspend(db, mandate_id, "bench"),
    "skip": lambda db, mandate_id: skips.skip(db, mandate_id, _FROM, None, "bench"),
    "amendment": lambda db, mandate_id: amending.amend(
        db, mandate_id, _FROM, "bench", amount_pence=590_00
    ),
}


def run(bench: Bench) -> Iterator[Figure]:
    small, large = _seconds(bench, _SMALL), _seconds(bench, bench.mandates)
    for name in _CHANGES:
        yield times_baseline(f"One {name} among {bench.mandates:,}", large[name], small[name], 2)


def _seconds(bench: Bench, mandates: int) -> dict[str, float]:
    with bench.book(mandates, mandates // 10) as url:
        bench.measure(url, selection.select)
        bench.measure(url, forecast.rebuild)
        seconds: dict[str, float] = bench.measure(url, _change_some).result
    return seconds


def _change_some(db: Database) -> dict[str, float]:
    # Every tenth mandate is due on the 1st, so each change reaches a recorded collection.
    mandate_ids = (f"G{20_000_000 + n}" for n in range(10, _SMALL, 10))
    return {
        name: statistics.median(_time(db, change, next(mandate_ids)) for _ in range(_EACH))
        for name, change in _CHANGES.items()
    }


def _time(db: Database, change: Callable[[Database, str], Consequences], mandate_id: str) -> float:
    started = time.perf_counter()
    consequences = change(db, mandate_id)
    seconds = time.perf_counter() - started
    require(consequences.before[:1] != consequences.after[:1], consequences.summary)
    return seconds
