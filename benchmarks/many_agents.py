"""500 agents on one Modulr key: each DAG's requests on a busy day, against its next slot.

The simulator answers at once, so a run's time is what it took here plus what the rate limits add.
"""

import os
from collections.abc import Callable, Iterator
from datetime import datetime
from typing import NamedTuple

from bacs.db import Database, connect, engine_for
from bacs.providers.modulr import POLLING_SHARE, REQUESTS_PER_SECOND, SWEEPING_SHARE
from bacs.sandbox.simulator import Simulator
from bacs.steps import organisations, selection
from bacs.steps.monitor.watcher import watch
from benchmarks.banks import Banks, serving_banks
from benchmarks.harness import Bench, Figure, require, run_script, run_sql

_MANDATES_EACH = 200
# The share of the book that is due on the 1st. Every fifth agent has none of it.
_DUE = 0.25


class _Dag(NamedTuple):
    step: Callable[[Database], object]
    minutes: int
    # Its part of the key's rate limit.
    share: float = 1


def run(bench: Bench) -> Iterator[Figure]:
    mandates = bench.mandates // 10
    agents = mandates // _MANDATES_EACH
    with (
        bench.book(mandates, int(mandates * _DUE)) as url,
        serving_banks(url) as (simulator, banks),
    ):
        _add_agents(url, simulator, agents)
        yield from _Days(bench, url, simulator, agents).live_through(banks)
        due, forwarded = (
            run_sql(url, f"SELECT count(DISTINCT organisation) FROM {rows}")
            for rows in (
                "collections WHERE collection_date = '2026-06-01'",
                "transfers WHERE kind = 'forward'",
            )
        )
    require(due == forwarded == agents * 4 // 5, f"{forwarded} of {due} agents were paid")


def _add_agents(url: str, simulator: Simulator, agents: int) -> None:
    with connect(engine_for(url)) as db:
        for n in range(agents):
            name, account = f"agent{n}", f"A22{n:05}"
            simulator.modulr.add_account(account)
            organisations.add(db, name, modulr_account=account)
            organisations.change(
                db, name, holding_account=f"h{n}", client_account=f"c{n}", hold_hours=0
            )
    run_script(url, "share_out", agents=agents)
    run_script(url, "paid_last_month")
    run_sql(url, "VACUUM ANALYZE")
    with connect(engine_for(url)) as db, db.reading() as tx:
        owners = tx.connection.exec_driver_sql(
            "SELECT mandate_id, modulr_account, reference FROM mandates"
            " INNER JOIN organisations USING (organisation)"
        )
        for mandate_id, account, reference in owners:
            simulator.modulr.add_mandate(mandate_id, account, reference)


class _Days:
    def __init__(self, bench: Bench, url: str, simulator: Simulator, agents: int) -> None:
        self.bench, self.url, self.simulator, self.agents = bench, url, simulator, agents

    def live_through(self, banks: Banks) -> Iterator[Figure]:
        # Each has the shortest gap between one of its DAG's slots and the next.
        selecting = _Dag(selection.select, minutes=120)
        submitting = _Dag(banks.submit, minutes=70)
        reconciling = _Dag(banks.reconcile, minutes=135, share=POLLING_SHARE)
        moving = _Dag(banks.move_funds, minutes=60, share=SWEEPING_SHARE)
        yield self._run("2026-05-27 06:00", "selection", selecting)
        yield self._run("2026-05-27 06:00", "submission", submitting)
        yield self._run("2026-06-04 08:30", "reconciliation", reconciling)
        yield self._run("2026-06-04 09:15", "funds, sweeping", moving)
        yield self._run("2026-06-04 10:15", "funds, forwarding", moving)
        yield self._run("2026-06-04 10:35", "the monitor", _Dag(_watch, minutes=30))
        yield self._run("2026-06-04 11:15", "funds, watching those transfers", moving)
        # A task that starts then is stopped half way to the cut-off.
        yield self._run("2026-06-04 15:15", "funds, at 15:15", moving._replace(minutes=7))
        yield self._run("2026-06-12 05:30", "idle, the day's first reconciliation", reconciling)
        yield self._run("2026-06-12 08:30", "idle, a later reconciliation", reconciling, free=True)
        yield self._run("2026-06-12 09:15", "idle, the day's first run of funds", moving)
        yield self._run("2026-06-12 10:15", "idle, a later run of funds", moving, free=True)

    def _run(self, when: str, name: str, dag: _Dag, *, free: bool = False) -> Figure:
        os.environ["BACS_NOW"] = f"{when}+01:00"
        self.simulator.advance_to(datetime.fromisoformat(os.environ["BACS_NOW"]))
        before = self.simulator.requests.copy()
        seconds = self.bench.measure(self.url, dag.step).seconds
        made = self.simulator.requests - before
        modulr, griffin = (
            sum(n for (_, route, _), n in made.items() if route.startswith(f"/{bank}"))
            for bank in ("modulr", "griffin")
        )
        taken = (seconds + (modulr / dag.share + griffin) / REQUESTS_PER_SECOND) / 60
        measured = f"{taken:.1f} min; {modulr:,} requests to Modulr, {griffin:,} to Griffin"
        work = f"{self.agents} agents: {name}"
        if free:
            return Figure(work, measured, "no requests", not modulr + griffin, taken)
        return Figure(work, measured, f"under {dag.minutes} min", taken < dag.minutes, taken)


def _watch(db: Database) -> object:
    return watch(db, {})
