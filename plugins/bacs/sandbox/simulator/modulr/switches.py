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
    payment_limit_pence = 1_000_000_00
    requests_per_second: float | None = None
    latency = 0.0

    open_book = False
    """Take any mandate or account to exist, and be active, from its first mention."""
    open_book_account = "A2100001"
