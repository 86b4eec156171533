"""How much may move, and the references under which it does."""

import hashlib
import math
import re
from datetime import date
from decimal import Decimal

from bacs.core.calendar import RECEIPT_DAYS, Calendar

RESERVE_LOOK_BACK_DAYS = 30
_PREFIXES = {"sweep": "SWP", "forward": "FWD"}


def last_cleared_date(today: date, calendar: Calendar, receipt_days: int = RECEIPT_DAYS) -> date:
    """The latest collection date whose receipt date has come."""
    return calendar.subtract_working_days(calendar.roll_back(today), receipt_days)


def required_reserve(collected_pence: int, risk_factor: Decimal, minimum_pence: int) -> int:
    return max(minimum_pence, math.ceil(collected_pence * risk_factor))


def forwardable(*, free: int, reserve: int, matured: int, maturing: int) -> int:
    """Money still in its hold period counts towards the reserve, but may not itself leave."""
    return max(0, min(matured, free - max(reserve, maturing)))


def transfer_reference(organisation: str, kind: str, number: int) -> str:
    """At most Faster Payments' 18 characters, and recognisable when our records are lost."""
    tag = hashlib.sha256(organisation.encode()).hexdigest()[:6].upper()
    return f"{_PREFIXES[kind]}-{tag}-{number:06}"


def transfer_number(organisation: str, kind: str, reference: str | None) -> int | None:
    """The number in one of our references. None for anyone else's payment."""
    found = re.fullmatch(r".*-(\d{6,7})", reference or "")
    if found and reference == transfer_reference(organisation, kind, int(found[1])):
        return int(found[1])
    return None
