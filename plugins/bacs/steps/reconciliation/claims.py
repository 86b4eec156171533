"""Indemnity claims: one may cover several collections, or none that we know."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.events import ClaimEvent
from bacs.core.ledger import claim_entries
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps import ledger
from bacs.steps.outcomes import update_outcomes
from bacs.steps.reconciliation.results import (
    APPLIED,
    DUPLICATE,
    IGNORED,
    Result,
    Results,
    exception,
)


class _Claimed(NamedTuple):
    modulr_id: str
    collection_id: int
    organisation: str


class _Claim(NamedTuple):
    organisation: str | None
    amount_pence: int
    reason_code: str | None
    status: str
    # Each status that has been reported, and the day given for it.
    statuses: dict[str, str]
    raised_on: date
    disputed: bool
    collection_ids: list[int]
    matched_pence: int | None


def apply(
    tx: Transaction, events: Mapping[int, ClaimEvent], calendar: Calendar, now: datetime
) -> Results:
    return {
        event_id: _apply_one(tx, event_id, event, calendar, now)
        for event_id, event in events.items()
    }


def _apply_one(
    tx: Transaction, event_id: int, event: ClaimEvent, calendar: Calendar, now: datetime
) -> Result:
    claim_id = event.claim_id
    matches = tx.rows_as(_Claimed, "claims/claimed", modulr_ids=event.modulr_ids)
    before = tx.row_as(_Claim, "claims/one", claim_id=claim_id)
    day = event.day or london.day_of(event.event_time or now)
    known = matches[0].organisation if matches else before.organisation if before else None
    # Modulr takes the money whether or not we can tell which collection it was for.
    organisation = known or _owner(tx, event, day)
    if not organisation and event.polled and event.status != "NEW":
        return IGNORED
    tx.run(
        "claims/save",
        claim_id=claim_id,
        organisation=organisation,
        amount_pence=event.amount_pence,
        reason_code=event.reason_code,
        status=event.status,
        polled_status=event.status if event.polled else None,
        day=day,
        collection_ids=[match.collection_id for match in matches],
    )
    claim = tx.one_as(_Claim, "claims/one", claim_id=claim_id)
    if claim != before:
        update_outcomes(tx, claim.collection_ids, calendar, now)
        if claim.organisation:
            decided_on = date.fromisoformat(claim.statuses[claim.status])
            entries = claim_entries(claim.status, claim.amount_pence, claim.raised_on, decided_on)
            ledger.post(tx, {ledger.Subject(claim.organisation, f"claim {claim_id}"): entries}, now)

    what = f"Indemnity claim {claim_id}, for {say_pounds(claim.amount_pence)},"
    unknown = sorted(set(event.modulr_ids) - {match.modulr_id for match in matches})
    if unknown or not claim.collection_ids:
        which = f"names {', '.join(unknown[:5])}, which we do not know" if unknown else ""
        kind, detail = "unmatched", f"{what} {which or 'names no collection'}."
    elif claim.matched_pence != claim.amount_pence:
        kind, detail = (
            "wrong_amount",
            f"{what} covers {say_pounds(claim.matched_pence or 0)} of ours.",
        )
    elif {"CANCELLED", "SETTLED"} <= claim.statuses.keys():
        kind, detail = (
            "contradiction",
            f"{what} is both cancelled and settled. It counts as settled.",
        )
    else:
        return APPLIED if claim != before else DUPLICATE
    return exception(event_id, kind, detail, about=claim_id, organisation=claim.organisation)


def _owner(tx: Transaction, event: ClaimEvent, day: date) -> str | None:
    """The organisation to charge. None if the claim is older than its first collection."""
    owners = tx.column(
        "claims/owners",
        account_id=event.account_id,
        reference=event.mandate_reference,
        day=day,
    )
    return owners[0] if len(owners) == 1 else None
