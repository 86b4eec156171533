"""The simulation at length: `make soak`, or `python -m tests.simulation.soak --help`."""

import argparse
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
from tests.simulation.driver import Simulation
from tests.support.world import open_world


def run_seed(seed, mandates, days):
    start = date(2026, 1, 5) + timedelta(weeks=seed * 7 % 80)
    with Postgres(durable=False) as postgres, tempfile.TemporaryDirectory() as folder:
        url = postgres.create_database("soak")
        migrate(engine_for(url), sandbox=True)
        with open_world(postgres, url, Path(folder), f"{start} 05:00", seed) as world:
            simulation = Simulation(world, seed, mandates)
            try:
                tally = simulation.run(days)
            except Exception:
                with tempfile.NamedTemporaryFile(suffix=".dump", delete=False) as dump:
                    dump.write(world.back_up())
                print(f"Seed {seed} failed. Its database is in {dump.name}", flush=True)
                traceback.print_exc()
                return Counter({"seeds that failed": 1}), simulation.happened
    print(f"Seed {seed}: {tally['instalments']:,} instalments, and every check held", flush=True)
    return tally, simulation.happened


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--mandates", type=int, default=1000)
    parser.add_argument("--days", type=int, default=120)
    parser.add_argument("--at-least", type=int, default=100_000, help="instalments in all")
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    with ProcessPoolExecutor(3) as pool:
        run = partial(run_seed, mandates=options.mandates, days=options.days)
        tally, happened = (sum(each, Counter()) for each in zip(*pool.map(run, seeds), strict=True))
    for counts in (tally, happened):
        print(", ".join(f"{name} {count:,}" for name, count in counts.most_common()))
    if tally["seeds that failed"]:
        raise SystemExit("The promise did not hold.")
    if tally["instalments"] < options.at_least:
        raise SystemExit(f"That is fewer than {options.at_least:,} instalments.")


if __name__ == "__main__":
    main()
