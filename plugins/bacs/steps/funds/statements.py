"""What the two banks say of our transfers. Nothing moves until our records agree with them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from bacs.core.errors import BacsError
from bacs.core.funds import transfer_number
from bacs.db import Transaction
from bacs.providers import griffin, modulr
from bacs.steps.funds import transfers
from bacs.steps.funds.transfers import LOOK_BACK

# Anything else is still in progress, ER_EXTCONN included: Modulr retries that one itself.
_SWEEP_STATES = {
    "PROCESSED": "paid",
    # Undocumented. The money is booked as back only when its credit is seen.
    "RETURNED": "paid",
    **dict.fromkeys(
        ("CANCELLED", "ER_INVALID", "ER_EXTSYS", "ER_EXPIRED", "ER_GENERAL", "ER_BATCH"), "failed"
    ),
}
_FORWARD_STATES = {"delivered": "arrived", "failed": "failed", "returned": "returned"}


@dataclass(frozen=True)
class Statement:
    """Recent payments at both banks, by reference."""

    sweeps: dict[str, modulr.Payment]
    forwards: dict[str, list[griffin.Payment]]
    # Reference and amount of each payment that was delivered to the holding account.
    arrivals: set[tuple[str | None, int]]
    returned_forwards: set[str]


def fetch(
    at_modulr: modulr.Modulr,
    at_griffin: griffin.Griffin,
    modulr_account: str,
    holding_account: str,
    now: datetime,
) -> Statement:
    since = now - LOOK_BACK
    # Where a reference has been used twice, a payment that went outranks one that failed.
    listed = sorted(
        at_modulr.payments(modulr_account, since), key=lambda p: sweep_state(p) != "failed"
    )
    sweeps = {payment.reference or "": payment for payment in listed}
    forwards = defaultdict(list)
    admissions = at_griffin.admissions(holding_account, since)
    delivered = {
        admission.payment_url for admission in admissions if admission.status == "delivered"
    }
    arrivals = set()
    for payment in at_griffin.payments(holding_account, since):
        if payment.direction == "outbound-payment":
            forwards[payment.reference or ""].append(payment)
        elif payment.url in delivered:
            arrivals.add((payment.reference, payment.amount_pence))
    returned = {payment.url for payment in at_griffin.payments(holding_account, since, "returned")}
    return Statement(sweeps, dict(forwards), arrivals, returned)


def sweep_state(payment: modulr.Payment) -> str:
    if payment.approval in ("REJECTED", "DELETED"):
        return "failed"
    return _SWEEP_STATES.get(payment.status, "sent")


def forward_state(submissions: Sequence[griffin.Submission]) -> tuple[str, str | None]:
    """Of several submissions, the one that has gone furthest speaks for the payment."""
    states = {_FORWARD_STATES.get(s.status, "sent"): s.reason for s in submissions}
    state = next(s for s in ("arrived", "sent", "returned", "failed") if s in states)
    return state, states[state] or (f"Griffin reports it {state}" if state != "arrived" else None)


def note_unrecorded(
    tx: Transaction, organisation: str, statement: Statement, now: datetime
) -> None:
    """Keep each payment of ours that the books lack, so that its number is never used again."""
    known = set(
        tx.column(
            "funds/known_references",
            organisation=organisation,
            listed=[*statement.sweeps, *statement.forwards],
        )
    )
    for reference, sweep in statement.sweeps.items():
        if reference not in known and (number := transfer_number(organisation, "sweep", reference)):
            if not sweep.amount_pence:
                raise BacsError(f"Modulr lists {reference}, which we do not know, with no amount.")
            state = "failed" if sweep_state(sweep) == "failed" else "unrecorded"
            found = (sweep.amount_pence, state, sweep.payment_id, sweep.created_at or now)
            transfers.add(tx, organisation, "sweep", reference, number, *found)
    for reference, payments in statement.forwards.items():
        if reference not in known and (
            number := transfer_number(organisation, "forward", reference)
        ):
            forward = min(payments, key=lambda payment: payment.submission_url is None)
            found = (forward.amount_pence, "unrecorded", forward.url, now)
            transfers.add(tx, organisation, "forward", reference, number, *found)


def follow_sweeps(tx: Transaction, organisation: str, statement: Statement, now: datetime) -> None:
    for sweep in transfers.recent(tx, organisation, "sweep", now):
        payment = statement.sweeps.get(sweep.reference)
        arrived = (sweep.reference, sweep.amount_pence) in statement.arrivals
        # Modulr goes on calling it PROCESSED after it has come back.
        if payment is None or (sweep.state == "returned" and not arrived):
            continue
        state = "arrived" if arrived else sweep_state(payment)
        if sweep.was_overruled(state):
            continue
        detail = None if arrived else f"Modulr reports {payment.status}"
        transfers.move_to(tx, sweep, state, now, provider_id=payment.payment_id, detail=detail)
