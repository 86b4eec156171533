"""Stopping and resuming a mandate, whoever does it."""

from datetime import datetime

from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.mandates import MandateStatus
from bacs.db import Database, Transaction
from bacs.steps.actions import record_action
from bacs.steps.holidays import load_calendar
from bacs.steps.mandates.amending import refuse_if_cancelled
from bacs.steps.plans.consequences import Consequences, finish_change
from bacs.steps.plans.loading import load_agreement
from bacs.steps.plans.replanning import BATCH, replan
from bacs.steps.unpaid.warnings import retries_to_call_back

__all__ = ["Consequences", "cancel", "follow_changes", "reinstate", "resume", "suspend"]

_DONE = {
    "suspend": "Suspended",
    "resume": "Resumed",
    "cancel": "Cancelled",
    "reinstate": "Reinstated",
}


def suspend(db: Database, mandate_id: str, by: str, reason: str | None = None) -> Consequences:
    return _set_status(db, mandate_id, MandateStatus.SUSPENDED, "suspend", by, reason)


def resume(db: Database, mandate_id: str, by: str, reason: str | None = None) -> Consequences:
    return _set_status(db, mandate_id, MandateStatus.ACTIVE, "resume", by, reason)


def cancel(db: Database, mandate_id: str, by: str, reason: str | None = None) -> Consequences:
    return _set_status(db, mandate_id, MandateStatus.CANCELLED, "cancel", by, reason)


def reinstate(db: Database, mandate_id: str, by: str, reason: str | None = None) -> Consequences:
    """The payer's bank has undone a cancellation. If it has not, the next poll puts it back."""
    with db.writing() as tx:
        now = db.now()
        if not tx.run("mandates/reinstate", mandate_id=mandate_id, now=now):
            raise BacsError(f"{mandate_id} is not a mandate that Modulr alone has cancelled.")
        return _follow(tx, mandate_id, "reinstate", by, reason, now)


def follow_changes(tx: Transaction, calendar: Calendar, now: datetime, cause: str) -> Consequences:
    """Make a new plan for every mandate whose status has changed."""
    consequences = Consequences()
    while changed := tx.column("plans/with_new_status", limit=BATCH):
        consequences.add(replan(tx, changed, calendar, now, cause).values())
    return consequences


def _set_status(
    db: Database, mandate_id: str, status: MandateStatus, command: str, by: str, reason: str | None
) -> Consequences:
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        if status != MandateStatus.CANCELLED:
            refuse_if_cancelled(agreement)
        if agreement.mandate.status == "pending" and status == MandateStatus.ACTIVE:
            raise BacsError(f"{mandate_id} is pending, not suspended. Modulr will activate it.")
        tx.run("mandates/set_own_status", mandate_id=mandate_id, status=status.value, now=now)
        return _follow(tx, mandate_id, command, by, reason, now)


def _follow(
    tx: Transaction, mandate_id: str, command: str, by: str, reason: str | None, now: datetime
) -> Consequences:
    done = _DONE[command]
    record_action(
        tx, f"mandates {command}", done, by=by, now=now, reason=reason, mandate_id=mandate_id
    )
    calendar = load_calendar(tx)
    replanned = replan(tx, [mandate_id], calendar, now, f"{done} by {by}")
    consequences = finish_change(
        tx, replanned[mandate_id].was, replanned, f"{mandate_id} is {done.lower()}.", now
    )
    consequences.note(*retries_to_call_back(tx, mandate_id, now, calendar))
    return consequences
