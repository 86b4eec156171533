"""Select a tenth of the book, against a bare INSERT ... SELECT.

A tenth of the mandates, and of those due, have a dated rise that applies to this instalment.
"""

import os
from collections.abc import Iterator

from bacs.steps import selection
from bacs.steps.mandates.importing import import_mandates
from benchmarks.harness import (
    SELECTION_TIME,
    Bench,
    Figure,
    memory,
    require,
    run_script,
    run_sql,
    times_baseline,
)
from benchmarks.rising import write_rises

_AT_A_NEW_AMOUNT = """
    SELECT count(*) FROM collections AS c INNER JOIN mandates AS m USING (mandate_id)
    WHERE c.amount_pence > m.amount_pence
"""


def run(bench: Bench) -> Iterator[Figure]:
    due = bench.mandates // 10
    with bench.book(bench.mandates, due) as book:
        _raise_a_tenth(bench, book)
        with bench.database(book) as url:
            baseline = run_script(url, "bare_selection")
        with bench.database(book) as url:
            whole = bench.measure(url, selection.select)
            raised = run_sql(url, _AT_A_NEW_AMOUNT)
    require((whole.result.collections, raised) == (due, due // 10), str(whole.result))
    yield times_baseline(f"Select {due:,} from {bench.mandates:,}", whole.seconds, baseline, 2)
    with bench.book(bench.mandates // 10, due // 10) as url:
        yield memory("Select", bench.measure(url, selection.select), whole)


def _raise_a_tenth(bench: Bench, url: str) -> None:
    """The day before, when 1 June was still outside the window."""
    a_tenth = "mod(substr(mandate_id, 2)::integer / 10, 10) = 0"
    path = write_rises(url, bench.folder / "rises.csv", "2026-06-01", a_tenth)
    os.environ["BACS_NOW"] = "2026-05-26T12:00+01:00"
    bench.measure(url, import_mandates, path)
    os.environ["BACS_NOW"] = SELECTION_TIME
    run_sql(url, "VACUUM ANALYZE")
