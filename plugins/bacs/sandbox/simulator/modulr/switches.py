"""The ways in which a test can make Modulr behave differently."""

from collections.abc import Callable, Sequence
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

    claims_path: Literal["/indemnity-claims", "/direct-debit-service/indemnity-claims"] = (
        "/indemnity-claims"
    )
    """Modulr's spec has the first, and its guides the second. The other answers 404."""
    default_sort_order: Literal["asc", "desc"] = "asc"
    """Modulr documents none."""
    mandates_sort_in_capitals = True
    """As the spec's enum has `sortOrder` for that one list. Its example is in small letters."""
    reasons_as_in_table = True
    """A return is worded as in Modulr's table of reasons. If not, it spells out its code."""

    requests_per_window: int | None = None
    """Modulr's is 8,000. It is off unless asked for, because a test lives months in a minute."""
    window_seconds = 600.0
    quota = 4_000_000
    quota_seconds = 7 * 24 * 3600.0
    limit_headers_describe: Literal["quota", "window"] = "quota"
    """Modulr's guide gives the `x-ratelimit` headers beside both limits."""
    requests_per_second: float | None = None
    latency = 0.0

    open_book = False
    """Take any mandate or account to exist, and be active, from its first mention."""
    open_book_account = "A2100001"
    open_book_owner: Callable[[str], str | None] | None = None
    """Gives the account of a mandate that is new to the open book, if it is not the one above."""
