"""Import a mandate file, against COPY of the same rows into the same table."""

import csv
import random
import time
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

import psycopg

from bacs.steps.mandates.importing import import_mandates
from benchmarks.harness import Bench, Figure, memory, require, run_sql, times_baseline

_HEADINGS = (
    *("mandate_id", "organisation", "reference", "payer_name"),
    *("amount", "frequency", "start_date"),
)
_COLUMNS = (
    "mandate_id, organisation, reference, payer_name, amount_pence, frequency, collection_day,"
    " start_date, own_status, planned_status"
)


def run(bench: Bench) -> Iterator[Figure]:
    with bench.database() as url:
        whole = bench.measure(url, import_mandates, _write_file(bench.folder, bench.mandates))
        require(whole.result.added == bench.mandates, f"{whole.result.added} were added")
        baseline = copy_seconds(bench, url)
    yield times_baseline(f"Import {bench.mandates:,} mandates", whole.seconds, baseline, 10)
    with bench.database() as url:
        tenth = bench.measure(url, import_mandates, _write_file(bench.folder, bench.mandates // 10))
    yield memory("Import", tenth, whole)


def copy_seconds(bench: Bench, book: str) -> float:
    """How long COPY takes to put this book's mandates into a new database."""
    dump = bench.folder / "mandates.copy"
    _copy_out(book, dump)
    with bench.database() as url:
        return _copy_in(url, dump)


def _write_file(folder: Path, count: int) -> Path:
    chance, path = random.Random(1), folder / "mandates.csv"
    with path.open("w", newline="") as out:
        writer = csv.writer(out)
        writer.writerow(_HEADINGS)
        for n in range(count):
            amount = f"{chance.randrange(400, 3000)}.{chance.randrange(100):02}"
            frequency = chance.choice(["monthly"] * 8 + ["weekly", "quarterly"])
            start = date(2023, 6, 1) + timedelta(days=chance.randrange(1150))
            writer.writerow(
                [f"G{n:08}", "agent", f"FLAT{n}", f"Payer {n}", amount, frequency, start]
            )
    return path


def _copy_out(url: str, dump: Path) -> None:
    with (
        psycopg.connect(url) as connection,
        connection.cursor().copy(f"COPY mandates ({_COLUMNS}) TO STDOUT".encode()) as copy,
        dump.open("wb") as out,
    ):
        out.writelines(copy)


def _copy_in(url: str, dump: Path) -> float:
    run_sql(url, "CHECKPOINT")
    started = time.perf_counter()
    with (
        psycopg.connect(url) as connection,
        connection.cursor().copy(f"COPY mandates ({_COLUMNS}) FROM STDIN".encode()) as copy,
        dump.open("rb") as source,
    ):
        while block := source.read(1 << 20):
            copy.write(block)
    return time.perf_counter() - started
