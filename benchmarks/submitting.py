"""Submit against the rate limit, and with no limit against the same client in a bare loop."""

import time
from collections.abc import Iterator
from datetime import date

import httpx

from bacs.db import Database
from bacs.providers.modulr import REQUESTS_PER_SECOND
from bacs.steps import submission
from benchmarks.harness import Bench, Cost, Figure, memory, open_modulr, require, run_sql

_PACED = 600
_MODULRS_LIMIT = 8000 / 600


def run(bench: Bench) -> Iterator[Figure]:
    with bench.simulator(
        "--latency", "0.2", "--requests-per-second", str(_MODULRS_LIMIT)
    ) as sandbox:
        paced = _measure(bench, sandbox, _PACED, REQUESTS_PER_SECOND)
        answers = httpx.get(f"{sandbox}/sandbox/stats", trust_env=False).json()["requests"]
    share = _PACED / paced.seconds / REQUESTS_PER_SECOND
    requests = sum(answer["count"] for answer in answers)
    limited = sum(answer["count"] for answer in answers if answer["status"] == 429)
    yield Figure(
        "Submit, Modulr answering in 200 ms",
        f"{share:.1%} of the limit; {requests} requests for {_PACED}; {limited} answered 429",
        "at least 95%; one each; none",
        share >= 0.95 and requests == _PACED and not limited,
        share,
    )

    count = bench.mandates // 50
    with bench.simulator() as sandbox:
        bare = count / _bare_loop(sandbox, count)
    with bench.simulator() as sandbox:
        whole = _measure(bench, sandbox, count, None)
    ours = count / whole.seconds
    measured = f"{ours / bare:.2f}x ({ours:.0f} against {bare:.0f} a second)"
    yield Figure(
        "Submit, no limit or latency", measured, "at least 0.5x", ours >= bare / 2, ours / bare
    )
    with bench.simulator() as sandbox:
        yield memory("Submit", _measure(bench, sandbox, count // 10, None), whole)


def _measure(bench: Bench, sandbox: str, count: int, rate: float | None) -> Cost:
    with bench.book(count, count, "paid_last_month", "bare_selection") as url:
        cost = bench.measure(url, _submit, sandbox, rate)
        sent = run_sql(url, "SELECT count(*) FROM collections WHERE status = 'submitted'")
    require(sent == count, str(cost.result))
    return cost


def _submit(db: Database, sandbox: str, rate: float | None) -> object:
    with open_modulr(sandbox, rate) as modulr:
        return submission.submit(db, modulr)


def _bare_loop(sandbox: str, count: int) -> float:
    with open_modulr(sandbox) as modulr:
        started = time.perf_counter()
        for n in range(count):
            modulr.create_schedule(f"G{n}", date(2026, 6, 1), 950_00, key=f"k{n}", nonce=f"n{n}")
        return time.perf_counter() - started
