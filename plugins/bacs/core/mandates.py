"""What a mandate is."""

import re
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from bacs.core.calendar import MonthEndPolicy

# The id is the root of a collection's externalReference, which Modulr limits to 50 of these.
MANDATE_ID = re.compile(r"[A-Za-z0-9_-]{1,32}")


class Frequency(StrEnum):
    WEEKLY = "weekly"
    FORTNIGHTLY = "fortnightly"
    FOUR_WEEKLY = "four-weekly"
    MONTHLY = "monthly"
    QUARTERLY = "quarterly"
    HALF_YEARLY = "half-yearly"
    ANNUALLY = "annually"


WEEKS = {Frequency.WEEKLY: 1, Frequency.FORTNIGHTLY: 2, Frequency.FOUR_WEEKLY: 4}
MONTHS = {
    Frequency.MONTHLY: 1,
    Frequency.QUARTERLY: 3,
    Frequency.HALF_YEARLY: 6,
    Frequency.ANNUALLY: 12,
}


class MandateStatus(StrEnum):
    PENDING = "pending"
    ACTIVE = "active"
    SUSPENDED = "suspended"
    CANCELLED = "cancelled"
    FAILED = "failed"


class MandateRow(NamedTuple):
    """One valid row of a mandate file."""

    row: int
    mandate_id: str
    organisation: str
    reference: str
    payer_name: str
    amount_pence: int
    frequency: Frequency
    collection_day: int | None  # None for the weekly kinds, which keep the start date's weekday
    start_date: date
    end_date: date | None
    status: MandateStatus | None  # None where the file does not say
    month_end_policy: MonthEndPolicy | None  # None to follow the organisation
    effective_from: date | None = None  # None for a change with no date
    replaces: str | None = None  # the id of the tenancy's earlier mandate
    payer_email: str | None = None
    # Fields that the file has no column for, but that this row gives, as "£220 pw" does.
    implied: frozenset[str] = frozenset()
    # Whether a row with effective_from gives no day, which may then follow that date instead.
    day_is_blank: bool = False
