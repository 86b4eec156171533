"""One reconciliation run: apply what has landed, poll, apply again, and check."""

from collections import Counter
from dataclasses import dataclass

from bacs.db import Database
from bacs.steps import organisations
from bacs.steps.each_organisation import OpenModulr, Rounds
from bacs.steps.holidays import load_calendar
from bacs.steps.reconciliation import checks, polling
from bacs.steps.reconciliation.landing import apply_landed


@dataclass(frozen=True)
class Reconciled:
    counts: Counter[str]
    open_exceptions: int

    def __str__(self) -> str:
        return (
            f"{self.counts['applied']:,} events applied, {self.counts['duplicate']:,} duplicate, "
            f"{self.counts['ignored']:,} ignored; {self.open_exceptions:,} exceptions open"
        )


def reconcile(db: Database, open_modulr: OpenModulr) -> Reconciled:
    """If Modulr cannot be polled, all else is still done, and then this raises."""
    # One run at a time, or a parallel backfill would multiply the rate of polling.
    with db.exclusively("reconciling"):
        with db.writing() as tx:
            calendar = load_calendar(tx)
            rounds = Rounds(organisations.load_all(tx), open_modulr)
            checks.follow_calendar(tx, calendar, db.now())
        counts = apply_landed(db)
        rounds.visit(lambda modulr, each: polling.poll(db, modulr, each, calendar))
        counts += apply_landed(db)
        rounds.visit(lambda modulr, each: polling.look_up_unmatched(db, modulr, each, calendar))
        counts += apply_landed(db)
        rounds.visit(lambda modulr, each: checks.check_money(db, modulr, each, calendar))
        with db.writing() as tx:
            checks.check_overdue(tx, calendar, db.now())
            reconciled = Reconciled(counts, tx.value("checks/open_exceptions"))
    rounds.raise_if_any_failed(reconciled)
    return reconciled
