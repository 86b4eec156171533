"""What a person can do about an exception that will not clear by itself."""

from datetime import datetime
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction
from bacs.steps import ledger
from bacs.steps.actions import record_action
from bacs.steps.holidays import load_calendar
from bacs.steps.outcomes import update_outcomes
from bacs.steps.reconciliation import landing, mandates, unconfirmed
from bacs.steps.reconciliation.claims import update_claim

# Closing one of these would hide money that is still held back or unexplained.
_NEVER_CLOSED = ("unconfirmed", "no_outcome", "modulr_balance", "griffin_balance")


class _Open(NamedTuple):
    exception_id: int
    kind: str
    cause_key: str
    organisation: str | None
    mandate_id: str | None
    collection_id: int | None
    event_id: int | None
    amount_pence: int | None
    # The landed webhooks that raised it, and whether a row from Modulr's API did too.
    webhook_ids: list[int]
    polled: bool
    # Its collection has no outcome yet.
    awaits_outcome: bool


def discard(db: Database, exception_id: int, by: str, reason: str | None = None) -> None:
    """Set aside the webhooks behind an exception, and undo whatever they did to the books."""
    with db.writing() as tx:
        it, calendar, now = _load(tx, exception_id), load_calendar(tx), db.now()
        if it.polled or not (it.webhook_ids or it.kind == "unconfirmed"):
            raise _wrong_cure(it, "does not rest on webhooks alone, so it cannot be discarded")
        event_ids = list(it.webhook_ids)
        claim_ids = tx.column("claims/reported_by", event_ids=event_ids)
        if it.kind == "unconfirmed":
            about, its_id = unconfirmed.subject_of(it.cause_key)
            if about == "claim":
                claim_ids.append(its_id)
            elif it.event_id:
                event_ids.append(it.event_id)
                _undo(tx, it, calendar, now)
        for claim_id in claim_ids:
            event_ids += tx.column(
                "claims/discard_unconfirmed", claim_id=claim_id, event_ids=it.webhook_ids
            )
            update_claim(tx, claim_id, calendar, now)
            tx.run("landing/resolve_cured", cause_keys=[f"unconfirmed:claim:{claim_id}"], now=now)
        landing.set_aside(tx, event_ids, now)
        _finish(tx, it, "exceptions discard", by, reason, now)


def close(db: Database, exception_id: int, by: str, reason: str) -> None:
    """It has been dealt with outside the pipeline. The books stay as they are."""
    if not reason.strip():
        raise BacsError("Say with --reason what was done about it.")
    with db.writing() as tx:
        it = _load(tx, exception_id)
        if it.kind in _NEVER_CLOSED:
            raise _wrong_cure(it, "cannot be closed while its cause lasts")
        if it.kind == "wrong_amount" and it.polled and it.awaits_outcome:
            raise _wrong_cure(it, "cannot be closed, or its money would never be in the books")
        # If only webhooks raised it, a person must still be told when Modulr's API says the same.
        # Advice from a payer's bank comes by webhook alone.
        hearsay = bool(it.webhook_ids) and not it.polled and it.kind != "mandate_advice"
        if hearsay:
            landing.set_aside(tx, it.webhook_ids, db.now())
        _finish(tx, it, "exceptions close", by, reason, db.now(), for_good=not hearsay)


def accept(db: Database, exception_id: int, by: str, reason: str | None = None) -> None:
    """Book a collection at the amount for which Modulr's API says that it was presented."""
    with db.writing() as tx:
        it, now = _load(tx, exception_id), db.now()
        if not (it.kind == "wrong_amount" and it.polled and it.collection_id and it.amount_pence):
            raise _wrong_cure(it, "is not an amount that Modulr's API gives for a collection")
        cause = f"Modulr presented {say_pounds(it.amount_pence)}, and {by} accepted that"
        if not tx.run(
            "exceptions/accept_amount",
            id=it.collection_id,
            amount_pence=it.amount_pence,
            cause=cause,
            now=now,
        ):
            raise BacsError(
                f"The money of collection {it.collection_id} has been swept, so its amount "
                "cannot change. Record the difference with `bacs funds adjust`, and close this."
            )
        update_outcomes(tx, [it.collection_id], load_calendar(tx), now)
        _finish(tx, it, "exceptions accept", by, reason, now)


def not_presented(db: Database, exception_id: int, by: str, reason: str | None = None) -> None:
    """Modulr has said that a collection with no outcome never went to Bacs."""
    with db.writing() as tx:
        it, now = _load(tx, exception_id), db.now()
        if it.kind != "no_outcome" or not it.collection_id:
            raise _wrong_cure(it, "is not about a collection with no outcome")
        if not tx.run("exceptions/not_presented", id=it.collection_id):
            raise BacsError(
                f"Modulr's API has shown collection {it.collection_id} at Bacs, so its payer may "
                "have been debited. Cure any other exception about it, or else ask Modulr to give "
                "it an outcome."
            )
        update_outcomes(tx, [it.collection_id], load_calendar(tx), now)
        _finish(tx, it, "exceptions not-presented", by, reason, now)


def _undo(tx: Transaction, it: _Open, calendar: Calendar, now: datetime) -> None:
    """Take out of the books an unconfirmed outcome, payment or stopped mandate."""
    about, its_id = unconfirmed.subject_of(it.cause_key)
    if about == "payment" and tx.run("unconfirmed/discard_payment", payment_id=its_id):
        ledger.reverse(tx, f"payin {its_id}", now)
    if about == "outcome" and it.collection_id:
        tx.run("unconfirmed/discard_outcome", collection_id=it.collection_id, event_id=it.event_id)
        update_outcomes(tx, [it.collection_id], calendar, now)
    if it.mandate_id and it.event_id:
        mandates.lift_stop(tx, it.mandate_id, it.event_id, calendar, now)


def _load(tx: Transaction, exception_id: int) -> _Open:
    it = tx.row_as(_Open, "exceptions/open", id=exception_id)
    if it is None:
        raise BacsError(
            f"No exception {exception_id} is open. It may have cleared, or been replaced because "
            "its sum changed. See `bacs report exceptions`."
        )
    return it


def _wrong_cure(it: _Open, why: str) -> BacsError:
    return BacsError(
        f"Exception {it.exception_id} ({it.kind}) {why}. Its message says what clears it: see "
        "`bacs report exceptions`."
    )


def _finish(
    tx: Transaction,
    it: _Open,
    action: str,
    by: str,
    reason: str | None,
    now: datetime,
    *,
    for_good: bool = False,
) -> None:
    pence = f", for {say_pounds(it.amount_pence)}" if it.amount_pence else ""
    record_action(
        tx,
        action,
        f"Number {it.exception_id}, {it.kind}{pence}",
        by=by,
        now=now,
        reason=reason,
        organisation=it.organisation,
        mandate_id=it.mandate_id,
        collection_id=it.collection_id,
    )
    tx.run("exceptions/resolve", id=it.exception_id, closed_by=by if for_good else None, now=now)
