"""One reconciliation run: apply what has landed, poll, apply again, and check."""

from collections import Counter
from dataclasses import dataclass
from functools import partial

from bacs.core.errors import BacsError
from bacs.db import Database
from bacs.steps import organisations
from bacs.steps.each_organisation import EachOrganisation, OpenModulr, combined, contained
from bacs.steps.holidays import load_calendar
from bacs.steps.reconciliation import checks, look_ups, polling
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
    """Whatever fails, all else is still done, and then this raises."""
    # One run at a time, or a parallel backfill would multiply the rate of polling.
    with db.exclusively("reconciling"):
        with db.reading() as tx:
            calendar, everyone = load_calendar(tx), organisations.load_all(tx)
        each = EachOrganisation(everyone, open_modulr)
        dates_failure = _follow_calendar(db)
        counts = apply_landed(db)
        each.run(partial(polling.poll, db, calendar=calendar))
        counts += apply_landed(db)
        each.run(partial(look_ups.look_up_unmatched, db, calendar=calendar))
        counts += apply_landed(db)
        each.run(partial(checks.check_money, db, calendar=calendar))
        checks.record_results(db, everyone, each.failures, calendar)
        with db.writing() as tx:
            checks.check_overdue(tx, calendar, db.now())
            reconciled = Reconciled(counts, tx.value("checks/open_exceptions"))
    each.raise_if_any_failed(reconciled)
    if dates_failure:
        message = f"{reconciled}. Dates could not follow the holidays: {dates_failure}"
        raise combined(message, [dates_failure])
    return reconciled


def _follow_calendar(db: Database) -> BacsError | None:
    try:
        with db.writing() as tx:
            checks.follow_calendar(tx, load_calendar(tx), db.now())
    except Exception as error:
        return contained(error)
    return None
