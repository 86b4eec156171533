"""Select a tenth of the book, against a bare INSERT ... SELECT."""

from collections.abc import Iterator

from bacs.steps import selection
from benchmarks.harness import Bench, Figure, memory, require, run_script, times_baseline


def run(bench: Bench) -> Iterator[Figure]:
    due = bench.mandates // 10
    with bench.book(bench.mandates, due) as book:
        with bench.database(book) as url:
            baseline = run_script(url, "bare_selection")
        with bench.database(book) as url:
            whole = bench.measure(url, selection.select)
    require(whole.result.collections == due, str(whole.result))
    yield times_baseline(f"Select {due:,} from {bench.mandates:,}", whole.seconds, baseline, 2)
    with bench.book(bench.mandates // 10, due // 10) as url:
        yield memory("Select", bench.measure(url, selection.select), whole)
