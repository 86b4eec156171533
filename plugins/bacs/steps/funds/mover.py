"""The stages of moving funds: sweep, then forward. Each first asks both banks what has happened.

Each transfer is recorded before the bank is called, and made once. If one organisation's money
cannot move, the others' still does, and then the stage raises.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction
from bacs.providers.griffin import BankAddress, Griffin
from bacs.providers.modulr import Modulr
from bacs.steps import organisations
from bacs.steps.attention import Alert, raise_alerts, resolve_alerts
from bacs.steps.each_organisation import EachOrganisation, OpenModulr
from bacs.steps.funds import forwards, returns, statements, sweeps, transfers
from bacs.steps.funds.balances import compare_balance, funds_lock, position
from bacs.steps.funds.resting import is_at_rest
from bacs.steps.funds.run import FundsRun
from bacs.steps.holidays import load_calendar
from bacs.steps.organisations import Organisation

OpenGriffin = Callable[[], AbstractContextManager[Griffin]]
# It is given the holding account's address.
Stage = Callable[[FundsRun, BankAddress], None]


# Claims and late returns are seen only by polling, so funds do not move on books older than this.
_BOOKS_GOOD_FOR_WORKING_DAYS = 2


class _Standing(NamedTuple):
    reconciled_at: datetime | None
    unchecked_because: str | None
    # Another organisation, if this one's client account is that one's holding account.
    client_account_holder: str | None
    waiting_pence: int


@dataclass
class Moved:
    pence: Counter[str] = field(default_factory=Counter)

    def __str__(self) -> str:
        swept, forwarded = self.pence["sweep"], self.pence["forward"]
        return f"{say_pounds(swept)} swept, {say_pounds(forwarded)} forwarded"


def modulr_connections(db: Database) -> list[str]:
    """Of the organisations whose rent is swept."""
    return sorted({it.modulr_connection for it in _banked(db)})


def sweep(
    db: Database, open_modulr: OpenModulr, open_griffin: OpenGriffin, connection: str
) -> Moved:
    return _run(db, EachOrganisation(_with_work(db, connection), open_modulr), open_griffin, _sweep)


def forward(
    db: Database, open_modulr: OpenModulr, open_griffin: OpenGriffin, connection: str
) -> Moved:
    """An organisation whose sweep did not finish is left out."""
    with db.reading() as tx:
        finished = set(tx.column("funds/finished_sweeping"))
    swept = [it for it in _with_work(db, connection) if it.organisation in finished]
    return _run(db, EachOrganisation(swept, open_modulr), open_griffin, _forward)


def move_funds(db: Database, open_modulr: OpenModulr, open_griffin: OpenGriffin) -> Moved:
    """Both stages in one call, for every connection."""
    return _run(db, EachOrganisation(_with_work(db), open_modulr), open_griffin, _sweep, _forward)


def _banked(db: Database, connection: str | None = None) -> list[Organisation]:
    with db.reading() as tx:
        everyone = organisations.load_all(tx)
    return [o for o in everyone if o.holding_account and connection in (None, o.modulr_connection)]


def _with_work(db: Database, connection: str | None = None) -> list[Organisation]:
    """All but those at rest. One that cannot be judged is kept, to fail by itself."""

    def rests(it: Organisation) -> bool:
        with suppress(Exception), db.reading() as tx:
            return is_at_rest(tx, it, calendar, db.now())
        return False

    with db.reading() as tx:
        calendar = load_calendar(tx)
    return [it for it in _banked(db, connection) if not rests(it)]


def _sweep(run: FundsRun, holding: BankAddress) -> None:
    sweeps.sweep_all(run, holding)
    with run.db.writing() as tx:
        tx.run("funds/note_sweep", organisations=[run.name], finished=True)


def _forward(run: FundsRun, _: BankAddress) -> None:
    forwards.forward_all(run)
    with run.db.writing() as tx:
        resolve_alerts(tx, [f"funds_stopped:{run.name}"], run.db.now())


def _run(db: Database, each: EachOrganisation, open_griffin: OpenGriffin, *stages: Stage) -> Moved:
    def move_one(modulr: Modulr, organisation: Organisation) -> None:
        for stage in stages:
            with _up_to_date(db, modulr, griffin, organisation.organisation, moved) as run:
                holding = _check_holding_account(run)
                _require_checked_books(run)
                stage(run, holding)

    moved = Moved()
    if not each.organisations:
        return moved
    if _sweep in stages:
        with db.writing() as tx:
            tx.run("funds/note_sweep", organisations=each.names, finished=False)
    with open_griffin() as griffin:
        each.run(move_one)
    with db.writing() as tx:
        stopped = [_stopped(tx, name, error) for name, error in each.failures.items()]
        raise_alerts(tx, stopped, db.now())
    each.raise_if_any_failed(moved)
    return moved


def _stopped(tx: Transaction, name: str, error: BacsError) -> Alert:
    pence = tx.one_as(_Standing, "funds/standing", organisation=name).waiting_pence
    message = (
        f"Funds are not moving for {name}, and {say_pounds(pence)} of its rent is waiting. {error} "
        "This clears by itself when a run of bacs_move_funds succeeds."
    )
    return Alert("funds_stopped", f"funds_stopped:{name}", message, name, pence)


@contextmanager
def _up_to_date(
    db: Database, modulr: Modulr, griffin: Griffin, name: str, moved: Moved
) -> Iterator[FundsRun]:
    """Hold the organisation's lock, with its transfers as the banks now have them."""
    with db.exclusively(funds_lock(name)):
        with db.reading() as tx:
            organisation = organisations.load(tx, name)
            run = FundsRun(db, modulr, griffin, organisation, load_calendar(tx), moved.pence)
            in_flight = tx.value("transfers/seconds_in_flight", organisation=name)
        time.sleep(min(in_flight, max(modulr.timeout, griffin.timeout)))
        _catch_up(run)
        yield run


def _catch_up(run: FundsRun) -> None:
    """Learn from both banks what became of every transfer, and stop if they know of more."""
    db, account = run.db, run.organisation.modulr_account
    statement = statements.fetch(run.modulr, run.griffin, account, run.holding, db.now())
    with db.writing() as tx:
        statements.note_unrecorded(tx, run.name, statement, db.now())
        statements.follow_sweeps(tx, run.name, statement, db.now())
    returns.follow(run, statement)
    forwards.follow(run, statement)
    with db.reading() as tx:
        unrecorded = [
            f"{it.reference}, {say_pounds(it.amount_pence)}"
            for it in transfers.unrecorded(tx, run.name)
        ]
    if unrecorded:
        raise BacsError(
            f"The banks hold transfers of ours that this database has no record of "
            f"({'; '.join(unrecorded[:5])}). If it was restored from a backup, run "
            f"bacs_reconcile and then `bacs funds adopt {run.name}`."
        )


def _require_checked_books(run: FundsRun) -> None:
    with run.db.reading() as tx:
        it = tx.one_as(_Standing, "funds/standing", organisation=run.name)
    if it.unchecked_because:
        raise BacsError(
            f"Its books could not be checked. {it.unchecked_because} Mend that, and run "
            "bacs_reconcile."
        )
    today = run.calendar.roll_back(london.day_of(run.db.now()))
    oldest = run.calendar.subtract_working_days(today, _BOOKS_GOOD_FOR_WORKING_DAYS)
    if it.waiting_pence and it.reconciled_at and london.day_of(it.reconciled_at) < oldest:
        raise BacsError(
            f"Its books were last checked at {london.say_instant(it.reconciled_at)}. Run "
            "bacs_reconcile."
        )
    if it.client_account_holder:
        raise BacsError(
            f"Its client account is the holding account of {it.client_account_holder}. Correct "
            f"it with `bacs organisations set {run.name} --client-account ACCOUNT`."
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
