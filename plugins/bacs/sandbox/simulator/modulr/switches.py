"""The ways in which a test can make Modulr behave differently."""

from collections.abc import Sequence
from typing import Literal


class Switches:
    unpaid_rate = 0.0
    """The share of presentations returned on day 4."""
    late_return_rate = 0.0
    """The share reported as a success on day 5 and then returned."""
    unpaid_reasons: Sequence[str] = ("REFER_TO_PAYER",)
    """What those two rates draw their reasons from."""

    honours_nonces = True
    cancellation_status: Literal["CANCELLED", "FAILED"] = "CANCELLED"
    """Modulr's guide gives both for a collection that we cancelled."""
    cancels_items_with_schedule = True
    """If not, an item outlives its cancelled schedule, and has to be cancelled by itself."""
    lists_pending_items = True
    """If not, `GET /collections` has only "past collections", as Modulr's spec says."""
    lists_changes_at_once = True
    """If not, that list is as it stood at 10:30 on the last working day, as Modulr's guide says."""
    settled_claim_status: Literal["SETTLED", "REJECTED"] = "SETTLED"
    """In a webhook. Modulr's examples give the first, and the table beside them the second."""

    # Modulr does not say what a debit looks like when it is presented again.
    retry_keeps_id = False
    """The retry takes the unpaid item's id, and its place in the list."""
    retry_keeps_schedule_id = True
    retry_keeps_original_date = False
    reports_represented = False
    """A webhook tells of the unpaid item becoming REPRESENTED."""
    representable_lapses = False
    """An item still REPRESENTABLE on day 5 turns FAILED, as Modulr's timeline can be read."""

    returns_quote_reference = True
    """A payment that comes back carries its own references. Modulr does not promise that."""
    lists_reversals_as: Literal["RETURN", "PAYIN"] = "RETURN"
    """The `type` under which `GET /payments` has a PO_REV."""
    payment_limit_pence = 1_000_000_00
    requests_per_second: float | None = None
    latency = 0.0

    open_book = False
    """Take any mandate or account to exist, and be active, from its first mention."""
    open_book_account = "A2100001"
