"""Sweep and forward a tenth of the book, against a hundredth of it."""

from collections.abc import Iterator
from datetime import timedelta

from benchmarks.banks import serving_banks
from benchmarks.harness import Bench, Cost, Figure, memory, require, run_sql, times_baseline


def run(bench: Bench) -> Iterator[Figure]:
    count = bench.mandates // 10
    tenth, whole = _move(bench, count // 10), _move(bench, count)
    yield times_baseline(f"Sweep and forward {count:,}", whole.seconds, tenth.seconds, 12)
    yield memory("Move funds", tenth, whole)


def _move(bench: Bench, count: int) -> Cost:
    with bench.book(count, count, "bare_selection", "confirmed") as url:
        pence = int(run_sql(url, "SELECT sum(amount_pence) FROM collections"))
        with serving_banks(url, pence) as (simulator, banks):
            sweep = bench.measure(url, banks.move_funds)
            simulator.advance_to(simulator.now + timedelta(minutes=5))
            forward = bench.measure(url, banks.move_funds)
    require(sweep.result.pence["sweep"] == pence, str(sweep.result))
    require(forward.result.pence["forward"] > 0.94 * pence, str(forward.result))
    return Cost(sweep.seconds + forward.seconds, max(sweep.megabytes, forward.megabytes), None)
