"""Indemnity claims: one may take all or part of several collections, or of none that we know."""

import json
from collections import Counter
from collections.abc import Mapping
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.claims import Claim, Report, claim_of, shares_of
from bacs.core.events import ClaimEvent
from bacs.core.ledger import claim_entries
from bacs.core.money import say_pounds
from bacs.db import Transaction, records
from bacs.steps import cures, ledger
from bacs.steps.attention import PAYER
from bacs.steps.outcomes import update_outcomes
from bacs.steps.reconciliation.results import (
    APPLIED,
    DUPLICATE,
    IGNORED,
    Result,
    Results,
    cure_for,
    exception,
)

_CHARGED = f"The agent is charged all of it. Tell them, and then run {cures.CLOSE}."


class _Claimed(NamedTuple):
    modulr_id: str
    collection_id: int
    organisation: str
    mandate_id: str


class _Owner(NamedTuple):
    organisation: str
    mandate_id: str | None


class _Amount(NamedTuple):
    collection_id: int
    amount_pence: int


def apply(
    tx: Transaction, events: Mapping[int, ClaimEvent], calendar: Calendar, now: datetime
) -> Results:
    return {
        event_id: _apply_one(tx, event_id, event, calendar, now)
        for event_id, event in events.items()
    }


def update_claim(tx: Transaction, claim_id: str, calendar: Calendar, now: datetime) -> None:
    """Make the claim, its collections and its postings what its reports add up to."""
    claim = _load(tx, claim_id)
    touched = set(tx.column("claims/clear_shares", claim_id=claim_id))
    if claim:
        tx.run(
            "claims/save",
            claim_id=claim_id,
            organisation=claim.organisation,
            amount_pence=claim.amount_pence,
            reason_code=claim.reason_code,
            statuses=json.dumps(claim.statuses, default=str),
            raised_on=claim.raised_on,
            polled_status=claim.polled_status,
            disputed=claim.disputed,
        )
        shares = shares_of(claim, _amounts(tx, claim))
        touched.update(shares)
        rows = records(_Amount(*share)._asdict() for share in shares.items())
        tx.run("claims/add_shares", claim_id=claim_id, shares=rows)
    update_outcomes(tx, touched, calendar, now)
    subject = f"claim {claim_id}"
    if claim and claim.organisation:
        decided_on = claim.statuses[claim.status]
        entries = claim_entries(claim.status, claim.amount_pence, claim.raised_on, decided_on)
        ledger.post(tx, {ledger.Subject(claim.organisation, subject): entries}, now)
    else:
        ledger.reverse(tx, subject, now)
    if not claim:
        tx.run("claims/remove", claim_id=claim_id)


def _apply_one(
    tx: Transaction, event_id: int, event: ClaimEvent, calendar: Calendar, now: datetime
) -> Result:
    matches = tx.rows_as(_Claimed, "claims/claimed", modulr_ids=event.modulr_ids)
    before = _load(tx, event.claim_id)
    day = event.day or london.day_of(event.event_time or now)
    # Modulr takes the money whether or not we can tell which collection it was for.
    owner = matches[0] if matches else _owner(tx, event, day)
    organisation = owner.organisation if owner else before and before.organisation
    if not organisation and event.polled and event.status != "NEW":
        return IGNORED
    shares = Counter[int]()
    for match in matches:
        shares[match.collection_id] += event.share_of(match.modulr_id)
    tx.run(
        "claims/add_report",
        claim_id=event.claim_id,
        event_id=event_id,
        polled=event.polled,
        status=event.status,
        day=day,
        amount_pence=event.amount_pence,
        reason_code=event.reason_code,
        organisation=organisation,
        collection_ids=list(shares),
        shares_pence=list(shares.values()) if all(shares.values()) else None,
        received_at=event.received_at,
    )
    claim = _load(tx, event.claim_id)
    assert claim is not None
    if claim != before:
        update_claim(tx, event.claim_id, calendar, now)

    unknown = sorted(set(event.modulr_ids) - {match.modulr_id for match in matches})
    if not (fault := _fault(event, claim, unknown, sum(_amounts(tx, claim).values()))):
        return APPLIED if claim != before else DUPLICATE
    kind, words = fault
    return exception(
        event_id,
        kind,
        f"Indemnity claim {event.claim_id}, for {say_pounds(claim.amount_pence)} by {PAYER}, "
        f"{words}.",
        cure_for(event.polled, _CHARGED) if claim.organisation else cure_for(event.polled),
        about=event.claim_id,
        organisation=claim.organisation,
        mandate_id=owner.mandate_id if owner else None,
        pence=claim.amount_pence,
    )


def _fault(
    event: ClaimEvent, claim: Claim, unknown: list[str], collected_pence: int
) -> tuple[str, str] | None:
    """The kind of exception that this event raises, and the words for it."""
    listed = claim.polled_status is not None
    # Once Modulr's API has listed the claim, its row speaks for the collections and the amount.
    if event.polled or not listed:
        if unknown:
            return "unmatched", f"names {', '.join(unknown[:5])}, which we do not know"
        if not claim.named:
            return "unmatched", "names no collection"
        # A claim may be for part of the rent, but that takes the API's word.
        if claim.amount_pence > collected_pence or (
            claim.amount_pence < collected_pence and not listed
        ):
            return "wrong_amount", f"names {say_pounds(collected_pence)} of our collections"
    both = {"CANCELLED", "SETTLED"} <= claim.statuses.keys()
    by_the_api = claim.polled_status == "SETTLED"
    if both and event.status != "NEW" and event.polled == by_the_api:
        return "contradiction", "is reported both cancelled and settled, and counts as settled"
    return None


def _load(tx: Transaction, claim_id: str) -> Claim | None:
    return claim_of(tx.rows_as(Report, "claims/reports", claim_id=claim_id))


def _amounts(tx: Transaction, claim: Claim) -> dict[int, int]:
    found = tx.rows_as(_Amount, "claims/amounts", ids=list(claim.named))
    return {it.collection_id: it.amount_pence for it in found}


def _owner(tx: Transaction, event: ClaimEvent, day: date) -> _Owner | None:
    """The organisation to charge. None if the claim is older than its first collection."""
    owners = tx.rows_as(
        _Owner,
        "claims/owners",
        account_id=event.account_id,
        reference=event.mandate_reference,
        day=day,
    )
    return owners[0] if len(owners) == 1 else None
