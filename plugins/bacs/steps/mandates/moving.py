"""Give a mandate to the organisation whose it really is."""

from collections.abc import Mapping
from datetime import datetime

from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.db import Database, Transaction, records
from bacs.steps import organisations
from bacs.steps.actions import record_action
from bacs.steps.outcomes import update_outcomes
from bacs.steps.plans.consequences import Consequences, consequences_for
from bacs.steps.plans.loading import load_agreement
from bacs.steps.plans.replanning import replan


def move(
    db: Database, mandate_id: str, organisation: str, by: str, reason: str | None = None
) -> Consequences:
    """Its collections and their ledger entries go with it."""
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        old, new = agreement.mandate.organisation, organisations.load(tx, organisation).organisation
        if old == new:
            raise BacsError(f"{mandate_id} already belongs to {new}.")
        if tx.value("mandates/has_swept", mandate_id=mandate_id):
            raise BacsError(f"{mandate_id} cannot move: its rent has been swept for {old}.")
        calendar, detail = agreement.today.calendar, f"Moved from {old} to {new}"
        store_moves(tx, {mandate_id: new}, calendar, now)
        record_action(
            tx, "mandates move", detail, by=by, now=now, reason=reason, mandate_id=mandate_id
        )
        replanned = replan(tx, [mandate_id], calendar, now, f"{detail} by {by}")
        return consequences_for(mandate_id, replanned, f"{mandate_id}: {detail}.")


def store_moves(
    tx: Transaction, new_owners: Mapping[str, str], calendar: Calendar, now: datetime
) -> None:
    """The caller then makes each one's plan afresh."""
    moves = ({"mandate_id": key, "organisation": owner} for key, owner in new_owners.items())
    update_outcomes(tx, tx.column("mandates/move", moves=records(moves)), calendar, now)
