"""What only an operator can tell the books. None of it moves money."""

from datetime import datetime

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.core.ledger import Account, Entry
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction
from bacs.steps import ledger, organisations
from bacs.steps.funds import planning, transfers
from bacs.steps.funds.balances import funds_lock, position
from bacs.steps.funds.transfers import Transfer
from bacs.steps.holidays import load_calendar


def adopt(db: Database, name: str) -> list[Transfer]:
    """Take into the books the transfers that a restore lost, against the oldest rent first."""
    with db.exclusively(funds_lock(name)), db.writing() as tx:
        now = db.now()
        organisation = organisations.load(tx, name)
        found = transfers.unrecorded(tx, name)
        if not found:
            raise BacsError(f"No unrecorded transfer has been found for {name}.")
        if not tx.value("funds/caught_up", organisation=name):
            raise BacsError(
                "The rent that those transfers carried is not all in the books yet. "
                "Run bacs_reconcile, and then adopt them."
            )
        # Planned before the backup and never made: the lost transfers carried their rent instead.
        for kind in ("sweep", "forward"):
            for stale in transfers.recent(tx, name, kind, now):
                if stale.state == "planned":
                    transfers.move_to(tx, stale, "failed", now, detail="a later one replaced it")
        calendar = load_calendar(tx)
        for transfer in found:
            # A Griffin payment may never have been submitted. The next run asks.
            state = "sent" if transfer.kind == "sweep" else "planned"
            transfers.move_to(tx, transfer, state, now, detail="Adopted after a restore")
            if transfer.kind == "sweep":
                planning.fill_sweep(
                    tx, transfer, transfer.amount_pence, organisation, calendar, now
                )
            else:
                planning.fill_forward(tx, transfer, held_by=None)
        return found


def record_top_up(
    db: Database, name: str, pence: int, paid_from: Account, reference: str, by: str
) -> None:
    """The collateral account has been repaid for settled claims."""
    with db.writing() as tx:
        organisations.load(tx, name)
        owed = position(tx, name).collateral_owed_pence
        if not 0 < pence <= owed:
            raise BacsError(f"{name} owes the collateral account {say_pounds(owed)}.")
        _post_once(
            tx, name, reference, "top-up", Account.COLLATERAL, paid_from, pence, by, db.now()
        )


def record_adjustment(
    db: Database, name: str, pence: int, account: Account, reference: str, by: str
) -> None:
    """Money in or out of an account that is not rent: an opening balance, a fee, interest."""
    if not pence:
        raise BacsError("An adjustment cannot be for nothing.")
    debit, credit = (account, Account.OTHER) if pence > 0 else (Account.OTHER, account)
    with db.writing() as tx:
        organisations.load(tx, name)
        _post_once(tx, name, reference, "adjustment", debit, credit, abs(pence), by, db.now())


def _post_once(
    tx: Transaction,
    name: str,
    reference: str,
    event: str,
    debit: Account,
    credit: Account,
    pence: int,
    by: str,
    now: datetime,
) -> None:
    subject = ledger.Subject(name, f"{event} {name}/{reference}")
    if ledger.has_entries(tx, subject):
        raise BacsError(f"That {event}, {reference!r}, is already recorded.")
    entry = Entry(event, debit, credit, pence, london.day_of(now), f"Recorded by {by}")
    ledger.post(tx, {subject: [entry]}, now)
