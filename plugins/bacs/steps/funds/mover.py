"""One run of moving funds. Each transfer is recorded before the bank is called, and made once."""

import time
from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field

from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.db import Database
from bacs.providers.griffin import BankAddress, Griffin
from bacs.providers.modulr import Modulr
from bacs.steps import organisations
from bacs.steps.attention import Alert, raise_alerts, resolve_alerts
from bacs.steps.each_organisation import EachOrganisation, OpenModulr
from bacs.steps.funds import forwards, statements, sweeps, transfers
from bacs.steps.funds.balances import compare_balance, funds_lock, position
from bacs.steps.funds.run import FundsRun
from bacs.steps.holidays import load_calendar

OpenGriffin = Callable[[], AbstractContextManager[Griffin]]


@dataclass
class Moved:
    pence: Counter[str] = field(default_factory=Counter)

    def __str__(self) -> str:
        swept, forwarded = self.pence["sweep"], self.pence["forward"]
        return f"{say_pounds(swept)} swept, {say_pounds(forwarded)} forwarded"


def move_funds(db: Database, open_modulr: OpenModulr, open_griffin: OpenGriffin) -> Moved:
    """If one organisation's money cannot move, the others' still does, and then this raises."""
    moved = Moved()
    with db.reading() as tx:
        banked = [o for o in organisations.load_all(tx) if o.holding_account]
    if not banked:
        return moved
    each = EachOrganisation(banked, open_modulr)
    with open_griffin() as griffin:
        each.run(lambda modulr, o: _move_one(db, modulr, griffin, o.organisation, moved))
    with db.writing() as tx:
        now = db.now()
        fine = [o.organisation for o in banked if o.organisation not in each.failures]
        resolve_alerts(tx, [f"funds_stopped:{name}" for name in fine], now)
        raise_alerts(tx, (_stopped(name, error) for name, error in each.failures.items()), now)
    each.raise_if_any_failed(moved)
    return moved


def _stopped(organisation: str, error: BacsError) -> Alert:
    message = f"Funds are not moving for {organisation}. {error}"
    return Alert("funds_stopped", f"funds_stopped:{organisation}", message, organisation)


def _move_one(db: Database, modulr: Modulr, griffin: Griffin, name: str, moved: Moved) -> None:
    with db.exclusively(funds_lock(name)):
        with db.reading() as tx:
            organisation = organisations.load(tx, name)
            run = FundsRun(db, modulr, griffin, organisation, load_calendar(tx), moved.pence)
            in_flight = tx.value("transfers/seconds_in_flight", organisation=name)
        time.sleep(min(in_flight, max(modulr.timeout, griffin.timeout)))
        _catch_up(run)
        swept_before = moved.pence["sweep"]
        sweeps.sweep_all(run, _check_holding_account(run))
        if moved.pence["sweep"] > swept_before:
            _catch_up(run)
        forwards.forward_all(run)


def _catch_up(run: FundsRun) -> None:
    """Learn from both banks what became of every transfer, and stop if they know of more."""
    db, account = run.db, run.organisation.modulr_account
    statement = statements.fetch(run.modulr, run.griffin, account, run.holding, db.now())
    with db.writing() as tx:
        statements.note_unrecorded(tx, run.name, statement, db.now())
        statements.follow_sweeps(tx, run.name, statement, db.now())
    forwards.follow(run, statement)
    with db.reading() as tx:
        unrecorded = [transfer.reference for transfer in transfers.unrecorded(tx, run.name)]
    if unrecorded:
        raise BacsError(
            f"The banks hold transfers of ours that this database has no record of "
            f"({', '.join(unrecorded[:5])}). If it was restored from a backup, run "
            f"bacs_reconcile and then `bacs funds adopt {run.name}`."
        )


def _check_holding_account(run: FundsRun) -> BankAddress:
    """Compare its balance with the ledger, and return where to sweep to."""
    account = run.griffin.account(run.holding)
    with run.db.writing() as tx:
        books = position(tx, run.name)
        lowest = books.holding_pence - books.forwarding_pence
        highest = books.holding_pence + books.sweeping_pence + books.in_transit_pence
        compare_balance(tx, run.name, "Griffin", account.balance, lowest, highest, run.db.now())
    if account.status != "open" or account.restricted or not account.addresses:
        raise BacsError("Its holding account at Griffin is closed, restricted or has no number.")
    return account.addresses[0]
