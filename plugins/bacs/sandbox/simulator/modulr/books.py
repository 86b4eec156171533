"""Modulr's records: the truth that tests hold the pipeline's own books against."""

import datetime as dt
from dataclasses import dataclass, field

from bacs.sandbox.simulator.modulr.reasons import Reason

# Modulr's own sandbox uses this sort code, which belongs to no bank.
SORT_CODE = "000000"


@dataclass(slots=True)
class Transaction:
    id: str
    account_id: str
    type: str
    pence: int
    """Negative for a debit."""
    posted_at: dt.datetime
    source_id: str
    description: str
    external_reference: str | None


@dataclass(slots=True)
class Account:
    id: str
    number: str
    created_at: dt.datetime
    balance: int = 0
    pending: int = 0
    """Pence promised to payments that have yet to leave."""
    transactions: list[Transaction] = field(default_factory=list, repr=False)


@dataclass(slots=True)
class Mandate:
    id: str
    account_id: str
    reference: str
    payer_name: str
    payer_account_number: str
    status: str
    created_at: dt.datetime


@dataclass(slots=True)
class Collection:
    """One presentation of a debit."""

    id: str
    schedule_id: str
    mandate_id: str
    account_id: str
    date: dt.date
    original_date: dt.date
    pence: int
    status: str
    """As Modulr reports it."""
    debited: bool = False
    """It reached the payer's account on day 3. This stays true if it then comes back."""
    reason: Reason | None = None
    late: bool = False
    """It came back after being reported as a success."""
    cancelled: bool = False
    represents: str | None = None
    """The id of the unpaid collection that this presents again."""
    type: str = "COLLECTION"
    payment_id: str = ""
    """The lump credit that included it."""

    @property
    def unpaid(self) -> bool:
        return self.reason is not None


@dataclass(slots=True)
class Schedule:
    id: str
    mandate_id: str
    external_reference: str | None
    date: dt.date
    pence: int
    status: str
    created_at: dt.datetime
    key_id: str | None
    """The API key that created it; None for a previous system's."""
    frequency: str = "ONCE"
    payments: int = 1
    collection_reference: str | None = None
    collections: list[Collection] = field(default_factory=list, repr=False)


@dataclass(slots=True)
class Claim:
    id: str
    mandate_id: str
    account_id: str
    collection_ids: list[str]
    pence: int
    reason: str
    status: str = "NEW"
    history: list[tuple[dt.date, str]] = field(default_factory=list)


@dataclass(slots=True)
class Payment:
    id: str
    account_id: str
    pence: int
    reference: str
    external_reference: str
    payee: str
    sort_code: str
    account_number: str
    created_at: dt.datetime
    status: str = "VALIDATED"
    message: str | None = None
    scheme_id: str | None = None
    returned: bool = False


@dataclass(slots=True)
class DirectCredit:
    account_id: str
    pence: int
    payer: str
    reference: str
    payment_id: str | None = None
    """Set once the money has arrived."""
