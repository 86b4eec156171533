"""What a person can say of a transfer when the banks' lists do not. None of it moves money."""

from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction
from bacs.steps import organisations
from bacs.steps.actions import SOMEONE, record_action
from bacs.steps.funds import planning, returns, transfers
from bacs.steps.funds.balances import funds_lock
from bacs.steps.funds.transfers import Transfer
from bacs.steps.holidays import load_calendar

# By kind of transfer: for each state that a person can give it, the states that it may be in.
_MAY_BECOME: dict[str, dict[str, tuple[str, ...]]] = {
    "sweep": {
        "arrived": ("planned", "sent", "paid"),
        "failed": ("planned", "sent"),
        "returned": ("sent", "paid"),
    },
    "forward": {
        "arrived": ("planned", "sent"),
        "failed": ("planned", "sent"),
        "returned": ("sent", "arrived"),
    },
}


def adopt(db: Database, name: str, by: str = SOMEONE) -> list[Transfer]:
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
        cleared = planning.last_cleared(organisation, load_calendar(tx), now)
        for transfer in found:
            # A Griffin payment may never have been submitted. The next run asks.
            state = "sent" if transfer.kind == "sweep" else "planned"
            transfers.move_to(tx, transfer, state, now, detail="Adopted after a restore")
            tx.run("transfers/note_adopted", reference=transfer.reference)
            if transfer.kind == "sweep":
                planning.fill_sweep(tx, transfer, transfer.amount_pence, cleared)
            record_action(tx, "funds adopt", _named(transfer), by=by, now=now, organisation=name)
        planning.fill_adopted_forwards(tx, name)
        return found


def mark(db: Database, reference: str, state: str, by: str, reason: str | None = None) -> Transfer:
    """Record that a transfer `arrived`, `failed` or was `returned`, on the bank's word.

    If it was given up and the bank then shows that it went, the organisation's funds stop.
    """
    with db.reading() as tx:
        name = _load(tx, reference).organisation
    with db.exclusively(funds_lock(name)), db.writing() as tx:
        transfer, now = _load(tx, reference), db.now()
        takes_back = state == "returned" and transfer.arrived_on_a_persons_word
        if not takes_back and transfer.state not in _MAY_BECOME[transfer.kind][state]:
            raise BacsError(f"{reference} is {transfer.state}, so it cannot be marked {state}.")
        action = f"funds mark-{state}"
        record_action(
            tx, action, _named(transfer), by=by, now=now, reason=reason, organisation=name
        )
        if (transfer.kind, state) == ("sweep", "returned"):
            # Or that credit could be taken for the return of the sweep that replaces this one.
            for credit in returns.possible_returns(tx, [transfer])[:1]:
                tx.run("funds/note_return", reference=reference, payment_id=credit.payment_id)
        transfers.move_to(tx, transfer, state, now, detail=f"{by} said so", marked_by=by)
        return transfer


def _load(tx: Transaction, reference: str) -> Transfer:
    transfer = tx.row_as(Transfer, "transfers/one", reference=reference)
    if transfer is None:
        raise BacsError(f"There is no transfer {reference!r}. See `bacs report transfers`.")
    return transfer


def _named(transfer: Transfer) -> str:
    return f"{transfer.reference}, a {transfer.kind} of {say_pounds(transfer.amount_pence)}"
