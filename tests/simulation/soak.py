"""The simulation at length: `make soak`, or `python -m tests.simulation.soak --help`."""

import argparse
import gc
import os
import tempfile
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from datetime import date, timedelta
from functools import partial
from pathlib import Path

from bacs.db import engine_for
from bacs.db.migrations import migrate
from bacs.sandbox.postgres import Postgres
from tests.simulation.driver import open_simulation


def run_seed(seed, mandates, days):
    """Returns counts of the instalments and of the events, or None if a check failed."""
    # The garbage collector would otherwise walk the whole book and its history, time after time.
    gc.set_threshold(200_000)
    start = date(2026, 1, 5) + timedelta(weeks=seed * 7 % 60)
    with Postgres(durable=False) as postgres, tempfile.TemporaryDirectory() as folder:
        url = postgres.create_database("soak")
        migrate(engine_for(url), sandbox=True)
        with open_simulation(postgres, url, Path(folder), start, seed, mandates) as simulation:
            try:
                tally = simulation.run(days)
            except Exception:
                kept = Path(tempfile.mkdtemp(prefix=f"bacs-soak-{seed}-"))
                (kept / "database.dump").write_bytes(simulation.world.back_up())
                (kept / "diary.txt").write_text("\n".join(simulation.diary))
                failure = traceback.format_exc(limit=-3)
                print(f"Seed {seed} failed. See {kept}\n{failure}", flush=True)
                return None
    print(f"Seed {seed}: {tally.total():,} instalments, and every check held", flush=True)
    return tally, simulation.agenda.happened


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=14)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--mandates", type=int, default=1000)
    parser.add_argument("--days", type=int, default=120)
    parser.add_argument("--at-least", type=int, default=200_000, help="instalments in all")
    # A seed spends nearly half of its time waiting for its own threads and its Postgres.
    parser.add_argument("--processes", type=int, default=2 * os.cpu_count())
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    with ProcessPoolExecutor(options.processes) as pool:
        run = partial(run_seed, mandates=options.mandates, days=options.days)
        passed = list(filter(None, pool.map(run, seeds)))
    if len(passed) < len(seeds):
        raise SystemExit(f"The promise did not hold in {len(seeds) - len(passed)} of the seeds.")
    tally, happened = (sum(each, Counter()) for each in zip(*passed, strict=True))
    for counts in (happened, tally):
        print(", ".join(f"{name} {count:,}" for name, count in counts.most_common()))
    if tally.total() < options.at_least:
        raise SystemExit(f"That is fewer than {options.at_least:,} instalments.")


if __name__ == "__main__":
    main()
