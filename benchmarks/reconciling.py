"""Apply landed webhooks, ledger included, against a bare set-based update."""

import os
from collections.abc import Iterator

from bacs.steps.reconciliation import apply_landed
from benchmarks.harness import Bench, Figure, memory, require, run_script, run_sql, times_baseline

_SCRIPTS = ("bare_selection", "landed")


def run(bench: Bench) -> Iterator[Figure]:
    # No outcome is believed before its date.
    os.environ["BACS_NOW"] = "2026-06-03T10:00+01:00"
    events = bench.mandates // 10
    with bench.book(events, events, *_SCRIPTS) as book:
        with bench.database(book) as url:
            baseline = run_script(url, "bare_reconciliation")
        with bench.database(book) as url:
            whole = bench.measure(url, apply_landed)
            posted = run_sql(url, "SELECT count(DISTINCT subject) FROM ledger_entries")
    require(whole.result["applied"] == posted == events, str(whole.result))
    yield times_baseline(f"Reconcile {events:,} landed events", whole.seconds, baseline, 3)
    with bench.book(events // 10, events // 10, *_SCRIPTS) as url:
        yield memory("Reconcile", bench.measure(url, apply_landed), whole)
