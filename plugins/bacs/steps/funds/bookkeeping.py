"""Money that a person moved, or that a bank charged or paid. Recording it moves nothing."""

from datetime import datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.core.ledger import Account, Entry
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction
from bacs.steps import ledger, organisations
from bacs.steps.actions import record_action
from bacs.steps.funds.balances import funds_lock, moved_by_hand, position
from bacs.steps.funds.corrections import adopt as adopt

LONGEST_REFERENCE = 200
# Each command, and its event in the ledger.
_EVENTS = {
    "top-up": "top-up",
    "adjust": "adjustment",
    "refund": "refund",
    "paid-by-hand": "paid by hand",
    "from-agent": "from agent",
}


class _Refundable(NamedTuple):
    organisation: str
    mandate_id: str
    amount_pence: int
    status: str
    debited: bool
    refunded_pence: int


class _Payment(NamedTuple):
    """One line of a bank statement, as a person has described it."""

    command: str
    organisation: str
    reference: str
    debit: Account
    credit: Account
    pence: int
    mandate_id: str | None = None
    collection_id: int | None = None


def record_top_up(
    db: Database, name: str, pence: int, paid_from: Account, reference: str, by: str
) -> None:
    """The collateral account has been repaid for settled claims."""
    with db.writing() as tx:
        organisations.load(tx, name)
        owed = position(tx, name).collateral_owed_pence
        if not 0 < pence <= owed:
            raise BacsError(f"{name} owes the collateral account {say_pounds(owed)}.")
        payment = _Payment("top-up", name, reference, Account.COLLATERAL, paid_from, pence)
        _post_once(tx, payment, by, db.now())


def record_adjustment(
    db: Database, name: str, pence: int, account: Account, reference: str, by: str
) -> None:
    """Money in or out of an account that is not rent: an opening balance, a fee, interest."""
    if not pence:
        raise BacsError("An adjustment cannot be for nothing.")
    debit, credit = (account, Account.OTHER) if pence > 0 else (Account.OTHER, account)
    with db.writing() as tx:
        organisations.load(tx, name)
        _post_once(tx, _Payment("adjust", name, reference, debit, credit, abs(pence)), by, db.now())


def record_refund(
    db: Database, collection_id: int, pence: int, paid_from: Account, reference: str, by: str
) -> None:
    """A payer has been refunded all or part of a collection, which the agent is no longer owed."""
    with db.reading() as tx:
        name = _refundable(tx, collection_id, db.now()).organisation
    with db.exclusively(funds_lock(name)), db.writing() as tx:
        now = db.now()
        it = _refundable(tx, collection_id, now)
        if not it.debited:
            raise BacsError(
                f"Collection {collection_id} is {it.status}: its payer has not been debited, or "
                "has had the money back already."
            )
        left = it.amount_pence - it.refunded_pence
        if not 0 < pence <= left:
            raise BacsError(f"Collection {collection_id} has {say_pounds(left)} left to refund.")
        about = (it.mandate_id, collection_id)
        payment = _Payment("refund", name, reference, Account.AGENT, paid_from, pence, *about)
        _post_rent(tx, payment, by, now)
        tx.run(
            "hand_payments/add_refund",
            organisation=name,
            reference=reference,
            collection_id=collection_id,
            paid_from=paid_from.value,
            pence=pence,
            now=now,
        )
        _restate(tx, [collection_id])
        refunded = it.refunded_pence + pence
        tx.run(
            "exceptions/close_refunded",
            collection_id=collection_id,
            refunded=refunded,
            by=by,
            now=now,
        )


def record_paid_by_hand(
    db: Database,
    name: str,
    pence: int,
    paid_from: Account,
    reference: str,
    by: str,
    collection_id: int | None = None,
) -> None:
    """The agent has been paid rent by hand: that of one collection, or else the oldest owed."""
    with db.exclusively(funds_lock(name)), db.writing() as tx:
        now = db.now()
        payment = _Payment(
            "paid-by-hand", name, reference, Account.AGENT, paid_from, pence, None, collection_id
        )
        _post_rent(tx, payment, by, now)
        owed = tx.value(
            "hand_payments/add_to_agent",
            organisation=name,
            reference=reference,
            collection_id=collection_id,
            paid_from=paid_from.value,
            pence=pence,
            now=now,
        )
        if owed < pence:
            which = f" from collection {collection_id}" if collection_id else ""
            raise BacsError(
                f"{name} is owed only {say_pounds(owed)}{which}. Rent counts once its success is "
                "known, and until it is forwarded or clawed back. If a wrong webhook holds it "
                "back, discard that first."
            )
        _restate(tx, _collections_of(tx, name, reference))


def record_from_agent(db: Database, name: str, pence: int, reference: str, by: str) -> None:
    """The agent has paid in to make good a shortfall, or if negative has been paid that back.

    The money is in the holding account, if they have one.
    """
    if not pence:
        raise BacsError("A payment cannot be for nothing.")
    with db.writing() as tx:
        account = (
            Account.HOLDING if organisations.load(tx, name).holding_account else Account.MODULR
        )
        paid_in = moved_by_hand(tx, name).from_agent_pence
        if pence < 0 and -pence > paid_in:
            raise BacsError(
                f"{name} has paid in only {say_pounds(paid_in)}. Record rent that you paid them "
                "with `bacs funds paid-by-hand`."
            )
        sides = (account, Account.AGENT) if pence > 0 else (Account.AGENT, account)
        _post_once(tx, _Payment("from-agent", name, reference, *sides, abs(pence)), by, db.now())


def undo(db: Database, name: str, reference: str, by: str, reason: str | None = None) -> None:
    """Reverse whatever was recorded under a bank's reference, which can then be used again."""
    with db.exclusively(funds_lock(name)), db.writing() as tx:
        now = db.now()
        organisations.load(tx, name)
        _check_reference(reference)
        subjects = (_subject(event, name, reference) for event in _EVENTS.values())
        posted = [subject for subject in subjects if ledger.is_posted(tx, subject)]
        if not posted:
            raise BacsError(f"Nothing is recorded for {name} under {reference!r}.")
        for subject in posted:
            ledger.reverse(tx, subject, now)
        ids = _collections_of(tx, name, reference)
        tx.run("hand_payments/remove", organisation=name, reference=reference)
        _restate(tx, ids)
        detail = ", ".join(posted)
        record_action(tx, "funds undo", detail, by=by, now=now, reason=reason, organisation=name)


def _refundable(tx: Transaction, collection_id: int, now: datetime) -> _Refundable:
    today = london.day_of(now)
    it = tx.row_as(_Refundable, "hand_payments/refundable", id=collection_id, today=today)
    if it is None:
        raise BacsError(f"There is no collection {collection_id}.")
    return it


def _collections_of(tx: Transaction, name: str, reference: str) -> list[int]:
    return tx.column("hand_payments/collections_of", organisation=name, reference=reference)


def _restate(tx: Transaction, collection_ids: list[int]) -> None:
    tx.run("hand_payments/restate_collections", ids=collection_ids)
    tx.run("transfers/restate_collections", reference=None, ids=collection_ids)


def _post_rent(tx: Transaction, it: _Payment, by: str, now: datetime) -> None:
    organisation = organisations.load(tx, it.organisation)
    if it.pence <= 0:
        raise BacsError("Give the amount that was paid, as a number above zero.")
    if it.credit == Account.HOLDING and not organisation.holding_account:
        raise BacsError(f"{it.organisation} has no holding account.")
    _post_once(tx, it, by, now)
    if _collections_of(tx, it.organisation, it.reference):
        raise BacsError(f"A payment by hand under {it.reference!r} is already recorded.")


def _post_once(tx: Transaction, it: _Payment, by: str, now: datetime) -> None:
    _check_reference(it.reference)
    event = _EVENTS[it.command]
    subject = ledger.Subject(it.organisation, _subject(event, it.organisation, it.reference))
    if ledger.is_posted(tx, subject.name):
        raise BacsError(f"That {event}, {it.reference!r}, is already recorded.")
    record_action(
        tx,
        f"funds {it.command}",
        f"{say_pounds(it.pence)}, debit {it.debit}, credit {it.credit}, under {it.reference}",
        by=by,
        now=now,
        organisation=it.organisation,
        mandate_id=it.mandate_id,
        collection_id=it.collection_id,
    )
    entry = Entry(event, it.debit, it.credit, it.pence, london.day_of(now), f"Recorded by {by}")
    ledger.post(tx, {subject: [entry]}, now)


def _check_reference(reference: str) -> None:
    if not reference.strip() or len(reference) > LONGEST_REFERENCE or not reference.isprintable():
        raise BacsError(f"A reference is one line of up to {LONGEST_REFERENCE} characters.")


def _subject(event: str, name: str, reference: str) -> str:
    return f"{event} {name}/{reference}"
