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
    status: str = "ACTIVE"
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
    reused_id: str | None = None
    """The id of an earlier presentation, under which Modulr reports this one."""
    names_schedule: bool = True
    replaced_by: "Collection | None" = field(default=None, repr=False)
    """The later presentation that has taken this one's id."""
    as_listed: "Collection | None" = field(default=None, repr=False)
    """A copy from the last daily refresh of the list."""

    @property
    def reported_id(self) -> str:
        return self.reused_id or self.id

    @property
    def reported_schedule_id(self) -> str | None:
        return self.schedule_id if self.names_schedule else None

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
    shares: dict[str, int] = field(default_factory=dict)
    """The pence claimed of each collection."""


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
class Reversal:
    """The inbound payment by which the scheme returns an outbound one."""

    id: str
    pence: int
    created_at: dt.datetime
    original_scheme_id: str | None


@dataclass(frozen=True, slots=True)
class Amendment:
    """What a payer's bank asks to have changed on a mandate."""

    pence: int | None = None
    due_date: dt.date | None = None
    frequency: str | None = None
    """As Bacs writes it: W, M and so on."""
    last_date: dt.date | None = None


@dataclass(slots=True)
class DirectCredit:
    account_id: str
    pence: int
    payer: str
    reference: str
    payment_id: str | None = None
    """Set once the money has arrived."""
