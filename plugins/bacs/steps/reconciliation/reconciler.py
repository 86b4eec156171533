"""One reconciliation run: apply what has landed, poll, apply again, and check."""

from collections import Counter
from dataclasses import dataclass

from bacs.db import Database
from bacs.steps import organisations
from bacs.steps.each_organisation import EachOrganisation, OpenModulr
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
            each = EachOrganisation(organisations.load_all(tx), open_modulr)
            checks.follow_calendar(tx, calendar, db.now())
        counts = apply_landed(db)
        each.run(lambda modulr, it: polling.poll(db, modulr, it, calendar))
        counts += apply_landed(db)
        each.run(lambda modulr, it: polling.look_up_unmatched(db, modulr, it, calendar))
        counts += apply_landed(db)
        each.run(lambda modulr, it: checks.check_money(db, modulr, it, calendar))
        with db.writing() as tx:
            checks.check_overdue(tx, calendar, db.now())
            reconciled = Reconciled(counts, tx.value("checks/open_exceptions"))
    each.raise_if_any_failed(reconciled)
    return reconciled
