"""The stages of reconciliation: apply what has landed, poll, check balances, find what is overdue.

Each stage does all that it can before it raises, and may follow one that failed.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from bacs.core.errors import BacsError
from bacs.db import Database
from bacs.providers.modulr import Modulr
from bacs.steps import organisations
from bacs.steps.each_organisation import EachOrganisation, OpenModulr, combined, contained
from bacs.steps.holidays import load_calendar
from bacs.steps.reconciliation import checks, look_ups, polling
from bacs.steps.reconciliation.landing import apply_landed
from bacs.steps.unpaid.paid_twice import check_paid_twice


@dataclass(frozen=True)
class Reconciled:
    counts: Counter[str]
    open_exceptions: int

    def __str__(self) -> str:
        return (
            f"{self.counts['applied']:,} events applied, {self.counts['duplicate']:,} duplicate, "
            f"{self.counts['ignored']:,} ignored; {self.open_exceptions:,} exceptions open"
        )


def apply_webhooks(db: Database) -> Reconciled:
    dates_failure = _follow_calendar(db)
    reconciled = _summary(db, apply_landed(db))
    _raise_if_dates_failed(reconciled, dates_failure)
    return reconciled


def poll(
    db: Database, open_modulr: OpenModulr, connection: str, *, everyone: bool = True
) -> Reconciled:
    """Without `everyone`, an organisation with nothing in flight is polled only once a day."""
    with _organisations_on(db, connection, open_modulr, everyone=everyone) as each:
        reconciled = _summary(db, _poll(db, each))
    each.raise_if_any_failed(reconciled)
    return reconciled


def check_balances(
    db: Database, open_modulr: OpenModulr, connection: str, *, everyone: bool = True
) -> str:
    """A balance is compared even if its poll failed, but then its funds still may not move."""
    with _organisations_on(db, connection, open_modulr, everyone=everyone) as each:
        _check_balances(db, each)
    total = len(each.organisations)
    summary = f"{total - len(each.failures):,} of {total:,} balances compared with Modulr's"
    each.raise_if_any_failed(summary)
    return summary


def check_overdue(db: Database) -> str:
    with db.writing() as tx:
        checks.check_overdue(tx, load_calendar(tx), db.now())
        check_paid_twice(tx, db.now())
        return f"{tx.value('checks/open_exceptions'):,} exceptions open"


def reconcile(db: Database, open_modulr: OpenModulr) -> Reconciled:
    """Every stage in one call. Whatever fails, all else is still done, and then this raises."""
    with db.exclusively("reconciling"):
        with db.reading() as tx:
            each = EachOrganisation(organisations.load_all(tx), open_modulr)
        dates_failure = _follow_calendar(db)
        counts = apply_landed(db) + _poll(db, each)
        _check_balances(db, each)
        check_overdue(db)
        reconciled = _summary(db, counts)
    each.raise_if_any_failed(reconciled)
    _raise_if_dates_failed(reconciled, dates_failure)
    return reconciled


@contextmanager
def _organisations_on(
    db: Database, connection: str, open_modulr: OpenModulr, *, everyone: bool
) -> Iterator[EachOrganisation]:
    """One stage at a time for each connection, so that none finds another's poll half done, and
    for each key, or connections that share one would multiply its rate of polling.
    """

    @contextmanager
    def open_in_turn(name: str) -> Iterator[Modulr]:
        with open_modulr(name) as modulr, db.exclusively(f"polling with {modulr.key_id}"):
            yield modulr

    with db.exclusively(f"reconciling {connection}"):
        with db.reading() as tx:
            using = [it for it in organisations.load_all(tx) if it.modulr_connection == connection]
            resting = () if everyone else polling.at_rest(tx, load_calendar(tx), db.now())
        yield EachOrganisation([it for it in using if it.organisation not in resting], open_in_turn)


def _poll(db: Database, each: EachOrganisation) -> Counter[str]:
    with db.writing() as tx:
        calendar = load_calendar(tx)
        tx.run("checks/note_polled", organisations=each.names, at=None)
    each.run(partial(polling.poll, db, calendar=calendar))
    counts = apply_landed(db)
    each.run(partial(look_ups.look_up_unmatched, db, calendar=calendar))
    counts += apply_landed(db)
    with db.writing() as tx:
        tx.run("checks/note_polled", organisations=each.succeeded, at=db.now())
        checks.note_unchecked(tx, each.failures)
    return counts


def _check_balances(db: Database, each: EachOrganisation) -> None:
    with db.reading() as tx:
        calendar = load_calendar(tx)
    each.run(partial(checks.check_money, db, calendar=calendar))
    checks.record_results(db, each.succeeded, each.failures, calendar)


def _summary(db: Database, counts: Counter[str]) -> Reconciled:
    with db.reading() as tx:
        return Reconciled(counts, tx.value("checks/open_exceptions"))


def _follow_calendar(db: Database) -> BacsError | None:
    try:
        with db.writing() as tx:
            checks.follow_calendar(tx, load_calendar(tx), db.now())
    except Exception as error:
        return contained(error)
    return None


def _raise_if_dates_failed(done: Reconciled, failure: BacsError | None) -> None:
    if failure:
        raise combined(f"{done}. Dates could not follow the holidays: {failure}", [failure])
