"""What the benchmarks share: a book to work on, and a process to measure a step in."""

import importlib
import multiprocessing
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import psycopg

from bacs.db import connect, engine_for
from bacs.db.migrations import migrate
from bacs.providers.modulr import Modulr
from bacs.sandbox.postgres import Postgres, free_port
from bacs.sandbox.processes import clean_environment, python_module
from bacs.steps import organisations

# Rent due on Mon 1 June enters the window.
SELECTION_TIME = "2026-05-27T06:00+01:00"
MEMORY_LIMIT_MB = 400
# Allocators round up, so "does not grow" allows this much for ten times the work.
MEMORY_GROWTH = 1.25
ACCOUNT = "A2100001"
KEY = ("bench", "bench-secret")


class Figure(NamedTuple):
    work: str
    measured: str
    target: str
    met: bool
    # What several runs are put in order by, to find the median.
    value: float
    # For a limit that must never be reached, the worst run counts in place of the median.
    is_ceiling: bool = False


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    result: Any


def times_baseline(work: str, seconds: float, baseline: float, at_most: float) -> Figure:
    measured = f"{seconds / baseline:.2f}x ({seconds:.3g} s against {baseline:.3g} s)"
    ratio = seconds / baseline
    return Figure(work, measured, f"at most {at_most:g}x", ratio <= at_most, ratio)


def memory(work: str, tenth: Cost, whole: Cost) -> Figure:
    measured = f"{whole.megabytes:.0f} MB, and {tenth.megabytes:.0f} MB for a tenth of the work"
    met = whole.megabytes <= min(MEMORY_LIMIT_MB, tenth.megabytes * MEMORY_GROWTH)
    return Figure(
        f"{work}: memory", measured, f"flat, under {MEMORY_LIMIT_MB} MB", met, whole.megabytes
    )


class Bench:
    def __init__(self, postgres: Postgres, folder: Path, mandates: int) -> None:
        self.postgres, self.folder, self.mandates = postgres, folder, mandates
        self._numbers = count()
        self._built: dict[tuple[object, ...], str] = {}

    @contextmanager
    def database(self, copy_of: str | None = None) -> Iterator[str]:
        """The URL of a copy of another database, or of a new one that has an agent."""
        name = f"bench_{next(self._numbers)}"
        yield self.postgres.create_database(name, (copy_of or self.built()).rpartition("/")[2])
        self.postgres.drop_database(name)

    def book(self, mandates: int, due: int, *scripts: str) -> AbstractContextManager[str]:
        return self.database(self.built("book", *scripts, mandates=mandates, due=due))

    def built(self, *scripts: str, agent: bool = True, **settings: int) -> str:
        """The URL of a database that these scripts have filled. It is made once, to be copied."""
        key = (*scripts, agent, *settings.items())
        if key not in self._built:
            url = self._built[key] = self.postgres.create_database(f"built_{next(self._numbers)}")
            migrate(engine_for(url), sandbox=True)
            if agent:
                with connect(engine_for(url)) as db:
                    organisations.add(db, "agent", modulr_account=ACCOUNT)
            for script in scripts:
                run_script(url, script, **settings)
            if scripts:
                run_sql(url, "VACUUM ANALYZE")
        return self._built[key]

    @contextmanager
    def simulator(self, *flags: str) -> Iterator[str]:
        port = free_port()
        arguments = ["bacs.sandbox.simulator", "--port", str(port), "--now", SELECTION_TIME, *flags]
        environment = clean_environment(self.folder) | {"SANDBOX_MODULR_KEYS": ":".join(KEY)}
        with python_module(arguments, environment, self.folder / "simulator.log") as child:
            child.wait_until(lambda: child.is_listening(port))
            yield f"http://127.0.0.1:{port}"

    def measure(self, url: str, step: Callable[..., object], *arguments: object) -> Cost:
        """Run `step(db, *arguments)` in a new process that has loaded Airflow, as a task has."""
        run_sql(url, "CHECKPOINT")
        os.environ["AIRFLOW_HOME"] = str(self.folder)
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            return pool.submit(_measure_here, url, step, arguments).result()


def open_modulr(sandbox: str, requests_per_second: float | None = None) -> Modulr:
    return Modulr(f"{sandbox}/modulr", *KEY, requests_per_second=requests_per_second)


def run_sql(url: str, statement: str) -> Any:
    """Gives the first value of the result, if there is one."""
    with psycopg.connect(url, autocommit=True) as connection:
        cursor = connection.execute(statement.encode())
        return cursor.fetchall()[0][0] if cursor.description else None


def run_script(url: str, name: str, **settings: int) -> float:
    """Run a file of `benchmarks/sql`, which reads its settings as `bench.NAME`. Gives seconds."""
    script = (Path(__file__).with_name("sql") / f"{name}.sql").read_bytes()
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute("SET jit = off; CHECKPOINT")
        for setting, value in settings.items():
            connection.execute("SELECT set_config(%s, %s, FALSE)", [f"bench.{setting}", str(value)])
        started = time.perf_counter()
        connection.execute(script)
        return time.perf_counter() - started


def require(condition: bool, what: str) -> None:
    if not condition:
        sys.exit(f"The benchmark did not do its work: {what}.")


def _measure_here(url: str, step: Callable[..., object], arguments: tuple[object, ...]) -> Cost:
    importlib.import_module("bacs.orchestration.runs")
    with connect(engine_for(url)) as db:
        started = time.perf_counter()
        result = step(db, *arguments)
        seconds = time.perf_counter() - started
    # Not getrusage, whose peak a process inherits from its parent.
    (kilobytes,) = re.findall(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())
    return Cost(seconds, int(kilobytes) / 1024, result)
