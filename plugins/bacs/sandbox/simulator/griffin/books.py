"""Griffin's records."""

from dataclasses import dataclass, field
from datetime import datetime

SORT_CODE = "000001"

Address = tuple[str, str]
"""A sort code and an account number."""


@dataclass(slots=True)
class Submission:
    id: str
    payment_id: str
    account_id: str
    scheme: str
    created_at: datetime
    pence: int
    reference: str | None
    balance_after: int
    """Of the source account, at the moment of submission."""
    status: str = "processing"
    reason: str | None = None


@dataclass(slots=True)
class GriffinPayment:
    id: str
    account_id: str
    direction: str
    pence: int
    reference: str | None
    created_at: datetime
    creditor: dict[str, str]
    """As the API writes it."""
    creditor_account_id: str | None
    """None for an account at another bank."""
    submissions: list[Submission] = field(default_factory=list)


@dataclass(slots=True)
class Admission:
    id: str
    payment: GriffinPayment
    scheme: str
    created_at: datetime
    status: str = "delivered"


@dataclass(slots=True)
class GriffinAccount:
    id: str
    sort_code: str
    account_number: str
    created_at: datetime
    balance: int = 0
    restricted: bool = False
    payments: list[GriffinPayment] = field(default_factory=list, repr=False)
    admissions: list[Admission] = field(default_factory=list, repr=False)

    @property
    def url(self) -> str:
        return account_url(self.id)


def account_url(account_id: str) -> str:
    return f"/v0/bank/accounts/{account_id}"
