"""Give a mandate to the organisation whose it really is."""

import shlex
from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction, records
from bacs.steps import organisations
from bacs.steps.actions import record_action
from bacs.steps.outcomes import update_outcomes
from bacs.steps.plans.consequences import Consequences, finish_change
from bacs.steps.plans.loading import load_agreement
from bacs.steps.plans.replanning import replan
from bacs.steps.reconciliation.claims import update_claim


class _HandPayment(NamedTuple):
    reference: str
    amount_pence: int


def move(
    db: Database, mandate_id: str, organisation: str, by: str, reason: str | None = None
) -> Consequences:
    """Its collections, the claims on them and their ledger entries go with it."""
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        old, new = agreement.mandate.organisation, organisations.load(tx, organisation).organisation
        if old == new:
            raise BacsError(f"{mandate_id} already belongs to {new}.")
        _refuse_if_money_would_stay(tx, mandate_id, old)
        calendar, detail = agreement.today.calendar, f"Moved from {old} to {new}"
        store_moves(tx, {mandate_id: new}, calendar, now)
        for claim_id in sorted(set(tx.column("claims/follow_mandate", mandate_id=mandate_id))):
            update_claim(tx, claim_id, calendar, now)
        record_action(
            tx, "mandates move", detail, by=by, now=now, reason=reason, mandate_id=mandate_id
        )
        replanned = replan(tx, [mandate_id], calendar, now, f"{detail} by {by}")
        return finish_change(tx, agreement, replanned, f"{mandate_id}: {detail}.", now)


def store_moves(
    tx: Transaction, new_owners: Mapping[str, str], calendar: Calendar, now: datetime
) -> None:
    """The caller then makes each one's plan afresh."""
    moves = ({"mandate_id": key, "organisation": owner} for key, owner in new_owners.items())
    update_outcomes(tx, tx.column("mandates/move", moves=records(moves)), calendar, now)


def _refuse_if_money_would_stay(tx: Transaction, mandate_id: str, owner: str) -> None:
    if tx.value("mandates/has_been_paid", mandate_id=mandate_id):
        raise BacsError(
            f"{mandate_id} cannot move: Modulr pays its rent into the collection account of "
            f"{owner}. To collect for another organisation, lodge a new mandate on its account."
        )
    if paid := tx.rows_as(_HandPayment, "hand_payments/of_mandate", mandate_id=mandate_id):
        raise BacsError(
            f"{mandate_id} cannot move while {say_pounds(paid[0].amount_pence)} of its rent is "
            f"recorded as paid by hand from an account of {owner}. Run `bacs funds undo {owner} "
            f"--reference {shlex.quote(paid[0].reference)}`, move it, and record that again."
        )
