"""Import a dated rise for the whole book, against COPY of as many mandates."""

import csv
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import psycopg

from bacs.db import connect, engine_for
from bacs.steps import selection
from bacs.steps.mandates.importing import import_mandates
from benchmarks.harness import Bench, Cost, Figure, memory, require, run_sql, times_baseline
from benchmarks.importing import copy_seconds

_LONGEST_WAIT_SECONDS = 30
_RISES = """
    SELECT
        mandate_id, organisation, reference, payer_name, round(amount_pence * 1.04 / 100, 2),
        start_date, '{since}'
    FROM mandates
"""
_HEADINGS = (
    *("mandate_id", "organisation", "reference", "payer_name"),
    *("amount", "start_date", "effective_from"),
)


def run(bench: Bench) -> Iterator[Figure]:
    work = f"A dated rise for {bench.mandates:,}"
    whole, waited, baseline = _rise(bench, bench.mandates)
    yield times_baseline(work, whole.seconds, baseline, 10)
    yield Figure(
        f"{work}: the longest wait for the write lock",
        f"{waited:.1f} s",
        f"under {_LONGEST_WAIT_SECONDS} s",
        waited < _LONGEST_WAIT_SECONDS,
        waited,
        is_ceiling=True,
    )
    yield memory("A dated rise", _rise(bench, bench.mandates // 10)[0], whole)


def write_rises(url: str, path: Path, since: str, where: str = "TRUE") -> Path:
    """A file that raises these mandates by four per cent."""
    query = f"COPY ({_RISES.format(since=since)} WHERE {where}) TO STDOUT (FORMAT csv)"
    with path.open("w", newline="") as out:
        csv.writer(out, lineterminator="\n").writerow(_HEADINGS)
    with (
        psycopg.connect(url) as connection,
        connection.cursor().copy(query.encode()) as copy,
        path.open("ab") as rows,
    ):
        rows.writelines(copy)
    return path


def _rise(bench: Bench, mandates: int) -> tuple[Cost, float, float]:
    with bench.book(mandates, mandates // 10) as url:
        baseline = copy_seconds(bench, url)
        bench.measure(url, selection.select)
        path = write_rises(url, bench.folder / "rises.csv", "2026-08-01")
        with _queueing_to_write(url) as longest_wait:
            cost = bench.measure(url, import_mandates, path)
        planned = run_sql(
            url, "SELECT count(*) FROM planned_series WHERE next_nominal >= '2026-08-01'"
        )
    require(cost.result.changed == planned == mandates, f"{planned} were planned")
    return cost, longest_wait.result(), baseline


@contextmanager
def _queueing_to_write(url: str) -> Iterator[Future[float]]:
    """Take the write lock twice a second, as a submitter does for each batch."""
    finished = threading.Event()

    def longest_wait() -> float:
        longest = 0.0
        with connect(engine_for(url)) as db:
            while not finished.wait(0.5):
                asked = time.perf_counter()
                with db.writing():
                    longest = max(longest, time.perf_counter() - asked)
        return longest

    with ThreadPoolExecutor(1) as pool:
        try:
            yield pool.submit(longest_wait)
        finally:
            finished.set()
