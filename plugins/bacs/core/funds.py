"""How much may move, and the references under which it does."""

import base64
import hashlib
import math
import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from bacs.core.calendar import RECEIPT_DAYS, Calendar

RESERVE_LOOK_BACK_DAYS = 30
_PREFIXES = {"sweep": "SWP", "forward": "FWD"}
_REFERENCE = re.compile(r"(?:SWP|FWD)-(?P<tag>[A-Z0-9]{6,7})-(?P<number>[0-9]{6,7})")


def last_cleared_date(today: date, calendar: Calendar, receipt_days: int = RECEIPT_DAYS) -> date:
    """The latest collection date whose receipt date has come."""
    return calendar.subtract_working_days(calendar.roll_back(today), receipt_days)


def required_reserve(collected_pence: int, risk_factor: Decimal, minimum_pence: int) -> int:
    return max(minimum_pence, math.ceil(collected_pence * risk_factor))


def forwardable(*, free: int, reserve: int, matured: int, maturing: int) -> int:
    """Money still in its hold period counts towards the reserve, but may not itself leave."""
    return max(0, min(matured, free - max(reserve, maturing)))


def sweepable(*, owed: int, in_books: int, uncleared: int, missing: int) -> int:
    """Rent that is owed a sweep, as far as it is there. Below zero, too much is on its way out.

    `in_books` is the ledger's balance at Modulr, `uncleared` the part of it that could still
    bounce, and `missing` what the bank holds less than it should.
    """
    return min(owed, in_books - uncleared - missing)


def transfer_tag(organisation: str, others: Iterable[str] = ()) -> str:
    """Six characters from its name, or seven others if another organisation would share them."""
    short, long = _tags(organisation)
    shared = any(_tags(other)[0] == short for other in others if other != organisation)
    return long if shared else short


def transfer_reference(organisation: str, kind: str, number: int, tag: str | None = None) -> str:
    """At most Faster Payments' 18 characters, and recognisable when our records are lost."""
    return f"{_PREFIXES[kind]}-{tag or transfer_tag(organisation)}-{number:06}"


def transfer_number(organisation: str, kind: str, reference: str | None) -> int | None:
    """The number in one of our references. None for anyone else's payment."""
    found = _REFERENCE.fullmatch(reference or "")
    if not found or found["tag"] not in _tags(organisation):
        return None
    number = int(found["number"])
    ours = reference == transfer_reference(organisation, kind, number, found["tag"])
    return number if ours else None


def tag_in(reference: str) -> str:
    return reference.split("-")[1]


def quoted_reference(text: str) -> str | None:
    """Whatever in a bank's free text has the form of one of our references."""
    found = _REFERENCE.search(text.upper())
    return found[0] if found else None


def _tags(organisation: str) -> tuple[str, str]:
    digest = hashlib.sha256(organisation.encode()).digest()
    return digest[:3].hex().upper(), base64.b32encode(digest[3:]).decode()[:7]
