"""The simulator in this process, and the steps that call it from the process being measured."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bacs.db import Database, connect, engine_for
from bacs.providers.griffin import Griffin
from bacs.providers.modulr import Modulr
from bacs.sandbox.connections import sandbox_connections
from bacs.sandbox.simulator import Simulator
from bacs.steps import organisations, submission
from bacs.steps.funds import mover
from bacs.steps.reconciliation import reconciler
from benchmarks.harness import ACCOUNT, SELECTION_TIME


@dataclass(frozen=True)
class Banks:
    connections: dict[str, dict[str, Any]]

    def submit(self, db: Database) -> submission.Submitted:
        with self._modulr("modulr") as modulr:
            return submission.submit(db, modulr)

    def reconcile(self, db: Database) -> None:
        """The stages of a scheduled run."""
        reconciler.apply_webhooks(db)
        for stage in (reconciler.poll, reconciler.check_balances):
            stage(db, self._modulr, "modulr", everyone=False)
        reconciler.check_overdue(db)

    def move_funds(self, db: Database) -> mover.Moved:
        swept = mover.sweep(db, self._modulr, self._griffin, "modulr")
        forwarded = mover.forward(db, self._modulr, self._griffin, "modulr")
        return mover.Moved(swept.pence + forwarded.pence)

    def _modulr(self, name: str) -> Modulr:
        it = self.connections[name]
        return Modulr(it["host"], it["login"], it["password"], requests_per_second=None)

    def _griffin(self) -> Griffin:
        it = self.connections["griffin"]
        return Griffin(it["host"], it["login"], it["password"], it["extra"]["private_key"])


@contextmanager
def serving_banks(url: str, pence: int = 0) -> Iterator[tuple[Simulator, Banks]]:
    """Every mandate exists there, and the collection account starts with `pence`."""
    with Simulator(datetime.fromisoformat(SELECTION_TIME)).serve() as simulator:
        simulator.modulr.open_book = simulator.griffin.open_book = True
        simulator.modulr.add_account(ACCOUNT, pence)
        with connect(engine_for(url)) as db:
            organisations.change(db, "agent", holding_account="h", client_account="c", hold_hours=0)
        yield simulator, Banks(sandbox_connections(url, simulator))
