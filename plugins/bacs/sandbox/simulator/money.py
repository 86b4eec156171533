"""Pence inside, pounds on the wire, and no float in between."""

from decimal import Decimal

PENNY = Decimal("0.01")


def pounds(pence: int) -> Decimal:
    return pence * PENNY


def whole_pence(amount: object, at_most: int) -> int | None:
    """A JSON number of pounds as pence; None unless it is a whole, positive number in range."""
    if isinstance(amount, bool) or not isinstance(amount, int | Decimal):
        return None
    if not PENNY <= amount <= pounds(at_most) or Decimal(amount).quantize(PENNY) != amount:
        return None
    return int(amount * 100)
