"""A day with little due, on a large book with a year behind it and on a tenth of both."""

from collections.abc import Iterator

from bacs.steps import selection
from bacs.steps.monitor.watcher import watch
from benchmarks.banks import serving_banks
from benchmarks.harness import Bench, Cost, Figure, memory, require, times_baseline

_DUE = 1000
# Ten times the rows make an index a level deeper and its pages less likely to be cached.
_AT_MOST = 2
_STEPS = ("select", "submit", "reconcile", "move funds")


def run(bench: Bench) -> Iterator[Figure]:
    small, large = (_day(bench, mandates) for mandates in (bench.mandates // 10, bench.mandates))
    seconds = [sum(day[step].seconds for step in _STEPS) for day in (large, small)]
    whole = times_baseline("A quiet day", seconds[0], seconds[1], _AT_MOST)
    parts = (f"{s} {large[s].seconds:.2f} against {small[s].seconds:.2f}" for s in large)
    yield whole._replace(measured=f"{whole.measured}; {', '.join(parts)}")
    yield memory("Monitor", small["monitor"], large["monitor"])


def _day(bench: Bench, mandates: int) -> dict[str, Cost]:
    with bench.book(mandates, _DUE, "year_of_history") as url, serving_banks(url) as (_, banks):
        costs = {
            "select": bench.measure(url, selection.select),
            "submit": bench.measure(url, banks.submit),
            "reconcile": bench.measure(url, banks.reconcile),
            "move funds": bench.measure(url, banks.move_funds),
            # The forecast covers the whole book, so this one is meant to grow with it.
            "monitor": bench.measure(url, watch, {}),
        }
    require(costs["submit"].result.counts["submitted"] == _DUE, str(costs["submit"].result))
    return costs
