"""What `bacs mandates plan` shows."""

from datetime import date, datetime

from bacs.core import revising
from bacs.core.debits import Debit
from bacs.db import Transaction
from bacs.steps.plans.loading import load_agreement
from bacs.steps.unpaid.bounces import coming_retries


def coming_debits(
    tx: Transaction, mandate_id: str, now: datetime, until: date | None = None
) -> list[Debit]:
    """Each debit still to be taken, recorded or not, that is due by `until`, or within a year."""
    agreement = load_agreement(tx, mandate_id, now)
    if until:
        revising.check_date(until, agreement.today.day)
    retries = coming_retries(tx, mandate_id, now, agreement.today.calendar)
    debits = [
        *agreement.debits(until),
        *(it for it in retries if it.due_date <= (until or date.max)),
    ]
    return sorted(debits, key=lambda it: it.collection_date)
