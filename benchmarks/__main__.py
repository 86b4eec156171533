"""`make bench`. It needs Linux, about 15 GB of disk, and a machine that is otherwise idle."""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Sequence
from operator import attrgetter
from pathlib import Path

from bacs.sandbox.postgres import Postgres
from benchmarks import (
    changing,
    importing,
    many_agents,
    moving,
    notifying,
    page,
    quiet_day,
    receiving,
    reconciling,
    rising,
    selecting,
    submitting,
    working_days,
)
from benchmarks.harness import SELECTION_TIME, Bench, Figure

_MODULES = (
    *(working_days, selecting, submitting, reconciling, moving),
    *(receiving, importing, rising, changing, notifying, page, quiet_day, many_agents),
)
BENCHMARKS = {module.__name__.rpartition(".")[2]: module.run for module in _MODULES}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(BENCHMARKS)}")
    parser.add_argument("--mandates", type=int, default=1_000_000)
    parser.add_argument(
        "--runs", type=int, default=3, help="the median is reported, or the worst wait for a lock"
    )
    options = parser.parse_args()
    if unknown := set(options.names) - BENCHMARKS.keys():
        parser.error(f"there is no benchmark {', '.join(unknown)}")
    missed = 0
    with Postgres() as postgres, tempfile.TemporaryDirectory() as folder:
        bench = Bench(postgres, Path(folder), options.mandates)
        for name in options.names or BENCHMARKS:
            print(f"{name}, from {time.strftime('%H:%M:%S')}", flush=True)
            runs = [_run(name, bench) for _ in range(options.runs)]
            for figures in zip(*runs, strict=True):
                work, measured, target, met, *_ = _one_of(figures)
                print(f"{'met   ' if met else 'MISSED'} {work}: {measured} [{target}]", flush=True)
                missed += not met
    sys.exit(f"Targets missed: {missed}." if missed else 0)


def _one_of(runs: Sequence[Figure]) -> Figure:
    in_order = sorted(runs, key=attrgetter("value"))
    return in_order[-1 if runs[0].is_ceiling else len(runs) // 2]


def _run(name: str, bench: Bench) -> list[Figure]:
    os.environ["BACS_NOW"] = SELECTION_TIME
    return list(BENCHMARKS[name](bench))


if __name__ == "__main__":
    main()
