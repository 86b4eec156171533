"""`make mutants`: plant each fault in a copy of the product, and run the simulation alone on it."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from tests.simulation.planted import FAULTS

ROOT = Path(__file__).resolve().parents[2]


def simulate(product, seed, options):
    """Returns the last words of the failure, or None if every check held."""
    sizes = ["--mandates", options.mandates, "--days", options.days, "--at-least", 0]
    arguments = map(str, ["--first-seed", seed, "--seeds", 1, *sizes])
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run(
            [sys.executable, "-m", "tests.simulation.soak", *arguments],
            cwd=ROOT,
            env=os.environ | {"PYTHONPATH": str(product / "plugins"), "TMPDIR": scratch},
            capture_output=True,
            text=True,
        )
    if not done.returncode:
        return None
    lines = (done.stdout or done.stderr).splitlines()
    return next((line for line in lines if line.startswith("AssertionError")), lines[-1])


def is_caught(fault, options):
    """A crash does not count: it must be one of the simulation's checks that fails."""
    verdict = "SURVIVED"
    with tempfile.TemporaryDirectory() as folder:
        product = Path(folder)
        for part in ("plugins", "include"):
            shutil.copytree(ROOT / part, product / part, ignore=shutil.ignore_patterns("*.pyc"))
        source = product / fault.path
        source.write_text(source.read_text().replace(fault.old, fault.new))
        for seed in range(1, options.seeds + 1):
            if failure := simulate(product, seed, options):
                if failure.startswith("AssertionError"):
                    print(f"caught   {fault.name}, by seed {seed}: {failure[:160]}", flush=True)
                    return True
                verdict = f"CRASHED ({failure[:160]})"
    print(f"{verdict} {fault.name}", flush=True)
    return False


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only the faults with these words in their names")
    parser.add_argument("--seeds", type=int, default=3, help="how many each fault is tried on")
    parser.add_argument("--mandates", type=int, default=60)
    parser.add_argument("--days", type=int, default=45)
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    options = parser.parse_args()
    faults = [it for it in FAULTS if any(words in it.name for words in options.names or [""])]
    with ThreadPoolExecutor(options.processes) as pool:
        seeds = range(1, options.seeds + 1)
        if failures := [it for it in pool.map(lambda n: simulate(ROOT, n, options), seeds) if it]:
            raise SystemExit(f"The simulation fails with no fault planted: {failures[0]}")
        caught = sum(pool.map(partial(is_caught, options=options), faults))
    print(f"{caught} of {len(faults)} faults were caught.")
    raise SystemExit(caught < len(faults) or not faults)


if __name__ == "__main__":
    main()
