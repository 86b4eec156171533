"""Store what a plan, or a person, has changed about collections that are already recorded."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.tenancy import Recorded
from bacs.db import Transaction, records


class Revision(NamedTuple):
    was: Recorded
    now: Recorded
    receipt_days: int

    @property
    def is_withdrawal(self) -> bool:
        return bool(self.now.withdrawn_for and not self.was.withdrawn_for)

    @property
    def is_reopening(self) -> bool:
        return bool(self.was.withdrawn_for and not self.now.withdrawn_for)

    @property
    def is_amendment(self) -> bool:
        return (
            self.now._replace(withdrawn_for=self.was.withdrawn_for, status=self.was.status)
            != self.was
        )

    @property
    def changes_the_debit(self) -> bool:
        was, now = self.was, self.now
        return (was.amount_pence, was.collection_date) != (now.amount_pence, now.collection_date)

    def __str__(self) -> str:
        was, now = self.was, self.now
        pairs = (
            (say_pounds(was.amount_pence), say_pounds(now.amount_pence)),
            (say_day(was.collection_date), say_day(now.collection_date)),
            (f"covers {was.covers or 'no days'}", f"covers {now.covers or 'no days'}"),
        )
        return ", ".join(f"{old} → {new}" for old, new in pairs if old != new) or "confirmed"


def store_revisions(
    tx: Transaction, revisions: Sequence[Revision], calendar: Calendar, now: datetime, cause: str
) -> None:
    """Withdrawals go first, since they free dates that the others may need."""
    withdrawals = [
        {"collection_id": it.now.collection_id, "reason": it.now.withdrawn_for}
        for it in revisions
        if it.now.withdrawn_for and it.now.withdrawn_for != it.was.withdrawn_for
    ]
    if withdrawals:
        tx.run("collections/withdraw", withdrawals=records(withdrawals), cause=cause, now=now)
    if amended := [it for it in revisions if it.is_amendment]:
        amendments = (
            it.now._asdict()
            | {
                "receipt_date": calendar.receipt_date(it.now.collection_date, it.receipt_days),
                "cause": f"Amended: {it}. {cause}",
            }
            for it in amended
        )
        ids = [it.now.collection_id for it in amended]
        tx.run("collections/note_amendments", amendments=records(amendments))
        tx.run("collections/apply_amendments", ids=ids, looked_up=False, now=now)
        tx.run("collections/drop_idle_amendments", ids=ids)
    if reopened := [it.now.collection_id for it in revisions if it.is_reopening]:
        tx.run("collections/reopen", ids=reopened, cause=cause, now=now)
