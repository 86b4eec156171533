"""The rows that a collection's story is told from."""

from datetime import date, datetime
from typing import NamedTuple


class Collection(NamedTuple):
    collection_id: int
    organisation: str
    mandate_id: str
    payer_name: str
    reference: str
    instalment: str
    due_date: date
    collection_date: date
    receipt_date: date
    amount_pence: int
    status: str
    cause: str
    reason_code: str | None
    # Found at Modulr after a restore had lost our record of it.
    recovered: bool
    queued: bool
    in_doubt: bool
    confirmed: bool
    swept_pence: int
    forwarded_pence: int
    funds_status: str | None


class Change(NamedTuple):
    status: str
    collection_date: date
    cause: str
    changed_at: datetime


class Fact(NamedTuple):
    day: date
    status: str
    polled: bool
    modulr_collection_id: str | None
    reason_code: str | None
    event_id: int
    recorded_at: datetime


class Claim(NamedTuple):
    claim_id: str
    amount_pence: int
    reason_code: str | None
    # Each status that it has had, and the ISO date that Modulr gave for it.
    statuses: dict[str, str]
    raised_on: date


class Clawback(NamedTuple):
    kind: str
    reason: str
    reversed: bool
    after_forward: bool
    recorded_at: datetime
    # None unless the reserve had to bear it.
    shortfall_pence: int | None
    # None if it took the whole collection.
    amount_pence: int | None


class TransferItem(NamedTuple):
    """A transfer, with the part of it that was this collection's rent."""

    reference: str
    kind: str
    state: str
    detail: str | None
    created_at: datetime
    changed_at: datetime
    arrived_at: datetime | None
    amount_pence: int
